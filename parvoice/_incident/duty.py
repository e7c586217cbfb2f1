"""A crew's coming and going."""

from parvoice._incident import bad_news
from parvoice._incident.par import par_cycle
from parvoice._incident.rules.machines import DUTY, Do
from parvoice._incident.state.crew import Crew, Whereabouts
from parvoice._incident.state.facts import Place
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.states import Duty

_OUTSIDE_TASKS = ("water supply", "utilities", "exposure", "ladders")  # any other task may be in the building


def move(incident: Incident, crew: Crew, trigger: Do) -> bool:
    moved = DUTY.fire(crew, trigger, incident)
    if moved:
        crew.history.append((incident.now, crew.state))
    return moved


def arrive(incident: Incident, crew: Crew) -> None:
    """A unit that was away or released goes to the end of the board, and joins the PAR."""
    if not move(incident, crew, Do.ARRIVE):
        return
    crew.merged_into = None
    crew.staffing = crew.staffing or crew.unit.crew
    incident.crews[crew.id] = incident.crews.pop(crew.id)
    par_cycle.welcome(incident, crew)


def cancel(incident: Incident, crew: Crew) -> None:
    """A dispatched unit is not coming after all. Its record ends as any other's does, though it never arrived."""
    if DUTY.fire(crew, Do.CANCEL, incident):
        crew.last_shown = Whereabouts(max(incident.now, 0), crew.id, Duty.RELEASED, False, Place())
        incident.whereabouts.append(crew.last_shown)


def record_whereabouts(incident: Incident) -> list[Crew]:
    """Add a row for each crew whose duty or place has changed. Gives those that have gone in or come out."""
    crossed = []
    for crew in incident.crews.values():
        state, inside, place, last = crew.state, crew.may_be_inside, crew.facts.place, crew.last_shown
        # This runs for every crew at every event, so the usual case comes first, and builds nothing.
        if last and state is last.duty and inside == last.inside and (place is last.place or place == last.place):
            continue
        if state is not Duty.AWAY:
            crew.last_shown = Whereabouts(max(incident.now, 0), crew.id, state, inside, place)
            incident.whereabouts.append(crew.last_shown)
            if inside != (last is not None and last.inside):
                crossed.append(crew)
    return crossed


def is_inside_work(place: Place, task: str | None) -> bool:
    """Many crews never tag in, so a floor or a task is enough to keep the clock running for them."""
    return place.in_the_building or (task is not None and task not in _OUTSIDE_TASKS)


def note_inside(incident: Incident, crew: Crew) -> None:
    crew.goes_inside(incident.moment)
    crew.said_inside, crew.has_left_zone = True, False
    crew.placed_inside = crew.placed_inside.latest(incident.moment)


def expect_own_par(incident: Incident, crew: Crew, why: str) -> None:
    """After it has moved, split or been relieved."""
    if incident.policy.own_par_on_change:
        incident.later(incident.policy.reply_seconds, _check_own_par, crew, incident.now, why, "own_par_on_change")


def expect_exit_par(incident: Incident, crew: Crew) -> None:
    if incident.policy.own_par_on_exit:
        incident.later(incident.policy.reply_seconds, _check_own_par, crew, incident.now, "came out", "own_par_on_exit")


def _check_own_par(incident: Incident, crew: Crew, since_s: float, why: str, setting: str) -> None:
    if crew.on_scene and crew.counted.at_s < since_s and incident.alert_once(bad_news.OWN_PAR, crew.id, why):
        incident.depart(setting, crew.id, f"Gave no PAR after it {why}.")
