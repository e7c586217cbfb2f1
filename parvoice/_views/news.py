"""What has happened since the last look: for the terminal, the voice and dispatch systems."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from itertools import islice

from parvoice._incident.incident import Incident
from parvoice._views.board import ALARMS
from parvoice._views.wording import Wording


@dataclass(frozen=True, slots=True)
class Item:
    at_s: float
    type: str  # heard, notice or alert
    kind: str
    unit: str | None
    text: str
    say: str = ""
    urgent: bool = False
    doubt: str | None = None


class News:
    def __init__(self, wording: Wording) -> None:
        self._wording = wording
        self._incident: Incident | None = None
        self._counts = (0, 0, 0)
        self._seen: set[Hashable] = set()

    def _since(self, incident: Incident, heard: int, alerts: int, notices: int) -> Iterator[tuple[Hashable, Item]]:
        for traffic in incident.heard[heard:]:
            reading = traffic.reading
            kind = "own" if traffic.heard.own else reading.kind
            yield traffic.seq, Item(traffic.at_s, "heard", kind, reading.unit, reading.text, doubt=reading.doubt)
        for alert in reversed(list(islice(reversed(incident.alerts.values()), len(incident.alerts) - alerts))):
            words = (alert.kind, incident.name(alert.unit), alert.detail)
            yield (
                alert.id,
                Item(
                    alert.at_s,
                    "alert",
                    alert.kind,
                    alert.unit,
                    self._wording.show(*words),
                    self._wording.say(*words),
                    alert.kind in ALARMS,
                ),
            )
        for note in incident.notices[notices:]:
            words = (note.kind, incident.name(note.unit), note.detail)
            yield (
                note,
                Item(note.at_s, "notice", note.kind, note.unit, self._wording.show(*words), self._wording.say(*words)),
            )

    def take(self, incident: Incident) -> list[Item]:
        """A refold makes a new Incident that tells the old news again; that is left out."""
        if self._incident is None or incident.opened is not self._incident.opened:
            self._seen = set()
        counts = self._counts if incident is self._incident else (0, 0, 0)
        self._incident, self._counts = incident, (len(incident.heard), len(incident.alerts), len(incident.notices))
        fresh = {key: item for key, item in self._since(incident, *counts) if key not in self._seen}
        self._seen.update(fresh)
        return sorted(fresh.values(), key=lambda item: item.at_s)
