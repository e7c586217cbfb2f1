"""The plain reading of a roster: five columns, with `;` alone between people, and nothing else looked at.

It is the last resort for a stored file that the full reading refuses. Such a file was valid in version 1.0, and a
station must still start with it. These headings are therefore fixed: a new one belongs in `headings.py`.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path

from parvoice import _limits
from parvoice._errors import ParvoiceError
from parvoice._grammar.text.naming import make_unit, unit_id
from parvoice._roster.notes import Notes, UnreadableSheet
from parvoice._roster.units import check_distinct, read_count, read_radios, undated, values_in
from parvoice._roster.vocabulary import is_blank
from parvoice._text.table import Row, read_table
from parvoice._unit import Roster, Unit

_HEADINGS = {
    "unit": "unit|unit id|unit #|unit no|unit number|unit code|units|apparatus|apparatus id|"
    "company|rig|vehicle|resource|id",
    "names": "names|call signs|call sign|radio name|spoken name|spoken names|unit name|unit names|aliases|alias",
    "crew": "crew|crew size|crew count|staffing|head count|count|size|strength|par|"
    "personnel count|number of personnel|# of personnel",
    "members": "members|member|member name|member names|crew members|crew names|"
    "firefighters|firefighter|personnel|person|full name|last name|surname|employee|staff",
    "name": "name",  # a call sign or a person
    "radios": "radios|radio|radio ids|radio id|radio #|rid|portables|portable|portable id|mdc id",
}
_TOTAL = re.compile(r"(grand )?(totals?|sum):?", re.I)


@dataclass(slots=True)
class _Given:
    """What one row, or all the rows of one unit, give."""

    names: list[str] = field(default_factory=list)
    sizes: set[int | None] = field(default_factory=set)  # None for a cell that is not a number
    members: list[str] = field(default_factory=list)
    radios: list[str] = field(default_factory=list)

    def add(self, other: "_Given") -> None:
        self.names += other.names
        self.sizes |= other.sizes
        self.members += other.members
        self.radios += other.radios

    def as_unit(self, id_: str) -> Unit:
        (size,) = self.sizes or {len(self.members)}  # two sizes are a ValueError
        return make_unit(id_, self.names, size or 0, self.members, self.radios)


def _given(row: Row) -> _Given:
    cells = dict(row.cells)
    if name := cells.get("name"):
        is_call_sign = "names" not in cells and ("members" in cells or re.search(r"\d", name))
        cells.setdefault("names" if is_call_sign else "members", name)
    if cells.get("members", "").isdigit() and "crew" not in cells:
        cells["crew"] = cells.pop("members")
    crew, members = cells.get("crew", ""), values_in(cells.get("members", ""))
    sizes = set() if is_blank(crew) else {read_count(crew)}
    if len(members) == 1 and members[0].count(",") > 1 and sizes == {members[0].count(",") + 1}:
        members = values_in(members[0], ",")
    return _Given(values_in(cells.get("names", ""), ";|\n,/"), sizes, members)


def _is_passed_over(written: str, given: _Given) -> bool:
    """A total, an empty row or a line of prose."""
    if _TOTAL.fullmatch(written):
        return True
    if given.names or given.members:
        return False
    return not written or (written.count(" ") > 1 and not given.sizes)


def _add(row: Row, units: dict[str, _Given]) -> None:
    written, given = row.cells["unit"], _given(row)
    if row.spill:
        raise ValueError("more values than headings")
    if _is_passed_over(written, given):
        return
    if not written and (not units or given.names or given.sizes):
        raise ValueError("the unit is missing")
    for name in given.names:
        undated(name, [])
    id_ = unit_id(undated(written, given.names)) if written else next(reversed(units))
    if id_ in units and (len(given.members) != 1 or not units[id_].members):
        raise ValueError("the unit is there twice")
    given.radios += read_radios(row.cells.get("radios", ""))
    units.setdefault(id_, _Given()).add(given)
    if len(units) > _limits.UNITS:
        raise ValueError("too many units")


def read_plainly(data: bytes, path: Path) -> Roster:
    """No units if it cannot be read even so: the full reading has already said why."""
    units: dict[str, _Given] = {}
    try:
        for row in read_table(data, path, _HEADINGS, ["unit"]) or ():
            _add(row, units)
        roster = tuple(given.as_unit(id_) for id_, given in units.items())
        check_distinct(roster, {}, Notes())
    except (ValueError, UnreadableSheet, ParvoiceError):
        return ()
    return roster
