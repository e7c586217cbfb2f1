"""A unit's people go with it: from the incident that it has left, to the next that it joins."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from parvoice._grammar.text.identity import UnitIndex
from parvoice._incident.by_hand import reviews
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Asks, Incident, Refused
from parvoice._incident.stored.actions import Action, AddUnit, Review, SetCrew
from parvoice._live.crews.shifts import Shifts
from parvoice._live.incidents.directory import units_on
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._unit import Roster, Unit, ridden_as

ON_THE_ROAD = timedelta(hours=1)  # after this, a unit is taken to be back in quarters with today's crew


@dataclass(frozen=True, slots=True)
class _Riding:
    """Who rode a unit as it left an incident."""

    unit: Unit
    since: datetime
    left: int | None  # the incident's number; None if a person has since set its crew for today, which ends the move


def _as_it_left(incident: Incident, crew: Crew) -> Unit:
    """A part that was split from it rides with it, unless that part is still working or has joined another crew.

    A crew that was merged into it goes with it when it is released, and back to its own rig when the incident ends.
    """
    size, members = crew.unit.crew, list(crew.unit.members)
    for part in incident.crews.values():
        if part.split_from == crew.id and not part.merged_into and not (part.on_scene and incident.is_open):
            size, members = size + part.unit.crew, [*members, *part.unit.members]
    for guest in incident.crews.values() if crew.on_scene else ():
        if guest.merged_into == crew.id and guest.split_from != crew.id and guest.unit.crew < size:
            theirs = {*guest.unit.members, *(f"{name} ({guest.id})" for name in guest.unit.members)}
            size, members = size - guest.unit.crew, [name for name in members if name not in theirs]
    return replace(crew.unit, crew=size, members=tuple(dict.fromkeys(members))[:size])


def _left(log: LiveIncident) -> Iterator[_Riding]:
    """Each unit that it has released; and, once it has ended, each whose people changed there."""
    incident = log.incident
    there, at_first = {unit.id for unit in units_on(incident)}, {unit.id: unit for unit in incident.opened.roster}
    for crew in incident.crews.values():
        if not crew.history or crew.id in there:
            continue
        unit = _as_it_left(incident, crew)
        if not crew.on_scene:
            yield _Riding(unit, log.clock.utc_of(crew.history[-1][0]), log.number)
        elif incident.ended_s is not None and unit != at_first.get(crew.id):
            yield _Riding(unit, log.clock.utc_of(incident.ended_s), log.number)
    for unit in incident.shift_changes:
        yield _Riding(unit, log.clock.utc_of(incident.crews[unit.id].changed.at_s), None)


class Moves:
    def __init__(self, shifts: Shifts) -> None:
        self._shifts = shifts
        self._by_incident: dict[int, list[_Riding]] = {}  # kept after the incident is no longer live

    def note(self, log: LiveIncident) -> None:
        """After each action and each page from dispatch, as nothing else releases a unit or ends an incident."""
        self._by_incident[log.number] = list(_left(log))
        self._by_incident = {n: left for n, left in self._by_incident.items() if any(map(self._holds, left))}

    def _holds(self, riding: _Riding) -> bool:
        is_recent = self._shifts.local_time() - riding.since < ON_THE_ROAD
        return is_recent and not self._shifts.has_changed_since(riding.unit, riding.since)

    def _on_the_road(self, units: UnitIndex) -> dict[str, _Riding]:
        """The latest that is known of each, by its id among `units`."""
        known = (riding for left in self._by_incident.values() for riding in left if self._holds(riding))
        latest = {units.id_of(riding.unit): riding for riding in sorted(known, key=lambda riding: riding.since)}
        return {id_: riding for id_, riding in latest.items() if riding.left}

    def laid_over(self, crews: Roster) -> Roster:
        """These crews, but with the people of each unit that is on the road."""
        moving = self._on_the_road(UnitIndex(crews))
        return tuple(ridden_as(unit, moving[unit.id].unit) if unit.id in moving else unit for unit in crews)

    def send_along(self, log: LiveIncident, by: str, *, is_new: bool = False) -> None:
        """Give an open incident the people of each unit that may yet come; and, if it is new, of those that it has."""
        there = set() if is_new else {unit.id for unit in units_on(log.incident)}
        for id_, riding in self._on_the_road(log.units).items():
            crew = log.incident.crews.get(id_)
            if not crew or id_ in there or riding.left == log.number or crew.unit == ridden_as(crew.unit, riding.unit):
                continue
            if is_new or not _was_known_here_since(log, crew, riding.since):
                with suppress(Refused):  # it has called a mayday from afar
                    log.record(SetCrew(unit=id_, crew=riding.unit.crew, members=riding.unit.members), by)

    def with_its_people(self, log: LiveIncident, action: Action) -> Action:
        """A unit that is on no roster is added with the people that it left another incident with.

        Otherwise its first count, which may be short, would become its size. A size that a person gives is kept.
        """
        moving = UnitIndex(riding.unit for riding in self._on_the_road(log.units).values())
        if isinstance(action, AddUnit) and not action.members:
            known = moving.find(Unit(action.unit, action.names, action.crew))
            if known and known.crew == action.crew:
                return action.model_copy(update={"members": known.members})
        call_sign = _call_sign_added(log, action)
        if call_sign and (known := moving.find(call_sign)):
            return AddUnit(unit=call_sign, crew=known.crew, members=known.members, seen=action.seen)
        return action


def _was_known_here_since(log: LiveIncident, crew: Crew, since: datetime) -> bool:
    """Whether this incident has later news of its people: it left here, or its crew was set here, since then."""
    news_s = max(crew.changed.at_s, crew.history[-1][0] if crew.history else crew.changed.at_s)
    return news_s >= 0 and log.clock.utc_of(news_s) >= since


def _call_sign_added(log: LiveIncident, action: Action) -> str | None:
    """The unit that this answer would add with no more to go by than its own count."""
    if not isinstance(action, Review) or action.type != "accept" or action.unit or action.count is not None:
        return None
    question = reviews.question_about(log.incident, action.target)
    call_sign = question.traffic.reading.call_sign if question and question.asks is Asks.UNLISTED else None
    return call_sign if call_sign and not log.units.find(call_sign) else None
