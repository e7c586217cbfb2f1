"""The three forms of a simplestream datagram."""

import json
from dataclasses import dataclass

from parvoice import _limits
from parvoice._audio.channels import Channel, channels_of
from parvoice._inputs import call_details

FORMS = ("auto", "bare", "talkgroup", "json")


@dataclass(frozen=True, slots=True)
class Datagram:
    pcm: bytes  # mono
    rate: int
    channels: tuple[Channel, ...] = ()  # the one that this copy is for, then any patched to it
    frequency: float | None = None
    radio: str | None = None
    bare: bool = False  # it is audio alone, and not one whose talkgroup is unknown
    states_its_rate: bool = False
    event: str = "audio"  # or call_start or call_end
    emergency: bool = False  # trunk-recorder never sends this, but another program may


def _with_json(data: bytes, size: int, rate: int) -> Datagram:
    if size > min(len(data) - 4, _limits.DATAGRAM_JSON_BYTES):
        raise ValueError("its JSON is longer than the datagram, or than the limit")
    text = data[4 : 4 + size].decode(errors="replace")
    try:
        about = json.loads(text)
    except (ValueError, RecursionError):  # a bad label must not cost the audio
        about = call_details.numbers_in(text) or None
    if not isinstance(about, dict):
        raise ValueError("its JSON is not an object")
    talkgroups = call_details.talkgroups(about.get("talkgroup"), about.get("patched_talkgroups"))
    return Datagram(
        pcm=data[4 + size :],
        rate=int(call_details.number(about.get("audio_sample_rate")) or rate),
        states_its_rate="audio_sample_rate" in about,
        channels=channels_of([about.get("short_name")], talkgroups),
        frequency=call_details.number(about.get("freq")),
        radio=call_details.identity(about.get("src")),
        event=str(about.get("event", "audio")),
        emergency=call_details.is_set(about.get("emergency")),
    )


def parse(data: bytes, form: str = "auto", rate: int = 8000) -> Datagram:
    """Raises ValueError. `auto` knows a talkgroup prefix by the 160-sample frames of digital audio that follow it."""
    prefix = int.from_bytes(data[:4], "little")
    looks_like_json = data[4:6] in (b'{"', b"{\n", b"{ ") and prefix <= len(data) - 4
    if form == "json" or (form == "auto" and looks_like_json):
        datagram = _with_json(data, prefix, rate)
    elif form == "talkgroup" or (form == "auto" and len(data) % 160 == 4):
        datagram = Datagram(data[4:], rate, channels_of([], call_details.talkgroups(prefix, None)))
    else:
        datagram = Datagram(data, rate, bare=True)
    if len(datagram.pcm) % 2 or not 4000 <= datagram.rate <= 96000:
        raise ValueError("it is not 16-bit or floating-point audio at 4 to 96 kHz")
    return datagram
