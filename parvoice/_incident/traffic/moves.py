"""Carrying out what the conversation shows of each unit. One transmission may move several."""

from contextlib import suppress
from dataclasses import replace

from parvoice._grammar.reading import Move, Reading
from parvoice._grammar.topic import Kind, Topic
from parvoice._incident import duty
from parvoice._incident.crews import staffing, zone
from parvoice._incident.par import calls
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.facts import Place
from parvoice._incident.state.incident import Asks, Incident, Refused, Traffic
from parvoice._incident.state.states import Duty
from parvoice._incident.stored.actions import Assign, SetDuty, SetRole, Tag
from parvoice._incident.traffic import answers, questions

_TOPIC_OF_GOOD_NEWS = {"out": Topic.TAG_OUT, "rehab": Topic.REHAB, "release": Topic.RELEASED, "par": Topic.PAR_REPORT}


def _place(to: str) -> Place:
    if to.isdigit():
        return Place(floor=int(to))
    return Place(side=to) if len(to) == 1 else Place(area=to)


def _assign(incident: Incident, crew: Crew, place: Place) -> None:
    if crew.state is Duty.ASSIGNED and crew.facts.place.updated_by(place) == crew.facts.place:
        return  # the grammar has just put it there, and may know more of the place
    where = {"floor": place.floor, "side": place.side, "area": place.area}
    staffing.assign(incident, crew, Assign.model_validate({"unit": crew.id, **where}))


def _give_role(incident: Incident, crew: Crew, role: str) -> None:
    incident.goes_by[role] = crew.id
    if role == "RIT":
        staffing.set_role(incident, SetRole(role="rescue_team", holder=crew.id))
    elif role.startswith("Division"):
        staffing.assign(incident, crew, Assign(unit=crew.id, post=role, supervises=True))


def _go_in(incident: Incident, crew: Crew) -> None:
    """It leaves no tags, as the words do not say how many went."""
    if crew.state is not Duty.ASSIGNED and not crew.tags:
        staffing.assign(incident, crew, Assign(unit=crew.id))
    duty.note_inside(incident, crew)


def _carry_out(incident: Incident, crew: Crew, move: Move) -> None:
    match move.what:
        case "arrive" if crew.has_yet_to_come:
            duty.arrive(incident, crew)
        case "command":
            staffing.set_role(incident, SetRole(role="command", holder=crew.id))
        case "role":
            _give_role(incident, crew, move.to or "")
        case "assign":
            _assign(incident, crew, _place(move.to or ""))
        case "in":
            _go_in(incident, crew)
        case "out" if crew.may_be_inside or crew.has_yet_to_come:
            duty.arrive(incident, crew)
            zone.tag_out(incident, crew, Tag(type="tag_out", unit=crew.id))
        case "rehab" if crew.state is not Duty.REHAB:
            staffing.set_duty(incident, crew, SetDuty(unit=crew.id, duty="rehab"))
        case "call":
            calls.call(incident, crew.id)


def _read_as(traffic: Traffic, alone: Reading) -> Traffic:
    """As a reading of its own, so that a person can accept it for one unit alone."""
    return traffic.read_as(**{name: getattr(alone, name) for name in Reading.__slots__})


def _take_report(incident: Incident, crew: Crew, move: Move, traffic: Traffic) -> None:
    """One crew's part of a report for several. The board decides whether the speaker is its supervisor."""
    whole, count = traffic.reading, int(move.to) if move.to else None
    claim = Reading(text=whole.text, sure=True, kind=Kind.PAR_REPORT, topics=(Topic.PAR_REPORT,), count=count)
    answers.take(incident, _read_as(traffic, replace(claim, speaker=whole.speaker, units=(crew.id,))), answers.BY_RADIO)


def _offer(incident: Incident, crew: Crew, move: Move, traffic: Traffic) -> None:
    topic, whole = _TOPIC_OF_GOOD_NEWS[move.what], traffic.reading
    if whole.unit == crew.id and topic in whole.topics:  # the grammar has it too, and has acted or asked
        return
    alone = Reading(text=whole.text, sure=False, topics=(topic,), doubt="only the conversation suggests it")
    offer = _read_as(traffic, alone)
    if topic is Topic.PAR_REPORT:
        count = int(move.to) if move.to else None
        if (answer := incident.answer(crew.id)) is None or answer.awaited or count not in (None, crew.unit.crew):
            answers.doubtful_reply(incident, offer.read_as(kind=Kind.PAR_REPORT, units=(crew.id,), count=count))
    elif topic is Topic.RELEASED:
        if crew.on_scene:
            questions.ask(incident, Asks.RELEASE, offer.read_as(unit=crew.id))
    elif crew.may_be_inside:
        questions.ask(incident, Asks.WORDS, offer.read_as(unit=crew.id, speaker=crew.id))


def apply(incident: Incident, traffic: Traffic, *, beside_bad_news: bool) -> None:
    """Good news never hides bad news of the same transmission."""
    for move in traffic.reading.moves:
        crew = incident.crews.get(move.unit)
        if not crew or (beside_bad_news and move.what in _TOPIC_OF_GOOD_NEWS):
            continue
        if not move.sure:
            _offer(incident, crew, move, traffic)
        elif move.what == "par":
            _take_report(incident, crew, move, traffic)
        else:
            with suppress(Refused):  # such as rehab for a crew whose tags are still held
                _carry_out(incident, crew, move)
