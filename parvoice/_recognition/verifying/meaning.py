"""What a reading would do to the board. Two wordings of a transmission that would do the same have one meaning."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from parvoice._grammar.doubt_registry import is_hedged
from parvoice._grammar.effects import ALARMS, NEEDS_STRICT_PROOF
from parvoice._grammar.reading import Reading, gravest
from parvoice._grammar.topic import Kind, Topic

# Beside good news, these open or end something for every crew.
_ACTS = NEEDS_STRICT_PROOF | {Topic.ANNOUNCEMENT, Topic.PAR_DONE, Topic.TRAFFIC_OVER, Topic.DISREGARD}
PAR_TALK = frozenset(
    {Topic.PAR_REPORT, Topic.PAR_NEGATIVE, Topic.PAR_REQUEST, Topic.READBACK, Topic.PRESENT, Topic.UNKNOWN_UNIT}
)


@dataclass(frozen=True, slots=True)
class Meaning:
    units: frozenset[str]  # or the post, if a supervisor's reply names no unit
    claim: frozenset[str]  # its kind, and each topic that acts
    count: int | None
    is_hedged: bool  # its words leave the claim or the count in doubt, as "PAR on three" does
    alarms: bool


def needs_strict_proof(reading: Reading) -> bool:
    return not NEEDS_STRICT_PROOF.isdisjoint(reading.topics)


def alarms(reading: Reading) -> bool:
    return not ALARMS.isdisjoint(reading.topics)


def with_topics(reading: Reading, topics: Collection[str]) -> Reading:
    return replace(reading, kind=gravest(topics), topics=tuple(sorted(topics)))


def riders_of(reading: Reading) -> frozenset[str]:
    """Other good news inside a reply, which stands or falls apart from it.

    Example: "Engine 5, PAR 4, we are out".
    """
    if reading.kind != Kind.PAR_REPORT:
        return frozenset()
    return frozenset(NEEDS_STRICT_PROOF.intersection(reading.topics) - {Topic.PAR_REPORT})


def meaning_of(reading: Reading, crews: Mapping[str, int]) -> Meaning | None:
    """None if it would do nothing. A reply with no count claims the whole crew, so it means the same as that count."""
    acts = _ACTS.intersection(reading.topics) - riders_of(reading)
    if reading.kind == Kind.OTHER and not acts and not alarms(reading):
        return None
    units = frozenset(filter(None, (reading.unit, *reading.units)))
    if Topic.PAR_REPORT in acts and reading.post and not reading.unit:
        units |= {reading.post}
    crew = crews.get(next(iter(units))) if len(units) == 1 else None
    count = (reading.count or crew) if Topic.PAR_REPORT in acts else None
    return Meaning(units, frozenset({reading.kind, *acts}), count, is_hedged(reading), alarms(reading))
