"""The one table of what is bad news, and what each kind does. `docs/safety.md` prints it.

Which topics alarm is in `_grammar/effects.py`. `spotting.py` finds the rows that a transmission matches, and
`escalation.py` carries them out.
"""

from dataclasses import dataclass
from enum import StrEnum, auto

from parvoice._grammar.effects import ALARMS
from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Topic
from parvoice._incident.moment import Shared


class AlertKind(StrEnum):
    """Written in summaries, and the name of the alert's sentences in `audio/prompts.yaml`."""

    MAYDAY = auto()
    EVACUATION = auto()
    HAZARD = auto()
    POSSIBLE_HAZARD = auto()
    MISSING = auto()
    DISTRESS = auto()
    EMERGENCY_BUTTON = auto()
    EMERGENCY_TRAFFIC = auto()
    DANGER = auto()
    SHORT_COUNT = auto()
    OVER_COUNT = auto()
    WITHDRAWN = auto()
    DISCREPANCY = auto()
    LOW_AIR = auto()
    STILL_INSIDE = auto()
    UNREADABLE = auto()
    NO_REPLY = auto()
    PAR_OVERDUE = auto()
    FAULT = auto()
    CONCERN = auto()
    UNKNOWN_UNIT = auto()
    CONSIDER_MAYDAY = auto()
    MAYDAY_CALLED_OFF = auto()
    LONE_MEMBER = auto()
    OTHER_EXIT = auto()
    NO_RESCUE_TEAM = auto()
    NO_ACCOUNTABILITY_OFFICER = auto()
    OWN_PAR = auto()
    DECIDE_TRACKING = auto()
    NOT_APPLIED = auto()


class Reason(StrEnum):
    """Why a PAR is due."""

    INTERVAL = auto()
    MAYDAY = auto()
    MISSING = auto()
    DISTRESS = auto()
    EVACUATION = auto()
    HAZARD = auto()
    STRATEGY_CHANGE = auto()
    UNDER_CONTROL = auto()
    BENCHMARK = auto()
    INCOMPLETE = auto()  # one that was due has been closed early


class AlertSound(StrEnum):
    """Most urgent first. The page repeats the most urgent one that is waiting for a person."""

    MAYDAY = auto()
    EMERGENCY = auto()
    ALARM = auto()
    QUESTION = auto()
    NONE = auto()


class Withdraws(StrEnum):
    """Whose earlier replies stop counting."""

    NOBODY = "no"
    CREW = "its crew's"
    EVERYONE = "everyone's"


class Searches(StrEnum):
    NO = "no"
    BY_POLICY = "by policy"
    YES = "yes"


class HandsFree(StrEnum):
    GOES_ON = "goes on"
    WAITS = "waits"  # until a person has seen it
    SUSPENDS = "stops, and the PAR is suspended"


class Tells(StrEnum):
    """When hands-free passes it on to Command."""

    NEVER = "no"
    IN_A_PAR = "tells Command in a PAR"  # at other times the crew has said it to Command itself
    ALWAYS = "tells Command"  # it takes the roster to know the words for bad news


@dataclass(frozen=True, slots=True, eq=False)
class BadNews(Shared):
    title: str  # as the manual prints it
    kind: AlertKind
    sound: AlertSound = AlertSound.NONE
    withdraws: Withdraws = Withdraws.NOBODY
    makes_due: Reason | None = None  # if the policy has that trigger
    searches: Searches = Searches.NO
    hands_free: HandsFree = HandsFree.GOES_ON
    tells_command: Tells = Tells.NEVER
    marks_tile: str = ""  # what the crew's tile shows in place of ACCOUNTED, while the alert lasts
    topic: Topic | None = None  # the topic that marks a reading as this kind of alarm
    is_silence: bool = False  # it says that nothing was heard, so it stops sounding when something is

    @property
    def priority(self) -> int:
        """From 1, the gravest. Reminders come after all bad news."""
        return TABLE.index(self) + 1 if self in TABLE else len(TABLE) + 1


MAYDAY = BadNews(
    "Mayday",
    AlertKind.MAYDAY,
    AlertSound.MAYDAY,
    Withdraws.EVERYONE,
    Reason.MAYDAY,
    Searches.YES,
    HandsFree.SUSPENDS,
    topic=Topic.MAYDAY,
)
MISSING = BadNews(
    "Someone missing",
    AlertKind.MISSING,
    AlertSound.EMERGENCY,
    Withdraws.CREW,
    Reason.MISSING,
    Searches.YES,
    HandsFree.WAITS,
    tells_command=Tells.IN_A_PAR,
    topic=Topic.MISSING,
)
EVACUATION = BadNews(
    "Evacuation",
    AlertKind.EVACUATION,
    AlertSound.EMERGENCY,
    Withdraws.EVERYONE,
    Reason.EVACUATION,
    hands_free=HandsFree.WAITS,
    topic=Topic.EVACUATE,
)
HAZARD = BadNews(
    "Collapse or other hazard",
    AlertKind.HAZARD,
    AlertSound.EMERGENCY,
    Withdraws.EVERYONE,
    Reason.HAZARD,
    hands_free=HandsFree.WAITS,
    topic=Topic.HAZARD_EVENT,
)
DISTRESS = BadNews(
    "Someone trapped, down or lost",
    AlertKind.DISTRESS,
    AlertSound.EMERGENCY,
    Withdraws.CREW,
    Reason.DISTRESS,
    Searches.YES,
    HandsFree.WAITS,
    topic=Topic.DISTRESS,
)
POSSIBLE_EVACUATION = BadNews(
    "Possible evacuation",
    AlertKind.POSSIBLE_HAZARD,
    AlertSound.EMERGENCY,
    Withdraws.EVERYONE,
    Reason.EVACUATION,
    hands_free=HandsFree.WAITS,
)
POSSIBLE_HAZARD = BadNews(
    "Possible hazard",
    AlertKind.POSSIBLE_HAZARD,
    AlertSound.EMERGENCY,
    Withdraws.EVERYONE,
    Reason.HAZARD,
    hands_free=HandsFree.WAITS,
)
EMERGENCY_BUTTON = BadNews(
    "Emergency button",
    AlertKind.EMERGENCY_BUTTON,
    AlertSound.EMERGENCY,
    Withdraws.CREW,
    hands_free=HandsFree.WAITS,
    marks_tile="EMERGENCY",
)
EMERGENCY_TRAFFIC = BadNews(
    "Emergency traffic",
    AlertKind.EMERGENCY_TRAFFIC,
    AlertSound.EMERGENCY,
    hands_free=HandsFree.SUSPENDS,
    marks_tile="EMERGENCY",
    topic=Topic.CHANNEL_HELD,
)
SHORT_COUNT = BadNews(
    "Short count",
    AlertKind.SHORT_COUNT,
    AlertSound.EMERGENCY,
    Withdraws.CREW,
    searches=Searches.BY_POLICY,
    tells_command=Tells.ALWAYS,
)
DETERIORATION = BadNews(
    "The structure is failing",
    AlertKind.DANGER,
    AlertSound.ALARM,
    makes_due=Reason.HAZARD,
    hands_free=HandsFree.WAITS,
)
DANGER = BadNews("Other danger", AlertKind.DANGER, AlertSound.ALARM, hands_free=HandsFree.WAITS, topic=Topic.DANGER)
POSSIBLY_SHORT = BadNews("Possible short count", AlertKind.SHORT_COUNT, AlertSound.ALARM, Withdraws.CREW)
LOW_AIR = BadNews(
    "Low air",
    AlertKind.LOW_AIR,
    AlertSound.ALARM,
    tells_command=Tells.IN_A_PAR,
    marks_tile="LOW AIR",
    topic=Topic.LOW_AIR,
)
STILL_INSIDE = BadNews(
    "Still inside after an evacuation", AlertKind.STILL_INSIDE, AlertSound.ALARM, marks_tile="STILL INSIDE"
)
TAKEN_BACK = BadNews("Reply taken back", AlertKind.WITHDRAWN, AlertSound.ALARM, Withdraws.CREW, topic=Topic.RETRACTION)
OVER_COUNT = BadNews("Too many", AlertKind.OVER_COUNT, AlertSound.ALARM, Withdraws.CREW, tells_command=Tells.ALWAYS)
OTHER_COUNT = BadNews("Another count heard", AlertKind.DISCREPANCY, AlertSound.ALARM, Withdraws.CREW)
BOARD_DISAGREES = BadNews("Good news that the board contradicts", AlertKind.DISCREPANCY, AlertSound.ALARM)
UNREADABLE = BadNews("Transmission not read", AlertKind.UNREADABLE, AlertSound.ALARM)
NO_REPLY = BadNews("No reply", AlertKind.NO_REPLY, AlertSound.ALARM, is_silence=True)
PAR_OVERDUE = BadNews("PAR overdue", AlertKind.PAR_OVERDUE, AlertSound.ALARM, is_silence=True)
FAULT = BadNews("Fault", AlertKind.FAULT, AlertSound.ALARM, is_silence=True)
CONCERN = BadNews(
    "Possible trouble",
    AlertKind.CONCERN,
    AlertSound.QUESTION,
    tells_command=Tells.IN_A_PAR,
    marks_tile="LISTEN",
    topic=Topic.CONCERN,
)
UNLISTED_UNIT = BadNews("Unit not on the board", AlertKind.UNKNOWN_UNIT, AlertSound.QUESTION)

TABLE = (  # gravest first
    MAYDAY,
    MISSING,
    EVACUATION,
    HAZARD,
    DISTRESS,
    POSSIBLE_EVACUATION,
    POSSIBLE_HAZARD,
    EMERGENCY_BUTTON,
    EMERGENCY_TRAFFIC,
    SHORT_COUNT,
    DETERIORATION,
    DANGER,
    POSSIBLY_SHORT,
    LOW_AIR,
    STILL_INSIDE,
    TAKEN_BACK,
    OVER_COUNT,
    OTHER_COUNT,
    BOARD_DISAGREES,
    UNREADABLE,
    NO_REPLY,
    PAR_OVERDUE,
    FAULT,
    CONCERN,
    UNLISTED_UNIT,
)

_ALARMING_TOPICS = frozenset(news.topic for news in TABLE if news.topic)
if _lacking := ALARMS - _ALARMING_TOPICS:
    raise ImportError(f"the table of bad news has no row for {', '.join(sorted(_lacking))}")

# Reminders are shown, and do nothing else.
ASSUMED_LOST = BadNews("A short count has opened a search", AlertKind.MISSING)
PASSED_OVER = BadNews("Command has closed a PAR without calling units that are outside", AlertKind.DISCREPANCY)
CONSIDER_MAYDAY = BadNews("Command should decide on a mayday", AlertKind.CONSIDER_MAYDAY)
MAYDAY_CALLED_OFF = BadNews("Someone calls a mayday off", AlertKind.MAYDAY_CALLED_OFF)
LONE_MEMBER = BadNews("Too few of a crew inside", AlertKind.LONE_MEMBER)
OTHER_EXIT = BadNews("Out by another point", AlertKind.OTHER_EXIT)
NO_RESCUE_TEAM = BadNews("No rescue team", AlertKind.NO_RESCUE_TEAM)
NO_ACCOUNTABILITY_OFFICER = BadNews("No accountability officer", AlertKind.NO_ACCOUNTABILITY_OFFICER)
OWN_PAR = BadNews("A crew owes its own PAR", AlertKind.OWN_PAR)
DECIDE_TRACKING = BadNews("End or extend tracking", AlertKind.DECIDE_TRACKING)
NOT_APPLIED = BadNews("Heard but not done", AlertKind.NOT_APPLIED)


def alarms_in(reading: Reading) -> set[str]:
    """Its topics that are a row of the table, whatever the board shows. A count needs the roster, so it is not one."""
    return {topic for topic in reading.topics if topic in _ALARMING_TOPICS}


def printed_table() -> str:
    """As Markdown."""
    rows = [
        ("", "News", "Alert", "Sound", "Withdraws replies", "PAR due", "Opens a search", "Hands-free", "Tile"),
        ("---",) * 9,
        *map(_printed_row, TABLE),
    ]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def _printed_row(news: BadNews) -> tuple[str, ...]:
    return (
        str(news.priority),
        news.title,
        f"`{news.kind}`",
        f"{news.sound}, while it lasts" if news.is_silence else news.sound,
        news.withdraws,
        "by policy" if news.makes_due else "no",
        news.searches,
        _printed_hands_free(news),
        news.marks_tile,
    )


def _printed_hands_free(news: BadNews) -> str:
    return news.hands_free if news.tells_command is Tells.NEVER else f"{news.tells_command}, then {news.hands_free}"
