"""A transmission as tokens, with the grammar's phrases found among them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from parvoice._grammar.text.words import NUMBER_WORDS

PLACES = ("place", "division", "division_letter", "letter_side", "corner")
PLACE_TOKENS = frozenset("@" + name for name in PLACES)


@dataclass(frozen=True, slots=True)
class Token:
    word: str  # a plain word, or "@" and the name of a thing
    said: tuple[str, ...]  # the words that it stands for
    pause: bool  # a comma or a pause comes before it
    asked: bool  # its clause ends in a question mark
    values: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Match:
    rule: str
    start: int
    end: int
    values: dict[str, Any]
    added: bool = False  # its template is from a department's own file
    implied: bool = False  # it is a claim of PAR only by what else is said

    @property
    def span(self) -> range:
        return range(self.start, self.end)


@dataclass(frozen=True)
class Tagged:
    tokens: list[Token]
    matches: list[Match]  # in order; none lies inside another, tasks apart

    def of(self, *rules: str) -> list[Match]:
        return [match for match in self.matches if match.rule in rules]

    def word(self, at: int) -> str:
        return self.tokens[at].word if 0 <= at < len(self.tokens) else ""

    def words(self, positions: Iterable[int]) -> list[str]:
        return [self.word(at) for at in positions]

    def phrase(self, positions: Iterable[int]) -> str:
        return " ".join(self.words(positions))

    def said(self, match: Match) -> str:
        return " ".join(word for at in match.span for word in self.tokens[at].said)

    def joined(self, at: int) -> bool:
        """Whether this token follows the one before it with no pause."""
        return 0 < at < len(self.tokens) and not self.tokens[at].pause

    def clause(self, at: int) -> range:
        """The tokens between the pauses on either side of this one."""
        start, end = at, at + 1
        while self.joined(start):
            start -= 1
        while self.joined(end):
            end += 1
        return range(start, end)

    def explained_without(self, *rules: str) -> frozenset[int]:
        """The positions of the things, and of the words in the phrases of any other rule."""
        phrases = {at for match in self.matches if match.rule not in rules for at in match.span}
        return frozenset(phrases | {at for at, token in enumerate(self.tokens) if token.word.startswith("@")})

    @cached_property
    def explained(self) -> frozenset[int]:
        return self.explained_without()

    @cached_property
    def unexplained(self) -> list[int]:
        return [at for at in range(len(self.tokens)) if at not in self.explained]

    @property
    def says_more(self) -> bool:
        """Whether any word is unexplained, other than a number."""
        return not NUMBER_WORDS.issuperset(self.words(self.unexplained))

    @cached_property
    def plain(self) -> list[str]:
        """Each token's `word`."""
        return [token.word for token in self.tokens]

    @cached_property
    def pauses(self) -> frozenset[int]:
        return frozenset(at for at, token in enumerate(self.tokens) if token.pause)

    @property
    def question(self) -> bool:
        return any(token.asked for token in self.tokens)
