"""Taking a folder of calls through the recogniser and into the log, by the same rules as live."""

from collections.abc import Callable
from functools import partial

from parvoice import _limits
from parvoice._errors import ParvoiceError
from parvoice._incident.stored.events import Heard
from parvoice._inputs.call_folder import CallFolder, RecordedCall
from parvoice._inputs.copies import Copies
from parvoice._inputs.joins import read_run, runs
from parvoice._inputs.radios import as_listed
from parvoice._log.incident_log import IncidentLog
from parvoice._recognition.ear import Ear, unreadable


def _hear_call(call: RecordedCall, incident_log: IncidentLog, ear: Ear, copies: Copies, now: float) -> float:
    roster = ear.roster = incident_log.incident.roster
    parts = [as_listed(part, roster) for part in filter(None, [call.button, *call.parts])]
    for part in parts:
        if part.emergency and not copies.is_same_button(part):
            now = max(now, part.start_s)
            incident_log.button(part, part.start_s, now)
    if call.unreadable:
        incident_log.record(Heard(reading=unreadable(f"{call.name} could not be read")), now, "radio", call.start_s)
    for run in runs(part for part in parts if len(part.audio)):
        for spoken in read_run(run, partial(ear.read_anyhow, name=call.name)):
            part = spoken.transmission
            now = max(now, part.start_s + part.seconds)
            if not (compared := copies.compare(part, spoken.reading)).originals:
                incident_log.heard(part, compared.reading, part.start_s, now)
    return now


def hear_calls(folder: CallFolder, incident_log: IncidentLog, ear: Ear, progress: Callable[[float], None]) -> float:
    """Gives the incident's time at the end of the last call."""
    now, copies = 0.0, Copies()
    for n, call in enumerate(folder):
        if call.start_s > _limits.INCIDENT_S:
            days = _limits.INCIDENT_S // 86400
            raise ParvoiceError(f"{call.name}: more than the limit of {days} days after the start")
        now = _hear_call(call, incident_log, ear, copies, max(now, call.start_s))
        incident_log.save()
        progress(n / len(folder))
    return now
