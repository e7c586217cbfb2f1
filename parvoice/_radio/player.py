"""Playing sound, at the console or on the air. One child process owns the output stream and the key.

A child that holds a key is outside parvoice's job. Whatever stops or kills the job, it is left running to release it.
"""

import time
from contextlib import suppress

from parvoice._audio.transmission import RATE, Audio
from parvoice._child import Child, ChildFailed
from parvoice._errors import ParvoiceError, cause
from parvoice._radio import devices, playback
from parvoice._radio.keying import Keying
from parvoice._radio.playback import Failing, Word

_LOUDSPEAKER_RETRY_S = 30


class Player:
    """Never blocks, `wait` and `close` apart. Call `tend` often."""

    def __init__(self, name: str | None, keying: Keying | None = None) -> None:
        self._name, self._keying = name, keying
        self.lead_s = keying.lead_s if keying else 0
        self.fault: str | None = None
        self.is_busy = False  # the radio says that someone else has the channel
        # Of the last thing that it was given to play.
        self.has_begun = False  # some of it has gone out
        self.was_cut_off = False  # not all of it did, for whatever reason
        self.was_refused = False  # the radio system did not grant the channel, or took it away
        self._child: Child | None = None
        self._deadline: float | None = None  # while it is starting or playing
        self._keyed_at: float | None = None
        self._retry_at = 0.0
        self._started = False
        self.tend()

    @property
    def idle(self) -> bool:
        return self._child is not None and self._deadline is None

    @property
    def playing(self) -> bool:
        return self._started and self._deadline is not None

    def _take(self, word: Word | Failing, now: float) -> None:
        match word:
            case Failing():
                self._fail(word.why, now + devices.OPEN_S)
            case Word.IDLE:
                self._deadline, self._keyed_at, self.fault, self._started = None, None, None, True
            case Word.KEYED | Word.UNKEYED:
                self._keyed_at = now if word is Word.KEYED else None
            case Word.SENDING:
                self.has_begun, self._keyed_at = True, now
            case Word.REFUSED:
                self.was_refused = self.was_cut_off = True
            case Word.BUSY | Word.CLEAR:
                self.is_busy = word is Word.BUSY

    def _fail(self, why: str, deadline: float | None) -> None:
        self.was_cut_off = self.was_cut_off or self.playing
        self.fault, self._deadline, self._keyed_at, self._started = why, deadline, None, False

    def _start_a_child(self, now: float) -> None:
        """Its first act is to release the key."""
        try:
            self._child = Child(playback.serve, self._name, self._keying, outlives=bool(self._keying))
            self._deadline = now + devices.OPEN_S
        except OSError as error:
            self._retry_at = now + playback.RETRY_S
            self._fail(f"its process could not be started: {cause(error)}", None)

    def tend(self) -> None:
        now = time.monotonic()
        if self._child is None:
            if now >= self._retry_at:
                self._start_a_child(now)
            return
        try:
            while word := self._child.poll(0):
                self._take(word, now)
            over_limit = self._keying and self._keyed_at and now > self._keyed_at + self._keying.limit_s + 2
            if over_limit or (self._deadline and now > self._deadline):
                raise ChildFailed("it has hung")
        except ParvoiceError as error:
            self._child.stop()
            self._child, self._retry_at, self.is_busy = None, now + self._retry_s(), False
            self._fail(str(error), None)

    def _retry_s(self) -> float:
        """One that was working may hold the key, so it is replaced at once."""
        if self._started:
            return 0
        return playback.RETRY_S if self._keying else _LOUDSPEAKER_RETRY_S

    def wait(self) -> None:
        """Until it is idle. Raises ParvoiceError if it fails."""
        while not self.idle:
            time.sleep(0.02)
            self.tend()
            if self.fault:
                raise ParvoiceError(self.fault)

    def play(self, audio: Audio) -> None:
        assert self._child and self.idle
        self._child.send(audio)
        self.has_begun = self.was_cut_off = self.was_refused = False
        waits = len(playback.stretches(audio)) if self._keying and self._keying.talk_permit else 0
        self._deadline = time.monotonic() + len(audio) / RATE + 4 + self.lead_s + waits * playback.PERMIT_S

    def stop(self) -> None:
        if self._child and self.playing:
            self._child.send("stop")
            self._deadline, self.was_cut_off = min(self._deadline or 0, time.monotonic() + 3), True

    def close(self) -> None:
        child, keying = self._child, self._keying
        self._child, self._keying, self._retry_at = None, None, float("inf")
        if child:
            child.stop(grace_s=1)
        if keying and not keying.is_serial:  # in case that child had hung; a serial line drops with its process
            last = Child(playback.release, keying, outlives=True)
            with suppress(ParvoiceError):
                last.receive(devices.OPEN_S)
            last.stop(grace_s=2)
