"""What a transmission does to the incident."""

from collections.abc import Callable

from pydantic import ValidationError

from parvoice._grammar.reading import Reading
from parvoice._incident import answers, emergencies, orders, pars, staffing, zone
from parvoice._incident.actions import Action, Review, SetAir
from parvoice._incident.crew import Crew, place_text
from parvoice._incident.incident import Incident, Refused, Traffic

Act = Callable[[Incident, Action, str], None]
AFTERTHOUGHT_S = 10  # "correction, we do not have PAR", with no call sign, is from the crew that was just on the air
_GRAVE = ("evacuate", "hazard_event")
_DECLARED = (
    "defensive offensive traffic_over under_control search_begun all_clear water_on_fire knocked_down end_tracking "
    "extend_tracking"
).split()
_WORTH_ASKING = frozenset(["par_report", "announcement", "par_done", *_GRAVE, *_DECLARED, *orders.TOPICS])
_PART_OF_A_PAR = frozenset("standby par_done present unknown_unit low_air traffic_over disregard".split())


def _takes_back(incident: Incident, reading: Reading, unit: str) -> bool:
    """A "disregard", or a correction that is not itself a sure reply."""
    topics = set(reading.topics)
    corrects = "correction" in topics and topics & {"par_report", "standby"} and not (reading.sure and reading.unit)
    if reading.speaker not in (None, unit) or not (corrects or "disregard" in topics):
        return False
    return unit == incident.lately(incident.policy.reply_seconds, incident.last_reply) or "par" in reading.text.lower()


def _bad_news(incident: Incident, reading: Reading) -> None:
    """This counts whether or not the reading is sure."""
    topics, place = set(reading.topics), place_text(reading.floor, reading.area, reading.side)
    talk, just_on_air = (
        "mayday_talk" in topics,
        incident.lately(AFTERTHOUGHT_S, incident.last_reply, incident.last_called),
    )
    if "correction" in topics:
        just_on_air = incident.lately(AFTERTHOUGHT_S, incident.last_reply) or just_on_air
    unit = reading.unit or (None if reading.call_sign else just_on_air)
    if reading.unit and topics & {"mayday", "missing"} and not talk:
        staffing.arrive(incident, incident.crews[reading.unit])
    if "mayday" in topics:
        emergencies.mayday(incident, reading.unit, reading.text, place, reading.members, sure=reading.sure, talk=talk)
    elif "missing" in topics:
        emergencies.missing(incident, unit, reading.members, reading.text, place)
    elif (
        "denial" in topics
        and (asked := answers.awaited(incident))
        and reading.unit in (None, asked)
        and not reading.call_sign
    ):
        emergencies.missing(incident, asked, text=reading.text)  # a plain "negative", when asked for a PAR
    elif unit and _takes_back(incident, reading, unit):
        pars.withdraw(incident, incident.crews[unit])
    if "distress" in topics and "mayday" not in topics:
        incident.alert("distress", reading.unit, reading.text)
    if "low_air" in topics:
        incident.alert("low_air", reading.unit)
    if "channel_held" in topics:
        emergencies.declare(incident, "emergency_traffic", reading.unit)
    if "unreadable" in topics:
        incident.alert("unreadable", None, reading.doubt or "")


def _own_news(incident: Incident, crew: Crew, reading: Reading) -> None:
    """Where a crew says that it is, and its air."""
    topics = set(reading.topics)
    if topics & {"par_report", "moving", "tag_in", "mayday"} or reading.task:
        if reading.floor is not None or reading.area:
            moved = (reading.floor, reading.area) != (crew.floor, crew.area) and (crew.floor is not None or crew.area)
            crew.floor, crew.area, crew.side = reading.floor, reading.area, None if moved else crew.side
        crew.side, crew.task = reading.side or crew.side, reading.task or crew.task
    if "moving" in topics and "par_report" not in topics:
        staffing.expect_own_par(incident, crew, "moved")
    if reading.air_psi is not None or reading.air_percent is not None:
        zone.set_air(incident, crew, SetAir(unit=crew.unit.id, psi=reading.air_psi, percent=reading.air_percent))


def _request(incident: Incident, reading: Reading) -> None:
    """Calling one unit opens a PAR only if one is due."""
    called = [reading.unit] if reading.unit else [crew.unit.id for crew in incident.crews_at(reading.post)]
    if "announcement" in reading.topics or (called and incident.clock.due and not incident.par):
        pars.open_par(incident, reading.speaker or "radio")
    for unit in called:
        pars.call(incident, unit)


def _act_on(incident: Incident, traffic: Traffic, by: str, act: Act) -> None:
    """Carry out a sure reading, or one that a person has accepted."""
    reading = traffic.reading
    topics, crew = set(reading.topics), incident.crews.get(reading.unit or "")
    for what in (*_GRAVE, *_DECLARED):
        if what in topics:
            emergencies.declare(incident, what, reading.unit, reading.hazard)
    if crew and "arrived" in topics:
        staffing.arrive(incident, crew)
    try:
        for action in orders.spoken_actions(reading):
            act(incident, action, by)
    except Refused as error:
        incident.alert("not_applied", reading.unit, str(error))
    except ValidationError:
        incident.alert("not_applied", reading.unit, "a name or a number is out of range")
    if crew and reading.speaker == reading.unit and not topics & {"missing", "hazard_event", "tag_out"}:
        _own_news(incident, crew, reading)
    if "par_request" in topics:
        _request(incident, reading)
    elif "par_done" in topics:
        pars.announced_complete(incident)
    if not topics & {"mayday", "missing", "distress", *_GRAVE}:
        answers.take(incident, traffic, by)


def _during_a_par(incident: Incident, traffic: Traffic) -> None:
    reading = traffic.reading
    if not reading.sure or reading.kind not in ("other", "assignment") or _PART_OF_A_PAR.intersection(reading.topics):
        return
    if answers.is_status_reply(incident, reading):
        doubt = "it does not say that all are accounted for"
        answers.offer(incident, traffic.read_as(kind="par_report", topics=("par_report",), doubt=doubt))
    elif incident.policy.emergency_traffic_only:
        incident.depart("emergency_traffic_only", reading.unit, f"Other traffic during the PAR: {reading.text}")


def hear(incident: Incident, traffic: Traffic, act: Act) -> None:
    if traffic.heard.own:
        return
    reading = traffic.reading
    if not incident.crews.keys() >= {*reading.units, *filter(None, [reading.unit])}:  # an undo took a unit away
        units = tuple(unit for unit in reading.units if unit in incident.crews)
        traffic = traffic.read_as(
            unit=reading.unit if reading.unit in incident.crews else None, units=units, speaker=None
        )
    reading, topics, par = traffic.reading, set(reading.topics), incident.par
    _bad_news(incident, reading)
    if incident.ended_s is not None:
        return
    if "readback" in topics:
        answers.read_back(incident, reading)
    if (
        reading.call_sign
        and not reading.unit
        and ((par and "unknown_unit" in topics) or (reading.sure and "arrived" in topics))
    ):
        incident.alert("unknown_unit", None, reading.call_sign)
    if "mayday_over" in topics and incident.active_maydays:
        incident.alert("mayday_called_off", reading.unit)
    if reading.sure:
        _act_on(incident, traffic, "radio", act)
    elif topics & _WORTH_ASKING and not topics & {"mayday", "missing"} and (par or reading.kind != "par_report"):
        answers.offer(incident, traffic)
        if topics.intersection(_GRAVE):
            incident.alert("possible_hazard", reading.unit, reading.text)
    if par and par.state == "open":
        _during_a_par(incident, traffic)


def review(incident: Incident, action: Review, by: str, act: Act) -> None:
    if not (offered := incident.offers.get(action.target)):
        raise Refused("that reading has already been settled")
    traffic = offered if action.count is None else offered.read_as(count=action.count)
    if action.unit and action.unit != traffic.reading.unit:
        traffic = traffic.read_as(unit=incident.crew(action.unit).unit.id, units=(), members=())
    reading = traffic.reading
    if action.type == "accept" and reading.kind == "par_report" and not reading.unit:
        if not reading.units:
            raise Refused("say which unit it was")
        total = sum(incident.crews[unit].unit.crew for unit in reading.units)
        if reading.count not in (None, total):
            raise Refused(f"it says {reading.count}, and the board has {total} on those units; ask each for its PAR")
    del incident.offers[action.target]
    if action.type == "dismiss":
        incident.reviews[action.target] = "dismissed"
        return
    incident.reviews[action.target] = "accepted" if reading == offered.reading else "corrected"
    speaker = reading.unit if reading.kind == "par_report" else reading.speaker
    _act_on(incident, traffic.read_as(sure=True, speaker=speaker), by, act)
