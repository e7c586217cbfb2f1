"""Drawing one epoch's sentences: filled in, called up, joined to one another and garbled."""

import random
import re
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import yaml

from parvoice import Grammar
from parvoice._adapt.reader_examples import Example, example, read_sentences
from parvoice._grammar.lexicon import plain_words
from parvoice._grammar.matching import templates
from parvoice._grammar.text.words import ONES, say_digits, say_number
from parvoice._reader.findings import Label
from training.reader.garble import Garbler

HERE = Path(__file__).parent
_HELD_OUT = 10  # one written sentence in so many is never trained on
_CALLED_UP = 0.7  # of the sentences that name no unit
_GARBLED = 0.4
_JOINED = 0.3  # for each written sentence

_TYPES = (
    ["engine"] * 6 + ["ladder", "truck"] * 2 + "tower rescue squad medic battalion ambulance quint tanker e l".split()
)
_BOSSES = ["command"] * 12 + "accountability operations ic chief safety".split() + ["{street} street command"] * 2
_STREETS = (
    "main oak maple alder quarry park harbor market mill church lincoln cedar madison ridge lake walnut franklin "
    "highland sunset jefferson river chestnut union spring grove forest meadow western central orchard willow"
).split()
_NAMES = (
    "johnson garcia miller davis nguyen patel murphy kowalski brooks sullivan chen rivera olsen washington cohen ortiz "
    "jackson novak harris kim lopez turner fischer adams russo walker hayes morgan mike tommy danny sarah jimmy"
).split()
_PLACES = (
    "on the first floor|on the second floor|on the third floor|on division two|in the basement|in the attic|"
    "on the roof|on the alpha side|on the bravo side|on the charlie side|on the delta side|in the rear|in the kitchen|"
    "in the back bedroom|in the stairwell|in the garage|on the top floor|in the hallway|upstairs|on side three"
).split("|")
_ROLES = "attack|fire attack|interior|search|roof|vent|rit|backup|division two|charlie|rescue|truck|safety".split("|")
_FROM_CREW = (
    *("{boss} from {unit}", "{boss} {unit}", "{unit} to {boss}", "{unit}", "{unit}", "{boss} this is {unit}"),
    *("{boss} {number}", "{number} to {boss}", "{boss} {role}"),  # as crews go by once a fire is under way
)
_FROM_COMMAND = ("{boss} to {unit}", "{unit} from {boss}", "{unit} {boss}", "{boss} to all units", "all companies")
_SAID_BY_COMMAND = {Label.REQUEST, Label.READBACK, Label.EVACUATE, Label.DEFENSIVE}
_PAR_WORDS = re.compile(r"(?i)\b(par|account\w*|every\w+|all|copy|you|your)\b|\{(unit|boss)")


def is_held_out(text: str, one_in: int = _HELD_OUT) -> bool:
    return zlib.crc32(text.encode()) % one_in == 0


def written(held_out: bool) -> list[Example]:
    files = sorted((HERE / "sentences").glob("*.tsv"))
    return [one for path in files for one in read_sentences(path) if is_held_out(one.text) == held_out]


def _number(rng: random.Random) -> str:
    number = rng.randint(1, rng.choice([9, 9, 30, 99, 999]))
    return " ".join(say_digits(str(number)) if rng.random() < 0.15 else say_number(number))


def filled(text: str, rng: random.Random) -> str:
    """A sentence keeps one unit and one count throughout. Half the names are on the roster, so are "smith"."""
    same = {slot: f"{rng.choice(_TYPES)} {_number(rng)}" for slot in ("unit", "unit2")}
    same["n"] = ONES[rng.choice([1, 2, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5, 6])]
    same["boss"] = rng.choice(_BOSSES).format(street=rng.choice(_STREETS))
    names = rng.choice([["smith"], _NAMES])

    def value(found: re.Match[str]) -> str:
        choices = {"name": names, "place": _PLACES, "street": _STREETS, "role": _ROLES, "number": [_number(rng)]}
        return same.get(found[1]) or rng.choice(choices[found[1]])

    return re.sub(r"\{(\w+)\}", value, text)


def _called_up(one: Example, rng: random.Random) -> Example:
    """Every kind of sentence comes with call signs and without, so that they tell the reader nothing."""
    if "{unit}" in one.text or "{boss}" in one.text or Label.DISPATCH in one.labels or rng.random() > _CALLED_UP:
        return one
    by_command = not one.labels.isdisjoint(_SAID_BY_COMMAND)
    if one.labels & {Label.ORDINARY, Label.CIVILIANS, Label.DANGER, Label.RELEASE}:
        by_command = rng.random() < 0.3
    return replace(one, text=f"{rng.choice(_FROM_COMMAND if by_command else _FROM_CREW)}, {one.text}")


def _joined(sentences: Sequence[Example], count: int, rng: random.Random) -> Iterator[Example]:
    """Bad news stays bad beside a good reply or beside chatter, and a good reply stays good beside chatter."""
    loose = [one for one in sentences if not _PAR_WORDS.search(one.text)]
    chatter = [one for one in loose if one.labels == {Label.ORDINARY}]
    harm = [one for one in loose if one.labels in ({Label.TROUBLE}, {Label.MISSING})]
    replies = [one for one in sentences if one.labels == {Label.SAFE} and len(one.text) < 50]
    bad = [one for one in sentences if one.is_bad_news]
    others = [one for one in sentences if not one.is_bad_news and Label.SAFE not in one.labels]
    for _ in range(count):
        main, beside = rng.choice([(harm, replies), (bad, chatter), (replies, chatter), (others, chatter)])
        first, second = rng.choice(main), rng.choice(beside)
        texts = [first.text, second.text]
        if "{unit}" in second.text or ("{unit}" not in first.text and rng.random() < 0.5):
            texts.reverse()
        yield Example(", ".join(texts), first.labels)


def _patterned(rng: random.Random) -> Iterator[Example]:
    file = yaml.safe_load((HERE / "patterns.yaml").read_text("utf-8"))
    parts = {name: list(map(templates.parse, lines.splitlines())) for name, lines in file["parts"].items()}
    parts |= {slot: [(f"{{{slot}}}",)] for slot in "unit unit2 n name place boss street number".split()}
    for pattern in file["patterns"]:
        for template in map(templates.parse, pattern["say"].splitlines()):
            for _ in range(pattern["draws"]):
                yield example(" ".join(templates.sample(template, parts, rng)), pattern["labels"].split(","))


@dataclass(frozen=True)
class Drawer:
    grammar: Grammar
    garbler: Garbler

    def spoken(self, one: Example, rng: random.Random) -> Example:
        text = filled(one.text, rng)
        if rng.random() < _GARBLED:
            text = self.garbler.garbled(text, rng)
        return replace(one, text=plain_words(self.grammar, text))

    def salad(self, lines: Sequence[Example], count: int, rng: random.Random) -> list[Example]:
        """Harmless lines, heard so badly that they mean nothing. A stray alarming word in one is no emergency."""
        harmless = [one for one in lines if one.labels <= {Label.ORDINARY, Label.DISPATCH, Label.CIVILIANS}]
        texts = [self.garbler.salad(one.text, rng) for one in rng.choices(harmless, k=count)]
        return [Example(plain_words(self.grammar, text), frozenset([Label.ORDINARY])) for text in texts]

    def draw(self, sentences: Sequence[Example], rng: random.Random, with_patterns: bool) -> list[Example]:
        drawn = [*sentences, *_joined(sentences, int(len(sentences) * _JOINED), rng)]
        drawn = [_called_up(one, rng) for one in drawn]
        if with_patterns:
            drawn += _patterned(rng)
        return [spoken for one in drawn if (spoken := self.spoken(one, rng)).text]
