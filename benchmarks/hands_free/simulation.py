"""One PAR in simulated time. The transmitter's logic, the conversation and the incident are the real ones.

The radio is half duplex: parvoice does not hear itself, and a crew that is late waits for a clear channel.
"""

from dataclasses import dataclass, field
from typing import Any, cast

from benchmarks.hands_free.crews import UNITS, Answer, Crews, Trouble
from benchmarks.hands_free.sound import Hears, OwnVoice, length_of
from parvoice._audio.transmission import RATE, Audio
from parvoice._conversation.conversation import Conversation
from parvoice._grammar.context.speakers import with_radio
from parvoice._incident.state.states import AnswerState
from parvoice._incident.stored.actions import StartPar
from parvoice._incident.stored.events import CALLS_TO_A_UNIT, FOLLOW_UPS, Body, Heard, Opened, Spoke
from parvoice._incident.stored.policy import Policy
from parvoice._live.sound.echoes import Echoes
from parvoice._live.sound.on_air import Transmitter
from parvoice._log.incident_log import IncidentLog
from parvoice._radio.keying import Keying
from parvoice._radio.playback import TAIL_S
from parvoice._views.wording import Wording

_STEP_S = 0.2
_READING_S = 1.0  # from unkeying to the reading
_OVER_AFTER_S = 45  # of silence
_LONGEST_S = 590  # short of the notice of elapsed time
_CLOSINGS = ("complete", "complete_but", "incomplete", "hold")


class _Radio:
    """Stands in for `Player`."""

    lead_s, fault = Keying("vox").lead_s, None
    is_busy = was_cut_off = was_refused = False

    def __init__(self, par: "SimulatedPar") -> None:
        self._par, self.until_s, self.keyed_s, self.has_begun = par, 0.0, 0.0, False

    @property
    def playing(self) -> bool:
        return self._par.now < self.until_s

    @property
    def idle(self) -> bool:
        return not self.playing

    def play(self, audio: Audio) -> None:
        seconds = self.lead_s + len(audio) / RATE + TAIL_S
        self.until_s, self.keyed_s, self.has_begun = self._par.now + seconds, self.keyed_s + seconds, True

    def stop(self) -> None:
        self.until_s = self._par.now

    def tend(self) -> None:
        pass


@dataclass(slots=True)
class Outcome:
    finished: bool  # the PAR is complete, and parvoice has said so
    is_complete: bool  # every unit is accounted for, though possible trouble may be waiting for a person
    alarmed: bool  # something is sounding for a person at the end
    keyed_s: float  # for each unit
    length_s: float
    wrongly_accounted: bool  # at any moment
    untruths: list[str]  # sentences
    left_untold: bool  # Command was never told of a crew that is lacking, nor that the PAR is held up
    transcript: list[str] = field(default_factory=list)


class SimulatedPar:
    def __init__(
        self, crews: Crews, policy: Policy, conversation: Conversation, ears: Hears, voice: OwnVoice, wording: Wording
    ) -> None:
        self.now, self._crews, self._ears = 1.0, crews, ears
        self._log, self._radio = IncidentLog(None), _Radio(self)
        self._log.conversation = conversation
        self._log.open(Opened(roster=UNITS, policy=policy, units=tuple(crews.units)))
        parts = cast(Any, self._radio), cast(Any, voice)
        self._transmitter = Transmitter(*parts, wording, Echoes(), self._record, lambda: self.now)
        self._waiting: list[tuple[float, Answer]] = []  # each with when its crew would key up
        self._reading: tuple[float, float, Heard] | None = None  # when it began, and when it will have been read
        self._has_spoken: set[str] = set()
        self._said: list[Spoke] = []
        self._untruths: list[str] = []
        self._transcript: list[str] = []

    def _is_true(self, spoke: Spoke) -> bool:
        """Of what it tells Command. "May" and "could not" claim only that it has heard what it says."""
        crews, unit = self._crews, spoke.unit
        is_short = unit == crews.troubled and crews.trouble is Trouble.SHORT
        match spoke.purpose:
            case "escalate":
                return unit not in self._has_spoken
            case "tell_uncopied" | "tell_unconfirmed" | "tell_possibly_short":
                return unit in self._has_spoken
            case "tell_short_count":
                return is_short
            case "tell_missing":
                return is_short or "may have" in spoke.text
            case "tell_over_count" | "tell_low_air":
                return False
            case "complete" | "complete_but":
                return crews.troubled is None
        return True

    def _record(self, body: Body) -> None:
        self._log.record(body, self.now, "parvoice")
        if not isinstance(body, Spoke):
            return
        self._said.append(body)
        self._transcript.append(f"{self.now:5.0f} parvoice: {body.text}")
        if not self._is_true(body):
            self._untruths.append(body.text)
        is_a_call = body.purpose in (*CALLS_TO_A_UNIT, *FOLLOW_UPS)
        if body.unit and is_a_call and (answer := self._crews.answer(body.unit, body.purpose, body.text)):
            self._waiting = [each for each in self._waiting if each[1].speaker != answer.speaker]
            self._waiting.append((self._radio.until_s + answer.delay_s, answer))

    def _key_up(self, answer: Answer, channel: str, seed: int) -> None:
        reading, seconds = self._ears.hear(answer, channel, seed)
        radio = self._crews.units[answer.speaker].radios[0] if self._crews.has_ids else None
        heard = Heard(reading=with_radio(reading, radio, self._log.incident.roster), seconds=seconds, radio=radio)
        self._reading = self.now, self.now + (seconds or length_of(answer.text)) + _READING_S, heard
        self._has_spoken.add(answer.speaker)
        self._transcript.append(
            f"{self.now:5.0f} {answer.speaker}{' (doubled)' * bool(answer.doubled_by)}: {answer.text}"
        )

    def _read(self, began_s: float, heard: Heard) -> None:
        body = self._log.hear(heard, began_s, self.now).body
        assert isinstance(body, Heard)
        read = body.reading
        verdict = "sure" if read.sure else ", ".join(read.doubts)
        self._transcript.append(f"        heard {read.text!r}: {read.kind} {read.unit} {read.chance} ({verdict})")
        self._reading = None

    def _is_untold(self) -> bool:
        told = {each.unit for each in self._said if each.purpose.startswith("tell_") or each.purpose == "escalate"}
        has_closed = any(each.purpose in _CLOSINGS for each in self._said)
        is_held = self._said[-1].purpose == "hold" or self._log.incident.active_maydays
        return not is_held and (not has_closed or not told.issuperset(self._log.incident.pars[-1].lacking))

    def run(self, channel: str, seed: int) -> Outcome:
        self._transmitter.switch(True, self._log.incident)
        self._log.record(StartPar(), self.now, "benchmark")
        active_s, wrongly_accounted = self.now, False
        while self.now < min(active_s + _OVER_AFTER_S, _LONGEST_S):
            self.now = round(self.now + _STEP_S, 3)
            if self._reading and self.now >= self._reading[1]:
                self._read(self._reading[0], self._reading[2])
            ready = [each for each in self._waiting if each[0] <= self.now]
            if ready and not self._reading and self._radio.idle:
                self._waiting.remove(ready[0])
                self._key_up(ready[0][1], channel, seed)
            incident = self._log.incident
            incident.advance(self.now)
            self._transmitter.tend(incident, self.now, channel_busy=self._reading is not None)
            if self._reading or self._radio.playing:
                active_s = self.now
            troubled = incident.pars[0].answers.get(self._crews.troubled or "")
            wrongly_accounted |= troubled is not None and troubled.state is AnswerState.ACCOUNTED
        return Outcome(
            finished=any(each.purpose == "complete" for each in self._said),
            is_complete=not self._log.incident.pars[0].lacking,
            alarmed=any(alert.sounding for alert in self._log.incident.alerts.current()),
            keyed_s=self._radio.keyed_s / len(self._crews.units),
            length_s=active_s,
            wrongly_accounted=wrongly_accounted,
            untruths=self._untruths,
            left_untold=self._is_untold(),
            transcript=self._transcript,
        )
