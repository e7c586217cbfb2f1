"""Calling one unit in a hands-free PAR: what to ask it next, and what Command may truly be told if it never counts.

A unit gets a first visit in board order. If that fails it is passed over, and gets a second as a straggler.
"""

from dataclasses import dataclass, field

from parvoice._conversation.closing_the_loop import (
    WORTH_COUNTING,
    count_to_confirm,
    gives_another_count,
    speaks_against,
)
from parvoice._conversation.vocabulary import words_of
from parvoice._grammar.context.speakers import radio_owners
from parvoice._grammar.doubt_registry import About, doubts_about
from parvoice._grammar.topic import Topic
from parvoice._incident.state.incident import Incident, Traffic
from parvoice._live.sound.spoken_lines import SpokenLine

_FOLLOW_UPS_ON_THE_FIRST_VISIT, _QUESTIONS_ON_THE_SECOND = 3, 2
_UNCHECKED = frozenset(["unchecked_sound", "no_claim", "unknown_wording"])  # these may be any garble
_TURN_S = 20  # after a question; what is said later by nobody in particular is no answer to it


@dataclass(slots=True)
class OpenCall:
    purpose: str
    at_s: float  # a transmission that begins after this may answer it
    until_s: float  # when its turn ends


@dataclass(slots=True)
class UnitCalls:
    """What has been said to one unit, and of it."""

    unit: str
    first_visit: list[OpenCall] = field(default_factory=list)
    second_visit: list[OpenCall] = field(default_factory=list)
    stands_by_until_s: float | None = None
    told: OpenCall | None = None  # what Command was told of it, which ends the calls

    @property
    def questions(self) -> list[OpenCall]:
        return self.first_visit + self.second_visit

    def note(self, line: SpokenLine, now: float) -> None:
        if self.told:  # it has answered after all
            self.told, self.second_visit = None, []
        visit = self.second_visit if line.comes_back or self.second_visit else self.first_visit
        visit.append(OpenCall(line.purpose, now, now + _TURN_S))

    def end_its_turn(self, now: float) -> None:
        for question in self.questions[-1:]:
            question.until_s = min(question.until_s, now)


def _is_its_radio(incident: Incident, traffic: Traffic, unit: str) -> bool:
    return radio_owners(traffic.heard.radio, incident.roster) == [unit]


def _names_itself(incident: Incident, traffic: Traffic, unit: str) -> bool:
    """A number alone will not do: in poor audio, anybody's "we have four" passes for Squad 4's."""
    reading, types = traffic.reading, {words_of(name)[0] for name in incident.crews[unit].unit.names}
    return reading.speaker == unit and reading.named_by != "turn" and not types.isdisjoint(words_of(reading.text))


def _may_be_from(incident: Incident, traffic: Traffic, calls: UnitCalls) -> bool:
    if owners := radio_owners(traffic.heard.radio, incident.roster):
        return calls.unit in owners
    reading = traffic.reading
    is_plainly_anothers = reading.sure and reading.speaker not in (None, calls.unit) and reading.named_by != "turn"
    is_in_its_turn = any(each.at_s < traffic.at_s <= each.until_s for each in calls.questions)
    return _names_itself(incident, traffic, calls.unit) or (is_in_its_turn and not is_plainly_anothers)


def answers(incident: Incident, calls: UnitCalls, since: OpenCall) -> list[Traffic]:
    """Each transmission since that question which may have been the unit's. Oldest first."""
    found = []
    for traffic in reversed(incident.heard):
        if traffic.at_s <= since.at_s:
            break
        if not (traffic.heard.own or traffic.heard.overheard) and _may_be_from(incident, traffic, calls):
            found.append(traffic)
    return found[::-1]


def _is_clearly_heard(traffic: Traffic) -> bool:
    return not doubts_about(traffic.reading, About.SOUND) and _UNCHECKED.isdisjoint(traffic.reading.doubts)


def _own_answers(incident: Incident, calls: UnitCalls, since: OpenCall) -> list[Traffic]:
    """Those that were the unit's, by its radio or its call sign. One doubtful call sign may have been another's."""
    heard = answers(incident, calls, since)
    named = [traffic for traffic in heard if _names_itself(incident, traffic, calls.unit)]
    is_name_borne_out = len(named) > 1 or any(
        _is_clearly_heard(traffic) or (traffic.reading.chance or 0) >= WORTH_COUNTING for traffic in named
    )
    return [
        each for each in heard if _is_its_radio(incident, each, calls.unit) or (is_name_borne_out and each in named)
    ]


def _short_counts(incident: Incident, calls: UnitCalls) -> list[int]:
    crew = incident.crews[calls.unit]
    own = _own_answers(incident, calls, calls.questions[0])
    readings = (traffic.reading for traffic in own if "no_claim" not in traffic.reading.doubts)
    return [
        each.count
        for each in readings
        if each.count and each.count < crew.unit.crew and gives_another_count(each, crew)
    ]


def _other_question(incident: Incident, calls: UnitCalls, *, comes_back: bool = False) -> SpokenLine:
    """The same words would fail again, so it never asks the same thing twice running.

    It leads with a count only where a radio ID will show whose "affirm" it is, and only with one that it has heard.
    The small ear alone seldom makes out a one-word answer, so with that it always asks for a longer one.
    """
    unit, last = calls.unit, calls.questions[-1].purpose
    heard = answers(incident, calls, calls.questions[0])
    has_an_id = any(_is_its_radio(incident, traffic, unit) for traffic in heard)
    hears_one_word = not heard or heard[-1].reading.small_ear is None or heard[-1].reading.large_ear is not None
    has_led = any(each.purpose == "confirm_count" for each in calls.questions)
    if incident.pars[-1].answers[unit].names:
        return SpokenLine("call_by_name" if last == "say_again" else "say_again", unit, comes_back=comes_back)
    if has_an_id and hears_one_word and not has_led and (count := count_to_confirm(incident, unit)):
        return SpokenLine("confirm_count", unit, str(count), comes_back=comes_back)
    needs_no_name = has_an_id or incident.policy.turn_identifies_reply
    purpose = "ask_count" if needs_no_name and hears_one_word else "ask_call_sign"
    return SpokenLine("say_again" if purpose == last else purpose, unit, comes_back=comes_back)


def first_call(incident: Incident, unit: str, *, follows_on: bool) -> SpokenLine:
    """One that `follows_on` from the announcement or a read-back needs only the call sign."""
    if incident.pars[-1].answers[unit].names:
        return SpokenLine("call_by_name", unit)
    return SpokenLine("call_next" if follows_on else "call", unit)


def _is_plainly_short(incident: Incident, calls: UnitCalls) -> bool:
    counts = _short_counts(incident, calls)
    return len(set(counts)) < len(counts)


def asks_for_time(incident: Incident, calls: UnitCalls) -> bool:
    """Each unit is given it once."""
    heard = answers(incident, calls, calls.questions[-1])
    return calls.stands_by_until_s is None and any(Topic.STANDBY in traffic.reading.topics for traffic in heard)


def follow_up(incident: Incident, calls: UnitCalls) -> SpokenLine | None:
    """For the unit that was asked last. None once this visit is over."""
    is_standing_by = (calls.stands_by_until_s or 0) > calls.questions[-1].at_s
    if is_standing_by or asks_for_time(incident, calls) or _is_plainly_short(incident, calls):
        return None
    purposes = [question.purpose for question in calls.first_visit]
    has_answered = bool(answers(incident, calls, calls.questions[-1]))
    if calls.second_visit:
        may_ask = has_answered and len(calls.second_visit) < _QUESTIONS_ON_THE_SECOND
        return _other_question(incident, calls) if may_ask else None
    if has_answered:
        may_ask = sum(purpose != "call_again" for purpose in purposes[1:]) < _FOLLOW_UPS_ON_THE_FIRST_VISIT
        return _other_question(incident, calls) if may_ask else None
    if "call_again" in purposes:
        return None
    by_name = bool(incident.pars[-1].answers[calls.unit].names)
    return SpokenLine("call_again", calls.unit, sentence="call_by_name" if by_name else None)


def is_given_up(incident: Incident, calls: UnitCalls) -> bool:
    """For a unit whose visit is over: whether it is time to tell Command."""
    return bool(calls.second_visit) or _is_plainly_short(incident, calls)


def has_answered_after_all(incident: Incident, calls: UnitCalls) -> bool:
    """Since Command was told that it had not."""
    if not calls.told or calls.told.purpose != "escalate":
        return False
    heard = answers(incident, calls, calls.told)
    return any(_is_its_radio(incident, each, calls.unit) or _names_itself(incident, each, calls.unit) for each in heard)


def is_overdue(incident: Incident, calls: UnitCalls, now: float) -> bool:
    """Silence cannot wait for the end of a long board."""
    first = calls.questions[0]
    return now - first.at_s >= incident.policy.reply_seconds and not _own_answers(incident, calls, first)


def call_to_a_straggler(incident: Incident, calls: UnitCalls) -> SpokenLine:
    if incident.pars[-1].answers[calls.unit].names:
        return SpokenLine("call_by_name", calls.unit, comes_back=True)
    if calls.stands_by_until_s is not None and not calls.told:
        return SpokenLine("call", calls.unit, comes_back=True)
    if answers(incident, calls, calls.questions[0]):
        return _other_question(incident, calls, comes_back=True)
    return SpokenLine("call_again", calls.unit, sentence="call_last", comes_back=True)


def _has_heard_nobody(incident: Incident) -> bool:
    """Though it has called several units. A receiver or a transmitter can be dead with no sign of it."""
    par = incident.pars[-1]
    called = [answer for answer in par.answers.values() if answer.called_s is not None]
    last = next((traffic for traffic in reversed(incident.heard) if not traffic.heard.own), None)
    return len(called) > 1 and (last is None or last.at_s <= par.opened_s)


def _another_radio_gave_its_name(incident: Incident, calls: UnitCalls) -> bool:
    """Portables get swapped. That accounts for nobody, but Command has heard an answer."""
    since = (each for each in incident.heard if each.at_s > calls.questions[0].at_s and not each.heard.own)
    replies = (each.reading for each in since if Topic.PAR_REPORT in each.reading.topics)
    names = [" ".join(words_of(name)) for name in incident.crews[calls.unit].unit.names]
    return any(f" {name} " in f" {' '.join(words_of(reply.text))} " for reply in replies for name in names)


def word_to_command(incident: Incident, calls: UnitCalls) -> SpokenLine:
    """A report of no answer sends in the rescue team, and a report of an answer holds it back. Neither is guessed."""
    unit, crew = calls.unit, incident.crews[calls.unit]
    if not answers(incident, calls, calls.questions[0]) and not _another_radio_gave_its_name(incident, calls):
        return SpokenLine("escalate", unit, sentence="escalate_in_silence" if _has_heard_nobody(incident) else None)
    if not (own := _own_answers(incident, calls, calls.questions[0])):
        return SpokenLine("tell_unknown_voice", unit)
    if counts := _short_counts(incident, calls):
        return SpokenLine("tell_possibly_short", unit, f"{counts[-1]} of {crew.unit.crew}")
    clear = [traffic.reading for traffic in own if _is_clearly_heard(traffic)]
    held_back = any(speaks_against(each, crew) or Topic.STANDBY in each.topics for each in clear)
    lacks_names = bool(clear) and bool(incident.pars[-1].answers[unit].names)
    return SpokenLine("tell_unconfirmed" if held_back or lacks_names else "tell_uncopied", unit)


GIVING_UP = ("escalate", "tell_unknown_voice", "tell_possibly_short", "tell_unconfirmed", "tell_uncopied")
