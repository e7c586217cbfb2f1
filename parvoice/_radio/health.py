"""What a source has heard, refused and filtered out, and whether that shows it to be deaf."""

import threading
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, StrEnum, auto

import numpy as np

from parvoice._audio.channels import Channel
from parvoice._audio.speech import is_worth_hearing
from parvoice._audio.transmission import RATE, Audio

SILENT_CALLS = 3  # in a row; one or two are only a radio that was keyed by accident
WORDLESS_CALLS, WORDLESS_WITHIN_S = 6, 300  # in a row; paging tones and station IDs are never so many so soon
FOREIGN_CALLS = 3
_SILENCE = 2e-4  # from peak to peak: a few steps of 16-bit audio
_SHOWN_S = 1  # a fault stands at least this long, so that the station is sure to see it
_OTHER_SENDER_S = 60  # a refusal outlasts another recorder's good calls by this long
_METER_S = 0.5
_JUDGED_S = 30  # of a call's audio
_CHANNELS_SHOWN = 5


class Level(StrEnum):
    SILENT = "silent"
    LOW = "too quiet"
    GOOD = "good"
    LOUD = "too loud"


def peak_db(audio: Audio) -> float:
    return round(20 * float(np.log10(np.abs(audio).max(initial=0) + 1e-6)), 1)


def level_of(decibels: float) -> Level:
    if decibels < -90:
        return Level.SILENT
    if decibels < -30:
        return Level.LOW
    return Level.LOUD if decibels > -1 else Level.GOOD


def is_silent(audio: Audio) -> bool:
    return not len(audio) or bool(np.ptp(audio) < _SILENCE)


class Refusal(Enum):
    WRONG_KEY = auto()
    MALFORMED = auto()  # a request, a datagram or a call's details
    UNREADABLE = auto()  # its audio is damaged, or is not audio
    NO_AUDIO = auto()
    ENCRYPTED = auto()


@dataclass(frozen=True, slots=True)
class Health:
    """One source, as a person would ask after it."""

    name: str
    heard: int  # transmissions with speech in them, since parvoice started
    last_heard_s: float | None  # how long ago the last of them was; None if there has been none
    level: Level | None  # of that one
    level_db: float | None  # its peak; 0 is the most that can be recorded
    meter_db: float | None  # the peak of the last half second; None unless a live input is delivering sound
    blank: int  # calls with no speech in them
    refused: int  # calls or datagrams that could not be used
    last_refusal: str | None  # why the last of them could not
    filtered: int  # calls that were left out because of --talkgroups
    filtered_channels: tuple[str, ...]  # the last few channels that they were on
    fault: str | None  # what is wrong now


@dataclass
class _Refused:
    why: str  # of the first one, so that more of the same do not sound as a new fault
    sender: str | None
    at: float  # of the last one
    mended: bool = False


class Tally:
    """Any thread may use it. Each of its faults ends only when speech arrives."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock, self._lock = clock, threading.Lock()
        self.heard_at: float | None = None
        self._heard = self._blank = self._refused = self._filtered = 0
        self._level_db: float | None = None
        self._peaks: deque[tuple[float, float]] = deque(maxlen=30)  # (when, decibels)
        self._last_refusal: str | None = None
        self._channels: deque[str] = deque(maxlen=_CHANNELS_SHOWN)
        # Since speech was last heard:
        self._refusals: dict[Refusal, _Refused] = {}
        self._silent = self._foreign = 0
        self._wordless: deque[float] = deque(maxlen=WORDLESS_CALLS)
        self._is_blank = False

    def meter(self, block: Audio) -> None:
        with self._lock:
            self._peaks.append((self._clock(), peak_db(block)))

    def heard(self, audio: Audio, sender: str | None = None) -> None:
        """Speech has arrived. `sender` tells apart the recorders that share one source."""
        with self._lock:
            now = self.heard_at = self._clock()
            self._heard += 1
            self._level_db = peak_db(audio)
            self._silent = self._foreign = 0
            self._wordless.clear()
            self._is_blank = False
            for refused in self._refusals.values():
                if refused.sender in (None, sender) or now - refused.at > _OTHER_SENDER_S:
                    refused.mended = True

    def blank(self, silent: bool) -> None:
        with self._lock:
            now = self._clock()
            self._blank += 1
            self._silent += silent
            self._wordless.append(now)
            only_noise = len(self._wordless) == WORDLESS_CALLS and now - self._wordless[0] < WORDLESS_WITHIN_S
            self._is_blank = self._is_blank or only_noise or self._silent >= SILENT_CALLS

    def recording(self, audio: Audio, sender: str | None = None) -> bool:
        """Count a call as heard or as blank. Gives whether it is worth reading, as all but silence is."""
        silent = is_silent(audio)
        if not silent and is_worth_hearing(audio[: _JUDGED_S * RATE]):
            self.heard(audio, sender)
        else:
            self.blank(silent)
        return not silent

    def refuse(self, kind: Refusal, why: str, sender: str | None = None) -> None:
        with self._lock:
            self._refused += 1
            self._last_refusal = why
            standing = self._refusals.get(kind)
            first_why = standing.why if standing and not standing.mended else why
            self._refusals[kind] = _Refused(first_why, sender, self._clock())

    def filter_out(self, channel: Channel) -> None:
        with self._lock:
            self._filtered += 1
            self._foreign += 1
            if str(channel) not in self._channels:
                self._channels.append(str(channel))

    @property
    def hears_only_others(self) -> bool:
        return self._foreign >= FOREIGN_CALLS

    def fault(self) -> str | None:
        """Its words change only when something more goes wrong, as each change sounds again."""
        with self._lock:
            now = self._clock()
            troubles = [each.why for each in self._refusals.values() if not each.mended or now - each.at < _SHOWN_S]
            if self._is_blank:
                troubles.append("its recordings are blank; check the receiver, and call a radio check")
            if self.hears_only_others and self.heard_at is None:  # later on, a quiet channel is no proof of a mistake
                troubles.append(
                    "all its traffic is on other talkgroups; check which are chosen, and call a radio check"
                )
        return "; and ".join(troubles) or None

    def health(self, name: str, fault: str | None) -> Health:
        with self._lock:
            now = self._clock()
            return Health(
                name=name,
                heard=self._heard,
                last_heard_s=None if self.heard_at is None else round(now - self.heard_at, 1),
                level=None if self._level_db is None else level_of(self._level_db),
                level_db=self._level_db,
                meter_db=max((peak for at, peak in self._peaks if now - at < _METER_S), default=None),
                blank=self._blank,
                refused=self._refused,
                last_refusal=self._last_refusal,
                filtered=self._filtered,
                filtered_channels=tuple(self._channels),
                fault=fault,
            )
