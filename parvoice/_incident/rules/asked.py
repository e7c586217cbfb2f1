"""Whom a PAR asks. A unit is left out only on positive knowledge, and is then never shown as accounted for."""

from parvoice._grammar.text.words import spoken_words
from parvoice._incident.moment import NEVER
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.par import Par
from parvoice._incident.state.states import Duty

# Words of a call sign. Stored incidents replay by these, so a department's grammar cannot add to them.
_CHIEFS = frozenset("assistant battalion bc car chief deputy district safety".split())
_AMBULANCES = frozenset("aid als ambulance bls ems med medic".split())
_SUPPORT = frozenset("air canteen cascade investigator light marshal police rehab tanker tender utility".split())
_CHIEF_AND_AIDE = 2


def is_left_out(incident: Incident, par: Par, crew: Crew) -> bool:
    if par.post or incident.recorded_before_format_3 or _may_be_at_risk(incident, crew):
        return False
    if holds_it(incident, par, crew):
        return rides_without_a_company(crew) or crew.state is not Duty.ASSIGNED  # its company may be at work
    if incident.policy.asks == "everyone":
        return False
    if _is_command_staff(incident, crew):
        return True
    return _is_standing_by(incident, crew) and not _follows_an_emergency(incident)


def holds_it(incident: Incident, par: Par, crew: Crew) -> bool:
    return crew.id in (par.opened_by, incident.roles.get("command"))


def rides_without_a_company(crew: Crew) -> bool:
    return crew.unit.crew == 1 or is_a_chief(crew)


def is_a_chief(crew: Crew) -> bool:
    return crew.unit.crew <= _CHIEF_AND_AIDE and _is_called(crew, _CHIEFS)


def stays_out(crew: Crew) -> bool:
    """Whether it is of a kind that goes in only when it is plainly sent in."""
    return rides_without_a_company(crew) or _is_ambulance_or_support(crew)


def is_known_to_be_outside(incident: Incident, crew: Crew) -> bool:
    """After an emergency, a side or the rescue team's post shows nothing: walls fall outward, and the team goes in."""
    if _may_be_at_risk(incident, crew):
        return False
    if _is_standing_by(incident, crew) or stays_out(crew) or crew.has_left_zone:
        return True
    is_by_the_building = crew.id == incident.roles.get("rescue_team") or bool(crew.facts.place.side)
    return is_by_the_building and not _follows_an_emergency(incident)


def _is_called(crew: Crew, words: frozenset[str]) -> bool:
    return any(words.intersection(spoken_words(name)) for name in crew.unit.names)


def _is_ambulance_or_support(crew: Crew) -> bool:
    return _is_called(crew, _AMBULANCES | _SUPPORT)


def _may_be_at_risk(incident: Incident, crew: Crew) -> bool:
    return crew.may_be_inside or crew.in_doubt or bool(incident.searches_for(crew.id))


def _is_command_staff(incident: Incident, crew: Crew) -> bool:
    """A chief or the accountability officer, who has been given no work at the building."""
    is_staff = _is_called(crew, _CHIEFS) or crew.id == incident.roles.get("accountability")
    return is_staff and crew.unit.crew <= _CHIEF_AND_AIDE and not _has_work(incident, crew)


def _has_work(incident: Incident, crew: Crew) -> bool:
    """A task, or crews to answer for. A side alone says only where it stands."""
    has_crews = crew.post is not None and any(other is not crew for other in incident.crews_at(crew.post))
    return crew.state is Duty.ASSIGNED and (crew.ordered_task is not None or has_crews or not crew.facts.place.side)


def _is_standing_by(incident: Incident, crew: Crew) -> bool:
    """Staged or in rehab; or an ambulance or a support unit that has had no work."""
    if crew.state in (Duty.STAGING, Duty.REHAB):
        return True
    return _is_ambulance_or_support(crew) and not (crew.has_left_zone or _has_work(incident, crew))


def _follows_an_emergency(incident: Incident) -> bool:
    """Whether there has been one since the last PAR of everyone that was seen through."""
    done = (par for par in reversed(incident.pars[:-1]) if not par.post and par.was_seen_through)
    since = next((par.fresh_since for par in done), NEVER)
    return incident.stale > since or any(search.began > since for search in incident.searches)
