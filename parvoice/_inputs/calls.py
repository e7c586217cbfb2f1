"""One recorded call, whatever carried it, and the transmissions in it.

A folder, a stream and an upload each only fill in a `Call`. What follows from it is decided here.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from parvoice import _limits
from parvoice._audio import mdc
from parvoice._audio.channels import Belonging, Channel, ChannelFilter
from parvoice._audio.segmenter import examine, segments
from parvoice._audio.stereo import radios_in
from parvoice._audio.transmission import RATE, Audio, Sides, Transmission

_SHORTEST_TURN_S = 0.5  # a radio ID that holds for less is a late or a stale one, and not another speaker
_SURE_PAUSE_S = 0.5  # of dead air between two senders, so that they cannot be one sentence
_ONE_UNKNOWN_SPEAKER_S = 8  # with no radio ID, more than this may be several speakers


@dataclass(frozen=True, slots=True)
class Sender:
    position_s: float  # where it begins in the audio, from which a recorder has cut the silences
    radio: str | None  # None if the recorder did not know
    time: float | None = None  # when it began, in Unix seconds rounded down


@dataclass(frozen=True, slots=True, kw_only=True)
class Call:
    origin: str | None  # names a recording, so that it is taken once; None for a live stream
    time: float  # when it began, in Unix seconds; for a live stream, on the monotonic clock
    time_is_end: bool = False  # `time` is when it was saved instead
    slack_s: float = 0  # how far off `time` may be, when it comes from a file's name
    dated: bool = True  # False if nothing told its time, so `time` is only when it turned up
    channels: tuple[Channel, ...] = ()  # its own talkgroup first, then any patched to it
    senders: tuple[Sender, ...] = ()  # in order
    analog: bool | None = None  # None if not told
    emergency: bool = False  # the flag is the whole call's, and no one sender's
    encrypted: bool = False
    stated_s: float | None = None  # how long its audio is, once it is whole
    rough_s: float | None = None  # the same to the nearest second, which is all that older versions give
    doubt: str | None = None  # why it can confirm nobody: its audio is not whole, say

    def doubted(self, why: str) -> "Call":
        return replace(self, doubt=self.doubt or why)

    @property
    def names_a_radio(self) -> bool:
        return any(sender.radio for sender in self.senders)

    def begun_at(self, time: float) -> "Call":
        return replace(self, time=time, time_is_end=False)

    def timed_from_start(self, audio: Audio) -> "Call":
        return self.begun_at(self.time - len(audio) / RATE) if self.time_is_end else self


def admitted(call: Call, wanted: ChannelFilter) -> Call | None:
    """None if it is another channel's. One that may be ours is heard for its bad news, and confirms nobody."""
    belonging = wanted.judge(call.channels)
    if belonging is Belonging.FOREIGN:
        return None
    if belonging is Belonging.UNTOLD:
        return call.doubted("the recorder did not say which channel it was on")
    if wanted.wanted and not call.dated:
        return call.doubted("the recorder did not say when it was spoken")
    return call


def _from_call(call: Call, audio: Audio, start_s: float, radio: str | None) -> Transmission:
    may_be_mdc = call.analog is not False
    return Transmission(
        audio,
        start_s,
        radio=radio,
        radio_alias=mdc.in_hexadecimal(radio, bool(call.analog)) if radio and may_be_mdc else None,
        talkgroup=call.channels[0].talkgroup if call.channels else None,
        channels=call.channels,
        slack_s=call.slack_s,
        dated=call.dated,
    )


def outline(call: Call, radio: str | None = None) -> Transmission:
    """The call as a transmission with no audio."""
    return _from_call(call, np.zeros(0, np.float32), call.time, radio)


def button(call: Call) -> Transmission | None:
    """The call's emergency flag, as a transmission with no audio. It names a radio only if no other was heard."""
    if not call.emergency:
        return None
    radios = {sender.radio for sender in call.senders}
    pressed = outline(call, radios.pop() if len(radios) == 1 else None)
    return replace(pressed, emergency=True, origin=call.origin and f"{call.origin}#button")


@dataclass
class _Turn:
    """One sender's stretch of the audio."""

    begin_s: float
    end_s: float
    radio: str | None
    time: float  # when it began, at the earliest
    abuts: bool  # nothing shows that the channel went quiet before it
    lead_s: float = 0  # audio from before its sender began

    @property
    def seconds(self) -> float:
        return self.end_s - self.begin_s

    @property
    def is_sliver(self) -> bool:
        return self.seconds - self.lead_s < _SHORTEST_TURN_S


def _turns(call: Call, seconds: float) -> list[_Turn]:
    """A recorder rounds each time down to the second, so a pause is sure only if it is more than that can explain."""
    senders = [sender for sender in call.senders if sender.position_s < seconds] or [Sender(0, None)]
    ends = [sender.position_s for sender in senders[1:]] + [seconds]
    turns = [_Turn(0, ends[0], senders[0].radio, call.time, abuts=False, lead_s=senders[0].position_s)]
    rounding_s = 1.0 if call.time == int(call.time) else 0.0
    for sender, end_s in zip(senders[1:], ends[1:], strict=True):
        quiet_from = turns[-1].time + turns[-1].seconds
        time = max(quiet_from, sender.time or quiet_from)
        paused = time - quiet_from >= _SURE_PAUSE_S + rounding_s
        turns.append(_Turn(sender.position_s, end_s, sender.radio, time, abuts=not paused))
        if time > quiet_from:
            rounding_s = 1.0
    return turns


def _without_slivers(turns: list[_Turn]) -> list[_Turn]:
    """A sliver's audio stays, as part of the turn that it touches."""
    kept = turns[:1]
    for turn in turns[1:]:
        last = kept[-1]
        if not turn.abuts or not (last.is_sliver or turn.is_sliver):
            kept.append(turn)
            continue
        if last.is_sliver:  # its ID is left over from the speaker before
            last.radio = turn.radio
        else:  # an analog radio may send its ID as it unkeys
            last.radio = last.radio or turn.radio
        last.end_s = turn.end_s
    return kept


def _parts(call: Call, turn: _Turn, audio: Audio, live: bool) -> Iterator[Transmission]:
    whole = _from_call(call, audio[int(turn.begin_s * RATE) : round(turn.end_s * RATE)], turn.time, turn.radio)
    if live:
        yield replace(whole, abuts=turn.abuts)
        return
    pieces = []
    if turn.seconds > (_limits.TRANSMISSION_S if turn.radio else _ONE_UNKNOWN_SPEAKER_S):
        pieces = list(segments([whole.audio]))
    if not pieces:
        yield examine(replace(whole, abuts=turn.abuts))
    for n, piece in enumerate(pieces):
        named = piece if piece.emergency or not turn.radio else whole
        yield replace(
            whole,
            audio=piece.audio,
            start_s=turn.time + piece.start_s,
            damaged=piece.damaged,
            doubt=piece.doubt,
            emergency=piece.emergency,
            radio=named.radio,
            radio_alias=named.radio_alias,
            abuts=turn.abuts and n == 0,
        )


def transmissions(call: Call, audio: Audio, live: bool = False) -> list[Transmission]:
    """Each at the time that it was spoken. Audio that is `live` has been through the segmenter already."""
    if not len(audio):
        return []
    call = call.timed_from_start(audio)
    turns = _without_slivers(_turns(call, len(audio) / RATE))
    parts = [part for turn in turns for part in _parts(call, turn, audio, live) if len(part.audio)]
    if call.doubt:
        parts = [part.doubted(call.doubt) for part in parts]
    if not call.dated:  # a file's own time is that of its end, and the recorder may have cut out the silences
        parts[:-1] = [part.doubted("nothing tells how long ago it was spoken") for part in parts[:-1]]
    return _numbered(call, parts)


def _numbered(call: Call, parts: list[Transmission]) -> list[Transmission]:
    return [replace(part, origin=call.origin and f"{call.origin}#{n}") for n, part in enumerate(parts)]


def transmissions_on_each_side(call: Call, sides: Sides) -> list[Transmission]:
    """Of a recording, which may have a radio on each stereo side."""
    radios = radios_in(sides)
    if len(radios) > 1 and call.names_a_radio:
        call = replace(call, senders=()).doubted("its radio ID may belong to either side of a stereo recording")
    parts = [replace(part, side=n) for n, audio in enumerate(radios) for part in transmissions(call, audio)]
    return _numbered(call, parts)
