"""The console's own loudspeaker: a tone at once, then the words."""

import time
from collections import deque
from dataclasses import dataclass

from parvoice._audio.signals import chime
from parvoice._audio.transmission import Audio
from parvoice._incident.bad_news import AlertKind, AlertSound
from parvoice._incident.rules import status
from parvoice._incident.state.incident import Incident
from parvoice._live.sound.echoes import Echoes
from parvoice._radio.player import Player
from parvoice._radio.voice import Voice
from parvoice._views.faults import without_flags
from parvoice._views.news import Item
from parvoice._views.wording import Wording

_PATIENCE_S = 20  # after this, a sentence is old news
_REPEAT_S = {AlertSound.MAYDAY: 2.5, AlertSound.EMERGENCY: 10, AlertSound.ALARM: 30}  # the tone, until a person acts


@dataclass
class _Waiting:
    text: str
    urgent: bool
    until: float
    chimed: bool = False


class Announcer:
    def __init__(self, player: Player, voice: Voice, wording: Wording, echoes: Echoes) -> None:
        self.player, self._voice, self._echoes = player, voice, echoes
        self._waiting: deque[_Waiting] = deque(maxlen=8)
        self._horn: Audio | None = None
        self._playing_horn = False
        self._chimed_at = 0.0
        self._all_is_well = wording.show("complete")
        ahead = [
            ("mayday", ""),
            ("warning", ""),
            ("due", "interval"),
            ("still_due", ""),
            ("complete", ""),
            ("elapsed", "10"),
            ("elapsed", "20"),
        ]
        for kind, detail in ahead:
            voice.get(wording.show(kind, "", detail), priority=2)

    @property
    def sounding(self) -> bool:
        return self._horn is not None or self._playing_horn

    def sound(self, horn: Audio | None) -> None:
        """Start the horn, or with None stop it."""
        self._horn, self._playing_horn = horn, False
        self.player.stop()

    def tell(self, item: Item) -> None:
        text = without_flags(item.text)
        if item.type != "heard" and all(text != waiting.text for waiting in self._waiting):
            self._voice.get(text, priority=1)
            waiting = _Waiting(text, item.urgent, time.monotonic() + _PATIENCE_S)
            if item.urgent:
                self._forget_good_news()
                self._waiting.appendleft(waiting)
            elif len(self._waiting) != self._waiting.maxlen:  # or it would push an urgent one out
                self._waiting.append(waiting)
            if item.kind == AlertKind.MAYDAY and not self.sounding:
                self.player.stop()

    def _forget_good_news(self) -> None:
        """Bad news goes first, and "PAR complete" must not then follow it."""
        for waiting in [each for each in self._waiting if each.text.endswith(self._all_is_well)]:
            self._waiting.remove(waiting)

    def tend(self, incident: Incident) -> None:
        self.player.tend()
        if self.player.fault:
            self.sound(None)
        if not self.player.idle:
            return
        now, self._playing_horn = time.monotonic(), self._horn is not None
        while self._waiting and self._waiting[0].until < now:
            self._waiting.popleft()
        first = self._waiting[0] if self._waiting else None
        if self._horn is not None:
            self.player.play(self._horn)
            self._horn = None
        elif first and not first.chimed:
            first.chimed, self._chimed_at = True, now
            self.player.play(chime(first.urgent))
        elif first and (self._voice.fault or (speech := self._voice.get(first.text, priority=1)) is not None):
            self._waiting.popleft()
            if not self._voice.fault and speech is not None:
                self._echoes.at_console(first.text, speech, now)
                self.player.play(speech)
        elif now - self._chimed_at > _REPEAT_S.get(status.loudest(incident), float("inf")):
            self._chimed_at = now
            self.player.play(chime(urgent=True))
