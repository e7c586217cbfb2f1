"""What was done by hand, in a dispatcher's words: units by their call signs, and no number from the log."""

from collections.abc import Sequence

from parvoice._grammar.text.written import written
from parvoice._incident.state.facts import AirSupply, Place
from parvoice._incident.state.incident import Incident, Verdict
from parvoice._incident.stored import actions
from parvoice._incident.stored.actions import Action
from parvoice._incident.stored.events import Event
from parvoice._views.summary import Json

_SHOWN = 20
_LOOKED_AT = 500  # events
_UNLISTED = actions.Acknowledge | actions.SetTalkgroups | actions.Switch | actions.Undo  # these are never undone
_PLAIN = {  # by the action's type, or by what it declares
    "end_incident": "Ended the incident",
    "suspend_par": "Suspended the PAR",
    "resume_par": "Resumed the PAR",
    "close_par": "Closed the PAR as incomplete",
    "acknowledge_mayday": "Acknowledged a mayday",
    "clear_mayday": "Cleared a mayday",
    "found": "Ended a search",
    "evacuate": "Evacuation",
    "hazard_event": "Collapse or other hazard",
    "traffic_over": "Emergency traffic over",
    "search_begun": "Primary search begun",
}
_DUTIES = {"on_scene": "available", "staging": "to staging", "rehab": "to rehab", "released": "released"}


def _listed(*parts: object) -> str:
    return ", ".join(str(part) for part in parts if part)


def _plain(name: str) -> str:
    return _PLAIN.get(name, name.replace("_", " ").capitalize())


def _words_of(incident: Incident, seq: int) -> str:
    heard = next((traffic for traffic in reversed(incident.heard) if traffic.seq == seq), None)
    return f"\u201c{written(heard.reading.text, incident.roster)}\u201d" if heard else "a transmission"


def _of_a_unit(incident: Incident, action: Action) -> str:
    """What follows its name."""
    match action:
        case actions.CallUnit():
            return "called"
        case actions.Confirm():
            count = "PAR" if action.count is None else f"PAR {action.count}"
            return _listed(count, action.face_to_face and "face to face")
        case actions.TickMembers():
            return f"ticked {_listed(*action.members) or 'nobody'}"
        case actions.DeclareMayday():
            return _listed("mayday declared", action.text)
        case actions.ReportMissing():
            return f"{_listed(*action.members) or 'someone'} missing"
        case actions.AddUnit():
            return f"added, with a crew of {action.crew}"
        case actions.SetCrew():
            return f"crew changed to {action.crew}"
        case actions.Split():
            return f"split off {action.call_sign}"
        case actions.Merge():
            return f"merged into {incident.name(action.into)}"
        case actions.SetDuty():
            return _DUTIES[action.duty]
        case actions.Assign():
            post = action.post and f"{'leads' if action.supervises else 'to'} {action.post}"
            return _listed(post, action.task, Place(action.floor, action.area, action.side)) or "assigned"
        case actions.Tag():
            who = _listed(*action.members) or action.count or "all"
            return _listed(f"{who} tagged {'in' if action.type == 'tag_in' else 'out'}", action.point)
        case actions.SetAir():
            return f"air {AirSupply(action.psi, action.percent)}"
    return _plain(action.type)


def action_text(incident: Incident, action: Action) -> str:
    match action:
        case actions.StartPar():
            return _listed("Started a roll call" if action.by_name else "Started a PAR", action.post)
        case actions.Review():
            verb = "Accepted" if action.type == "accept" else "Dismissed"
            count = action.count is not None and f"with a count of {action.count}"
            unit = action.unit and f"as {incident.name(action.unit)}"
            return _listed(f"{verb} {_words_of(incident, action.target)}", unit, count)
        case actions.CorrectWords():
            return f"Corrected {_words_of(incident, action.target)} to \u201c{action.text}\u201d"
        case actions.TickStep():
            checklist = incident.policy.checklist
            return f"Ticked: {checklist[action.step] if action.step < len(checklist) else 'a step'}"
        case actions.Declare():
            return _listed(_plain(action.what), action.hazard)
        case actions.SetRole():
            return f"{_plain(action.role)}: {incident.name(action.holder) or 'nobody'}"
        case actions.SetLevel():
            kind = action.incident_type and f"Type {action.incident_type}"
            return _listed(action.level and f"Level {action.level}", kind) or "Level and type unchanged"
        case actions.Note():
            return f"Note: {action.text}"
        case actions.DeclareMayday(unit=None):
            return _listed("Mayday declared", action.text)
    unit = getattr(action, "unit", None)
    return f"{incident.name(unit)}: {_of_a_unit(incident, action)}" if unit else _plain(action.type)


def done_by_hand(incident: Incident, events: Sequence[Event]) -> list[Json]:
    """The latest that a person might want to undo."""
    acts = [(event, event.body) for event in events[-_LOOKED_AT:] if isinstance(event.body, Action)]
    listed = [(event, action) for event, action in acts if not isinstance(action, _UNLISTED)]
    return [
        {
            "seq": event.seq,
            "at_s": event.at_s,
            "by": event.by,
            "text": action_text(incident, action),
            "undone": incident.reviews.get(event.seq) is Verdict.UNDONE,
        }
        for event, action in listed[-_SHOWN:]
    ]
