"""The banner of an evacuation. It stands until the order has been seen, and everyone is out and counted."""

from parvoice._incident import bad_news
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.states import ParState
from parvoice._views.summary import Json


def _orders(incident: Incident) -> list[Alert]:
    """One that is only possible is put as a question first."""
    asked = {alert for question in incident.questions for alert in question.alerts}
    kinds = (bad_news.EVACUATION, bad_news.POSSIBLE_EVACUATION)
    return [alert for alert in incident.alerts.current() if alert.news in kinds and alert not in asked]


def _is_under_way(incident: Incident, order: Alert) -> bool:
    """A crew that went in after the order holds the banner too, unless it is the rescue team.

    One that goes in after all have answered has its own alarm, and does not bring the banner back.
    """
    if not incident.is_open or not incident.keep_out:
        return False
    finishes = (par.finished for par in incident.pars if par.state is ParState.COMPLETE and not par.post)
    if not (all_answered := next((each for each in finishes if each and each > order.latest), None)):
        return True
    for crew in incident.crews.values():
        counts_until = order.latest if crew.id == incident.roles.get("rescue_team") else all_answered
        if any(entry <= counts_until for entry in incident.entries(crew)):
            return True
    return False


def evacuation(incident: Incident) -> Json | None:
    orders = _orders(incident)
    unseen = [order for order in orders if order.sounding]
    if not orders or not (unseen or _is_under_way(incident, orders[-1])):
        return None
    return {
        "at_s": orders[-1].at_s,
        "order": orders[-1].id,  # to call it a false alarm by
        "alert": unseen[-1].id if unseen else None,
        "inside": [incident.name(crew.id) for crew in incident.crews.values() if crew.may_be_inside],
    }
