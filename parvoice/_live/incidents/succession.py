"""When the general board gives way to a standby by itself."""

from parvoice._incident.stored.actions import Acknowledge
from parvoice._live.incidents.live_incident import LiveIncident

STANDBY_EVENTS = 500  # a standby rolls over at its first lull after this many, and in any case after twice as many
_LULL_S = 30


def is_due(general: LiveIncident) -> bool:
    """An incident that is long over takes nothing more, and a standby is kept short so that each call stays cheap."""
    if not general.incident.opened.standby:
        return general.is_long_over
    events = general.incident_log.events
    is_a_lull = general.clock.now() - events[-1].logged_s >= _LULL_S and not general.incident.active_searches
    return len(events) >= STANDBY_EVENTS * (1 if is_a_lull else 2)


def last_incident(general: LiveIncident) -> int | None:
    """The number of the ended incident that its successor follows, however many standbys have come between."""
    opened = general.incident.opened
    return opened.follows if opened.standby else general.number


def seen_faults(log: LiveIncident) -> dict[str, str]:
    """Those that stand and that a person has acknowledged, as `note_faults` takes them."""
    seen = {part: alert for part, alert in log.incident.faults.items() if alert.acknowledged}
    return {part: alert.detail.removeprefix(f"{part}: ") for part, alert in seen.items()}


def keep_seen(standby: LiveIncident, faults: dict[str, str]) -> None:
    """Nothing has changed for a person, so a fault that they have seen must not sound again."""
    standby.note_faults(faults)
    for alert in list(standby.incident.faults.values()):
        standby.record(Acknowledge(alert=alert.id))
