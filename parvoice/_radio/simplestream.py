"""trunk-recorder's simplestream: 16-bit audio in UDP datagrams."""

import json
import socket
import time
from dataclasses import dataclass, replace

import numpy as np

from parvoice import _limits
from parvoice._audio.files import Mono
from parvoice._audio.transmission import RATE, Transmission
from parvoice._errors import ParvoiceError, cause
from parvoice._inputs import calls
from parvoice._radio.source import Feed, Sink, Source, Tuning

FORMS = ("auto", "bare", "talkgroup", "json")
_UNKEYED_S = 0.5


@dataclass(frozen=True, slots=True)
class Datagram:
    pcm: bytes
    rate: int
    talkgroups: tuple[str, ...] = ()
    radio: str | None = None
    event: str = "audio"
    emergency: bool = False


def parse(data: bytes, form: str = "auto", rate: int = 8000) -> Datagram:
    """Raises ValueError. `auto` knows a talkgroup prefix by the 160-sample frames of digital audio that follow it."""
    size = int.from_bytes(data[:4], "little")
    if form == "json" or (form == "auto" and data[4:6] in (b'{"', b"{\n", b"{ ") and size <= len(data) - 4):
        if size > min(len(data) - 4, _limits.DATAGRAM_JSON_BYTES):
            raise ValueError("its JSON is longer than the datagram, or than the limit")
        try:
            about = json.loads(data[4 : 4 + size])
            datagram = Datagram(
                data[4 + size :],
                int(calls.number(about.get("audio_sample_rate", rate), "audio_sample_rate")),
                calls.talkgroups(about.get("talkgroup"), about.get("patched_talkgroups")),
                calls.identity(about.get("src")),
                str(about.get("event", "audio")),
                about.get("emergency") in (1, "1"),
            )
        except (AttributeError, RecursionError) as error:
            raise ValueError("its JSON is not an object") from error
    elif form == "talkgroup" or (form == "auto" and len(data) % 160 == 4):
        datagram = Datagram(data[4:], rate, calls.talkgroups(size, None))
    else:
        datagram = Datagram(data, rate)
    if len(datagram.pcm) % 2 or not 4000 <= datagram.rate <= 96000:
        raise ValueError("it is not 16-bit audio at 4 to 96 kHz")
    return datagram


class _Talker:
    def __init__(self, sink: Sink, first: Datagram) -> None:
        self.radio, self.rate, self.heard_at = first.radio, first.rate, time.monotonic()
        self._talkgroup, self._mono = next(iter(first.talkgroups), None), Mono(first.rate)
        self.feed = Feed(sink, self._label, earliest=self.heard_at)
        self.feed.add(np.zeros(RATE * 11 // 10, np.float32))  # the channel was quiet until now

    def _label(self, transmission: Transmission) -> Transmission:
        return replace(transmission, radio=self.radio or transmission.radio, talkgroup=self._talkgroup)

    def add(self, pcm: bytes, last: bool = False) -> None:
        self.heard_at = time.monotonic()
        self.feed.add(self._mono((np.frombuffer(pcm, "<i2")[None] / 32768).astype(np.float32), last))


class SimpleStream(Source):
    def __init__(self, host: str, port: int, form: str, rate: int, tuning: Tuning) -> None:
        super().__init__(f"simplestream {port}")
        self._address, self._form, self._rate, self._tuning = (host, port), form, rate, tuning
        self._talkers: dict[tuple[str, ...], _Talker] = {}
        self._pressed: set[tuple[str, ...]] = set()
        self._bad: tuple[float, str] = (0, "")
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)

    def open(self) -> None:
        try:
            self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4 << 20)
            self._socket.bind(self._address)
            self._socket.settimeout(0.05)
        except (OSError, OverflowError) as error:
            raise ParvoiceError(f"{self.name}: {cause(error)}") from error

    def _end(self, key: tuple[str, ...]) -> None:
        if talker := self._talkers.pop(key, None):
            talker.add(b"", last=True)
            talker.feed.end()

    def _take(self, datagram: Datagram, sink: Sink) -> None:
        key, talker = datagram.talkgroups[:1], self._talkers.get(datagram.talkgroups[:1])
        if datagram.emergency and key not in self._pressed and len(self._pressed) < _limits.STREAM_TALKGROUPS:
            self._pressed.add(key)
            sink.whole(Transmission(np.zeros(0, np.float32), time.monotonic(), radio=datagram.radio, emergency=True))
        if datagram.event == "call_end":
            self._pressed.discard(key)
        other_radio = talker and talker.radio and datagram.radio not in (None, talker.radio)
        if datagram.event == "call_end" or other_radio or (talker and datagram.pcm and talker.rate != datagram.rate):
            self._end(key)
        if datagram.event == "audio" and datagram.pcm:
            if key not in self._talkers and len(self._talkers) >= _limits.STREAM_TALKGROUPS:
                raise ValueError(f"more than {_limits.STREAM_TALKGROUPS} talkgroups at once; use --talkgroups")
            talker = self._talkers[key] = self._talkers.get(key) or _Talker(sink, datagram)
            talker.radio = talker.radio or datagram.radio
            talker.add(datagram.pcm)

    def listen(self, sink: Sink) -> None:
        while not self._stop.is_set():
            try:
                datagram = parse(self._socket.recv(65535), self._form, self._rate)
                if calls.Call("", 0, datagram.talkgroups).wanted(self._tuning.talkgroups):
                    self._take(datagram, sink)
            except TimeoutError:
                pass
            except ValueError as error:
                self._bad = time.monotonic() + 10, f"a datagram was refused: {cause(error)}"
            now = time.monotonic()
            for key in [key for key, talker in self._talkers.items() if now - talker.heard_at > _UNKEYED_S]:
                self._end(key)
            self.busy = any(talker.feed.segmenter.busy for talker in self._talkers.values())
            stuck = next(filter(None, (talker.feed.fault for talker in self._talkers.values())), None)
            self.fault = stuck or (self._bad[1] if now < self._bad[0] else None)

    def close(self) -> None:
        super().close()
        self._socket.close()
