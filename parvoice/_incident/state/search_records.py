"""The records of people who are being looked for. `searches.py` and `maydays.py` hold the rules."""

from dataclasses import dataclass, field
from enum import StrEnum, auto

from parvoice._incident import bad_news
from parvoice._incident.bad_news import BadNews
from parvoice._incident.moment import Moment
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.facts import AirSupply, Facts, Place
from parvoice._incident.state.states import MaydayState, SearchState

GOES_COLD_S = 300  # with nothing heard of a search for this long, only talk that is plainly about it joins


class Stage(StrEnum):
    """How far a rescue has come, in order."""

    LOCATED = auto()
    FREED = auto()
    OUT = auto()


@dataclass(frozen=True, slots=True)
class Report:
    """One row of the table, as it was heard or entered."""

    news: BadNews
    unit: str | None = None  # whom it is about, if that is known
    detail: str = ""  # for the alert's sentence
    suspect: str | None = None  # with no unit: the crew that was just on the air, whose reply is withdrawn
    call_sign: str | None = None  # with no unit: one that is not on the board
    members: tuple[str, ...] = ()
    text: str = ""  # the words
    place: Place = Place()  # noqa: RUF009 - it is frozen
    air: AirSupply = AirSupply()  # noqa: RUF009 - it is frozen
    room: str | None = None
    radio: str | None = None
    sure: bool = True
    hazard: str | None = None  # which one, for the policy's list
    is_only_talk: bool = False  # it speaks of an emergency, and is no new call for help
    is_relayed: bool = False  # someone is passing it on, and is not the caller
    is_another: bool = False  # it says that this is a further mayday


@dataclass(slots=True, eq=False)
class Search:
    """For someone missing or in trouble: what is known of them, and the policy's checklist."""

    began: Moment
    latest: Moment  # the last bad news about it; a person's act must come after that
    state: SearchState = SearchState.OPEN
    causes: list[BadNews] = field(default_factory=list)  # each row that has been part of it
    events: list[int] = field(default_factory=list)  # the seq of each event about it
    alerts: list[Alert] = field(default_factory=list)  # these are over when it ends
    unit: str | None = None
    call_sign: str | None = None  # of a unit that is not on the board
    members: tuple[str, ...] = ()
    radios: set[str] = field(default_factory=set)  # those that called for help
    texts: list[str] = field(default_factory=list)
    facts: Facts = field(default_factory=Facts)  # the crew's when it opened, and what has been said of them since
    first_place: Place = Place()  # noqa: RUF009 - the first that was given, which nothing overwrites
    ticked_s: dict[int, float] = field(default_factory=dict)  # by step of the checklist
    talkgroup: str | None = None  # on which it was first heard
    room: str | None = None
    stages: dict[Stage, float] = field(default_factory=dict)  # when each was first reached
    spoken_of_s: float = 0  # when it was last on the air
    question: Moment | None = None  # the last that was put to the victim
    was_asked_air: bool = False  # by that question
    found_s: float | None = None
    false_alarm: bool = False  # that is how a person ended it

    @property
    def at_s(self) -> float:
        return self.began.at_s

    @property
    def cause(self) -> BadNews:
        return min(self.causes, key=lambda news: news.priority)

    @property
    def for_mayday(self) -> bool:
        return bad_news.MAYDAY in self.causes

    @property
    def has_a_caller(self) -> bool:
        """Whether those who are sought can go on reporting. Someone missing does not."""
        return self.cause in (bad_news.MAYDAY, bad_news.DISTRESS)

    def is_for_others_than(self, members: tuple[str, ...]) -> bool:
        return bool(self.members and members) and set(self.members).isdisjoint(members)

    def is_on_another_radio(self, radio: str | None) -> bool:
        return bool(radio and self.radios) and radio not in self.radios

    def is_elsewhere(self, place: Place) -> bool:
        """Whether this is another floor or area than any that has been given for them."""
        known = [each for each in (self.first_place, self.facts.place) if each.has_level]
        both_give_one = place.has_level and self.first_place.has_level
        return both_give_one and not any(place.may_be_on_the_level_of(each) for each in known)

    @property
    def stage(self) -> Stage | None:
        return next((stage for stage in reversed(Stage) if stage in self.stages), None)

    def is_live(self, now: float) -> bool:
        """Whether the air is still taken up with it. A panel that nobody has cleared must not swallow the next one."""
        return self.stage is not Stage.OUT and now - self.spoken_of_s <= GOES_COLD_S

    def keep_warm(self, now: float) -> None:
        """Talk keeps it live. Once it has gone cold, only an alarm brings it back."""
        if self.is_live(now):
            self.spoken_of_s = now

    def note(self, moment: Moment, text: str) -> None:
        """This event is about it."""
        self.keep_warm(moment.at_s)
        if moment.seq not in self.events:
            self.events.append(moment.seq)
            if text:
                self.texts.append(text)

    def learn(self, at_s: float, place: Place, air: AirSupply, room: str | None) -> None:
        """A room is forgotten when they turn out to be on another level."""
        if place.has_level and self.facts.place.has_level and not place.may_be_on_the_level_of(self.facts.place):
            self.room = None
        self.facts.learn(at_s, place=place, air=air)
        self.room = room or self.room

    def id_at(self, seq: int) -> str:
        """It has an id for each event, as one that arrives late can change which came first."""
        return f"{seq}/mayday" if self.for_mayday else f"{seq}/{self.unit or ''}"


@dataclass(slots=True, eq=False)
class Mayday:
    search: Search
    called: Moment  # the latest call, as against talk
    state: MaydayState = MaydayState.SOUNDING
    sure: bool = False
    acknowledged_s: float | None = None  # the first time
    unread: bool = False  # only the detector has heard it, and its words have yet to come

    @property
    def alerts(self) -> list[Alert]:
        return [alert for alert in self.search.alerts if alert.news is bad_news.MAYDAY]
