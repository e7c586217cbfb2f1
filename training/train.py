"""Adapt Moonshine to radio: `python -m training.train DATA MINUTES [NOISE_FOLDER...]`. It resumes from its checkpoint.

Three losses: the decoder's cross-entropy and the letter head's CTC on the words, and distillation, which asks the
encoder to give on radio audio what the stock encoder gives on the clean audio. Distillation speeds up the start, and
later holds on to general speech. Most of the decoder is frozen, so that it cannot learn to expect fireground sentences.
"""

import copy
import sys
import time
from collections import defaultdict
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional
from torch.nn.utils.rnn import pad_sequence

from parvoice._recognition.letters import spell
from parvoice._recognition.pieces import END, START, Pieces
from training import stock, tokens
from training.batches import Batches, Example
from training.channel import load_noise
from training.model import Encoder, Moonshine

RATES = (4.5e-4, 1.2e-3, 2e-4)  # encoder, letter head, decoder
PULLS = {
    "encoder": 1.2e-3,
    "decoder": 3e-3,
}  # back towards the stock weights at each step, or it hears "par" everywhere
WEIGHTS = {"words": 1.0, "letters": 1.0, "distil": 2.0}


def optimiser_for(model: Moonshine) -> torch.optim.AdamW:
    for name, weight in model.decoder.named_parameters():
        weight.requires_grad = (weight.ndim == 1) or "o_proj" in name or "encoder_attn.q_proj" in name
    groups = (model.encoder, model.letters, model.decoder)
    return torch.optim.AdamW(
        [{"params": [w for w in part.parameters() if w.requires_grad]} for part in groups],
        betas=(0.9, 0.98),
        weight_decay=0.01,
        fused=True,
    )


def losses(model: Moonshine, teacher: Encoder | None, pieces: Pieces, batch: list[Example]) -> dict[str, Tensor]:
    texts = [torch.tensor([START, *pieces.of_words(example.words), END]) for example in batch]
    text = pad_sequence(texts, batch_first=True)
    text = functional.pad(text, (0, -(text.shape[1] - 1) % 4))  # few shapes, so few kernels to compile
    spellings = [torch.tensor(spell(example.words), dtype=torch.long) for example in batch]
    result = {}
    with torch.autocast("cpu", torch.bfloat16):
        late, early = model.encoder(torch.tensor(np.stack([example.radio for example in batch])))
        states, _ = model.decoder.states(model.decoder.table[text[:, :-1]], model.decoder.hear(late))
        said = text[:, 1:] > 0
        result["words"] = functional.cross_entropy(model.decoder.logits(states[said]), text[:, 1:][said])
        letters = model.letters(late, early).transpose(0, 1)
        if teacher:
            with torch.no_grad():
                target = teacher(torch.tensor(np.stack([example.clean for example in batch])))[0]
            result["distil"] = functional.l1_loss(late, target) / target.abs().mean()
    lengths = [len(spelling) for spelling in spellings]
    total = functional.ctc_loss(letters, torch.cat(spellings), [len(letters)] * len(batch), lengths, 0, "sum", True)  # type: ignore[arg-type]
    return result | {"letters": total / max(1, sum(lengths))}


def main(data: Path, minutes: float, noise_folders: list[Path]) -> None:
    everything = tokens.all_pieces(data / "moonshine")
    keep = tokens.lower_case_ids(everything)
    model, pieces = stock.load(data / "moonshine", keep), Pieces([everything[n] for n in keep])
    original, optimiser = copy.deepcopy(model), optimiser_for(model)
    checkpoint, step, spent = data / "checkpoint.pt", 0, 0.0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        model.load_state_dict(saved["model"])
        optimiser.load_state_dict(saved["optimiser"])
        step, spent = saved["step"], saved["seconds"]
    batches, started = Batches(data, load_noise(noise_folders), step), time.monotonic() - spent
    recent: dict[str, list[float]] = defaultdict(list)
    while spent < minutes * 60:
        step += 1
        pace = min(step / 100, 1, (1 - spent / (minutes * 60)) / 0.8 + 0.01)
        for group, rate in zip(optimiser.param_groups, RATES, strict=True):
            group["lr"] = rate * pace
        with torch.no_grad():
            for (name, weight), start in zip(model.named_parameters(), original.parameters(), strict=True):
                if weight.requires_grad and name != "decoder.piece_bias":
                    weight.lerp_(start, PULLS.get(name.partition(".")[0], 0) * pace)
        parts = losses(model, original.encoder if step < 400 or step % 3 == 0 else None, pieces, batches.draw())
        torch.stack([WEIGHTS[name] * loss for name, loss in parts.items()]).sum().backward()
        torch.nn.utils.clip_grad_norm_(model.parameters(), 2.0, foreach=True)
        optimiser.step()
        optimiser.zero_grad()
        for name, loss in parts.items():
            recent[name].append(loss.item())
        spent = time.monotonic() - started
        if step % 100 == 0 or step == 10 or spent >= minutes * 60:
            print(step, f"{spent:.0f} s", {name: round(float(np.mean(v)), 3) for name, v in recent.items()}, flush=True)
            recent.clear()
            state = {"model": model.state_dict(), "optimiser": optimiser.state_dict(), "step": step, "seconds": spent}
            torch.save(state | {"pieces": pieces.text}, data / "checkpoint.tmp")
            (data / "checkpoint.tmp").replace(checkpoint)
            batches.refresh()


if __name__ == "__main__":
    main(Path(sys.argv[1]), float(sys.argv[2]), [Path(folder) for folder in sys.argv[3:]])
