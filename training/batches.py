"""Training batches. An example is one or more turns, each a string of clauses on a radio of its own."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import av
import numpy as np
import soundfile
import soxr

from parvoice._audio.transmission import RATE
from parvoice._grammar.text.words import spoken_words
from training import corpus, noises
from training.channel import Channel, transmit
from training.corpus import Audio


@dataclass(frozen=True)
class Source:
    share: float  # of the seconds trained on
    mild_share: float  # of its channels; fireground speech must be heard through the worst ones
    fastest: float  # people read aloud far more slowly than they talk on a radio
    teaches_decoder: bool = True  # not if it has so few sentences that they would be learnt by heart
    is_punctuated: bool = False


SOURCES = {
    "read": Source(36, 0.55, 1.45),
    "dialogue": Source(12, 0.55, 1.35),
    "accents": Source(5, 0.6, 1.7),
    "strain": Source(2.5, 0.5, 1.3, teaches_decoder=False),
    "words": Source(2, 0.5, 1.4, teaches_decoder=False),
    "numbers": Source(2.5, 0.4, 1.5),
    "kokoro-fireground": Source(20, 0.25, 1.2, is_punctuated=True),
    "kokoro-wide": Source(9, 0.45, 1.2, is_punctuated=True),
    "quick-fireground": Source(6, 0.25, 1.2, is_punctuated=True),
    "quick-wide": Source(5, 0.45, 1.2, is_punctuated=True),
}
FULL_SHARE_CLAUSES = 900  # a source that is still being made is used less
LENGTHS_S = (1.5, 2.5, 3.5, 5, 7, 10, 15)  # few lengths, so few kernels to compile
LENGTH_SHARES = (0.04, 0.12, 0.2, 0.24, 0.2, 0.13, 0.07)
NO_SPEECH_SHARE = 0.02
Commas = list[bool | None]  # for each word, whether a comma or a full stop comes before it; None if that is unknown


@dataclass(frozen=True)
class Recipe:
    batch_s: float
    shares: dict[str, float]  # of those sources that do not have their usual share
    hopeless_share: float  # of examples whose speech nobody could make out, and which are labelled as silence


SMALL_EAR = Recipe(45, {}, 0)
# Its decoder knows enough English to make up a transmission, and learns a sentence by heart from few hearings.
LARGE_EAR = Recipe(
    30, {"read": 42, "kokoro-fireground": 16, "kokoro-wide": 5, "quick-fireground": 12, "quick-wide": 9}, 0.03
)


@dataclass(frozen=True)
class Clause:
    path: Path
    words: list[str]
    commas: Commas
    voice: str
    samples: int


@dataclass(frozen=True)
class Example:
    words: list[str]
    clean: Audio
    radio: Audio  # in step with `clean`
    teaches_decoder: bool = True
    commas: Commas | None = None


def _trimmed(audio: Audio) -> Audio:
    loud = np.flatnonzero(np.abs(audio) >= 0.03 * np.abs(audio).max())
    return audio[max(0, loud[0] - 960) : loud[-1] + 1280]


def _level(audio: Audio) -> Audio:
    return audio * np.float32(0.1 / (audio.std() + 1e-6))


def _at_tempo(audio: Audio, tempo: float) -> Audio:
    """Faster or slower, at the same pitch."""
    graph = av.filter.Graph()
    source = graph.add_abuffer(format="flt", sample_rate=RATE, layout="mono")
    graph.link_nodes(source, graph.add("atempo", f"{tempo:.3f}"), graph.add("abuffersink")).configure()
    frame = av.AudioFrame.from_ndarray(np.pad(audio, (0, 800))[None], "flt", "mono")
    frame.sample_rate = RATE
    graph.push(frame)
    graph.push(None)
    parts: list[Audio] = []
    while True:
        try:
            part = graph.pull()
        except EOFError:
            return np.concatenate(parts)
        assert isinstance(part, av.AudioFrame)
        parts.append(np.asarray(part.to_ndarray()[0], np.float32))


def _commas(text: str) -> Commas:
    return [n == 0 for clause in re.split(r"[,.?!;:] ", text) for n, _ in enumerate(spoken_words(clause))]


def load_clauses(folder: Path, skip: int = 0) -> list[Clause]:
    clauses = []
    for entry in list(corpus.entries(folder))[skip:]:
        path, text = folder / entry["clip"], entry["text"]
        clauses.append(Clause(path, spoken_words(text), _commas(text), entry["voice"], soundfile.info(path).frames))
    return clauses


class Batches:
    def __init__(
        self,
        data: Path,
        recordings: Sequence[noises.Wave],
        seed: int,
        drawn_s: dict[str, float],
        recipe: Recipe = SMALL_EAR,
    ) -> None:
        """`drawn_s` is added to: it counts the seconds drawn from each source."""
        self._data, self._recordings, self._rng = data, recordings, np.random.default_rng(seed)
        self._clauses: dict[str, list[Clause]] = defaultdict(list)
        self._recent_s = dict.fromkeys(SOURCES, 0.0)
        self._drawn_s, self._recipe = drawn_s, recipe
        self.refresh()

    def refresh(self) -> None:
        """Take in what has been made since the last look."""
        for name in SOURCES:
            self._clauses[name] += load_clauses(self._data / name, skip=len(self._clauses[name]))

    def _next_source(self, names: Sequence[str]) -> str:
        """Sources differ in length, so the one that is furthest behind its share is made likelier."""
        shares = np.array([self._recipe.shares.get(name, SOURCES[name].share) for name in names], float)
        shares *= [min(1, len(self._clauses[name]) / FULL_SHARE_CLAUSES) for name in names]
        shares /= shares.sum()
        used = np.array([self._recent_s[name] for name in names]) + 20 * shares + 1e-9
        weights = shares * (shares / (used / used.sum())) ** 2
        return str(self._rng.choice(names, p=weights / weights.sum()))

    def _fitting(self, clauses: list[Clause], room: float) -> int | None:
        """A clause that fits, and if possible one that takes a fair part of the room."""
        fitting = [int(n) for n in self._rng.integers(len(clauses), size=12) if clauses[n].samples <= room]
        return max(fitting[:2], key=lambda n: clauses[n].samples, default=None)

    def _speech(self, name: str, room: int) -> tuple[list[str], Commas, Audio] | None:
        rng, clauses = self._rng, self._clauses[name]
        size = rng.uniform(0.86, 1.17)  # moves speed, pitch and formants together, as a larger speaker would
        tempo = rng.uniform(0.92, SOURCES[name].fastest) * size if rng.random() < 0.7 else 1
        left = (room - 2400) * tempo / size
        at, in_order = self._fitting(clauses, left), rng.random() < 0.7
        words: list[str] = []
        commas: Commas = []
        parts: list[Audio] = []
        while at is not None and len(parts) < 16:
            audio = _level(_trimmed(corpus.read(clauses[at].path))) * np.float32(rng.uniform(0.7, 1.3))
            pause = np.zeros(int(min(rng.integers(rng.choice([400, 2400, 7000])), left - len(audio))), np.float32)
            words += clauses[at].words
            commas += clauses[at].commas if SOURCES[name].is_punctuated else [None] * len(clauses[at].words)
            parts += [audio, pause]
            left -= len(audio) + len(pause)
            following = (at + 1) % len(clauses)
            at = following if in_order and clauses[following].samples <= left else self._fitting(clauses, left)
        if not parts:
            return None
        audio = soxr.resample(np.concatenate(parts), RATE, RATE * size, "LQ")
        return words, commas, (audio if tempo == 1 else _at_tempo(audio, tempo))[:room]

    def _turn(self, name: str, room: int, is_last: bool) -> Example | None:
        rng = self._rng
        if not (speech := self._speech(name, room)):
            return None
        words, commas, audio = speech
        spare = room - len(audio)
        lead = int(rng.integers(min(spare, rng.choice([800, 6000])) + 1))
        # The carrier may stay up after the last word, or drop at once.
        tail = spare - lead if is_last and rng.random() < 0.6 else min(spare - lead, int(rng.integers(2400)))
        clean = np.pad(audio, (lead, tail))
        radio = transmit(clean, Channel.draw(rng, SOURCES[name].mild_share), self._recordings, rng)
        self._recent_s[name] += len(audio) / RATE
        self._drawn_s[name] = self._drawn_s.get(name, 0) + len(audio) / RATE
        return Example(words, _level(clean), _level(radio) * np.float32(rng.uniform(0.5, 1.5)), commas=commas)

    def _no_speech(self, samples: int) -> Example:
        rng = self._rng
        tones = soxr.resample(noises.tones(np.arange(samples // 2) / noises.RATE, rng), noises.RATE, RATE)
        radio = transmit((tones * rng.integers(2)).astype(np.float32), Channel.draw(rng), self._recordings, rng)
        return Example([], np.zeros(samples, np.float32), _level(radio))

    def _hopeless(self, samples: int) -> Example:
        """Speech that is played backwards, drowned, or scrambled as an encrypted call is."""
        rng = self._rng
        if not (speech := self._speech(self._next_source(list(SOURCES)), samples)):
            return self._no_speech(samples)
        audio, channel = np.pad(speech[2], (0, samples - len(speech[2]))), Channel.draw(rng)
        audio, channel = [
            (audio[::-1], channel),
            (audio, replace(channel, snr_db=rng.uniform(-30, -18))),
            (audio, replace(channel, codec="p25-unprotected", bit_errors=rng.uniform(0.25, 0.5))),
        ][rng.integers(3)]
        return Example([], np.zeros(samples, np.float32), _level(transmit(audio, channel, self._recordings, rng)))

    def _example(self, samples: int) -> Example:
        rng = self._rng
        if rng.random() < NO_SPEECH_SHARE:
            return self._no_speech(samples)
        if rng.random() < self._recipe.hopeless_share:
            return self._hopeless(samples)
        name = self._next_source(list(SOURCES))
        teaches = SOURCES[name].teaches_decoder
        alike = [other for other, source in SOURCES.items() if source.teaches_decoder == teaches]
        turns: list[Example] = []
        room = samples
        for _ in range(8):
            # A recorded call often holds several keyings, by different people.
            another_follows = room > 4 * RATE and rng.random() < 0.5
            length = int(rng.integers(RATE * 3 // 2, room - RATE)) if another_follows else room
            if turn := self._turn(name, length, not another_follows):
                turns.append(turn)
                room -= len(turn.clean)
            if room < RATE:
                break
            name = self._next_source(alike)
        if not turns:
            return self._no_speech(samples)
        rest = np.zeros(room, np.float32)
        clean = np.concatenate([*(turn.clean for turn in turns), rest])
        radio = np.concatenate([*(turn.radio for turn in turns), rest])
        words = [word for turn in turns for word in turn.words]
        commas = [comma for turn in turns for comma in turn.commas or ()]
        return Example(words, _level(clean), _level(radio), teaches, commas)

    def draw(self) -> list[Example]:
        seconds = self._rng.choice(LENGTHS_S, p=LENGTH_SHARES)
        for name in self._recent_s:
            self._recent_s[name] *= 0.99
        return [self._example(int(seconds * RATE)) for _ in range(int(self._recipe.batch_s / seconds))]
