"""A person says that an alarm was false. That takes back what it alone set off, and accounts for nobody."""

from parvoice._incident import bad_news
from parvoice._incident.bad_news import AlertKind, AlertSound, HandsFree
from parvoice._incident.emergencies import maydays, searches
from parvoice._incident.par import clock, par_cycle
from parvoice._incident.rules import guards
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.incident import Asks, Incident, Refused
from parvoice._incident.state.search_records import Search
from parvoice._incident.state.states import AnswerState
from parvoice._incident.stored.actions import FalseAlarm

_ORDERS = (bad_news.EVACUATION, bad_news.POSSIBLE_EVACUATION)
_ABOUT_THE_CREW = (AlertKind.MISSING, AlertKind.SHORT_COUNT, AlertKind.OVER_COUNT)


def may_be_false(incident: Incident, alert: Alert) -> bool:
    """Silence and reminders report nothing that could be false. One alarm of a larger search goes only with that."""
    if alert.news.sound is AlertSound.NONE or alert.news.is_silence or alert.is_finished:
        return False
    search = _search_of(incident, alert)
    return search is None or {seq for each in search.alerts for seq in each.events} <= set(alert.events)


def take_back(incident: Incident, action: FalseAlarm) -> None:
    search, alerts = _what_it_names(incident, action)
    if not all(incident.has_seen(alert.latest) for alert in alerts):
        raise Refused(guards.UNSEEN)
    if search:
        _end(incident, search)
    _mark_false(incident, alerts)
    if any(alert.news in _ORDERS for alert in alerts):
        _lift_the_order(incident, alerts)
    _release_the_air(incident, alerts)


def _search_of(incident: Incident, alert: Alert) -> Search | None:
    return next((search for search in incident.active_searches if alert in search.alerts), None)


def _what_it_names(incident: Incident, action: FalseAlarm) -> tuple[Search | None, list[Alert]]:
    if (action.search is None) == (action.alert is None):
        raise Refused("say which alarm or which search was false")
    if action.search is not None:
        named = searches.search_named(incident, action.search)
        return named, named.alerts
    alert = incident.alerts.by_id.get(action.alert or "")
    if not alert or alert.is_finished:
        raise Refused("that alarm is over")
    search = _search_of(incident, alert)
    if not may_be_false(incident, alert):
        raise Refused("there is more to that emergency; use its panel" if search else "that cannot be a false alarm")
    return search, search.alerts if search else [alert]


def _end(incident: Incident, search: Search) -> None:
    if mayday := maydays.mayday_of(incident, search):
        maydays.clear(incident, mayday)
    else:
        searches.end(incident, search)
    search.false_alarm = True


def _mark_false(incident: Incident, alerts: list[Alert]) -> None:
    for alert in alerts:
        alert.false_alarm = alert.cause_gone = alert.acknowledged = True
    incident.questions = [
        question
        for question in incident.questions
        if question.asks is Asks.UNLISTED or not (question.alerts and all(each.false_alarm for each in question.alerts))
    ]
    clock.cancel(incident, {(seq, alert.news.makes_due) for alert in alerts for seq in alert.events})
    for unit in dict.fromkeys(alert.unit for alert in alerts if alert.kind in _ABOUT_THE_CREW):
        if unit in incident.crews:
            _ask_again(incident, unit)


def _ask_again(incident: Incident, unit: str) -> None:
    """The crew is no longer shown as short or missing someone. It is not shown as safe: that takes a reply."""
    if any(incident.alerts.standing(kind, unit) for kind in _ABOUT_THE_CREW):
        return
    crew, answer = incident.crews[unit], incident.answer(unit)
    if crew.count != crew.unit.crew:
        crew.count = None
    incident.alerts.settle(unit, AlertKind.CONSIDER_MAYDAY)
    if answer and answer.state in (AnswerState.SHORT, AnswerState.OVER, AnswerState.MISSING):
        par_cycle.forget_answer(incident, crew)


def _lift_the_order(incident: Incident, false_orders: list[Alert]) -> None:
    """Any other order stands. With none, the alarms for crews that had not come out go too."""
    seqs = {seq for alert in false_orders for seq in alert.events}
    real = [alert for alert in incident.alerts.by_id.values() if alert.news in _ORDERS and not alert.false_alarm]
    if any(alert.latest.seq > incident.keep_out_lifted for alert in real):
        return
    incident.keep_out, incident.evacuated_s = False, real[-1].at_s if real else None
    for search in incident.active_searches:
        if seqs.issuperset(search.events) and all(alert.follows_an_order for alert in search.alerts):
            _end(incident, search)
            _mark_false(incident, search.alerts)
    still_inside = [alert for alert in incident.alerts.current() if alert.kind is AlertKind.STILL_INSIDE]
    _mark_false(incident, [alert for alert in still_inside if incident.has_seen(alert.latest) and not real])


def _release_the_air(incident: Incident, false_alerts: list[Alert]) -> None:
    """A PAR that only this alarm suspended goes on."""
    par = incident.par
    held_by_it = par is not None and any(_suspends(alert) and alert.latest > par.opened for alert in false_alerts)
    if held_by_it and not any(_suspends(alert) and not alert.cause_gone for alert in incident.alerts.current()):
        par_cycle.resume(incident)


def _suspends(alert: Alert) -> bool:
    return alert.news.hands_free is HandsFree.SUSPENDS
