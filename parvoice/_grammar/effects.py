"""The one table of what each topic does. `docs/safety.md` prints it, and every list of such topics is made from it.

What each kind of bad news then does to the board is in `_incident/bad_news.py`.
"""

from dataclasses import dataclass
from enum import StrEnum

from parvoice._grammar.topic import Topic


class GuardChange(StrEnum):
    """What it does to the guard that is kept on a crew."""

    RAISES = "raises"  # bad news, and a move into danger
    KEEPS = "no change"
    LOWERS = "lowers"  # good news: it shows someone as safe, or stops watching for them


class Whose(StrEnum):
    """Whose words it needs."""

    ANYONE = "anyone's"
    CREW = "the crew's own"
    CREW_OR_SUPERVISOR = "the crew's, or its supervisor's"
    CREW_OR_ORDER = "the crew's, or an order to it"
    COMMAND = "Command's"


class Proof(StrEnum):
    """How certain the words must be, when they were heard and not typed."""

    NONE = "none"  # it counts even when the reading is unsure
    FAIR = "fair"  # that meaning is a good deal likelier than all others together
    STRICT = "strict"  # it is all but certain; `judging/levels.py` has the chance that each needs


class Does(StrEnum):
    ALARMS = "alarms"
    ACTS = "acts"
    ASKS = "asks a person"  # however sure the words are
    QUALIFIES = "qualifies another topic"


@dataclass(frozen=True, slots=True)
class Effect:
    guard: GuardChange
    whose: Whose
    proof: Proof
    does: Does
    takes_out: bool = False  # afterwards the crew is no longer held to be inside


_ALARM = Effect(GuardChange.RAISES, Whose.ANYONE, Proof.NONE, Does.ALARMS)
_WARNING = Effect(GuardChange.RAISES, Whose.ANYONE, Proof.NONE, Does.ACTS)
_ROUTINE = Effect(GuardChange.KEEPS, Whose.ANYONE, Proof.FAIR, Does.ACTS)
_QUALIFIER = Effect(GuardChange.KEEPS, Whose.ANYONE, Proof.NONE, Does.QUALIFIES)
_STANDS_DOWN = Effect(GuardChange.LOWERS, Whose.CREW_OR_ORDER, Proof.STRICT, Does.ACTS, takes_out=True)

EFFECTS: dict[Topic, Effect] = {
    Topic.PAR_REPORT: Effect(GuardChange.LOWERS, Whose.CREW_OR_SUPERVISOR, Proof.STRICT, Does.ACTS),
    Topic.PRESENT: Effect(GuardChange.LOWERS, Whose.CREW, Proof.STRICT, Does.ACTS),
    Topic.UNKNOWN_UNIT: Effect(GuardChange.LOWERS, Whose.CREW, Proof.FAIR, Does.ASKS),
    Topic.TAG_OUT: Effect(GuardChange.LOWERS, Whose.CREW, Proof.STRICT, Does.ACTS, takes_out=True),
    Topic.REHAB: _STANDS_DOWN,
    Topic.RESTED: _STANDS_DOWN,
    Topic.STAGING: _STANDS_DOWN,
    Topic.RELEASED: Effect(GuardChange.LOWERS, Whose.CREW_OR_ORDER, Proof.STRICT, Does.ASKS, takes_out=True),
    Topic.MERGE: Effect(GuardChange.LOWERS, Whose.CREW_OR_ORDER, Proof.STRICT, Does.ASKS),
    Topic.SPLIT: Effect(GuardChange.LOWERS, Whose.CREW_OR_ORDER, Proof.STRICT, Does.ACTS),  # fewer then make its PAR
    Topic.END_TRACKING: Effect(GuardChange.LOWERS, Whose.COMMAND, Proof.STRICT, Does.ACTS),
    Topic.STOP_TIMER: Effect(GuardChange.LOWERS, Whose.COMMAND, Proof.FAIR, Does.ASKS),
    Topic.MAYDAY: _ALARM,
    Topic.MISSING: _ALARM,
    Topic.DISTRESS: _ALARM,
    Topic.LOW_AIR: _ALARM,
    Topic.EVACUATE: _ALARM,
    Topic.HAZARD_EVENT: _ALARM,
    Topic.DANGER: _ALARM,
    Topic.CHANNEL_HELD: _ALARM,
    Topic.CONCERN: Effect(GuardChange.RAISES, Whose.ANYONE, Proof.NONE, Does.ASKS),
    Topic.RETRACTION: _WARNING,
    Topic.DENIAL: _WARNING,
    Topic.UNREADABLE: _WARNING,
    Topic.DEFENSIVE: _WARNING,
    Topic.TAG_IN: Effect(GuardChange.RAISES, Whose.CREW, Proof.NONE, Does.ACTS),
    Topic.MAYDAY_OVER: Effect(GuardChange.KEEPS, Whose.ANYONE, Proof.NONE, Does.ASKS),
    Topic.PAR_REQUEST: _ROUTINE,
    Topic.ANNOUNCEMENT: _ROUTINE,
    Topic.READBACK: _ROUTINE,
    Topic.STANDBY: _ROUTINE,
    Topic.DISREGARD: _ROUTINE,
    Topic.PAR_DONE: _ROUTINE,
    Topic.OFFENSIVE: _ROUTINE,
    Topic.TRAFFIC_OVER: _ROUTINE,
    Topic.UNDER_CONTROL: _ROUTINE,
    Topic.SEARCH_BEGUN: _ROUTINE,
    Topic.ALL_CLEAR: _ROUTINE,
    Topic.WATER_ON_FIRE: _ROUTINE,
    Topic.KNOCKED_DOWN: _ROUTINE,
    Topic.LEVEL: _ROUTINE,
    Topic.INCIDENT_TYPE: _ROUTINE,
    Topic.EXTEND_TRACKING: _ROUTINE,
    Topic.TIME_NOTICE: _ROUTINE,
    Topic.NOTICE_COPIED: _ROUTINE,
    Topic.ASSIGNMENT: _ROUTINE,
    Topic.SUPERVISE: _ROUTINE,
    Topic.TAKES_COMMAND: Effect(GuardChange.KEEPS, Whose.CREW_OR_ORDER, Proof.FAIR, Does.ACTS),
    Topic.TAKES_ACCOUNTABILITY: _ROUTINE,
    Topic.RESCUE_TEAM: _ROUTINE,
    Topic.ARRIVED: _ROUTINE,
    Topic.MOVING: Effect(GuardChange.KEEPS, Whose.CREW, Proof.FAIR, Does.ACTS),
    Topic.MAYDAY_TALK: _QUALIFIER,
    Topic.ANOTHER_MAYDAY: _QUALIFIER,
    Topic.RESCUE_TALK: _QUALIFIER,
    Topic.NEW_TROUBLE: _QUALIFIER,
    Topic.FAINT: _QUALIFIER,
    Topic.PAR_NEGATIVE: _QUALIFIER,
    Topic.EMERGENCY_TRAFFIC: _QUALIFIER,
    Topic.STRATEGY_CHANGE: _QUALIFIER,
    Topic.CORRECTION: _QUALIFIER,
    Topic.CIVILIANS: _QUALIFIER,
    Topic.RESPONDING: _QUALIFIER,
    Topic.OTHER_EXIT: _QUALIFIER,
}

if _lacking := [topic.value for topic in Topic if topic not in EFFECTS]:
    raise ImportError(f"the table of effects has no row for {', '.join(_lacking)}")

GOOD_NEWS = frozenset(topic for topic, row in EFFECTS.items() if row.guard is GuardChange.LOWERS)
TAKES_OUT = frozenset(topic for topic, row in EFFECTS.items() if row.takes_out)
ALARMS = frozenset(topic for topic, row in EFFECTS.items() if row.does is Does.ALARMS)
NEEDS_STRICT_PROOF = frozenset(topic for topic, row in EFFECTS.items() if row.proof is Proof.STRICT)
# Words that go back on what was said, without saying what. A `retraction` is one that has been tied to a reply.
SECOND_THOUGHTS = frozenset({Topic.DENIAL, Topic.CORRECTION, Topic.DISREGARD})


def printed_table() -> str:
    """As Markdown. Topics that do the same share a line."""
    topics: dict[Effect, list[str]] = {}
    for topic, row in EFFECTS.items():
        topics.setdefault(row, []).append(f"`{topic}`")
    lines = [("Topic", "The guard", "Takes the crew out", "Whose words", "Proof by ear", "It"), ("---",) * 6]
    for row, names in topics.items():
        lines.append((", ".join(names), row.guard, "yes" if row.takes_out else "no", row.whose, row.proof, row.does))
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)
