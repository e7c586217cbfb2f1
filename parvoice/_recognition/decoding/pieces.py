"""The decoder's word pieces."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

START, END = 1, 2


class Pieces:
    """A piece that starts a word starts with a space."""

    def __init__(self, pieces: Sequence[str]) -> None:
        self.text = list(pieces)
        self._ids = {piece: n for n, piece in enumerate(pieces) if n > END}
        self._spelt: dict[str, tuple[int, ...]] = {}

    def of_word(self, word: str) -> tuple[int, ...]:
        """Byte-pair encoding: merge neighbours, the commonest piece (the lowest id) first."""
        if word not in self._spelt:
            parts = [" ", *(letter for letter in word if letter in self._ids)]
            while merges := [(self._ids[a + b], n) for n, (a, b) in enumerate(pairwise(parts)) if a + b in self._ids]:
                n = min(merges)[1]
                parts[n : n + 2] = [parts[n] + parts[n + 1]]
            if parts[0] == " " and len(parts) > 1:  # the merges left no piece to start the word
                parts[:2] = [" " + parts[1][0], *parts[1][1:]]
            if len(self._spelt) > 50_000:
                self._spelt.clear()
            self._spelt[word] = tuple(self._ids[part] for part in parts if part in self._ids)
        return self._spelt[word]

    def of_words(self, words: Sequence[str]) -> list[int]:
        return [piece for word in words for piece in self.of_word(word)]


def load_pieces(folder: Path) -> Pieces:
    return Pieces((folder / "pieces.txt").read_text("utf-8").replace("_", " ").splitlines())
