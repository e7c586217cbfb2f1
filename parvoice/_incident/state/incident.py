"""The state of one incident. The other folders of `_incident` hold the rules that change it."""

import copy
import heapq
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto
from typing import Any

from parvoice._errors import ParvoiceError
from parvoice._grammar.reading import Reading
from parvoice._grammar.text.identity import UnitIndex
from parvoice._incident.bad_news import AlertKind, BadNews, Reason
from parvoice._incident.moment import NEVER, Moment, Shared
from parvoice._incident.state.alerts import Alert, Alerts
from parvoice._incident.state.crew import Crew, Whereabouts
from parvoice._incident.state.dispatch import Dispatch
from parvoice._incident.state.par import Answer, Par
from parvoice._incident.state.search_records import Mayday, Search
from parvoice._incident.state.states import ClockState, MaydayState, SearchState
from parvoice._incident.state.timer import Timer
from parvoice._incident.stored.events import Heard, Opened
from parvoice._incident.stored.policy import Policy
from parvoice._unit import Roster, Unit


class Refused(ParvoiceError):
    """The action makes no sense now. It is raised before anything changes."""


class Notice(StrEnum):
    """What the dispatcher is told in passing."""

    ELAPSED = auto()
    WARNING = auto()
    DUE = auto()
    STILL_DUE = auto()
    SUSPENDED = auto()
    RESUMED = auto()
    COMPLETE = auto()  # its detail, if it has one, is why nobody may say that all are accounted for


class Verdict(StrEnum):
    """What a person made of a transmission or an action."""

    ACCEPTED = auto()
    CORRECTED = auto()
    DISMISSED = auto()
    UNDONE = auto()


class Asks(StrEnum):
    """What a question puts to a person."""

    HAZARD = auto()  # an unsure hazard or evacuation, which counts until it is dismissed
    CONCERN = auto()  # is someone in trouble?
    UNLISTED = auto()  # add this unit?
    REPLY = auto()  # an unsure PAR reply
    RELEASE = auto()  # release this unit?
    TIMER = auto()  # stop the timer?
    WORDS = auto()  # any other unsure reading that would change something


@dataclass(frozen=True, slots=True)
class IncidentNote(Shared):
    """A notice to the dispatcher, or a departure from the policy."""

    at_s: float
    kind: str  # a Notice, or the name of the policy's setting
    unit: str | None = None
    detail: str = ""
    sentence: str | None = None  # its name in audio/prompts.yaml, if that is not its kind


@dataclass(frozen=True, slots=True)
class Due(Shared):
    """A reason that a PAR fell due."""

    at_s: float
    kind: Reason
    seq: int | None = None  # the event that brought it; None for the clock's own


@dataclass(frozen=True, slots=True)
class Traffic(Shared):
    """A transmission."""

    seq: int
    at_s: float
    heard: Heard
    clip: str | None
    reading: Reading  # the one that was heard, unless the board or a person has changed it

    @property
    def moment(self) -> Moment:
        return Moment(self.at_s, self.seq)

    def has(self, *cues: str) -> bool:
        """Whether its words give any of these cues about a rescue."""
        return any(cue in self.heard.rescue.cues for cue in cues)

    def read_as(self, **changes: Any) -> "Traffic":
        return replace(self, reading=replace(self.reading, **changes))

    def without(self, *topics: str) -> "Traffic":
        return self.read_as(topics=tuple(topic for topic in self.reading.topics if topic not in topics))


@dataclass(frozen=True, slots=True)
class Correction(Shared):
    """What a person says that a transmission's words really were."""

    seq: int  # of their action
    text: str


@dataclass(slots=True, eq=False)
class Question:
    asks: Asks
    traffic: Traffic
    alerts: list[Alert] = field(default_factory=list)  # these sound until it is answered
    put: Moment = NEVER  # when the one before it, about the same transmission, was answered


@dataclass(frozen=True, slots=True, order=True)
class OnAir(Shared):
    at_s: float
    unit: str


@dataclass(frozen=True, slots=True)
class OwnCall(Shared):
    """A call or a question that parvoice itself put to a unit."""

    at_s: float
    end_s: float
    unit: str
    purpose: str  # as `Spoke` has it


@dataclass(slots=True)
class Clock:
    state: ClockState = ClockState.RUNNING
    deadline_s: float | None = None  # the end of the interval; None if the policy has none
    spent: bool = False  # this deadline has been announced
    due: list[Due] = field(default_factory=list)  # since the last PAR opened
    repeats: list[Due] = field(default_factory=list)  # reasons that came too soon after one of those to be listed


@dataclass(slots=True, order=True)
class _Timer:
    at_s: float
    order: int  # timers of one instant run in the order that they were set
    seq: int = field(compare=False)  # the event that set it
    outlasts_incident: bool = field(compare=False)
    check: Callable[..., None] = field(compare=False)
    arguments: tuple[Any, ...] = field(compare=False)


@dataclass(eq=False)
class Incident:
    opened: Opened  # its first event, with any name or number that dispatch has given since
    policy: Policy  # its own, unless a replay is judging it by another
    roster: Roster  # with the crews that have been added or changed
    crews: dict[str, Crew]  # by unit, in board order
    ended_s: float | None  # 0 for a standby
    version: str | None  # of the parvoice that is recording; None for one that did not say

    format: int = 2  # of the log, as it is being recorded; it says which rules the people at the console had

    # The event or timer that is being applied.
    now: float = 0.0  # seconds from the start
    seq: int = 0  # its place in the log; for a timer, that of the event which set it
    seen: int | None = None  # for a person's act, the last event that they could have seen

    # PARs.
    clock: Clock = field(default_factory=Clock)  # when the next is due
    timer: Timer = field(default_factory=Timer)  # the dispatcher's
    pars: list[Par] = field(default_factory=list)  # oldest first; only the last can be running
    stale: Moment = NEVER  # the last news that withdrew everyone's replies
    held: Moment = NEVER  # the last news that suspends a PAR
    last_called: OnAir | None = None  # the unit last asked for its PAR
    own_call: OwnCall | None = None  # the last that parvoice made
    last_reply: OnAir | None = None  # the unit that last gave one
    signal_s: float | None = None  # when the distress signal was last sounded

    # Bad news, and what waits for a person.
    alerts: Alerts = field(default_factory=Alerts)  # bad news and reminders
    faults: dict[str, Alert] = field(default_factory=dict)  # those that stand, by part
    maydays: list[Mayday] = field(default_factory=list)  # cleared ones too
    searches: list[Search] = field(default_factory=list)  # each mayday has one
    evacuated_s: float | None = None  # the last order, not counting repeats
    keep_out: bool = False  # since that order, Command has neither gone offensive nor called the fire under control
    keep_out_lifted: int = 0  # the seq of the event by which Command last did
    questions: list[Question] = field(default_factory=list)  # those still unanswered, oldest first

    # How the incident is being run.
    dispatch: Dispatch = field(default_factory=Dispatch)  # what the dispatch system has said
    talkgroups: tuple[str, ...] = ()  # its own, if it has any
    roles: dict[str, str] = field(default_factory=dict)  # each holder is a unit's id or a person's name
    goes_by: dict[str, str] = field(default_factory=dict)  # each role in use on the air, such as "RIT", and its unit
    level: int | None = None  # of accountability
    incident_type: int | None = None  # from 5, the smallest, to 1
    strategy: str | None = None  # "offensive" or "defensive"
    ordered_defensive: bool = False  # it was Command that made it defensive
    benchmarks: dict[str, float] = field(default_factory=dict)  # when each was first reached
    benchmark_said_s: dict[str, float] = field(default_factory=dict)  # when each last counted as a new one
    under_control: bool = False  # Command has said so, and has not gone offensive since
    tracking: bool = True  # Command has not ended it
    extended: bool = False  # Command chose to go on tracking after the fire was under control
    shift_changes: list[Unit] = field(default_factory=list)  # crews set between incidents, for the next one

    # The record.
    heard: list[Traffic] = field(default_factory=list)  # in the order spoken, with any that were undone
    reviews: dict[int, Verdict] = field(default_factory=dict)  # by seq
    accepted: dict[int, Traffic] = field(default_factory=dict)  # by seq, as the person left each reading
    corrected_words: dict[int, Correction] = field(default_factory=dict)  # by seq
    whereabouts: list[Whereabouts] = field(default_factory=list)  # a row for each change, of any crew
    prompts: list[Due] = field(default_factory=list)  # those that the summary lists
    notices: list[IncidentNote] = field(default_factory=list)  # to the dispatcher
    departures: list[IncidentNote] = field(default_factory=list)  # from the policy
    left_outstanding: str | None = None  # when it ended, why nobody could say that all were accounted for
    unheld_par_s: float | None = None  # when the PAR fell due that it ended without

    _timers: list[_Timer] = field(default_factory=list)  # a heap
    _timers_set: int = 0  # how many, ever

    @property
    def moment(self) -> Moment:
        return Moment(self.now, self.seq)

    @property
    def is_open(self) -> bool:
        return self.ended_s is None

    def lift_evacuation(self) -> None:
        """A crew that has gone in since the order may now stay. One that never came out is still unaccounted for."""
        self.keep_out, self.keep_out_lifted = False, self.seq
        if self.evacuated_s is None or self.recorded_before_format_3:
            return
        for crew in self.crews.values():
            if all(entry.at_s > self.evacuated_s for entry in self.entries(crew)):
                self.alerts.settle(crew.id, AlertKind.STILL_INSIDE)

    @property
    def recorded_in_format_1(self) -> bool:
        """That version opened fewer searches and asked fewer questions, so nobody was there to end or answer them."""
        return self.version is None

    @property
    def recorded_before_format_3(self) -> bool:
        """Whether to keep an older rule, so that a stored incident replays as its people saw it."""
        return self.format < 3

    @property
    def last_par(self) -> Par | None:
        return self.pars[-1] if self.pars else None

    @property
    def standing_pars(self) -> list[Par]:
        """The last PAR of everyone, and each PAR of one division since. Newest first."""
        found = []
        for par in reversed(self.pars):
            found.append(par)
            if not par.post:
                break
        return found

    @property
    def par(self) -> Par | None:
        """The PAR that is open or suspended."""
        return self.pars[-1] if self.pars and self.pars[-1].running else None

    @property
    def active_maydays(self) -> list[Mayday]:
        return [mayday for mayday in self.maydays if mayday.state is not MaydayState.CLEARED]

    @property
    def active_searches(self) -> list[Search]:
        return [search for search in self.searches if search.state is SearchState.OPEN]

    @property
    def unsized(self) -> list[str]:
        """The units that dispatch has sent and the roster lacks, less any that has been added in another way since."""
        known = UnitIndex(self.roster if self.dispatch.unsized else ())
        return [unit for unit in self.dispatch.unsized if not known.find(unit)]

    def entries(self, crew: Crew) -> list[Moment]:
        """When each part of a crew that is still inside went in; none if it is out. Tags are not needed."""
        tagged = [tag.since for tag in crew.tags]
        if crew.said_inside and not self.recorded_before_format_3:
            return [*tagged, crew.went_inside]
        return tagged

    def searches_for(self, unit: str) -> list[Search]:
        return [search for search in self.active_searches if search.unit == unit]

    def crew(self, unit: str) -> Crew:
        if unit not in self.crews:
            raise Refused(f"there is no unit {unit}")
        return self.crews[unit]

    def crews_at(self, post: str | None) -> list[Crew]:
        return [crew for crew in self.crews.values() if post and crew.on_scene and crew.belongs_to(post)]

    def answer(self, unit: str | None) -> Answer | None:
        """In the PAR that is open or suspended."""
        return self.par.answers.get(unit or "") if self.par else None

    def name(self, unit: str | None) -> str:
        return self.crews[unit].unit.names[0] if unit in self.crews else unit or ""

    def corrected_text(self, seq: int) -> str | None:
        return self.corrected_words[seq].text if seq in self.corrected_words else None

    def lately(self, seconds: float, *marks: OnAir | None) -> str | None:
        """The unit of the latest of these marks, if it is no older than this."""
        recent = [mark for mark in marks if mark and self.now - mark.at_s <= seconds]
        return max(recent).unit if recent else None

    def has_seen(self, news: Moment) -> bool:
        """Whether the act that is being applied covers this. What came by radio is no act, and needs no cover."""
        return self.seen is None or news.seq <= self.seen or news.seq == self.seq

    def enrol(self, unit: Unit) -> None:
        """Put a new or changed unit on the roster."""
        units = {known.id: known for known in self.roster}
        units[unit.id] = unit
        self.roster = tuple(units.values())

    def drop_replies(self, settled: Callable[[Traffic], bool]) -> None:
        """Stop asking about the unsure replies that no longer matter."""
        self.questions = [q for q in self.questions if not (q.asks is Asks.REPLY and settled(q.traffic))]

    def alert(self, news: BadNews, unit: str | None = None, detail: str = "", about: str = "") -> Alert:
        """Only the alert. `escalation.carry_out` does all that a row of the table asks."""
        return self.alerts.add(news, self.moment, unit, detail, about)

    def alert_once(self, news: BadNews, unit: str | None = None, detail: str = "") -> bool:
        """False if the same alert already stands."""
        if self.alerts.standing(news.kind, unit):
            return False
        self.alert(news, unit, detail)
        return True

    def notice(self, kind: Notice, detail: str = "", sentence: str | None = None) -> None:
        self.notices.append(IncidentNote(self.now, kind, None, detail, sentence))

    def depart(self, setting: str, unit: str | None, detail: str) -> None:
        self.departures.append(IncidentNote(self.now, setting, unit, detail))

    def later(self, seconds: float, check: Callable[..., None], *arguments: Any, even_if_ended: bool = False) -> None:
        """Call `check(incident, *arguments)` then. Nothing cancels it, so it must look at how things stand.

        `check` must be no closure, or a copy of the incident would go on changing the original.
        """
        self._timers_set += 1
        timer = _Timer(self.now + max(seconds, 0), self._timers_set, self.seq, even_if_ended, check, arguments)
        heapq.heappush(self._timers, timer)

    def advance(self, now: float) -> None:
        while self._timers and self._timers[0].at_s <= now:
            timer = heapq.heappop(self._timers)
            if self.is_open or timer.outlasts_incident:
                self.now, self.seq, self.seen = timer.at_s, timer.seq, None
                timer.check(self, *timer.arguments)

    def copy(self) -> "Incident":
        """One that can go its own way. What can never change again is shared, so that a long incident copies fast."""
        current = set(self.alerts.current())
        finished = [alert for alert in self.alerts.by_id.values() if alert not in current]
        constant = (self.opened, self.policy, self.roster, *self.roster, *self.pars[:-1], *finished)
        memo: dict[int, Any] = {id(part): part for part in constant}
        lists = (self.heard, self.whereabouts, self.prompts, self.notices, self.departures)
        for record in (*lists, self.reviews, self.accepted):
            memo[id(record)] = record.copy()
        for crew in self.crews.values():
            memo[id(crew.confirmations)] = crew.confirmations.copy()
        return copy.deepcopy(self, memo)
