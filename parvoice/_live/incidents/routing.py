"""Which incident hears a transmission, and as what.

Good news counts only on the talkgroup of the crew's own incident. Bad news is raised where it was heard, and also on
the incident of the crew that it is about.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from parvoice._audio.channels import Belonging
from parvoice._audio.transmission import Transmission
from parvoice._grammar.context.speakers import radio_owners
from parvoice._grammar.doubt_registry import Doubt, doubted
from parvoice._grammar.reading import Reading, gravest
from parvoice._grammar.topic import Topic
from parvoice._incident.state.incident import Incident, Traffic
from parvoice._incident.stored.events import Alarm, Heard
from parvoice._incident.traffic import spotting
from parvoice._live.incidents.directory import Incidents
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._live.incidents.spelling import respelt
from parvoice._unit import Unit


def _judged(incidents: Incidents, transmission: Transmission, verdict: Belonging) -> list[LiveIncident]:
    claimants = (log for log in incidents.listening if not log.is_general)
    return [log for log in claimants if log.channels.judge(transmission.channels) is verdict]


def owners(incidents: Incidents, transmission: Transmission) -> list[LiveIncident]:
    """The boards whose channel it was on: one, or more for a patch."""
    if claimed := _judged(incidents, transmission, Belonging.OURS):
        return claimed
    possible = _judged(incidents, transmission, Belonging.UNTOLD)
    if len(possible) == 1 and not incidents.general.incident.is_open:
        return possible
    return [incidents.general]


def _channel_is_in_doubt(incidents: Incidents, transmission: Transmission) -> bool:
    """A sound card is wired to one channel. A recorder's call that does not say could be from any."""
    is_wired = not transmission.channels and not transmission.origin
    if is_wired or _judged(incidents, transmission, Belonging.OURS):
        return False
    return bool(_judged(incidents, transmission, Belonging.UNTOLD))


def _as_strangers(reading: Reading, elsewhere: Mapping[str, Unit]) -> Reading:
    """A unit of another incident is only a call sign here, so nothing that it says can put it on this board."""
    if any(unit in elsewhere for unit in reading.units):
        here = tuple(unit for unit in reading.units if unit not in elsewhere)
        reading = doubted(
            replace(reading, units=here), Doubt("other_incident", "it names a unit that is on another incident")
        )
    if speaker := elsewhere.get(reading.speaker or ""):
        reading = replace(reading, speaker=speaker.names[0])
    if unit := elsewhere.get(reading.unit or ""):
        topics = tuple(Topic.UNKNOWN_UNIT if topic == Topic.PAR_REPORT else topic for topic in reading.topics)
        reading = replace(reading, unit=None, call_sign=unit.names[0], members=(), topics=topics, kind=gravest(topics))
    return reading


def _homes(incidents: Incidents, reading: Reading) -> list[LiveIncident]:
    """Of the unit that it is about."""
    name = reading.unit or reading.call_sign or reading.speaker
    return incidents.homes_of(name) if name else []


def _is_bad_news(incident: Incident, heard: Heard) -> bool:
    """A crew that only copies someone else's mayday is in none."""
    reading = heard.reading
    crew = incident.crews.get(reading.unit or "")
    if crew and Topic.PAR_REPORT in reading.topics and reading.count not in (None, crew.unit.crew):
        return True
    reports = spotting.reports_in(incident, Traffic(0, incident.now, heard, None, reading))
    return any(report.unit or not report.is_only_talk for report in reports)


def _in_its_spelling(incidents: Incidents, log: LiveIncident, heard: Heard) -> Reading:
    """The recogniser has one id for each unit, and this incident may have another."""
    ids = {unit.id for unit in incidents.roster()}  # a speaker may also be a role, or a call sign that nobody has
    return respelt(heard, lambda name: incidents.id_on(log, name) if name in ids else name).reading


def _for_an_owner(incidents: Incidents, log: LiveIncident, heard: Heard, patched: Sequence[LiveIncident]) -> Heard:
    """`patched` are all the boards whose channel it was on."""
    reading, homes = _in_its_spelling(incidents, log, heard), _homes(incidents, heard.reading)
    is_for_another = log not in homes and any(home in patched for home in homes)
    if len(patched) > 1 and not homes:
        reading = doubted(reading, Doubt("other_incident", "it was on the talkgroups of two incidents"))
    reading = _as_strangers(reading, incidents.elsewhere(log))
    return heard.model_copy(update={"reading": reading, "overheard": is_for_another})


def _for_a_home(incidents: Incidents, log: LiveIncident, heard: Heard) -> Heard:
    reading = _in_its_spelling(incidents, log, heard)
    reading = doubted(reading, Doubt("other_incident", "it was not on this incident's talkgroup"))
    return heard.model_copy(update={"reading": _as_strangers(reading, incidents.elsewhere(log)), "overheard": True})


def _others_named(incidents: Incidents, reading: Reading) -> dict[LiveIncident, list[str]]:
    """By their incident, the further units that its bad news may be about."""
    found: dict[LiveIncident, list[str]] = {}
    for unit in spotting.spoken_of(reading):
        for home in incidents.homes_of(unit):
            found.setdefault(home, []).append(unit)
    return found


def _as_a_concern(heard: Heard, units: Sequence[str]) -> Heard:
    """The speaker is nothing to their incident, so a person there is only asked about them."""
    first, *rest = units
    concern = Reading(text=heard.reading.text, sure=False, topics=(Topic.CONCERN.value,), unit=first, units=tuple(rest))
    return heard.model_copy(update={"reading": concern})


def _log(incidents: Incidents, log: LiveIncident, heard: Heard, transmission: Transmission) -> None:
    at_s, elsewhere = log.spoken_s(transmission.start_s), incidents.elsewhere(log)
    log.incident_log.hear(heard, at_s, log.clock.now(), transmission.audio, elsewhere=elsewhere)


def deliver(
    incidents: Incidents, transmission: Transmission, heard: Heard, originals: Sequence[Transmission] = ()
) -> list[LiveIncident]:
    """Log it, and give the owners that took it. A copy goes only to those that none of its `originals` reached."""
    patched = owners(incidents, transmission)
    reached = [log for original in originals for log in owners(incidents, original)]
    if _channel_is_in_doubt(incidents, transmission):
        reading = doubted(heard.reading, Doubt("other_incident", "the recorder did not say which channel it was on"))
        heard = heard.model_copy(update={"reading": reading})
    takers = [log for log in patched if log not in reached]
    for log in takers:
        _log(incidents, log, _for_an_owner(incidents, log, heard, patched), transmission)
    if heard.own or originals:
        return takers
    homes = _homes(incidents, heard.reading)
    for home in homes:
        if home not in patched and _is_bad_news(home.incident, relayed := _for_a_home(incidents, home, heard)):
            _log(incidents, home, relayed, transmission)
    for home, units in _others_named(incidents, heard.reading).items():
        if home not in patched and home not in homes:
            _log(incidents, home, _for_a_home(incidents, home, _as_a_concern(heard, units)), transmission)
    return takers


def deliver_mayday_word(incidents: Incidents, transmission: Transmission) -> None:
    alarm = Alarm(type="mayday_word", radio=transmission.radio, channels=transmission.channel_names)
    for log in owners(incidents, transmission):
        log.record(alarm, "radio", log.spoken_s(transmission.start_s))


def deliver_button(incidents: Incidents, transmission: Transmission) -> None:
    units = radio_owners(transmission.radio, incidents.roster())
    homes = [home for unit in units for home in incidents.homes_of(unit)]
    for log in dict.fromkeys([*owners(incidents, transmission), *homes]):
        at_s = log.spoken_s(transmission.start_s)
        log.incident_log.button(transmission, at_s, log.clock.now(), incidents.elsewhere(log))
