"""The child process of a `Player`. It owns the output stream and the key."""

import time
from collections.abc import Callable
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

import numpy as np
import soxr

from parvoice._audio.transmission import RATE, Audio
from parvoice._child import Link
from parvoice._errors import ParvoiceError, cause
from parvoice._radio import devices
from parvoice._radio.keying import Interface, Keying

TAIL_S = 0.1
PERMIT_S = 2  # a trunked system grants a channel within about half a second, or queues the call
RETRY_S = 3
_GAP_S = 3  # the key is released in a silence this long, so that a crew can be heard between the horn's rounds
_POLL_S = 0.1  # of the busy line


class Word(Enum):
    """What the child tells its parent."""

    IDLE = auto()
    KEYED = auto()
    SENDING = auto()  # the channel is granted, and the sound has begun
    UNKEYED = auto()
    REFUSED = auto()  # it was not granted, or was taken away
    BUSY = auto()
    CLEAR = auto()


@dataclass(frozen=True, slots=True)
class Failing:
    """The child has a fault, and is trying again by itself."""

    why: str


class _Refused(Exception):
    pass


def stretches(audio: Audio) -> list[tuple[int, int]]:
    """The first sample of each keying, and the one after its last."""
    sound = np.flatnonzero(audio)
    breaks = np.flatnonzero(np.diff(sound) > _GAP_S * RATE) + 1
    return [(int(part[0]), int(part[-1]) + 1) for part in np.split(sound, breaks) if len(part)]


def _lead_in(keying: Keying | None) -> Audio:
    """What goes out while the radio comes up: silence, or a tone to trip a VOX."""
    if not keying:
        return np.zeros(0, np.float32)
    level = 0.2 if keying.method == "vox" else 0
    return (level * np.sin(np.arange(int(keying.lead_s * RATE)) * 0.3)).astype(np.float32)


class _Output:
    """The stream stays open, as opening and closing it can hang."""

    def __init__(self, name: str | None) -> None:
        device = devices.find(name, "output")
        self._rate, self._left = device["default_samplerate"], [np.zeros(0, np.float32)]
        try:
            self.stream = devices.portaudio().OutputStream(
                self._rate, 0, device["index"], 1, "float32", 0.08, callback=self._fill
            )
            self.stream.start()
        except devices.portaudio().PortAudioError as error:
            raise ParvoiceError(f"{name or 'the default output'}: {cause(error)}") from error

    def _fill(self, out: Any, frames: int, *_: Any) -> None:
        left = self._left  # `start` swaps in another list, so a stop can never be overwritten from here
        block, left[0] = left[0][:frames], left[0][frames:]
        out[: len(block), 0], out[len(block) :] = block, 0

    def start(self, audio: Audio) -> None:
        self._left = [soxr.resample(audio, RATE, self._rate).clip(-1, 1)]

    @property
    def drained(self) -> bool:
        return not len(self._left[0])


class _Playback:
    def __init__(self, link: Link, keying: Keying | None, radio: Interface) -> None:
        self._link, self._keying, self._radio = link, keying, radio
        self._was_busy = False
        self.output: _Output | None = None

    def _wait(self, seconds: float, until: Callable[[], bool] = lambda: False) -> None:
        end = time.monotonic() + seconds
        while time.monotonic() < end and not until():
            if self._link.receive(0.01) is not None:
                raise InterruptedError
            if self._keying and self._link.parent_is_suspended:  # nobody could stop it, nor hear a mayday under it
                raise ParvoiceError("parvoice was suspended, so its transmission was cut off")

    def _is_permitted(self) -> bool:
        line = self._keying and self._keying.talk_permit
        return self._radio.is_on(line) if line else True

    def _send(self, output: _Output, sound: Audio) -> None:
        """With the key down."""
        self._wait(PERMIT_S, self._is_permitted)
        if not self._is_permitted():
            raise _Refused
        self._link.send(Word.SENDING)
        output.start(sound)
        stalled_s, limit_s = len(sound) / RATE + 2, self._keying.limit_s if self._keying else np.inf
        self._wait(min(stalled_s, limit_s), lambda: output.drained or not self._is_permitted())
        if output.drained:
            self._wait(output.stream.latency + TAIL_S)
        elif not self._is_permitted():
            raise _Refused
        elif limit_s < stalled_s:
            raise ParvoiceError("a transmission reached the time limit, and was cut off")
        else:
            raise ParvoiceError("the output device has stalled")

    def _play(self, output: _Output, audio: Audio) -> None:
        began = time.monotonic()
        for start, end in stretches(audio):
            self._wait(began + start / RATE - time.monotonic())
            try:
                self._link.send(Word.KEYED)
                self._radio.set_key(True)
                self._send(output, np.concatenate([_lead_in(self._keying), audio[start:end]]).astype(np.float32))
            finally:
                output.start(audio[:0])
                self._radio.set_key(False)
            self._link.send(Word.UNKEYED)

    def _watch_the_busy_line(self) -> None:
        if self._keying and self._keying.busy and self._radio.is_on(self._keying.busy) != self._was_busy:
            self._was_busy = not self._was_busy
            self._link.send(Word.BUSY if self._was_busy else Word.CLEAR)

    def run(self, name: str | None) -> None:
        """Until it fails."""
        self.output = output = _Output(name)
        self._is_permitted()  # so that a line which cannot be read is a fault now, and not in a PAR
        while True:
            self._watch_the_busy_line()
            self._link.send(Word.IDLE)
            while not isinstance(audio := self._link.receive(_POLL_S), np.ndarray):
                self._watch_the_busy_line()
                if not output.stream.active:
                    raise ParvoiceError("the output device has stopped")
            try:
                with suppress(InterruptedError):
                    self._play(output, audio)
            except _Refused:
                self._link.send(Word.REFUSED)


def _look_for_cards_afresh(output: _Output | None) -> None:
    """PortAudio lists them only as it starts, and sounddevice has no public way to start it again."""
    if output:
        output.stream.close()
    with suppress(ParvoiceError):  # it is not installed, which the next try will say
        devices.portaudio()._terminate()
        devices.portaudio()._initialize()


def serve(link: Link, name: str | None, keying: Keying | None) -> None:
    """A serial port is held through any failure of the sound card.

    Opening it pulses its lines, and an inverted line keys the radio for as long as it is closed.
    """
    with keying.open() if keying else nullcontext(Interface()) as radio:
        playback = _Playback(link, keying, radio)
        while True:
            try:
                playback.run(name)
            except ParvoiceError as error:
                if not (keying and keying.is_serial):
                    raise
                link.send(Failing(str(error)))
            link.receive(RETRY_S)
            _look_for_cards_afresh(playback.output)
            playback.output = None


def release(link: Link, keying: Keying) -> None:
    with keying.open():
        link.send(Word.UNKEYED)
