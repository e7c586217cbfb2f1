"""Keying a transmitter, and reading the lines by which it says that the channel is busy or granted."""

import re
import select
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from parvoice._errors import ParvoiceError, cause, shown
from parvoice._radio.rigctld import Rigctld

FORMS = "vox, rts:PORT, dtr:PORT, -rts:PORT, -dtr:PORT, rigctld[:HOST:PORT] or cm108:DEVICE"
_SERIAL_INPUTS = {"cts": "cts", "dsr": "dsr", "dcd": "cd", "ri": "ri"}  # and pyserial's name for each
INPUTS = {"vox": (), "rts": (*_SERIAL_INPUTS,), "dtr": (*_SERIAL_INPUTS,), "rigctld": ("dcd",), "cm108": ("cos",)}
_CM108_COS = 0x02  # the chip's volume-down button, to which radio interfaces wire the squelch
_USUAL_OUTPUT = (None, "", "default", "sysdefault")
_NO_PERMISSION = {
    "cm108": "it needs a udev rule, which the manual gives under Transmitting",
    "rts": "this user must be in the group that owns the port",
    "dtr": "this user must be in the group that owns the port",
}


@dataclass(frozen=True, slots=True)
class Interface:
    """An open connection to the radio. Each function raises OSError."""

    set_key: Callable[[bool], None] = lambda _: None
    read_input: Callable[[str], bool] = lambda _: False

    def is_on(self, line: str) -> bool:
        """`line` is the name of an input, after a minus sign if it is inverted."""
        return self.read_input(line.lstrip("-")) != line.startswith("-")


def _input_line(flag: str, text: str | None, method: str) -> str | None:
    if text and text.lower().removeprefix("-") not in INPUTS[method]:
        offered = f"use {', '.join(INPUTS[method])}" if INPUTS[method] else "there is no input line"
        raise ParvoiceError(f"{flag} {shown(text)}: with keying by {method}, {offered}")
    return text.lower() if text else None


@dataclass(frozen=True, slots=True)
class Keying:
    method: str
    address: str = ""
    inverted: bool = False
    lead_s: float = 0.3  # from keying to the first sound
    limit_s: float = 45  # of one keying
    busy: str | None = None  # the input that is on while someone else has the channel
    talk_permit: str | None = None  # the input that is on once the system has granted it

    @staticmethod
    def parse(
        text: str, lead_s: float = 0.3, limit_s: float = 45, busy: str | None = None, talk_permit: str | None = None
    ) -> "Keying":
        if not re.fullmatch(r"vox|(-?rts|-?dtr|cm108):.+|rigctld(:(.+:)?\d{1,5})?", text, re.IGNORECASE):
            raise ParvoiceError(f"--ptt {shown(text)}: use {FORMS}")
        given, _, address = text.partition(":")
        method = given.lower().lstrip("-")
        busy, talk_permit = _input_line("--busy", busy, method), _input_line("--talk-permit", talk_permit, method)
        if busy and busy == talk_permit:
            raise ParvoiceError("one line cannot mean both that the channel is busy and that it is granted")
        return Keying(method, address, given.startswith("-"), lead_s, limit_s, busy, talk_permit)

    @property
    def is_serial(self) -> bool:
        return self.method in ("rts", "dtr")

    def check_outputs(self, radio_output: str | None, speaker: str | None) -> None:
        """With VOX, any sound on the radio's output goes on the air."""
        if self.method == "vox" and radio_output in _USUAL_OUTPUT:
            raise ParvoiceError(
                "with VOX, a browser's alarms on the usual output would key the radio; give it an output of its own"
            )
        if self.method == "vox" and speaker == radio_output:
            raise ParvoiceError(
                "with VOX, the console's prompts would key the radio; give --speaker another device, or none"
            )

    @contextmanager
    def open(self) -> Iterator[Interface]:
        """The key is released on the way in, and on every way out."""
        try:
            with _METHODS[self.method](self) as radio:
                radio.set_key(False)
                try:
                    yield radio
                finally:
                    radio.set_key(False)
        except (OSError, ValueError, OverflowError) as error:
            is_denied = isinstance(error, OSError) and "permission denied" in str(error).lower()
            advice = f"; {_NO_PERMISSION[self.method]}" if is_denied and self.method in _NO_PERMISSION else ""
            by = f"{self.method} {self.address}".strip()
            raise ParvoiceError(f"keying by {by}: {cause(error)}{advice}") from error


@contextmanager
def _vox(_: Keying) -> Iterator[Interface]:
    yield Interface()  # the sound itself keys the radio


@contextmanager
def _serial(keying: Keying) -> Iterator[Interface]:
    import serial

    port = serial.serial_for_url(keying.address, do_not_open=True)
    port.rts = port.dtr = False  # or they would stay raised; most drivers still pulse them as the port opens
    setattr(port, keying.method, keying.inverted)
    with port:
        yield Interface(
            lambda on: setattr(port, keying.method, on != keying.inverted),
            lambda name: bool(getattr(port, _SERIAL_INPUTS[name])),
        )


@contextmanager
def _rigctld(keying: Keying) -> Iterator[Interface]:
    host, _, port = keying.address.rpartition(":")
    with closing(Rigctld(host.strip("[]") or "127.0.0.1", int(port or 4532))) as rig:
        yield Interface(rig.set_key, lambda _: rig.has_carrier())


@contextmanager
def _cm108(keying: Keying) -> Iterator[Interface]:
    with Path(keying.address).open("r+b", buffering=0) as device:
        buttons = 0  # the chip reports them only when they change

        def set_key(on: bool) -> None:
            device.write(bytes([0, 0, 4 * on, 4, 0]))  # GPIO 3

        def read_input(_: str) -> bool:
            nonlocal buttons
            while select.select([device], [], [], 0)[0] and (report := device.read(4)):
                buttons = report[0]
            return bool(buttons & _CM108_COS)

        yield Interface(set_key, read_input)


_METHODS = {"vox": _vox, "rts": _serial, "dtr": _serial, "rigctld": _rigctld, "cm108": _cm108}
