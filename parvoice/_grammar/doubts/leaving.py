"""Reasons to doubt that a crew has left the building, or the incident."""

from itertools import pairwise

from parvoice._grammar.matching.tagged import PLACE_TOKENS, Match
from parvoice._grammar.parsing.facts import subject_of
from parvoice._grammar.parsing.values import Values

_OWN_CREW = frozenset("we my our us crew company members firefighters personnel".split())
_STILL_IN = frozenset("still but minute minutes seconds behind".split())
_INDOORS = frozenset("roof basement cellar attic cockloft stairwell stairs floor topside".split())
# All that may follow "has exited" or "came out on", up to the next pause.
_WAY_OUT = PLACE_TOKENS | frozenset(
    "the a on at by through via from to of in and with different another other same front rear back side door exit "
    "building structure house street sidewalk lawn yard driveway now safely we are is heading going for air bottles "
    "rehab all @command @member".split()
)


def _stays_indoors(values: Values, match: Match) -> bool:
    """True for "we have exited the bedroom" and "we are out on the balcony"."""
    tagged = values.tagged
    rest = range(match.end, tagged.clause(match.end - 1).stop)
    if any(not _INDOORS.isdisjoint(tagged.tokens[at].said) for at in (*match.span, *rest)):
        return True
    if tagged.word(match.end - 1) in ("building", "structure", "house", "zone"):
        return False
    counts = {at for one in (*values.claims.par, *tagged.of("head_count")) for at in one.span}
    return any(at not in counts and tagged.word(at) not in _WAY_OUT for at in rest)


def _goes_back_in(values: Values, match: Match) -> bool:
    after = [word for token in values.tagged.tokens[match.end :] for word in token.said]
    moves = not {"going", "heading", "moving"}.isdisjoint(after)
    return moves and (("back", "in") in pairwise(after) or not _INDOORS.isdisjoint(after))


def _is_of_a_part(values: Values, match: Match) -> bool:
    """Whether it is said of named members, or of fewer than the crew: "two of us are in rehab"."""
    tagged, units = values.tagged, values.address.units
    crew = values.crews.get(units[0].name or "") if units else None
    clause = tagged.clause(match.start)
    counts = [one.values.get("count", 1) for one in tagged.of("head_count", "crew_part") if one.start in clause]
    return "@member" in tagged.words(clause) or any(count != crew for count in counts)


def is_part_in_rehab(values: Values) -> bool:
    return any(_is_of_a_part(values, match) for match in values.tagged.of("rehab"))


def tag_out_doubt(values: Values) -> str | None:
    for match in values.tagged.of("tag_out"):
        subject = {*subject_of(values, match), *values.tagged.words(match.span)}
        is_whole_crew = values.claims.par or not subject.isdisjoint(_OWN_CREW)
        if "everyone" in subject and not is_whole_crew:
            return "it does not say who is out"
        if "i" in subject and not is_whole_crew:
            return "it may be only the speaker who is out"
        if values.claims.par and _is_of_a_part(values, match):  # the reply's count would be taken for those who are out
            return "it may be only a part of the crew that is out"
        if _stays_indoors(values, match):
            return "it may have left only a part of the building"
        if _goes_back_in(values, match):
            return "it may be going back in"
    return None


def exit_doubt(values: Values) -> str | None:
    """Why a crew that says that it is out, in rehab or released may not be."""
    tagged = values.tagged
    for match in tagged.of("doubt", "past", "someone", "part_of_crew", "hearsay"):
        return f"it says '{tagged.said(match)}'"
    if values.address.speaking_unit and values.address.others:
        return "it may be said of another unit"
    if any(_is_of_a_part(values, match) for match in tagged.of("rehab", "released")):
        return "it may be only a part of the crew"
    if not _STILL_IN.isdisjoint(tagged.plain):
        return "some of the crew may still be inside"
    return tag_out_doubt(values)
