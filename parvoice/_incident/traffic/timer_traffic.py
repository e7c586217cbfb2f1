"""What a transmission does to the dispatcher's timer."""

from parvoice._grammar.topic import Topic
from parvoice._incident.par import timer
from parvoice._incident.state.incident import Asks, Incident, Traffic
from parvoice._incident.traffic import questions
from parvoice._incident.traffic.answers import BY_RADIO


def hear(incident: Incident, traffic: Traffic) -> None:
    reading = traffic.reading
    if traffic.heard.own or traffic.heard.overheard or not incident.is_open:
        return
    if reading.sure and Topic.TIME_NOTICE in reading.topics:
        timer.give(incident, BY_RADIO)
    if reading.sure and Topic.NOTICE_COPIED in reading.topics:
        timer.acknowledge(incident, BY_RADIO)
    is_being_asked = any(question.asks is Asks.TIMER for question in incident.questions)
    if Topic.STOP_TIMER in reading.topics and incident.tracking and not is_being_asked:  # Dispatch repeats it
        questions.ask(incident, Asks.TIMER, traffic)
