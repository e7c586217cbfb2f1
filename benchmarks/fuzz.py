"""Coverage-guided fuzzing of one parser with atheris: `python -m benchmarks.fuzz TARGET SECONDS`."""

import json
import sys
import tempfile
import warnings
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import atheris
import numpy as np

with atheris.instrument_imports(include=["parvoice"]):
    from parvoice import Grammar, ParvoiceError, _shipped, load_roster
    from parvoice._audio import mdc
    from parvoice._conversation.second_thoughts import Earlier, with_second_thoughts
    from parvoice._grammar.lexicon import lexicon_of
    from parvoice._inputs.policies import load_policy
    from parvoice._inputs.transcript import read_transcript
    from parvoice._radio import simplestream

GRAMMAR = Grammar(load_roster(_shipped.FIXTURES / "roster.csv"))
WORDS = [*sorted(lexicon_of(GRAMMAR).words), "engine 5", ",", "dawson"]
_ABOUT = json.dumps(
    {"event": "audio", "src": 1, "talkgroup": 2, "audio_sample_rate": 8000, "patched_talkgroups": [3]}
).encode()


def grammar(data: bytes) -> None:
    """The bytes are read as text, and also choose words of the grammar's own."""
    first = GRAMMAR.read(data.decode(errors="replace"))
    choices = np.frombuffer(data[: min(60, len(data) // 2 * 2)], np.uint16)
    second = GRAMMAR.read(" ".join(WORDS[n % len(WORDS)] for n in choices))
    with_second_thoughts(second, [Earlier(first, 5)])


def datagram(data: bytes) -> None:
    with suppress(ValueError):
        simplestream.parse(data)


def burst(data: bytes) -> None:
    """The bytes choose the tones after a true sync word, and are also raw samples."""
    tones = np.concatenate([mdc.SYNC[1:] ^ mdc.SYNC[:-1], np.unpackbits(np.frombuffer(data[:40], np.uint8))])
    hertz = (1200 + 600.0 * tones)[np.arange(len(tones) * 40 // 3) * 3 // 40]
    samples = np.frombuffer(data[: len(data) // 4 * 4], np.float32)
    mdc.bursts(np.concatenate([np.sin(2 * np.pi * np.cumsum(hertz) / 16000).astype(np.float32), samples]))


def main(target: str, seconds: int, folder: Path) -> None:
    def through_a_file(read: Callable[[Path], object]) -> Callable[[bytes], None]:
        def run(data: bytes) -> None:
            (folder / "input").write_bytes(data)
            with suppress(ParvoiceError):
                read(folder / "input")

        return run

    script = (_shipped.FIXTURES / "demo.txt").read_bytes()
    forms = [
        b'{"time": "2026-03-08T01:59:30-06:00", "text": "a"}',
        b"1\n00:00:05,000 --> 00:00:07,000\n<v A>a\n",
        b"date,time,text\n3/1/26,1:00 PM,a\n",
    ]
    targets = {
        "grammar": (grammar, [line[9:] for line in script.splitlines()]),
        "roster": (through_a_file(load_roster), [(_shipped.FIXTURES / "roster.csv").read_bytes()]),
        "transcript": (through_a_file(read_transcript), [script[:300], *forms]),
        "policy": (through_a_file(load_policy), [(_shipped.POLICIES / "two-tag.yaml").read_bytes()]),
        "additions": (
            through_a_file(lambda path: Grammar((), [path]).read("engine 5 par 4 a b")),
            [
                b"spellings: {a: b}\nwords:\n  x: a|[b]\nlists: {side: {a: c}}\n"
                b"rules:\n  par_count:\n    say: <x> {count}\n"
            ],
        ),
        "simplestream": (datagram, [len(_ABOUT).to_bytes(4, "little") + _ABOUT + bytes(8)]),
        "mdc": (burst, [bytes(40)]),
    }
    run, seeds = targets[target]
    (corpus := folder / "corpus").mkdir()
    for n, seed in enumerate(seeds):
        (corpus / str(n)).write_bytes(seed)
    warnings.simplefilter("ignore")
    atheris.Setup(
        [sys.argv[0], str(corpus), f"-max_total_time={seconds}", "-max_len=600", "-timeout=10", "-seed=1"], run
    )
    atheris.Fuzz()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], int(sys.argv[2]), Path(scratch))
