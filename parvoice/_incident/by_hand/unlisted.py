"""A unit that nobody listed. It stays a question on the board until a person adds it or dismisses it."""

from parvoice._grammar.reading import Reading
from parvoice._grammar.text.callsigns import key_of, keys_of
from parvoice._grammar.topic import Topic
from parvoice._incident.emergencies import searches
from parvoice._incident.par import par_cycle
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Asks, Incident, Question
from parvoice._incident.traffic import questions, traffic


def questions_about(incident: Incident, call_sign: str | None) -> list[Question]:
    """There is one for each of its transmissions, oldest first."""
    key = key_of(call_sign or "")
    return [q for q in incident.questions if q.asks is Asks.UNLISTED and key_of(_call_sign(q)) == key]


def _call_sign(question: Question) -> str:
    return question.traffic.reading.call_sign or ""


def stated_size(reading: Reading) -> int | None:
    """The count of its reply. Beside bad news, a count is not the size of the crew.

    Example: the 4 of "Engine 88, PAR 4".
    """
    return reading.count if Topic.UNKNOWN_UNIT in reading.topics else None


def dismiss(incident: Incident, question: Question) -> None:
    for each in questions_about(incident, _call_sign(question)):
        if incident.has_seen(each.traffic.moment):
            questions.close(incident, each)


def adopt_if_heard(incident: Incident, crew: Crew, by: str) -> None:
    """For a unit that a person has just added by name."""
    keys = keys_of(crew.unit)
    waiting = [_call_sign(q) for q in incident.questions if q.asks is Asks.UNLISTED]
    sought = [search.call_sign for search in incident.active_searches if search.call_sign and not search.unit]
    for call_sign in dict.fromkeys(waiting + sought):
        if key_of(call_sign) in keys:
            adopt(incident, call_sign, crew, by)


def adopt(incident: Incident, call_sign: str, crew: Crew, by: str) -> None:
    """All that was heard under the call sign becomes this crew's: its searches first, then its sure words."""
    for search in incident.active_searches:
        if search.unit is None and key_of(search.call_sign or "") == key_of(call_sign):
            searches.pin(incident, search, crew.id)
            search.call_sign = None
            crew.facts.learn_from(search.facts)
            crew.bad_news, crew.in_doubt = crew.bad_news.latest(search.latest), True
    heard = questions_about(incident, call_sign)
    for question in heard:
        questions.close(incident, question)
    for question in heard:
        if question.traffic.reading.sure:
            _credit(incident, question, crew, by)


def _credit(incident: Incident, question: Question, crew: Crew, by: str) -> None:
    said, last = question.traffic, incident.last_par
    is_reply = Topic.UNKNOWN_UNIT in said.reading.topics
    if is_reply and last and not last.post and not last.outdated and said.moment >= last.fresh_since:
        par_cycle.reopen(incident, however_late=True)  # it completed without this unit
    topics = tuple(Topic.PAR_REPORT.value if topic == Topic.UNKNOWN_UNIT else topic for topic in said.reading.topics)
    traffic.act_on(incident, said.read_as(unit=crew.id, speaker=crew.id, call_sign=None, topics=topics), by)
