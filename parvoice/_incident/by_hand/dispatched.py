"""What a page from dispatch does to an incident. It accounts for nobody, silences nothing and ends nothing.

A page repeats all that the last one said. Only what has changed is applied, so it never undoes a person's act.
"""

from contextlib import suppress

from parvoice._grammar.text.identity import UnitIndex
from parvoice._grammar.text.naming import spoken_name
from parvoice._incident import bad_news, duty
from parvoice._incident.by_hand import unlisted
from parvoice._incident.crews import staffing
from parvoice._incident.rules.machines import DUTY, Do
from parvoice._incident.state.crew import Crew, Whereabouts
from parvoice._incident.state.facts import Place
from parvoice._incident.state.incident import Incident, Refused
from parvoice._incident.state.states import Duty
from parvoice._incident.stored.actions import Action, SetCrew, SetDuty
from parvoice._incident.stored.events import Paged, Sent
from parvoice._unit import Unit


def take_page(incident: Incident, page: Paged) -> None:
    if not incident.is_open:
        return
    said, opened = incident.dispatch, incident.opened
    is_named_by_a_person = opened.name not in ("", said.address)
    name = opened.name if is_named_by_a_person else page.address or opened.name
    incident.opened = opened.model_copy(update={"name": name, "number": opened.number or page.number})
    said.call, said.address = page.call or said.call, page.address or said.address
    said.channel = page.channel or said.channel
    for sent in page.units:
        _take_unit(incident, sent)


def _take_unit(incident: Incident, sent: Sent) -> None:
    said = incident.dispatch
    unit = UnitIndex([*(Unit(id_, (), 0) for id_ in incident.unsized), *incident.roster]).id_of(sent.unit)
    before = said.statuses.get(unit)
    is_old_news = sent.status == before or (before == "on_scene" and sent.status == "dispatched")
    status = said.statuses[unit] = before if before and is_old_news else sent.status
    if unit not in incident.crews:
        if not is_old_news:
            _take_stranger(incident, unit, status)
        if sent.staffing and unit in said.unsized:
            with suppress(Refused):  # its name cannot be a call sign, so it waits for a person
                _size(incident, SetCrew(unit=unit, crew=sent.staffing), "dispatch")
    elif not is_old_news:
        _move(incident, incident.crews[unit], status)
        _compare_staffing(incident, incident.crews[unit], sent)


def _show(incident: Incident, unit: str, shown: Duty) -> None:
    """For a unit that has no crew on the board yet."""
    incident.whereabouts.append(Whereabouts(max(incident.now, 0), unit, shown, False, Place()))


def _take_stranger(incident: Incident, unit: str, status: str) -> None:
    """With no size, no count could be held against it. So it is only listed, until it has one."""
    unsized = incident.dispatch.unsized
    if status != "clear" and unit not in unsized:
        unsized.append(unit)
        _show(incident, unit, Duty.DISPATCHED)
    elif status == "clear" and unit in unsized:
        unsized.remove(unit)
        _show(incident, unit, Duty.RELEASED)


def _move(incident: Incident, crew: Crew, status: str) -> None:
    if status == "dispatched":
        DUTY.fire(crew, Do.DISPATCH, incident)
    elif status == "on_scene" and not crew.merged_into:
        duty.arrive(incident, crew)
    elif status == "clear" and crew.state is Duty.DISPATCHED:
        duty.cancel(incident, crew)
    elif status == "clear" and crew.on_scene:
        _release(incident, crew)


def _why_it_stays(incident: Incident, crew: Crew) -> str | None:
    """Any open search keeps every crew, as a caller may have been put down to the wrong one, or to none."""
    if crew.may_be_inside:
        return "it is shown inside"
    if incident.active_searches:
        return "someone is being searched for"
    if crew.counted < incident.stale:  # or the PAR after a collapse would be complete without it
        return "it has given no PAR since the emergency"
    is_asked_about = any(question.traffic.reading.unit == crew.id for question in incident.questions)
    spoke_as_a_stranger = bool(unlisted.questions_about(incident, spoken_name(crew.id)))  # perhaps from inside
    has_an_alarm = any(alert.unit == crew.id and alert.sounding for alert in incident.alerts.current())
    has_miscounted = crew.count not in (None, crew.unit.crew)
    if crew.in_doubt or has_miscounted or has_an_alarm or is_asked_about or spoke_as_a_stranger:
        return "it is not accounted for"
    return None


def _release(incident: Incident, crew: Crew) -> None:
    if why := _why_it_stays(incident, crew):
        incident.alert(bad_news.NOT_APPLIED, crew.id, f"is clear by dispatch, but {why}")
    else:
        staffing.set_duty(incident, crew, SetDuty(unit=crew.id, duty="released"))


def _compare_staffing(incident: Incident, crew: Crew, sent: Sent) -> None:
    """A page never changes a crew's size: if it were wrong, a short count would pass for a full one."""
    has_been_told = incident.alerts.standing(bad_news.NOT_APPLIED.kind, crew.id)
    if sent.staffing not in (None, crew.unit.crew) and sent.status != "clear" and not has_been_told:
        incident.alert(bad_news.NOT_APPLIED, crew.id, f"has {sent.staffing} by dispatch, and {crew.unit.crew} here")


def _size(incident: Incident, action: SetCrew, by: str) -> None:
    crew = staffing.enrol_unit(incident, action.unit, (), action.crew, action.members)
    incident.dispatch.unsized.remove(action.unit)
    DUTY.fire(crew, Do.DISPATCH, incident)
    crew.last_shown = next(row for row in reversed(incident.whereabouts) if row.unit == action.unit)
    was_heard = bool(unlisted.questions_about(incident, spoken_name(action.unit)))
    if was_heard or incident.dispatch.statuses[action.unit] == "on_scene":
        duty.arrive(incident, crew)
    if incident.seen is not None:  # only a person may let what was heard of it count
        unlisted.adopt_if_heard(incident, crew, by)


def act_on_unsized(incident: Incident, action: Action, by: str) -> bool:
    """Whether the action was about a unit that has yet to be sized, and so has been dealt with here."""
    if not isinstance(action, SetCrew | SetDuty) or not incident.is_open:
        return False
    unit = UnitIndex(Unit(id_, (), 0) for id_ in incident.unsized).find(action.unit)
    if not unit:
        return False
    if isinstance(action, SetCrew):
        _size(incident, action.model_copy(update={"unit": unit.id}), by)
    elif action.duty == "released":
        _take_stranger(incident, unit.id, "clear")
    else:
        raise Refused(f"first say how many are on {spoken_name(unit.id)}")
    return True
