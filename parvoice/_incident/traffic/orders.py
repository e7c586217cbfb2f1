"""The actions that crews and Command take by voice. Each becomes the same action that the console would send."""

from collections.abc import Iterator

from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Topic
from parvoice._incident import duty
from parvoice._incident.crews import staffing, zone
from parvoice._incident.state.incident import Incident
from parvoice._incident.stored.actions import Assign, Merge, SetDuty, SetLevel, SetRole, Split, Tag

Order = Assign | Merge | SetDuty | SetLevel | SetRole | Split | Tag
_DUTIES = {Topic.RELEASED: "released", Topic.REHAB: "rehab", Topic.STAGING: "staging", Topic.RESTED: "on_scene"}
_ROLES = {
    Topic.RESCUE_TEAM: "rescue_team",
    Topic.TAKES_ACCOUNTABILITY: "accountability",
    Topic.TAKES_COMMAND: "command",
}
TOPICS = (
    *_DUTIES,
    *_ROLES,
    Topic.ASSIGNMENT,
    Topic.TAG_IN,
    Topic.TAG_OUT,
    Topic.SPLIT,
    Topic.MERGE,
    Topic.LEVEL,
    Topic.INCIDENT_TYPE,
)


def carry_out(incident: Incident, order: Order) -> None:
    match order:
        case SetLevel():
            staffing.set_level(incident, order)
        case SetRole():
            staffing.set_role(incident, order)
        case SetDuty():
            staffing.set_duty(incident, incident.crew(order.unit), order)
        case Assign():
            staffing.assign(incident, incident.crew(order.unit), order)
        case Split():
            staffing.split(incident, incident.crew(order.unit), order)
        case Merge():
            staffing.merge(incident, incident.crew(order.unit), order)
        case Tag():
            crew = incident.crew(order.unit)
            duty.arrive(incident, crew)
            if order.type == "tag_in":
                zone.tag_in(incident, crew, order)
            else:
                zone.tag_out(incident, crew, order)


def spoken(reading: Reading) -> Iterator[Order]:
    """Raises pydantic's ValidationError if a spoken number is out of range."""
    topics, unit = reading.topics, reading.unit
    if Topic.LEVEL in topics:
        yield SetLevel(level=reading.number)
    elif Topic.INCIDENT_TYPE in topics:
        yield SetLevel(incident_type=reading.number)
    if unit is None:
        return
    yield from _roles(reading, unit)
    if reading.speaker == unit:
        yield from _tags(reading, unit)
    yield from _duty_or_assignment(reading, unit)
    if Topic.SPLIT in topics and reading.call_sign:
        yield Split(unit=unit, call_sign=reading.call_sign, count=reading.count, members=reading.members)
    if Topic.MERGE in topics and reading.units:
        yield Merge(unit=unit, into=reading.units[0])


def _roles(reading: Reading, unit: str) -> Iterator[Order]:
    takes_or_is_given = reading.speaker == unit or Topic.ASSIGNMENT in reading.topics
    for topic, role in _ROLES.items():
        if topic in reading.topics and (takes_or_is_given or topic is not Topic.TAKES_COMMAND):
            yield SetRole.model_validate({"role": role, "holder": unit})


def _tags(reading: Reading, unit: str) -> Iterator[Order]:
    """Only a crew's own word moves its tags. If it says both that it is out and that it is going in, it is in."""
    topics = reading.topics
    point = f"side {reading.side}" if reading.side else reading.door
    working = reading.count and reading.count - (reading.at_rig or 0)  # those at the rig go neither in nor out
    who = {"unit": unit, "point": point, "members": reading.members, "count": working}
    if Topic.TAG_OUT in topics:
        yield Tag.model_validate({"type": "tag_out", "reported": Topic.OTHER_EXIT in topics, **who})
    elif Topic.REHAB in topics and Topic.MOVING not in topics:
        yield Tag(type="tag_out", unit=unit, count=working)
    if Topic.TAG_IN in topics:
        yield Tag.model_validate({"type": "tag_in", **who})


def _duty_or_assignment(reading: Reading, unit: str) -> Iterator[Order]:
    for topic, wanted in _DUTIES.items():
        if topic in reading.topics:
            yield SetDuty.model_validate({"unit": unit, "duty": wanted})
            return
    supervises = Topic.SUPERVISE in reading.topics
    if supervises or Topic.ASSIGNMENT in reading.topics:
        where = {"post": reading.post, "side": reading.side, "floor": reading.floor, "area": reading.area}
        yield Assign.model_validate({"unit": unit, "task": reading.task, "supervises": supervises, **where})
        for other in reading.units if supervises else ():
            yield Assign.model_validate({"unit": other, **where})
