"""The summary: what `replay --json` prints and `GET /api/summary` gives. Its fields are public."""

from typing import Any

from parvoice._grammar.reading import reading_json
from parvoice._incident.bad_news import Reason
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.crew import Whereabouts
from parvoice._incident.state.incident import Due, Incident, Traffic
from parvoice._incident.state.par import Par
from parvoice._incident.state.states import ClockState

Json = dict[str, Any]


def seconds(value: float | None) -> float | None:
    return None if value is None else round(float(value), 3)


def review_of(incident: Incident, seq: int) -> str | None:
    return incident.reviews[seq].value if seq in incident.reviews else None


def traffic_json(incident: Incident, traffic: Traffic) -> Json:
    heard = traffic.heard
    return reading_json(traffic.reading) | {
        "at_s": seconds(traffic.at_s),
        "seq": traffic.seq,
        "seconds": seconds(heard.seconds),
        "radio": heard.radio,
        "talkgroup": heard.talkgroup,
        "own": heard.own,
        "overheard": heard.overheard,
        "clip": traffic.clip,
        "review": review_of(incident, traffic.seq),
        "corrected_text": incident.corrected_text(traffic.seq),
    }


def _par_json(par: Par) -> Json:
    return {
        "opened_s": seconds(par.opened_s),
        "outcome": par.state.value,
        "units": {unit: answer.state.value for unit, answer in par.answers.items()},
        "stale": [unit for unit, answer in par.answers.items() if answer.stale],
        "not_asked": list(par.not_asked),
        "due_s": seconds(par.due_s),
        "finished_s": seconds(par.finished_s),
        "by_name": par.by_name,
        "post": par.post,
    }


def _prompt_json(due: Due) -> Json:
    """The reasons are a closed list, in which someone trapped or down counts as missing."""
    reason = Reason.MISSING if due.kind is Reason.DISTRESS else due.kind
    return {"at_s": seconds(due.at_s), "reason": reason.value}


def alert_json(alert: Alert) -> Json:
    return {
        "at_s": seconds(alert.at_s),
        "kind": alert.kind.value,
        "unit": alert.unit,
        "detail": alert.detail,
        "id": alert.id,
        "over": alert.over,
        "sounding": alert.sounding,
        "false_alarm": alert.false_alarm,
    }


def _whereabouts_json(row: Whereabouts) -> Json:
    return {
        "at_s": seconds(row.at_s),
        "unit": row.unit,
        "duty": row.duty.value,
        "inside": row.inside,
        "floor": row.place.floor,
        "side": row.place.side,
        "area": row.place.area,
    }


def summary(incident: Incident) -> Json:
    counting = incident.clock.state not in (ClockState.PAUSED, ClockState.STOPPED)
    return {
        "policy": incident.policy.name,
        "name": incident.opened.name,
        "number": incident.opened.number,
        "channel": incident.dispatch.channel,
        "unsized": incident.unsized,
        "talkgroups": list(incident.talkgroups),
        "transmissions": [traffic_json(incident, traffic) for traffic in incident.heard],
        "prompts": list(map(_prompt_json, incident.prompts)),
        "pars": list(map(_par_json, incident.pars)),
        "alerts": list(map(alert_json, incident.alerts.by_id.values())),
        "whereabouts": list(map(_whereabouts_json, incident.whereabouts)),
        "departures": [
            {"at_s": seconds(note.at_s), "setting": note.kind, "unit": note.unit, "detail": note.detail}
            for note in incident.departures
        ],
        "next_par_s": seconds(incident.clock.deadline_s) if counting else None,
        "ended_s": seconds(incident.ended_s),
    }
