"""The one table of what is bad news, and what each kind does. `docs/safety.md` prints it.

`spotting.py` finds the rows that a transmission matches, and `escalation.py` carries them out.
"""

from dataclasses import dataclass
from enum import StrEnum, auto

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


class Sound(StrEnum):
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
class News(Shared):
    title: str  # as the manual prints it
    kind: AlertKind
    sound: Sound = Sound.NONE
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


MAYDAY = News(
    "Mayday",
    AlertKind.MAYDAY,
    Sound.MAYDAY,
    Withdraws.EVERYONE,
    Reason.MAYDAY,
    Searches.YES,
    HandsFree.SUSPENDS,
    topic=Topic.MAYDAY,
)
MISSING = News(
    "Someone missing",
    AlertKind.MISSING,
    Sound.EMERGENCY,
    Withdraws.CREW,
    Reason.MISSING,
    Searches.YES,
    HandsFree.WAITS,
    tells_command=Tells.IN_A_PAR,
    topic=Topic.MISSING,
)
EVACUATION = News(
    "Evacuation",
    AlertKind.EVACUATION,
    Sound.EMERGENCY,
    Withdraws.EVERYONE,
    Reason.EVACUATION,
    hands_free=HandsFree.WAITS,
    topic=Topic.EVACUATE,
)
HAZARD = News(
    "Collapse or other hazard",
    AlertKind.HAZARD,
    Sound.EMERGENCY,
    Withdraws.EVERYONE,
    Reason.HAZARD,
    hands_free=HandsFree.WAITS,
    topic=Topic.HAZARD_EVENT,
)
DISTRESS = News(
    "Someone trapped, down or lost",
    AlertKind.DISTRESS,
    Sound.EMERGENCY,
    Withdraws.CREW,
    Reason.DISTRESS,
    Searches.YES,
    HandsFree.WAITS,
    topic=Topic.DISTRESS,
)
POSSIBLE_EVACUATION = News(
    "Possible evacuation",
    AlertKind.POSSIBLE_HAZARD,
    Sound.EMERGENCY,
    Withdraws.EVERYONE,
    Reason.EVACUATION,
    hands_free=HandsFree.WAITS,
)
POSSIBLE_HAZARD = News(
    "Possible hazard",
    AlertKind.POSSIBLE_HAZARD,
    Sound.EMERGENCY,
    Withdraws.EVERYONE,
    Reason.HAZARD,
    hands_free=HandsFree.WAITS,
)
EMERGENCY_BUTTON = News(
    "Emergency button",
    AlertKind.EMERGENCY_BUTTON,
    Sound.EMERGENCY,
    Withdraws.CREW,
    hands_free=HandsFree.WAITS,
    marks_tile="EMERGENCY",
)
EMERGENCY_TRAFFIC = News(
    "Emergency traffic",
    AlertKind.EMERGENCY_TRAFFIC,
    Sound.EMERGENCY,
    hands_free=HandsFree.SUSPENDS,
    marks_tile="EMERGENCY",
    topic=Topic.CHANNEL_HELD,
)
SHORT_COUNT = News(
    "Short count",
    AlertKind.SHORT_COUNT,
    Sound.EMERGENCY,
    Withdraws.CREW,
    searches=Searches.BY_POLICY,
    tells_command=Tells.ALWAYS,
)
DETERIORATION = News(
    "The structure is failing",
    AlertKind.DANGER,
    Sound.ALARM,
    makes_due=Reason.HAZARD,
    hands_free=HandsFree.WAITS,
)
DANGER = News("Other danger", AlertKind.DANGER, Sound.ALARM, hands_free=HandsFree.WAITS, topic=Topic.DANGER)
POSSIBLY_SHORT = News("Possible short count", AlertKind.SHORT_COUNT, Sound.ALARM, Withdraws.CREW)
LOW_AIR = News(
    "Low air", AlertKind.LOW_AIR, Sound.ALARM, tells_command=Tells.IN_A_PAR, marks_tile="LOW AIR", topic=Topic.LOW_AIR
)
STILL_INSIDE = News("Tags held after an evacuation", AlertKind.STILL_INSIDE, Sound.ALARM, marks_tile="STILL INSIDE")
TAKEN_BACK = News("Reply taken back", AlertKind.WITHDRAWN, Sound.ALARM, Withdraws.CREW, topic=Topic.RETRACTION)
OVER_COUNT = News("Too many", AlertKind.OVER_COUNT, Sound.ALARM, Withdraws.CREW, tells_command=Tells.ALWAYS)
OTHER_COUNT = News("Another count heard", AlertKind.DISCREPANCY, Sound.ALARM, Withdraws.CREW)
BOARD_DISAGREES = News("Good news that the board contradicts", AlertKind.DISCREPANCY, Sound.ALARM)
UNREADABLE = News("Transmission not read", AlertKind.UNREADABLE, Sound.ALARM)
NO_REPLY = News("No reply", AlertKind.NO_REPLY, Sound.ALARM, is_silence=True)
PAR_OVERDUE = News("PAR overdue", AlertKind.PAR_OVERDUE, Sound.ALARM, is_silence=True)
FAULT = News("Fault", AlertKind.FAULT, Sound.ALARM, is_silence=True)
CONCERN = News(
    "Possible trouble",
    AlertKind.CONCERN,
    Sound.QUESTION,
    hands_free=HandsFree.WAITS,
    marks_tile="LISTEN",
    topic=Topic.CONCERN,
)
UNLISTED_UNIT = News("Unit not on the board", AlertKind.UNKNOWN_UNIT, Sound.QUESTION)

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

# Reminders are shown, and do nothing else.
ASSUMED_LOST = News("A short count has opened a search", AlertKind.MISSING)
CONSIDER_MAYDAY = News("Command should decide on a mayday", AlertKind.CONSIDER_MAYDAY)
MAYDAY_CALLED_OFF = News("Someone calls a mayday off", AlertKind.MAYDAY_CALLED_OFF)
LONE_MEMBER = News("Too few of a crew inside", AlertKind.LONE_MEMBER)
OTHER_EXIT = News("Out by another point", AlertKind.OTHER_EXIT)
NO_RESCUE_TEAM = News("No rescue team", AlertKind.NO_RESCUE_TEAM)
NO_ACCOUNTABILITY_OFFICER = News("No accountability officer", AlertKind.NO_ACCOUNTABILITY_OFFICER)
OWN_PAR = News("A crew owes its own PAR", AlertKind.OWN_PAR)
DECIDE_TRACKING = News("End or extend tracking", AlertKind.DECIDE_TRACKING)
NOT_APPLIED = News("Heard but not done", AlertKind.NOT_APPLIED)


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


def _printed_row(news: News) -> tuple[str, ...]:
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


def _printed_hands_free(news: News) -> str:
    return news.hands_free if news.tells_command is Tells.NEVER else f"{news.tells_command}, then {news.hands_free}"
