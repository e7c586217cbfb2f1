"""Whose reply a claim is: a crew's own, or a supervisor's for the units that it names."""

import re
from dataclasses import dataclass

from parvoice._grammar.doubts.speaker_doubts import speaker_doubt
from parvoice._grammar.parsing.other_clauses import STARTS_A_CLAUSE, ends_a_clause, is_a_thing
from parvoice._grammar.parsing.par_talk import speaks_of_own_crew
from parvoice._grammar.parsing.parties import Party, Role
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.text.callsigns import SPOKEN_LETTERS, digit_runs, units_numbered
from parvoice._grammar.text.words import NUMBER_WORDS, VALUES

_BEFORE_A_BARE_NUMBER = frozenset("@command from this is it yeah ok and".split())
_IN_A_LIST = frozenset("and with for on of both all".split())
_NUMBER_ALIKES = {"to": "2", "too": "2", "for": "4"}
_OF_THE_WHOLE_UNIT = ("reports", "crew", "company")
_NO_NAMES = frozenset("in on at out has have made came found took safe fine doing same".split())
_NO_NAMES_OF_TWO = re.compile(
    r"clear of|down (off|from)|back (at|on|in)|(light|moderate|heavy|good) (smoke|fire|water)"
)
_DUTIES = ("rehab", "staging")
_NO_PART_OF_A_CREW = frozenset("fire smoke water air bottles heads primary secondary".split())


@dataclass(frozen=True, slots=True)
class Reporter:
    unit: str | None = None  # whose own reply it is
    units: tuple[str, ...] = ()  # those that a supervisor reports for
    number: str | None = None  # a bare number that fits several units
    is_unknown: bool = False  # it is a unit that is not on the roster
    doubt: str | None = None


def _crew_at(values: Values, at: int) -> int | None:
    return values.crews.get(values.tagged.tokens[at].values["id"])


def other_unit_doubt(values: Values, at: int) -> str | None:
    """Why this call sign may be that of another unit: "Engine 5 Bravo", "Engine 2 from Millbrook"."""
    tagged, follows = values.tagged, values.tagged.word(at + 1)
    if doubt := tagged.tokens[at].values["doubt"]:
        return str(doubt)
    is_letter = follows in SPOKEN_LETTERS or (len(follows) == 1 and follows not in "ik")
    if (is_letter or follows in NUMBER_WORDS) and at + 1 not in tagged.explained_without("filler"):
        is_article = follows == "a" and not tagged.joined(at + 1) and tagged.joined(at + 2)
        stands_alone = bool(values.claims.par) and len(tagged.clause(at + 1)) == 1
        is_its_size = stands_alone and VALUES.get(follows, -1) == _crew_at(values, at)  # "Engine 5, four, all here"
        if not (is_article or is_its_size):
            return "the unit's number is not clear"
    town = at + 3 if tagged.words([at + 1, at + 2]) == ["out", "of"] else at + 2
    if tagged.word(town - 1) in ("from", "of") and _is_strange(values, town):
        return "the call sign has more to it"
    before = at - 2 if tagged.word(at - 1) == "is" else at - 1  # "Millbrook's Engine 2"
    if tagged.joined(at) and (_is_strange(values, before) or tagged.word(at - 1) in values.signs.types):
        return "the words before the call sign are not understood"
    return None


def _is_strange(values: Values, at: int) -> bool:
    word = values.tagged.word(at)
    return bool(word) and not word.startswith("@") and word not in values.known_words and word not in NUMBER_WORDS


def _is_no_name(values: Values, at: int) -> bool:
    """A verb or a preposition names no unit, and no part of one: "Engine 5 made the attic", "Engine 5 out front"."""
    word, pair = values.tagged.word(at), " ".join(values.tagged.words([at, at + 1]))
    is_past_tense = word.endswith("ed") and word in values.harmless_words
    return is_past_tense or word in _NO_NAMES or bool(_NO_NAMES_OF_TWO.fullmatch(pair))


def call_sign_doubt(values: Values, at: int) -> str | None:
    """Why this call sign may be that of another unit, or of a part of one: "Ladder 7 roof"."""
    tagged, follows = values.tagged, values.tagged.word(at + 1)
    if doubt := other_unit_doubt(values, at):
        return doubt
    if tagged.joined(at + 1):
        is_explained = at + 1 in tagged.explained_without("whereabouts", "working", "crew_part", "order")
        is_working = follows.endswith("ing") and follows in values.work_words and tagged.joined(at + 2)
        # "Engine 5 inside, PAR 4" cannot be only the inside team of a crew of four.
        is_whole = values.claims.count == _crew_at(values, at)
        says_where = any(match.start in (at + 1, at + 2) for match in tagged.of("whereabouts"))
        starts_clause = follows in (*STARTS_A_CLAUSE, *_OF_THE_WHOLE_UNIT) or any(
            claim.start == at + 1 for claim in values.claims.par
        )
        is_of_the_fire = follows in _NO_PART_OF_A_CREW and tagged.word(at + 2) in ("is", "are")
        is_new = is_explained or is_working or starts_clause or is_of_the_fire or _is_no_name(values, at + 1)
        says_task = follows in _DUTIES or any(match.start == at + 1 for match in tagged.of("working"))
        if follows == "@group" or not (is_new or (is_whole and (says_where or says_task))):
            return "the call sign has more to it"
    # Not so in "Foam Engine 5" or "I saw Engine 5".
    ends_another_clause = is_a_thing(values, at - 1) and tagged.joined(at - 1)
    if (
        tagged.joined(at)
        and at - 1 not in tagged.explained
        and not (ends_another_clause or ends_a_clause(values, at - 1))
    ):
        return "the words before the call sign are not understood"
    return None


def _call_signs_doubt(values: Values, units: list[Party]) -> str | None:
    return next(filter(None, (call_sign_doubt(values, unit.at) for unit in units)), None)


def by_bare_number(values: Values) -> Reporter:
    """The unit that "fifty-one, PAR 4" or "Engine to Command" may be. It is never sure."""
    tagged, doubt = values.tagged, "the unit is not named"
    if tagged.word(1) in _NUMBER_ALIKES and tagged.word(0) in values.signs.types:
        return Reporter(values.signs.units.get((tagged.word(0), _NUMBER_ALIKES[tagged.word(1)])), doubt=doubt)
    at = next((n for n, word in enumerate(tagged.plain) if word not in _BEFORE_A_BARE_NUMBER), 0)
    phrases = [*values.claims.par, *tagged.of("head_count", "crew_part")]
    if any(match.start <= at for match in phrases) or not (runs := list(digit_runs(tagged.plain, at, tagged.pauses))):
        return Reporter(doubt=doubt)
    end, number = runs[-1]
    follows = tagged.word(end) if tagged.joined(end) else ""
    if follows in values.signs.types:  # "nine truck" is not Medic 9
        return Reporter(doubt=doubt)
    number += SPOKEN_LETTERS.get(follows, follows if follows in ("b", "c", "d") else "")
    units = units_numbered(number, values.signs.roster)
    if len(units) == 1:
        return Reporter(units[0], doubt="only a number names the unit")
    return Reporter(number=number.upper() if units else None, doubt=doubt)


def _list_doubt(values: Values, others: list[Party]) -> str | None:
    """A report for others is sure only as a plain list of units on the roster, straight beside the claim."""
    tagged, claims = values.tagged, values.claims.par
    if not all(unit.name for unit in others):
        return "it names a unit that is not on the roster"
    if values.claims.count is not None and len(others) > 1:
        return "it is not clear whose count this is"
    listed = {at for claim in claims for at in claim.span} | {unit.at for unit in others}
    between = {tagged.word(at) for at in range(min(listed), max(listed)) if at not in listed}
    if not between <= _IN_A_LIST or tagged.of("copy"):
        return "it is not clear which units have PAR"
    if others[0].at > claims[-1].start and tagged.word(others[0].at - 1) not in _IN_A_LIST:
        return "the last unit may only be the next that is called"
    after = tagged.word(others[-1].at + 1)
    if others[-1].at > claims[-1].start and after not in ("", "on", "over", "at") and not after.startswith("@"):
        return "more is said about the last unit"
    return _call_signs_doubt(values, others)


def _for_others(values: Values, others: list[Party]) -> Reporter:
    names = tuple(dict.fromkeys(unit.name for unit in others if unit.name))
    return Reporter(units=names, doubt=_list_doubt(values, others))


def _own(values: Values, unit: Party, mentions: list[Party], is_vouched: bool) -> Reporter:
    if unit.name is None:
        return Reporter(is_unknown=True)
    return Reporter(unit.name, doubt=_call_signs_doubt(values, mentions) or speaker_doubt(values, unit, is_vouched))


def _only_mentions(values: Values, speaker: Party | None, other: Party) -> bool:
    """True for "Engine 5, PAR 4, working with Ladder 3"; false for "Engine 5, PAR 4 for Ladder 3"."""
    tagged, claims = values.tagged, values.claims.par
    if not (speaker and speaker.is_unit and not speaker.chief):
        return False
    link = tagged.word(other.at - 1)
    if other.at > claims[-1].end:
        is_whole = speaks_of_own_crew(values) and other.at > claims[-1].end + 1
        return link not in ("for", "on", "of", "from", "is") and (claims[-1].rule == "par_count" or is_whole)
    is_beside = link in ("with", "up", "behind", "assisting", "relieving") and other.at < claims[0].start
    return is_beside and speaks_of_own_crew(values)


def reporter(values: Values, is_vouched: bool) -> Reporter:
    tagged, address, claims = values.tagged, values.address, values.claims.par
    corrections = {match.end for match in tagged.of("correction")}
    if corrected := [unit for unit in address.units if unit.at in corrections and unit.at < claims[-1].start]:
        return _own(values, corrected[-1], corrected[-1:], is_vouched)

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
        return _own(values, speaker, mentions, is_vouched)

    guess = by_bare_number(values)
    by_post = any(party.role == Role.POST and party.at < claims[0].start for party in address.parties)
    return Reporter() if by_post and not (guess.unit or guess.number) else guess
