"""Today's crews beside the usual roster, unit by unit."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum

from parvoice._errors import ParvoiceError
from parvoice._grammar.text.identity import UnitIndex
from parvoice._grammar.text.naming import make_unit
from parvoice._roster.importing.people import may_be_same
from parvoice._unit import Roster, Unit


class Change(StrEnum):
    SAME = "same"  # the same size, and nobody is known to have come or gone
    PEOPLE = "people"  # the same size, with other people
    SIZE = "size"  # a larger or smaller crew
    ADDED = "added"  # staffed today, and not on the roster
    ABSENT = "absent"  # on the roster, and not among today's crews


@dataclass(frozen=True, slots=True)
class Difference:
    change: Change
    usual: Unit | None  # as the roster has it; None if ADDED
    today: Unit | None  # today's crew under the roster's id, call signs and radios; None if ABSENT
    joined: tuple[str, ...] = ()  # today's members who are known not to be usual ones
    left: tuple[str, ...] = ()  # usual members who are known not to ride today


def _unmatched(names: tuple[str, ...], others: tuple[str, ...]) -> tuple[str, ...]:
    """Those of `names` who are not among `others`, however each is spelt. One Smith does not stand for two."""
    spare = [other for other in others if other not in names]
    unmatched = []
    for name in names:
        if name in others:
            continue
        if match := next((other for other in spare if may_be_same(name, other)), None):
            spare.remove(match)
        else:
            unmatched.append(name)
    return tuple(unmatched)


def _merged(usual: Unit, today: Unit, signs: UnitIndex, radios_today: set[str]) -> Unit:
    """The members are today's alone: a roll call must never ask for somebody whom only the roster names."""
    has_own_names = today.names != make_unit(today.id, (), 1).names
    new_names = [name for name in today.names if has_own_names and not signs.hears(name)]
    kept_radios = tuple(radio for radio in usual.radios if radio not in radios_today)  # one may have changed units
    return replace(today, id=usual.id, names=(*usual.names, *new_names), radios=today.radios or kept_radios)


def _difference(usual: Unit, today: Unit) -> Difference:
    # Somebody who is not named may still ride, unless every seat has a name.
    joined = _unmatched(today.members, usual.members) if len(usual.members) == usual.crew else ()
    left = _unmatched(usual.members, today.members) if len(today.members) == today.crew else ()
    if today.crew != usual.crew:
        change = Change.SIZE
    elif joined or left:
        change = Change.PEOPLE
    else:
        change = Change.SAME
    return Difference(change, usual, today, joined, left)


def compare_crews(roster: Roster, today: Roster) -> tuple[Difference, ...]:
    """One for each unit of the roster, in its order, and then one for each added unit.

    Units are matched however they are written, so an export's "Engine 5" is the roster's E5.
    Raises ParvoiceError if two of today's units are one unit of the roster.
    """
    signs = UnitIndex(roster)
    matched: dict[str, Unit] = {}
    added = []
    for unit in today:
        if not (usual := signs.find(unit)):
            added.append(Difference(Change.ADDED, None, unit))
        elif (other := matched.setdefault(usual.id, unit)) is not unit:
            raise ParvoiceError(f"today's {other.id} and {unit.id} are both the roster's {usual.id}")
    radios_today = {radio for unit in today for radio in unit.radios}
    differences = []
    for usual in roster:
        if usual.id in matched:
            differences.append(_difference(usual, _merged(usual, matched[usual.id], signs, radios_today)))
        else:
            differences.append(Difference(Change.ABSENT, usual, None))
    return (*differences, *added)


def todays_roster(differences: Iterable[Difference]) -> Roster:
    """The roster to use today. An absent unit stays, so that it is known if it calls, but names nobody."""
    differences = tuple(differences)
    radios_today = {radio for found in differences if found.today for radio in found.today.radios}
    units = []
    for found in differences:
        if found.today:
            units.append(found.today)
        elif found.usual:
            radios = tuple(radio for radio in found.usual.radios if radio not in radios_today)
            units.append(replace(found.usual, members=(), radios=radios))
    return tuple(units)
