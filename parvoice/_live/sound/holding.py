"""When hands-free keeps off the air."""

from parvoice._incident.bad_news import AlertSound, HandsFree, Tells
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.par import Par
from parvoice._incident.state.states import ParState

# Of clear channel, before it says that the PAR is on hold. An emergency that is this quiet does not have the air.
_AFTER_AN_ALARM_S, _AFTER_AN_EMERGENCY_S = 8, 30


def _has_gone_ahead(par: Par | None, alert: Alert) -> bool:
    """Whether the PAR was opened or resumed by someone who knew of this."""
    if not par:
        return False
    return any(alert.latest.at_s <= go.at_s and alert.latest.seq <= go.seq for go in (par.opened, par.resumed))


def holding(incident: Incident, par: Par | None) -> list[Alert]:
    """The bad news that has the air, as far as this PAR goes."""
    found = []
    for alert in incident.alerts.current():
        if alert.news.hands_free is HandsFree.SUSPENDS:
            lasts = not alert.cause_gone
        else:
            lasts = alert.news.hands_free is HandsFree.WAITS and alert.sounding
        if lasts and not _has_gone_ahead(par, alert):
            found.append(alert)
    return found


def _is_suspended(incident: Incident) -> bool:
    return incident.last_par is not None and incident.last_par.state is ParState.SUSPENDED


def must_hold(incident: Incident, *, may_tell_command: bool = False) -> bool:
    """Whether to keep off the air. News that Command has to be told does not stop the telling."""
    held_by = holding(incident, incident.last_par)
    if may_tell_command:
        held_by = [alert for alert in held_by if alert.news.tells_command is Tells.NEVER]
    return _is_suspended(incident) or bool(held_by)


def reasons_to_hold(incident: Incident) -> set[object]:
    """Any that is new since a keying began cuts that keying off."""
    news: set[object] = {(alert.id, alert.latest) for alert in holding(incident, incident.last_par)}
    return news | {ParState.SUSPENDED} if _is_suspended(incident) else news


def may_say_that_it_holds(incident: Incident, quiet_s: float) -> bool:
    """A mayday, or a call for emergency traffic, has the air however quiet it is."""
    held_by = holding(incident, incident.last_par)
    if incident.active_maydays or any(alert.news.hands_free is HandsFree.SUSPENDS for alert in held_by):
        return False
    is_an_emergency = any(alert.news.sound is AlertSound.EMERGENCY for alert in held_by)
    return quiet_s >= (_AFTER_AN_EMERGENCY_S if is_an_emergency else _AFTER_AN_ALARM_S)
