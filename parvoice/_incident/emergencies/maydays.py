"""Telling a new mayday from more about one that is known."""

from parvoice._grammar.topic import Topic
from parvoice._incident import bad_news
from parvoice._incident.bad_news import AlertKind
from parvoice._incident.emergencies import escalation, searches
from parvoice._incident.rules import guards
from parvoice._incident.rules.machines import MAYDAY, Do
from parvoice._incident.state.incident import Incident, Refused
from parvoice._incident.state.search_records import Mayday, Report, Search

SAME_CALL_S = 35  # before format 3, a later call from the same caller was a further alert
_READING_S = 10  # the words of a call that the detector heard begin no later than this
_SAME_START_S = 1  # the detector and the reading give one transmission the same time, but for rounding
_WORD_WAITS_S = 8  # during a mayday the word is mostly talk, so it waits this long for its reading
_LOOK_BACK = 100  # transmissions


def mayday_that_this_continues(incident: Incident, report: Report) -> Mayday | None:
    """When in doubt there is none: a second alarm costs less than a second victim."""
    active = incident.active_maydays[::-1]
    for mayday in active:
        if not report.is_another and _has_the_same_caller(incident, mayday, report):
            return mayday
    for mayday in active:
        if _awaits_these_words(incident, mayday, report):
            return mayday
    if report.is_only_talk and active:
        return active[0]
    return None


def _has_the_same_caller(incident: Incident, mayday: Mayday, report: Report) -> bool:
    search = mayday.search
    if search.is_for_others_than(report.members):
        return False
    if not report.is_only_talk and searches.is_another_caller(incident, search, report):
        return False
    if search.unit and report.unit:
        return search.unit == report.unit
    if search.call_sign and report.call_sign:
        return search.call_sign == report.call_sign
    both_named = (search.unit or search.call_sign) and (report.unit or report.call_sign)
    return report.radio in search.radios and not both_named


def _search_for_the_same_person(incident: Incident, report: Report) -> Search | None:
    """Someone who was missing or in trouble is now a mayday, and keeps their one panel."""
    if incident.recorded_before_format_3 or report.is_another or not report.unit:
        return None
    for search in incident.searches_for(report.unit):
        is_named = not set(search.members).isdisjoint(report.members)
        is_their_radio = report.radio in search.radios and search.has_a_caller
        if not search.for_mayday and (is_named or is_their_radio) and not search.is_for_others_than(report.members):
            return search
    return None


def _answered(incident: Incident, report: Report, search: Search | None) -> Mayday | None:
    if not search or report.is_another or search.is_for_others_than(report.members):
        return None
    return None if searches.is_another_caller(incident, search, report) else mayday_of(incident, search)


def mayday_of(incident: Incident, search: Search) -> Mayday | None:
    return next((mayday for mayday in incident.active_maydays if mayday.search is search), None)


def _awaits_these_words(incident: Incident, mayday: Mayday, report: Report) -> bool:
    radios = mayday.search.radios
    other_radio = report.radio and radios and report.radio not in radios
    return mayday.unread and not other_radio and incident.now - mayday.called.at_s <= _READING_S


def hear(incident: Incident, report: Report, answering: Search | None = None) -> Mayday:
    """Raise a mayday, or join the one that this is about. Every call sounds; talk does not.

    `answering` is the search whose victim has just been asked a question, if this call may be the answer.
    """
    mayday = mayday_that_this_continues(incident, report) or _answered(incident, report, answering)
    if mayday and report.is_only_talk:
        mayday.search.note(incident.moment, report.text)
        return mayday
    if mayday:
        MAYDAY.fire(mayday, Do.CALL_AGAIN, incident)
        same_breath = incident.now - mayday.called.at_s <= SAME_CALL_S
        is_same_alarm = same_breath or not incident.recorded_before_format_3
        alert = mayday.alerts[-1] if is_same_alarm else None
        escalation.carry_out(incident, report, alert=alert, search=mayday.search)
    else:
        mayday = Mayday(_search_for_the_same_person(incident, report) or searches.new_search(incident), incident.moment)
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


def join(incident: Incident, search: Search, into: Search) -> None:
    """A person says that two panels are about one victim. If either is a mayday, so is the one that is left."""
    if search is into:
        raise Refused("those are already one emergency")
    if search.unit and into.unit and search.unit != into.unit:
        raise Refused("those are two crews' emergencies; if one of them is wrong, mark it as a false alarm")
    if not (incident.has_seen(search.latest) and incident.has_seen(into.latest)):
        raise Refused(guards.UNSEEN)
    joining, kept = mayday_of(incident, search), mayday_of(incident, into)
    searches.absorb(incident, into, search)
    if joining and kept:
        kept.called, kept.sure = kept.called.latest(joining.called), kept.sure or joining.sure
        if any(alert.sounding for alert in kept.alerts):
            MAYDAY.fire(kept, Do.CALL_AGAIN, incident)
        incident.maydays.remove(joining)
    elif joining:
        joining.search = into


def clear(incident: Incident, mayday: Mayday) -> None:
    MAYDAY.fire_or_refuse(mayday, Do.CLEAR, incident)  # its guards are those of its search, which so cannot refuse
    searches.end(incident, mayday.search)
