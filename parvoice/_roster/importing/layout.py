"""Finding the table in a file, and bringing each layout to one shape: a header with a column for the unit."""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from parvoice import _limits
from parvoice._errors import shown
from parvoice._roster.importing.headings import UNIT_OR_PERSON, ColumnRole, role_of
from parvoice._roster.notes import Notes, UnreadableSheet
from parvoice._roster.units import bare_unit, looks_like_unit
from parvoice._roster.vocabulary import is_plain_leave, is_rank
from parvoice._text.table import TITLE_ROWS, Grid, body, grids, heading_key, is_comment

Line = tuple[int, list[str]]  # a row's line number and cells
_PEOPLE = {ColumnRole.MEMBERS, ColumnRole.NAME, ColumnRole.FIRST_NAME}
_ASIDES = {
    ColumnRole.STATION,
    ColumnRole.REMARKS,
    ColumnRole.SHIFT,
    ColumnRole.DATE,
    ColumnRole.OTHER,
    ColumnRole.RADIOS,
}  # neither units nor seats


@dataclass(frozen=True, slots=True)
class Table:
    line: int  # of the header
    header: list[str]
    rows: list[Line]  # none is shorter than the header; empty ones are kept, as they part one block from the next


@dataclass(frozen=True, slots=True)
class _Found:
    """A header, and what lies round it."""

    above: list[Line]
    line: int
    header: list[str]
    below: Iterator[Line]

    def padded(self) -> list[Line]:
        return [(line, cells + [""] * (len(self.header) - len(cells)) if cells else []) for line, cells in self.below]


@dataclass(frozen=True, slots=True)
class _Layout:
    is_header: Callable[[list[str]], bool]
    reshape: Callable[[_Found], Table]
    note: str = ""


def _roles(cells: list[str]) -> list[ColumnRole]:
    return [role_of(cell) for cell in cells[: _limits.TABLE_COLUMNS] if cell]


def _is_unit(cell: str) -> bool:
    return len(cell) <= _limits.NAME_CHARS and looks_like_unit(bare_unit(cell))


def _has_unit_column(cells: list[str]) -> bool:
    roles = _roles(cells)
    if roles.count(ColumnRole.UNIT) > 1 and any(heading_key(cell) in UNIT_OR_PERSON for cell in cells):
        return True
    others = {*_PEOPLE, ColumnRole.CREW, ColumnRole.CALL_SIGNS, ColumnRole.RADIOS, ColumnRole.SEAT, ColumnRole.WORKING}
    return ColumnRole.UNIT in roles and bool(others.intersection(roles))


def _has_call_sign_column(cells: list[str]) -> bool:
    roles = set(_roles(cells))
    return ColumnRole.CALL_SIGNS in roles and bool({*_PEOPLE, ColumnRole.CREW, ColumnRole.SEAT} & roles)


def _as_it_is(found: _Found) -> Table:
    return Table(found.line, found.header, found.padded())


def _has_units_and_more(cells: list[str]) -> bool:
    roles = _roles(cells)
    return ColumnRole.UNIT in roles and ColumnRole.UNKNOWN in roles and not any(map(_is_unit, cells))


def _by_column_or_blocks(found: _Found) -> Table:
    """A printed roster names each unit above its people, and its "ID" is each person's own."""
    table = _as_it_is(found)
    units = [n for n, heading in enumerate(found.header) if role_of(heading) is ColumnRole.UNIT]
    if any(heading_key(found.header[n]) != "id" for n in units) or not _has_people_only(found.header):
        return table
    lone = [cells for _, cells in table.rows if sum(map(bool, cells)) == 1]
    if any(_is_unit(max(cells)) and not cells[units[0]] for cells in lone):
        header = ["Staff ID" if n in units else heading for n, heading in enumerate(found.header)]
        return _from_blocks(_Found(found.above, found.line, header, iter(table.rows)))
    return table


def _has_seats_beside_a_corner(cells: list[str]) -> bool:
    return bool(cells) and not cells[0] and _roles(cells).count(ColumnRole.SEAT) > 1


def _with_units_in_the_corner(found: _Found) -> Table:
    return Table(found.line, ["Unit", *found.header[1:]], found.padded())


def _has_units_across(cells: list[str]) -> bool:
    units = sum(map(_is_unit, cells[: _limits.TABLE_COLUMNS]))
    if _PEOPLE & set(_roles(cells)):
        return False
    return units > 1 or (units == 1 and role_of(cells[0]) is ColumnRole.POSITION)


def _from_units_across(found: _Found) -> Table:
    """A column for each unit becomes a row for each person. A later row of units starts another block."""
    has_seats = not _is_unit(found.header[0])
    first = 1 if has_seats else 0
    units, rows = found.header[first:], []
    for line, cells in found.below:
        if _has_units_across(cells) or any(map(_is_unit, cells[first:])):
            units = cells[first:]
            continue
        seat = cells[0] if has_seats and cells else ""
        if role_of(seat) in _ASIDES:
            continue
        for unit, cell in itertools.zip_longest(units, cells[first:], fillvalue=""):
            if not cell or (role_of(unit) in _ASIDES and not _is_unit(unit)):
                continue
            if not unit:
                raise UnreadableSheet(line, f"{shown(cell)} is in a column that no unit heads")
            if role_of(seat) is ColumnRole.CREW:
                rows.append((line, [unit, "", "", cell]))
            else:
                rows.append((line, [unit, seat, cell, ""]))
    has_sizes = any(cells[3] for _, cells in rows)
    return Table(found.line, ["Unit", "Position", "Member", "Crew" if has_sizes else ""], rows)


def _has_people_only(cells: list[str]) -> bool:
    return any(role_of(cell) in _PEOPLE and not is_rank(cell) for cell in cells[: _limits.TABLE_COLUMNS])


def _from_blocks(found: _Found) -> Table:
    """Each unit's name stands on a row of its own above its people. It is moved to a column of its own."""
    people = [n for n, heading in enumerate(found.header) if role_of(heading) in _PEOPLE]
    empty = [""] * len(found.header)

    def heading_in(cells: list[str]) -> str:
        filled = [n for n, cell in enumerate(cells) if cell]
        if not filled or any(n in people for n in filled[1:]):
            return ""
        text = cells[filled[0]]
        if _is_unit(text):
            return text
        if len(filled) > 1 or is_rank(text):
            return ""
        return text if filled[0] not in people or is_plain_leave(text) else ""

    titles = [(line, heading_in(cells)) for line, cells in found.above]
    rows = [(line, [title, *empty]) for line, title in titles if _is_unit(title)][-1:]
    for line, cells in found.padded():
        heading = heading_in(cells)
        rows.append((line, [heading, *empty] if heading else ["", *(cells or empty)]))
    if not any(_is_unit(cells[0]) for _, cells in rows):
        raise UnreadableSheet(found.line, "no column is headed 'unit', and no unit is named above its people")
    return Table(found.line, ["Unit", *found.header], rows)


_LAYOUTS = (  # surest first
    _Layout(_has_unit_column, _by_column_or_blocks),
    _Layout(_has_call_sign_column, _as_it_is),
    _Layout(_has_seats_beside_a_corner, _with_units_in_the_corner, "the first column is read as the unit"),
    _Layout(_has_units_across, _from_units_across, "each column is read as a unit, with its people below"),
    _Layout(_has_people_only, _from_blocks, "each unit is read from the row above its people"),
    _Layout(_has_units_and_more, _as_it_is),
)


def _header_in(top: list[Line], layout: _Layout) -> int | None:
    for n, (_, cells) in enumerate(top):
        is_prose = is_comment(cells) and len(cells[0]) > 15  # a heading may be "#" or "# of personnel"
        if not is_prose and layout.is_header(cells):
            return n
    return None


def _doubt_other_sheets(chosen: Grid, others: Iterator[tuple[Grid, list[Line]]], layout: _Layout, notes: Notes) -> None:
    for grid, top in others:
        if grid is not chosen and not grid.hidden and _header_in(top, layout) is not None:
            notes.doubt(None, f"only the sheet {shown(chosen.sheet)} is read, and not {shown(grid.sheet)}")


def find_table(data: bytes, name: str, notes: Notes) -> Table:
    unseen = ((grid, list(itertools.islice(grid.rows, TITLE_ROWS))) for grid in grids(data, name, notes.doubt))
    # A wrong separator can make nonsense of a good file, so a grid is not opened until it is needed.
    *for_layouts, for_others = itertools.tee(unseen, len(_LAYOUTS) + 1)
    for layout, candidates in zip(_LAYOUTS, for_layouts, strict=True):
        for grid, top in candidates:
            if (at := _header_in(top, layout)) is None or _is_uncut(top[at][1]):
                continue
            line, header = top[at]
            below = body(header, itertools.chain(top[at + 1 :], grid.rows), name)
            table = layout.reshape(_Found(top[:at], line, header, below))
            if layout.note:
                notes.tell(line, layout.note)
            if grid.sheet:
                _doubt_other_sheets(grid, for_others, layout, notes)
            return table
    raise UnreadableSheet(1, "no header row with the columns 'unit', and 'crew' or 'members'")


def _is_uncut(header: list[str]) -> bool:
    """Whether the row was cut at the wrong separator."""
    return len(header) == 1 and any(separator in header[0] for separator in ";\t|")
