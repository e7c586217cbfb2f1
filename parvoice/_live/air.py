"""All that parvoice puts on the air: the hands-free PAR, and the distress signal with what follows it."""

import time
from collections.abc import Callable

from parvoice._audio.transmission import RATE, Audio
from parvoice._incident.actions import StartPar
from parvoice._incident.events import Body, Spoke
from parvoice._incident.incident import Incident
from parvoice._live.caller import Caller, Line, must_hold
from parvoice._live.echoes import Echoes
from parvoice._radio.player import Player
from parvoice._radio.voice import Voice
from parvoice._views.wording import Wording

CLEAR_S = 0.4
HORN_WAIT_S = 5  # for a clear channel; a stuck carrier must not hold the signal back


class Air:
    def __init__(
        self, player: Player, voice: Voice, wording: Wording, echoes: Echoes, record: Callable[[Body], object]
    ) -> None:
        self.player, self.on = player, False
        self._voice, self._wording, self._echoes, self._record = voice, wording, echoes, record
        self._caller = Caller()
        self._busy_at = time.monotonic()
        self._horn: tuple[Audio, float] | None = None
        self._step: str | None = None  # of the distress sequence: waiting, horn, message

    @property
    def sounding(self) -> bool:
        return self._step is not None

    def switch(self, on: bool, incident: Incident) -> None:
        self.on, self._caller = on, Caller()
        if not on:
            return self.stop()
        for purpose in ("announce", "emergency_message", "complete"):
            self._voice.get(self._wording.air(purpose), priority=1)
        for crew in incident.crews.values():
            if crew.on_scene:
                self._voice.get(self._wording.air("call", crew.unit.names[0]), priority=1)

    def sound(self, horn: Audio) -> None:
        self.stop()
        self._horn, self._step = (horn, time.monotonic() + HORN_WAIT_S), "waiting"

    def stop(self) -> None:
        self._horn = self._step = None
        self.player.stop()

    def _say(self, line: Line, incident: Incident, now: float) -> bool:
        text = self._wording.air(line.purpose, incident.name(line.unit), line.detail)
        if line.purpose == "announce" and incident.policy.announcement:
            text = incident.policy.announcement.replace("PAR", "P A R")
        if (audio := self._voice.get(text)) is None:
            return False
        self._echoes.on_air(text, audio, time.monotonic() + self.player.lead_s)
        self.player.play(audio)
        self._caller.said(line, now + len(audio) / RATE / 2)
        self._record(Spoke(text=text, purpose=line.purpose, unit=line.unit))
        return True

    def _distress(self, incident: Incident, now: float, clear: bool) -> None:
        if self._step == "waiting" and self._horn and (clear or time.monotonic() > self._horn[1]):
            self.player.play(self._horn[0])
            self._step = "horn"
        elif self._step == "horn" and clear and self._say(Line("emergency_message"), incident, now):
            self._step = "message"
        elif self._step == "message":
            self._horn = self._step = None
            if incident.ended_s is None:
                self._record(StartPar(by_name=incident.policy.roll_call_by_name))

    def tend(self, incident: Incident, now: float, channel_busy: bool) -> None:
        self.player.tend()
        if channel_busy or not self.player.idle:
            self._busy_at = time.monotonic()
        if self.player.fault:
            self._horn = self._step = None
        if self.player.playing and not self.sounding and must_hold(incident):
            self.player.stop()
        if not self.on or not self.player.idle:
            return
        quiet_s = time.monotonic() - self._busy_at
        if self.sounding:
            self._distress(incident, now, quiet_s >= CLEAR_S)
        elif quiet_s >= CLEAR_S:
            if line := self._caller.next_line(incident, now, quiet_s):
                self._say(line, incident, now)
            elif (
                incident.clock.due
                and not must_hold(incident)
                and not self._voice.fault
                and self._caller.has_finished(incident)
            ):
                self._record(StartPar())
