"""What the web pages stand on: a live station, or a finished incident."""

import threading
from collections.abc import Callable, Collection, Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import TypeVar

from parvoice._afteraction.findings import findings
from parvoice._console import clashes
from parvoice._console.between_incidents import BetweenIncidents
from parvoice._errors import ParvoiceError
from parvoice._incident.fold import fold
from parvoice._incident.stored.actions import Action, CorrectWords, Undo
from parvoice._incident.stored.events import Event, Opened, Stopped
from parvoice._incident.stored.policy import Policy
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._live.publishing.overview import live_summary
from parvoice._live.publishing.watchers import Watchers
from parvoice._live.station import Station
from parvoice._log import copying
from parvoice._log.catalogue import stored_incidents
from parvoice._log.database import Database, NoSuchIncident
from parvoice._log.incident_log import IncidentLog
from parvoice._log.writer_lock import InUse
from parvoice._views.board import board
from parvoice._views.done import done_by_hand
from parvoice._views.marks import marks
from parvoice._views.offers import line_json
from parvoice._views.summary import Json, summary
from parvoice._views.transcript_search import matching
from parvoice._views.wording import Wording

T = TypeVar("T")
_WAIT_S = 20
_FOUND = 500  # lines, for one search
_IS_A_REPLAY = "this is a replay, so only the words of a transmission can be corrected"


class Desk:
    """A finished incident. It can be looked at, and the words of a transmission corrected."""

    def __init__(
        self,
        events: Sequence[Event],
        store: Database | None,
        wording: Wording,
        policy: Policy | None = None,
        *,
        is_kept: bool = True,
    ) -> None:
        """`is_kept` is false for a store that goes when parvoice stops."""
        self._events, self._store, self._wording, self._policy = events, store, wording, policy
        self._is_kept = is_kept
        self._last: Json | None = None
        self._writing = threading.Lock()
        self.watchers = Watchers()

    def _reading(self) -> AbstractContextManager[Database | None]:
        return nullcontext(self._store)

    def of(self, number: int | None) -> "Desk":
        """The desk of any incident in the same database. With no number, this one."""
        if number is None:
            return self
        with self._reading() as store:
            if not store or not store.first_row(number):
                raise NoSuchIncident(number)
            return self._beside(store.events(number))

    def _beside(self, events: Sequence[Event]) -> "Desk":
        return Desk(events, self._store, self._wording, self._policy, is_kept=self._is_kept)

    def stored_incidents(self) -> list[Json]:
        """Newest first. The spells between incidents are left out."""
        with self._reading() as store:
            return stored_incidents(store) if store else []

    def export(self, number: int, path: Path, by: str) -> None:
        with self._reading() as store:
            if not store:
                raise NoSuchIncident(number)
            copying.export(store, number, path, by)

    def wait_until_saved(self) -> bool:
        """Whether all that has been logged so far is on disk, or gets there in a moment."""
        return True

    def events(self) -> Sequence[Event]:
        return self._events

    def board(self) -> Json:
        self._last = self._last or self.board_at(max(event.logged_s for event in self._events))
        return self._last

    def board_at(self, at_s: float) -> Json:
        events = self.events()
        known = [event for event in events if event.logged_s <= max(at_s, events[0].logged_s)]
        return board(fold(events, at_s, self._policy), known, at_s, self._wording)

    def summary(self) -> Json:
        return summary(fold(self.events(), policy=self._policy))

    def findings(self) -> Json:
        return self._findings_of(self.events())

    def _findings_of(self, events: Sequence[Event]) -> Json:
        with self._reading() as store:
            seal = {"seal": store.seal()} if store and self._is_kept else {}
        return findings(events, self._policy) | seal

    def marks(self) -> list[Json]:
        events = self.events()
        return marks(fold(events, self.board()["now"], self._policy), events, self._wording)

    def search(self, words: str) -> list[Json]:
        """Each line has `logged_s`, from when the board shows what it did."""
        events = self.events()
        incident, logged_s = fold(events, policy=self._policy), {event.seq: event.logged_s for event in events}
        return [
            line_json(incident, traffic) | {"logged_s": logged_s.get(traffic.seq, 0)}  # one that was carried has none
            for traffic in matching(incident, words)[-_FOUND:]
        ]

    def acts(self) -> list[Json]:
        """All that was done by hand. A board has only the latest."""
        events = self.events()
        return done_by_hand(fold(events, policy=self._policy), events, most=None)

    def clip(self, sha256: str) -> bytes | None:
        return self._store.clip(sha256) if self._store else None

    def note_unwanted_upload(self) -> None:
        """A recorder has sent a call, and uploads are not the input. Any thread may call it, and it does not wait."""

    def change(self, work: Callable[[Station], T]) -> T:
        raise ParvoiceError(_IS_A_REPLAY)

    def act(self, action: Action, by: str, incident: int | None = None) -> tuple[int, bool]:
        """Gives the action's number, and whether it is on disk. A correction's target says which incident it is for."""
        if not self._store or not isinstance(action, CorrectWords | Undo):
            raise ParvoiceError(_IS_A_REPLAY)
        if not self._is_kept:
            raise ParvoiceError("this replay is not stored, so a correction would be lost; run it again with --db")
        with self._writing, _for_writing(self._store) as store:
            incident_log = IncidentLog(store)
            event = incident_log.amend(action, by)
            incident_log.save()
            self._events, self._last = store.events(store.incident_of(self._events[0].seq)), None
        return event.seq, True

    def act_unless_clashing(
        self, action: Action, by: str, incident: int | None, known: Collection[int]
    ) -> tuple[int, bool]:
        """As `act`, but it raises Clash if another screen has just set the same thing. Nothing is set in a replay."""
        return self.act(action, by, incident)


def _for_writing(store: Database) -> AbstractContextManager[Database]:
    """A replay locks the database only for a moment, so that it never keeps `listen` from starting."""
    if store.writable:
        return nullcontext(store)
    try:
        return Database(store.path, write=True)
    except InUse as error:
        raise ParvoiceError(f"{error}; correct the line at that one's console, or stop it first") from None


class _StationDesk(Desk):
    """An incident in the database of a running station."""

    def __init__(self, station: Station, events: Sequence[Event] = ()) -> None:
        super().__init__(events, None, station.gear.wording)
        self._station = station

    @property
    def station(self) -> Station:
        """For what never changes, or may be read from any thread. Anything else goes through `change`."""
        return self._station

    def _reading(self) -> AbstractContextManager[Database | None]:
        """By a connection of its own, so that reading a long incident never holds up the live one."""
        store = self._station.incident_log.database
        return Database(store.path) if store else nullcontext()

    def _beside(self, events: Sequence[Event]) -> Desk:
        return _StationDesk(self._station, events)


class LiveDesk(_StationDesk):
    def __init__(self, station: Station, number: int | None = None) -> None:
        """With no number, it follows the newest open incident."""
        super().__init__(station)
        self._number, self._between = number, BetweenIncidents()
        self.watchers = station.screens.watchers

    def of(self, number: int | None) -> Desk:
        return LiveDesk(self._station, number) if number in self._station.screens.boards else super().of(number)

    def _live_incident(self) -> LiveIncident:
        live = self._station.live
        if self._number is None:
            return live.latest
        if not (log := live.numbered(self._number)):
            raise ParvoiceError(f"incident {self._number} has just closed; ask again")
        return log

    def wait_until_saved(self) -> bool:
        return self._station.wait_until_saved()

    def note_unwanted_upload(self) -> None:
        self._station.call(self._station.intake.note_unwanted_upload)

    def change(self, work: Callable[[Station], T]) -> T:
        future = self._station.call(lambda: work(self._station))
        try:
            return future.result(_WAIT_S)
        finally:
            future.cancel()  # an action that was reported as failed must not happen later

    def act(self, action: Action, by: str, incident: int | None = None) -> tuple[int, bool]:
        self._station.prepare(action)
        return self.change(lambda station: station.act(action, by, incident))

    def act_unless_clashing(
        self, action: Action, by: str, incident: int | None, known: Collection[int]
    ) -> tuple[int, bool]:
        def check_and_act(station: Station) -> tuple[int, bool]:
            if incident and (log := station.live.numbered(incident)):
                clashes.check(log.incident, log.incident_log.events, action, known)
            return station.act(action, by, incident)

        self._station.prepare(action)
        return self.change(check_and_act)

    def findings(self) -> Json:
        """An open incident runs up to now. With none named and none live, it is the last that is stored."""
        log = self._live_incident()
        if self._number is None and log.incident.opened.standby and (stored := self.stored_incidents()):
            return self.of(stored[0]["incident"]).findings()
        events, now = list(log.incident_log.events), log.clock.now()
        if log.incident.is_open:
            events.append(Event(events[-1].seq + 1, now, now, "parvoice", Stopped()))
        return self._findings_of(events)

    def events(self) -> Sequence[Event]:
        return list(self._live_incident().incident_log.events)

    def board(self) -> Json:
        """A screen whose incident is no longer live moves on, so that it is never deaf to an alarm."""
        screens = self._station.screens
        return screens.boards.get(self._number or 0, screens.latest)

    def summary(self) -> Json:
        def as_it_stands(station: Station) -> tuple[int, Opened, Json]:
            log = self._live_incident()
            return log.number, log.incident.opened, live_summary(station.live, log)

        number, opened, found = self.change(as_it_stands)
        if self._number is not None or not opened.follows:
            return found
        with self._reading() as store:
            return self._between.summary(store, number, opened, found) if store else found

    def clip(self, sha256: str) -> bytes | None:
        return self.change(lambda station: station.incident_log.clip(sha256))
