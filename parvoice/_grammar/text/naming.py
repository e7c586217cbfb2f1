"""Making a unit from what a person typed."""

import re
from collections.abc import Iterable

from parvoice import _limits
from parvoice._errors import shown
from parvoice._grammar.text.callsigns import key_of
from parvoice._grammar.text.words import fold
from parvoice._unit import Unit

SPOKEN_TYPES = {"E": "Engine", "L": "Ladder", "R": "Rescue", "SQ": "Squad", "M": "Medic", "BC": "Battalion"}
SHORTENED = {"ENG": "E", "LAD": "L", "RES": "R", "SQD": "SQ", "MED": "M", "BATT": "BC"}


def unit_id(written: str) -> str:
    """E-5, e5 and Eng 5 are all E5. Anything else stays as written."""
    short = re.fullmatch(r"([A-Z]{1,3}|BATT)[ .-]*(\d[\d-]*) ?([A-Z]?)", written.strip().upper())
    if not short or short[1] == "CAR":
        return written.strip()
    return SHORTENED.get(short[1], short[1]) + short[2] + short[3]


def spoken_name(id_: str) -> str:
    """An id with its type spelt out, if that is known. Example: E5 is Engine 5, and T1 stays T1."""
    short = re.fullmatch(r"([A-Z]+)(\d.*)", id_)
    return f"{SPOKEN_TYPES[short[1]]} {short[2]}" if short and short[1] in SPOKEN_TYPES else id_


def make_unit(
    written: str, names: Iterable[str], crew: int, members: Iterable[str] = (), radios: Iterable[str] = ()
) -> Unit:
    """Raises ValueError with the reason."""
    default = spoken_name(id_ := unit_id(written))
    unit = Unit(id_, tuple(dict.fromkeys(names)) or (default,), crew, tuple(members), tuple(dict.fromkeys(radios)))
    for name in (unit.id, *unit.names, *unit.members):
        if len(name) > _limits.NAME_CHARS or not key_of(name):
            raise ValueError(f"{shown(name)} needs letters or digits, and {_limits.NAME_CHARS} characters at most")
    if not 1 <= crew <= _limits.CREW:
        raise ValueError(f"the crew of {unit.id} must be from 1 to {_limits.CREW}")
    if len(unit.members) > crew:
        raise ValueError(f"{unit.id} has a crew of {crew} but {len(unit.members)} members")
    if len(set(map(fold, unit.members))) < len(unit.members):
        raise ValueError(f"{unit.id} lists one member's name twice; add an initial or a first name")
    return unit
