"""Talk of the dispatcher's timer: the notice of elapsed time, Command's copy of it, and the word to stop it."""

from collections.abc import Sequence
from dataclasses import replace

from parvoice._conversation.rewording import has_bad_news
from parvoice._conversation.vocabulary import Words, clauses, listed, says, words_of
from parvoice._conversation.window import COMMAND, DISPATCH
from parvoice._grammar.reading import Reading
from parvoice._grammar.text.words import read_small
from parvoice._grammar.topic import Topic
from parvoice._incident.par import timer
from parvoice._incident.rules.asked import rides_without_a_company
from parvoice._incident.state.incident import Incident, Traffic

_ANSWERED_WITHIN_S = 30
_OFF_BY_MINUTES = 3  # between the dispatcher's clock and the incident's
_MINUTES = ("minute", "minutes")


def _minutes_in(clause: Words) -> int | None:
    for at in range(len(clause)):
        for end, value in read_small(clause, at):
            if clause[end : end + 1] and clause[end] in _MINUTES:
                return value
    return None


def _gives_the_time(clause: Words, at_s: float) -> bool:
    """Whether it has about the incident's age in minutes. "Ten minutes out" at half past is someone's arrival."""
    minutes = _minutes_in(clause)
    return minutes is not None and abs(minutes - at_s / 60) <= _OFF_BY_MINUTES


def _is_a_notice(clause: Words, at_s: float) -> bool:
    is_only_the_time = clause[-1] in _MINUTES and len(clause) <= 3
    is_worded_so = says(clause, "says_elapsed") or clause[-1] == "in" or is_only_the_time
    return _gives_the_time(clause, at_s) and is_worded_so and not says(clause, "not_elapsed")


def _stops_the_timer(clause: Words) -> bool:
    verbs = [at for at, word in enumerate(clause) if word in listed("stops")]
    is_of_the_timer = any(says(clause[at + 1 : at + 6], "the_timer") for at in verbs)
    return (is_of_the_timer or says(clause, "no_more_timer")) and not says(clause, "keeps_the_timer")


def _copies_the_notice(
    words: Words, reading: Reading, incident: Incident, earlier: Sequence[Traffic], at_s: float
) -> bool:
    """A "copy" that is next on the air after the notice, or one from Command that repeats the time."""
    notice = timer.owed(incident)
    is_from_command = reading.speaker is not None and reading.speaker in (COMMAND, incident.roles.get("command"))
    if not notice or not (is_from_command or reading.speaker is None) or says(words, "did_not_copy"):
        return False
    is_fresh = notice.given_s is not None and 0 < at_s - notice.given_s <= _ANSWERED_WITHIN_S
    is_next = is_fresh and not any(traffic.at_s > (notice.given_s or 0) for traffic in earlier)
    is_about_a_crew = reading.unit not in (None, reading.speaker)
    if not says(words, "copies") or is_about_a_crew:
        return False
    repeats_the_time = _minutes_in(words) in (notice.minutes, timer.minutes_to_say(notice, at_s))
    return is_next or (is_from_command and repeats_the_time and (is_fresh or says(words, "says_elapsed")))


def with_timer_talk(reading: Reading, incident: Incident, earlier: Sequence[Traffic], at_s: float) -> Reading:
    """A company's words are never about the timer, unless it has command. A chief may have command unsaid."""
    crew = incident.crews.get(reading.speaker or "")
    if crew and crew.id != incident.roles.get("command") and not rides_without_a_company(crew):
        return reading
    words = words_of(reading.text)
    parts = [words[clause.start : clause.stop] for clause in clauses(words)]
    found = []
    if _copies_the_notice(words, reading, incident, earlier, at_s):
        found.append(Topic.NOTICE_COPIED)
    elif not crew and any(_is_a_notice(part, at_s) for part in parts):
        found.append(Topic.TIME_NOTICE)
    is_a_question = reading.speaker == DISPATCH and ("?" in words or says(words, "asks_about_the_timer"))
    if any(map(_stops_the_timer, parts)) and not is_a_question and not has_bad_news(reading):
        found.append(Topic.STOP_TIMER)
    return replace(reading, topics=tuple(sorted({*reading.topics, *found}))) if found else reading
