"""Cutting a stream into transmissions, on a gated scanner feed and on a hissing open line alike.

A transmission is whatever stands above the line's floor, which is the quietest that it has been in the last three
seconds. It ends after 0.6 s back at that floor.
"""

import math
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from parvoice import _limits
from parvoice._audio import mdc
from parvoice._audio.speech import is_worth_hearing
from parvoice._audio.transmission import RATE, Audio, Transmission

FRAME = RATE // 50
_BAND = slice(6, 61)  # 300 to 3000 Hz
_FLOOR_FRAMES, _LEAD_FRAMES, _TAIL_FRAMES = 150, 15, 15
_HANG_FRAMES = 30
_CARRIER_HANG_FRAMES = 60  # while the squelch is still open, the speaker may only be drawing breath
_START_DB, _STAY_DB, _GATE_DB, _RANGE_DB, _SILENCE_DB = 6.0, 4.0, 15.0, 45.0, -95.0


def examine(transmission: Transmission) -> Transmission:
    """Take the radio ID and the emergency button from any MDC-1200 bursts, and silence the bursts."""
    if not (found := mdc.bursts(transmission.audio)):
        return transmission
    audio = transmission.audio.copy()
    for burst in found:
        audio[burst.start : burst.end] = 0
    senders = {burst.radio for burst in found}
    pressed = {burst.radio for burst in found if burst.emergency}
    radio, alias = transmission.radio, transmission.radio_alias
    if len(pressed) > 1:  # the alarm must not name just one of them
        radio = alias = None
    elif pressed or not radio:  # a button belongs to the radio in its own burst, whatever a recorder says
        radio = min(pressed) if pressed else found[0].radio
        alias = mdc.in_decimal(radio)
    examined = replace(
        transmission, audio=audio, radio=radio, radio_alias=alias, emergency=transmission.emergency or bool(pressed)
    )
    return examined.doubted("two radios sent their IDs in it") if len(senders) > 1 else examined


class Segmenter:
    def __init__(self) -> None:
        self._rest = np.zeros(0, np.float32)
        self._powers: deque[float] = deque(maxlen=5)
        self._levels: deque[float] = deque(maxlen=_FLOOR_FRAMES)
        self._frames: list[Audio] = []  # the transmission so far, or the lead-in for the next
        self._count = 0
        self._quiet: int | None = None  # frames since it was last loud; None between transmissions
        self._floor_before = self._peak = _SILENCE_DB
        self._damaged = False
        self._rested_db = np.inf  # the floor when the line was last idle
        self._carrier_since = 0

    @property
    def seconds(self) -> float:
        return (self._count * FRAME + len(self._rest)) / RATE

    @property
    def busy(self) -> bool:
        return self._quiet is not None

    @property
    def carrier_s(self) -> float:
        """How long the line has been busy, or far noisier than it was when idle."""
        return (self._count - self._carrier_since) * FRAME / RATE

    def so_far(self) -> Transmission | None:
        """The transmission that is going on."""
        return self._cut(len(self._frames)) if self.busy else None

    def mark_damaged(self) -> None:
        self._damaged = True

    def _cut(self, frames: int) -> Transmission:
        start_s = (self._count - len(self._frames)) * FRAME / RATE
        return Transmission(np.concatenate(self._frames[:frames]), start_s, self._damaged)

    def _finish(self, cut_off: bool) -> Iterator[Transmission]:
        self._damaged |= cut_off
        length = len(self._frames) - max(0, (self._quiet or 0) - _TAIL_FRAMES)
        transmission = examine(self._cut(length))
        self._frames, self._quiet, self._damaged = (
            self._frames[max(length, len(self._frames) - _LEAD_FRAMES) :],
            None,
            cut_off,
        )
        if transmission.emergency or is_worth_hearing(transmission.audio):
            yield transmission

    def _step(self, frame: Audio, power: float) -> Iterator[Transmission]:
        self._count += 1
        self._frames.append(frame)
        self._powers.append(power)
        level = max(10 * math.log10(sum(self._powers) / len(self._powers) + 1e-20), _SILENCE_DB)
        self._levels.append(level)
        floor = min(self._levels)
        if self._quiet is None:
            if floor < self._rested_db + _GATE_DB or (self._rested_db == _SILENCE_DB and floor < -70):
                self._rested_db, self._carrier_since = floor, self._count
            if level > floor + _START_DB:
                self._quiet, self._floor_before, self._peak = 0, floor, level
            elif self._count > 50 and len(self._frames) > _LEAD_FRAMES:  # at the very start, the floor is not yet known
                del self._frames[:-_LEAD_FRAMES]
                self._damaged = False
            elif self._count <= 50 and max(self._levels) > floor + _START_DB:
                self._quiet, self._floor_before, self._peak = 0, floor, max(self._levels)
            return
        self._peak = max(self._peak, level)
        self._quiet = 0 if level > max(floor + _STAY_DB, self._peak - _RANGE_DB) else self._quiet + 1
        carrier = level > max(self._floor_before + _GATE_DB, self._peak - 25)
        if self._quiet >= (_CARRIER_HANG_FRAMES if carrier else _HANG_FRAMES - 4):  # the smoothing adds four frames
            yield from self._finish(cut_off=False)
        elif len(self._frames) >= _limits.TRANSMISSION_S * 50:
            yield from self._finish(cut_off=True)
            self._quiet = 0

    def feed(self, block: Audio) -> Iterator[Transmission]:
        audio = np.concatenate([self._rest, block])
        whole = len(audio) - len(audio) % FRAME
        frames, self._rest = audio[:whole].reshape(-1, FRAME), audio[whole:]
        spectra = np.fft.rfft(frames * np.hanning(FRAME))[:, _BAND]
        for frame, power in zip(frames, ((np.abs(spectra) ** 2).sum(axis=1) * 5 / FRAME**2).tolist(), strict=True):
            yield from self._step(frame, power)

    def flush(self) -> Iterator[Transmission]:
        """At the end of the stream."""
        if self.busy and self._frames:
            yield from self._finish(cut_off=False)


def segments(blocks: Iterable[Audio]) -> Iterator[Transmission]:
    segmenter = Segmenter()
    for block in blocks:
        yield from segmenter.feed(block)
    yield from segmenter.flush()
