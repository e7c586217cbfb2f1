"""Putting a transmission to a person. `reviews.py` takes the answer."""

from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.incident import Asks, Incident, Question, Traffic

_LAPSE = (Asks.REPLY, Asks.WORDS)  # the others wait for as long as it takes


def ask(incident: Incident, asks: Asks, traffic: Traffic, *alerts: Alert) -> None:
    question = Question(asks, traffic, list(alerts))
    incident.questions.append(question)
    if asks in _LAPSE:
        incident.later(incident.policy.par_limit_minutes * 60, _lapse, question)


def _lapse(incident: Incident, question: Question) -> None:
    still_useful = question.asks is Asks.REPLY and incident.par
    if question in incident.questions and not still_useful:
        incident.questions.remove(question)


def close(incident: Incident, question: Question) -> None:
    """A person has answered it, and so has seen what it was about."""
    if question in incident.questions:
        incident.questions.remove(question)
    for alert in question.alerts:
        if incident.has_seen(alert.latest):
            alert.acknowledged = True
        if question.asks in (Asks.CONCERN, Asks.UNLISTED):
            alert.cause_gone = True
