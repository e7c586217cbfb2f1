"""The record of one PAR, and of a reply. `par_cycle.py` and `sure_replies.py` hold the rules that change them."""

from dataclasses import dataclass, field
from enum import StrEnum, auto

from parvoice._incident.bad_news import Reason
from parvoice._incident.moment import NEVER, Moment
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.states import AnswerState, NameState, ParState

Cause = tuple[int | None, Reason | None]  # why a PAR fell due, and the seq of the event that brought it


class How(StrEnum):
    """How a reply came."""

    RADIO = auto()
    SUPERVISOR = auto()
    ACCEPTED = auto()  # an unsure reading that a person accepted
    FACE_TO_FACE = auto()
    CONSOLE = auto()


@dataclass(frozen=True, slots=True)
class Reply:
    """A sure word from, or about, a crew."""

    crew: Crew
    said: Moment
    how: How
    by: str  # the person who recorded it, or the supervisor who gave it
    count: int | None = None  # None for "all accounted for"
    members: tuple[str, ...] = ()  # those who are named
    claims_all: bool = True  # false for one that only names members
    first_hand: bool = True  # the crew's own word, or a person's who saw or heard the crew

    @property
    def miscounts(self) -> bool:
        return self.count is not None and self.count != self.crew.unit.crew


@dataclass(slots=True)
class Name:
    """A member in a roll call by name."""

    state: NameState = NameState.SILENT


@dataclass(slots=True)
class Answer:
    """A unit's part in one PAR."""

    state: AnswerState = AnswerState.NO_REPLY
    stale: bool = False  # a hazard, an evacuation or a mayday has come since it was given
    called_s: float | None = None  # when it was first called
    waiting_since_s: float | None = None  # when its time to answer began; None while the PAR is held up
    answered_s: float | None = None
    count: int | None = None
    how: How | None = None
    by: str | None = None
    whole: bool = False  # it gave a full count, though a roll call may still need the names
    read_back: bool = False
    names: dict[str, Name] = field(default_factory=dict)  # in a roll call by name

    @property
    def valid(self) -> bool:
        return self.state is AnswerState.ACCOUNTED and not self.stale

    @property
    def awaited(self) -> bool:
        """Whether there is any use in calling the unit."""
        return self.stale or self.state in (AnswerState.NO_REPLY, AnswerState.UNCONFIRMED)


@dataclass(slots=True)
class Par:
    opened: Moment
    opened_by: str  # a person, a speaker on the radio, or "parvoice"
    reasons: tuple[Reason, ...]  # why it was due; none if it was simply asked for
    due_s: float | None  # when the first of those came
    owed: bool  # if it is closed early, a PAR is due
    by_name: bool
    face_to_face: bool
    fresh_since: Moment  # replies that began earlier do not count
    post: str | None = None  # the one division or group that it asks; None if it asks everyone
    state: ParState = ParState.OPEN
    finished: Moment | None = None
    outdated: bool = False  # it is over, and a hazard, an evacuation or a mayday has come since
    resumed: Moment = NEVER
    all_accounted_s: float | None = None  # when it was first both complete and clear of every outstanding matter
    closing_announced: bool = False
    causes: tuple[Cause, ...] = ()  # all that made it due
    called_complete: bool = False  # Command has said so, whether or not the board agrees
    answers: dict[str, Answer] = field(default_factory=dict)  # by unit, in board order
    not_asked: list[str] = field(default_factory=list)  # units on scene that it leaves out
    newcomers: list[str] = field(default_factory=list)  # those that arrived by the event that is being applied

    @property
    def opened_s(self) -> float:
        return self.opened.at_s

    @property
    def finished_s(self) -> float | None:
        return self.finished.at_s if self.finished else None

    @property
    def running(self) -> bool:
        return self.state in (ParState.OPEN, ParState.SUSPENDED)

    @property
    def was_seen_through(self) -> bool:
        return self.state is ParState.COMPLETE or self.called_complete

    @property
    def lacking(self) -> list[str]:
        return [unit for unit, answer in self.answers.items() if not answer.valid]

    @property
    def untouched(self) -> bool:
        """Whether nothing has happened since it opened."""
        if self.state is not ParState.OPEN or self.fresh_since != self.opened:
            return False
        return all(answer.state is AnswerState.NO_REPLY for answer in self.answers.values())
