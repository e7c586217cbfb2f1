"""Best paths through the encoder's letter head (CTC): how well a text fits the audio, with no language model.

Scores are relative to the best letter of every frame, so a text that the audio spells outright scores 0, and each
sound that a text ignores or invents costs it.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

ALPHABET = "_ abcdefghijklmnopqrstuvwxyz"  # `_` is the blank
_NEVER = np.float32(-1e6)
Scores = NDArray[np.float32]
_CODES = bytes.maketrans(ALPHABET.encode(), bytes(range(len(ALPHABET))))
_UNSPOKEN = bytes(set(range(128)) - set(ALPHABET[1:].encode()))


def spell(words: Sequence[str]) -> list[int]:
    return list(" ".join(words).encode("ascii", "ignore").translate(_CODES, _UNSPOKEN))


@dataclass(frozen=True, slots=True)
class Paths:
    """For each of several texts, and each moment: the best path that has spelt the text by then."""

    on_letter: Scores  # texts by frames + 1; the path is still on the last letter
    after: Scores  # the path has gone on to blanks
    last: NDArray[np.intp]  # each text's last letter

    def take(self, rows: Sequence[int] | NDArray[np.intp]) -> "Paths":
        return Paths(self.on_letter[rows], self.after[rows], self.last[rows])

    @staticmethod
    def joined(parts: Sequence["Paths"]) -> "Paths":
        return Paths(
            np.concatenate([part.on_letter for part in parts]),
            np.concatenate([part.after for part in parts]),
            np.concatenate([part.last for part in parts]),
        )

    def so_far(self) -> Scores:
        """The score if anything at all may follow."""
        return self.on_letter.max(axis=1)

    def finished(self) -> Scores:
        """The score if nothing more is said."""
        return np.maximum(self.on_letter[:, -1], self.after[:, -1])


@dataclass(frozen=True, slots=True)
class Span:
    start_s: float
    end_s: float
    cost: float  # the misfit of this word, and of whatever lies between it and the next


def _ctc_entropy(log_probabilities: Scores) -> float:
    """How unsure the head is of each letter that it hears, in nats.

    Noise, a facepiece, a vocoder and an unfamiliar radio all raise it, so it needs no model of any of them.
    """
    chances = np.exp(log_probabilities)
    entropy = -(chances * log_probabilities).sum()
    letters_heard = (1 - chances[:, 0]).sum()
    return float(entropy / max(letters_heard, 1))


class CtcScores:
    def __init__(self, log_probabilities: Scores, frame_s: float = 0.024) -> None:
        self.frame_s = frame_s
        self.ctc_entropy = _ctc_entropy(log_probabilities)
        self.frames = np.maximum(log_probabilities - log_probabilities.max(axis=1, keepdims=True), -30)
        self._sums = np.ascontiguousarray(np.pad(self.frames.cumsum(axis=0), ((1, 0), (0, 0))).T)

    def start(self, anywhere: bool = False) -> Paths:
        after = self._sums[:1] * np.float32(not anywhere)
        return Paths(np.full_like(after, _NEVER), after, np.zeros(1, np.intp))

    def _step(self, paths: Paths, letters: NDArray[np.intp]) -> Paths:
        """Add one letter to each text. The recurrence over time is a running maximum, so it needs no loop."""
        ready = np.maximum(paths.after, paths.on_letter + _NEVER * (paths.last == letters)[:, None])
        sums, blanks = self._sums[letters], self._sums[0]
        on_letter, after = np.full_like(ready, _NEVER), np.full_like(ready, _NEVER)
        on_letter[:, 1:] = np.maximum.accumulate((ready - sums)[:, :-1], axis=1) + sums[:, 1:]
        after[:, 1:] = np.maximum.accumulate((on_letter - blanks)[:, :-1], axis=1) + blanks[1:]
        return Paths(on_letter, after, letters)

    def extend(self, paths: Paths, spellings: Sequence[Sequence[int]]) -> Paths:
        """Add a spelling to each text."""
        result = paths.take(np.arange(len(spellings)))
        for n in range(max(map(len, spellings), default=0)):
            rows = [row for row, spelling in enumerate(spellings) if len(spelling) > n]
            step = self._step(result.take(rows), np.array([spellings[row][n] for row in rows]))
            result.on_letter[rows], result.after[rows], result.last[rows] = step.on_letter, step.after, step.last
        return result

    def fit(self, texts: Sequence[Sequence[str]]) -> Scores:
        return self.extend(self.start().take([0] * len(texts)), [spell(words) for words in texts]).finished()

    def spot(self, spellings: Sequence[str]) -> float:
        """The best score of any of these, anywhere in the audio."""
        paths = self.start(anywhere=True).take([0] * len(spellings))
        return float(self.extend(paths, [spell([text]) for text in spellings]).so_far().max())

    def greedy(self) -> list[str]:
        best = self.frames.argmax(axis=1)
        return "".join(ALPHABET[n] for n in best[np.diff(best, prepend=-1) != 0] if n).split()

    def trail(self, words: Sequence[str]) -> list[Paths]:
        """The paths before any letter, and after each one."""
        steps = [self.start()]
        for letter in spell(words):
            steps.append(self._step(steps[-1], np.array([letter])))
        return steps

    def align(self, words: Sequence[str]) -> list[Span]:
        """When each word is said."""
        steps, spelling = self.trail(words), spell(words)
        times, costs = np.zeros(len(spelling), int), np.zeros(len(spelling) + 1)
        n, t = len(spelling), len(self.frames)
        on_letter = steps[n].on_letter[0, t] > steps[n].after[0, t]
        while t > 0:
            t -= 1
            costs[n] -= self.frames[t, spelling[n - 1] if on_letter and n else 0]
            if not on_letter or not n:
                on_letter = steps[n].on_letter[0, t] > steps[n].after[0, t]
                continue
            times[n - 1], before = t, steps[n - 1]
            direct = before.on_letter[0, t] if before.last[0] != spelling[n - 1] else _NEVER
            if max(direct, before.after[0, t]) >= steps[n].on_letter[0, t]:
                n, on_letter = n - 1, direct > before.after[0, t]
        spans, at = [], 0
        for size in (len(spell([word])) for word in words):
            # costs[n] is that of the nth letter and the blanks after it, and costs[0] that of all before the first.
            cost = costs[at + bool(at) : at + size + 2].sum()
            first, last = times[min(at, len(times) - 1)], times[at + size - 1]
            spans.append(Span(first * self.frame_s, last * self.frame_s, float(cost)))
            at += size + 1
        return spans
