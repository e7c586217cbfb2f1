"""Replies that were heard: a crew's own, a supervisor's, and those that must go to a person."""

from dataclasses import replace

from parvoice._grammar.reading import Reading
from parvoice._incident import pars, staffing
from parvoice._incident.crew import Crew, place_text
from parvoice._incident.incident import Incident, Traffic
from parvoice._incident.pars import Reply

_READ_BACK_S = 30


def _note_omissions(incident: Incident, unit: str, reading: Reading) -> None:
    given = {
        "count": reading.count,
        "task": reading.task,
        "floor": reading.floor or reading.area,
        "side": reading.side,
        "location": place_text(reading.floor, reading.area, reading.side) or None,
        "air": reading.air_psi or reading.air_percent,
    }
    if left_out := [item for item in incident.policy.reply_carries if given[item] is None]:
        incident.depart("reply_carries", unit, f"The reply left out: {', '.join(left_out)}.")


def _own_reply(incident: Incident, crew: Crew, reading: Reading, reply: Reply) -> None:
    if crew.state == "away":
        staffing.arrive(incident, crew)
    incident.last_reply = (incident.now, crew.unit.id)
    if pars.take(incident, crew, reply):
        _note_omissions(incident, crew.unit.id, reading)


def _supervisor_report(incident: Incident, reading: Reading, reply: Reply) -> str | None:
    """Returns why a person must look at it, if one must."""
    speaker = incident.crews.get(reading.speaker or "")
    post = (speaker.post if speaker.supervises else None) if speaker else reading.speaker
    crews = incident.crews_at(post)
    if not reading.units:
        if len(crews) != 1 or not (crews[0].supervises or (post or "").endswith("Group")):
            return "it names no unit"
        _own_reply(incident, crews[0], reading, reply)  # a lone crew that goes by its task or its division
        return None
    doubt = None
    for unit in reading.units:
        answer = incident.answer(unit)
        if incident.crews[unit] not in crews:
            doubt = f"the board does not show {incident.name(unit)} under this speaker"
        elif answer and answer.state in ("short", "over", "missing") and reading.count is None:
            doubt = f"{incident.name(unit)} itself said otherwise"
        else:
            pars.take(incident, incident.crews[unit], replace(reply, how="supervisor", by=reading.speaker or ""))
    return doubt


def take(incident: Incident, traffic: Traffic, by: str) -> None:
    """A reading that is sure, or that a person has accepted."""
    reading, crew = traffic.reading, incident.crews.get(traffic.reading.unit or "")
    reply = Reply(traffic.at_s, "radio" if by == "radio" else "accepted", by, reading.count, reading.members)
    if "par_report" not in reading.topics:
        if "present" in reading.topics and crew and incident.par and incident.par.by_name:
            pars.take(incident, crew, replace(reply, count=None, claims_all=False))
    elif crew:
        _own_reply(incident, crew, reading, reply)
    elif by != "radio":
        for unit in reading.units:
            pars.take(incident, incident.crews[unit], replace(reply, count=None))
    elif (doubt := _supervisor_report(incident, reading, reply)) and incident.par:
        offer(incident, traffic.read_as(doubt=doubt))


def _candidates(incident: Incident, reading: Reading) -> tuple[str, ...]:
    """Whose reply a doubtful one may be. This only chooses what a person is asked."""
    if reading.unit or reading.units or reading.call_sign:
        return (reading.unit,) if reading.unit else reading.units
    crews = incident.crews_at(reading.speaker) if incident.policy.supervisors_answer else []
    called = incident.lately(incident.policy.reply_seconds, incident.last_called)
    return tuple(crew.unit.id for crew in crews) or ((called,) if called else ())


def offer(incident: Incident, traffic: Traffic) -> None:
    """Put a doubtful reading to a person."""
    traffic, is_reply = traffic.read_as(sure=False), "par_report" in traffic.reading.topics
    units = _candidates(incident, traffic.reading) if is_reply else ()
    for unit in units:
        pars.hint(incident, unit)
    if len(units) == 1:
        traffic, count, crew = (
            traffic.read_as(unit=units[0], units=()),
            traffic.reading.count,
            incident.crews[units[0]].unit.crew,
        )
        if (answer := incident.answer(units[0])) and answer.valid and count is not None and count < crew:
            incident.alert("short_count", units[0], f"possibly {count} of {crew}")
    incident.offers[traffic.seq] = traffic.read_as(units=units) if len(units) > 1 else traffic

    def expire() -> None:
        if not (is_reply and incident.par):
            incident.offers.pop(traffic.seq, None)

    incident.later(incident.policy.par_limit_minutes * 60, expire)


def read_back(incident: Incident, reading: Reading) -> None:
    unit = reading.unit or incident.lately(_READ_BACK_S, incident.last_reply, incident.last_called)
    answer = incident.pars[-1].answers.get(unit or "") if incident.pars and not reading.call_sign else None
    if unit and answer:
        pars.hint(incident, unit)
        answer.read_back = True
        differs = reading.count not in (None, incident.crews[unit].unit.crew)
        if differs and reading.sure and answer.valid and incident.now - (answer.answered_s or 0) < _READ_BACK_S:
            incident.alert("discrepancy", unit, f"Command read back {reading.count}")


def awaited(incident: Incident) -> str | None:
    """The unit that has just been called, and has yet to answer."""
    called = incident.lately(incident.policy.reply_seconds, incident.last_called)
    return called if (answer := incident.answer(called)) and answer.awaited else None


def is_status_reply(incident: Incident, reading: Reading) -> bool:
    """A task and a place, from the unit just called, under a policy that asks for those. It does not say "PAR"."""
    if not reading.unit or not awaited(incident) == reading.unit == reading.speaker:
        return False
    said_where = reading.task or place_text(reading.floor, reading.area, reading.side)
    return bool(said_where) and "task" in incident.policy.reply_carries and "standby" not in reading.topics
