"""Deciding what each column holds. The heading proposes, and the cells under it settle what the heading leaves open."""

import re
from collections import Counter
from dataclasses import dataclass, field

from parvoice import _limits
from parvoice._errors import shown
from parvoice._roster.importing import headings
from parvoice._roster.importing.headings import HEADINGS, ColumnRole, is_seat, role_of
from parvoice._roster.importing.hours import read_range, read_time, read_when
from parvoice._roster.importing.layout import Table
from parvoice._roster.importing.lists import Commas, commas_of
from parvoice._roster.notes import Notes, UnreadableSheet
from parvoice._roster.units import bare_unit, is_company, looks_like_unit, read_count
from parvoice._roster.vocabulary import NO, YES, WorkStatus, duty_of, is_blank, is_leave, is_rank, is_vacancy
from parvoice._text.table import heading_key

_SAMPLE = 2000  # rows are enough to judge a column by
_NAME_LIKE = re.compile(r"[^\W\d_][^\W\d_'.]*(?:[\s,;:&/'.\u2019-]+[^\W\d_]+)*\.?(?: ?\(.*\))?")
_ONE_COLUMN = (
    ColumnRole.CALL_SIGNS,
    ColumnRole.CREW,
    ColumnRole.FIRST_NAME,
    ColumnRole.RADIOS,
    ColumnRole.DATE,
    ColumnRole.START,
    ColumnRole.END,
)
_UNUSED = (ColumnRole.OTHER, ColumnRole.UNKNOWN)


@dataclass(slots=True)
class Column:
    at: int  # its place in a row
    heading: str
    role: ColumnRole
    values: list[str]  # its cells that are not blank
    commas: Commas = Commas.IN_NAMES  # for a column of people
    key: str = field(init=False)

    def __post_init__(self) -> None:
        self.key = heading_key(self.heading)

    @property
    def is_plural(self) -> bool:
        return self.key in headings.PLURAL

    @property
    def holds_flags(self) -> bool:
        return bool(self.values) and all(value.lower() in YES | NO for value in self.values)

    @property
    def holds_counts(self) -> bool:
        return bool(self.values) and all(read_count(value) is not None for value in self.values)

    @property
    def holds_units(self) -> bool:
        return 2 * sum(looks_like_unit(bare_unit(value[:100])) for value in self.values) > len(self.values)

    @property
    def holds_names(self) -> bool:
        filled = [value for value in self.values if not is_vacancy(value)]
        names = [value for value in filled if _is_name_like(value)]
        return 2 * len(names) > len(filled) and not self.holds_flags


def _is_name_like(value: str) -> bool:
    if len(value) < 2 or not _NAME_LIKE.fullmatch(value):
        return False
    return not is_rank(value) and duty_of(value) is not WorkStatus.ON


@dataclass(slots=True)
class Columns:
    all: list[Column]
    row_per_person: bool = False  # if not, a row is a whole unit

    def of(self, *roles: ColumnRole) -> list[Column]:
        return [column for column in self.all if column.role in roles]

    def cell(self, cells: list[str], role: ColumnRole) -> str:
        """A row's value. Several columns of one role, such as "Radio 1" and "Radio 2", make a list."""
        return ";".join(cells[column.at] for column in self.of(role) if not is_blank(cells[column.at]))

    @property
    def is_riding_list(self) -> bool:
        """Whether the seats are meant to be the whole crew, rather than a name or two to ask for."""
        members_are_seats = all(is_rank(column.heading) for column in self.of(ColumnRole.MEMBERS))
        return members_are_seats and len(self.of(ColumnRole.SEAT, ColumnRole.MEMBERS)) > 2


def _by_preference(columns: list[Column], role: ColumnRole) -> list[Column]:
    order = HEADINGS[role]
    return sorted(columns, key=lambda column: order.index(column.key) if column.key in order else len(order))


def _keep_best(columns: Columns, role: ColumnRole) -> None:
    found = _by_preference(columns.of(role), role)
    for column in found:
        if column.key != found[0].key:
            column.role = ColumnRole.OTHER


def _is_surely_the_unit(column: Column, columns: Columns) -> bool:
    if column.key in headings.LOOSE_UNIT:
        return bool(columns.of(ColumnRole.CREW)) or any(map(looks_like_unit, column.values))
    return column.key in headings.SURE_UNIT or column.holds_units


def _outranks(other: Column, best: Column) -> bool:
    """Beside a column that may well be the unit, "Division 2" or "Hose 1" is only a task."""
    if best.key in headings.LOOSE_UNIT and not best.holds_counts and len(set(best.values)) > 1:
        return other.holds_units and any(map(is_company, map(bare_unit, other.values)))
    return other.holds_units


def _tells_apart(column: Column, units: Column) -> bool:
    """Whether it tells the units apart as well as their own column does."""
    return len(set(column.values)) == len(set(units.values)) > 1


def _choose_unit(columns: Columns, line: int, notes: Notes) -> None:
    found = _by_preference(columns.of(ColumnRole.UNIT), ColumnRole.UNIT)
    best = found[0] if found else _by_preference(columns.of(ColumnRole.CALL_SIGNS), ColumnRole.CALL_SIGNS)[0]
    if not _is_surely_the_unit(best, columns):
        others = [column for column in found if column.key in headings.EXPORT_UNIT] + columns.of(ColumnRole.POSITION)
        first, best = best, next((column for column in others if _outranks(column, best)), best)
        if best is not first and first.key in headings.LOOSE_UNIT and first.key != "id" and _tells_apart(first, best):
            notes.doubt(line, f"the units are read from {shown(best.heading)}, and not from {shown(first.heading)}")
    lacks_people = not columns.of(ColumnRole.MEMBERS, ColumnRole.NAME, ColumnRole.CREW)
    for column in found:
        if column is not best and column.key == best.key:
            raise UnreadableSheet(
                line, f"two columns are headed {shown(best.heading)}; put the tables one below the other"
            )
        if is_seat(column.heading):  # "CO" is a company, or its officer
            column.role = ColumnRole.SEAT
        elif column.key in headings.UNIT_OR_PERSON and column.holds_names and lacks_people:
            column.role = ColumnRole.MEMBERS
        else:
            column.role = ColumnRole.REMARKS if column.key == "assignment" else ColumnRole.OTHER
    best.role = ColumnRole.UNIT


def _settle_times(columns: Columns) -> None:
    """Headings such as "From", "In" and "Off" are times only if times are under them."""
    for column in columns.of(ColumnRole.AWAY):
        if column.values and columns.of(ColumnRole.START) and all(map(read_time, column.values)):
            column.role = ColumnRole.END
    for column in columns.of(ColumnRole.WORKING):
        if (
            not column.holds_flags
            and column.values
            and all(map(read_time, column.values))
            and columns.of(ColumnRole.END)
        ):
            column.role = ColumnRole.START
    for column in columns.of(ColumnRole.DATE, ColumnRole.END_DATE):
        has_times = any(when.seconds for value in column.values if (when := read_time(value)) and when.days)
        role = ColumnRole.START if column.role is ColumnRole.DATE else ColumnRole.END
        if has_times and column.key != "date" and not columns.of(role):
            column.role = role
    for column in columns.of(ColumnRole.START, ColumnRole.END):
        if any(map(read_time, column.values)):
            continue
        if any(map(read_when, column.values)):
            column.role = ColumnRole.DATE if column.role is ColumnRole.START else ColumnRole.END_DATE
        elif not any(re.search(r"\d:\d\d", value) for value in column.values):
            column.role = ColumnRole.UNKNOWN
    if not columns.of(ColumnRole.START):
        for column in columns.of(ColumnRole.UNKNOWN):
            if column.values and all(re.search(r"\d{4}|:", value) and read_range(value) for value in column.values):
                column.role = ColumnRole.HOURS


def _has_several_rows(columns: Columns, table: Table) -> bool:
    """Whether some unit has more than one row of people."""
    unit, people = (
        columns.of(ColumnRole.UNIT)[0],
        columns.of(ColumnRole.MEMBERS, ColumnRole.NAME, ColumnRole.FIRST_NAME, ColumnRole.CREW),
    )
    rows: Counter[str] = Counter()
    current = ""
    for _, cells in table.rows[:_SAMPLE]:
        if cells:
            current = bare_unit(cells[unit.at][:100]).lower() or current
            rows[current] += any(cells[column.at] for column in people)
    return any(count > 1 for count in rows.values())


def _find_people(columns: Columns, several_rows: bool) -> None:
    """Mend the roles of columns whose headings can mean either people or something else."""
    for column in columns.of(ColumnRole.MEMBERS, ColumnRole.SEAT):
        is_staff_number = column.holds_counts and column.key in ("employee", "member", "user") and several_rows
        if is_staff_number or (column.holds_flags and not column.holds_counts):
            column.role = ColumnRole.OTHER
    for column in columns.of(ColumnRole.CREW):
        if column.values and all(re.fullmatch(r"[A-D]( shift)?", value, re.I) for value in column.values):
            column.role = ColumnRole.SHIFT
        elif column.key in headings.PLURAL and not any(read_count(value) is not None for value in column.values):
            is_list = any(re.search(r"[^\W\d_]{2}.*[,;/&\n].*[^\W\d_]", value) for value in column.values)
            if is_list or (column.holds_names and (several_rows or columns.of(ColumnRole.SEAT))):
                column.role = ColumnRole.MEMBERS
    if columns.of(ColumnRole.MEMBERS, ColumnRole.NAME, ColumnRole.CREW):
        return
    for column in columns.of(ColumnRole.CALL_SIGNS, ColumnRole.WORKING, ColumnRole.FIRST_NAME):
        may_be_people = column.role is not ColumnRole.CALL_SIGNS or column.key == "names"
        if column.role is ColumnRole.WORKING and column.holds_counts and not column.holds_flags:
            column.role = ColumnRole.CREW
        elif may_be_people and not column.holds_units and not column.holds_flags:
            column.role = ColumnRole.MEMBERS


def _guess_people(columns: Columns, line: int, notes: Notes) -> None:
    """With no known heading for the crew, it can only be in the one column that holds names."""
    if columns.of(ColumnRole.MEMBERS, ColumnRole.NAME, ColumnRole.SEAT, ColumnRole.CREW):
        return
    found = [column for column in columns.of(ColumnRole.UNKNOWN) if column.holds_names]
    if len(found) != 1:
        raise UnreadableSheet(
            line, "no column gives the crews; head one 'crew' for their sizes, or 'members' for their names"
        )
    found[0].role = ColumnRole.MEMBERS
    notes.doubt(line, f"the column {shown(found[0].heading)} seems to hold names, so it is read as the members")


def _settle_members(columns: Columns, several_rows: bool) -> None:
    """Several headings for people are one person's name twice over, or else seats."""
    found = _by_preference(columns.of(ColumnRole.MEMBERS), ColumnRole.MEMBERS)
    counts = [column for column in found if column.holds_counts and not is_seat(column.heading)]
    if len(counts) == 1 and len(found) > 1 and not columns.of(ColumnRole.CREW):
        counts[0].role = ColumnRole.CREW
        found.remove(counts[0])
    for column in found:
        if column.key != found[0].key:
            column.role = ColumnRole.SEAT if is_seat(column.heading) else ColumnRole.OTHER
    if not found:
        return
    for name in columns.of(ColumnRole.NAME):
        differs_within_units = len(set(name.values)) > len(set(columns.of(ColumnRole.UNIT)[0].values))
        if several_rows and differs_within_units and not found[0].holds_names:
            found[0].role = ColumnRole.OTHER  # a login, or a tick
        elif (several_rows and differs_within_units) or columns.of(ColumnRole.CALL_SIGNS):
            name.role = ColumnRole.OTHER
        else:
            name.role = ColumnRole.CALL_SIGNS


def _settle_seats(columns: Columns, several_rows: bool, line: int, notes: Notes) -> None:
    people = columns.of(ColumnRole.MEMBERS, ColumnRole.NAME)
    one_name_a_row = len(people) == 1 and not is_seat(people[0].heading) and not people[0].is_plural
    if several_rows and (one_name_a_row or (len(people) == 1 and columns.of(ColumnRole.POSITION))):
        for column in columns.of(ColumnRole.SEAT):  # each person's officer, or their licence
            column.role = ColumnRole.OTHER
            if (
                column.holds_names
                and not columns.of(ColumnRole.CREW)
                and not set(column.values) <= set(people[0].values)
            ):
                notes.doubt(
                    line, f"those under {shown(column.heading)} are counted only if they have rows of their own"
                )
    for column in columns.of(ColumnRole.SEAT):
        is_over_several_units = 2 * len(set(column.values)) <= len(column.values)
        is_chief = bool(re.search(r"chief|\b[bd]c\b", column.heading.lower()))
        may_be_units = is_chief or columns.of(ColumnRole.CREW) or any(map(is_company, column.values))
        if (column.holds_units and may_be_units) or (is_chief and is_over_several_units):
            column.role = ColumnRole.OTHER
        elif column.holds_units:  # "Reyes 4471" and "FF x2" have the shape of a call sign too
            notes.doubt(line, f"each cell under {shown(column.heading)} is counted as one person, whatever its number")
    seats = columns.of(ColumnRole.SEAT)
    for column in columns.of(ColumnRole.AWAY):
        if column.key == "off" and seats and column.at < seats[0].at:  # short for "officer"
            column.role = ColumnRole.SEAT
    if len(seats) > 1:
        for name in columns.of(ColumnRole.NAME):
            if not name.holds_names:
                name.role = ColumnRole.OTHER if columns.of(ColumnRole.CALL_SIGNS) else ColumnRole.CALL_SIGNS


def _settle_unknown(columns: Columns, line: int, notes: Notes) -> None:
    """A seat under a heading that is not known must not drop out of the crew unseen."""
    if (
        columns.row_per_person
        or columns.of(ColumnRole.CREW)
        or any(c.holds_counts for c in columns.of(ColumnRole.MEMBERS))
    ):
        return
    among_seats = bool(columns.of(ColumnRole.SEAT))
    for column in columns.of(ColumnRole.UNKNOWN, ColumnRole.COVERED_BY, ColumnRole.FIRST_NAME, ColumnRole.POSITION):
        if not column.holds_names or all(map(is_leave, column.values)):
            continue
        heading = shown(column.heading) if column.heading else f"number {column.at + 1}"
        if among_seats and column.role is not ColumnRole.COVERED_BY:
            column.role = ColumnRole.SEAT
            notes.doubt(line, f"the column {heading} seems to hold names, so it is counted as a seat")
        else:
            notes.doubt(line, f"the column {heading} is not counted; if it holds people who ride, head it 'Seat 1'")


def _doubt_the_size(columns: Columns, line: int, notes: Notes) -> None:
    """A number is taken as it stands, but the sheet may hold another that is truer, or one that leaves people out."""
    sizes = [column for column in columns.of(ColumnRole.CREW, ColumnRole.MEMBERS) if column.holds_counts]
    if not sizes or not (columns.of(ColumnRole.CREW) or len(columns.of(ColumnRole.MEMBERS, ColumnRole.SEAT)) == 1):
        return
    size = min(sizes, key=lambda column: column.role is not ColumnRole.CREW)
    for other in columns.of(*_UNUSED, ColumnRole.WORKING):
        is_rival = other.holds_counts and not other.holds_flags and headings.may_give_the_size(other.heading)
        if is_rival and other.values != size.values:
            notes.doubt(line, f"the crews are read from {shown(size.heading)}, but {shown(other.heading)} differs")
    seats = [shown(column.heading) for column in columns.of(ColumnRole.SEAT) if column.holds_names]
    if size.key in headings.PLURAL and len(seats) > 1 and not columns.is_riding_list:
        notes.doubt(line, f"the number under {shown(size.heading)} is taken to include {' and '.join(seats)}")


def _settle_commas(columns: Columns, several_rows: bool) -> None:
    people = columns.of(ColumnRole.MEMBERS, ColumnRole.NAME, ColumnRole.SEAT, ColumnRole.AWAY)
    single = [column for column in people if not column.is_plural]
    surnames_first = any("," in value for column in single for value in column.values)
    for column in people:
        is_alone = len(columns.of(ColumnRole.MEMBERS, ColumnRole.NAME, ColumnRole.SEAT)) == 1
        if columns.row_per_person and (several_rows or columns.of(ColumnRole.POSITION)):
            if 2 * sum("," in value for value in column.values) < len(column.values):  # not this sheet's way with names
                column.commas = Commas.UNKNOWN
            continue
        if column.is_plural or is_alone:
            column.commas = commas_of(column.values)
        if column.commas is Commas.UNKNOWN and column.is_plural and single and not surnames_first:
            column.commas = Commas.BETWEEN_PEOPLE


def _is_row_per_person(columns: Columns, several_rows: bool) -> bool:
    people = columns.of(ColumnRole.MEMBERS, ColumnRole.NAME, ColumnRole.SEAT)
    if len(people) != 1:
        return False
    if columns.of(ColumnRole.POSITION) or not people[0].is_plural:
        return True
    lists = [value for value in people[0].values if commas_of([value]) is not Commas.UNKNOWN or ";" in value]
    return several_rows and 2 * len(lists) < len(people[0].values)


def _describe(columns: Columns, line: int, notes: Notes) -> None:
    for role in ColumnRole:
        found = [shown(column.heading) for column in columns.of(role) if column.heading]
        if found and role not in _UNUSED:
            notes.tell(line, f"{', '.join(found)}: read as {role.value}")
    if unused := [shown(column.heading) for column in columns.of(*_UNUSED) if column.heading]:
        notes.tell(line, f"{', '.join(unused)}: passed over")


def read_columns(table: Table, notes: Notes) -> Columns:
    columns = Columns([])
    sample = [cells for _, cells in table.rows[:_SAMPLE] if cells]
    for at, heading in enumerate(table.header[: _limits.TABLE_COLUMNS]):
        values = [cells[at][: _limits.LINE_CHARS] for cells in sample if not is_blank(cells[at])]
        columns.all.append(Column(at, heading, role_of(heading), values))
    _choose_unit(columns, table.line, notes)
    _settle_times(columns)
    several_rows = _has_several_rows(columns, table)
    _find_people(columns, several_rows)
    _guess_people(columns, table.line, notes)
    _settle_members(columns, several_rows)
    _settle_seats(columns, several_rows, table.line, notes)
    for role in _ONE_COLUMN:
        _keep_best(columns, role)
    if len(columns.of(ColumnRole.SEAT)) == 1 and not columns.of(ColumnRole.MEMBERS, ColumnRole.NAME, ColumnRole.CREW):
        only = shown(columns.of(ColumnRole.SEAT)[0].heading)
        raise UnreadableSheet(table.line, f"{only} is only one seat; add the other seats, or a 'crew' column")
    columns.row_per_person = _is_row_per_person(columns, several_rows)
    _settle_unknown(columns, table.line, notes)
    _settle_commas(columns, several_rows)
    _doubt_the_size(columns, table.line, notes)
    unit = columns.of(ColumnRole.UNIT)[0]
    if unit.key == "id" and unit.holds_counts and columns.row_per_person and not several_rows:
        notes.doubt(
            table.line, f"each {shown(unit.heading)} is read as a unit; if it is a person's, add a 'unit' column"
        )
    _describe(columns, table.line, notes)
    return columns
