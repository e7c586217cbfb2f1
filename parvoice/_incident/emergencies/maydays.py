"""Telling a new mayday from more about one that is known."""

from parvoice._grammar.topic import Topic
from parvoice._incident import bad_news
from parvoice._incident.bad_news import AlertKind
from parvoice._incident.emergencies import escalation, searches
from parvoice._incident.rules.machines import MAYDAY, Do
from parvoice._incident.state.incident import Incident, Refused
from parvoice._incident.state.search_records import Mayday, Report

SAME_CALL_S = 35  # a caller's next breath sounds again, and is no new alert
_READING_S = 10  # the words of a call that the detector heard begin no later than this
_SAME_START_S = 1  # the detector and the reading give one transmission the same time, but for rounding
_WORD_WAITS_S = 8  # during a mayday the word is mostly talk, so it waits this long for its reading
_LOOK_BACK = 100  # transmissions


def mayday_that_this_continues(incident: Incident, report: Report) -> Mayday | None:
    """When in doubt there is none: a second alarm costs less than a second victim."""
    active = incident.active_maydays[::-1]
    for mayday in active:
        if not report.is_another and _has_the_same_caller(mayday, report):
            return mayday
    for mayday in active:
        if _awaits_these_words(incident, mayday, report):
            return mayday
    if report.is_only_talk and active:
        return active[0]
    return None


def _has_the_same_caller(mayday: Mayday, report: Report) -> bool:
    search = mayday.search
    if search.is_for_others_than(report.members):
        return False
    if search.unit and report.unit:
        return search.unit == report.unit
    if search.call_sign and report.call_sign:
        return search.call_sign == report.call_sign
    both_named = (search.unit or search.call_sign) and (report.unit or report.call_sign)
    return report.radio in search.radios and not both_named


def _awaits_these_words(incident: Incident, mayday: Mayday, report: Report) -> bool:
    radios = mayday.search.radios
    other_radio = report.radio and radios and report.radio not in radios
    return mayday.unread and not other_radio and incident.now - mayday.called.at_s <= _READING_S


def hear(incident: Incident, report: Report) -> Mayday:
    """Raise a mayday, or join the one that this is about. Every call sounds; talk does not."""
    mayday = mayday_that_this_continues(incident, report)
    if mayday and report.is_only_talk:
        searches.add_words(incident, mayday.search, report.text)
        return mayday
    if mayday:
        MAYDAY.fire(mayday, Do.CALL_AGAIN, incident)
        same_breath = incident.now - mayday.called.at_s <= SAME_CALL_S
        escalation.carry_out(incident, report, alert=mayday.alerts[-1] if same_breath else None, search=mayday.search)
    else:
        mayday = Mayday(searches.new_search(incident), incident.moment)
        incident.maydays.append(mayday)
        escalation.carry_out(incident, report, search=mayday.search)
    mayday.called = mayday.called.latest(incident.moment)
    mayday.sure, mayday.unread = mayday.sure or report.sure, False
    if report.unit:
        incident.crews[report.unit].facts.learn(incident.now, place=report.place, air=report.air)
        incident.alerts.settle(report.unit, AlertKind.CONSIDER_MAYDAY)
    return mayday


def early_word(incident: Incident, radio: str | None) -> None:
    """The detector has heard "mayday", and the caller may still be talking."""
    if incident.active_maydays:
        incident.later(_WORD_WAITS_S, _raise_unless_read, incident.now, radio, even_if_ended=True)
    else:
        _raise_unread(incident, radio)


def _raise_unless_read(incident: Incident, spoken_s: float, radio: str | None) -> None:
    for traffic in incident.heard[-_LOOK_BACK:]:
        explains_it = traffic.heard.own or Topic.MAYDAY in traffic.reading.topics
        if explains_it and abs(traffic.at_s - spoken_s) <= _SAME_START_S:
            return
    _raise_unread(incident, radio)


def _raise_unread(incident: Incident, radio: str | None) -> None:
    mayday = hear(incident, Report(bad_news.MAYDAY, radio=radio, sure=False))
    mayday.unread = not mayday.search.texts


def mayday_named(incident: Incident, seq: int) -> Mayday:
    for mayday in incident.active_maydays:
        if seq in mayday.search.events:
            return mayday
    raise Refused("that mayday has been cleared")


def acknowledge(incident: Incident, mayday: Mayday) -> None:
    MAYDAY.fire_or_refuse(mayday, Do.ACKNOWLEDGE, incident)
    if mayday.acknowledged_s is None:
        mayday.acknowledged_s = incident.now
    for alert in mayday.alerts:
        alert.acknowledged = True


def clear(incident: Incident, mayday: Mayday) -> None:
    MAYDAY.fire_or_refuse(mayday, Do.CLEAR, incident)  # its guards are those of its search, which so cannot refuse
    searches.end(incident, mayday.search)
