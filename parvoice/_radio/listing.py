"""Noticing new files under a folder. It is polled: change notifications stall on network shares."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from parvoice._errors import cause
from parvoice._inputs.call_files import is_call_file

_COARSE_S = 3  # some file systems keep times no finer than this
_CLOCKS_DIFFER_S = 3600 * 3  # a file that turns up is new even if its server's clock is this far behind
_RECHECK_S = 30  # a share may also cache a folder's time of change

_Found = tuple[float, Path]  # a file, after the time that it was saved


@dataclass
class _Listed:
    changed: float  # the folder's time of change, by its own server's clock
    changed_at: float  # when that was first seen, on the monotonic clock
    listed_at: float
    names: set[str] = field(default_factory=set)
    subfolders: dict[str, "_Listed | None"] = field(default_factory=dict)


class Listing:
    def __init__(self, root: Path, on_progress: Callable[[], None]) -> None:
        self.since = time.time()  # at the first look, older files are not news
        self._root, self._on_progress = root, on_progress
        self._top: _Listed | None = None
        self.problem: str | None = None  # with a subfolder, at the last look
        self.earlier: list[_Found] = []  # those that were no news at the first look
        self._private: set[Path] = set()  # subfolders that have been closed to parvoice from the start

    def new_files(self) -> list[Path]:
        """Each is given once, in the order that they were saved. Raises OSError if the folder itself cannot be read."""
        since = self.since if self._top is None else max(self.since, time.time()) - _CLOCKS_DIFFER_S
        found: list[_Found] = []
        self.problem = None
        self._top = self._look(self._root, self._top, since, found)
        return [path for _, path in sorted(found)]

    def _look(self, folder: Path, known: _Listed | None, since: float, found: list[_Found]) -> _Listed:
        self._on_progress()
        now, changed = time.monotonic(), folder.stat().st_mtime
        if not known or known.changed != changed or self._is_due(known, now):
            listed = _Listed(changed, known.changed_at if known and known.changed == changed else now, now)
            found += self._list(folder, known, listed, since)
            known = listed
        for name, below in known.subfolders.items():
            try:
                known.subfolders[name] = self._look(folder / name, below, since, found)
            except OSError as error:  # the calls in the other subfolders must still be heard
                self._note(folder / name, error)
        return known

    def _note(self, subfolder: Path, error: OSError) -> None:
        if self._top is None and isinstance(error, PermissionError):  # such as lost+found, or System Volume Information
            self._private.add(subfolder)
        if subfolder not in self._private and not isinstance(error, FileNotFoundError):
            self.problem = f"{subfolder} cannot be read: {cause(error)}"

    @staticmethod
    def _is_due(known: _Listed, now: float) -> bool:
        in_use = abs(time.time() - known.changed) < _CLOCKS_DIFFER_S
        return in_use and (known.listed_at - known.changed_at < _COARSE_S or now - known.listed_at > _RECHECK_S)

    def _list(self, folder: Path, known: _Listed | None, listed: _Listed, since: float) -> Iterator[_Found]:
        for entry in list(os.scandir(folder)):
            if entry.is_dir(follow_symlinks=False):
                listed.subfolders[entry.name] = known.subfolders.get(entry.name) if known else None
                continue
            listed.names.add(entry.name)
            if (known and entry.name in known.names) or not is_call_file(entry.name):
                continue
            self._on_progress()
            with suppress(FileNotFoundError):
                status = entry.stat()
                if max(status.st_mtime, status.st_ctime) >= since:
                    yield status.st_mtime, Path(entry)
                elif self._top is None:
                    self.earlier.append((status.st_mtime, Path(entry)))
