"""What a transmission does to the incident. Its bad news comes first, and all of it counts."""

from pydantic import ValidationError

from parvoice._grammar.effects import TAKES_OUT
from parvoice._grammar.reading import Move, Reading
from parvoice._grammar.topic import Kind, Topic
from parvoice._incident import bad_news, duty
from parvoice._incident.bad_news import Searches, Withdraws
from parvoice._incident.crews import zone
from parvoice._incident.emergencies import escalation, rescue
from parvoice._incident.par import calls, par_cycle
from parvoice._incident.rules import asked
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.facts import AirSupply, Place
from parvoice._incident.state.incident import Asks, Incident, Refused, Traffic
from parvoice._incident.state.search_records import Report
from parvoice._incident.state.states import Duty, ParState
from parvoice._incident.stored.actions import SetLevel
from parvoice._incident.traffic import alarms, answers, moves, orders, progress, questions, spotting

_WORTH_ASKING = frozenset(
    [Topic.ANNOUNCEMENT, Topic.PAR_DONE, Topic.PRESENT, Topic.ARRIVED, *progress.TOPICS, *orders.TOPICS]
)
_NOT_AT_WORK = (TAKES_OUT - {Topic.RESTED}) | {Topic.RESPONDING}  # a crew that has rested may be going back in
_ON_SCENE = frozenset([Topic.ARRIVED, Topic.TAG_IN])
_GIVES_ITS_PLACE = frozenset([Topic.PAR_REPORT, Topic.MOVING, Topic.TAG_IN])
_PART_OF_A_PAR = frozenset(
    [Topic.STANDBY, Topic.PAR_DONE, Topic.PRESENT, Topic.UNKNOWN_UNIT, Topic.TRAFFIC_OVER, Topic.DISREGARD]
)


def hear(incident: Incident, traffic: Traffic, *, dismissed: bool) -> None:
    """`dismissed` says that a person has since listened to it, and ruled out the hazard that it seemed to report."""
    if traffic.heard.own:
        return
    traffic = _for_this_board(incident, traffic)
    if not traffic.heard.overheard:
        _bring_back(incident, traffic.reading)
    reports = alarms.hear(incident, traffic, dismissed=dismissed)
    if not incident.is_open:
        return
    if traffic.heard.overheard:
        if Topic.PAR_REPORT in traffic.reading.topics:  # a wrong count is bad news too
            answers.doubtful_reply(incident, traffic, worth_asking=False)
        return
    if _is_from_a_stranger(traffic.reading, reports):
        alert = escalation.carry_out(incident, Report(bad_news.UNLISTED_UNIT, None, traffic.reading.call_sign or ""))
        questions.ask(incident, Asks.UNLISTED, _without_contradicted(incident, traffic, reports), alert)
    _the_rest(incident, traffic, reports)
    _note_who_is_inside(incident, traffic.reading)
    moves.apply(incident, traffic, beside_bad_news=_contradicts_a_reply(reports))


def _for_this_board(incident: Incident, traffic: Traffic) -> Traffic:
    """A unit that it names may not be on the board: not yet added, or taken off by an undo. It is then a stranger."""
    reading = traffic.reading
    if any(unit not in incident.crews for unit in reading.units):
        known = tuple(unit for unit in reading.units if unit in incident.crews)
        traffic = traffic.read_as(units=known, sure=False, doubt="it names a unit that is not on the board")
    if reading.unit is None or reading.unit in incident.crews:
        return traffic
    topics = tuple(Topic.UNKNOWN_UNIT.value if topic == Topic.PAR_REPORT else topic for topic in reading.topics)
    speaker = None if reading.speaker == reading.unit else reading.speaker
    return traffic.read_as(unit=None, call_sign=reading.unit, speaker=speaker, members=(), topics=topics)


def _bring_back(incident: Incident, reading: Reading) -> None:
    """A released crew that speaks is still here, unless it only says that it is leaving."""
    crew = incident.crews.get(reading.speaker or "")
    if not crew or crew.state is not Duty.RELEASED or crew.merged_into or Topic.RELEASED in reading.topics:
        return
    if incident.is_open and not incident.recorded_in_format_1:
        duty.arrive(incident, crew)


def _note_who_is_inside(incident: Incident, reading: Reading) -> None:
    """Doubt runs towards being inside, so an unsure word keeps the clock running too."""
    crew = incident.crews.get(reading.unit or "")
    if not crew or _is_command_talking(incident, crew, reading) or not _puts_it_inside(reading):
        return
    if crew.has_yet_to_come and reading.sure and reading.speaker == crew.id:  # it never said that it had arrived
        duty.arrive(incident, crew)
    if crew.on_scene:
        duty.note_inside(incident, crew)


def _is_command_talking(incident: Incident, crew: Crew, reading: Reading) -> bool:
    """A chief who has command, or is taking it, speaks of where the fire and the others are."""
    takes_command = Move(crew.id, "command") in reading.moves and asked.rides_without_a_company(crew)
    return bool(reading.named_by) and (takes_command or rescue.is_in_charge(incident, crew.id))


def _puts_it_inside(reading: Reading) -> bool:
    """By the crew's own word, or by an order to it."""
    if reading.speaker != reading.unit and Topic.ASSIGNMENT not in reading.topics:
        return False
    if Topic.TAG_IN in reading.topics and not reading.sure:  # a sure one leaves tags, which say more
        return True
    return _NOT_AT_WORK.isdisjoint(reading.topics) and duty.is_inside_work(Place.said_in(reading), reading.task)


def _is_from_a_stranger(reading: Reading, reports: list[Report]) -> bool:
    if not reading.call_sign or reading.unit:
        return False
    is_here = reading.sure and (not _ON_SCENE.isdisjoint(reading.topics) or _puts_it_inside(reading))
    in_trouble = any(report.call_sign and report.news.searches is Searches.YES for report in reports)
    return Topic.UNKNOWN_UNIT in reading.topics or is_here or in_trouble


def _contradicts_a_reply(reports: list[Report]) -> bool:
    """A reply that is taken back may come with the new one."""
    others = (report.news for report in reports if report.news is not bad_news.TAKEN_BACK)
    return any(news.withdraws is not Withdraws.NOBODY for news in others)


def _without_contradicted(incident: Incident, traffic: Traffic, reports: list[Report]) -> Traffic:
    """Good news never hides bad news of the same transmission: "we are out, minus one" tags nobody out."""
    if any(report.news.searches is Searches.YES for report in reports):
        traffic = traffic.without(*TAKES_OUT, Topic.END_TRACKING)
    if _contradicts_a_reply(reports):
        traffic = traffic.without(Topic.PAR_REPORT, Topic.PRESENT, Topic.UNKNOWN_UNIT)
    if incident.held.seq == traffic.seq:
        traffic = traffic.without(Topic.TRAFFIC_OVER)
    return traffic


def _the_rest(incident: Incident, heard: Traffic, reports: list[Report]) -> None:
    """All that is not bad news."""
    par = incident.par
    traffic = _ask_before_releasing(incident, _without_contradicted(incident, heard, reports))
    if Topic.MERGE in traffic.reading.topics and not incident.recorded_before_format_3:
        traffic = traffic.read_as(sure=False)  # a merge releases a unit, so it too is put to a person
    reading = traffic.reading
    if Topic.READBACK in reading.topics:
        answers.read_back(incident, reading)
    if Topic.PAR_REPORT in heard.reading.topics and Topic.PAR_REPORT not in reading.topics:
        answers.doubtful_reply(incident, heard, worth_asking=False)
    if reading.sure:
        act_on(incident, traffic, answers.BY_RADIO)
        if par and par.state is ParState.OPEN and not reports:
            _during_a_par(incident, traffic)
        return
    if Topic.DEFENSIVE in reading.topics:  # it may be so, and a PAR costs little
        progress.call_for_par_on_change(incident, Topic.DEFENSIVE)
    if Topic.PAR_REPORT in reading.topics:
        answers.doubtful_reply(incident, traffic)
    elif _is_worth_asking(reading) and not _contradicts_a_reply(reports):
        questions.ask(incident, Asks.WORDS, traffic)


def _is_worth_asking(reading: Reading) -> bool:
    """Not so an order to a place, if the conversation has already put the crew there."""
    is_placed = any(move.unit == reading.unit and move.what == "assign" for move in reading.moves)
    topics = _WORTH_ASKING.intersection(reading.topics)
    return bool(topics - {Topic.ASSIGNMENT} if is_placed else topics)


def _ask_before_releasing(incident: Incident, traffic: Traffic) -> Traffic:
    """A crew that is wrongly released is never asked again, and words about someone else sound just the same."""
    reading = traffic.reading
    if Topic.RELEASED not in reading.topics or incident.recorded_in_format_1:
        return traffic
    crew = incident.crews.get(reading.unit or "")
    if crew and crew.on_scene:
        questions.ask(incident, Asks.RELEASE, traffic)
    return traffic.without(Topic.RELEASED, Topic.ASSIGNMENT)


def act_on(incident: Incident, traffic: Traffic, by: str) -> None:
    """Carry out the good and the ordinary news of a sure reading, or of one that a person has accepted."""
    reading = traffic.reading
    crew = incident.crews.get(reading.unit or "")
    by_command = reading.speaker in (None, *spotting.IN_CHARGE, incident.roles.get("command"))
    for what in progress.TOPICS:
        if what in reading.topics:
            progress.declare(incident, what, by_command=by_command)
    if crew and Topic.ARRIVED in reading.topics:
        duty.arrive(incident, crew)
    _obey(incident, reading)
    if crew and reading.speaker == crew.id:
        _update_record(incident, crew, traffic)
    if Topic.PAR_REQUEST in reading.topics:
        _request(incident, reading)
    elif Topic.PAR_DONE in reading.topics:
        par_cycle.announced_complete(incident)
    answers.take(incident, traffic, by)


def _obey(incident: Incident, reading: Reading) -> None:
    try:
        for order in orders.spoken(reading):
            if not _lowers_the_level(incident, order):
                orders.carry_out(incident, order)
    except Refused as error:
        incident.alert(bad_news.NOT_APPLIED, reading.unit, str(error))
    except ValidationError:
        incident.alert(bad_news.NOT_APPLIED, reading.unit, "a name or a number is out of range")


def _lowers_the_level(incident: Incident, order: orders.Order) -> bool:
    """A second alarm means level II, and may be spoken of when the level is higher."""
    return isinstance(order, SetLevel) and order.level == 2 and incident.level == 3


def _update_record(incident: Incident, crew: Crew, traffic: Traffic) -> None:
    reading = traffic.reading
    zone.hear_who_is_at_the_rig(crew, reading)
    place_is_anothers = {Topic.MISSING, Topic.HAZARD_EVENT, Topic.TAG_OUT}.intersection(reading.topics)
    if (reading.task or _GIVES_ITS_PLACE.intersection(reading.topics)) and not place_is_anothers:
        crew.facts.learn(traffic.at_s, place=Place.said_in(reading), task=reading.task)
    if Topic.MOVING in reading.topics and Topic.PAR_REPORT not in reading.topics:
        duty.expect_own_par(incident, crew, "moved")
    if air := AirSupply.said_in(reading):
        crew.facts.learn(traffic.at_s, air=air)
        is_fresh = traffic.seq == incident.seq  # and not a reading from some time ago, which a person has accepted
        if is_fresh and not air.is_low(incident.policy):
            zone.settle_low_air(incident, crew)


def _request(incident: Incident, reading: Reading) -> None:
    """Calling one unit opens a PAR only if one is due."""
    called = [reading.unit] if reading.unit else [crew.id for crew in incident.crews_at(reading.post)]
    if Topic.ANNOUNCEMENT in reading.topics or (called and incident.clock.due and not incident.par):
        par_cycle.open_par(incident, reading.speaker or answers.BY_RADIO)
    for unit in called:
        calls.call(incident, unit, with_its_post=not reading.unit)


def _during_a_par(incident: Incident, traffic: Traffic) -> None:
    reading = traffic.reading
    if reading.kind not in (Kind.OTHER, Kind.ASSIGNMENT) or _PART_OF_A_PAR.intersection(reading.topics):
        return
    if answers.is_status_reply(incident, reading):
        doubt = "it does not say that all are accounted for"
        as_reply = traffic.read_as(kind=Kind.PAR_REPORT, topics=(Topic.PAR_REPORT,), count=None, doubt=doubt)
        answers.doubtful_reply(incident, as_reply)
    elif incident.policy.emergency_traffic_only:
        incident.depart("emergency_traffic_only", reading.unit, f"Other traffic during the PAR: {reading.text}")
