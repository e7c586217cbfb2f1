"""The fields of the US national incident report that parvoice knows. It has no PAR field, so those are comments."""

from datetime import UTC, datetime, timedelta

from parvoice._views.summary import Json

_TACTICS = {
    "command_established": "command_established",
    "search_begun": "primary_search_begin",
    "all_clear": "primary_search_complete",
    "water_on_fire": "water_on_fire",
    "knocked_down": "fire_knocked_down",
    "under_control": "fire_under_control",
}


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
    return {
        "tactic_timestamps": {
            name: utc(found["benchmarks"][mark]) for mark, name in _TACTICS.items() if mark in found["benchmarks"]
        },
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
