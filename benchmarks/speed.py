"""How quickly a five-second transmission is read, with 10 and with 100 units: `python -m benchmarks.speed CLIPS`."""

import os
import sys
import time
from pathlib import Path

import numpy as np

from benchmarks.common import resident_mb, roster_of
from parvoice._audio.files import read_clip
from parvoice._audio.transmission import RATE, Transmission
from parvoice._recognition.ear import Ear, Engine


def main(folder: Path) -> None:
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})  # the recogniser's process inherits this
    every = (read_clip(path) for path in sorted(folder.rglob("*.flac"), key=lambda path: path.name)[:1200])
    clips = [audio for audio in every if 4.5 <= len(audio) / RATE <= 5.5][:100]
    times: dict[int, list[float]] = {10: [], 100: []}
    with Ear(Engine(), roster_of(10)) as few, Ear(Engine(), roster_of(100)) as many:
        for audio in clips:
            for ear in (few, many):
                began = time.perf_counter()
                ear.read(Transmission(audio, 0))
                times[len(ear.roster)].append(time.perf_counter() - began)
        ears = [child.process.pid for child in (many._child, many.large and many.large.child) if child]
        resting, peaks = (sum(resident_mb(pid, field) for pid in ears) for field in ("VmRSS", "VmHWM"))
    for units, taken in times.items():
        print(
            f"{units} units, {len(taken)} clips: "
            f"mean {np.mean(taken):.3f} s, 95th percentile {np.percentile(taken, 95):.3f} s"
        )
    print(f"the ears hold {resting:.0f} MB, and their peaks add up to {peaks:.0f} MB")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
