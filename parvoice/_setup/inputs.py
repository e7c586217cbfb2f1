"""The radio inputs and the sound outputs, in a dispatcher's words."""

import re
import threading

from parvoice._child import ChildFailed
from parvoice._errors import ParvoiceError
from parvoice._radio.devices import list_devices
from parvoice._views.summary import Json

_LISTING = threading.Lock()  # listing opens each card for a moment, and a card that is open is left out
_USUAL = "The computer's usual input"
_CARD_NUMBER = re.compile(r" \(hw:\d+,\d+\)$")  # ALSA's, which changes with the order that things are plugged in
_NOT_DEVICES = frozenset(  # ALSA lists its converters, and its other names for the usual input
    "default sysdefault dsnoop samplerate speexrate lavrate speex upmix vdownmix spdif iec958".split()
)
_SOUND_SERVERS = {"pulse": "The sound system (PulseAudio)", "pipewire": "The sound system (PipeWire)"}


def input_label(source: str) -> str:
    kind, _, rest = source.partition(":")
    labels = {
        "card": _SOUND_SERVERS.get(rest, rest.rstrip(": -")) or _USUAL,
        "upload": "Calls that a recorder uploads",
        "folder": f"A recorder's folder: {rest}",
        "simplestream": f"A recorder's live stream, on port {rest or 9123}",
        "file": f"A recording: {rest}",
    }
    return labels.get(kind, source)


def card_sources(names: list[str]) -> list[str]:
    """A card goes by its name alone, so that it is found again in another socket. Twins need their numbers."""
    devices = [name for name in names if name not in _NOT_DEVICES]
    short = [_CARD_NUMBER.sub("", name) for name in devices]
    is_alone = [sum(brief in other for other in devices) == 1 for brief in short]
    chosen = [brief if alone else name for name, brief, alone in zip(devices, short, is_alone, strict=True)]
    return ["card", *(f"card:{name}" for name in dict.fromkeys(chosen))] if names else []


def output_names() -> list[str]:
    """Raises ParvoiceError."""
    with _LISTING:
        names = [name for name, _, outputs in list_devices() if outputs and name != "dmix"]
    return [source.removeprefix("card:") for source in card_sources(names)[1:]]


def sound_cards() -> list[Json]:
    """Raises ParvoiceError."""
    try:
        with _LISTING:
            devices = list_devices()
    except ChildFailed as error:
        raise ParvoiceError(f"the sound inputs could not be listed, as {error}; look again") from error
    sources = card_sources([name for name, inputs, _ in devices if inputs])
    return [{"source": source, "label": input_label(source)} for source in sources]
