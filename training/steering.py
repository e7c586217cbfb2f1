"""The figures to steer training by: its losses on human speakers that it never trains on."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch

from parvoice._adapt.losses import decoder_loss, letter_loss
from parvoice._adapt.moonshine import TorchMoonshine
from parvoice._audio.transmission import RATE
from parvoice._recognition.decoding.pieces import Pieces
from training import corpus, noises
from training.batches import Example, load_clauses
from training.channel import Channel, transmit

SOURCES = ("read", "accents", "numbers")
CLIPS, SECONDS = 24, 5


def held_out_batches(data: Path, recordings: Sequence[noises.Wave]) -> dict[str, list[Example]]:
    """The same clips and channels every time."""
    rng, batches = np.random.default_rng(0), {}
    for name in SOURCES:
        clauses = [clause for clause in load_clauses(data / f"held-out-{name}") if clause.samples < SECONDS * RATE]
        batch = []
        for clause in clauses[:: max(1, len(clauses) // CLIPS)][:CLIPS]:
            clean = np.pad(corpus.read(clause.path), (0, SECONDS * RATE - clause.samples))
            radio = transmit(clean, Channel.draw(rng), recordings, rng)
            batch.append(Example(clause.words, clean, radio * np.float32(0.1 / radio.std())))
        if batch:
            batches[name] = batch
    return batches


@torch.no_grad()
def losses(model: TorchMoonshine, pieces: Pieces, batches: dict[str, list[Example]]) -> dict[str, tuple[float, float]]:
    """The decoder's loss and the letter head's, for each source."""
    result = {}
    for name, batch in batches.items():
        texts = [example.words for example in batch]
        with torch.autocast("cpu", torch.bfloat16):
            late, early = model.encoder(torch.tensor(np.stack([example.radio for example in batch])))
            words = decoder_loss(model, pieces, late, texts, misled_share=0)
            letters = letter_loss(model.letters(late, early), texts)
        result[name] = round(words.item(), 3), round(letters.item(), 3)
    return result
