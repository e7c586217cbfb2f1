"""Calls recorded by trunk-recorder or SDRTrunk."""

import json
import math
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime, tzinfo
from pathlib import Path
from typing import Any

from parvoice import _limits
from parvoice._audio.files import SUFFIXES, read_clip
from parvoice._audio.segmenter import examine, segments
from parvoice._audio.transmission import RATE, Audio, Transmission
from parvoice._errors import ParvoiceError, shown
from parvoice._text.decode import read_text

_SDRTRUNK = re.compile(r"(\d{8}_\d{6})(?:.*?_TO_(\d+))?(?:.*?_FROM_(\d+))?")


@dataclass(frozen=True, slots=True)
class Call:
    origin: str
    time: float  # Unix seconds
    talkgroups: tuple[str, ...] = ()  # its own, then any patched to it
    senders: tuple[tuple[float, str | None], ...] = ()  # where each transmission starts, and its radio
    emergency: bool = False
    encrypted: bool = False
    time_is_end: bool = False

    def wanted(self, talkgroups: Collection[str]) -> bool:
        """A call that names no talkgroup is kept: better heard than lost."""
        return not talkgroups or not self.talkgroups or any(group in talkgroups for group in self.talkgroups)


def number(value: Any, name: str) -> float:
    """Old versions write numbers as strings. Raises ValueError."""
    try:
        if math.isfinite(result := float(value)) and abs(result) < 1e14:
            return result
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"{name} is {shown(value)}, not a number")


def identity(value: Any) -> str | None:
    """A radio ID or a talkgroup; 0 and -1 mean that it is not known."""
    return str(int(found)) if value not in (None, "") and (found := number(value, "an ID")) > 0 else None


def senders(entries: Any) -> tuple[tuple[float, str | None], ...]:
    if not isinstance(entries, list) or len(entries) > 1000 or not all(isinstance(entry, dict) for entry in entries):
        raise ValueError("the list of sources is not a list of {pos, src}")
    found = ((max(0.0, number(entry.get("pos", 0), "pos")), identity(entry.get("src"))) for entry in entries)
    return tuple(sorted(found, key=lambda sender: sender[0]))


def talkgroups(own: Any, patched: Any) -> tuple[str, ...]:
    return tuple(filter(None, map(identity, [own, *(patched if isinstance(patched, list) else [])])))


def unix_time(value: Any, name: str, per_second: int = 1) -> float:
    if not 0 < (seconds := number(value, name) / per_second) < 1e10:
        raise ValueError(f"{name} is {shown(value)}, not a time")
    return seconds


def _from_details(details: Mapping[str, Any], origin: str) -> Call:
    precise = details.get("start_time_ms")
    return Call(
        origin,
        unix_time(precise, "start_time_ms", 1000) if precise else unix_time(details.get("start_time"), "start_time"),
        talkgroups(details.get("talkgroup"), details.get("patched_talkgroups")),
        senders(details.get("srcList") or []),
        str(details.get("emergency")).lower() in ("1", "true"),
        str(details.get("encrypted")).lower() in ("1", "true"),
    )


def is_recording(path: Path) -> bool:
    return path.suffix.lower() in SUFFIXES and not path.name.startswith(".")


def describe(path: Path, zone: tzinfo | None = None) -> Call | None:
    """From the JSON file beside it, or else from its name; None if neither says when it was."""
    details = path.with_suffix(".json")
    try:
        if details.exists():
            return _from_details(json.loads(read_text(details, _limits.SETTINGS_BYTES)), path.stem)
        if named := _SDRTRUNK.match(path.name):
            written = datetime.strptime(named[1], "%Y%m%d_%H%M%S").replace(tzinfo=zone).timestamp()
            return Call(path.stem, written, talkgroups(named[2], None), ((0, identity(named[3])),), time_is_end=True)
    except json.JSONDecodeError as error:
        raise ParvoiceError(f"{details}, line {error.lineno}: not valid JSON: {error.msg}") from error
    except (AttributeError, RecursionError) as error:
        raise ParvoiceError(f"{details}: not the details of a call") from error
    except (ValueError, OverflowError) as error:
        raise ParvoiceError(f"{details if details.exists() else path}: {error}") from error
    return None


def transmissions(call: Call, audio: Audio) -> Iterator[Transmission]:
    """Each starts at its Unix time. However short a known sender's part is, it is kept."""
    start = call.time - call.time_is_end * len(audio) / RATE
    parts = [(0.0, call.senders[0][1] if call.senders else None), *call.senders[1:]]
    ends = [int(at * RATE) for at, _ in parts[1:]] + [len(audio)]
    found: list[Transmission] = []
    for (at, radio), end in zip(parts, ends, strict=True):
        piece = audio[int(at * RATE) : end]
        whole = len(piece) <= (_limits.TRANSMISSION_S if radio else 8) * RATE
        for part in [examine(Transmission(piece, 0, radio=radio))] if whole else segments([piece]):
            found += [replace(part, start_s=start + at + part.start_s, radio=radio or part.radio)] * bool(
                len(part.audio)
            )
    for n, part in enumerate(found or [Transmission(audio[:RATE], start, radio=parts[0][1])] * call.emergency):
        pressed = part.emergency or (call.emergency and not n)
        yield replace(part, emergency=pressed, talkgroup=next(iter(call.talkgroups), None), origin=f"{call.origin}#{n}")


def timed_from_start(call: Call, path: Path) -> Call:
    return replace(call, time=call.time - len(read_clip(path)) / RATE, time_is_end=False) if call.time_is_end else call


def read_call(call: Call, path: Path) -> Iterator[Transmission]:
    if call.encrypted and not call.emergency:
        raise ParvoiceError(f"{path}: the call is encrypted")
    return transmissions(call, read_clip(path))
