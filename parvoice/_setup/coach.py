"""Taking a learner through the lesson, at their own pace."""

import time
from collections import deque
from collections.abc import Callable

from parvoice._live.rehearsal import say
from parvoice._live.station import Station
from parvoice._setup.lesson import ANNOUNCEMENT, STEPS
from parvoice._views.summary import Json

PAUSE_S = 2.5  # before each transmission


class Coach:
    """Call its methods on the station's loop. The traffic goes on only while a page is asking for the state."""

    def __init__(self, station: Station, clock: Callable[[], float] = time.monotonic) -> None:
        self._station, self._clock = station, clock
        self._number, self._to_say, self._said_at, self._is_done = 0, deque(STEPS[0].traffic), clock(), False
        self._last_said = ""

    def move_on(self, from_number: int) -> None:
        """Two screens that both press Next move on once. Traffic that is skipped is said at once."""
        if from_number != self._number + 1 or from_number == len(STEPS):
            return
        while self._to_say:
            self._say_next()
        self._number, self._said_at, self._is_done, self._last_said = from_number, self._clock(), False, ""
        step = STEPS[self._number]
        lacks_par = step.needs_par and self._station.incident_log.incident.par is None
        self._to_say = deque((ANNOUNCEMENT, *step.traffic) if lacks_par else step.traffic)

    def _say_next(self) -> None:
        reading = self._to_say.popleft()
        self._last_said, self._said_at = reading.text, self._clock()
        say(self._station, reading)

    def state(self) -> Json:
        step = STEPS[self._number]
        if self._to_say and self._clock() - self._said_at >= PAUSE_S:
            self._say_next()
        if not self._to_say and step.is_done(self._station.incident_log.incident):
            self._is_done = True
        return {
            "number": self._number + 1,
            "steps": len(STEPS),
            "title": step.title,
            "task": step.task,
            "said": self._last_said,
            "moral": step.moral if self._is_done else None,
        }
