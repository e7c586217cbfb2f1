"""The chance of each wording of a transmission, from both ears' scores.

Wordings that mean the same add up, so doubt about a harmless word costs nothing. One more outcome, that the true
wording is not among them, grows with the signs that the audio is poor or is not explained.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from math import log
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy.special import softmax

from parvoice._grammar.doubt_registry import is_garbled, is_hedged
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import lexicon_of, read_by_grammar
from parvoice._grammar.reading import Alternative, Reading
from parvoice._grammar.topic import Kind, Topic
from parvoice._recognition.decoding.calibration import Fit, OfUnlisted, OfWording
from parvoice._recognition.decoding.pauses import unpunctuated
from parvoice._recognition.hearing import Hearing
from parvoice._recognition.verifying.meaning import Meaning, meaning_of
from parvoice._recognition.verifying.rivals import answer_in

_MOST_MISFIT = 30.0  # nats: beyond this a sound is simply unexplained
_LEAST_DOUBT = 0.02  # nats a word: a decoder that is surer than this is no more often right
_NEGLIGIBLE = 0.001
Array = NDArray[np.float64]
_Sign = TypeVar("_Sign")


@dataclass(frozen=True, slots=True)
class ScoredWording:
    reading: Reading  # by the grammar alone
    meaning: Meaning | None
    signs: dict[OfWording, float]


@dataclass(frozen=True, slots=True)
class Signs:
    """All that the chances are worked out from."""

    wordings: list[ScoredWording]
    unlisted: dict[OfUnlisted, float]


def _is_a_plain_reply(reading: Reading) -> bool:
    return reading.sure and reading.kind == Kind.PAR_REPORT and bool(reading.unit or reading.units)


def _of_its_reading(reading: Reading, crews: Mapping[str, int]) -> dict[OfWording, float]:
    """How like it is to what people say. Nothing here favours the crew's full count over a short one."""
    crew = crews.get(reading.unit or "")
    return {
        "plain_reply": _is_a_plain_reply(reading),
        "garbled": is_garbled(reading),
        "hedged": is_hedged(reading),
        "nobodys_reply": reading.kind == Kind.PAR_REPORT and not (reading.unit or reading.units),
        "far_too_many": bool(crew and reading.count and reading.count > crew + 1),
    }


def decoder_doubt(log_probability: float, steps: int) -> float:
    return log(_LEAST_DOUBT - min(log_probability, 0) / steps)


def signs_in(hearing: Hearing, check: Hearing | None, grammar: Grammar) -> Signs:
    crews, wordings = lexicon_of(grammar).crews, []
    for text, evidence in hearing.wordings.items():
        reading, words = read_by_grammar(grammar, text), unpunctuated(text)
        meaning = meaning_of(reading, crews)
        signs: dict[OfWording, float] = {
            "decoder": evidence.decoder,
            "letters": evidence.letters,
            "grammar": evidence.grammar,
            "words": len(words),
            "pars": words.count("par"),  # the decoders met it far more often in training than a radio says it
            "stranger": Topic.UNKNOWN_UNIT in reading.topics,
            "no_meaning": meaning is None,
            **_of_its_reading(reading, crews),
        }
        if check:
            signs |= {"check_decoder": check.wordings[text].decoder, "check_letters": check.wordings[text].letters}
        wordings.append(ScoredWording(reading, meaning, signs))
    written = next(wording for wording in wordings if wording.reading.text == hearing.text)
    own = written.meaning
    is_a_units_reply = own is not None and bool(own.units) and Kind.PAR_REPORT in own.claim
    scores, steps = hearing.wordings[hearing.text], len(unpunctuated(hearing.text)) + 1  # the end is scored too
    unlisted: dict[OfUnlisted, float] = {
        "base": 1,
        "no_meaning": own is None,
        "bare_answer": own is None and bool(answer_in(unpunctuated(hearing.text))),
        "units_reply": is_a_units_reply,
        "plain_reply": _is_a_plain_reply(written.reading),
        "reply_grammar": is_a_units_reply * scores.grammar / steps,  # an oddly worded reply is often a garble
        "decoder_doubt": decoder_doubt(scores.decoder, steps),
        "ctc_entropy": hearing.ctc_entropy or 0,
        "misfit": min(hearing.misfit or 0, _MOST_MISFIT),
        "last_misfit": min(hearing.last_misfit or 0, _MOST_MISFIT),
    }
    if check:
        checked = meaning_of(read_by_grammar(grammar, check.text), crews)
        unlisted |= {"check_ctc_entropy": check.ctc_entropy or 0, "check_differs": own != checked}
    return Signs(wordings, unlisted)


def weighed(signs: Mapping[_Sign, float], weights: Mapping[_Sign, float]) -> float:
    return sum(weight * signs.get(name, 0) for name, weight in weights.items())


def log_odds(wordings: Array, unlisted: Array, ctc_entropy: Array, softening: float) -> Array:
    """Of each wording against the best, and last of the unlisted one. The leading axes may run over many clips."""
    behind = (wordings - wordings.max(axis=-1, keepdims=True)) * np.exp(-softening * ctc_entropy)[..., None]
    return np.concatenate([behind, unlisted[..., None]], axis=-1)


class Chances:
    def __init__(self, signs: Signs, fit: Fit) -> None:
        self._wordings, self._means_nothing = signs.wordings, signs.unlisted["no_meaning"]
        totals = np.array([weighed(wording.signs, fit.wording) for wording in signs.wordings])
        unlisted, ctc_entropy = np.array(weighed(signs.unlisted, fit.unlisted)), np.array(signs.unlisted["ctc_entropy"])
        self._log_odds = log_odds(totals, unlisted, ctc_entropy, fit.softening)
        self.unlisted = float(softmax(self._log_odds)[-1])

    def that(self, holds: Callable[[ScoredWording], bool], handicap: float = 0) -> float:
        """The chance that the true wording is one of which this holds, if the others were so many nats likelier."""
        is_held = np.array([holds(wording) for wording in self._wordings])
        return float(softmax(self._log_odds + np.append(~is_held * handicap, 0))[:-1] @ is_held)

    def of(self, meaning: Meaning | None, handicap: float = 0) -> float:
        return self.that(lambda wording: wording.meaning == meaning, handicap)

    def alternatives(self, meaning: Meaning | None, handicap: float) -> tuple[Alternative, ...]:
        """Likeliest first, with each that does not have this meaning made so many nats likelier."""
        differs = np.array([*(wording.meaning != meaning for wording in self._wordings), True])
        chances = softmax(self._log_odds + differs * handicap)[:-1]
        order = np.argsort(-chances, kind="stable")
        found = (Alternative(self._wordings[n].reading.text, float(chances[n])) for n in order)
        return tuple(each for each in found if each.chance >= _NEGLIGIBLE)

    def likeliest(self, holds: Callable[[ScoredWording], bool]) -> ScoredWording | None:
        order = np.argsort(-self._log_odds[:-1], kind="stable")
        return next((self._wordings[n] for n in order if holds(self._wordings[n])), None)

    def likeliest_meaning(self) -> Meaning | None:
        """Words that mean nothing stand. The fit counts their chance with the unlisted one's, so it undersells them."""
        if self._means_nothing:
            return None
        return max(dict.fromkeys(wording.meaning for wording in self._wordings), key=self.of)
