"""Checking the hash chain."""

import hashlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from parvoice._errors import ParvoiceError
from parvoice._log import catalogue
from parvoice._log.database import Database
from parvoice._log.entries import AudioRemoved, Exported, Row, link


def chained_rows(database: Database) -> Iterator[Row]:
    """Each that follows from the one before. Raises ParvoiceError at the first that does not.

    The numbers of an exported or rescued incident have gaps, over which its chain holds.
    """
    previous, seq = "", 0
    for row in database.rows():
        if link(previous, row) != row["hash"]:
            what = f"{row['seq']} ({row['type']}) has been altered"
            raise ParvoiceError(
                f"{database.path}: event {what if row['seq'] == seq + 1 else f'{seq + 1} has been removed'}"
            )
        previous, seq = row["hash"], row["seq"]
        yield row


def verify(path: Path, seal: str | None = None) -> tuple[int, str]:
    """The number of events and the last hash. Raises ParvoiceError at the first thing that was altered.

    `seal` is a hash noted earlier. Only it can show that the end was cut off, or that the whole chain was made anew.
    """
    count, last, sealed = 0, "", not seal
    lacking: dict[str, int] = {}  # each clip that is not there, with its first event
    with Database(path) as database:
        for row in chained_rows(database):
            count, last = count + 1, row["hash"]
            if row["clip"] and (wav := database.clip(row["clip"])) is None:
                lacking.setdefault(row["clip"], row["seq"])
            elif row["clip"] and (not isinstance(wav, bytes) or hashlib.sha256(wav).hexdigest() != row["clip"]):
                raise ParvoiceError(f"{path}: the clip of event {row['seq']} has been altered")
            sealed = sealed or last == (seal or "").strip().lower()
        by_rule = {clip for note in database.notes(AudioRemoved) for clip in note.clips}
    if unexplained := [seq for clip, seq in lacking.items() if clip not in by_rule]:
        raise ParvoiceError(f"{path}: the clip of event {unexplained[0]} has been removed")
    if not sealed:
        raise ParvoiceError(f"{path}: no event has that seal, so the log has been cut short or rewritten")
    return count, last


def remarks(database: Database) -> Iterator[str]:
    """What a log that has passed lacks, and why; and what is on hold."""
    for note in database.notes(Exported):
        yield f"This is incident {note.of}, exported from a log whose seal was then {note.seal}."
    if others := database.count_missing_numbers():
        yield f"{others} events of the log that it came from are not in it."
    removed = Counter[str]()
    for removal in database.notes(AudioRemoved):
        removed[removal.rule] += len(removal.clips)
    for rule, clips in removed.items():
        yield f"Audio removed by rule ({rule}): {clips} clip{'s' * (clips != 1)}."
    if held := sorted(catalogue.held_incidents(database)):
        yield f"On hold: incident {', '.join(map(str, held))}."
