"""When a PAR falls due."""

from parvoice._incident.incident import Incident, Note
from parvoice._incident.machines import CLOCK

WARNING_S = 60
REPEAT_S = 60
ELAPSED_S = 600
SAME_EVENT_S = 120  # talk of one collapse, or one order, is one reason


def start(incident: Incident) -> None:
    def elapsed() -> None:
        incident.notice("elapsed", detail=str(round(incident.now / 60)))
        incident.later(ELAPSED_S, elapsed)

    if incident.ended_s is not None:
        CLOCK.fire(incident.clock, "stop")
        return
    incident.later(ELAPSED_S, elapsed)
    count_from(incident, 0)


def _interval_applies(incident: Incident) -> bool:
    if incident.active_searches or incident.extended:
        return True
    if not incident.tracking:
        return False
    match incident.policy.interval_while:
        case "firefighting":
            return "under_control" not in incident.benchmarks or any(crew.tags for crew in incident.crews.values())
        case "offensive":
            return incident.strategy != "defensive" or any(crew.tags for crew in incident.crews.values())
        case "hazard_zone":  # a crew counts as inside unless the board knows better
            crews = [crew for crew in incident.crews.values() if crew.on_scene]
            working = [
                c for c in crews if c.state in ("inside", "assigned") or (c.state == "on_scene" and not c.has_left_zone)
            ]
            return not any(c.has_left_zone for c in crews) or any(c.tags or c.unit.crew > 1 for c in working)
    return True


def count_from(incident: Incident, start_s: float) -> None:
    if incident.policy.interval_minutes is None:
        return
    clock = incident.clock
    clock.deadline_s, clock.spent = start_s + incident.policy.interval_minutes * 60, False
    for ahead in (WARNING_S, 0):
        incident.later(clock.deadline_s - ahead - incident.now, lambda: review(incident))
    review(incident)


def review(incident: Incident) -> None:
    """Bring the clock into line with the time, and with whether the policy's interval applies now."""
    clock = incident.clock
    if clock.deadline_s is None or clock.spent or incident.ended_s is not None:
        return
    left = clock.deadline_s - incident.now - 1e-6
    par = incident.par
    under_way = par and par.state == "open" and incident.now - par.opened_s < incident.policy.par_limit_minutes * 60
    if not _interval_applies(incident):
        CLOCK.fire(clock, "pause")
    elif left <= 0:
        clock.spent = True
        if under_way:  # there is nothing to prompt for, unless this PAR fails
            incident.prompts.append(Note(incident.now, "interval"))
        else:
            fall_due(incident, "interval")
    elif not clock.due:
        if clock.state == "paused" or left > WARNING_S:
            CLOCK.fire(clock, "restart")
        if left <= WARNING_S and not under_way and CLOCK.fire(clock, "warn"):
            incident.notice("warning")


def fall_due(incident: Incident, reason: str, *, listed: bool = True) -> None:
    """An unlisted reason prompts the dispatcher, but is not one of the summary's `prompts`."""
    clock, note = incident.clock, Note(incident.now, reason)
    if incident.ended_s is not None or any(
        n.kind == reason and note.at_s - n.at_s < SAME_EVENT_S for n in clock.due[-8:]
    ):
        return

    def remind() -> None:
        if note in clock.due:
            if clock.due[0] is note:
                incident.notice("still_due")
            incident.later(REPEAT_S, remind)

    clock.due.append(note)
    CLOCK.fire(clock, "fall_due")
    incident.prompts += [note] * listed
    incident.notice("due", detail=reason)
    incident.later(REPEAT_S, remind)


def par_opened(incident: Incident) -> None:
    """Stop prompting. If the interval had run out, it runs again, so that a PAR left open cannot silence the clock."""
    incident.clock.due = []
    CLOCK.fire(incident.clock, "restart")
    if incident.clock.spent:
        count_from(incident, incident.now)
    review(incident)


def par_completed(incident: Incident, opened_s: float) -> None:
    clock = incident.clock
    clock.due = [note for note in clock.due if note.kind not in ("interval", "incomplete")]
    if not clock.due:
        CLOCK.fire(clock, "restart")
    count_from(incident, opened_s)
