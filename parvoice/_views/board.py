"""The board: all that a screen shows at one moment. The console's own format, and not public."""

from collections.abc import Sequence

from parvoice._grammar.text.written import written
from parvoice._incident import bad_news
from parvoice._incident.by_hand import false_alarms
from parvoice._incident.rules import status
from parvoice._incident.rules.status import Status
from parvoice._incident.state import posts
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.facts import Facts
from parvoice._incident.state.incident import Asks, Incident
from parvoice._incident.state.search_records import Mayday, Search
from parvoice._incident.state.states import Duty, MaydayState
from parvoice._incident.stored.events import Event
from parvoice._views.describe import alert_text, alert_words, search_text
from parvoice._views.dispatch import dispatch_json
from parvoice._views.done import done_by_hand
from parvoice._views.evacuation import evacuation
from parvoice._views.offers import line_json, offers
from parvoice._views.placing import TASKS, offered_posts
from parvoice._views.prompt import prompt
from parvoice._views.summary import Json
from parvoice._views.timer import timer_json
from parvoice._views.wording import Wording, clock_text

LABELS = {
    Status.MAYDAY: "MAYDAY",
    Status.MISSING: "MISSING",
    Status.DISTRESS: "IN TROUBLE",
    Status.SHORT: "SHORT",
    Status.SEARCH: "SEARCH OPEN",
    Status.OVER: "TOO MANY",
    Status.NO_REPLY: "NO REPLY",
    Status.UNCONFIRMED: "UNCONFIRMED",
    Status.STALE: "ASK AGAIN",
    Status.WAITING: "WAITING",
    Status.UNCHECKED: "NO CURRENT PAR",
    Status.NOT_ASKED: "NOT ASKED",
    Status.ACCOUNTED: "ACCOUNTED",
}
_SEARCH_TITLES = {
    bad_news.MAYDAY: "MAYDAY",
    bad_news.MISSING: "MISSING",
    bad_news.DISTRESS: "IN TROUBLE",
    bad_news.SHORT_COUNT: "SHORT COUNT",
}
_LOUD = (Status.SHORT, Status.OVER, Status.NO_REPLY, Status.CHECK)
_SHOWN = 60  # of each list
_RECOVERED_S = 60  # a fault that is over is listed until it is this old


def _facts(facts: Facts) -> Json:
    return {
        "place": str(facts.place),
        "air": str(facts.air),
        "air_s": facts.air_s,
        "task": facts.task,
        "task_s": facts.task_s,
    }


def _tally(crew: Crew, state: Status) -> str:
    """A full count is shown only while it stands, so that an old one never looks like an answer."""
    size = crew.unit.crew
    if crew.count is not None and (crew.count != size or state in (Status.ACCOUNTED, Status.UNCHECKED)):
        return f"{crew.count} of {size}"
    return f"all of {size}" if state is Status.ACCOUNTED else f"crew of {size}"


def _leaving_asks(incident: Incident, crew: Crew) -> str | None:
    """What a person is asked before they stage, rest, free or release a crew that may be in danger."""
    name = incident.name(crew.id)
    if incident.searches_for(crew.id):
        return f"{name} has someone missing or in trouble. Is the whole crew out of the building?"
    return f"{name} is shown inside. Is the whole crew out of the building?" if crew.may_be_inside else None


def _tile(incident: Incident, crew: Crew, mark: Alert | None) -> Json:
    answer, state = incident.answer(crew.id), status.status(incident, crew, mark)
    inside = {tag.member for tag in crew.tags}
    roll = {name: entry.state.value for name, entry in answer.names.items()} if answer else {}
    return _facts(crew.facts) | {
        "id": crew.id,
        "name": incident.name(crew.id),
        "shown": crew.on_scene or answer is not None or bool(mark or incident.searches_for(crew.id)),
        "status": state.value,
        "label": mark.news.marks_tile if mark and state is Status.CHECK else LABELS[state],
        "duty": crew.state.value,
        "duty_since_s": crew.history[-1][0] if crew.history else None,
        "tally": _tally(crew, state) + (f", {crew.at_rig} at the rig" if crew.at_rig else ""),
        "at_rig": crew.at_rig,
        "side": crew.facts.place.side,
        "floor": crew.facts.place.floor,
        "area": crew.facts.place.area,
        "leaving_asks": _leaving_asks(incident, crew),
        "crew": crew.unit.crew,
        "post": crew.post,
        "working_in": posts.working_in(incident, crew),
        "role": next((role for role, holder in incident.roles.items() if holder == crew.id), None),
        "supervises": crew.supervises,
        "confirmed_s": max(crew.confirmations[-3:], default=None),
        "inside": len(crew.tags),
        "may_be_inside": crew.may_be_inside,
        "inside_since_s": crew.inside_since_s if incident.is_open else None,
        "points": sorted({tag.point for tag in crew.tags if tag.point}),
        "members": [{"name": name, "inside": name in inside, "roll": roll.get(name)} for name in crew.unit.members],
    }


def _troubled(incident: Incident, tiles: list[Json], now: float) -> list[str]:
    """For the overview, which has no tiles: each that is loud, though no alarm sounds for it and it has no panel."""
    if not incident.is_open:
        return []
    limit_minutes = incident.policy.inside_warning_minutes
    sounding = {alert.unit for alert in incident.alerts.current() if alert.sounding}
    found = []
    for tile in tiles:
        is_listed_already = tile["id"] in sounding or incident.searches_for(tile["id"])
        if tile["shown"] and tile["status"] in _LOUD and not is_listed_already:
            found.append(f"{tile['name']}: {tile['label']}")
        if limit_minutes and tile["inside_since_s"] is not None and now - tile["inside_since_s"] >= limit_minutes * 60:
            found.append(f"{tile['name']}: inside for over {limit_minutes:g} minutes")
    return found


def _may_join(search: Search, other: Search) -> bool:
    return other is not search and (search.unit == other.unit or None in (search.unit, other.unit))


def _choice(incident: Incident, search: Search) -> Json:
    return {
        "id": search.id_at(search.events[0]),
        "title": f"{search_text(incident, search)}, at {clock_text(search.at_s)}",
    }


def _search(incident: Incident, search: Search) -> Json:
    known, crew = search.facts, incident.crews.get(search.unit or "")
    first_and_latest = search.texts[:1] + search.texts[1:][-2:]
    has_moved = known.place.updated_by(search.first_place) != known.place
    is_whole_since = crew is not None and crew.stands_confirmed and crew.confirmations[-1] > search.latest.at_s
    return _facts(known) | {
        "id": search.id_at(search.events[0]),
        "title": _SEARCH_TITLES[search.cause],
        "at_s": search.at_s,
        "unit": incident.name(search.unit) or search.call_sign or "",
        "members": search.members,
        "radios": sorted(search.radios),
        "room": search.room or "",
        "air_is_low": known.air.is_low(incident.policy),
        "stage": search.stage and search.stage.value,
        "stage_s": search.stages[search.stage] if search.stage else None,
        "may_join": [_choice(incident, other) for other in incident.active_searches if _may_join(search, other)],
        "place_parts": [{"text": str(part), "at_s": at_s} for part, at_s in known.place_by_age()],
        "first_place": str(search.first_place) if has_moved else "",
        "crew_mates": tuple(name for name in crew.unit.members if name not in search.members) if crew else (),
        "texts": [written(text, incident.roster) for text in first_and_latest],
        "full_count_since": is_whole_since,  # the crew has since said that it is whole, and a person must agree
        "steps": [{"text": step, "at_s": search.ticked_s.get(n)} for n, step in enumerate(incident.policy.checklist)],
    }


def _mayday(incident: Incident, mayday: Mayday, wording: Wording) -> Json:
    return _search(incident, mayday.search) | {
        "mayday": mayday.search.events[0],
        "sounding": mayday.state is MaydayState.SOUNDING,
        "sure": mayday.sure,
        "say": wording.say("mayday"),
    }


def _is_listed(incident: Incident, alert: Alert, now: float) -> bool:
    """A fault stays in sight for as long as it stands. Any other alert stays until it is seen."""
    if alert.news is bad_news.FAULT:
        return not alert.cause_gone or now - alert.at_s <= _RECOVERED_S
    if alert.news is bad_news.MAYDAY_CALLED_OFF and not incident.active_maydays:
        return False  # it asks for what has been done
    has_a_panel = alert.news in (bad_news.MAYDAY, bad_news.ASSUMED_LOST)
    return not has_a_panel and not alert.acknowledged


def _alert(incident: Incident, alert: Alert, wording: Wording) -> Json:
    text = alert_text(incident, alert, wording)
    is_mended = alert.cause_gone and alert.news is not bad_news.EMERGENCY_BUTTON  # a button is never released
    if is_mended:
        text += " (Recovered.)" if alert.news is bad_news.FAULT else " (Better news has come since.)"
    return {
        "id": alert.id,
        "at_s": alert.at_s,
        "kind": alert.kind.value,
        "unit": alert.unit,
        "priority": alert.news.priority,
        "alarm": alert.news.sound is not bad_news.AlertSound.NONE and not alert.over,
        "sounding": alert.sounding,
        "acknowledged": alert.acknowledged,
        "may_be_false": false_alarms.may_be_false(incident, alert),
        "text": text,
        "say": "" if alert.over or is_mended else wording.say(*alert_words(incident, alert)),
    }


def _alerts(incident: Incident, wording: Wording, now: float) -> list[Json]:
    """Those that sound come first, gravest and then newest. One that a question stands for is not listed twice."""
    asked = {alert for question in incident.questions if question.asks is not Asks.REPLY for alert in question.alerts}
    listed = [alert for alert in incident.alerts.current() if alert not in asked and _is_listed(incident, alert, now)]
    listed.sort(key=lambda alert: (not alert.sounding, alert.over, alert.news.priority, -alert.at_s))
    return [_alert(incident, alert, wording) for alert in listed[:_SHOWN]]


def _par(incident: Incident) -> Json | None:
    if not (par := incident.last_par):
        return None
    return {
        "number": len(incident.pars),
        "state": par.state.value,
        "by_name": par.by_name,
        "post": par.post,
        "outdated": par.outdated,
        "units": len(par.answers),
        "lacking": par.lacking,
        "not_asked": list(par.not_asked),
        "face_to_face": par.face_to_face,
        "outstanding": status.outstanding(incident),  # None only if all personnel are accounted for
    }


def board(incident: Incident, events: Sequence[Event], now: float, wording: Wording) -> Json:
    """`events` are those that had been logged by `now`."""
    clock, marks = incident.clock, status.marks(incident)
    warning_minutes = incident.policy.inside_warning_minutes
    resting = [crew for crew in incident.crews.values() if crew.state is Duty.REHAB]
    maydays = sorted(incident.active_maydays, key=lambda mayday: mayday.state is not MaydayState.SOUNDING)
    tiles = [_tile(incident, crew, marks.get(crew.id)) for crew in incident.crews.values()]
    return {
        "now": now,
        "seq": events[-1].seq,  # an act sends this back as `seen`
        "name": incident.opened.name,
        "number": incident.opened.number,
        "started": incident.opened.started and incident.opened.started.isoformat(),
        "policy": incident.policy.name,
        "ended_s": incident.ended_s,
        "sound": status.loudest(incident).value,
        "clock": {
            "state": clock.state.value,
            "deadline_s": clock.deadline_s,
            "due_s": clock.due[0].at_s if clock.due else None,
        },
        "timer": timer_json(incident, wording, now),
        "par": _par(incident),
        "prompt": prompt(incident, wording, now),
        "units": tiles,
        "dispatch": dispatch_json(incident),
        "troubled": _troubled(incident, tiles, now),
        "posts": offered_posts(incident),
        "tasks": TASKS,
        "maydays": [_mayday(incident, mayday, wording) for mayday in maydays],
        "evacuation": evacuation(incident),
        "searches": [_search(incident, search) for search in incident.active_searches if not search.for_mayday],
        "alerts": _alerts(incident, wording, now),
        "offers": offers(incident, wording, _SHOWN),
        "transcript": [line_json(incident, traffic) for traffic in incident.heard[-_SHOWN:]],
        "actions": done_by_hand(incident, events),
        "inside_warning_s": warning_minutes and warning_minutes * 60,
        "roles": {role: incident.name(holder) for role, holder in incident.roles.items()},
        "level": incident.level,
        "incident_type": incident.incident_type,
        "strategy": incident.strategy,
        "freshest": min(resting, key=lambda crew: crew.history[-1][0]).id if resting else None,
    }
