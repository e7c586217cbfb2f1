"""What was done by hand, in a dispatcher's words: units by their call signs, and no number from the log."""

from collections.abc import Sequence

from parvoice._grammar.text.written import written
from parvoice._incident.state.facts import AirSupply, Place
from parvoice._incident.state.incident import Incident, Verdict
from parvoice._incident.stored import actions
from parvoice._incident.stored.actions import Action
from parvoice._incident.stored.events import Event
from parvoice._views.describe import search_text
from parvoice._views.summary import Json

_SHOWN = 20
_LOOKED_AT = 500  # events
_NEVER_UNDONE = actions.Acknowledge | actions.SetTalkgroups | actions.Switch | actions.Undo
_PLAIN = {  # by the action's type, or by what it declares
    "end_incident": "Ended the incident",
    "give_notice": "Gave Command the time",
    "acknowledge_notice": "Command copied the time",
    "command_par": "Command reported a PAR",
    "suspend_par": "Suspended the PAR",
    "resume_par": "Resumed the PAR",
    "close_par": "Closed the PAR as incomplete",
    "evacuate": "Evacuation",
    "hazard_event": "Collapse or other hazard",
    "traffic_over": "Emergency traffic over",
    "search_begun": "Primary search begun",
}
_CLEARED = {
    "task": "no task",
    "post": "no division or group",
    "supervises": "no longer leads",
    "place": "place not known",
}
_SWITCHES = {"hands_free": "Hands-free", "distress_signal": "Distress signal"}
_DUTIES = {"on_scene": "available", "staging": "to staging", "rehab": "to rehab", "released": "released"}


def _listed(*parts: object) -> str:
    return ", ".join(str(part) for part in parts if part)


def _plain(name: str) -> str:
    return _PLAIN.get(name, name.replace("_", " ").capitalize())


def _words_of(incident: Incident, seq: int) -> str:
    heard = next((traffic for traffic in reversed(incident.heard) if traffic.seq == seq), None)
    return f"\u201c{written(heard.reading.text, incident.roster)}\u201d" if heard else "a transmission"


def _emergency(incident: Incident, id_: str | int) -> str:
    """By the seq of an event about it, or by a panel's id, whether or not it has ended."""
    seq, _, about = str(id_).partition("/")
    found = [search for search in incident.searches if seq in map(str, search.events)]
    found.sort(key=lambda search: search.id_at(int(seq)) != f"{seq}/{about or 'mayday'}")  # one event may open two
    if found:
        return search_text(incident, found[0])
    return "a mayday" if isinstance(id_, int) or about == "mayday" else "a search"


def _alarm(incident: Incident, id_: str) -> str:
    alert = incident.alerts.by_id.get(id_)
    return _listed(alert.news.title, incident.name(alert.unit)) if alert else "an alarm"


def _of_an_emergency(incident: Incident, action: Action) -> str | None:
    match action:
        case actions.Acknowledge():
            return f"Seen: {_alarm(incident, action.alert)}"
        case actions.ChangeMayday():
            verb = "Cleared" if action.type == "clear_mayday" else "Acknowledged"
            return f"{verb} {_emergency(incident, action.mayday)}"
        case actions.Found():
            return f"Ended {_emergency(incident, action.search)}"
        case actions.FalseAlarm():
            what = _emergency(incident, action.search) if action.search else _alarm(incident, action.alert or "")
            return f"False alarm: {what}"
        case actions.Join():
            return f"Joined another panel to {_emergency(incident, action.into)}"
        case actions.SetStage():
            return f"Marked {action.stage or 'not located'} in {_emergency(incident, action.search)}"
    return None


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
            cleared = (_CLEARED[part] for part in action.clears)
            return _listed(*cleared, post, action.task, Place(action.floor, action.area, action.side)) or "assigned"
        case actions.SetAtRig():
            return f"{action.count or 'nobody'} at the rig"
        case actions.Tag():
            who = _listed(*action.members) or action.count or "all"
            return _listed(f"{who} tagged {'in' if action.type == 'tag_in' else 'out'}", action.point)
        case actions.SetAir():
            return f"air {AirSupply(action.psi, action.percent)}"
    return _plain(action.type)


def action_text(incident: Incident, action: Action) -> str:
    if text := _of_an_emergency(incident, action):
        return text
    match action:
        case actions.Switch():
            return f"{_SWITCHES[action.type]} {'on' if action.on else 'off'}"
        case actions.SetTalkgroups():
            return f"Talkgroups: {_listed(*action.talkgroups)}"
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
        case actions.PutOff():
            return f"Put the reminder off for {action.minutes:g} min"
        case actions.Note():
            return f"Note: {action.text}"
        case actions.DeclareMayday(unit=None):
            return _listed("Mayday declared", action.text)
    unit = getattr(action, "unit", None)
    return f"{incident.name(unit)}: {_of_a_unit(incident, action)}" if unit else _plain(action.type)


def _undo_text(incident: Incident, undo: actions.Undo, events: Sequence[Event]) -> str:
    target = next((event for event in reversed(events) if event.seq == undo.target), None)
    if target and isinstance(target.body, Action):
        return f"Undid: {action_text(incident, target.body)}"
    return f"Undid {_words_of(incident, undo.target)}"


def done_by_hand(incident: Incident, events: Sequence[Event], most: int | None = _SHOWN) -> list[Json]:
    """The latest acts, with who did each and who undid it. With no `most`, all of them."""
    recent = events if most is None else events[-_LOOKED_AT:]
    acts = [(event, event.body) for event in recent if isinstance(event.body, Action)]
    undone_by = {action.target: event.by for event, action in acts if isinstance(action, actions.Undo)}
    rows = []
    for event, action in acts if most is None else acts[-most:]:
        is_undone = incident.reviews.get(event.seq) is Verdict.UNDONE
        rows.append(
            {
                "seq": event.seq,
                "at_s": event.at_s,
                "by": event.by,
                "text": _undo_text(incident, action, events)
                if isinstance(action, actions.Undo)
                else action_text(incident, action),
                "undone": is_undone,
                "undone_by": undone_by.get(event.seq) if is_undone else None,
                "may_undo": not is_undone and not isinstance(action, _NEVER_UNDONE),
            }
        )
    return rows
