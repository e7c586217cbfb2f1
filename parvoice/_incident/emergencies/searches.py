"""Opening a search, adding to it and ending it."""

from dataclasses import replace

from parvoice._incident import bad_news
from parvoice._incident.rules.machines import SEARCH, Do
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.incident import Incident, Refused
from parvoice._incident.state.search_records import Report, Search


def new_search(incident: Incident) -> Search:
    search = Search(incident.now, incident.moment)
    incident.searches.append(search)
    return search


def search_that_this_continues(incident: Incident, report: Report) -> Search | None:
    """For any report but a mayday. When in doubt there is none: a second panel costs less than a second victim."""
    for search in reversed(incident.active_searches):
        if _is_about(search, report, incident.seq):
            return search
    return None


def _is_about(search: Search, report: Report, seq: int) -> bool:
    same_people = (search.unit, search.call_sign) == (report.unit, report.call_sign)
    named = report.unit is not None or report.call_sign is not None
    if same_people and search.latest.seq == seq:  # another row of the same transmission
        return True
    if search.is_for_others_than(report.members) and report.place and report.place != search.facts.place:
        return False  # another member, in another place
    if report.news is bad_news.DISTRESS:
        return same_people if named else report.is_only_talk
    return same_people and named and not search.for_mayday  # someone missing need not be the mayday's caller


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
    add_words(incident, search, report.text)
    if report.is_only_talk and search.events[0] != incident.seq:
        return
    if report.unit and search.unit is None:
        pin(incident, search, report.unit)
    if report.radio and not report.is_only_talk:
        search.radios.add(report.radio)
    search.call_sign = search.call_sign or report.call_sign
    search.members = tuple(dict.fromkeys(search.members + report.members))
    search.facts.learn(incident.now, place=report.place, air=report.air)
    search.first_place = search.first_place or report.place


def add_words(incident: Incident, search: Search, text: str) -> None:
    if incident.seq not in search.events:
        search.events.append(incident.seq)
        if text:
            search.texts.append(text)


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


def tick(incident: Incident, search: Search, step: int) -> None:
    if step >= len(incident.policy.checklist):
        raise Refused("the checklist has no such step")
    search.ticked_s.setdefault(step, incident.now)
    if "signal" in incident.policy.checklist[step].casefold():  # parvoice cannot hear the apparatus horns
        incident.signal_s = incident.now
