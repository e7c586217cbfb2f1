"""Listening for "mayday" ahead of the full reading: while the caller still talks, and behind a backlog."""

import threading
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, replace

from parvoice._audio.channels import Channel
from parvoice._audio.transmission import RATE, Audio, Transmission
from parvoice._inputs.copies import at_one_time, may_be_one_radio

_CONTEXT = int(3.5 * RATE)  # enough to tell a call from talk of one, such as "copy the mayday"
_OVERLAP = int(1.3 * RATE)  # holds "mayday, mayday", which is heard through more noise than the word said once
_LONGEST = 8 * RATE  # at one turn, so that a long call cannot hold up the others
_LEAST_NEW = RATE // 5
_FORGOTTEN_S = 60
_LIVE_TURNS = 2  # for each of the backlog's, where one turn screens more audio

_Key = tuple[str | None, tuple[Channel, ...], int, float]


def _key(transmission: Transmission) -> _Key:
    """The same for a transmission while it grows, and once it is whole."""
    return transmission.source, transmission.channels, transmission.side, transmission.start_s


def _may_be_one_call(a: Transmission, b: Transmission) -> bool:
    """Two talkgroups may be two incidents, and each needs its own alarm."""
    share_a_channel = any(one.talkgroup == other.talkgroup for one in a.channels for other in b.channels)
    if a.source == b.source and a.side != b.side:
        return False
    return at_one_time(a, b) and may_be_one_radio(a, b) and (share_a_channel or not (a.channels and b.channels))


@dataclass
class _Watched:
    transmission: Transmission
    live: bool  # it is still growing
    began_live: bool  # its last words are then still live speech, and no part of a backlog
    added_at: float
    screened: int = 0  # samples
    turn_at: float = 0  # when it last had a turn

    @property
    def is_due(self) -> bool:
        return len(self.transmission.audio) - self.screened >= _LEAST_NEW


class Screening:
    """Any thread may use it."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._watched: dict[_Key, _Watched] = {}
        self._alarmed: deque[Transmission] = deque(maxlen=50)  # without their audio
        self._live_turns = 0  # since the backlog last had one

    def watch(self, transmission: Transmission, live: bool) -> None:
        with self._lock:
            now = time.monotonic()
            watched = self._watched.setdefault(_key(transmission), _Watched(transmission, live, live, now))
            watched.transmission, watched.live, watched.added_at = transmission, live, now

    def forget(self, transmission: Transmission) -> None:
        with self._lock:
            self._watched.pop(_key(transmission), None)

    @property
    def talking(self) -> int:
        """How many transmissions are going on now."""
        with self._lock:
            return sum(each.live and time.monotonic() - each.added_at < 1 for each in self._watched.values())

    def note_alarm(self, transmission: Transmission) -> None:
        with self._lock:
            self._alarmed.append(replace(transmission, audio=transmission.audio[:0].copy()))

    def has_alarmed(self, transmission: Transmission) -> bool:
        """For this one, or for what may be a copy of it. If it is another mayday, its reading will show that."""
        with self._lock:
            return any(_may_be_one_call(old, transmission) for old in self._alarmed)

    def _next(self) -> tuple[_Watched, bool] | None:
        """Whose turn it is, and whether others are waiting. Live speech and the backlog take turns."""
        now = time.monotonic()
        for key, watched in list(self._watched.items()):
            if not watched.is_due and now - watched.added_at > _FORGOTTEN_S:
                del self._watched[key]
        due = [watched for watched in self._watched.values() if watched.is_due]
        live = [watched for watched in due if watched.began_live]
        waiting = [watched for watched in due if not watched.began_live]
        if live and (self._live_turns < _LIVE_TURNS or not waiting):
            chosen = min(live, key=lambda watched: watched.turn_at)
        elif waiting:  # by when it was spoken, as older calls may still be pouring in after it
            chosen = max(waiting, key=lambda watched: watched.transmission.start_s)
        else:
            return None
        self._live_turns = self._live_turns + 1 if chosen.began_live else 0
        chosen.turn_at = now
        return chosen, len(due) > 1

    def step(self, calls_mayday: Callable[[Audio], bool], raise_alarm: Callable[[Transmission], object]) -> bool:
        """Screen one stretch. Gives False if there was none."""
        with self._lock:
            if not (turn := self._next()):
                return False
            watched, crowded = turn
            transmission = watched.transmission
            start = max(0, watched.screened - _OVERLAP)
            end = watched.screened = min(len(transmission.audio), start + _LONGEST)
        if self.has_alarmed(transmission):
            return True
        with_context = max(0, min(start, end - _CONTEXT))
        if crowded and with_context < start and not calls_mayday(transmission.audio[start:end]):
            return True
        if calls_mayday(transmission.audio[with_context:end]) and not self.has_alarmed(transmission):
            self.note_alarm(transmission)
            raise_alarm(transmission)
        return True
