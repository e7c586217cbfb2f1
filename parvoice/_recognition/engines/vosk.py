"""The Vosk recogniser: one pass held to the grammar, cross-checked by one that is free."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from parvoice._audio.transmission import RATE, Audio
from parvoice._errors import ParvoiceError, cause, warn
from parvoice._grammar.effects import ALARMS
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import lexicon_of, read_by_grammar
from parvoice._grammar.text.callsigns import key_of
from parvoice._grammar.text.words import ONES, spoken_words
from parvoice._recognition.decoding.calibration import Calibration, Fit
from parvoice._recognition.decoding.evidence import Evidence
from parvoice._recognition.engines import vosk_models
from parvoice._recognition.hearing import Hearing

UNKNOWN = "[unk]"
_ESSENTIAL = ("par", "command", "negative", "no", "not", "missing", "accounted", *ONES[1:10])
_SENTENCES = 3000
_PAUSE_S = 0.25
# Nothing was fitted, as Vosk gives no scores. Its passes weigh the same, and a word that it cannot place is a misfit.
CALIBRATION = Calibration(
    extra_margin=0,
    fit=Fit(
        wording={"decoder": 1},
        softening=0,
        unlisted={"base": -10, "misfit": 12},
        mayday={"base": 0, "detector": 1, "written": 0.5},
    ),
)


class VoskModel:
    """The library itself, for a model in any language."""

    def __init__(self, folder: Path) -> None:
        vosk_models.check(folder)
        try:
            import vosk

            vosk.SetLogLevel(-1)
            self._vosk, self._model = vosk, vosk.Model(str(folder))
        except OSError as error:
            raise ParvoiceError(f"Vosk cannot load ({cause(error)}); on Debian, install libatomic1") from error
        except Exception as error:  # Vosk raises a bare Exception
            raise ParvoiceError(f"{folder}: Vosk could not load this model; it may be damaged") from error

    def lacks(self, words: Iterable[str]) -> list[str]:
        return sorted(word for word in set(words) if self._model.vosk_model_find_word(word) < 0)

    def transcribe(self, audio: Audio, phrases: list[str] | None = None) -> str:
        """With a comma at each pause. Every word of the phrases must be in the model."""
        grammar = [json.dumps(phrases, ensure_ascii=False)] if phrases else []
        recogniser = self._vosk.KaldiRecognizer(self._model, RATE, *grammar)  # a used one leaks, or aborts
        recogniser.SetWords(True)
        samples = (audio * (0.7 * 32767 / (np.abs(audio).max(initial=0) + 1e-9))).astype("<i2")
        words: list[dict[str, Any]] = []
        for at in range(0, len(samples), RATE // 4):
            if recogniser.AcceptWaveform(samples[at : at + RATE // 4].tobytes()):
                words += json.loads(recogniser.Result()).get("result", [])
        words += json.loads(recogniser.FinalResult()).get("result", [])
        starts = [word["start"] for word in words[1:]] + [0]
        return " ".join(
            word["word"] + "," * (start - word["end"] > _PAUSE_S) for word, start in zip(words, starts, strict=False)
        )


def _bad_news_in(text: str, grammar: Grammar) -> frozenset[str]:
    return frozenset(ALARMS.intersection(read_by_grammar(grammar, text).topics))


def cross_checked(held: str, free: str, grammar: Grammar) -> Hearing:
    """Vosk's confidences mean little under a grammar, so the free pass stands as a rival of equal weight.

    It leads if it alone has bad news, which then alarms.
    """
    votes = sum("mayday" in text.replace("may day", "mayday") for text in (held, free))
    text = held.replace(UNKNOWN, "inaudible")
    if _bad_news_in(free, grammar) > _bad_news_in(text, grammar):
        text, free = free, text
    wordings = dict.fromkeys((text, free), Evidence(0, 0, 0))
    return Hearing(text, wordings, misfit=UNKNOWN in held, last_misfit=0, ctc_entropy=0, mayday=votes / 2)


def sentences_for(grammar: Grammar) -> list[str]:
    """A sample of the grammar, and then each word that the sample lacks, as Vosk hears no word that is not listed."""
    lexicon = lexicon_of(grammar)
    sample = list(lexicon.sentences(_SENTENCES))
    left_out = (lexicon.words | lexicon.names).difference(*sample)
    return [" ".join(words) for words in sample] + sorted(left_out)


class Vosk:
    calibration = CALIBRATION

    def __init__(self, grammar: Grammar, folder: Path | None = None) -> None:
        self._folder = folder or vosk_models.english()
        self._model = VoskModel(self._folder)
        if lacking := self._model.lacks([UNKNOWN, *_ESSENTIAL]):
            raise ParvoiceError(
                f"{self._folder}: this model is not suitable: it lacks the words {', '.join(lacking[:6])}"
            )
        self.use(grammar)

    def use(self, grammar: Grammar) -> None:
        self._grammar, lexicon = grammar, lexicon_of(grammar)
        for unit in lexicon.roster:
            gaps = [self._model.lacks(spoken_words(name)) for name in unit.names if key_of(name)]
            if all(gaps):
                raise ParvoiceError(
                    f"{self._folder}: this model lacks the word '{gaps[0][0]}'; give {unit.id} another name"
                )
        spoken = sentences_for(grammar)
        if self._model.lacks(["mayday"]):
            spoken = [sentence.replace("mayday", "may day") for sentence in spoken]
        # Vosk would drop these words, and join their neighbours.
        lacking = set(self._model.lacks(" ".join(spoken).split()))
        if names := sorted(lacking & lexicon.names):
            warn(f"{self._folder}: this model cannot hear the names {', '.join(names)}")
        self._phrases = [s for s in spoken if lacking.isdisjoint(s.split())] + [UNKNOWN] * (_SENTENCES // 10)

    def hear(self, audio: Audio) -> Hearing:
        return cross_checked(self._model.transcribe(audio, self._phrases), self._model.transcribe(audio), self._grammar)

    def mayday(self, audio: Audio) -> float:
        return float("mayday" in self._model.transcribe(audio).replace("may day", "mayday"))
