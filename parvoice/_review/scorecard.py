"""How each company answered its PARs, over many drills."""

import csv
import io
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from statistics import median

from parvoice._afteraction.findings import findings
from parvoice._grammar.text.identity import UnitIndex
from parvoice._incident.state.par import How
from parvoice._review.version import Version
from parvoice._text.cells import as_text
from parvoice._unit import Unit
from parvoice._views.summary import Json

_ON_THE_AIR = (How.RADIO, How.ACCEPTED)  # a person's tick times the person, and not the crew
_COLUMNS = {
    "name": "Company",
    "drills": "Drills",
    "asked": "PARs asked",
    "answered": "PARs answered",
    "median_s": "Median seconds to answer",
    "slowest_s": "Slowest seconds to answer",
    "asked_twice": "Asked twice",
}


@dataclass(slots=True)
class _Tally:
    unit: Unit
    drills: int = 0
    asked: int = 0
    answered: int = 0
    asked_twice: int = 0
    took_s: list[float] = field(default_factory=list)
    omitted_details: Counter[str] = field(default_factory=Counter)  # by detail, such as "air"

    def count(self, answer: Json) -> None:
        self.asked += 1
        self.answered += answer["answered_s"] is not None
        self.asked_twice += answer["asked_again"]
        if answer["took_s"] is not None and answer["how"] in _ON_THE_AIR:
            self.took_s.append(max(answer["took_s"], 0))

    def row(self) -> Json:
        return {
            "name": self.unit.names[0],
            "drills": self.drills,
            "asked": self.asked,
            "answered": self.answered,
            "median_s": round(median(self.took_s), 1) if self.took_s else None,
            "slowest_s": round(max(self.took_s), 1) if self.took_s else None,
            "asked_twice": self.asked_twice,
            "omitted_details": dict(self.omitted_details.most_common()),
        }


def _in_board_order(row: Json) -> tuple[str, int, str]:
    """Engine 5 comes before Engine 12."""
    kind = row["name"].rstrip("0123456789")
    return kind, len(row["name"]), row["name"]


def scorecard(versions: Iterable[Version]) -> Json:
    """A company is the same one however each drill's roster wrote it."""
    tallies: dict[str, _Tally] = {}
    drills = reviewed = 0
    for version in versions:
        drills, reviewed = drills + 1, reviewed + version.is_reviewed
        found, known = findings(version.events), UnitIndex(tally.unit for tally in tallies.values())
        here: dict[str, _Tally] = {}
        for each in found["units"]:
            unit = Unit(each["id"], (each["name"],), each["crew"])
            tally = here[unit.id] = tallies.setdefault(known.id_of(unit), _Tally(unit))
            tally.drills += 1
            tally.omitted_details.update(each["omitted_details"])
        for answer in (answer for par in found["par_details"] for answer in par["answers"]):
            if answer["unit"] in here:
                here[answer["unit"]].count(answer)
    rows = sorted((tally.row() for tally in tallies.values()), key=_in_board_order)
    return {"drills": drills, "reviewed": reviewed, "companies": rows}


def scorecard_csv(card: Json) -> str:
    details = sorted({detail for row in card["companies"] for detail in row["omitted_details"]})
    out = io.StringIO()
    table = csv.writer(out)
    table.writerow([*_COLUMNS.values(), *(f"Left out: {detail}" for detail in details)])
    for row in card["companies"]:
        table.writerow(
            [*(as_text(row[name]) for name in _COLUMNS), *(row["omitted_details"].get(d, 0) for d in details)]
        )
    return "\ufeff" + out.getvalue()  # without the mark, Excel misreads accents
