"""Speak whole fires through a P25 channel, and follow them by ear: `python -m benchmarks.spoken_fires --help`.

OUT keeps each clip and its reading. Delete the `.json` files there to listen again.
"""

import argparse
import random
from functools import partial
from pathlib import Path

import numpy as np
import soundfile

from benchmarks.whole_fires import follow, is_sealed, report, with_radio_ids
from parvoice._audio.files import read_clip
from parvoice._audio.transmission import RATE, Transmission
from parvoice._incident.state.incident import Incident
from parvoice._incident.stored.events import Heard
from parvoice._recognition.ear import Ear, Engine
from training import voices
from training.channel import Channel, transmit
from training.spelling_out import spelt_out
from training.whole_fires import Fire, Row, read_fires

_CHANNEL = Channel(snr_db=24, codec="p25")
_VOICES = ("flite:rms", "piper:john", "piper:ljspeech", "flite:slt")  # each unit keeps one


def _clip(out: Path, fire: Fire, row: Row) -> Path:
    return out / f"{fire.name}-{row.at_s:05}.flac"


def speak(fire: Fire, data: Path, out: Path) -> None:
    speakers = list(dict.fromkeys(row.speaker for row in fire.rows))
    for row in fire.rows:
        if not (path := _clip(out, fire, row)).exists():
            rng, voice = random.Random(row.at_s), _VOICES[speakers.index(row.speaker) % len(_VOICES)]
            speech = np.pad(voices.say(voice, spelt_out(row.words, rng), rng, data), 1600)
            soundfile.write(path, transmit(speech, _CHANNEL, [], np.random.default_rng(row.at_s)).clip(-1, 1), RATE)


def listen(fire: Fire, engine: Engine, out: Path) -> None:
    unheard = [path for row in fire.rows if not (path := _clip(out, fire, row)).with_suffix(".json").exists()]
    if not unheard:
        return
    with Ear(engine, fire.roster) as ear:
        for path in unheard:
            transmission = Transmission(read_clip(path), 0)
            heard = Heard(reading=ear.read_anyhow(transmission, path), seconds=transmission.seconds)
            path.with_suffix(".json").write_text(heard.model_dump_json(), "utf-8")


def _by_ear(out: Path, fire: Fire) -> Incident:
    return follow(fire, lambda row: Heard.model_validate_json(_clip(out, fire, row).with_suffix(".json").read_bytes()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that training/fetch.sh fills")
    parser.add_argument("out", type=Path)
    parser.add_argument("folders", type=Path, nargs="+", help="every fire under them is spoken")
    parser.add_argument("--engine")
    parser.add_argument("--only-speak", action="store_true")
    arguments = parser.parse_args()
    arguments.out.mkdir(parents=True, exist_ok=True)
    fires = [fire for folder in arguments.folders for fire in read_fires(folder)]
    for fire in fires:
        speak(fire, arguments.data, arguments.out)
    if arguments.only_speak:
        return
    for fire in fires:
        listen(fire, Engine(arguments.engine), arguments.out)
    for heard in (fires, list(map(with_radio_ids, fires))):
        report(heard, partial(_by_ear, arguments.out), quiet=any(map(is_sealed, arguments.folders)))


if __name__ == "__main__":
    main()
