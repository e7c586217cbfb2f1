"""A shift, accelerated: `python -m benchmarks.soak [HOURS]`, by default 24.

A hissing line with a transmission every minute goes through the segmenter, the recogniser's process, the station's
loop, the log and the board, on an injected clock. One incident runs throughout, which is the worst case for memory.
"""

import os
import sys
import tempfile
from itertools import cycle
from pathlib import Path

import numpy as np

from benchmarks.common import ROSTER, clip, resident_mb
from parvoice._audio.segmenter import Segmenter
from parvoice._audio.transmission import RATE
from parvoice._live.assembly import Settings, assemble
from parvoice._live.timekeeper import Timekeeper

ROUND = ("announce", "e5", "read_back", "e12", "l3", "made_it", "car_four", "e5_hedged", "stranger", "e5")


def main(folder: Path, hours: int) -> None:
    segmenter, clips = Segmenter(), cycle([clip(name) for name in ROUND])
    hiss = np.random.default_rng(0).normal(0, 0.003, 60 * RATE).astype(np.float32)
    clock = Timekeeper(lambda: segmenter.seconds, lambda: 1.8e9 + segmenter.seconds)
    settings = Settings(
        sources=("upload",), roster=ROSTER, units=("E5", "E12", "L3"), db=folder / "log.db", speaker="none"
    )
    with assemble(settings, clock) as station:
        for minute in range(1, hours * 60 + 1):
            speech = next(clips)
            for transmission in segmenter.feed(hiss + np.pad(speech, (RATE, 59 * RATE - len(speech)))):
                station.intake.whole(transmission)
            while not station.drained:
                station.step()
            if minute in (60, hours * 60) or minute % 360 == 0:
                incident, child = station.incident_log.incident, station.gear.ear._child
                assert child
                complete = sum(par.state == "complete" for par in incident.pars)
                memory = (
                    f"station {resident_mb(os.getpid()):.0f} MB, recogniser {resident_mb(child.process.pid):.0f} MB"
                )
                print(
                    f"hour {minute // 60}: {len(incident.heard)} heard, "
                    f"{complete} of {len(incident.pars)} PARs complete, {memory}",
                    flush=True,
                )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), int(sys.argv[1]) if sys.argv[1:] else 24)
