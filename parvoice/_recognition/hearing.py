"""What an ear gives, and the small interface that each one has."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Protocol

from parvoice._audio.transmission import Audio
from parvoice._grammar.grammar import Grammar
from parvoice._recognition.decoding.calibration import Calibration
from parvoice._recognition.decoding.evidence import Evidence


@dataclass(frozen=True, slots=True)
class Hearing:
    """What one ear made of a transmission. If it lacks a measure it is never sure, and its mayday stands."""

    text: str
    wordings: Mapping[str, Evidence] = field(default_factory=dict)  # each that the audio could be, `text` among them
    misfit: float | None = None  # nats by which its worst word, or worst gap, fits less well than free letters do
    last_misfit: float | None = None  # the same, of its last word and whatever follows that
    ctc_entropy: float | None = None  # the letter head's mean doubt of each letter, in nats
    mayday: float | None = None  # 0 to 1, from a detector in which the grammar has no say
    transcript: str | None = None  # the words before the grammar had its say, if `text` is not those
    unclear_words: frozenset[str] = frozenset()  # names that the grammar offered, and the sound does not bear out

    @property
    def texts(self) -> tuple[str, ...]:
        return (self.text, self.transcript) if self.transcript else (self.text,)

    def has_measured(self, text: str) -> bool:
        return text in self.wordings and None not in (self.misfit, self.last_misfit, self.ctc_entropy, self.mayday)


class Recogniser(Protocol):
    calibration: Calibration

    def use(self, grammar: Grammar) -> None:
        """Listen with this grammar from now on."""

    def hear(self, audio: Audio) -> Hearing:
        """One transmission, mono at 16 kHz."""

    def mayday(self, audio: Audio) -> float:
        """From 0 to 1: whether the word is in this piece of a transmission that is still going on."""
