"""Saving the log as soon as the disk allows, and the faults of the station itself."""

import shutil
import time

from parvoice._errors import ParvoiceError, cause
from parvoice._log.database import Busy
from parvoice._log.write_buffer import WriteBuffer

_LOW_DISK = 50 << 20
_PASSING_S = 10
_LOCKED_S = 3  # a lock that lasts longer is a fault
_LOCKED_RETRY_S = 0.2
_HELD = "the log cannot be written ({}); events are held in memory until it can"


class Upkeep:
    def __init__(self, write_buffer: WriteBuffer) -> None:
        self._write_buffer = write_buffer
        self.disk_fault: str | None = None
        self._passing: dict[str, tuple[float, str]] = {}
        self._saved_at, self._is_refused = 0.0, False
        self._locked_since: float | None = None  # while another program's lock keeps events from the disk
        if write_buffer.database:
            write_buffer.database.wait_for_readers(False)

    def _try_to_save(self) -> str | None:
        """Gives the disk's fault."""
        self._write_buffer.save()
        if not (database := self._write_buffer.database):
            return None
        database.check_in_place()
        is_low = shutil.disk_usage(database.path.absolute().parent).free < _LOW_DISK
        return "the disk is almost full" if is_low and database.sizes()[1] < _LOW_DISK else None

    def save(self) -> bool:
        """Whether everything is now on disk."""
        self._saved_at = now = time.monotonic()
        try:
            self.disk_fault, self._locked_since, self._is_refused = self._try_to_save(), None, False
        except Busy:
            self._locked_since = self._locked_since or now
            if now - self._locked_since > _LOCKED_S:
                self.disk_fault = _HELD.format("another program has it locked")
        except (ParvoiceError, OSError) as error:
            self.disk_fault, self._locked_since, self._is_refused = _HELD.format(cause(error)), None, True
        return not self._write_buffer.unsaved

    def save_if_due(self) -> None:
        if self._write_buffer.unsaved and self._locked_since:
            every_s: float = _LOCKED_RETRY_S
        else:
            every_s = 0 if self._write_buffer.unsaved and not self.disk_fault else 1
        if time.monotonic() - self._saved_at >= every_s:
            self.save()

    def wait_until_saved(self) -> bool:
        """For another thread, after `save` has said no: the loop does not wait for a reader's lock to end."""
        wanted, until = self._write_buffer.seq, time.monotonic() + _LOCKED_S
        while self._write_buffer.saved_seq < wanted and not self._is_refused and time.monotonic() < until:
            time.sleep(0.02)
        return self._write_buffer.saved_seq >= wanted

    def flag(self, part: str, text: str, for_s: float = _PASSING_S) -> None:
        """A fault of which nothing will show the end."""
        self._passing[part] = time.monotonic() + for_s, text

    def faults(self) -> dict[str, str | None]:
        now = time.monotonic()
        passing = {part: text for part, (until, text) in self._passing.items() if now < until}
        return {**passing, "disk": self.disk_fault}
