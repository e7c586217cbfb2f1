"""Word and digit errors, counted so that "452", "four fifty-two" and "four five two" are all the same."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from parvoice._grammar.text.words import spoken_words
from parvoice._grammar.text.written import written

_FILLERS = frozenset({"uh", "um", "uhm", "ah", "er"})


@dataclass(frozen=True, slots=True)
class WordErrors:
    words: int  # that were said; each digit of a number is one
    word_errors: int
    digits: int
    digit_errors: int

    @property
    def word_rate(self) -> float:
        return self.word_errors / max(self.words, 1)

    @property
    def digit_rate(self) -> float:
        return self.digit_errors / max(self.digits, 1)


def tokens(text: str) -> list[str]:
    words = [word for word in spoken_words(text) if word not in _FILLERS]
    found = re.findall(r"[a-z]+|\d|%", written(" ".join(words)).lower().replace("'", ""))
    return ["1" if token == "one" else token for token in found]


def _distance(said: Sequence[str], heard: Sequence[str]) -> int:
    """At most the length of what was said, so that one runaway text cannot swamp a whole set."""
    previous = list(range(len(heard) + 1))
    for length, word in enumerate(said, 1):
        current = [length]
        for n, other in enumerate(heard):
            current.append(min(previous[n] + (word != other), previous[n + 1] + 1, current[n] + 1))
        previous = current
    return min(previous[-1], len(said))


def word_errors(pairs: Iterable[tuple[str, str]]) -> WordErrors:
    """Each pair is what was said, and what was heard."""
    words = [(tokens(said), tokens(heard)) for said, heard in pairs]
    digits = [(list(filter(str.isdigit, said)), list(filter(str.isdigit, heard))) for said, heard in words]
    return WordErrors(
        words=sum(len(said) for said, _ in words),
        word_errors=sum(_distance(said, heard) for said, heard in words),
        digits=sum(len(said) for said, _ in digits),
        digit_errors=sum(_distance(said, heard) for said, heard in digits),
    )
