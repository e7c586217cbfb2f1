"""A second recogniser that only screens for maydays. It starts when one recogniser cannot do both jobs in time."""

import threading
from collections.abc import Callable

from parvoice._recognition.ear import Ear

_RETRY_S = 30


class MaydayScreener:
    """It needs no fault of its own: whenever it is not on duty, the first recogniser screens."""

    def __init__(self, ear: Ear, first: Ear, screen: Callable[[Ear], bool]) -> None:
        self.on_duty = False
        self._ear, self._first, self._screen = ear, first, screen
        ear.large = None  # only the small ear screens
        ear.slow_s, ear.deadline_s, ear.on_slow = first.slow_s, first.deadline_s, self._stand_down
        self._needed, self._wake, self._stop = threading.Event(), threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._work, daemon=True)
        self._thread.start()

    def call_up(self) -> None:
        self._needed.set()

    def wake(self) -> None:
        self._wake.set()

    def _stand_down(self) -> None:
        self.on_duty = False

    def _step(self) -> None:
        if not self.on_duty or self._ear.roster != self._first.roster:
            self._ear.roster = self._first.roster
            self.on_duty = self._ear.ping()
        if not self._screen(self._ear):
            self._wake.wait(0.5)
            self._wake.clear()

    def _work(self) -> None:
        self._needed.wait()
        while not self._stop.is_set():
            try:
                self._step()
            except Exception:
                self._stand_down()
                self._stop.wait(_RETRY_S)
        self._ear.stop()

    def close(self) -> None:
        for event in (self._stop, self._needed, self._wake):
            event.set()
        self._ear.stop()
        self._thread.join(1)
