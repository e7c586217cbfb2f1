"""Call signs. "Engine 51", "engine fifty-one" and "engine five one" have one key: ("engine", "51")."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from parvoice._grammar.words import read_large, read_small, spoken_words
from parvoice._roster import Unit

Key = tuple[str, ...]
LETTERS = {"alpha": "a", "bravo": "b", "charlie": "c", "delta": "d"}


def digit_runs(words: Sequence[str], at: int, pauses: Collection[int] = ()) -> Iterator[tuple[int, str]]:
    """Each (end, digits) of the numbers that run on from here, shortest first. A pause ends the run."""
    digits = ""
    while at < len(words) and len(digits) < 8 and not (digits and at in pauses):
        limit = next((n for n in range(at + 1, at + 6) if n in pauses), at + 6)
        near = words[at:limit]
        if digits and near[0] in ("oh", "o", "dash") and any(read_small(near, 1)):
            size, more = 1, "" if near[0] == "dash" else "0"
        elif numbers := [*read_small(near, 0), *read_large(near, 0)]:
            size, more = numbers[-1][0], str(numbers[-1][1])
        else:
            return
        at, digits = at + size, digits + more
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


class CallSigns:
    def __init__(self, roster: Iterable[Unit]) -> None:
        self.units = {key: unit.id for unit in roster for key in keys_of(unit)}
        self._starts = {key[:size] for key in self.units for size in range(1, len(key) + 1)}
        self.types = {key[0] for key in self.units if len(key) > 1 and key[1].isdigit()}

    def find(self, name: str) -> str | None:
        return self.units.get(key_of(name))

    def with_number(self, digits: str) -> set[str]:
        return {unit for key, unit in self.units.items() if key[-1] == digits}

    def matches(
        self, words: Sequence[str], at: int, pauses: Collection[int], key: Key = ()
    ) -> Iterator[tuple[int, str]]:
        """Each (end, unit id) of a roster name that starts here."""
        if key in self.units:
            yield at, self.units[key]
        if at >= len(words):
            return
        after_number = bool(key) and key[-1].isdigit()
        if after_number and (at in pauses or words[at + 1 : at + 2] == ["side"]):
            return
        word = LETTERS.get(words[at], words[at]) if after_number else words[at]
        for end, part in ((at + 1, word), *digit_runs(words, at, pauses)):
            if (*key, part) in self._starts:
                yield from self.matches(words, end, pauses, (*key, part))
