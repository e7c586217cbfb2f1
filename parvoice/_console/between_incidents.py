"""The summary for a program that names no incident, once the only one has ended for good.

Such a program reads the incident's outcome there, and also watches there for the next mayday. So it gets the ended
incident's summary, and after it what the standby has heard. The incident's own record has none of that.
"""

from parvoice._incident.bad_news import AlertKind
from parvoice._incident.fold import fold
from parvoice._incident.stored.events import Opened
from parvoice._log.database import Database
from parvoice._views.summary import Json, seconds, summary


class BetweenIncidents:
    def __init__(self) -> None:
        self._folded: tuple[int, Json, float] | None = None  # its last seq, its summary, and when it began

    def _ended(self, store: Database, number: int) -> tuple[Json, float] | None:
        """Its summary, and when it began as a timestamp. It is folded again only if a correction has been added."""
        if not (last_seq := store.last_seq_of(number)):
            return None
        if not (folded := self._folded) or folded[0] != last_seq:
            reached_s, then = store.clock_of(number)
            folded = self._folded = last_seq, summary(fold(store.events(number))), then.timestamp() - reached_s
        return folded[1:]

    def summary(self, store: Database, number: int, opened: Opened, standby: Json) -> Json:
        """`number`, `opened` and `standby` are those of the standby. It is given alone if it follows no incident."""
        if not opened.follows or not opened.started or not (found := self._ended(store, opened.follows)):
            return standby
        ended, began = found
        ahead_s = opened.started.timestamp() - began

        def since(key: str) -> list[Json]:
            return [each | {"at_s": seconds(each["at_s"] + ahead_s), "incident": number} for each in standby[key]]

        own = {line["seq"] for line in ended["transmissions"]}  # the standby carries those whose alarms stood
        # Nothing will ever end a fault in the ended incident's log. The standby has each that still stands.
        alerts = [alert for alert in ended["alerts"] if alert["kind"] != AlertKind.FAULT or alert["over"]]
        heard = [line for line in since("transmissions") if line["seq"] not in own]
        return ended | {"transmissions": ended["transmissions"] + heard, "alerts": alerts + since("alerts")}
