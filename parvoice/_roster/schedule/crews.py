"""Counting a unit's crew: who rides it at a moment, and what holds at every moment that it might be."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime

from parvoice._errors import shown
from parvoice._grammar.text.naming import make_unit
from parvoice._grammar.text.words import fold
from parvoice._inputs.times import DAY
from parvoice._roster.importing.people import Person, may_be_same
from parvoice._roster.importing.rows import Draft, UnitRow
from parvoice._roster.notes import NeedsHours, Notes, UnreadableSheet, at_line
from parvoice._roster.schedule.timetable import ShiftTime, Timetable
from parvoice._roster.vocabulary import WorkStatus
from parvoice._unit import Unit

Listed = tuple[int, Person]  # a person, and the line that lists them


@dataclass(frozen=True, slots=True)
class ScheduledCrew:
    moment: ShiftTime
    size: int
    people: list[Listed]  # those of them whom the sheet lists
    radios: list[str]

    @property
    def keys(self) -> set[str]:
        return {person.key for _, person in self.people}


class Staffing:
    """One unit through the time that its sheet covers."""

    def __init__(self, draft: Draft, away: list[Listed], timetable: Timetable, notes: Notes) -> None:
        self.draft, self._timetable, self._notes = draft, timetable, notes
        self._listed = [(entry.line, person) for entry in draft.entries for person in entry.people]
        self._sizes = {entry.stated for entry in draft.entries if entry.stated is not None}
        self._working = [(line, person) for line, person in self._listed if person.duty is not WorkStatus.OFF]
        self._absences = self._find_absences(away)
        self._check_hours()

    def _find_absences(self, away: list[Listed]) -> dict[str, list[Listed]]:
        """For each person's key, the rows that take them off the unit: their leave, and whoever has their seat."""
        absences: dict[str, list[Listed]] = {}
        people = {person.key: person for _, person in self._working if person.name}
        own_leave = [(line, person) for line, person in self._listed if person.duty is WorkStatus.OFF]
        for line, leave in own_leave + away:
            person = people.get(leave.key)
            if person is None:
                continue
            if person.has_full_name or (line, leave) in own_leave:
                absences.setdefault(person.key, []).append((line, leave))
            else:
                self._doubt(
                    line, f"{person.full} is counted, though somebody of that name is marked {shown(leave.why)}"
                )
        for line, cover in self._working:
            if cover.stands_in_for:
                others = [person for key, person in people.items() if key != cover.key]
                covered = [person for person in others if may_be_same(person.full, cover.stands_in_for)]
                if len(covered) == 1:
                    absences.setdefault(covered[0].key, []).append((line, cover))
                elif covered:
                    self._doubt(line, f"{cover.full} stands in for one of several of that name, and all are counted")
        return absences

    def _check_hours(self) -> None:
        """Hours that cannot be put on a clock do no harm only if everybody has the same."""
        all_alike = len({person.hours for _, person in self._working}) <= 1
        for line, person in self._working:
            hours = person.hours
            if hours.unread and not all_alike:
                raise NeedsHours(
                    line, f"the shift's hours {shown(hours.unread)} are not a time such as 07:00 or 3/2/26 07:00"
                )
            if hours.length_s is None or hours.length_s >= DAY or hours.start or hours.half or self._sizes:
                continue
            if not all_alike:
                raise NeedsHours(line, f"{person.full} works part of a day; give the start and end of the shifts")
            self._doubt(self.draft.line, "its shifts have no start time, so all are counted as one crew")

    def _doubt(self, line: int, text: str) -> None:
        self._notes.doubt(line, f"{self.draft.id}: {text}")

    def _is_absent(self, person: Person, moment: ShiftTime) -> bool:
        for line, absence in self._absences.get(person.key, ()):
            if not self._timetable.covers(absence.hours, moment):
                continue
            if absence.duty is not WorkStatus.OFF:
                self._doubt(line, f"{person.full} is not counted while {absence.full} stands in")
            elif not absence.hours.start:
                self._doubt(line, f"{person.full} is listed both as riding and as {shown(absence.why)}; not counted")
            return True
        return False

    def _people_at(self, moment: ShiftTime) -> list[Listed]:
        present: list[Listed] = []
        seen: dict[str, Person] = {}
        for line, person in self._working:
            if not self._timetable.covers(person.hours, moment) or self._is_absent(person, moment):
                continue
            earlier = seen.get(person.key) if person.name else None
            if earlier is None:
                seen[person.key] = person
                present.append((line, person))
            elif person.stands_in_for or earlier.stands_in_for:
                continue  # named once on their own row, and once on the row of the person whom they cover
            elif person.has_full_name and person.hours.start:
                self._doubt(line, f"{person.full} has shifts that overlap, and is counted once")
            else:
                raise UnreadableSheet(
                    line, f"{self.draft.id} lists one member's name twice; add an initial or a first name"
                )
        stand_ins = [person for _, person in present if person.stands_in_for and not person.has_full_name]
        return [(line, person) for line, person in present if not _is_repeat(person, stand_ins, present)]

    def _stated(self, entries: list[UnitRow]) -> int | None:
        whole = [entry for entry in entries if entry.is_whole]
        if len(whole) > 1:
            raise UnreadableSheet(whole[1].line, f"{self.draft.id} is already on line {whole[0].line}")
        # A size that is written once holds for all the unit's rows.
        sizes = self._sizes if len(self._sizes) == 1 else {entry.stated for entry in entries} - {None}
        if len(sizes) > 1:
            raise UnreadableSheet(self.draft.line, f"{self.draft.id} has two different crew sizes")
        return next(iter(sizes), None)

    def _crew_at(self, moment: ShiftTime) -> ScheduledCrew | None:
        entries = [entry for entry in self.draft.entries if self._timetable.covers(entry.hours, moment)]
        people, stated = self._people_at(moment), self._stated(entries)
        if not people and all(entry.stated is None for entry in entries):
            return None
        if stated is not None and len(people) > stated > 0:
            raise UnreadableSheet(self.draft.line, f"{self.draft.id} has a crew of {stated} but {len(people)} members")
        has_gaps = len(people) < len(self._listed) or any(entry.has_vacancy for entry in entries)
        if stated is not None and len(people) < stated and has_gaps:
            self._doubt(self.draft.line, f"the crew is taken as {stated}, as stated, but {len(people)} are on duty")
        lines = {line for line, _ in people}
        carried = [entry for entry in entries if entry.line in lines or not entry.people]
        radios = [radio for entry in carried for radio in entry.radios]
        return ScheduledCrew(moment, len(people) if stated is None else stated, people, radios)

    def crews(self, at: datetime | None = None) -> list[ScheduledCrew]:
        """Each crew that the unit may have at that time, or with None at any time. A parked unit has none."""
        found = [self._crew_at(moment) for moment in self._timetable.moments(self.draft, at)]
        return [crew for crew in found if crew]

    def next_change(self, now: datetime) -> datetime | None:
        def state(at: datetime) -> list[tuple[int, set[str]]]:
            return [(crew.size, crew.keys) for crew in self.crews(at)]

        present = state(now)
        return next((edge for edge in self._timetable.later_edges(self.draft, now) if state(edge) != present), None)

    def check_one_size(self, crews: list[ScheduledCrew]) -> None:
        first = crews[0]
        other = next((crew for crew in crews if crew.size != first.size), None)
        if other is None:
            return
        differing = [line for line, person in first.people + other.people if person.key in first.keys ^ other.keys]
        sizes = [f"{crew.size} {self._timetable.describe(crew.moment)}" for crew in (first, other)]
        raise NeedsHours(
            min(differing, default=self.draft.line),
            f"the crew of {self.draft.id} changes with the shifts: {sizes[0]}, but {sizes[1]}; "
            "keep only the rows of those who are on duty now",
        )

    def unit(self, crews: list[ScheduledCrew]) -> Unit:
        """The unit, naming only those who are in every one of these crews.

        A roll call waits for each member by name, so it must not ask for somebody who has gone home.
        """
        always = set.intersection(*(crew.keys for crew in crews))
        members = [self._name(person) for _, person in crews[0].people if person.name and person.key in always]
        radios = [radio for crew in crews for radio in crew.radios]
        with at_line(self.draft.line):
            return make_unit(self.draft.id, self.draft.names, max(crew.size for crew in crews), members, radios)

    def _name(self, person: Person) -> str:
        namesakes = Counter(fold(name) for name, _ in {(other.name, other.key) for _, other in self._working})
        return person.full if namesakes[fold(person.name)] > 1 else person.name

    def explain(self, crews: list[ScheduledCrew]) -> None:
        """Note who is left out of these crews and why, and who is counted on an assumption."""
        unit = self.draft.id
        counted = {listed for crew in crews for listed in crew.people}
        keys = [crew.keys for crew in crews]
        for line, person in self._listed:
            times_in = sum(person.key in crew for crew in keys)
            if person.duty is WorkStatus.OFF:
                when = " for those hours" if times_in else ""
                self._notes.tell(line, f"{person.full} is left out of {unit}{when}: {shown(person.why)}")
            elif not times_in and person.key not in self._absences:
                self._notes.tell(line, f"{person.full} is left out of {unit}: not on duty at this time")
            elif 0 < times_in < len(crews):
                self._notes.tell(line, f"{person.full} rides {unit} for only some shifts: counted, but not named")
            if person.duty is not WorkStatus.UNCLEAR or self._sizes:
                continue
            if (line, person) in counted:
                self._doubt(line, f"{person.full} is counted, but {shown(person.why)} may mean otherwise")
            elif person.key not in self._absences:
                self._doubt(line, f"{person.full} is not counted at this time, but check {shown(person.why)}")
        if len({crew.moment.platoon for crew in crews}) > 1:
            self._doubt(self.draft.line, f"its shifts are read as taking turns, with a crew of {crews[0].size} each")


def _is_repeat(person: Person, stand_ins: list[Person], present: list[Listed]) -> bool:
    """Whether this is a stand-in's surname alone, and their own row gives the name in full."""
    if person not in stand_ins:
        return False
    return any(other.has_full_name and may_be_same(person.full, other.full) for _, other in present)
