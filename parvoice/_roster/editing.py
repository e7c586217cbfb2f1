"""Checking a roster that a person has edited, and saving it."""

import csv
import io
from collections.abc import Iterable

from parvoice import _limits
from parvoice._errors import ParvoiceError, shown
from parvoice._grammar.text.naming import make_unit
from parvoice._roster.notes import Notes, UnreadableSheet
from parvoice._roster.sheet import Sheet, read_sheet
from parvoice._roster.units import check_distinct, read_radios, values_in
from parvoice._text.cells import as_text
from parvoice._text.decode import tidy
from parvoice._unit import Roster, Unit

_HEADER = ("unit", "names", "crew", "members", "radios")


def _as_text(cell: str) -> str:
    """Reading takes a leading apostrophe off again, so a cell that has one of its own needs another."""
    return f"'{cell}" if cell.startswith("'") else str(as_text(cell))


def _is_named_by_its_id(unit: Unit) -> bool:
    """Whether its name is made from its id and would be parted under "names". Example: "Engine 2/Brush 2"."""
    has_separator = any(mark in name for name in unit.names for mark in ";|,/")
    return has_separator and unit.names == make_unit(unit.id, (), 1).names


def _row(unit: Unit) -> list[str]:
    names = "" if _is_named_by_its_id(unit) else ";".join(unit.names)
    members = ";".join(unit.members)
    if len(unit.members) == 1 and not members.replace(" ", "").isalpha():
        members += ";"  # so that "Okafor, Dele" is one person
    return [_as_text(cell) for cell in (unit.id, names, str(unit.crew), members, ";".join(unit.radios))]


def _written(roster: Roster) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([_HEADER, *map(_row, roster)])
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles accents


def _check_reads_back(unit: Unit) -> None:
    """Raises ValueError if a file cannot hold the unit as it is."""
    try:
        (read,) = read_sheet(_written((unit,)), "").units
    except ParvoiceError as error:
        raise ValueError(str(error).partition(": ")[2]) from error
    if read == unit:
        return
    kept = {read.id, *read.names, *read.members, *read.radios}
    lost = next((text for text in (unit.id, *unit.names, *unit.members, *unit.radios) if text not in kept), unit.id)
    raise ValueError(f"{shown(lost)} would not be read back from a file as it is; give just the name")


def _tidied(unit: Unit) -> Unit:
    """As a file's cells are tidied. Raises ValueError."""

    def clean(text: str) -> str:
        return " ".join(tidy(text).encode(errors="replace").decode().split())

    if not clean(unit.id):
        raise ValueError("the unit is missing")
    names = [name for text in unit.names for name in values_in(clean(text), ";|,/")]
    if _is_named_by_its_id(unit):
        names = []
    members = [member for text in unit.members for member in values_in(clean(text))]
    return make_unit(clean(unit.id), names, unit.crew, members, read_radios(";".join(map(clean, unit.radios))))


def check_units(units: Iterable[Unit]) -> Sheet:
    """Put edited units through a file's checks, and tidy them as a file's are: "e-5" becomes E5, "Engine 5".

    What comes back can be saved with `roster_csv`. A note's `line` is the unit's place in the list, from 1.
    Raises ParvoiceError, naming that place as a row.
    """
    checked: list[Unit] = []
    rows: dict[str, int] = {}
    notes = Notes()
    try:
        for row, given in enumerate(units, 1):
            if row > _limits.UNITS:
                raise UnreadableSheet(row, f"more than the limit of {_limits.UNITS} units")
            try:
                unit = _tidied(given)
                _check_reads_back(unit)
            except ValueError as error:
                raise UnreadableSheet(row, str(error)) from error
            if rows.setdefault(unit.id, row) != row:
                raise UnreadableSheet(row, f"{unit.id} is already on row {rows[unit.id]}")
            checked.append(unit)
        check_distinct(tuple(checked), rows, notes)
    except UnreadableSheet as refusal:
        raise ParvoiceError(f"row {refusal.line}: {refusal}") from refusal
    if not checked:
        raise ParvoiceError("the roster has no units")
    return Sheet(tuple(checked), notes.in_order())


def check_call_signs(roster: Roster) -> None:
    """Raises ParvoiceError if two units would be called the same on the air."""
    try:
        check_distinct(roster, {}, Notes())
    except UnreadableSheet as refusal:
        raise ParvoiceError(str(refusal)) from refusal


def roster_csv(roster: Roster) -> bytes:
    """A CSV file that `load_roster` reads as exactly this roster. Raises ParvoiceError if there can be none."""
    data = _written(check_units(roster).units)
    for row, (unit, read) in enumerate(zip(roster, read_sheet(data, "the roster").units, strict=True), 1):
        if read != unit:
            raise ParvoiceError(f"row {row}: {shown(unit.id)} would not be read back from a file as it is")
    return data
