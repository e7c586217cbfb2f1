"""Reasons to doubt that a call sign is the whole name of the unit that it seems to be."""

from collections.abc import Iterator
from typing import cast

from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.parsing.clauses import ends_a_clause, is_a_thing
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.text.callsigns import SPOKEN_LETTERS
from parvoice._grammar.text.word_classes import WORDS
from parvoice._grammar.text.words import NUMBER_WORDS, VALUES


def _crew_at(values: Values, at: int) -> int | None:
    return values.crews.get(values.tagged.tokens[at].values["id"])


def other_unit_doubt(values: Values, at: int) -> Doubt | None:
    """Why this call sign may be that of another unit: "Engine 5 Bravo", "Engine 2 from Millbrook"."""
    tagged, follows = values.tagged, values.tagged.word(at + 1)
    if doubt := tagged.tokens[at].values["doubt"]:
        return cast(Doubt, doubt)
    is_letter = follows in SPOKEN_LETTERS or (len(follows) == 1 and follows not in "ik")
    if (is_letter or follows in NUMBER_WORDS) and at + 1 not in tagged.explained_without("filler"):
        is_article = follows == "a" and not tagged.joined(at + 1) and tagged.joined(at + 2)
        stands_alone = bool(values.claims.par) and len(tagged.clause(at + 1)) == 1
        is_its_size = stands_alone and VALUES.get(follows, -1) == _crew_at(values, at)  # "Engine 5, four, all here"
        if not (is_article or is_its_size):
            return Doubt("number_follows")
    town = at + 3 if tagged.words([at + 1, at + 2]) == ["out", "of"] else at + 2
    if tagged.word(town - 1) in ("from", "of") and _is_strange(values, town):
        return Doubt("town_follows")
    before = at - 2 if tagged.word(at - 1) == "is" else at - 1  # "Millbrook's Engine 2"
    if tagged.joined(at) and (_is_strange(values, before) or tagged.word(at - 1) in values.signs.types):
        return Doubt("town_before")
    return None


def _is_strange(values: Values, at: int) -> bool:
    word = values.tagged.word(at)
    return bool(word) and not word.startswith("@") and word not in values.known_words and word not in NUMBER_WORDS


def _is_no_name(values: Values, at: int) -> bool:
    """A verb or a preposition names no unit, and no part of one: "Engine 5 made the attic", "Engine 5 out front"."""
    word, pair = values.tagged.word(at), values.tagged.phrase([at, at + 1])
    is_past_tense = word.endswith("ed") and word in values.harmless_words
    return is_past_tense or word in WORDS.names_no_part or pair in WORDS.names_no_part


def call_sign_doubts(values: Values, at: int) -> Iterator[Doubt]:
    """Why this call sign may be that of another unit, or of a part of one: "Ladder 7 roof"."""
    tagged, follows = values.tagged, values.tagged.word(at + 1)
    if doubt := other_unit_doubt(values, at):
        yield doubt
    if tagged.joined(at + 1):
        is_explained = at + 1 in tagged.explained_without("whereabouts", "working", "crew_part", "order")
        is_working = follows.endswith("ing") and follows in values.work_words and tagged.joined(at + 2)
        # "Engine 5 inside, PAR 4" cannot be only the inside team of a crew of four.
        is_whole = values.claims.count == _crew_at(values, at)
        says_where = any(match.start in (at + 1, at + 2) for match in tagged.of("whereabouts"))
        starts_clause = follows in (*WORDS.starts_a_clause, *WORDS.of_the_whole_unit) or any(
            claim.start == at + 1 for claim in values.claims.par
        )
        is_of_the_fire = follows in WORDS.no_part_of_a_crew and tagged.word(at + 2) in ("is", "are")
        is_new = is_explained or is_working or starts_clause or is_of_the_fire or _is_no_name(values, at + 1)
        says_task = follows in WORDS.duties or any(match.start == at + 1 for match in tagged.of("working"))
        is_its_part = follows == "is" and tagged.word(at + 2) in WORDS.part_of_a_rig
        if follows == "@group" or is_its_part or not (is_new or (is_whole and (says_where or says_task))):
            yield Doubt("part_follows")
    # Not so in "Foam Engine 5" or "I saw Engine 5".
    ends_another_clause = ends_a_clause(values, at - 1) or (is_a_thing(values, at - 1) and tagged.joined(at - 1))
    if tagged.joined(at) and at - 1 not in tagged.explained and not ends_another_clause:
        yield Doubt("strange_before_call_sign")
