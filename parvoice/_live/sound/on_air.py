"""All that parvoice puts on the air: the hands-free PAR, the distress signal and its message, and a radio check."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from itertools import islice

import numpy as np

from parvoice._audio.transmission import RATE, Audio
from parvoice._incident.state.incident import Incident
from parvoice._incident.stored.actions import StartPar
from parvoice._incident.stored.events import Body, Spoke
from parvoice._live.sound.echoes import Echoes
from parvoice._live.sound.hands_free_par import HandsFreePar
from parvoice._live.sound.holding import reasons_to_hold
from parvoice._live.sound.spoken_lines import SpokenLine, likely_lines, text_of
from parvoice._radio.player import Player
from parvoice._radio.voice import Voice
from parvoice._views.wording import Wording

CLEAR_S = 0.4
HORN_WAIT_S = 5  # for a clear channel; a stuck carrier must not hold the signal back
REFUSALS = 3  # or failed keyings, in a row, before that is a fault
BACK_OFF_S, LONG_BACK_OFF_S = 2, 15  # after a refusal; and once that is a fault
STUCK_S = 45  # of the busy line
_CHECK_WAITS_S = 20
_PREPARED = 200  # sentences; the voice keeps only so many
_BETWEEN_LINES = np.zeros(RATE // 7, np.float32)


class _Step(Enum):
    """Of the distress sequence."""

    WAITING = auto()
    HORN = auto()
    MESSAGE = auto()


class RadioCheck(StrEnum):
    ASKED = auto()
    SENT = auto()
    HEARD_BACK = auto()
    REFUSED = auto()
    FAILED = auto()


@dataclass(slots=True)
class _Keying:
    """Speech that has been given to the player. It counts as said only once the channel is granted."""

    lines: Sequence[SpokenLine]
    texts: list[str]
    audio: Audio
    despite: set[object]  # the reasons to hold that it already knew of
    is_logged: bool = False


class Transmitter:
    def __init__(
        self,
        player: Player,
        voice: Voice,
        wording: Wording,
        echoes: Echoes,
        record: Callable[[Body], object],
        monotonic: Callable[[], float] = time.monotonic,
    ) -> None:
        self.player, self.on = player, False
        self.radio_check: RadioCheck | None = None  # how the last one went
        self._voice, self._wording, self._echoes, self._record = voice, wording, echoes, record
        self._monotonic, self._caller = monotonic, HandsFreePar()
        self._busy_at = self._line_clear_at = monotonic()
        self._horn: Audio | None = None
        self._step: _Step | None = None
        self._waits_until = 0.0  # for a clear channel, for the horn or a radio check
        self._keying: _Keying | None = None
        self._is_playing = False
        self._refusals, self._backs_off_until = 0, 0.0
        self._last_failure: str | None = None  # of those keyings; None if the last was only refused
        self._prepared_for = 0  # the number of PARs when the voice was last given the likely lines

    @property
    def sounding(self) -> bool:
        return self._step is not None

    @property
    def fault(self) -> str | None:
        if self.player.fault:
            return self.player.fault
        if self._monotonic() - self._line_clear_at > STUCK_S:
            return "the radio's busy line stays on, so parvoice cannot speak"
        if self._refusals < REFUSALS:
            return None
        return self._last_failure or "the radio system keeps refusing the channel"

    def switch(self, on: bool, incident: Incident) -> None:
        self.on, self._caller, self._refusals = on, HandsFreePar(), 0
        if on:
            self._prepare(incident)
        else:
            self.stop()

    def _prepare(self, incident: Incident) -> None:
        self._prepared_for = len(incident.pars)
        for line in islice(likely_lines(incident), _PREPARED):
            self._voice.get(text_of(line, incident, self._wording), priority=1)

    def sound(self, horn: Audio) -> None:
        self.stop()
        self._horn, self._step, self._waits_until = horn, _Step.WAITING, self._monotonic() + HORN_WAIT_S
        self._refusals = 0

    def ask_for_a_radio_check(self) -> None:
        """A person's order, so it goes out though hands-free is off."""
        self.radio_check, self._waits_until = RadioCheck.ASKED, self._monotonic() + _CHECK_WAITS_S

    def heard_itself(self) -> None:
        if self.radio_check is RadioCheck.SENT:
            self.radio_check = RadioCheck.HEARD_BACK

    def stop(self) -> None:
        self._horn = self._step = None
        self.player.stop()

    def _play(self, audio: Audio) -> None:
        self.player.play(audio)
        self._is_playing = True

    def _say(self, lines: Sequence[SpokenLine], incident: Incident) -> bool:
        """In one keying. False if the voice does not have every line ready yet."""
        texts = [text_of(line, incident, self._wording) for line in lines]
        sentences = [audio for text in texts if (audio := self._voice.get(text)) is not None]
        if len(sentences) < len(texts):
            return False
        audio = np.concatenate([part for sentence in sentences for part in (sentence, _BETWEEN_LINES)][:-1])
        self._keying = _Keying(lines, texts, audio, reasons_to_hold(incident))
        self._play(audio)
        return True

    def _log(self, keying: _Keying, incident: Incident, now: float) -> None:
        keying.is_logged, seconds = True, self.player.lead_s + len(keying.audio) / RATE
        self._echoes.on_air(" ".join(keying.texts), keying.audio, self._monotonic() + self.player.lead_s)
        self._caller.said(keying.lines, incident, now + seconds / 2)
        for line, text in zip(keying.lines, keying.texts, strict=True):
            self._record(Spoke(text=text, purpose=line.purpose, unit=line.unit, seconds=round(seconds, 2)))

    def _follow_the_player(self, incident: Incident, now: float) -> None:
        keying, player = self._keying, self.player
        if keying and player.has_begun and not keying.is_logged:
            self._log(keying, incident, now)
        if keying and player.playing and not self.sounding and reasons_to_hold(incident) - keying.despite:
            player.stop()
        if self._is_playing and not player.playing:
            self._note_how_it_ended(keying)
            self._keying, self._is_playing = None, False
        if player.fault or self._refusals >= REFUSALS:
            self._horn = self._step = None

    def _note_how_it_ended(self, keying: _Keying | None) -> None:
        player = self.player
        self._last_failure = player.fault  # the player's own fault goes as soon as it is open again
        self._refusals = self._refusals + 1 if player.was_refused or player.fault else 0
        if self._refusals:
            self._backs_off_until = self._monotonic() + (BACK_OFF_S if self._refusals < REFUSALS else LONG_BACK_OFF_S)
        if keying and keying.is_logged and player.was_cut_off:
            self._caller.was_cut_off()
        if keying and keying.lines[0].purpose == "radio_check":
            failure = RadioCheck.REFUSED if player.was_refused else RadioCheck.FAILED
            self.radio_check = failure if player.was_cut_off else RadioCheck.SENT
        if player.was_refused and self._step is _Step.MESSAGE:
            self._step = _Step.HORN
        elif player.was_refused and self._step is _Step.HORN and not player.has_begun:
            self._step = _Step.WAITING

    def _distress(self, incident: Incident, clear: bool) -> None:
        if self._step is _Step.WAITING and self._horn is not None and (clear or self._monotonic() > self._waits_until):
            self._play(self._horn)
            self._step = _Step.HORN
        elif self._step is _Step.HORN and clear and self._say([SpokenLine("emergency_message")], incident):
            self._step = _Step.MESSAGE
        elif self._step is _Step.MESSAGE:
            self._horn = self._step = None
            if incident.is_open:
                self._record(StartPar(by_name=incident.policy.roll_call_by_name))

    def tend(self, incident: Incident, now: float, channel_busy: bool, is_deaf: bool = False) -> None:
        self.player.tend()
        self._follow_the_player(incident, now)
        time_now = self._monotonic()
        if not self.player.is_busy:
            self._line_clear_at = time_now
        if channel_busy or self.player.is_busy or not self.player.idle:
            self._busy_at = time_now
        if self.radio_check is RadioCheck.ASKED and not self._keying and time_now > self._waits_until:
            self.radio_check = RadioCheck.FAILED
        if not self.player.idle:
            return
        quiet_s = time_now - self._busy_at
        if self.sounding:
            self._distress(incident, quiet_s >= CLEAR_S)
        elif quiet_s >= CLEAR_S and self.radio_check is RadioCheck.ASKED:
            self._say([SpokenLine("radio_check")], incident)
        elif quiet_s >= CLEAR_S and self.on and time_now >= self._backs_off_until:
            self._run_the_par(incident, now, quiet_s, is_deaf)

    def _run_the_par(self, incident: Incident, now: float, quiet_s: float, is_deaf: bool) -> None:
        if is_deaf:
            if lines := self._caller.keying_while_deaf(incident, quiet_s):
                self._say(lines, incident)
            return
        if self._prepared_for != len(incident.pars):  # units may have come since
            self._prepare(incident)
        if lines := self._caller.next_keying(incident, now, quiet_s):
            self._say(lines, incident)
        elif not self._voice.fault and self._caller.may_start_a_par(incident, now, quiet_s):
            self._record(StartPar())
