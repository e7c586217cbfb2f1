"""Training batches: clauses strung together in any order, so that no sentence can be learnt by heart."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.signal import resample_poly

from parvoice._grammar.words import spoken_words
from training import corpus, noises
from training.channel import Channel, transmit
from training.corpus import Audio

SHARES = {
    "kokoro-fireground": 27,
    "kokoro-wide": 24,
    "quick-fireground": 6,
    "quick-wide": 14,
    "human": 23,
    "transcribed": 6,
}
FULL_SHARE_CLAUSES = 600  # a source that is still being synthesised is used less
BATCH_SECONDS = 36
Clause = tuple[list[str], Audio]


@dataclass(frozen=True)
class Example:
    words: list[str]
    clean: Audio
    radio: Audio


def _trimmed(audio: Audio) -> Audio:
    loud = np.flatnonzero(np.abs(audio) >= 0.02 * np.abs(audio).max())
    return audio[max(0, loud[0] - 480) : loud[-1] + 800]


def _level(audio: Audio) -> Audio:
    return audio * np.float32(0.1 / (audio.std() + 1e-6))


class Batches:
    def __init__(self, data: Path, recordings: Sequence[noises.Wave], seed: int) -> None:
        self._data, self._recordings, self._rng = data, recordings, np.random.default_rng(seed)
        self._clauses: dict[str, list[Clause]] = defaultdict(list)
        self.refresh()

    def refresh(self) -> None:
        """Take in what has been synthesised since the last look."""
        for source in SHARES:
            for entry in list(corpus.entries(self._data / source))[len(self._clauses[source]) :]:
                audio = _trimmed(corpus.read(self._data / source / entry["clip"]))
                self._clauses[source].append((spoken_words(entry["text"]), _level(audio)))

    def _speech(self, samples: int) -> Clause:
        rng = self._rng
        shares = np.array(
            [share * min(1, len(self._clauses[name]) / FULL_SHARE_CLAUSES) for name, share in SHARES.items()]
        )
        clauses = self._clauses[rng.choice(list(SHARES), p=shares / shares.sum())]
        stretch = rng.integers(34, 46)  # in fortieths: moves speed, pitch and formants together
        room = samples * 40 // stretch
        words: list[str] = []
        parts = [np.zeros(rng.integers(rng.choice([800, 6000])), np.float32)]
        at, in_order = rng.integers(len(clauses)), rng.random() < 0.6
        for _ in range(14):
            if sum(map(len, parts)) + len(clauses[at][1]) <= room:
                words += clauses[at][0]
                pause = np.zeros(rng.integers(rng.choice([400, 2400, 6000])), np.float32)
                parts += [clauses[at][1] * np.float32(rng.uniform(0.7, 1.3)), pause]
                at = (at + 1) % len(clauses) if in_order else rng.integers(len(clauses))
            else:
                at = rng.integers(len(clauses))
        audio = resample_poly(np.concatenate(parts), stretch, 40)
        return words, np.pad(audio, (0, max(0, samples - len(audio))))[:samples].astype(np.float32)

    def _example(self, samples: int) -> Example:
        rng = self._rng
        if rng.random() < 0.025:  # nobody is speaking
            clean = np.zeros(samples, np.float32)
            sound = resample_poly(noises.tones(np.arange(samples // 2) / noises.RATE, rng), 2, 1) * rng.integers(2)
            return Example([], clean, _level(transmit(sound, Channel.draw(rng), self._recordings, rng)))
        words, clean = self._speech(samples)
        return Example(words, _level(clean), _level(transmit(clean, Channel.draw(rng), self._recordings, rng)))

    def draw(self) -> list[Example]:
        seconds = self._rng.choice([1.5, 2, 3, 4, 6, 12], p=[0.06, 0.14, 0.3, 0.28, 0.18, 0.04])
        return [self._example(int(seconds * 16000)) for _ in range(int(BATCH_SECONDS / seconds))]
