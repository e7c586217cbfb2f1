"""Reading a staffing sheet from start to finish."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from os import PathLike
from pathlib import Path

from parvoice import _limits
from parvoice._errors import ParvoiceError, shown, warn
from parvoice._roster.importing.columns import Columns, read_columns
from parvoice._roster.importing.headings import ColumnRole
from parvoice._roster.importing.layout import find_table
from parvoice._roster.importing.rows import Draft, read_rows
from parvoice._roster.notes import NeedsHours, Notes, SheetNote, UnreadableSheet, place
from parvoice._roster.plain import read_plainly
from parvoice._roster.schedule.crews import Staffing
from parvoice._roster.schedule.timetable import Timetable
from parvoice._roster.units import check_distinct
from parvoice._text.decode import check_size, read_bytes
from parvoice._unit import Roster


@dataclass(frozen=True, slots=True)
class Sheet:
    units: Roster  # those with a crew on duty, in the sheet's order
    notes: tuple[SheetNote, ...] = ()  # how it was understood, in the order of its lines
    off_duty: Roster = ()  # those that are staffed only at other hours, each with its largest crew
    changes_at: datetime | None = None  # when somebody next comes or goes, in the zone of `now`; None without `now`


def _leave_out(draft: Draft, columns: Columns, notes: Notes) -> None:
    """A unit that nobody rides is parked, if the sheet is one that lists people. Otherwise its size is missing."""
    shows_why = any(entry.people or entry.has_vacancy for entry in draft.entries)
    lists_people = columns.row_per_person or bool(columns.of(ColumnRole.SEAT))
    if not shows_why and (columns.of(ColumnRole.CREW) or not lists_people):
        raise UnreadableSheet(draft.line, f"{draft.id} has no crew size and no members")
    notes.doubt(draft.line, f"{draft.id} has nobody on it, so it is left out")


def _time_to_count(timetable: Timetable, notes: Notes) -> datetime | None:
    """Now, unless the sheet has no shifts for now. Then only what holds all through it can be used."""
    now = timetable.now
    if now is None or timetable.is_for(now):
        return now
    notes.doubt(None, f"the sheet is for {timetable.first_date}, and it is now {now:%Y-%m-%d %H:%M}; check the crews")
    return None if timetable.is_dated else now


def _read(data: bytes, name: str, now: datetime | None) -> Sheet:
    notes = Notes()
    table = find_table(data, name, notes)
    columns = read_columns(table, notes)
    drafts = read_rows(table, columns, notes)
    timetable = Timetable(drafts, now, notes)
    at = _time_to_count(timetable, notes)
    units, off_duty, changes = [], [], []
    for draft in drafts.units.values():
        staffing = Staffing(draft, drafts.away, timetable, notes)
        crews = staffing.crews(at)
        staffing.explain(crews)
        if crews:
            staffing.check_one_size(crews)
            units.append(staffing.unit(crews))
        elif at and (other_crews := staffing.crews()):
            off_duty.append(staffing.unit(other_crews))
            notes.doubt(draft.line, f"{draft.id} has nobody on duty at {at:%H:%M}")
        else:
            _leave_out(draft, columns, notes)
        if timetable.now and (change := staffing.next_change(timetable.now)):
            changes.append(change)
    for line, person in drafts.away:
        notes.tell(line, f"{person.full} is away: {shown(person.why)}")
    if not units and not off_duty:
        raise UnreadableSheet(None, "no units under the header" + (" have anybody on them" if drafts.units else ""))
    check_distinct((*units, *off_duty), {draft.id: draft.line for draft in drafts.units.values()}, notes)
    changes_at = min(changes).replace(tzinfo=now.tzinfo) if now and changes else None
    return Sheet(tuple(units), notes.in_order(), tuple(off_duty), changes_at)


@contextmanager
def _refusals_of(name: str) -> Iterator[None]:
    try:
        yield
    except UnreadableSheet as refusal:
        raise ParvoiceError(" ".join(f"{place(name, refusal.line)}: {refusal}".splitlines())) from refusal


def read_sheet(data: bytes, name: str, now: datetime | None = None) -> Sheet:
    """Read a CSV, TSV or xlsx file. It warns of nothing: its doubts are among its notes. Raises ParvoiceError.

    `name` is for messages. With `now`, each crew is those on duty then; a naive `now` is this machine's local time.
    Without it, a crew must be the same size whenever the unit is staffed.
    """
    with _refusals_of(name):
        return _read(check_size(data, name, _limits.ROSTER_BYTES), name, now)


def sheet_extent(data: bytes, name: str, now: datetime) -> tuple[datetime, datetime] | None:
    """When its first shift starts and its last ends, in the zone of `now`. None if its shifts have no dates."""
    notes = Notes()
    with _refusals_of(name):
        table = find_table(check_size(data, name, _limits.ROSTER_BYTES), name, notes)
        extent = Timetable(read_rows(table, read_columns(table, notes), notes), now, notes).extent
    return extent and (extent[0].replace(tzinfo=now.tzinfo), extent[1].replace(tzinfo=now.tzinfo))


def read_stored(path: Path, now: datetime | None) -> Sheet:
    """As `read_sheet`. But a file whose plain columns make a roster opens, unless only a clock could tell a size.

    A roster that a department has stored must still start its station.
    """
    data = read_bytes(path, _limits.ROSTER_BYTES)
    try:
        return read_sheet(data, str(path), now)
    except ParvoiceError as error:
        refusal = error.__cause__
        if not isinstance(refusal, UnreadableSheet) or (isinstance(refusal, NeedsHours) and now is None):
            raise
        if not (units := read_plainly(data, path)):
            raise
    sizes = ", ".join(f"{unit.id} has {unit.crew}" for unit in units)
    doubt = f"{refusal}. For now only the plain columns are read, so check each crew: {sizes}"
    return Sheet(units, (SheetNote(doubt, refusal.line, doubt=True),))


def load_sheet(path: str | PathLike[str], now: datetime | None = None) -> Sheet:
    """As `read_stored`, with a ParvoiceWarning for each doubt."""
    path = Path(path)
    sheet = read_stored(path, now)
    for note in sheet.notes:
        if note.doubt:
            warn(f"{place(path, note.line)}: {note.text}")
    return sheet


def load_roster(path: str | PathLike[str]) -> Roster:
    """Read a CSV, TSV or xlsx roster. One in which a crew's size changes with the shifts is refused."""
    return load_sheet(path).units
