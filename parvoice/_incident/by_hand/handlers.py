"""What a person's action does to the incident."""

from parvoice._grammar.topic import Topic
from parvoice._incident import bad_news, duty
from parvoice._incident.by_hand import dispatched, false_alarms, reviews, unlisted
from parvoice._incident.crews import staffing, zone
from parvoice._incident.emergencies import maydays, searches
from parvoice._incident.par import calls, par_cycle, timer
from parvoice._incident.rules import guards, status
from parvoice._incident.rules.machines import CLOCK, PAR, Do
from parvoice._incident.state.facts import AirSupply, Place
from parvoice._incident.state.incident import Asks, Incident, Refused
from parvoice._incident.state.par import How, Reply
from parvoice._incident.state.search_records import Report, Stage
from parvoice._incident.stored import actions
from parvoice._incident.stored.actions import Action
from parvoice._incident.traffic import alarms, orders, progress, sure_replies

_WITH_NO_INCIDENT = (
    actions.Acknowledge,
    actions.ChangeMayday,
    actions.DeclareMayday,
    actions.ReportMissing,
    actions.Found,
    actions.FalseAlarm,
    actions.Join,
    actions.SetStage,
    actions.TickStep,
    actions.Review,
    actions.Note,
    actions.Undo,
    actions.CorrectWords,
    actions.Switch,
    actions.SetCrew,
)
_DECLARED = {
    "evacuate": bad_news.EVACUATION,
    "hazard_event": bad_news.HAZARD,
    "emergency_traffic": bad_news.EMERGENCY_TRAFFIC,
}


def check(incident: Incident, action: Action) -> None:
    """What is asked only as the action is entered.

    Once logged, it holds even if an undo has taken its unit or members away, so that no undo can lose its bad news.
    """
    if isinstance(action, actions.Confirm | actions.TickMembers | actions.ReportMissing | actions.Tag):
        staffing.check_members(incident.crew(action.unit), action.members)
    elif isinstance(action, actions.DeclareMayday) and action.unit:
        incident.crew(action.unit)
    elif isinstance(action, actions.EndIncident) and incident.is_open:
        tags_are_held = any(crew.tags for crew in incident.crews.values())
        if incident.active_searches or tags_are_held:
            raise Refused("first clear each mayday, end each search and tag everyone out")


def act(incident: Incident, action: Action, by: str) -> None:
    if not incident.is_open and not isinstance(action, _WITH_NO_INCIDENT):
        raise Refused("no incident is open")
    if dispatched.act_on_unsized(incident, action, by):
        return
    match action:
        case actions.EndIncident():
            _end(incident)
        case actions.StartPar(post=str(post)):
            par_cycle.open_par_of_post(incident, by, post, bool(action.by_name))
        case actions.StartPar():
            par_cycle.open_par(incident, by, action.by_name)
        case actions.ChangePar():
            _change_par(incident, action)
        case actions.CallUnit():
            calls.call(incident, incident.crew(action.unit).id)
        case actions.Confirm():
            _confirm(incident, action, by)
        case actions.TickMembers():
            _tick_members(incident, action, by)
        case actions.Review():
            reviews.review(incident, action, by)
        case actions.Acknowledge():
            _acknowledge(incident, action.alert)
        case actions.DeclareMayday() | actions.ReportMissing():
            _call_for_help(incident, _report(incident, action))
        case actions.ChangeMayday(type="clear_mayday"):
            maydays.clear(incident, maydays.mayday_named(incident, action.mayday))
        case actions.ChangeMayday():
            maydays.acknowledge(incident, maydays.mayday_named(incident, action.mayday))
        case actions.Found():
            searches.found(incident, searches.search_named(incident, action.search))
        case actions.FalseAlarm():
            false_alarms.take_back(incident, action)
        case actions.Join():
            search, into = (searches.search_named(incident, id_) for id_ in (action.search, action.into))
            maydays.join(incident, search, into)
        case actions.SetStage():
            stage = Stage(action.stage) if action.stage else None
            searches.set_stage(incident, searches.search_named(incident, action.search), stage)
        case actions.TickStep():
            searches.tick(incident, searches.search_named(incident, action.search), action.step)
        case actions.Declare():
            _declare(incident, action)
        case actions.AddUnit():
            unlisted.adopt_if_heard(incident, staffing.add_unit(incident, action), by)
        case actions.SetCrew():
            staffing.set_crew(incident, incident.crew(action.unit), action)
        case actions.SetAir():
            zone.set_air(incident, incident.crew(action.unit), action)
        case actions.SetAtRig():
            zone.set_at_rig(incident, incident.crew(action.unit), action)
        case actions.MarkNotice():
            _mark_notice(incident, action, by)
        case actions.PutOff():
            timer.put_off(incident, action.minutes)
        case actions.CommandPar():
            timer.take_commands_par(incident, by)
        case actions.SetTalkgroups():
            incident.talkgroups = action.talkgroups
        case actions.Switch():
            if action.type == "distress_signal" and action.on:
                incident.signal_s = incident.now
        case actions.Note() | actions.Undo() | actions.CorrectWords():
            pass  # `fold.py` finds undos and corrections in the log, and a note is only for the log
        case _:
            orders.carry_out(incident, action)


def _change_par(incident: Incident, action: actions.ChangePar) -> None:
    if action.type == "close_par":
        par_cycle.close(incident)
    elif action.type == "suspend_par":
        if not par_cycle.suspend(incident):
            raise Refused("no PAR is open")
    elif not par_cycle.resume(incident):
        refusal = PAR.objection(incident.par, Do.RESUME, incident) if incident.par else None
        raise Refused(refusal or "no PAR is suspended")


def _mark_notice(incident: Incident, action: actions.MarkNotice, by: str) -> None:
    mark = timer.give if action.type == "give_notice" else timer.acknowledge
    if not mark(incident, by):
        raise Refused("no notice is waiting for that")


def _check_trusted(incident: Incident, reply: Reply) -> None:
    if not reply.miscounts and (refusal := guards.objection(guards.TRUSTED, incident, reply)):
        raise Refused(refusal)


def _confirm(incident: Incident, action: actions.Confirm, by: str) -> None:
    crew = incident.crew(action.unit)
    how = How.FACE_TO_FACE if action.face_to_face else How.CONSOLE
    reply = Reply(crew, incident.moment, how, by, action.count, action.members)
    _check_trusted(incident, reply)
    if not reply.miscounts:  # the person has dealt with whatever they could see about its count
        for alert in incident.alerts.current():
            if alert.unit == crew.id and alert.kind in sure_replies.COUNT_ALERTS and incident.has_seen(alert.latest):
                alert.acknowledged = True
    duty.arrive(incident, crew)
    sure_replies.take(incident, reply)


def _tick_members(incident: Incident, action: actions.TickMembers, by: str) -> None:
    if not (incident.par and incident.par.by_name):
        raise Refused("no roll call by name is open")
    reply = Reply(incident.crew(action.unit), incident.moment, How.CONSOLE, by, None, action.members, claims_all=False)
    _check_trusted(incident, reply)
    sure_replies.take(incident, reply)


def _acknowledge(incident: Incident, id_: str) -> None:
    if not (alert := incident.alerts.by_id.get(id_)):
        raise Refused("there is no such alert")
    for mayday in incident.active_maydays:
        if alert in mayday.alerts:
            maydays.acknowledge(incident, mayday)
            return
    if not incident.has_seen(alert.latest):
        raise Refused(guards.UNSEEN)
    alert.acknowledged = True


def _call_for_help(incident: Incident, report: Report) -> None:
    """A place in the building puts the crew inside, as it does when the crew says it on the radio."""
    alarms.raise_alarm(incident, report)
    if report.unit and report.place.in_the_building:
        duty.note_inside(incident, incident.crews[report.unit])


def _report(incident: Incident, action: actions.DeclareMayday | actions.ReportMissing) -> Report:
    unit, stranger = (action.unit, None) if action.unit in incident.crews else (None, action.unit)
    if isinstance(action, actions.DeclareMayday):
        stranger = stranger or (None if unit else action.call_sign)
        return Report(
            bad_news.MAYDAY,
            unit,
            stranger or "",
            call_sign=stranger,
            members=action.members,
            text=action.text,
            place=Place(action.floor, action.area, action.side),
            air=AirSupply(action.psi, action.percent),
            room=action.room,
            is_another=bool(action.another),
        )
    detail = ", ".join(action.members) or stranger or ""
    return Report(bad_news.MISSING, unit, detail, call_sign=stranger, members=action.members)


def _declare(incident: Incident, action: actions.Declare) -> None:
    if not (news := _DECLARED.get(action.what)):
        progress.declare(incident, Topic(action.what), by_command=True)
    elif news is bad_news.HAZARD:
        alarms.raise_alarm(incident, Report(news, None, action.hazard or "", hazard=action.hazard))
    else:
        alarms.raise_alarm(incident, Report(news))


def _end(incident: Incident) -> None:
    """It ends the alarms that the person could have seen, and no others."""
    pending = [search.latest for search in incident.active_searches]
    pending += [entry for crew in incident.crews.values() for entry in incident.entries(crew)]
    if not all(map(incident.has_seen, pending)):
        raise Refused(guards.UNSEEN)
    incident.left_outstanding = status.outstanding(incident)
    if incident.recorded_in_format_1:
        _end_every_search(incident)
    if incident.par:
        par_cycle.close(incident)
    due = incident.clock.due
    if due and incident.now - due[0].at_s > par_cycle.LATE_S:
        incident.unheld_par_s = due[0].at_s
        incident.depart("triggers", None, "A PAR fell due and was never held.")
    incident.ended_s, incident.clock.due = incident.now, []
    CLOCK.fire(incident.clock, Do.STOP, incident)
    incident.questions = [
        question
        for question in incident.questions
        if question.asks in (Asks.HAZARD, Asks.CONCERN) and not incident.has_seen(question.traffic.moment)
    ]
    still_sought = [alert for search in incident.active_searches for alert in search.alerts]
    for alert in incident.alerts.current():
        if alert.news is not bad_news.FAULT and alert not in still_sought:
            alert.cause_gone = True
            alert.acknowledged = alert.acknowledged or incident.has_seen(alert.latest)


def _end_every_search(incident: Incident) -> None:
    """Or one that only today's rules open would sound again when the station is upgraded, long after the fire."""
    for mayday in incident.active_maydays:
        maydays.clear(incident, mayday)
    for search in incident.active_searches:
        searches.end(incident, search)
