"""What the rest of parvoice may know of a Grammar, besides its readings."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from types import MappingProxyType

from parvoice._grammar import sampler
from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.meaning.decision import decide
from parvoice._grammar.parsing.values import words_for_reader
from parvoice._grammar.reading import Reading
from parvoice._unit import Roster

# Spellings without an apostrophe that are true words, and not a transcriber's slips.
_OTHER_SHORT_FORMS = ("okay", "everybody", "cannot", "standby")


@dataclass(frozen=True, slots=True)
class Lexicon:
    roster: Roster
    crews: Mapping[str, int]  # each unit's id, and the size of its crew
    unit_types: frozenset[str]  # the words that come before a number in the roster's call signs
    names: frozenset[str]  # the words of members' names
    words: frozenset[str]  # every word of every template
    short_forms: frozenset[str]  # such as "we're", which `respelt` turns into the templates' words
    _grammar: Grammar

    def respelt(self, word: str) -> tuple[str, ...]:
        """The word as the templates have it."""
        return self._grammar._tagger.respelt(word)

    def sentences(self, count: int) -> Iterator[list[str]]:
        """Transmissions drawn from the grammar, the same ones every time."""
        return sampler.sentences(self._grammar, count)


def lexicon_of(grammar: Grammar) -> Lexicon:
    tagger, rules = grammar._tagger, grammar._tagger.rules
    first_words = {written[0] for written in rules.spellings}
    return Lexicon(
        roster=grammar._roster,
        crews=MappingProxyType(grammar._crews),
        unit_types=frozenset(tagger.signs.types),
        names=frozenset(word for name in tagger.people for word in name),
        words=rules.all_words,
        short_forms=frozenset(word for word in first_words if "'" in word or word in _OTHER_SHORT_FORMS),
        _grammar=grammar,
    )


def read_by_grammar(grammar: Grammar, text: str) -> Reading:
    """A quick reading, without the learned reader. It is for comparing wordings, and must never be acted on."""
    return decide(text, grammar._values(grammar._tagged(text)), None)[0]


def doubts_of(grammar: Grammar, text: str) -> list[Doubt]:
    """Every doubt of the text, taken alone, with the words that each quotes."""
    return list(dict.fromkeys(Doubt(doubt.name, doubt.detail) for doubt in grammar._decided(text)[1]))


def plain_words(grammar: Grammar, text: str) -> str:
    """The text as the learned reader is given it."""
    return words_for_reader(grammar._tagged(text))


def load_reader(grammar: Grammar) -> None:
    """Load the learned reader now, so that a damaged one is an error at the start, and not in mid-incident."""
    grammar.read("")
