"""Knowing a transmission that has come before: through a patch, as a second file, or from a second source.

A copy has the same time, sender and sound. It is still read, and is dropped only if it says nothing new.
A file that nothing dates may be a copy of any call of the last hour.
"""

from collections import deque
from dataclasses import dataclass, replace
from zlib import crc32

from parvoice._audio import likeness
from parvoice._audio.transmission import Audio, Transmission
from parvoice._grammar.doubt_registry import Doubt, doubted
from parvoice._grammar.reading import Reading
from parvoice._incident.bad_news import alarms_in

_CLOCKS_DIFFER_S = 2.5  # between two receivers, one of which rounds its times down to the second
_SHORTER_S = 0.8  # a copy that is shorter by this much is only a part
_REMEMBERED = 2000
_UNDATED_REACH_S = 3600
_UNDATED_ALARM_REACH_S = 120  # later than this, bad news sounds again even if it seems to be a copy
_REDATED_REACH_S = 120
_ALIKE_WITH_NO_TIME = 0.9  # higher than usual, as a crew gives the same reply in every PAR


def may_be_one_radio(a: Transmission, b: Transmission) -> bool:
    if not (a.radio and b.radio):
        return True
    return a.radio in (b.radio, b.radio_alias) or b.radio == a.radio_alias


def at_one_time(a: Transmission, b: Transmission, offset_s: float = 0) -> bool:
    """Whether `b` began `offset_s` after `a`, as nearly as two receivers can tell."""
    return abs(b.start_s - a.start_s - offset_s) <= _CLOCKS_DIFFER_S + max(a.slack_s, b.slack_s)


@dataclass(frozen=True, slots=True)
class _Known:
    about: Transmission  # without its audio
    seconds: float
    contour: Audio
    checksum: int
    reading: Reading


def _is_played_again(earlier: _Known, later: _Known) -> bool:
    """The very same samples, by the same way and at another time, are a recording that was sent twice on purpose."""
    a, b = earlier.about, later.about
    same_way = (a.source, a.channels) == (b.source, b.channels)
    rounding_s = min(1, max(a.slack_s, b.slack_s, 0.05))
    return same_way and earlier.checksum == later.checksum and abs(a.start_s - b.start_s) > rounding_s


def _may_be_saved_again(earlier: _Known, later: _Known) -> bool:
    reach_s = _UNDATED_ALARM_REACH_S if alarms_in(later.reading) else _UNDATED_REACH_S
    if abs(later.about.start_s - earlier.about.start_s) > reach_s or not may_be_one_radio(earlier.about, later.about):
        return False
    return likeness.offset_s(earlier.contour, later.contour, _ALIKE_WITH_NO_TIME) is not None


def _is_barer(earlier: _Known, later: _Known) -> bool:
    """Whether it lacks the time, or the radio ID, by which the earlier one was judged."""
    return not later.about.dated or bool(earlier.about.radio and not later.about.radio)


def _may_be_redated(earlier: _Known, later: _Known) -> bool:
    """A script may name its bare copy for when it made it. It may also be a new reply, so it is only put in doubt."""
    if not _is_barer(earlier, later) or not later.about.origin or _is_played_again(earlier, later):
        return False
    return abs(later.about.start_s - earlier.about.start_s) <= _REDATED_REACH_S and _may_be_saved_again(earlier, later)


def _same_sound(earlier: _Known, later: _Known) -> bool:
    a, b = earlier.about, later.about
    if not b.dated:
        return _may_be_saved_again(earlier, later)
    reach_s = max(earlier.seconds, later.seconds) + _CLOCKS_DIFFER_S + max(a.slack_s, b.slack_s)
    if abs(a.start_s - b.start_s) > reach_s or not may_be_one_radio(a, b) or _is_played_again(earlier, later):
        return False
    offset_s = likeness.offset_s(earlier.contour, later.contour)
    return offset_s is not None and at_one_time(a, b, offset_s)


def _says_more(earlier: _Known, later: _Known) -> bool:
    old, new = earlier.reading, later.reading
    if later.seconds < earlier.seconds - _SHORTER_S:  # a part can only mislead, unless it has bad news
        return bool(alarms_in(new) - alarms_in(old))
    if not set(new.topics) <= set(old.topics):
        return True
    if new.unit not in (None, old.unit) or new.count not in (None, old.count):
        return True
    if new.sure == old.sure:
        return False
    if new.sure:  # it may be sure only because it lacks what cast the doubt
        return not _is_barer(earlier, later)
    return bool(later.about.radio) and not earlier.about.radio and not later.about.damaged  # its ID casts doubt


@dataclass(frozen=True, slots=True)
class CopyCheck:
    originals: tuple[Transmission, ...]  # those that it is a copy of and adds nothing to, without their audio
    reading: Reading  # in doubt, if it is a bare copy


class Copies:
    def __init__(self) -> None:
        self._known: deque[_Known] = deque(maxlen=_REMEMBERED)
        self._buttons: deque[Transmission] = deque(maxlen=50)

    def compare(self, transmission: Transmission, reading: Reading) -> CopyCheck:
        """It is remembered, unless it is a copy of one that came by the same channels."""
        audio = transmission.audio
        about = replace(transmission, audio=audio[:0].copy())
        new = _Known(about, transmission.seconds, likeness.contour(audio), crc32(audio.tobytes()), reading)
        alike = [old for old in self._known if _same_sound(old, new)]
        found = tuple(old.about for old in alike if not _says_more(old, new))
        is_bare = any(_is_barer(old, new) for old in alike) or any(_may_be_redated(old, new) for old in self._known)
        if all(original.channels != about.channels for original in found):
            self._known.append(new)
        if is_bare:
            reading = doubted(reading, Doubt("bad_recording", "it is a copy of an earlier call, without its details"))
        return CopyCheck(found, reading)

    def is_same_button(self, pressed: Transmission) -> bool:
        """Only with one known radio, as two calls that name none may be two emergencies."""
        if any(old.radio and may_be_one_radio(old, pressed) and at_one_time(old, pressed) for old in self._buttons):
            return bool(pressed.radio)
        self._buttons.append(replace(pressed, audio=pressed.audio[:0].copy()))
        return False
