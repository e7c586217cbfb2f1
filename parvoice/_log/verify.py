"""Checking the hash chain."""

import hashlib
from pathlib import Path

from parvoice._errors import ParvoiceError
from parvoice._log.database import Database, link


def verify(path: Path, seal: str | None = None) -> tuple[int, str]:
    """The number of events and the last hash. Raises ParvoiceError at the first thing that was altered.

    `seal` is a hash noted earlier. Only it can show that the end was cut off, or that the whole chain was made anew.
    """
    count, previous, sealed = 0, "", not seal
    with Database(path) as database:
        for count, row in enumerate(database.rows(), 1):
            if row["seq"] != count:
                raise ParvoiceError(f"{path}: event {count} has been removed")
            if (previous := link(previous, row)) != row["hash"]:
                raise ParvoiceError(f"{path}: event {count} ({row['type']}) has been altered")
            wav = database.clip(row["clip"]) if row["clip"] else b""
            if row["clip"] and (not isinstance(wav, bytes) or hashlib.sha256(wav).hexdigest() != row["clip"]):
                raise ParvoiceError(
                    f"{path}: the clip of event {count} has been {'removed' if wav is None else 'altered'}"
                )
            sealed = sealed or previous == (seal or "").strip().lower()
    if not sealed:
        raise ParvoiceError(f"{path}: no event has that seal, so the log has been cut short or rewritten")
    return count, previous
