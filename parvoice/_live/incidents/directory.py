"""The incidents that are live, and which of them has each unit and talkgroup.

There is always one general board, with no talkgroups: an open incident, one that has ended, or a standby.
Every other incident has talkgroups of its own, or is only a clock.
"""

from collections.abc import Iterable, Iterator, Sequence

from parvoice._audio.channels import Channel
from parvoice._incident import bad_news
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Incident, Refused
from parvoice._incident.stored.events import Closed
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._unit import Roster, Unit

_TWICE = "it is on two incidents; find out where it is, and release it from the other"


def _is_there(incident: Incident, crew: Crew) -> bool:
    """A crew that was merged into another is wherever that one is."""
    return _is_there(incident, incident.crews[crew.merged_into]) if crew.merged_into else crew.on_scene


def units_on(incident: Incident) -> list[Unit]:
    return [crew.unit for crew in incident.crews.values() if _is_there(incident, crew)] if incident.is_open else []


def _has(log: LiveIncident, unit: Unit | str) -> bool:
    crew = log.incident.crews.get(log.units.id_of(unit))
    return crew is not None and log.incident.is_open and _is_there(log.incident, crew)


def _has_an_alarm(incident: Incident) -> bool:
    """A fault does not count, as every other board has it too."""
    alerts = (alert for alert in incident.alerts.current() if alert.news is not bad_news.FAULT)
    return bool(incident.active_searches or incident.questions) or any(alert.sounding for alert in alerts)


class Incidents:
    """Only the station's loop may change it. Any thread may look an incident up."""

    def __init__(self, logs: Iterable[LiveIncident]) -> None:
        self._logs = tuple(logs)

    def __iter__(self) -> Iterator[LiveIncident]:
        """Oldest first."""
        return iter(sorted(self._logs, key=lambda log: log.number))

    def __len__(self) -> int:
        return len(self._logs)

    def add(self, log: LiveIncident) -> None:
        self._logs = (*self._logs, log)

    def remove(self, log: LiveIncident) -> None:
        self._logs = tuple(other for other in self._logs if other is not log)

    def numbered(self, number: int) -> LiveIncident | None:
        return next((log for log in self._logs if log.number == number), None)

    @property
    def general(self) -> LiveIncident:
        return next(log for log in self._logs if log.is_general)

    @property
    def open(self) -> list[LiveIncident]:
        return [log for log in self if log.incident.is_open]

    @property
    def listening(self) -> list[LiveIncident]:
        """Those that are open, and are more than a clock."""
        return [log for log in self.open if not log.hears_nothing]

    @property
    def current(self) -> LiveIncident:
        """The newest that is open, or else the general board."""
        return open_[-1] if (open_ := self.open) else self.general

    @property
    def latest(self) -> LiveIncident:
        """The newest that is open, or else that has ended. A view that names no incident gets this one."""
        ended = [log for log in self if not log.incident.opened.standby]
        return (self.open or ended or [self.general])[-1]

    def _known_as(self, name: str) -> Unit | str:
        """The unit that has this id on any board, as its call signs may be all that another board knows it by."""
        return next((log.incident.crews[name].unit for log in self._logs if name in log.incident.crews), name)

    def id_on(self, log: LiveIncident, name: str) -> str:
        """That incident's id for a unit that is named in any way. A name that it does not know stays as it is."""
        found = log.units.find(self._known_as(name))
        return found.id if found else name

    def homes_of(self, name: str) -> list[LiveIncident]:
        """The incident that this unit or call sign is on. If there are two, `conflicts` raises the alarm."""
        unit = self._known_as(name)
        return [log for log in self if _has(log, unit)]

    def elsewhere(self, log: LiveIncident) -> dict[str, Unit]:
        """The units that are on another incident and not on this one; by this one's id, where it has one."""
        others = (unit for other in self if other is not log for unit in units_on(other.incident))
        return {log.units.id_of(unit): unit for unit in others if not _has(log, unit)}

    def conflicts(self, log: LiveIncident) -> dict[str, str]:
        """A fault for each of its units that another board says something else of, by the unit's name.

        Bad news is never refused, so it can put a unit on two incidents, or be raised before the unit has come.
        """
        found = {}
        for other in self:
            if other is log:
                continue
            there = {log.units.id_of(unit) for unit in units_on(other.incident)}
            sought = {self.id_on(log, search.unit) for search in other.incident.active_searches if search.unit}
            for unit in units_on(log.incident):
                if unit.id in there:
                    found[unit.names[0]] = _TWICE
                elif unit.id in sought:
                    found[unit.names[0]] = f"a mayday or a search for it is still open under {other.title}"
        return found

    def roster(self) -> Roster:
        """For the recogniser, which hears them all: each unit as its own incident has it."""
        current = self.current
        if not (elsewhere := self.elsewhere(current)):
            return current.incident.roster
        return tuple(({unit.id: unit for unit in current.incident.roster} | elsewhere).values())

    def check_units_are_free(self, names: Iterable[str], log: LiveIncident | None = None) -> None:
        """Raises Refused if one of them is on an incident other than this."""
        for name in names:
            if (homes := self.homes_of(name)) and log not in homes:
                home = homes[0]
                raise Refused(
                    f"{home.incident.name(self.id_on(home, name))} is on {home.title}; release it there first"
                )

    def check_channels_are_free(self, channels: Sequence[Channel], log: LiveIncident | None = None) -> None:
        """Raises Refused if an open incident other than this has one of them."""
        for other in self.open:
            for channel in channels:
                if other is not log and any(map(channel.may_be, other.channels.wanted)):
                    raise Refused(f"talkgroup {channel} belongs to {other.title}")

    def close_finished(self) -> list[LiveIncident]:
        """Log the close of each that is long over, but the general one. Gives them, for the caller to remove."""
        finished = []
        for log in self:
            if not log.is_general and log.is_long_over and not _has_an_alarm(log.incident):
                last_s = max(event.logged_s for event in log.incident_log.events)  # so that it is no longer than it was
                log.incident_log.record(Closed(), last_s, "parvoice")
                finished.append(log)
        return finished
