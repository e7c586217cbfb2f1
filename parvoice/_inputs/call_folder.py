"""A folder of finished calls, for a replay."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from datetime import tzinfo
from pathlib import Path

from parvoice._audio.channels import ChannelFilter
from parvoice._audio.transmission import Transmission
from parvoice._errors import ParvoiceError, warn
from parvoice._inputs import call_files, call_names, calls
from parvoice._inputs.call_files import Details, Recording, Wholeness
from parvoice._inputs.calls import Call

_UNDATED_WITHIN_S = 600  # of the other calls, a file's own time is believed; beyond, it is when it was copied


@dataclass(frozen=True, slots=True)
class RecordedCall:
    """Its times are in seconds from the start of the folder's first call."""

    name: str
    start_s: float
    button: Transmission | None
    parts: list[Transmission]
    unreadable: bool  # it has no audio that can be heard


class CallFolder:
    """Iterate for the calls, in the order that they were spoken. Raises ParvoiceError if it holds none."""

    def __init__(self, folder: Path, talkgroups: Collection[str], zone: tzinfo | None) -> None:
        self._wanted, self._zone = ChannelFilter.parse(talkgroups), zone
        files = defaultdict[Path, list[Path]](list)
        for path in sorted(folder.rglob("*")):
            if call_files.is_call_file(path.name) and path.is_file():
                files[call_files.call_key(path)].append(path)
        found = [(call, paths) for paths in files.values() if (call := self._describe(paths))]
        if not (times := [call.time for call, _ in found if call.dated]):
            which = " on those talkgroups" if talkgroups else ""
            raise ParvoiceError(f"{folder}: holds no trunk-recorder or SDRTrunk calls{which}")
        self.start = min(times)  # Unix seconds
        placed = [(self._placed(call, paths[0], max(times)), paths) for call, paths in found]
        # A call with its JSON goes before any bare copy of one of its transmissions.
        self._calls = sorted(placed, key=lambda pair: (pair[0].time, -len(pair[1]), pair[1]))

    def _describe(self, paths: list[Path]) -> Call | None:
        described = call_files.describe(paths, paths[0].stat().st_mtime, self._zone)
        call = described.call
        if described.problem:
            warn(f"{described.problem}; the call confirms nobody")
        if not call_files.recordings(paths) and described.details is not Details.READ and not call.emergency:
            return None
        if not calls.admitted(call, self._wanted) and not call_names.may_hide_a_talkgroup(paths[0]):
            return None
        if call.time_is_end and (recording := call_files.best_recording(call, paths)):
            call = recording.call.timed_from_start(recording.audio)
        return calls.admitted(call, self._wanted)

    def _placed(self, call: Call, path: Path, last: float) -> Call:
        if call.dated:
            return call
        warn(f"{path}: neither its name nor a JSON file beside it gives its time, so it confirms nobody")
        believable = self.start <= call.time <= last + _UNDATED_WITHIN_S
        return replace(call, time=call.time if believable else last).doubted("nothing tells when it was spoken")

    def __len__(self) -> int:
        return len(self._calls)

    def _parts(self, recording: Recording) -> list[Transmission]:
        call = recording.call
        if recording.wholeness is Wholeness.SHORT:
            call = call.doubted(call_files.CUT_SHORT)
        return [self._from_start(part) for part in calls.transmissions_on_each_side(call, recording.sides)]

    def _from_start(self, part: Transmission) -> Transmission:
        return replace(part, start_s=round(part.start_s - self.start, 3))

    def __iter__(self) -> Iterator[RecordedCall]:
        for call, paths in self._calls:
            recording = None if call.encrypted else call_files.best_recording(call, paths)
            if call.encrypted:
                warn(f"{paths[0]}: the call is encrypted")
            elif not recording:
                warn(f"{paths[0]}: the call has no audio")
            elif recording.problem:
                warn(recording.problem)
            button = calls.button(call)
            yield RecordedCall(
                name=(call_files.recordings(paths) or paths)[0].name,
                start_s=round(call.time - self.start, 3),
                button=button and self._from_start(button),
                parts=self._parts(recording) if recording else [],
                unreadable=not recording or bool(recording.problem),
            )
