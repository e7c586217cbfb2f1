"""Finding every row of the bad-news table that a transmission's words match, whether or not the reading is sure.

Counts are held against the crew in `sure_replies.py` and `answers.py`, which match the rows about counts.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from parvoice._grammar.context.speakers import radio_owners
from parvoice._grammar.effects import SECOND_THOUGHTS
from parvoice._grammar.reading import TAKE_BACK, Reading
from parvoice._grammar.topic import Topic
from parvoice._incident import bad_news
from parvoice._incident.emergencies import rescue
from parvoice._incident.par import calls
from parvoice._incident.state.facts import AirSupply, Place
from parvoice._incident.state.incident import Incident, Traffic
from parvoice._incident.state.search_records import Report
from parvoice._incident.traffic.answers import AFTERTHOUGHT_S

IN_CHARGE = rescue.IN_CHARGE
_ABOUT_PEOPLE = frozenset([Topic.MISSING, Topic.DISTRESS, Topic.LOW_AIR, Topic.CONCERN])
_GIVES_OWN_AIR = frozenset([Topic.MAYDAY, Topic.DISTRESS, Topic.PAR_REPORT, Topic.UNKNOWN_UNIT])


def reports_in(incident: Incident, traffic: Traffic) -> list[Report]:
    """Gravest first."""
    reading = traffic.reading
    if Topic.MAYDAY in reading.topics and rescue.is_talk_of_a_mayday(incident, traffic):
        topics = (*traffic.without(Topic.ANOTHER_MAYDAY).reading.topics, Topic.MAYDAY_TALK)
        reading = replace(reading, topics=topics)
    unit = _subject(incident, reading)
    common = Report(
        bad_news.MAYDAY,
        unit,
        call_sign=None if unit else reading.call_sign,
        members=reading.members if unit else (),
        text=reading.text,
        place=Place.said_in(reading),
        air=AirSupply.said_in(reading),
        room=traffic.heard.rescue.room,
        radio=traffic.heard.radio,
        sure=reading.sure,
        is_relayed=rescue.is_relayed(incident, traffic, unit),
    )
    finders = (_mayday, _missing, _distress, _events, _low_air, _taken_back, _doubts, _others_named, _in_a_report)
    reports = [report for find in finders for report in find(incident, reading, common)]
    return sorted(reports, key=lambda report: report.news.priority)


def _subject(incident: Incident, reading: Reading) -> str | None:
    """The crew that bad news is about. A crew that is being given an order is being sent to help."""
    if Topic.ASSIGNMENT in reading.topics and reading.speaker != reading.unit:
        return reading.units[0] if len(spoken_of(reading)) == 1 else None
    is_own_news = Topic.MAYDAY_TALK in reading.topics and not {Topic.MISSING, Topic.CONCERN}.isdisjoint(reading.topics)
    if reading.unit or reading.call_sign or (Topic.MAYDAY in reading.topics and not is_own_news):
        return reading.unit
    return reading.speaker if reading.speaker in incident.crews and not _is_from_the_top(incident, reading) else None


def _is_from_the_top(incident: Incident, reading: Reading) -> bool:
    """The conversation gives Command's words to the chief who has it, who is outside and speaks of others."""
    return reading.speaker in IN_CHARGE or (bool(reading.named_by) and rescue.is_in_charge(incident, reading.speaker))


def spoken_of(reading: Reading) -> tuple[str, ...]:
    """The other units that its bad news may be about.

    Example: "Engine 5 to Command, Ladder 3 has a man down."
    """
    is_an_order_to_them = Topic.SUPERVISE in reading.topics or Topic.MERGE in reading.topics
    return () if is_an_order_to_them or _ABOUT_PEOPLE.isdisjoint(reading.topics) else reading.units


def _just_on_air(incident: Incident, reading: Reading) -> str | None:
    """The crew that a transmission with no call sign most likely comes from."""
    if reading.unit or reading.call_sign:
        return None
    if Topic.CORRECTION in reading.topics and (unit := incident.lately(AFTERTHOUGHT_S, incident.last_reply)):
        return unit
    return incident.lately(AFTERTHOUGHT_S, incident.last_reply, incident.last_called)


def _is_mayday_call(incident: Incident, reading: Reading) -> bool:
    """Talk of a second mayday is a call, if the board has only one."""
    if Topic.MAYDAY not in reading.topics:
        return False
    is_news = Topic.ANOTHER_MAYDAY in reading.topics and len(incident.active_maydays) < 2
    return is_news or Topic.MAYDAY_TALK not in reading.topics


def _mayday(incident: Incident, reading: Reading, common: Report) -> Iterator[Report]:
    if _is_mayday_call(incident, reading):
        yield replace(common, detail=common.call_sign or "", is_another=Topic.ANOTHER_MAYDAY in reading.topics)
    elif Topic.MAYDAY in reading.topics:
        victim = None if common.unit == reading.speaker else common.unit  # a crew that copies a mayday is not in one
        yield replace(common, unit=victim, members=common.members if victim else (), is_only_talk=True)
        if victim and _is_new_to_the_mayday(incident, victim):
            yield replace(common, news=bad_news.CONCERN, detail=reading.text)


def _is_new_to_the_mayday(incident: Incident, unit: str) -> bool:
    """Talk that names a unit with no mayday may relay a second one, or put a name to a caller who gave none."""
    known = [mayday.search.unit for mayday in incident.active_maydays]
    is_being_asked = incident.alerts.standing(bad_news.CONCERN.kind, unit)
    return bool(known) and unit not in known and not is_being_asked


def _missing(incident: Incident, reading: Reading, common: Report) -> Iterator[Report]:
    report = replace(common, news=bad_news.MISSING, detail=", ".join(common.members) or common.call_sign or "")
    if Topic.MISSING in reading.topics:
        guess = None if Topic.MAYDAY in reading.topics else _just_on_air(incident, reading)
        yield replace(report, unit=common.unit or guess)
    asked = calls.awaited(incident)
    if not asked or reading.call_sign:
        return
    is_plain_no = Topic.DENIAL in reading.topics and Topic.MISSING not in reading.topics
    if is_plain_no and reading.unit in (None, asked):
        yield replace(report, unit=asked)
    elif reading.unit != asked and _may_be_no_to_the_call(incident, reading, common.radio):
        yield replace(report, unit=asked, members=(), detail="")


def _may_be_no_to_the_call(incident: Incident, reading: Reading, radio: str | None) -> bool:
    """Whether a denial with no call sign may be from the crew just called, and not the one that last replied.

    The conversation has given it to the crew that replied, as it hears no call that parvoice or the console makes.
    Example: "Negative", after "Copy Engine 5, 4 members. Engine 12 go ahead."
    """
    says_no = Topic.DENIAL in reading.topics or Topic.MISSING in reading.topics
    unit_is_a_guess = Topic.RETRACTION in reading.topics and reading.unit is not None and reading.speaker is None
    if not (says_no and unit_is_a_guess) or reading.unit in radio_owners(radio, incident.roster):
        return False
    last_on_air = incident.lately(incident.policy.reply_seconds, incident.last_reply, incident.last_called)
    return last_on_air == calls.awaited(incident)


def _distress(incident: Incident, reading: Reading, common: Report) -> Iterator[Report]:
    """A call of mayday does all that this row does, and more."""
    if Topic.DISTRESS not in reading.topics or _is_mayday_call(incident, reading):
        return
    relayed = _is_from_the_top(incident, reading) and not (common.unit or common.call_sign)
    suspect = None if relayed else _just_on_air(incident, reading)
    yield replace(common, news=bad_news.DISTRESS, detail=reading.text, suspect=suspect, is_only_talk=relayed)


def _events(incident: Incident, reading: Reading, common: Report) -> Iterator[Report]:
    if Topic.EVACUATE in reading.topics:
        yield Report(bad_news.EVACUATION) if reading.sure else Report(bad_news.POSSIBLE_EVACUATION, None, reading.text)
    if Topic.HAZARD_EVENT in reading.topics:
        if reading.sure:
            yield Report(bad_news.HAZARD, reading.unit, reading.hazard or "", hazard=reading.hazard)
        else:
            yield Report(bad_news.POSSIBLE_HAZARD, reading.unit, reading.text, hazard=reading.hazard)
    if Topic.CHANNEL_HELD in reading.topics:
        yield Report(bad_news.EMERGENCY_TRAFFIC, common.unit, text=reading.text)
    if Topic.DANGER in reading.topics:
        news = bad_news.DETERIORATION if reading.hazard else bad_news.DANGER
        yield Report(news, common.unit, reading.text, hazard=reading.hazard)


def _low_air(incident: Incident, reading: Reading, common: Report) -> Iterator[Report]:
    """A figure is low air only if it is the crew's own.

    Example: "come out at 1500" is nobody's air.
    """
    own_figure = (common.unit and common.unit == reading.speaker) or _GIVES_OWN_AIR.intersection(reading.topics)
    if Topic.LOW_AIR in reading.topics or (own_figure and common.air.is_low(incident.policy)):
        detail = " ".join(filter(None, [common.call_sign, str(common.air)]))
        yield replace(common, news=bad_news.LOW_AIR, detail=detail)


def _taken_back(incident: Incident, reading: Reading, common: Report) -> Iterator[Report]:
    unit = common.unit or _just_on_air(incident, reading)
    if Topic.RETRACTION in reading.topics and not reading.call_sign:
        unit = unit or incident.lately(incident.policy.reply_seconds, incident.last_reply)
    if not unit or not _takes_back(incident, reading, unit):
        return
    replaces_it = reading.sure and reading.unit == unit and Topic.PAR_REPORT in reading.topics
    awaits_a_person = any(question.traffic.reading.unit == unit for question in incident.questions)
    has_a_reply = Topic.RETRACTION in reading.topics or incident.crews[unit].stands_confirmed or awaits_a_person
    if has_a_reply and not replaces_it:
        yield Report(bad_news.TAKEN_BACK, unit)


def _takes_back(incident: Incident, reading: Reading, unit: str) -> bool:
    """A bare second thought may be about anything, unless it follows the reply or names it.

    Examples: "disregard", "correction", "negative".
    """
    if Topic.RETRACTION in reading.topics:
        return True
    if reading.speaker not in (None, unit) or not SECOND_THOUGHTS.intersection(reading.topics):
        return False
    follows_reply = incident.now - incident.crews[unit].counted.at_s <= incident.policy.reply_seconds
    is_a_first_reply = reading.named_by and Topic.PAR_REPORT in reading.topics  # "sorry, Chief, we have PAR"
    names_the_par = re.search(r"\bpar\b", reading.text, re.IGNORECASE) is not None
    return follows_reply or (names_the_par and not is_a_first_reply)


def _doubts(incident: Incident, reading: Reading, common: Report) -> Iterator[Report]:
    if Topic.CONCERN in reading.topics:
        yield replace(common, news=bad_news.CONCERN, detail=reading.text)
    if Topic.UNREADABLE in reading.topics:
        yield Report(bad_news.UNREADABLE, None, reading.doubt or "")


def _others_named(incident: Incident, reading: Reading, common: Report) -> Iterator[Report]:
    """The words cannot be trusted to say which of two crews is in trouble, so a person is asked about the other."""
    for unit in spoken_of(reading):
        if unit != common.unit:
            yield Report(bad_news.CONCERN, unit, reading.text)


def _in_a_report(incident: Incident, reading: Reading, common: Report) -> Iterator[Report]:
    """A report for several crews may hold bad news of any of them, and may be taken back."""
    for move in (move for move in reading.moves if move.unit in incident.crews):
        if move.what == "trouble":
            yield Report(bad_news.CONCERN, move.unit, reading.text)
        elif move.what == TAKE_BACK and incident.crews[move.unit].stands_confirmed:
            yield Report(bad_news.TAKEN_BACK, move.unit)
