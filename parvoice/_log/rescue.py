"""The rescue file: where events go at a stop, if the log is full, moved or gone. The next start takes it up.

It is a log of its own, with the whole of each incident that was live, so it is enough to go on from by itself.
"""

import os
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from zlib import crc32

from parvoice._errors import ParvoiceError
from parvoice._log.copying import new_log, note_lost_audio, with_clips
from parvoice._log.database import Damaged, Database
from parvoice._log.entries import NO_INCIDENT, CopiedRow, Entry, PendingEvent, Row, unchained
from parvoice._shipped import home_folder

_RESERVE_BYTES = 4 << 20  # thousands of events, without their audio
_UNWRITTEN = "the log could not be written"
_SAME_EVENT = ("incident", "at_s", "logged_s", "by", "type")


def _places(log: Path) -> tuple[Path, Path]:
    """Beside the log; or, as its whole disk may be gone, in the user's own folder."""
    name = f"{log.name}-{crc32(os.fsencode(log.resolve())):08x}.rescue"
    return log.with_name(f"{log.name}.rescue"), home_folder() / "rescue" / name


def _reserve(log: Path) -> Path:
    return log.with_name(f".{log.name}.reserve")


@contextmanager
def room_reserved(log: Path) -> Iterator[None]:
    """So that a rescue file fits on a disk that has filled up. Zeros would take no room on some disks."""
    try:
        _reserve(log).write_bytes(os.urandom(_RESERVE_BYTES))
    except OSError:
        _release_room(log)
    try:
        yield
    finally:
        _release_room(log)


def _release_room(log: Path) -> None:
    with suppress(OSError):
        _reserve(log).unlink()


def _saved_part(log: Database, number: int, before: int, remembered: Iterable[PendingEvent]) -> list[Row]:
    """A log that was moved or deleted can often still be read. What it lacks of a live incident is in memory."""
    rows = {entry.event.seq: entry.row() for entry in remembered}
    with suppress(ParvoiceError):
        rows |= {row["seq"]: unchained(row) for row in log.rows(number)}
    return [row for seq, row in rows.items() if seq < before]


def _write(path: Path, entries: Iterable[Entry]) -> None:
    with new_log(path) as rescue:
        for entry in entries:
            rescue.append([entry])


def write(log: Database, held: Sequence[Entry], live: Mapping[int, Iterable[PendingEvent]]) -> Path:
    """With as much audio as there is room for. Gives where it is. Raises ParvoiceError if it fits nowhere."""
    _release_room(log.path)
    unsaved = [CopiedRow(entry.row(), entry.wav) for entry in held]
    first = unsaved[0].values["seq"]
    numbers = {*live, *(entry.values["incident"] for entry in unsaved)} - {NO_INCIDENT}
    saved = [row for number in numbers for row in _saved_part(log, number, first, live.get(number, ()))]
    saved.sort(key=lambda row: row["seq"])

    def contents(clips_of_saved: bool, clips_of_unsaved: bool) -> Iterable[Entry]:
        yield from with_clips(saved, log) if clips_of_saved else (CopiedRow(row, None) for row in saved)
        yield from (entry if clips_of_unsaved else replace(entry, wav=None) for entry in unsaved)

    failure = ParvoiceError()
    for clips in [(True, True)] * (not log.is_in_place()) + [(False, True), (False, False)]:
        beside, at_home = _places(log.path)
        for path in (beside, at_home):
            try:
                if path is at_home:
                    path.parent.mkdir(parents=True, exist_ok=True)
                if path.exists():  # of an earlier stop, and there has been no room to take it up
                    _set_aside(path)
                _write(path, contents(*clips))
                return path
            except (ParvoiceError, OSError) as error:
                failure = ParvoiceError(f"no rescue file could be written ({error})")
    raise failure


def _fits(rescued: Sequence[Row], log: Database, last: int) -> bool:
    """Whether it goes on from this log: what both hold is the same, and it opens no incident that the log has."""
    for row in rescued:
        if row["seq"] <= last:
            stored = log.row(row["seq"])
            if stored and any(stored[name] != row[name] for name in _SAME_EVENT):
                return False
        elif row["type"] == "opened" and log.first_row(row["incident"]):
            return False
    return True


def _set_aside(path: Path) -> Path:
    return path.rename(path.with_suffix(time.strftime(".rescued-%Y%m%d-%H%M%S.db")))


def _take_up(path: Path, log: Database) -> str | None:
    with Database(path) as rescue:
        rescued, last = list(map(unchained, rescue.rows())), (log.last() or {"seq": 0})["seq"]
        new = [row for row in rescued if row["seq"] > last]
        if fits := _fits(rescued, log, last):
            log.append(list(with_clips(new, rescue)))
            note_lost_audio(new, log, _UNWRITTEN)
    if fits:
        path.unlink()
        return None
    with Database(path, write=True, is_scratch=True) as rescue:
        note_lost_audio(rescued, rescue, _UNWRITTEN)
    return f"events from the last stop do not fit this log, and are kept as a log of their own, {_set_aside(path)}"


def take_up(log: Database) -> str | None:
    """Add what the last stop rescued. Gives what a person must be told, if that could not be done.

    Raises Damaged if the log is too damaged to take it.
    """
    troubles = []
    for path in filter(Path.exists, _places(log.path)):
        try:
            troubles.append(_take_up(path, log))
        except (ParvoiceError, OSError) as error:
            if isinstance(error, Damaged) and str(error).startswith(f"{log.path}:"):
                raise
            troubles.append(f"events from the last stop are still in {path}, and are not on the board ({error})")
    return "; ".join(filter(None, troubles)) or None
