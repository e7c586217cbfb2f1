"""Beam search over word pieces, scored jointly by the decoder, the letter head and the soft grammar.

It keeps the best beams for the transcript and the best for the reply check, in one pass, as a step of the decoder
costs little more for six beams than for three. The letter head is what stops a text from ending early or skipping a
word: every sound has to be paid for.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from parvoice._recognition.decoding.ctc_scores import CtcScores, Scores, spell
from parvoice._recognition.decoding.evidence import REPLY, TRANSCRIPT, Evidence, Texts, Weights, Words
from parvoice._recognition.decoding.language import BEGIN, STOP, Context, LanguageModel
from parvoice._recognition.decoding.network import EncoderOutput, Network
from parvoice._recognition.decoding.pieces import END, START

_BEAMS = 3  # under each set of weights
_CHOICES = 6  # next pieces tried for each beam
_KEPT = 5  # finished texts, under each set of weights
_WIDTHS = {TRANSCRIPT: 6.0, REPLY: 10.0}  # nats behind the best at which a beam is dropped
_FURTHEST = 14.0  # nats behind the transcript at which even the grammar's choice is dropped
_HOPELESS_PIECE = -18.0  # the decoder's log probability
_LEXICON_BONUS = 3.0  # only in choosing which pieces to try


@dataclass(frozen=True, slots=True)
class _Beam:
    words: Words  # the last may be unfinished
    piece: int  # the last one
    decoder: float
    grammar: float  # of the finished words
    context: Context  # after the finished words


def _behind(weights: Weights, live: Sequence[tuple[Words, Evidence]], done: Texts) -> Scores:
    """How far each unfinished text is behind the best text, finished or not."""
    totals = np.array([weights.total(evidence, words) for words, evidence in live], np.float32)
    best_done = max(weights.total(evidence, words) for words, evidence in done.items())
    return totals.max(initial=best_done) - totals


def _survivors(live: Sequence[tuple[Words, Evidence]], done: Texts) -> list[int]:
    behind = {weights: _behind(weights, live, done) for weights in _WIDTHS}
    is_borne_out = behind[TRANSCRIPT] < _FURTHEST
    kept: set[int] = set()
    for weights, width in _WIDTHS.items():
        near = np.flatnonzero(is_borne_out & (behind[weights] < width))
        kept.update(sorted(near.tolist(), key=behind[weights].__getitem__)[:_BEAMS])
    return sorted(kept)


class BeamSearch:
    def __init__(self, network: Network, language: LanguageModel) -> None:
        self._network, self._language = network, language
        self._completion = lru_cache(20_000)(self._best_completion)
        self._text = network.pieces.text
        self._completions: dict[str, list[str]] = defaultdict(list)
        self._bonus = np.zeros(len(self._text), np.float32)
        for word in language.lexicon:
            pieces = network.pieces.of_word(word)
            self._bonus[list(pieces)] = _LEXICON_BONUS
            for size in range(1, len(pieces) + 1):
                self._completions["".join(self._text[piece] for piece in pieces[:size]).strip()].append(word)
        self._bonus[: END + 1] = -np.inf

    def _best_completion(self, context: Context, start: str) -> float:
        scores = (self._language.score(context, word)[0] for word in self._completions.get(start, ()))
        return max(self._language.unknown, max(scores, default=-np.inf))

    def _so_far(self, beam: _Beam, fit: float) -> Evidence:
        """With the grammar's score if the unfinished word turns out as well as it can."""
        return Evidence(beam.decoder, fit, beam.grammar + self._completion(beam.context, beam.words[-1]))

    def _close_word(self, beam: _Beam) -> tuple[float, Context]:
        score, context = self._language.score(beam.context, beam.words[-1]) if beam.words else (0.0, BEGIN)
        return beam.grammar + score, context

    def _ended(self, beam: _Beam, scores: Scores, fit: float) -> Evidence:
        closed, context = self._close_word(beam)
        return Evidence(beam.decoder + float(scores[END]), fit, closed + self._language.score(context, STOP)[0])

    def _pieces_to_try(self, scores: Scores) -> list[int]:
        favoured = scores + self._bonus
        near = np.flatnonzero(favoured > max(favoured.max() - _FURTHEST, _HOPELESS_PIECE))
        return near[np.argsort(-favoured[near])[:_CHOICES]].tolist()

    def _children(self, beam: _Beam, scores: Scores) -> list[_Beam]:
        closed, context = self._close_word(beam)
        children = []
        for piece in self._pieces_to_try(scores):
            text, score = self._text[piece], float(scores[piece])
            if text.startswith(" "):
                children.append(_Beam((*beam.words, text[1:]), piece, beam.decoder + score, closed, context))
            elif beam.words:
                words = (*beam.words[:-1], beam.words[-1] + text)
                children.append(_Beam(words, piece, beam.decoder + score, beam.grammar, beam.context))
        return children

    def run(self, letters: CtcScores, heard: EncoderOutput) -> Texts:
        """The best texts for the transcript, and for the reply check."""
        beams, paths, past = [_Beam((), START, 0, 0, BEGIN)], letters.start(), heard.start
        parents: Sequence[int] = [0]
        done: Texts = {}
        for step in range(min(4 + len(letters.frames) // 4, self._network.most_pieces)):
            scores, past = self._network.decode([[beam.piece] for beam in beams], parents, heard, past)
            children: list[_Beam] = []
            rows: list[int] = []
            for row, (beam, fit) in enumerate(zip(beams, paths.finished().tolist(), strict=True)):
                ended = self._ended(beam, scores[row, 0], fit)
                # Pieces can split a word in two ways.
                if beam.words not in done or ended.decoder > done[beam.words].decoder:
                    done[beam.words] = ended
                own = self._children(beam, scores[row, 0])
                children += own
                rows += [row] * len(own)
            # No space comes before the very first word.
            spellings = [spell([self._text[child.piece][step == 0 :]]) for child in children]
            paths = letters.extend(paths.take(rows), spellings)
            fits = zip(children, paths.so_far().tolist(), strict=True)
            keep = _survivors([(child.words, self._so_far(child, fit)) for child, fit in fits], done)
            if not keep:
                break
            beams, paths, parents = [children[n] for n in keep], paths.take(keep), [rows[n] for n in keep]
        return {words: done[words] for weights in _WIDTHS for words in weights.ranked(done)[:_KEPT]}
