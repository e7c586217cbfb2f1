"""Copies of a log, or of one incident. They read a little at a time, so a station that is writing never waits."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from itertools import islice
from pathlib import Path

from parvoice._errors import ParvoiceError, cause
from parvoice._log import catalogue
from parvoice._log.database import Database, NoSuchIncident
from parvoice._log.entries import AudioRemoved, CopiedRow, Exported, NoteBody, PendingNote, Row, link, unchained

_AT_ONCE = 50  # events, with their clips


@contextmanager
def new_log(path: Path) -> Iterator[Database]:
    """It appears whole, or not at all."""
    scratch = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        scratch.unlink(missing_ok=True)
        with Database(scratch, write=True, is_scratch=True) as database:
            yield database
        with scratch.open("rb+") as file:
            os.fsync(file.fileno())
        scratch.replace(path)
    except OSError as error:
        raise ParvoiceError(f"{path}: {cause(error)}") from error
    except ParvoiceError as error:
        if str(scratch) not in str(error):
            raise
        raise ParvoiceError(str(error).replace(str(scratch), str(path))) from error
    finally:
        if scratch.exists():
            scratch.unlink()


def add_note(database: Database, body: NoteBody, by: str = "parvoice") -> None:
    """For a log that no station is writing to."""
    database.append([PendingNote((database.last() or {"seq": 0})["seq"] + 1, body, by, datetime.now(UTC))])


def note_lost_audio(rows: Iterable[Row], log: Database, why: str) -> None:
    """Say why the log lacks the clips of these events, so that it still verifies."""
    if lost := sorted({row["clip"] for row in rows if row["clip"] and not log.has_clip(row["clip"])}):
        add_note(log, AudioRemoved(clips=tuple(lost), rule=why))


def with_clips(rows: Iterable[Row], source: Database) -> Iterator[CopiedRow]:
    return (CopiedRow(row, source.clip(row["clip"]) if row["clip"] else None) for row in rows)


def _copy(rows: Iterable[Row], source: Database, to: Database) -> None:
    entries = with_clips(rows, source)
    while some := list(islice(entries, _AT_ONCE)):
        to.append(some)


def _check_is_free(path: Path) -> None:
    if path.exists():
        raise ParvoiceError(f"{path}: it exists already, and is never written over")


def backup(source: Database, path: Path) -> None:
    """Every event keeps its hash, so the copy has the same seal. It runs on to any that are logged meanwhile."""
    _check_is_free(path)
    with new_log(path) as copy:
        _copy(source.rows(), source, copy)
        copy.mark_as_format(source.format)


def salvage(source: Database, path: Path) -> None:
    """The events that can still be read. Copying their audio too could keep a station deaf for minutes."""
    with new_log(path) as copy:
        rows = source.rows(passes_over_damage=True)
        while some := [CopiedRow(row, None) for row in islice(rows, 20 * _AT_ONCE)]:
            copy.append(some)
        note_lost_audio(copy.rows(), copy, "it is in the damaged log that this one replaced")


def _unaltered_rows(source: Database, number: int) -> Iterator[Row]:
    """Without their hashes. Chained afresh unchecked, an altered event would verify in the copy."""
    for row in source.rows(number):
        if link(source.hash_before(row["seq"]), row) != row["hash"]:
            raise ParvoiceError(f"{source.path}: event {row['seq']} is altered or damaged; run `parvoice verify`")
        yield unchained(row)


def export(source: Database, number: int, path: Path, by: str = "parvoice") -> None:
    """One incident as a log of its own. Its events keep their numbers, and it has a seal of its own."""
    _check_is_free(path)
    if not source.first_row(number):
        raise NoSuchIncident(number)
    with new_log(path) as copy:
        _copy(_unaltered_rows(source, number), source, copy)
        carried = catalogue.listed(source, number).carried_clips
        copy.add_clips((clip, wav) for clip in carried if (wav := source.clip(clip)))
        wanted = {*carried, *(row["clip"] for row in copy.rows() if row["clip"])}
        lacking = {clip for clip in wanted if not copy.has_clip(clip)}
        for note in source.notes(AudioRemoved) if lacking else ():
            if removed := lacking.intersection(note.clips):
                add_note(copy, AudioRemoved(clips=tuple(sorted(removed)), rule=note.rule))
                lacking -= removed
        add_note(copy, Exported(of=number, seal=source.seal()), by)
