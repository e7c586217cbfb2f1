"""The thread that takes transmissions through the recogniser, and keeps the recogniser alive."""

import threading
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

from parvoice import _limits
from parvoice._audio.transmission import Transmission
from parvoice._errors import cause
from parvoice._grammar.reading import Reading
from parvoice._live.echoes import Echoes
from parvoice._recognition.ear import Ear, unreadable

BACKLOG_S = 5
HUNG_S, KILL_S = 3.5, 6


@dataclass(frozen=True, slots=True)
class Result:
    transmission: Transmission
    reading: Reading | None  # None for the early word that a mayday is being called
    own: bool = False


class Listener:
    def __init__(self, ear: Ear, deliver: Callable[[Result], object]) -> None:
        self.ear, self.echoes, self._deliver = ear, Echoes(), deliver
        ear.slow_s, ear.deadline_s, ear.on_slow = HUNG_S, KILL_S, lambda: self._fail("it is not answering")
        self._waiting: deque[tuple[float, Transmission]] = deque()
        self._partial: Transmission | None = None
        self._alarmed: deque[float] = deque(maxlen=20)
        self._failure: tuple[float, str] | None = None
        self._wake, self._stop = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._work, daemon=True)
        self._thread.start()

    @property
    def idle(self) -> bool:
        return not self._waiting

    def faults(self) -> dict[str, str]:
        waiting, faults = list(self._waiting), {}
        if failure := self._failure:
            faults["recogniser"] = f"{failure[1]}; keep the board by hand until it is back"
        if len(waiting) > 1 and time.monotonic() - waiting[1][0] > BACKLOG_S:
            faults["backlog"] = "transmissions are waiting to be read, so the board is behind the radio"
        return faults

    def add(self, transmission: Transmission) -> None:
        if sum(waiting.seconds for _, waiting in list(self._waiting)) > _limits.WAITING_S:
            self._deliver(Result(transmission, unreadable("too much audio was waiting")))
            return
        self._waiting.append((time.monotonic(), transmission))
        self._wake.set()

    def peek(self, transmission: Transmission) -> None:
        self._partial = transmission
        self._wake.set()

    def _fail(self, why: str) -> None:
        self._failure = time.monotonic(), why

    def _read(self, transmission: Transmission) -> Result:
        for _ in range(2):
            try:
                return Result(transmission, *self.echoes.read(transmission, self.ear.read))
            except Exception as error:  # one transmission must never end the run
                self._fail(cause(error))
                if self._stop.is_set():
                    break
        return Result(transmission, unreadable("the recogniser failed"))

    def _step(self) -> None:
        partial, self._partial = self._partial, None
        if self._waiting:
            self._deliver(self._read(self._waiting[0][1]))
            self._waiting.popleft()
        if partial and partial.start_s not in self._alarmed and self.ear.mayday(partial.audio):
            self._alarmed.append(partial.start_s)
            self._deliver(Result(partial, None))
        if not self._waiting and not self._wake.wait(0.5):
            self.ear.ping()
        self._wake.clear()
        if self._failure and time.monotonic() - self._failure[0] > 1 and self.ear.ping():
            self._failure = None

    def _work(self) -> None:
        while not self._stop.is_set():
            try:
                self._step()
            except Exception as error:
                self._fail(cause(error))
                self._stop.wait(0.5)

    def close(self) -> list[Transmission]:
        """Gives back what it had no time to read."""
        deadline = time.monotonic() + 3
        while self._waiting and time.monotonic() < deadline:
            time.sleep(0.02)
        self._stop.set()
        self._wake.set()
        self._thread.join(1)
        self.ear.stop()
        self._thread.join(1)
        return [transmission for _, transmission in self._waiting]
