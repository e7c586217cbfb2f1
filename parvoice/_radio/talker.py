"""One channel of a simplestream, from when its datagrams begin until they stop."""

from dataclasses import replace

import numpy as np

from parvoice._audio.files import Mono
from parvoice._audio.transmission import RATE, Audio, Transmission
from parvoice._inputs import calls
from parvoice._inputs.calls import Call, Sender
from parvoice._radio.datagrams import Datagram
from parvoice._radio.feed import Feed
from parvoice._radio.health import is_silent
from parvoice._radio.sample_format import SampleFormat, Spell
from parvoice._radio.source import Sink, Source

_QUIET_BEFORE_S = 1.1  # given to the segmenter, which learns a line's floor from its first second
_BLOCK_S = 0.1  # datagrams are gathered, as each pass through the segmenter has a fixed cost
_BLANK_S = 1.5  # this much unbroken silence counts as one blank call
_SENDERS_KEPT = 1000
_PACED_S = 1.5  # a shorter spell may have come in one burst
_MOST_COPIES = 16  # of one datagram; more are a steady tone


class Talker:
    def __init__(
        self, source: Source, sink: Sink, first: Datagram, call: Call, gated: bool, form: SampleFormat
    ) -> None:
        self.call, self.rate, self.frequency = call, first.rate, first.frequency
        self.began_at = self.heard_at = call.time  # of its first datagram, and of its last
        self.excused_s = 0.0  # since then, how long parvoice was too busy to take any
        self.last_pcm = b""
        self._repeats = 0  # of that
        self._tally, self._gated, self._mono = source.tally, gated, Mono(first.rate)
        self._form, self._spell, self._states_its_rate = form, Spell(), first.states_its_rate
        self._gathered: list[Audio] = []
        self._received_s = self._passed_s = self._silent_s = 0.0
        self._has_sound = self._was_held_up = False
        self._senders: list[Sender] = []  # positions are in the segmenter's stream
        self.feed = Feed(source, sink, self._divide, earliest=call.time)
        self.feed.add(np.zeros((1, round(_QUIET_BEFORE_S * RATE)), np.float32))

    def _senders_of(self, heard: Transmission, position_s: float) -> tuple[Sender, ...]:
        earlier = [sender for sender in self._senders if sender.position_s <= position_s]
        later = self._senders[len(earlier) :]
        moved = [Sender(max(0, sender.position_s - position_s), sender.radio) for sender in earlier[-1:] + later]
        return tuple(moved)

    def _divide(self, heard: Transmission, position_s: float) -> list[Transmission]:
        call = replace(self.call, time=heard.start_s, senders=self._senders_of(heard, position_s))
        parts = calls.transmissions(call, heard.audio, live=True)
        if heard.damaged:
            parts = [replace(part, damaged=True, doubt=part.doubt or heard.doubt) for part in parts]
        by_burst = replace(parts[0], radio=heard.radio, radio_alias=heard.radio_alias)  # MDC-1200 in the audio
        if len(parts) == 1 and not parts[0].radio:
            parts = [by_burst]
        if heard.emergency:
            parts.insert(0, replace(by_burst, audio=heard.audio[:0], emergency=True))
        return parts

    def add(self, datagram: Datagram, now: float) -> None:
        self._repeats = self._repeats + 1 if datagram.pcm == self.last_pcm else 0
        self._was_held_up |= self.excused_s > _BLOCK_S
        self.heard_at, self.excused_s, self.last_pcm = now, 0, datagram.pcm
        if 0 < self._repeats <= _MOST_COPIES and any(datagram.pcm):
            return  # a patch in a bare stream, or two streams to one port; kept, it would stretch every word
        if not self._senders or self._senders[-1].radio != datagram.radio:
            self._senders.append(Sender(_QUIET_BEFORE_S + self._received_s, datagram.radio))
            del self._senders[:-_SENDERS_KEPT]
        self._gathered.append(self._form.samples(datagram.pcm))
        self._received_s += len(self._gathered[-1]) / self.rate
        if self._received_s - self._passed_s >= _BLOCK_S:
            self._pass_on()

    def _pass_on(self, last: bool = False) -> None:
        samples = np.concatenate([np.zeros(0, np.float32), *self._gathered])
        self._gathered, self._passed_s = [], self._received_s
        self._note_silence(samples)
        if not is_silent(samples):
            self._spell.add(samples, self.rate)
        if last or self.heard_at - self.began_at > 2 * _PACED_S:
            self._form.judge(self._spell, self._pace())
        self.feed.add(self._mono(samples[None], last)[None])

    def _pace(self) -> float | None:
        """Seconds of audio for each second that has passed, if that can show the rate to be wrong."""
        passed_s = self.heard_at - self.began_at
        if self._states_its_rate or passed_s < _PACED_S or self._was_held_up:
            return None
        return self._received_s / passed_s

    def _note_silence(self, samples: Audio) -> None:
        if not is_silent(samples):
            self._has_sound, self._silent_s = True, 0
        elif not self._gated:
            self._silent_s += len(samples) / self.rate
        if self._silent_s >= _BLANK_S:
            self._tally.blank(silent=True)
            self._silent_s -= _BLANK_S

    def end(self, cut_off: bool = False) -> None:
        self._pass_on(last=True)
        self.feed.end(cut_off)
        already_counted = not self._has_sound and self._received_s >= _BLANK_S
        if not self.feed.has_heard and not already_counted:
            self._tally.blank(silent=not self._has_sound)
