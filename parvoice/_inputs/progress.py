"""How much of a file has been heard, so that each part of it counts once.

A file grows for two reasons. The recorder may have stalled in mid-call, and then the call is heard again whole, at the
time that it had. Or it adds each transmission to one file, and then only what is new is heard.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from parvoice import _limits
from parvoice._audio.transmission import RATE, Sides
from parvoice._inputs.call_files import CUT_SHORT, Recording, Wholeness
from parvoice._inputs.calls import Call
from parvoice._inputs.marks import BEGINNING, ReadPosition

STALL_S = 10  # what is added later than this is no part of the same sentence
_CODEC_PADDING = RATE // 5  # the end of a file decodes otherwise once more follows, or in a compressed copy
_PAUSE = RATE
_ADDED = "it was added to a longer recording, which does not tell when it was spoken"


def end_before_padding(start: ReadPosition, sides: Sides) -> ReadPosition:
    return start.past(sides[:, :-_CODEC_PADDING])


def end_of(recording: Recording) -> ReadPosition:
    return end_before_padding(recording.start, recording.sides)


def _ends_in_a_pause(sides: Sides) -> bool:
    return bool(np.abs(sides[:, -_PAUSE:]).max(initial=0) < np.abs(sides).max(initial=0) / 30)


@dataclass
class Progress:
    start: ReadPosition = BEGINNING  # the file is next read from here
    end: ReadPosition | None = None  # of what has been heard; None until anything has
    _last: Call | None = None  # as the audio from `start` was dated
    _cut_short: bool = False
    _may_run_on_until: float = -math.inf

    def _is_another(self, recording: Recording, end: ReadPosition) -> bool:
        """Whether the file no longer holds what was heard, as when a recorder uses one name for every call."""
        heard = end.samples - recording.start.samples
        return heard < 0 or recording.start.past(recording.sides[:, :heard]) != end

    def _unheard(self, recording: Recording, is_one_call: bool, saved: float, at: float) -> Recording | None:
        call, end = recording.call, self.end
        if end is None or (not is_one_call and self._is_another(recording, end)):
            return recording if recording.start == BEGINNING else replace(recording, call=call.doubted(_ADDED))
        has_grown = end_of(recording).samples > end.samples + _CODEC_PADDING
        is_mended = self._cut_short and recording.wholeness is not Wholeness.SHORT
        if not (has_grown or is_mended):
            return None
        if is_one_call:
            return recording
        if self._last and (self._cut_short or at <= self._may_run_on_until):
            time = min(self._last.time, call.timed_from_start(recording.audio).time)
            return replace(recording, call=self._last if self.start != BEGINNING else call.begun_at(time))
        heard = end.samples + _CODEC_PADDING - recording.start.samples
        added = replace(call, time=saved, time_is_end=True, dated=False, senders=()).doubted(_ADDED)
        start = recording.start.past(recording.sides[:, :heard])
        return replace(recording, call=added, start=start, sides=recording.sides[:, heard:])

    def _origin(self, new: Recording, plain: str | None) -> str | None:
        """A whole call has the plain one. Any other says how far it goes, which a restart reads back."""
        if new.wholeness is Wholeness.SHORT:
            return f"{plain}~{end_of(new).samples}"
        is_the_call = new.call.dated and (self.end is None or self._cut_short)
        return plain if is_the_call else f"{plain}~{end_of(new)}"

    def take(self, recording: Recording, *, is_one_call: bool, saved: float, at: float) -> Recording | None:
        """The part of it that is to be heard now, if any.

        It `is_one_call` if the recorder has described it. `saved` is the file's own time, and `at` is when it was seen
        to change, on any steady clock.
        """
        if not (new := self._unheard(recording, is_one_call, saved, at)):
            return None
        call = replace(new.call, origin=self._origin(new, recording.call.origin))
        self.end, self._cut_short = end_of(new), new.wholeness is Wholeness.SHORT
        if new.sides.shape[1] <= _limits.TRANSMISSION_S * RATE:
            self.start, self._last = new.start, call.timed_from_start(new.audio)
        else:
            self.start, self._last = self.end, None
        self._may_run_on_until = -math.inf if _ends_in_a_pause(new.sides) else at + STALL_S
        return replace(new, call=call.doubted(CUT_SHORT) if self._cut_short else call)
