"""Reading a roster, with a row for each unit or a row for each person."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path

from parvoice import _limits
from parvoice._errors import ParvoiceError, shown, warn
from parvoice._grammar.callsigns import CallSigns, Key, key_of, keys_of
from parvoice._grammar.naming import make_unit, unit_id
from parvoice._grammar.words import VALUES
from parvoice._inputs.times import MONTHS
from parvoice._roster import Roster, Unit
from parvoice._text.decode import read_bytes
from parvoice._text.table import Row, read_table, whole_number

HEADINGS = {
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
_DATE = re.compile(
    rf"\d+[-/.]\d+[-/.]\d{{4}}|\d{{4}}-\d\d-\d\d.*|\d+/\d+/\d+|"
    rf"\d+[- .]+({'|'.join(MONTHS)})\b.*|({'|'.join(MONTHS)})-\d+",
    re.I,
)
_BLANK = {"", "-", "--", "n/a", "na", "none", "null", "#n/a", "\u2014"}


@dataclass
class _Draft:
    line: int
    names: list[str] = field(default_factory=list)
    crews: set[int] = field(default_factory=set)
    members: list[str] = field(default_factory=list)
    radios: list[str] = field(default_factory=list)


def _values(cell: str, separators: str = ";|\n") -> list[str]:
    return [value.strip() for value in re.split(f"[{separators}]", cell) if value.strip().lower() not in _BLANK]


def _undated(written: str, names: list[str]) -> str:
    """Undo a spreadsheet's turning 12-1 into a date, if the unit's name shows which way round it was."""
    if not _DATE.fullmatch(written):
        return written
    parts = {
        str(MONTHS.index(p[:3]) + 1) if p[:3] in MONTHS else p.lstrip("0") for p in re.findall(r"\w+", written.lower())
    }
    pair = re.search(r"(\d+)-(\d+)", " ".join(name for name in names if not _DATE.fullmatch(name)))
    if pair and {pair[1], pair[2]} <= parts:
        return pair[0]
    raise ValueError(f"the unit {shown(written)} looks like a date: format that column as text and type it again")


def _crew(cell: str) -> int:
    if cell.lower() in VALUES:
        return VALUES[cell.lower()]
    if (number := whole_number(cell)) is None:
        raise ValueError(f"the crew {shown(cell)} is not a whole number")
    return number


def _radios(cell: str) -> Iterator[str]:
    """Decimal or hexadecimal. A spreadsheet may have written 5001 as 5,001 or 5.001E+03."""
    for value in _values(unicodedata.normalize("NFKC", cell)):
        if re.fullmatch(r"\d{1,3}([,. ']\d{3})+", value):
            yield re.sub(r"\D", "", value).lstrip("0")
        elif re.search(r"[.+]", value) and (number := whole_number(value)) is not None:
            yield str(number)
        else:
            for radio in _values(value, ",/ "):
                if not re.fullmatch(r"[\dA-F]{1,16}", radio := radio.upper().removeprefix("0X")):
                    raise ValueError(f"the radio ID {shown(radio)} is not a decimal or hexadecimal number")
                yield radio.lstrip("0")


def _add(row: Row, drafts: dict[str, _Draft]) -> None:
    cells = dict(row.cells)
    if name := cells.get("name"):
        is_call_sign = "names" not in cells and ("members" in cells or re.search(r"\d", name))
        cells.setdefault("names" if is_call_sign else "members", name)
    if cells.get("members", "").isdigit() and "crew" not in cells:
        cells["crew"] = cells.pop("members")
    if row.spill:
        raise ValueError("more values than headings; put quotation marks round a cell that holds the separator")
    names, members = _values(cells.get("names", ""), ";|\n,/"), _values(cells.get("members", ""))
    crew = "" if cells.get("crew", "").lower() in _BLANK else cells["crew"]
    if re.fullmatch(r"(grand )?(totals?|sum):?", cells["unit"], re.I) or (
        not cells["unit"] and not names and not members
    ):
        return
    if " " in cells["unit"] and not re.search(r"^\S+ \S+$", cells["unit"]) and not (names or members or crew):
        return warn(f"line {row.line} of the roster is not a unit, so it is left out: {shown(cells['unit'])}")
    if not cells["unit"] and (not drafts or names or crew):
        raise ValueError("the unit is missing")
    if len(members) == 1 and crew.isdigit() and members[0].count(",") + 1 == int(crew) > 2:
        members = _values(members[0], ",")
    id_ = unit_id(_undated(cells["unit"], names)) if cells["unit"] else next(reversed(drafts))
    for name in names:
        _undated(name, [])
    if id_ in drafts and (len(members) != 1 or not drafts[id_].members):
        raise ValueError(f"{id_} is already on line {drafts[id_].line}")
    draft = drafts.setdefault(id_, _Draft(row.line))
    draft.names += names
    draft.members += members
    draft.crews.update([_crew(crew)] if crew else [])
    draft.radios += _radios(cells.get("radios", ""))


def _sound(key: Key) -> Key:
    """One key for names that a radio confuses: fifteen and fifty, B and D and E."""
    return tuple(re.sub(r"^1([3-9])$", r"\g<1>0", re.sub(r"^[bcdegptvz]$", "e", part)) for part in key)


def check_distinct(roster: Roster, where: dict[str, str]) -> None:
    """Refuse two units with one spoken name; warn of two that sound alike."""
    said: dict[Key, Unit] = {}
    alike: dict[Key, list[Unit]] = defaultdict(list)
    for unit in roster:
        for key in keys_of(unit):
            if (other := said.setdefault(key, unit)) is not unit:
                name = " ".join(key)
                raise ParvoiceError(
                    f"{where.get(unit.id, '')}{unit.id} and {other.id} would both be called '{name}' on the air"
                )
        for key in {_sound(key_of(name)) for name in unit.names}:
            if alike[key] and unit.id in where:
                warn(
                    f"{where[unit.id]}{unit.id} and {alike[key][0].id} sound alike on the air; expect more 'say again'"
                )
            alike[key].append(unit)


def load_roster(path: str | PathLike[str]) -> Roster:
    """Read a CSV, TSV or xlsx roster."""
    path = Path(path)
    rows = read_table(read_bytes(path, _limits.ROSTER_BYTES), path, HEADINGS, ["unit"])
    if rows is None:
        raise ParvoiceError(f"{path}, line 1: no header row with the columns 'unit', and 'crew' or 'members'")
    drafts: dict[str, _Draft] = {}
    units, line = [], 0
    try:
        for row in rows:
            line = row.line
            _add(row, drafts)
            if len(drafts) > _limits.UNITS:
                raise ValueError(f"more than the limit of {_limits.UNITS} units")
        for id_, draft in drafts.items():
            line = draft.line
            if len(draft.crews) > 1 or not (draft.crews or draft.members):
                raise ValueError(
                    f"{id_} has {'two different crew sizes' if draft.crews else 'no crew size and no members'}"
                )
            crew = draft.crews.pop() if draft.crews else len(draft.members)
            units.append(make_unit(id_, draft.names, crew, draft.members, draft.radios))
    except ValueError as error:
        raise ParvoiceError(f"{path}, line {line}: {error}") from error
    if not units:
        raise ParvoiceError(f"{path}: no units under the header")
    check_distinct(tuple(units), {id_: f"{path}, line {draft.line}: " for id_, draft in drafts.items()})
    return tuple(units)


def choose_units(roster: Roster, names: Iterable[str] | None) -> tuple[str, ...]:
    """The ids of these units, however they are written; all of the roster for None."""
    if names is None:
        return tuple(unit.id for unit in roster)
    signs, chosen = CallSigns(roster), []
    for name in filter(str.strip, names):
        if not (found := signs.find(unit_id(name)) or signs.find(name)):
            raise ParvoiceError(f"the unit {shown(name)} is not on the roster")
        chosen.append(found)
    return tuple(dict.fromkeys(chosen))
