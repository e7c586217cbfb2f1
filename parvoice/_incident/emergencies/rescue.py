"""One emergency is one alarm: telling talk about a rescue that is running from news of someone else.

Talk joins its panel and makes no sound. Any sign of another victim outweighs every sign of talk.
"""

from parvoice._grammar.context.speakers import radio_owners
from parvoice._grammar.meaning.rescue_talk import Cue, plain, sets_apart_from, surname
from parvoice._grammar.topic import Topic
from parvoice._incident import bad_news
from parvoice._incident.rules.asked import rides_without_a_company
from parvoice._incident.state.incident import Incident, Traffic
from parvoice._incident.state.search_records import Report, Search, Stage

IN_CHARGE = ("command", "dispatch")  # speakers
_ANSWER_S = 25  # from a question to the victim
_PASSED_ON_S = 90  # Command tells Dispatch within this time
_MAY_BE_TALK = (bad_news.MISSING, bad_news.DISTRESS, bad_news.EMERGENCY_TRAFFIC, bad_news.LOW_AIR, bad_news.CONCERN)
_TELLS_OF_TROUBLE = (Cue.SOMEONE, Cue.BY_NAME)
_STAGES = {Cue.LOCATED: Stage.LOCATED, Cue.FREED: Stage.FREED, Cue.OUT: Stage.OUT}


def is_in_charge(incident: Incident, speaker: str | None) -> bool:
    """Command or Dispatch. A company that has command, or a chief who is inside, may be in trouble like anyone."""
    if crew := incident.crews.get(speaker or ""):
        return crew.id == incident.roles.get("command") and rides_without_a_company(crew) and not crew.may_be_inside
    return speaker in IN_CHARGE


def is_relayed(incident: Incident, traffic: Traffic, unit: str | None) -> bool:
    """Whether news of this crew is Command's, or comes on a radio not its own in words that are no call for help."""
    if is_in_charge(incident, traffic.reading.speaker):
        return True
    radio, its_radios = traffic.heard.radio, incident.crews[unit].unit.radios if unit else ()
    is_anothers_radio = bool(radio and its_radios) and unit not in radio_owners(radio, incident.roster)
    return is_anothers_radio and not traffic.has(Cue.CRY, Cue.OWN_TROUBLE, Cue.FIRST_PERSON, Cue.ANOTHER)


def under_way(incident: Incident, traffic: Traffic) -> list[Search]:
    """The emergencies that this transmission's speaker may know of, newest first."""
    if incident.recorded_before_format_3:
        return []
    is_of_this_fire = incident.is_open and not traffic.heard.overheard
    return [
        search
        for search in reversed(incident.active_searches)
        if not _is_the_boards_own(search) and (is_of_this_fire or search.talkgroup == traffic.heard.talkgroup)
    ]


def _is_the_boards_own(search: Search) -> bool:
    """The board worked it out from a count, or from who did not evacuate. Nobody has said so on the air."""
    return search.cause is bad_news.SHORT_COUNT or all(alert.follows_an_order for alert in search.alerts)


def names_its_victim(search: Search, traffic: Traffic) -> bool:
    words = plain(traffic.reading.text).split()
    said = (name for name in map(surname, search.members) if name in words or f"{name}s" in words)
    return any(said) or not set(search.members).isdisjoint(traffic.reading.members)


def is_an_answer(incident: Incident, search: Search, traffic: Traffic) -> bool:
    """Whether it is next on the air after a question to the victim, with nothing to say that it is someone else's."""
    question, reading = search.question, traffic.reading
    if not question or traffic.at_s - question.at_s > _ANSWER_S or is_in_charge(incident, reading.speaker):
        return False
    before = next((each for each in reversed(incident.heard[-4:-1]) if not each.heard.own), None)
    if not before or before.seq != question.seq or search.is_on_another_radio(traffic.heard.radio):
        return False
    if search.unit or search.call_sign:
        return reading.unit in (None, search.unit) and reading.call_sign in (None, search.call_sign)
    return not (reading.unit or reading.call_sign) or traffic.has(Cue.OWN_TROUBLE, Cue.CRY)  # it now says who it is


def search_that_this_joins(incident: Incident, traffic: Traffic, report: Report) -> Search | None:
    """The emergency that this row of bad news is only more talk of."""
    if report.news not in _MAY_BE_TALK:
        return None
    running = under_way(incident, traffic)
    running.sort(key=lambda search: not names_its_victim(search, traffic))
    if _tells_of_someone_else(traffic, report, running):
        return None
    return next((search for search in running if _is_talk_of(incident, search, traffic, report)), None)


def _tells_of_someone_else(traffic: Traffic, report: Report, running: list[Search]) -> bool:
    if traffic.has(Cue.ANOTHER, Cue.CRY):
        return True
    sought = {name for search in running for name in search.members}
    if sets_apart_from(traffic.reading.text, sought):
        return True
    others = set(report.members) - sought
    if report.news is bad_news.MISSING:
        return bool(others)
    may_be_unnamed_caller = any(not search.members and search.unit in (None, report.unit) for search in running)
    return report.news is bad_news.DISTRESS and bool(others) and not may_be_unnamed_caller


def _is_talk_of(incident: Incident, search: Search, traffic: Traffic, report: Report) -> bool:
    if report.call_sign not in (None, search.call_sign):
        return False
    if report.news is bad_news.EMERGENCY_TRAFFIC:  # a crew that asks for the air has something new to say
        holds_the_air = is_in_charge(incident, traffic.reading.speaker) or (not report.unit and traffic.has(Cue.RESCUE))
        return holds_the_air and search.is_live(incident.now) and not traffic.has(Cue.OWN_TROUBLE)
    if _is_plainly_talk(traffic) and (search.for_mayday or report.news is not bad_news.LOW_AIR):
        return True
    if _is_from_the_victims_side(incident, search, traffic, report):
        return _victim_adds_nothing_new(incident, search, traffic, report)
    if traffic.has(Cue.OWN_TROUBLE):
        return False
    if names_its_victim(search, traffic):
        return not (traffic.has(*_TELLS_OF_TROUBLE) and report.unit not in (None, search.unit))
    if Topic.NEW_TROUBLE in traffic.reading.topics and report.unit not in (search.unit, None):
        return False
    if report.unit not in (None, search.unit) and report.unit != traffic.reading.speaker:
        return _only_sends_it_to_help(traffic, report)
    if not search.is_live(incident.now):
        return traffic.has(Cue.RESCUE) and not traffic.has(*_TELLS_OF_TROUBLE) and report.news is not bad_news.MISSING
    if is_in_charge(incident, traffic.reading.speaker):
        return not traffic.has(*_TELLS_OF_TROUBLE) or _only_passes_it_on(incident, search, report)
    if traffic.has(*_TELLS_OF_TROUBLE):  # with no crew named, it is Command asking for more help
        return report.unit is None and traffic.has(Cue.RESCUE) and _only_passes_it_on(incident, search, report)
    if report.news is bad_news.CONCERN:
        return traffic.has(Cue.RESCUE, Cue.THIRD_PERSON, *_STAGES)
    return report.news is not bad_news.MISSING and traffic.has(Cue.RESCUE, *_STAGES)


def _is_plainly_talk(traffic: Traffic) -> bool:
    """The conversation takes it for talk, and its words have no sign of anyone new."""
    return Topic.RESCUE_TALK in traffic.reading.topics and not traffic.has(Cue.OWN_TROUBLE, *_TELLS_OF_TROUBLE)


def _only_passes_it_on(incident: Incident, search: Search, report: Report) -> bool:
    """Whether Command's word of someone in trouble is of this one. An alarm short of a mayday may have been misread."""
    is_surely_known = search.for_mayday or incident.now - search.at_s <= _PASSED_ON_S
    return is_surely_known and not search.is_elsewhere(report.place)


def _is_from_the_victims_side(incident: Incident, search: Search, traffic: Traffic, report: Report) -> bool:
    """From the victim, or from their own crew."""
    if is_in_charge(incident, traffic.reading.speaker):
        return False
    is_their_crew = (
        report.unit is not None and report.unit == search.unit and traffic.reading.speaker in (None, search.unit)
    )
    is_their_radio = traffic.heard.radio in search.radios and report.unit in (None, search.unit)
    return is_their_crew or is_their_radio or is_an_answer(incident, search, traffic)


def _victim_adds_nothing_new(incident: Incident, search: Search, traffic: Traffic, report: Report) -> bool:
    is_named = names_its_victim(search, traffic)
    if report.news is bad_news.MISSING:  # someone missing need not be the one who called
        return is_named
    if report.news is bad_news.LOW_AIR and not search.for_mayday:  # it may be what makes this one a mayday
        return False
    if traffic.has(Cue.OWN_TROUBLE) and not search.has_a_caller:  # the first word from someone who was only missing
        return False
    if not search.is_live(incident.now):
        return is_named and not traffic.has(Cue.OWN_TROUBLE, *_TELLS_OF_TROUBLE)
    if is_named or is_an_answer(incident, search, traffic):
        return True
    if traffic.has(Cue.RESCUE, Cue.THIRD_PERSON) and not traffic.has(Cue.OWN_TROUBLE, *_TELLS_OF_TROUBLE):
        return True
    may_be_a_crew_mate = search.is_on_another_radio(traffic.heard.radio) or search.is_elsewhere(report.place)
    return search.for_mayday and not may_be_a_crew_mate


def _only_sends_it_to_help(traffic: Traffic, report: Report) -> bool:
    """For bad news that seems to be about another crew, which is not the speaker."""
    reading = traffic.reading
    if traffic.has(*_TELLS_OF_TROUBLE) or Topic.MAYDAY in reading.topics or report.news is bad_news.MISSING:
        return False
    is_ordered = Topic.ASSIGNMENT in reading.topics and reading.unit == report.unit
    is_sent = any(move.unit == report.unit and move.what == "assign" for move in reading.moves)
    return is_ordered or is_sent or traffic.has(Cue.RESCUE)


def is_talk_of_a_mayday(incident: Incident, traffic: Traffic) -> bool:
    """Whether words that would be a call, with no mayday running, only pass on the one that is."""
    running = [search for search in under_way(incident, traffic) if search.for_mayday]
    if not running or traffic.has(Cue.CRY, Cue.OWN_TROUBLE):
        return False
    if Topic.ANOTHER_MAYDAY in traffic.reading.topics:  # Command counts the second call, which is already up
        is_just_up = len(running) > 1 and incident.now - running[0].at_s <= _ANSWER_S
        return is_just_up and (traffic.reading.unit in (None, running[0].unit))
    is_in_mind = _is_plainly_talk(traffic) or any(search.is_live(incident.now) for search in running)
    if traffic.has(Cue.ANOTHER) or not is_in_mind:
        return False
    if traffic.has(Cue.THE_MAYDAY) and not traffic.has(*_TELLS_OF_TROUBLE):
        return True
    reading = traffic.reading
    names_no_new_crew = not reading.call_sign and reading.unit in (
        None,
        reading.speaker,
        *(each.unit for each in running),
    )
    is_known_to_speak = reading.named_by != "turn" or Topic.RESCUE_TALK in reading.topics
    return names_no_new_crew and is_known_to_speak and is_in_charge(incident, reading.speaker)


def follow(incident: Incident, traffic: Traffic) -> None:
    """Note a question to the victim, and how far the rescue has come. Neither ends anything."""
    for opened in (search for search in incident.searches[-3:] if search.began.seq == traffic.seq):
        opened.talkgroup = traffic.heard.talkgroup
    if not (search := _meant_by(incident, traffic)):
        return
    reading = traffic.reading
    is_to_them = reading.unit in (None, search.unit) or is_in_charge(incident, reading.unit)
    calls_by_name = is_in_charge(incident, reading.speaker) and names_its_victim(search, traffic)
    if is_to_them and (traffic.has(Cue.QUESTION, Cue.ASKS_AIR) or (calls_by_name and not traffic.has(Cue.RESCUE))):
        search.question, search.was_asked_air = traffic.moment, traffic.has(Cue.ASKS_AIR)
        search.keep_warm(incident.now)
    if search.began.seq == traffic.seq or traffic.has(Cue.OWN_TROUBLE, Cue.CRY) or Topic.CIVILIANS in reading.topics:
        return
    is_the_only_one = sum(each.stage is not Stage.OUT for each in under_way(incident, traffic)) == 1
    if is_the_only_one or names_its_victim(search, traffic):
        for stage in (stage for cue, stage in _STAGES.items() if traffic.has(cue)):
            search.stages.setdefault(stage, traffic.at_s)
            search.note(incident.moment, reading.text)


def _meant_by(incident: Incident, traffic: Traffic) -> Search | None:
    """The one whose victim it names, or else the newest."""
    running = under_way(incident, traffic)
    named = (search for search in running if names_its_victim(search, traffic))
    return next(named, None) or next((search for search in running if search.is_live(incident.now)), None)
