"""The actions that crews and Command take by voice. Each becomes the same action that the console would send."""

from collections.abc import Iterator

from parvoice._grammar.reading import Reading
from parvoice._incident import actions
from parvoice._incident.actions import Action

_DUTIES = {"released": "released", "rehab": "rehab", "staging": "staging", "rested": "on_scene"}
_ROLES = {"takes_command": "command", "takes_accountability": "accountability", "rescue_team": "rescue_team"}
TOPICS = frozenset(
    [
        *_DUTIES,
        *_ROLES,
        "assignment",
        "arrived",
        "tag_in",
        "tag_out",
        "split",
        "merge",
        "level",
        "incident_type",
        "present",
    ]
)


def spoken_actions(reading: Reading) -> Iterator[Action]:
    """Raises pydantic's ValidationError if a spoken number is out of range."""
    topics, unit = set(reading.topics), reading.unit
    if "level" in topics:
        yield actions.SetLevel(level=reading.number)
    elif "incident_type" in topics:
        yield actions.SetLevel(incident_type=reading.number)
    if unit is None:
        return
    own = reading.speaker == unit
    for topic in sorted(topics & _ROLES.keys()):
        if own or topic != "takes_command" or "assignment" in topics:
            yield actions.SetRole.model_validate({"role": _ROLES[topic], "holder": unit})
    if own and topics & {"tag_in", "tag_out"}:
        yield actions.Tag(
            type="tag_out" if "tag_out" in topics else "tag_in",
            unit=unit,
            point=f"side {reading.side}" if reading.side else reading.door,
            members=reading.members,
            count=reading.count,
            reported="other_exit" in topics,
        )
    elif own and "rehab" in topics and "moving" not in topics:
        yield actions.Tag(type="tag_out", unit=unit, count=reading.count)
    if duty := next((_DUTIES[topic] for topic in _DUTIES if topic in topics), None):
        yield actions.SetDuty.model_validate({"unit": unit, "duty": duty})
    elif topics & {"assignment", "supervise"}:
        where = {"post": reading.post, "side": reading.side, "floor": reading.floor, "area": reading.area}
        yield actions.Assign.model_validate(
            {"unit": unit, "task": reading.task, "supervises": "supervise" in topics, **where}
        )
        for other in reading.units if "supervise" in topics else ():
            yield actions.Assign.model_validate({"unit": other, **where})
    if "split" in topics and reading.call_sign:
        yield actions.Split(unit=unit, call_sign=reading.call_sign, count=reading.count, members=reading.members)
    if "merge" in topics and reading.units:
        yield actions.Merge(unit=unit, into=reading.units[0])
