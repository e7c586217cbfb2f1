"""The mayday detector. The letter head and the decoder each vote, and the grammar has no say."""

import math
from dataclasses import dataclass
from statistics import fmean

from parvoice._recognition.decoding.encoded_audio import EncodedAudio
from parvoice._recognition.decoding.evidence import Words
from parvoice._recognition.decoding.network import Network

_SPELLINGS = ("mayday", "may day")
_TWICE = tuple(f"{spelling} {spelling}" for spelling in _SPELLINGS)
_EVEN_ODDS_ONCE, _EVEN_ODDS_TWICE = 1.5, 12.0  # the letter head's misfit, in nats
_DECODER_EVEN_ODDS = 2.0  # nats
_ALONE = 2.0  # how much further ahead one vote must be to win without the other
_IN_DOUBT = (0.03, 0.9)


@dataclass(frozen=True, slots=True)
class Votes:
    """Nats in favour of the word. At 0, the odds are even."""

    letters: float
    decoder: float

    @property
    def lead(self) -> float:
        return max(fmean((self.letters, self.decoder)), self.letters - _ALONE, self.decoder - _ALONE)


def _letters_vote(sound: EncodedAudio) -> float:
    """Said twice running, the word is recognised through far more damage than said once."""
    once, twice = sound.letters.spot(_SPELLINGS), sound.letters.spot(_TWICE)
    return max(once + _EVEN_ODDS_ONCE, (twice + _EVEN_ODDS_TWICE) / 2)


def _decoder_vote(network: Network, sound: EncodedAudio, transcript: Words) -> float:
    """The odds that the decoder gives the word, at the place in the transcript where it is likeliest."""
    log_chance = min(network.likeliest_place("mayday", transcript, sound.heard), -1e-4)
    return log_chance - math.log(-math.expm1(log_chance)) + _DECODER_EVEN_ODDS


def votes(network: Network, sound: EncodedAudio, transcript: Words) -> Votes:
    return Votes(_letters_vote(sound), _decoder_vote(network, sound, transcript))


def _chance(lead: float) -> float:
    return 1 / (1 + math.exp(min(-lead / 2, 50)))


def with_bias(chance: float, bias: float) -> float:
    """The chance, had the lead been `bias` nats greater."""
    odds = chance * math.exp(bias / 2)
    return odds / (odds + 1 - chance)


def mayday_chance(network: Network, sound: EncodedAudio, transcript: Words, bias: float) -> float:
    """From 0 to 1. With no transcript, the decoder votes only on the first word."""
    leads = [votes(network, sound, transcript).lead]
    if _IN_DOUBT[0] < _chance(leads[0] + bias) < _IN_DOUBT[1]:
        leads += [votes(network, other, transcript).lead for other in sound.other_speeds]
    return _chance(fmean(leads) + bias)
