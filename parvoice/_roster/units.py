"""A unit's own cells (its id, crew size and radios), and the checks that a whole roster must pass."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping

from parvoice._errors import ParvoiceError, shown
from parvoice._grammar.text.callsigns import Key, key_of, keys_of
from parvoice._grammar.text.identity import UnitIndex
from parvoice._grammar.text.words import VALUES
from parvoice._inputs.times import MONTHS
from parvoice._roster.notes import Notes, UnreadableSheet
from parvoice._roster.vocabulary import is_blank, is_rank, words_of
from parvoice._text.table import whole_number
from parvoice._unit import Roster, Unit

_DATE = re.compile(
    rf"\d+[-/.]\d+[-/.]\d{{4}}|\d{{4}}-\d\d-\d\d.*|\d+/\d+/\d+|"
    rf"\d+[- .]+({'|'.join(MONTHS)})\b.*|({'|'.join(MONTHS)})-\d+",
    re.I,
)
_TYPE_AND_NUMBER = re.compile(r"([^\W\d_]+\.?(?: [^\W\d_]+){0,2})[ -]*#?\d[\d-]* ?[A-Za-z]?")
_STATION = re.compile(r"((fire )?(station|sta|stn|house|hall)\b\.?|st\.? ?(?=\d)) ?#?\d*\b.*", re.I)
_NOT_UNIT_TYPES = frozenset("station sta stn house hall shift platoon page seat position pos member name crew".split())
_RANKS_AND_UNIT_TYPES = frozenset("medic chief bc dc ac eng".split())
_COMPANIES = frozenset(
    "e en eng engine pumper l lad ladder t trk truck tl tower q quint r res rescue sq sqd squad "
    "m med medic a amb ambulance".split()
)


def values_in(cell: str, separators: str = ";|\n") -> list[str]:
    values = [value.strip() for value in re.split(f"[{separators}]", cell)]
    return [value for value in values if not is_blank(value)]


def looks_like_unit(text: str) -> bool:
    """A type and a number, such as "Engine 5" or "TL-15", but not "Station 5" or "FF 2"."""
    if not (found := _TYPE_AND_NUMBER.fullmatch(text)):
        return False
    words = set(words_of(found[1]))
    if words & _NOT_UNIT_TYPES:
        return False
    return bool(words & _RANKS_AND_UNIT_TYPES) or not is_rank(found[1])


def is_station(text: str) -> bool:
    return bool(_STATION.fullmatch(text))


def is_company(unit: str) -> bool:
    """Whether the unit is of a type that one person does not ride alone."""
    return bool(_COMPANIES.intersection(words_of(unit)[:1]))


def bare_unit(text: str) -> str:
    """The unit without its station, shift or seat. Anything else is left alone.

    Example: "Station 5 - Engine 5", "Engine 5 (B Shift)" or "Engine 5 Driver".
    """
    parts = [part.strip() for part in re.split(r" - |[/():>,\u2014]", text) if part.strip()]
    kept = [part for part in parts if looks_like_unit(part) or not _qualifies_a_unit(part)]
    if len(kept) != 1:
        return text
    seat = re.fullmatch(r"(\D+\d+)[ -]+(\D.*)", kept[0])
    unit = seat[1] if seat and is_rank(seat[2]) else kept[0]
    return unit if looks_like_unit(unit) else text


def _qualifies_a_unit(text: str) -> bool:
    return is_station(text) or is_rank(text) or bool({"shift", "platoon"} & set(words_of(text)))


def undated(written: str, names: list[str]) -> str:
    """Undo a spreadsheet's turning 12-1 into a date, if the unit's name shows which way round it was."""
    if not _DATE.fullmatch(written):
        return written
    numbers = set()
    for part in re.findall(r"\w+", written.lower()):
        numbers.add(str(MONTHS.index(part[:3]) + 1) if part[:3] in MONTHS else part.lstrip("0"))
    pair = re.search(r"(\d+)-(\d+)", " ".join(name for name in names if not _DATE.fullmatch(name)))
    if pair and {pair[1], pair[2]} <= numbers:
        return pair[0]
    raise ValueError(f"the unit {shown(written)} looks like a date: format that column as text and type it again")


def read_count(cell: str) -> int | None:
    """A whole number, in figures or as a word. Example: 4, 4.0 or "four"."""
    return VALUES.get(cell.lower(), whole_number(cell))


def read_radios(cell: str) -> Iterator[str]:
    """Decimal or hexadecimal. A spreadsheet may have written 5001 as 5,001 or 5.001E+03. Raises ValueError."""
    for value in values_in(unicodedata.normalize("NFKC", cell)):
        if re.fullmatch(r"\d{1,3}([,. ']\d{3})+", value):
            radios = [re.sub(r"\D", "", value)]
        elif re.search(r"[.+]", value) and (number := whole_number(value)) is not None:
            radios = [str(number)]
        else:
            radios = [radio.upper().removeprefix("0X") for radio in values_in(value, ",/ ")]
        for radio in radios:
            if not re.fullmatch(r"[\dA-F]+", radio) or len(radio) > 16:
                raise ValueError(f"the radio ID {shown(radio)} is not a decimal or hexadecimal number")
            if radio.lstrip("0"):  # zero stands for no radio
                yield radio.lstrip("0")


def _sound(key: Key) -> Key:
    """One key for names that a radio confuses: fifteen and fifty, B and D and E."""
    return tuple(re.sub(r"^1([3-9])$", r"\g<1>0", re.sub(r"^[bcdegptvz]$", "e", part)) for part in key)


def check_distinct(roster: Roster, lines: Mapping[str, int], notes: Notes) -> None:
    """Refuse two units with one spoken name; doubt two that sound alike. `lines` has each unit's line, if any."""
    said: dict[Key, Unit] = {}
    sounded: dict[Key, Unit] = {}
    for unit in roster:
        line = lines.get(unit.id)
        for key in sorted(keys_of(unit)):
            if (other := said.setdefault(key, unit)) is not unit:
                raise UnreadableSheet(
                    line, f"{unit.id} and {other.id} would both be called '{' '.join(key)}' on the air"
                )
        for name in unit.names:
            if (other := sounded.setdefault(_sound(key_of(name)), unit)) is not unit:
                notes.doubt(line, f"{unit.id} and {other.id} sound alike on the air; expect more 'say again'")


def choose_units(roster: Roster, names: Iterable[str] | None) -> tuple[str, ...]:
    """The ids of these units, however they are written; all of the roster for None."""
    if names is None:
        return tuple(unit.id for unit in roster)
    signs, chosen = UnitIndex(roster), []
    for name in filter(str.strip, names):
        if not (found := signs.find(name)):
            raise ParvoiceError(f"the unit {shown(name)} is not on the roster")
        chosen.append(found.id)
    return tuple(dict.fromkeys(chosen))
