"""Knowing again the part of a file that has been heard, when a recorder has added to it."""

import re
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from zlib import crc32

import numpy as np

from parvoice import _limits
from parvoice._audio.files import AudioFile
from parvoice._audio.transmission import RATE, Sides
from parvoice._errors import ParvoiceError

_OPENING = 10 * RATE  # enough to tell one call from another, and quick to read from an hour's file
_IN_AN_ORIGIN = re.compile(r"(?P<stem>.*?)(?:@[0-9]+)?~(?P<samples>[0-9]+):(?P<checksum>[0-9a-f]{8})#[0-9]+")


@dataclass(frozen=True, slots=True)
class ReadPosition:
    """A place in a file's audio, and a checksum of all that comes before it."""

    samples: int = 0
    checksum: int = 0

    def past(self, sides: Sides) -> "ReadPosition":
        return ReadPosition(self.samples + sides.shape[1], crc32(sides.T.tobytes(), self.checksum))

    def __str__(self) -> str:
        return f"{self.samples}:{self.checksum:08x}"


BEGINNING = ReadPosition()


def marks_in(origins: Iterable[str]) -> dict[str, ReadPosition]:
    """How far each file has been heard, by its stem. `origins` are those of the log, oldest first."""
    found = filter(None, map(_IN_AN_ORIGIN.fullmatch, origins))
    return {each["stem"]: ReadPosition(int(each["samples"]), int(each["checksum"], 16)) for each in found}


def opening_of(path: Path, samples: int = _OPENING) -> Sides | None:
    """A file's first samples, or all that it has. None if it has none that can be read."""
    blocks, held = [], 0
    try:
        for block in AudioFile(path, quiet=True).sides():
            blocks.append(block)
            if (held := held + block.shape[1]) >= samples:
                break
    except ParvoiceError:
        return None
    return np.concatenate(blocks, axis=1)[:, :samples] if held else None


def audio_after(blocks: Iterable[Sides], mark: ReadPosition) -> tuple[ReadPosition, Sides] | None:
    """What follows the mark, and where that begins: later than the mark, if there is more than one clip may hold.

    None if the audio before the mark is not what it was.
    """
    passed, kept, held = BEGINNING, deque[Sides](), 0
    for block in blocks:
        if (before := mark.samples - passed.samples) > 0:
            passed, block = passed.past(block[:, :before]), block[:, before:]
            if passed.samples == mark.samples and passed != mark:
                return None
        kept.append(block)
        held += block.shape[1]
        while held > _limits.CLIP_S * RATE:
            held -= kept[0].shape[1]
            passed = passed.past(kept.popleft())
    if passed.samples < mark.samples:
        return None
    return passed, np.concatenate(kept, axis=1) if kept else np.zeros((1, 0), np.float32)
