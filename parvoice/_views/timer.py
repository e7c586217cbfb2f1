"""The dispatcher's timer, for the screens and the report."""

from parvoice._incident.par import timer
from parvoice._incident.state.incident import Incident
from parvoice._views.summary import Json, seconds
from parvoice._views.wording import Wording


def _notice(incident: Incident, wording: Wording, now: float) -> Json | None:
    if not (notice := timer.owed(incident)):
        return None
    say = wording.say("elapsed", "", str(timer.minutes_to_say(notice, now)))
    return {"minutes": notice.minutes, "due_s": notice.due_s, "given_s": notice.given_s, "say": say}


def stopping_note(incident: Incident) -> str:
    """What a person must know before they stop the timer."""
    if inside := [incident.name(crew.id) for crew in incident.crews.values() if crew.may_be_inside]:
        return f"Still shown inside: {', '.join(inside)}. The timer runs on until they are out."
    if incident.active_searches:
        return "Someone is missing or in trouble. The timer runs on until that search has ended."
    has_crews = any(crew.on_scene for crew in incident.crews.values())
    known = "Nobody is shown inside." if has_crews else "The board does not know who is inside."
    return f"{known} The PAR that is due stays due." if incident.clock.due else known


def timer_json(incident: Incident, wording: Wording, now: float) -> Json:
    mark = timer.next_mark(incident, now)
    return {
        "notice": _notice(incident, wording, now),
        "next_notice_s": mark and mark * 60,
        "put_off_s": incident.timer.put_off_until_s if incident.clock.due and incident.timer.is_put_off(now) else None,
        "takes_commands_par": timer.may_take_commands_par(incident),
        "stopped": not incident.tracking,
        "stopping_note": stopping_note(incident),
    }


def timer_findings(incident: Incident) -> Json:
    """An incident of an older release had no way to give a notice, so none is held against it."""
    notices = [] if incident.opened.format < 3 else incident.timer.notices
    return {
        "time_notices": [
            {
                "minutes": notice.minutes,
                "due_s": notice.due_s,
                "given_s": seconds(notice.given_s),
                "given_by": notice.given_by,
                "acknowledged_s": seconds(notice.acknowledged_s),
                "acknowledged_by": notice.acknowledged_by,
            }
            for notice in notices
        ],
        "command_pars": [
            {"at_s": seconds(par.at_s), "due_s": seconds(par.due_s), "by": par.by}
            for par in incident.timer.commands_pars
        ],
    }
