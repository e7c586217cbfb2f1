"""One transmission that answers a PAR for several crews. The grammar reads each crew's part alone.

Example: "I'm good, 31 has all four. Stand by on the tower."
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from parvoice._conversation.labels import Did
from parvoice._conversation.mentions import By, Mention, in_lists
from parvoice._conversation.rewording import has_bad_news
from parvoice._conversation.speaker import Exchange
from parvoice._conversation.vocabulary import MARKS, Words, besides, groups, listed, says, text_of, words_of
from parvoice._grammar.doubt_registry import Doubt, doubted, is_hedged
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import read_as_spoken_by
from parvoice._grammar.reading import Move, Reading
from parvoice._grammar.text.words import ONES
from parvoice._grammar.topic import Topic
from parvoice._incident.state.facts import AirSupply

_LIKELY = 0.5
_CLEAR = 0.8
_STARTS_A_PART = (*MARKS, "and")
_OF_ITS_PEOPLE = frozenset([Topic.MISSING, Topic.DISTRESS, Topic.LOW_AIR])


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


def _around_the_names(words: Words, part: _Part) -> tuple[Words, Words]:
    before, after = words[part.span.start : part.names[0].start], words[part.names[-1].end : part.span.stop]
    return before[:-1] if before[-1:] == ("the",) else before, after


def _in_the_first_person(words: Words, part: _Part) -> str:
    """As each of its crews would have said it. "I have a PAR on 5 and 7, they're with me" leaves no name."""
    before, after = _around_the_names(words, part)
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


def _passes_them_over(words: Words, part: _Part) -> bool:
    """Whether it is a sentence of its own that leaves those crews to answer for themselves."""
    return words[part.span.start - 1] == "." and says(words[part.span.start : part.span.stop], "answers_for_itself")


def _only_passes_them_over(words: Words, part: _Part, grammar: Grammar) -> bool:
    """The rest of its words must be such as could follow a sure reply: "they're across the landing"."""
    if not _passes_them_over(words, part):
        return False
    rest = besides(words_of(_in_the_first_person(words, part)), listed("answers_for_itself"))
    after_a_claim = read_as_spoken_by(grammar, f"we have PAR, {text_of(rest)}", part.names[0].unit, vouched=True)
    return after_a_claim.count is None and not (is_hedged(after_a_claim) or has_bad_news(after_a_claim))


def _is_said_of_them(words: Words, part: _Part) -> bool:
    """Whether its claim is of all of those crews. The grammar cannot tell, as it reads the part without their names.

    Not so: "most of 31 is here", "next to 31, all accounted for", "31, we're all together", or the call "31, PAR".
    """
    before, after = _around_the_names(words, part)
    is_all_of_them = before[:1] == ("all",) and before[-1:] == ("of",) and set(ONES).issuperset(before[1:-1])
    is_led_plainly = is_all_of_them or not besides(before, listed("leads_a_report"))
    may_be_a_call = besides((*before, *after), ["and"]) == ("par",)
    return is_led_plainly and not may_be_a_call and not says(after, "own_crew")


def _denies_it(words: Words, part: _Part) -> bool:
    """Whether all that it says of those crews is no: "negative on 31", "not 31"."""
    before, after = _around_the_names(words, part)
    said = besides((*before, *after), listed("beside_a_no"))
    return bool(said) and listed("says_no").issuperset(said)


def _is_plain_report(words: Words, parts: list[_Part], reports: list[_Part]) -> bool:
    """It asks nothing, and comes back to no crew. `reports` are those of its parts that must each be a claim."""
    named = [name.unit for part in parts for name in part.names]
    is_said_once = len(named) == len(set(named))
    return is_said_once and "?" not in words and all(_is_said_of_them(words, part) for part in reports)


def _only_calls_up(exchange: Exchange, opening: _Part) -> bool:
    turn = exchange.turn
    in_a_name = {at for one in turn.mentions if one.unit == exchange.speaking_unit for at in range(one.start, one.end)}
    said = (turn.words[at] for at in opening.span if at not in in_a_name)
    return listed("in_a_call_up").union(MARKS).issuperset(said)


def _is_its_claim(reading: Reading, unit: str) -> bool:
    return Topic.PAR_REPORT in reading.topics and reading.unit == unit


def _share_of(count: int, unit: str, sizes: dict[str, int]) -> int | None:
    """What a count that is given for a list may mean for one of its crews. Any of them may be the one that is short.

    Examples, of two crews of four: "seven" and "three each" are both three, and "eight" says nothing of either.
    """
    short_by = sum(sizes.values()) - count
    if count <= max(sizes.values()):
        return count if count < sizes[unit] else None
    return max(sizes[unit] - short_by, 1) if short_by > 0 else None


def _moves(exchange: Exchange, part: _Part, readings: dict[str, Reading], is_plain: bool) -> Iterator[Move]:
    """The count of a list may be its total, so it is never sure. With "drivers outside", it is not short either."""
    said = exchange.turn.words[part.span.start : part.span.stop]
    sizes = {unit: exchange.scene.incident.crews[unit].unit.crew for unit in readings}
    for unit, reading in readings.items():
        is_shared = len(readings) > 1 and reading.count is not None
        is_clear = exchange.chance(unit, Did.PAR) >= _CLEAR and not any(name.fits_others for name in part.names)
        sure = is_plain and is_clear and reading.sure and _is_its_claim(reading, unit) and not is_shared
        count = None if "sound_alike_count" in reading.doubts else reading.count  # "they have PAR too"
        if is_shared and count is not None:
            count = None if says(said, "leaves_some_at_the_rig") else _share_of(count, unit, sizes)
        if count is not None:
            yield Move(unit, Did.PAR, str(count), sure)
        elif exchange.chance(unit, Did.PAR) >= _LIKELY and not _denies_it(exchange.turn.words, part):
            yield Move(unit, Did.PAR, None, sure)


def _read_own(exchange: Exchange, opening: _Part, speaker: str, grammar: Grammar) -> Reading:
    said = _trimmed(exchange.turn.words[: opening.span.stop])
    return read_as_spoken_by(grammar, text_of(said), speaker, vouched=True)


def replies_for_several(exchange: Exchange, grammar: Grammar) -> SeveralReplies | None:
    """A hedge in one part may be meant of them all, so then none is sure. With bad news in any, it is read whole."""
    speaker, words = exchange.speaking_unit, exchange.turn.words
    if not speaker or not (parts := _parts(exchange)):
        return None
    opening, *others = parts
    others = [part for part in others if not _only_passes_them_over(words, part, grammar)]
    claims = [part for part in others if not (_passes_them_over(words, part) or _denies_it(words, part))]
    if not all(any(exchange.chance(name.unit, Did.PAR) >= _LIKELY for name in part.names) for part in claims):
        return None  # they are only spoken of: "PAR 4, we're with Ladder 3"
    own = _read_own(exchange, opening, speaker, grammar)
    theirs = [_read_for_each(words, part, grammar) for part in others]
    every = [own, *(reading for readings in theirs for reading in readings.values())]
    if any(map(has_bad_news, every)):
        return None
    opens_plainly = (own.sure and _is_its_claim(own, speaker)) or _only_calls_up(exchange, opening)
    is_unhedged = not any(map(is_hedged, every)) and not any(_passes_them_over(words, part) for part in others)
    is_plain = opens_plainly and is_unhedged and _is_plain_report(words, parts, others)
    moves = (_moves(exchange, part, readings, is_plain) for part, readings in zip(others, theirs, strict=True))
    own = own if is_unhedged else doubted(own, Doubt("hedge_in_a_part"))
    return SeveralReplies(own if _is_its_claim(own, speaker) else None, tuple(move for each in moves for move in each))


def _is_in_trouble(exchange: Exchange, part: _Part, reading: Reading) -> bool:
    words = exchange.turn.words
    is_low_on_air = AirSupply.said_in(reading).is_low(exchange.scene.incident.policy)
    is_bad = is_low_on_air or not _OF_ITS_PEOPLE.isdisjoint(reading.topics) or _denies_it(words, part)
    before, after = _around_the_names(words, part)
    is_only_beside_them = before[-1:] == ("with",) and "par" not in before  # "one with the medic, burns to his hands"
    return is_bad and not (is_only_beside_them or says((*before, *after), "own_crew"))


def with_each_crews_trouble(reading: Reading, exchange: Exchange, grammar: Grammar) -> Reading:
    """Read whole, a report for several has one subject. Bad news in any other crew's part is put to a person.

    Someone who is missing is not of a crew that it plainly accounts for: "31 has three of four, 7 has all four".
    """
    speaker, words = exchange.speaking_unit, exchange.turn.words
    if not speaker or not exchange.scene.during_a_par or exchange.is_from_the_top or not (parts := _parts(exchange)):
        return reading
    opening, *others = parts
    each = [(part, *one) for part in others for one in _read_for_each(words, part, grammar).items()]
    troubled = {unit: its for part, unit, its in each if _is_in_trouble(exchange, part, its)}
    short = [unit for unit, its in troubled.items() if Topic.MISSING in its.topics]
    if short and Topic.MISSING in reading.topics and Topic.MAYDAY not in reading.topics and not reading.members:
        said = {speaker: _read_own(exchange, opening, speaker, grammar)} | {unit: its for _, unit, its in each}
        subject = said.get(reading.unit or "")
        if subject and subject.sure and Topic.PAR_REPORT in subject.topics and reading.unit not in troubled:
            reading = replace(reading, unit=short[0], count=troubled[short[0]].count)
    known = (reading.unit, *reading.units) if has_bad_news(reading) else ()
    return replace(
        reading, moves=(*reading.moves, *(Move(unit, Did.TROUBLE) for unit in troubled if unit not in known))
    )
