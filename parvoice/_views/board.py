"""The board: all that a screen shows at one moment. The console's own format, and not public."""

from collections.abc import Sequence

from parvoice._incident.actions import Acknowledge, Action, Switch, Undo
from parvoice._incident.crew import Crew
from parvoice._incident.events import Event
from parvoice._incident.incident import Alert, Incident, Search, Traffic
from parvoice._incident.pars import next_is_by_name
from parvoice._views.describe import event_text, reply_text
from parvoice._views.summary import Json, traffic_json
from parvoice._views.wording import Wording

ALARMS = frozenset(
    "mayday missing distress emergency_button emergency_traffic possible_hazard still_inside "
    "short_count no_reply discrepancy withdrawn unreadable fault".split()
)
LABELS = {
    "mayday": "MAYDAY",
    "missing": "MISSING",
    "short": "SHORT",
    "over": "TOO MANY",
    "no_reply": "NO REPLY",
    "waiting": "WAITING",
    "unconfirmed": "UNCONFIRMED",
    "stale": "ASK AGAIN",
    "accounted": "ACCOUNTED",
    "unchecked": "NO CURRENT PAR",
}
_SHOWN = 60


def status(incident: Incident, crew: Crew) -> str:
    """`accounted` only while the unit's word in the latest PAR still stands."""
    unit = crew.unit
    for search in sorted(incident.active_searches, key=lambda search: not search.for_mayday):
        if search.unit == unit.id:
            return "mayday" if search.for_mayday else "missing"
    par = incident.last_par
    answer = par.answers.get(unit.id) if par else None
    if crew.count not in (None, unit.crew):
        return "short" if (crew.count or 0) < unit.crew else "over"
    if par and answer and par.running and answer.state != "accounted":
        return "waiting" if answer.state == "no_reply" and not incident.stands("no_reply", unit.id) else answer.state
    if (
        not par
        or not answer
        or answer.state != "accounted"
        or answer.answered_s is None
        or incident.ended_s is not None
    ):
        return "unchecked"
    if answer.stale or answer.answered_s < max(incident.stale_s, crew.changed_s, crew.denied_s):
        return "stale"
    return "unchecked" if incident.clock.due and not par.running else "accounted"


def _tally(crew: Crew, state: str) -> str:
    """A count is shown only while it stands, so that an old one never looks like an answer."""
    if crew.count is not None and (
        state in ("accounted", "short", "over", "unchecked") or crew.count != crew.unit.crew
    ):
        return f"{crew.count} of {crew.unit.crew}"
    return f"all of {crew.unit.crew}" if state == "accounted" else f"crew of {crew.unit.crew}"


def _tile(incident: Incident, crew: Crew) -> Json:
    unit, answer = crew.unit, incident.answer(crew.unit.id)
    state, entries = status(incident, crew), {tag.member for tag in crew.tags}
    return {
        "id": unit.id,
        "name": unit.names[0],
        "shown": crew.on_scene or answer is not None,
        "status": state,
        "label": LABELS[state],
        "duty": crew.state,
        "duty_since_s": crew.history[-1][0] if crew.history else None,
        "tally": _tally(crew, state),
        "crew": unit.crew,
        "place": crew.place,
        "task": crew.task,
        "post": crew.post,
        "supervises": crew.supervises,
        "air": crew.air,
        "confirmed_s": max(crew.confirmations[-3:], default=None),
        "inside": len(crew.tags),
        "inside_since_s": min((tag.since_s for tag in crew.tags), default=None),
        "points": sorted({tag.point for tag in crew.tags if tag.point}),
        "members": [
            {
                "name": name,
                "inside": name in entries,
                "roll": answer.names[name].state if answer and name in answer.names else None,
            }
            for name in unit.members
        ],
    }


def _search(incident: Incident, search: Search) -> Json:
    return {
        "id": search.ids[0],
        "at_s": search.at_s,
        "unit": incident.name(search.unit),
        "members": search.members,
        "place": search.place,
        "task": search.task,
        "air": search.air,
        "crew_mates": search.crew_mates,
        "texts": search.texts[:1] + search.texts[1:][-2:],
        "steps": [{"text": step, "at_s": search.ticked_s.get(n)} for n, step in enumerate(incident.policy.checklist)],
    }


def _offer(incident: Incident, traffic: Traffic) -> Json:
    reading = traffic.reading
    who = " and ".join(map(incident.name, reading.units or filter(None, [reading.unit]))) or "someone"
    said = f"PAR {reading.count}" if reading.count is not None else "that all are accounted for"
    question = (
        f"Did {who} say {said}?" if reading.kind == "par_report" else f"Did {who} say \u201c{reading.text}\u201d?"
    )
    return traffic_json(incident, traffic) | {
        "question": question,
        "say": f"{incident.name(reading.unit) or 'Last unit'}, say again.",
    }


def alert_json(incident: Incident, alert: Alert, wording: Wording) -> Json:
    name = incident.name(alert.unit)
    return {
        "id": alert.id,
        "at_s": alert.at_s,
        "kind": alert.kind,
        "alarm": alert.kind in ALARMS and not alert.over,
        "acknowledged": alert.acknowledged,
        "text": wording.show(alert.kind, name, alert.detail) + " (Recovered.)" * alert.over,
        "say": wording.say(alert.kind, name, alert.detail),
    }


def _next_step(incident: Incident) -> tuple[str, str | None, str] | None:
    """What the dispatcher should do now: a prompt's name, its unit and its detail."""
    policy, par, last = incident.policy, incident.par, incident.last_par
    if incident.clock.due and not (
        par and par.state == "open" and incident.clock.due[-1].kind in ("interval", "missing")
    ):
        reasons = [note.kind for note in incident.clock.due]
        by_name = next_is_by_name(incident)
        face_to_face = policy.face_to_face_after_evacuation and "evacuation" in reasons
        return "due_by_name" if by_name else "due_face_to_face" if face_to_face else "due", None, reasons[-1]
    if par and par.state == "suspended":
        return "suspended", None, ""
    if last and policy.read_back and incident.last_reply and incident.now - incident.last_reply[0] < 30:
        answer = last.answers.get(unit := incident.last_reply[1])
        if answer and answer.how == "radio" and not answer.read_back and not answer.awaited:
            return "read_back", unit, reply_text(incident.crews[unit], answer)
    if par:
        awaited = [unit for unit, answer in par.answers.items() if answer.awaited]
        if unit := next((u for u in awaited if not incident.stands("no_reply", u)), next(iter(awaited), "")):
            crew = incident.crews[unit]
            if par.answers[unit].names:
                return "next_unit_by_name", unit, ", ".join(crew.unit.members)
            under = [c for c in incident.crews.values() if crew.post and c.post == crew.post]
            if policy.supervisors_answer and not crew.supervises and any(c.supervises for c in under):
                return "next_supervisor", crew.post, " and ".join(c.unit.names[0] for c in under if not c.supervises)
            return "next_unit", unit, ""
    elif (
        last and last.state == "complete" and not last.closing_announced and incident.now - (last.finished_s or 0) < 60
    ):
        return "complete", None, ""
    return None


def _prompt(incident: Incident, wording: Wording, now: float) -> Json | None:
    if incident.ended_s is not None or any(call.state == "sounding" for call in incident.maydays):
        return None
    step = _next_step(incident)
    if step and step[0] == "complete" and now - (incident.pars[-1].finished_s or 0) > 60:
        step = None
    if not step and (recent := [n for n in incident.notices[-3:] if n.kind == "elapsed" and now - n.at_s < 60]):
        step = "elapsed", None, recent[-1].detail
    if not step:
        return None
    kind, name, detail = step[0], incident.name(step[1]), step[2]
    text = wording.show(kind, name, wording.reason(detail) if kind.startswith("due_") else detail)
    say = (
        incident.policy.announcement
        if kind == "due" and incident.policy.announcement
        else wording.say(kind, name, detail)
    )
    return {"kind": kind, "unit": step[1] if step[1] in incident.crews else None, "text": text, "say": say}


def board(incident: Incident, events: Sequence[Event], now: float, wording: Wording) -> Json:
    par, clock = incident.last_par, incident.clock
    resting = [crew for crew in incident.crews.values() if crew.state == "rehab"]
    alerts = [
        alert
        for alert in incident.alerts.values()
        if alert.kind != "mayday"
        and (
            not (alert.over or alert.acknowledged)
            or (alert.kind == "fault" and not (alert.over and (alert.acknowledged or now - alert.at_s > 60)))
        )
    ]
    actions = [
        e
        for e in events[-500:]
        if e.logged_s <= now and isinstance(e.body, Action) and not isinstance(e.body, Acknowledge | Switch | Undo)
    ]
    return {
        "now": now,
        "name": incident.opened.name,
        "policy": incident.policy.name,
        "ended_s": incident.ended_s,
        "clock": {
            "state": clock.state,
            "deadline_s": clock.deadline_s,
            "due_s": clock.due[0].at_s if clock.due else None,
        },
        "par": par
        and {
            "number": len(incident.pars),
            "state": par.state,
            "by_name": par.by_name,
            "units": len(par.answers),
            "lacking": par.lacking,
        },
        "prompt": _prompt(incident, wording, now),
        "units": [_tile(incident, crew) for crew in incident.crews.values()],
        "maydays": [
            _search(incident, call.search)
            | {
                "mayday": call.ids[0],
                "sounding": call.state == "sounding",
                "sure": call.sure,
                "say": wording.say("mayday"),
            }
            for call in incident.active_maydays
        ],
        "searches": [_search(incident, search) for search in incident.active_searches if not search.for_mayday],
        "alerts": [
            alert_json(incident, alert, wording)
            for alert in sorted(alerts, key=lambda a: (a.kind not in ALARMS, -a.at_s))[:_SHOWN]
        ],
        "offers": [_offer(incident, offer) for offer in list(incident.offers.values())[:_SHOWN]],
        "transcript": [traffic_json(incident, traffic) for traffic in incident.heard[-_SHOWN:]],
        "actions": [
            {
                "seq": e.seq,
                "at_s": e.at_s,
                "by": e.by,
                "text": event_text(e.body),
                "undone": incident.reviews.get(e.seq) == "undone",
            }
            for e in actions[-20:]
        ],
        "roles": {role: incident.name(holder) for role, holder in incident.roles.items()},
        "level": incident.level,
        "incident_type": incident.incident_type,
        "strategy": incident.strategy,
        "freshest": min(resting, key=lambda crew: crew.history[-1][0]).unit.id if resting else None,
    }
