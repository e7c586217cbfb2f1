"""All the sound that a station makes: at the console, and on the air."""

from collections.abc import Callable

from parvoice._audio.signals import Pattern, horn
from parvoice._incident.actions import Switch
from parvoice._incident.events import Body
from parvoice._incident.incident import Incident, Refused
from parvoice._live.air import Air
from parvoice._live.announcer import Announcer
from parvoice._live.echoes import Echoes
from parvoice._radio.player import Player
from parvoice._radio.voice import Voice
from parvoice._views.news import Item
from parvoice._views.wording import Wording


class Sound:
    def __init__(
        self,
        speaker: Player | None,
        transmitter: Player | None,
        pattern: Pattern,
        wording: Wording,
        echoes: Echoes,
        record: Callable[[Body], object],
    ) -> None:
        self._voice, self._horn = Voice(), horn(pattern) if speaker or transmitter else None
        self._announcer = Announcer(speaker, self._voice, wording, echoes) if speaker else None
        self._air = Air(transmitter, self._voice, wording, echoes, record) if transmitter else None

    def state(self) -> dict[str, bool]:
        air, announcer = self._air, self._announcer
        return {
            "can_transmit": air is not None,
            "hands_free": bool(air and air.on),
            "transmitting": bool(air and air.player.playing),
            "horn": bool((air and air.sounding) or (announcer and announcer.sounding)),
        }

    def faults(self) -> dict[str, str | None]:
        players = {"loudspeaker": self._announcer, "transmitter": self._air}
        return {"voice": self._voice.fault} | {name: part.player.fault for name, part in players.items() if part}

    def switch(self, switch: Switch, incident: Incident) -> None:
        air, announcer = self._air, self._announcer
        if switch.type == "hands_free":
            if not air:
                raise Refused("no transmitter is set up; start parvoice with --ptt")
            air.switch(switch.on, incident)
        elif not switch.on:
            if air and air.sounding:
                air.stop()
            if announcer:
                announcer.sound(None)
        elif self._horn is not None and air and air.on and not air.player.fault:
            air.sound(self._horn)
        elif announcer and not announcer.player.fault:
            announcer.sound(self._horn)
        else:
            raise Refused("there is no working loudspeaker, and transmitting is off: sound the apparatus horns")

    def tend(self, incident: Incident, now: float, news: list[Item], channel_busy: bool) -> None:
        if self._air:
            self._air.tend(incident, now, channel_busy)
        if self._announcer:
            for item in news:
                self._announcer.tell(item)
            self._announcer.tend(incident)

    def close(self) -> None:
        self._air = self._announcer = None
        self._voice.close()
