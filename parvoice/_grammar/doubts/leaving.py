"""Reasons to doubt that a crew has left the building or the incident, or has been stood down or merged."""

from collections.abc import Iterator
from itertools import pairwise

from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.matching.tagged import Match
from parvoice._grammar.parsing.facts import subject_of
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.text.word_classes import WORDS


def _stays_indoors(values: Values, match: Match) -> bool:
    """Whether the crew may have left only a part of the building: "we have exited the bedroom"."""
    tagged = values.tagged
    rest = range(match.end, tagged.clause(match.end - 1).stop)
    if any(not WORDS.indoors.isdisjoint(tagged.tokens[at].said) for at in (*match.span, *rest)):
        return True
    if tagged.word(match.end - 1) in ("building", "structure", "house", "zone"):
        return False
    counts = {at for one in (*values.claims.par, *tagged.of("head_count")) for at in one.span}
    return any(at not in counts and tagged.word(at) not in WORDS.way_out for at in rest)


def _goes_back_in(values: Values, match: Match) -> bool:
    after = [word for token in values.tagged.tokens[match.end :] for word in token.said]
    moves = not {"going", "heading", "moving"}.isdisjoint(after)
    return moves and (("back", "in") in pairwise(after) or not WORDS.indoors.isdisjoint(after))


def _is_of_a_part(values: Values, match: Match) -> bool:
    """Whether it is said of named members, or of fewer than the crew: "two of us are in rehab"."""
    tagged, units = values.tagged, values.address.units
    crew = values.crews.get(units[0].name or "") if units else None
    clause = tagged.clause(match.start)
    counts = [one.values.get("count", 1) for one in tagged.of("head_count", "crew_part") if one.start in clause]
    return "@member" in tagged.words(clause) or any(count != crew for count in counts)


def is_said_of_a_part(values: Values, rule: str) -> bool:
    return any(_is_of_a_part(values, match) for match in values.tagged.of(rule))


def tag_out_doubts(values: Values) -> Iterator[Doubt]:
    for match in values.tagged.of("tag_out"):
        subject = {*subject_of(values, match), *values.tagged.words(match.span)}
        is_whole_crew = values.claims.par or not subject.isdisjoint(WORDS.a_whole_crew)
        if "everyone" in subject and not is_whole_crew:
            yield Doubt("who_is_out")
        if "i" in subject and not is_whole_crew:
            yield Doubt("speaker_is_out")
        if values.claims.par and _is_of_a_part(values, match):  # the reply's count would be taken for those who are out
            yield Doubt("part_is_out")
        if _stays_indoors(values, match):
            yield Doubt("out_of_a_room")
        if _goes_back_in(values, match):
            yield Doubt("going_back_in")


def exit_doubts(values: Values) -> Iterator[Doubt]:
    """Why a crew that says that it is out, in rehab, staged or released may not be."""
    tagged = values.tagged
    for match in tagged.of("doubt", "past", "someone", "part_of_crew", "hearsay"):
        if not (tagged.of("staging") and tagged.word(match.start) in ("block", "blocks")):  # "staged a block out"
            yield Doubt("hedged_exit", tagged.said(match))
    if values.address.speaking_unit and values.address.others:
        yield Doubt("anothers_exit")
    if any(_is_of_a_part(values, match) for match in tagged.of("rehab", "rested", "staging", "released")):
        yield Doubt("part_leaves")
    if not WORDS.still_in.isdisjoint(tagged.plain):
        yield Doubt("still_inside")
    yield from tag_out_doubts(values)
