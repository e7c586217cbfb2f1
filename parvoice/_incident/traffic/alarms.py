"""Sounding the bad news of a transmission."""

from parvoice._grammar.context.speakers import radio_owners
from parvoice._grammar.meaning.rescue_talk import Cue
from parvoice._grammar.topic import Topic
from parvoice._incident import bad_news
from parvoice._incident.emergencies import escalation, evacuation, last_known, maydays, rescue
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.facts import AirSupply, Place
from parvoice._incident.state.incident import Asks, Incident, Traffic
from parvoice._incident.state.search_records import Report, Search
from parvoice._incident.traffic import questions, spotting

_POSSIBLE = (bad_news.POSSIBLE_EVACUATION, bad_news.POSSIBLE_HAZARD)
_CALLS_FOR_HELP = (bad_news.MAYDAY, bad_news.DISTRESS)


def hear(incident: Incident, traffic: Traffic, *, dismissed: bool) -> list[Report]:
    """Gives all the bad news that was in it, gravest first."""
    reports = spotting.reports_in(incident, traffic)
    talk = [(report, rescue.search_that_this_joins(incident, traffic, report)) for report in reports]
    news = [report for report, search in talk if not search and not _is_weak(incident, traffic, report)]
    _sound(incident, traffic, news, dismissed)
    _own_news(incident, traffic, news)  # first, as an answer may say whose search it is
    for report, search in talk:
        if search:
            escalation.join_in_silence(incident, search, report)
    rescue.follow(incident, traffic)
    if Topic.MAYDAY_OVER in traffic.reading.topics and incident.active_maydays:
        _remind_to_clear(incident, traffic.reading.unit)
    return reports


def _is_weak(incident: Incident, traffic: Traffic, report: Report) -> bool:
    """A concern only marks its line if it is faint, or nothing ties it to a crew; unless it cries for help."""
    if report.news is not bad_news.CONCERN or incident.recorded_before_format_3:
        return False
    reading = traffic.reading
    if traffic.has(Cue.OWN_TROUBLE, Cue.SOMEONE) or report.call_sign:
        return False
    if any((move.unit, move.what) == (report.unit, "trouble") for move in reading.moves):
        return False
    if Topic.FAINT in reading.topics:
        return True
    # Command names a crew only to call it, or give it work.
    is_ordered = any(move.unit == report.unit and move.what in ("assign", "role", "call") for move in reading.moves)
    if is_ordered and rescue.is_in_charge(incident, reading.speaker):
        return True
    if report.unit is None:
        return not radio_owners(traffic.heard.radio, incident.roster) or rescue.is_in_charge(incident, reading.speaker)
    is_the_speaker = report.unit == reading.speaker and not report.members
    return is_the_speaker and (reading.named_by == "turn" or rescue.is_in_charge(incident, report.unit))


def _remind_to_clear(incident: Incident, unit: str | None) -> None:
    """Dispatch repeats what Command has said, and one reminder is enough."""
    waiting = (alert for alert in incident.alerts.current() if not alert.acknowledged)
    if incident.recorded_before_format_3 or not any(alert.news is bad_news.MAYDAY_CALLED_OFF for alert in waiting):
        incident.alert(bad_news.MAYDAY_CALLED_OFF, unit)


def raise_alarm(incident: Incident, report: Report, answering: Search | None = None) -> Alert | None:
    """Carry out any row, however it came. A mayday keeps its own alerts."""
    if report.news is bad_news.MAYDAY:
        maydays.hear(incident, report, answering)
        return None
    if report.news in (bad_news.EVACUATION, bad_news.POSSIBLE_EVACUATION):
        return evacuation.order(incident, report)
    return escalation.carry_out(incident, report)


def _sound(incident: Incident, traffic: Traffic, reports: list[Report], dismissed: bool) -> None:
    asked = next(
        (each for each in rescue.under_way(incident, traffic) if rescue.is_an_answer(incident, each, traffic)), None
    )
    standing = [report for report in reports if not (dismissed and report.news in _POSSIBLE)]
    alerts = [raise_alarm(incident, report, asked) for report in standing]
    raised = list(filter(None, alerts))
    if any(report.news in _POSSIBLE for report in reports):
        questions.ask(incident, Asks.HAZARD, traffic, *(alert for alert in raised if alert.news in _POSSIBLE))
    for alert in dict.fromkeys(raised):
        if alert.news is bad_news.CONCERN:
            questions.ask(incident, Asks.CONCERN, _as_about(traffic, alert.unit), alert)


def _as_about(traffic: Traffic, unit: str | None) -> Traffic:
    members = traffic.reading.members if unit == traffic.reading.unit else ()
    return traffic.read_as(unit=unit, units=(), members=members)


def _own_news(incident: Incident, traffic: Traffic, reports: list[Report]) -> None:
    """Where a crew says that it is, and its air. From a crew in trouble, even an unsure word is worth having."""
    reading = traffic.reading
    place, air = Place.said_in(reading), AirSupply.said_in(reading)
    if not any(report.news in _CALLS_FOR_HELP and not report.is_only_talk for report in reports):
        last_known.follow(incident, traffic)
    for report in reports:
        if report.news is bad_news.DISTRESS and report.unit:
            incident.crews[report.unit].facts.learn(traffic.at_s, place=place, air=air)
    crew = incident.crews.get(reading.unit or "")
    if not crew or reading.speaker != crew.id:
        return
    if any(search.has_a_caller for search in incident.searches_for(crew.id)):
        crew.facts.learn(traffic.at_s, place=None if Topic.MISSING in reading.topics else place, air=air)
    elif air.is_low(incident.policy):
        crew.facts.learn(traffic.at_s, air=air)
