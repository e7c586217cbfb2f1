"""Beam search over word pieces, scored jointly by the decoder, the letter head and the soft grammar.

The letter head is what stops a text from ending early or skipping a word: every sound has to be paid for.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from parvoice._recognition.language import BEGIN, STOP, Context, LanguageModel
from parvoice._recognition.letters import Letters, spell
from parvoice._recognition.network import Cache, Network
from parvoice._recognition.pieces import END, START

BEAMS = 6
CHOICES = 8  # next pieces tried for each beam
WIDTH = 12.0  # nats behind the best at which a beam is dropped
LETTER_WEIGHT, GRAMMAR_WEIGHT, WORD_BONUS = 0.5, 0.6, 1.5
_LEXICON_BONUS = 3.0  # only in choosing which pieces to try


@dataclass(frozen=True, slots=True)
class _Beam:
    words: tuple[str, ...]  # the last may be unfinished
    piece: int
    decoder: float
    grammar: float  # of the finished words
    context: Context


def total(decoder: float, letters: float, grammar: float, words: int) -> float:
    return decoder + LETTER_WEIGHT * letters + GRAMMAR_WEIGHT * grammar + WORD_BONUS * words


class Search:
    def __init__(self, network: Network, language: LanguageModel) -> None:
        self._network, self._language = network, language
        self._completion = lru_cache(20_000)(self._best_completion)
        self._text = network.pieces.text
        self._completions: dict[str, list[str]] = defaultdict(list)
        self._bonus = np.zeros(len(self._text), np.float32)
        self._bonus[: END + 1] = -np.inf
        for word in language.lexicon:
            pieces = network.pieces.of_word(word)
            self._bonus[list(pieces)] = _LEXICON_BONUS
            for size in range(1, len(pieces) + 1):
                self._completions["".join(self._text[piece] for piece in pieces[:size]).strip()].append(word)

    def _best_completion(self, context: Context, start: str) -> float:
        scores = (self._language.score(context, word)[0] for word in self._completions.get(start, ()))
        return max(self._language.unknown, max(scores, default=-np.inf))

    def _look_ahead(self, beam: _Beam) -> float:
        """The grammar's score if the unfinished word turns out as well as it can."""
        return beam.grammar + self._completion(beam.context, beam.words[-1])

    def _close_word(self, beam: _Beam) -> tuple[float, Context]:
        score, context = self._language.score(beam.context, beam.words[-1]) if beam.words else (0.0, BEGIN)
        return beam.grammar + score, context

    def run(self, letters: Letters, heard: Cache) -> dict[tuple[str, ...], float]:
        """The best texts, with their scores."""
        beams, paths, past = [_Beam((), START, 0, 0, BEGIN)], letters.start(), self._network.no_past
        parents: Sequence[int] = [0]
        done: dict[tuple[str, ...], float] = {}
        for _ in range(4 + len(letters.frames) // 4):
            scores, past = self._network.decode([[beam.piece] for beam in beams], parents, heard, past)
            tried = np.argpartition(scores[:, 0] + self._bonus, -CHOICES)[:, -CHOICES:]
            children, rows, spellings = [], [], []
            for row, (beam, ending) in enumerate(zip(beams, paths.finished().tolist(), strict=True)):
                closed, context = self._close_word(beam)
                stop = closed + self._language.score(context, STOP)[0]
                final = total(beam.decoder + float(scores[row, 0, END]), ending, stop, len(beam.words))
                done[beam.words] = max(final, done.get(beam.words, -np.inf))
                for piece, score in zip(tried[row].tolist(), scores[row, 0, tried[row]].tolist(), strict=True):
                    text = self._text[piece]
                    if score < -1.5 * WIDTH or not (beam.words or text[0] == " "):
                        continue
                    if text[0] == " ":
                        children.append(_Beam((*beam.words, text[1:]), piece, beam.decoder + score, closed, context))
                    else:
                        words = (*beam.words[:-1], beam.words[-1] + text)
                        children.append(_Beam(words, piece, beam.decoder + score, beam.grammar, beam.context))
                    rows.append(row)
                    spellings.append(spell([text if beam.words else text[1:]]))
            paths = letters.extend(paths.take(rows), spellings)
            fits = zip(children, paths.so_far().tolist(), strict=True)
            ranks = np.array([total(beam.decoder, fit, self._look_ahead(beam), len(beam.words)) for beam, fit in fits])
            best_done = max(done.values())
            floor = max(ranks.max(initial=-np.inf), best_done) - WIDTH
            keep = [n for n in np.argsort(-ranks)[:BEAMS].tolist() if ranks[n] > floor]
            if not keep:
                break
            beams, paths, parents = [children[n] for n in keep], paths.take(keep), [rows[n] for n in keep]
        return dict(sorted(done.items(), key=lambda item: -item[1])[: 2 * BEAMS])
