"""Noticing a recorder whose clock is fast. It dates an old reply as new, so none of its calls may confirm anybody."""

import threading
from dataclasses import dataclass, replace

from parvoice._inputs.calls import Call

_AHEAD_S = 2  # two clocks that are kept in step differ by less
# A call that was slow to arrive looks right by a fast clock too, so it takes several to show that the clock is mended.
_PROOF_CALLS, _PROOF_S = 3, 60
_MOST_RECORDERS = 100


@dataclass
class _Proof:
    since: float | None = None  # when the first call arrived that was not dated ahead
    calls: int = 0


def _latest_time(call: Call) -> float:
    """A long call may begin in the past even by a fast clock, while its last sender is dated ahead."""
    return max([call.time, *(sender.time for sender in call.senders if sender.time)])


class RecorderClocks:
    """Of the recorders that share one source. Any thread may use it."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._fast: dict[str | None, _Proof] = {}

    def checked(self, call: Call, arrived: float, recorder: str | None = None) -> Call:
        """In doubt, if its recorder's clock is fast. `arrived` is in Unix seconds."""
        if call.time_is_end and arrived < call.time <= arrived + _AHEAD_S + call.slack_s:
            # Dated by its end, it shows the few seconds' error that any other call hides in its length and its delay.
            call = replace(call, time=arrived)
        with self._lock:
            if _latest_time(call) > arrived + _AHEAD_S:
                self._fast[recorder] = _Proof()
                if len(self._fast) > _MOST_RECORDERS:
                    del self._fast[next(iter(self._fast))]
            elif proof := self._fast.get(recorder):
                proof.since, proof.calls = proof.since or arrived, proof.calls + 1
                if proof.calls >= _PROOF_CALLS and arrived - proof.since >= _PROOF_S:
                    del self._fast[recorder]
            is_fast = recorder in self._fast
        return call.doubted("the recorder's clock is fast, so it may be an old reply") if is_fast else call

    @property
    def fault(self) -> str | None:
        return "its clock is fast, so its calls confirm nobody; check its time and zone" if self._fast else None
