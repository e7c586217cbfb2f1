"""Call signs. "Engine 51", "engine fifty-one" and "engine five one" have one key: ("engine", "51")."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from parvoice._grammar.text.words import ONES, read_large, read_small, spoken_words
from parvoice._unit import Unit

Key = tuple[str, ...]
LETTERS = {"alpha": "a", "bravo": "b", "charlie": "c", "delta": "d"}
SPOKEN_LETTERS = LETTERS | {"adam": "a", "able": "a", "baker": "b", "boy": "b", "charles": "c", "david": "d"}
BEFORE_NUMBER = ("company", "co", "number")  # "Engine Company 21" is Engine 21
_REPEATS = {"double": 2, "triple": 3}
_DIGITS = {word: str(n) for n, word in enumerate(ONES[:10])} | {"oh": "0", "o": "0"}
_BEFORE_TOWN: tuple[Key, ...] = ((), ("from",), ("of",), ("out", "of"))
_LONGEST_NUMBER = 8


def _next_digits(near: Sequence[str], is_first: bool) -> tuple[int, str] | None:
    """How many of these words make the next piece of a number, and its digits."""
    if near[0] in _REPEATS and len(near) > 1 and near[1] in _DIGITS:
        return 2, _DIGITS[near[1]] * _REPEATS[near[0]]
    number_follows = any(read_small(near, 1))
    if not is_first and (near[0] == "oh" or (near[0] == "o" and number_follows)):
        return 1, "0"
    if not is_first and near[0] == "dash" and number_follows:
        return 1, ""
    if numbers := [*read_small(near, 0), *read_large(near, 0)]:
        size, value = numbers[-1]
        return size, str(value)
    return None


def digit_runs(words: Sequence[str], at: int, pauses: Collection[int] = ()) -> Iterator[tuple[int, str]]:
    """Each (end, digits) of the numbers that run on from here, shortest first. A pause ends the run."""
    digits = ""
    while at < len(words) and len(digits) < _LONGEST_NUMBER and not (digits and at in pauses):
        limit = next((n for n in range(at + 1, at + 6) if n in pauses), at + 6)
        if not (piece := _next_digits(words[at:limit], is_first=not digits)):
            return
        at, digits = at + piece[0], digits + piece[1]
        yield at, digits


def key_of(name: str) -> Key:
    words, at = spoken_words(name), 0
    key: list[str] = []
    while at < len(words):
        end, part = ([(at + 1, words[at]), *digit_runs(words, at)])[-1]
        key.append(LETTERS.get(part, part) if key and key[-1].isdigit() else part)
        at = end
    return tuple(key)


def keys_of(unit: Unit) -> set[Key]:
    """Its names and its id, the id also letter by letter."""
    written = key_of(unit.id)
    spelt = (*written[0], *written[1:]) if written and written[0].isalpha() and len(written[0]) <= 3 else written
    return {written, spelt, *map(key_of, unit.names)} - {()}


def _is_letter(part: str) -> bool:
    return len(part) == 1 and part.isalpha()


def _town_and_core(key: Key) -> tuple[Key, Key]:
    """A name's town, before or after, and its type and number: "Ashgrove" and "Engine 2"."""
    key = tuple(part for n, part in enumerate(key) if not (n and part in BEFORE_NUMBER))
    number = next((n for n, part in enumerate(key) if part.isdigit()), 0)
    if not number:
        return (), key
    end = number + 1
    if end < len(key) and _is_letter(key[end]):
        end += 1
    return key[: number - 1] + key[end:], key[number - 1 : end]


def _other_forms(key: Key) -> Iterator[Key]:
    """The other ways in which crews say this name."""
    town, core = _town_and_core(key)
    if town:
        yield town + core
        yield (*town, "is", *core)  # "Ashgrove's Engine 2"
        yield town + core[1:]
        yield from (core + link + town for link in _BEFORE_TOWN)
    else:
        yield core
        if len(core) == 2 and core[1].isdigit() and len(core[0]) > 2:
            yield core[1], core[0]  # "seven truck"


def numbers_of(unit: Unit) -> set[str]:
    """Its number, with any letter after it: "612b"."""
    cores = [_town_and_core(key)[1] for key in keys_of(unit)]
    return {"".join(core[1:]) for core in cores if len(core) > 1 and core[1].isdigit()}


def units_numbered(call_sign: str | None, units: Iterable[Unit]) -> list[str]:
    """The ids of the units that a bare number, such as "19", may stand for."""
    return [unit.id for unit in units if (call_sign or "").lower() in numbers_of(unit)]


class CallSigns:
    def __init__(self, roster: Iterable[Unit]) -> None:
        self.roster = tuple(roster)
        self.units = {key: unit.id for unit in self.roster for key in keys_of(unit)}
        self.types = {key[0] for key in self.units if len(key) > 1 and key[1].isdigit()}
        owners: dict[Key, set[str]] = defaultdict(set)
        self.towns: dict[Key, set[str]] = defaultdict(set)  # a core, and the words of the towns that have one
        for unit in self.roster:
            for key in map(key_of, unit.names):
                for form in _other_forms(key):
                    owners[form].add(unit.id)
                town, core = _town_and_core(key)
                self.towns[core].update(town)
        # A form that fits two units names neither, and none takes the place of a name on the roster.
        self._spoken = {form: ids.pop() for form, ids in owners.items() if len(ids) == 1} | self.units
        self._starts = {key[:size] for key in self._spoken for size in range(1, len(key) + 1)}
        self._town_words = set().union(*self.towns.values())

    def find(self, name: str) -> str | None:
        return self.units.get(key_of(name))

    def _parts(self, words: Sequence[str], at: int, pauses: Collection[int], key: Key) -> Iterator[tuple[int, str]]:
        """Each (end, part) that may come next in a name."""
        word = words[at]
        if not (key and key[-1].isdigit()):
            yield at + 1, word
            yield from digit_runs(words, at, pauses)
            if key and word in BEFORE_NUMBER:
                yield from digit_runs(words, at + 1, pauses)
        elif at in pauses:
            if word == "from" or word in self._town_words:  # only a town may come after a pause
                yield at + 1, word
        elif list(words[at + 1 : at + 2]) != ["side"]:
            yield at + 1, word
            if word in SPOKEN_LETTERS:
                yield at + 1, SPOKEN_LETTERS[word]
            yield from digit_runs(words, at, pauses)

    def matches(
        self, words: Sequence[str], at: int, pauses: Collection[int], key: Key = ()
    ) -> Iterator[tuple[int, str, Key]]:
        """Each (end, unit id, key) of a roster name that starts here."""
        if key in self._spoken:
            yield at, self._spoken[key], key
        if at < len(words):
            for end, part in self._parts(words, at, pauses, key):
                if (*key, part) in self._starts:
                    yield from self.matches(words, end, pauses, (*key, part))
