"""What is shown of several incidents together."""

from collections.abc import Mapping

from parvoice._incident import bad_news
from parvoice._live.incidents.directory import Incidents, units_on
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._views.summary import Json, alert_json, seconds, summary

_SHARED = ("now", "seq", "name", "policy", "ended_s", "sound", "clock", "par", "prompt")
_SHARED_ALARMS = ("maydays", "searches", "evacuation", "alerts", "offers", "troubled")


def entry(log: LiveIncident, board: Json, hands_free: bool) -> Json:
    """One incident's line of the overview. Its times are on its own clock."""
    return {key: board[key] for key in (*_SHARED, *_SHARED_ALARMS) if key in board} | {
        "incident": log.number,
        "title": log.title,
        "open": log.incident.is_open,
        "general": log.is_general,
        "talkgroups": log.incident.talkgroups,
        "hands_free": hands_free,
        "on_scene": sum(crew.on_scene for crew in log.incident.crews.values()) if log.incident.is_open else 0,
    }


def homes(incidents: Incidents) -> Mapping[str, int]:
    """The number of the incident that each unit is on."""
    return {unit.id: log.number for log in incidents for unit in units_on(log.incident)}


def _unclaimed_alarms(general: LiveIncident, log: LiveIncident) -> list[Json]:
    """Those that stand, and those that were raised while this incident ran. They are timed by its clock."""
    if general is log or general.incident.ended_s is None:
        return []
    ahead_s = log.clock.monotonic_of(0) - general.clock.monotonic_of(0)  # of the general board's clock
    since_s = max(ahead_s, general.incident.ended_s)
    return [
        alert_json(alert) | {"at_s": seconds(alert.at_s - ahead_s), "incident": general.number}
        for alert in general.incident.alerts.by_id.values()
        if alert.news is not bad_news.FAULT and (alert.at_s >= since_s or not alert.over)
    ]


def live_summary(incidents: Incidents, log: LiveIncident) -> Json:
    """An alarm that belongs to no incident may be anyone's, so a program that watches only one must still see it."""
    found = summary(log.incident)
    return found | {"alerts": found["alerts"] + _unclaimed_alarms(incidents.general, log)}
