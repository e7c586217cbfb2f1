"""The log on disk: one SQLite file, append-only and hash-chained.

It uses a rollback journal, not WAL: the file is then whole when it is copied, and older SQLite releases have a
WAL corruption race with a second connection.
"""

import hashlib
import json
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import filelock
import sqlite_utils
from pydantic import ValidationError

from parvoice._errors import ParvoiceError, cause
from parvoice._incident.stored.events import BODY, FORMAT, Event, Opened

VERSION = FORMAT  # each format has the same tables, and more kinds of event and more fields than the last
APPLICATION_ID = int.from_bytes(b"PARV")
CHAINED = ("seq", "incident", "at_s", "logged_s", "utc", "by", "type", "data", "clip")
_LATELY_EVENTS = 20_000  # as far back as the station's loop may wait for a search to go
_SCHEMA = (
    """CREATE TABLE events (seq INTEGER PRIMARY KEY, incident INTEGER NOT NULL, at_s REAL NOT NULL,
    logged_s REAL NOT NULL, utc TEXT NOT NULL, "by" TEXT NOT NULL, type TEXT NOT NULL, data TEXT NOT NULL, clip TEXT,
    hash TEXT NOT NULL)""",
    "CREATE INDEX events_by_incident ON events (incident)",
    "CREATE TABLE clips (sha256 TEXT PRIMARY KEY, wav BLOB NOT NULL)",
    *(
        f"CREATE TRIGGER {table}_no_{change} BEFORE {change} ON {table} "
        "BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END"
        for table in ("events", "clips")
        for change in ("update", "delete")
    ),
    f"PRAGMA application_id = {APPLICATION_ID}",
    f"PRAGMA user_version = {VERSION}",
)


class InUse(ParvoiceError):
    """Only one parvoice may write to a database at a time."""


class NoSuchIncident(ParvoiceError):
    def __init__(self, number: int) -> None:
        super().__init__(f"there is no incident {number}")


@dataclass(frozen=True, slots=True)
class PendingEvent:
    """An event on its way to disk."""

    incident: int
    event: Event
    utc: datetime
    wav: bytes | None


def link(previous: str, row: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps([previous, *(row[name] for name in CHAINED)], default=repr).encode()).hexdigest()


def is_database(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(15) == b"SQLite format 3"
    except OSError:
        return False


class Database:
    def __init__(self, path: Path, *, write: bool = False) -> None:
        self.path, self.writable = path, write
        self._lock = filelock.FileLock(f"{path.resolve()}.lock", thread_local=False) if write else None
        if not path.is_file() and (not write or path.exists()):
            raise ParvoiceError(f"{path}: no such file")
        with self._errors():
            try:
                if self._lock:
                    self._lock.acquire(timeout=0)
            except filelock.Timeout:
                raise InUse(f"{path}: another parvoice is already writing to this database") from None
            self._db = sqlite_utils.Database(
                sqlite3.connect(path, timeout=2, check_same_thread=False), execute_plugins=False
            )
            try:
                self._prepare(write)
            except BaseException:
                self.close()
                raise

    def _prepare(self, write: bool) -> None:
        application, version = (
            self._db.execute(f"PRAGMA {name}").fetchone()[0] for name in ("application_id", "user_version")
        )
        self._db.execute("PRAGMA synchronous = EXTRA")
        self._is_older = 0 < version < VERSION
        if write and not application and not self._db.table_names():
            with self._db.atomic():
                for statement in _SCHEMA:
                    self._db.execute(statement)
        elif application != APPLICATION_ID:
            raise ParvoiceError(f"{self.path}: not a parvoice database")
        elif version > VERSION:
            raise ParvoiceError(
                f"{self.path}: written by a newer parvoice (format {version}; this one reads {VERSION}); upgrade"
            )

    def __enter__(self) -> "Database":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._db.close()
        if self._lock:
            self._lock.release()

    @contextmanager
    def _errors(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, OSError) as error:
            raise ParvoiceError(f"{self.path}: {cause(error)}") from error

    def _query(self, sql: str, *values: Any) -> list[dict[str, Any]]:
        with self._errors():
            return list(self._db.query(sql, values))

    def last(self) -> dict[str, Any] | None:
        return next(iter(self._query("SELECT * FROM events ORDER BY seq DESC LIMIT 1")), None)

    def latest_incident(self) -> int:
        """Its number; 0 if there is none. The last event may be a correction to an earlier one."""
        return int(self._query("SELECT MAX(incident) AS number FROM events")[0]["number"] or 0)

    def live_incidents(self) -> list[int]:
        """Those to take up after a restart: the last general board, then each other that was not closed."""
        marks = self._query("SELECT incident, type FROM events WHERE type IN ('set_talkgroups', 'closed')")
        closed = {mark["incident"] for mark in marks if mark["type"] == "closed"}
        opened = self.incidents()
        apart = {mark["incident"] for mark in marks} | {
            n for n in opened if opened[n].talkgroups or opened[n].clock_only
        }
        return [*sorted(opened.keys() - apart)[-1:], *sorted(apart - closed)]

    def origins_since(self, seq: int) -> list[str]:
        """Of the recorders' calls that have been dealt with since that event, in any incident. Oldest first."""
        rows = self._query(
            "SELECT json_extract(data, '$.origin') AS origin FROM events "
            "WHERE seq > ? AND (type = 'heard' OR (type = 'received' AND clip IS NULL)) ORDER BY seq",
            seq,
        )
        return [row["origin"] for row in rows if row["origin"]]

    def clock_of(self, incident: int) -> tuple[float, datetime]:
        """The latest time that the incident reached, and the wall clock's when it did.

        A correction that is made afterwards repeats that time with a later date, so the first such event is taken.
        """
        (row,) = self._query("SELECT * FROM events WHERE incident = ? ORDER BY logged_s DESC, seq LIMIT 1", incident)
        return row["logged_s"], datetime.fromisoformat(row["utc"])

    def last_seq_of(self, incident: int) -> int | None:
        """None if nothing of it is on disk."""
        seq: int | None = self._query("SELECT MAX(seq) AS seq FROM events WHERE incident = ?", incident)[0]["seq"]
        return seq

    def length_of(self, incident: int) -> float:
        """To its end, whatever was logged afterwards; or, if it has not ended, to the latest time that it reached."""
        ends = self._query(
            "SELECT at_s FROM events WHERE incident = ? AND type = 'end_incident' AND seq NOT IN "
            "(SELECT json_extract(data, '$.target') FROM events WHERE incident = ? AND type = 'undo') ORDER BY seq",
            incident,
            incident,
        )
        return float(ends[-1]["at_s"]) if ends else self.clock_of(incident)[0]

    def seal(self) -> str:
        """The last hash, which vouches for every event so far."""
        return str((self.last() or {}).get("hash", ""))

    def incident_numbered(self, number: str, since: datetime) -> int | None:
        """The last incident that has had the department's own number, if it was given it after that time."""
        rows = self._query(
            "SELECT incident FROM events WHERE type IN ('opened', 'paged') AND utc >= ? "
            "AND seq > (SELECT MAX(seq) FROM events) - ? "
            "AND json_extract(data, '$.number') = ? COLLATE NOCASE ORDER BY seq DESC LIMIT 1",
            since.astimezone(UTC).isoformat(),
            _LATELY_EVENTS,
            number,
        )
        return int(rows[0]["incident"]) if rows else None

    def first_hash(self, incident: int) -> str:
        """Of the event that opened it, which no other log shares. Empty if there is no such incident."""
        rows = self._query("SELECT hash FROM events WHERE incident = ? ORDER BY seq LIMIT 1", incident)
        return str(rows[0]["hash"]) if rows else ""

    def incident_of(self, seq: int) -> int | None:
        if not 0 < seq < 1 << 63:  # SQLite has no larger number
            return None
        return next((row["incident"] for row in self._query("SELECT incident FROM events WHERE seq = ?", seq)), None)

    def append(self, entries: Sequence[PendingEvent]) -> None:
        """On disk, all or none, by the time that this returns."""
        last = self.last()
        previous = last["hash"] if last else ""
        with self._errors(), self._db.atomic():
            if self._is_older:  # so that the release which wrote it refuses it by name, and not as damaged
                self._db.execute(f"PRAGMA user_version = {VERSION}")
            for entry in entries:
                event = entry.event
                if last and event.seq <= last["seq"]:  # an earlier attempt reported failure, but did commit
                    continue
                times = (event.at_s + 0.0, event.logged_s + 0.0, entry.utc.astimezone(UTC).isoformat())  # as read back
                data = event.body.model_dump_json()
                values = (event.seq, entry.incident, *times, event.by, event.body.type, data, event.clip)
                previous = link(previous, dict(zip(CHAINED, values, strict=True)))
                if entry.wav:
                    self._db.execute("INSERT OR IGNORE INTO clips VALUES (?, ?)", (event.clip, entry.wav))
                self._db.execute("INSERT INTO events VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", (*values, previous))
        self._is_older = False

    def rows(self, incident: int | None = None) -> Iterator[dict[str, Any]]:
        """A page at a time, so that a reader never holds up the writer."""
        after, which = -1, "" if incident is None else f"AND incident = {int(incident)}"
        while page := self._query(f"SELECT * FROM events WHERE seq > ? {which} ORDER BY seq LIMIT 500", after):
            yield from page
            after = page[-1]["seq"]

    def _event(self, row: dict[str, Any]) -> Event:
        try:
            return Event(
                row["seq"],
                float(row["at_s"]),
                float(row["logged_s"]),
                row["by"],
                BODY.validate_json(row["data"]),
                row["clip"],
            )
        except (ValidationError, ValueError, TypeError) as error:
            raise ParvoiceError(f"{self.path}: event {row['seq']} is damaged; run `parvoice verify`") from error

    def incidents(self) -> dict[int, Opened]:
        rows = self._query(
            "SELECT * FROM events WHERE seq IN (SELECT MIN(seq) FROM events GROUP BY incident) ORDER BY seq"
        )
        return {row["incident"]: body for row in rows if isinstance(body := self._event(row).body, Opened)}

    def events(self, incident: int | None = None) -> list[Event]:
        """Of one incident; by default the latest that is not a standby."""
        known = self.incidents()
        if incident is None:
            incident = max(known, key=lambda number: (not known[number].standby, number), default=None)
        if incident not in known:
            which = f" {incident}; it has 1 to {max(known)}" if known else ""
            raise ParvoiceError(f"{self.path}: holds no incident{which}")
        return list(map(self._event, self.rows(incident)))

    def clip(self, sha256: str) -> bytes | None:
        return next((row["wav"] for row in self._query("SELECT wav FROM clips WHERE sha256 = ?", sha256)), None)
