"""The dispatcher's timer: the notice of elapsed time, putting a reminder off, and a PAR that Command holds itself."""

from parvoice._incident.moment import Moment
from parvoice._incident.par import clock, par_cycle
from parvoice._incident.rules import guards
from parvoice._incident.state.incident import Incident, Notice, Refused
from parvoice._incident.state.timer import CommandsPar, TimeNotice

EARLY_S = 120  # a dispatcher's own clock may be this far ahead of the incident's


def start(incident: Incident) -> None:
    """Of the marks that had passed when the incident was opened, only the last is owed."""
    if incident.is_open and (every := incident.policy.notice_minutes):
        first = max(1, int(incident.opened.late_s // (every * 60))) * every
        incident.later(first * 60, _fall_due, first)


def is_stopped(incident: Incident) -> bool:
    """Like the PAR clock, it runs on while anyone may be inside, whatever Command has said."""
    return not incident.tracking and guards.nobody_at_risk(incident, None) and not incident.recorded_before_format_3


def _fall_due(incident: Incident, minutes: int) -> None:
    notices, every = incident.timer.notices, incident.policy.notice_minutes
    assert every
    was_given_early = bool(notices) and notices[-1].minutes == minutes
    if not was_given_early and not is_stopped(incident):
        notices.append(TimeNotice(minutes))
        incident.notice(Notice.ELAPSED, str(minutes))
    incident.later(every * 60, _fall_due, minutes + every)


def owed(incident: Incident) -> TimeNotice | None:
    """The notice that is still to be given or acknowledged."""
    return incident.timer.unfinished if incident.is_open and not is_stopped(incident) else None


def next_mark(incident: Incident, now: float) -> int | None:
    """In minutes. None if no notice is coming."""
    every, notices = incident.policy.notice_minutes, incident.timer.notices
    if not every or not incident.is_open or is_stopped(incident):
        return None
    return max(int(now // (every * 60)) * every, notices[-1].minutes if notices else 0) + every


def minutes_to_say(notice: TimeNotice, now: float) -> int:
    """One that is given late still gives the true time."""
    return max(notice.minutes, int(now // 60))


def _notice_being_given(incident: Incident) -> TimeNotice | None:
    mark = next_mark(incident, incident.now)
    if mark and mark * 60 - incident.now <= min(EARLY_S, (incident.policy.notice_minutes or 0) * 15):
        incident.timer.notices.append(TimeNotice(mark))
    return owed(incident)


def give(incident: Incident, by: str) -> bool:
    """False if none was waiting to be given."""
    notice = _notice_being_given(incident)
    if not notice or notice.given_s is not None:
        return False
    notice.given_s, notice.given_by = incident.now, by
    return True


def acknowledge(incident: Incident, by: str) -> bool:
    """Command cannot acknowledge what it was not told, so this gives it too. False if none was waiting."""
    if not (notice := owed(incident)):
        return False
    if notice.given_s is None:
        notice.given_s, notice.given_by = incident.now, by
    notice.acknowledged_s, notice.acknowledged_by = incident.now, by
    return True


def _check_each_reason_was_seen(incident: Incident) -> None:
    reasons = (*incident.clock.due, *incident.clock.repeats)
    if not all(incident.has_seen(Moment(due.at_s, due.seq)) for due in reasons if due.seq is not None):
        raise Refused(guards.UNSEEN)


def put_off(incident: Incident, minutes: float) -> None:
    """Only the reminder waits. The PAR stays due, and any new reason for one sounds at once."""
    if not incident.clock.due:
        raise Refused("no PAR is due")
    _check_each_reason_was_seen(incident)
    incident.timer.put_off_until_s = incident.now + minutes * 60


def may_take_commands_par(incident: Incident) -> bool:
    """Only where there is no crew to ask, and nobody is being sought."""
    has_crews = any(crew.on_scene for crew in incident.crews.values()) or bool(incident.par and incident.par.answers)
    return incident.is_open and not has_crews and not incident.active_searches


def take_commands_par(incident: Incident, by: str) -> None:
    """It meets the clock, and shows nobody as safe."""
    if incident.active_searches:
        raise Refused("first clear each mayday and end each search")
    if not may_take_commands_par(incident):
        raise Refused("this incident has units, so record the PAR of each")
    _check_each_reason_was_seen(incident)
    due_s = incident.clock.due[0].at_s if incident.clock.due else None
    if par := incident.par:  # one of nobody, which could never complete
        par.owed, due_s = False, due_s if par.due_s is None else par.due_s
        incident.clock.spent = False
        par_cycle.close(incident)
    incident.timer.commands_pars.append(CommandsPar(incident.now, by, due_s))
    clock.par_opened(incident)
    clock.count_from(incident, incident.now)
