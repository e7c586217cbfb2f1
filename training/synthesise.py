"""Make synthetic training speech: `python -m training.synthesise DATA (kokoro|quick) MINUTES SEED`."""

import random
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from parvoice._grammar import templates
from training import corpus, voices
from training.corpus import Audio


def lines(rng: random.Random, general_share: float) -> Iterator[str]:
    """Fireground traffic mixed with everyday sentences."""
    rules = corpus.script_rules(Path(__file__).with_name("scripts.yaml"))
    prose = " ".join(
        Path("/usr/share/games/fortunes", name).read_text(errors="replace")
        for name in (
            "fortunes",
            "people",
            "work",
            "wisdom",
            "science",
            "food",
            "sports",
            "law",
            "medicine",
            "platitudes",
        )
    )
    general = sorted(set(re.findall(r"(?<=[.%?!] )[A-Z][a-z ,']{15,70}[.?!]", " ".join(prose.split()))))
    while True:
        if rng.random() < general_share:
            yield rng.choice(general)
        else:
            yield corpus.sentence(templates.sample(rng.choice(rules["fireground"]), rules, rng))


def kokoro_takes(data: Path, rng: random.Random) -> Iterator[tuple[str, list[tuple[str, Audio]]]]:
    from training.kokoro import HELD_OUT, Kokoro

    kokoro, texts = Kokoro(data), lines(rng, 0.1)
    names = [name for name in kokoro.voices if name not in HELD_OUT]
    weights = [(3 if name[0] in "ab" else 0.6) * (3 if name[1] == "m" else 1) for name in names]
    while True:
        first, second = rng.choices(names, weights, k=2)
        share = rng.choice([0, rng.uniform(-0.3, 0.5), rng.uniform(0.2, 0.5)])
        voice = (kokoro.voices[first] * (1 - share) + kokoro.voices[second] * share).astype(np.float32)
        clauses = re.split(r"(?<=[,.?!]) ", " ".join(next(texts) for _ in range(rng.choice([1, 2, 2, 3]))))
        accent = "en-gb" if first[0] == "b" and rng.random() < 0.5 else "en-us"
        take: list[tuple[str, Audio]] = []
        for text, audio in zip(clauses, kokoro.say(clauses, voice, rng.uniform(0.95, 1.35), accent), strict=True):
            if take and np.std(take[-1][1][-240:]) > 0.05 * np.std(take[-1][1]):  # no pause to cut at
                earlier = take.pop()
                text, audio = f"{earlier[0]} {text}", np.concatenate([earlier[1], audio])
            take.append((text, audio))
        yield first, take


def quick_takes(data: Path, rng: random.Random) -> Iterator[tuple[str, list[tuple[str, Audio]]]]:
    for text in lines(rng, 0.3):
        voice = rng.choice(voices.TRAINING)
        yield voice, [(text, voices.say(voice, text, rng, data))]


def main(data: Path, engine: str, minutes: float, seed: int) -> None:
    samples = 0
    for number, (voice, take) in enumerate(
        {"kokoro": kokoro_takes, "quick": quick_takes}[engine](data, random.Random(seed))
    ):
        for part, (text, audio) in enumerate(take):
            corpus.add(data / engine, f"{seed}-{number}-{part}", audio, text=text, voice=voice, take=f"{seed}-{number}")
            samples += len(audio)
        if samples > minutes * 60 * 16000:
            return


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2], float(sys.argv[3]), int(sys.argv[4]))
