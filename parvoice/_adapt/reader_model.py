"""The reader's network in torch, and its training: MiniLM, mean pooling, and one output for each label."""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import torch
from tokenizers import Tokenizer
from torch import Tensor, nn
from torch.nn import functional

from parvoice._adapt.reader_examples import Example
from parvoice._reader.findings import Label
from parvoice._reader.reader import LONGEST

PIECES, WIDTH, HEADS, LAYERS, INNER = 30522, 384, 12, 6, 1536
OUTPUTS = len(Label) + 1  # the last is for bad news of any kind
EPSILON = 1e-12
_DROPOUT = 0.1
_BATCH = 32
_SMOOTHING = 0.004  # keeps the chances off 0 and 1, where thresholds could not tell lines apart
_HEAD_SPEED = 20  # the head starts from nothing, and the rest from a trained model


class Layer(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.query, self.key, self.value, self.mix = (nn.Linear(WIDTH, WIDTH) for _ in range(4))
        self.up, self.down = nn.Linear(WIDTH, INNER), nn.Linear(INNER, WIDTH)
        self.mix_norm, self.down_norm = nn.LayerNorm(WIDTH, EPSILON), nn.LayerNorm(WIDTH, EPSILON)
        self.dropout = nn.Dropout(_DROPOUT)

    def forward(self, states: Tensor, present: Tensor) -> Tensor:
        parts = (self.query, self.key, self.value)
        query, key, value = (part(states).unflatten(2, (HEADS, -1)).transpose(1, 2).float() for part in parts)
        with torch.autocast("cpu", enabled=False):  # for lines this short, bfloat16 attention is the slower
            attended = functional.scaled_dot_product_attention(query, key, value, present[:, None, None])
        states = self.mix_norm(states + self.dropout(self.mix(attended.transpose(1, 2).flatten(2))))
        return self.down_norm(states + self.dropout(self.down(functional.gelu(self.up(states)))))


class ReaderNetwork(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        # Frozen, so that a word that no training sentence has keeps its place beside those that some do.
        self.pieces = nn.Embedding(PIECES, WIDTH).requires_grad_(False)
        self.positions = nn.Embedding(LONGEST, WIDTH).requires_grad_(False)
        self.norm = nn.LayerNorm(WIDTH, EPSILON)
        self.layers = nn.ModuleList(Layer() for _ in range(LAYERS))
        self.head = nn.Linear(WIDTH, OUTPUTS)

    def forward(self, pieces: Tensor) -> Tensor:
        """Logits, lines by outputs. Piece 0 is padding."""
        present = pieces > 0
        states = self.norm(self.pieces(pieces) + self.positions.weight[: pieces.shape[1]])
        for layer in self.layers:
            states = layer(states, present)
        mean = (states * present[..., None]).sum(1) / present.sum(1, keepdim=True)
        return self.head(mean).float()


@dataclass(frozen=True, slots=True)
class Batch:
    pieces: Tensor  # lines by positions
    targets: Tensor  # lines by outputs
    known: Tensor  # the same: 1 where the target counts


def _targets(example: Example) -> list[float]:
    return [*(float(label in example.labels) for label in Label), float(example.is_bad_news)]


def _known(example: Example) -> list[float]:
    return [*(float(label not in example.unknown) for label in Label), 1]


def _batches(examples: Sequence[Example], tokenizer: Tokenizer, rng: random.Random) -> list[Batch]:
    """Lines of about one length go together, so that little time is spent on padding."""
    rows = [(tokenizer.encode(example.text).ids, example) for example in examples]
    rows.sort(key=lambda row: len(row[0]) + rng.uniform(0, 4))
    batches = []
    for at in range(0, len(rows), _BATCH):
        some = rows[at : at + _BATCH]
        pieces = nn.utils.rnn.pad_sequence([torch.tensor(ids) for ids, _ in some], batch_first=True)
        targets = torch.tensor([_targets(example) for _, example in some])
        known = torch.tensor([_known(example) for _, example in some])
        batches.append(Batch(pieces, targets * (1 - 2 * _SMOOTHING) + _SMOOTHING, known))
    rng.shuffle(batches)
    return batches


def train(
    network: ReaderNetwork,
    epochs: Sequence[Sequence[Example]],
    tokenizer: Tokenizer,
    rate: float,
    progress: Callable[[float], None],
    seed: int = 0,
) -> None:
    """The rate rises over the first twentieth of the steps, and then falls to nothing."""
    torch.manual_seed(seed)
    rng = random.Random(seed)
    batches = [batch for examples in epochs for batch in _batches(examples, tokenizer, rng)]
    body = [*network.norm.parameters(), *network.layers.parameters()]
    groups: list[dict[str, Any]] = [
        {"params": body},
        {"params": list(network.head.parameters()), "lr": rate * _HEAD_SPEED},
    ]
    optimiser = torch.optim.AdamW(groups, lr=rate, weight_decay=0.01, fused=True)
    steps = len(batches)
    schedule = torch.optim.lr_scheduler.LambdaLR(optimiser, lambda step: min(20 * (step + 1), steps - step) / steps)
    has_bfloat16 = torch.cpu._is_avx512_bf16_supported()  # without it, bfloat16 is many times slower
    network.train()
    for step, batch in enumerate(batches):
        with torch.autocast("cpu", torch.bfloat16, enabled=has_bfloat16):
            logits = network(batch.pieces)
        loss = functional.binary_cross_entropy_with_logits(logits, batch.targets, batch.known, reduction="sum") / _BATCH
        optimiser.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(network.parameters(), 1.0, foreach=True)
        optimiser.step()
        schedule.step()
        progress((step + 1) / steps)
    network.eval()
