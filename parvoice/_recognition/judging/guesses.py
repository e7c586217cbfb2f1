"""Words that are probably not those that were said, and that name nobody.

On a real scanner, these are mostly guesses at other people's talk.
"""

from collections.abc import Collection

from parvoice._grammar.doubt_registry import Doubt, doubted
from parvoice._grammar.effects import ALARMS
from parvoice._grammar.reading import Reading
from parvoice._grammar.text.words import NUMBER_WORDS
from parvoice._grammar.topic import Topic
from parvoice._recognition.decoding.pauses import unpunctuated
from parvoice._recognition.verifying.meaning import with_topics

TOO_POOR = Doubt("poor_audio")
_ROUTINE = frozenset({Topic.PAR_REPORT, Topic.PAR_REQUEST, Topic.READBACK})
_CLAIMS = frozenset({"par", "accounted"})
_LONGEST_BARE_REPLY = 6  # words: "we have a PAR of four"


def _names_someone(reading: Reading, unit_types: Collection[str]) -> bool:
    """Other people's talk is full of numbers, so a unit that only a number suggests does not count without a claim."""
    is_borne_out = reading.sure or any(word in unit_types or word in _CLAIMS for word in unpunctuated(reading.text))
    names_another = reading.units or reading.call_sign or reading.speaker or reading.post
    return bool((reading.unit and is_borne_out) or names_another)


def _needs_no_name(reading: Reading) -> bool:
    """A radio ID, or the unit just called, may say whose a bare "PAR 4" is. A call for a PAR is to everyone."""
    words = unpunctuated(reading.text)
    is_short = len(words) <= _LONGEST_BARE_REPLY and sum(word in NUMBER_WORDS for word in words) <= 1
    is_bare_reply = Topic.PAR_REPORT in reading.topics and is_short and not _CLAIMS.isdisjoint(words)
    return is_bare_reply or Topic.ANNOUNCEMENT in reading.topics


def without_guesses(reading: Reading, by_grammar: Reading, unit_types: Collection[str]) -> Reading:
    """`by_grammar` is the same text, read without the learned reader."""
    if _names_someone(reading, unit_types):
        return reading
    only_the_reader_alarms = ALARMS.isdisjoint(by_grammar.topics) and not ALARMS.isdisjoint(reading.topics)
    if only_the_reader_alarms:  # a person is still asked to listen
        reading = doubted(with_topics(reading, {*by_grammar.topics, Topic.CONCERN}), TOO_POOR)
    if not _ROUTINE.isdisjoint(reading.topics) and not _needs_no_name(reading):
        reading = doubted(with_topics(reading, set(reading.topics) - _ROUTINE), TOO_POOR)
    return reading
