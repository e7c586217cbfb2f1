"""Keeping a search's panel up to date. Someone in trouble goes on reporting, and their crew may be elsewhere."""

from parvoice._grammar.reading import Reading
from parvoice._grammar.text.callsigns import key_of
from parvoice._grammar.topic import Topic
from parvoice._incident.state.facts import AirSupply, Place
from parvoice._incident.state.incident import Incident, Traffic
from parvoice._incident.state.search_records import Search

_FROM_THE_OTHERS = frozenset([Topic.MISSING, Topic.TAG_OUT, Topic.REHAB, Topic.STAGING, Topic.RELEASED])


def follow(incident: Incident, traffic: Traffic) -> None:
    """For a transmission that is no new call for help. Even an unsure word is worth having."""
    reading = traffic.reading
    possible = [each for each in incident.active_searches if each.has_a_caller and _may_concern(each, traffic)]
    theirs = [search for search in possible if _is_from_its_caller(incident, search, traffic)]
    if len(theirs) == 1:
        theirs[0].facts.learn(traffic.at_s, place=Place.said_in(reading), air=AirSupply.said_in(reading))
    elif reading.speaker or len(possible) == 1:
        _take_if_worse(incident, possible, traffic.at_s, AirSupply.said_in(reading))


def air_entered(incident: Incident, unit: str, air: AirSupply) -> None:
    """A person has typed it for the crew."""
    possible = [search for search in incident.searches_for(unit) if search.has_a_caller]
    if len(possible) == 1:
        possible[0].facts.learn(incident.now, air=air)
    else:
        _take_if_worse(incident, possible, incident.now, air)


def _take_if_worse(incident: Incident, searches: list[Search], at_s: float, air: AirSupply) -> None:
    """Air that may be someone else's is taken only if it is bad news."""
    for search in searches:
        if air.is_low(incident.policy) and not search.facts.air.is_below(air):
            search.facts.learn(at_s, air=air)


def _gives_its_name(search: Search, reading: Reading) -> bool:
    if search.unit:
        return reading.unit == reading.speaker == search.unit
    if not search.call_sign or not reading.call_sign or reading.speaker not in (None, reading.call_sign):
        return False
    return key_of(search.call_sign) == key_of(reading.call_sign)


def _may_concern(search: Search, traffic: Traffic) -> bool:
    reading = traffic.reading
    if not (reading.unit or reading.call_sign or reading.speaker):
        return True
    is_unnamed = not (search.unit or search.call_sign)
    return _gives_its_name(search, reading) or (is_unnamed and traffic.heard.radio in search.radios)


def _is_from_its_caller(incident: Incident, search: Search, traffic: Traffic) -> bool:
    reading, radio = traffic.reading, traffic.heard.radio
    if search.is_for_others_than(reading.members) or _leaves_someone_out(incident, reading):
        return False
    if radio and search.radios:
        return radio in search.radios
    return _gives_its_name(search, reading)


def _leaves_someone_out(incident: Incident, reading: Reading) -> bool:
    """As in "PAR 3" from a crew of four, or "we are out"."""
    crew = incident.crews.get(reading.unit or "")
    is_short = crew is not None and reading.count is not None and reading.count < crew.unit.crew
    return (is_short and Topic.PAR_REPORT in reading.topics) or not _FROM_THE_OTHERS.isdisjoint(reading.topics)
