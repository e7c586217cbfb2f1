"""What the rest of parvoice may know of a Grammar, besides its readings."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from types import MappingProxyType

from parvoice import _limits
from parvoice._grammar import sampler
from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.effects import ALARMS
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.matching.short_names import with_names_written_out
from parvoice._grammar.meaning.decision import decide
from parvoice._grammar.parsing.values import words_for_reader
from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Topic
from parvoice._unit import Roster, Unit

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


def is_in_own_wording(grammar: Grammar, text: str, topic: Topic) -> bool:
    """Whether only a department's own grammar files give the text that topic. No learned reader has met such words."""
    return (
        topic in read_by_grammar(grammar, text).topics
        and topic not in read_by_grammar(grammar._as_shipped, text).topics
    )


def _plainest_name(unit: Unit) -> str:
    """The shortest with a type and a number. A town in it would cast doubt on the name that the crew itself says."""
    numbered = [name for name in unit.names if name[0].isalpha() and name[-1].isdigit()]
    return min(numbered, key=len, default=(*unit.names, unit.id)[0])


def read_as_spoken_by(grammar: Grammar, text: str, unit: str, *, vouched: bool = False) -> Reading:
    """What the text means as this unit's own words to Command, whatever name it gives itself in them.

    `vouched` says that the conversation shows it to be the unit's answer to a PAR. A bare count is then a claim, and
    odd wording is no reason for doubt. A hedge, a wrong count and bad news still are.
    """
    speaker = next(one for one in grammar._roster if one.id == unit)
    has_bad_news = not ALARMS.isdisjoint(read_by_grammar(grammar, text).topics)  # "the roof is in" must stay as it is
    words = text if has_bad_news else with_names_written_out(text, speaker, grammar._tagger)
    called_up = f"Command from {_plainest_name(speaker)}, {words}"
    if len(called_up) > _limits.LINE_CHARS:
        return grammar.read(text)
    return replace(grammar._decided(called_up, vouched)[0], text=text.strip())


def doubts_of(grammar: Grammar, text: str) -> list[Doubt]:
    """Every doubt of the text, taken alone, with the words that each quotes."""
    return list(dict.fromkeys(Doubt(doubt.name, doubt.detail) for doubt in grammar._decided(text)[1]))


def plain_words(grammar: Grammar, text: str) -> str:
    """The text as the learned reader is given it."""
    return words_for_reader(grammar._tagged(text))


def load_reader(grammar: Grammar) -> None:
    """Load the learned reader now, so that a damaged one is an error at the start, and not in mid-incident."""
    grammar.read("")
