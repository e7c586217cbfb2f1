"""The tables of a log. Every format has the same ones, so a file of an older format is read as it is."""

import sqlite3

from parvoice._incident.stored.events import FORMAT

APPLICATION_ID = int.from_bytes(b"PARV")
_REFUSE = "BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END"
_FORMAT_1 = (
    """CREATE TABLE events (seq INTEGER PRIMARY KEY, incident INTEGER NOT NULL, at_s REAL NOT NULL,
    logged_s REAL NOT NULL, utc TEXT NOT NULL, "by" TEXT NOT NULL, type TEXT NOT NULL, data TEXT NOT NULL, clip TEXT,
    hash TEXT NOT NULL)""",
    "CREATE INDEX events_by_incident ON events (incident)",
    "CREATE TABLE clips (sha256 TEXT PRIMARY KEY, wav BLOB NOT NULL)",
    f"CREATE TRIGGER events_no_update BEFORE update ON events {_REFUSE}",
    f"CREATE TRIGGER events_no_delete BEFORE delete ON events {_REFUSE}",
    f"CREATE TRIGGER clips_no_update BEFORE update ON clips {_REFUSE}",
    f"PRAGMA application_id = {APPLICATION_ID}",
)
_FORMAT_3 = (
    "DROP TRIGGER IF EXISTS clips_no_delete",
    # A clip may go only if the last event is the note that says so.
    f"""CREATE TRIGGER clips_no_delete BEFORE delete ON clips WHEN NOT EXISTS (SELECT 1 FROM events
    WHERE seq = (SELECT MAX(seq) FROM events) AND type = 'audio_removed' AND instr(data, OLD.sha256)) {_REFUSE}""",
    f"PRAGMA user_version = {FORMAT}",  # so that an older release refuses it by name, and not as damaged
)
_INDEXES = (
    "CREATE INDEX IF NOT EXISTS events_by_type ON events (type, incident)",
    "CREATE INDEX IF NOT EXISTS events_by_clip ON events (clip) WHERE clip IS NOT NULL",
)


def create(connection: sqlite3.Connection) -> None:
    for statement in (*_FORMAT_1, *_FORMAT_3, *_INDEXES):
        connection.execute(statement)


def lacks_indexes(connection: sqlite3.Connection) -> bool:
    return not connection.execute("SELECT 1 FROM sqlite_master WHERE name = 'events_by_clip'").fetchone()


def upgrade(connection: sqlite3.Connection) -> None:
    """To today's format. No event changes."""
    for statement in _FORMAT_3:
        connection.execute(statement)


def add_indexes(connection: sqlite3.Connection) -> None:
    """They only make it faster. This reads every event, so it fails on a damaged file that is otherwise usable."""
    for statement in _INDEXES:
        connection.execute(statement)
