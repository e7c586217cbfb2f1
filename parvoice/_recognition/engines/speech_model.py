"""An ear that has a decoder and a letter head, as the small one and the large one both have."""

from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from parvoice._audio.transmission import Audio
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import lexicon_of, read_by_grammar
from parvoice._recognition.decoding.calibration import load_calibration
from parvoice._recognition.decoding.ctc_scores import Span
from parvoice._recognition.decoding.encoded_audio import EncodedAudio
from parvoice._recognition.decoding.evidence import TRANSCRIPT, Evidence, Texts, Words
from parvoice._recognition.decoding.language import LanguageModel
from parvoice._recognition.decoding.network import SHIPPED, Network
from parvoice._recognition.decoding.pauses import pauses_in, punctuated, unpunctuated
from parvoice._recognition.decoding.search import BeamSearch
from parvoice._recognition.hearing import Hearing
from parvoice._recognition.verifying.mayday import mayday_chance
from parvoice._recognition.verifying.reply_check import ReplyCheck

_NAME_MISFIT = 2.0  # nats for each letter, as names are not spelt as they sound


def _words(text: str) -> Words:
    return tuple(unpunctuated(text))


class SpeechModel:
    def __init__(self, grammar: Grammar, network: Network, folder: Path) -> None:
        self._network, self.calibration = network, load_calibration(folder)
        self.use(grammar)

    def use(self, grammar: Grammar) -> None:
        self._lexicon = lexicon_of(grammar)
        self._language = LanguageModel(self._lexicon)
        read = lru_cache(256)(lambda words: read_by_grammar(grammar, " ".join(words)))
        self._search = BeamSearch(self._network, self._language)
        self._check = ReplyCheck(self._network, self._language, self._lexicon, read)

    def mayday(self, audio: Audio) -> float:
        return mayday_chance(self._network, EncodedAudio(self._network, audio), (), self.calibration.mayday_bias)

    def scored(self, sound: EncodedAudio, texts: Collection[Words]) -> Texts:
        listed = list(texts)
        scores = zip(self._network.likelihoods(listed, sound.heard), sound.letters.fit(listed).tolist(), strict=True)
        return {
            words: Evidence(*own, self._language.sentence(words)) for words, own in zip(listed, scores, strict=True)
        }

    def hear(self, audio: Audio, suggested: Collection[str] = ()) -> Hearing:
        """`suggested` are another ear's texts, which are weighed beside its own."""
        sound = EncodedAudio(self._network, audio)
        is_speech = bool(sound.letters.greedy())  # the decoder would make words of a siren or a horn
        found = self._search.run(sound.letters, sound.heard) if is_speech else self.scored(sound, [()])
        found |= self.scored(sound, [words for words in map(_words, suggested) if words not in found])
        transcript = TRANSCRIPT.ranked(found)[0]
        best, texts = self._check.run(sound, found)
        spans = sound.letters.align(best)
        pauses = pauses_in(best, spans) | self._network.commas(best, sound.heard)
        unclear = frozenset(word for word, span in zip(best, spans, strict=True) if self._is_unclear_name(word, span))
        clear_names = self._lexicon.names - unclear
        misfits = [0 if word in clear_names else span.cost for word, span in zip(best, spans, strict=True)] or [0]
        return Hearing(
            text=punctuated(best, best, pauses),
            wordings={punctuated(words, best, pauses): evidence for words, evidence in texts.items()},
            misfit=max(misfits),
            last_misfit=misfits[-1],
            ctc_entropy=sound.letters.ctc_entropy,
            mayday=mayday_chance(self._network, sound, best, self.calibration.mayday_bias),
            transcript=None if transcript == best else punctuated(transcript, best, pauses),
            unclear_words=unclear,
        )

    def check(self, audio: Audio, own: Hearing, other: Hearing) -> Hearing:
        """Its own hearing of the audio, with its scores for the other ear's wordings in place of its own wordings."""
        scores = self.scored(EncodedAudio(self._network, audio), dict.fromkeys(map(_words, other.wordings)))
        return replace(own, wordings={text: scores[_words(text)] for text in other.wordings})

    def _is_unclear_name(self, word: str, span: Span) -> bool:
        return word in self._lexicon.names and span.cost > _NAME_MISFIT * len(word)


class Moonshine(SpeechModel):
    """The small ear: Moonshine tiny, adapted to radio."""

    def __init__(self, grammar: Grammar, folder: Path | None = None) -> None:
        super().__init__(grammar, Network(folder or SHIPPED), folder or SHIPPED)
