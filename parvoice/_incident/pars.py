"""Running a PAR: opening it, calling units, taking replies and closing it."""

from dataclasses import dataclass

from parvoice._incident import clock
from parvoice._incident.crew import Crew
from parvoice._incident.incident import Incident, Refused
from parvoice._incident.machines import ANSWER, PAR
from parvoice._incident.par import Answer, Par

REPEATED_S = 30  # an announcement this soon after another, with no reply between, is the same one
LATE_S = 60  # from falling due to opening


@dataclass(frozen=True, slots=True)
class Reply:
    """A sure word from, or about, a crew."""

    said_s: float
    how: str
    by: str
    count: int | None = None
    members: tuple[str, ...] = ()
    claims_all: bool = True


def next_is_by_name(incident: Incident) -> bool:
    """The PAR that answers a mayday or a missing member is; and so is each that follows, until one completes."""
    unfinished = incident.pars and incident.pars[-1].by_name and incident.pars[-1].state != "complete"
    called_for = any(note.kind in ("mayday", "missing") for note in incident.clock.due)
    return incident.policy.roll_call_by_name and bool(called_for or (unfinished and incident.active_searches))


def open_par(incident: Incident, by: str, by_name: bool | None = None) -> None:
    if incident.ended_s is not None:
        raise Refused("no incident is open")
    policy, due, old = incident.policy, incident.clock.due, incident.par
    reasons = tuple(dict.fromkeys(note.kind for note in due))
    if (
        old
        and not due
        and by_name in (None, old.by_name)
        and incident.now - old.opened_s < REPEATED_S
        and old.untouched
    ):
        return
    if old:
        _abandon(incident, old)
    if by_name is None:
        by_name = next_is_by_name(incident)
    face_to_face = policy.face_to_face_after_evacuation and "evacuation" in reasons
    par = Par(
        incident.now, by, reasons, due[0].at_s if due else None, by_name, face_to_face, fresh_since_s=incident.now
    )
    for crew in incident.crews.values():
        if crew.on_scene:
            par.include(crew.unit)
    incident.pars.append(par)
    if par.due_s is not None and par.opened_s - par.due_s > LATE_S:
        setting = "interval_minutes" if reasons[0] == "interval" else "triggers"
        incident.depart(setting, None, f"The PAR opened {par.opened_s - par.due_s:.0f} s after it fell due.")
    if "interval" in reasons and policy.started_by == "dispatch" and by == "command":
        incident.depart("started_by", None, "Command started the interval PAR; Dispatch should.")
    clock.par_opened(incident)

    def too_slow() -> None:
        if par.running:
            incident.alert("par_overdue", None, ", ".join(map(incident.name, par.lacking)))
            if incident.clock.spent and not incident.clock.due:
                clock.fall_due(incident, "interval", listed=False)

    incident.later(policy.par_limit_minutes * 60, too_slow)


def _abandon(incident: Incident, par: Par) -> None:
    PAR.fire(par, "abandon")
    _wind_up(incident, par)


def _wind_up(incident: Incident, par: Par) -> None:
    par.finished_s = incident.now
    incident.settle(None, "par_overdue", "unknown_unit")
    for unit in par.answers:
        incident.settle(unit, "no_reply")
    incident.drop_offers(lambda _: True)


def close(incident: Incident) -> None:
    """A person gives up on it. Nobody has been shown safe, so a PAR that was due still is."""
    if not (par := incident.par):
        raise Refused("no PAR is open")
    _abandon(incident, par)
    if par.reasons or incident.clock.spent:
        clock.fall_due(incident, "incomplete", listed=False)


def suspend(incident: Incident) -> bool:
    if not (par := incident.par) or not PAR.fire(par, "suspend"):
        return False
    for answer in par.answers.values():
        answer.waiting_since_s = None
    incident.notice("suspended")
    return True


def resume(incident: Incident) -> bool:
    if not (par := incident.par) or not PAR.fire(par, "resume"):
        return False
    par.resumed_s = incident.now
    incident.notice("resumed")
    finish_if_whole(incident)
    return True


def finish_if_whole(incident: Incident) -> None:
    """The only way that a PAR becomes complete."""
    par = incident.par
    if (
        not par
        or not par.answers
        or not all(answer.valid for answer in par.answers.values())
        or not PAR.fire(par, "finish")
    ):
        return
    _wind_up(incident, par)
    clock.par_completed(incident, par.opened_s)
    incident.notice("complete")
    if incident.policy.decide_tracking and "under_control" in par.reasons:
        incident.alert("decide_tracking")

    def check_closing() -> None:
        if incident.policy.closing_announcement and par.state == "complete" and not par.closing_announced:
            incident.depart("closing_announcement", None, "Nobody announced that all were accounted for.")

    incident.later(incident.policy.reply_seconds, check_closing)


def reopen(incident: Incident, unit: str) -> None:
    """A crew takes back, within moments, a reply that a PAR completed on. What has happened since then applies."""
    par = incident.last_par
    if not par or par.finished_s is None or unit not in par.answers:
        return
    finished_s = par.finished_s
    if incident.now - finished_s > incident.policy.reply_seconds or not PAR.fire(par, "reopen"):
        return
    par.finished_s, par.closing_announced = None, False
    for id_, crew in incident.crews.items():
        if crew.merged_into:
            par.answers.pop(id_, None)
        elif crew.changed_s >= finished_s if id_ in par.answers else crew.on_scene:
            par.include(crew.unit)
    if incident.stale_s >= finished_s:
        par.make_stale(incident.stale_s)


def call(incident: Incident, unit: str) -> None:
    incident.last_called = (incident.now, unit)
    par = incident.par
    if not par or not (answer := par.answers.get(unit)):
        return
    if answer.called_s is None:
        answer.called_s = incident.now
        first = next((other for other, a in par.answers.items() if a.called_s is None and a.awaited), None)
        if incident.policy.board_order and first and list(par.answers).index(first) < list(par.answers).index(unit):
            incident.depart("board_order", unit, f"Called ahead of {incident.name(first)}.")
    if answer.waiting_since_s is not None:
        return
    since = answer.waiting_since_s = incident.now

    def check() -> None:
        if (
            par.state == "open"
            and answer.awaited
            and answer.waiting_since_s == since
            and par.answers.get(unit) is answer
        ):
            incident.alert_once("no_reply", unit)

    incident.later(incident.policy.reply_seconds, check)


def hint(incident: Incident, unit: str) -> None:
    """Something was heard that is not good enough."""
    if answer := incident.answer(unit):
        ANSWER.fire(answer, "hint")


def withdraw(incident: Incident, crew: Crew) -> None:
    reopen(incident, crew.unit.id)
    if incident.par and (answer := incident.par.answers.get(crew.unit.id)) and ANSWER.fire(answer, "withdraw"):
        answer.forget_names()
        answer.answered_s, crew.count = incident.now, None
        crew.confirmations = [at_s for at_s in crew.confirmations if at_s < incident.par.opened_s]
        incident.alert("withdrawn", crew.unit.id)


def _check_manner(incident: Incident, par: Par, unit: str, answer: Answer) -> None:
    if par.face_to_face and answer.how != "face_to_face":
        incident.depart("face_to_face_after_evacuation", unit, "Answered by radio, not face to face.")

    def check_read_back() -> None:
        if not answer.read_back:
            incident.depart("read_back", unit, "Its reply was not read back.")

    if incident.policy.read_back and answer.how in ("radio", "accepted"):
        incident.later(30, check_read_back)


def take(incident: Incident, crew: Crew, reply: Reply) -> Answer | None:
    """Put a reply on the board, and in the PAR if it was said in time to count."""
    unit, whole = crew.unit, reply.count in (None, crew.unit.crew)
    if reply.said_s < max(crew.changed_s, crew.counted_s, crew.denied_s):
        return None
    if reply.claims_all:
        crew.count, crew.counted_s = reply.count, reply.said_s
        incident.settle(unit.id, "own_par")
    if not whole:
        reopen(incident, unit.id)
    par = incident.par
    if not par or unit.id not in par.answers or reply.said_s < par.fresh_since_s:
        crew.confirmations += [reply.said_s] * (whole and reply.claims_all)
        return None
    was_valid = par.answers[unit.id].valid
    answer = par.record(unit, reply.count, reply.members, reply.claims_all)
    if not (was_valid and answer.valid):
        answer.answered_s, answer.how, answer.by, answer.read_back = reply.said_s, reply.how, reply.by, False
    incident.settle(unit.id, "no_reply")
    if not whole:
        kind = "short_count" if answer.state == "short" else "over_count"
        incident.alert(kind, unit.id, f"{reply.count} of {unit.crew}")
    elif answer.valid:
        crew.confirmations.append(reply.said_s)
        incident.settle(unit.id, "short_count", "over_count", "discrepancy", "withdrawn")
        incident.drop_offers(lambda offer: offer.reading.unit == unit.id and offer.at_s <= reply.said_s)
        if not was_valid:
            _check_manner(incident, par, unit.id, answer)
        finish_if_whole(incident)
    return answer


def announced_complete(incident: Incident) -> None:
    if par := incident.par:
        for unit in par.lacking:
            incident.alert("discrepancy", unit, "Command called the PAR complete")
    elif incident.pars:
        incident.pars[-1].closing_announced = True
