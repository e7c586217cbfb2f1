"""A sheet's hours, put on one clock, so that it can be asked who is working at a given moment.

Every datetime here is naive, and is the time on the wall where `now` was read.
"""

from collections import Counter
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from itertools import pairwise, product

from parvoice._inputs.times import DAY, HOUR
from parvoice._roster.importing.hours import Half, Hours, When
from parvoice._roster.importing.rows import Draft, Drafts
from parvoice._roster.notes import NeedsHours, Notes, UnreadableSheet

_DAY = timedelta(days=1)
_USUAL_CHANGE_S = 7 * HOUR  # assumed, with a warning, when a sheet needs an hour of shift change and gives none
_ANY_DAY = date(2001, 1, 1)  # on which hours that repeat daily are laid out
_PLATOONS = 31  # at most: a month of days that are not whole dates


@dataclass(frozen=True, slots=True)
class ShiftTime:
    """A time at which a crew can be counted. Each part is None if the sheet does not divide the day that way."""

    at: datetime | None = None
    half: Half | None = None
    platoon: str | None = None


@dataclass(frozen=True, slots=True)
class _Span:
    start: datetime
    end: datetime  # the first instant that is not worked


def _hours_in(draft: Draft) -> list[tuple[int, Hours]]:
    """The hours of each person, and of each row that gives only a size; with their lines."""
    found = []
    for entry in draft.entries:
        found += [(entry.line, person.hours) for person in entry.people]
        if entry.stated is not None and not entry.people:
            found.append((entry.line, entry.hours))
    return found


def _midnight(day: date) -> datetime:
    return datetime.combine(day, time())


def _rounded_up(end: datetime) -> datetime:
    """An end at 06:59 or 23:59:59 leaves no gap before the next shift."""
    return end.replace(second=0) + timedelta(minutes=1) if end.minute in (29, 59) else end


def _platoons_take_turns(drafts: Drafts) -> bool:
    """Whether the sheet lists every platoon, rather than one day on which some work overtime from another."""
    tally: Counter[str] = Counter()
    for draft in drafts.units.values():
        platoons = [hours.platoon for _, hours in _hours_in(draft) if hours.platoon]
        if sum(entry.is_whole for entry in draft.entries) > 1 and len(set(platoons)) > 1:
            return True
        if len(platoons) > 1 and len(set(platoons)) == 1:
            return False
        first_seat = draft.entries[0].position
        holders = {entry.hours.platoon for entry in draft.entries if entry.position == first_seat}
        if len(set(platoons)) > 1 and len(holders) == 1:  # only one platoon has an officer
            return False
        tally.update(platoons if len(set(platoons)) > 1 else ())
    sizes = [size for _, size in tally.most_common(2)]
    return len(sizes) == 2 and sizes[1] >= 2 and 2 * sizes[1] > sizes[0]


class Timetable:
    def __init__(self, drafts: Drafts, now: datetime | None, notes: Notes) -> None:
        self._notes, self._given_now = notes, now
        self.now = now.replace(tzinfo=None) if now else None
        by_unit = [_hours_in(draft) for draft in drafts.units.values()]
        self._away = [(line, person.hours) for line, person in drafts.away]
        listed = [pair for pairs in by_unit for pair in pairs]
        every = [hours for _, hours in listed]
        self._zone = next((hours.start.zone for hours in every if hours.start and hours.start.zone), None)
        self._order = self._date_order(every)
        self._change_s = self._hour_of_change(every)
        self._dates = sorted({hours.days[self._order] for hours in every if hours.days})
        self.is_dated = any(hours.start and hours.start.days for hours in every) or self._has_several_days(by_unit)
        self._platoons = self._find_platoons(drafts, every)
        self._first_day = self._find_first_day(every)
        self._spans: dict[Hours, _Span | None] = {}
        for line, hours in listed + self._away:
            if hours not in self._spans:
                self._spans[hours] = self._span(hours, line)

    def _date_order(self, every: list[Hours]) -> int:
        """0 if 1/2/26 is in January, -1 if in February: whichever keeps the dates together, or else is nearer now."""
        written = {hours.days for hours in every}
        written |= {when.days for hours in every for when in (hours.start, hours.end) if when}
        written.discard(())

        def cost(order: int) -> tuple[timedelta, bool]:
            days = [choices[order] for choices in written]
            is_far_off = self.now is not None and not min(days) - _DAY <= self.now.date() <= max(days) + _DAY
            return max(days) - min(days), is_far_off

        return min((0, -1), key=cost) if written else 0

    def _hour_of_change(self, every: list[Hours]) -> int:
        """The commonest morning start, in seconds since midnight."""
        starts = [self._on_wall(hours.start, _ANY_DAY) for hours in every if hours.start]
        mornings = Counter(at.hour * HOUR + at.minute * 60 for at in starts if 5 <= at.hour <= 9)
        return mornings.most_common(1)[0][0] if mornings else _USUAL_CHANGE_S

    def _has_several_days(self, by_unit: list[list[tuple[int, Hours]]]) -> bool:
        """Whether the dates are days of duty. They might be the days on which people were hired."""
        mixed = [pairs for pairs in by_unit if len({hours.days for _, hours in pairs if hours.days}) > 1]
        if not mixed:
            return False
        if all(later - earlier <= 7 * _DAY for earlier, later in pairwise(self._dates)):
            return True
        self._notes.doubt(mixed[0][0][0], "the dates are too far apart to be shifts, so everybody is counted")
        return False

    def _find_first_day(self, every: list[Hours]) -> date:
        if not self.is_dated:
            return _ANY_DAY
        starts = [hours.start.days[self._order] for hours in every if hours.start and hours.start.days]
        return min(starts + self._dates)

    def _find_platoons(self, drafts: Drafts, every: list[Hours]) -> list[str]:
        platoons = list(dict.fromkeys(hours.platoon for hours in every if hours.platoon))
        if len(platoons) < 2 or self.is_dated:
            return []
        if drafts.platoons_take_turns or (len(self._dates) != 1 and _platoons_take_turns(drafts)):
            if len(platoons) > _PLATOONS:
                raise UnreadableSheet(None, f"more than the limit of {_PLATOONS} shifts; keep only today's rows")
            return platoons
        for draft in drafts.units.values():
            if len({hours.platoon for _, hours in _hours_in(draft)} - {""}) > 1:
                self._notes.doubt(draft.line, f"{draft.id} has people of several shifts, and all are counted")
        return []

    def _on_wall(self, when: When, day: date) -> datetime:
        """`day` is for a time that has no date of its own."""
        at = _midnight(when.days[self._order] if when.days else day) + timedelta(seconds=when.seconds or 0)
        if not (when.zone and when.days):
            return at
        zone = self._given_now.tzinfo if self._given_now else self._zone
        return at.replace(tzinfo=when.zone).astimezone(zone).replace(tzinfo=None)

    def _span(self, hours: Hours, line: int) -> _Span | None:
        """None for all the time."""
        has_day = self.is_dated and bool(hours.days)
        if not (hours.start or hours.end or has_day):
            return None
        day = hours.days[self._order] if has_day else self._first_day
        change = _midnight(day) + timedelta(seconds=self._change_s)
        start = self._on_wall(hours.start, day) if hours.start else change
        if hours.end:
            end = _rounded_up(self._on_wall(hours.end, start.date()))
            self._check_end(hours, start, end, line)
            while end <= start and not hours.end.days:
                end += _DAY
        elif hours.length_s and hours.start:
            end = start + timedelta(seconds=hours.length_s)
        else:
            end = _midnight(start.date()) + timedelta(seconds=self._change_s)
            end += _DAY if end <= start else timedelta()
        is_assumed = not hours.start or not (hours.end or hours.length_s)
        if is_assumed and (self.now or end - start < _DAY):
            self._notes.doubt(
                line, f"where a start or an end is not given, shifts are taken to change at {change:%H:%M}"
            )
        if has_day and hours.start and not hours.start.days and end <= change:
            self._notes.doubt(line, f"the shift from {start:%H:%M} is taken to be on {day}, and not the morning after")
        return _Span(start, end)

    def _check_end(self, hours: Hours, start: datetime, end: datetime, line: int) -> None:
        if hours.end and hours.end.days and hours.start and end <= start:
            raise UnreadableSheet(line, "the shift does not end after it starts")
        if hours.end and hours.end.twelve_hour and end < start < end + timedelta(hours=12) and start.hour < 12:
            raise NeedsHours(line, f"the shift may end at {end:%H:%M} or twelve hours later; use the 24-hour clock")

    def covers(self, hours: Hours, moment: ShiftTime) -> bool:
        if moment.platoon and hours.platoon and hours.platoon != moment.platoon:
            return False
        if moment.half and hours.half and not hours.start and hours.half != moment.half:
            return False
        span = self._spans.get(hours)
        if span is None or moment.at is None:
            return True
        if self.is_dated:
            return span.start <= moment.at < span.end
        return (moment.at - span.start).total_seconds() % DAY < (span.end - span.start).total_seconds()

    def _spans_of(self, listed: list[tuple[int, Hours]]) -> list[_Span]:
        return [span for _, hours in listed if (span := self._spans[hours])]

    def _edges(self, draft: Draft) -> list[datetime]:
        """Each time at which somebody comes or goes."""
        spans = self._spans_of(_hours_in(draft))
        return sorted({edge for span in spans + self._spans_of(self._away) for edge in (span.start, span.end)})

    def moments(self, draft: Draft, at: datetime | None = None) -> list[ShiftTime]:
        """A moment for each crew that the unit may have: at that time, or with None at any time."""
        times: list[datetime | None] = [at]
        if at is None and (edges := self._edges(draft)):
            times = [*edges[:-1]] if self.is_dated else [*edges]
        has_halves = any(hours.half and not hours.start for _, hours in _hours_in(draft))
        halves: list[Half | None] = [*Half] if has_halves else [None]
        platoons: list[str | None] = [*self._platoons] or [None]
        return [ShiftTime(*parts) for parts in product(times, halves, platoons)]

    def later_edges(self, draft: Draft, now: datetime) -> list[datetime]:
        """The times after `now` at which the unit's crew may change, soonest first."""
        edges = self._edges(draft)
        if self.is_dated:
            return [edge for edge in edges if edge > now]
        today = [datetime.combine(now.date(), edge.time()) for edge in edges]
        return sorted({edge if edge > now else edge + _DAY for edge in today})

    def is_for(self, now: datetime) -> bool:
        """Whether the sheet's dates, if it has any, take in this time."""
        if self.is_dated:
            return any(span.start <= now < span.end for span in self._spans.values() if span)
        if len(self._dates) != 1:
            return True
        start = _midnight(self._dates[0])
        return start <= now < start + _DAY + timedelta(seconds=self._change_s)

    @property
    def extent(self) -> tuple[datetime, datetime] | None:
        """When its first shift starts and its last ends; None unless the shifts have dates."""
        spans = [span for span in self._spans.values() if span]
        if not self.is_dated or not spans:
            return None
        return min(span.start for span in spans), max(span.end for span in spans)

    @property
    def first_date(self) -> date:
        return self._first_day if self.is_dated else self._dates[0]

    def describe(self, moment: ShiftTime) -> str:
        """When it is, for a message. Example: "at 19:00" or "on shift B"."""
        parts = []
        if moment.platoon:
            parts.append(f"on shift {moment.platoon.upper()}")
        if moment.half:
            parts.append(f"by {moment.half}")
        if moment.at:
            parts.append(f"at {moment.at:%H:%M} on {moment.at.date()}" if self.is_dated else f"at {moment.at:%H:%M}")
        return " ".join(parts)
