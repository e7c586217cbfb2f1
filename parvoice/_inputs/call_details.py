"""What recorders say of a call: trunk-recorder's JSON, and the fields of an upload.

Nothing here refuses a call. A detail that cannot be read is left out, and the rest are kept.
"""

import hashlib
import json
import math
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from typing import Any

from parvoice._audio.channels import channels_of
from parvoice._inputs.calls import Call, Sender

_MOST_LISTED = 1000  # senders or patched talkgroups of one call
_LONGEST_CALL_S = 3600  # a sender dated later than this after the start has a wrong date
_SENDER_LISTS = ("srcList", "sources", "units", "source_list")
_SENDER_FIELDS = ("src", "source", "unit", "radio", "radio_id", "radioId", "src_id", "source_id", "unit_id", "rid")
_NUMBER_FIELD = re.compile(r'"(\w{1,20})"\s{0,9}:\s{0,9}"?(-?[0-9.]{1,20}|true)')


def number(value: Any) -> float | None:
    """Old versions write numbers as strings."""
    with suppress(TypeError, ValueError, OverflowError):
        if math.isfinite(result := float(value)) and abs(result) < 1e14:
            return result
    return None


def identity(value: Any) -> str | None:
    """A radio ID or a talkgroup; 0 and -1 mean that it is not known."""
    found = number(value)
    return str(int(found)) if found is not None and found >= 1 else None


def is_set(flag: Any) -> bool:
    return str(flag).strip().lower() == "true" or (number(flag) or 0) > 0


def talkgroups(own: Any, patched: Any) -> list[str]:
    listed = patched[:_MOST_LISTED] if isinstance(patched, list) else []
    return [talkgroup for talkgroup in map(identity, [own, *listed]) if talkgroup]


def unix_time(value: Any) -> float | None:
    """From seconds or milliseconds: no date since 1974 can be taken for the other."""
    found = number(value)
    if found is None or found <= 0:
        return None
    seconds = found / 1000 if found > 1e11 else found
    return seconds if seconds < 1e10 else None


def _radio_in(fields: Mapping[str, Any], names: Iterable[str] = _SENDER_FIELDS) -> str | None:
    return next(filter(None, (identity(fields.get(name)) for name in names)), None)


def _senders(entries: Iterable[Any], start: float) -> tuple[Sender, ...]:
    found = []
    for entry in entries:
        if not isinstance(entry, dict):  # a bare list of IDs does not say where each begins
            entry = {"src": entry}
        position_s = number(entry.get("pos", entry.get("offset"))) or 0
        time = unix_time(entry.get("time"))
        if time is not None and not start - 1 <= time <= start + _LONGEST_CALL_S:
            time = None
        found.append(Sender(max(0, position_s), _radio_in(entry, ("id", *_SENDER_FIELDS)), time))
    return tuple(sorted(found[:_MOST_LISTED], key=lambda sender: sender.position_s))


def _senders_in(fields: Mapping[str, Any], start: float) -> tuple[Sender, ...]:
    """From whichever list has them, or else from a field that names just one."""
    values = (fields.get(name) for name in _SENDER_LISTS)
    lists = [_senders(value if isinstance(value, list) else _objects(str(value or "")), start) for value in values]
    if named := next((each for each in lists if any(sender.radio for sender in each)), None):
        return named
    only = _radio_in(fields)
    return tuple(replace(turn, radio=only) for turn in max(lists, key=len)) or ((Sender(0, only),) if only else ())


def numbers_in(text: str) -> dict[str, str]:
    """The fields that can still be read from an object that is not valid JSON. Of two alike, the first counts."""
    return dict(reversed(_NUMBER_FIELD.findall(text)))


def from_recorder(details: Mapping[str, Any], named: Call) -> Call:
    """trunk-recorder's JSON. What it lacks comes from `named`, which is all that the file's name told."""
    call = named
    if time := unix_time(details.get("start_time_ms")) or unix_time(details.get("start_time")):
        call = replace(call, time=time, time_is_end=False, slack_s=0, dated=True)
    elif not named.dated:
        call = call.doubted("the recorder did not say when it was spoken")
    if heard_on := talkgroups(details.get("talkgroup"), details.get("patched_talkgroups")):
        systems = [details["short_name"]] if details.get("short_name") else [c.system for c in named.channels]
        call = replace(call, channels=channels_of(systems, heard_on))
    length_ms = number(details.get("call_length_ms"))
    listed = replace(call, senders=_senders_in(details, call.time))
    kind = str(details.get("audio_type") or "").lower()
    return replace(
        call,
        senders=listed.senders if listed.names_a_radio or not named.names_a_radio else named.senders,
        analog=kind == "analog" if kind else None,
        emergency=named.emergency or is_set(details.get("emergency")),
        encrypted=is_set(details.get("encrypted")),
        stated_s=length_ms / 1000 if length_ms and length_ms > 0 else None,
        rough_s=number(details.get("call_length")),
    )


def _objects(text: str) -> list[Any]:
    """A JSON list. trunk-recorder does not escape its labels, so one quote in a label must not lose the list."""
    with suppress(ValueError, RecursionError):
        if isinstance(listed := json.loads(text), list):
            return listed
    entries = map(numbers_in, text.split("{", _MOST_LISTED))
    return [entry for entry in entries if entry]


def _upload_time(fields: Mapping[str, str]) -> float | None:
    written = fields.get("dateTime", "")
    if time := unix_time(fields.get("timestamp")) or unix_time(written):
        return time
    with suppress(ValueError, OverflowError, OSError):
        return unix_time(datetime.fromisoformat(written.strip().upper()).timestamp())
    return None


def _upload_senders(fields: Mapping[str, str], start: float) -> tuple[Sender, ...]:
    """Who spoke is in one list, and when they spoke is in `frequencies`, by the same positions."""
    listed = _senders_in(fields, start)
    timed = _senders(_objects(fields.get("frequencies", "")), start)
    if not any(_objects(fields.get(name, "")) for name in _SENDER_LISTS):
        only = _radio_in(fields)
        return tuple(replace(turn, radio=only) for turn in timed if turn.time) or (Sender(0, only),)
    times = {round(turn.position_s, 2): turn.time for turn in timed}
    return tuple(replace(sender, time=sender.time or times.get(round(sender.position_s, 2))) for sender in listed)


def _with_meta(call: Call, text: str, systems: list[str | None]) -> Call:
    """Upload scripts send trunk-recorder's JSON whole. Of broken JSON, only the flag can be trusted."""
    with suppress(ValueError, RecursionError):
        if isinstance(details := json.loads(text), dict):
            described = from_recorder(details, call)
            heard_on = [channel.talkgroup for channel in described.channels]
            return replace(described, channels=channels_of([details.get("short_name"), *systems], heard_on))
    pressed = call.emergency or is_set(numbers_in(text).get("emergency"))
    return replace(call, emergency=pressed).doubted("the recorder's details could not be read")


def from_upload(fields: Mapping[str, str], audio: bytes, arrived: float) -> Call:
    time = _upload_time(fields)
    patches = re.findall(r"-?[0-9]+", fields.get("patches") or fields.get("patched_talkgroups", ""))
    systems = [fields.get("systemLabel"), fields.get("system")]
    call = Call(
        origin=None,
        time=time or arrived,
        time_is_end=time is None,
        dated=time is not None,
        channels=channels_of(systems, talkgroups(fields.get("talkgroup"), patches)),
        senders=_upload_senders(fields, time or arrived),
        emergency=is_set(fields.get("emergency")),
    )
    if meta := fields.get("meta"):
        call = _with_meta(call, meta, systems)
    about = repr((call.time if call.dated else None, call.channels, call.senders)).encode()
    return replace(call, origin=hashlib.sha256(about + audio).hexdigest()[:24])
