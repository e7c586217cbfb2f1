"""What the web pages stand on: a live station, or a finished incident."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from parvoice._afteraction.findings import findings
from parvoice._errors import ParvoiceError
from parvoice._incident.events import Event
from parvoice._incident.fold import fold
from parvoice._incident.policy import Policy
from parvoice._live.station import Station
from parvoice._log.store import Store
from parvoice._views.board import board
from parvoice._views.summary import Json, summary, traffic_json
from parvoice._views.wording import Wording

T = TypeVar("T")
_WAIT_S = 20


class Desk:
    """A finished incident: it can be looked at, and not changed."""

    def __init__(
        self, events: Sequence[Event], store: Store | None, wording: Wording, policy: Policy | None = None
    ) -> None:
        self._events, self._store, self._wording, self._policy = events, store, wording, policy
        self._last: Json | None = None

    def events(self) -> Sequence[Event]:
        return self._events

    def board(self) -> Json:
        self._last = self._last or self.board_at(max(event.logged_s for event in self._events))
        return self._last

    def board_at(self, at_s: float) -> Json:
        events = [event for event in self.events() if event.logged_s <= at_s]
        return board(fold(events, at_s, self._policy), events, at_s, self._wording)

    def summary(self) -> Json:
        return summary(fold(self.events(), policy=self._policy))

    def findings(self) -> Json:
        return findings(self.events(), self._policy)

    def search(self, words: str) -> list[Json]:
        incident, wanted = fold(self.events(), policy=self._policy), words.casefold().split()
        texts = (
            (t, f"{t.reading.text} {t.reading.unit or ''} {incident.name(t.reading.unit)}".casefold())
            for t in incident.heard
        )
        return [traffic_json(incident, traffic) for traffic, text in texts if all(word in text for word in wanted)][
            -500:
        ]

    def clip(self, sha256: str) -> bytes | None:
        return self._store.clip(sha256) if self._store else None

    def change(self, work: Callable[[Station], T]) -> T:
        raise ParvoiceError("this is a replay, so nothing can be changed")


class LiveDesk(Desk):
    def __init__(self, station: Station) -> None:
        super().__init__((), None, station.gear.wording)
        self._station = station

    def change(self, work: Callable[[Station], T]) -> T:
        future = self._station.call(lambda: work(self._station))
        try:
            return future.result(_WAIT_S)
        finally:
            future.cancel()  # an action that was reported as failed must not happen later

    def events(self) -> Sequence[Event]:
        return list(self._station.journal.events)

    def board(self) -> Json:
        return self._station.board

    def summary(self) -> Json:
        return self.change(lambda station: summary(station.journal.incident))

    def clip(self, sha256: str) -> bytes | None:
        return self.change(lambda station: station.journal.clip(sha256))
