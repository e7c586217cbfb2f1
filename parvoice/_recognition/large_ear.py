"""The large ear's process. Whatever goes wrong with it, the caller gets no hearing and a reason, and carries on."""

import ctypes
import sys
import time
import warnings
from collections.abc import Callable, Collection
from pathlib import Path

from parvoice._audio.transmission import RATE, Audio
from parvoice._child import Child, ChildFailed, Link
from parvoice._errors import ParvoiceError
from parvoice._recognition.decoding.calibration import Calibration
from parvoice._recognition.engines.choice import Engine
from parvoice._recognition.engines.whisper import install
from parvoice._recognition.hearing import Hearing
from parvoice._unit import Roster

BEHIND = "the large ear has fallen behind"
_HUNG_S = 120  # to load, or to answer
_LIVE_PATIENCE_S, _LIVE_PATIENCE_PER_SECOND = 3.0, 0.3  # of audio: after this, a live board is not kept waiting
_RETRY_S = 30  # after a failure, on a live board
_BEHIND_FOR_S = 10  # the fault stands so long after the last transmission that it missed
_POLL_S = 0.05


def _give_back_freed_memory() -> None:
    """glibc keeps what loading and a long transmission have freed, which is as much again as the ear needs."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def _serve(link: Link, engine: Engine, folder: Path, roster: Roster) -> None:
    from parvoice._recognition.engines.speech_model import SpeechModel
    from parvoice._recognition.engines.whisper.network import WhisperNetwork

    install.check_built(folder)
    warnings.simplefilter("ignore")  # the small ear's process has given the same ones
    model = SpeechModel(engine.grammar(roster), WhisperNetwork(folder), folder)
    link.send(True)
    while True:
        _give_back_freed_memory()
        audio, suggested, newest = link.receive()
        if newest != roster:
            roster = newest
            model.use(engine.grammar(roster))
        link.send((model.hear(audio, suggested), model.calibration))


class LargeEar:
    def __init__(self, engine: Engine, folder: Path, is_live: bool = False) -> None:
        self._engine, self._folder = engine, folder
        self.is_live = is_live  # then it is never waited for long
        self.child: Child | None = None
        self._asked_at: float | None = None  # while it owes a message
        self._failure: tuple[float, str] | None = None
        self._missed_at = -float("inf")

    @property
    def fault(self) -> str | None:
        if self._failure:
            return f"the large ear failed: {self._failure[1]}"
        asked_at = self._asked_at
        is_still_owing = asked_at is not None and asked_at <= self._missed_at  # a hung ear has not recovered
        return BEHIND if is_still_owing or time.monotonic() - self._missed_at < _BEHIND_FOR_S else None

    def note_missed(self) -> None:
        self._missed_at = time.monotonic()

    def stop(self) -> None:
        child, self.child, self._asked_at = self.child, None, None
        if child:
            child.stop()

    def launch(self, roster: Roster) -> None:
        """It loads while the caller goes on."""
        has_just_failed = self._failure and time.monotonic() - self._failure[0] < _RETRY_S
        if not self.child and not (self.is_live and has_just_failed):
            self.child, self._asked_at = Child(_serve, self._engine, self._folder, roster), time.monotonic()

    def _poll(self, seconds: float) -> object:
        try:
            message = child.poll(seconds) if (child := self.child) else None
            if message is not None:
                self._asked_at = self._failure = None
            elif self._asked_at and time.monotonic() - self._asked_at > _HUNG_S:
                raise ChildFailed("it is not answering")
        except ParvoiceError as error:
            self._failure = time.monotonic(), str(error)
            self.stop()
            return None
        return message

    def _answer(self, patience_s: float, meanwhile: Callable[[], object] = bool) -> object:
        """The message that it owes, or None if that is late or it has failed."""
        until = time.monotonic() + patience_s
        while (message := self._poll(min(_POLL_S, patience_s))) is None and self.child and time.monotonic() < until:
            meanwhile()
        return message

    def is_ready(self, roster: Roster) -> bool:
        """It is started if need be. A late answer is thrown away, and a crash while it was idle is found."""
        self.launch(roster)
        self._answer(_HUNG_S + 1 if self._asked_at and not self.is_live else 0)
        return self.child is not None and self._asked_at is None

    def hear(
        self, audio: Audio, suggested: Collection[str], roster: Roster, meanwhile: Callable[[], object]
    ) -> tuple[Hearing, Calibration] | None:
        answer = None
        if self.is_ready(roster) and (child := self.child):
            child.send((audio, suggested, roster))
            self._asked_at = time.monotonic()
            live_patience_s = _LIVE_PATIENCE_S + _LIVE_PATIENCE_PER_SECOND * len(audio) / RATE
            answer = self._answer(live_patience_s if self.is_live else _HUNG_S + 1, meanwhile)
        if not isinstance(answer, tuple):
            self.note_missed()
            return None
        return answer
