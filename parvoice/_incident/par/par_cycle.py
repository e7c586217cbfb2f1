"""A PAR from end to end: opening it, calling units, holding it up and closing it."""

from parvoice._incident import bad_news
from parvoice._incident.bad_news import AlertKind, Reason
from parvoice._incident.par import clock
from parvoice._incident.rules import asked, status
from parvoice._incident.rules.machines import ANSWER, PAR, ROLL_CALL, Do
from parvoice._incident.state import posts
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Due, Incident, Notice, Refused, Traffic
from parvoice._incident.state.par import Answer, Name, Par
from parvoice._incident.state.states import AnswerState, ParState

REPEATED_S = 30  # an announcement this soon after another, with no reply between, is the same one
LATE_S = 60  # from falling due to opening
_CALLED_COMPLETE = "Command called the PAR complete"
_CALLS_FOR_NAMES = (Reason.MAYDAY, Reason.MISSING, Reason.DISTRESS)


def next_reasons(incident: Incident) -> tuple[Reason, ...]:
    """Why the next PAR is due. One that replaces an unfinished PAR takes over that one's reasons."""
    inherited = incident.par.reasons if incident.par else ()
    return tuple(dict.fromkeys((*inherited, *(due.kind for due in incident.clock.due))))


def next_is_by_name(incident: Incident) -> bool:
    """The PAR that answers someone missing or in trouble is; and so is each that follows, until one completes."""
    if not incident.policy.roll_call_by_name:
        return False
    if any(due.kind in _CALLS_FOR_NAMES for due in incident.clock.due):
        return True
    last = next((par for par in incident.standing_pars if not par.post), None)
    unfinished_roll_call = last is not None and last.by_name and last.state is not ParState.COMPLETE
    return unfinished_roll_call and bool(incident.active_searches)


def next_is_face_to_face(incident: Incident) -> bool:
    return incident.policy.face_to_face_after_evacuation and Reason.EVACUATION in next_reasons(incident)


def signal_is_owed(incident: Incident) -> bool:
    """Whether the policy wants the distress signal before the roll call that is due."""
    called_for = [due for due in incident.clock.due if due.kind in _CALLS_FOR_NAMES]
    if not (called_for and incident.policy.signal_before_roll_call and next_is_by_name(incident)):
        return False
    return incident.signal_s is None or incident.signal_s < called_for[0].at_s


def _only_repeats(incident: Incident, by_name: bool | None) -> bool:
    old = incident.par
    if not old or old.post or incident.clock.due or by_name not in (None, old.by_name):
        return False
    return incident.now - old.opened_s < REPEATED_S and old.untouched


def open_par(incident: Incident, by: str, by_name: bool | None = None) -> None:
    """With no `by_name`, the policy decides."""
    if _only_repeats(incident, by_name):
        return
    old, due = incident.par, incident.clock.due
    reasons = next_reasons(incident)
    due_s = due[0].at_s if due else None
    par = Par(
        opened=incident.moment,
        opened_by=by,
        reasons=reasons,
        due_s=old.due_s if old and old.due_s is not None else due_s,
        owed=bool(reasons) or incident.clock.spent or (old is not None and old.owed),
        by_name=next_is_by_name(incident) if by_name is None else by_name,
        face_to_face=next_is_face_to_face(incident),
        causes=(*(old.causes if old else ()), *clock.causes(incident)),
        fresh_since=incident.moment,
    )
    _note_how_it_opened(incident, par)
    _begin(incident, par)
    clock.par_opened(incident)


def open_par_of_post(incident: Incident, by: str, post: str, by_name: bool) -> None:
    """It shows nothing of the other crews, so it neither meets the clock nor takes the place of a PAR of everyone."""
    post = posts.name_of(incident, post)
    if incident.par and not incident.par.post:
        raise Refused(f"a PAR of everyone is running, and {post} is in it")
    if incident.clock.due:
        raise Refused(f"a PAR of everyone is due; start that, and call {post} first")
    if not any(posts.working_in(incident, crew) == post for crew in incident.crews.values()):
        raise Refused(f"no unit is in {post}")
    par = Par(
        opened=incident.moment,
        opened_by=by,
        reasons=(),
        due_s=None,
        owed=False,
        by_name=by_name,
        face_to_face=False,
        fresh_since=incident.moment,
        post=post,
    )
    _begin(incident, par)


def _begin(incident: Incident, par: Par) -> None:
    if old := incident.par:
        PAR.fire(old, Do.ABANDON, incident)
        _wind_up(incident, old)
    incident.pars.append(par)
    on_scene = [crew for crew in incident.crews.values() if crew.on_scene]
    left_out = [crew for crew in on_scene if asked.is_left_out(incident, par, crew)]
    if left_out == on_scene:  # a PAR of nobody could never complete
        left_out = [crew for crew in on_scene if len(on_scene) > 1 and asked.holds_it(incident, par, crew)][:1]
    par.not_asked = [crew.id for crew in left_out]
    for crew in on_scene:
        if crew not in left_out:
            include(incident, crew)
    incident.later(incident.policy.par_limit_minutes * 60, _check_overdue, par)
    end_emergency_traffic(incident)
    if not incident.has_seen(incident.held):  # whoever opened it did not know of the emergency
        suspend(incident)


def _note_how_it_opened(incident: Incident, par: Par) -> None:
    due = incident.clock.due
    if due and incident.now - due[0].at_s > LATE_S:
        setting = "interval_minutes" if due[0].kind is Reason.INTERVAL else "triggers"
        incident.depart(setting, None, f"The PAR opened {incident.now - due[0].at_s:.0f} s after it fell due.")
    for_interval = any(each.kind is Reason.INTERVAL for each in due)
    if for_interval and incident.policy.started_by == "dispatch" and par.opened_by == "command":
        incident.depart("started_by", None, "Command started the interval PAR; Dispatch should.")
    if par.by_name and signal_is_owed(incident):
        incident.depart("signal_before_roll_call", None, "No distress signal was recorded before the roll call.")


def _check_overdue(incident: Incident, par: Par) -> None:
    if not par.running or incident.alerts.standing(AlertKind.PAR_OVERDUE, None):
        return
    incident.alert(bad_news.PAR_OVERDUE, None, ", ".join(map(incident.name, par.lacking)))
    if incident.clock.spent and not incident.clock.due:
        clock.fall_due(incident, Due(incident.now, Reason.INTERVAL), listed=False)


def include(incident: Incident, crew: Crew) -> None:
    """Ask this unit afresh in the running PAR, unless that is another division's."""
    par = incident.par
    if par and (not par.post or crew.id in par.answers or posts.working_in(incident, crew) == par.post):
        _ask(incident, par, crew)


def welcome(incident: Incident, crew: Crew) -> None:
    """It has just arrived, so it joins the running PAR."""
    if (par := incident.par) and crew.id not in par.answers:
        par.newcomers.append(crew.id)
    include(incident, crew)


def review_who_is_asked(incident: Incident) -> None:
    """After each event, as one transmission may both bring a unit on scene and stage it.

    A unit that was left out is asked as soon as the reason has gone. One that has been asked must answer.
    """
    if not (par := incident.par):
        return
    for unit in par.newcomers:
        is_untouched = par.answers.get(unit) == _blank_answer(par, incident.crews[unit])
        if is_untouched and len(par.answers) > 1 and asked.is_left_out(incident, par, incident.crews[unit]):
            del par.answers[unit]
            par.not_asked.append(unit)
    par.newcomers.clear()
    for crew in [incident.crews[unit] for unit in par.not_asked]:
        if crew.on_scene and not asked.is_left_out(incident, par, crew):
            _ask(incident, par, crew)


def ask_after_all(incident: Incident, unit: str) -> None:
    """A unit that was left out has been called, or has answered. Command may go on past those that the policy asks."""
    par = incident.last_par
    if not par or unit not in par.not_asked:
        return
    if not (par.called_complete or par.closing_announced or par.outdated):
        reopen(incident)
    if par.running:
        _ask(incident, par, incident.crews[unit])


def follow(incident: Incident, crew: Crew, into: Crew) -> None:
    """People whom the running PAR asks for have gone to another crew, so it asks that one too."""
    par = incident.par
    if par and crew.id in par.answers and into.id not in par.answers:
        _ask(incident, par, into)


def _ask(incident: Incident, par: Par, crew: Crew) -> None:
    """What it has said of missing people stands until it says otherwise."""
    before = par.answers.get(crew.id)
    answer = par.answers[crew.id] = _blank_answer(par, crew)
    if crew.id in par.not_asked:  # it takes its place in the board's order
        par.not_asked.remove(crew.id)
        par.answers = {unit: par.answers[unit] for unit in incident.crews if unit in par.answers}
    if before and before.state is AnswerState.MISSING:
        ANSWER.fire(answer, Do.DENY, incident)


def forget_answer(incident: Incident, crew: Crew) -> None:
    """What the running PAR holds of this crew was a false alarm, so it is asked afresh."""
    if par := incident.par:
        par.answers[crew.id] = _blank_answer(par, crew)


def _blank_answer(par: Par, crew: Crew) -> Answer:
    return Answer(names={name: Name() for name in crew.unit.members if par.by_name})


def forget_names(incident: Incident, answer: Answer) -> None:
    answer.whole = False
    for name in answer.names.values():
        ROLL_CALL.fire(name, Do.ASK_AGAIN, incident)


def make_stale(incident: Incident) -> None:
    """No reply that has been given so far counts any more."""
    incident.stale = incident.stale.latest(incident.moment)
    incident.drop_replies(lambda _: True)
    if par := incident.par:
        par.fresh_since = incident.moment
        _mark_stale(incident, par)
    elif incident.last_par:
        incident.last_par.outdated = True


def _mark_stale(incident: Incident, par: Par) -> None:
    for answer in par.answers.values():
        answer.stale = answer.state is AnswerState.ACCOUNTED
        answer.waiting_since_s = None
        forget_names(incident, answer)


def _wind_up(incident: Incident, par: Par) -> None:
    def concerns_this_par(traffic: Traffic) -> bool:
        """A unit that was not on scene may have answered, and must not be forgotten."""
        return traffic.reading.unit is None or traffic.reading.unit in par.answers

    par.finished = incident.moment
    incident.alerts.settle(None, AlertKind.PAR_OVERDUE, AlertKind.DISCREPANCY)
    for unit in par.answers:
        incident.alerts.settle(unit, AlertKind.NO_REPLY)
    incident.drop_replies(concerns_this_par)


def close(incident: Incident) -> None:
    """A person gives up on it. Nobody has been shown safe, so a PAR that was due still is."""
    if not (par := incident.par):
        raise Refused("no PAR is open")
    PAR.fire(par, Do.ABANDON, incident)
    _wind_up(incident, par)
    if not par.post and (par.owed or incident.clock.spent):
        clock.fall_due(incident, Due(incident.now, Reason.INCOMPLETE), listed=False)


def suspend(incident: Incident) -> bool:
    if not (par := incident.par) or not PAR.fire(par, Do.SUSPEND, incident):
        return False
    for answer in par.answers.values():
        answer.waiting_since_s = None
    incident.notice(Notice.SUSPENDED)
    return True


def resume(incident: Incident) -> bool:
    if not (par := incident.par) or not PAR.fire(par, Do.RESUME, incident):
        return False
    par.resumed = incident.moment
    end_emergency_traffic(incident)
    incident.notice(Notice.RESUMED)
    finish_if_whole(incident)
    return True


def end_emergency_traffic(incident: Incident) -> None:
    if not incident.has_seen(incident.held):
        return
    for unit in (None, *incident.crews):
        incident.alerts.settle(unit, AlertKind.EMERGENCY_TRAFFIC)


def finish_if_whole(incident: Incident) -> None:
    """The only way that a PAR becomes complete."""
    if not (par := incident.par) or not PAR.fire(par, Do.FINISH, incident):
        return
    _wind_up(incident, par)
    if not par.post:
        clock.par_completed(incident, par.opened_s)
    if matter := status.unsettled(incident):
        incident.notice(Notice.COMPLETE, matter, "complete_but")
    elif names := status.not_asked(incident):
        incident.notice(Notice.COMPLETE, ", ".join(names), "complete_for_those_asked")
    review_closing(incident)
    if incident.policy.decide_tracking and Reason.UNDER_CONTROL in par.reasons:
        incident.alert_once(bad_news.DECIDE_TRACKING)


def review_closing(incident: Incident) -> None:
    """Prompt "all personnel are accounted for" once that is true, which may be well after the PAR completes."""
    par = incident.last_par
    if not par or par.all_accounted_s is not None or par.outdated or status.outstanding(incident):
        return
    par.all_accounted_s = incident.now
    incident.notice(Notice.COMPLETE)
    if incident.policy.closing_announcement:
        incident.later(incident.policy.reply_seconds, _check_closing, par)


def _check_closing(incident: Incident, par: Par) -> None:
    if par.state is ParState.COMPLETE and not par.closing_announced:
        incident.depart("closing_announcement", None, "Nobody announced that all were accounted for.")


def announced_complete(incident: Incident) -> None:
    """Command says that all are accounted for. The board names each unit for which it knows better."""
    doubted = incident.par.lacking if incident.par else []
    for crew in incident.crews.values():
        said_otherwise = crew.on_scene and crew.in_doubt
        if said_otherwise or incident.searches_for(crew.id) or status.is_inside_after_evacuation(incident, crew):
            doubted.append(crew.id)
    passed_over = [unit for unit in doubted if _was_passed_over(incident, unit)]
    _name_those_passed_over(incident, passed_over)
    for unit in doubted:
        if unit not in passed_over:
            _disagree(incident, bad_news.BOARD_DISAGREES, unit, _CALLED_COMPLETE)
    if par := incident.last_par:
        par.called_complete = True
        par.closing_announced = par.closing_announced or not par.running


def _was_passed_over(incident: Incident, unit: str) -> bool:
    """It was never called, and is known to be outside."""
    answer = incident.answer(unit)
    if incident.recorded_before_format_3 or not answer:
        return False
    is_untouched = answer.state is AnswerState.NO_REPLY and answer.called_s is None
    return is_untouched and asked.is_known_to_be_outside(incident, incident.crews[unit])


def _name_those_passed_over(incident: Incident, units: list[str]) -> None:
    """They share one reminder, which leaves room for the alarms of crews that may be in danger."""
    if len(units) == 1:
        _disagree(incident, bad_news.PASSED_OVER, units[0], _CALLED_COMPLETE)
    elif units:
        _disagree(incident, bad_news.PASSED_OVER, None, ", ".join(map(incident.name, units)))


def _disagree(incident: Incident, news: bad_news.BadNews, unit: str | None, detail: str) -> None:
    """Dispatch repeats what Command has said, and that is no second alarm."""
    same = (alert for alert in incident.alerts.standing(AlertKind.DISCREPANCY, unit) if alert.detail == detail)
    if incident.recorded_before_format_3 or not any(incident.now - alert.at_s <= REPEATED_S for alert in same):
        incident.alert(news, unit, detail)


def reopen(incident: Incident, *, however_late: bool = False) -> None:
    """The last PAR completed on something that was not so. What has happened since then applies to it."""
    par = incident.last_par
    if not par or not par.finished or not incident.is_open:
        return
    finished = par.finished
    just_now = incident.now - finished.at_s <= incident.policy.reply_seconds
    worth_it = just_now or (however_late and not incident.clock.due)  # a PAR that is due will ask everyone anyway
    if not worth_it or not PAR.fire(par, Do.REOPEN, incident):
        return
    par.finished = par.all_accounted_s = None
    par.closing_announced, par.owed = False, not par.post
    for crew in incident.crews.values():
        answer = par.answers.get(crew.id)
        if crew.merged_into:
            follow(incident, crew, incident.crews[crew.merged_into])
            par.answers.pop(crew.id, None)
        elif (answer and crew.changed > finished) or (not answer and crew.on_scene and crew.id not in par.not_asked):
            include(incident, crew)
        elif answer and crew.in_doubt:
            withdraw(incident, answer)
    if par.outdated:
        par.outdated, par.fresh_since = False, incident.stale
        _mark_stale(incident, par)
    if incident.held > finished:
        suspend(incident)
    incident.later(par.opened_s + incident.policy.par_limit_minutes * 60 - incident.now, _check_overdue, par)


def withdraw(incident: Incident, answer: Answer) -> None:
    if ANSWER.fire(answer, Do.WITHDRAW, incident):
        answer.answered_s, answer.stale = incident.now, False
    answer.waiting_since_s = None
    forget_names(incident, answer)


def hint(incident: Incident, unit: str) -> None:
    """Something was heard that is not good enough. It holds up no PAR that does not ask the unit."""
    if answer := incident.answer(unit):
        ANSWER.fire(answer, Do.HINT, incident)
