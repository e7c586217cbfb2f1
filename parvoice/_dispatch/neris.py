"""A page in JSON, with NERIS's dispatch names. A few other feeds' names for the same things are taken too."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from typing import Any

from parvoice import _limits
from parvoice._dispatch.page import Page
from parvoice._dispatch.units import UnitReader
from parvoice._incident.stored.events import Sent

_WRAPPERS = ("dispatch", "alert", "normalized_message")  # NERIS's whole incident has the first, and Active911 the rest
_NAMES = {
    "number": ("incident_number", "xref_id", "cad_code", "number", "id"),
    "call": (
        "incident_code",
        "incident_type",
        "call_type",
        "nature",
        "type",
        "call",
        "description",
        "determinant_code",
    ),
    "address": ("location", "map_address", "address"),
    "channel": ("talkgroup", "channel", "radio_channel", "tac_channel", "tac"),
    "time": ("call_create", "created_at"),
    "units": ("unit_responses", "unit_codes", "units"),
}
_STREET = (
    "street_prefix_modifier",
    "street_prefix_direction",
    "street_prefix",
    "street",
    "street_postfix",
    "street_postfix_direction",
)
_GONE = ("unit_clear", "canceled_enroute", "unable_to_dispatch")
_COME = ("on_scene", "staging")
_NO_TIME = re.compile(r"\b(?:0001|1753|1899|19\d\d)[-/]|/(?:0001|1753|1899|19\d\d)\b")  # the years of "not yet"
_SAFEST_FIRST = ("on_scene", "dispatched", "clear")


def _text(value: Any) -> str:
    value = int(value) if isinstance(value, float) and value.is_integer() else value
    return " ".join(str(value).split()) if isinstance(value, str | int) and not isinstance(value, bool) else ""


def _unwrapped(data: Mapping[str, Any]) -> dict[str, Any]:
    found = {name.lower(): value for name, value in data.items()}
    for wrapper in _WRAPPERS:
        if isinstance(inner := found.get(wrapper), dict):
            found |= {name.lower(): value for name, value in inner.items()}
    return found


def _address(location: Any) -> str:
    if not isinstance(location, dict):
        return _text(location)
    parts = {name: _text(value) for name, value in location.items()}
    number = parts.get("complete_number") or parts.get("number", "") + parts.get("number_suffix", "")
    street = " ".join(filter(None, [number, *(parts.get(name) for name in _STREET)]))
    address = parts.get("address") or street or parts.get("site") or parts.get("structure", "")
    apartment = parts.get("unit_value")
    return f"{address}, {parts.get('unit_prefix') or 'Apt'} {apartment}" if address and apartment else address


def _call(data: Mapping[str, Any]) -> str:
    """NERIS's own types, such as "FIRE||STRUCTURE_FIRE", say more than a centre's code."""
    types = data.get("incident_types")
    named = [_text(each.get("type")) for each in types if isinstance(each, dict)] if isinstance(types, list) else []
    named.sort(key=lambda name: not name.startswith("FIRE"))
    codes = (_text(data.get(name)) for name in _NAMES["call"])
    return " ".join(dict.fromkeys(filter(None, [*named[:1], *codes])))


def _has_happened(value: Any) -> bool:
    """Only a real time or a plain yes says so. Many systems fill in a time that has not come.

    Example: "0001-01-01T00:00:00", "00:00:00", "N/A" and "false" all mean that it has not.
    """
    text = _text(value)
    if value is True or text.lower() in ("true", "yes", "y"):
        return True
    return bool(re.search("[1-9]", text)) and not text.startswith("-") and not _NO_TIME.search(text)


def _status(entry: Mapping[str, Any]) -> str:
    if any(_has_happened(entry.get(name)) for name in _GONE):
        return "clear"
    return "on_scene" if any(_has_happened(entry.get(name)) for name in _COME) else "dispatched"


def _response(entry: Mapping[str, Any], units: UnitReader) -> list[Sent]:
    if not any(map(str.isalnum, name := _text(entry.get("reported_unit_id") or entry.get("unit_neris_id")))):
        return []
    staffing = _text(entry.get("staffing"))
    is_a_size = staffing.isascii() and staffing.isdigit() and len(staffing) < 4 and 0 < int(staffing) <= _limits.CREW
    fields = {"unit": units.id_of(name), "status": _status(entry), "staffing": int(staffing) if is_a_size else None}
    return [Sent.model_validate(fields)]


def _units(given: Any, units: UnitReader) -> tuple[Sent, ...]:
    """A unit that was sent twice has two entries, in either order. It is clear only if both say so."""
    found: list[Sent] = []
    for entry in given if isinstance(given, list) else [given]:
        found += _response(entry, units) if isinstance(entry, dict) else units.read([_text(entry)])
    by_unit: dict[str, Sent] = {}
    for sent in found:
        both = sent, by_unit.get(sent.unit, sent)
        by_unit[sent.unit] = min(both, key=lambda each: _SAFEST_FIRST.index(each.status))
    return tuple(by_unit.values())[: _limits.DISPATCHED_UNITS]


def _times(given: Any) -> tuple[datetime, ...]:
    with suppress(ValueError):
        return (datetime.fromisoformat(_text(given)),)
    return ()


def read_json(given: Mapping[str, Any], units: UnitReader) -> Page:
    data = _unwrapped(given)

    def first(part: str) -> Any:
        return next(filter(None, map(data.get, _NAMES[part])), None)

    return Page(
        number=_text(first("number")) or None,
        call=_call(data) or None,
        address=_address(first("address")) or None,
        channel=_text(first("channel")) or None,
        times=_times(first("time")),
        units=_units(first("units"), units),
    )
