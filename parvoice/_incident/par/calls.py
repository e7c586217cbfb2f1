"""Calling a unit for its PAR, and waiting for the reply."""

from parvoice._incident import bad_news
from parvoice._incident.par import par_cycle
from parvoice._incident.state.incident import Incident, OnAir
from parvoice._incident.state.par import Answer, Par
from parvoice._incident.state.states import ParState


def call(incident: Incident, unit: str, *, with_its_post: bool = False) -> None:
    incident.last_called = OnAir(incident.now, unit)
    par_cycle.ask_after_all(incident, unit)
    par, answer = incident.par, incident.answer(unit)
    if not par or not answer:
        return
    if answer.called_s is None:
        if incident.policy.board_order and not with_its_post:
            _check_order(incident, par, unit)
        answer.called_s = incident.now
    if answer.waiting_since_s is None:
        answer.waiting_since_s = incident.now
        incident.later(incident.policy.reply_seconds, _check_reply, unit, answer, incident.now)


def _check_order(incident: Incident, par: Par, unit: str) -> None:
    for other, answer in par.answers.items():
        if other == unit:
            return
        if answer.called_s is None and answer.awaited:
            incident.depart("board_order", unit, f"Called ahead of {incident.name(other)}.")
            return


def _check_reply(incident: Incident, unit: str, answer: Answer, called_s: float) -> None:
    par = incident.par
    same_call = incident.answer(unit) is answer and answer.waiting_since_s == called_s
    if par and par.state is ParState.OPEN and same_call and answer.awaited:
        incident.alert_once(bad_news.NO_REPLY, unit)


def awaited(incident: Incident) -> str | None:
    """The unit that has just been called, and has yet to answer."""
    called = incident.lately(incident.policy.reply_seconds, incident.last_called)
    answer = incident.answer(called)
    return called if answer and answer.awaited else None
