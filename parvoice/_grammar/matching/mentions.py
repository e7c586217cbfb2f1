"""Finding the units that a transmission names, and noting what may make one of them another unit."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.matching.tagged import Match
from parvoice._grammar.text.callsigns import BEFORE_NUMBER, CallSigns, Key, digit_runs
from parvoice._grammar.text.word_classes import WORDS
from parvoice._grammar.text.words import NUMBER_WORDS, ONES, TENS

_TEENS = ONES[11:]


@dataclass(frozen=True, slots=True)
class Scan:
    """One transmission's words, and what the grammar can tell of them."""

    words: Sequence[str]
    pauses: Collection[int]
    signs: CallSigns
    type_ends: Callable[[int], set[int]]  # where a unit's type that starts here can end
    count_starts: Callable[[int], bool]  # whether a phrase with a count of people starts here

    def word(self, at: int) -> str:
        return self.words[at] if 0 <= at < len(self.words) else ""


def _ends_well(scan: Scan, at: int, end: int, key: Key) -> bool:
    """A form other than the roster's own must not be the start of something else."""
    if key in scan.signs.units or end in scan.pauses or end == len(scan.words):
        return True
    if scan.word(at) in NUMBER_WORDS:  # "one ladder needed" is not Ladder 1
        return scan.word(end) in WORDS.after_a_call_sign
    ends_in_town = len(key[-1]) > 1 and not key[-1].isdigit()
    return not (ends_in_town and (scan.word(end) in WORDS.after_a_town or scan.type_ends(end)))


def _number_end(scan: Scan, at: int, is_known: bool) -> int:
    """Where the number after a unit's type ends; 0 if there is none."""
    starts = scan.type_ends(at)
    if is_known or scan.word(at) in scan.signs.types:
        starts = starts | {at + 1}
    starts |= {start + 1 for start in starts if scan.word(start) in BEFORE_NUMBER}
    runs = [digit_runs(scan.words, start, scan.pauses) for start in starts if start not in scan.pauses]
    return max((end for run in runs for end, _ in run), default=0)


def _is_n_of_n(scan: Scan, at: int) -> bool:
    """Whether a count of the crew starts here, and so is no end of a unit's number: "four out of four"."""
    of = at + 2 if scan.word(at + 1) == "out" else at + 1
    return scan.word(of) == "of" and scan.word(of + 1) == scan.word(at)


def _with_two(scan: Scan, at: int, end: int) -> Match | None:
    """The unit that it names if a "to" is a "two". "Engine fifty to, PAR 4" may be Engine 52 or Engine 50."""
    calls_nobody = end + 1 in scan.pauses or scan.word(end + 1) in WORDS.starts_a_reply
    if scan.word(end) not in ("to", "too") or scan.word(end - 1) not in TENS or not calls_nobody:
        return None
    words = [*scan.words[:end], "two", *scan.words[end + 1 :]]
    for stop, unit, _ in scan.signs.matches(words, at, scan.pauses):
        if stop == end + 1:
            return Match("unit", at, stop, {"id": unit, "doubt": Doubt("to_in_number")})
    return None


def _doubt(scan: Scan, at: int, end: int, key: Key) -> Doubt | None:
    said = scan.words[at:end]
    if towns := scan.signs.towns.get(key, set()).intersection(scan.words).difference(said):
        return Doubt("other_town", min(towns))
    ends_in_oh = said[-1] == "oh" and said[-2] != "double"
    if ends_in_oh and any(stop == end - 1 for stop, _, _ in scan.signs.matches(scan.words, at, scan.pauses)):
        return Doubt("oh_in_number")
    runs_on = scan.word(end) in NUMBER_WORDS and end not in scan.pauses and key[-1].isdigit()
    # Nobody says 164 as "sixteen four", so in "Tower sixteen four members" the number has ended.
    has_ended = said[-1] in _TEENS and scan.word(end + 1) in WORDS.after_a_count
    has_ended |= _is_n_of_n(scan, end)
    if runs_on and not has_ended:
        return Doubt("number_runs_on")
    if any(stop < end and scan.count_starts(stop) for stop, _, _ in scan.signs.matches(scan.words, at, scan.pauses)):
        return Doubt("number_ends_in_count")  # "Engine five two members", with an Engine 52 and a 5
    return None


def unit_at(scan: Scan, at: int) -> Match | None:
    """The longest call sign here. Its `id` is None for a unit that is not on the roster."""
    fits = [fit for fit in scan.signs.matches(scan.words, at, scan.pauses) if _ends_well(scan, at, fit[0], fit[2])]
    end, unit, key = max(fits, default=(0, None, ()))
    if scan.word(at) in NUMBER_WORDS:  # a number starts a call sign only where a call sign belongs
        number_end = max(digit_runs(scan.words, at, scan.pauses), default=(0, ""))[0]
        is_placed = at in scan.pauses or scan.word(at - 1) in WORDS.before_a_call_sign
        if not (unit and is_placed and end >= number_end):
            return None
    else:
        number_end = _number_end(scan, at, is_known=bool(unit))
    # A number that runs on makes it another unit, unless the rest is a count: "tower twelve one missing".
    if unit and (end >= number_end or scan.count_starts(end)):
        return Match("unit", at, end, {"id": unit, "doubt": _doubt(scan, at, end, key)})
    if not number_end:
        return None
    return _with_two(scan, at, number_end) or Match("unit", at, number_end, {"id": None, "doubt": None})
