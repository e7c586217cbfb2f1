"""The hands-free PAR: what to say next. It does no I/O, and takes all that it knows from the incident."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Kind, Topic
from parvoice._incident.bad_news import HandsFree, Reason, Tells
from parvoice._incident.moment import NEVER, Moment
from parvoice._incident.par import par_cycle
from parvoice._incident.rules import status
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.par import How, Par
from parvoice._incident.state.states import AnswerState, ParState
from parvoice._incident.stored.events import CALLS_TO_A_UNIT
from parvoice._views.describe import SIDES, count_text, reply_text
from parvoice._views.prompt import CAN_WAIT

ANSWER_S = 8  # of clear channel after a call
COMMAND_S = 8  # of clear channel after Command has been told something
CORRECTION_S = 2.5  # after a read-back that no call follows
BREATH_S = 1  # after anything else
CALLS, SAY_AGAINS = 2, 2  # to one unit
READ_BACKS = 3  # in one keying
TOO_OLD_S = 60  # for a reply to be read back, or for bad news to be passed on
_ON_THE_AIR = ("command", "dispatch", "radio")  # a PAR that one of these opened has been announced


@dataclass(frozen=True, slots=True)
class SpokenLine:
    purpose: str  # its name under `air` in audio/prompts.yaml
    unit: str | None = None
    detail: str = ""
    post: str | None = None  # as it is spoken, in place of the unit's name


def _has_gone_ahead(par: Par | None, alert: Alert) -> bool:
    """Whether the PAR was opened or resumed by someone who knew of this."""
    if not par:
        return False
    return any(alert.latest.at_s <= go.at_s and alert.latest.seq <= go.seq for go in (par.opened, par.resumed))


def holding(incident: Incident, par: Par | None) -> list[Alert]:
    """The bad news that has the air, as far as this PAR goes."""
    found = []
    for alert in incident.alerts.current():
        if alert.news.hands_free is HandsFree.SUSPENDS:
            lasts = not alert.cause_gone
        else:
            lasts = alert.news.hands_free is HandsFree.WAITS and alert.sounding
        if lasts and not _has_gone_ahead(par, alert):
            found.append(alert)
    return found


def must_hold(incident: Incident, *, may_tell_command: bool = False) -> bool:
    """Whether to keep off the air. News that Command has to be told does not stop the telling."""
    par = incident.last_par
    if par and par.state is ParState.SUSPENDED:
        return True
    return any(not (may_tell_command and _is_for_command(alert)) for alert in holding(incident, par))


def _is_for_command(alert: Alert) -> bool:
    return alert.news.tells_command is not Tells.NEVER


def spoken_post(post: str) -> str:
    *first, last = post.split()
    return " ".join([*first, SIDES.get(last, last)])


def read_back_of(incident: Incident, unit: str) -> SpokenLine:
    """The place is read back only where the policy asks each crew for its floor or side."""
    answer = incident.pars[-1].answers[unit]
    with_place = "floor" in incident.policy.reply_carries or "side" in incident.policy.reply_carries
    return SpokenLine(
        "read_back", unit, reply_text(incident.crews[unit], answer) if with_place else count_text(answer.count)
    )


def likely_lines(incident: Incident) -> Iterator[SpokenLine]:
    """What a PAR of this incident will most likely need, so that the voice can have it ready."""
    yield SpokenLine("announce")
    crews = [crew for crew in incident.crews.values() if crew.on_scene]
    yield from (SpokenLine("call", crew.id) for crew in crews[:1])
    for crew in crews:
        yield SpokenLine("call_next", crew.id)
        yield SpokenLine("read_back", crew.id, count_text(crew.unit.crew))
    yield SpokenLine("complete")
    yield SpokenLine("emergency_message")


class HandsFreePar:
    def __init__(self) -> None:
        self._round: tuple[Moment, ...] = ()  # it starts from the top of the board whenever this changes
        self._announced = NEVER  # the opening of the PAR that it has announced
        self._said: Counter[tuple[str, str | None]] = Counter()  # in this round, by purpose and unit
        self._asked: SpokenLine | None = None  # the last call
        self._asked_s = 0.0  # a transmission that begins after this may answer it
        self._pause_s = 0.0  # of clear channel, before the next keying
        self._told_s: dict[tuple[str, str | None], float] = {}  # when Command was last told, by purpose and unit

    def said(self, lines: Sequence[SpokenLine], now: float) -> None:
        """`now` is the middle of the keying."""
        for line in lines:
            self._said[line.purpose, line.unit] += 1
            if line.purpose == "read_back":  # if it takes that reply back, it is called afresh
                for purpose in (*CALLS_TO_A_UNIT, "say_again", "escalate"):
                    del self._said[purpose, line.unit]
        last = lines[-1]
        if last.purpose.startswith("announce"):
            self._announced = self._round[0]
        if last.purpose in (*CALLS_TO_A_UNIT, "call_post", "say_again"):
            self._asked, self._asked_s, self._pause_s = last, now, 0
        elif last.purpose.startswith("tell_"):
            self._told_s[last.purpose, last.unit], self._pause_s = now, COMMAND_S
        else:
            self._pause_s = CORRECTION_S if last.purpose.startswith("read_back") else BREATH_S

    def may_start_a_par(self, incident: Incident, quiet_s: float) -> bool:
        """One that a person closed waits for a person, and so does one that must follow the distress signal."""
        reasons = {due.kind for due in incident.clock.due} - {Reason.INCOMPLETE}
        par = incident.par
        if not reasons or quiet_s < self._pause_s or par_cycle.signal_is_owed(incident):
            return False
        if holding(incident, par) or (par and par.state is ParState.SUSPENDED):
            return False
        has_called_everyone = self._said["incomplete", None] > 0
        return not par or has_called_everyone or not reasons.issubset(CAN_WAIT)

    def next_keying(self, incident: Incident, now: float, quiet_s: float) -> list[SpokenLine]:
        """What to say, in one keying. Asked only while the channel is clear; `quiet_s` is how long it has been."""
        if not incident.is_open:
            return []
        return self._news_outside_the_par(incident, now) or self._next_in_the_par(incident, now, quiet_s)

    def _news_outside_the_par(self, incident: Incident, now: float) -> list[SpokenLine]:
        """Of a unit that no PAR is asking. Nobody has called Accountability then, so any emergency keeps it quiet."""
        if holding(incident, None) or must_hold(incident):
            return []
        for alert in _worth_telling(incident, now):
            line = _telling(alert)
            told_s = self._told_s.get((line.purpose, line.unit))
            may_be_its_echo = told_s is not None and alert.at_s < told_s + TOO_OLD_S
            if alert.news.tells_command is Tells.ALWAYS and not incident.answer(alert.unit) and not may_be_its_echo:
                return [line]
        return []

    def _next_in_the_par(self, incident: Incident, now: float, quiet_s: float) -> list[SpokenLine]:
        par = incident.last_par
        if not par or par.state is ParState.INCOMPLETE:
            return []
        if self._round != (round_ := (par.opened, par.fresh_since, par.resumed)):
            if not par.running:
                return []  # it was over before hands-free was switched on
            self._round, self._said, self._asked = round_, Counter(), None
        if not must_hold(incident, may_tell_command=True) and (news := self._news_for_command(incident, par, now)):
            return news
        if must_hold(incident) or quiet_s < self._pause_s:
            return []
        if self._announced != par.opened and par.opened_by not in _ON_THE_AIR:
            return [_announcement(par)]
        if self._is_waiting(incident, par, now, quiet_s):
            return []
        read_backs = self._read_backs(incident, par, now)
        if sum(line.purpose == "read_back" for line in read_backs) > READ_BACKS:
            return read_backs[:READ_BACKS]
        # The last crew has a moment to correct its read-back before the PAR is closed.
        return [*read_backs, *self._calls(incident, par, brief=bool(read_backs))] or self._closing(incident, par)

    def _news_for_command(self, incident: Incident, par: Par, now: float) -> list[SpokenLine]:
        """Once a round for each unit and kind, so that its own echo can never start it again."""
        if par.closing_announced:
            return []
        for alert in _worth_telling(incident, now):
            line = _telling(alert)
            in_this_par = alert.unit in par.answers and alert.latest > par.opened
            if in_this_par and not self._said[line.purpose, line.unit]:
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

    def _replies_since_the_call(self, incident: Incident) -> list[Reading]:
        return [t.reading for t in incident.heard[-8:] if t.at_s > self._asked_s and not t.heard.own]

    def _was_garbled(self, incident: Incident, unit: str) -> bool:
        if not self._asked or self._asked.unit != unit or self._said["say_again", unit] >= SAY_AGAINS:
            return False
        return any(
            not reading.sure and reading.unit in (None, unit) and reading.kind in (Kind.PAR_REPORT, Kind.OTHER)
            for reading in self._replies_since_the_call(incident)
        )

    def _is_waiting(self, incident: Incident, par: Par, now: float, quiet_s: float) -> bool:
        """Whether whoever was last called still has time to answer."""
        asked, since = self._asked, self._replies_since_the_call(incident)
        if not asked or not asked.unit or not par.running:
            return False
        if asked.purpose == "call_post":
            if any(Topic.PAR_REPORT in reading.topics for reading in since):
                return False
        elif asked.unit not in par.answers or not par.answers[asked.unit].awaited:
            return False
        if self._said["escalate", asked.unit]:
            return False
        asked_for_time = any(Topic.STANDBY in reading.topics for reading in since)
        if asked_for_time and now - self._asked_s < incident.policy.reply_seconds / 2:
            return True
        return quiet_s < ANSWER_S and not self._was_garbled(incident, asked.unit)

    def _calls(self, incident: Incident, par: Par, *, brief: bool) -> list[SpokenLine]:
        """The next call, after word to Command of any unit that has been called enough. Others are passed over."""
        if not par.running or par.face_to_face:
            return []
        awaited = [unit for unit, answer in par.answers.items() if answer.awaited and not self._said["escalate", unit]]
        if (asked := self._asked) and asked.purpose != "call_post":
            awaited.sort(key=lambda unit: unit != asked.unit)  # finish with that one first
        lines: list[SpokenLine] = []
        for unit in awaited:
            calls = sum(self._said[purpose, unit] for purpose in CALLS_TO_A_UNIT)
            if line := self._call_to_its_post(incident, par, incident.crews[unit]):
                return [*lines, line]
            if calls and self._was_garbled(incident, unit):
                return [*lines, SpokenLine("say_again", unit)]
            if calls < CALLS:
                return [*lines, SpokenLine(_kind_of_call(par, unit, calls, brief and not lines), unit)]
            lines.append(SpokenLine("escalate", unit))
        return lines

    def _call_to_its_post(self, incident: Incident, par: Par, crew: Crew) -> SpokenLine | None:
        """One call for a whole division, once. Whoever its supervisor leaves out is then called singly."""
        if not incident.policy.supervisors_answer or par.by_name or not crew.post:
            return None
        crews = [other for other in incident.crews_at(crew.post) if other.was_given(crew.post)]
        supervisor = next((other for other in crews if other.supervises), None)
        if not supervisor or self._said["call_post", supervisor.id]:
            return None
        answerable = [other for other in crews if other.id in par.lacking and not other.in_doubt]
        if crew not in answerable or len([other for other in answerable if other is not supervisor]) < 2:
            return None
        return SpokenLine("call_post", supervisor.id, post=spoken_post(crew.post))

    def _closing(self, incident: Incident, par: Par) -> list[SpokenLine]:
        if par.running:
            if par.face_to_face or self._said["incomplete", None]:
                return []
            return [SpokenLine("incomplete", None, ", ".join(map(incident.name, par.lacking)))]
        if par.closing_announced:
            return []
        if par.post:
            return (
                [] if self._said["complete_post", None] else [SpokenLine("complete_post", post=spoken_post(par.post))]
            )
        if matter := status.unsettled(incident):
            return [] if self._said["complete_but", None] else [SpokenLine("complete_but", None, matter)]
        return [SpokenLine("complete")]


def _worth_telling(incident: Incident, now: float) -> list[Alert]:
    """The bad news for Command that is fresh and is still so, gravest first."""
    standing = (alert for alert in incident.alerts.current() if _is_for_command(alert) and not alert.cause_gone)
    return sorted((alert for alert in standing if now - alert.at_s < TOO_OLD_S), key=lambda alert: alert.news.priority)


def _telling(alert: Alert) -> SpokenLine:
    return SpokenLine(f"tell_{alert.kind}", alert.unit, alert.detail)


def _announcement(par: Par) -> SpokenLine:
    if par.post:
        return SpokenLine("announce_post", post=spoken_post(par.post))
    if par.by_name:
        return SpokenLine("announce_by_name")
    return SpokenLine("announce_face_to_face" if par.face_to_face else "announce")


def _kind_of_call(par: Par, unit: str, calls_so_far: int, follows_a_read_back: bool) -> str:
    if par.answers[unit].names:
        return "call_by_name"
    if calls_so_far:
        return "call_again"
    return "call_next" if follows_a_read_back else "call"
