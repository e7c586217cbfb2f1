"""Today's crews, as a layer over the roster. These fields are a stored format: add to them, and never rename one."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from pydantic import AwareDatetime

from parvoice import _limits
from parvoice._errors import ParvoiceError
from parvoice._grammar.text.callsigns import CallSigns
from parvoice._roster import Difference, check_call_signs, check_units, compare_crews, todays_roster
from parvoice._text.settings import Strict
from parvoice._unit import Roster, Unit

ONE_SHIFT = timedelta(hours=24)


class Turn(Strict):
    """Somebody comes or goes."""

    at: AwareDatetime
    crew: Unit | None  # from then on; None if the unit is not staffed


class UnitDay(Strict):
    """One unit's day."""

    unit: str  # its id
    crew: Unit | None  # None if it is not staffed
    later: tuple[Turn, ...] = ()  # earliest first

    def as_of(self, now: datetime) -> "UnitDay":
        crews = [self.crew, *(turn.crew for turn in self.later if turn.at <= now)]
        return UnitDay(unit=self.unit, crew=crews[-1], later=tuple(turn for turn in self.later if turn.at > now))


class Today(Strict):
    set_at: AwareDatetime
    by: str
    until: AwareDatetime  # they still hold after this, but a person is asked to check them
    entries: tuple[UnitDay, ...]  # only for the units that differ from the roster


def beside_roster(usual: Roster, entries: Iterable[UnitDay]) -> tuple[Difference, ...]:
    """A unit with no entry has its usual crew. Raises ParvoiceError if two entries are one unit."""
    signs, entries = CallSigns(usual), tuple(entries)
    replaced = {entry.unit for entry in entries} | {signs.find(entry.unit) for entry in entries}
    unchanged = [unit for unit in usual if unit.id not in replaced]
    return compare_crews(usual, (*unchanged, *(entry.crew for entry in entries if entry.crew)))


def _tidied(entry: UnitDay, usual: dict[str, Unit]) -> UnitDay:
    def tidy(crew: Unit | None) -> Unit | None:
        if crew is None or crew == usual.get(entry.unit):
            return crew
        try:
            (unit,) = check_units([crew]).units
        except ParvoiceError as error:
            raise ParvoiceError(str(error).removeprefix("row 1: ")) from error
        return unit

    later = tuple(Turn(at=turn.at, crew=tidy(turn.crew)) for turn in sorted(entry.later, key=lambda turn: turn.at))
    crew = tidy(entry.crew)
    return UnitDay(unit=crew.id if crew else entry.unit, crew=crew, later=later)


def checked(usual: Roster, entries: Iterable[UnitDay]) -> tuple[UnitDay, ...]:
    """Entries that a person has edited, tidied as a roster's rows are. Raises ParvoiceError."""
    by_id, signs = {unit.id: unit for unit in usual}, CallSigns(usual)
    tidied: dict[str, UnitDay] = {}
    for entry in (_tidied(given, by_id) for given in entries):
        namesake = None if entry.unit in by_id else signs.find(entry.unit)
        if namesake or entry.unit in tidied:
            raise ParvoiceError(f"{namesake or entry.unit} is already in the list")
        tidied[entry.unit] = entry
    if len(by_id | tidied) > _limits.UNITS:
        raise ParvoiceError(f"more than the limit of {_limits.UNITS} units")
    check_call_signs(todays_roster(beside_roster(usual, tidied.values())))
    return tuple(tidied.values())
