"""When a PAR falls due."""

from parvoice._incident.bad_news import Reason
from parvoice._incident.rules.machines import CLOCK, Do
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Due, Incident, Notice
from parvoice._incident.state.par import Cause
from parvoice._incident.state.states import ClockState, Duty, ParState
from parvoice._incident.stored.policy import IntervalWhile, Trigger

WARNING_S = 60
REPEAT_S = 60
SAME_EVENT_S = 120  # talk of one collapse, or one order, is one reason
_ROUNDING_S = 1e-6

# A policy that has any one of these triggers holds a PAR for that reason.
_TRIGGERS = {
    Reason.MAYDAY: {Trigger.MAYDAY},
    Reason.MISSING: {Trigger.MISSING},
    Reason.DISTRESS: {Trigger.MAYDAY, Trigger.MISSING},
    Reason.EVACUATION: {Trigger.EVACUATION},
    Reason.HAZARD: {Trigger.HAZARD},
    Reason.UNDER_CONTROL: {Trigger.UNDER_CONTROL},
    Reason.BENCHMARK: {Trigger.BENCHMARK},
}


def start(incident: Incident) -> None:
    if not incident.is_open:
        CLOCK.fire(incident.clock, Do.STOP, incident)
        return
    count_from(incident, 0)


def count_from(incident: Incident, start_s: float) -> None:
    if incident.policy.interval_minutes is None:
        return
    clock = incident.clock
    clock.deadline_s = start_s + incident.policy.interval_minutes * 60
    clock.spent = False
    incident.later(clock.deadline_s - WARNING_S - incident.now, review)
    incident.later(clock.deadline_s - incident.now, review)
    review(incident)


def _may_be_working(crew: Crew) -> bool:
    """A crew counts as in the hazard zone unless the board knows better. A chief who rides alone does not."""
    if crew.unit.crew == 1:
        return False
    return crew.state is Duty.ASSIGNED or (crew.state is Duty.ON_SCENE and not crew.has_left_zone)


def _policy_allows_a_pause(incident: Incident) -> bool:
    """The clock's own guard then has the last word: it never pauses while anyone may be inside."""
    if incident.extended:
        return False
    if not incident.tracking:
        return True
    match incident.policy.interval_while:
        case IntervalWhile.FIREFIGHTING:
            return incident.under_control
        case IntervalWhile.OFFENSIVE:
            return incident.ordered_defensive
        case IntervalWhile.HAZARD_ZONE:
            crews = [crew for crew in incident.crews.values() if crew.on_scene]
            return any(crew.has_left_zone for crew in crews) and not any(map(_may_be_working, crews))
    return False


def _par_is_under_way(incident: Incident) -> bool:
    par = incident.par
    if not par or par.post or par.state is not ParState.OPEN:
        return False
    return incident.now - par.opened_s < incident.policy.par_limit_minutes * 60


def review(incident: Incident) -> None:
    """Bring the clock into line with the time, and with whether the policy's interval applies now."""
    clock = incident.clock
    if clock.deadline_s is None or clock.spent or not incident.is_open:
        return
    if _policy_allows_a_pause(incident) and CLOCK.fire(clock, Do.PAUSE, incident):
        return
    if clock.state is ClockState.PAUSED:
        CLOCK.fire(clock, Do.RESTART, incident)
    left_s = clock.deadline_s - incident.now - _ROUNDING_S
    if left_s <= 0:
        _run_out(incident)
    elif left_s <= WARNING_S and not _par_is_under_way(incident) and CLOCK.fire(clock, Do.WARN, incident):
        _warn(incident)


def _warn(incident: Incident) -> None:
    """An incident that is opened late is told only that its PAR is due, and not all that led up to that."""
    if (incident.clock.deadline_s or 0) > incident.opened.late_s:
        incident.notice(Notice.WARNING)


def _run_out(incident: Incident) -> None:
    incident.clock.spent = True
    due = Due(incident.now, Reason.INTERVAL)
    if _par_is_under_way(incident):  # there is nothing to prompt for, unless this PAR fails
        incident.prompts.append(due)
    else:
        fall_due(incident, due)


def trigger(incident: Incident, reason: Reason) -> None:
    """Make a PAR due, if the policy holds one for this."""
    if _TRIGGERS[reason].intersection(incident.policy.triggers):
        fall_due(incident, Due(incident.now, reason, incident.seq), listed=reason is not Reason.BENCHMARK)


def fall_due(incident: Incident, due: Due, *, listed: bool = True) -> None:
    """An unlisted reason prompts the dispatcher, but is not one of the summary's `prompts`."""
    clock = incident.clock
    if not incident.is_open:
        return
    if _is_repeat(incident, due):
        clock.repeats.append(due)
        return
    prompted = due.seq is not None and any(earlier.seq == due.seq for earlier in clock.due[-8:])
    if not clock.due:
        incident.later(REPEAT_S, _remind, due)
    clock.due.append(due)
    incident.timer.put_off_until_s = None
    CLOCK.fire(clock, Do.FALL_DUE, incident)
    if prompted:  # one transmission prompts once, for the gravest thing in it; the rest still shape the PAR
        return
    if listed:
        incident.prompts.append(due)
    incident.notice(Notice.DUE, due.kind)


def _is_repeat(incident: Incident, due: Due) -> bool:
    recent = (earlier for earlier in incident.clock.due[-8:] if due.at_s - earlier.at_s < SAME_EVENT_S)
    return any(earlier.kind is due.kind for earlier in recent)


def _remind(incident: Incident, first: Due) -> None:
    if incident.clock.due and incident.clock.due[0] is first:
        if incident.now > incident.opened.late_s and not incident.timer.is_put_off(incident.now):
            incident.notice(Notice.STILL_DUE)
        incident.later(REPEAT_S, _remind, first)


def causes(incident: Incident) -> tuple[Cause, ...]:
    """All that the next PAR answers."""
    clock = incident.clock
    ran_out: tuple[Cause, ...] = ((None, Reason.INTERVAL),) if clock.spent else ()
    return (*((due.seq, due.kind) for due in (*clock.due, *clock.repeats)), *ran_out)


def cancel(incident: Incident, false: set[Cause]) -> None:
    """These were false alarms. A PAR stays due, or owed, for any other reason that it has."""
    if (par := incident.par) and par.causes and false.issuperset(par.causes):
        par.owed, par.reasons, par.causes = False, (), ()
    elif par:
        par.causes = tuple(cause for cause in par.causes if cause not in false)
    clock = incident.clock
    if not clock.due:
        return
    first = clock.due[0]
    left = [due for due in (*clock.due, *clock.repeats) if (due.seq, due.kind) not in false]
    clock.due, clock.repeats = sorted(left, key=lambda due: due.at_s), []
    if not clock.due:
        CLOCK.fire(clock, Do.RESTART, incident)
    elif clock.due[0] is not first:
        incident.later(REPEAT_S, _remind, clock.due[0])


def par_opened(incident: Incident) -> None:
    """Stop prompting. If the interval had run out, it runs again, so that a PAR left open cannot silence the clock."""
    clock = incident.clock
    clock.due, clock.repeats = [], []
    CLOCK.fire(clock, Do.RESTART, incident)
    if clock.spent:
        count_from(incident, incident.now)


def par_completed(incident: Incident, opened_s: float) -> None:
    """It meets the interval. It does not meet what has happened since it opened."""
    clock = incident.clock
    still_due = [due for due in clock.due if due.kind not in (Reason.INTERVAL, Reason.INCOMPLETE)]
    if not still_due:
        CLOCK.fire(clock, Do.RESTART, incident)
    elif still_due[0] is not clock.due[0]:
        incident.later(REPEAT_S, _remind, still_due[0])
    clock.due, clock.repeats = still_due, clock.repeats if still_due else []
    count_from(incident, opened_s)
