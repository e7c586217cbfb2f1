"""What is added to a log: events, and notes about the log itself. The notes' fields are a stored format."""

import hashlib
import json
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, Literal

from parvoice._incident.stored.events import Body, Event
from parvoice._text.settings import Strict

Row = dict[str, Any]
CHAINED = ("seq", "incident", "at_s", "logged_s", "utc", "by", "type", "data", "clip")
NO_INCIDENT = 0  # the number under which notes are stored, so that no incident's replay changes


def link(previous: str, row: Row) -> str:
    return hashlib.sha256(json.dumps([previous, *(row[name] for name in CHAINED)], default=repr).encode()).hexdigest()


def fields_of(row: Row) -> dict[str, Any]:
    """Its body, unchecked. Empty if that is damaged."""
    try:
        fields = json.loads(row["data"])
    except (ValueError, TypeError):
        return {}
    return fields if isinstance(fields, dict) else {}


class AudioRemoved(Strict):
    type: Literal["audio_removed"] = "audio_removed"
    clips: tuple[str, ...]  # the SHA-256 of each
    rule: str  # in words that follow "removed as", such as "older than 90 days"
    size: int = 0  # bytes


class Hold(Strict):
    """A person has put an incident on hold, so that no rule removes its audio; or has lifted that."""

    type: Literal["hold"] = "hold"
    of: int  # the incident's number
    on: bool


class Exported(Strict):
    """This file is one incident of another log."""

    type: Literal["exported"] = "exported"
    of: int
    seal: str  # of that log, at the time


class StillRunning(Strict):
    """A station has had nothing else to log for days. This shows that those days did pass: see `leaps`."""

    type: Literal["running"] = "running"


NoteBody = AudioRemoved | Hold | Exported | StillRunning


def _row(
    seq: int, incident: int, times: tuple[float, float], utc: datetime, by: str, body: Body | NoteBody, clip: str | None
) -> Row:
    as_read_back = (times[0] + 0.0, times[1] + 0.0, utc.astimezone(UTC).isoformat())
    return dict(zip(CHAINED, (seq, incident, *as_read_back, by, body.type, body.model_dump_json(), clip), strict=True))


@dataclass(frozen=True, slots=True)
class PendingEvent:
    """An event on its way to disk."""

    incident: int
    event: Event
    utc: datetime
    wav: bytes | None

    def row(self) -> Row:
        event = self.event
        return _row(event.seq, self.incident, (event.at_s, event.logged_s), self.utc, event.by, event.body, event.clip)


@dataclass(frozen=True, slots=True)
class PendingNote:
    seq: int
    body: NoteBody
    by: str
    utc: datetime
    wav: None = None

    def row(self) -> Row:
        return _row(self.seq, NO_INCIDENT, (0, 0), self.utc, self.by, self.body, None)


@dataclass(frozen=True, slots=True)
class CopiedRow:
    """From another log. With no `hash` among its values, it is chained afresh."""

    values: Row
    wav: bytes | None

    def row(self) -> Row:
        return self.values


def unchained(row: Row) -> Row:
    return {name: row[name] for name in CHAINED}


Entry = PendingEvent | PendingNote | CopiedRow
