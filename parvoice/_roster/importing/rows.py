"""Going down a table, and giving each row to its unit."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from parvoice import _limits
from parvoice._errors import shown
from parvoice._grammar.text.naming import unit_id
from parvoice._roster.importing import headings
from parvoice._roster.importing.columns import Columns
from parvoice._roster.importing.headings import ColumnRole, is_seat, role_of, split_hours
from parvoice._roster.importing.hours import Hours, read_half, read_when
from parvoice._roster.importing.layout import Line, Table
from parvoice._roster.importing.people import Person, read_person
from parvoice._roster.importing.riders import hours_of, platoon_of, riders_of
from parvoice._roster.notes import Notes, UnreadableSheet, at_line
from parvoice._roster.units import (
    bare_unit,
    is_company,
    is_station,
    looks_like_unit,
    read_count,
    read_radios,
    undated,
    values_in,
)
from parvoice._roster.vocabulary import WorkStatus, is_leave, is_rank, words_of

UNIT_ROWS = 2000  # a year of one unit's shifts; the work of counting a crew grows as the square of this
_TOTAL = re.compile(r"(.*\d )?(grand |sub ?-?)?(totals?|sum)( (on duty|personnel|staff|staffing|crew))?:? ?\d*", re.I)
_PLATOON = re.compile(r"\w[ -](shift|platoon):?|(shift|platoon):? \w", re.I)
_UNIT_NUMBERS = frozenset({"number", "no", "num", "#", "unit#", "unitno", "unitnumber"})
_DITTO = frozenset({'"', "''", "'", "\u201d", "\u3003", "ditto", "same", "^"})
_NO_UNIT = re.compile(r"unassigned( \w+)?|not assigned|(shift )?trades?|kelly days?|holiday|float(ers?)?( pool)?")


@dataclass(frozen=True, slots=True)
class UnitRow:
    """One row of a unit."""

    line: int
    hours: Hours
    stated: int | None  # the crew size that it gives
    people: list[Person]  # each with hours of their own
    radios: list[str]
    is_whole: bool  # it gives the whole crew, so another such row for the same time is a mistake
    has_vacancy: bool
    position: str


@dataclass(slots=True)
class Draft:
    id: str
    line: int  # where it first appears
    names: list[str] = field(default_factory=list)
    entries: list[UnitRow] = field(default_factory=list)
    marks: dict[int, str] = field(default_factory=dict)  # by column: its station or number, if its id has none
    times_named: int = 0  # how many of its rows name it


@dataclass(slots=True)
class Drafts:
    units: dict[str, Draft] = field(default_factory=dict)  # by id in lower case
    away: list[tuple[int, Person]] = field(default_factory=list)  # listed as on leave, under no unit; and the line
    platoons_take_turns: bool = False  # the sheet itself sets them apart, by headings or by days


def _within(hours: Hours, row: Hours) -> Hours:
    """A person's hours: their row's, unless others stand beside their name."""
    return row if hours == Hours() else replace(hours, days=row.days, platoon=hours.platoon or row.platoon)


def _is_no_unit(text: str) -> bool:
    """Staffing programs list leave as though it were one more assignment."""
    if re.search(r"\d", text):
        return False
    is_short_code = len(text) <= 3 and text.lower() not in ("off", "vac", "pto")  # AL may be an aerial ladder
    return (is_leave(text) and not is_short_code) or bool(_NO_UNIT.fullmatch(" ".join(words_of(text))))


def _filled_down(columns: Columns, rows: list[Line]) -> None:
    """A date or shift that is written once above its rows, as a merged cell is saved, belongs to them all."""
    filled = [cells for _, cells in rows if any(cells)]
    for column in columns.of(ColumnRole.DATE, ColumnRole.SHIFT):
        given = [bool(cells[column.at]) for cells in filled]
        heads_blocks = given[:1] == [True] and not any(a and b for a, b in pairwise(given))
        if heads_blocks:
            for above, cells in pairwise(filled):
                cells[column.at] = cells[column.at] or above[column.at]


class _Reader:
    """What the rows above have established, for the rows that leave it unsaid."""

    def __init__(self, columns: Columns, notes: Notes) -> None:
        self.columns, self.notes, self.drafts = columns, notes, Drafts()
        self.unit_column = columns.of(ColumnRole.UNIT)[0]
        self.drafts.platoons_take_turns = any(
            split_hours(seat.heading)[1].platoon for seat in columns.of(ColumnRole.SEAT)
        )
        self.current: Draft | None = None  # the unit of the row above
        self.under_heading = False  # that unit was named on a row of its own
        self.after_gap = False  # an empty row has come since
        self.away = ""  # the kind of leave that the rows above are listed under
        self.away_is_section = False  # that was a heading, rather than one row's assignment
        self.section = Hours()  # the date or shift that a heading above gave

    def read(self, line: int, cells: list[str]) -> None:
        filled = [cell for cell in cells if cell]
        if not filled:
            self.after_gap = True
            return
        if self._is_total(cells) or self._is_another_header(filled):
            return
        is_in_margin = bool(cells[0] or cells[self.unit_column.at]) or filled[0].endswith(":")
        if len(filled) == 1 and is_in_margin and self._take_heading(filled[0]):
            return
        self._read_entry(line, cells)

    def _is_total(self, cells: list[str]) -> bool:
        labels = self.columns.of(ColumnRole.UNIT, ColumnRole.POSITION, ColumnRole.STATION)
        if any(_TOTAL.fullmatch(cells[column.at]) for column in labels):
            return True
        names = [cells[column.at] for column in self.columns.of(ColumnRole.NAME, ColumnRole.MEMBERS)]
        return any(_TOTAL.fullmatch(name) and "total" in name.lower() for name in names)  # Sum is a surname

    def _is_another_header(self, filled: list[str]) -> bool:
        """The header again, spelt a little differently, or that of a list of leave."""
        if len(filled) < 2 or any(re.search(r"\d", cell) or role_of(cell) is ColumnRole.UNKNOWN for cell in filled):
            return False
        return any(role_of(cell) in (ColumnRole.NAME, ColumnRole.MEMBERS) and not is_seat(cell) for cell in filled)

    def _take_heading(self, text: str) -> bool:
        """Whether a row of one cell heads a section that is not a unit."""
        if _is_no_unit(text):
            self.away, self.away_is_section, self.current = text.rstrip(":"), True, None
            return True
        when = read_when(text)
        if when and when.days:
            self.section = replace(self.section, days=when.days)
        elif half := read_half(text):
            self.section = replace(self.section, half=half)
        elif _PLATOON.fullmatch(text):
            self.section = replace(self.section, platoon=platoon_of(text))
            self.drafts.platoons_take_turns = True
        elif is_station(text) and not looks_like_unit(bare_unit(text)):
            self.current = None
        else:
            return False
        self.away, self.away_is_section = "", False
        return True

    def _hours(self, cells: list[str]) -> Hours:
        own, above = hours_of(self.columns, cells), self.section
        if self.columns.cell(cells, ColumnRole.DATE) and not own.days:
            self.drafts.platoons_take_turns = True
        return replace(
            own, days=own.days or above.days, half=own.half or above.half, platoon=own.platoon or above.platoon
        )

    def _take_call_signs(self, cells: list[str]) -> list[str]:
        """The row's call signs. One that stands under "Name" is taken out of `cells`, as it is not a person."""
        names = values_in(self.columns.cell(cells, ColumnRole.CALL_SIGNS), ";|\n,/")
        for column in self.columns.of(ColumnRole.NAME):
            person = read_person(cells[column.at])
            if not person or self.columns.of(ColumnRole.CALL_SIGNS) or not _is_call_sign(person.name, self.columns):
                continue
            names += values_in(cells[column.at], ";|\n,/")
            cells[column.at] = ""
        for name in names:
            undated(name, [])
        return names

    def _take_stated(self, cells: list[str]) -> int | None:
        """The row's crew size. One that stands under "Personnel" is taken out of `cells`, as it is not a person."""
        if crew := self.columns.cell(cells, ColumnRole.CREW):
            if (count := read_count(crew)) is None:
                raise ValueError(f"the crew {shown(crew)} is not a whole number")
            return count
        members = self.columns.of(ColumnRole.MEMBERS)
        if len(members) != 1 or self.columns.of(ColumnRole.CREW):
            return None
        if is_seat(members[0].heading) and self.columns.of(ColumnRole.SEAT):  # "Firefighters: 2", beside an officer
            return None
        if (count := read_count(cells[members[0].at])) is not None:
            cells[members[0].at] = ""
        return count

    def _written_unit(self, cells: list[str], names: list[str], stated: int | None) -> str:
        written = cells[self.unit_column.at]
        if written.lower() in _DITTO or (self.under_heading and is_rank(written) and not looks_like_unit(written)):
            return ""
        is_id = self.unit_column.key in headings.SURE_UNIT + headings.LOOSE_UNIT and (names or stated is not None)
        return undated(written if is_id else bare_unit(written), names)

    def _is_away(self, written: str, stated: int | None) -> bool:
        if stated is None and _is_no_unit(written):
            self.away, self.away_is_section, self.current = written, False, None
            return True
        if not self.away:
            return False
        if not written:
            return True
        # A list of leave may give each person's own unit. A unit that has not been seen yet ends the list.
        is_new_unit = looks_like_unit(written) and unit_id(written).lower() not in self.drafts.units
        return self.away_is_section and stated is None and not is_new_unit

    def _read_entry(self, line: int, cells: list[str]) -> None:
        names, stated = self._take_call_signs(cells), self._take_stated(cells)
        written, hours = self._written_unit(cells, names, stated), self._hours(cells)
        riders = riders_of(self.columns, cells, stated)
        people = [replace(person, hours=_within(person.hours, hours)) for person in riders.people]
        if self._is_away(written, stated):
            self._add_away(line, people, written)
            return
        says_nothing = not (names or people or riders.vacancies)
        if not written and says_nothing:
            return
        is_prose = written.endswith(":") or (says_nothing and written.count(" ") > 1)
        if is_prose and stated is None and not looks_like_unit(bare_unit(written)):
            self.notes.doubt(line, f"this is not a unit, so it is left out: {shown(written)}")
            self.current = None
            return
        if not written and people and all(person.duty is WorkStatus.OFF for person in people) and not self.current:
            self.drafts.away += [(line, person) for person in people]
            return
        draft = self._named(written, line) if written else self._continued(line, names, stated, people)
        if written:
            self.under_heading = says_nothing and stated is None
        self._check_one_crew(draft, cells)
        position = self.columns.cell(cells, ColumnRole.POSITION).lower()
        is_one_seat = self.columns.row_per_person or (self.drafts.platoons_take_turns and bool(position))
        is_list = len(people) > 1 and not is_one_seat
        is_whole = bool(written) and (is_list or (stated is not None and not people and not riders.vacancies))
        radios = list(read_radios(self.columns.cell(cells, ColumnRole.RADIOS)))
        draft.names += names
        draft.entries.append(UnitRow(line, hours, stated, people, radios, is_whole, bool(riders.vacancies), position))
        if len(draft.entries) > UNIT_ROWS:
            raise ValueError(f"{draft.id} has more than the limit of {UNIT_ROWS} rows")
        for vacancy in riders.vacancies:
            self.notes.tell(line, f"{shown(vacancy)} on {draft.id} is an empty seat, so it is not counted")
        for name in riders.repeats:
            self.notes.tell(line, f"{name} is also among the members of {draft.id}, and is counted once")
        for doubt in riders.doubts if stated is None else ():
            self.notes.doubt(line, f"{draft.id}: {doubt}")

    def _add_away(self, line: int, people: list[Person], written: str) -> None:
        for person in people:
            if is_leave(self.away):
                self.drafts.away.append((line, person.marked(WorkStatus.OFF, self.away)))
            else:
                self.notes.tell(line, f"{person.full} is listed under {shown(self.away)}, which is not a unit")
        if looks_like_unit(written):
            self.notes.doubt(line, f"this row of {written} is under {shown(self.away)}, so it is not counted")

    def _named(self, written: str, line: int) -> Draft:
        id_ = unit_id(written)
        self.current = self.drafts.units.setdefault(id_.lower(), Draft(id_, line))
        if len(self.drafts.units) > _limits.UNITS:
            raise ValueError(f"more than the limit of {_limits.UNITS} units")
        self.current.times_named += 1
        self.away, self.away_is_section, self.after_gap = "", False, False
        return self.current

    def _continued(self, line: int, names: list[str], stated: int | None, people: list[Person]) -> Draft:
        """The unit of a row that names none."""
        draft = self.current
        if draft is None or names or stated is not None:
            raise ValueError("the unit is missing")
        has_people = any(entry.people for entry in draft.entries)
        if draft.times_named > 1 or (self.after_gap and has_people):
            for person in people:
                if person.duty is not WorkStatus.OFF:
                    self.notes.doubt(line, f"{person.full} has no unit, and is counted with {draft.id} above")
        return draft

    def _check_one_crew(self, draft: Draft, cells: list[str]) -> None:
        """A plain "Engine" at two stations, or with two numbers in a column beside it, is two crews."""
        if re.search(r"\d", draft.id) or not is_company(draft.id):
            return
        for column in self.columns.all:
            cell = cells[column.at]
            tells_apart = column.role is ColumnRole.STATION or column.key in _UNIT_NUMBERS
            if cell and tells_apart and draft.marks.setdefault(column.at, cell) != cell:
                raise ValueError(f"{draft.id} differs under {shown(column.heading)}; write each unit with its number")


def _is_call_sign(name: str, columns: Columns) -> bool:
    """Under "Name", a number marks a call sign, unless it is part of a rank or a staff number."""
    if not re.search(r"\d", name):
        return False
    if columns.of(ColumnRole.CREW) and not columns.of(ColumnRole.POSITION):
        return True
    return all(looks_like_unit(part) and not re.search(r"\d{4}", part) for part in values_in(name, ";|\n,/"))


def read_rows(table: Table, columns: Columns, notes: Notes) -> Drafts:
    reader = _Reader(columns, notes)
    _filled_down(columns, table.rows)
    for line, cells in table.rows:
        if any(cells[len(table.header) :]):
            raise UnreadableSheet(
                line, "more values than headings; put quotation marks round a cell that holds the separator"
            )
        for column in columns.all if cells else ():
            if len(cells[column.at]) <= _limits.LINE_CHARS:
                continue
            if column.role not in (ColumnRole.OTHER, ColumnRole.UNKNOWN, ColumnRole.REMARKS):
                raise UnreadableSheet(line, f"longer than the limit of {_limits.LINE_CHARS} characters")
            cells[column.at] = cells[column.at][: _limits.LINE_CHARS]
        with at_line(line):
            reader.read(line, list(cells))
    return reader.drafts
