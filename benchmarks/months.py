"""What months of incidents cost, and what a screen is sent: `PYTHONPATH=tests python -m benchmarks.months`.

Times are of the processor. The screen's bytes are those of its stream and of the answers to its reports, for a third
alarm with a full transcript, while nothing is happening.
"""

import json
import tempfile
import threading
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import httpx
import third_alarm
from support import WORDING, Drill

from parvoice._console.desk import Desk
from parvoice._log import catalogue
from parvoice._log.database import Database

WATCHED_S = 12


def cpu_ms(work: Callable[[], object]) -> float:
    times = []
    for _ in range(9):
        began = time.process_time()
        work()
        times.append(time.process_time() - began)
    return 1000 * median(times)


def fill(path: Path, incidents: int) -> None:
    """Each has ten PARs of three units."""
    drill = Drill()
    for _ in range(10):
        drill.complete_par()
    drill.do("end_incident")
    opened, *events = drill.incident_log.events
    with Database(path, write=True, is_scratch=True) as store:
        log = Drill(store=store).incident_log
        for _ in range(incidents):
            for event in events:
                log.record(event.body, event.at_s, event.by)
            log.open(opened.body)
        log.save()


def open_one(path: Path) -> None:
    with Database(path) as store:
        Desk((), store, WORDING).of(15).board()


def list_all(path: Path) -> None:
    with Database(path) as store:
        catalogue.stored_incidents(store)


def screen(url: str) -> None:
    report = {"device": "a", "tab": "a", "kind": "iPad", "state": "sounding", "stays_awake": True}
    with httpx.Client(base_url=url, trust_env=False, timeout=60) as http:
        whole = len(json.dumps(http.get("/console/board").json()))
        answer = http.post("/console/screen", json=report)
        report_bytes = len(answer.content) + sum(len(name) + len(value) + 4 for name, value in answer.headers.raw)
        with http.stream("GET", "/console/stream", params={"tab": "a"}) as stream:
            lines = stream.iter_lines()
            next(line for line in lines if not line)  # the whole board
            began, sent = time.monotonic(), 0
            while time.monotonic() - began < WATCHED_S:
                sent += len(next(lines)) + 1
    print(
        f"a whole board is {whole / 1000:.0f} kB; then {(sent / WATCHED_S + report_bytes / 3) / 1000:.2f} kB a second"
    )


def tick(centre: Any) -> None:
    """Its clock is injected, and must run for the board's times to change."""
    for _ in range(2 * WATCHED_S):
        time.sleep(0.5)
        centre.wait(0.5)


def main(folder: Path) -> None:
    for incidents in (30, 300):
        fill(path := folder / f"{incidents}.db", incidents)
        opening, listing = (cpu_ms(partial(work, path)) for work in (open_one, list_all))
        print(f"{incidents} stored: opening one {opening:.1f} ms, listing all {listing:.1f} ms", flush=True)
    with third_alarm.station(folder) as centre:
        centre.open("", " ".join(third_alarm.UNITS))
        third_alarm.deploy(centre.do)
        for _ in range(60):
            centre.say("", unit="E5", text="engine five, we are still working on the charlie side")
        third_alarm.hold_a_par(centre)
        threading.Thread(target=tick, args=(centre,), daemon=True).start()
        screen(centre.url)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
