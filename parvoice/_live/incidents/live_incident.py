"""One live incident: its log, and the clock that stamps its events."""

from collections.abc import Mapping

from parvoice._audio.channels import ChannelFilter
from parvoice._audio.transmission import Audio
from parvoice._grammar.text.identity import UnitIndex
from parvoice._incident.state.incident import Incident
from parvoice._incident.stored.events import Body, Event, Fault
from parvoice._live.timekeeper import Timekeeper
from parvoice._log.incident_log import IncidentLog
from parvoice._unit import Roster

LINGERS_S = 600  # after an incident's end, so that the end can be undone


class LiveIncident:
    def __init__(self, incident_log: IncidentLog, clock: Timekeeper) -> None:
        self.incident_log, self.clock = incident_log, clock
        self._indexed: tuple[Roster, UnitIndex] = (), UnitIndex(())

    def another(self) -> "LiveIncident":
        """In the same database. It has no incident until one is opened or resumed."""
        return LiveIncident(self.incident_log.another(), self.clock.another())

    @property
    def number(self) -> int:
        return self.incident_log.number

    @property
    def incident(self) -> Incident:
        return self.incident_log.incident

    @property
    def units(self) -> UnitIndex:
        """Of its roster, with any that were added."""
        if (roster := self.incident.roster) is not self._indexed[0]:
            self._indexed = roster, UnitIndex(roster)
        return self._indexed[1]

    @property
    def channels(self) -> ChannelFilter:
        return ChannelFilter.parse(self.incident.talkgroups)

    @property
    def is_general(self) -> bool:
        """It gets whatever no other incident has claimed."""
        return not self.incident.talkgroups and not self.incident.opened.clock_only

    @property
    def hears_nothing(self) -> bool:
        return not self.incident.talkgroups and self.incident.opened.clock_only

    @property
    def is_long_over(self) -> bool:
        ended_s = self.incident.ended_s
        return ended_s is not None and not self.incident.opened.standby and self.clock.now() - ended_s >= LINGERS_S

    @property
    def title(self) -> str:
        if self.is_general and not self.incident.is_open:
            return "Other traffic"
        return self.incident.opened.name or f"Incident {self.incident.opened.number or self.number}"

    def record(self, body: Body, by: str = "parvoice", at_s: float | None = None, audio: Audio | None = None) -> Event:
        return self.incident_log.record(body, self.clock.now(), by, at_s, audio)

    def spoken_s(self, monotonic: float) -> float:
        return min(self.clock.at(monotonic), self.clock.now())

    def note_faults(self, faults: Mapping[str, str | None]) -> None:
        """Log each that has begun, changed or ended. They are by the name of the part."""
        standing = {part: text for part, text in faults.items() if text}
        logged = {part: alert.detail for part, alert in self.incident.faults.items()}
        for part in sorted(standing.keys() | logged.keys()):
            fault = Fault(part=part, text=standing.get(part))
            if logged.get(part) != fault.detail:
                self.record(fault)
