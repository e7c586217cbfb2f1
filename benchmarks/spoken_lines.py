"""What the free-form lines of `benchmarks.lines` lead to when they are spoken, through the noisy channel.

    python -m benchmarks.spoken_lines DATA LINES.jsonl OUT [NOISE_FOLDER...]

The voices are those that training never heard. OUT keeps the clips, so that a second run need only listen.
"""

import json
import random
import sys
import warnings
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np
import soundfile

from benchmarks.lines import FOLDER, Label, outcomes
from benchmarks.stress_set import CHANNELS, Speaker
from parvoice import Grammar, load_roster
from parvoice._audio.files import read_clip
from parvoice._audio.transmission import RATE
from parvoice._grammar.lexicon import lexicon_of
from parvoice._recognition.ear import Engine, read_audio
from training.channel import load_noise, transmit


def speak(data: Path, clips: dict[Path, Label], noise: list[Path]) -> None:
    speaker, recordings = Speaker(data), load_noise(noise)
    for seed, (path, label) in enumerate(clips.items()):
        if path.exists():  # from a run that was stopped
            continue
        _, speech = speaker.say(label["text"].replace("PAR", "par"), random.Random(seed))  # or it would be spelt out
        heard = transmit(np.pad(speech, 1600), CHANNELS["noisy"], recordings, np.random.default_rng(seed))
        soundfile.write(path, heard.clip(-1, 1), RATE)


def listen(clips: dict[Path, Label]) -> dict[str, Counter[str]]:
    with warnings.catch_warnings(action="ignore"):  # the roster has units that sound alike, on purpose
        grammar = Grammar(load_roster(FOLDER / "roster.csv"))
    recogniser, crews = Engine().load(grammar), lexicon_of(grammar).crews
    figures: dict[str, Counter[str]] = defaultdict(Counter)
    for path, label in clips.items():
        reading = read_audio(read_clip(path), recogniser, grammar)
        got = outcomes(label, reading, crews.get(reading.unit or ""))
        figures[label["truth"]].update({name: int(value) for name, value in got.items()})
    return figures


def main(data: Path, lines: Path, out: Path, noise: list[Path]) -> None:
    labels = map(json.loads, lines.read_text("utf-8").splitlines())
    clips = {out / f"{n:04}.flac": label for n, label in enumerate(labels)}
    if not all(path.exists() for path in clips):
        out.mkdir(parents=True, exist_ok=True)
        speak(data, clips, noise)
    print(json.dumps(listen(clips)))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), Path(sys.argv[3]), [Path(folder) for folder in sys.argv[4:]])
