"""What is shown of several incidents together."""

from parvoice._grammar.text.identity import UnitIndex
from parvoice._incident import bad_news
from parvoice._incident.state.incident import Asks
from parvoice._live.crews.shifts import Shifts
from parvoice._live.incidents.directory import Incidents, units_on
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._views.summary import Json, alert_json, seconds, summary

_SHARED = ("now", "seq", "name", "number", "policy", "ended_s", "sound", "clock", "timer", "par", "prompt")
_SHARED_ALARMS = ("maydays", "searches", "evacuation", "alerts", "offers", "troubled")


def entry(log: LiveIncident, board: Json, hands_free: bool) -> Json:
    """One incident's line of the overview. Its times are on its own clock."""
    return {key: board[key] for key in (*_SHARED, *_SHARED_ALARMS) if key in board} | {
        "incident": log.number,
        "title": log.title,
        "open": log.incident.is_open,
        "general": log.is_general,
        "hears_nothing": log.hears_nothing,
        "talkgroups": log.incident.talkgroups,
        "hands_free": hands_free,
        "on_scene": sum(crew.on_scene for crew in log.incident.crews.values()) if log.incident.is_open else 0,
    }


def roster(incidents: Incidents, shifts: Shifts) -> list[Json]:
    """The units that an incident can be opened with, and the number of the incident that each is on."""
    known, unstaffed = UnitIndex(shifts.roster), shifts.unstaffed
    homes = {known.id_of(unit): log.number for log in incidents for unit in units_on(log.incident)}
    return [
        {"id": unit.id, "name": unit.names[0], "incident": homes.get(unit.id), "staffed": unit.id not in unstaffed}
        for unit in shifts.roster
    ]


def offers(incidents: Incidents, log: LiveIncident, drawn: list[Json]) -> list[Json]:
    """A unit that is on another incident cannot be added to this one, so its question says where it is instead."""

    def put(offer: Json) -> Json:
        homes = incidents.homes_of(offer["call_sign"] or "") if offer["asks"] == Asks.UNLISTED else []
        if not homes or log in homes:
            return offer
        name, title = offer["call_sign"], homes[0].title
        question = f"{name} was heard here, but is on {title}. To bring it here, release it there first."
        say = f"{name}, you are assigned to {title}. Check your channel."
        return offer | {"question": question, "say": say, "accept": None, "needs": None, "dismiss": "Leave it there"}

    return list(map(put, drawn))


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
