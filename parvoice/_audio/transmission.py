"""One keying of one radio."""

import io
import wave
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

RATE = 16000
Audio = NDArray[np.float32]  # mono, at RATE, within ±1


@dataclass(frozen=True, slots=True)
class Transmission:
    audio: Audio
    start_s: float  # on the clock of whatever it was cut from
    damaged: bool = False  # part of it is lost or cut off, so it cannot be a sure reply
    radio: str | None = None  # the sender's radio ID
    emergency: bool = False  # the sender's emergency button is down
    talkgroup: str | None = None
    origin: str | None = None  # names a recorded call, so that it is never counted twice

    @property
    def seconds(self) -> float:
        return len(self.audio) / RATE


def to_wav(audio: Audio, rate: int = RATE) -> bytes:
    packed = io.BytesIO()
    with wave.open(packed, "wb") as out:
        out.setparams((1, 2, rate, 0, "NONE", ""))
        out.writeframes((audio.clip(-1, 1) * 32767).round().astype("<i2").tobytes())
    return packed.getvalue()
