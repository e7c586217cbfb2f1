"""Watching the sources, since one that has gone deaf looks just like a quiet channel."""

import time
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from parvoice._incident.state.incident import Incident
from parvoice._radio.health import Health
from parvoice._radio.source import Source
from parvoice._views.faults import plain_name


@dataclass(frozen=True, slots=True)
class _Silence:
    heard_at: float | None  # when the source last heard speech; once that changes, the silence is over
    in_par: bool  # the graver kind
    text: str


def _length(seconds: float) -> str:
    if seconds < 120:
        return f"{seconds:.0f} seconds"
    return f"{seconds / 60:.3g} minutes"


class Watch:
    def __init__(self, sources: Sequence[Source], clock: Callable[[], float] = time.monotonic) -> None:
        self._sources, self._clock = sources, clock
        self._began_at = clock()
        self._silences: dict[str, _Silence] = {}

    def _silence(self, source: Source, incident: Incident, now: float) -> _Silence | None:
        """Time counts only while both the incident and parvoice have been running."""
        if incident.ended_s is not None or source.finished:
            return None
        heard_at, policy, par = source.tally.heard_at, incident.policy, incident.par
        open_for_s = now - incident.opened.late_s
        quiet_s = min(open_for_s, self._clock() - (self._began_at if heard_at is None else heard_at))
        advice = "check the receiver, and call a radio check"
        if source.tally.hears_only_others:
            advice = "there is traffic only on other talkgroups, so check which are chosen"
        par_limit_s = policy.no_traffic_in_par_seconds
        if par and par.state == "open" and par_limit_s and min(quiet_s, now - par.opened_s) >= par_limit_s:
            return _Silence(heard_at, True, f"nothing has been heard for {_length(par_limit_s)} in a PAR; {advice}")
        limit_s = 60 * (policy.no_traffic_minutes or 0)
        if limit_s and quiet_s >= limit_s:
            return _Silence(heard_at, False, f"nothing has been heard for {_length(limit_s)}; {advice}")
        return None

    def _tend(self, source: Source, incident: Incident, now: float) -> None:
        """Only speech ends a silence. It is raised once more if it goes on into a PAR."""
        standing = self._silences.get(source.name)
        if standing and standing.heard_at != source.tally.heard_at:
            del self._silences[source.name]
            return
        found = None if source.failure else self._silence(source, incident, now)  # a failure has its own alarm
        if found and (not standing or (found.in_par and not standing.in_par)):
            self._silences[source.name] = found

    def faults(self, incident: Incident, now: float) -> dict[str, str | None]:
        """By the name of the part. A silence is a part of its own, so that an older fault cannot hide it."""
        for source in self._sources:
            self._tend(source, incident, now)
        silences = {f"traffic on {name}": silence.text for name, silence in self._silences.items()}
        return self.failures() | silences

    def failures(self) -> dict[str, str | None]:
        """The faults that are no matter of any one incident."""
        return {source.name: source.fault() for source in self._sources}

    def health(self) -> list[Health]:
        found = []
        for source in self._sources:
            health, silence = source.health(), self._silences.get(source.name)
            found.append(replace(health, fault=silence.text) if silence and not health.fault else health)
        return found

    def shown(self) -> list[dict[str, Any]]:
        pairs = zip(self._sources, self.health(), strict=True)
        return [asdict(health) | {"finished": each.finished, "label": plain_name(each.name)} for each, health in pairs]
