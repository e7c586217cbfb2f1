"""The age of an event, by a computer whose clock may have been far wrong.

A station that is running adds to its log every few days. So where one date is over a week from the last, the clock
was set, or the computer was off. Nothing tells which, and that time is left out of every age.
"""

from bisect import bisect_right
from contextlib import suppress
from datetime import datetime, timedelta
from itertools import islice

from parvoice._log.database import Database

LEAP = timedelta(days=7)
_READ_AT_ONCE = 500  # rows, in one step that must be short


class Leaps:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._read_to = 0
        self._last: datetime | None = None
        self._seqs = [0]  # of the first row after each leap
        self._totals = [timedelta()]  # of that leap and all before it; one that was backwards is negative

    def read_on(self) -> bool:
        """Gives whether the whole log has now been read, as it must be before any age is asked."""
        rows = list(islice(self._database.rows(after=self._read_to, passes_over_damage=True), _READ_AT_ONCE))
        for row in rows:
            self._read_to = row["seq"]
            with suppress(ValueError, TypeError):  # a damaged date
                date = datetime.fromisoformat(row["utc"])
                if leap := self._leap_to(date):
                    self._seqs.append(row["seq"])
                    self._totals.append(self._totals[-1] + leap)
                self._last = date
        return len(rows) < _READ_AT_ONCE

    def _leap_to(self, date: datetime) -> timedelta:
        gap = date - (self._last or date)
        return gap if abs(gap) > LEAP else timedelta()

    def age(self, seq: int, date: datetime, now: datetime) -> timedelta:
        """Of the row with that number and date."""
        leapt_since = self._totals[-1] - self._totals[bisect_right(self._seqs, seq) - 1] + self._leap_to(now)
        return now - date - leapt_since
