"""Watching each incident's own traffic. A source that is busy with other incidents hides the silence of one."""

from collections import deque
from collections.abc import Sequence

from parvoice._audio.transmission import Transmission
from parvoice._live.faults.watch import Watch
from parvoice._live.incidents.directory import Incidents
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._radio.health import Tally
from parvoice._radio.source import Source

_UNCLAIMED_SHOWN = 8


class TrafficWatch:
    """It treats an incident's talkgroups as one more source."""

    def __init__(self, incidents: Incidents) -> None:
        self._incidents = incidents
        self._watched: dict[int, tuple[Source, Watch]] = {}  # by the incident's number
        self._unclaimed: deque[str] = deque(maxlen=_UNCLAIMED_SHOWN)

    def heard(self, transmission: Transmission, takers: Sequence[LiveIncident]) -> None:
        for log in takers:
            if log.number in self._watched:
                self._watched[log.number][0].tally.heard(transmission.audio)
            if log.is_general and transmission.talkgroup:
                if transmission.talkgroup in self._unclaimed:
                    self._unclaimed.remove(transmission.talkgroup)
                self._unclaimed.appendleft(transmission.talkgroup)

    def unclaimed(self) -> list[str]:
        """The talkgroups that were last heard and that no incident has, newest first."""
        claimed = {channel.talkgroup for log in self._incidents.open for channel in log.channels.wanted}
        return [talkgroup for talkgroup in self._unclaimed if talkgroup not in claimed]

    def faults(self, log: LiveIncident) -> dict[str, str | None]:
        """The general board is watched from when it first shares the sources with another incident."""
        shares_the_sources = not log.is_general or len(self._incidents.listening) > 1
        if log not in self._incidents.listening or not (shares_the_sources or log.number in self._watched):
            self._watched.pop(log.number, None)
            return {}
        name = "other talkgroups" if log.is_general else f"talkgroup {' or '.join(log.incident.talkgroups)}"
        if log.number not in self._watched or self._watched[log.number][0].name != name:
            source = Source(name)
            source.tally = Tally(log.clock.now)
            self._watched[log.number] = source, Watch([source], log.clock.now)
        return self._watched[log.number][1].faults(log.incident, log.clock.now())
