"""Events in, incident out. Live running, crash recovery and replay all come through here."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from parvoice._grammar.text.naming import unit_id
from parvoice._incident import bad_news, duty
from parvoice._incident.bad_news import AlertKind
from parvoice._incident.by_hand import dispatched, handlers
from parvoice._incident.crews import zone
from parvoice._incident.emergencies import escalation, maydays, searches
from parvoice._incident.par import calls, clock, par_cycle, timer
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Correction, Incident, OwnCall, Refused, Traffic, Verdict
from parvoice._incident.state.search_records import Report
from parvoice._incident.stored import actions
from parvoice._incident.stored.events import (
    CALLS_TO_A_UNIT,
    FOLLOW_UPS,
    Alarm,
    Closed,
    Enrolled,
    Event,
    Fault,
    HandedOver,
    Heard,
    Opened,
    Paged,
    Received,
    Spoke,
    Stopped,
    Upgraded,
)
from parvoice._incident.stored.policy import Policy
from parvoice._incident.traffic import timer_traffic, traffic

EARLIEST_S = 3600  # a call spoken longer than this before the incident opened counts in no PAR


@dataclass(frozen=True, slots=True)
class Hindsight:
    """What later events say of earlier ones, each by its seq."""

    undone: frozenset[int] = frozenset()
    dismissed: frozenset[int] = frozenset()  # transmissions whose first question a person dismissed


def hindsight(events: Sequence[Event]) -> Hindsight:
    """`events` are in the order of the log."""
    by_seq = {event.seq: event for event in events}
    undone = set()
    for event in events:
        if isinstance(event.body, actions.Undo) and not _undo_came_too_soon(
            event, by_seq.get(event.body.target), events
        ):
            undone.add(event.body.target)
    first_answers: dict[int, str] = {}
    for event in events:
        if isinstance(event.body, actions.Review) and event.seq not in undone:
            first_answers.setdefault(event.body.target, event.body.type)
    return Hindsight(frozenset(undone), frozenset(seq for seq, answer in first_answers.items() if answer == "dismiss"))


def _undo_came_too_soon(undo: Event, target: Event | None, events: Sequence[Event]) -> bool:
    """Whether it takes a unit off the board that had already spoken, in a transmission that had not been seen."""
    match target and target.body:
        case actions.AddUnit(unit=name) | actions.Split(call_sign=name):
            seen = _last_seen(undo) or 0
            unseen = (event.body for event in events if event.seq > seen and event.at_s < undo.at_s)
            return any(isinstance(body, Heard) and body.reading.unit == unit_id(name) for body in unseen)
    return False


def corrected_words(events: Sequence[Event], undone: frozenset[int]) -> dict[int, Correction]:
    """For each transmission, the latest correction that stands."""
    return {
        event.body.target: Correction(event.seq, event.body.text)
        for event in events
        if isinstance(event.body, actions.CorrectWords) and event.seq not in undone
    }


def with_carried(events: Sequence[Event]) -> list[Event]:
    """The events of an incident's log, after those that it carried over."""
    opened = events[0].body
    assert isinstance(opened, Opened)
    return [*(Event(each.seq, each.at_s, 0, each.by, each.body, each.clip) for each in opened.carried), *events]


def as_it_happened(event: Event) -> tuple[float, int]:
    """The order in which events are applied."""
    return event.at_s, event.seq


def begin(opened: Opened, policy: Policy | None = None) -> Incident:
    """Before any event, even one that was spoken before it opened."""
    crews = {unit.id: Crew(unit) for unit in opened.roster}
    ended_s = 0.0 if opened.standby else None
    incident = Incident(opened, policy or opened.policy, opened.roster, crews, ended_s, opened.version)
    incident.talkgroups, incident.format = opened.talkgroups, opened.format
    for unit in opened.units:
        duty.arrive(incident, incident.crews[unit])
    duty.record_whereabouts(incident)
    timer.start(incident)
    clock.start(incident)
    incident.now = -EARLIEST_S
    return incident


def _spoke(incident: Incident, spoke: Spoke) -> None:
    par = incident.last_par
    asks_again = spoke.purpose in FOLLOW_UPS and not incident.recorded_before_format_3
    if spoke.unit and (spoke.purpose in CALLS_TO_A_UNIT or asks_again):
        calls.call(incident, spoke.unit)
        incident.own_call = OwnCall(incident.now, incident.now + spoke.seconds, spoke.unit, spoke.purpose)
    elif spoke.unit in incident.crews and spoke.purpose == "call_post":
        for crew in incident.crews_at(incident.crews[spoke.unit].post):
            if not (par and crew.id in par.not_asked):
                calls.call(incident, crew.id, with_its_post=True)
        incident.last_called = None  # no one crew was asked
    elif spoke.purpose == "elapsed":
        timer.give(incident, "parvoice")
    elif spoke.purpose == "escalate":
        incident.alert_once(bad_news.NO_REPLY, spoke.unit)
    elif par and spoke.purpose in ("read_back", "read_back_post") and spoke.unit in par.answers:
        par.answers[spoke.unit].read_back = True
    elif par and spoke.purpose == "complete":
        par.closing_announced = True


def _fault(incident: Incident, fault: Fault) -> None:
    if earlier := incident.faults.pop(fault.part, None):
        earlier.cause_gone = True
        earlier.acknowledged = earlier.acknowledged or fault.text is not None  # it has not recovered, but changed
    if fault.detail:
        incident.faults[fault.part] = incident.alert(bad_news.FAULT, None, fault.detail, fault.part)


def _button(incident: Incident, alarm: Alarm) -> None:
    unit = alarm.unit if alarm.unit in incident.crews else None
    escalation.carry_out(
        incident, Report(bad_news.EMERGENCY_BUTTON, unit, f"radio {alarm.radio}" if alarm.radio else "")
    )
    incident.alerts.settle(unit, AlertKind.EMERGENCY_BUTTON)  # no release of a button is sent, so it is over once seen


def _hand_over(incident: Incident, seqs: set[int]) -> None:
    """Another incident has these alarms now. A search that has more to it stays here too."""
    incident.seen = incident.seq - 1  # it is the act of whoever opened that incident
    for mayday in incident.active_maydays:
        if seqs.issuperset(mayday.search.events):
            maydays.clear(incident, mayday)
    for search in incident.active_searches:
        if seqs.issuperset(search.events):
            searches.end(incident, search)
    incident.questions = [question for question in incident.questions if question.traffic.seq not in seqs]
    still_sought = [alert for search in incident.active_searches for alert in search.alerts]
    for alert in incident.alerts.current():
        if alert.latest.seq in seqs and alert not in still_sought:
            alert.cause_gone = alert.acknowledged = True


def _last_seen(event: Event) -> int | None:
    """For a person's act, the last event that it covers."""
    if not isinstance(event.body, actions.Action):
        return None
    seen = event.body.seen
    return event.seq - 1 if seen is None else min(seen, event.seq - 1)


def apply(incident: Incident, event: Event, later: Hindsight) -> None:
    """Raises Refused, with nothing changed, for an action that makes no sense now."""
    incident.advance(event.at_s)
    incident.now, incident.seq, incident.seen = max(incident.now, event.at_s), event.seq, _last_seen(event)
    body = event.body
    if isinstance(body, Heard):
        incident.heard.append(Traffic(event.seq, event.at_s, body, event.clip, body.reading))
    if event.seq in later.undone:
        incident.reviews[event.seq] = Verdict.UNDONE
        return
    match body:
        case Heard():
            traffic.hear(incident, incident.heard[-1], dismissed=event.seq in later.dismissed)
            timer_traffic.hear(incident, incident.heard[-1])
        case Alarm(type="mayday_word"):
            maydays.early_word(incident, body.radio)
        case Alarm():
            _button(incident, body)
        case Spoke():
            _spoke(incident, body)
        case Fault():
            _fault(incident, body)
        case Upgraded():
            incident.version, incident.format = body.version, body.format
        case HandedOver():
            _hand_over(incident, set(body.events))
        case Enrolled(listed=unit):
            if unit.id not in incident.crews:
                incident.crews[unit.id] = Crew(unit)
                incident.enrol(unit)
        case Paged():
            dispatched.take_page(incident, body)
        case Opened() | Received() | Stopped() | Closed():
            pass
        case _:
            handlers.act(incident, body, event.by)
    for crew in duty.record_whereabouts(incident):
        zone.went_in_or_out(incident, crew)
    par_cycle.review_who_is_asked(incident)
    clock.review(incident)
    par_cycle.review_closing(incident)


def apply_all(incident: Incident, events: Iterable[Event], later: Hindsight) -> None:
    for event in events:
        with suppress(Refused):  # an undo, a late call or another policy can leave an action with nothing to act on
            apply(incident, event, later)


def fold(events: Iterable[Event], now: float | None = None, policy: Policy | None = None) -> Incident:
    """The incident as it was known at `now` (default: at its last event), under its own policy or another."""
    logged = list(events)
    assert isinstance(logged[0].body, Opened)
    incident = begin(logged[0].body, policy)
    logged = with_carried(logged)
    known = [event for event in logged if now is None or event.logged_s <= max(now, incident.opened.late_s)]
    apply_all(incident, sorted(known, key=as_it_happened), hindsight(known))
    incident.advance(max(event.logged_s for event in known) if now is None else now)
    incident.corrected_words = corrected_words(logged, hindsight(logged).undone)  # these belong to no one moment
    return incident
