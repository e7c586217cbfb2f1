"""The hands-free PAR: what to say next. It does no I/O, and takes all that it knows from the incident."""

import copy
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from parvoice._grammar.doubt_registry import About, doubts_about
from parvoice._grammar.topic import Topic
from parvoice._incident import bad_news
from parvoice._incident.bad_news import Reason, Tells
from parvoice._incident.moment import NEVER, Moment
from parvoice._incident.par import par_cycle, timer
from parvoice._incident.rules import status
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.par import How, Par
from parvoice._incident.state.states import AnswerState, ParState
from parvoice._incident.stored.events import CALLS_TO_A_UNIT, FOLLOW_UPS
from parvoice._live.sound import unit_calls
from parvoice._live.sound.holding import holding, may_say_that_it_holds, must_hold
from parvoice._live.sound.spoken_lines import SpokenLine, announcement, read_back_of, spoken_post
from parvoice._live.sound.unit_calls import GIVING_UP, OpenCall, UnitCalls
from parvoice._views.prompt import CAN_WAIT

ANSWER_S = 8  # of clear channel after a call
COMMAND_S = 8  # of clear channel after Command has been told something
CORRECTION_S = 2.5  # after a read-back that no call follows
BREATH_S = 1  # after anything else, and after an answer that did not count
UNASKED_S = 3  # of clear channel before it says what answers nobody, so as not to come between two people
READ_BACKS = 3  # in one keying
TOO_OLD_S = 60  # for a reply to be read back, or for bad news to be passed on
_ON_THE_AIR = ("command", "dispatch", "radio")  # a PAR that one of these opened has been announced


@dataclass(slots=True)
class _Round:
    """One pass down the board. News that withdraws every reply starts another, and so does resuming the PAR."""

    began: tuple[Moment, ...] = ()
    said: set[tuple[str, str | None]] = field(default_factory=set)  # by purpose and unit
    passed_on: set[SpokenLine] = field(default_factory=set)  # the gist of each piece of bad news
    calls: dict[str, UnitCalls] = field(default_factory=dict)  # by unit
    asked: SpokenLine | None = None  # the last call or question
    asked_s: float = 0  # a transmission that begins after this may answer it


@dataclass(slots=True)
class _Memory:
    """All that it knows of its own words."""

    round: _Round = field(default_factory=_Round)
    calling: Moment = NEVER  # the opening of the PAR that it has been calling
    has_said_it_holds: bool = False
    cut_off: tuple[str, ...] = ()  # the purposes of its last keying, if that did not go out whole
    pause_s: float = 0  # of clear channel, before the next keying
    told_s: dict[tuple[str, str | None], float] = field(default_factory=dict)  # by purpose and unit


class HandsFreePar:
    def __init__(self) -> None:
        self._memory = self._before = _Memory()
        self._last_purposes: tuple[str, ...] = ()

    @property
    def _round(self) -> _Round:
        return self._memory.round

    def said(self, lines: Sequence[SpokenLine], incident: Incident, now: float) -> None:
        """`now` is the middle of the keying."""
        self._before = copy.deepcopy(self._memory)
        self._last_purposes, self._memory.cut_off = tuple(line.purpose for line in lines), ()
        for calls in self._round.calls.values():
            calls.end_its_turn(now)
        for line in lines:
            self._note(line, incident, now)
        last = lines[-1]
        if last.purpose in (*CALLS_TO_A_UNIT, *FOLLOW_UPS, "call_post"):
            self._round.asked, self._round.asked_s, self._memory.pause_s = last, now, 0
        elif last.purpose.startswith("tell_") or last.purpose in ("escalate", "elapsed"):
            self._memory.told_s[last.purpose, last.unit], self._memory.pause_s = now, COMMAND_S
        else:
            self._memory.pause_s = CORRECTION_S if last.purpose.startswith("read_back") else BREATH_S

    def was_cut_off(self) -> None:
        """The last keying did not go out whole, so nobody is blamed for not answering it. The log has it as said."""
        self._memory = self._before
        self._memory.cut_off = self._last_purposes

    def _note(self, line: SpokenLine, incident: Incident, now: float) -> None:
        memory, calls, unit = self._memory, self._round.calls, line.unit or ""
        self._round.said.add((line.purpose, line.unit))
        self._round.passed_on.add(_gist(line))
        if line.purpose.startswith(("announce", "call")):
            memory.calling, memory.has_said_it_holds = incident.pars[-1].opened, False
        if line.purpose in (*CALLS_TO_A_UNIT, *FOLLOW_UPS):
            calls.setdefault(unit, UnitCalls(unit)).note(line, now)
        elif line.purpose == "read_back":  # if it takes that reply back, it is called afresh
            calls.pop(unit, None)
        elif line.purpose == "standing_by" and unit in calls:
            calls[unit].stands_by_until_s = now + incident.policy.reply_seconds / 2
        elif line.purpose in GIVING_UP and unit in calls:
            calls[unit].told = OpenCall(line.purpose, now, now)
        elif line.purpose in ("hold", "resume"):
            memory.has_said_it_holds = line.purpose == "hold"
        elif line.purpose == "stopped":
            memory.calling = NEVER

    def _has_said(self, purpose: str, unit: str | None = None) -> bool:
        return (purpose, unit) in self._round.said

    def may_start_a_par(self, incident: Incident, now: float, quiet_s: float) -> bool:
        """One that a person closed or put off waits for them, and so does one that must follow the distress signal."""
        reasons = {due.kind for due in incident.clock.due} - {Reason.INCOMPLETE}
        par = incident.par
        if not reasons or quiet_s < self._memory.pause_s or par_cycle.signal_is_owed(incident):
            return False
        if incident.timer.is_put_off(now) or holding(incident, par) or (par and par.state is ParState.SUSPENDED):
            return False
        if self._time_notice(incident, now):  # it comes first
            return False
        return not par or self._has_said("incomplete") or not reasons.issubset(CAN_WAIT)

    def next_keying(self, incident: Incident, now: float, quiet_s: float) -> list[SpokenLine]:
        """What to say, in one keying. Asked only while the channel is clear; `quiet_s` is how long it has been."""
        if not incident.is_open:
            return []
        if lines := self._news_outside_the_par(incident, now) or self._next_in_the_par(incident, now, quiet_s):
            return lines
        return self._time_notice(incident, now) if quiet_s >= max(UNASKED_S, self._memory.pause_s) else []

    def keying_while_deaf(self, incident: Incident, quiet_s: float) -> list[SpokenLine]:
        """In place of `next_keying`. It would talk over people, and report crews as silent that had answered."""
        self._round.calls = {unit: calls for unit, calls in self._round.calls.items() if calls.told}
        self._round.asked = None
        if incident.par and self._word_that_it_holds(incident, incident.par, quiet_s):
            return [SpokenLine("hold", sentence="hold_while_deaf")]
        return []

    def _time_notice(self, incident: Incident, now: float) -> list[SpokenLine]:
        """It waits for the calls of a PAR, for any emergency, and for a PAR that is due for more than the time."""
        notice = timer.owed(incident)
        if not notice or (incident.par and not self._has_said("incomplete")):
            return []
        if notice.given_s is not None and "elapsed" not in self._memory.cut_off:
            return []
        is_urgent = any(due.kind not in (Reason.INTERVAL, Reason.INCOMPLETE) for due in incident.clock.due)
        if is_urgent or incident.active_searches or holding(incident, None) or must_hold(incident):
            return []
        return [SpokenLine("elapsed", None, str(timer.minutes_to_say(notice, now)))]

    def _news_outside_the_par(self, incident: Incident, now: float) -> list[SpokenLine]:
        """Of a unit that no PAR is asking. Nobody has called Accountability then, so any emergency keeps it quiet."""
        if holding(incident, None) or must_hold(incident):
            return []
        for alert in _worth_telling(incident, now):
            line = _telling(incident, alert)
            told_s = self._memory.told_s.get((line.purpose, line.unit))
            may_be_its_echo = told_s is not None and alert.at_s < told_s + TOO_OLD_S
            if alert.news.tells_command is Tells.ALWAYS and not incident.answer(alert.unit) and not may_be_its_echo:
                return [line]
        return []

    def _next_in_the_par(self, incident: Incident, now: float, quiet_s: float) -> list[SpokenLine]:
        if not (par := incident.last_par):
            return []
        if par.state is ParState.INCOMPLETE:
            return self._word_that_it_stops(incident, par, quiet_s)
        if self._round.began != (began := (par.opened, par.fresh_since, par.resumed)):
            if not par.running and self._memory.calling != par.opened:
                return []  # it was over before hands-free was switched on
            self._memory.round = _Round(began)
        if not must_hold(incident, may_tell_command=True) and (news := self._news_for_command(incident, par, now)):
            return news
        if must_hold(incident):
            return self._word_that_it_holds(incident, par, quiet_s)
        if quiet_s < self._memory.pause_s or self._is_waiting(incident, par, quiet_s):
            return []
        if opening := self._opening(par):
            return [*opening, *self._calls(incident, par, now, follows_on=True)]
        read_backs = self._read_backs(incident, par, now)
        if sum(line.purpose == "read_back" for line in read_backs) > READ_BACKS:
            return read_backs[:READ_BACKS]
        # The last crew has a moment to correct its read-back before the PAR is closed.
        calls = self._calls(incident, par, now, follows_on=bool(read_backs))
        return [*read_backs, *calls] or self._closing(incident, par)

    def _opening(self, par: Par) -> list[SpokenLine]:
        if self._memory.calling != par.opened:
            return [announcement(par)] if par.running and par.opened_by not in _ON_THE_AIR else []
        starts_again = not self._round.said
        return [SpokenLine("resume")] if par.running and (self._memory.has_said_it_holds or starts_again) else []

    def _is_in_mid_par(self, par: Par) -> bool:
        return self._memory.calling == par.opened and not par.face_to_face and not self._has_said("incomplete")

    def _word_that_it_holds(self, incident: Incident, par: Par, quiet_s: float) -> list[SpokenLine]:
        is_news = par.running and self._is_in_mid_par(par) and not self._memory.has_said_it_holds
        return [SpokenLine("hold")] if is_news and may_say_that_it_holds(incident, quiet_s) else []

    def _word_that_it_stops(self, incident: Incident, par: Par, quiet_s: float) -> list[SpokenLine]:
        """A person has closed it, and crews are still waiting to be called."""
        is_news = self._is_in_mid_par(par) and not self._memory.has_said_it_holds
        return [SpokenLine("stopped")] if is_news and may_say_that_it_holds(incident, quiet_s) else []

    def _news_for_command(self, incident: Incident, par: Par, now: float) -> list[SpokenLine]:
        """Each thing once a round, so that its own echo can never start it again."""
        if par.closing_announced:
            return []
        for alert in _worth_telling(incident, now):
            line = _telling(incident, alert)
            may_be_of_any_crew = line.sentence == "tell_unnamed_concern"
            as_a_fact = replace(line, sentence=None)
            is_new = self._round.passed_on.isdisjoint([_gist(line), _gist(as_a_fact)])
            in_this_par = (alert.unit in par.answers or may_be_of_any_crew) and alert.latest > par.opened
            if in_this_par and is_new:
                return [*(each for each in self._read_backs(incident, par, now) if each.unit == alert.unit), line]
        return []

    def _read_backs(self, incident: Incident, par: Par, now: float) -> list[SpokenLine]:
        lines = []
        for unit, answer in par.answers.items():
            if answer.read_back or answer.awaited or now - (answer.answered_s or 0) > TOO_OLD_S:
                continue
            if answer.how is How.RADIO and answer.state is not AnswerState.MISSING:
                lines.append(read_back_of(incident, unit))
            elif answer.how is How.SUPERVISOR and answer.valid:
                lines.append(SpokenLine("read_back_post", unit))
        return lines

    def _being_visited(self, par: Par) -> UnitCalls | None:
        """The unit that was asked last, while it is still wanted."""
        asked = self._round.asked
        calls = self._round.calls.get(asked.unit or "") if asked and asked.purpose != "call_post" else None
        is_wanted = calls and not calls.told and calls.unit in par.answers and par.answers[calls.unit].awaited
        return calls if is_wanted else None

    def _is_waiting(self, incident: Incident, par: Par, quiet_s: float) -> bool:
        """Whether whoever was last called still has time to answer."""
        asked = self._round.asked
        if not asked or not par.running:
            return False
        if asked.purpose == "call_post":
            since = (each for each in incident.heard[-8:] if each.at_s > self._round.asked_s and not each.heard.own)
            return quiet_s < ANSWER_S and not any(Topic.PAR_REPORT in each.reading.topics for each in since)
        if not (calls := self._being_visited(par)):
            return False
        return quiet_s < (BREATH_S if unit_calls.answers(incident, calls, calls.questions[-1]) else ANSWER_S)

    def _calls(self, incident: Incident, par: Par, now: float, *, follows_on: bool) -> list[SpokenLine]:
        """More to the unit that was asked last; or word of it to Command; or the next unit's call."""
        if not par.running or par.face_to_face:
            return []
        if not (calls := self._being_visited(par)):
            return self._next_call(incident, par, now, follows_on)
        if line := unit_calls.follow_up(incident, calls):
            return [line]
        if unit_calls.is_given_up(incident, calls):
            return [unit_calls.word_to_command(incident, calls)]
        if unit_calls.asks_for_time(incident, calls):
            return [SpokenLine("standing_by", calls.unit), *self._next_call(incident, par, now, True, calls.unit)]
        return self._next_call(incident, par, now, follows_on)

    def _next_call(
        self, incident: Incident, par: Par, now: float, follows_on: bool, but: str | None = None
    ) -> list[SpokenLine]:
        """Stragglers are called again after the rest."""
        awaited = [unit for unit, answer in par.answers.items() if answer.awaited and unit != but]
        uncalled = [unit for unit in awaited if unit not in self._round.calls]
        for calls in (self._round.calls[unit] for unit in awaited if unit not in uncalled):
            is_its_time = not uncalled or unit_calls.is_overdue(incident, calls, now)
            is_a_straggler = not calls.told and is_its_time and now >= (calls.stands_by_until_s or 0)
            if is_a_straggler or unit_calls.has_answered_after_all(incident, calls):
                return [unit_calls.call_to_a_straggler(incident, calls)]
        if not uncalled:
            return []
        to_its_post = self._call_to_its_post(incident, par, incident.crews[uncalled[0]])
        return [to_its_post or unit_calls.first_call(incident, uncalled[0], follows_on=follows_on)]

    def _call_to_its_post(self, incident: Incident, par: Par, crew: Crew) -> SpokenLine | None:
        """One call for a whole division, once. Whoever its supervisor leaves out is then called singly."""
        if not incident.policy.supervisors_answer or par.by_name or not crew.post:
            return None
        crews = [other for other in incident.crews_at(crew.post) if other.was_given(crew.post)]
        supervisor = next((other for other in crews if other.supervises), None)
        if not supervisor or self._has_said("call_post", supervisor.id):
            return None
        answerable = [other for other in crews if other.id in par.lacking and not other.in_doubt]
        if crew not in answerable or len([other for other in answerable if other is not supervisor]) < 2:
            return None
        return SpokenLine("call_post", supervisor.id, post=spoken_post(crew.post))

    def _closing(self, incident: Incident, par: Par) -> list[SpokenLine]:
        if par.running:
            standing_by = [each for each in self._round.calls.values() if not each.told and each.unit in par.lacking]
            is_still_calling = any(par.answers[each.unit].awaited for each in standing_by)
            if par.face_to_face or is_still_calling or self._has_said("incomplete"):
                return []
            lacking = ", ".join(map(incident.name, par.lacking))
            return [SpokenLine("incomplete", None, lacking, sentence=None if lacking else "incomplete_with_no_units")]
        if par.closing_announced and "complete" not in self._memory.cut_off:
            return []
        if par.post:
            return [] if self._has_said("complete_post") else [SpokenLine("complete_post", post=spoken_post(par.post))]
        if matter := status.unsettled(incident):
            sentence = "complete_but_for_those_asked" if status.not_asked(incident) else None
            return (
                [] if self._has_said("complete_but") else [SpokenLine("complete_but", None, matter, sentence=sentence)]
            )
        return [SpokenLine("complete", sentence="complete_for_those_asked" if status.not_asked(incident) else None)]


def _worth_telling(incident: Incident, now: float) -> list[Alert]:
    """The bad news for Command that is fresh and is still so, gravest first."""
    for_command = (alert for alert in incident.alerts.current() if alert.news.tells_command is not Tells.NEVER)
    fresh = (alert for alert in for_command if not alert.cause_gone and now - alert.at_s < TOO_OLD_S)
    return sorted(fresh, key=lambda alert: alert.news.priority)


def _gist(line: SpokenLine) -> SpokenLine:
    """Another count is news, and so is a guess that has become sure. Other words for the same trouble are not."""
    return line if line.purpose in ("tell_short_count", "tell_over_count") else replace(line, detail="")


def _telling(incident: Incident, alert: Alert) -> SpokenLine:
    """What was not heard for sure is passed on as no more than that. A bare "negative" reports nobody missing."""
    readings = [traffic.reading for traffic in incident.heard[-20:] if traffic.seq in alert.events]
    is_a_guess = bool(readings) and not any(each.sure and Topic.MISSING in each.topics for each in readings)
    sentence = None
    if alert.news is bad_news.MISSING and is_a_guess:
        sentence = "tell_possibly_missing" if alert.unit else "tell_unnamed_concern"
    elif alert.news is bad_news.LOW_AIR and readings and all(doubts_about(each, About.SOUND) for each in readings):
        sentence = "tell_possibly_low_air"
    elif alert.news is bad_news.CONCERN and not alert.unit:
        sentence = "tell_unnamed_concern"
    return SpokenLine(f"tell_{alert.kind}", alert.unit, alert.detail, sentence=sentence)
