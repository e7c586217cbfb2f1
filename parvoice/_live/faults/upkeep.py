"""Saving the log as soon as the disk allows, and the faults of the station itself."""

import shutil
import time

from parvoice._errors import ParvoiceError, cause
from parvoice._log.write_buffer import WriteBuffer

_LOW_DISK = 50 << 20
_PASSING_S = 10


class Upkeep:
    def __init__(self, write_buffer: WriteBuffer) -> None:
        self._write_buffer = write_buffer
        self.disk_fault: str | None = None
        self._passing: dict[str, tuple[float, str]] = {}
        self._saved_at = 0.0

    def save(self) -> bool:
        """Whether everything is now on disk."""
        self._saved_at, database = time.monotonic(), self._write_buffer.database
        try:
            self._write_buffer.save()
            low = database and shutil.disk_usage(database.path).free < _LOW_DISK
            self.disk_fault = "the disk is almost full" if low else None
        except (ParvoiceError, OSError) as error:
            self.disk_fault = f"the log cannot be written ({cause(error)}); events are held in memory until it can"
        return not self._write_buffer.unsaved

    def save_if_due(self) -> None:
        if (self._write_buffer.unsaved and not self.disk_fault) or time.monotonic() - self._saved_at > 1:
            self.save()

    def flag(self, part: str, text: str, for_s: float = _PASSING_S) -> None:
        """A fault of which nothing will show the end."""
        self._passing[part] = time.monotonic() + for_s, text

    def faults(self) -> dict[str, str | None]:
        now = time.monotonic()
        passing = {part: text for part, (until, text) in self._passing.items() if now < until}
        return {**passing, "disk": self.disk_fault}
