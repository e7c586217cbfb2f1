"""A live stream on its way through a segmenter."""

import math
import time
from collections.abc import Callable
from dataclasses import replace

from parvoice._audio.stereo import StereoSegmenter
from parvoice._audio.transmission import Sides, Transmission
from parvoice._radio.source import Sink, Source

STUCK_S = 45
_PEEK_EVERY_S = 0.7

Divide = Callable[[Transmission, float], list[Transmission]]


def _undivided(transmission: Transmission, _: float) -> list[Transmission]:
    return [transmission]


class Feed:
    def __init__(self, source: Source, sink: Sink, divide: Divide = _undivided, earliest: float = -math.inf) -> None:
        """`divide` is given a transmission and how far into the stream it began, and parts it among its senders."""
        self.segmenter = StereoSegmenter()
        self.has_heard = False
        self._source, self._sink, self._divide, self._earliest = source, sink, divide, earliest
        self._peeked_s = 0.0
        # For each side. The early alarm and the reading of one transmission must share one time.
        self._starts = [(-1.0, 0.0)] * 2

    def _timed(self, transmission: Transmission) -> Transmission:
        side = transmission.side
        if self._starts[side][0] != transmission.start_s:
            ago_s = self.segmenter.seconds - transmission.start_s
            self._starts[side] = transmission.start_s, max(self._earliest, time.monotonic() - ago_s)
        return replace(transmission, start_s=self._starts[side][1])

    def _parts(self, transmission: Transmission) -> list[Transmission]:
        parts = self._divide(self._timed(transmission), transmission.start_s)
        return [replace(part, source=self._source.name) for part in parts]

    def _deliver(self, transmission: Transmission) -> None:
        self.has_heard = True
        self._source.tally.heard(transmission.audio)
        self._sink.whole(*self._parts(transmission))

    def add(self, block: Sides) -> None:
        self._source.tally.meter(block.ravel())
        for transmission in list(self.segmenter.feed(block)):
            self._deliver(transmission)
        if not self.segmenter.busy:
            self._peeked_s = self.segmenter.seconds
        elif self.segmenter.seconds - self._peeked_s >= _PEEK_EVERY_S:
            self._peeked_s = self.segmenter.seconds
            for so_far in self.segmenter.so_far():
                self._sink.partial(self._parts(so_far)[-1])

    def end(self, cut_off: bool = False) -> None:
        if cut_off:
            self.segmenter.mark_damaged()
        for transmission in self.segmenter.flush():
            self._deliver(transmission)

    @property
    def fault(self) -> str | None:
        if self.segmenter.carrier_s > STUCK_S:
            return f"the channel has been open for over {STUCK_S} s; a microphone may be stuck"
        return None
