"""The air horn, and the console's chime."""

from pathlib import Path

import numpy as np
from pydantic import Field

from parvoice import _shipped
from parvoice._audio.transmission import RATE, Audio
from parvoice._errors import ParvoiceError, shown
from parvoice._text.settings import Strict, as_key, read_settings

_REEDS_HZ = (311, 392, 466)  # the trumpets of a three-chime horn; all lie inside a radio's passband


class Pattern(Strict):
    rounds: int = Field(ge=1, le=10)
    sound_seconds: float = Field(ge=0.2, le=60)
    silence_seconds: float = Field(ge=0, le=60)
    blast_seconds: float = Field(ge=0.2, le=60)
    gap_seconds: float = Field(ge=0, le=60)


class _Signals(Strict):
    patterns: dict[str, Pattern]


def load_pattern(name: str = "distress", path: Path | None = None) -> Pattern:
    path = path or _shipped.AUDIO / "signals.yaml"
    patterns = read_settings(path).checked(_Signals).patterns
    if as_key(name) not in patterns:
        raise ParvoiceError(f"{path}: no pattern {shown(name)}; it has {', '.join(patterns)}")
    return patterns[as_key(name)]


def _blast(samples: int) -> Audio:
    """Reeds rich in harmonics, which rise to pitch as the air arrives, through a bell that favours 1 to 2 kHz."""
    from scipy import signal

    t = np.arange(samples) / RATE
    turns = 2 * np.pi * np.cumsum(1 - 0.03 * np.exp(-t / 0.02)) / RATE
    reeds = sum(np.sin(n * hertz * turns + n * n) / n**0.7 for hertz in _REEDS_HZ for n in range(1, 3000 // hertz + 1))
    bell = signal.lfilter(*signal.iirpeak(1400, 1, RATE), reeds)
    sound = signal.sosfilt(signal.butter(4, (280, 3000), "bandpass", fs=RATE, output="sos"), reeds + 1.5 * bell)
    sound *= np.minimum(1, np.minimum(t / 0.02, t[::-1] / 0.04))
    return (0.9 * sound / np.abs(sound).max()).astype(np.float32)


def horn(pattern: Pattern) -> Audio:
    length, gap = round(pattern.sound_seconds * RATE), round(pattern.gap_seconds * RATE)
    blasts = max(1, int((pattern.sound_seconds + pattern.gap_seconds) / (pattern.blast_seconds + pattern.gap_seconds)))
    blast, one_round = _blast((length - gap * (blasts - 1)) // blasts), np.zeros(length, np.float32)
    for start in np.linspace(0, length - len(blast), blasts).astype(int):
        one_round[start : start + len(blast)] = blast
    silence = np.zeros(round(pattern.silence_seconds * RATE), np.float32)
    return np.concatenate([one_round, *[silence, one_round] * (pattern.rounds - 1)])


def chime(urgent: bool) -> Audio:
    t = np.arange(RATE // 6) / RATE
    notes = (1320, 990) * 3 if urgent else (880, 1175)
    return np.concatenate([0.5 * np.sin(2 * np.pi * hertz * t) * np.sin(np.pi * t * 6) ** 2 for hertz in notes]).astype(
        np.float32
    )
