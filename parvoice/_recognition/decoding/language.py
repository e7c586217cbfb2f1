"""The soft grammar: a word trigram learnt from the grammar's own sentences, under which any word stays possible."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence

from parvoice._grammar.lexicon import Lexicon
from parvoice._grammar.text.words import ONES, TENS

Context = tuple[str, str]
BEGIN: Context = ("<s>", "<s>")
STOP = "</s>"
_UNKNOWN = "<unk>"
_UNKNOWN_SHARE = 0.08  # of all words, in any context
_UNKNOWN_WORD = math.log(1 / 300)  # the decoder already knows English, so this need not be one in a dictionary
_SENTENCES = 5000
# The words of a class are equally likely, so the model cannot prefer the expected count, unit or side.
_CLASSES = {"#": [*ONES[1:], *TENS], "<side>": ["alpha", "bravo", "charlie", "delta"]}
_CLASS_OF = {word: name for name, words in _CLASSES.items() for word in words}
_CLASS_COST = {"#": math.log(1 / 10), "<side>": math.log(1 / 4)}


class LanguageModel:
    def __init__(self, lexicon: Lexicon) -> None:
        self._respelt = lexicon.respelt
        self._counts: dict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
        for sentence in lexicon.sentences(_SENTENCES):
            words = [*BEGIN, *(_CLASS_OF.get(word, word) for word in sentence), STOP]
            for a, b, word in zip(words, words[1:], words[2:], strict=False):
                self._counts[a, b][word] += 1
        # Shorter contexts count kinds of context, as Kneser-Ney does.
        for (_, b), following in list(self._counts.items()):
            self._counts[b,].update(following.keys())
            self._counts[()].update(following.keys())
        self._counts[()].update(_CLASS_OF.get(word, word) for word in sorted(lexicon.words | lexicon.names))
        self._totals = {context: following.total() for context, following in self._counts.items()}
        self.lexicon = sorted({*self._counts[()], *_CLASS_OF, *lexicon.short_forms} - {*_CLASSES, STOP})
        self._known: dict[tuple[Context, str], tuple[float, Context]] = {}

    def _probability(self, context: Context, word: str) -> float:
        probability = self._counts[()][word] / self._totals[()]
        for key in (context[1:], context):
            if total := self._totals.get(key):
                following = self._counts[key]
                probability = (max(following[word] - 0.75, 0) + 0.75 * len(following) * probability) / total
        return probability

    def score(self, context: Context, word: str) -> tuple[float, Context]:
        """The word's log probability, and the context that follows it."""
        if (context, word) not in self._known:
            if len(self._known) > 100_000:
                self._known.clear()
            total, after = 0.0, context
            for part in self._respelt(word):
                name = _CLASS_OF.get(part, part)
                if name in self._counts[()]:
                    # The floor keeps an odd turn of phrase from costing more than an unknown word does.
                    floor = 0.1 * max(self._probability((_UNKNOWN, _UNKNOWN), name), _UNKNOWN_SHARE / 30)
                    total += math.log(0.85 * self._probability(after, name) + floor) + _CLASS_COST.get(name, 0)
                else:
                    total, name = total + self.unknown, _UNKNOWN
                after = (after[1], name)
            self._known[context, word] = total, after
        return self._known[context, word]

    unknown = math.log(_UNKNOWN_SHARE) + _UNKNOWN_WORD

    def sentence(self, words: Sequence[str]) -> float:
        total, context = 0.0, BEGIN
        for word in (*words, STOP):
            score, context = self.score(context, word)
            total += score
        return total
