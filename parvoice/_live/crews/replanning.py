"""What a change of the crews means for the next incident, and for one that is open."""

from parvoice._incident import handover
from parvoice._incident.state.incident import Incident
from parvoice._incident.stored.actions import SetCrew
from parvoice._live.crews.shifts import Shifts
from parvoice._unit import Roster, Unit


def crews_after(last: Incident, shifts: Shifts) -> tuple[Roster, tuple[Unit, ...]]:
    """As `handover.todays_crews`. But saving Today's crews outweighs what was changed on a tile before."""
    roster = shifts.refresh()
    return (roster, ()) if shifts.was_set_since(last.opened.started) else handover.todays_crews(roster, last)


def changes_for_those_to_come(incident: Incident, crews: Roster) -> list[SetCrew]:
    """A unit that has been at the incident keeps the crew that it has there. One that may yet come takes today's."""
    changes = []
    for unit in crews:
        crew = incident.crews.get(unit.id)
        if crew and not crew.history and (crew.unit.crew, crew.unit.members) != (unit.crew, unit.members):
            changes.append(SetCrew(unit=unit.id, crew=unit.crew, members=unit.members))
    return changes
