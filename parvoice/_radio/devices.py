"""Sound cards. These functions run in a child process, as PortAudio can hang when a device is unplugged."""

import queue
from types import ModuleType
from typing import Any

import numpy as np

from parvoice._audio.files import Mono
from parvoice._child import Child, Link
from parvoice._errors import ParvoiceError, cause, shown

OPEN_S = 20


def portaudio() -> ModuleType:
    try:
        import sounddevice
    except OSError as error:
        raise ParvoiceError("PortAudio is not installed; on Debian or Ubuntu, install libportaudio2") from error
    return sounddevice


def find(name: str | None, kind: str) -> dict[str, Any]:
    """A named device is never swapped for the default."""
    try:
        return portaudio().query_devices(name or None, kind)
    except (ValueError, portaudio().PortAudioError) as error:
        if "Multiple" in str(error):
            raise ParvoiceError(
                f"several {kind} devices match {shown(name)}; `parvoice doctor` lists their full names"
            ) from error
        wanted = f"no {kind} device matches {shown(name)}" if name else f"there is no {kind} sound device"
        raise ParvoiceError(f"{wanted}; `parvoice doctor` lists the devices") from error


def _list(link: Link) -> None:
    link.send([(d["name"], d["max_input_channels"], d["max_output_channels"]) for d in portaudio().query_devices()])


def list_devices() -> list[tuple[str, int, int]]:
    """Each device's name, inputs and outputs."""
    child = Child(_list)
    try:
        return child.receive(OPEN_S)
    finally:
        child.stop()


def capture(link: Link, name: str | None) -> None:
    """Sends (16 kHz block, whether audio was lost before it) until the parent goes."""
    device, blocks = find(name, "input"), queue.Queue[tuple[Any, bool]]()
    rate, channels = device["default_samplerate"], min(2, device["max_input_channels"])
    mono = Mono(rate)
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
                link.send((mono(np.ascontiguousarray(block.T)), lost))
    except portaudio().PortAudioError as error:
        raise ParvoiceError(f"{device['name']}: {cause(error)}") from error
