"""The news of every live incident: for dispatch systems, and for the one terminal and loudspeaker."""

from dataclasses import replace

from parvoice._incident.bad_news import AlertKind
from parvoice._live.incidents.directory import Incidents
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._live.publishing.outputs import Outbox
from parvoice._views.news import Item, Updates
from parvoice._views.wording import Wording


class Bulletin:
    def __init__(self, incidents: Incidents, outbox: Outbox, wording: Wording) -> None:
        self._incidents, self._outbox, self._wording = incidents, outbox, wording
        self._news: dict[LiveIncident, Updates] = {log: Updates(wording) for log in incidents}
        for log, news in self._news.items():
            news.take(log.incident)  # what was resumed has been told before

    def take(self) -> list[Item]:
        """Send out what is new, and give it. Among several, each item names its incident, and a fault comes once."""
        self._outbox.send_events()
        self._news = {log: self._news.get(log) or Updates(self._wording) for log in self._incidents}
        told: list[Item] = []
        for log, news in self._news.items():
            items = news.take(log.incident)
            self._outbox.send_news(log.number, items)
            for item in items:
                if len(self._news) == 1:
                    told.append(item)
                elif item.kind != AlertKind.FAULT:
                    told.append(replace(item, text=f"{log.title}: {item.text}"))
                elif all(item.text != other.text for other in told):
                    told.append(item)
        return told
