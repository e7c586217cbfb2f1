"""What the board may say of each crew, and of all of them. Nothing else decides that anyone is safe."""

from enum import StrEnum, auto

from parvoice._grammar.text.naming import spoken_name
from parvoice._incident import bad_news
from parvoice._incident.bad_news import AlertSound, HandsFree
from parvoice._incident.rules import asked
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Asks, Incident
from parvoice._incident.state.states import AnswerState, ParState


class Status(StrEnum):
    """Worst first."""

    MAYDAY = auto()
    MISSING = auto()
    DISTRESS = auto()
    SHORT = auto()
    SEARCH = auto()  # its short count opened a search, which no person has ended
    OVER = auto()
    NO_REPLY = auto()  # it was called, and its time is up
    CHECK = auto()  # an alert marks its tile
    UNCONFIRMED = auto()
    STALE = auto()  # something has happened since it answered
    WAITING = auto()
    UNCHECKED = auto()  # there has been no PAR, or the next is due
    NOT_ASKED = auto()  # the last PAR left it out
    ACCOUNTED = auto()


_OF_SEARCH = {
    bad_news.MAYDAY: Status.MAYDAY,
    bad_news.MISSING: Status.MISSING,
    bad_news.DISTRESS: Status.DISTRESS,
    bad_news.SHORT_COUNT: Status.SEARCH,
}
_OF_ANSWER = {
    AnswerState.NO_REPLY: Status.WAITING,
    AnswerState.UNCONFIRMED: Status.UNCONFIRMED,
    AnswerState.SHORT: Status.SHORT,
    AnswerState.OVER: Status.OVER,
    AnswerState.MISSING: Status.MISSING,
}
_WORST_FIRST = list(Status)
_MOST_NAMED = 4  # crews, in one sentence


def marks(incident: Incident) -> dict[str, Alert]:
    """For each unit whose tile an alert marks, the gravest such alert."""
    marking = [alert for alert in incident.alerts.current() if alert.news.marks_tile and not alert.over]
    marking.sort(key=lambda alert: alert.news.priority, reverse=True)
    return {alert.unit: alert for alert in marking if alert.unit}


def status(incident: Incident, crew: Crew, mark: Alert | None) -> Status:
    """The worst of all that is known, so that good news can hide nothing."""
    known = [_in_the_last_par(incident, crew)]
    known += [_OF_SEARCH[search.cause] for search in incident.searches_for(crew.id)]
    if crew.count is not None and crew.count != crew.unit.crew:
        known.append(Status.SHORT if crew.count < crew.unit.crew else Status.OVER)
    if mark:
        known.append(Status.CHECK)
    return min(known, key=_WORST_FIRST.index)


def _is_still_left_out(incident: Incident, crew: Crew) -> bool:
    return any(crew.id in par.not_asked and asked.is_left_out(incident, par, crew) for par in incident.standing_pars)


def _in_the_last_par(incident: Incident, crew: Crew) -> Status:
    par = next((par for par in incident.standing_pars if crew.id in par.answers), None)
    if not incident.is_open:
        return Status.UNCHECKED
    if not par:
        return Status.NOT_ASKED if _is_still_left_out(incident, crew) else Status.UNCHECKED
    answer = par.answers[crew.id]
    if answer.state is not AnswerState.ACCOUNTED:
        if not par.running:
            return Status.UNCHECKED
        if answer.state is AnswerState.NO_REPLY and incident.alerts.standing(bad_news.NO_REPLY.kind, crew.id):
            return Status.NO_REPLY
        return _OF_ANSWER[answer.state]
    changed_since = par.finished is not None and max(crew.changed, incident.stale) > par.finished
    if answer.stale or par.outdated or changed_since:
        return Status.STALE
    if crew.in_doubt:
        return Status.UNCONFIRMED
    if incident.clock.due and not par.running:
        return Status.UNCHECKED
    return Status.ACCOUNTED


def loudest(incident: Incident) -> AlertSound:
    """The most urgent sound that is waiting for a person."""
    sounds = {alert.news.sound for alert in incident.alerts.current() if alert.sounding}
    return next((sound for sound in AlertSound if sound in sounds), AlertSound.NONE)


def is_inside_after_evacuation(incident: Incident, crew: Crew) -> bool:
    if incident.evacuated_s is None:
        return False
    return any(incident.keep_out or entry.at_s <= incident.evacuated_s for entry in incident.entries(crew))


def _still_inside(incident: Incident, crews: list[Crew]) -> str:
    """It is said on the air, where to name one crew of several would tell Command that the others are out."""
    names = [incident.name(crew.id) for crew in crews]
    if len(crews) == 1 or incident.recorded_before_format_3:
        return f"{names[0]} is still {'tagged in' if crews[0].tags else 'inside'}"
    who = f"{', '.join(names[:-1])} and {names[-1]}" if len(names) <= _MOST_NAMED else f"{len(names)} crews"
    return f"{who} are still inside"


def outstanding(incident: Incident) -> str | None:
    """The first reason that nobody may say "all personnel are accounted for"; None if there is none."""
    if matter := unsettled(incident):
        return matter
    if not (names := not_asked(incident)):
        return None
    return f"{', '.join(names)} {'was' if len(names) == 1 else 'were'} not asked"


def not_asked(incident: Incident) -> list[str]:
    """The units that the last PAR says nothing of. A chief who holds it is heard all through it."""
    if not (par := incident.last_par):
        return []
    left_out = (crew for unit in par.not_asked if (crew := incident.crews[unit]).on_scene)
    return [
        incident.name(crew.id)
        for crew in left_out
        if not (asked.holds_it(incident, par, crew) and asked.rides_without_a_company(crew))
    ]


def unsettled(incident: Incident) -> str | None:
    """The first reason that nobody may say even that those who were asked are accounted for."""
    par = incident.last_par
    if not par or par.state is not ParState.COMPLETE:
        return "the last PAR is not complete" if par else "there has been no PAR"
    if incident.active_maydays:
        return "a mayday is still active"
    if searches := incident.active_searches:
        return f"a search is still open for {incident.name(searches[0].unit) or 'someone'}"
    for question in incident.questions:
        if question.asks is Asks.UNLISTED:
            return f"{question.traffic.reading.call_sign} is not on the board"
        if question.asks is Asks.CONCERN:
            return "someone may be in trouble"
    for unit in incident.unsized:
        if incident.dispatch.statuses[unit] == "on_scene":
            return f"{spoken_name(unit)} is not on the board"
    if inside := [crew for crew in incident.crews.values() if is_inside_after_evacuation(incident, crew)]:
        return _still_inside(incident, inside)
    if any(alert.sounding and alert.news.hands_free is not HandsFree.GOES_ON for alert in incident.alerts.current()):
        return "an alarm has not been seen"
    if par.post:
        return f"only {par.post} was asked"
    if incident.clock.due:
        return "another PAR is due"
    for crew in incident.crews.values():
        if crew.on_scene and status(incident, crew, None) not in (Status.ACCOUNTED, Status.NOT_ASKED):
            return f"{incident.name(crew.id)} must still be asked"
    return None
