"""The crews of a simulated PAR: what each says when it is called. All of it is model-written."""

import random
from dataclasses import dataclass, replace
from enum import StrEnum, auto

from benchmarks.stress_set import ROSTER, spoken
from parvoice import Unit
from parvoice._grammar.text.words import say_number

_ON_SCENE = ("E5", "E13", "E52", "L3", "T16", "R2", "SQ4", "E15")
UNITS = tuple(replace(unit, radios=(str(7001 + n),)) for n, unit in enumerate(ROSTER) if unit.id in _ON_SCENE)
_REPLY = (
    "{unit}, par {count}.",
    "{unit}, par of {count}.",
    "{unit} has par with {count}.",
    "{unit}, we have a par of {count}.",
    "{unit} is par with {count}, {place}.",
    "{unit}, par {count}, {place}.",
    "Accountability from {unit}, par {count}.",
    "{unit}, all {count} accounted for.",
    "Par {count}.",
    "We have a par of {count}, {place}.",
)
_WHOLE_CREW = ("{unit} has par.", "{unit}, all accounted for.")  # which a crew that is short would not say
_COUNT = ("{count}.", "We have {count}.", "Par {count}.", "{unit} has {count}.", "{unit}, par of {count}.")
_NAMED_COUNT = (
    "{unit} has {count}.",
    "{unit}, par {count}.",
    "{unit}, par of {count}.",
    "This is {unit}, we have {count}.",
)
_YES = (
    "Affirmative.",
    "Affirm.",
    "That's correct.",
    "{unit}, affirmative.",
    "Affirmative, {count}.",
    "Yes, par {count}.",
)
_NO = ("Negative, {count}.", "Negative, we have {count}.", "{unit}, negative, par {count}.")
_PLACES = ("second floor", "Alpha side", "Charlie side", "on the roof", "first floor")
_ANSWERS_TO = {"ask_count": _COUNT, "ask_call_sign": _NAMED_COUNT}

# How often a sound crew's first call meets each mishap.
_UNHEARD, _LATE, _DOUBLED = 0.04, 0.04, 0.03
_LATE_S = (6, 12)
_REACTION_S = (0.5, 1.8)


class Trouble(StrEnum):
    SHORT = auto()  # it is one short, and says so
    SILENT = auto()
    WRONG = auto()  # it is silent, and another crew answers its calls


@dataclass(frozen=True, slots=True)
class Answer:
    speaker: str  # a unit's id
    text: str
    delay_s: float
    doubled_by: str | None = None  # a unit that keys up over it


class Crews:
    """Each answer has its own seed, so a change to parvoice leaves most of them, and their cached sound, the same."""

    def __init__(self, seed: int, trouble: Trouble | None, has_ids: bool, size: int = len(UNITS)) -> None:
        self.trouble, self.has_ids, self._seed = trouble, has_ids, seed
        troubled, *others = random.Random(seed).sample(UNITS, len(UNITS))
        self.troubled = troubled.id if trouble else None
        # A crew of the same size is the hardest to tell from it.
        self._stand_in = min(others, key=lambda other: other.crew != troubled.crew)
        on_scene = list(dict.fromkeys([troubled, self._stand_in, *others]))[:size]
        self.units = {unit.id: unit for unit in UNITS if unit in on_scene}
        self._asked = dict.fromkeys(self.units, 0)

    def _words(self, unit: Unit, purpose: str, question: str, rng: random.Random) -> str:
        is_short = self.trouble is Trouble.SHORT and unit.id == self.troubled
        count = unit.crew - is_short
        if purpose == "confirm_count":
            templates: tuple[str, ...] = _YES if f"copy {count}." in question else _NO
        else:
            templates = _ANSWERS_TO.get(purpose, _REPLY if is_short else _REPLY + _WHOLE_CREW)
        text = rng.choice(templates).format(
            unit=spoken(unit.names[0], rng), count=say_number(count)[0], place=rng.choice(_PLACES)
        )
        return text[0].upper() + text[1:]

    def answer(self, called: str, purpose: str, question: str) -> Answer | None:
        if called not in self.units:  # a misheard call sign has brought it on scene
            return None
        self._asked[called] += 1
        rng = random.Random(f"{self._seed} {called} {self._asked[called]}")
        mishap, delay_s, unit = rng.random(), rng.uniform(*_REACTION_S), self.units[called]
        if called == self.troubled and self.trouble is not Trouble.SHORT:
            if self.trouble is Trouble.SILENT:
                return None
            unit = self._stand_in
        # With no radio ID, nothing could tell a borrowed call sign from the crew's own, so that is not tried.
        names = self.units[called].names if self.has_ids and mishap > 0.5 else unit.names
        text = self._words(replace(unit, names=names), purpose, question, rng)
        if self._asked[called] > 1 or mishap >= _UNHEARD + _LATE + _DOUBLED:
            return Answer(unit.id, text, delay_s)
        if mishap < _UNHEARD:
            return None
        if mishap < _UNHEARD + _LATE:
            return Answer(unit.id, text, rng.uniform(*_LATE_S))
        others = [other.id for other in UNITS if other.id not in (called, self.troubled)]
        return Answer(unit.id, text, delay_s, rng.choice(others))
