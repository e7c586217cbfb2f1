"""Make the clips that `benchmarks.calibrate` fits on. No voice in them was trained on.

    python -m benchmarks.calibration_set DATA OUT SEED COUNT [NOISE_FOLDER...]

OUT gets four folders: `scripted`, with COUNT of the stress set's transmissions; `free`, with half as many lines in
free wording; `people`, with as many again of real people's speech, none of it about a fire; and `answers`, with a few
words each, such as "four" and "affirm".
"""

import json
import random
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.lines import FOLDER
from benchmarks.stress_set import ROSTER_FILE, Speaker, Take, some_kinds, spoken_scripts, write_set
from training import corpus
from training.channel import Channel
from training.spelling_out import spelt_out

_STUDIED_LINES = ("dev.jsonl", "chatty.jsonl")
_TRUTHS = {"safe": 4, "not_safe": 3, "mayday": 3}  # how much likelier than the rest to be drawn
_MILD_SHARE = 0.15  # a mild channel makes no mistakes to learn from
_LONGEST_S = 7


def spoken_lines(speaker: Speaker, count: int, rng: random.Random) -> Iterator[Take]:
    lines = [json.loads(line) for name in _STUDIED_LINES for line in (FOLDER / name).read_text("utf-8").splitlines()]
    lines.sort(key=lambda line: rng.expovariate(_TRUTHS.get(line["truth"], 1)))
    for line in lines[:count]:
        text = spelt_out(line["text"], rng)
        voice, speech = speaker.say(text, rng)
        yield {"voice": voice, "text": text}, speech


def people(data: Path, count: int, rng: random.Random) -> Iterator[Take]:
    folders = [data / f"held-out-{name}" for name in ("read", "accents", "strain", "numbers")]
    entries = [(folder, entry) for folder in folders for entry in corpus.entries(folder)]
    for folder, entry in rng.sample(entries, count):
        if len(speech := corpus.read(folder / entry["clip"])) <= _LONGEST_S * 16000:
            yield {"voice": entry["voice"], "text": entry["text"], "kind": "other"}, speech


def main(data: Path, out: Path, seed: int, count: int, noise: list[Path]) -> None:
    rng, channel_rng, speaker = random.Random(seed), np.random.default_rng(seed), Speaker(data)

    def channels(names: str) -> dict[str, Channel]:
        return {name: Channel.draw(channel_rng, _MILD_SHARE) for name in names}

    write_set(out / "people", people(data, count // 2, rng), ROSTER_FILE, lambda: channels("a"), noise)
    scripted = spoken_scripts(speaker, some_kinds(count, rng), rng)
    write_set(out / "scripted", scripted, ROSTER_FILE, lambda: channels("abc"), noise)
    answers = spoken_scripts(speaker, ["answer"] * (count // 4), rng)
    write_set(out / "answers", answers, ROSTER_FILE, lambda: channels("abc"), noise)
    free = spoken_lines(speaker, count // 2, rng)
    write_set(out / "free", free, FOLDER / "roster.csv", lambda: channels("abc"), noise)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4]), [Path(p) for p in sys.argv[5:]])
