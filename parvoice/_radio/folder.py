"""A watched trunk-recorder or SDRTrunk folder. It is polled: change notifications stall on network shares."""

import os
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from parvoice._errors import ParvoiceError, cause
from parvoice._inputs import calls
from parvoice._radio.source import Sink, Source, Tuning, from_wall

_POLL_S = 0.25
_PATIENCE_S = 5  # for a file that is still being written, or whose JSON is yet to come
_STALLED_S = 4
_OLD_S = 3600


class Folder(Source):
    def __init__(self, path: Path, tuning: Tuning) -> None:
        super().__init__(f"folder {path.name}")
        self._path, self._tuning = path, tuning
        self._since = time.time()  # older recordings are not news
        self._listed: dict[Path, tuple[float, list[Path]]] = {}  # each folder's time of change, and its subfolders
        self._waiting: dict[Path, tuple[int, float]] = {}  # size, and since when it has had it
        self._done: dict[Path, float] = {}
        self._polled = time.monotonic()
        self._bad_until = 0.0

    def open(self) -> None:
        if not self._path.is_dir():
            raise ParvoiceError(f"{self._path}: no such folder")

    def begin(self, resumed_s: float) -> None:
        self._since = min(self._since, time.time() - resumed_s)

    def health(self) -> str | None:
        return (
            "it is not answering"
            if self._thread and time.monotonic() - self._polled > _STALLED_S and not self.fault
            else self.fault
        )

    def _new_files(self, folder: Path) -> Iterator[Path]:
        changed, known = folder.stat().st_mtime, self._listed.get(folder)
        if not known or known[0] != changed or abs(time.time() - changed) < 3:  # some file systems keep coarse times
            entries = list(os.scandir(folder))
            known = self._listed[folder] = changed, [Path(e) for e in entries if e.is_dir(follow_symlinks=False)]
            for path in map(Path, entries):
                with suppress(FileNotFoundError):
                    if (
                        calls.is_recording(path)
                        and path not in self._done
                        and max(path.stat().st_mtime, path.stat().st_ctime) >= self._since
                    ):
                        yield path
        for child in known[1]:
            with suppress(FileNotFoundError):
                yield from self._new_files(child)

    def _take(self, path: Path, sink: Sink, last_try: bool) -> None:
        call = calls.describe(path, self._tuning.zone)
        if call is None and not last_try:
            raise ParvoiceError("its details are yet to come")
        call = call or calls.Call(path.stem, path.stat().st_mtime, time_is_end=True)
        if call.wanted(self._tuning.talkgroups):
            for transmission in calls.read_call(call, path):
                sink.whole(from_wall(transmission))

    def poll(self, sink: Sink) -> None:
        self.open()
        now = time.monotonic()
        for path in self._new_files(self._path):
            self._waiting.setdefault(path, (-1, now))
        for path, (size, since) in sorted(self._waiting.items()):
            try:
                if (size_now := path.stat().st_size) != size:
                    self._waiting[path] = size_now, now
                    continue
                self._take(path, sink, now - since > _PATIENCE_S)
            except FileNotFoundError:
                pass  # a temporary file, since renamed
            except (ParvoiceError, OSError) as error:
                if now - since <= _PATIENCE_S:
                    continue
                self.fault, self._bad_until = f"a call was not heard: {cause(error)}", now + 30
            del self._waiting[path]
            self._done[path], self._polled = time.time(), time.monotonic()
        if self._done and next(iter(self._done.values())) < time.time() - 2 * _OLD_S:
            self._since = time.time() - _OLD_S
            self._done = {path: at for path, at in self._done.items() if at >= self._since}
        self.fault, self._polled = self.fault if now < self._bad_until else None, time.monotonic()

    def listen(self, sink: Sink) -> None:
        while not self._stop.wait(_POLL_S):
            self.poll(sink)
