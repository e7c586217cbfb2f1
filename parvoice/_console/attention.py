"""Whether the board needs a person, for the pages that are shown in its place."""

from parvoice._incident import bad_news
from parvoice._incident.bad_news import AlertSound
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._live.station import Station
from parvoice._views.summary import Json

_BY_URGENCY = (AlertSound.MAYDAY, AlertSound.EMERGENCY, AlertSound.ALARM, "due", AlertSound.QUESTION)
QUIET: Json = {"incident_open": False, "sound": None, "search_open": False, "fault": False}


def _sounds(log: LiveIncident) -> set[str]:
    """With no incident open, a fault makes no sound here: trying one input after another raises many."""
    incident = log.incident
    sounding = [alert for alert in incident.alerts.current() if alert.sounding]
    sounds = {alert.news.sound.value for alert in sounding if incident.is_open or alert.news is not bad_news.FAULT}
    if incident.is_open and incident.clock.due and not incident.timer.is_put_off(log.clock.now()):
        sounds.add("due")
    return sounds


def attention(station: Station) -> Json:
    """`sound` is the most urgent of those that the board is making."""
    sounds = set().union(*map(_sounds, station.live))
    return {
        "incident_open": any(incident.is_open for incident in station.incidents),
        "sound": next((sound for sound in _BY_URGENCY if sound in sounds), None),
        "search_open": any(incident.active_searches for incident in station.incidents),
        "fault": any(alert.sounding for incident in station.incidents for alert in incident.faults.values()),
    }


def is_real_work(needed: Json) -> bool:
    """A fault alone is not, as a person with no radio must be able to practise."""
    return bool(needed["incident_open"] or needed["sound"] or needed["search_open"])
