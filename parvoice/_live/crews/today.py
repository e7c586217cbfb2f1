"""Today's crews, as a layer over the roster. These fields are a stored format: add to them, and never rename one."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime, timedelta

from pydantic import AwareDatetime

from parvoice import _limits
from parvoice._errors import ParvoiceError
from parvoice._grammar.text.identity import UnitIndex
from parvoice._roster import Difference, call_in, check_call_signs, check_units, compare_crews, todays_roster
from parvoice._text.settings import Strict
from parvoice._unit import Roster, Unit

ONE_SHIFT = timedelta(hours=24)


class CrewChange(Strict):
    """Somebody comes or goes."""

    at: AwareDatetime
    crew: Unit | None  # from then on; None if the unit is not staffed


class UnitDay(Strict):
    """One unit's day."""

    unit: str  # its id
    crew: Unit | None  # None if it is not staffed
    later: tuple[CrewChange, ...] = ()  # earliest first
    until: AwareDatetime | None = None  # it still holds after this, but a person is asked to check it
    usual: Unit | None = None  # as the roster had it when this was saved

    def as_of(self, now: datetime) -> "UnitDay":
        crews = [self.crew, *(turn.crew for turn in self.later if turn.at <= now)]
        return self.model_copy(update={"crew": crews[-1], "later": tuple(t for t in self.later if t.at > now)})

    @property
    def known_as(self) -> Unit | str:
        """All that there is to tell which unit it is."""
        return next(filter(None, (self.crew, self.usual, *(turn.crew for turn in self.later))), self.unit)


class Today(Strict):
    set_at: AwareDatetime
    by: str
    until: AwareDatetime  # for an entry that has no time of its own
    entries: tuple[UnitDay, ...]  # only for the units that differ from the roster


def _on_the_roster(entry: UnitDay, usual: Unit) -> UnitDay:
    """Its people are today's. Its id and call signs are the roster's, and so are radios that were edited since."""
    was = entry.usual or usual

    def renewed(crew: Unit | None) -> Unit | None:
        if not crew:
            return None
        own_names = (name for name in crew.names if crew.id == usual.id and name not in (*was.names, *usual.names))
        radios = crew.radios if was.radios == usual.radios else usual.radios
        return replace(crew, id=usual.id, names=(*usual.names, *own_names), radios=radios)

    later = tuple(CrewChange(at=turn.at, crew=renewed(turn.crew)) for turn in entry.later)
    return entry.model_copy(update={"unit": usual.id, "crew": renewed(entry.crew), "later": later, "usual": usual})


def on_the_roster(usual: Roster, entries: Iterable[UnitDay]) -> tuple[UnitDay, ...]:
    """Saved entries, for a roster that may have been edited since. If two have become one unit, the first holds."""
    known, found = UnitIndex(usual), dict[str, UnitDay]()
    for entry in entries:
        if unit := known.find(entry.known_as):
            found.setdefault(unit.id, _on_the_roster(entry, unit))
        elif entry.crew or entry.later:
            found.setdefault(entry.unit, entry)
    return tuple(found.values())


def beside_roster(usual: Roster, entries: Iterable[UnitDay]) -> tuple[Difference, ...]:
    """A unit with no entry has its usual crew. Raises ParvoiceError if two entries are one unit."""
    known, entries = UnitIndex(usual), tuple(entries)
    replaced = {known.id_of(entry.unit) for entry in entries}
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
        if entry.unit not in usual and (refusal := call_in(unit)):
            raise ParvoiceError(refusal)
        return unit

    later = tuple(
        CrewChange(at=turn.at, crew=tidy(turn.crew)) for turn in sorted(entry.later, key=lambda turn: turn.at)
    )
    crew = tidy(entry.crew)
    return UnitDay(unit=crew.id if crew else entry.unit, crew=crew, later=later, until=entry.until)


def checked(usual: Roster, entries: Iterable[UnitDay]) -> tuple[UnitDay, ...]:
    """Entries that a person has edited, tidied as a roster's rows are. Raises ParvoiceError."""
    by_id, known = {unit.id: unit for unit in usual}, UnitIndex(usual)
    tidied: dict[str, UnitDay] = {}
    for entry in (_tidied(given, by_id) for given in entries):
        namesake = None if entry.unit in by_id else known.find(entry.unit)
        if namesake or entry.unit in tidied:
            raise ParvoiceError(f"{namesake.id if namesake else entry.unit} is already in the list")
        tidied[entry.unit] = entry
    if len(by_id | tidied) > _limits.UNITS:
        raise ParvoiceError(f"more than the limit of {_limits.UNITS} units")
    check_call_signs(todays_roster(beside_roster(usual, tidied.values())))
    return tuple(tidied.values())
