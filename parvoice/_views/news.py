"""What has happened since the last look: for the terminal, the voice and dispatch systems."""

from collections.abc import Hashable
from dataclasses import dataclass
from itertools import islice

from parvoice._grammar.text.written import written, written_doubt
from parvoice._incident.bad_news import AlertSound
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.incident import Incident, IncidentNote, Traffic
from parvoice._views.describe import alert_words, notice_words
from parvoice._views.wording import Wording


@dataclass(frozen=True, slots=True)
class Item:
    at_s: float
    type: str  # heard, notice or alert
    kind: str
    unit: str | None
    text: str  # as it is shown
    say: str = ""  # for the dispatcher to say on the air
    urgent: bool = False
    doubt: str | None = None  # of an unsure reading


class Updates:
    def __init__(self, wording: Wording) -> None:
        self._wording = wording
        self._incident: Incident | None = None
        self._counts = (0, 0, 0)  # of that incident's transmissions, alerts and notices
        self._told: set[Hashable] = set()

    def take(self, incident: Incident) -> list[Item]:
        """A refold makes a new Incident that tells the old news again; that is left out."""
        if self._incident is None or incident.opened is not self._incident.opened:
            self._told = set()
        heard, alerts, notices = self._counts if incident is self._incident else (0, 0, 0)
        raised = incident.alerts.by_id
        self._incident, self._counts = incident, (len(incident.heard), len(raised), len(incident.notices))
        new_alerts = list(islice(reversed(raised.values()), len(raised) - alerts))[::-1]
        items = [self._heard(incident, traffic) for traffic in incident.heard[heard:] if self._is_new(traffic.seq)]
        items += [self._alert(incident, alert) for alert in new_alerts if self._is_new(alert.id)]
        items += [self._notice(note) for note in incident.notices[notices:] if self._is_new(note)]
        return sorted(items, key=lambda item: item.at_s)

    def _is_new(self, key: Hashable) -> bool:
        is_new = key not in self._told
        self._told.add(key)
        return is_new

    def _heard(self, incident: Incident, traffic: Traffic) -> Item:
        reading = traffic.reading
        kind = "own" if traffic.heard.own else reading.kind
        text = written(reading.text, incident.roster)
        if corrected := incident.corrected_text(traffic.seq):
            text = f"{text} (corrected: {corrected})"
        doubt = written_doubt(reading.doubt, incident.roster)
        return Item(traffic.at_s, "heard", kind, reading.unit, text, doubt=doubt)

    def _alert(self, incident: Incident, alert: Alert) -> Item:
        words = alert_words(incident, alert)
        text, say = self._wording.show(*words), self._wording.say(*words)
        return Item(
            alert.at_s, "alert", alert.kind.value, alert.unit, text, say, alert.news.sound is not AlertSound.NONE
        )

    def _notice(self, note: IncidentNote) -> Item:
        words = notice_words(note)
        return Item(note.at_s, "notice", str(note.kind), None, self._wording.show(*words), self._wording.say(*words))
