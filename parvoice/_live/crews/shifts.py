"""The crews at this hour: the roster file's, with today's laid over them."""

from collections.abc import Iterable
from datetime import datetime, timedelta, tzinfo
from pathlib import Path

from pydantic import ValidationError

from parvoice import _limits
from parvoice._errors import ParvoiceError
from parvoice._grammar.text.identity import UnitIndex
from parvoice._live.crews.today import ONE_SHIFT, Today, UnitDay, beside_roster, on_the_roster
from parvoice._live.timekeeper import Timekeeper
from parvoice._roster import load_sheet, todays_roster
from parvoice._text.decode import read_bytes
from parvoice._text.saving import save
from parvoice._unit import Roster, Unit, ridden_as

_GRACE = timedelta(hours=1)  # for the next shift to put its crews in
_SET_AGAIN = "so the roster's are used; set them again under Today's crews"


class Shifts:
    def __init__(self, path: Path, zone: tzinfo | None, clock: Timekeeper, log: Path | None = None) -> None:
        """Today's crews are kept beside `log`; with none, only until parvoice stops. Raises ParvoiceError."""
        self.zone, self._clock = zone, clock
        self._today_path = log and Path(f"{log}.crews.json")
        self._today_fault: str | None = None
        self._has_turned = False
        self.roster: Roster = ()
        self._known, self._changed_at = UnitIndex(()), dict[str, datetime]()
        self.today = self._read_today()
        self._saved_entries: tuple[UnitDay, ...] = ()
        self.use(path)
        if today := self.today:  # an older file gives neither a time nor the roster's unit with each entry
            dated = (entry.model_copy(update={"until": entry.until or today.until}) for entry in today.entries)
            self._saved_entries = on_the_roster(self.usual, dated)
            self._lay_today_over()
            self._changed_at.clear()

    def _read_today(self) -> Today | None:
        if not self._today_path or not self._today_path.exists():
            return None
        try:
            return Today.model_validate_json(read_bytes(self._today_path, _limits.ROSTER_BYTES))
        except (ParvoiceError, ValidationError):
            self._today_fault = f"today's crews cannot be read from {self._today_path.name}, {_SET_AGAIN}"
            return None

    def local_time(self) -> datetime:
        """In the station's zone. With no zone given, that is this machine's."""
        return self._clock.utc().astimezone(self.zone)

    def wall_time(self) -> datetime:
        """A sheet's "07:00" is on the station's clock."""
        local = self.local_time()
        return local if self.zone else local.replace(tzinfo=None)

    @property
    def on_duty(self) -> Roster:
        """By the roster file."""
        return self._sheet.units

    @property
    def usual(self) -> Roster:
        """Those that are staffed only at other hours are still known, in case they call."""
        return self._sheet.units + self._sheet.off_duty

    @property
    def unstaffed(self) -> set[str]:
        """The ids of the units that nobody rides at this hour."""
        today = {entry.unit: entry.crew for entry in self.entries}
        ids = {unit.id for unit in self._sheet.off_duty} | today.keys()
        return {id_ for id_ in ids if not today.get(id_)}

    @property
    def fault(self) -> str | None:
        return self._sheet_fault or self._today_fault or self._staleness()

    def _staleness(self) -> str | None:
        """It names no unit, as it would sound again each time that the list changed."""
        expired = self._clock.utc() - _GRACE
        if any(entry.until and entry.until < expired for entry in self.entries):
            return "the crews are still the last shift's; check and save them under Today's crews"
        return None

    def _lay_today_over(self) -> None:
        self._looked_at = now = self._clock.utc()
        before = self.roster
        self.entries = tuple(entry.as_of(now) for entry in on_the_roster(self.usual, self._saved_entries))
        try:
            self.roster = todays_roster(beside_roster(self.usual, self.entries)) if self.entries else self.usual
        except ParvoiceError as error:  # the roster has been edited since
            self.roster, self.entries, self._today_fault = self.usual, (), f"{error}, {_SET_AGAIN}"
        if self.roster != before:
            self._note_changes(UnitIndex(before))

    def _note_changes(self, before: UnitIndex) -> None:
        self._known = UnitIndex(self.roster)
        for unit in self.roster:
            if (was := before.find(unit)) and was != ridden_as(was, unit):
                self._changed_at[unit.id] = self._looked_at

    def has_changed_since(self, unit: Unit, then: datetime) -> bool:
        """Whether that unit has been given other people since then, by a person or by the clock."""
        return self._changed_at.get(self._known.id_of(unit), then) > then

    def use(self, path: Path) -> None:
        """Read this roster file, now and from now on. Raises ParvoiceError, with nothing changed."""
        self._sheet, self._path = load_sheet(path, self.wall_time()), path
        self._sheet_fault: str | None = None
        self._lay_today_over()

    def set_today(self, entries: Iterable[UnitDay], until: datetime | None, by: str) -> None:
        """Raises ParvoiceError, with nothing changed.

        An entry that has a time keeps it, so that a change to one unit does not vouch for the others.
        Any other holds `until` then, or else for one shift.
        """
        now, usual = self._clock.utc(), {unit.id: unit for unit in self.usual}
        until = until if until and until > now else now + ONE_SHIFT
        differing = tuple(
            entry.model_copy(update={"until": entry.until or until, "usual": usual.get(entry.unit)})
            for entry in entries
            if entry.later or entry.crew != usual.get(entry.unit)
        )
        today = Today(set_at=now, by=by, until=until, entries=differing)
        if self._today_path:
            save(self._today_path, today.model_dump_json(indent=1).encode())
        self.today, self._saved_entries, self._today_fault = today, differing, None
        self._lay_today_over()

    def was_set_since(self, then: datetime | None) -> bool:
        """Whether a person has saved today's crews since then, which outweighs every earlier change."""
        return bool(self.today and then and then.astimezone() < self.today.set_at <= self._clock.utc())

    def _note_turns(self) -> None:
        turns = [entry.later[0].at for entry in self.entries if entry.later]
        if self._sheet.changes_at:
            turns.append(self._sheet.changes_at.astimezone())
        if any(self._looked_at < at <= self._clock.utc() for at in turns):
            self._has_turned = True

    def has_turned(self) -> bool:
        """Whether anybody has come or gone since this was last asked."""
        self._note_turns()
        if not self._has_turned:
            return False
        self.refresh()
        self._has_turned = False
        return True

    def refresh(self) -> Roster:
        """The file is read again if anybody on it has come or gone since it last was."""
        self._note_turns()
        if self._sheet.changes_at and self.wall_time() >= self._sheet.changes_at:
            try:
                self.use(self._path)
            except ParvoiceError as error:
                stale = "the shift has changed, and the crews are still the last shift's; check each"
                self._sheet_fault = f"{stale}. {error}"
        self._lay_today_over()
        return self.roster
