"""What a change of the crews means for the next incident, and for one that is open."""

from parvoice._grammar.text.identity import UnitIndex
from parvoice._incident import handover
from parvoice._incident.state.incident import Incident
from parvoice._incident.stored.actions import SetCrew
from parvoice._incident.stored.events import Enrolled
from parvoice._live.crews.shifts import Shifts
from parvoice._unit import Roster, Unit, ridden_as


def crews_after(last: Incident, shifts: Shifts) -> tuple[Roster, tuple[Unit, ...]]:
    """As `handover.todays_crews`. But saving Today's crews outweighs what was changed on a tile before."""
    roster = shifts.refresh()
    return (roster, ()) if shifts.was_set_since(last.opened.opened_at) else handover.todays_crews(roster, last)


def changes_for_those_to_come(incident: Incident, crews: Roster) -> list[SetCrew | Enrolled]:
    """A unit that has been at the incident keeps the crew that it has there. One that may yet come takes today's."""
    known = UnitIndex(incident.roster)
    changes: list[SetCrew | Enrolled] = []
    for unit in crews:
        crew = incident.crews.get(known.id_of(unit))
        if not crew:
            changes.append(Enrolled(listed=unit))
        elif not crew.history and crew.unit != ridden_as(crew.unit, unit):
            changes.append(SetCrew(unit=crew.id, crew=unit.crew, members=unit.members))
    return changes
