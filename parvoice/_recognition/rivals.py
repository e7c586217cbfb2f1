"""The small changes of wording that would change a meaning. A beam can miss them, so each is tried by name."""

from collections.abc import Iterator, Sequence

from parvoice._grammar.words import ONES, ORDINALS, TENS

_NUMBERS = [*ONES[1:], *TENS]
_FAMILIES = (
    _NUMBERS,
    ORDINALS[:10],
    ["alpha", "bravo", "charlie", "delta"],
    ["hundred", "thousand"],
    "par car bar far part park power pump tower door yard are".split(),
    "from to two copies copy for".split(),
    "accounted unaccounted".split(),
    "a no".split(),
    "all not".split(),
    "has had is isn't".split(),
    "i we you".split(),
)
_BEFORE = {"par": ("no", "negative", "not", "your"), "accounted": ("not",), "all": ("not",), "have": ("don't", "not")}
_AFTER = {"par": ("minus", *ONES[1:10]), "command": ("to", "copies"), "accountability": ("to", "copies")}

Edit = tuple[int, tuple[str, ...]]  # the first word that differs, and the whole text


def edits(words: Sequence[str], unit_types: Sequence[str]) -> Iterator[Edit]:
    for n, word in enumerate(words):
        swaps: list[tuple[str, ...]] = [
            (other,) for family in _FAMILIES if word in family for other in family if other != word
        ]
        swaps += [(extra, word) for extra in _BEFORE.get(word, ())]
        follows = words[n + 1] if n + 1 < len(words) else ""
        swaps += [(word, extra) for extra in _AFTER.get(word, ()) if extra not in _NUMBERS or follows not in _NUMBERS]
        if word in unit_types and follows in _NUMBERS:
            swaps += [(other,) for other in unit_types if other != word] + [("copy", word)]
        if word in _NUMBERS:
            swaps.append(())
            if set(words[max(0, n - 2) : n]) & set(unit_types):
                swaps += [pair for digit in ONES[1:10] for pair in ((word, digit), (digit, word))]
        for swap in swaps:
            yield n, (*words[:n], *swap, *words[n + 1 :])
