"""Which incident an action is for, and whether the others leave room for it.

With several open, nothing is guessed: the action names its incident, or something that only one of them has.
"""

from collections.abc import Iterator

from parvoice._audio.channels import ChannelFilter
from parvoice._incident import bad_news, understanding
from parvoice._incident.by_hand import reviews
from parvoice._incident.state.incident import Asks, Incident, Refused
from parvoice._incident.stored import actions
from parvoice._incident.stored.actions import Action
from parvoice._live.incidents.directory import Incidents, units_on
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._log.database import NoSuchIncident

_CALLS_FOR_HELP = (actions.DeclareMayday, actions.ReportMissing)  # never refused for being on the wrong board
_AMENDS = (actions.Undo, actions.CorrectWords)  # these also reach an incident that is only stored


def _holds(log: LiveIncident, action: Action) -> bool:
    """Whether this board has the event, alert, search or unsized unit that the action names."""
    incident = log.incident
    match action:
        case actions.Undo() | actions.CorrectWords():
            return log.incident_log.find(action.target) is not None
        case actions.SetCrew():
            return incident.is_open and action.unit in incident.unsized
        case actions.Review():
            return reviews.question_about(incident, action.target) is not None
        case actions.ChangeMayday():
            return any(action.mayday in mayday.search.events for mayday in incident.active_maydays)
        case actions.Acknowledge(alert=id_) | actions.FalseAlarm(alert=str(id_)):
            return id_ in incident.alerts.by_id
        case actions.Found() | actions.TickStep() | actions.FalseAlarm() | actions.Join() | actions.SetStage():
            seq = (action.search or "").partition("/")[0]
            return any(seq in map(str, search.events) for search in incident.active_searches)
    return False


def _holder(incidents: Incidents, action: Action) -> LiveIncident | None:
    """Only alerts can share a name. An event that was carried over is now the newer board's."""
    holders = [log for log in incidents if _holds(log, action)]
    if isinstance(action, actions.Acknowledge | actions.FalseAlarm) and action.alert and len(holders) > 1:
        is_one_fault = holders[0].incident.alerts.by_id[action.alert].news is bad_news.FAULT
        if not is_one_fault:
            raise Refused("several incidents have such an alert; say which, with `incident`")
    return holders[-1] if holders else None


def _home(incidents: Incidents, action: Action) -> LiveIncident | None:
    unit = getattr(action, "unit", None)
    homes = incidents.homes_of(unit) if unit else []
    return homes[0] if len(homes) == 1 else None


def _inferred(incidents: Incidents, action: Action) -> LiveIncident:
    if found := _holder(incidents, action) or _home(incidents, action):
        return found
    if len(incidents.open) < 2:
        return incidents.current
    is_off = isinstance(action, actions.Switch) and not action.on
    if is_off or isinstance(action, (*_CALLS_FOR_HELP, *_AMENDS, actions.SetCrew)):
        return incidents.general
    raise Refused("several incidents are open; say which, with `incident`")


def _is_only_for_the_record(holder: LiveIncident, action: actions.Undo | actions.CorrectWords) -> bool:
    """A correction of words, or the undoing of one, changes no board. So it may be made from any screen."""
    target = holder.incident_log.find(action.target)
    return any(isinstance(each, actions.CorrectWords) for each in (action, target and target.body))


def _named(incidents: Incidents, action: Action, number: int) -> LiveIncident:
    log = incidents.numbered(number)
    if isinstance(action, _CALLS_FOR_HELP):
        if log and log in incidents.homes_of(action.unit or ""):
            return log
        return _home(incidents, action) or log or _inferred(incidents, action)
    if not 0 < number <= incidents.general.incident_log.write_buffer.latest_incident:
        raise NoSuchIncident(number)
    if isinstance(action, _AMENDS) and not (log and _holds(log, action)):
        holder = _holder(incidents, action)
        if holder and not _is_only_for_the_record(holder, action):
            raise Refused(f"that is part of {holder.title}")
        return holder or log or incidents.general
    if not log:
        raise Refused(f"incident {number} is over")
    if isinstance(action, actions.SetCrew) and not log.incident.is_open and not incidents.general.incident.is_open:
        return incidents.general  # it is for later incidents, which take their crews from there
    return log


def with_the_unit_typed(incidents: Incidents, action: Action) -> Action:
    """A mayday goes to its unit's own incident, even if only its words name the unit."""
    if not isinstance(action, actions.DeclareMayday) or action.unit or not action.text or len(incidents) == 1:
        return action
    unit = understanding.unit_called_by_name(action, incidents.roster())
    return action.model_copy(update={"unit": unit}) if unit and incidents.homes_of(unit) else action


def addressee(incidents: Incidents, action: Action, number: int | None) -> LiveIncident:
    """Raises Refused or NoSuchIncident."""
    if number is None:
        return incidents.general if len(incidents) == 1 else _inferred(incidents, action)
    return _named(incidents, action, number)


def _units_brought(incident: Incident, action: Action) -> Iterator[str | None]:
    """Every name by which the action could put a unit on this board, or account for one."""
    if isinstance(action, actions.Review):
        question = reviews.question_about(incident, action.target)
        if not question or action.type == "dismiss" or question.asks in (Asks.HAZARD, Asks.CONCERN):
            return
        reading = question.traffic.reading
        yield from [action.unit] if action.unit else [reading.unit, reading.call_sign, *reading.units]
    elif isinstance(action, actions.SetDuty) and action.duty == "released":
        return  # it brings nobody: it may cancel a unit that was dispatched here, and is at work elsewhere
    elif not isinstance(action, (*_CALLS_FOR_HELP, actions.SetCrew)):
        yield from (getattr(action, field, None) for field in ("unit", "into", "holder", "call_sign"))
        yield from getattr(action, "names", ())


def check_undo(incidents: Incidents, log: LiveIncident, after: Incident) -> None:
    """Undoing a release or an end takes back units and talkgroups, which another incident may have by now."""
    if all(other is log for other in incidents.open):
        return
    incidents.check_units_are_free((unit.id for unit in units_on(after)), log)
    if after.is_open:
        incidents.check_channels_are_free(ChannelFilter.parse(after.talkgroups).wanted, log)


def moved_on_unaccounted(incidents: Incidents, log: LiveIncident, action: Action) -> str | None:
    """The unit that the action accounts for, if this incident's PAR waits for it and it has gone to another."""
    if not isinstance(action, actions.Confirm | actions.TickMembers) or not log.incident.answer(action.unit):
        return None
    homes = incidents.homes_of(action.unit)
    return action.unit if homes and log not in homes else None


def check_room(incidents: Incidents, log: LiveIncident, action: Action) -> None:
    """Raises Refused if the action would put a unit on two incidents."""
    shares_the_station = log.incident.is_open and any(other is not log for other in incidents.open)
    if shares_the_station and not moved_on_unaccounted(incidents, log, action):
        incidents.check_units_are_free(filter(None, _units_brought(log.incident, action)), log)


def same_fault_elsewhere(
    incidents: Incidents, log: LiveIncident, action: Action
) -> Iterator[tuple[LiveIncident, Action]]:
    """A fault of the station is on every board, and a person who has seen it once has seen it."""
    seen = log.incident.alerts.by_id.get(action.alert) if isinstance(action, actions.Acknowledge) else None
    if not seen or seen.news is not bad_news.FAULT or seen.cause_gone:
        return
    for other in incidents:
        for alert in list(other.incident.faults.values()):
            if alert.sounding and alert.detail == seen.detail:
                yield other, actions.Acknowledge(alert=alert.id)
