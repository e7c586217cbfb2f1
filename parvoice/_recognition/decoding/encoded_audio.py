"""One transmission's audio, as the encoder has it."""

from functools import cached_property

import soxr

from parvoice._audio.transmission import Audio
from parvoice._recognition.decoding.network import Network


class EncodedAudio:
    def __init__(self, network: Network, audio: Audio) -> None:
        self._network, self._audio = network, audio
        self.letters, self.heard = network.encode(audio)  # for the letter head's paths, and for the decoder

    @property
    def has_other_speeds(self) -> bool:
        return bool(self._network.speeds)

    @cached_property
    def other_speeds(self) -> tuple["EncodedAudio", ...]:
        """The audio played slower and faster, for a second opinion."""
        speeds = self._network.speeds
        return tuple(EncodedAudio(self._network, soxr.resample(self._audio, speed, 1)) for speed in speeds)
