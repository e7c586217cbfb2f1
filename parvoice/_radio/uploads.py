"""Calls that a recorder uploads. The console's server receives them, and hands each one here."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, replace

from parvoice._audio.transmission import Transmission
from parvoice._inputs import call_details, call_files, call_names, calls
from parvoice._inputs.call_files import Wholeness
from parvoice._inputs.calls import Call
from parvoice._radio.health import Refusal
from parvoice._radio.source import Source, Tuning

UPLOAD = "upload"


@dataclass(frozen=True, slots=True)
class Upload:
    parts: list[Transmission]  # all that can be heard, even if something is lacking
    lacking: str | None = None  # what to tell the recorder, in the protocol's words


def _lacking(call: Call, fields: Mapping[str, str], audio: bytes) -> str | None:
    """SDRTrunk's connection test sends nothing at all, and must be told "no talkgroup"."""
    if not call.channels:
        return "no talkgroup"
    if not audio:
        return "no audio"
    if call.dated:
        return None
    return "dateTime is neither RFC 3339 nor Unix seconds" if fields.get("dateTime") else "no dateTime"


class Uploads(Source):
    def __init__(self, tuning: Tuning) -> None:
        super().__init__(UPLOAD)
        self.wanted = tuning.channels

    def refuse_key(self, fields: Mapping[str, str]) -> None:
        why = "a call was refused: wrong key; check the API key in the recorder"
        self.tally.refuse(Refusal.WRONG_KEY, why, fields.get("system"))

    def take(self, fields: Mapping[str, str], audio: bytes) -> Upload:
        sender, arrived = fields.get("system"), time.time()
        described = call_names.with_radio_in(
            call_details.from_upload(fields, audio, arrived), fields.get("audioName", "")
        )
        lacking = _lacking(described, fields, audio)
        if "test" in fields and not audio:
            return Upload([], lacking)
        if not (call := calls.admitted(described, self.wanted)):
            self.tally.filter_out(described.channels[0])
            return Upload([], lacking)
        call = self.clocks.checked(call, arrived, sender)
        if lacking:
            call = call.doubted(f"the recorder's details are incomplete: {lacking}")
        parts = [pressed] if (pressed := calls.button(call)) else []
        recording = call_files.read_recording(call, audio, "audio")
        call = replace(call, senders=recording.call.senders)  # its tags may name the radio
        if recording.wholeness is Wholeness.SHORT:
            call = call.doubted(call_files.CUT_SHORT)
        if recording.problem:
            lacking = lacking or recording.problem
            self.tally.refuse(Refusal.UNREADABLE, f"a call was refused: {lacking}", sender)
        elif self.tally.recording(recording.audio, sender):
            parts += calls.transmissions_on_each_side(call, recording.sides)
        if lacking and not recording.problem:
            self.tally.refuse(Refusal.MALFORMED, f"a call can confirm nobody: {lacking}", sender)
        return Upload(self.from_recorder(parts), lacking)
