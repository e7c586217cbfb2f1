"""Make labelled clips in voices that training never heard.

    python -m benchmarks.stress_set DATA OUT SEED COUNT [NOISE_FOLDER...]

COUNT transmissions are spoken, and each goes through four channels. OUT then suits `parvoice evaluate`.
"""

import json
import random
import sys
from pathlib import Path
from typing import Any

import numpy as np
import soundfile

from parvoice import _shipped
from parvoice._grammar import templates
from parvoice._grammar.words import ORDINALS, say_digits, say_number
from parvoice._inputs.roster import load_roster
from training import corpus, kokoro, voices
from training.channel import Channel, load_noise, transmit

ROSTER = load_roster(_shipped.FIXTURES / "roster.csv")
KINDS = {"par_report": 40, "par_negative": 14, "par_request": 7, "readback": 8, "mayday": 6, "other": 25}
SIDES = ("Alpha", "Bravo", "Charlie", "Delta")
STRANGERS = (
    "Engine 50,Engine 15,Engine 9,Engine 2,Engine 20,Engine 53,Engine 25,Ladder 13,Ladder 30,Ladder 2,Tower 60,"
    "Tower 6,Rescue 3,Rescue 12,Squad 14,Squad 5,Medic 18,Medic 80"
).split(",")
CHANNELS = {
    "clear": Channel(30),
    "noisy": Channel(12),
    "digital": Channel(20, "codec2-3200", facepiece=True),
    "rough": Channel(8, "codec2-2400", facepiece=True, alarm=True, rough=True),
}


def _spoken(name: str, rng: random.Random) -> str:
    kind, number = name.split()
    return " ".join([kind, *(say_digits(number) if rng.random() < 0.25 else say_number(int(number)))])


def script(rng: random.Random, rules: dict[str, list[templates.Template]]) -> dict[str, Any]:
    kind, unit = rng.choices(list(KINDS), list(KINDS.values()))[0], rng.choice(ROSTER)
    count = (
        unit.crew
        if rng.random() < 0.55
        else rng.choice([n for n in (unit.crew - 1, unit.crew - 1, unit.crew + 1) if n])
    )
    side, floor, air = rng.choice(SIDES), rng.randint(1, 4), rng.randrange(1200, 4100, 100)
    values = {
        "unit": _spoken(rng.choice(unit.names), rng),
        "stranger": _spoken(rng.choice(STRANGERS), rng),
        "side": side,
    }
    values |= {"count": say_number(count)[0], "floor": ORDINALS[floor - 1], "air": " ".join(say_number(air))}
    slots: dict[str, list[templates.Template]] = {name: [(value,)] for name, value in values.items()}
    words = templates.sample(rng.choice(rules[kind]), rules | slots, rng)
    said = {"side": side[0], "floor": floor, "air": air}
    details = {name: value if kind == "par_report" and values[name] in words else None for name, value in said.items()}
    return {"text": corpus.sentence(words), "kind": kind, "unit": None if kind == "other" else unit.id,
            "count": count if kind == "par_report" else None, "air_psi": details.pop("air"), **details}  # fmt: skip


def main(data: Path, out: Path, seed: int, count: int, noise: list[Path]) -> None:
    rng, channel_rng = random.Random(seed), np.random.default_rng(seed)
    rules, recordings = corpus.script_rules(Path(__file__).with_name("scripts.yaml")), load_noise(noise)
    speaker = kokoro.Kokoro(data)
    for name in CHANNELS:
        (out / name).mkdir(parents=True, exist_ok=True)
    with (out / "labels.jsonl").open("w", buffering=1) as labels:
        for n in range(count):
            label = script(rng, rules)
            voice = rng.choice(kokoro.HELD_OUT if rng.random() < 0.5 else voices.HELD_OUT)
            if voice in kokoro.HELD_OUT:
                (speech,) = speaker.say([label["text"]], speaker.voices[voice], rng.uniform(1, 1.3))
            else:
                speech = voices.say(voice, label["text"], rng, data)
            for name, channel in CHANNELS.items():
                heard = transmit(np.pad(speech, 1600), channel, recordings, channel_rng)
                soundfile.write(out / name / f"{n:04}.flac", heard.clip(-1, 1), 16000)
            print(json.dumps({"clip": f"{n:04}.flac", "voice": voice, **label}), file=labels)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4]), [Path(p) for p in sys.argv[5:]])
