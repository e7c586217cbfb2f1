"""The default recogniser: Moonshine tiny, adapted to radio."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import soxr

from parvoice._audio.transmission import Audio
from parvoice._grammar.grammar import Grammar
from parvoice._recognition import search
from parvoice._recognition.hearing import Hearing, Rival
from parvoice._recognition.judge import WEIGHTY
from parvoice._recognition.language import LanguageModel
from parvoice._recognition.letters import Letters, Paths, Span, spell
from parvoice._recognition.mayday import mayday_chance
from parvoice._recognition.network import SHIPPED, Cache, Network
from parvoice._recognition.rivals import edits

_PAUSE_S = 0.3  # between one word's last letter and the next one's first
_NAME_MISFIT = 2.0  # nats for each letter, as names are not spelt as they sound
_RESCORED = 14
_HOPELESS = 22.0  # nats behind on the letter head alone
_SPEEDS = (0.925, 1.075)
_MAYDAY_IN_DOUBT = (0.03, 0.9)
_LEADERS, _IN_REACH = 10, 12.0
_WORTH_WEIGHING = WEIGHTY | {"unknown_unit"}
Words = tuple[str, ...]


def _best(texts: dict[Words, float]) -> Words:
    return max(texts, key=lambda words: texts[words])


def _punctuated(words: Words, model: Words, spans: Sequence[Span]) -> str:
    """With a comma at each pause of `model`, a text that may differ from this one in the middle."""
    same = next((n for n, (a, b) in enumerate(zip(words, model, strict=False)) if a != b), min(len(words), len(model)))
    pauses = {n for n in range(1, len(spans)) if spans[n].start_s - spans[n - 1].end_s > _PAUSE_S}
    shift = len(words) - len(model)
    commas = {n if n < same + (shift <= 0) else n + shift for n in pauses}
    return " ".join(word + "," * (n + 1 in commas and n + 1 < len(words)) for n, word in enumerate(words))


class Moonshine:
    def __init__(self, grammar: Grammar, folder: Path | None = None) -> None:
        self._network = Network(folder or SHIPPED)
        self.use(grammar)

    def use(self, grammar: Grammar) -> None:
        self._grammar, self._language = grammar, LanguageModel(grammar)
        self._search = search.Search(self._network, self._language)
        self._names = {word for name in grammar._tagger.people for word in name}
        self._unit_types = sorted(
            grammar._tagger.signs.types | {"engine", "ladder", "truck", "tower", "rescue", "medic"}
        )

    def mayday(self, audio: Audio) -> float:
        return self._mayday(audio, self._network.encode(audio)[0])

    def _other_speeds(self, audio: Audio) -> Iterator[tuple[Letters, Cache]]:
        """The audio played slower and faster. A fluke rarely survives both."""
        return (self._network.encode(soxr.resample(audio, speed, 1)) for speed in _SPEEDS)

    def _mayday(self, audio: Audio, letters: Letters) -> float:
        first = mayday_chance([letters])
        if not _MAYDAY_IN_DOUBT[0] < first < _MAYDAY_IN_DOUBT[1]:
            return first
        return mayday_chance([letters, *(other for other, _ in self._other_speeds(audio))])

    def _near(self, best: Words, known: dict[Words, float], letters: Letters, heard: Cache) -> dict[Words, float]:
        """Score the likeliest edits of the best text. The letter head is cheap, so it makes the first pass."""
        found = [(n, words) for n, words in dict.fromkeys(edits(best, self._unit_types)) if words not in known]
        if not found:
            return {}
        trail = letters.trail(best)
        shared = [len(spell(best[:n])) for n, _ in found]
        starts = Paths(*(np.concatenate([getattr(trail[size], part) for size in shared]) for part in Paths.__slots__))
        rest = [spell(words)[size:] for (_, words), size in zip(found, shared, strict=True)]
        early = letters.extend(starts, [spelling[:16] for spelling in rest])
        own = [float(trail[min(size + 16, len(trail) - 1)].so_far()[0]) for size in shared]
        alive = np.flatnonzero(early.so_far() > np.array(own) - _HOPELESS)
        fits = letters.extend(early.take(alive), [rest[n][16:] for n in alive]).finished().tolist()
        floor = float(trail[-1].finished()[0]) - _HOPELESS
        rough = {
            words: search.total(0, fit, self._language.sentence(words), len(words))
            for fit, words in zip(fits, (found[n][1] for n in alive), strict=True)
            if fit > floor
        }
        chosen = sorted(rough, key=lambda words: -rough[words])[:_RESCORED]
        if not chosen:
            return {}
        return {w: rough[w] + score for w, score in zip(chosen, self._network.likelihoods(chosen, heard), strict=True)}

    def _second_opinions(self, audio: Audio, texts: dict[Words, float]) -> dict[Words, float]:
        """Average the leaders' scores over three speeds."""
        ranked = sorted(texts, key=lambda words: -texts[words])
        leaders = [words for words in ranked[:_LEADERS] if texts[words] > texts[ranked[0]] - _IN_REACH]
        if len(leaders) == 1:
            return texts
        sums = np.array([texts[words] for words in leaders])
        for letters, heard in self._other_speeds(audio):
            scores = zip(leaders, self._network.likelihoods(leaders, heard), letters.fit(leaders).tolist(), strict=True)
            sums += [search.total(decoder, fit, self._language.sentence(w), len(w)) for w, decoder, fit in scores]
        means = dict(zip(leaders, (sums / (1 + len(_SPEEDS))).tolist(), strict=True))
        shift = means[ranked[0]] - texts[ranked[0]]
        return {words: means.get(words, score + shift) for words, score in texts.items()}

    def _weigh_rivals(
        self, audio: Audio, texts: dict[Words, float], letters: Letters, heard: Cache
    ) -> dict[Words, float]:
        tried = set()
        for second_opinions in (False, True, False):  # an edit may take the lead, and then its own edits are the rivals
            if (best := _best(texts)) not in tried:
                tried.add(best)
                texts = texts | self._near(best, texts, letters, heard)
            texts = self._second_opinions(audio, texts) if second_opinions else texts
        return texts

    def hear(self, audio: Audio) -> Hearing:
        letters, heard = self._network.encode(audio)
        if not letters.greedy():
            return Hearing("")
        texts = self._search.run(letters, heard)
        if any(_WORTH_WEIGHING.intersection(self._grammar.read(" ".join(words)).topics) for words in list(texts)[:2]):
            texts = self._weigh_rivals(audio, texts, letters, heard)
        best = _best(texts)
        spans = letters.align(best)
        rivals = [Rival(_punctuated(w, best, spans), texts[best] - s) for w, s in texts.items() if w != best]
        misfit = 0.0
        for n, (word, span) in enumerate(zip(best, spans, strict=True)):
            if word not in self._names:
                misfit = max(misfit, span.cost)
            elif span.cost > _NAME_MISFIT * len(
                word
            ):  # the grammar offers the roster's names, so each must earn its place
                misfit = max(misfit, span.cost)
                rivals.append(Rival(_punctuated(best[:n] + best[n + 1 :], best, spans), 0))
        return Hearing(
            _punctuated(best, best, spans),
            tuple(sorted(rivals, key=lambda rival: rival.margin)),
            misfit,
            self._mayday(audio, letters),
        )
