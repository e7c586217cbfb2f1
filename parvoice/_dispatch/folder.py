"""A folder into which a dispatch system drops its pages. It is only read, as it may be another program's."""

import os
import time
from collections.abc import Iterator
from pathlib import Path

from parvoice._errors import ParvoiceError, cause

_FRESH_S = 600  # of the files that are there at the start, only those as new as this are taken
_NOT_PAGES = (".tmp", ".part", ".partial", ".crdownload", ".lock", ".ini", ".db")

Stamp = tuple[int, int]  # a file's size, and when it last changed


class PageFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._seen: dict[str, Stamp] = {}  # at the last look
        self._taken: dict[str, Stamp] | None = None  # None until the first look
        self._at_first: dict[str, Stamp] = {}

    def _listing(self) -> dict[str, Stamp]:
        found = {}
        try:
            with os.scandir(self.path) as entries:
                for entry in entries:
                    if not entry.name.startswith((".", "~")) and not entry.name.lower().endswith(_NOT_PAGES):
                        found[entry.name] = _stamp(entry)
        except OSError as error:
            raise ParvoiceError(f"{self.path}: {cause(error)}") from error
        return {name: stamp for name, stamp in found.items() if stamp[0]}

    def new_pages(self) -> Iterator[Path]:
        """Those that are new or changed, and have stood still since the last look. Oldest first.

        Raises ParvoiceError if the folder cannot be read.
        """
        before, self._seen = self._seen, self._listing()
        if self._taken is None:
            self._at_first = self._seen
            stale_ns = (time.time() - _FRESH_S) * 1e9
            self._taken = {name: stamp for name, stamp in self._seen.items() if stamp[1] < stale_ns}
        if self._seen:  # a share that drops out can look empty, and its old pages must not come again
            self._taken = {name: stamp for name, stamp in self._taken.items() if name in self._seen}
        settled = [name for name, stamp in self._seen.items() if before.get(name) == stamp != self._taken.get(name)]
        for name in sorted(settled, key=lambda name: (self._seen[name][1], name)):
            self._taken[name] = self._seen[name]
            yield self.path / name

    def was_there_at_first(self, path: Path) -> bool:
        """If so, it may have been taken before a restart."""
        return self._at_first.get(path.name) == self._seen.get(path.name)

    def try_again(self, path: Path) -> None:
        if self._taken:
            self._taken.pop(path.name, None)


def _stamp(entry: os.DirEntry[str]) -> Stamp:
    """A folder, or a file that has just gone, counts as empty."""
    try:
        status = entry.stat()
    except FileNotFoundError:
        return 0, 0
    return (status.st_size, status.st_mtime_ns) if entry.is_file() else (0, 0)
