"""Sources that give a steady stream: a sound card, or a file at real speed."""

import time
from collections import deque
from collections.abc import Collection
from pathlib import Path

import numpy as np

from parvoice._audio.files import AudioFile
from parvoice._audio.stereo import mixed
from parvoice._audio.transmission import RATE, Audio, Sides
from parvoice._child import Child, ChildFailed
from parvoice._radio import devices
from parvoice._radio.feed import Feed
from parvoice._radio.source import Sink, Source, Tuning

DEAD_S = 2.5
ZEROS_S, GATED_ZEROS_S = 4, 1800
_ZERO = 1e-5  # below one step of 16-bit audio


class SoundCard(Source):
    def __init__(self, device: str | None, tuning: Tuning) -> None:
        super().__init__(f"sound card {device or '(default)'}")
        self._device, self._gated = device, tuning.gated
        self._zeros_s = GATED_ZEROS_S if tuning.gated else ZEROS_S
        self._child: Child | None = None
        self._early: deque[tuple[Sides, bool]] = deque()

    def open(self) -> None:
        child = Child(devices.capture, self._device)
        try:
            child.receive(devices.OPEN_S)
        except BaseException:
            child.stop()
            raise
        self._child = child

    def has_heard(self, sound: Audio) -> bool:
        """Between `open` and `start`: whether this sound, just played, came straight back in."""
        assert self._child
        time.sleep(0.3)
        while message := self._child.poll(0):
            self._early.append(message)
        heard = np.concatenate([np.zeros(len(sound), np.float32), *(mixed(block) for block, _ in self._early)])
        size = len(heard) + len(sound)
        match = np.abs(np.fft.irfft(np.fft.rfft(heard, size) * np.fft.rfft(sound[::-1], size)))
        best = int(match.argmax())
        there = heard[max(0, best + 1 - len(sound)) : best + 1]
        return bool(match[best] > 0.5 * np.linalg.norm(sound) * np.linalg.norm(there) + 1e-3)

    def listen(self, sink: Sink) -> None:
        if not self._child:
            self.open()
        assert self._child
        feed, zeros = Feed(self, sink), 0
        try:
            while not self._stop.is_set():
                if (message := self._early.popleft() if self._early else self._child.poll(DEAD_S)) is None:
                    raise ChildFailed("no audio is arriving; check the cable and the device")
                block, lost = message
                if lost:
                    feed.segmenter.mark_damaged()
                feed.add(block)
                zeros = 0 if block.size and np.ptp(block, axis=1).max() > _ZERO else zeros + block.shape[1]
                self.busy = feed.segmenter.busy
                if zeros > self._zeros_s * RATE:
                    self.failure = "the input is completely silent; check the cable, or use --gated for a scanner feed"
                elif not zeros or self._gated:  # a card that comes back with only zeros has not recovered
                    self.failure = feed.fault
        finally:
            feed.end(cut_off=True)
            self._child.stop()
            self._child = None

    def close(self) -> None:
        super().close()
        if child := self._child:
            child.stop()


class FileSource(Source):
    def __init__(self, path: Path, *, may_end: bool = False) -> None:
        super().__init__(f"file {path.name}")
        self._path, self._may_end, self._skip_s = path, may_end, 0.0

    def begin(self, resumed_s: float, origins: Collection[str] = ()) -> None:
        self._skip_s = resumed_s

    def open(self) -> None:
        next(iter(AudioFile(self._path)), None)

    def listen(self, sink: Sink) -> None:
        feed, played, began = Feed(self, sink), 0.0, time.monotonic() - self._skip_s
        try:
            for block in AudioFile(self._path).sides():
                for at in range(0, block.shape[1], RATE // 20):
                    piece = block[:, at : at + RATE // 20]
                    if (played := played + piece.shape[1] / RATE) < self._skip_s:
                        feed.segmenter.mark_damaged()
                        continue
                    if self._stop.wait(max(0, began + played - time.monotonic())):
                        return feed.end(cut_off=True)
                    feed.add(piece)
                    self.failure, self.busy = feed.fault, feed.segmenter.busy
            feed.end()
        finally:
            self.failure = None if self._may_end else "the recording has ended, so nothing more will be heard"
            self.busy, self.finished = False, True
