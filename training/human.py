"""Take in one corpus of human speech: `python -m training.human DATA CORPUS [FOLDER]`.

CORPUS is a name in `publishers.CORPORA`, or `queen`, which has no transcripts and is model-labelled by stock Moonshine.
"""

import sys
import zlib
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import torch

from parvoice._audio.transmission import RATE
from parvoice._grammar.text.words import spoken_words
from parvoice._recognition.decoding.network import SHIPPED, Network
from training import corpus, publishers, stock, tokens
from training.corpus import Audio

HELD_OUT_ONE_IN = 12  # speakers, who are never trained on
LONGEST_S = 10.0
PAUSE_S = 0.3  # between two words' letters; a shorter gap may be no real pause
LEAST_CONFIDENCE = -0.35  # stock Moonshine's mean log probability for a piece


def is_held_out(speaker: str) -> bool:
    return zlib.crc32(speaker.encode()) % HELD_OUT_ONE_IN == 0


def _quietest(audio: Audio, start_s: float, end_s: float) -> int:
    start, window = int(start_s * RATE), RATE // 10
    energy = np.cumsum(audio[start : int(end_s * RATE)] ** 2)
    return start + window // 2 + int(np.argmin(energy[window:] - energy[:-window]))


def cut_at_pauses(network: Network, words: list[str], audio: Audio) -> Iterator[tuple[list[str], Audio]]:
    """Pieces about as long as transmissions. The shipped letter head says where each word is."""
    if len(audio) <= LONGEST_S * RATE:
        yield words, audio
        return
    spans = network.encode(audio)[0].align(words)
    first_word, first_sample = 0, 0
    for n in range(1, len(words)):
        start_s, end_s = spans[n - 1].end_s, spans[n].start_s
        long_enough = start_s - first_sample / RATE > 2.5 and len(audio) / RATE - end_s > 1.5
        if long_enough and end_s - start_s > PAUSE_S:
            cut = _quietest(audio, start_s, end_s)
            is_silent = audio[cut - 800 : cut + 800].std() < 0.12 * audio.std()
            if is_silent:
                yield words[first_word:n], audio[first_sample:cut]
                first_word, first_sample = n, cut
    yield words[first_word:], audio[first_sample:]


def add_transcribed(data: Path, name: str, folder: Path) -> None:
    reader, source = publishers.CORPORA[name]
    network = Network(SHIPPED)
    for number, utterance in enumerate(reader(folder)):
        if not utterance.path.exists():
            continue
        target = data / (f"held-out-{source}" if is_held_out(utterance.speaker) else source)
        pieces = cut_at_pauses(network, spoken_words(utterance.text), corpus.read(utterance.path))
        for part, (words, audio) in enumerate(pieces):
            clip = f"{name}-{utterance.speaker}-{number}-{part}"
            corpus.add(target, clip, audio, text=" ".join(words), voice=f"{name}-{utterance.speaker}")


def add_queen(data: Path) -> None:
    torch.set_num_threads(1)
    model, pieces = stock.load(data / "moonshine"), tokens.all_pieces(data / "moonshine")
    clips = [clip for clip in publishers.queen_dialogue(data / publishers.QUEEN) if 0.9 < len(clip[1]) / RATE < 8]
    clips.sort(key=lambda clip: len(clip[1]))
    for at in range(0, len(clips), 48):
        batch = clips[at : at + 48]
        labels = stock.greedy(model, pieces, [audio for _, audio in batch])
        for (name, audio), (text, confidence) in zip(batch, labels, strict=True):
            if text and confidence > LEAST_CONFIDENCE:
                corpus.add(data / "dialogue", name, audio, text=text, voice="queen")


if __name__ == "__main__":
    if sys.argv[2] == "queen":
        add_queen(Path(sys.argv[1]))
    else:
        add_transcribed(Path(sys.argv[1]), sys.argv[2], Path(sys.argv[3]))
