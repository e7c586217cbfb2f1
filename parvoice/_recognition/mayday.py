"""The mayday detector. It reads the letter head alone, so neither the decoder nor the grammar can hide the word."""

import math
from collections.abc import Sequence
from statistics import fmean

from parvoice._recognition.letters import Letters

_SPELLINGS = ("mayday", "may day")
_TWICE = tuple(f"{spelling} {spelling}" for spelling in _SPELLINGS)
_EVEN_ODDS_ONCE, _EVEN_ODDS_TWICE = 1.5, 12.0  # misfit, in nats


def _lead(letters: Letters) -> float:
    """Said twice running, the word is recognised through far more damage than said once."""
    return max(letters.spot(_SPELLINGS) + _EVEN_ODDS_ONCE, (letters.spot(_TWICE) + _EVEN_ODDS_TWICE) / 2)


def mayday_chance(hearings: Sequence[Letters]) -> float:
    """From 0 to 1, over one or more hearings of the same audio."""
    return 1 / (1 + math.exp(min(-fmean(map(_lead, hearings)) / 2, 50)))
