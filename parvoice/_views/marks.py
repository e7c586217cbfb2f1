"""The moments that a replay's slider marks: each PAR, mayday and alarm."""

from collections.abc import Sequence

from parvoice._incident import bad_news
from parvoice._incident.bad_news import AlertSound
from parvoice._incident.state.incident import Incident
from parvoice._incident.stored.events import Event
from parvoice._views.describe import alert_text
from parvoice._views.summary import Json
from parvoice._views.wording import Wording


def marks(incident: Incident, events: Sequence[Event], wording: Wording) -> list[Json]:
    """In order. Each stands where the board first showed it, which is some seconds after its words began."""
    logged_s = {event.at_s: event.logged_s for event in events}

    def mark(at_s: float, kind: str, text: str) -> Json:
        return {"at_s": max(logged_s.get(at_s, at_s), 0), "kind": kind, "text": text}

    found = []
    for number, par in enumerate(incident.pars, 1):
        name = f"{par.post} PAR" if par.post else f"PAR {number}"
        found.append(mark(par.opened_s, "par", f"{name}: {par.state}"))
    for alert in incident.alerts.by_id.values():
        if alert.news.sound not in (AlertSound.NONE, AlertSound.QUESTION):
            kind = "mayday" if alert.news is bad_news.MAYDAY else "alarm"
            found.append(mark(alert.at_s, kind, alert_text(incident, alert, wording)))
    return sorted(found, key=lambda each: each["at_s"])
