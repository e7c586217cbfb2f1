"""The file that keeps a second parvoice from writing to a log."""

from contextlib import suppress
from pathlib import Path

import filelock

from parvoice._errors import ParvoiceError


class InUse(ParvoiceError):
    """Only one parvoice may write to a database at a time."""


class WriterLock:
    def __init__(self, log: Path) -> None:
        """Raises InUse, or OSError."""
        self._path = Path(f"{log.resolve()}.lock")
        try:
            self._take()
        except filelock.Timeout:
            raise InUse(f"{log}: another parvoice is already writing to this database") from None

    def _take(self) -> None:
        lock = filelock.FileLock(self._path, thread_local=False)
        lock.acquire(timeout=0)
        self._lock = lock

    def renew(self) -> None:
        """People delete lock files. If another writer gets in first, `Database.append` notices."""
        with suppress(OSError):  # filelock's Timeout is one
            if not self._path.exists():
                self._lock.release()
                self._take()

    def release(self) -> None:
        self._lock.release()
