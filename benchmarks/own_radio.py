"""A department's radio that the model has never met, for `parvoice adapt` to learn.

    python -m benchmarks.own_radio DATA OUT MINUTES [station|garbled]

Training has none of these voices. The people are the speakers that `training.human` held out, who read prose. The
fireground traffic is spoken by the synthetic voices that are held out. No text is spoken twice.

`station` is a P25 radio, heard by a microphone in front of the station's loudspeaker. Training has P25, but no room
after it. Its traffic is that of `stress_set`, so it has replies from the roster's units.
`garbled` is a facepiece, a narrow microphone and a vocoder that training lacks, which together lose much of the speech.
Its traffic is drawn afresh from the training scripts.
"""

import json
import random
import shutil
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import soundfile
from numpy.random import Generator
from scipy import signal

from benchmarks.stress_set import ROSTER_FILE, Speaker, script, some_kinds
from parvoice._audio.transmission import RATE
from training import corpus
from training.channel import Channel, load_noise, transmit
from training.corpus import Audio
from training.noises import Wave
from training.synthesise import lines

HUMAN_SHARE = 0.4  # of the time
ECHO_S = 0.45  # for the room's echo to fall by 60 dB
HUM_DB = -22  # against the speech
Label = dict[str, Any]


def _room() -> Wave:
    """Always the same one. Its echo is as loud as the direct sound."""
    t = np.arange(int(ECHO_S * RATE)) / RATE
    echo = np.random.default_rng(1).standard_normal(len(t)) * 10 ** (-3 * t / ECHO_S)
    return signal.unit_impulse(len(t)) + echo / np.linalg.norm(echo)


def station(speech: Audio, recordings: Sequence[Wave], rng: Generator) -> Audio:
    received = transmit(speech, Channel(22, "p25"), recordings, rng)
    loudspeaker = np.tanh(received / received.std())  # it is turned up too far
    heard = signal.fftconvolve(loudspeaker, _room())[: len(speech)]
    hum = signal.square(2 * np.pi * 60 * np.arange(len(heard)) / RATE + rng.uniform(0, 7))
    heard += hum * heard.std() * 10 ** (HUM_DB / 20)
    return (0.7 * heard / np.abs(heard).max()).astype(np.float32)


def garbled(speech: Audio, recordings: Sequence[Wave], rng: Generator) -> Audio:
    return transmit(speech, Channel(18, "codec2-1300", facepiece=True, low_hz=550, high_hz=2300), recordings, rng)


def _roll_calls(rng: random.Random) -> Iterator[Label]:
    rules = corpus.script_rules(Path(__file__).with_name("scripts.yaml"))
    while True:
        yield script(rng, rules, *some_kinds(1, rng))


def _training_scripts(rng: random.Random) -> Iterator[Label]:
    return ({"text": text} for text in lines(rng, "fireground"))


DEPARTMENTS = {"station": (station, _roll_calls), "garbled": (garbled, _training_scripts)}


def _people(data: Path, rng: random.Random) -> Iterator[tuple[Label, Audio]]:
    entries = list(corpus.entries(data / "held-out-read"))
    for entry in rng.sample(entries, len(entries)):
        yield {"text": entry["text"]}, corpus.read(data / "held-out-read" / entry["clip"])


def _traffic(data: Path, labels: Iterator[Label], rng: random.Random) -> Iterator[tuple[Label, Audio]]:
    speaker, spoken = Speaker(data), set()
    for label in labels:
        if label["text"] not in spoken:
            spoken.add(label["text"])
            yield label, speaker.say(label["text"], rng)[1]


def main(data: Path, out: Path, minutes: float, department: str = "station") -> None:
    rng, channel_rng, recordings = random.Random(0), np.random.default_rng(0), load_noise([data / "noise"])
    radio, scripts = DEPARTMENTS[department]
    people, traffic = _people(data, rng), _traffic(data, scripts(rng), rng)
    out.mkdir(parents=True, exist_ok=True)
    shutil.copy(ROSTER_FILE, out)
    count, all_s, human_s = 0, 0.0, 0.0
    with (out / "labels.jsonl").open("w", buffering=1) as labels:
        while all_s < minutes * 60:
            is_human = human_s < HUMAN_SHARE * all_s
            label, speech = next(people if is_human else traffic)
            heard = radio(np.pad(speech, 1600), recordings, channel_rng)
            soundfile.write(out / f"{count:04}.flac", heard.clip(-1, 1), RATE)
            print(json.dumps({"clip": f"{count:04}.flac", **label}), file=labels)
            count, all_s = count + 1, all_s + len(heard) / RATE
            if is_human:
                human_s += len(heard) / RATE


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), float(sys.argv[3]), *sys.argv[4:5])
