"""What every source has in common."""

import threading
import time
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from datetime import tzinfo
from typing import Protocol

from parvoice._audio.segmenter import Segmenter
from parvoice._audio.transmission import RATE, Audio, Transmission
from parvoice._errors import cause

STUCK_S = 45
_PEEK_EVERY_S, _PEEK_S = 0.7, 3.5


class Sink(Protocol):
    """Any thread may call these. A transmission's `start_s` is on the monotonic clock."""

    def whole(self, transmission: Transmission) -> None: ...

    def partial(self, transmission: Transmission) -> None:
        """The last moments of a transmission that is still going on."""


@dataclass(frozen=True)
class Tuning:
    talkgroups: Collection[str] = ()
    gated: bool = False  # the input is silent between transmissions by design
    zone: tzinfo | None = None


class Source:
    """Runs `listen` in a thread, and again if it fails."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.fault: str | None = None
        self.busy = False  # someone is talking now
        self.finished = False
        self._stop = threading.Event()
        self._thread: threading.Thread | None = None

    def open(self) -> None:
        """Raises ParvoiceError if it cannot work at all."""

    def begin(self, resumed_s: float) -> None:
        """Learn how long the incident has already run."""

    def listen(self, sink: Sink) -> None:
        """Until it is told to stop."""
        self._stop.wait()

    def health(self) -> str | None:
        return self.fault

    def start(self, sink: Sink) -> None:
        def run() -> None:
            while not self._stop.is_set() and not self.finished:
                try:
                    self.listen(sink)
                except Exception as error:  # whatever it is, the alarm must be raised and listening must go on
                    self.fault, self.busy = cause(error), False
                    self._stop.wait(1)

        self._thread = threading.Thread(target=run, daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._stop.set()
        if self._thread:
            self._thread.join(4)


def from_wall(transmission: Transmission) -> Transmission:
    """Move its start from Unix time to the monotonic clock. It cannot have begun later than now."""
    return replace(transmission, start_s=time.monotonic() - max(0, time.time() - transmission.start_s))


class Feed:
    """A live stream on its way through a segmenter."""

    def __init__(
        self, sink: Sink, label: Callable[[Transmission], Transmission] = lambda t: t, earliest: float = -1e18
    ) -> None:
        self.segmenter = Segmenter()
        self._sink, self._label, self._earliest = sink, label, earliest
        self._peeked_s = 0.0
        self._start = (-1.0, 0.0)  # the early alarm and the reading of one transmission must share one time

    def _timed(self, transmission: Transmission) -> Transmission:
        if self._start[0] != transmission.start_s:
            self._start = (
                transmission.start_s,
                max(self._earliest, time.monotonic() - self.segmenter.seconds + transmission.start_s),
            )
        return self._label(replace(transmission, start_s=self._start[1]))

    def add(self, block: Audio) -> None:
        for transmission in list(self.segmenter.feed(block)):
            self._sink.whole(self._timed(transmission))
        if not self.segmenter.busy:
            self._peeked_s = self.segmenter.seconds
        elif self.segmenter.seconds - self._peeked_s >= _PEEK_EVERY_S and (so_far := self.segmenter.so_far()):
            self._peeked_s = self.segmenter.seconds
            self._sink.partial(self._timed(replace(so_far, audio=so_far.audio[-int(_PEEK_S * RATE) :])))

    def end(self, cut_off: bool = False) -> None:
        if cut_off:
            self.segmenter.mark_damaged()
        for transmission in self.segmenter.flush():
            self._sink.whole(self._timed(transmission))

    @property
    def fault(self) -> str | None:
        return (
            f"the channel has been open for over {STUCK_S} s; a microphone may be stuck"
            if self.segmenter.carrier_s > STUCK_S
            else None
        )
