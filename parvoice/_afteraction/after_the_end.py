"""What is heard in the minutes for which an ended incident can still be reopened may be about another fire."""

from collections.abc import Iterable

from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.search_records import Search
from parvoice._incident.stored.events import Event, HandedOver


class AfterTheEnd:
    """An alarm that began after the end is not the incident's if it is a stranger's, or another board took it over."""

    def __init__(self, incident: Incident, events: Iterable[Event]) -> None:
        self._ended_s = None if incident.opened.standby else incident.ended_s
        self._taken_by = {seq: e.body.to for e in events if isinstance(e.body, HandedOver) for seq in e.body.events}
        here_s = self._ended_s or 0
        self._units = {crew.id for crew in incident.crews.values() if crew.history and crew.history[0][0] <= here_s}
        self.searches = [search for search in incident.searches if self._is_anothers(search)]
        self._their_alerts = {alert.id for search in self.searches for alert in search.alerts}

    def _began_after(self, at_s: float) -> bool:
        return self._ended_s is not None and at_s > self._ended_s

    def _is_anothers(self, search: Search) -> bool:
        named = search.unit or search.call_sign
        is_a_strangers = named is not None and named not in self._units
        return self._began_after(search.at_s) and (is_a_strangers or self.taken_by(search) is not None)

    def taken_by(self, search: Search) -> int | None:
        """The number of the incident or standby that went on with it."""
        return self._taken_by.get(search.events[0])

    def is_anothers(self, alert: Alert) -> bool:
        is_a_strangers = alert.unit is not None and alert.unit not in self._units
        was_taken = alert.latest.seq in self._taken_by or alert.id in self._their_alerts
        return self._began_after(alert.at_s) and (is_a_strangers or was_taken)
