"""What a stream's bytes are. 16-bit and floating-point samples are taken, and anything else is a fault."""

from dataclasses import dataclass

import numpy as np

from parvoice._audio.transmission import Audio

_FEWEST_FLOATS = 16
_NOISE_LEVEL = 0.4  # of full scale, which speech does not keep up
_JUDGED_S = 1.5  # of a stream, before its noise or its pace shows anything
_NOT_AUDIO = "what arrives is only loud noise; set the recorder to send 16-bit or floating-point samples"
_WRONG_PACE = "its audio arrives too {}; set the recorder to one channel, and to the rate that parvoice was given"


def _as_floats(pcm: bytes) -> Audio | None:
    """Read as floats, 16-bit audio is full of huge and impossible numbers."""
    if len(pcm) % 4:
        return None
    with np.errstate(invalid="ignore"):
        floats = np.frombuffer(pcm, "<f4")
        return floats if (np.abs(floats) <= 4).all() else None


def _are_surely_floats(floats: Audio) -> bool:
    """Quiet 16-bit audio may read as tiny numbers, and so does a float stream as it dies away."""
    sizes = np.abs(floats[floats != 0])
    return len(sizes) >= _FEWEST_FLOATS and bool((sizes > 1e-12).mean() >= 0.9)


def _is_loud_noise(samples: Audio) -> bool:
    """Tones, a siren or a PASS alarm may be as loud, and have all their power in a small part of the band."""
    if np.sqrt(np.mean(samples**2)) < _NOISE_LEVEL:
        return False
    power = np.abs(np.fft.rfft(samples * np.hanning(len(samples)))[3:]) ** 2
    return bool(np.sort(power)[-len(power) // 4 :].sum() <= 0.97 * power.sum())


@dataclass
class Spell:
    """What has come in one unbroken run of datagrams."""

    sound_s: float = 0
    noise_s: float = 0

    def add(self, samples: Audio, rate: int) -> None:
        self.sound_s += len(samples) / rate
        if _is_loud_noise(samples):
            self.noise_s += len(samples) / rate


class SampleFormat:
    """Of one port."""

    def __init__(self) -> None:
        self.fault: str | None = None  # it stands until a spell comes that is right
        self._is_float = False  # it holds through a datagram that could be either

    def samples(self, pcm: bytes) -> Audio:
        floats = _as_floats(pcm)
        self._is_float = floats is not None and (self._is_float or _are_surely_floats(floats))
        if self._is_float and floats is not None:
            return floats
        return (np.frombuffer(pcm, "<i2") / 32768).astype(np.float32)

    def judge(self, spell: Spell, pace: float | None) -> None:
        """`pace` is its seconds of audio for each second that passed; None if it stated its rate, or was too brief."""
        if spell.sound_s < _JUDGED_S:
            return
        if spell.noise_s > 0.7 * spell.sound_s:
            self.fault = _NOT_AUDIO
        elif pace is not None:
            self.fault = None if 0.6 < pace < 1.7 else _WRONG_PACE.format("fast" if pace > 1 else "slowly")
        elif self.fault == _NOT_AUDIO:
            self.fault = None
