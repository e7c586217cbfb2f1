"""The log on disk: one SQLite file, append-only and hash-chained.

It uses a rollback journal, not WAL: the file is then whole when it is copied, and older SQLite releases have a
WAL corruption race with a second connection.
"""

import os
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, TypeVar

import sqlite_utils
from pydantic import ValidationError

from parvoice._errors import ParvoiceError, cause
from parvoice._incident.stored.events import BODY, FORMAT, Event, Opened, Paged
from parvoice._log import schema
from parvoice._log.entries import (
    CHAINED,
    NO_INCIDENT,
    AudioRemoved,
    Entry,
    Exported,
    Hold,
    PendingNote,
    Row,
    fields_of,
    link,
    unchained,
)
from parvoice._log.writer_lock import WriterLock

Note = TypeVar("Note", AudioRemoved, Hold, Exported)
_PAGE = 500  # rows
_PATIENT_MS, _BRIEF_MS = 2000, 20  # of waiting for another program's lock
_LATELY_EVENTS = 20_000  # as far back as the station's loop may wait for a search to go
_GROWTH_EVENTS = 3000
_TRIAL_ROWS = 12
_TRIAL_EVENT = "INSERT INTO events VALUES (NULL, ?, 0, 0, '', '', 'heard', ?, NULL, '')"
_ROW_BYTES = 250  # besides its body


class Busy(ParvoiceError):
    """Another program has the file locked."""


class Damaged(ParvoiceError):
    """SQLite cannot make sense of part of a log."""


_ERRORS = {sqlite3.SQLITE_BUSY: Busy, sqlite3.SQLITE_CORRUPT: Damaged, sqlite3.SQLITE_NOTADB: Damaged}


class NoSuchIncident(ParvoiceError):
    def __init__(self, number: int) -> None:
        super().__init__(f"there is no incident {number}")


def _header(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(100)
    except OSError:
        return b""


def is_database(path: Path) -> bool:
    return _header(path).startswith(b"SQLite format 3")


def is_marked_as_a_log(path: Path) -> bool:
    """Even if SQLite can no longer open it."""
    return _header(path)[68:72] == schema.APPLICATION_ID.to_bytes(4)


class Database:
    def __init__(self, path: Path, *, write: bool = False, is_scratch: bool = False) -> None:
        """A scratch file is one that no other program knows of. It has no lock, and is not synced."""
        self.path, self.writable = path, write
        self._written_to = 0  # the number of the last event that this has saved
        if not path.is_file() and (not write or path.exists()):
            raise ParvoiceError(f"{path}: no such file")
        with self._errors():
            self._lock = WriterLock(path) if write and not is_scratch else None
            self._connection = sqlite3.connect(path, _PATIENT_MS / 1000, isolation_level=None, check_same_thread=False)
            try:
                self._connection.text_factory = lambda data: data.decode(errors="replace")  # one bad byte is no crash
                self._db = sqlite_utils.Database(self._connection, execute_plugins=False)
                self._prepare(write, is_scratch)
            except BaseException:
                self.close()
                raise

    def _pragma(self, name: str) -> int:
        return int(self._connection.execute(f"PRAGMA {name}").fetchone()[0])

    def _prepare(self, write: bool, is_scratch: bool) -> None:
        application, self.format = self._pragma("application_id"), self._pragma("user_version")
        is_new = write and not application and not self._db.table_names()
        if not is_new and application != schema.APPLICATION_ID:
            raise ParvoiceError(f"{self.path}: not a parvoice database")
        if self.format > FORMAT:
            raise ParvoiceError(
                f"{self.path}: written by a newer parvoice (format {self.format}; this one reads {FORMAT}); upgrade"
            )
        # On macOS, only a full sync reaches the disk. Audio that is removed must not stay readable in free pages.
        for setting in (f"synchronous = {'OFF' if is_scratch else 'EXTRA'}", "fullfsync = ON", "secure_delete = ON"):
            self._connection.execute(f"PRAGMA {setting}")
        if is_new:
            with self._transaction():
                schema.create(self._connection)
            self.format = FORMAT
        self._is_older = self.format < FORMAT or schema.lacks_indexes(self._connection)
        self._as_opened = self.path.stat()

    def __enter__(self) -> "Database":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._connection.close()
        if self._lock:
            self._lock.release()

    @contextmanager
    def _errors(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, OSError, UnicodeError) as error:
            code = getattr(error, "sqlite_errorcode", 0) & 0xFF
            raise _ERRORS.get(code, ParvoiceError)(f"{self.path}: {cause(error)}") from error

    @contextmanager
    def _transaction(self) -> Iterator[None]:
        """It is exclusive from the start, so another program's lock fails it before anything is written."""
        self._connection.execute("BEGIN EXCLUSIVE")
        try:
            yield
            self._connection.execute("COMMIT")
        finally:
            if self._connection.in_transaction:
                self._connection.execute("ROLLBACK")

    def _query(self, sql: str, *values: Any) -> list[Row]:
        """Not by sqlite-utils' `query`, whose savepoint leaves SQLite refusing every write once a bad page is read."""
        with self._errors():
            cursor = self._db.execute(sql, values)
            return [dict(zip((column[0] for column in cursor.description), row, strict=True)) for row in cursor]

    def _one(self, sql: str, *values: Any) -> Row | None:
        return next(iter(self._query(sql, *values)), None)

    # Writing

    def wait_for_readers(self, wanted: bool = True) -> None:
        """A station's loop must not: it holds its events, and tries again."""
        self._connection.execute(f"PRAGMA busy_timeout = {_PATIENT_MS if wanted else _BRIEF_MS}")

    def is_in_place(self) -> bool:
        try:
            return os.path.samestat(self._as_opened, self.path.stat())
        except OSError:
            return False

    def check_in_place(self) -> None:
        """What is written to a file that has been moved or deleted would not be found at the next start."""
        if not self.is_in_place():
            raise ParvoiceError(f"{self.path}: it has been moved or deleted")
        if self._lock:
            self._lock.renew()

    def _upgrade(self) -> None:
        with self._transaction():
            schema.upgrade(self._connection)
        self.format = FORMAT
        with suppress(Damaged), self._errors(), self._transaction():
            schema.add_indexes(self._connection)
        self._is_older = False

    def _add(self, entry: Entry, row: Row, previous: str) -> str:
        """Gives its hash."""
        hash_ = row["hash"] if "hash" in row else link(previous, row)
        if entry.wav:
            self._connection.execute("INSERT OR IGNORE INTO clips VALUES (?, ?)", (row["clip"], entry.wav))
        values = (*(row[name] for name in CHAINED), hash_)
        self._connection.execute("INSERT INTO events VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", values)
        if isinstance(entry, PendingNote) and isinstance(entry.body, AudioRemoved):
            self._connection.executemany("DELETE FROM clips WHERE sha256 = ?", [(clip,) for clip in entry.body.clips])
        return str(hash_)

    def append(self, entries: Sequence[Entry]) -> None:
        """On disk, all or none, by the time that this returns."""
        self.check_in_place()
        with self._errors():
            if self._is_older:
                self._upgrade()
            with self._transaction():
                last = self.last() or {"seq": 0, "hash": ""}
                if last["seq"] < self._written_to:
                    raise ParvoiceError(f"{self.path}: an older copy has been put in its place; restart parvoice")
                previous = last["hash"]
                for entry in entries:
                    if (row := entry.row())["seq"] > last["seq"]:
                        previous = self._add(entry, row, previous)
                    elif not self.holds(row):  # as it would if an earlier attempt reported failure, and did commit
                        raise ParvoiceError(f"{self.path}: another program has written to it")
        if entries:
            self._written_to = entries[-1].row()["seq"]

    def check_can_be_added_to(self) -> None:
        """Raises Damaged if a bad page lies next to the end, where only a write would come upon it. Nothing is kept."""
        try:
            incident = self.latest_incident()
            with self._errors():
                self._connection.execute("BEGIN EXCLUSIVE")
                try:
                    for n in range(_TRIAL_ROWS):
                        self._connection.execute(_TRIAL_EVENT, (incident, "x" * 2000))
                        self._connection.execute("INSERT INTO clips VALUES (?, zeroblob(2000))", (str(n),))
                finally:
                    self._connection.rollback()
        except Damaged:
            raise
        except ParvoiceError:  # a full disk or a lock is a fault of its own, and passes
            return

    def holds(self, row: Row) -> bool:
        stored = self.row(row["seq"])
        return stored is not None and unchained(stored) == unchained(row)

    def add_clips(self, clips: Iterable[tuple[str, bytes]]) -> None:
        with self._errors(), self._transaction():
            self._connection.executemany("INSERT OR IGNORE INTO clips VALUES (?, ?)", clips)

    def mark_as_format(self, number: int) -> None:
        """For a copy of an older file, which the release that wrote that should still open."""
        with self._errors():
            self._connection.execute(f"PRAGMA user_version = {int(number)}")

    # Rows

    def last(self) -> Row | None:
        return self._one("SELECT * FROM events ORDER BY seq DESC LIMIT 1")

    def row(self, seq: int) -> Row | None:
        if not 0 < seq < 1 << 63:  # SQLite has no larger number
            return None
        return self._one("SELECT * FROM events WHERE seq = ?", seq)

    def first_row(self, incident: int) -> Row | None:
        if not 0 < incident < 1 << 63:
            return None
        return self._one("SELECT * FROM events WHERE incident = ? ORDER BY seq LIMIT 1", incident)

    def _page_around_damage(self, after: int, incident: int | None) -> Iterator[Row]:
        for seq in range(after + 1, after + _PAGE + 1):
            with suppress(Damaged):
                if (row := self.row(seq)) and incident in (None, row["incident"]):
                    yield row

    def rows(self, incident: int | None = None, after: int = 0, *, passes_over_damage: bool = False) -> Iterator[Row]:
        """A page at a time, so that a reader never holds up the writer."""
        which = "" if incident is None else f"AND incident = {int(incident)}"
        while True:
            try:
                page = self._query(f"SELECT * FROM events WHERE seq > ? {which} ORDER BY seq LIMIT {_PAGE}", after)
            except Damaged:
                if not passes_over_damage:
                    raise
                yield from self._page_around_damage(after := max(after, 0), incident)
                if (after := after + _PAGE) >= (self.last() or {"seq": 0})["seq"]:
                    return
                continue
            if not page:
                return
            yield from page
            after = page[-1]["seq"]

    def seal(self) -> str:
        """The last hash, which vouches for every event so far."""
        return str((self.last() or {}).get("hash", ""))

    def hash_before(self, seq: int) -> str:
        """The one that this event is chained to."""
        before = self._one("SELECT hash FROM events WHERE seq < ? ORDER BY seq DESC LIMIT 1", seq)
        return str(before["hash"]) if before else ""

    def count_missing_numbers(self) -> int:
        return int(self._query("SELECT IFNULL(MAX(seq), 0) - COUNT(*) AS missing FROM events")[0]["missing"])

    def notes(self, kind: type[Note]) -> list[Note]:
        """Oldest first. Raises ParvoiceError if one is damaged."""
        sql = "SELECT seq, data FROM events WHERE type = ? AND incident = ? ORDER BY seq"
        notes = []
        for row in self._query(sql, kind.model_fields["type"].default, NO_INCIDENT):
            try:
                notes.append(kind.model_validate_json(row["data"]))
            except ValidationError as error:
                raise self._damaged(row) from error
        return notes

    # Incidents

    def numbers(self, after: int = NO_INCIDENT) -> list[int]:
        """Of the incidents and standbys. It leaps along the index, and reads no event."""
        rows = self._query(
            "WITH RECURSIVE next(number) AS (SELECT ? UNION ALL SELECT (SELECT MIN(incident) FROM events "
            "WHERE incident > number) FROM next WHERE number IS NOT NULL) "
            "SELECT number FROM next WHERE typeof(number) = 'integer' AND number > ?",
            after,
            after,
        )
        return [row["number"] for row in rows]

    def latest_incident(self) -> int:
        """Its number; 0 if there is none. The last event may be a correction to an earlier one."""
        return max(self.numbers(), default=0)

    def types_in(self, incident: int, *types: str) -> set[str]:
        """Those of these types of event that it has."""
        sql = f"SELECT DISTINCT type FROM events WHERE type IN ({', '.join('?' * len(types))}) AND incident = ?"
        return {row["type"] for row in self._query(sql, *types, incident)}

    def clock_of(self, incident: int) -> tuple[float, datetime]:
        """The latest time that the incident reached, and the wall clock's when it did.

        A correction that is made afterwards repeats that time with a later date, so the first such event is taken.
        """
        sql = "SELECT logged_s, utc, seq FROM events WHERE incident = ? ORDER BY logged_s DESC, seq LIMIT 1"
        (row,) = self._query(sql, incident)
        try:
            return float(row["logged_s"]), datetime.fromisoformat(row["utc"])
        except (ValueError, TypeError) as error:
            raise self._damaged(row) from error

    def last_seq_of(self, incident: int) -> int | None:
        """None if nothing of it is on disk."""
        seq: int | None = self._query("SELECT MAX(seq) AS seq FROM events WHERE incident = ?", incident)[0]["seq"]
        return seq

    def length_of(self, incident: int) -> float:
        """To its end, whatever was logged afterwards; or, if it has not ended, to the latest time that it reached."""
        sql = "SELECT seq, at_s, data FROM events WHERE type = ? AND incident = ? ORDER BY seq"
        undone = {fields_of(row).get("target") for row in self._query(sql, "undo", incident)}
        ends = [row["at_s"] for row in self._query(sql, "end_incident", incident) if row["seq"] not in undone]
        return float(ends[-1]) if ends else self.clock_of(incident)[0]

    def incident_numbered(self, number: str, since: datetime) -> int | None:
        """The last incident that has had the department's own number, if it was given it after that time."""
        rows = self._query(
            "SELECT incident FROM events WHERE type IN ('opened', 'paged') AND utc >= ? "
            "AND seq > (SELECT MAX(seq) FROM events) - ? "
            "AND CASE WHEN json_valid(data) THEN json_extract(data, '$.number') END = ? COLLATE NOCASE "
            "ORDER BY seq DESC LIMIT 1",
            since.astimezone(UTC).isoformat(),
            _LATELY_EVENTS,
            number,
        )
        return int(rows[0]["incident"]) if rows else None

    def pages_of(self, incident: int) -> list[Paged]:
        """Those from dispatch that can be read, oldest first."""
        pages = []
        for row in self._query("SELECT data FROM events WHERE type = 'paged' AND incident = ? ORDER BY seq", incident):
            with suppress(ValidationError):
                pages.append(Paged.model_validate_json(row["data"]))
        return pages

    def date_of_end(self, incident: int) -> datetime | None:
        """When a person last ended it. None if none has, or that cannot be read."""
        sql = "SELECT utc FROM events WHERE type = 'end_incident' AND incident = ? ORDER BY seq DESC LIMIT 1"
        with suppress(ValueError, TypeError):
            return datetime.fromisoformat((self._one(sql, incident) or {}).get("utc", ""))
        return None

    def first_hash(self, incident: int) -> str:
        """Of the event that opened it, which no other log shares. Empty if there is no such incident."""
        return str((self.first_row(incident) or {}).get("hash", ""))

    def incident_of(self, seq: int) -> int | None:
        row = self.row(seq)
        return (row["incident"] or None) if row else None

    def _damaged(self, row: Row) -> Damaged:
        return Damaged(f"{self.path}: event {row['seq']} is damaged; run `parvoice verify`")

    def _event(self, row: Row) -> Event:
        try:
            body = BODY.validate_json(row["data"])
            return Event(row["seq"], float(row["at_s"]), float(row["logged_s"]), row["by"], body, row["clip"])
        except (ValidationError, ValueError, TypeError) as error:
            raise self._damaged(row) from error

    def _opened(self, incident: int) -> Opened | None:
        """None if its first event is damaged."""
        with suppress(Damaged):
            if (row := self.first_row(incident)) and isinstance(body := self._event(row).body, Opened):
                return body
        return None

    def incidents(self) -> dict[int, Opened]:
        """Each that can be read."""
        return {number: opened for number in self.numbers() if (opened := self._opened(number))}

    def _latest_to_show(self) -> int | None:
        numbers = self.numbers()
        real = (number for number in reversed(numbers) if not (opened := self._opened(number)) or not opened.standby)
        return next(real, max(numbers, default=None))

    def events(self, incident: int | None = None, *, passes_over_damage: bool = False) -> list[Event]:
        """Of one incident; by default the latest that is not a standby."""
        incident = self._latest_to_show() if incident is None else incident
        if incident is None or not (first := self.first_row(incident)):
            numbers = self.numbers()
            known = " to ".join(map(str, dict.fromkeys([*numbers[:1], *numbers[-1:]])))
            raise ParvoiceError(f"{self.path}: holds no incident{f' {incident}; it has {known}' if numbers else ''}")
        events = [self._event(first)]
        if not isinstance(events[0].body, Opened):
            raise self._damaged(first)
        for row in self.rows(incident, first["seq"], passes_over_damage=passes_over_damage):
            with suppress(*[Damaged] * passes_over_damage):
                events.append(self._event(row))
        return events

    # Audio, and room

    def clip(self, sha256: str) -> bytes | None:
        return next((row["wav"] for row in self._query("SELECT wav FROM clips WHERE sha256 = ?", sha256)), None)

    def has_clip(self, sha256: str) -> bool:
        return bool(self._query("SELECT 1 FROM clips WHERE sha256 = ?", sha256))

    def clips_after(self, place: int, count: int) -> list[tuple[int, str, int]]:
        """The place, the SHA-256 and the size of each, oldest first."""
        sql = "SELECT rowid AS place, sha256, length(wav) AS size FROM clips WHERE rowid > ? ORDER BY rowid LIMIT ?"
        return [(row["place"], row["sha256"], row["size"]) for row in self._query(sql, place, count)]

    def uses_of(self, clip: str) -> list[tuple[int, int, datetime]]:
        """The incident, the number and the date of each event that has it."""
        rows = self._query("SELECT incident, seq, utc FROM events WHERE clip = ?", clip)
        return [(row["incident"], row["seq"], datetime.fromisoformat(row["utc"])) for row in rows]

    def sizes(self) -> tuple[int, int]:
        """The bytes of the file, and those of them that are free to be used again."""
        with self._errors():
            page = self._pragma("page_size")
            return page * self._pragma("page_count"), page * self._pragma("freelist_count")

    def growth_since(self, since: datetime) -> tuple[datetime, int]:
        """Of the latest events after that time: when the first was, and their bytes, less any that they removed."""
        rows = self._query(
            "SELECT utc, clip, length(data) AS size, CASE type WHEN 'audio_removed' THEN data END AS data, "
            "(SELECT length(wav) FROM clips WHERE sha256 = clip) AS audio FROM events ORDER BY seq DESC LIMIT ?",
            _GROWTH_EVENTS,
        )
        rows = [row for row in rows if row["utc"] >= since.astimezone(UTC).isoformat()]
        audio = sum({row["clip"]: row["audio"] or 0 for row in rows}.values())
        words = sum(row["size"] + _ROW_BYTES - fields_of(row).get("size", 0) for row in rows)
        return datetime.fromisoformat(rows[-1]["utc"]) if rows else since, audio + words
