"""Writing the findings as HTML, CSV, JSON or a NERIS fragment."""

import csv
import io
import json
from collections.abc import Mapping
from datetime import datetime, timedelta, timezone
from pathlib import Path

import jinja2

from parvoice._afteraction.headlines import (
    CAUSES,
    false_alarms,
    headlines,
    main_departures,
    time_text,
    without_false_alarms,
)
from parvoice._afteraction.neris import neris
from parvoice._errors import ParvoiceError
from parvoice._grammar.text.naming import spoken_name
from parvoice._grammar.text.written import written
from parvoice._incident.state.states import Duty
from parvoice._text.cells import as_text
from parvoice._unit import Roster, Unit
from parvoice._views.faults import plain_fault
from parvoice._views.summary import Json
from parvoice._views.wording import as_local, clock_text

_STEPS_S = (30, 60, 120, 300, 600, 1200, 1800, 3600, 7200, 21600, 86400, 604800)
_BENCHMARKS = {
    "command_established": "Command established",
    "search_begun": "Primary search begun",
    "all_clear": "First all clear",
    "water_on_fire": "Water on the fire",
    "knocked_down": "Fire knocked down",
    "under_control": "Fire under control",
}


def _story(emergency: Json, names: Mapping[str, str]) -> list[tuple[str, float | None]]:
    """Each step of a rescue, with its time. A step that every mayday should have is listed even if nothing shows it."""
    is_mayday, stages, team = emergency["kind"] == "mayday", emergency["stages"], emergency["rescue_team"]
    steps = [  # each with whether it is always listed
        ("Called" if is_mayday else "Reported", emergency["at_s"], True),
        ("Acknowledged on the air", emergency["answered_s"], is_mayday),
        ("Acknowledged at the console", emergency["acknowledged_s"], False),
        (
            f"Rescue team in ({names.get(team, team)})" if team else "Rescue team in",
            emergency["rescue_team_in_s"],
            is_mayday,
        ),
        ("Located", stages.get("located"), is_mayday),
        ("Freed", stages.get("freed"), False),
        ("Out", stages.get("out"), is_mayday),
        ("Cleared", emergency["ended_s"], False),
    ]
    return [(step, at_s) for step, at_s, always in steps if always or at_s is not None]


def _in_words(entry: Json, roster: Roster, act_texts: Mapping[int, str]) -> str:
    """An entry of the log for a reader, who has no use for the numbers of events."""
    if entry["event"] == "heard":
        return written(entry["text"], roster)
    if entry["event"] == "fault":
        return plain_fault(entry["text"])
    return act_texts.get(entry["seq"], entry["text"])


def _date_and_time(started: str) -> str:
    """In the zone that it was recorded in. Example: 2026-03-01 at 02:10:00 (UTC-06:00)."""
    local = as_local(datetime.fromisoformat(started))
    return f"{local:%Y-%m-%d at %H:%M:%S} ({timezone(local.utcoffset() or timedelta())})"


def _never_came(found: Json) -> list[str]:
    """The units that the board still listed as dispatched, less those that had no size."""
    last_duty = {row["unit"]: row["duty"] for row in found["whereabouts"]}
    waited_for = (unit for unit, duty in last_duty.items() if duty == Duty.DISPATCHED)
    return [spoken_name(unit) for unit in waited_for if unit not in found["unsized"]]


def html(found: Json) -> str:
    pages = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    pages.filters["clock"] = lambda at_s: "\u2013" if at_s is None else clock_text(at_s)
    pages.filters["when"] = lambda at_s: "\u2013" if at_s is None else time_text(found, at_s)
    pages.filters["date_and_time"] = _date_and_time
    pages.filters["words"] = lambda name: (name or "").replace("_", " ")
    roster = tuple(Unit(u["id"], (u["name"],), u["crew"], tuple(u["members"])) for u in found["units"])
    pages.filters["written"] = lambda text: written(text, roster)
    pages.filters["in_words"] = lambda entry: _in_words(entry, roster, found["act_texts"])
    names = {unit["id"]: unit["name"] for unit in found["units"]}
    length = max(found["length_s"], 1)
    step = next(step for step in _STEPS_S if length / step <= 10)
    return pages.get_template("report.html").render(
        without_false_alarms(found),
        false_alarms=false_alarms(found),
        headlines=headlines(found),
        main_departures=main_departures(found),
        causes=CAUSES,
        never_came=_never_came(found),
        story=lambda emergency: _story(emergency, names),
        benchmark_names=_BENCHMARKS,
        names=names,
        x=lambda at_s: round(120 + 860 * min(max(at_s, 0), length) / length, 1),
        ticks=range(0, int(length) + 1, step),
    )


def _csv(found: Json) -> str:
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(found["log"][0])
    writer.writerows(map(as_text, entry.values()) for entry in found["log"])
    return "\ufeff" + out.getvalue()  # without the mark, Excel misreads accents


def render(found: Json, path: Path) -> str:
    """In the format that the file's name asks for."""
    name = path.name.lower()
    if name.endswith((".neris.json", ".neris")) or name == "neris.json":
        if not found["started"]:
            raise ParvoiceError(f"{path}: NERIS needs dates, and this incident has none; give --start")
        return json.dumps(neris(found), indent=1) + "\n"
    if name.endswith(".json"):
        public = {key: value for key, value in found.items() if key != "act_texts"}
        return json.dumps(public | {"neris": neris(found) if found["started"] else None}, indent=1) + "\n"
    if name.endswith((".html", ".htm")):
        return html(found)
    if name.endswith(".csv"):
        return _csv(found)
    raise ParvoiceError(f"{path}: the name must end in .html, .csv, .json or .neris.json")
