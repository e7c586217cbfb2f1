"""The states of the machines in `machines.py`. The values are written in summaries and reports."""

from enum import StrEnum, auto


class ParState(StrEnum):
    OPEN = auto()
    SUSPENDED = auto()  # emergency traffic has the air
    COMPLETE = auto()  # every unit was accounted for
    INCOMPLETE = auto()  # it was closed, or replaced by another


class AnswerState(StrEnum):
    NO_REPLY = auto()
    UNCONFIRMED = auto()  # what was heard is not good enough, or has been taken back
    ACCOUNTED = auto()
    SHORT = auto()
    OVER = auto()
    MISSING = auto()  # the crew says so


class NameState(StrEnum):
    SILENT = auto()
    PRESENT = auto()
    MISSING = auto()


class Duty(StrEnum):
    AWAY = auto()  # on the roster, and not at this incident
    DISPATCHED = auto()  # sent to it, and not yet on scene
    ON_SCENE = auto()
    STAGING = auto()
    ASSIGNED = auto()
    INSIDE = auto()  # an entry point holds its tags
    REHAB = auto()
    RELEASED = auto()


class MaydayState(StrEnum):
    SOUNDING = auto()
    ACKNOWLEDGED = auto()
    CLEARED = auto()


class SearchState(StrEnum):
    OPEN = auto()
    ENDED = auto()


class ClockState(StrEnum):
    RUNNING = auto()
    WARNING = auto()  # the interval's last minute
    DUE = auto()
    PAUSED = auto()  # the policy's interval does not apply just now
    STOPPED = auto()  # no incident is open
