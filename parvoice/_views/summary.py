"""The summary: what `replay --json` prints and `GET /api/summary` gives. Its fields are public."""

from typing import Any

from parvoice._grammar.reading import reading_json
from parvoice._incident.incident import Incident, Traffic
from parvoice._incident.par import Par

Json = dict[str, Any]


def seconds(value: float | None) -> float | None:
    return None if value is None else round(float(value), 3)


def traffic_json(incident: Incident, traffic: Traffic) -> Json:
    heard = traffic.heard
    return reading_json(traffic.reading) | {
        "at_s": seconds(traffic.at_s),
        "seq": traffic.seq,
        "seconds": seconds(heard.seconds),
        "radio": heard.radio,
        "talkgroup": heard.talkgroup,
        "own": heard.own,
        "clip": traffic.clip,
        "review": incident.reviews.get(traffic.seq),
    }


def _par_json(par: Par) -> Json:
    return {
        "opened_s": seconds(par.opened_s),
        "outcome": par.state,
        "units": {unit: answer.state for unit, answer in par.answers.items()},
        "stale": [unit for unit, answer in par.answers.items() if answer.stale],
        "due_s": seconds(par.due_s),
        "finished_s": seconds(par.finished_s),
        "by_name": par.by_name,
    }


def summary(incident: Incident) -> Json:
    return {
        "policy": incident.policy.name,
        "transmissions": [traffic_json(incident, traffic) for traffic in incident.heard],
        "prompts": [{"at_s": seconds(note.at_s), "reason": note.kind} for note in incident.prompts],
        "pars": list(map(_par_json, incident.pars)),
        "alerts": [
            {"at_s": seconds(a.at_s), "kind": a.kind, "unit": a.unit, "detail": a.detail, "id": a.id, "over": a.over}
            for a in incident.alerts.values()
        ],
        "departures": [
            {"at_s": seconds(note.at_s), "setting": note.kind, "unit": note.unit, "detail": note.detail}
            for note in incident.departures
        ],
        "next_par_s": seconds(incident.clock.deadline_s if incident.clock.state not in ("paused", "stopped") else None),
        "ended_s": seconds(incident.ended_s),
    }
