"""The hands-free PAR: what to say next. It does no I/O, and takes all that it knows from the incident."""

from collections import Counter
from dataclasses import dataclass

from parvoice._incident.incident import Incident
from parvoice._incident.par import Par
from parvoice._views.describe import reply_text

ANSWER_S = 8  # of clear channel after a call
CORRECTION_S = 2.5  # after a read-back
CALLS, SAY_AGAINS = 2, 2
_EMERGENCIES = ("mayday", "emergency_traffic", "distress", "emergency_button")


@dataclass(frozen=True, slots=True)
class Line:
    purpose: str  # its name under `air` in audio/prompts.yaml
    unit: str | None = None
    detail: str = ""


def must_hold(incident: Incident) -> bool:
    """Emergency traffic has the air, until it is over or a person starts or resumes a PAR."""
    par = incident.par
    since = max(par.opened_s, par.resumed_s) if par and par.state == "open" else float("-inf")
    if par and par.state == "suspended":
        return True
    for alert in incident.standing(*_EMERGENCIES):
        lasts = alert.kind in ("mayday", "emergency_traffic") or not alert.acknowledged
        if lasts and not alert.over and alert.at_s > since:
            return True
    return False


class Caller:
    def __init__(self) -> None:
        self._round: tuple[float, float] | None = None
        self._announced_s: float | None = None
        self._said: Counter[tuple[str, str | None]] = Counter()
        self._asked: tuple[str, float] | None = None  # the unit last called, and when the call began
        self._pause_s = 0.0

    def said(self, line: Line, now: float) -> None:
        self._said[line.purpose, line.unit] += 1
        self._pause_s = CORRECTION_S if line.purpose == "read_back" else 1.0
        if line.purpose.startswith("announce"):
            self._announced_s = self._round and self._round[0]
        if line.unit and line.purpose in ("call", "call_again", "call_by_name", "say_again"):
            self._asked = (line.unit, now)

    def has_finished(self, incident: Incident) -> bool:
        """Whether a PAR that is due may start. One that a person closed waits for a person."""
        reasons = {note.kind for note in incident.clock.due} - {"incomplete"}
        return bool(reasons) and (
            not incident.par
            or bool(self._said["incomplete", None])
            or not reasons <= {"interval", "missing", "benchmark"}
        )

    def _unit_step(self, incident: Incident, par: Par, unit: str, now: float, quiet_s: float) -> Line | None:
        calls = sum(self._said[purpose, unit] for purpose in ("call", "call_again", "call_by_name"))
        if self._asked and self._asked[0] == unit:
            since = [t.reading for t in incident.heard[-8:] if t.at_s > self._asked[1] and not t.heard.own]
            if (
                any("standby" in reading.topics for reading in since)
                and now - self._asked[1] < incident.policy.reply_seconds / 2
            ):
                return None
            garbled = any(not r.sure and r.unit in (None, unit) and r.kind in ("par_report", "other") for r in since)
            if garbled and self._said["say_again", unit] < SAY_AGAINS:
                return Line("say_again", unit)
            if quiet_s < ANSWER_S:
                return None
        if calls >= CALLS:
            return Line("escalate", unit)
        return Line("call_by_name" if par.answers[unit].names else "call_again" if calls else "call", unit)

    def next_line(self, incident: Incident, now: float, quiet_s: float) -> Line | None:
        """Asked only while the channel is clear. `quiet_s` is how long it has been."""
        par = incident.last_par
        if not par or par.state == "incomplete" or incident.ended_s is not None or must_hold(incident):
            return None
        if self._round != (round_ := (par.opened_s, max(par.fresh_since_s, par.resumed_s))):
            if not par.running:
                return None  # it was over before hands-free was switched on
            self._round, self._said, self._asked = round_, Counter(), None
        if self._announced_s != par.opened_s and par.opened_by not in ("command", "dispatch", "radio"):
            return Line(
                "announce_by_name" if par.by_name else "announce_face_to_face" if par.face_to_face else "announce"
            )
        for unit, answer in par.answers.items():
            if (
                answer.how == "radio"
                and not answer.read_back
                and answer.state in ("accounted", "short", "over")
                and not answer.stale
            ):
                return Line("read_back", unit, reply_text(incident.crews[unit], answer))
        if quiet_s < self._pause_s:
            return None
        if par.state == "complete":
            return None if par.closing_announced else Line("complete")
        if par.face_to_face:
            return None
        for unit, answer in par.answers.items():
            if answer.awaited and not self._said["escalate", unit]:
                return self._unit_step(incident, par, unit, now, quiet_s)
        return (
            None
            if self._said["incomplete", None]
            else Line("incomplete", None, ", ".join(map(incident.name, par.lacking)))
        )
