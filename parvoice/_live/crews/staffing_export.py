"""From a staffing program's export to each unit's day: who rides now, and who comes and goes later."""

from dataclasses import dataclass
from datetime import datetime

from parvoice._errors import ParvoiceError
from parvoice._live.crews.today import ONE_SHIFT, CrewChange, UnitDay
from parvoice._roster import Sheet, SheetNote, compare_crews, read_sheet, sheet_extent
from parvoice._unit import Roster, Unit

_MOST_TURNS = 48  # the sheet is read again for each


@dataclass(frozen=True, slots=True)
class Export:
    entries: tuple[UnitDay, ...]  # one for each unit of the roster, and for each other that the sheet staffs
    notes: tuple[SheetNote, ...]
    until: datetime  # after this, it does not say who rides


def _day_ahead(data: bytes, name: str, now: datetime) -> tuple[datetime, datetime]:
    """The time that it is read for. The next shift's sheet is often loaded a little before that shift starts."""
    start, end = sheet_extent(data, name, now) or (now, now + ONE_SHIFT)
    if end <= now or start > now + ONE_SHIFT:  # reading it will say that it is for another day
        return now, now + ONE_SHIFT
    start = max(start, now)
    return start, min(end, start + ONE_SHIFT)


def _later_crews(data: bytes, name: str, first: Sheet, end: datetime) -> tuple[dict[datetime, Roster], datetime]:
    """The crews from each time that somebody comes or goes, and the time up to which they are known."""
    crews, sheet = dict[datetime, Roster](), first
    while (at := sheet.changes_at) and at < end:
        if len(crews) == _MOST_TURNS:
            return crews, at
        try:
            sheet = read_sheet(data, name, at)
        except ParvoiceError:  # it has no shift for that time
            return crews, at
        crews[at] = sheet.units
    return crews, end


def _by_id(usual: Roster, units: Roster) -> dict[str, Unit]:
    """Under the roster's own ids and call signs."""
    return {found.today.id: found.today for found in compare_crews(usual, units) if found.today}


def read_export(data: bytes, name: str, usual: Roster, present: Roster, now: datetime) -> Export:
    """`present` are the crews so far, which stay until the sheet's first shift starts. Raises ParvoiceError.

    `now` is on the station's clock, as for `read_sheet`.
    """
    start, end = _day_ahead(data, name, now)
    sheet = read_sheet(data, name, start)
    turns, until = _later_crews(data, name, sheet, end)
    if start > now:
        turns = {start: sheet.units} | turns
    first = before = _by_id(usual, present if start > now else sheet.units)
    later: dict[str, list[CrewChange]] = {}
    for at, units in turns.items():
        after = _by_id(usual, units)
        for id_ in before | after:
            if before.get(id_) != after.get(id_):
                later.setdefault(id_, []).append(CrewChange(at=at.astimezone(), crew=after.get(id_)))
        before = after
    ids = dict.fromkeys([*(unit.id for unit in usual), *first, *later])
    entries = tuple(UnitDay(unit=id_, crew=first.get(id_), later=tuple(later.get(id_, ()))) for id_ in ids)
    return Export(entries, sheet.notes, until.astimezone())
