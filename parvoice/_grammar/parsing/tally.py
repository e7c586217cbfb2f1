"""A crew that is counted in parts: "PAR, three inside, engineer's at the panel" accounts for four.

The parts make a count only if they add up to the whole crew. Any other sum is left as it was said, to be doubted.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from parvoice._grammar.matching.tagged import PLACE_TOKENS, Match, Tagged
from parvoice._grammar.parsing.claims import CLAIMS
from parvoice._grammar.text.word_classes import WORDS
from parvoice._grammar.text.words import NUMBER_WORDS, VALUES
from parvoice._unit import Unit

_TAKEN_OVER = ("crew_part", "head_count", "someone", "filler", "present")  # rules whose phrases a part replaces


@dataclass(frozen=True, slots=True)
class _Part:
    span: range  # who they are, and the first word of where; all of where, if that is the rig
    size: int
    where: str  # that first word; "" if no place is given
    at_rig: bool


def _size(tagged: Tagged, at: int, unit: Unit, is_known: Callable[[str], bool]) -> int:
    """How many of the crew this word stands for, if it starts a part: a number, a name, the driver or "me"."""
    word, start = tagged.word(at), at - 1 if tagged.word(at - 1) in ("the", "a", "my", "our") else at
    link = tagged.word(start - 1) if tagged.joined(start) else ""
    if word in VALUES or word == "both":
        runs_on = tagged.joined(at + 1) and tagged.word(at + 1) in NUMBER_WORDS
        follows_a_place = link in PLACE_TOKENS or link in WORDS.ends_a_place  # heard with no pause
        return (
            VALUES.get(word, 2) if not runs_on and (not link or link in WORDS.before_a_part or follows_a_place) else 0
        )
    if link == "with" and tagged.joined(start - 1):  # "PAR 3 with the driver at the pump" may count him already
        return 0
    if word == "@member":
        return int(any(owner == unit.id for owner, _ in tagged.tokens[at].values["people"]))
    if word in ("me", "myself"):
        return int(link in ("", "and", "just", "plus"))
    if not is_known(word) and link in ("", "and") and start == at:  # a first name, or a name that was misheard
        return int(is_at_the_rig(tagged, at) and not WORDS.pump.isdisjoint(tagged.words(tagged.clause(at))))
    return int(word in WORDS.drivers and tagged.word(at - 1) != "@unit")  # "Engine 5 driver" is who speaks


def _rig_end(tagged: Tagged, at: int) -> int | None:
    """The end of "at the pump", "out with the truck" or "pumping", if such a phrase starts here."""
    if tagged.word(at) in ("out", "outside", "back") and tagged.joined(at + 1) and (end := _rig_end(tagged, at + 1)):
        return end
    if tagged.word(at) in WORDS.works_the_rig:
        return at + 1
    return at + 3 if tagged.phrase([at, at + 1]) in WORDS.at_the and tagged.word(at + 2) in WORDS.rig else None


def _care_end(tagged: Tagged, at: int) -> int | None:
    """The end of "in the ambulance" or "with the medics", if such a phrase starts here."""
    is_in_care = tagged.phrase([at, at + 1]) in WORDS.at_the and tagged.word(at + 2) in WORDS.medical_care
    return at + 3 if is_in_care and tagged.joined(at) else None


def is_at_the_rig(tagged: Tagged, at: int) -> bool:
    """Whether that is what is said of the person who is named here."""
    after = at + 1
    while tagged.word(after) in ("is", "still"):
        after += 1
    return tagged.joined(after) and _rig_end(tagged, after) is not None


def _part_at(tagged: Tagged, at: int, size: int) -> _Part | None:
    """None if the number counts something else, as in "two lines", or more is said of the member than a place."""
    start, end = at, at + 1
    while tagged.word(start - 1) in WORDS.opens_a_part and tagged.joined(start):  # "the pump operator"
        start -= 1
    while tagged.joined(end) and tagged.word(end) in WORDS.within_a_part:
        end += 1
    where, is_driver = tagged.word(end) if tagged.joined(end) else "", tagged.word(at) in WORDS.drivers
    if where and (stop := _rig_end(tagged, end)):
        return _Part(range(start, stop), size, where, at_rig=True)
    if size == 1 and (stop := _care_end(tagged, end)):
        return _Part(range(start, stop), size, where, at_rig=False)
    if where in PLACE_TOKENS or where in WORDS.starts_a_place:
        is_apart = is_driver or (size == 1 and where == "outside")
        return _Part(range(start, end + 1), size, where, at_rig=is_apart and where in WORDS.out_of_doors)
    if where.endswith("ing"):  # the word is left out of the part, to be checked like any other
        return _Part(range(start, end), size, where, at_rig=False)
    if not where and tagged.word(start - 1) == "plus" and tagged.word(at) == "@member":
        return _Part(range(start - 1, end), size, "plus", at_rig=False)
    is_listed = tagged.word(start - 1) in ("and", "plus") or where in ("and", "plus")
    is_counted = tagged.word(at) in (*VALUES, "both", "me", "myself") or is_listed
    if is_counted and (not where or where in WORDS.after_a_part) and tagged.word(end - 1) != "is":
        return _Part(range(start, end), size, "", at_rig=is_driver)
    return None


def _parts(tagged: Tagged, unit: Unit, is_known: Callable[[str], bool]) -> Iterator[_Part]:
    reached = 0
    for at in range(len(tagged.tokens)):
        if at >= reached and (size := _size(tagged, at, unit, is_known)) and (part := _part_at(tagged, at, size)):
            reached = part.span.stop
            yield part


def _adds_up(tagged: Tagged, parts: list[_Part], crew: int) -> bool:
    """Whether the parts are the whole crew, with nobody who may be in trouble or unaccounted for."""
    places = {part.where for part in parts}
    if sum(part.size for part in parts) != crew or ("down" in places and "up" not in places):  # "one down"
        return False
    claimed = {at for claim in tagged.of("par_count") for at in claim.span}
    if any(not part.where and not claimed.isdisjoint(part.span) for part in parts):
        # "PAR 3" says that only three are accounted for. Only the rig makes up the rest: not so "PAR 3, one inside".
        return sum(not part.at_rig and part.where != "plus" for part in parts) == 1
    return True


def _counted(tagged: Tagged, parts: list[_Part], crew: int, is_complete: bool) -> Tagged:
    """With each part as one phrase, and the crew's size as the count of any claim."""
    matches, claims = tagged.matches, tagged.of(*CLAIMS)
    for part in parts:
        old = [
            one
            for one in tagged.matches
            if one.rule in _TAKEN_OVER and one.start < part.span.stop and one.end > part.span.start
        ]
        start, end = (
            min([part.span.start, *(one.start for one in old)]),
            max([part.span.stop, *(one.end for one in old)]),
        )
        rule = "head_count" if part is parts[0] and not claims else "tallied"
        values = {"count": crew, "at_rig": part.size * part.at_rig, "is_complete": is_complete}
        matches = [*(one for one in matches if one not in old), Match(rule, start, end, values)]
    matches = [replace(one, rule="par_count", values={"count": crew}) if one in claims else one for one in matches]
    return replace(tagged, matches=sorted(matches, key=lambda match: match.start))


def with_tally(tagged: Tagged, unit: Unit, is_answer: bool, is_known: Callable[[str], bool]) -> Tagged:
    """`is_answer` says that it is known to answer a PAR, so that a bare "four" or "both here" counts the crew."""
    if tagged.of("missing", "struck") or any("crew_size" in match.values for match in tagged.matches):
        return tagged
    found = list(_parts(tagged, unit, is_known))
    totals, parts = [one for one in found if one.size == unit.crew], [one for one in found if one.size != unit.crew]
    in_parts = {at for part in parts for at in part.span}
    other_counts = [one for one in tagged.of("par_count", "head_count") if one.values.get("count") != unit.crew]
    are_all_parts = all(not in_parts.isdisjoint(one.span) for one in other_counts)
    may_overlap = not totals and not WORDS.including.isdisjoint(tagged.plain)  # "three, counting Dunn at the pump"
    if len(parts) > 1 and are_all_parts and not may_overlap and _adds_up(tagged, parts, unit.crew):
        is_together = bool(totals) or sum(bool(part.where) and not part.at_rig for part in parts) <= 1
        return _counted(tagged, found, unit.crew, is_answer and is_together)
    is_in_sight = all(part.at_rig or part.where == "here" for part in parts)
    if other_counts or not is_in_sight or sum(part.size for part in parts) >= unit.crew:
        return tagged
    claims = tagged.of(*CLAIMS)
    only_adds_the_rig = claims and parts and all(one.at_rig and one.span.start >= claims[0].end for one in parts)
    if only_adds_the_rig or (totals and (is_answer or (parts and claims))):  # "PAR, Dunn's at the pump"
        return _counted(tagged, found, unit.crew, is_answer)
    return tagged
