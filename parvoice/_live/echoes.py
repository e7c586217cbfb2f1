"""Knowing parvoice's own voice when it comes back, at once or late through a repeater."""

import difflib
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from parvoice._audio.speech import is_speech
from parvoice._audio.transmission import RATE, Audio, Transmission
from parvoice._grammar.reading import Reading
from parvoice._grammar.speakers import doubted
from parvoice._grammar.words import spoken_words

LATE_S = 30
_HOP = RATE // 100
_SAME_SOUND, _SAME_WORDS = 0.72, 0.7
_BAD_NEWS = ("mayday", "par_negative")


def _pattern(audio: Audio) -> Audio:
    """How twelve bands rise and fall. A vocoder changes the waveform, and leaves this."""
    frames = sliding_window_view(np.pad(audio, (0, 512)), 512)[::_HOP] * np.hanning(512)
    bands = np.add.reduceat(
        np.abs(np.fft.rfft(frames))[:, :96] ** 2, [10, 14, 18, 23, 28, 34, 41, 49, 58, 67, 76, 86], axis=1
    )
    levels = np.log(bands + 0.02 * bands.mean(axis=0) + 1e-12)
    return (levels - levels.mean(axis=0)).astype(np.float32)


def find(own: Audio, heard: Audio) -> tuple[int, int] | None:
    """The samples of `heard` that are all or part of `own`."""
    a, b = _pattern(own), _pattern(heard)
    least = max(40, int(0.8 * min(len(a), len(b) - 60)))  # a transmission has quiet at each end
    best, span = _SAME_SOUND, None
    for shift in range(least - len(a), len(b) - least + 1):
        start, end = max(0, shift), min(len(b), shift + len(a))
        x, y = a[start - shift : end - shift].ravel(), b[start:end].ravel()
        x, y = x - x.mean(), y - y.mean()
        if (likeness := x @ y / (np.linalg.norm(x) * np.linalg.norm(y) + 1e-9)) > best:
            best, span = likeness, (start * _HOP, end * _HOP)
    return span


@dataclass(frozen=True, slots=True)
class _Said:
    words: str  # none for a console prompt, which can come back only through a microphone in the room
    audio: Audio
    start: float  # monotonic
    end: float
    alarming: bool  # it may itself read as bad news


class Echoes:
    def __init__(self) -> None:
        self._said: deque[_Said] = deque(maxlen=12)

    def on_air(self, text: str, audio: Audio, start: float) -> None:
        words = " ".join(spoken_words(text)).replace("p a r", "par")
        self._said.append(
            _Said(words, audio, start, start + len(audio) / RATE, "mayday" in words or "missing" in words)
        )

    def at_console(self, audio: Audio, start: float, alarming: bool) -> None:
        self._said.append(_Said("", audio, start, start + len(audio) / RATE, alarming))

    def read(self, transmission: Transmission, read: Callable[[Transmission], Reading]) -> tuple[Reading, bool]:
        """The reading, and whether it is only parvoice. Bad news spoken over its voice still gets through."""
        start, end = transmission.start_s, transmission.start_s + transmission.seconds
        recent = [
            said for said in list(self._said) if said.start < end and start < said.end + LATE_S * bool(said.words)
        ]
        reading, rest = read(transmission), transmission.audio.copy()
        echoed = [(said, span) for said in recent if (span := find(said.audio, transmission.audio))]
        if reading.kind in _BAD_NEWS and not any(said.alarming for said, _ in echoed):
            return reading, False
        for _, (first, last) in echoed:
            rest[max(0, first - _HOP) : last + _HOP] = 0
        if echoed:  # a crew may have come in close behind it
            behind = read(replace(transmission, audio=rest)) if is_speech(rest) else None
            if not behind or behind.kind in ("other", "par_request", "readback"):
                return reading, True
            reading = behind
        sent, words = [said for said in recent if said.words], " ".join(spoken_words(reading.text))
        likeness = max((difflib.SequenceMatcher(None, words, said.words).ratio() for said in sent), default=0)
        if reading.kind != "par_report":
            return reading, likeness > _SAME_WORDS and reading.kind not in _BAD_NEWS
        if likeness > 0.85 or (not echoed and any(start + 0.6 < said.end and said.start < end - 0.6 for said in sent)):
            return doubted(reading, "it may be parvoice's own voice, or was spoken over it"), False
        return reading, False
