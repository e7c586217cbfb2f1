"""Garbling a sentence as the recogniser does, from pairs of what was said and what it heard."""

import csv
import difflib
import random
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

from parvoice._grammar.text.words import spoken_words

Words = tuple[str, ...]
_LONGEST = 3  # words in one mishearing
_UNSEEN_RATE = 0.06  # of slips, in a word that no pair has
_SALAD_RATE = 0.45  # of words that are replaced, as on a weak scanner
# Losing one of these would change the label, and no reader could know.
_KEPT = frozenset("no not never nobody can't don't isn't negative mayday".split())
_SOUNDS = [
    pair.split(">")
    for pair in "ed> s> ing>in t>d d>t p>b b>p f>s s>f th>f m>n n>m a>e e>i i>e o>a ee>i ck>g l> r> er>a ou>o".split()
]


def read_pairs(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def _slip(word: str, rng: random.Random) -> list[str]:
    """A short word is lost, and a longer one is spelt as a similar sound."""
    if len(word) <= 3:
        return []
    sounds = [(said, heard) for said, heard in _SOUNDS if said in word]
    if not sounds:
        return [word]
    said, heard = rng.choice(sounds)
    start, _, end = word.rpartition(said)
    return [start + heard + end]


class Garbler:
    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self._heard_as: dict[Words, list[Words]] = defaultdict(list)
        self._times_said: Counter[Words] = Counter()
        self._ever_heard: list[str] = []
        for said_text, heard_text in pairs:
            said, heard = spoken_words(said_text), spoken_words(heard_text)
            self._ever_heard += [word for word in heard if word != "mayday"]
            for size in range(1, _LONGEST + 1):
                self._times_said.update(tuple(said[at : at + size]) for at in range(len(said) - size + 1))
            for change, a, b, c, d in difflib.SequenceMatcher(None, said, heard, autojunk=False).get_opcodes():
                if change in ("replace", "delete") and max(b - a, d - c) <= _LONGEST:
                    self._heard_as[tuple(said[a:b])].append(tuple(heard[c:d]))

    def _misheard(self, words: list[str], at: int, rng: random.Random) -> tuple[int, list[str]]:
        """How many words are used up here, and what is heard for them."""
        for size in range(min(_LONGEST, len(words) - at), 0, -1):
            said = tuple(words[at : at + size])
            mishearings = self._heard_as.get(said, [])
            if _KEPT.isdisjoint(said) and rng.random() < len(mishearings) / (self._times_said[said] + 1):
                return size, list(rng.choice(mishearings))
        if words[at] not in _KEPT and rng.random() < _UNSEEN_RATE:
            return 1, _slip(words[at], rng)
        return 1, [words[at]]

    def garbled(self, text: str, rng: random.Random) -> str:
        words, heard, at = spoken_words(text), [], 0
        while at < len(words):
            size, more = self._misheard(words, at, rng)
            heard += more
            at += size
        return " ".join(heard)

    def salad(self, text: str, rng: random.Random) -> str:
        """A recogniser that cannot make out a word puts in one that it knows well."""
        return " ".join(rng.choice(self._ever_heard) if rng.random() < _SALAD_RATE else word for word in text.split())
