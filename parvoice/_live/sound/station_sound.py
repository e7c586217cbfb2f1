"""All the sound that a station makes: at the console, and on the air.

The loudspeaker serves every incident. The radio is on one talkgroup, so it serves the one that a person chooses.
"""

from collections.abc import Sequence
from functools import cached_property

from parvoice._audio.signals import Pattern, horn
from parvoice._audio.transmission import Audio, Transmission
from parvoice._incident import bad_news
from parvoice._incident.rules import status
from parvoice._incident.state.incident import Refused
from parvoice._incident.stored.actions import Switch
from parvoice._incident.stored.events import Body
from parvoice._live.incidents import routing
from parvoice._live.incidents.directory import Incidents
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._live.sound.announcer import Announcer
from parvoice._live.sound.echoes import Echoes
from parvoice._live.sound.on_air import RadioCheck, Transmitter
from parvoice._radio.player import Player
from parvoice._radio.voice import Voice
from parvoice._views.news import Item
from parvoice._views.wording import Wording


class StationSound:
    def __init__(
        self,
        speaker: Player | None,
        transmitter: Player | None,
        pattern: Pattern,
        wording: Wording,
        echoes: Echoes,
        incidents: Incidents,
    ) -> None:
        self._incidents = incidents
        self._holder = incidents.general  # the incident that the radio serves, or last did
        self._voice, self._pattern, self._wording, self._echoes = Voice(), pattern, wording, echoes
        self._announcer = Announcer(speaker, self._voice, wording, echoes) if speaker else None
        self._air: Transmitter | None = None
        self.use_transmitter(transmitter)

    @cached_property
    def _horn(self) -> Audio:
        return horn(self._pattern)

    def check_is_off(self) -> None:
        if self._air and self._air.on:
            raise Refused("first switch hands-free off")

    def use_transmitter(self, player: Player | None) -> None:
        self.check_is_off()
        self.keying_fault: str | None = None  # why the settings gave no transmitter
        self._air = Transmitter(player, self._voice, self._wording, self._echoes, self._record) if player else None

    def send_a_radio_check(self) -> None:
        if not self._air or self._air.player.fault:
            raise Refused("there is no working transmitter")
        if self._air.sounding or any(log.incident.active_searches or log.incident.par for log in self._incidents):
            raise Refused("a PAR or an emergency has the air, so the radio check must wait")
        self._air.ask_for_a_radio_check()

    @property
    def radio_check(self) -> RadioCheck | None:
        return self._air.radio_check if self._air else None

    def _record(self, body: Body) -> None:
        self._holder.record(body)

    def transmits_for(self, log: LiveIncident) -> bool:
        return bool(self._air and self._air.on and self._holder is log)

    def shares_the_channel(self, transmission: Transmission) -> bool:
        """Whether it may be on the radio's own. Any thread may ask."""
        return not transmission.channels or self._holder in routing.owners(self._incidents, transmission)

    def state(self, log: LiveIncident) -> dict[str, bool]:
        air, announcer = self._air, self._announcer
        return {
            "can_transmit": air is not None,
            "can_sound": self._air_for_the_signal(log) is not None or self._has_a_loudspeaker,
            "hands_free": self.transmits_for(log),
            "transmitting": bool(air and air.player.playing and self._holder is log),
            "horn": bool((air and air.sounding) or (announcer and announcer.sounding)),  # any screen may stop it
        }

    def faults(self) -> dict[str, str | None]:
        return {
            "voice": self._voice.fault,
            "Piper": self._voice.piper_fault,
            "loudspeaker": self._announcer.player.fault if self._announcer else None,
            "transmitter": self._air.fault if self._air else self.keying_fault,
        }

    def switch(self, switch: Switch, log: LiveIncident) -> LiveIncident:
        """Gives the incident to log it on. Switching off always works, from any board."""
        if switch.type == "hands_free":
            return self._switch_hands_free(switch.on, log)
        if switch.on:
            self._sound_the_signal(log)
            return log
        if self._announcer:
            self._announcer.sound(None)
        if self._air and self._air.sounding:
            self._air.stop()
            return self._holder
        return log

    def _switch_hands_free(self, on: bool, log: LiveIncident) -> LiveIncident:
        if not (air := self._air):
            raise Refused("no transmitter is set up; choose one in Set-up, or start parvoice with --ptt")
        if not on:
            log = self._holder if air.on else log
        elif log.hears_nothing:
            raise Refused("that incident is only a clock, and could not hear the replies; give it talkgroups first")
        elif air.on and self._holder is not log and (self._holder.incident.is_open or air.sounding):
            raise Refused(f"the radio is transmitting for {self._holder.title}; switch hands-free off there first")
        elif not log.is_general and not log.incident.is_open:
            raise Refused("that incident has ended")
        self._holder = log
        air.switch(on, log.incident)
        return log

    @property
    def _has_a_loudspeaker(self) -> bool:
        return self._announcer is not None and not self._announcer.player.fault

    def _air_for_the_signal(self, log: LiveIncident) -> Transmitter | None:
        """The signal means "evacuate", so it must never go out on another incident's talkgroup."""
        may_transmit = self.transmits_for(log) and (log.incident.is_open or not self._incidents.open)
        works = self._air is not None and not self._air.player.fault
        return self._air if may_transmit and works else None

    def _sound_the_signal(self, log: LiveIncident) -> None:
        if air := self._air_for_the_signal(log):
            air.sound(self._horn)
        elif self._announcer and self._has_a_loudspeaker:
            self._announcer.sound(self._horn)
        else:
            raise Refused("there is no working loudspeaker, and transmitting is off: sound the apparatus horns")

    def stand_down(self) -> None:
        """Switch hands-free off, as the radio may no longer be on its incident's talkgroup."""
        if self.transmits_for(self._holder):
            off = Switch(type="hands_free", on=False)
            self.switch(off, self._holder).record(off)

    def heard_itself(self, transmission: Transmission) -> str | None:
        """Its own voice has come back. Gives the fault, if that was on the talkgroup of another incident."""
        if self._air:
            self._air.heard_itself()
        if not self.transmits_for(self._holder) or self.shares_the_channel(transmission):
            return None
        self.stand_down()
        return f"parvoice heard itself on talkgroup {transmission.talkgroup}, so it is off; check the radio's channel"

    def tend(self, news: Sequence[Item], channel_busy: bool, is_deaf: bool) -> None:
        holder = self._holder
        if not holder.is_general and not holder.incident.is_open:
            self.stand_down()
            holder = self._holder = self._incidents.general
        if self._air:
            self._air.tend(holder.incident, holder.clock.now(), channel_busy, is_deaf)
        if self._announcer:
            for item in news:
                self._announcer.tell(item)
            by_urgency = list(bad_news.AlertSound)
            incidents = (log.incident for log in self._incidents)
            self._announcer.tend(min(incidents, key=lambda incident: by_urgency.index(status.loudest(incident))))

    def close(self) -> None:
        self._air = self._announcer = None
        self._voice.close()
