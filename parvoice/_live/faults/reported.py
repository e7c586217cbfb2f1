"""Faults that are found outside the station's loop, and handed to it."""

from parvoice._live.incidents.directory import Incidents


class ReportedFaults:
    def __init__(self, incidents: Incidents) -> None:
        self._incidents = incidents
        self._standing: dict[str, str | None] = {}
        self._unseen: dict[str, str] = {}

    def set(self, part: str, text: str | None) -> None:
        """It stands until it is set to None."""
        self._standing[part] = text

    def until_seen(self, part: str, text: str) -> None:
        """For something that went wrong once, and that no later success mends. More of it makes no second alarm."""
        self._forget_the_seen()
        self._unseen.setdefault(part, text)

    def _forget_the_seen(self) -> None:
        for log in self._incidents:
            for part in [part for part, alert in log.incident.faults.items() if alert.acknowledged]:
                self._unseen.pop(part, None)

    def faults(self) -> dict[str, str | None]:
        self._forget_the_seen()
        return {**self._standing, **self._unseen}
