"""What dispatch has said of an incident, as the board shows it."""

from parvoice._grammar.text.naming import spoken_name
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.states import Duty
from parvoice._views.summary import Json


def dispatch_json(incident: Incident) -> Json:
    """Those that wait for a person to size them come first."""
    said = incident.dispatch
    unsized = [
        {"id": unit, "name": spoken_name(unit), "is_sized": False, "has_come": said.statuses[unit] == "on_scene"}
        for unit in incident.unsized
    ]
    on_the_way = [
        {"id": crew.id, "name": incident.name(crew.id), "is_sized": True, "has_come": False}
        for crew in incident.crews.values()
        if crew.state is Duty.DISPATCHED
    ]
    return {"call": said.call, "channel": said.channel, "units": unsized + on_the_way}
