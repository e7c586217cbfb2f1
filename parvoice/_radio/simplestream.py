"""trunk-recorder's simplestream, or any other audio in UDP datagrams.

A transmission ends when its datagrams stop. `call_end` ends nothing, as it comes late, often during the next call.
"""

import socket
import time
from collections.abc import Callable
from dataclasses import replace

from parvoice import _limits
from parvoice._audio.channels import Channel
from parvoice._audio.transmission import Transmission
from parvoice._errors import ParvoiceError, cause
from parvoice._inputs import calls
from parvoice._inputs.calls import Call, Sender
from parvoice._radio.datagrams import Datagram, parse
from parvoice._radio.health import Refusal
from parvoice._radio.sample_format import SampleFormat
from parvoice._radio.source import Sink, Source, Tuning
from parvoice._radio.talker import Talker

_UNKEYED_S = 0.5
_TICK_S = 0.05
_PRESSED_S = 3  # flags that are no further apart than this are one press of the button
_ANALOG_RATE = 16000
_MOST_TRACKED = 1000

_Path = tuple[Channel | None, float | None]  # a channel, and the frequency that carries it
_Speaker = tuple[Channel | None, str | None]  # a channel, and a radio on it


def _is_fresh(last_seen: dict[_Speaker, float], speaker: _Speaker, now: float, gap_s: float) -> bool:
    """Whether this datagram begins something, rather than going on with it."""
    fresh = now - last_seen.pop(speaker, float("-inf")) > gap_s
    last_seen[speaker] = now
    if len(last_seen) > _MOST_TRACKED:
        del last_seen[next(iter(last_seen))]
    return fresh


class SimpleStream(Source):
    def __init__(self, host: str, port: int, form: str, rate: int, tuning: Tuning) -> None:
        super().__init__(f"simplestream {port}")
        self._address, self._form, self._rate, self._tuning = (host, port), form, rate, tuning
        self.wanted = tuning.channels
        self._sample_format = SampleFormat()
        self._talkers: dict[_Path, Talker] = {}
        self._pressed: dict[_Speaker, float] = {}
        self._foreign: dict[_Speaker, float] = {}
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)

    def open(self) -> None:
        try:
            self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4 << 20)
            self._socket.bind(self._address)
            self._socket.settimeout(_TICK_S)
        except (OSError, OverflowError) as error:
            raise ParvoiceError(f"{self.name}: {cause(error)}") from error

    def troubles(self) -> list[str | None]:
        return [self._sample_format.fault, *super().troubles()]

    def is_busy_on(self, concerns: Callable[[Transmission], bool]) -> bool:
        talkers = list(self._talkers.values()) if self.busy else []
        return any(talker.feed.segmenter.busy and concerns(calls.outline(talker.call)) for talker in talkers)

    def _admitted(self, datagram: Datagram, now: float) -> Call | None:
        call = Call(
            origin=None,
            time=now,
            channels=datagram.channels,
            senders=(Sender(0, datagram.radio),),
            analog=True if datagram.rate == _ANALOG_RATE else None,
            emergency=datagram.emergency,
        )
        if datagram.bare:  # bare audio is one channel, which the recorder chose: it is as a sound card
            return call
        return calls.admitted(call, self.wanted)

    def _is_patch_copy(self, datagram: Datagram) -> bool:
        """A patched call comes once for each talkgroup, each copy straight after the last."""
        copied = (self._talkers.get((channel, datagram.frequency)) for channel in datagram.channels[1:])
        return any(talker and talker.last_pcm == datagram.pcm for talker in copied)

    def _talker(self, path: _Path, datagram: Datagram, call: Call, sink: Sink) -> Talker:
        talker = self._talkers.get(path)
        if talker and talker.rate == datagram.rate:
            return talker
        if talker:
            self._talkers.pop(path).end(cut_off=True)
        if len(self._talkers) >= _limits.STREAM_TALKGROUPS:
            raise ValueError(f"more than {_limits.STREAM_TALKGROUPS} talkgroups at once; use --talkgroups")
        self._talkers[path] = Talker(self, sink, datagram, call, self._tuning.gated, self._sample_format)
        return self._talkers[path]

    def _take(self, datagram: Datagram, sink: Sink, now: float) -> None:
        channel = datagram.channels[0] if datagram.channels else None
        path, speaker = (channel, datagram.frequency), (channel, datagram.radio)
        has_audio = datagram.event == "audio" and bool(datagram.pcm)
        if not (call := self._admitted(datagram, now)):
            if channel and has_audio and _is_fresh(self._foreign, speaker, now, _UNKEYED_S):
                self.tally.filter_out(channel)
            return
        if (pressed := calls.button(call)) and _is_fresh(self._pressed, speaker, now, _PRESSED_S):
            sink.whole(replace(pressed, source=self.name))
        if has_audio and (path in self._talkers or not self._is_patch_copy(datagram)):
            self._talker(path, datagram, call, sink).add(datagram, now)

    def _moved_to(self, path: _Path, ended: Talker) -> Talker | None:
        """The same channel, if it took up on another frequency just as this one stopped."""
        others = (talker for other, talker in self._talkers.items() if other[0] == path[0])
        return next((talker for talker in others if talker.began_at >= ended.heard_at), None)

    def _tend(self, now: float) -> None:
        for path, talker in list(self._talkers.items()):
            if now - talker.heard_at - talker.excused_s <= _UNKEYED_S:
                continue
            del self._talkers[path]
            if sequel := self._moved_to(path, talker):
                why = "it moved to another frequency in what may be the middle of a sentence"
                talker.call, sequel.call = talker.call.doubted(why), sequel.call.doubted(why)
            talker.end()
        feeds = [talker.feed for talker in self._talkers.values()]
        self.busy = any(feed.segmenter.busy for feed in feeds)
        self.failure = next((feed.fault for feed in feeds if feed.fault), None)

    def listen(self, sink: Sink) -> None:
        tended_at = time.monotonic()
        while not self._stop.is_set():
            try:
                data = self._socket.recv(65535)
                self._take(parse(data, self._form, self._rate), sink, time.monotonic())
            except TimeoutError:
                pass
            except ValueError as error:
                self.tally.refuse(Refusal.MALFORMED, f"a datagram was refused: {cause(error)}")
            now = time.monotonic()
            if now - tended_at >= _TICK_S:
                self._excuse(now - tended_at - 2 * _TICK_S)
                self._tend(now)
                tended_at = now

    def _excuse(self, held_up_s: float) -> None:
        """If parvoice was held up, the datagrams that wait in the socket must not look like a pause."""
        if held_up_s > 0:
            for talker in self._talkers.values():
                talker.excused_s += held_up_s

    def close(self) -> None:
        super().close()
        self._socket.close()
