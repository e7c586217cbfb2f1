"""The boards, as the screens get them."""

import time
from collections.abc import Callable

from parvoice._live.incidents.directory import Incidents
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._live.publishing import overview
from parvoice._live.publishing.watchers import Watchers
from parvoice._live.sound.station_sound import StationSound
from parvoice._views.board import board
from parvoice._views.summary import Json
from parvoice._views.wording import Wording

_REDRAWN_S = 0.5


class Screens:
    def __init__(self, incidents: Incidents, sound: StationSound, wording: Wording) -> None:
        self._incidents, self._sound, self._wording = incidents, sound, wording
        self.watchers = Watchers()
        # Each is replaced whole, so any thread may read it.
        self.boards: dict[int, Json] = {}  # by the incident's number
        self.current: Json = {}
        self.latest: Json = {}
        self._state: list[tuple[int, dict[str, bool]]] = []
        self._drawn: dict[int, Json] = {}  # each as it would be alone
        self._drawn_at = 0.0

    def _board(self, log: LiveIncident, afresh: bool) -> Json:
        last, events = self._drawn.get(log.number), log.incident_log.events
        if last and not afresh and last["seq"] == events[-1].seq:
            return last
        return board(log.incident, events, log.clock.now(), self._wording)

    def _among_the_others(self, log: LiveIncident, alone: Json) -> Json:
        return alone | {"offers": overview.offers(self._incidents, log, alone["offers"])}

    def publish(self, of_the_station: Callable[[], Json]) -> None:
        """Draw what has changed, and everything twice a second. `of_the_station` is what every board shows alike."""
        logs = list(self._incidents)
        state = [(log.incident_log.events[-1].seq, self._sound.state(log)) for log in logs]
        afresh = time.monotonic() - self._drawn_at > _REDRAWN_S
        if state == self._state and not afresh:
            return
        self._drawn = {log.number: self._board(log, afresh) for log in logs}
        drawn = {log: self._among_the_others(log, self._drawn[log.number]) for log in logs}
        entries = [overview.entry(log, drawn[log], self._sound.state(log)["hands_free"]) for log in logs]
        shared, boards = of_the_station() | {"incidents": entries}, {}
        for log in logs:
            own = {"incident": log.number, "talkgroups": log.incident.talkgroups, **self._sound.state(log)}
            boards[log.number] = drawn[log] | {"live": shared | own}
        self.boards, self._state = boards, state
        self.current, self.latest = boards[self._incidents.current.number], boards[self._incidents.latest.number]
        if afresh:
            self._drawn_at = time.monotonic()
