"""Who is on scene, who is on each crew, and what each is doing."""

from dataclasses import replace

from parvoice import _limits
from parvoice._grammar.callsigns import keys_of
from parvoice._grammar.naming import make_unit
from parvoice._incident import zone
from parvoice._incident.actions import AddUnit, Assign, Merge, SetCrew, SetDuty, SetRole, Split
from parvoice._incident.crew import Crew
from parvoice._incident.incident import Incident, Refused
from parvoice._roster import Unit


def arrive(incident: Incident, crew: Crew) -> None:
    if crew.move("arrive", incident.now):
        crew.merged_into, crew.staffing = None, crew.staffing or crew.unit.crew
        incident.crews[crew.unit.id] = incident.crews.pop(crew.unit.id)
        if incident.par:
            incident.par.include(crew.unit)


def expect_own_par(incident: Incident, crew: Crew, why: str) -> None:
    since, unit = incident.now, crew.unit.id

    def check() -> None:
        if crew.on_scene and crew.counted_s < since and incident.alert_once("own_par", unit, why):
            incident.depart("own_par_on_change", unit, f"Gave no PAR after it {why}.")

    if incident.policy.own_par_on_change:
        incident.later(incident.policy.reply_seconds, check)


def _unit(
    written: str, names: tuple[str, ...], crew: int, members: tuple[str, ...], radios: tuple[str, ...] = ()
) -> Unit:
    try:
        return make_unit(written, names, crew, members, radios)
    except ValueError as error:
        raise Refused(str(error)) from error


def _check_new(incident: Incident, unit: Unit) -> None:
    if len(incident.crews) >= _limits.UNITS:
        raise Refused(f"the board has its limit of {_limits.UNITS} units")
    keys = keys_of(unit)
    for other in incident.roster:
        if other.id == unit.id or keys & keys_of(other):
            raise Refused(f"{other.id} already has that call sign")


def add_unit(incident: Incident, action: AddUnit) -> None:
    unit = _unit(action.unit, action.names, action.crew, action.members)
    _check_new(incident, unit)
    incident.crews[unit.id] = Crew(unit)
    incident.enrol(unit)
    arrive(incident, incident.crews[unit.id])


def _change(incident: Incident, crew: Crew, unit: Unit) -> None:
    """A crew with other people has not been accounted for."""
    crew.unit, crew.changed_s, crew.count = unit, incident.now, None
    incident.enrol(unit)
    if incident.par and unit.id in incident.par.answers:
        incident.par.include(unit)


def _check_free(incident: Incident, crew: Crew) -> None:
    if any(search.unit == crew.unit.id for search in incident.active_searches):
        raise Refused(f"{crew.unit.id} has someone missing or in a mayday")


def set_crew(incident: Incident, crew: Crew, action: SetCrew) -> None:
    _check_free(incident, crew)
    unit = replace(_unit(crew.unit.id, crew.unit.names, action.crew, action.members, crew.unit.radios), id=crew.unit.id)
    if len(crew.tags) > unit.crew or any(tag.member and tag.member not in unit.members for tag in crew.tags):
        raise Refused(f"someone who would leave {unit.id} is still tagged in")
    _change(incident, crew, unit)
    incident.shift_changes += [unit] * (incident.ended_s is not None)


def split(incident: Incident, crew: Crew, action: Split) -> None:
    _check_free(incident, crew)
    zone.check_members(crew, action.members)
    old, leaving = crew.unit, action.count or len(action.members)
    if not 0 < leaving < old.crew:
        raise Refused(f"say how many of {old.id}'s {old.crew} go to the new crew, and leave at least one")
    staying = tuple(name for name in old.members if name not in action.members)
    if len(staying) > old.crew - leaving:
        raise Refused(f"name the members of {old.id} who go to the new crew")
    unit = _unit(action.call_sign, (action.call_sign,), leaving, action.members)
    unit = _revived(incident, unit)
    going = [tag for tag in crew.tags if tag.member in action.members]
    unnamed = [tag for tag in crew.tags if tag.member is None]
    going += unnamed[: max(0, len(crew.tags) - len(going) - (old.crew - leaving))]
    new = incident.crews[unit.id] = Crew(
        unit, side=crew.side, floor=crew.floor, area=crew.area, tags=going, changed_s=incident.now
    )
    crew.tags = [tag for tag in crew.tags if not any(tag is other for other in going)]
    incident.enrol(unit)
    arrive(incident, new)
    new.staffing = None
    _change(incident, crew, replace(old, crew=old.crew - leaving, members=staying))
    for part in (crew, new):
        zone.tags_changed(incident, part)
        expect_own_par(incident, part, "split")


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
    _check_free(incident, crew)
    _check_free(incident, into)
    a, b = into.unit, crew.unit
    members = a.members + tuple(f"{name} ({b.id})" if name in a.members else name for name in b.members)
    _change(incident, into, replace(_unit(a.id, a.names, a.crew + b.crew, members, a.radios + b.radios), id=a.id))
    into.tags, crew.tags, crew.merged_into = into.tags + crew.tags, [], a.id
    for part in (crew, into):
        zone.tags_changed(incident, part)
    crew.move("release", incident.now)
    if incident.par:  # its people are now asked for under the other name
        incident.par.answers.pop(b.id, None)
    incident.settle(b.id, "no_reply")


def set_duty(incident: Incident, crew: Crew, action: SetDuty) -> None:
    if crew.tags:
        raise Refused(f"{crew.unit.id} is still tagged in; tag it out first")
    if action.duty == "released":
        _check_free(incident, crew)
        crew.move("release", incident.now)  # it stays in an open PAR: leaving accounts for nobody
        zone.check_rescue_team(incident)
        return
    arrive(incident, crew)
    was_working = crew.state == "assigned" or crew.has_left_zone
    if action.duty == "rehab" and crew.move("rest", incident.now) and was_working:
        expect_own_par(incident, crew, "was relieved")
    crew.move({"on_scene": "free", "staging": "stage", "rehab": "rest"}[action.duty], incident.now)
    if action.duty != "on_scene":
        crew.task = crew.post = crew.floor = crew.area = crew.side = None
        crew.supervises = False


def assign(incident: Incident, crew: Crew, action: Assign) -> None:
    arrive(incident, crew)
    place = (action.side, action.floor, action.area)
    if crew.place and any(part is not None for part in place) and place != (crew.side, crew.floor, crew.area):
        expect_own_par(incident, crew, "was moved")
    crew.move("assign", incident.now)
    crew.task = action.task or crew.task
    if action.post or any(part is not None for part in place):
        crew.supervises = action.supervises or (crew.supervises and action.post == crew.post)
        crew.post = action.post
    if any(part is not None for part in place):
        crew.side, crew.floor, crew.area = place
    if action.supervises and action.post:
        for other in incident.crews.values():
            other.supervises = other is crew or (other.supervises and other.post != action.post)


def set_role(incident: Incident, action: SetRole) -> None:
    if action.holder is None:
        incident.roles.pop(action.role, None)
    else:
        incident.roles[action.role] = action.holder
        if action.holder in incident.crews:
            arrive(incident, incident.crews[action.holder])
        if action.role == "command":
            incident.benchmarks.setdefault("command_established", incident.now)
    zone.check_rescue_team(incident)
