"""The fields of the US national incident report that parvoice knows. It has no PAR field, so those are comments."""

import re
from datetime import UTC, datetime, timedelta

from parvoice._views.summary import Json

_TACTICS = {
    "command_established": "command_established",
    "search_begun": "primary_search_begin",
    "water_on_fire": "water_on_fire",
    "knocked_down": "fire_knocked_down",
    "under_control": "fire_under_control",
}
_SECONDARY = re.compile(r"\bsecondar(y|ies)\b", re.IGNORECASE)


def _clears_the_building(heard: Json) -> bool:
    is_believed = heard["review"] in ("accepted", "corrected") or (heard["sure"] and heard["review"] is None)
    is_of_a_part = any(heard[place] is not None for place in ("floor", "side", "area"))
    is_ours = not (heard["own"] or heard["overheard"])
    is_primary = not _SECONDARY.search(heard["corrected_text"] or heard["text"])
    return "all_clear" in heard["topics"] and is_believed and is_ours and is_primary and not is_of_a_part


def _primary_search_complete_s(found: Json) -> float | None:
    """The first all clear that is not of one floor or side, nor of a secondary search. One at the console counts."""
    if "all_clear" not in found["benchmarks"]:
        return None
    heard = [each["at_s"] for each in found["transmissions"] if _clears_the_building(each)]
    acts = (entry for entry in found["log"] if entry["event"] == "declare" and entry["review"] != "undone")
    return min(heard + [entry["at_s"] for entry in acts if "all clear" in entry["text"].lower()], default=None)


def neris(found: Json) -> Json:
    """A fragment of a NERIS incident, in UTC. It needs `started`."""

    def utc(at_s: float | None) -> str | None:
        moment = datetime.fromisoformat(found["started"]) + timedelta(seconds=at_s or 0)
        return None if at_s is None else moment.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")

    comments = [
        (par["opened_s"], f"PAR {n} {par['outcome']}: " + ", ".join(f"{u} {s}" for u, s in par["units"].items()))
        for n, par in enumerate(found["pars"], 1)
    ]
    comments += [
        (e["at_s"], f"{e['cause'].replace('_', ' ').capitalize()}: {e['unit'] or 'unit not known'}")
        for e in found["emergencies"]
        if not e["false_alarm"]
    ]
    tactics = {name: found["benchmarks"].get(mark) for mark, name in _TACTICS.items()}
    tactics["primary_search_complete"] = _primary_search_complete_s(found)
    return {
        "tactic_timestamps": {name: utc(at_s) for name, at_s in tactics.items() if at_s is not None},
        "unit_responses": [
            {
                "reported_unit_id": u["id"],
                "staffing": u["staffing"],
                "on_scene": utc(u["arrived_s"]),
                "unit_clear": utc(u["released_s"]),
            }
            for u in found["units"]
            if u["staffing"]
        ],
        "dispatch": {"comments": [{"timestamp": utc(at_s), "comment": text} for at_s, text in sorted(comments)]},
    }
