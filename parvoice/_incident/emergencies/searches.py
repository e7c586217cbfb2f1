"""Opening a search, adding to it and ending it."""

from dataclasses import replace

from parvoice._incident import bad_news
from parvoice._incident.bad_news import Searches
from parvoice._incident.rules import guards
from parvoice._incident.rules.machines import SEARCH, Do
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.incident import Incident, Refused
from parvoice._incident.state.search_records import Report, Search, Stage


def new_search(incident: Incident) -> Search:
    search = Search(incident.moment, incident.moment)
    incident.searches.append(search)
    return search


def search_that_this_continues(incident: Incident, report: Report) -> Search | None:
    """For any report but a mayday. When in doubt there is none: a second panel costs less than a second victim."""
    for search in reversed(incident.active_searches):
        if _is_about(incident, search, report):
            return search
    return None


def _is_about(incident: Incident, search: Search, report: Report) -> bool:
    same_people = (search.unit, search.call_sign) == (report.unit, report.call_sign)
    named = report.unit is not None or report.call_sign is not None
    if same_people and search.latest.seq == incident.seq:  # another row of the same transmission
        return True
    if report.news is bad_news.DISTRESS and named and is_another_caller(incident, search, report):
        return False
    if search.is_for_others_than(report.members) and report.place and report.place != search.facts.place:
        return False  # another member, in another place
    if report.news is bad_news.DISTRESS:
        return same_people if named else report.is_only_talk
    return same_people and named and not search.for_mayday  # someone missing need not be the mayday's caller


def is_another_caller(incident: Incident, search: Search, report: Report) -> bool:
    """An emergency belongs to a person. With no name to go by, another radio or another floor is another person."""
    if incident.recorded_before_format_3 or not search.has_a_caller or report.is_relayed:
        return False
    if set(search.members) & set(report.members):
        return False
    if report.radio and search.radios:
        return search.is_on_another_radio(report.radio)
    return search.is_elsewhere(report.place)


def alert_to_repeat(incident: Incident, search: Search, report: Report) -> Alert | None:
    """More of the same about the same people sounds the same alarm again."""
    names_someone_new = not set(search.members).issuperset(report.members)
    if incident.recorded_before_format_3 or report.news.searches is not Searches.YES or names_someone_new:
        return None
    return next(
        (alert for alert in reversed(search.alerts) if alert.news is report.news and not alert.cause_gone), None
    )


def calls_for_a_par(search: Search, report: Report, seq: int) -> bool:
    """More of the same, or something lesser, does not ask everyone again."""
    if report.news in search.causes:
        return False
    return seq in search.events or all(report.news.priority < cause.priority for cause in search.causes)


def add(incident: Incident, search: Search, report: Report, alert: Alert) -> None:
    search.latest = search.latest.latest(incident.moment)
    if report.news not in search.causes:
        search.causes.append(report.news)
    if alert not in search.alerts:
        search.alerts.append(alert)
    search.spoken_of_s = incident.now
    search.note(incident.moment, report.text)
    if report.is_only_talk and search.events[0] != incident.seq:
        return
    if report.unit and search.unit is None:
        pin(incident, search, report.unit)
    is_anothers_radio = report.is_relayed and not incident.recorded_before_format_3
    if report.radio and not report.is_only_talk and not is_anothers_radio:
        search.radios.add(report.radio)
    search.call_sign = search.call_sign or report.call_sign
    search.members = tuple(dict.fromkeys(search.members + report.members))
    search.learn(incident.now, report.place, report.air, report.room)
    search.first_place = search.first_place or report.place
    search.stages.clear()  # whatever was said of the rescue, they are in trouble now


def pin(incident: Incident, search: Search, unit: str) -> None:
    """It is now known whose search this is. What was last known of the crew fills the gaps."""
    said, search.unit = search.facts, unit
    search.facts = replace(incident.crews[unit].facts)
    search.facts.learn_from(said)
    for alert in search.alerts:
        alert.unit = unit


def search_named(incident: Incident, id_: str) -> Search:
    seq, _, about = id_.partition("/")
    for search in incident.active_searches:
        named = about == "mayday" if search.for_mayday else about in (search.unit, "")
        if named and seq in map(str, search.events):
            return search
    raise Refused("that search is over")


def end(incident: Incident, search: Search) -> None:
    """A person's act. It does not account for the unit: that takes a reply."""
    SEARCH.fire_or_refuse(search, Do.END, incident)
    search.found_s = incident.now
    for alert in search.alerts:
        alert.cause_gone = alert.acknowledged = True


def found(incident: Incident, search: Search) -> None:
    if search.for_mayday:
        raise Refused("clear the mayday instead")
    end(incident, search)
    left = [step for n, step in enumerate(incident.policy.checklist) if n not in search.ticked_s]
    if left and bad_news.MISSING in search.causes:
        incident.depart("checklist", search.unit, f"Never ticked: {'; '.join(left)}.")


def set_stage(incident: Incident, search: Search, stage: Stage | None) -> None:
    """A person's word replaces any later stage that was heard."""
    if not incident.has_seen(search.latest):
        raise Refused(guards.UNSEEN)
    reached = list(Stage)[: list(Stage).index(stage) + 1] if stage else []
    search.stages = {each: at_s for each, at_s in search.stages.items() if each in reached}
    if stage:
        search.stages.setdefault(stage, incident.now)
    search.note(incident.moment, "")


def absorb(incident: Incident, into: Search, other: Search) -> None:
    """They are one person's. Nothing that either knew is lost, and the newer fact is shown."""
    first, second = sorted((into, other), key=lambda search: search.began)
    into.events = list(dict.fromkeys((*first.events, *second.events, incident.seq)))
    into.texts, into.first_place = first.texts + second.texts, first.first_place or second.first_place
    into.room, into.began = second.room or first.room, first.began
    into.latest, into.spoken_of_s = into.latest.latest(other.latest), incident.now
    into.causes = list(dict.fromkeys(into.causes + other.causes))
    into.members = tuple(dict.fromkeys(into.members + other.members))
    into.alerts += other.alerts
    into.radios |= other.radios
    into.stages, into.ticked_s = other.stages | into.stages, other.ticked_s | into.ticked_s
    into.unit, into.call_sign = into.unit or other.unit, into.call_sign or other.call_sign
    into.facts.learn_from(other.facts)
    incident.searches.remove(other)


def tick(incident: Incident, search: Search, step: int) -> None:
    if step >= len(incident.policy.checklist):
        raise Refused("the checklist has no such step")
    search.ticked_s.setdefault(step, incident.now)
    if "signal" in incident.policy.checklist[step].casefold():  # parvoice cannot hear the apparatus horns
        incident.signal_s = incident.now
