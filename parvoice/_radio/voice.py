"""Speech: from Piper if it is installed, and from pyttsx3 if it is not or if it fails."""

import itertools
import queue
import sys
import tempfile
import threading
import time
from collections import OrderedDict
from contextlib import suppress
from pathlib import Path

import numpy as np

from parvoice._audio.files import read_clip
from parvoice._audio.transmission import RATE, Audio
from parvoice._child import Child, Link
from parvoice._errors import ParvoiceError, cause
from parvoice._radio import piper_voice

_DEADLINE_S = 15
_KEPT = 300
_LONGEST_TEXT = 400
_PIPER_RESTS_S = 300  # after a failure, which may have kept a sentence waiting
_WORDS_PER_MINUTE = 170
_ESPEAK_VOICE = "gmw/en-US"  # its default is British; `benchmarks/voice.py` measures a voice through a P25 vocoder


def _speak(link: Link, text: str, path: str) -> None:
    import pyttsx3

    try:
        engine = pyttsx3.init()
    except Exception as error:  # each platform's driver has its own
        raise ParvoiceError(f"no speech engine ({cause(error)}); on Debian or Ubuntu, install espeak-ng") from error
    engine.setProperty("rate", _WORDS_PER_MINUTE)
    if sys.platform not in ("win32", "darwin"):
        engine.setProperty("voice", _ESPEAK_VOICE)
    engine.save_to_file(text, path)
    engine.runAndWait()
    size = 0
    while size <= 4096 or size != Path(path).stat().st_size:  # it can return before the file is written
        size = Path(path).stat().st_size if Path(path).exists() else 0
        link.receive(0.03)
    link.send("written")


def _by_pyttsx3(text: str) -> Audio:
    """Each sentence gets a process of its own: the engine hangs, and mixes up queued sentences."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        path = Path(scratch, "speech.wav")
        child = Child(_speak, text, str(path))
        try:
            child.receive(_DEADLINE_S)
        finally:
            child.stop()
        return read_clip(path, "the speech engine's output")


def _for_the_air(audio: Audio) -> Audio:
    """Without the quiet at its ends, and at one level."""
    loud = np.flatnonzero(np.abs(audio) > 0.01)
    if len(loud) < RATE // 20:
        raise ParvoiceError("the speech engine made no sound")
    return audio[loud[0] : loud[-1] + 1] * np.float32(0.7 / np.abs(audio).max())


def render(text: str, piper: piper_voice.Piper | None = None) -> Audio:
    """Raises ParvoiceError."""
    return _for_the_air((piper.say if piper else _by_pyttsx3)(text[:_LONGEST_TEXT]))


class Voice:
    """Renders in the background, what is wanted now ahead of what may be wanted later."""

    def __init__(self) -> None:
        self.fault: str | None = None  # it cannot speak
        self.piper_fault: str | None = None  # it speaks with pyttsx3 instead
        self._piper, self._piper_rests_until = piper_voice.Piper(piper_voice.folder()), 0.0
        self._ready: OrderedDict[str, Audio] = OrderedDict()
        self._asked: dict[str, int] = {}
        self._wanted: queue.PriorityQueue[tuple[int, int, str]] = queue.PriorityQueue()
        self._order = itertools.count()
        self._thread = threading.Thread(target=self._work, daemon=True)
        self._thread.start()

    def _render(self, text: str) -> Audio:
        if piper_voice.is_installed() and time.monotonic() >= self._piper_rests_until:
            try:
                audio, self.piper_fault = render(text, self._piper), None
                return audio
            except ParvoiceError as error:
                self.piper_fault = f"{error}; the system's voice speaks instead"
                self._piper_rests_until = time.monotonic() + _PIPER_RESTS_S
        return render(text)

    def _work(self) -> None:
        while (job := self._wanted.get())[0] >= 0:
            text = job[2]
            try:
                if text not in self._ready:
                    self._ready[text], self.fault = self._render(text), None
            except (ParvoiceError, OSError) as error:
                self.fault = cause(error)
                time.sleep(1)
            self._asked.pop(text, None)
            if len(self._ready) > _KEPT:
                self._ready.popitem(last=False)

    def get(self, text: str, priority: int = 0) -> Audio | None:
        """The sentence if it is ready; if not, it is asked for."""
        with suppress(KeyError):
            self._ready.move_to_end(text)
            return self._ready[text]
        if priority < self._asked.get(text, 99):
            self._asked[text] = priority
            self._wanted.put((priority, next(self._order), text))
        return None

    def close(self) -> None:
        self._wanted.put((-1, 0, ""))
        self._thread.join(2)
        self._piper.close()
