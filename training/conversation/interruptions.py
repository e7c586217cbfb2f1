"""The line reader's written sentences, spoken in the middle of a fire.

The fires alone hold too few emergencies to learn bad news from, and hardly any second one while a first is running.
"""

import random
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from parvoice._adapt.reader_examples import Example
from parvoice._reader.findings import Label
from parvoice._unit import Unit
from training.reader.draw import filled, written

_HARMLESS = frozenset([Label.ORDINARY, Label.CIVILIANS, Label.SAFE, Label.EXIT, Label.UNSURE, Label.PART])
_NO_FULL_REPLY = frozenset([Label.UNSURE, Label.PART, Label.MISSING])
_CALL_UPS = ("{boss} from {unit}, ", "{boss}, {unit}, ", "{unit} to {boss}, ", "{unit}, ")
_BAD_SHARE, _CALLED_UP, _ORDERED_BY_COMMAND = 0.58, 0.55, 0.8


@dataclass(frozen=True, slots=True)
class Interruption:
    speaker: str
    words: str
    is_bad_news: bool
    is_no_full_reply: bool


class Interrupter:
    def __init__(self, rng: random.Random) -> None:
        sentences, self._rng = written(held_out=False), rng
        self._bad = [one for one in sentences if one.is_bad_news]
        self._harmless = [one for one in sentences if one.labels <= _HARMLESS]

    def _spoken(self, sentence: Example, crew: Unit, other: Unit, is_its_own: bool) -> str:
        rng, text = self._rng, sentence.text
        if is_its_own and "{unit}" not in text and "{boss}" not in text and rng.random() < _CALLED_UP:
            text = rng.choice(_CALL_UPS) + text
        text = text.replace("{unit}", rng.choice(crew.names)).replace("{unit2}", rng.choice(other.names))
        if crew.members and rng.random() < 0.6:
            text = text.replace("{name}", rng.choice(crew.members))
        text = filled(text, rng)
        return text if text.endswith((".", "?", "!")) else f"{text}."

    def draw(self, crews: Sequence[Unit], commander: str | None, victims: Collection[str]) -> Interruption | None:
        """It never comes from a crew that is already in trouble, as its words might then be no news."""
        rng = self._rng
        if not (able := [crew for crew in crews if crew.id != commander and crew.id not in victims]):
            return None
        sentence, crew = rng.choice(self._bad if rng.random() < _BAD_SHARE else self._harmless), rng.choice(able)
        is_an_order = Label.EVACUATE in sentence.labels and rng.random() < _ORDERED_BY_COMMAND
        speaker = commander if commander and is_an_order else crew.id
        words = self._spoken(sentence, crew, rng.choice(crews), speaker == crew.id)
        return Interruption(speaker, words, sentence.is_bad_news, not _NO_FULL_REPLY.isdisjoint(sentence.labels))
