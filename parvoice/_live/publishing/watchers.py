"""The screens that are watching, and whether each would sound an alarm. Every page reports every few seconds."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum, auto

from parvoice._views.summary import Json

_GONE_S = 15  # with no report
_GRACE_S = 5  # a page that is reloaded is closed and then muted, for a moment
_CLOSED_SHOWN_S, _GONE_SHOWN_S = 600, 12 * 3600  # unless a person has it forgotten sooner
_MOST_TABS = 500


class ScreenState(StrEnum):
    """Best first."""

    SOUNDING = auto()
    MUTED = auto()  # its browser makes no sound until someone touches it
    FROZEN = auto()  # its browser has put it to sleep, or the board is not reaching it
    GONE = auto()  # it has stopped reporting
    CLOSED = auto()


@dataclass(frozen=True, slots=True)
class ScreenReport:
    device: str  # one browser, however many tabs it has
    tab: str
    name: str
    state: ScreenState
    stays_awake: bool


@dataclass(frozen=True, slots=True)
class _Tab:
    report: ScreenReport
    at: float
    since: float  # when it came into this state

    def state(self, now: float) -> tuple[ScreenState, float]:
        """With how long it has been so."""
        has_said_why = self.report.state in (ScreenState.CLOSED, ScreenState.FROZEN)
        if now - self.at > _GONE_S and not has_said_why:
            return ScreenState.GONE, now - self.at
        return self.report.state, now - self.since


class Watchers:
    """Any thread may use it."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock, self._lock = clock, threading.Lock()
        self._tabs: dict[str, _Tab] = {}  # the last to report is last

    def note(self, report: ScreenReport) -> None:
        with self._lock:
            now, before = self._clock(), self._tabs.pop(report.tab, None)
            is_the_same = before is not None and before.state(now)[0] is report.state
            self._tabs[report.tab] = _Tab(report, now, before.since if before and is_the_same else now)
            for name, tab in list(self._tabs.items()):
                shown_s = _CLOSED_SHOWN_S if tab.report.state is ScreenState.CLOSED else _GONE_SHOWN_S
                is_replaced = tab.report.device == report.device and now - tab.at > _GONE_S
                if is_replaced or now - tab.at > shown_s or len(self._tabs) > _MOST_TABS:
                    del self._tabs[name]

    def forget(self, device: str) -> None:
        """It is back with its next report."""
        with self._lock:
            self._tabs = {name: tab for name, tab in self._tabs.items() if tab.report.device != device}

    def reported_at(self, tab: str) -> float:
        found = self._tabs.get(tab)
        return found.at if found else float("-inf")

    def shown(self) -> list[Json]:
        """A screen is as good as its best tab."""
        with self._lock:
            now, tabs = self._clock(), list(self._tabs.values())
        best: dict[str, _Tab] = {}
        for tab in sorted(tabs, key=lambda tab: (list(ScreenState).index(tab.state(now)[0]), -tab.at)):
            best.setdefault(tab.report.device, tab)
        screens = []
        for device, tab in best.items():
            state, for_s = tab.state(now)
            is_a_worry = state is not ScreenState.SOUNDING and for_s > _GRACE_S
            about = {"device": device, "name": tab.report.name, "stays_awake": tab.report.stays_awake}
            screens.append(about | {"state": state.value, "for_s": round(for_s), "is_a_worry": is_a_worry})
        return sorted(screens, key=lambda screen: (screen["name"], screen["device"]))
