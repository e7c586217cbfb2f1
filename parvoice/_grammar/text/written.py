"""Heard words as a person would write them: "Engine 5, PAR 4, 1200 psi". For display only: nothing reads this form."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from parvoice._grammar.text.words import NUMBER_WORDS, ORDINALS, TENS, VALUES, fold, read_large, read_small
from parvoice._unit import Roster

_UNIT_TYPES = frozenset(
    "engine ladder truck tower rescue squad medic battalion quint tanker tender brush ambulance hazmat pumper".split()
)
_LABELS = frozenset("division sector exposure level".split())  # capitalised before a number or a side
_COUNTING = _LABELS | frozenset("par of with minus floor side type".split())  # "one" after these is a figure
_PROPER = frozenset("alpha bravo charlie delta command dispatch mayday i i'm i've i'll i'd".split())
_INITIALISMS = {"par": "PAR", "pars": "PARs", "rit": "RIT", "ric": "RIC", "ems": "EMS", "cpr": "CPR", "scba": "SCBA"}
_SPELT_OUT = {"PSI": "psi"}
_SHORT_TYPES = ("E", "L", "T", "R", "M", "BC", "SQ")  # written with no space before the number
# A number just before one of these may be a count or a measure, and so no part of a call sign.
_COUNTED = frozenset(
    "member members firefighter firefighters victim victims patient patients people personnel men guys "
    "missing unaccounted trapped down injured inside outside of percent psi pounds feet minutes".split()
)
_AFTER_SIDE_A = frozenset(["", "par", "b", "d", *ORDINALS])  # before any other word, "a" may be the article
_REPEATS = {"double": 2, "triple": 3}
_POSSESSIVE = re.compile(rf"\b({'|'.join(VALUES)})'s\b")
# Only a street's ordinal is joined: "ladder forty second floor" is seldom on the 42nd.
_STREET = re.compile(rf"\b({'|'.join(TENS)}) ({'|'.join(ORDINALS[:9])})(?= (?:street|avenue)\b)")


@dataclass(frozen=True, slots=True)
class _Names:
    unit_types: frozenset[str]  # a number after one of these is a call sign's
    call_signs: frozenset[tuple[str, str]]  # the roster's, each as its type and its digits
    spellings: dict[str, str]  # each word of the roster, as the roster writes it


@lru_cache(maxsize=8)
def _names_in(roster: Roster) -> _Names:
    call_signs = " ".join(name for unit in roster for name in unit.names)
    members = " ".join(name for unit in roster for name in unit.members)
    numbered = frozenset(re.findall(r"([^\W\d_]+)[ -]?(\d+)", fold(call_signs)))
    spellings = {fold(word): word for word in re.findall(r"[^\W\d_][\w']{2,}", members)}
    return _Names(_UNIT_TYPES | {kind for kind, _ in numbered}, numbered, spellings)


def _number_at(words: Sequence[str], at: int) -> tuple[int, str] | None:
    """The longest single number that starts here, as (end, digits)."""
    following = _word_at(words, at + 1)
    if words[at] in _REPEATS and VALUES.get(following, 10) < 10:
        return at + 2, str(VALUES[following]) * _REPEATS[words[at]]
    readings = [*read_small(words, at), *read_large(words, at)]
    if not readings:
        return None
    end, value = max(readings)
    return end, str(value)


def _numbers_from(words: Sequence[str], at: int) -> tuple[int, list[str]]:
    """The numbers that are said one after another from here, and where they end."""
    groups: list[str] = []
    while at < len(words):
        is_zero = words[at] == "oh" and groups and at + 1 < len(words) and words[at + 1] in NUMBER_WORDS
        found = (at + 1, "0") if is_zero else _number_at(words, at)
        if not found:
            break
        at = found[0]
        groups.append(found[1])
    return at, groups


def _amounts(groups: list[str], following: str) -> str:
    sizes = [len(group) for group in groups]
    is_digit_string = len(groups) > 2 and max(sizes) <= 2
    is_pressure = following in ("psi", "pounds") and sizes == [2, 2]  # "twelve fifty"
    return ("" if is_digit_string or is_pressure else " ").join(groups)


def _call_sign(kind: str, groups: list[str], following: str, names: _Names) -> str:
    """The numbers after a unit's type. "Ladder three two firefighters down" must not become Ladder 32."""
    on_roster = [size for size in range(1, len(groups) + 1) if (kind, "".join(groups[:size])) in names.call_signs]
    whole = "".join(groups)
    may_hold_a_count = following in _COUNTED or len(whole) > 4
    if on_roster == [len(groups)] or not may_hold_a_count:
        return whole
    if len(on_roster) != 1:  # nothing says where the call sign ends
        return " ".join(groups)
    (size,) = on_roster
    return f"{''.join(groups[:size])}, {_amounts(groups[size:], following)}"


def _figures(groups: list[str], before: str, following: str, names: _Names) -> str:
    """Neighbours are joined only where they are surely one number: "PAR four, two inside" must not become PAR 42."""
    if before in names.unit_types:
        return _call_sign(before, groups, following, names)
    if before in _COUNTING:
        return " ".join(groups)
    if groups == ["1"] and before.upper() not in _SHORT_TYPES:
        return "one"  # as in "no one", and "the other one"
    if groups == ["10", "4"]:
        return "10-4"
    return _amounts(groups, following)


def _letters_from(words: Sequence[str], at: int) -> int:
    """Where a run of spelt-out letters ends."""
    end = at
    while end < len(words) and len(words[end]) == 1:
        end += 1
    return end


def _starts_initials(words: Sequence[str], at: int) -> bool:
    """Whether spelt-out letters start here. They do not at the "a" of "we need a r i t"."""
    letters = list(words[at : _letters_from(words, at)])
    return letters == ["i", "c"] or (len(letters) > 1 and letters[0] not in ("a", "i"))


def _word(word: str, before: str, following: str, names: _Names) -> str:
    if word in _INITIALISMS:
        return _INITIALISMS[word]
    names_something = following in NUMBER_WORDS or following in _PROPER or len(following) == 1
    if word in _PROPER or (word in _LABELS and names_something):
        return word.capitalize()
    if word in names.unit_types and (following in NUMBER_WORDS or following in _REPEATS):
        return word.capitalize()
    is_side_a = before in ("side", *_LABELS) and following in _AFTER_SIDE_A
    if len(word) == 1 and (word != "a" or is_side_a):
        return word.upper()
    return names.spellings.get(word, word)


def _word_at(words: Sequence[str], at: int) -> str:
    """Empty past the end."""
    return words[at] if at < len(words) else ""


def _as_next(words: Sequence[str], at: int) -> str:
    """The word that starts here, even if it is spelt out, as "p s i" is."""
    return "".join(words[at : _letters_from(words, at)]) or _word_at(words, at)


def _ordinal(said: re.Match[str]) -> str:
    tens, ones = said.groups()
    return f"{VALUES[tens] + ORDINALS.index(ones) + 1}{ones[-2:]}"


def _words_of(clause: str) -> list[str]:
    """With "'s" as a word of its own, so that the number in "engine twenty one's" is read whole."""
    return _POSSESSIVE.sub(r"\1 's", _STREET.sub(_ordinal, clause)).split()


def _clause(words: list[str], names: _Names) -> str:
    parts: list[str] = []
    at = 0
    while at < len(words):
        before = parts[-1].lower() if parts else ""
        end, groups = _numbers_from(words, at)
        if groups:
            parts.append(_figures(groups, before, _as_next(words, end), names))
        elif _starts_initials(words, at):
            end = _letters_from(words, at)
            letters = "".join(words[at:end]).upper()
            parts.append(_SPELT_OUT.get(letters, letters))
        else:
            end = at + 1
            parts.append(_word(words[at], before, _word_at(words, end), names))
        at = end
    text = re.sub(r"(?<=\d) percent\b", "%", " ".join(parts).replace(" 's", "'s"))
    text = re.sub(rf"\b({'|'.join(_SHORT_TYPES)}) (?=\d)", r"\1", text)
    # A reply is often said in one breath, so the commas that make it easy to scan are put in.
    text = re.sub(r"(?<=\d) (?=PAR\b)", ", ", text)
    return re.sub(r"(PAR (?:of |with )?\d+) (?=\d|Division\b)", r"\1, ", text)


def written(text: str, roster: Roster = ()) -> str:
    """Text that a person typed, with its own capitals or figures, is left as it is."""
    if not re.fullmatch(r"[a-z', ]+", text):
        return text
    names = _names_in(tuple(roster))
    clauses = (_words_of(clause) for clause in text.split(","))
    whole = ", ".join(_clause(words, names) for words in clauses if words)
    return whole[:1].upper() + whole[1:]


def written_doubt(doubt: str | None, roster: Roster = ()) -> str | None:
    """With the other wording that it may quote written as the transcript is, so that the two can be compared."""
    return doubt and re.sub(r"(?<=it may instead be ').*(?='$)", lambda quoted: written(quoted[0], roster), doubt)
