"""Removing old audio by rule. The words stay, and a note in the log says what went and why."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from parvoice._log import catalogue
from parvoice._log.database import Database
from parvoice._log.entries import AudioRemoved
from parvoice._log.leaps import Leaps

_USUAL_STANDBY_DAYS = 7
_LOOKED_AT, _REMOVED = 100, 10  # clips in one step, which must be short


def _days(count: int) -> str:
    return "1 day" if count == 1 else f"{count} days"


@dataclass(frozen=True, slots=True)
class Retention:
    """For how many days audio is kept. None is for ever."""

    days: int | None = None
    standby_days: int | None = None  # of what was heard between incidents; by default a quarter of `days`, up to a week

    @property
    def days_between_incidents(self) -> int | None:
        if self.days is None:
            return self.standby_days
        return min(self.days, self.standby_days or min(_USUAL_STANDBY_DAYS, max(1, self.days // 4)))

    def __str__(self) -> str:
        kept = [f"for {_days(days)}" if days else "for ever" for days in (self.days, self.days_between_incidents)]
        return f"{kept[0]}, and between incidents {kept[1]}" if self.days_between_incidents else "for ever"


class Sweep:
    """One pass over the stored clips, oldest first. A clip stays for as long as any incident that has it wants it."""

    def __init__(self, database: Database, retention: Retention, leaps: Leaps | None = None) -> None:
        """`leaps` may be kept from one sweep to the next, so that the log is read through only once."""
        self._database, self._retention, self._leaps = database, retention, leaps or Leaps(database)
        self._standbys: set[int] = set()
        self._carried_into = defaultdict[str, list[int]](list)  # by clip
        self._listed_to = self._clips_to = 0
        self.is_done = retention.days_between_incidents is None

    def _list_some_incidents(self) -> bool:
        """Gives whether all are now known."""
        for count, listed in enumerate(catalogue.every_incident(self._database, self._listed_to), 1):
            self._listed_to = listed.number
            if listed.is_standby:
                self._standbys.add(listed.number)
            for clip in listed.carried_clips:
                self._carried_into[clip].append(listed.number)
            if count == _LOOKED_AT:
                return False
        return True

    def _rule(self, incidents: Collection[int], age_days: float) -> str | None:
        """The one that removes a clip of these incidents, if any does yet."""
        is_between = self._standbys.issuperset(incidents)
        days = self._retention.days_between_incidents if is_between else self._retention.days
        if days is None or age_days <= days:
            return None
        return f"older than {_days(days)}{', between incidents' * is_between}"

    def _due(self, now: datetime, kept: Collection[int], live: Collection[int]) -> Iterator[tuple[str, str, int]]:
        page = self._database.clips_after(self._clips_to, _LOOKED_AT)
        self.is_done = not page
        for self._clips_to, clip, size in page:
            uses, carriers = self._database.uses_of(clip), self._carried_into.get(clip, [])
            if not uses:  # an exported incident carried it over
                continue
            ages = [self._leaps.age(seq, date, now) / timedelta(days=1) for _, seq, date in uses]
            if max(ages) < 0:  # the computer's clock was ahead then, so this says nothing of the clips after it
                continue
            if max(ages) <= (self._retention.days_between_incidents or 0):  # and the rest are newer still
                self.is_done = True
                return
            incidents = {number for number, *_ in uses}.union(carriers)
            is_wanted = not incidents.isdisjoint(kept) or any(number in live for number in carriers)
            if not is_wanted and (rule := self._rule(incidents, min(ages))):
                yield rule, clip, size

    def step(self, now: datetime, open_: Collection[int], live: Collection[int]) -> list[AudioRemoved]:
        """The notes that remove the next few clips. They must be saved before anything else can put one on hold."""
        if self.is_done or not self._list_some_incidents() or not self._leaps.read_on():
            return []
        by_rule = defaultdict[str, dict[str, int]](dict)
        kept = catalogue.held_incidents(self._database).union(open_)
        for count, (rule, clip, size) in enumerate(self._due(now, kept, live), 1):
            by_rule[rule][clip] = size
            if count == _REMOVED:
                break
        return [
            AudioRemoved(clips=tuple(clips), rule=rule, size=sum(clips.values())) for rule, clips in by_rule.items()
        ]
