"""What a reading would do to the board, and whether two wordings of one transmission would do the same."""

from collections.abc import Collection, Hashable
from dataclasses import replace

from parvoice._grammar.reading import Reading, gravest
from parvoice._grammar.topic import Kind, Topic

# These show someone as safe, or take someone off the board.
LOWERS_GUARD = frozenset(
    {Topic.PAR_REPORT, Topic.PRESENT, Topic.RELEASED, Topic.TAG_OUT, Topic.SPLIT, Topic.MERGE, Topic.END_TRACKING}
)
_ACTS = LOWERS_GUARD | {Topic.ANNOUNCEMENT, Topic.PAR_DONE, Topic.TRAFFIC_OVER, Topic.DISREGARD}
PAR_TALK = frozenset(
    {Topic.PAR_REPORT, Topic.PAR_NEGATIVE, Topic.PAR_REQUEST, Topic.READBACK, Topic.PRESENT, Topic.UNKNOWN_UNIT}
)


def lowers_guard(reading: Reading) -> bool:
    return not LOWERS_GUARD.isdisjoint(reading.topics)


def with_topics(reading: Reading, topics: Collection[str]) -> Reading:
    return replace(reading, kind=gravest(topics), topics=tuple(sorted(topics)))


def _meaning(reading: Reading) -> Hashable:
    acts = _ACTS.intersection(reading.topics)
    if reading.kind == Kind.OTHER and not acts:
        return None
    count = reading.count if lowers_guard(reading) else None
    post = reading.post if Topic.PAR_REPORT in acts and not reading.unit else None
    return reading.kind, acts, reading.unit, reading.units, count, post


def agrees(rival: Reading, reading: Reading, crew: int | None) -> bool:
    """The same reply is no reason to doubt: "PAR" for the crew's full count, or one of two call signs garbled."""
    both_replies = reading.kind == rival.kind == Kind.PAR_REPORT
    same_unit = reading.unit is not None and (rival.unit == reading.unit or rival.units == (reading.unit,))
    same_count = (rival.count or crew) == (reading.count or crew)
    return (both_replies and same_unit and same_count) or _meaning(rival) == _meaning(reading)
