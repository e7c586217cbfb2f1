"""One keying of one radio."""

import io
import wave
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from parvoice._audio.channels import Channel

RATE = 16000
Audio = NDArray[np.float32]  # mono, at RATE, within ±1
Sides = NDArray[np.float32]  # a row of Audio for mono, and two for stereo


@dataclass(frozen=True, slots=True)
class Transmission:
    audio: Audio
    start_s: float  # on the clock of whatever it was cut from
    damaged: bool = False  # part of it is lost or cut off, so it cannot be a sure reply
    radio: str | None = None  # the sender's radio ID
    emergency: bool = False  # the sender's emergency button is down
    talkgroup: str | None = None  # the call's own, whatever is patched to it
    origin: str | None = None  # names a recorded call, so that it is never counted twice
    channels: tuple[Channel, ...] = ()  # every channel that carried it; none for a sound card
    source: str | None = None  # the name of the source that brought it
    doubt: str | None = None  # why it is `damaged`, if not because audio is lost
    radio_alias: str | None = None  # an MDC-1200 ID in its other base, as the roster may list either
    abuts: bool = False  # only a change of radio ID parts it from the one before, so the two may be one sentence
    slack_s: float = 0  # how far off `start_s` may be, when it comes from a file's name
    dated: bool = True  # False if `start_s` is only when its file turned up
    side: int = 0  # 1 for the right side of a stereo feed that has a radio on each

    @property
    def seconds(self) -> float:
        return len(self.audio) / RATE

    @property
    def channel_names(self) -> tuple[str, ...]:
        return tuple(map(str, self.channels))

    def doubted(self, why: str) -> "Transmission":
        """The same, but it can confirm nobody."""
        return replace(self, damaged=True, doubt=self.doubt or why)


def to_wav(audio: Audio, rate: int = RATE) -> bytes:
    packed = io.BytesIO()
    with wave.open(packed, "wb") as out:
        out.setparams((1, 2, rate, 0, "NONE", ""))
        out.writeframes((audio.clip(-1, 1) * 32767).round().astype("<i2").tobytes())
    return packed.getvalue()
