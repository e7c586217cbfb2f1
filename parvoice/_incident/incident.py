"""The state of one incident. The modules beside this one hold the rules that change it."""

import heapq
import itertools
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from parvoice._errors import ParvoiceError
from parvoice._grammar.reading import Reading
from parvoice._incident.crew import Crew
from parvoice._incident.events import Heard, Opened
from parvoice._incident.machines import CLOCK, MAYDAY
from parvoice._incident.par import Answer, Par
from parvoice._incident.policy import Policy
from parvoice._roster import Unit


class Refused(ParvoiceError):
    """The action makes no sense now. It is raised before anything changes."""


@dataclass(slots=True)
class Alert:
    id: str  # the same after a refold, so that acknowledgements hold
    at_s: float
    kind: str
    unit: str | None
    detail: str
    acknowledged: bool = False
    over: bool = False  # its cause has gone


@dataclass(frozen=True, slots=True)
class Note:
    """A notice to the dispatcher, a reason that a PAR fell due, or a departure from the policy."""

    at_s: float
    kind: str
    unit: str | None = None
    detail: str = ""


@dataclass(slots=True)
class Search:
    """For someone missing or in a mayday: what was last known of them, and the policy's checklist."""

    ids: list[str]  # one for each event about it, as a late-arriving call can change which came first
    at_s: float
    for_mayday: bool
    unit: str | None = None
    members: tuple[str, ...] = ()
    place: str = ""
    task: str | None = None
    air: str = ""
    crew_mates: tuple[str, ...] = ()
    texts: list[str] = field(default_factory=list)
    ticked_s: dict[int, float] = field(default_factory=dict)
    found_s: float | None = None


@dataclass(slots=True)
class Mayday:
    ids: list[int]  # the events about it
    alert: Alert
    search: Search
    called_s: float  # the latest call, as against talk
    sure: bool = False
    state: str = MAYDAY.initial


@dataclass(frozen=True, slots=True)
class Traffic:
    seq: int
    at_s: float
    heard: Heard
    clip: str | None
    reading: Reading  # the one that was heard, unless context or a person has changed it

    def read_as(self, **changes: Any) -> "Traffic":
        return replace(self, reading=replace(self.reading, **changes))


@dataclass(slots=True)
class Clock:
    state: str = CLOCK.initial
    deadline_s: float | None = None
    spent: bool = False  # this deadline has been announced
    due: list[Note] = field(default_factory=list)  # since the last PAR opened


class Incident:
    def __init__(self, opened: Opened, policy: Policy | None = None) -> None:
        self.opened, self.policy = opened, policy or opened.policy
        self.now = 0.0  # of the last event or timer
        self.seq = 0  # of the event being applied
        self.ended_s: float | None = 0.0 if opened.standby else None
        self.crews = {unit.id: Crew(unit) for unit in opened.roster}  # in board order
        self.roster = opened.roster
        self.shift_changes: list[Unit] = []  # crews set between incidents, which the next one starts from
        self.clock = Clock()
        self.pars: list[Par] = []
        self.maydays: list[Mayday] = []
        self.searches: list[Search] = []
        self.alerts: dict[str, Alert] = {}
        self.prompts: list[Note] = []
        self.notices: list[Note] = []
        self.departures: list[Note] = []
        self.heard: list[Traffic] = []
        self.offers: dict[int, Traffic] = {}  # unsure readings that wait for a person
        self.reviews: dict[int, str] = {}
        self.faults: dict[str, Alert] = {}
        self.roles: dict[str, str] = {}
        self.benchmarks: dict[str, float] = {}
        self.level: int | None = None
        self.incident_type: int | None = None
        self.strategy: str | None = None
        self.tracking = True
        self.extended = False  # Command chose to go on tracking after the fire was under control
        self.stale_s = float("-inf")  # the last hazard, evacuation or mayday
        self.evacuated_s: float | None = None
        self.last_called: tuple[float, str] | None = None
        self.last_reply: tuple[float, str] | None = None
        self._standing: dict[tuple[str, str | None], list[Alert]] = {}
        self._timers: list[tuple[float, int, Callable[[], None]]] = []
        self._order = itertools.count()

    @property
    def last_par(self) -> Par | None:
        return self.pars[-1] if self.pars else None

    @property
    def par(self) -> Par | None:
        """The PAR that is open or suspended."""
        return self.pars[-1] if self.pars and self.pars[-1].running else None

    def enrol(self, unit: Unit) -> None:
        """Put a new or changed unit on the roster."""
        self.roster = tuple(({known.id: known for known in self.roster} | {unit.id: unit}).values())

    def drop_offers(self, settled: Callable[[Traffic], bool]) -> None:
        """Stop offering the unsure replies that no longer matter."""
        self.offers = {seq: t for seq, t in self.offers.items() if t.reading.kind != "par_report" or not settled(t)}

    @property
    def active_maydays(self) -> list[Mayday]:
        return [mayday for mayday in self.maydays if mayday.state != "cleared"]

    @property
    def active_searches(self) -> list[Search]:
        return [search for search in self.searches if search.found_s is None]

    def crew(self, unit: str) -> Crew:
        if unit not in self.crews:
            raise Refused(f"there is no unit {unit}")
        return self.crews[unit]

    def crews_at(self, post: str | None) -> list[Crew]:
        return [crew for crew in self.crews.values() if post and crew.on_scene and crew.belongs_to(post)]

    def answer(self, unit: str | None) -> Answer | None:
        """In the PAR that is open or suspended."""
        return self.par.answers.get(unit or "") if self.par else None

    def lately(self, seconds: float, *marks: tuple[float, str] | None) -> str | None:
        """The unit of the latest of these marks, if it is no older than this."""
        at_s, unit = max(filter(None, marks), default=(float("-inf"), ""))
        return unit if self.now - at_s <= seconds else None

    def name(self, unit: str | None) -> str:
        return self.crews[unit].unit.names[0] if unit in self.crews else unit or ""

    def alert(self, kind: str, unit: str | None = None, detail: str = "", about: str = "") -> Alert:
        id_ = f"{kind}/{unit or about}/{self.now:.3f}"
        alert = self.alerts.setdefault(id_, Alert(id_, self.now, kind, unit, detail))
        self._standing.setdefault((kind, unit), []).append(alert)
        return alert

    def alert_once(self, kind: str, unit: str | None = None, detail: str = "") -> bool:
        """Unless the same alert already stands."""
        return not self.stands(kind, unit) and bool(self.alert(kind, unit, detail))

    def stands(self, kind: str, unit: str | None) -> bool:
        """Whether this alert has been raised, and has not been settled."""
        return (kind, unit) in self._standing

    def standing(self, *kinds: str) -> list[Alert]:
        return [alert for (kind, _), alerts in self._standing.items() if kind in kinds for alert in alerts]

    def settle(self, unit: str | None, *kinds: str) -> None:
        for kind in kinds:
            for alert in self._standing.pop((kind, unit), ()):
                alert.over = True

    def notice(self, kind: str, unit: str | None = None, detail: str = "") -> None:
        self.notices.append(Note(self.now, kind, unit, detail))

    def depart(self, setting: str, unit: str | None, detail: str) -> None:
        self.departures.append(Note(self.now, setting, unit, detail))

    def later(self, seconds: float, check: Callable[[], None]) -> None:
        """Timers are never cancelled, so `check` must look at how things stand by then."""
        heapq.heappush(self._timers, (self.now + max(seconds, 0), next(self._order), check))

    def advance(self, now: float) -> None:
        while self._timers and self._timers[0][0] <= now and self.ended_s is None:
            self.now, _, check = heapq.heappop(self._timers)
            check()
