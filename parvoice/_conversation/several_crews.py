"""One transmission that answers a PAR for several crews. The grammar reads each crew's part alone.

Example: "I'm good, 31 has all four. Stand by on the tower."
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from parvoice._conversation.labels import Did
from parvoice._conversation.mentions import By, Mention, in_lists
from parvoice._conversation.rewording import has_bad_news
from parvoice._conversation.speaker import Exchange
from parvoice._conversation.vocabulary import MARKS, Words, groups, listed, says, text_of
from parvoice._grammar.doubt_registry import Doubt, doubted, is_hedged
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import read_as_spoken_by
from parvoice._grammar.reading import Move, Reading
from parvoice._grammar.text.words import ONES
from parvoice._grammar.topic import Topic

_LIKELY = 0.5
_CLEAR = 0.8
_STARTS_A_PART = (*MARKS, "and")


@dataclass(frozen=True, slots=True)
class _Part:
    names: list[Mention]  # those of the crews that it is about; none if it is the speaker's own
    span: range


@dataclass(frozen=True, slots=True)
class SeveralReplies:
    own: Reading | None  # the speaker's claim for its own crew, if it makes one
    others: tuple[Move, ...]


def _is_anothers_name(exchange: Exchange, mention: Mention) -> bool:
    """A small number may be a count, whatever unit also has it."""
    words = exchange.turn.words
    if mention.unit == exchange.speaking_unit or mention.by is By.MEMBER:
        return False
    if mention.by is By.NUMBER and mention.end - mention.start == 1 and words[mention.start] in ONES[1:10]:
        is_a_subject = says(words[mention.end : mention.end + 1], "after_a_name")
        return is_a_subject and exchange.chance(mention.unit, Did.PAR) >= _LIKELY
    return True


def _parts(exchange: Exchange) -> list[_Part]:
    """The speaker's own, and then one from the clause of each list of names. None, if two lists share a clause."""
    words = exchange.turn.words
    lists = in_lists(words, [one for one in exchange.turn.mentions if _is_anothers_name(exchange, one)])
    starts = [max((at + 1 for at in range(each[0].start) if words[at] in _STARTS_A_PART), default=0) for each in lists]
    if not lists or any(start <= before[-1].start for before, start in zip(lists, starts[1:], strict=False)):
        return []
    spans = [range(*span) for span in pairwise([0, *starts, len(words)])]
    return [_Part(names, span) for names, span in zip([[], *lists], spans, strict=True)]


def _trimmed(words: Words) -> Words:
    """Without what joins it to the next part."""
    return _trimmed(words[:-1]) if words[-1:] in ((",",), ("and",)) else words


def _in_the_first_person(words: Words, part: _Part) -> str:
    """As each of its crews would have said it. "I have a PAR on 5 and 7, they're with me" leaves no name."""
    before, after = words[part.span.start : part.names[0].start], words[part.names[-1].end : part.span.stop]
    before = before[:-1] if before[-1:] == ("the",) else before
    if before[-2:] in (("par", "on"), ("par", "for"), ("par", "with")):
        said = (*before[:-1], *after)
    elif says(after[:1], "after_a_name") or after[:1] in (("are",), ("have",)):
        said = (*before, "we", *after)
    else:
        said = (*before, *after)
    text = f" {' '.join(_trimmed(said))} "
    for third, first in groups("in_the_first_person"):
        text = text.replace(f" {third} ", f" {first} ")
    return text_of(tuple(text.split())).lstrip(", ")


def _read_for_each(words: Words, part: _Part, grammar: Grammar) -> dict[str, Reading]:
    text = _in_the_first_person(words, part)
    return {name.unit: read_as_spoken_by(grammar, text, name.unit, vouched=True) for name in part.names}


def _only_passes_them_over(words: Words, part: _Part) -> bool:
    """Whether it is a sentence of its own that leaves those crews to answer for themselves."""
    return words[part.span.start - 1] == "." and says(words[part.span.start : part.span.stop], "answers_for_itself")


def _only_calls_up(exchange: Exchange, opening: _Part) -> bool:
    turn = exchange.turn
    in_a_name = {at for one in turn.mentions if one.unit == exchange.speaking_unit for at in range(one.start, one.end)}
    said = (turn.words[at] for at in opening.span if at not in in_a_name)
    return listed("in_a_call_up").union(MARKS).issuperset(said)


def _is_its_claim(reading: Reading, unit: str) -> bool:
    return Topic.PAR_REPORT in reading.topics and reading.unit == unit


def _moves(exchange: Exchange, part: _Part, readings: dict[str, Reading], is_plain: bool) -> Iterator[Move]:
    """The count of a list may be its total, so it is neither sure nor any one crew's."""
    for unit, reading in readings.items():
        is_shared = len(readings) > 1 and reading.count is not None
        is_clear = exchange.chance(unit, Did.PAR) >= _CLEAR and not any(name.fits_others for name in part.names)
        sure = is_plain and is_clear and reading.sure and _is_its_claim(reading, unit) and not is_shared
        is_counted = reading.count is not None and "sound_alike_count" not in reading.doubts  # "they have PAR too"
        count = str(reading.count) if is_counted and not is_shared else None
        if count or exchange.chance(unit, Did.PAR) >= _LIKELY:
            yield Move(unit, Did.PAR, count, sure)


def replies_for_several(exchange: Exchange, grammar: Grammar) -> SeveralReplies | None:
    """A hedge in one part may be meant of them all, so then none is sure. With bad news in any, it is read whole."""
    speaker, words = exchange.speaking_unit, exchange.turn.words
    if not speaker or not (parts := _parts(exchange)):
        return None
    opening, *others = parts
    others = [part for part in others if not _only_passes_them_over(words, part)]
    if not all(any(exchange.chance(name.unit, Did.PAR) >= _LIKELY for name in part.names) for part in others):
        return None  # they are only spoken of: "PAR 4, we're with Ladder 3"
    own = read_as_spoken_by(grammar, text_of(_trimmed(words[: opening.span.stop])), speaker, vouched=True)
    theirs = [_read_for_each(words, part, grammar) for part in others]
    every = [own, *(reading for readings in theirs for reading in readings.values())]
    if any(map(has_bad_news, every)):
        return None
    opens_plainly = (own.sure and _is_its_claim(own, speaker)) or _only_calls_up(exchange, opening)
    is_unhedged = not any(map(is_hedged, every))
    is_plain = opens_plainly and is_unhedged
    moves = (_moves(exchange, part, readings, is_plain) for part, readings in zip(others, theirs, strict=True))
    own = own if is_unhedged else doubted(own, Doubt("hedge_in_a_part"))
    return SeveralReplies(own if _is_its_claim(own, speaker) else None, tuple(move for each in moves for move in each))
