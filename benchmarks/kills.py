"""`kill -9` at random moments while calls and notes pour in: `PYTHONPATH=tests python -m benchmarks.kills [100]`."""

import random
import sys
import tempfile
import threading
from contextlib import suppress
from itertools import count
from pathlib import Path

import httpx
from support import KEY, ROSTER, Running

from parvoice._incident.stored.events import Received
from parvoice._log.database import Database
from parvoice._log.verify import verify


def main(folder: Path, kills: int) -> None:
    rng, numbers, notes, calls, mid_write = random.Random(0), count(1), set(), set(), 0
    flags = [
        "listen",
        "--source",
        "upload",
        "--key",
        KEY,
        "--roster",
        ROSTER,
        "--db",
        "log.db",
        "--port",
        0,
        "--speaker",
        "none",
    ]
    for _ in range(kills):
        station = Running(flags, folder)
        station.board()
        threading.Timer(rng.uniform(0, 0.5), station.process.kill).start()
        with suppress(httpx.TransportError):
            for n in numbers:
                if rng.random() < 0.05:
                    calls.update([str(n)] * station.upload("e12", source=n).is_success)
                else:
                    notes.update(
                        [str(n)] * station.http.post("/api/actions", json={"type": "note", "text": str(n)}).is_success
                    )
        station.process.wait()
        mid_write += (folder / "log.db-journal").exists()
        verify(folder / "log.db")
    with Database(folder / "log.db") as store:
        bodies = [event.body for event in store.events()]
    lost = (notes - {getattr(body, "text", None) for body in bodies}) | (
        calls - {body.radio for body in bodies if isinstance(body, Received)}
    )
    print(
        f"{kills} kills, {mid_write} in the middle of a write; "
        f"{len(notes)} notes and {len(calls)} calls acknowledged; {len(lost)} lost"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), int(sys.argv[1]) if sys.argv[1:] else 100)
