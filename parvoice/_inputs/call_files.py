"""A call as a recorder leaves it on disk: audio in one or more forms, its JSON, or both."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import tzinfo
from enum import Enum, auto
from pathlib import Path
from zlib import crc32

import numpy as np

from parvoice import _limits
from parvoice._audio.files import SUFFIXES, AudioFile
from parvoice._audio.stereo import mixed
from parvoice._audio.transmission import RATE, Audio, Sides
from parvoice._errors import ParvoiceError, cause
from parvoice._inputs import call_details, call_names
from parvoice._inputs.calls import Call
from parvoice._inputs.marks import BEGINNING, ReadPosition, audio_after
from parvoice._text.decode import read_text

CUT_SHORT = "the recording is cut short"
_ROUNDING_S = 0.15  # a codec's frames, and a recorder's milliseconds summed over its transmissions
_CALL_FIELDS = {"start_time", "start_time_ms", "talkgroup", "emergency"}


def is_call_file(name: str) -> bool:
    return name.lower().endswith((*SUFFIXES, ".json")) and not name.startswith(".")


def call_key(path: Path) -> Path:
    """The same for all the files of one call."""
    return path.parent / call_names.call_stem(path)


def is_details(path: Path) -> bool:
    return path.suffix.lower() == ".json"


def recordings(paths: Iterable[Path]) -> list[Path]:
    """The audio among one call's files. The WAV is first: it is written first, and the others are copies of it."""
    audio = [path for path in paths if not is_details(path)]
    return sorted(audio, key=lambda path: (path.suffix.lower() != ".wav", path.stem.endswith(".raw"), path.name))


class Details(Enum):
    ABSENT = auto()  # there is no JSON, or it is not about a call
    BROKEN = auto()  # it is not valid JSON, perhaps because it is still being written
    READ = auto()


@dataclass(frozen=True, slots=True)
class Described:
    call: Call
    details: Details
    problem: str | None = None  # what is wrong with broken details, naming the file


def _problem(path: Path, error: Exception) -> str:
    if isinstance(error, json.JSONDecodeError):
        return f"{path}, line {error.lineno}: not valid JSON: {error.msg}"
    return cause(error) if isinstance(error, ParvoiceError) else f"{path}: not the details of a call"


def _with_details(named: Call, path: Path) -> Described:
    text = ""
    try:
        details = json.loads(text := read_text(path, _limits.SETTINGS_BYTES))
    except (ParvoiceError, ValueError, RecursionError) as error:
        # Only the flag is salvaged: a number may itself be cut short, and 10 is not talkgroup 101.
        pressed = call_details.is_set(call_details.numbers_in(text).get("emergency"))
        call = replace(named, emergency=pressed).doubted("the recorder's details could not be read")
        return Described(call, Details.BROKEN, _problem(path, error))
    if not isinstance(details, dict) or _CALL_FIELDS.isdisjoint(details):
        return Described(named, Details.ABSENT)
    return Described(call_details.from_recorder(details, named), Details.READ)


def describe(paths: Iterable[Path], saved: float, zone: tzinfo | None) -> Described:
    """From one call's JSON, or else from its name. `saved` is the time of its files."""
    paths = list(paths)
    named = call_names.from_name(paths[0], saved, zone)
    details = next(filter(is_details, paths), None)
    found = _with_details(named, details) if details else Described(named, Details.ABSENT)
    if named.dated:
        return found
    # A name with no time in it may be used again, in another folder or on another day.
    origin = f"{named.origin}@{found.call.time:.0f}"
    if found.details is Details.READ:  # two calls may begin in one second
        origin += f"-{crc32(repr((found.call.channels, found.call.senders, found.call.stated_s)).encode()):08x}"
    return replace(found, call=replace(found.call, origin=origin))


class Wholeness(Enum):
    WHOLE = auto()  # it is as long as the recorder said that it would be
    SHORT = auto()  # it is shorter than that, or than its own header says, or part of it is damaged
    SUSPECT = auto()  # its header is not filled in, or it is shorter than a length that is only rough
    UNKNOWN = auto()  # a header proves nothing, as SDRTrunk keeps it true of each part that it has written


@dataclass(frozen=True, slots=True)
class Recording:
    call: Call  # with what the tags add
    sides: Sides
    wholeness: Wholeness
    problem: str | None = None  # why there is no audio, naming the file
    start: ReadPosition = BEGINNING  # where in the file `sides` begin

    @property
    def audio(self) -> Audio:
        return mixed(self.sides)


def _wholeness(call: Call, file: AudioFile, seconds: float, is_stereo: bool) -> Wholeness:
    if file.damaged or max(call.stated_s or 0, file.stated_s or 0) - seconds > _ROUNDING_S:
        return Wholeness.SHORT
    if call.stated_s or (is_stereo and file.stated_s):  # SDRTrunk writes only mono
        return Wholeness.WHOLE
    if file.stated_s == 0 or (call.rough_s or 0) - seconds > 0.5 + _ROUNDING_S:
        return Wholeness.SUSPECT
    return Wholeness.UNKNOWN


def _audio(file: AudioFile, after: ReadPosition | None) -> tuple[ReadPosition, Sides]:
    if after is None:
        return BEGINNING, file.clip_with_sides()
    return audio_after(file.sides(), after) or _audio(file, BEGINNING)


def read_recording(
    call: Call, source: Path | bytes, name: object = None, after: ReadPosition | None = None
) -> Recording:
    """`after` is for a file that a recorder may add to. If it still holds that mark, it is read from there."""
    file = AudioFile(source, name, quiet=True)
    try:
        start, sides = _audio(file, after)
    except ParvoiceError as error:
        return Recording(call, np.zeros((1, 0), np.float32), Wholeness.SHORT, str(error))
    wholeness = _wholeness(call, file, (start.samples + sides.shape[1]) / RATE, is_stereo=len(sides) == 2)
    return Recording(call_names.with_tags(call, file.tags), sides, wholeness, start=start)


def best_recording(call: Call, paths: Iterable[Path], after: ReadPosition | None = None) -> Recording | None:
    """The first of a call's recordings that is not cut short, or else the longest. None if it has none."""
    tried = []
    for path in recordings(paths):
        tried.append(read_recording(call, path, after=after))
        if tried[-1].wholeness is not Wholeness.SHORT:
            return tried[-1]
    return max(tried, key=lambda recording: recording.sides.shape[1], default=None)
