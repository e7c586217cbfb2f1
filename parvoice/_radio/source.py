"""What every source has in common."""

import threading
import time
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from datetime import tzinfo
from typing import Protocol

from parvoice._audio.channels import ChannelFilter
from parvoice._audio.transmission import Transmission
from parvoice._errors import ParvoiceError, cause
from parvoice._radio.health import Health, Tally
from parvoice._radio.recorder_clock import RecorderClocks

_CLOCK_AHEAD_S = 60  # a call dated further ahead than this is taken to have just ended


class Sink(Protocol):
    """Any thread may call these. A transmission's `start_s` is on the monotonic clock."""

    def whole(self, *parts: Transmission) -> None:
        """The transmissions of one call, in order."""

    def partial(self, transmission: Transmission) -> None:
        """All there is so far of a transmission that is still going on, or is still being written."""


@dataclass(frozen=True)
class Tuning:
    channels: ChannelFilter = field(default_factory=ChannelFilter)
    gated: bool = False  # the input is silent between transmissions by design
    zone: tzinfo | None = None
    is_demo: bool = False  # nobody is at risk, so it is no fault that a recording ends


class Source:
    """Runs `listen` in a thread, and again if it fails."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.wanted = ChannelFilter()  # the channels that it lets through
        self.tally, self.clocks = Tally(), RecorderClocks()
        self.failure: str | None = None  # why it cannot listen properly now
        self.busy = False  # someone is talking now
        self.finished = False
        self._must_open = False
        self._stop = threading.Event()
        self._thread: threading.Thread | None = None

    def open(self) -> None:
        """Raises ParvoiceError if it cannot work at all."""

    def open_or_keep_trying(self) -> None:
        """One that cannot work yet, such as a card that is unplugged, has a fault until it does."""
        try:
            self.open()
        except ParvoiceError as error:
            self.failure, self._must_open = cause(error), True

    def begin(self, resumed_s: float, origins: Collection[str] = ()) -> None:
        """Learn how long the incident has already run, and the origins of the calls that it has had."""

    def listen(self, sink: Sink) -> None:
        """Until it is told to stop."""
        self._stop.wait()

    def is_busy_on(self, concerns: Callable[[Transmission], bool]) -> bool:
        """Whether someone is talking now, in a transmission that may be such a one."""
        return self.busy

    def fault(self) -> str | None:
        return self.failure or "; and ".join(filter(None, self.troubles())) or None

    def troubles(self) -> list[str | None]:
        """What is wrong with what it gets, though it is listening."""
        return [self.tally.fault(), self.clocks.fault]

    def health(self) -> Health:
        return self.tally.health(self.name, self.fault())

    def start(self, sink: Sink) -> None:
        def run() -> None:
            while not self._stop.is_set() and not self.finished:
                try:
                    if self._must_open:
                        self.open()
                        self.failure, self._must_open = None, False
                    self.listen(sink)
                except Exception as error:  # whatever it is, the alarm must be raised and listening must go on
                    self.failure, self.busy = cause(error), False
                    self._stop.wait(1)

        self._thread = threading.Thread(target=run, daemon=True)
        self._thread.start()

    def from_recorder(self, parts: Sequence[Transmission]) -> list[Transmission]:
        """Move their starts from Unix time to the monotonic clock. None can have begun later than now."""
        now, wall = time.monotonic(), time.time()
        if parts and parts[0].start_s > wall + _CLOCK_AHEAD_S:  # all that is known is that the call is over
            wall = parts[-1].start_s + parts[-1].seconds
        return [replace(part, start_s=now - max(0, wall - part.start_s), source=self.name) for part in parts]

    def close(self) -> None:
        self._stop.set()
        if self._thread:
            self._thread.join(4)
