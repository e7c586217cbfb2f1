"""Adapt Moonshine to radio. It goes on from `DATA/checkpoint.pt`, or else from the shipped model.

Three losses: the decoder's cross-entropy and the letter head's CTC on the words, and distillation, which asks the
encoder to give on radio audio what the stock encoder gives on the clean audio. Stock Moonshine learnt from far more
speech than there is here, so distillation, and a weak pull towards its weights, keep what it knows.
"""

import argparse
import time
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import cast

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

from parvoice._adapt.export import export
from parvoice._adapt.losses import decoder_loss, letter_loss, optimiser_for
from parvoice._adapt.moonshine import Encoder, TorchMoonshine
from parvoice._adapt.restore import restore
from parvoice._recognition.decoding.network import SHIPPED
from parvoice._recognition.decoding.pieces import Pieces
from training import steering, stock, tokens
from training.batches import SOURCES, Batches, Example
from training.channel import load_noise

RATES = (2e-4, 8e-4, 1e-4)  # encoder, letter head, decoder
PULLS = {"encoder": 7e-4, "decoder": 1.6e-3}  # back towards the stock weights, at each step
# The model that is written moves this far back to them. It then hears real radio better, and replies no worse.
LAST_PULL = 0.2
WEIGHTS = {"words": 1.0, "letters": 1.0, "distil": 3.0}
DISTIL_EVERY = 4  # steps
WARM_UP_STEPS = 60
AVERAGE_DECAY = 0.996  # the model that is written is a running average of the weights
LEAST_PACE = 0.02  # the share of the rates that is left at the end
REPORT_EVERY, SAVE_EVERY = 50, 200  # steps
CHECKPOINT = "checkpoint.pt"
_PARTS = ("model", "average", "optimiser")


def _losses(model: TorchMoonshine, teacher: Encoder | None, pieces: Pieces, batch: list[Example]) -> dict[str, Tensor]:
    texts = [example.words for example in batch]
    teaching = [n for n, example in enumerate(batch) if example.teaches_decoder]
    with torch.autocast("cpu", torch.bfloat16):
        late, early = model.encoder(torch.tensor(np.stack([example.radio for example in batch])))
        result = {"letters": letter_loss(model.letters(late, early), texts)}
        if teaching:
            result["words"] = decoder_loss(model, pieces, late[teaching], [texts[n] for n in teaching])
        if teacher:
            with torch.no_grad():
                target = teacher(torch.tensor(np.stack([example.clean for example in batch])))[0]
            result["distil"] = functional.l1_loss(late, target) / target.abs().mean()
    return result


@torch.no_grad()
def _pull(model: TorchMoonshine, anchor: TorchMoonshine, shares: dict[str, float]) -> None:
    for (name, weight), start in zip(model.named_parameters(), anchor.parameters(), strict=True):
        share = shares.get(name.partition(".")[0])
        if share and weight.requires_grad and name != "decoder.piece_bias":
            weight.lerp_(start, share)


@dataclass
class Run:
    """All that a checkpoint holds."""

    model: TorchMoonshine
    average: AveragedModel
    optimiser: torch.optim.Optimizer
    step: int = 0
    cpu_s: float = 0  # before this process
    drawn_s: dict[str, float] = field(default_factory=dict)  # of each source

    @property
    def averaged(self) -> TorchMoonshine:
        return cast(TorchMoonshine, self.average.module)

    def load(self, path: Path) -> None:
        saved = torch.load(path)
        for name in _PARTS:
            getattr(self, name).load_state_dict(saved[name])
        self.step, self.cpu_s, self.drawn_s = saved["step"], saved["cpu_s"], saved["drawn_s"]

    def save(self, path: Path) -> None:
        parts = {name: getattr(self, name).state_dict() for name in _PARTS}
        progress = {"step": self.step, "cpu_s": self.cpu_s + time.process_time(), "drawn_s": dict(self.drawn_s)}
        torch.save(parts | progress, path.with_suffix(".tmp"))
        path.with_suffix(".tmp").replace(path)


def _begin(model: TorchMoonshine, anchor: TorchMoonshine, toward_stock: float) -> Run:
    """From a model that this command wrote. Its last pull is undone, or each new run would add one more."""
    optimiser = optimiser_for(model)
    _pull(model, anchor, dict.fromkeys(PULLS, -LAST_PULL / (1 - LAST_PULL)))
    _pull(model, anchor, dict.fromkeys(PULLS, toward_stock))
    return Run(model, AveragedModel(model, multi_avg_fn=get_ema_multi_avg_fn(AVERAGE_DECAY)), optimiser)


def _step(run: Run, anchor: TorchMoonshine, pieces: Pieces, batch: list[Example], cooling: float) -> dict[str, Tensor]:
    run.step += 1
    pace = min(run.step / WARM_UP_STEPS, 1, cooling)
    for group, rate in zip(run.optimiser.param_groups, RATES, strict=True):
        group["lr"] = rate * pace
    _pull(run.model, anchor, {name: share * pace for name, share in PULLS.items()})
    losses = _losses(run.model, anchor.encoder if run.step % DISTIL_EVERY == 0 else None, pieces, batch)
    torch.stack([WEIGHTS[name] * loss for name, loss in losses.items()]).sum().backward()
    torch.nn.utils.clip_grad_norm_(run.model.parameters(), 3.0, foreach=True)
    run.optimiser.step()
    run.optimiser.zero_grad()
    run.average.update_parameters(run.model)
    return losses


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("minutes", type=float, help="how long this run takes")
    parser.add_argument("--cool", type=float, default=0.4, help="the last share of the run, over which the rate falls")
    parser.add_argument("--start", type=Path, default=SHIPPED, help="a model that this command wrote, to go on from")
    parser.add_argument("--toward-stock", type=float, default=0, help="first move this far back to the stock weights")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    if options.minutes <= 0:
        parser.error("the minutes must be more than 0")
    if not (options.data / "moonshine").is_dir():
        parser.error(f"{options.data} has no stock model; run training/fetch.sh")
    if not any((options.data / name).is_dir() for name in SOURCES):
        parser.error(f"{options.data} has no speech; see training/README.md")
    if (options.data / CHECKPOINT).exists() and (options.start != SHIPPED or options.toward_stock):
        parser.error(f"--start and --toward-stock begin a new run; move {options.data / CHECKPOINT} away first")
    return options


def main(options: argparse.Namespace) -> None:
    data, checkpoint = options.data, options.data / CHECKPOINT
    model, pieces = restore(options.start)
    anchor = stock.load(data / "moonshine", tokens.lower_case_ids(tokens.all_pieces(data / "moonshine")))
    run = _begin(model, anchor, options.toward_stock)
    if checkpoint.exists():
        run.load(checkpoint)
    recordings = load_noise([data / "noise"])
    batches = Batches(data, recordings, options.seed + run.step, run.drawn_s)
    held_out = steering.held_out_batches(data, recordings)
    recent: dict[str, list[float]] = defaultdict(list)
    started, done = time.monotonic(), 0.0
    while done < 1:
        cooling = (1 - done) / max(options.cool, 1e-9) + LEAST_PACE
        for name, loss in _step(run, anchor, pieces, batches.draw(), cooling).items():
            recent[name].append(loss.item())
        done = (time.monotonic() - started) / (options.minutes * 60)
        if run.step % REPORT_EVERY == 0:
            batches.refresh()
            means = {name: round(float(np.mean(values)), 3) for name, values in sorted(recent.items())}
            print(f"step {run.step}, {done * options.minutes:.0f} min: {means}", flush=True)
            recent.clear()
        if run.step % SAVE_EVERY == 0 or done >= 1:
            run.save(checkpoint)
            print("held-out speakers:", steering.losses(run.averaged, pieces, held_out), flush=True)
    _pull(run.averaged, anchor, dict.fromkeys(PULLS, LAST_PULL))
    export(run.averaged, pieces.text, data / "model")
    cpu_minutes = (run.cpu_s + time.process_time()) / 60
    hours = {name: round(seconds / 3600, 1) for name, seconds in run.drawn_s.items()}
    print(f"{run.step} steps, {cpu_minutes:.0f} CPU minutes; hours drawn: {hours}; wrote {data / 'model'}")


if __name__ == "__main__":
    main(_arguments())
