"""What a transmission does to the incident."""

from collections.abc import Callable
from dataclasses import replace

from pydantic import ValidationError

from parvoice._grammar.reading import Reading
from parvoice._incident import emergencies, orders, pars, staffing, zone
from parvoice._incident.actions import Action, Review, SetAir
from parvoice._incident.crew import Crew, place_text
from parvoice._incident.incident import Incident, Refused, Traffic
from parvoice._incident.pars import Reply

Act = Callable[[Incident, Action, str], None]
AFTERTHOUGHT_S = 10  # "correction, we do not have PAR", with no call sign, belongs to the crew that has just answered
_GRAVE = ("evacuate", "hazard_event")
_DECLARED = ("defensive", "offensive", "traffic_over", "under_control", "search_begun", "all_clear", "water_on_fire",
             "knocked_down", "end_tracking", "extend_tracking")  # fmt: skip
_WORTH_ASKING = frozenset(["par_report", "announcement", "par_done", *_GRAVE, *_DECLARED, *orders.TOPICS])


def _recent(incident: Incident, last: tuple[float, str] | None, seconds: float) -> str | None:
    return last[1] if last and incident.now - last[0] <= seconds else None


def _bad_news(incident: Incident, reading: Reading) -> None:
    """This counts whether or not the reading is sure."""
    topics, place = set(reading.topics), place_text(reading.floor, reading.area, reading.side)
    unit = reading.unit or (None if reading.call_sign else _recent(incident, incident.last_reply, AFTERTHOUGHT_S))
    if reading.unit and topics & {"mayday", "missing"} and "mayday_talk" not in topics:
        staffing.arrive(incident, incident.crews[reading.unit])
    if "mayday" in topics:
        emergencies.mayday(
            incident,
            reading.unit,
            reading.text,
            place,
            reading.members,
            sure=reading.sure,
            talk="mayday_talk" in topics,
        )
    elif "missing" in topics:
        unit = unit or (None if reading.call_sign else _recent(incident, incident.last_called, AFTERTHOUGHT_S))
        emergencies.missing(incident, unit, reading.members, reading.text, place)
    elif (
        unit
        and (reading.speaker in (None, unit))
        and (
            "disregard" in topics
            or ("correction" in topics and not (reading.sure and reading.unit) and topics & {"par_report", "standby"})
        )
    ):
        if (
            unit == _recent(incident, incident.last_reply, incident.policy.reply_seconds)
            or "par" in reading.text.lower()
        ):
            pars.withdraw(incident, incident.crews[unit])
    if "distress" in topics and "mayday" not in topics:
        incident.alert("distress", reading.unit, reading.text)
    if "low_air" in topics:
        incident.alert("low_air", reading.unit)
    if "channel_held" in topics:
        emergencies.declare(incident, "emergency_traffic", reading.unit)


def _update_board(incident: Incident, crew: Crew, reading: Reading) -> None:
    if place_text(reading.floor, reading.area, reading.side):
        moved = reading.floor not in (None, crew.floor) or reading.area not in (None, crew.area)
        crew.side = reading.side or (None if moved else crew.side)
        if reading.floor is not None or reading.area:
            crew.floor, crew.area = reading.floor, reading.area
    crew.task = reading.task or crew.task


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
    if pars.take(incident, crew, reply) and reply.claims_all:
        _note_omissions(incident, crew.unit.id, reading)
    incident.settle(crew.unit.id, "own_par")


def _post_crews(incident: Incident, post: str | None) -> list[Crew]:
    return [crew for crew in incident.crews.values() if post and crew.on_scene and crew.belongs_to(post)]


def _supervisor_report(incident: Incident, reading: Reading, reply: Reply) -> str | None:
    """Returns why a person must look at it, if one must."""
    speaker = incident.crews.get(reading.speaker or "")
    post = (speaker.post if speaker.supervises else None) if speaker else reading.speaker
    crews = _post_crews(incident, post)
    if not reading.units:
        if len(crews) != 1 or not (crews[0].supervises or (post or "").endswith("Group")):
            return "it names no unit"
        _own_reply(incident, crews[0], reading, reply)  # a lone crew that goes by its task or its division
        return None
    doubt = None
    for crew in (incident.crews[unit] for unit in reading.units):
        answer = incident.par.answers.get(crew.unit.id) if incident.par else None
        if crew not in crews:
            doubt = f"the board does not show {incident.name(crew.unit.id)} under this speaker"
        elif answer and answer.state in ("short", "over", "missing") and reading.count is None:
            doubt = f"{incident.name(crew.unit.id)} itself said otherwise"
        else:
            pars.take(incident, crew, replace(reply, how="supervisor", by=reading.speaker or ""))
    return doubt


def _candidates(incident: Incident, reading: Reading) -> tuple[str, ...]:
    """Whose reply a doubtful one may be. This only chooses what a person is asked."""
    if reading.unit or reading.units or reading.call_sign:
        return (reading.unit,) if reading.unit else reading.units
    crews = _post_crews(incident, reading.speaker) if incident.policy.supervisors_answer else []
    called = _recent(incident, incident.last_called, incident.policy.reply_seconds)
    return tuple(crew.unit.id for crew in crews) or ((called,) if called else ())


def _offer(incident: Incident, traffic: Traffic, doubt: str | None, units: tuple[str, ...] = ()) -> None:
    reading = traffic.heard.reading
    if "par_report" in reading.topics:
        units = _candidates(incident, reading)
    for unit in units:
        pars.hint(incident, unit)
        answer = incident.par.answers.get(unit) if incident.par else None
        if answer and answer.valid and len(units) == 1 and (reading.count or 99) < incident.crews[unit].unit.crew:
            incident.alert("short_count", unit, f"possibly {reading.count} of {incident.crews[unit].unit.crew}")
    asked = replace(
        reading,
        sure=False,
        doubt=doubt,
        unit=units[0] if len(units) == 1 else reading.unit,
        units=units if len(units) > 1 else () if units else reading.units,
    )
    incident.offers[traffic.seq] = replace(traffic, heard=traffic.heard.model_copy(update={"reading": asked}))
    incident.later(incident.policy.par_limit_minutes * 60, lambda: _expire(incident, traffic.seq))


def _expire(incident: Incident, seq: int) -> None:
    if seq in incident.offers and not (incident.par and incident.offers[seq].heard.reading.kind == "par_report"):
        del incident.offers[seq]


def _read_back(incident: Incident, reading: Reading) -> None:
    unit = reading.unit or (
        None
        if reading.call_sign
        else _recent(incident, incident.last_reply, 30) or _recent(incident, incident.last_called, 30)
    )
    answer = incident.pars[-1].answers.get(unit or "") if incident.pars else None
    if unit and answer:
        pars.hint(incident, unit)
        answer.read_back = True
        if (
            reading.sure
            and incident.par
            and answer.valid
            and reading.count not in (None, incident.crews[unit].unit.crew)
        ):
            incident.alert("discrepancy", unit, f"Command read back {reading.count}")


def _request(incident: Incident, reading: Reading) -> None:
    called = [reading.unit] if reading.unit else [c.unit.id for c in _post_crews(incident, reading.post)]
    if "announcement" in reading.topics or (called and incident.clock.due and not incident.par):
        pars.open_par(incident, reading.speaker or "radio")
    for unit in called:
        pars.call(incident, unit)


def _act_on(incident: Incident, traffic: Traffic, reading: Reading, by: str, act: Act) -> None:
    """Carry out a sure reading, or one that a person has accepted."""
    topics, crew = set(reading.topics), incident.crews.get(reading.unit or "")
    for what in (*_GRAVE, *_DECLARED):
        if what in topics:
            emergencies.declare(incident, what, reading.unit, reading.hazard)
    if crew and "arrived" in topics:
        staffing.arrive(incident, crew)
    try:
        for action in orders.spoken_actions(reading):
            act(incident, action, by)
    except (Refused, ValidationError) as error:
        incident.alert(
            "not_applied", reading.unit, str(error) if isinstance(error, Refused) else "a number is out of range"
        )
    if crew and reading.speaker == reading.unit and not topics & {"missing", "hazard_event", "tag_out"}:
        if topics & {"par_report", "moving", "tag_in", "mayday"} or (reading.task and "assignment" not in topics):
            _update_board(incident, crew, reading)
        if "moving" in topics and "par_report" not in topics:
            staffing.expect_own_par(incident, crew, "moved")
        if reading.air_psi is not None or reading.air_percent is not None:
            zone.set_air(incident, crew, SetAir(unit=crew.unit.id, psi=reading.air_psi, percent=reading.air_percent))
    if "par_request" in topics:
        _request(incident, reading)
    elif "par_done" in topics:
        pars.announced_complete(incident)
    if topics & {"mayday", "missing", "distress", *_GRAVE}:
        return
    reply = Reply(traffic.at_s, "radio" if by == "radio" else "accepted", by, reading.count, reading.members)
    if "par_report" in topics and crew:
        _own_reply(incident, crew, reading, reply)
    elif "par_report" in topics and by != "radio":
        for unit in reading.units:
            pars.take(incident, incident.crews[unit], replace(reply, count=None))
    elif "par_report" in topics and (doubt := _supervisor_report(incident, reading, reply)):
        _offer(incident, traffic, doubt)
    elif "present" in topics and crew and incident.par and incident.par.by_name:
        pars.take(incident, crew, replace(reply, count=None, claims_all=False))


def _is_status_reply(incident: Incident, reading: Reading) -> bool:
    """ "E-5 is operating a hose line on Division Charlie", said when called. It does not say that all are there."""
    said_where = reading.task or place_text(reading.floor, reading.area, reading.side)
    called = _recent(incident, incident.last_called, incident.policy.reply_seconds)
    return bool(
        said_where
        and called
        and called == reading.unit == reading.speaker
        and "task" in incident.policy.reply_carries
        and "standby" not in reading.topics
    )


def hear(incident: Incident, traffic: Traffic, act: Act) -> None:
    reading = traffic.heard.reading
    known = tuple(unit for unit in reading.units if unit in incident.crews)  # an undo can take a unit away
    reading = replace(reading, unit=reading.unit if reading.unit in incident.crews else None, units=known)
    traffic = (
        replace(traffic, heard=traffic.heard.model_copy(update={"reading": reading}))
        if reading != traffic.heard.reading
        else traffic
    )
    topics, par = set(reading.topics), incident.par
    if traffic.heard.own:
        return
    _bad_news(incident, reading)
    if "unreadable" in topics:
        incident.alert("unreadable", None, reading.doubt or "")
    if incident.ended_s is not None:
        return
    if "readback" in topics:
        _read_back(incident, reading)
    if "unknown_unit" in topics and par:
        incident.alert("unknown_unit", None, reading.call_sign or "")
    if "mayday_over" in topics and incident.active_maydays:
        incident.alert("mayday_called_off", reading.unit)
    if reading.sure:
        _act_on(incident, traffic, reading, "radio", act)
    elif (
        topics & _WORTH_ASKING
        and (par or reading.kind != "par_report")
        and reading.kind not in ("mayday", "par_negative")
    ):
        _offer(incident, traffic, reading.doubt)
        if topics & set(_GRAVE):
            incident.alert("possible_hazard", reading.unit, reading.text)
    if par and par.state == "open" and reading.kind in ("other", "assignment") and reading.sure:
        if (
            _is_status_reply(incident, reading)
            and reading.unit
            and par.answers.get(reading.unit)
            and par.answers[reading.unit].awaited
        ):
            as_reply = replace(reading, kind="par_report", topics=("par_report",))
            _offer(
                incident,
                replace(traffic, heard=traffic.heard.model_copy(update={"reading": as_reply})),
                "it does not say that all are accounted for",
            )
        elif incident.policy.emergency_traffic_only and not topics & {
            "standby",
            "par_done",
            "present",
            "unknown_unit",
            "low_air",
            "traffic_over",
        }:
            incident.depart("emergency_traffic_only", reading.unit, f"Other traffic during the PAR: {reading.text}")


def review(incident: Incident, action: Review, by: str, act: Act) -> None:
    if not (offer := incident.offers.get(action.target)):
        raise Refused("that reading has already been settled")
    reading = offer.heard.reading
    if action.unit:
        reading = replace(
            reading,
            unit=incident.crew(action.unit).unit.id,
            units=(),
            members=reading.members if action.unit == reading.unit else (),
        )
    if action.count is not None:
        reading = replace(reading, count=action.count)
    if action.type == "accept" and reading.kind == "par_report" and not (reading.unit or reading.units):
        raise Refused("say which unit it was")
    del incident.offers[action.target]
    incident.reviews[action.target] = (
        "dismissed" if action.type == "dismiss" else "corrected" if reading != offer.heard.reading else "accepted"
    )
    if action.type == "accept":
        speaker = reading.unit if reading.kind == "par_report" else reading.speaker
        _act_on(incident, offer, replace(reading, sure=True, speaker=speaker), by or "console", act)
