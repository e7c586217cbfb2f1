"""Train the large ear's adapters. It goes on from `DATA/whisper.pt`, or else from the adapters that are shipped.

Three losses: the decoder's cross-entropy, the letter head's CTC, and whether a comma comes before each word.
"""

import argparse
import time
from collections import defaultdict
from pathlib import Path

import numpy as np
import torch
from safetensors.torch import load_file
from torch import Tensor
from torch.nn import functional
from torch.nn.utils.rnn import pad_sequence

from parvoice._adapt.losses import letter_loss
from parvoice._recognition.decoding.network import prepared
from parvoice._recognition.decoding.pieces import END, START, Pieces
from parvoice._recognition.engines.whisper.spectrogram import log_mel
from parvoice._recognition.engines.whisper.vocabulary import read_vocabulary
from training import steering
from training.batches import LARGE_EAR, Batches, Example
from training.channel import load_noise
from training.whisper.model import Whisper, is_head, save_adapters

ADAPTER_RATE, HEAD_RATE = 6e-4, 2e-3
# Trained mostly on synthetic speech, weights forget real speech. The decay pulls them back towards the stock model.
ADAPTER_DECAY = 1.0
LETTERS_TO_ENCODER = 0.3  # the share of the letter head's gradient that reaches the encoder
HEAD_START_STEPS = 100  # before this the letter head is too ignorant to teach the encoder anything
MISLED = 0.05  # the decoder is shown a wrong earlier piece this often, so that it must listen
WARM_UP_STEPS = 40
AVERAGE_DECAY = 0.99  # the adapters that are written are a running average
LEAST_PACE = 0.03  # the share of the rates that is left at the end
REPORT_EVERY, SAVE_EVERY = 50, 200  # steps
CHECKPOINT, ADAPTERS = "whisper.pt", "adapters.safetensors"
_UNMARKED = -1.0


def _commas(example: Example, pieces: Pieces) -> Tensor:
    """For each piece from the start to the end: 1 if a comma comes before it, 0 if none does, or `_UNMARKED`."""
    marks = [_UNMARKED]
    for n, word in enumerate(example.words):
        comma = example.commas[n] if example.commas and n else None
        marks += [_UNMARKED if comma is None else float(comma), *[_UNMARKED] * (len(pieces.of_word(word)) - 1)]
    return torch.tensor([*marks, _UNMARKED])


def _padded(rows: list[Tensor], value: float) -> Tensor:
    table = pad_sequence(rows, batch_first=True, padding_value=value)
    return functional.pad(table, (0, -(table.shape[1] - 2) % 4), value=value)  # few shapes, so few kernels to compile


def _decoder_losses(model: Whisper, pieces: Pieces, batch: list[Example], heard: Tensor) -> dict[str, Tensor]:
    spelt = _padded([torch.tensor([START, *pieces.of_words(example.words), END]) for example in batch], 0)
    shown, wanted = spelt[:, :-1], spelt[:, 1:]
    misled = (torch.rand(shown.shape) < MISLED * model.training) & (shown > END)
    states = model.decode(torch.where(misled, torch.randint(END + 1, len(pieces.text), shown.shape), shown), heard)
    losses = {"words": functional.cross_entropy(model.logits(states[wanted > 0]), wanted[wanted > 0])}
    commas = _padded([_commas(example, pieces) for example in batch], _UNMARKED)[:, :-1]
    if (marked := (commas != _UNMARKED) & ~misled).any():
        guesses = model.comma_head(states[marked].float())[:, 0]
        losses["commas"] = 0.3 * functional.binary_cross_entropy_with_logits(guesses, commas[marked])
    return losses


def _losses(model: Whisper, pieces: Pieces, batch: list[Example], letters_to_encoder: float) -> dict[str, Tensor]:
    heard = model.encode(torch.tensor(np.stack([log_mel(prepared(example.radio)) for example in batch])))
    for_letters = heard.detach().float().lerp(heard.float(), letters_to_encoder)
    losses = {"letters": letter_loss(model.letters(for_letters), [example.words for example in batch])}
    if teaching := [n for n, example in enumerate(batch) if example.teaches_decoder]:
        losses |= _decoder_losses(model, pieces, [batch[n] for n in teaching], heard[teaching])
    return losses


class Run:
    def __init__(self, model: Whisper, pieces: Pieces) -> None:
        self.model, self.pieces = model, pieces
        weights = dict(model.named_parameters())
        groups = [
            {
                "params": [weight for name, weight in weights.items() if not is_head(name)],
                "weight_decay": ADAPTER_DECAY,
            },
            {"params": [weight for name, weight in weights.items() if is_head(name)], "weight_decay": 0.01},
        ]
        self.optimiser = torch.optim.AdamW(groups, betas=(0.9, 0.98), fused=True)
        self.average = {name: weight.detach().clone() for name, weight in weights.items()}
        self.steps, self.cpu_s = 0, 0.0  # the time is that before this process
        self.drawn_s: dict[str, float] = {}  # of each source

    def load(self, path: Path) -> None:
        saved = torch.load(path)
        self.model.load_state_dict(saved["model"])
        self.optimiser.load_state_dict(saved["optimiser"])
        self.average, self.steps, self.cpu_s, self.drawn_s = saved["progress"]

    def save(self, data: Path) -> None:
        progress = self.average, self.steps, self.cpu_s + time.process_time(), dict(self.drawn_s)
        saved = {"model": self.model.state_dict(), "optimiser": self.optimiser.state_dict(), "progress": progress}
        torch.save(saved, data / f"{CHECKPOINT}.tmp")
        (data / f"{CHECKPOINT}.tmp").replace(data / CHECKPOINT)
        save_adapters(self.average, data / ADAPTERS)

    def step(self, batch: list[Example], cooling: float) -> dict[str, Tensor]:
        self.steps += 1
        for group, rate in zip(self.optimiser.param_groups, (ADAPTER_RATE, HEAD_RATE), strict=True):
            group["lr"] = rate * min(self.steps / WARM_UP_STEPS, 1, cooling)
        losses = _losses(self.model, self.pieces, batch, LETTERS_TO_ENCODER * (self.steps > HEAD_START_STEPS))
        torch.stack(list(losses.values())).sum().backward()
        for group in self.optimiser.param_groups:
            torch.nn.utils.clip_grad_norm_(group["params"], 1.0, foreach=True)
        self.optimiser.step()
        self.optimiser.zero_grad()
        for name, weight in self.model.named_parameters():
            self.average[name].lerp_(weight.detach(), 1 - AVERAGE_DECAY)
        return losses

    @torch.no_grad()
    def held_out_losses(self, batches: dict[str, list[Example]]) -> dict[str, list[float]]:
        self.model.eval()
        losses = {source: _losses(self.model, self.pieces, batch, 0) for source, batch in batches.items()}
        self.model.train()
        return {source: [round(own[name].item(), 3) for name in ("words", "letters")] for source, own in losses.items()}


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("minutes", type=float, help="how long this run takes")
    parser.add_argument("--cool", type=float, default=0.4, help="the last share of the run, over which the rate falls")
    parser.add_argument("--start", type=Path, help="adapters to go on from, if there is no checkpoint")
    options = parser.parse_args()
    if not (options.data / "whisper-small").is_dir():
        parser.error(f"{options.data} has no whisper-small; run training/fetch.sh")
    return options


def main(options: argparse.Namespace) -> None:
    data = options.data
    vocabulary = read_vocabulary(data / "whisper-small/tokenizer.json")
    model = Whisper(data / "whisper-small/model.safetensors", vocabulary)
    if options.start:
        model.load_state_dict(load_file(options.start))
    run = Run(model, Pieces(vocabulary.pieces))
    if (data / CHECKPOINT).exists():
        run.load(data / CHECKPOINT)
    recordings = load_noise([data / "noise"])
    batches = Batches(data, recordings, run.steps, run.drawn_s, LARGE_EAR)
    held_out = steering.held_out_batches(data, recordings)
    recent: dict[str, list[float]] = defaultdict(list)
    started, done = time.monotonic(), 0.0
    while done < 1:
        for name, loss in run.step(batches.draw(), (1 - done) / max(options.cool, 1e-9) + LEAST_PACE).items():
            recent[name].append(loss.item())
        done = (time.monotonic() - started) / (options.minutes * 60)
        if run.steps % REPORT_EVERY == 0:
            batches.refresh()
            means = {name: round(float(np.mean(values)), 3) for name, values in sorted(recent.items())}
            print(f"step {run.steps}, {done * options.minutes:.1f} min: {means}", flush=True)
            recent.clear()
        if run.steps % SAVE_EVERY == 0 or done >= 1:
            run.save(data)
            print("held-out speakers:", run.held_out_losses(held_out), flush=True)
    hours = {name: round(seconds / 3600, 1) for name, seconds in run.drawn_s.items()}
    print(f"{run.steps} steps, {(run.cpu_s + time.process_time()) / 60:.0f} CPU minutes; hours drawn: {hours}")


if __name__ == "__main__":
    main(_arguments())
