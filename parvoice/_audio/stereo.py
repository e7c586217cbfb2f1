"""A feed may have one radio on each stereo side. Mixed, the louder would hide the other, so each is heard apart."""

import copy
from collections import deque
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from parvoice import _limits
from parvoice._audio import likeness
from parvoice._audio.segmenter import Segmenter
from parvoice._audio.speech import is_worth_hearing
from parvoice._audio.transmission import RATE, Audio, Sides, Transmission

_SAME_WAVEFORM = 0.95  # a correlation
_CROSSTALK_DB = 20
# Of two sides that are the same, the left is heard unless the right is much louder. Each side is judged over a slightly
# different stretch, so the two limits overlap: in between, both are heard, and never neither.
_GIVES_WAY_DB = (6, -3)  # left, right: when the other side is louder by this much
_KEPT = (_limits.TRANSMISSION_S + 5) * RATE


def mixed(sides: Sides) -> Audio:
    """A side that is wired in reverse is turned round."""
    if len(sides) == 1:
        return sides[0]
    return (sides[0] + (sides[1] if sides[0] @ sides[1] >= 0 else -sides[1])) / 2


def _only_repeats(sides: Sides, side: int) -> bool:
    """Whether this side holds nothing but the other side's radio."""
    own, other = sides[side], sides[1 - side]
    own_size, other_size = float(np.linalg.norm(own)) + 1e-9, float(np.linalg.norm(other)) + 1e-9
    other_is_louder_db = 20 * np.log10(other_size / own_size)
    if abs(own @ other) >= _SAME_WAVEFORM * own_size * other_size:
        return bool(other_is_louder_db > _GIVES_WAY_DB[side])
    if other_is_louder_db < _CROSSTALK_DB:
        return False
    return likeness.offset_s(likeness.contour(own[:_KEPT]), likeness.contour(other[:_KEPT])) is not None


def _is_heard(sides: Sides, side: int) -> bool:
    stretches = (sides[side, at : at + _KEPT] for at in range(0, sides.shape[1], _KEPT))
    return not _only_repeats(sides, side) and any(map(is_worth_hearing, stretches))


def radios_in(sides: Sides) -> list[Audio]:
    """The audio of each radio in a recording: one, unless its two sides say different things."""
    heard = [sides[side] for side in range(2) if _is_heard(sides, side)] if len(sides) == 2 else []
    return heard or [mixed(sides)]


class StereoSegmenter:
    """A segmenter for each side of a stream."""

    def __init__(self) -> None:
        self._sides = [Segmenter()]
        self._recent: deque[Sides] = deque()  # only of a stereo stream
        self._recent_samples = 0

    @property
    def seconds(self) -> float:
        return self._sides[0].seconds

    @property
    def busy(self) -> bool:
        return any(side.busy for side in self._sides)

    @property
    def carrier_s(self) -> float:
        return max(side.carrier_s for side in self._sides)

    def mark_damaged(self) -> None:
        for side in self._sides:
            side.mark_damaged()

    def _remember(self, block: Sides) -> None:
        while self._recent and self._recent_samples - self._recent[0].shape[1] > _KEPT:
            self._recent_samples -= self._recent.popleft().shape[1]
        self._recent.append(block)
        self._recent_samples += block.shape[1]

    def _own(self, found: list[tuple[int, Transmission]]) -> list[Transmission]:
        """Without those that only repeat the other side."""
        if len(self._sides) == 1 or not found:
            return [transmission for _, transmission in found]
        recent, kept = np.concatenate(self._recent, axis=1), []
        for side, transmission in found:
            start = max(0, recent.shape[1] - round((self.seconds - transmission.start_s) * RATE))
            if not _only_repeats(recent[:, start : start + len(transmission.audio)], side):
                kept.append(replace(transmission, side=side))
        return sorted(kept, key=lambda transmission: transmission.start_s)

    def so_far(self) -> list[Transmission]:
        """The transmissions that are going on."""
        return self._own([(n, going_on) for n, side in enumerate(self._sides) if (going_on := side.so_far())])

    def feed(self, block: Sides) -> Iterator[Transmission]:
        """Every block of one stream has the same number of sides."""
        if len(block) == 2:
            if len(self._sides) == 1:
                self._sides.append(copy.deepcopy(self._sides[0]))
            self._remember(block)
        yield from self._own([(n, found) for n, side in enumerate(self._sides) for found in side.feed(block[n])])

    def flush(self) -> Iterator[Transmission]:
        yield from self._own([(n, found) for n, side in enumerate(self._sides) for found in side.flush()])
