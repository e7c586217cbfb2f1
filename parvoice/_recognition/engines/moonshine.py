"""The default recogniser: Moonshine tiny, adapted to radio."""

from functools import lru_cache
from pathlib import Path

from parvoice._audio.transmission import Audio
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import lexicon_of, read_by_grammar
from parvoice._recognition.decoding.calibration import load_calibration
from parvoice._recognition.decoding.ctc_scores import Span
from parvoice._recognition.decoding.encoded_audio import EncodedAudio
from parvoice._recognition.decoding.evidence import REPLY, TRANSCRIPT, WITHOUT_GRAMMAR, Texts, Words
from parvoice._recognition.decoding.language import LanguageModel
from parvoice._recognition.decoding.network import SHIPPED, Network
from parvoice._recognition.decoding.pauses import pauses_in, punctuated
from parvoice._recognition.decoding.search import BeamSearch
from parvoice._recognition.hearing import Hearing, Rival
from parvoice._recognition.verifying.mayday import mayday_chance
from parvoice._recognition.verifying.meaning import PAR_TALK
from parvoice._recognition.verifying.reply_check import ReplyCheck

_NAME_MISFIT = 2.0  # nats for each letter, as names are not spelt as they sound


class Moonshine:
    def __init__(self, grammar: Grammar, folder: Path | None = None) -> None:
        self._network = Network(folder or SHIPPED)
        self.calibration = load_calibration(folder or SHIPPED)
        self.use(grammar)

    def use(self, grammar: Grammar) -> None:
        self._lexicon = lexicon_of(grammar)
        self._read = lru_cache(256)(lambda words: read_by_grammar(grammar, " ".join(words)))
        language = LanguageModel(self._lexicon)
        self._search = BeamSearch(self._network, language)
        self._check = ReplyCheck(self._network, language, self._lexicon, self._read)

    def mayday(self, audio: Audio) -> float:
        return mayday_chance(self._network, EncodedAudio(self._network, audio), (), self.calibration.mayday_bias)

    def hear(self, audio: Audio) -> Hearing:
        sound = EncodedAudio(self._network, audio)
        if not sound.letters.greedy():  # the decoder would make words of a siren or a horn
            return Hearing("", mayday=mayday_chance(self._network, sound, (), self.calibration.mayday_bias))
        found = self._search.run(sound.letters, sound.heard)
        transcript = TRANSCRIPT.ranked(found)[0]
        best, texts = self._check.run(sound, found)
        spans = sound.letters.align(best)
        pauses = pauses_in(best, spans)
        unclear_names = [n for n, word in enumerate(best) if self._is_unclear_name(word, spans[n])]
        explained = (n for n, word in enumerate(best) if word not in self._lexicon.names or n in unclear_names)
        rivals = self._rivals(best, texts, pauses)
        # The grammar offers the roster's names, so each must earn its place.
        rivals += [Rival(punctuated(best[:n] + best[n + 1 :], best, pauses), 0) for n in unclear_names]
        return Hearing(
            text=punctuated(best, best, pauses),
            rivals=tuple(sorted(rivals, key=lambda rival: rival.margin)),
            misfit=max((spans[n].cost for n in explained), default=0),
            mayday=mayday_chance(self._network, sound, best, self.calibration.mayday_bias),
            ctc_entropy=sound.letters.ctc_entropy,
            transcript=None if transcript == best else punctuated(transcript, best, pauses),
            extra_margin=self.calibration.extra_margin,
        )

    def _is_unclear_name(self, word: str, span: Span) -> bool:
        return word in self._lexicon.names and span.cost > _NAME_MISFIT * len(word)

    def _rivals(self, best: Words, texts: Texts, pauses: set[int]) -> list[Rival]:
        """Only PAR talk is measured by the grammar's weights, which would bring a reply near to anything."""
        weights = TRANSCRIPT if PAR_TALK.isdisjoint(self._read(best).topics) else REPLY
        others = (words for words in texts if words != best)
        return [
            Rival(
                punctuated(words, best, pauses),
                margin=weights.margin(texts, best, words),
                by_sound=WITHOUT_GRAMMAR.margin(texts, best, words),
            )
            for words in others
        ]
