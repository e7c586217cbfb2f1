"""Looking after the log, in steps so short that the station's loop can take one on each turn."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from itertools import islice

from parvoice._errors import ParvoiceError, cause, warn
from parvoice._live.incidents.directory import Incidents
from parvoice._live.storage.forecast import Forecast, Room
from parvoice._log import rescue
from parvoice._log.database import Busy, NoSuchIncident
from parvoice._log.entries import Hold, PendingEvent, StillRunning
from parvoice._log.leaps import LEAP, Leaps
from parvoice._log.retention import Retention, Sweep
from parvoice._log.verify import chained_rows

_HOUR = timedelta(hours=1)
_LONGEST_SILENCE = LEAP / 2
_CHECKED = 100  # events in one step


class Keeper:
    def __init__(self, incidents: Incidents) -> None:
        self._incidents, self._write_buffer = incidents, incidents.general.incident_log.write_buffer
        database = self._database = self._write_buffer.database
        self.room: Room | None = None
        self._retention = Retention()
        self._sweep: Sweep | None = None
        self._leaps = Leaps(database) if database else None
        self._forecast = Forecast(database) if database else None
        self._unchecked: Iterator[object] | None = chained_rows(database) if database else None  # after each start
        self._told: dict[str, datetime] = {}  # each trouble with the log, and when it was found
        self._looked_at: datetime | None = None

    def _now(self) -> datetime:
        return self._incidents.general.clock.utc()

    def tell(self, trouble: str) -> None:
        """Nobody can mend it, so it is a fault for an hour, and not at every incident from now on."""
        self._told[trouble] = self._now()

    def keep_by(self, retention: Retention) -> None:
        self._retention = retention
        self._sweep = Sweep(self._database, retention, self._leaps) if self._database else None

    def hold(self, number: int, on: bool, by: str) -> int:
        """Gives the number of its note, which has yet to be saved."""
        if not 0 < number <= self._write_buffer.latest_incident:
            raise NoSuchIncident(number)
        return self._write_buffer.note(Hold(of=number, on=on), by)

    def _check_some(self) -> None:
        try:
            if self._unchecked and len(list(islice(self._unchecked, _CHECKED))) < _CHECKED:
                self._unchecked = None
        except Busy:
            self._unchecked = chained_rows(self._database) if self._database else None
        except ParvoiceError as error:
            self._unchecked = None
            what = str(error).partition(": ")[2]
            self.tell(f"it is damaged ({what}); if an incident is running, check its board and hold a PAR")

    def _remove_some(self) -> None:
        if not self._sweep or self._sweep.is_done:
            return
        open_, live = [log.number for log in self._incidents.open], [log.number for log in self._incidents]
        try:
            self._write_buffer.save_or_drop(self._sweep.step(self._now(), open_, live))
        except Busy:
            self.keep_by(self._retention)
        except (ParvoiceError, ValueError, TypeError) as error:
            self._sweep = None
            self.tell(f"old audio cannot be removed ({cause(error)})")

    def _note_a_long_silence(self, now: datetime) -> None:
        last = self._database.last() if self._database else None
        if last and abs(now - datetime.fromisoformat(last["utc"])) > _LONGEST_SILENCE:
            self._write_buffer.save_or_drop([StillRunning()])

    def step(self) -> None:
        if not self._forecast or self._write_buffer.unsaved:
            return
        now = self._now()
        if self._looked_at is None or abs(now - self._looked_at) >= _HOUR:
            self._looked_at = now
            with suppress(ParvoiceError, OSError, ValueError, TypeError):  # each of these has a fault of its own
                self.room = self._forecast.read(now)
                self._note_a_long_silence(now)
            if not self._sweep or self._sweep.is_done:
                self.keep_by(self._retention)
        self._check_some()
        self._remove_some()

    def faults(self) -> dict[str, str | None]:
        now = self._now()
        standing = [trouble for trouble, at in self._told.items() if now - at < _HOUR]
        return {"log": "; and ".join(standing) or None, "disk space": self.room.fault if self.room else None}

    def save_or_rescue(self) -> None:
        """At a stop. Raises ParvoiceError if the events that are held can be written nowhere."""
        if not (database := self._database):
            return
        try:
            database.wait_for_readers()
            self._write_buffer.save()
        except ParvoiceError as error:
            live = {
                log.number: [
                    PendingEvent(log.number, event, log.clock.utc_of(event.logged_s), None)
                    for event in log.incident_log.events
                ]
                for log in self._incidents
            }
            try:
                path = rescue.write(database, self._write_buffer.unsaved, live)
            except ParvoiceError as failure:
                raise ParvoiceError(f"{error}; {failure}, so the last events are lost") from error
            warn(f"{error}; the last events are in {path}, which the next start on that log takes up")
