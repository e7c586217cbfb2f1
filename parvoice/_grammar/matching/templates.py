"""The template language, `(a|b) [optional] {slot} <rule>`: parsing, matching and sampling."""

import random
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from parvoice import _limits


@dataclass(frozen=True, slots=True)
class Rule:
    name: str


@dataclass(frozen=True, slots=True)
class Slot:
    name: str


@dataclass(frozen=True, slots=True)
class Choice:
    options: tuple["Template", ...]  # an empty option makes the choice optional


Template: TypeAlias = tuple[str | Rule | Slot | Choice, ...]
Values: TypeAlias = tuple[tuple[str, Any], ...]
# Given the words and a position: each (end position, value) that the slot can take there.
SlotReader: TypeAlias = Callable[[Sequence[str], int], Iterator[tuple[int, Any]]]

_TOKEN = re.compile(r"<\w+>|\{\w+\}|[^\s()\[\]|<>{}]+|\S")
_CLOSERS = {"(": ")", "[": "]"}


def parse(text: str, words: Callable[[str], Sequence[str]] = str.split) -> Template:
    """Parse a template, putting each piece of plain text through `words`. Raises ValueError."""
    tokens = iter(_TOKEN.findall(text))

    def group(closer: str | None, depth: int) -> tuple[Template, ...]:
        if depth > _limits.NESTING:
            raise ValueError(f"brackets nest more than {_limits.NESTING} deep")
        options: list[list[str | Rule | Slot | Choice]] = [[]]
        for token in tokens:
            if token == closer:
                break
            if token in _CLOSERS:
                inner = group(_CLOSERS[token], depth + 1)
                options[-1].append(Choice((*inner, ()) if token == "[" else inner))
            elif token == "|":
                options.append([])
            elif token in ")]<>{}":
                raise ValueError(f"'{token}' has no partner")
            elif token[0] in "<{":
                options[-1].append((Rule if token[0] == "<" else Slot)(token[1:-1]))
            else:
                options[-1].extend(words(token))
        else:
            if closer:
                raise ValueError(f"'{closer}' is missing")
        return tuple(map(tuple, options))

    options = group(None, 0)
    return options[0] if len(options) == 1 else (Choice(options),)


def walk(template: Template) -> Iterator[str | Rule | Slot]:
    """Every word, rule and slot that the template names directly."""
    for part in template:
        if isinstance(part, Choice):
            for option in part.options:
                yield from walk(option)
        else:
            yield part


def sample(template: Template, rules: Mapping[str, Sequence[Template]], rng: random.Random) -> list[str]:
    """One random expansion. Slots are looked up in `rules` too."""
    words: list[str] = []
    for part in template:
        if isinstance(part, str):
            words.append(part)
        else:
            words += sample(rng.choice(part.options if isinstance(part, Choice) else rules[part.name]), rules, rng)
    return words


class Matcher:
    """Finds every way that a template matches words from a given position."""

    def __init__(
        self,
        rules: Mapping[str, Sequence[Template]],
        slots: Mapping[str, SlotReader],
        first_words: Callable[[Template], set[str | None]],
    ) -> None:
        """`first_words` gives the words that can start a template: "*" for any, and None if it can be empty."""
        self._rules = rules
        self._slots = slots
        self._first_words = first_words
        self._indexes: dict[int, dict[str | None, list[Template]]] = {}  # by the id of a list of options

    def _index(self, options: Sequence[Template]) -> dict[str | None, list[Template]]:
        """For each word, the options that may match where it stands. Under None are those for any other word."""
        starts = [(option, self._first_words(option)) for option in options]
        words = {None}.union(*(first for _, first in starts))
        return {word: [option for option, first in starts if first & {word, "*", None}] for word in words}

    def _may_match(self, options: Sequence[Template], word: str | None) -> list[Template]:
        index = self._indexes.get(id(options))
        if index is None:
            index = self._indexes[id(options)] = self._index(options)
        return index.get(word) or index[None]

    def match(self, template: Template, words: Sequence[str], start: int) -> dict[int, Values]:
        """Each position at which a match can end, with its slot values; the earlier option wins a tie."""
        ends: dict[int, Values] = {start: ()}
        for part in template:
            reached: dict[int, Values] = {}
            for at, values in ends.items():
                if isinstance(part, str):
                    if at < len(words) and words[at] == part:
                        reached.setdefault(at + 1, values)
                elif isinstance(part, Slot):
                    for end, value in self._slots[part.name](words, at):
                        reached.setdefault(end, (*values, (part.name, value)))
                else:
                    word = words[at] if at < len(words) else None
                    options = part.options if isinstance(part, Choice) else self._rules[part.name]
                    for option in self._may_match(options, word):
                        if not option:
                            reached.setdefault(at, values)
                            continue
                        for end, inner in self.match(option, words, at).items():
                            reached.setdefault(end, values + inner)
            if not reached:
                return reached
            ends = reached
        return ends
