"""The reply check: a closer look, led by the grammar, at a transmission that may be a reply.

It finds a reply that the transcript misspelt, and it scores every small change of wording that would
alter a reply's meaning, so that the judge knows how near each one is.
"""

from collections.abc import Callable, Iterable
from dataclasses import astuple
from itertools import pairwise

import numpy as np

from parvoice._grammar.lexicon import Lexicon
from parvoice._grammar.reading import Reading
from parvoice._grammar.text.words import NUMBER_WORDS
from parvoice._grammar.topic import Kind, Topic
from parvoice._recognition.decoding.ctc_scores import Paths, spell
from parvoice._recognition.decoding.encoded_audio import EncodedAudio
from parvoice._recognition.decoding.evidence import REPLY, TRANSCRIPT, WITHOUT_DECODER, Evidence, Texts, Words
from parvoice._recognition.decoding.language import LanguageModel
from parvoice._recognition.decoding.network import Network
from parvoice._recognition.verifying.meaning import PAR_TALK, meaning_of, needs_strict_proof
from parvoice._recognition.verifying.rivals import (
    Edit,
    call_sign_repairs,
    edits,
    other_answers,
    rewordings,
    swaps_teen_and_ty,
)

# Tried beside the roster's own, as a stranger may be of a type that sounds like one of those.
_COMMON_TYPES = frozenset({"engine", "entry", "ladder", "truck", "tower", "rescue", "medic", "quad"})
# Nats by which the grammar's wording may be behind the transcript, and still take its place.
MAX_OVERRIDE_NATS_WITH_UNIT, MAX_OVERRIDE_NATS_WITHOUT_UNIT = 10.0, 2.0
MAX_ENTROPY_TO_OVERRIDE = 1.6  # beyond this, half of the replies so found are wrong, so only a negative is worth it
_EDITS, _REWORDINGS, _REPAIRS, _ANSWERS = 11, 3, 6, 4  # how many of each go on to the decoder
_KEPT_FOR_PAR = 4  # the places that edits of a doubtful call sign may not take from edits of "par"
_HOPELESS = 22.0  # nats behind on the letter head alone
_FIRST_LETTERS = 16  # most edits are hopeless after so many
_LEADERS, _IN_REACH = 8, 13.0


def likeliest_edits(best: Words, ranked: list[Words], most: int) -> list[Words]:
    without_par = [words for words in ranked if words.count("par") < best.count("par")]
    teen_or_ty = [words for words in ranked if swaps_teen_and_ty(" ".join(best), " ".join(words))]
    return list(dict.fromkeys([*teen_or_ty[:1], *without_par[:_KEPT_FOR_PAR], *ranked]))[:most]


class ReplyCheck:
    def __init__(
        self, network: Network, language: LanguageModel, lexicon: Lexicon, read: Callable[[Words], Reading]
    ) -> None:
        self._network, self._language, self._lexicon, self._read = network, language, lexicon, read
        self._unit_types = sorted(lexicon.unit_types | _COMMON_TYPES)

    def run(self, sound: EncodedAudio, texts: Texts) -> tuple[Words, Texts]:
        """The wording to go on with, and all that were scored. `texts` are the search's."""
        best = self._leader(sound, texts)
        if self._lacks_a_unit(best) and sound.letters.ctc_entropy <= MAX_ENTROPY_TO_OVERRIDE:
            texts = texts | self._scored(sound, best, call_sign_repairs(best, self._unit_types), _REPAIRS, texts)
            best = self._leader(sound, texts)
        if not self._is_good_news(best):
            return best, texts | self._scored(sound, best, other_answers(best, self._unit_types), _ANSWERS, texts)
        texts = texts | self._near(sound, best, texts)
        leader = self._leader(sound, texts)
        if sound.has_other_speeds and self._is_contested(leader, texts):
            texts = texts | self._second_opinions(sound, texts)
            leader = self._leader(sound, texts)
        if leader == best or not self._is_good_news(leader):
            return leader, texts
        texts = texts | self._near(sound, leader, texts)  # an edit took the lead, so its own edits are the rivals
        return self._leader(sound, texts), texts

    def _lacks_a_unit(self, words: Words) -> bool:
        """It may be a reply, but no call sign came through whole."""
        is_named = any(kind in self._unit_types and number in NUMBER_WORDS for kind, number in pairwise(words))
        return not is_named and ("par" in words or self._is_par_talk(words))

    def _is_good_news(self, words: Words) -> bool:
        reading = self._read(words)
        return needs_strict_proof(reading) or Topic.UNKNOWN_UNIT in reading.topics

    def _is_par_talk(self, words: Words) -> bool:
        return not PAR_TALK.isdisjoint(self._read(words).topics)

    def _leader(self, sound: EncodedAudio, texts: Texts) -> Words:
        """The grammar's choice if that is PAR talk which the sound bears out, and otherwise the transcript."""
        transcript = TRANSCRIPT.ranked(texts)[0]
        for words in REPLY.ranked(texts):
            if self._is_borne_out(words, TRANSCRIPT.margin(texts, transcript, words), sound.letters.ctc_entropy):
                return words if self._is_par_talk(words) or self._is_par_talk(transcript) else transcript
        return transcript

    def _is_borne_out(self, words: Words, behind: float, ctc_entropy: float) -> bool:
        """On a poor channel a bare "PAR" is near to almost anything. A call sign as well seldom is."""
        if behind < MAX_OVERRIDE_NATS_WITHOUT_UNIT:
            return True
        if behind >= MAX_OVERRIDE_NATS_WITH_UNIT:
            return False
        reading = self._read(words)
        if ctc_entropy > MAX_ENTROPY_TO_OVERRIDE:
            return reading.kind == Kind.PAR_NEGATIVE and bool(reading.unit)
        return bool(reading.unit or reading.units or reading.call_sign)

    def _is_contested(self, best: Words, texts: Texts) -> bool:
        near = (words for words in texts if REPLY.margin(texts, best, words) < _IN_REACH)
        return len({meaning_of(self._read(words), self._lexicon.crews) for words in near}) > 1

    def _near(self, sound: EncodedAudio, best: Words, known: Texts) -> Texts:
        near = self._scored(sound, best, edits(best, self._unit_types), _EDITS, known)
        return near | self._scored(sound, best, rewordings(best, self._unit_types), _REWORDINGS, known)

    def _scored(self, sound: EncodedAudio, best: Words, tried: Iterable[Edit], most: int, known: Texts) -> Texts:
        """Score the likeliest edits of the best text. The letter head is cheap, so it makes the first pass."""
        letters = sound.letters
        found = [(n, words) for n, words in dict.fromkeys(tried) if words not in known]
        if not found:
            return {}
        trail = letters.trail(best)
        shared = [len(spell(best[:n])) for n, _ in found]
        starts = Paths.joined([trail[size] for size in shared])
        rest = [spell(words)[size:] for (_, words), size in zip(found, shared, strict=True)]
        early = letters.extend(starts, [spelling[:_FIRST_LETTERS] for spelling in rest])
        own = [float(trail[min(size + _FIRST_LETTERS, len(trail) - 1)].so_far()[0]) for size in shared]
        alive = np.flatnonzero(early.so_far() > np.array(own) - _HOPELESS)
        fits = letters.extend(early.take(alive), [rest[n][_FIRST_LETTERS:] for n in alive]).finished().tolist()
        floor = float(trail[-1].finished()[0]) - _HOPELESS
        rough = {
            words: Evidence(0, fit, self._language.sentence(words))
            for fit, words in zip(fits, (found[n][1] for n in alive), strict=True)
            if fit > floor
        }
        chosen = likeliest_edits(best, WITHOUT_DECODER.ranked(rough), most)
        decoded = zip(chosen, self._network.likelihoods(chosen, sound.heard), strict=True)
        return {words: Evidence(score, rough[words].letters, rough[words].grammar) for words, score in decoded}

    def _second_opinions(self, sound: EncodedAudio, texts: Texts) -> Texts:
        """The leaders' evidence, averaged over three speeds. A fluke rarely survives all three."""
        ranked = REPLY.ranked(texts)
        leaders = [words for words in ranked[:_LEADERS] if REPLY.margin(texts, ranked[0], words) < _IN_REACH]
        first = np.array([astuple(texts[words]) for words in leaders])
        opinions = [first]
        for other in sound.other_speeds:
            decoder, letters = self._network.likelihoods(leaders, other.heard), other.letters.fit(leaders)
            opinions.append(np.stack([np.array(decoder), letters, first[:, 2]], axis=1))
        means = np.mean(opinions, axis=0)
        means += first[0] - means[0]  # keeps the leaders comparable with the texts that were scored only once
        return {words: Evidence(*mean) for words, mean in zip(leaders, means.tolist(), strict=True)}
