"""A person's answer to a question."""

from parvoice import _limits
from parvoice._grammar.text.callsigns import CallSigns
from parvoice._grammar.topic import Topic
from parvoice._incident import bad_news, duty
from parvoice._incident.by_hand import unlisted
from parvoice._incident.crews import staffing
from parvoice._incident.rules import guards
from parvoice._incident.state.facts import AirSupply, Place
from parvoice._incident.state.incident import Asks, Incident, Question, Refused, Traffic, Verdict
from parvoice._incident.state.par import How, Reply
from parvoice._incident.state.search_records import Report
from parvoice._incident.stored.actions import AddUnit, Review, SetDuty
from parvoice._incident.traffic import alarms, progress, questions, traffic


def question_about(incident: Incident, seq: int) -> Question | None:
    """One transmission can raise several. They are put, and answered, one at a time."""
    return next((question for question in incident.questions if question.traffic.seq == seq), None)


def review(incident: Incident, action: Review, by: str) -> None:
    if not (question := question_about(incident, action.target)):
        raise Refused("that reading has already been settled")
    if not incident.has_seen(question.put):  # this answer was meant for the question before, at another screen
        raise Refused(guards.UNSEEN)
    _answer(incident, question, action, by)
    if following := question_about(incident, action.target):
        following.put = incident.moment


def _answer(incident: Incident, question: Question, action: Review, by: str) -> None:
    if action.type == "dismiss":
        if question.asks is Asks.UNLISTED:
            unlisted.dismiss(incident, question)
        questions.close(incident, question)
        incident.reviews[action.target] = Verdict.DISMISSED
        return
    said = _as_corrected(incident, question.traffic, action)
    verdict = Verdict.ACCEPTED if said.reading == question.traffic.reading else Verdict.CORRECTED
    match question.asks:
        case Asks.HAZARD:
            questions.close(incident, question)  # it has counted from the start
        case Asks.CONCERN:
            _accept_trouble(incident, question, said)
        case Asks.UNLISTED:
            said = _accept_unit(incident, question, said, by)
        case Asks.RELEASE:
            crew = incident.crew(said.reading.unit or "")
            staffing.set_duty(incident, crew, SetDuty(unit=crew.id, duty="released"))
            questions.close(incident, question)
        case Asks.TIMER:
            questions.close(incident, question)
            progress.declare(incident, Topic.END_TRACKING, by_command=True)
        case Asks.REPLY:
            _accept_reply(incident, question, said, by)
        case Asks.WORDS:
            questions.close(incident, question)
            traffic.act_on(incident, said.read_as(sure=True), by)
    incident.reviews[action.target], incident.accepted[action.target] = verdict, said


def _as_corrected(incident: Incident, said: Traffic, action: Review) -> Traffic:
    if action.count is not None:
        said = said.read_as(count=action.count)
    if action.unit and action.unit != said.reading.unit and (action.unit,) != said.reading.units:
        speaker = action.unit if said.reading.speaker == said.reading.unit else said.reading.speaker
        said = said.read_as(unit=incident.crew(action.unit).id, speaker=speaker, units=(), members=())
    return said


def _accept_trouble(incident: Incident, question: Question, said: Traffic) -> None:
    """The person has listened, and someone is in trouble."""
    reading = said.reading
    questions.close(incident, question)
    incident.drop_replies(lambda other: other.seq == said.seq)
    is_mayday = Topic.MAYDAY in reading.topics
    report = Report(
        bad_news.MAYDAY if is_mayday else bad_news.DISTRESS,
        reading.unit,
        "" if is_mayday else reading.text,
        call_sign=None if reading.unit else reading.call_sign,
        members=reading.members,
        text=reading.text,
        place=Place.said_in(reading),
        air=AirSupply.said_in(reading),
        room=said.heard.rescue.room,
    )
    alarms.raise_alarm(incident, report)
    if reading.unit:
        incident.crews[reading.unit].facts.learn(said.at_s, place=report.place, air=report.air)


def _accept_unit(incident: Incident, question: Question, said: Traffic, by: str) -> Traffic:
    """Add it with the crew that it stated; unless it is on the roster, or is corrected to a unit that is."""
    reading, call_sign = said.reading, said.reading.call_sign or ""
    if unit := reading.unit or CallSigns(incident.roster).find(call_sign):  # it was on another incident until now
        crew = incident.crews[unit]
        duty.arrive(incident, crew)
    else:
        was_corrected = reading.count != question.traffic.reading.count
        size = reading.count if was_corrected else unlisted.stated_size(reading)
        if not size:
            raise Refused(f"say how many are on {call_sign}")
        if len(call_sign) > _limits.NAME_CHARS or size > _limits.CREW:
            raise Refused("that is no call sign and crew; add the unit by name")
        crew = staffing.add_unit(incident, AddUnit(unit=call_sign, crew=size))
    question.traffic = said.read_as(sure=True)
    unlisted.adopt(incident, call_sign, crew, by)
    return said.read_as(unit=crew.id)


def _accept_reply(incident: Incident, question: Question, said: Traffic, by: str) -> None:
    reading = said.reading
    crews = [incident.crews[unit] for unit in ((reading.unit,) if reading.unit else reading.units)]
    if not crews:
        raise Refused("say which unit it was")
    total = sum(crew.unit.crew for crew in crews)
    if len(crews) > 1 and reading.count not in (None, total):
        raise Refused(f"it says {reading.count}, and the board has {total} on those units; ask each for its PAR")
    if reading.count in (None, total):
        for crew in crews:
            if refusal := guards.objection((guards.news_seen,), incident, Reply(crew, said.moment, How.ACCEPTED, by)):
                raise Refused(refusal)
    questions.close(incident, question)
    traffic.act_on(incident, said.read_as(sure=True, speaker=reading.unit), by)
