"""The word lists of `words.yaml`, and a transmission as a list of words."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from parvoice._grammar.text.words import spoken_words

Words = tuple[str, ...]
MARKS = (",", ".", "?")
_MARK = re.compile(r"(\?|[.!]+|[;:\u2014]|--|,(?!\d00\b))")


@cache
def _lists() -> dict[str, Any]:
    return dict(yaml.safe_load(Path(__file__).with_name("words.yaml").read_text("utf-8")))


@cache
def listed(name: str) -> frozenset[str]:
    return frozenset(_lists()[name].split(", "))


@cache
def groups(name: str) -> tuple[Words, ...]:
    return tuple(tuple(group.split(", ")) for group in _lists()[name])


def words_of(text: str) -> Words:
    """The words as they are spoken, with each of `MARKS`, and each "'s", as a word of its own.

    Example: "52's PAR!" is fifty, two, 's, par and a full stop.
    """
    words: list[str] = []
    for n, part in enumerate(_MARK.split(text)):
        if n % 2 == 0:
            for word in spoken_words(part):
                stem = word.removesuffix("'s")
                words += ["'s"] if word == "s" else [word] if stem == word else [stem, "'s"]
        elif words and words[-1] not in MARKS:
            words.append("?" if part == "?" else "." if part[0] in ".!" else ",")
    return tuple(words)


def text_of(words: Words) -> str:
    return re.sub(r" (?=[,.?]|'s\b)", "", " ".join(words))


def says(words: Words, name: str) -> bool:
    """Whether they hold any phrase of that list."""
    spaced = f" {' '.join(words)} "
    return any(f" {phrase} " in spaced for phrase in listed(name))


def besides(words: Words, phrases: Iterable[str]) -> Words:
    """What is left without the marks and those phrases. Each phrase goes only as a whole."""
    spaced = f" {' '.join(word for word in words if word not in MARKS)} "
    for phrase in sorted(phrases, key=len, reverse=True):
        while f" {phrase} " in spaced:
            spaced = spaced.replace(f" {phrase} ", " ")
    return tuple(spaced.split())


def clauses(words: Words) -> Iterator[range]:
    """The stretches between the marks."""
    start = 0
    for at, word in enumerate((*words, ".")):
        if word in MARKS:
            if at > start:
                yield range(start, at)
            start = at + 1
