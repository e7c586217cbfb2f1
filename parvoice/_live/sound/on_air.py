"""All that parvoice puts on the air: the hands-free PAR, and the distress signal with what follows it."""

import time
from collections.abc import Callable, Sequence
from enum import Enum, auto
from itertools import islice

import numpy as np

from parvoice._audio.transmission import RATE, Audio
from parvoice._incident.state.incident import Incident
from parvoice._incident.stored.actions import StartPar
from parvoice._incident.stored.events import Body, Spoke
from parvoice._live.sound.echoes import Echoes
from parvoice._live.sound.hands_free_par import HandsFreePar, SpokenLine, likely_lines, must_hold
from parvoice._radio.player import Player
from parvoice._radio.voice import Voice
from parvoice._views.wording import Wording

CLEAR_S = 0.4
HORN_WAIT_S = 5  # for a clear channel; a stuck carrier must not hold the signal back
_PREPARED = 200  # sentences; the voice keeps only so many
_BETWEEN_LINES = np.zeros(RATE // 7, np.float32)


class _Step(Enum):
    """Of the distress sequence."""

    WAITING = auto()
    HORN = auto()
    MESSAGE = auto()


class Transmitter:
    def __init__(
        self, player: Player, voice: Voice, wording: Wording, echoes: Echoes, record: Callable[[Body], object]
    ) -> None:
        self.player, self.on = player, False
        self._voice, self._wording, self._echoes, self._record = voice, wording, echoes, record
        self._caller = HandsFreePar()
        self._busy_at = time.monotonic()
        self._horn: tuple[Audio, float] | None = None
        self._step: _Step | None = None
        self._telling_command = False  # in the keying that is on the air
        self._prepared_for = 0  # the number of PARs when the voice was last given the likely lines

    @property
    def sounding(self) -> bool:
        return self._step is not None

    def switch(self, on: bool, incident: Incident) -> None:
        self.on, self._caller = on, HandsFreePar()
        if on:
            self._prepare(incident)
        else:
            self.stop()

    def _prepare(self, incident: Incident) -> None:
        self._prepared_for = len(incident.pars)
        for line in islice(likely_lines(incident), _PREPARED):
            self._voice.get(self._text(line, incident), priority=1)

    def sound(self, horn: Audio) -> None:
        self.stop()
        self._horn, self._step = (horn, time.monotonic() + HORN_WAIT_S), _Step.WAITING

    def stop(self) -> None:
        self._horn = self._step = None
        self.player.stop()

    def _text(self, line: SpokenLine, incident: Incident) -> str:
        if line.purpose == "announce" and incident.policy.announcement:
            return incident.policy.announcement.replace("PAR", "P A R")
        return self._wording.air(line.purpose, line.post or incident.name(line.unit), line.detail)

    def _say(self, lines: Sequence[SpokenLine], incident: Incident, now: float) -> bool:
        """In one keying. False if the voice does not have every line ready yet."""
        texts = [self._text(line, incident) for line in lines]
        sentences = [audio for text in texts if (audio := self._voice.get(text)) is not None]
        if len(sentences) < len(texts):
            return False
        audio = np.concatenate([part for sentence in sentences for part in (sentence, _BETWEEN_LINES)][:-1])
        self._echoes.on_air(" ".join(texts), audio, time.monotonic() + self.player.lead_s)
        self.player.play(audio)
        self._telling_command = lines[-1].purpose.startswith("tell_")
        self._caller.said(lines, now + len(audio) / RATE / 2)
        for line, text in zip(lines, texts, strict=True):
            self._record(Spoke(text=text, purpose=line.purpose, unit=line.unit))
        return True

    def _distress(self, incident: Incident, now: float, clear: bool) -> None:
        if self._step == _Step.WAITING and self._horn and (clear or time.monotonic() > self._horn[1]):
            self.player.play(self._horn[0])
            self._step = _Step.HORN
        elif self._step == _Step.HORN and clear and self._say([SpokenLine("emergency_message")], incident, now):
            self._step = _Step.MESSAGE
        elif self._step == _Step.MESSAGE:
            self._horn = self._step = None
            if incident.is_open:
                self._record(StartPar(by_name=incident.policy.roll_call_by_name))

    def tend(self, incident: Incident, now: float, channel_busy: bool) -> None:
        self.player.tend()
        if channel_busy or not self.player.idle:
            self._busy_at = time.monotonic()
        if self.player.fault:
            self._horn = self._step = None
        speaking = self.player.playing and not self.sounding
        if speaking and must_hold(incident, may_tell_command=self._telling_command):
            self.player.stop()
        if not self.on or not self.player.idle:
            return
        quiet_s = time.monotonic() - self._busy_at
        if self.sounding:
            self._distress(incident, now, quiet_s >= CLEAR_S)
        elif quiet_s >= CLEAR_S:
            self._run_the_par(incident, now, quiet_s)

    def _run_the_par(self, incident: Incident, now: float, quiet_s: float) -> None:
        if self._prepared_for != len(incident.pars):  # units may have come since
            self._prepare(incident)
        if lines := self._caller.next_keying(incident, now, quiet_s):
            self._say(lines, incident, now)
        elif not self._voice.fault and self._caller.may_start_a_par(incident, quiet_s):
            self._record(StartPar())
