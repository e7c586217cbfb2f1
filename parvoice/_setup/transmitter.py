"""Set-up's part for transmitting: what can be chosen, taking a choice up, and the radio check."""

from typing import Any

from parvoice._child import ChildFailed
from parvoice._errors import ParvoiceError
from parvoice._inputs.policies import load_policy
from parvoice._live.assembly import check_announcement
from parvoice._radio import piper_voice
from parvoice._radio.keying import INPUTS, Keying
from parvoice._radio.player import Player
from parvoice._setup.choices import OF_THE_TRANSMITTER, Choices
from parvoice._setup.inputs import output_names
from parvoice._setup.service import Service
from parvoice._views.faults import without_flags
from parvoice._views.summary import Json


def _serial_ports() -> list[Json]:
    from serial.tools import list_ports

    return [{"value": port.device, "label": port.description} for port in list_ports.comports()]


def equipment_found() -> Json:
    """Nothing is opened but the sound cards, so nothing is keyed. Raises ParvoiceError."""
    try:
        return {"outputs": output_names(), "ports": _serial_ports(), "inputs": INPUTS}
    except ChildFailed as error:
        raise ParvoiceError(f"the sound outputs could not be listed, as {error}; try again") from error


def transmitter_json(service: Service) -> Json:
    station = service.running and service.running.station
    fault = station.sound.faults()["transmitter"] if station else None
    player = station.gear.transmitter if station else None
    return service.settings.choices.model_dump(include=set(OF_THE_TRANSMITTER)) | {
        "fault": fault and without_flags(fault),
        "is_ready": bool(player and not player.fault and (player.idle or player.playing)),
        "is_busy": bool(player and player.is_busy),
        "check": station.sound.radio_check if station else None,
        "has_piper": piper_voice.is_installed(),
        "locked": bool(service.settings.flags.keys() & set(OF_THE_TRANSMITTER)),
    }


def _keying(service: Service, wanted: Choices) -> Keying | None:
    if keying := wanted.keying():
        keying.check_outputs(wanted.radio_output, service.equipment.get("speaker"))
        check_announcement(load_policy(service.settings.located_policy(wanted.policy)))
    return keying


def choose(service: Service, changes: dict[str, Any]) -> None:
    """One that does not work is saved too, and shows its fault: it may only be unplugged."""
    settings, running = service.settings, service.running
    settings.check_free(*OF_THE_TRANSMITTER)
    wanted = settings.choices.model_copy(update=changes)
    keying = _keying(service, wanted)
    if not running:
        settings.change(**changes)
        return
    running.desk.change(lambda station: station.sound.check_is_off())
    settings.change(**changes)
    if old := running.desk.change(lambda station: station.use_transmitter(None)):
        old.close()  # first, as the new one may need the same port
    if keying:
        running.desk.change(lambda station: station.use_transmitter(Player(wanted.radio_output, keying)))


def send_a_radio_check(service: Service) -> None:
    if not service.running:
        raise ParvoiceError("first choose the roster and the input")
    service.running.desk.change(lambda station: station.sound.send_a_radio_check())
