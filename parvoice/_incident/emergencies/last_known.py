"""Keeping a search's panel up to date. Someone in trouble goes on reporting, and their crew may be elsewhere."""

from parvoice._grammar.effects import TAKES_OUT
from parvoice._grammar.meaning.rescue_talk import Cue
from parvoice._grammar.reading import Reading
from parvoice._grammar.text.callsigns import key_of
from parvoice._grammar.topic import Topic
from parvoice._incident import duty
from parvoice._incident.emergencies import rescue, searches
from parvoice._incident.state.facts import AirSupply, Place
from parvoice._incident.state.incident import Incident, Traffic
from parvoice._incident.state.search_records import Search

_FROM_THE_OTHERS = TAKES_OUT | {Topic.MISSING}


def follow(incident: Incident, traffic: Traffic) -> None:
    """For a transmission that is no new call for help. Even an unsure word is worth having."""
    reading = traffic.reading
    for search in rescue.under_way(incident, traffic):
        if rescue.is_an_answer(incident, search, traffic) and not _is_of_others(incident, search, reading):
            _take_the_answer(incident, search, traffic)
            return
    possible = [each for each in incident.active_searches if each.has_a_caller and _may_concern(each, traffic)]
    theirs = [search for search in possible if _is_from_its_caller(incident, search, traffic)]
    if len(theirs) == 1:
        _take_the_callers_word(incident, theirs[0], traffic)
    elif reading.speaker or len(possible) == 1:
        _take_if_worse(incident, possible, traffic.at_s, AirSupply.said_in(reading))


def _take_the_answer(incident: Incident, search: Search, traffic: Traffic) -> None:
    """It may say who a nameless caller is. A bare figure is air, if air is what was asked for."""
    reading, talk = traffic.reading, traffic.heard.rescue
    if reading.unit and not (search.unit or search.call_sign):
        duty.arrive(incident, incident.crews[reading.unit])
        searches.pin(incident, search, reading.unit)
    if not search.members and len(reading.members) == 1 and not traffic.has(Cue.THIRD_PERSON):
        search.members = reading.members
    search.note(incident.moment, reading.text)
    _take_the_callers_word(incident, search, traffic)
    if search.was_asked_air and not AirSupply.said_in(reading):
        search.facts.learn(traffic.at_s, air=AirSupply(talk.psi) if talk.psi else AirSupply(None, talk.percent))


def _take_the_callers_word(incident: Incident, search: Search, traffic: Traffic) -> None:
    reading = traffic.reading
    search.learn(traffic.at_s, Place.said_in(reading), AirSupply.said_in(reading), traffic.heard.rescue.room)
    search.keep_warm(incident.now)


def air_entered(incident: Incident, unit: str, air: AirSupply) -> None:
    """A person has typed it for the crew."""
    possible = [search for search in incident.searches_for(unit) if search.has_a_caller]
    if len(possible) == 1:
        possible[0].facts.learn(incident.now, air=air)
    else:
        _take_if_worse(incident, possible, incident.now, air)


def _take_if_worse(incident: Incident, possible: list[Search], at_s: float, air: AirSupply) -> None:
    """Air that may be someone else's is taken only if it is bad news."""
    for search in possible:
        if air.is_low(incident.policy) and not search.facts.air.is_below(air):
            search.facts.learn(at_s, air=air)


def _gives_its_name(search: Search, reading: Reading) -> bool:
    if search.unit:
        return reading.unit == reading.speaker == search.unit
    if not search.call_sign or not reading.call_sign or reading.speaker not in (None, reading.call_sign):
        return False
    return key_of(search.call_sign) == key_of(reading.call_sign)


def _speaks_as_the_victim(search: Search, traffic: Traffic) -> bool:
    """By their own name, in the first person.

    Example: "Chief, it's Foster, I'm in the basement."
    """
    is_of_themselves = traffic.has(Cue.FIRST_PERSON) and not traffic.has(Cue.THIRD_PERSON, Cue.RESCUE, Cue.LOCATED)
    is_their_crew = traffic.reading.speaker in (None, search.unit)
    return is_of_themselves and is_their_crew and rescue.names_its_victim(search, traffic)


def _may_concern(search: Search, traffic: Traffic) -> bool:
    reading = traffic.reading
    if not (reading.unit or reading.call_sign or reading.speaker) or _speaks_as_the_victim(search, traffic):
        return True
    is_unnamed = not (search.unit or search.call_sign)
    return _gives_its_name(search, reading) or (is_unnamed and traffic.heard.radio in search.radios)


def _is_from_its_caller(incident: Incident, search: Search, traffic: Traffic) -> bool:
    reading, radio = traffic.reading, traffic.heard.radio
    if _is_of_others(incident, search, reading):
        return False
    if radio and search.radios:
        return radio in search.radios
    return _gives_its_name(search, reading) or _speaks_as_the_victim(search, traffic)


def _is_of_others(incident: Incident, search: Search, reading: Reading) -> bool:
    return search.is_for_others_than(reading.members) or _leaves_someone_out(incident, reading)


def _leaves_someone_out(incident: Incident, reading: Reading) -> bool:
    """Whether the words speak for the rest of the crew, without the victim.

    Examples: "PAR 3" from a crew of four; "we are out".
    """
    crew = incident.crews.get(reading.unit or "")
    is_short = crew is not None and reading.count is not None and reading.count < crew.unit.crew
    return (is_short and Topic.PAR_REPORT in reading.topics) or not _FROM_THE_OTHERS.isdisjoint(reading.topics)
