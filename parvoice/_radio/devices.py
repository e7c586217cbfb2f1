"""Sound cards. These functions run in a child process, as PortAudio can hang when a device is unplugged."""

import queue
import re
from types import ModuleType
from typing import Any

import numpy as np

from parvoice._audio.files import Apart
from parvoice._child import Child, Link
from parvoice._errors import ParvoiceError, cause, shown

OPEN_S = 20
_MME_NAME_CHARS = 31  # the oldest of the Windows APIs cuts names short


def portaudio() -> ModuleType:
    try:
        import sounddevice
    except OSError as error:
        raise ParvoiceError("PortAudio is not installed; on Debian or Ubuntu, install libportaudio2") from error
    return sounddevice


def _with_full_names() -> list[dict[str, Any]]:
    """Windows lists each card once for each host API, so there a full name ends with the API's."""
    cards = [dict(card) for card in portaudio().query_devices()]
    several_apis = len({card["hostapi"] for card in cards}) > 1
    for card in cards:
        api = portaudio().query_hostapis(card["hostapi"])["name"]
        card["full_name"] = f"{card['name']}, {api}" if several_apis else card["name"]
    return cards


def _one_card_listed_often(name: str, kind: str) -> dict[str, Any] | None:
    """If all that match are one card under different host APIs: the first, which is PortAudio's default API."""
    words = ".*".join(map(re.escape, name.lower().split()))
    usable = [card for card in _with_full_names() if card[f"max_{kind}_channels"]]
    matches = [card for card in usable if re.search(words, card["full_name"].lower())]
    once_each = len({card["hostapi"] for card in matches}) == len(matches)
    one_name = len({card["name"][:_MME_NAME_CHARS].strip() for card in matches}) == 1
    return matches[0] if once_each and one_name else None


def find(name: str | None, kind: str) -> dict[str, Any]:
    """A named device is never swapped for the default."""
    try:
        return portaudio().query_devices(name or None, kind)
    except (ValueError, portaudio().PortAudioError) as error:
        if name and "Multiple" in str(error):
            if card := _one_card_listed_often(name, kind):
                return card
            raise ParvoiceError(
                f"several {kind} devices match {shown(name)}; `parvoice doctor` lists their full names"
            ) from error
        wanted = f"no {kind} device matches {shown(name)}" if name else f"there is no {kind} sound device"
        raise ParvoiceError(f"{wanted}; `parvoice doctor` lists the devices") from error


def _list(link: Link) -> None:
    link.send([(d["full_name"], d["max_input_channels"], d["max_output_channels"]) for d in _with_full_names()])


def list_devices() -> list[tuple[str, int, int]]:
    """Each device's name, inputs and outputs."""
    child = Child(_list)
    try:
        return child.receive(OPEN_S)
    finally:
        child.stop()


def capture(link: Link, name: str | None) -> None:
    """Sends (16 kHz block with a row for each side, whether audio was lost before it) until the parent goes."""
    device, blocks = find(name, "input"), queue.Queue[tuple[Any, bool]]()
    rate, channels = device["default_samplerate"], min(2, device["max_input_channels"])
    apart = Apart(rate, channels)
    try:
        with portaudio().InputStream(
            rate, int(rate * 0.04), device["index"], channels, "float32", 0.1,
            callback=lambda block, _, __, status: blocks.put((block.copy(), bool(status.input_overflow))),
        ):  # fmt: skip
            while True:
                link.receive(0)
                try:
                    block, lost = blocks.get(timeout=1)
                except queue.Empty:
                    continue
                link.send((apart(np.ascontiguousarray(block.T)), lost))
    except portaudio().PortAudioError as error:
        raise ParvoiceError(f"{device['name']}: {cause(error)}") from error
