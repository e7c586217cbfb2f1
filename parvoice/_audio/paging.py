"""Finding five-tone and two-tone pages, which can be as shrill and as changeable as a PASS alarm.

A page is a few steady notes. A PASS alarm glides, or goes round the same notes for as long as it sounds.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from parvoice._audio.transmission import RATE, Audio

_WINDOW, _HOP, _FFT = 256, 64, 4096  # 16 ms every 4 ms, to the nearest 4 Hz
_PASSBAND = slice(300 * _FFT // RATE, 4000 * _FFT // RATE)
_SAME_NOTE = 0.012  # of its pitch; the tones of a standard are 5% or more apart
_STEADY_FRAMES = 4
_CRACKLE_S = 0.03
_ABUTS_S = 0.05

# The tones of ZVEI and its variants, of CCIR and EEA, and of EIA, in hertz.
_FIVE_TONE_STANDARDS = (
    (680, 740, 810, 825, 885, 970, 1060, 1160, 1270, 1400, 1530, 1670, 1830, 2000, 2200, 2400, 2600, 2800),
    (930, 991, 1055, 1124, 1197, 1275, 1358, 1446, 1540, 1640, 1747, 1860, 1981, 2110, 2247, 2400),
    (459, 600, 741, 882, 1023, 1091, 1164, 1305, 1446, 1587, 1728, 1869, 2010, 2151, 2292, 2433),
)
_DIGIT_S = 0.11  # 33 to 100 ms, by the standard
_LEAST_DIGITS = 4  # of the five, as the first may be drawn out
_LONGEST_CODE = 8  # digits
_PAGE_NOTE_S = 0.12  # the fastest two-tone pages have notes of 150 ms
_MOST_SENDINGS = 2  # of one two-tone page
HELD_S = 0.7  # a PASS alarm never holds one pitch for so long


@dataclass(frozen=True, slots=True)
class Tone:
    begin_s: float
    end_s: float
    hertz: float

    @property
    def seconds(self) -> float:
        return self.end_s - self.begin_s

    def is_at(self, hertz: float) -> bool:
        return abs(self.hertz - hertz) <= _SAME_NOTE * hertz

    def abuts(self, later: "Tone") -> bool:
        return later.begin_s - self.end_s <= _ABUTS_S


def _pitches(audio: Audio) -> Audio:
    """The loudest in each frame, or NaN where there is next to no sound."""
    frames = sliding_window_view(audio, _WINDOW)[::_HOP] * np.hanning(_WINDOW).astype(np.float32)
    level = frames.var(axis=1)
    batches = np.array_split(frames, len(frames) // 500 + 1)  # all the spectra at once would take 100 MB
    peaks = np.concatenate([np.abs(np.fft.rfft(batch, _FFT)[:, _PASSBAND]).argmax(axis=1) for batch in batches])
    return np.where(level > level.max() / 1000, (peaks + _PASSBAND.start) * RATE / _FFT, np.nan)


def _level_stretches(pitches: Audio) -> Iterator[Tone]:
    first = 0
    for frame in range(1, len(pitches) + 1):
        if frame == len(pitches) or not abs(pitches[frame] - pitches[first]) <= _SAME_NOTE * pitches[first]:
            if frame - first >= _STEADY_FRAMES:
                begin_s, end_s = ((at * _HOP + _WINDOW / 2) / RATE for at in (first, frame))
                yield Tone(begin_s, end_s, float(np.median(pitches[first:frame])))
            first = frame


def _notes(audio: Audio) -> list[Tone]:
    notes: list[Tone] = []
    for stretch in _level_stretches(_pitches(audio)):
        if notes and notes[-1].is_at(stretch.hertz) and stretch.begin_s - notes[-1].end_s <= _CRACKLE_S:
            longer = max(notes[-1], stretch, key=lambda note: note.seconds)
            notes[-1] = replace(longer, begin_s=notes[-1].begin_s, end_s=stretch.end_s)
        else:
            notes.append(stretch)
    return notes


def _runs_of_digits(notes: list[Tone], standard: tuple[int, ...]) -> Iterator[list[Tone]]:
    run: list[Tone] = []
    for note in notes:
        is_digit = note.seconds <= _DIGIT_S and any(map(note.is_at, standard))
        if run and not (is_digit and run[-1].abuts(note)):
            yield run
            run = []
        if is_digit:
            run.append(note)
    yield run


def _goes_round(run: list[Tone]) -> bool:
    """Whether fewer notes than a code has are repeated for longer than one lasts, as in a warble."""
    return len(run) > _LONGEST_CODE and any(
        all(note.is_at(later.hertz) for note, later in zip(run, run[step:], strict=False)) for step in (2, 3, 4)
    )


def _five_tone(notes: list[Tone]) -> Iterator[Tone]:
    for standard in _FIVE_TONE_STANDARDS:
        for run in _runs_of_digits(notes, standard):
            if len(run) >= _LEAST_DIGITS and not _goes_round(run):
                yield from run


def _two_tone(notes: list[Tone]) -> Iterator[Tone]:
    long_enough = [note for note in notes if note.seconds >= _PAGE_NOTE_S]
    pairs = [(a, b) for a, b in pairwise(long_enough) if a.abuts(b) and not a.is_at(b.hertz)]
    for a, b in pairs:
        low, high = sorted((a.hertz, b.hertz))
        sendings = sum((c.is_at(low) and d.is_at(high)) or (c.is_at(high) and d.is_at(low)) for c, d in pairs)
        if sendings <= _MOST_SENDINGS or max(a.seconds, b.seconds) >= HELD_S:
            yield from (a, b)


def paging_notes(audio: Audio) -> list[Tone]:
    """Those that belong to a page. Any other sound is left for the caller to judge."""
    notes = _notes(audio)
    return [*_five_tone(notes), *_two_tone(notes)]
