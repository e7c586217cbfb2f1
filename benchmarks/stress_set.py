"""Make labelled clips in voices that training never heard.

    python -m benchmarks.stress_set DATA OUT SEED COUNT [NOISE_FOLDER...]

COUNT transmissions that people might say are spoken, and each goes through five channels. OUT then suits
`parvoice evaluate`. So does OUT-nonsense, which has a few that nobody would say, such as "far four".
"""

import json
import random
import shutil
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import soundfile

from parvoice._grammar.matching import templates
from parvoice._grammar.text.words import ORDINALS, say_digits, say_number
from parvoice._roster import load_roster
from training import corpus, kokoro, voices
from training.channel import Channel, load_noise, transmit

ROSTER_FILE = Path(__file__).with_name("roster.csv")
ROSTER = load_roster(ROSTER_FILE)
KINDS = {"par_report": 40, "par_negative": 12, "par_request": 9, "readback": 7, "mayday": 7, "other": 22, "cut_off": 3}
_MEAN_NOTHING = ("other", "cut_off", "nonsense", "answer")
NONSENSE_ONE_IN = 40
SIDES = ("Alpha", "Bravo", "Charlie", "Delta")
STRANGERS = (
    "Engine 9,Engine 2,Engine 20,Engine 53,Engine 25,Engine 215,Ladder 13,Ladder 30,Ladder 2,Ladder 4,Tower 6,"
    "Rescue 3,Rescue 12,Squad 14,Squad 5,Medic 18,Medic 80"
).split(",")
# Each with the crew size of the unit that it could be taken for, as a wrong count would give the mistake away.
TWINS = (("Engine thirty", 4), ("Engine fifty", 3), ("Engine two forty", 3), ("Ladder fourteen", 4), ("Tower sixty", 4))
CHANNELS = {
    "clear": Channel(30),
    "noisy": Channel(12),
    "digital": Channel(20, "codec2-3200", facepiece=True),
    "p25": Channel(20, "p25", facepiece=True, bit_errors=0.01),
    "severe": Channel(6, "codec2-3200", facepiece=True, alarm=True),
}
KOKORO_SHARE = 0.7  # the rest are Flite's and Festival's far more robotic voices
Take = tuple[dict[str, Any], corpus.Audio]  # a label, and its speech


class Speaker:
    """The voices that training never heard."""

    def __init__(self, data: Path) -> None:
        self._data, self._kokoro = data, kokoro.Kokoro(data)

    def say(self, text: str, rng: random.Random) -> tuple[str, corpus.Audio]:
        """In any one of them, which it names."""
        voice = rng.choice(kokoro.HELD_OUT if rng.random() < KOKORO_SHARE else voices.HELD_OUT)
        if voice in kokoro.HELD_OUT:
            return voice, self._kokoro.say([text], self._kokoro.voices[voice], rng.uniform(1, 1.3))[0]
        return voice, voices.say(voice, text, rng, self._data)


def spoken(name: str, rng: random.Random) -> str:
    kind, number = name.split()
    if rng.random() < 0.2:
        return " ".join([kind, *say_digits(number)])
    hundreds, rest = divmod(int(number), 100)
    return " ".join([kind, *(say_number(hundreds) if hundreds else []), *say_number(rest)])


def script(rng: random.Random, rules: dict[str, list[templates.Template]], kind: str) -> dict[str, Any]:
    unit = rng.choice(ROSTER)
    template, (twin, twin_crew) = rng.choice(rules[kind]), rng.choice(TWINS)
    count = unit.crew + rng.choices((0, -1, 1), (60, 28, 12))[0]
    if templates.Slot("twin") in template:
        count = twin_crew
    side, floor, air = rng.choice(SIDES), rng.randint(1, 4), rng.randrange(1200, 4100, 100)
    values = {
        "unit": spoken(rng.choice(unit.names), rng),
        "stranger": spoken(rng.choice(STRANGERS), rng),
        "twin": twin,
        "side": side,
        "count": say_number(count)[0],
        "short": say_number(max(1, unit.crew - 1))[0],
        "floor": ORDINALS[floor - 1],
        "air": " ".join(say_number(air)),
    }
    slots: dict[str, list[templates.Template]] = {name: [(value,)] for name, value in values.items()}
    words = templates.sample(template, rules | slots, rng)

    def if_said(name: str, value: object) -> object:
        return value if kind == "par_report" and values[name] in words else None

    return {
        "text": corpus.sentence(words),
        "kind": "other" if kind in _MEAN_NOTHING else kind,
        "unit": None if kind in _MEAN_NOTHING else unit.id,
        "count": if_said("count", count),
        "side": if_said("side", side[0]),
        "floor": if_said("floor", floor),
        "air_psi": if_said("air", air),
    }


def cut_short(speech: corpus.Audio, rng: random.Random) -> corpus.Audio:
    """Without the last syllable or so."""
    end = np.flatnonzero(np.abs(speech) > 0.05 * np.abs(speech).max())[-1]
    return speech[: end - int(rng.uniform(0.1, 0.25) * 16000)]


def spoken_scripts(speaker: Speaker, kinds: Iterable[str], rng: random.Random) -> Iterator[Take]:
    rules = corpus.script_rules(Path(__file__).with_name("scripts.yaml"))
    for kind in kinds:
        label = script(rng, rules, kind)
        voice, speech = speaker.say(label["text"], rng)
        yield {"voice": voice, **label}, cut_short(speech, rng) if kind == "cut_off" else speech


def some_kinds(count: int, rng: random.Random) -> list[str]:
    return rng.choices(list(KINDS), list(KINDS.values()), k=count)


def write_set(
    out: Path, takes: Iterable[Take], roster: Path, channels: Callable[[], dict[str, Channel]], noise: list[Path]
) -> None:
    """Each take goes through each of the `channels`, which are asked for anew, into a folder of that name."""
    recordings, rng = load_noise(noise), np.random.default_rng(zlib.crc32(out.name.encode()))
    out.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(roster, out / "roster.csv")
    with (out / "labels.jsonl").open("w", buffering=1) as labels:
        for n, (label, speech) in enumerate(takes):
            for name, channel in channels().items():
                (out / name).mkdir(exist_ok=True)
                heard = transmit(np.pad(speech, 1600), channel, recordings, rng)
                soundfile.write(out / name / f"{n:04}.flac", heard.clip(-1, 1), 16000)
            print(json.dumps({"clip": f"{n:04}.flac", **label}), file=labels)


def main(data: Path, out: Path, seed: int, count: int, noise: list[Path]) -> None:
    rng, speaker = random.Random(seed), Speaker(data)
    nonsense = ["nonsense"] * (count // NONSENSE_ONE_IN)
    for folder, kinds in ((out, some_kinds(count, rng)), (out.with_name(f"{out.name}-nonsense"), nonsense)):
        write_set(folder, spoken_scripts(speaker, kinds, rng), ROSTER_FILE, lambda: CHANNELS, noise)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4]), [Path(p) for p in sys.argv[5:]])
