"""Make synthetic training speech.

python -m training.synthesise DATA (kokoro|quick) (fireground|wide) MINUTES SEED
"""

import random
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from parvoice._grammar.matching import templates
from training import corpus, voices
from training.corpus import Audio
from training.spelling_out import spelt_out

# Shares of templated fireground traffic, near misses, free-form fireground lines, the learned reader's sentences, the
# PARs and the other talk of whole fires, and other trades' radio talk.
MIXES = {
    "fireground": {
        "fireground": 0.27,
        "contrasts": 0.12,
        "free_form": 0.14,
        "reader": 0.14,
        "pars": 0.23,
        "fires": 0.1,
    },
    "wide": {"radio": 0.6, "reader": 0.15, "fires": 0.25},
}
_PAR_FACT = re.compile(r"\b(par|call|short|missing|mayday|trouble|in|out) ")
_MOST_WORDS = 30
HERE = Path(__file__).parent
_RULE_FOR_SLOT = {"unit2": "unit", "n": "count"}  # the reader's other slots are named as the rules here are


def _written_lines(pattern: str) -> list[templates.Template]:
    paths = sorted((HERE / "lines").glob(pattern))
    return [templates.parse(line) for path in paths for line in path.read_text().splitlines() if line.strip()]


def _as_sentence(text: str) -> str:
    return text if text.endswith((".", "?", "!")) else f"{text}."


def _reader_lines() -> list[templates.Template]:
    paths = sorted((HERE / "reader" / "sentences").glob("*.tsv"))
    texts = [line.partition("\t")[2] for path in paths for line in path.read_text().splitlines()]
    # A voice may say digits and abbreviations otherwise than their label would spell them.
    plain = [text for text in texts if re.fullmatch(r"([A-Za-z ,.?!'{}]|(?<=unit)2)+", text)]
    sayable = [text for text in plain if not re.search(r"[A-Z]{2}", text.replace("PAR", ""))]
    ruled = [re.sub(r"\{(\w+)\}", lambda slot: f"<{_RULE_FOR_SLOT.get(slot[1], slot[1])}>", text) for text in sayable]
    return [templates.parse(_as_sentence(text.replace("PAR", "par"))) for text in ruled]


def _fire_lines(rng: random.Random, of_pars: bool) -> list[templates.Template]:
    rows = [
        line.split("\t")
        for path in sorted(HERE.glob("fires/*/*/fire.tsv"))
        for line in path.read_text().splitlines()[1:]
    ]
    texts = [words for _, _, words, facts in rows if bool(_PAR_FACT.search(facts)) == of_pars]
    return [(spelt_out(text, rng),) for text in texts if len(text.split()) <= _MOST_WORDS and re.search(r"\w", text)]


def _endlessly_shuffled(options: list[templates.Template], rng: random.Random) -> Iterator[templates.Template]:
    """Every line is spoken once before any is spoken twice."""
    while True:
        yield from rng.sample(options, len(options))


def lines(rng: random.Random, mix: str) -> Iterator[str]:
    rules = corpus.script_rules(HERE / "scripts.yaml")
    kinds = {
        "fireground": rules["fireground"],
        "contrasts": rules["contrasts"],
        "free_form": _written_lines("fireground*.txt"),
        "reader": _reader_lines(),
        "pars": _fire_lines(rng, of_pars=True),
        "fires": _fire_lines(rng, of_pars=False),
        "radio": _written_lines("radio*.txt"),
    }
    streams = {kind: _endlessly_shuffled(options, rng) for kind, options in kinds.items()}
    shares = MIXES[mix]
    while True:
        (kind,) = rng.choices(list(shares), list(shares.values()))
        yield corpus.sentence(templates.sample(next(streams[kind]), rules, rng))


def _voice_weight(name: str) -> float:
    """Most firefighters are men whose first language is English. A name begins with its language, and then its sex."""
    is_english, is_man = name[0] in "ab", name[1] == "m"
    return (3 if is_english else 0.6) * (3 if is_man else 1)


def kokoro_takes(data: Path, rng: random.Random, mix: str) -> Iterator[tuple[str, list[tuple[str, Audio]]]]:
    from training.kokoro import HELD_OUT, Kokoro

    kokoro, texts = Kokoro(data), lines(rng, mix)
    names = [name for name in kokoro.voices if name not in HELD_OUT]
    weights = list(map(_voice_weight, names))
    while True:
        first, second = rng.choices(names, weights, k=2)
        share = rng.choice([0, rng.uniform(-0.3, 0.5), rng.uniform(0.2, 0.5)])
        voice = (kokoro.voices[first] * (1 - share) + kokoro.voices[second] * share).astype(np.float32)
        clauses = re.split(r"(?<=[,.?!]) ", " ".join(next(texts) for _ in range(rng.choice([1, 1, 2]))))
        accent = "en-gb" if first[0] == "b" and rng.random() < 0.5 else "en-us"
        take: list[tuple[str, Audio]] = []
        for text, audio in zip(clauses, kokoro.say(clauses, voice, rng.uniform(1.0, 1.45), accent), strict=True):
            if take and np.std(take[-1][1][-240:]) > 0.05 * np.std(take[-1][1]):  # no pause to cut at
                earlier = take.pop()
                text, audio = f"{earlier[0]} {text}", np.concatenate([earlier[1], audio])
            take.append((text, audio))
        yield first, take


def quick_takes(data: Path, rng: random.Random, mix: str) -> Iterator[tuple[str, list[tuple[str, Audio]]]]:
    for text in lines(rng, mix):
        voice = rng.choice(voices.TRAINING)
        yield voice, [(text, voices.say(voice, text, rng, data))]


def main(data: Path, engine: str, mix: str, minutes: float, seed: int) -> None:
    takes, samples = {"kokoro": kokoro_takes, "quick": quick_takes}[engine](data, random.Random(seed), mix), 0
    for number, (voice, take) in enumerate(takes):
        for part, (text, audio) in enumerate(take):
            name = f"{seed}-{number}"
            corpus.add(data / f"{engine}-{mix}", f"{name}-{part}", audio, text=text, voice=voice, take=name)
            samples += len(audio)
        if samples > minutes * 60 * 16000:
            return


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2], sys.argv[3], float(sys.argv[4]), int(sys.argv[5]))
