"""Which incidents a log holds. Each is looked up by itself, so that a damaged one hides no other."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from parvoice._errors import ParvoiceError
from parvoice._log.database import Database
from parvoice._log.entries import NO_INCIDENT, Hold, fields_of

_HAS_A_BOARD_APART = re.compile(r'"talkgroups":\["|"clock_only":true')  # found even in damaged JSON


@dataclass(frozen=True, slots=True)
class Listed:
    """What an incident's first event says, unchecked. It is far quicker to read than an `Opened`."""

    number: int
    fields: dict[str, Any]  # empty if it is damaged
    is_apart: bool  # it was opened beside the general board

    @property
    def is_standby(self) -> bool:
        return self.fields.get("standby") is True

    @property
    def carried_clips(self) -> list[str]:
        """Of the alarms that it took over from the board before."""
        carried = self.fields.get("carried")
        clips = [each.get("clip") for each in carried if isinstance(each, dict)] if isinstance(carried, list) else []
        return [clip for clip in clips if isinstance(clip, str)]


def listed(database: Database, number: int) -> Listed:
    row = None
    with suppress(ParvoiceError):
        row = database.first_row(number)
    if not row:
        return Listed(number, {}, is_apart=False)
    return Listed(number, fields_of(row), bool(_HAS_A_BOARD_APART.search(str(row["data"]))))


def every_incident(database: Database, after: int = NO_INCIDENT) -> Iterator[Listed]:
    """Oldest first, with the standbys."""
    return (listed(database, number) for number in database.numbers(after))


def live_incidents(database: Database) -> tuple[int | None, list[int]]:
    """Those to take up after a restart: the last general board, and each other that was not closed."""
    general, apart = None, []
    for number in reversed(database.numbers()):
        try:
            marks = database.types_in(number, "set_talkgroups", "closed")
        except ParvoiceError:
            marks = set()
        if "closed" in marks:
            continue
        if marks or listed(database, number).is_apart:
            apart.append(number)
        general = general or (None if number in apart else number)
    return general, apart[::-1]


def held_incidents(database: Database) -> set[int]:
    """Raises ParvoiceError if a note of a hold is damaged, as nothing may then be removed."""
    holds = {note.of: note.on for note in database.notes(Hold)}
    return {number for number, on in holds.items() if on}


def stored_incidents(database: Database) -> list[dict[str, Any]]:
    """For a person to choose from, newest first. The spells between incidents are left out."""
    held: set[int] = set()
    with suppress(ParvoiceError):
        held = held_incidents(database)
    found = []
    for each in every_incident(database):
        if each.is_standby:
            continue
        entry = {"incident": each.number, "name": "Damaged incident", "started": None, "length_s": 0}
        with suppress(ParvoiceError, KeyError, ValueError, TypeError):
            started = each.fields["started"] and datetime.fromisoformat(each.fields["started"]).isoformat()
            entry |= {"name": each.fields["name"], "started": started, "length_s": database.length_of(each.number)}
        found.append(entry | {"held": each.number in held})
    return found[::-1]
