"""The checks behind `parvoice doctor`. Each says what it found, or raises ParvoiceError."""

import time
from contextlib import closing
from itertools import islice

import numpy as np

from parvoice import _shipped
from parvoice._audio.files import AudioFile
from parvoice._audio.segmenter import segments
from parvoice._audio.transmission import RATE, Audio
from parvoice._child import Child
from parvoice._errors import ParvoiceError
from parvoice._radio import devices as cards
from parvoice._radio import piper_voice
from parvoice._radio.health import Level, level_of, peak_db
from parvoice._radio.keying import Keying
from parvoice._radio.player import Player
from parvoice._radio.voice import render
from parvoice._recognition.ear import Ear, Engine
from parvoice._roster import load_roster

_RADIO_CHECK = "Accountability, radio check. One, two, three."
_ADVICE = {Level.LOUD: "too loud: turn it down", Level.LOW: "low, unless nobody was talking", Level.GOOD: "good"}


def devices() -> str:
    if not (found := cards.list_devices()):
        raise ParvoiceError("there are no sound devices")
    return "".join(f"\n          {name} ({inputs} in, {outputs} out)" for name, inputs, outputs in found)


def level(device: str | None, seconds: float) -> str:
    child, blocks = Child(cards.capture, device), list[Audio]()
    try:
        while sum(map(len, blocks)) < seconds * RATE:
            blocks.append(max(child.receive(cards.OPEN_S)[0], key=peak_db))  # the louder side
    finally:
        child.stop()
    audio = np.concatenate(blocks)
    peak, average = peak_db(audio), 20 * np.log10(audio.std() + 1e-9)
    if level_of(peak) is Level.SILENT:
        raise ParvoiceError("it is completely silent; check the cable, and ask for a radio check while this runs")
    return f"peak {peak:.0f} dBFS, average {average:.0f} dBFS ({_ADVICE[level_of(peak)]})"


def model(engine: Engine) -> str:
    (clip,) = islice(segments(AudioFile(_shipped.FIXTURES / "demo.ogg")), 1)
    with Ear(engine, load_roster(_shipped.FIXTURES / "roster.csv")) as ear:
        began = time.monotonic()
        text = ear.read(clip).text
    name = "whisper" if ear.large else engine.name or "moonshine"
    if ear.large and ear.large.fault:
        raise ParvoiceError(ear.large.fault)
    if "engine" not in text:
        raise ParvoiceError(f"{name} heard the test clip as {text!r}")
    return f"{name} read {clip.seconds:.1f} s of speech in {time.monotonic() - began:.2f} s"


def _radio_check() -> Audio:
    with closing(piper_voice.Piper(piper_voice.folder())) as piper:
        return render(_RADIO_CHECK, piper if piper_voice.is_installed() else None)


def voice() -> str:
    return f"{'Piper' if piper_voice.is_installed() else 'it'} made {len(_radio_check()) / RATE:.1f} s of speech"


def loudspeaker(device: str | None) -> str:
    if device == "none":
        return "none wanted"
    with closing(Player(device)) as player:
        player.wait()
    return "it opens"


def transmitter(ptt: str | None, busy: str | None, talk_permit: str | None, device: str | None, transmit: bool) -> str:
    if not ptt:
        return "not set up (no --ptt), so parvoice cannot transmit"
    with closing(Player(device, Keying.parse(ptt, busy=busy, talk_permit=talk_permit))) as player:
        speech = _radio_check() if transmit else None
        player.wait()
        if player.is_busy:
            raise ParvoiceError("its busy line is on; if the channel is clear, invert that line")
        if speech is not None:
            player.play(speech)
            player.wait()
        if player.was_refused:
            raise ParvoiceError("it keyed, but its talk-permit line did not show the channel as granted")
    return (
        "it keyed, spoke and released"
        if transmit
        else "it answers, and the key is released; --transmit tries it on the air"
    )
