"""Finding the words that may name a unit: its call sign, a part of that, a role that it holds, or a member's name.

Many are no name at all, such as the "two" of "two lines". The conversation's reader tells which are.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from functools import lru_cache

from parvoice._conversation.vocabulary import Words, groups, listed
from parvoice._grammar.text.callsigns import BEFORE_NUMBER, LETTERS, digit_runs, key_of
from parvoice._grammar.text.words import read_small, spoken_words
from parvoice._unit import Roster, Unit


class By(StrEnum):
    CALL_SIGN = auto()  # "Engine 52"
    NUMBER = auto()  # "52"
    WORD = auto()  # its type or its town: "the truck", "Ashgrove"
    ROLE = auto()  # "Fire Attack"
    MEMBER = auto()  # "Pruitt"


@dataclass(frozen=True, slots=True)
class Mention:
    start: int
    end: int
    by: By
    unit: str  # the likeliest
    fits_others: bool = False


@dataclass(frozen=True, slots=True)
class Cast:
    """Who may be spoken of."""

    roster: Roster
    on_scene: frozenset[str]
    roles: Mapping[str, str]  # each role, as `roles_in` writes it, and the unit that holds it


def _parts_of(unit: Unit) -> set[str]:
    """The numbers and the words of its call signs."""
    parts = {part for name in unit.names for part in key_of(name)}
    return parts.union(*(group for group in groups("same_type") if parts.intersection(group)))


@lru_cache(maxsize=8)
def _owners(roster: Roster) -> tuple[dict[str, set[str]], dict[str, set[str]]]:
    """The units that have each part of a call sign, and those that have each surname."""
    parts, surnames = defaultdict(set), defaultdict(set)
    for unit in roster:
        for part in _parts_of(unit):
            parts[part].add(unit.id)
        for member in unit.members:
            for surname in spoken_words(member)[-1:]:
                surnames[surname].add(unit.id)
    return dict(parts), dict(surnames)


def _part_at(words: Words, at: int) -> tuple[int, str]:
    """The word or the whole number that starts here, and where it ends."""
    return [(at + 1, words[at]), *digit_runs(words, at)][-1]


def _call_sign_at(words: Words, start: int, owners: Mapping[str, set[str]]) -> tuple[int, By, set[str]]:
    """The longest run of words that are all of one unit's call signs: its end, its kind, and the units that it fits."""
    at, parts, units = start, list[str](), set[str]()
    while at < len(words):
        has_number = any(part.isdigit() for part in parts)
        is_filler = bool(parts) and not has_number and words[at] in BEFORE_NUMBER and at + 1 < len(words)
        end, part = _part_at(words, at + is_filler)
        part = LETTERS.get(part, part) if has_number else part
        fitting = owners.get(part, set()) & units if parts else owners.get(part, set())
        if not fitting or part in parts or (len(part) == 1 and part.isalpha() and not has_number):
            if part.isdigit() and not has_number:  # "Engine 9" is not the only engine here, whose number is 5
                return end, By.NUMBER, set()
            break
        at, parts, units = end, [*parts, part], fitting
    if listed("too_common").issuperset(parts):
        return start + 1, By.WORD, set()
    numbers = sum(part.isdigit() for part in parts)
    return at, By.WORD if not numbers else By.NUMBER if numbers == len(parts) else By.CALL_SIGN, units


def _division_at(words: Words, at: int) -> tuple[int, str] | None:
    first, second = (*words[at : at + 2], "")[:2]
    if first in listed("posts"):
        side = LETTERS.get(second, second)
        if side in LETTERS.values():
            return at + 2, f"Division {side.upper()}"
        return next(((end, f"Division {floor}") for end, floor in read_small(words, at + 1)), None)
    if first in LETTERS and second != "side":
        return at + 1 + (second in listed("posts")), f"Division {LETTERS[first].upper()}"
    return None


def _role_at(words: Words, at: int) -> tuple[int, str] | None:
    found = [
        (at + len(said), role)
        for role, *wordings in groups("roles")
        for wording in wordings
        if wording.startswith(words[at]) and words[at : at + len(said := tuple(wording.split()))] == said
    ]
    if not found:
        return _division_at(words, at)
    end, role = max(found)
    if role == "RIT" and words[end : end + 1] == ("two",):
        return end + 1, "RIT 2"
    return end + (end < len(words) and words[end] in listed("posts")), role


def roles_in(words: Words) -> Iterator[tuple[int, str]]:
    """Where each role starts, and its name."""
    at = 0
    while at < len(words):
        end, role = _role_at(words, at) or (at + 1, "")
        if role:
            yield at, role
        at = end


def _likeliest(units: set[str], cast: Cast, in_play: Sequence[str]) -> tuple[str, bool]:
    """One of the units that a name fits, and whether it fits another that is on scene."""
    here = units & cast.on_scene or units
    crews = {unit.id: unit.crew for unit in cast.roster}
    largest = max((unit for unit in crews if unit in here), key=crews.__getitem__)
    likeliest = next((unit for unit in in_play if unit in units), largest)
    return likeliest, here != {likeliest}


def mentions_in(words: Words, cast: Cast, in_play: Sequence[str] = ()) -> tuple[Mention, ...]:
    """A name that fits several units is given to the first of `in_play` that it fits, or else to the largest crew."""
    parts, surnames = _owners(cast.roster)
    found, at = [], 0
    while at < len(words):
        end, by, units = _call_sign_at(words, at, parts)
        role_end, role = _role_at(words, at) or (0, "")
        if role_end >= end and not (units and by is By.CALL_SIGN) and (role in cast.roles or role_end > end):
            end, by, units = role_end, By.ROLE, {cast.roles[role]} if role in cast.roles else set()
        elif not units and words[at] in surnames:
            end, by, units = at + 1, By.MEMBER, surnames[words[at]]
        if units:
            found.append(Mention(at, end, by, *_likeliest(units, cast, in_play)))
        at = end
    return tuple(found)


def in_lists(words: Words, mentions: Sequence[Mention]) -> list[list[Mention]]:
    """With those together that are said in one list: "Engine 5, 52 and the truck"."""
    lists: list[list[Mention]] = []
    for mention in mentions:
        if lists and {",", "and", "the"}.issuperset(words[lists[-1][-1].end : mention.start]):
            lists[-1].append(mention)
        else:
            lists.append([mention])
    return lists
