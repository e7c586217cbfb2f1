"""Events in, incident out. Live running, crash recovery and replay all come through here."""

from collections.abc import Iterable
from contextlib import suppress

from parvoice._incident import actions, clock, emergencies, pars, staffing, traffic, zone
from parvoice._incident.actions import Action
from parvoice._incident.crew import Crew
from parvoice._incident.events import Alarm, Event, Fault, Heard, Opened, Received, Spoke, Stopped
from parvoice._incident.incident import Incident, Refused, Traffic
from parvoice._incident.machines import CLOCK
from parvoice._incident.pars import Reply
from parvoice._incident.policy import Policy

EARLIEST_S = 3600  # a call spoken longer than this before the incident opened counts in no PAR
_WHILE_ENDED = (
    actions.Acknowledge,
    actions.ChangeMayday,
    actions.DeclareMayday,
    actions.Found,
    actions.TickStep,
    actions.Note,
    actions.Undo,
    actions.Switch,
    actions.SetCrew,
)


def _end(incident: Incident) -> None:
    if incident.active_searches or any(crew.tags for crew in incident.crews.values()):
        raise Refused("first clear each mayday, end each search and tag everyone out")
    if incident.par:
        pars.close(incident)
    if incident.clock.due and incident.now - incident.clock.due[0].at_s > pars.LATE_S:
        incident.depart("triggers", None, "A PAR fell due and was never held.")
    incident.ended_s, incident.clock.due, incident.offers = incident.now, [], {}
    CLOCK.fire(incident.clock, "stop")
    for alert in incident.alerts.values():
        alert.over = alert.over or alert.kind != "fault"


def _act_on_crew(incident: Incident, crew: Crew, action: Action, by: str) -> None:
    if isinstance(action, actions.Confirm | actions.TickMembers | actions.ReportMissing | actions.Tag):
        zone.check_members(crew, action.members)
    match action:
        case actions.CallUnit():
            pars.call(incident, action.unit)
        case actions.Confirm():
            staffing.arrive(incident, crew)
            how = "face_to_face" if action.face_to_face else "console"
            pars.take(incident, crew, Reply(incident.now, how, by, action.count, action.members))
        case actions.TickMembers():
            if not (incident.par and incident.par.by_name):
                raise Refused("no roll call by name is open")
            pars.take(incident, crew, Reply(incident.now, "console", by, None, action.members, claims_all=False))
        case actions.ReportMissing():
            staffing.arrive(incident, crew)
            emergencies.missing(incident, action.unit, action.members)
        case actions.SetCrew():
            staffing.set_crew(incident, crew, action)
        case actions.Split():
            staffing.split(incident, crew, action)
        case actions.Merge():
            staffing.merge(incident, crew, action)
        case actions.SetDuty():
            staffing.set_duty(incident, crew, action)
        case actions.Assign():
            staffing.assign(incident, crew, action)
        case actions.Tag():
            staffing.arrive(incident, crew)
            (zone.tag_in if action.type == "tag_in" else zone.tag_out)(incident, crew, action)
        case actions.SetAir():
            zone.set_air(incident, crew, action)


def act(incident: Incident, action: Action, by: str) -> None:
    if incident.ended_s is not None and not isinstance(action, _WHILE_ENDED):
        raise Refused("no incident is open")
    match action:
        case actions.EndIncident():
            _end(incident)
        case actions.StartPar():
            pars.open_par(incident, by, action.by_name)
        case actions.ChangePar(type="close_par"):
            pars.close(incident)
        case actions.ChangePar():
            if not (pars.suspend if action.type == "suspend_par" else pars.resume)(incident):
                raise Refused(f"no PAR is {'open' if action.type == 'suspend_par' else 'suspended'}")
        case actions.Review():
            traffic.review(incident, action, by, act)
        case actions.Acknowledge():
            if action.alert not in incident.alerts:
                raise Refused("there is no such alert")
            incident.alerts[action.alert].acknowledged = True
        case actions.DeclareMayday():
            emergencies.mayday(incident, action.unit and incident.crew(action.unit).unit.id, action.text, sure=True)
        case actions.ChangeMayday():
            emergencies.change_mayday(incident, action.mayday, clear=action.type == "clear_mayday")
        case actions.Found():
            emergencies.found(incident, emergencies.search_for(incident, action.search))
        case actions.TickStep():
            if action.step >= len(incident.policy.checklist):
                raise Refused("the checklist has no such step")
            emergencies.search_for(incident, action.search).ticked_s.setdefault(action.step, incident.now)
        case actions.Declare():
            emergencies.declare(incident, action.what, None, action.hazard)
        case actions.AddUnit():
            staffing.add_unit(incident, action)
        case actions.SetRole():
            staffing.set_role(incident, action)
        case actions.SetLevel():
            incident.level, incident.incident_type = (
                action.level or incident.level,
                action.incident_type or incident.incident_type,
            )
        case actions.Note() | actions.Undo() | actions.Switch():
            pass  # the log is their whole effect
        case _:
            _act_on_crew(incident, incident.crew(action.unit), action, by)


def _spoke(incident: Incident, spoke: Spoke) -> None:
    par = incident.last_par
    if spoke.unit and spoke.purpose in ("call", "call_again", "call_by_name"):
        pars.call(incident, spoke.unit)
    elif spoke.purpose == "escalate":
        incident.alert_once("no_reply", spoke.unit)
    elif par and spoke.purpose == "read_back" and spoke.unit in par.answers:
        par.answers[spoke.unit].read_back = True
    elif par and spoke.purpose == "complete":
        par.closing_announced = True


def _fault(incident: Incident, fault: Fault) -> None:
    if earlier := incident.faults.pop(fault.part, None):
        earlier.over = True
    if fault.text is not None:
        incident.faults[fault.part] = incident.alert("fault", None, f"{fault.part}: {fault.text}", fault.part)


def apply(incident: Incident, event: Event, undone: bool = False) -> None:
    """Raises Refused, with nothing changed, for an action that makes no sense now."""
    incident.advance(event.at_s)
    incident.now, incident.seq, body = max(incident.now, event.at_s), event.seq, event.body
    if isinstance(body, Heard):
        incident.heard.append(Traffic(event.seq, event.at_s, body, event.clip, body.reading))
    if undone:
        incident.reviews[event.seq] = "undone"
        return
    match body:
        case Heard():
            traffic.hear(incident, incident.heard[-1], act)
        case Alarm(type="mayday_word"):
            emergencies.mayday(incident, None, sure=False, talk=True)  # its reading will show if it is a second one
        case Alarm():
            incident.alert("emergency_button", body.unit, f"radio {body.radio}" if body.radio else "")
        case Spoke():
            _spoke(incident, body)
        case Fault():
            _fault(incident, body)
        case Opened() | Received() | Stopped():
            pass
        case _:
            act(incident, body, event.by)
    clock.review(incident)


def begin(opened: Opened, policy: Policy | None = None) -> Incident:
    incident = Incident(opened, policy)
    for unit in opened.units:
        staffing.arrive(incident, incident.crews[unit])
    clock.start(incident)
    return incident


def fold(events: Iterable[Event], now: float | None = None, policy: Policy | None = None) -> Incident:
    """The incident as it was known at `now` (default: at its last event), under its own policy or another."""
    known = [event for event in events if now is None or event.logged_s <= now or isinstance(event.body, Opened)]
    assert isinstance(known[0].body, Opened)
    incident = begin(known[0].body, policy)
    undone = {event.body.target for event in known if isinstance(event.body, actions.Undo)}
    incident.now = max(-EARLIEST_S, min(event.at_s for event in known))
    for event in sorted(known[1:], key=lambda event: (event.at_s, event.seq)):
        with suppress(Refused):  # an undo, a late call or another policy can leave an action with nothing to act on
            apply(incident, event, event.seq in undone)
    incident.advance(max(event.logged_s for event in known) if now is None else now)
    return incident
