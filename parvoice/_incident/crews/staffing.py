"""Who is on each crew, and what each is doing."""

from dataclasses import replace

from parvoice import _limits
from parvoice._grammar.text.callsigns import keys_of
from parvoice._grammar.text.naming import make_unit
from parvoice._incident import bad_news, duty
from parvoice._incident.bad_news import AlertKind
from parvoice._incident.crews import zone
from parvoice._incident.par import par_cycle
from parvoice._incident.rules import guards
from parvoice._incident.rules.machines import DUTY, Do
from parvoice._incident.state import post_names, posts
from parvoice._incident.state.crew import Crew, HeldTag
from parvoice._incident.state.facts import Facts, Place
from parvoice._incident.state.incident import Asks, Incident, Refused
from parvoice._incident.state.states import Duty
from parvoice._incident.stored.actions import AddUnit, Assign, Merge, SetCrew, SetDuty, SetLevel, SetRole, Split
from parvoice._unit import Unit

_MOVE_TO = {Duty.ON_SCENE: Do.FREE, Duty.STAGING: Do.STAGE, Duty.REHAB: Do.REST}


def _unit(
    written: str, names: tuple[str, ...], crew: int, members: tuple[str, ...], radios: tuple[str, ...] = ()
) -> Unit:
    try:
        return make_unit(written, names, crew, members, radios)
    except ValueError as error:
        raise Refused(str(error)) from error


def check_members(crew: Crew, members: tuple[str, ...]) -> None:
    for name in members:
        if name not in crew.unit.members:
            raise Refused(f"{name} is not on {crew.id}")


def _check_new(incident: Incident, unit: Unit) -> None:
    if len(incident.crews) >= _limits.UNITS:
        raise Refused(f"the board has its limit of {_limits.UNITS} units")
    keys = keys_of(unit)
    for other in incident.roster:
        if other.id == unit.id or keys & keys_of(other):
            raise Refused(f"{other.id} already has that call sign")


def _check_may_change(incident: Incident, crew: Crew) -> None:
    """Otherwise a crew could be shrunk round the person who is missing."""
    if guards.is_missing_someone(incident, crew):
        raise Refused(f"{crew.id} has someone missing or in a mayday")
    if incident.recorded_in_format_1:  # it took effect then, and the traffic that follows depends on it
        return
    if refusal := guards.objection((guards.crew_news_seen,), incident, crew):
        raise Refused(refusal)


def enrol_unit(incident: Incident, written: str, names: tuple[str, ...], size: int, members: tuple[str, ...]) -> Crew:
    """It is then known here, and has not come."""
    unit = _unit(written, names, size, members)
    _check_new(incident, unit)
    crew = incident.crews[unit.id] = Crew(unit)
    incident.enrol(unit)
    return crew


def add_unit(incident: Incident, action: AddUnit) -> Crew:
    crew = enrol_unit(incident, action.unit, action.names, action.crew, action.members)
    duty.arrive(incident, crew)
    return crew


def _change(incident: Incident, crew: Crew, unit: Unit) -> None:
    """A crew with other people has not been accounted for."""
    crew.unit, crew.count, crew.at_rig = unit, None, 0
    crew.changed = crew.changed.latest(incident.moment)
    incident.enrol(unit)
    if incident.answer(unit.id):
        par_cycle.include(incident, crew)


def set_crew(incident: Incident, crew: Crew, action: SetCrew) -> None:
    _check_may_change(incident, crew)
    unit = replace(_unit(crew.id, crew.unit.names, action.crew, action.members, crew.unit.radios), id=crew.id)
    if len(crew.tags) > unit.crew or any(tag.member and tag.member not in unit.members for tag in crew.tags):
        raise Refused(f"someone who would leave {unit.id} is still tagged in")
    _change(incident, crew, unit)
    if not incident.is_open:
        incident.shift_changes.append(unit)


def _divide_tags(crew: Crew, leavers: tuple[str, ...], staying: int) -> tuple[list[HeldTag], list[HeldTag]]:
    """The tags that stay, and those that go. Unnamed ones go only if more are held than people stay."""
    stay = [tag for tag in crew.tags if tag.member not in leavers]
    go = [tag for tag in crew.tags if tag.member in leavers]
    for tag in [tag for tag in stay if tag.member is None][: max(0, len(stay) - staying)]:
        stay.remove(tag)
        go.append(tag)
    return stay, go


def split(incident: Incident, crew: Crew, action: Split) -> None:
    _check_may_change(incident, crew)
    check_members(crew, action.members)
    old, leaving = crew.unit, action.count or len(action.members)
    if not 0 < leaving < old.crew:
        raise Refused(f"say how many of {old.id}'s {old.crew} go to the new crew, and leave at least one")
    staying = tuple(name for name in old.members if name not in action.members)
    if len(staying) > old.crew - leaving:
        raise Refused(f"name the members of {old.id} who go to the new crew")
    unit = _revived(incident, _unit(action.call_sign, (action.call_sign,), leaving, action.members))
    new = incident.crews[unit.id] = Crew(unit, changed=incident.moment, said_inside=crew.said_inside)
    new.split_from = crew.id
    new.in_doubt = crew.in_doubt  # nobody knows which part the bad news was about
    new.went_inside = crew.went_inside
    new.facts = Facts(crew.facts.place, crew.facts.level_s, crew.facts.side_s)
    crew.tags, new.tags = _divide_tags(crew, action.members, old.crew - leaving)
    incident.enrol(unit)
    duty.arrive(incident, new)
    par_cycle.follow(incident, crew, new)
    new.staffing = None
    _change(incident, crew, replace(old, crew=old.crew - leaving, members=staying))
    for part in (crew, new):
        zone.tags_changed(incident, part)
        duty.expect_own_par(incident, part, "split")


def _revived(incident: Incident, unit: Unit) -> Unit:
    """A call sign that a merge has freed can be used again."""
    for crew in incident.crews.values():
        if crew.merged_into and keys_of(crew.unit) & keys_of(unit):
            return replace(crew.unit, crew=unit.crew, members=unit.members)
    _check_new(incident, unit)
    return unit


def merge(incident: Incident, crew: Crew, action: Merge) -> None:
    into = incident.crew(action.into)
    if into is crew or not into.on_scene or not crew.on_scene:
        raise Refused("merge two different units that are both on scene")
    _check_may_change(incident, into)
    _check_may_change(incident, crew)
    if incident.searches_for(crew.id):
        raise Refused(guards.nobody_sought.refusal.format(unit=crew.id))
    kept, joining = into.unit, crew.unit
    members = kept.members + tuple(f"{n} ({joining.id})" if n in kept.members else n for n in joining.members)
    merged = _unit(kept.id, kept.names, kept.crew + joining.crew, members, kept.radios + joining.radios)
    _change(incident, into, replace(merged, id=kept.id))
    if crew.may_be_inside:
        into.goes_inside(crew.went_inside)
    into.tags, crew.tags = into.tags + crew.tags, []
    into.said_inside, crew.said_inside = into.said_inside or crew.said_inside, False
    into.in_doubt = into.in_doubt or crew.in_doubt
    crew.merged_into = kept.id
    for part in (crew, into):
        zone.tags_changed(incident, part)
    duty.move(incident, crew, Do.RELEASE)
    par_cycle.follow(incident, crew, into)
    if incident.par:  # its people are asked for under the other name
        incident.par.answers.pop(joining.id, None)
    incident.alerts.settle(joining.id, AlertKind.NO_REPLY)


def _release(incident: Incident, crew: Crew) -> None:
    """It stays in an open PAR: leaving accounts for nobody."""
    duty.cancel(incident, crew)
    if refusal := DUTY.objection(crew, Do.RELEASE, incident):
        raise Refused(refusal.format(unit=crew.id))
    duty.move(incident, crew, Do.RELEASE)
    crew.said_inside = False
    incident.questions = [
        q for q in incident.questions if not (q.asks is Asks.RELEASE and q.traffic.reading.unit == crew.id)
    ]
    zone.check_rescue_team(incident)


def set_duty(incident: Incident, crew: Crew, action: SetDuty) -> None:
    if refusal := guards.objection((guards.no_tags_held,), incident, crew):
        raise Refused(refusal.format(unit=crew.id))
    wanted = Duty(action.duty)
    if wanted is Duty.RELEASED:
        _release(incident, crew)
        return
    if refusal := guards.objection((guards.place_seen,), incident, crew):
        raise Refused(refusal)
    duty.arrive(incident, crew)
    was_working = crew.state is Duty.ASSIGNED or crew.has_left_zone
    if duty.move(incident, crew, _MOVE_TO[wanted]) and wanted is Duty.REHAB and was_working:
        duty.expect_own_par(incident, crew, "was relieved")
    crew.said_inside = False
    crew.facts = Facts(air=crew.facts.air, air_s=crew.facts.air_s)
    crew.ordered_task = crew.post = None
    crew.supervises = False


def _clear(incident: Incident, crew: Crew, parts: tuple[str, ...]) -> None:
    """Forgetting where a crew is does not take it out of the building."""
    if "task" in parts:
        crew.facts.task = crew.facts.task_s = crew.ordered_task = None
    if "place" in parts:
        crew.facts.set_place(incident.now, Place())
    if "post" in parts:
        crew.post = None
    if "post" in parts or "supervises" in parts:
        crew.supervises = False


def _with_what_its_post_implies(crew: Crew, post: str, action: Assign) -> Assign:
    """A post's name gives its place or task, however the order came. What the order itself says comes first.

    A crew that is put in charge of the post where it is already working has not moved.
    """
    if action.supervises and crew.was_given(post) and not crew.supervises:
        return action
    implied = post_names.implied_by(post)
    if action.floor is not None or action.area:
        implied = {name: value for name, value in implied.items() if name not in ("floor", "area")}
    return action.model_copy(update={name: value for name, value in implied.items() if getattr(action, name) is None})


def assign(incident: Incident, crew: Crew, action: Assign) -> None:
    duty.arrive(incident, crew)
    _clear(incident, crew, action.clears)
    post = action.post and posts.name_of(incident, action.post)
    is_interior = False
    if post and not incident.recorded_before_format_3:
        action, is_interior = _with_what_its_post_implies(crew, post, action), post_names.is_interior(post)
    place = Place(action.floor, action.area, action.side)
    if place and crew.facts.place and place != crew.facts.place:
        duty.expect_own_par(incident, crew, "was moved")
    duty.move(incident, crew, Do.ASSIGN)
    if is_interior or duty.is_inside_work(place, action.task):
        duty.note_inside(incident, crew)
    crew.facts.learn(incident.now, task=action.task)
    crew.ordered_task = action.task or crew.ordered_task
    if post or place:
        crew.supervises = action.supervises or (crew.supervises and post == crew.post)
        crew.post = post
    if place:
        crew.facts.set_place(incident.now, place)
    if (
        incident.par and incident.par.post and not incident.answer(crew.id)
    ):  # it may have been sent to the division whose PAR is running
        par_cycle.include(incident, crew)
    if action.supervises and post:
        for other in incident.crews.values():
            if other is not crew and other.post == post:
                other.supervises = False


def set_role(incident: Incident, action: SetRole) -> None:
    if action.holder is None:
        incident.roles.pop(action.role, None)
    else:
        incident.roles[action.role] = action.holder
        if action.holder in incident.crews:
            duty.arrive(incident, incident.crews[action.holder])
        if action.role == "command":
            incident.benchmarks.setdefault("command_established", incident.now)
    zone.check_rescue_team(incident)
    _check_officer(incident)


def set_level(incident: Incident, action: SetLevel) -> None:
    incident.level = action.level or incident.level
    incident.incident_type = action.incident_type or incident.incident_type
    _check_officer(incident)


def _wants_an_officer(incident: Incident) -> bool:
    at_level_two = (incident.level or 1) >= 2
    return incident.policy.officer_at_level_two and at_level_two and "accountability" not in incident.roles


def _check_officer(incident: Incident) -> None:
    if not _wants_an_officer(incident):
        incident.alerts.settle(None, AlertKind.NO_ACCOUNTABILITY_OFFICER)
    elif incident.alert_once(bad_news.NO_ACCOUNTABILITY_OFFICER):
        incident.later(incident.policy.par_limit_minutes * 60, _note_if_still_none)


def _note_if_still_none(incident: Incident) -> None:
    if _wants_an_officer(incident):
        incident.depart("officer_at_level_two", None, "No accountability officer was named at level II.")
