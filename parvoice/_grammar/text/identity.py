"""Which unit is meant, however it is written.

A unit keeps the id that its roster, or the person who added it, gave it. So one unit may be "E5" on one list and
"Engine 5" on another, and whatever carries a unit from one list to another must look it up here.
"""

from collections.abc import Iterable
from functools import lru_cache

from parvoice._grammar.text.callsigns import BEFORE_NUMBER, Key, key_of, keys_of
from parvoice._grammar.text.naming import spoken_name, unit_id
from parvoice._unit import Unit

_SAYS_NOTHING = (*BEFORE_NUMBER, "no")  # after a unit's type


@lru_cache(maxsize=8192)
def _plain_key(written: str) -> Key:
    """A key with the type spelt out and the number bare. Example: "E-05" and "Engine Co. 5" give ("engine", "5")."""
    key = key_of(spoken_name(unit_id(written)))
    telling = (part for n, part in enumerate(key) if not (n and part in _SAYS_NOTHING))
    return tuple(part.lstrip("0") or part if part.isdigit() else part for part in telling)


@lru_cache(maxsize=8192)
def _keys(unit: Unit) -> tuple[tuple[Key, ...], tuple[Key, ...]]:
    """As it is called on the air, and in plain form."""
    plain = {_plain_key(written) for written in (unit.id, *unit.names)}
    return tuple(sorted(keys_of(unit))), tuple(sorted(plain - {()}))


class UnitIndex:
    """Finds a unit on one list: by its id, or else by a call sign, or else by another way of writing one."""

    def __init__(self, units: Iterable[Unit]) -> None:
        self._by_id = {unit.id: unit for unit in units}
        self._by_call_sign = {key: unit for unit in self._by_id.values() for key in _keys(unit)[0]}
        self._by_plain_key = {key: unit for unit in self._by_id.values() for key in _keys(unit)[1]}

    def find(self, wanted: Unit | str) -> Unit | None:
        """`wanted` is a unit of another list, or a name as a person might write it."""
        unit = Unit(wanted, (), 0) if isinstance(wanted, str) else wanted
        if unit.id in self._by_id:
            return self._by_id[unit.id]
        for known, keys in zip((self._by_call_sign, self._by_plain_key), _keys(unit), strict=True):
            if found := next((known[key] for key in keys if key in known), None):
                return found
        return None

    def hears(self, name: str) -> bool:
        """Whether a unit of the list is called just that on the air."""
        return key_of(name) in self._by_call_sign

    def id_of(self, wanted: Unit | str) -> str:
        """Its id on this list; or, if it is not on it, the id or name that it came with."""
        found = self.find(wanted) or wanted
        return found if isinstance(found, str) else found.id
