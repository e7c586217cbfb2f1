"""Record the demo, or the tests' clips: `python -m training.demo DATA demo|clips`. Training never heard the voices."""

import sys
from pathlib import Path

import numpy as np
import soundfile

from parvoice._grammar.text.naming import spoken_name
from parvoice._grammar.text.words import spoken_words
from parvoice._inputs.transcript import read_transcript
from training.channel import Channel, transmit
from training.corpus import Audio
from training.kokoro import Kokoro

ROOT = Path(__file__).parent.parent
VOICES = {
    "engine five": "am_liam",
    "e five": "am_liam",
    "engine twelve": "af_kore",
    "ladder three": "bm_fable",
    "rescue two": "af_jessica",
}
COMMAND = "am_onyx"


def voice_named_in(text: str) -> str:
    words = " ".join(spoken_words(text))
    from_command = any(mark in words for mark in ("command to", "from command", "command copies"))
    return next((voice for unit, voice in VOICES.items() if unit in words and not from_command), COMMAND)


def record(kokoro: Kokoro, text: str, voice: str, rng: np.random.Generator) -> Audio:
    (speech,) = kokoro.say([text.replace("PAR", "par").replace("E-5", "E five")], kokoro.voices[voice], 1.1)
    loud = np.flatnonzero(np.abs(speech) > 0.01)
    heard = transmit(np.pad(speech[loud[0] : loud[-1]], 2400), Channel(24), [], rng)
    return heard * np.float32(0.6 / np.abs(heard).max())


def record_demo(kokoro: Kokoro, rng: np.random.Generator) -> None:
    lines, _ = read_transcript(ROOT / "fixtures/demo.txt")
    tape = np.zeros(int(lines[-1].at_s + 8) * 16000, np.float32)
    for line in lines:
        audio = record(kokoro, line.text, voice_named_in(spoken_name(line.speaker)), rng)
        start = int(line.at_s + 1) * 16000
        tape[start : start + len(audio)] = audio
    with soundfile.SoundFile(ROOT / "fixtures/demo.ogg", "w", 16000, 1, "OPUS", compression_level=0.95) as out:
        for second in tape.reshape(-1, 16000):
            out.write(second)


def record_clips(kokoro: Kokoro, rng: np.random.Generator) -> None:
    for row in (ROOT / "tests/clips/clips.txt").read_text().splitlines()[1:]:
        name, text = row.split(": ", 1)
        soundfile.write(ROOT / f"tests/clips/{name}.flac", record(kokoro, text, voice_named_in(text), rng), 16000)


if __name__ == "__main__":
    {"demo": record_demo, "clips": record_clips}[sys.argv[2]](Kokoro(Path(sys.argv[1])), np.random.default_rng(1))
