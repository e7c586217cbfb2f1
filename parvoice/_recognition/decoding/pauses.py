"""Commas, from the gaps between one word's last letter and the next one's first."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from parvoice._grammar.text.words import NUMBER_WORDS
from parvoice._recognition.decoding.ctc_scores import Span
from parvoice._recognition.decoding.evidence import Words

_SHORTEST_S, _ALWAYS_S = 0.21, 0.3
_LEADS_ON = frozenset("the an is my our of".split())  # a pause after one is for breath, and ends no clause
_TIMES_USUAL = 2.0  # a slow speaker's words are all far apart


def pauses_in(words: Words, spans: Sequence[Span]) -> set[int]:
    """The positions that have a pause before them."""
    gaps = [after.start_s - before.end_s for before, after in pairwise(spans)]
    enough = min(max(_SHORTEST_S, _TIMES_USUAL * median(gaps or [0])), _ALWAYS_S)
    found = set()
    for n, gap in enumerate(gaps, 1):
        splits_a_number = NUMBER_WORDS.issuperset(words[n - 1 : n + 1])  # a wrong comma there would name another unit
        if gap > (_ALWAYS_S if splits_a_number else enough):
            found.add(n)
    return found


def punctuated(words: Words, model: Words, pauses: set[int]) -> str:
    """With a comma at each of the pauses of `model`, a text that may differ from this one in the middle."""
    same = next((n for n, (a, b) in enumerate(zip(words, model, strict=False)) if a != b), min(len(words), len(model)))
    shift = len(words) - len(model)
    # Pauses after the first difference move with the words. One just at it moves only if words were added.
    commas = {n if n < same + (shift <= 0) else n + shift for n in pauses}
    commas -= {n + 1 for n, word in enumerate(words) if word in _LEADS_ON}
    return " ".join(word + "," * (n + 1 in commas and n + 1 < len(words)) for n, word in enumerate(words))


def unpunctuated(text: str) -> list[str]:
    return text.replace(",", "").split()
