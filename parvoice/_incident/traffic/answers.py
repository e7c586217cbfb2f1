"""Replies that were heard: a crew's own, a supervisor's, a read-back, and those that must go to a person."""

from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Topic
from parvoice._incident import bad_news, duty
from parvoice._incident.emergencies import escalation
from parvoice._incident.par import calls, par_cycle
from parvoice._incident.rules import guards
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.facts import AirSupply, Place
from parvoice._incident.state.incident import Asks, Incident, OnAir, Traffic
from parvoice._incident.state.par import How, Reply
from parvoice._incident.state.search_records import Report
from parvoice._incident.traffic import questions, sure_replies

BY_RADIO = "radio"  # in place of a person's name
LEFT_OUT = "The reply left out: "  # and then the details, with commas between
AFTERTHOUGHT_S = 10  # "correction, we do not have PAR", with no call sign, is from the crew that was just on the air


def take(incident: Incident, traffic: Traffic, by: str) -> None:
    """A reading that is sure, or that a person has accepted."""
    reading, crew = traffic.reading, incident.crews.get(traffic.reading.unit or "")
    how = How.RADIO if by == BY_RADIO else How.ACCEPTED
    if Topic.PAR_REPORT not in reading.topics:
        if Topic.PRESENT in reading.topics and crew and incident.par and incident.par.by_name:
            sure_replies.take(incident, Reply(crew, traffic.moment, how, by, None, reading.members, claims_all=False))
    elif crew:
        _own_reply(incident, Reply(crew, traffic.moment, how, by, reading.count, reading.members), reading)
    elif by != BY_RADIO:
        count = reading.count if len(reading.units) == 1 else None  # for several, it was their total
        for unit in reading.units:
            _second_hand(incident, Reply(incident.crews[unit], traffic.moment, how, by, count, first_hand=False))
    elif doubt := _supervisor_report(incident, traffic):
        doubtful_reply(incident, traffic.read_as(doubt=doubt))


def _own_reply(incident: Incident, reply: Reply, reading: Reading) -> None:
    crew = reply.crew
    if crew.has_yet_to_come:
        duty.arrive(incident, crew)
    incident.last_reply = OnAir(incident.now, crew.id)
    if sure_replies.take(incident, reply):
        _note_omissions(incident, crew.id, reading)


def _note_omissions(incident: Incident, unit: str, reading: Reading) -> None:
    place = Place.said_in(reading)
    given = {
        "count": reading.count is not None,
        "task": reading.task is not None,
        "floor": place.has_level,
        "side": place.side is not None,
        "location": bool(place),
        "air": bool(AirSupply.said_in(reading)),
    }
    if left_out := [item for item in incident.policy.reply_carries if not given[item]]:
        incident.depart("reply_carries", unit, f"{LEFT_OUT}{', '.join(left_out)}.")


def _second_hand(incident: Incident, reply: Reply) -> None:
    """Where the crew has said otherwise, a person is told that the two disagree."""
    if not reply.miscounts and not guards.not_overruling(incident, reply):
        incident.alert(bad_news.BOARD_DISAGREES, reply.crew.id, "Its supervisor reported PAR")
    sure_replies.take(incident, reply)


def _post_of_speaker(incident: Incident, reading: Reading) -> str | None:
    speaker = incident.crews.get(reading.speaker or "")
    if speaker is None:
        return reading.speaker
    return speaker.post if speaker.supervises else None


def _goes_by_its_post(crew: Crew, post: str, count: int | None) -> bool:
    """Whether the only crew at a post is the one speaking. A place or a task that it merely spoke of is not enough."""
    if crew.was_given(post):
        return crew.supervises or post.endswith("Group")
    return crew.was_given_the_task_of(post) and count is not None


def _supervisor_report(incident: Incident, traffic: Traffic) -> str | None:
    """Returns why a person must look at it, if one must."""
    reading = traffic.reading
    post = _post_of_speaker(incident, reading)
    crews = incident.crews_at(post)

    def reply_for(crew: Crew, how: How, by: str) -> Reply:
        return Reply(crew, traffic.moment, how, by, reading.count, reading.members, first_hand=False)

    if not reading.units:
        if len(crews) != 1 or not _goes_by_its_post(crews[0], post or "", reading.count):
            return "it names no unit"
        if crews[0].in_doubt and reading.count in (None, crews[0].unit.crew):
            return f"{incident.name(crews[0].id)} itself said otherwise"
        _own_reply(incident, reply_for(crews[0], How.RADIO, BY_RADIO), reading)
        return None
    doubt = None
    for unit in reading.units:
        if incident.crews[unit] in crews:
            _second_hand(incident, reply_for(incident.crews[unit], How.SUPERVISOR, reading.speaker or ""))
        else:
            doubt = f"the board does not show {incident.name(unit)} under this speaker"
    return doubt


def _candidates(incident: Incident, reading: Reading) -> tuple[str, ...]:
    """Whose reply a doubtful one may be. This never confirms anyone: it chooses what a person is asked."""
    if reading.unit:
        return (reading.unit,)
    if reading.units or reading.call_sign:
        return reading.units
    if crews := incident.crews_at(reading.speaker):
        return tuple(crew.id for crew in crews)
    correcting = Topic.CORRECTION in reading.topics or Topic.RETRACTION in reading.topics
    if correcting and (unit := incident.lately(AFTERTHOUGHT_S, incident.last_reply)):
        return (unit,)
    called = incident.lately(incident.policy.reply_seconds, incident.last_called)
    return (called,) if called else ()


def _doubt_the_count(incident: Incident, crews: list[Crew], count: int | None) -> list[Alert]:
    """Doubt runs towards bad news: a count that may be wrong withdraws what the crew said before."""
    if len(crews) == 1:
        count = crews[0].with_those_at_the_rig(count)
    total = sum(crew.unit.crew for crew in crews)
    if count is None or count == total or all(count == crew.unit.crew for crew in crews):
        return []
    if count < total:
        reports = [Report(bad_news.POSSIBLY_SHORT, crew.id, f"possibly {count} of {total}") for crew in crews]
    else:
        confirmed = [crew for crew in crews if crew.stands_confirmed]
        reports = [Report(bad_news.OTHER_COUNT, crew.id, f"It may have said {count}") for crew in confirmed]
    return [escalation.carry_out(incident, report) for report in reports]


def doubtful_reply(incident: Incident, traffic: Traffic, *, worth_asking: bool = True) -> None:
    """With other bad news beside it, it is not worth asking about, as it could account for nobody."""
    traffic = traffic.read_as(sure=False)
    units = _candidates(incident, traffic.reading)
    alerts = _doubt_the_count(incident, [incident.crews[unit] for unit in units], traffic.reading.count)
    for unit in units:
        par_cycle.ask_after_all(incident, unit)
        par_cycle.hint(incident, unit)
    is_own_word = len(units) == 1 and not traffic.reading.units  # a report for others stays one, even if accepted
    traffic = traffic.read_as(unit=units[0]) if is_own_word else traffic.read_as(units=units)
    if worth_asking and (incident.par or alerts):
        questions.ask(incident, Asks.REPLY, traffic, *alerts)


def read_back(incident: Incident, reading: Reading) -> None:
    """It accounts for nobody. A count in it that is not the crew's is bad news, as the reply may have been missed."""
    if reading.call_sign and not reading.unit:
        return
    unit = reading.unit or incident.lately(sure_replies.READ_BACK_S, incident.last_reply, incident.last_called)
    if not unit:
        return
    crew = incident.crews[unit]
    par_cycle.hint(incident, unit)
    if incident.last_par and unit in incident.last_par.answers:
        incident.last_par.answers[unit].read_back = True
    already_known = reading.count in (None, crew.unit.crew, crew.count) or Topic.MISSING in reading.topics
    if already_known:
        return
    if crew.stands_confirmed and incident.now - crew.confirmations[-1] < sure_replies.READ_BACK_S:
        escalation.carry_out(incident, Report(bad_news.OTHER_COUNT, unit, f"Command read back {reading.count}"))
    else:
        _doubt_the_count(incident, [crew], reading.count)


def is_status_reply(incident: Incident, reading: Reading) -> bool:
    """A task and a place, from the unit just called, under a policy that asks for those. It does not say "PAR"."""
    if not reading.unit or not calls.awaited(incident) == reading.unit == reading.speaker:
        return False
    said_where = bool(reading.task or Place.said_in(reading))
    return said_where and "task" in incident.policy.reply_carries
