"""Files as the review page sends them: one line of JSON that lists them, and then their bytes, one after another.

A folder of calls may hold thousands, and a request for each would use up the screen's allowance of requests.
"""

import os
import re
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

from pydantic import Field, TypeAdapter, ValidationError

from parvoice import _limits
from parvoice._errors import ParvoiceError, cause
from parvoice._text.settings import Strict

_SPARE_BYTES = 500 * _limits.MB  # are left on the disk, for the live log and for the clips that reading will store
_LIST_BYTES = 8 * _limits.MB
_NOT_IN_A_NAME = re.compile(r'[\x00-\x1f<>:"|?*]')  # on Windows
_CUT_SHORT = "the files did not arrive whole; drop them again"


class _Listed(Strict):
    name: Annotated[str, Field(min_length=1, max_length=1000)]  # with its folders
    size: Annotated[int, Field(ge=0)]
    modified: Annotated[float, Field(ge=0, le=1e11)]  # Unix seconds; it places a call whose name gives no time


_LIST: TypeAdapter[list[_Listed]] = TypeAdapter(
    Annotated[list[_Listed], Field(min_length=1, max_length=_limits.DROPPED_FILES)]
)


def _place(folder: Path, name: str) -> Path:
    """Always inside the folder."""
    parts = [_NOT_IN_A_NAME.sub("_", part).rstrip(". ") for part in re.split(r"[/\\]", name)]
    return folder.joinpath(*(list(filter(None, parts)) or ["file"]))


class _Stream:
    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks, self._held = chunks, b""

    def _next(self) -> bytes:
        if (chunk := next(self._chunks, None)) is None:
            raise ParvoiceError(_CUT_SHORT)
        return chunk

    def line(self) -> bytes:
        while b"\n" not in self._held and len(self._held) < _LIST_BYTES:
            self._held += self._next()
        line, _, self._held = self._held.partition(b"\n")
        return line

    def pieces(self, size: int) -> Iterator[bytes]:
        while size:
            held = self._held or self._next()
            piece, self._held = held[:size], held[size:]
            size -= len(piece)
            yield piece


def unpack(chunks: Iterator[bytes], folder: Path) -> list[Path]:
    """Write them under the folder, and give their paths. Raises ParvoiceError."""
    stream = _Stream(chunks)
    try:
        listed = _LIST.validate_json(stream.line())
    except ValidationError as error:
        raise ParvoiceError(f"drop from 1 to {_limits.DROPPED_FILES:,} files") from error
    if sum(file.size for file in listed) + _SPARE_BYTES > shutil.disk_usage(folder).free:
        raise ParvoiceError("there is too little room on the disk for that, beside the live log")
    paths = [_place(folder, file.name) for file in listed]
    for file, path in zip(listed, paths, strict=True):
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as out:
                out.writelines(stream.pieces(file.size))
            os.utime(path, (file.modified, file.modified))
        except OSError as error:
            raise ParvoiceError(f"{file.name}: {cause(error)}") from error
    return paths
