"""Taking a sure reply: onto the crew's record, and into the PAR if it was said in time to count."""

from dataclasses import replace

from parvoice._incident import bad_news
from parvoice._incident.bad_news import AlertKind
from parvoice._incident.crews import zone
from parvoice._incident.emergencies import escalation
from parvoice._incident.par import par_cycle
from parvoice._incident.rules import guards
from parvoice._incident.rules.machines import ANSWER, ROLL_CALL, Do
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.par import Answer, How, Par, Reply
from parvoice._incident.state.search_records import Report

READ_BACK_S = 30
COUNT_ALERTS = (AlertKind.SHORT_COUNT, AlertKind.OVER_COUNT, AlertKind.DISCREPANCY, AlertKind.WITHDRAWN)


def take(incident: Incident, reply: Reply) -> Answer | None:
    """Gives the unit's part in the PAR, if the reply counted there."""
    reply = replace(reply, count=reply.crew.with_those_at_the_rig(reply.count))
    if reply.miscounts:
        return _take_miscount(incident, reply)
    if guards.objection(guards.TRUSTED, incident, reply):
        return None
    if incident.last_par and reply.said >= incident.last_par.fresh_since:
        par_cycle.ask_after_all(incident, reply.crew.id)
    crew, answer = reply.crew, _answer_for(incident, reply)
    if reply.claims_all:
        _note_count(incident, reply)
    if answer:
        _take_into_the_par(incident, answer, reply)
    if reply.claims_all or (answer and answer.valid):
        _vouch_for(incident, crew, reply)
    if answer and answer.valid:
        par_cycle.finish_if_whole(incident)
    return answer


def _answer_for(incident: Incident, reply: Reply) -> Answer | None:
    par = incident.par
    if not par or reply.said < par.fresh_since:
        return None
    return par.answers.get(reply.crew.id)


def _note_count(incident: Incident, reply: Reply) -> None:
    reply.crew.count, reply.crew.counted = reply.count, reply.said
    incident.alerts.settle(reply.crew.id, AlertKind.OWN_PAR)


def _note_how(answer: Answer, reply: Reply) -> None:
    answer.answered_s, answer.how, answer.by = reply.said.at_s, reply.how, reply.by
    answer.read_back = False


def _take_miscount(incident: Incident, reply: Reply) -> Answer | None:
    """Bad news, so it passes no guard. It is dropped only if the crew has changed or counted again since."""
    crew, is_short = reply.crew, (reply.count or 0) < reply.crew.unit.crew
    if reply.said < max(crew.changed, crew.counted):
        return None
    detail = f"{reply.count} of {crew.unit.crew}"
    news = bad_news.SHORT_COUNT if is_short else bad_news.OVER_COUNT
    escalation.carry_out(incident, Report(news, crew.id, detail, text=f"It counted {detail}."))
    if is_short and incident.policy.short_count_prompts_mayday:
        incident.alert_once(bad_news.CONSIDER_MAYDAY, crew.id, detail)
    _note_count(incident, reply)
    if answer := _answer_for(incident, reply):
        ANSWER.fire(answer, Do.TOO_FEW if is_short else Do.TOO_MANY, incident)
        answer.count = reply.count
        _note_how(answer, reply)
        incident.alerts.settle(crew.id, AlertKind.NO_REPLY)
    return answer


def _take_into_the_par(incident: Incident, answer: Answer, reply: Reply) -> None:
    was_valid = answer.valid
    if reply.claims_all:
        answer.count, answer.whole = reply.count, True
    for name in answer.names.keys() & reply.members:
        ROLL_CALL.fire(answer.names[name], Do.ANSWER, incident, reply)
    if ANSWER.fire(answer, Do.CONFIRM, incident, reply):
        answer.stale = False
    else:
        ANSWER.fire(answer, Do.HINT, incident)
    incident.alerts.settle(reply.crew.id, AlertKind.NO_REPLY)
    if not was_valid:
        _note_how(answer, reply)
    if answer.valid and not was_valid and incident.par:
        _check_manner(incident, incident.par, reply, answer)


def _vouch_for(incident: Incident, crew: Crew, reply: Reply) -> None:
    """All of the crew are accounted for, as of this reply."""
    crew.in_doubt = False
    if crew.count != crew.unit.crew:  # a roll call that named everyone outweighs an earlier count
        crew.count = None
    answer = _answer_for(incident, reply)
    if answer and not answer.valid:  # a roll call still lacks names
        return
    crew.confirmations.append(reply.said.at_s)
    incident.alerts.settle(crew.id, *COUNT_ALERTS, AlertKind.CONSIDER_MAYDAY)
    incident.drop_replies(lambda traffic: traffic.reading.unit == crew.id and traffic.moment <= reply.said)
    low_air = incident.alerts.standing(AlertKind.LOW_AIR, crew.id)
    if reply.first_hand and all(alert.latest < reply.said and alert.acknowledged for alert in low_air):
        zone.settle_low_air(incident, crew)


def _check_manner(incident: Incident, par: Par, reply: Reply, answer: Answer) -> None:
    if par.face_to_face and reply.how is not How.FACE_TO_FACE:
        incident.depart("face_to_face_after_evacuation", reply.crew.id, "Answered by radio, not face to face.")
    if incident.policy.read_back and reply.how in (How.RADIO, How.ACCEPTED):
        incident.later(READ_BACK_S, _check_read_back, reply.crew.id, answer)


def _check_read_back(incident: Incident, unit: str, answer: Answer) -> None:
    if not answer.read_back:
        incident.depart("read_back", unit, "Its reply was not read back.")
