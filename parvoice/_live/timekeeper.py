"""Incident time, from two clocks that each fail in their own way."""

import time
from collections.abc import Callable
from datetime import UTC, datetime, timedelta

from parvoice import _limits

JUMP_S = 5


class Timekeeper:
    """The monotonic clock can stand still while a laptop sleeps, and the wall clock can be set.

    Whichever has moved further is believed, so an error makes a PAR early and never late.
    """

    def __init__(self, monotonic: Callable[[], float] = time.monotonic, wall: Callable[[], float] = time.time) -> None:
        self._monotonic, self._wall = monotonic, wall
        self.restart()

    def another(self) -> "Timekeeper":
        """For another incident, which begins now."""
        return Timekeeper(self._monotonic, self._wall)

    def restart(self, at_s: float = 0, then: datetime | None = None) -> None:
        """Go on from an incident that was `at_s` old at the wall time `then`."""
        since = min(max(0, self._wall() - then.timestamp()), _limits.INCIDENT_S) if then else 0
        self._offset = at_s + since - self._monotonic()
        self._lead = self._wall() - self._monotonic()
        self._before_jump = (float("-inf"), self._offset)

    def check(self) -> float:
        """How far the wall clock has jumped since the last check; 0 if it has not."""
        now = self._monotonic()
        jump, self._lead = self._wall() - now - self._lead, self._wall() - now
        if jump > JUMP_S:
            self._before_jump = (now, self._offset)
            self._offset += min(jump, _limits.INCIDENT_S)
        return jump if abs(jump) > JUMP_S else 0

    def at(self, monotonic: float) -> float:
        """What was said before a sleep keeps its time."""
        return round(monotonic + (self._before_jump[1] if monotonic < self._before_jump[0] else self._offset), 3)

    def now(self) -> float:
        return self.at(self._monotonic())

    def monotonic_of(self, at_s: float) -> float:
        return at_s - self._offset

    def utc_of(self, at_s: float) -> datetime:
        return self.utc() - timedelta(seconds=self.now() - at_s)

    def utc(self) -> datetime:
        return datetime.fromtimestamp(self._wall(), UTC)
