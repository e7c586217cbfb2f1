"""What the station's loop spends on one call or act as its log grows: `python -m benchmarks.long_running`.

Times are of the processor, and cover logging, folding and drawing the board. They leave out the recogniser.
"""

import gc
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from itertools import cycle
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.common import roster_of
from parvoice import Grammar
from parvoice._audio.signals import load_pattern
from parvoice._incident.stored.actions import Confirm, Undo
from parvoice._incident.stored.events import Heard, Opened
from parvoice._inputs.policies import load_policy
from parvoice._live.crews.shifts import Shifts
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._live.rehearsal import IdleEar
from parvoice._live.station import Equipment, Station
from parvoice._live.timekeeper import Timekeeper
from parvoice._log.database import Database
from parvoice._log.incident_log import IncidentLog
from parvoice._recognition.ear import Engine
from parvoice._roster import roster_csv
from parvoice._views.wording import Wording

ROSTER = roster_of(30)
GAP_S = 4.32  # between an incident's transmissions
CALLS_A_DAY = 1000  # on a standby
TRIES = 50


class Clock:
    now = 0.0

    def __call__(self) -> float:
        return self.now


def traffic() -> Iterator[Heard]:
    """PAR after PAR: a call, a reply and a read-back for each unit."""
    lines = ["All units from Command, stand by for a PAR."]
    for unit in ROSTER:
        name, count = unit.names[0], unit.crew
        lines += [
            f"Command to {name}, PAR.",
            f"{name}, PAR {count}, Division 2.",
            f"Command copies {name}, PAR {count}.",
        ]
    grammar = Grammar(ROSTER)
    return cycle([Heard(reading=grammar.read(line)) for line in lines])


@contextmanager
def running(clock: Clock, standby: bool) -> Iterator[Station]:
    with tempfile.TemporaryDirectory() as scratch, Database(Path(scratch, "log.db"), write=True) as database:
        (roster := Path(scratch, "roster.csv")).write_bytes(roster_csv(ROSTER))
        timekeeper = Timekeeper(clock, lambda: 1.8e9 + clock())
        units = () if standby else tuple(unit.id for unit in ROSTER)
        opened = Opened(roster=ROSTER, policy=load_policy("standard"), units=units, standby=standby)
        log = IncidentLog(database, timekeeper.utc)
        log.open(opened)
        shifts = Shifts(roster, None, timekeeper)
        gear = Equipment(IdleEar(Engine(), ROSTER), (), None, None, (), load_pattern(), Wording(), shifts)
        with closing(Station(LiveIncident(log, timekeeper), opened, gear)) as station:
            yield station


def hear(station: Station, heard: Heard, late_s: float = 0) -> None:
    now = station.log.clock.now()
    station.incident_log.hear(heard, now - late_s, now)


class Cost(NamedTuple):
    ms: float
    had_a_full_collection: bool  # Python's, which goes through the whole incident and can fall in any step


def cost_of(station: Station, work: Callable[..., object], *arguments: object) -> Cost:
    collections, began = gc.get_stats()[-1]["collections"], time.thread_time()
    work(*arguments)
    station.step(0)
    return Cost((time.thread_time() - began) * 1000, gc.get_stats()[-1]["collections"] > collections)


def report(label: str, costs: list[Cost]) -> None:
    line = f"{label}: median {median(cost.ms for cost in costs):.0f} ms, worst of {len(costs)} {max(costs).ms:.0f} ms"
    others = [cost.ms for cost in costs if not cost.had_a_full_collection]
    if 0 < len(others) < len(costs):
        line += f"; worst of the {len(others)} with no full garbage collection {max(others):.0f} ms"
    print(line, flush=True)


def long_incident(calls: Iterator[Heard]) -> None:
    with running(clock := Clock(), standby=False) as station:

        def go_on(count: int) -> None:
            for _ in range(count):
                clock.now += GAP_S
                hear(station, next(calls))
            station.step(0)

        def late_call() -> Cost:
            go_on(2)
            return cost_of(station, hear, station, next(calls), 30)

        def undo_after(count: int) -> Cost:
            seq, _ = station.act(Confirm(unit="E5"), "Tester")
            go_on(count)
            return cost_of(station, station.act, Undo(target=seq), "Tester")

        def undo_the_first(label: str, undo: Undo) -> None:
            """As the console does it: the thread of the request prepares, and the loop does the rest."""
            began = time.thread_time()
            station.prepare(undo)
            print(f"{label}, off the loop: {(time.thread_time() - began) * 1000:.0f} ms")
            report(f"{label}, on the loop", [cost_of(station, station.act, undo, "Tester")])

        first_acts = [station.act(Confirm(unit="E5"), "Tester")[0] for _ in range(2)]
        for size in (3_000, 30_000):
            go_on(size - len(station.log.incident.heard))
            report(f"{size}, a call 30 s late", [late_call() for _ in range(TRIES)])
            report(f"{size}, an undo 5 transmissions back", [undo_after(5) for _ in range(TRIES)])
            undo_the_first(f"{size}, an undo of its first act", Undo(target=first_acts.pop()))


def long_standby(calls: Iterator[Heard], unseen_alarms_a_day: int) -> None:
    """An alarm that nobody sees is never dropped, so each standby takes over all the earlier ones."""
    alarm = Heard(reading=Grammar(ROSTER).read("Engine 5, we are low on air."))
    with running(clock := Clock(), standby=True) as station:
        for day in range(1, 31):
            costs = []
            for n in range(CALLS_A_DAY):
                clock.now += 86400 / CALLS_A_DAY
                if n % 10:  # the loop need not turn for each, to make the log grow
                    hear(station, alarm if n % 10 == 1 and n // 10 < unseen_alarms_a_day else next(calls), 5)
                else:
                    station.step(0)
                    costs.append(cost_of(station, hear, station, next(calls), 5))
            if day in (1, 30):
                report(f"A call on day {day} of a standby, with {unseen_alarms_a_day} unseen alarms a day", costs)


if __name__ == "__main__":
    long_incident(traffic())
    for alarms in (0, 10):
        long_standby(traffic(), alarms)
