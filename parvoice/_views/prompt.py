"""The blue bar: what the dispatcher should do and say next."""

from dataclasses import dataclass

from parvoice._incident.bad_news import AlertKind, Reason
from parvoice._incident.par import par_cycle, timer
from parvoice._incident.rules import status
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.par import How, Par
from parvoice._incident.state.states import MaydayState, ParState
from parvoice._incident.traffic.sure_replies import READ_BACK_S
from parvoice._views.describe import reply_text
from parvoice._views.summary import Json
from parvoice._views.wording import Wording

_SHOWN_S = 60  # a prompt that needs no answer stays this long
CAN_WAIT = (Reason.INTERVAL, Reason.MISSING, Reason.DISTRESS, Reason.BENCHMARK)  # for an open PAR to be finished


@dataclass(frozen=True, slots=True)
class Step:
    name: str  # under `console` in audio/prompts.yaml
    unit: str | None = None  # or a post
    detail: str = ""


def _due(incident: Incident) -> Step | None:
    due, par = incident.clock.due, incident.par
    everyone_is_being_asked = par is not None and par.state is ParState.OPEN and not par.post
    if not due or (everyone_is_being_asked and all(each.kind in CAN_WAIT for each in due)):
        return None
    if par_cycle.signal_is_owed(incident):
        name = "due_signal_first"
    elif par_cycle.next_is_by_name(incident):
        name = "due_by_name"
    elif par_cycle.next_is_face_to_face(incident):
        name = "due_face_to_face"
    else:
        name = "due"
    return Step(name, None, due[-1].kind)


def _read_back(incident: Incident, par: Par, now: float) -> Step | None:
    last = incident.last_reply
    if not incident.policy.read_back or not last or now - last.at_s >= READ_BACK_S:
        return None
    answer = par.answers.get(last.unit)
    if answer and answer.how is How.RADIO and not answer.read_back and not answer.awaited:
        return Step("read_back", last.unit, reply_text(incident.crews[last.unit], answer))
    return None


def _next_call(incident: Incident, par: Par) -> Step | None:
    """Units that have already failed to answer come last."""
    awaited = [unit for unit, answer in par.answers.items() if answer.awaited]
    awaited.sort(key=lambda unit: bool(incident.alerts.standing(AlertKind.NO_REPLY, unit)))
    if not awaited:
        return None
    crew = incident.crews[awaited[0]]
    if par.answers[crew.id].names:
        return Step("next_unit_by_name", crew.id, ", ".join(crew.unit.members))
    at_its_post = [other for other in incident.crews.values() if crew.post and other.post == crew.post]
    has_supervisor = not crew.supervises and any(other.supervises for other in at_its_post)
    if incident.policy.supervisors_answer and has_supervisor and not crew.in_doubt:
        *others, last = (incident.name(other.id) for other in at_its_post if not other.supervises)
        return Step("next_supervisor", crew.post, f"{', '.join(others)} and {last}" if others else last)
    return Step("next_unit", crew.id)


def _closing(incident: Incident, par: Par, now: float) -> Step | None:
    if par.state is not ParState.COMPLETE or par.closing_announced or par.outdated:
        return None
    since_s = par.all_accounted_s or par.finished_s or 0
    if now - since_s > _SHOWN_S:
        return None
    if matter := status.unsettled(incident):
        return Step("complete_but", None, matter)
    if names := status.not_asked(incident):
        return Step("complete_for_those_asked", None, ", ".join(names))
    return Step("complete")


def _in_the_par(incident: Incident, now: float) -> Step | None:
    if not (par := incident.last_par):
        return None
    if par.state is ParState.SUSPENDED:
        return Step("suspended")
    if step := _read_back(incident, par, now):
        return step
    return _next_call(incident, par) if par.running else _closing(incident, par, now)


def _elapsed(incident: Incident, now: float) -> Step | None:
    """A notice stays until it has been given. Command's copy of it is then awaited for a while."""
    if not (notice := timer.owed(incident)):
        return None
    if notice.given_s is None:
        return Step("elapsed", None, str(timer.minutes_to_say(notice, now)))
    return Step("elapsed_given", None, str(notice.minutes)) if now - notice.given_s < _SHOWN_S else None


def prompt(incident: Incident, wording: Wording, now: float) -> Json | None:
    """None while a mayday sounds, as the mayday itself has the words."""
    if not incident.is_open or any(mayday.state is MaydayState.SOUNDING for mayday in incident.maydays):
        return None
    step = _due(incident) or _in_the_par(incident, now) or _elapsed(incident, now)
    if not step:
        return None
    words = (step.name, incident.name(step.unit), step.detail)
    own_announcement = incident.policy.announcement if step.name == "due" else ""
    return {
        "kind": step.name,
        "unit": step.unit if step.unit in incident.crews else None,
        "text": wording.show(*words),
        "say": own_announcement or wording.say(*words),
    }
