"""What the free-form lines of `benchmarks.lines` lead to when they are spoken, through noise and through P25.

    python -m benchmarks.spoken_lines DATA LINES.jsonl OUT [NOISE_FOLDER...]

The voices are those that training never heard. OUT keeps the clips, so that a second run need only listen.
"""

import json
import random
import sys
import warnings
from collections import Counter, defaultdict
from pathlib import Path

from benchmarks.lines import FOLDER, Label, outcomes
from benchmarks.stress_set import CHANNELS, Speaker, write_set
from parvoice import load_roster
from parvoice._recognition.ear import Ear, Engine
from training.spelling_out import spelt_out

_CHANNELS = ("noisy", "p25")


def speak(data: Path, labels: list[Label], out: Path, noise: list[Path]) -> None:
    speaker, rng = Speaker(data), random.Random(0)
    takes = ((dict(label), speaker.say(spelt_out(label["text"], rng), rng)[1]) for label in labels)
    write_set(out, takes, FOLDER / "roster.csv", lambda: {name: CHANNELS[name] for name in _CHANNELS}, noise)


def listen(clips: dict[Path, Label]) -> dict[str, Counter[str]]:
    figures: dict[str, Counter[str]] = defaultdict(Counter)
    warnings.simplefilter("ignore")  # the roster has units that sound alike, on purpose
    with Ear(Engine(), load_roster(FOLDER / "roster.csv")) as ear:
        crews = {unit.id: unit.crew for unit in ear.roster}
        for path, label in clips.items():
            reading = ear.read_file(path)
            got = outcomes(label, reading, crews.get(reading.unit or ""))
            figures[label["truth"]].update({name: int(value) for name, value in got.items()})
    return figures


def main(data: Path, lines: Path, out: Path, noise: list[Path]) -> None:
    labels = [json.loads(line) for line in lines.read_text("utf-8").splitlines()]
    if not (out / _CHANNELS[-1] / f"{len(labels) - 1:04}.flac").exists():
        speak(data, labels, out, noise)
    for name in _CHANNELS:
        print(name, json.dumps(listen({out / name / f"{n:04}.flac": label for n, label in enumerate(labels)})))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), Path(sys.argv[3]), [Path(folder) for folder in sys.argv[4:]])
