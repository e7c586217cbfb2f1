"""From a crew's words to what parvoice makes of them. Speech and hearings are kept on disk, as they are the cost."""

import hashlib
import pickle
import random
import zlib
from collections.abc import Callable
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path
from typing import Protocol, TypeVar

import numpy as np

from benchmarks.hands_free.crews import Answer
from benchmarks.stress_set import CHANNELS
from parvoice import Grammar, Reading
from parvoice._audio.transmission import RATE, Audio, Transmission
from parvoice._radio import piper_voice
from parvoice._radio.voice import render
from parvoice._recognition.ear import Ear, Engine
from parvoice._unit import Roster
from training import kokoro, voices
from training.channel import load_noise, transmit

T = TypeVar("T")
_DOUBLE = "Command, we need more line on the second floor."
_WORDS_A_SECOND = 2.8
_EDGE = RATE // 10


def _kept(folder: Path, key: object, make: Callable[[], T]) -> T:
    path = folder / hashlib.sha256(repr(key).encode()).hexdigest()[:24]
    if not path.exists():
        folder.mkdir(parents=True, exist_ok=True)
        path.with_suffix(".part").write_bytes(pickle.dumps(make()))
        path.with_suffix(".part").rename(path)
    return pickle.loads(path.read_bytes())


class Hears(Protocol):
    def hear(self, answer: Answer, channel: str, seed: int) -> tuple[Reading, float]:
        """The reading, before any radio ID has been held against it, and the transmission's length."""


class Typed:
    """No ears, for working on the logic. Each answer is read as it was worded, and a double is lost."""

    def __init__(self, roster: Roster) -> None:
        self._grammar = Grammar(roster)

    def hear(self, answer: Answer, channel: str, seed: int) -> tuple[Reading, float]:
        return self._grammar.read("" if answer.doubled_by else answer.text), 0


def length_of(text: str) -> float:
    return len(text.split()) / _WORDS_A_SECOND


class Ears:
    """In each PAR a crew keeps one voice, which training never heard."""

    def __init__(self, roster: Roster, data: Path, cache: Path, engine: str, quick: bool, stack: ExitStack) -> None:
        self._roster, self._data, self._cache, self._engine, self._stack = roster, data, cache, engine, stack
        self._voices = voices.HELD_OUT if quick else kokoro.HELD_OUT

    @cached_property
    def _ear(self) -> Ear:
        return self._stack.enter_context(Ear(Engine(self._engine), self._roster))

    @cached_property
    def _kokoro(self) -> kokoro.Kokoro:
        return kokoro.Kokoro(self._data)

    @cached_property
    def _noise(self) -> list[np.ndarray]:
        return load_noise([self._data / "noise"])

    def _speech(self, unit: str, text: str, seed: int) -> Audio:
        place = [each.id for each in self._roster].index(unit)
        voice = self._voices[(place + seed // len(self._roster)) % len(self._voices)]

        def speak() -> Audio:
            rng = random.Random(f"{voice} {text}")
            if voice in kokoro.HELD_OUT:
                return self._kokoro.say([text], self._kokoro.voices[voice], rng.uniform(1, 1.3))[0]
            return voices.say(voice, text, rng, self._data)

        return _kept(self._cache / "speech", (voice, text), speak)

    def on_the_air(self, answer: Answer, channel: str, seed: int) -> Audio:
        speech = self._speech(answer.speaker, answer.text, seed)
        if answer.doubled_by:
            other = self._speech(answer.doubled_by, _DOUBLE, seed)
            speech = speech / speech.std() + np.resize(other / other.std(), len(speech))
        rng = np.random.default_rng(zlib.crc32(repr((answer, channel, seed)).encode()))
        return transmit(np.pad(speech, _EDGE), CHANNELS[channel], self._noise, rng).clip(-1, 1)

    def hear(self, answer: Answer, channel: str, seed: int) -> tuple[Reading, float]:
        def listen() -> tuple[Reading, float]:
            transmission = Transmission(self.on_the_air(answer, channel, seed), 0)
            return self._ear.read(transmission), transmission.seconds

        key = (answer, channel, seed, self._voices, self._roster)
        return _kept(self._cache / f"hearings-{self._engine}", key, listen)


class OwnVoice:
    """Stands in for `Voice`, with the real speech, and with every sentence ready at once."""

    fault = None

    def __init__(self, cache: Path | None, piper: Path | None, stack: ExitStack) -> None:
        """With no `cache`, a sentence is only as long as its words suggest."""
        self._cache, self._piper = cache, piper_voice.Piper(piper) if piper else None
        if self._piper:
            stack.callback(self._piper.close)

    def get(self, text: str, priority: int = 0) -> Audio | None:
        if priority:  # it is only being got ready
            return None
        if not self._cache:
            return np.ones(int(length_of(text) * RATE), np.float32)
        return _kept(self._cache / "own", (bool(self._piper), text), lambda: render(text, self._piper))
