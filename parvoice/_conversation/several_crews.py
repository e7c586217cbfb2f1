"""One transmission that answers a PAR for several crews. The grammar reads each crew's part alone.

Example: "I'm good, 31 has all four. Stand by on the tower."
"""

from dataclasses import dataclass
from itertools import pairwise

from parvoice._conversation.labels import Did
from parvoice._conversation.mentions import By, Mention, in_lists
from parvoice._conversation.rewording import has_bad_news
from parvoice._conversation.speaker import Exchange
from parvoice._conversation.vocabulary import MARKS, Words, listed, says, text_of, words_of
from parvoice._conversation.window import Turn
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import read_as_report_for, read_as_spoken_by
from parvoice._grammar.reading import Move, Reading
from parvoice._grammar.text.words import ONES
from parvoice._grammar.topic import Topic

_LIKELY = 0.5
_CLEAR = 0.85
_STARTS_A_PART = (*MARKS, "and")


@dataclass(frozen=True, slots=True)
class _Part:
    names: list[Mention]  # those of the crews that it is about; none if it is the speaker's own
    span: range


@dataclass(frozen=True, slots=True)
class SeveralReplies:
    own: Reading | None  # the speaker's reply for its own crew, if it gives one
    others: tuple[Move, ...]


def _is_a_name(exchange: Exchange, mention: Mention) -> bool:
    """A small number may be a count, whatever unit also has it."""
    words = exchange.turn.words
    if mention.by is By.NUMBER and mention.end - mention.start == 1 and words[mention.start] in ONES[1:10]:
        is_a_subject = says(words[mention.end : mention.end + 1], "after_a_name")
        return is_a_subject and exchange.chance(mention.unit, Did.PAR) >= _LIKELY
    return mention.by is not By.MEMBER


def _lists(exchange: Exchange) -> list[list[Mention]]:
    """The other crews that it names."""
    others = (one for one in exchange.turn.mentions if one.unit != exchange.speaking_unit)
    return in_lists(exchange.turn.words, [one for one in others if _is_a_name(exchange, one)])


def _parts(exchange: Exchange) -> list[_Part]:
    """Each starts with the clause of its first name. There are none if two lists share a clause."""
    words, lists = exchange.turn.words, _lists(exchange)
    starts = [max((at + 1 for at in range(each[0].start) if words[at] in _STARTS_A_PART), default=0) for each in lists]
    if not lists or any(start <= before[-1].start for before, start in zip(lists, starts[1:], strict=False)):
        return []
    spans = [range(*span) for span in pairwise([0, *starts, len(words)])]
    return [_Part(names, span) for names, span in zip([[], *lists], spans, strict=True)]


def _said(turn: Turn, part: _Part, exchange: Exchange) -> str:
    """With each name written out, and without the words that join it to the next part."""
    words = list(turn.words[part.span.start : part.span.stop])
    for name in reversed(part.names):
        at = name.start - part.span.start
        start = at - (words[at - 1 : at] == ["the"])
        words[start : name.end - part.span.start] = words_of(exchange.scene.incident.name(name.unit))
    while words and words[-1] in (",", "and"):
        words.pop()
    return text_of(tuple(words))


def _is_plain(part: _Part, reading: Reading, exchange: Exchange) -> bool:
    units = [name.unit for name in part.names]
    is_their_claim = reading.sure and Topic.PAR_REPORT in reading.topics and set(reading.units) == set(units)
    is_clear = all(exchange.chance(unit, Did.PAR) >= _CLEAR for unit in units)
    return is_their_claim and is_clear and not any(name.fits_others for name in part.names)


def _stands_apart(words: Words, part: _Part) -> bool:
    """Whether it is a sentence of its own that only leaves those crews to answer for themselves."""
    return words[part.span.start - 1] == "." and says(words[part.span.start : part.span.stop], "answers_for_itself")


def _only_calls_up(exchange: Exchange, opening: _Part) -> bool:
    turn = exchange.turn
    in_a_name = {at for one in turn.mentions if one.unit == exchange.speaking_unit for at in range(one.start, one.end)}
    said = (turn.words[at] for at in opening.span if at not in in_a_name)
    return listed("in_a_call_up").union(MARKS).issuperset(said)


def report_for_several(exchange: Exchange, grammar: Grammar) -> SeveralReplies | None:
    """None unless every part is plain, as a hedge in one may be meant of them all."""
    speaker, turn = exchange.speaking_unit, exchange.turn
    if not speaker or exchange.is_from_the_top or not (parts := _parts(exchange)):
        return None
    opening, *others = parts
    others = [part for part in others if not _stands_apart(turn.words, part)]
    readings = [read_as_report_for(grammar, _said(turn, part, exchange), speaker) for part in others]
    if not all(_is_plain(part, reading, exchange) for part, reading in zip(others, readings, strict=True)):
        return None
    own = read_as_spoken_by(grammar, _said(turn, opening, exchange), speaker, vouched=True)
    is_a_reply = own.sure and own.unit == speaker and Topic.PAR_REPORT in own.topics
    if has_bad_news(own) or not (is_a_reply or _only_calls_up(exchange, opening)) or not (is_a_reply or others):
        return None
    moves = (Move(unit, Did.PAR, str(each.count or "") or None) for each in readings for unit in each.units)
    return SeveralReplies(own if is_a_reply else None, tuple(moves))
