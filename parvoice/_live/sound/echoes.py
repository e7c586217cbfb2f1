"""Knowing parvoice's own voice when it comes back, at once or late through a repeater."""

import difflib
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from parvoice._audio.speech import is_speech
from parvoice._audio.transmission import RATE, Audio, Transmission
from parvoice._grammar.doubt_registry import Doubt, doubted
from parvoice._grammar.reading import Reading
from parvoice._grammar.text.words import spoken_words
from parvoice._grammar.topic import Topic
from parvoice._incident.bad_news import alarms_in

LATE_S = 30
_HOP = RATE // 100
_SAME_SOUND = 0.72
_SHORTEST_PART = 120  # hops; a word or two of any voice is like some part of a sentence
_SAME_WORDS = 0.7  # for a transmission to be taken for an echo
_NEARLY_ITS_WORDS = 0.85  # for a reply to be doubted
_OVERLAP_S = 0.6  # less than this is only the quiet at the ends of a transmission

Read = Callable[[Transmission], Reading]


def _pattern(audio: Audio) -> Audio:
    """How twelve bands rise and fall. A vocoder changes the waveform, and leaves this."""
    frames = sliding_window_view(np.pad(audio, (0, 512)), 512)[::_HOP] * np.hanning(512)
    bands = np.add.reduceat(
        np.abs(np.fft.rfft(frames))[:, :96] ** 2, [10, 14, 18, 23, 28, 34, 41, 49, 58, 67, 76, 86], axis=1
    )
    levels = np.log(bands + 0.02 * bands.mean(axis=0) + 1e-12)
    return (levels - levels.mean(axis=0)).astype(np.float32)


def _sounding(audio: Audio) -> slice:
    """All but the quiet or the hiss at its ends. If that would leave too little to know a voice by, all of it."""
    frames = audio[: len(audio) // _HOP * _HOP].reshape(-1, _HOP)
    if len(frames) < _SHORTEST_PART:
        return slice(0, len(audio))
    power = np.square(frames).mean(axis=1)
    hiss, voice = np.percentile(power, [10, 90])
    loud = np.flatnonzero(power > max(3 * hiss, voice / 100))
    if not len(loud) or loud[-1] - loud[0] < _SHORTEST_PART:
        return slice(0, len(audio))
    return slice(int(loud[0]) * _HOP, int(loud[-1] + 1) * _HOP)


def find(own: Audio, heard: Audio) -> tuple[int, int] | None:
    """The samples of `heard` that are all or part of `own`."""
    kept = _sounding(heard)  # or the quiet beside a cut echo would be held against the words that were cut off
    a, b = _pattern(own), _pattern(heard[kept])
    least = max(40, int(0.8 * min(len(a), len(b))))
    best, span = _SAME_SOUND, None
    for shift in range(least - len(a), len(b) - least + 1):
        start, end = max(0, shift), min(len(b), shift + len(a))
        x, y = a[start - shift : end - shift].ravel(), b[start:end].ravel()
        x, y = x - x.mean(), y - y.mean()
        if (likeness := x @ y / (np.linalg.norm(x) * np.linalg.norm(y) + 1e-9)) > best:
            best, span = likeness, (kept.start + start * _HOP, kept.start + end * _HOP)
    return span


@dataclass(frozen=True, slots=True)
class _Said:
    words: str
    audio: Audio
    start: float  # monotonic
    on_air: bool  # a console prompt can come back only at once, through a microphone in the room

    @property
    def end(self) -> float:
        return self.start + len(self.audio) / RATE

    def may_be_in(self, transmission: Transmission) -> bool:
        latest = self.end + LATE_S if self.on_air else self.end
        return self.start < transmission.start_s + transmission.seconds and transmission.start_s < latest

    def overlaps(self, transmission: Transmission) -> bool:
        start, end = transmission.start_s, transmission.start_s + transmission.seconds
        return start + _OVERLAP_S < self.end and self.start < end - _OVERLAP_S


def _words(text: str) -> str:
    return " ".join(spoken_words(text)).replace("p a r", "par")


def _says_more(reading: Reading, said: _Said) -> bool:
    """Whether it has any word that parvoice did not say, or has them in another order."""
    own = iter(_stems(said.words))
    return not all(stem in own for stem in _stems(_words(reading.text)))  # each search goes on from the last match


def _stems(words: str) -> list[str]:
    """A radio does not carry a final s."""
    return [word.removesuffix("s") for word in words.split()]


def _likeness(reading: Reading, said: _Said) -> float:
    return difflib.SequenceMatcher(None, _words(reading.text), said.words, autojunk=False).ratio()


def _has_bad_news_of_its_own(reading: Reading, echoed: Sequence[_Said], reading_of: Callable[[Audio], Reading]) -> bool:
    """Some of parvoice's own sentences read as bad news, so the reading is held against theirs."""
    alarms = alarms_in(reading)
    if not alarms or not all(_says_more(reading, said) for said in echoed):
        return False
    return bool(alarms.difference(*(reading_of(said.audio).topics for said in echoed)))


class Echoes:
    def __init__(self) -> None:
        self._said: deque[_Said] = deque(maxlen=12)

    def on_air(self, text: str, audio: Audio, start: float) -> None:
        self._said.append(_Said(_words(text), audio, start, on_air=True))

    def at_console(self, text: str, audio: Audio, start: float) -> None:
        self._said.append(_Said(_words(text), audio, start, on_air=False))

    def read(self, transmission: Transmission, read: Read, same_channel: bool = True) -> tuple[Reading, bool]:
        """The reading, and whether it is only parvoice. Bad news spoken over its voice still gets through."""

        def reading_of(audio: Audio) -> Reading:
            return read(replace(transmission, audio=audio))

        reading = read(transmission)
        recent = [said for said in list(self._said) if said.may_be_in(transmission)]
        echoed, rest = _without_echoes(transmission.audio, recent)
        if echoed:
            if _has_bad_news_of_its_own(reading, echoed, reading_of):
                return reading, False
            # A crew may have come in close behind it. But blanking can leave a scrap of its own voice.
            behind = reading_of(rest) if is_speech(rest, one_syllable_counts=False) else None
            if not behind or not all(_says_more(behind, said) for said in echoed):
                return reading, True
            reading = behind
        sent = [said for said in recent if said.on_air and same_channel]  # on another, only its sound can be its own
        if Topic.PAR_REPORT not in reading.topics:
            return reading, any(_likeness(reading, s) > _SAME_WORDS and not _says_more(reading, s) for s in sent)
        spoken_over = not echoed and any(said.overlaps(transmission) for said in sent)
        if spoken_over or any(_likeness(reading, said) > _NEARLY_ITS_WORDS for said in sent):
            return doubted(reading, Doubt("own_voice")), False
        return reading, False


def _without_echoes(heard: Audio, recent: Sequence[_Said]) -> tuple[list[_Said], Audio]:
    """Those that are in it by their sound, and what is left when they are blanked."""
    echoed, rest = [], heard.copy()
    for said in recent:
        if span := find(said.audio, heard):
            echoed.append(said)
            rest[max(0, span[0] - _HOP) : span[1] + _HOP] = 0
    return echoed, rest
