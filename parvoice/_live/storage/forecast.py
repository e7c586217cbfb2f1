"""How many days the disk has left."""

import shutil
import statistics
from collections import deque
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise

from parvoice._log.database import Database

_WEEK, _DAY_S = timedelta(days=7), 86400
_FEWEST_READINGS = 6
_WARNINGS = {1: "a day", 3: "3 days", 7: "7 days", 14: "14 days"}  # the words change only here, as each change sounds


@dataclass(frozen=True, slots=True)
class Room:
    log_bytes: int
    free_bytes: int  # with the room inside the log that removed audio has left
    days_left: float | None  # None if the disk is not filling

    @property
    def fault(self) -> str | None:
        left = next(
            (words for days, words in _WARNINGS.items() if self.days_left is not None and self.days_left < days), None
        )
        return left and f"it will be full in less than {left}; make room, or keep audio for fewer days"


class Forecast:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._readings: deque[tuple[datetime, int]] = deque(maxlen=7 * 24)  # of the free bytes

    def _filling_per_day(self) -> float:
        """By every program, as a recorder often shares the disk. It is the median, so one large copy is no trend."""
        steps = [(a[1] - b[1], (b[0] - a[0]).total_seconds()) for a, b in pairwise(self._readings)]
        rates = [used * _DAY_S / seconds for used, seconds in steps if seconds > 0]
        return statistics.median(rates) if len(rates) >= _FEWEST_READINGS else 0

    def read(self, now: datetime) -> Room:
        """Call it about once an hour. Raises ParvoiceError or OSError."""
        database = self._database
        size, reusable = database.sizes()
        free = shutil.disk_usage(database.path.absolute().parent).free + reusable
        self._readings.append((now, free))
        since, grown = database.growth_since(now - _WEEK)
        per_day = max(grown * _DAY_S / max(_DAY_S, (now - since).total_seconds()), self._filling_per_day())
        return Room(size, free, free / per_day if per_day > 0 else None)
