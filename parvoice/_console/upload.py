"""The call-upload protocol, which trunk-recorder and SDRTrunk both speak."""

import hashlib
import json
from collections.abc import Mapping
from concurrent.futures import wait
from datetime import datetime

from parvoice._audio.files import read_clip
from parvoice._console.desk import Desk
from parvoice._console.guard import Access
from parvoice._errors import ParvoiceError, cause
from parvoice._inputs import calls
from parvoice._radio.source import from_wall

_READING_S = 3  # the answer waits this long, so that a sender who asks for the summary next finds its call there
IMPORTED = "Call imported successfully."


def _time(text: str) -> float:
    try:
        return calls.unix_time(text, "dateTime", 1000 if len(text.partition(".")[0]) > 11 else 1)
    except ValueError:
        try:
            return datetime.fromisoformat(text.strip().upper()).timestamp()
        except (ValueError, OverflowError, OSError):
            raise ValueError("no dateTime" if not text else "dateTime is neither RFC 3339 nor Unix seconds") from None


def _call(fields: Mapping[str, str], audio: bytes) -> calls.Call:
    if not calls.identity(fields.get("talkgroup")):
        raise ValueError("no talkgroup")
    if not audio:
        raise ValueError("no audio")
    time = _time(fields.get("dateTime", ""))
    senders = calls.senders(json.loads(fields.get("sources") or "[]")) or ((0, calls.identity(fields.get("source"))),)
    talkgroups = calls.talkgroups(fields["talkgroup"], json.loads(fields.get("patches") or "[]"))
    origin = hashlib.sha256(repr((time, talkgroups, senders)).encode() + audio).hexdigest()[:24]
    return calls.Call(origin, time, talkgroups, senders, fields.get("emergency", "").lower() in ("1", "true"))


def take(fields: Mapping[str, str], audio: bytes, desk: Desk, access: Access) -> tuple[int, str]:
    """The status and the text to answer with. 200 means that the call is on disk, or is on another talkgroup."""
    if not access.matches(fields.get("key")):
        return 401, "Invalid API key."
    try:
        call = _call(fields, audio)
        if not call.wanted(access.talkgroups):
            return 200, IMPORTED
        parts = list(map(from_wall, calls.transmissions(call, read_clip(audio, "audio"))))
    except (ValueError, RecursionError, ParvoiceError) as error:
        reason = cause(error)
        if "test" not in fields:
            desk.change(lambda station: station.log.flag("upload", f"a call was refused: {reason}"))
        return 417, f"Incomplete call data: {reason}"
    try:
        wait(desk.change(lambda station: station.intake.upload(parts)), _READING_S)
    except ParvoiceError as error:
        return 507, str(error)
    return 200, IMPORTED
