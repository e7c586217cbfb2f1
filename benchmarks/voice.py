"""Whether parvoice's voice survives a P25 vocoder: `python -m benchmarks.voice MODEL [PIPER_FOLDER]`.

The listener is a published Whisper, which is told the call signs, as a crew knows them. MODEL is its folder, as from
`ct2-transformers-converter --model openai/whisper-base --output_dir MODEL --copy_files tokenizer.json`. A sentence is
right if it gives the unit's type and number, and any count, exactly. The vocoder is the full-rate one of P25 phase 1.
"""

import re
import sys
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soxr

from parvoice._audio.transmission import RATE, Audio
from parvoice._grammar.text.words import spoken_words
from parvoice._radio.piper_voice import Piper
from parvoice._radio.voice import render
from parvoice._views.wording import Wording
from training import codecs

UNITS = "Engine 5,Engine 12,Engine 51,Engine 30,Ladder 3,Ladder 14,Rescue 2,Squad 8,Medic 9,Battalion 6".split(",")
_KNOWN = f"Fire radio. Accountability, Command, {', '.join(UNITS)}."
_RADIO_RATE = 8000
_SOUND_ALIKE = {"latter": "ladder", "for": "four", "to": "two", "too": "two"}


@dataclass(frozen=True, slots=True)
class Sentence:
    text: str
    facts: tuple[str, ...]  # what a crew must catch


def sentences() -> list[Sentence]:
    wording, found = Wording(), []
    for n, unit in enumerate(UNITS):
        count, called = str(n % 5 + 2), UNITS[n - 1]
        keying = f"{wording.air('read_back_count', unit, count)} {wording.air('call_next', called)}"
        found.append(Sentence(keying, (f"{unit} with {count}", called)))
        found.append(Sentence(wording.air("escalate", unit), (unit,)))
    return found


def _words(text: str) -> str:
    """Spelling is not hearing, so words that sound the same count as one."""
    words = spoken_words(re.sub(r"[^\w\s]", " ", text))
    return f" {' '.join(_SOUND_ALIKE.get(word, word) for word in words)} "


def over_the_air(audio: Audio, vocoder: bool) -> Audio:
    narrow = soxr.resample(np.pad(audio, RATE // 3), RATE, _RADIO_RATE)
    if vocoder:
        narrow = codecs.through("p25", narrow, np.random.default_rng(0))
    return soxr.resample(narrow, _RADIO_RATE, RATE).astype(np.float32)


def whisper(folder: Path) -> Callable[[Audio], str]:
    from faster_whisper import WhisperModel

    model = WhisperModel(str(folder), compute_type="int8", cpu_threads=1, local_files_only=True)

    def hear(audio: Audio) -> str:
        found, _ = model.transcribe(
            audio, "en", initial_prompt=_KNOWN, beam_size=1, temperature=0, without_timestamps=True, max_new_tokens=40
        )
        return " ".join(segment.text for segment in found).strip()

    return hear


def main(folder: Path, piper_folder: Path | None) -> None:
    hear = whisper(folder)
    with closing(Piper(piper_folder or Path())) as piper:
        spoken = [(sentence, render(sentence.text, piper if piper_folder else None)) for sentence in sentences()]
    print(f"{len(spoken)} sentences, {sum(len(audio) for _, audio in spoken) / RATE:.0f} s")
    for vocoder in (True, False):
        right = as_another = 0
        for sentence, audio in spoken:
            heard = hear(over_the_air(audio, vocoder))
            if all(_words(fact) in _words(heard) for fact in sentence.facts):
                right += 1
                continue
            as_another += any(
                _words(unit) in _words(heard) for unit in UNITS if _words(unit) not in _words(sentence.text)
            )
            print(f"  {sentence.text} -> {heard}")
        how = "P25" if vocoder else "no vocoder"
        print(f"{how}: {right} right, and {as_another} taken for another unit", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]) if sys.argv[2:] else None)
