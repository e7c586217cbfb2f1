"""What a recogniser gives, and the small interface that each one has."""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from parvoice._grammar.grammar import Grammar


@dataclass(frozen=True, slots=True)
class Rival:
    text: str  # another wording that the audio could be
    margin: float  # how much less likely it is, in nats; 0 if the recogniser cannot say
    by_sound: float = math.inf  # the same, where the grammar has no say


@dataclass(frozen=True, slots=True)
class Hearing:
    text: str
    rivals: tuple[Rival, ...] = ()
    misfit: float = 0  # nats by which the text's worst word, or worst gap, fits less well than free letters do
    mayday: float = 0  # 0 to 1, from a detector in which the grammar has no say
    ctc_entropy: float = 0  # the recogniser's mean doubt of each letter, in nats
    transcript: str | None = None  # the words before the grammar had its say, if `text` is not those
    extra_margin: float = 0  # nats more that this model's good news needs


class Recogniser(Protocol):
    def use(self, grammar: Grammar) -> None:
        """Listen with this grammar from now on."""

    def hear(self, audio: NDArray[np.float32]) -> Hearing:
        """One transmission, mono at 16 kHz."""

    def mayday(self, audio: NDArray[np.float32]) -> float:
        """From 0 to 1: whether the word is in this piece of a transmission that is still going on."""
