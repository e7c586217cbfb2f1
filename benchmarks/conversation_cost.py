"""What the conversation adds to a transmission: `python -m benchmarks.conversation_cost FIRES`."""

import os
import sys
import time
from pathlib import Path

import numpy as np

from benchmarks.common import resident_mb
from benchmarks.whole_fires import follow
from parvoice import Grammar, Reading
from parvoice._conversation.conversation import Conversation
from parvoice._conversation.scene import Scene
from parvoice._incident.stored.events import Heard
from training.whole_fires import read_fires


class Timed(Conversation):
    def __init__(self) -> None:
        super().__init__()
        self.cpu_ms: list[float] = []

    def read(self, heard: Heard, at_s: float, scene: Scene, sender: str | None) -> Reading:
        began = time.process_time()
        reading = super().read(heard, at_s, scene, sender)
        self.cpu_ms.append(1000 * (time.process_time() - began))
        return reading


def main(folder: Path) -> None:
    fires = read_fires(folder)
    Grammar(fires[0].roster).read(fires[0].rows[0].words)  # so that the line reader's memory is not counted
    before_mb, timed = resident_mb(os.getpid()), Timed()
    for fire in fires:
        follow(fire, conversation=timed)
    print(
        f"{len(timed.cpu_ms)} transmissions: median {np.median(timed.cpu_ms):.0f} ms of CPU, "
        f"95th percentile {np.percentile(timed.cpu_ms, 95):.0f} ms; {resident_mb(os.getpid()) - before_mb:.0f} MB"
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
