"""A watched folder of a recorder's files."""

import heapq
import time
from collections.abc import Callable, Collection
from dataclasses import replace
from itertools import islice
from pathlib import Path

from parvoice import _limits
from parvoice._audio.channels import Belonging
from parvoice._audio.stereo import radios_in
from parvoice._errors import ParvoiceError
from parvoice._inputs import call_files, call_names, calls
from parvoice._inputs.call_files import Described, Details, Recording, Wholeness
from parvoice._inputs.calls import Call
from parvoice._inputs.marks import BEGINNING, ReadPosition, marks_in
from parvoice._inputs.progress import Progress, end_of
from parvoice._radio.arrival import Arrival, stamp_of
from parvoice._radio.health import Refusal, is_silent
from parvoice._radio.listing import Listing
from parvoice._radio.source import Sink, Source, Tuning

SETTLE_S = 2  # audio that nothing shows to be whole must stop growing for this long
PATIENCE_S = 5  # for the rest of audio that is plainly not whole, or for a file that should come with it
_WATCHED_S = 120  # after its last change, in case a call grows or gains its details
_POLL_S = 0.25
_SCREENED_AHEAD = 8  # the newest calls, which do not wait for a backlog of files to be opened
_FOLLOWED = 32  # the newest files that a recorder may add to, or write over, are watched for longer
_FOLLOWED_AT_THE_START = 8
_RESTING = 5000  # older files whose names may be used again, which are looked at in turn
_ROUSED_EACH_POLL = 64
_GROWING_S = 20  # one that never stops growing is heard this often
_STALLED_S = 4
_START_S = 60  # the first look at a large archive, on a machine that is busy starting, is slow


class Folder(Source):
    def __init__(self, path: Path, tuning: Tuning, clock: Callable[[], float] = time.monotonic) -> None:
        super().__init__(f"folder {path.name}")
        self._path, self._tuning, self._clock = path, tuning, clock
        self.wanted = tuning.channels
        self._listing = Listing(path, self._note_progress)
        self._arrivals: dict[Path, Arrival] = {}  # in the order that they turned up
        self._resting: dict[Path, Arrival] = {}  # in the order that they are next looked at
        self._marks: dict[str, ReadPosition] = {}  # how far files were heard before a restart
        self._with_radio_ids: set[Path] = set()  # the folders in which details have named a sender
        self._progress_at: float | None = None
        self._is_starting = True

    def open(self) -> None:
        if not self._path.is_dir():
            raise ParvoiceError(f"{self._path}: no such folder")

    def begin(self, resumed_s: float, origins: Collection[str] = ()) -> None:
        self._marks = marks_in(origins)
        self._listing.since = min(self._listing.since, time.time() - resumed_s)

    def _note_progress(self) -> None:
        self._progress_at = self._clock()

    def fault(self) -> str | None:
        limit_s = _START_S if self._is_starting else _STALLED_S
        stalled = self._progress_at is not None and self._clock() - self._progress_at > limit_s
        return "it is not answering" if stalled and not self.failure else super().fault()

    def _look(self, key: Path, sink: Sink, out_of_turn: bool = False) -> None:
        """Read it if it has changed."""
        arrival = self._arrivals[key]
        if not (sizes := arrival.changes()):
            return
        if arrival.is_written_over(sizes, self._tuning.zone):
            if arrival.described and not arrival.settled:  # its audio is now only in memory
                self._settle(arrival, arrival.described, sink)
            self._arrivals[key] = arrival.successor(sizes, self._clock())
            self._look(key, sink, out_of_turn)
            return
        if arrival.settled or not arrival.sizes:
            arrival.unsettled_at = self._clock()
        arrival.take(sizes)
        arrival.changed_at, arrival.seen, arrival.settled = self._clock(), time.time(), False
        arrival.old = self._is_starting and time.time() - arrival.saved > _WATCHED_S
        arrival.is_unread = arrival.is_bare and arrival.progress.end is not None
        if not arrival.is_unread:
            self._read(arrival, sink, out_of_turn)

    def _read(self, arrival: Arrival, sink: Sink, out_of_turn: bool = False) -> None:
        """An emergency flag and a mayday do not wait for the call to be whole, or for its turn."""
        arrival.is_unread = False
        is_described = arrival.described and arrival.described.details is Details.READ
        may_be_rewritten = arrival.has_reusable_name and any(map(call_files.is_details, arrival.sizes))
        if not arrival.described or not is_described or may_be_rewritten:
            arrival.described = call_files.describe(arrival.sizes, arrival.saved, self._tuning.zone)
        call = arrival.described.call
        if arrival.described.details is Details.READ and call.names_a_radio:
            self._with_radio_ids.update(path.parent for path in arrival.paths)
        if calls.admitted(call, self.wanted):
            if not arrival.pressed and (pressed := calls.button(call)):
                arrival.pressed = True
                sink.whole(*self.from_recorder([pressed]))
        elif not any(map(call_names.may_hide_a_talkgroup, arrival.sizes)):
            return
        if not call.encrypted:
            after = arrival.progress.start if arrival.is_bare else None
            arrival.recording = call_files.best_recording(call, arrival.sizes, after) or arrival.recording
            arrival.has_two_radios = arrival.recording is not None and len(radios_in(arrival.recording.sides)) > 1
        must_wait = out_of_turn or self._wait_s(arrival) > 0
        if arrival.recording and must_wait and not arrival.progress.end:
            self._peek(arrival.recording, sink)

    def _peek(self, recording: Recording, sink: Sink) -> None:
        if self.wanted.judge(recording.call.channels) is Belonging.OURS:
            for part in self.from_recorder(calls.transmissions_on_each_side(recording.call, recording.sides)):
                sink.partial(part)

    def _wait_s(self, arrival: Arrival) -> float:
        """How long its files must have been still before it is taken."""
        described, recording = arrival.described, arrival.recording
        if not described or described.call.encrypted or arrival.old:
            return 0
        if not recording or recording.wholeness in (Wholeness.SHORT, Wholeness.SUSPECT):
            return PATIENCE_S
        if described.details is not Details.READ and not described.call.dated and arrival.may_gain_details:
            return PATIENCE_S
        return 0 if recording.wholeness is Wholeness.WHOLE else SETTLE_S

    def _refuse(self, arrival: Arrival, kind: Refusal, why: str) -> None:
        if not arrival.counted:
            self.tally.refuse(kind, f"a call was not heard: {why}")
        arrival.counted = True

    def _with_doubts(self, arrival: Arrival, call: Call) -> Call:
        if arrival.is_bare and not call.names_a_radio and any(p.parent in self._with_radio_ids for p in arrival.paths):
            call = call.doubted("it lacks the details that come with this recorder's calls")
        if self._clock() - arrival.changed_at < self._wait_s(arrival):
            call = call.doubted("its file was still changing")
        if arrival.doubt:
            call = call.doubted(arrival.doubt)
        return self.clocks.checked(call, arrival.seen)

    def _hear(self, arrival: Arrival, recording: Recording, sink: Sink) -> None:
        heard_from = arrival.progress.start
        new = arrival.progress.take(
            recording, is_one_call=not arrival.is_bare, saved=arrival.saved, at=arrival.changed_at
        )
        if not new:
            return
        arrival.counted = True
        # An old call does not show that the recorder is working now.
        worth_reading = not is_silent(new.audio) if arrival.old else self.tally.recording(new.audio)
        if worth_reading:
            call = self._with_doubts(arrival, new.call)
            sink.whole(*self.from_recorder(calls.transmissions_on_each_side(call, new.sides)))
        if recording.start not in (BEGINNING, heard_from):
            minutes = _limits.CLIP_S // 60
            self.tally.refuse(Refusal.UNREADABLE, f"only the last {minutes} minutes of a long recording were heard")

    def _settle(self, arrival: Arrival, described: Described, sink: Sink) -> None:
        recording = arrival.recording
        if described.details is not Details.READ and not any(map(Path.exists, call_files.recordings(arrival.paths))):
            if call_files.recordings(arrival.paths):  # it has been renamed, and may be back
                arrival.sizes = {}
            return
        told = recording.call if recording else described.call
        if not (call := calls.admitted(told, self.wanted)):
            if not arrival.counted:
                self.tally.filter_out(told.channels[0])
            arrival.counted = True
        elif call.encrypted:
            self._refuse(arrival, Refusal.ENCRYPTED, "it is encrypted")
        elif not recording:
            self._refuse(arrival, Refusal.NO_AUDIO, "it left no audio; in trunk-recorder, set audioArchive to true")
        elif recording.problem:
            self._refuse(arrival, Refusal.UNREADABLE, recording.problem)
        else:
            self._hear(arrival, replace(recording, call=call), sink)
            if described.problem:
                self.tally.refuse(Refusal.MALFORMED, f"a call can confirm nobody: {described.problem}")

    def _tend(self, key: Path, sink: Sink) -> None:
        self._look(key, sink)
        arrival = self._arrivals[key]
        still_s = self._clock() - arrival.changed_at
        never_stops = arrival.is_bare and self._clock() - arrival.unsettled_at >= _GROWING_S
        if arrival.is_unread and (still_s >= SETTLE_S or never_stops):
            self._read(arrival, sink)
        is_waiting = arrival.described and not arrival.settled and not arrival.is_unread
        if arrival.described and is_waiting and (never_stops or still_s >= self._wait_s(arrival)):
            arrival.settled = True
            if arrival.is_unreadable:  # the recorder may have had it locked, or a share may have dropped out
                self._read(arrival, sink)
            self._settle(arrival, arrival.described, sink)
            arrival.recording = None

    def _arrival_of(self, path: Path) -> Arrival:
        key = call_files.call_key(path)
        if key in self._resting:
            self._arrivals[key] = self._resting.pop(key)
        if key not in self._arrivals:
            mark = None if key.with_name(f"{key.name}.json").exists() else self._marks.pop(key.name, None)
            self._arrivals[key] = Arrival(key, self._clock(), progress=Progress(mark or BEGINNING, mark))
        self._arrivals[key].add(path)
        return self._arrivals[key]

    def _pass_over(self, saved: float, path: Path) -> None:
        """What a file held before the start is no news, even when the recorder adds to it."""
        if call_files.is_details(path) or path.with_suffix(".json").exists() or not (stamp := stamp_of(path)):
            return
        recording = call_files.read_recording(Call(origin=None, time=saved), path, after=BEGINNING)
        arrival, end = self._arrival_of(path), end_of(recording)
        arrival.take({**arrival.sizes, path: stamp})
        arrival.progress, arrival.settled = Progress(end, end), True
        self._note_progress()

    def _leave_unread(self, path: Path) -> None:
        """A file from before the start is no news, but a call that is written over it will be."""
        key = call_files.call_key(path)
        unread = Arrival(key, self._clock(), follows_a_call=True, follows_unread_files=True)
        if unread.has_reusable_name:
            arrival = self._arrivals.get(key) or self._resting.setdefault(key, unread)
            if path not in arrival.paths:
                arrival.leftovers[path] = stamp_of(path)
        self._note_progress()

    def _note_new_files(self) -> None:
        for path in self._listing.new_files():
            self._arrival_of(path)
        newest = heapq.nlargest(_RESTING, self._listing.earlier)
        for saved, path in newest[:_FOLLOWED_AT_THE_START]:
            self._pass_over(saved, path)
        for _, path in newest:
            self._leave_unread(path)
        self._listing.earlier.clear()

    def _rouse_rewritten(self) -> None:
        """Writing over a file changes nothing in its folder's listing, so each must be asked."""
        for key in list(islice(self._resting, _ROUSED_EACH_POLL)):
            arrival = self._resting.pop(key)
            (self._arrivals if arrival.changes() else self._resting)[key] = arrival
            self._note_progress()

    def _forget_finished(self) -> None:
        may_change = (
            key
            for key, each in self._arrivals.items()
            if each.has_reusable_name or (each.is_bare and each.progress.end)
        )
        followed = sorted(may_change, key=lambda key: self._arrivals[key].saved)[-_FOLLOWED:]
        for key, arrival in list(self._arrivals.items()):
            is_over = arrival.settled or not arrival.sizes
            if key not in followed and is_over and (arrival.old or self._clock() - arrival.changed_at > _WATCHED_S):
                del self._arrivals[key]
                if arrival.has_reusable_name:
                    self._resting[key] = arrival
        while len(self._resting) > _RESTING:
            del self._resting[min(self._resting, key=lambda key: self._resting[key].saved)]

    def _look_ahead(self, sink: Sink) -> float:
        """Have the newest calls screened, though each is still heard in its turn. Gives when to do so again."""
        began = self._clock()
        self._note_new_files()
        for key in list(islice(reversed(self._arrivals), _SCREENED_AHEAD)):
            self._look(key, sink, out_of_turn=True)
            self._note_progress()
        took_s = self._clock() - began
        return self._clock() + max(_POLL_S, took_s)  # on a slow share, the backlog still gets half of the time

    def poll(self, sink: Sink) -> None:
        self._note_progress()
        self.open()
        self._note_new_files()
        self._rouse_rewritten()
        look_ahead_at = self._clock() + _POLL_S
        # A call with its JSON goes before any bare copy of one of its transmissions.
        for key in sorted(self._arrivals, key=lambda key: (len(self._arrivals[key].paths) == 1, key)):
            if self._clock() >= look_ahead_at:
                look_ahead_at = self._look_ahead(sink)
            self._tend(key, sink)
            self._note_progress()
        self._forget_finished()
        self.failure, self._is_starting = self._listing.problem, False

    def listen(self, sink: Sink) -> None:
        while not self._stop.wait(_POLL_S):
            self.poll(sink)
