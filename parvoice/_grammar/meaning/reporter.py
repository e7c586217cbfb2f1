"""Whose reply a claim is: a crew's own, or a supervisor's for the units that it names."""

from collections.abc import Iterator
from dataclasses import dataclass

from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.doubts.call_sign_doubts import call_sign_doubts
from parvoice._grammar.doubts.speaker_doubts import speaker_doubts
from parvoice._grammar.parsing.par_talk import speaks_of_own_crew
from parvoice._grammar.parsing.parties import Party, Role
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.text.callsigns import SPOKEN_LETTERS, digit_runs, units_numbered
from parvoice._grammar.text.word_classes import WORDS

_NUMBER_ALIKES = {"to": "2", "too": "2", "for": "4"}


@dataclass(frozen=True, slots=True)
class Reporter:
    unit: str | None = None  # whose own reply it is
    units: tuple[str, ...] = ()  # those that a supervisor reports for
    number: str | None = None  # a bare number that fits several units
    is_unknown: bool = False  # it is a unit that is not on the roster
    doubts: tuple[Doubt, ...] = ()


def _call_signs_doubts(values: Values, units: list[Party]) -> Iterator[Doubt]:
    return (doubt for unit in units for doubt in call_sign_doubts(values, unit.at))


def by_bare_number(values: Values) -> Reporter:
    """The unit that "fifty-one, PAR 4" or "Engine to Command" may be. It is never sure."""
    tagged, doubts = values.tagged, (Doubt("no_unit"),)
    if tagged.word(1) in _NUMBER_ALIKES and tagged.word(0) in values.signs.types:
        return Reporter(values.signs.units.get((tagged.word(0), _NUMBER_ALIKES[tagged.word(1)])), doubts=doubts)
    at = next((n for n, word in enumerate(tagged.plain) if word not in WORDS.before_a_bare_number), 0)
    phrases = [*values.claims.par, *tagged.of("head_count", "crew_part")]
    if any(match.start <= at for match in phrases) or not (runs := list(digit_runs(tagged.plain, at, tagged.pauses))):
        return Reporter(doubts=doubts)
    end, number = runs[-1]
    follows = tagged.word(end) if tagged.joined(end) else ""
    if follows in values.signs.types:  # "nine truck" is not Medic 9
        return Reporter(doubts=doubts)
    number += SPOKEN_LETTERS.get(follows, follows if follows in ("b", "c", "d") else "")
    units = units_numbered(number, values.signs.roster)
    if len(units) == 1:
        return Reporter(units[0], doubts=(Doubt("only_a_number"),))
    return Reporter(number=number.upper() if units else None, doubts=doubts)


def _list_doubts(values: Values, others: list[Party]) -> Iterator[Doubt]:
    """A report for others is sure only as a plain list of units on the roster, straight beside the claim."""
    tagged, claims = values.tagged, values.claims.par
    if not all(unit.name for unit in others):
        yield Doubt("lists_a_stranger")
    if values.claims.count is not None and len(others) > 1:
        yield Doubt("whose_count")
    listed = {at for claim in claims for at in claim.span} | {unit.at for unit in others}
    between = {tagged.word(at) for at in range(min(listed), max(listed)) if at not in listed}
    if not between <= WORDS.in_a_list_of_units or tagged.of("copy"):
        yield Doubt("loose_list")
    if others[0].at > claims[-1].start and tagged.word(others[0].at - 1) not in WORDS.in_a_list_of_units:
        yield Doubt("next_called")
    after = tagged.word(others[-1].at + 1)
    if others[-1].at > claims[-1].start and after not in ("", "on", "over", "at") and not after.startswith("@"):
        yield Doubt("more_of_last_unit")
    yield from _call_signs_doubts(values, others)


def _for_others(values: Values, others: list[Party]) -> Reporter:
    names = tuple(dict.fromkeys(unit.name for unit in others if unit.name))
    return Reporter(units=names, doubts=tuple(_list_doubts(values, others)))


def _own(values: Values, unit: Party, mentions: list[Party]) -> Reporter:
    if unit.name is None:
        return Reporter(is_unknown=True)
    return Reporter(unit.name, doubts=(*_call_signs_doubts(values, mentions), *speaker_doubts(values, unit)))


def _only_mentions(values: Values, speaker: Party | None, other: Party) -> bool:
    """Whether a crew only speaks of another unit, and does not report for it: "PAR 4, working with Ladder 3"."""
    tagged, claims = values.tagged, values.claims.par
    if not (speaker and speaker.is_unit and not speaker.chief):
        return False
    link = tagged.word(other.at - 1)
    if other.at > claims[-1].end:
        is_whole = speaks_of_own_crew(values) and other.at > claims[-1].end + 1
        return link not in ("for", "on", "of", "from", "is") and (claims[-1].rule == "par_count" or is_whole)
    is_beside = link in ("with", "up", "behind", "assisting", "relieving") and other.at < claims[0].start
    return is_beside and speaks_of_own_crew(values)


def reporter(values: Values) -> Reporter:
    tagged, address, claims = values.tagged, values.address, values.claims.par
    corrections = {match.end for match in tagged.of("correction")}
    if corrected := [unit for unit in address.units if unit.at in corrections and unit.at < claims[-1].start]:
        return _own(values, corrected[-1], corrected[-1:])

    speaker, others = address.speaker, address.others
    if not speaker and others:
        if address.parties[0].role == Role.POST and others[0].at > claims[0].start:
            speaker = address.parties[0]
        elif len(others) == 1 or tagged.word(others[0].at + 1) != "and":
            speaker, others = others[0], [unit for unit in others[1:] if unit.name != others[0].name]
    if others and not all(_only_mentions(values, speaker, other) for other in others):
        return _for_others(values, others)
    if speaker and speaker.is_unit:
        mentions = [unit for unit in address.units if unit.name == speaker.name]
        return _own(values, speaker, mentions)

    guess = by_bare_number(values)
    by_post = any(party.role == Role.POST and party.at < claims[0].start for party in address.parties)
    return Reporter() if by_post and not (guess.unit or guess.number) else guess
