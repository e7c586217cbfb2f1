"""The conversation's reader in torch, and its training: MiniLM, with an answer at every word piece."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn import functional

from parvoice._adapt.reader_model import WIDTH, ReaderNetwork
from parvoice._conversation.labels import OUTPUTS, PLACES, Did, Is
from parvoice._conversation.window import SENDER_AT, Mark
from training.conversation.examples import Example

LAYERS = 4  # of MiniLM's six
_BATCH = 24
_PADDED_TO = 4  # each new length of window costs the matrix library a setting-up
_NEW_PARTS_SPEED = 15  # the marks and the head start from nothing, and the rest from a trained model
_SMOOTHING = 0.001
_FAR_BELOW = -1e4  # a logit that has no share in a sum of exponentials


class ConversationNetwork(ReaderNetwork):
    def __init__(self) -> None:
        super().__init__()
        self.layers = self.layers[:LAYERS]
        self.marks = nn.Linear(len(Mark), WIDTH, bias=False)
        self.head = nn.Linear(WIDTH, len(OUTPUTS))
        nn.init.normal_(self.marks.weight, std=0.015)
        nn.init.constant_(self.head.bias, -3)  # most answers are no
        for layer in self.layers:
            layer.dropout = nn.Identity()  # it is slow on a CPU, and each epoch words the fires afresh

    def forward(self, pieces: Tensor, marks: Tensor) -> Tensor:  # type: ignore[override]
        """Logits: windows by positions by outputs. Piece 0 is padding."""
        states = self.norm(self.pieces(pieces) + self.marks(marks) + self.positions.weight[: pieces.shape[1]])
        for layer in self.layers:
            states = layer(states, pieces > 0)
        with torch.autocast("cpu", enabled=False):
            return self.head(states.float())


@dataclass(frozen=True, slots=True)
class Batch:
    pieces: Tensor  # windows by positions
    marks: Tensor  # windows by positions by marks
    whole: Tensor  # windows by `Is`; -1 where it is not known
    window: Tensor  # for each target, its window
    positions: Tensor  # targets by positions
    did: Tensor  # targets by `Did`; -1 where either answer will do
    place: Tensor  # for each target; -1 if it has none


def _batch(examples: Sequence[Example]) -> Batch:
    pieces = nn.utils.rnn.pad_sequence([torch.tensor(each.window.pieces) for each in examples], batch_first=True)
    pieces = functional.pad(pieces, (0, -pieces.shape[1] % _PADDED_TO))
    marks = torch.zeros(*pieces.shape, len(Mark))
    marked = [(n, at, m) for n, each in enumerate(examples) for at, some in enumerate(each.window.marks) for m in some]
    marks[tuple(torch.tensor(marked).T)] = 1
    targets = [(n, target) for n, each in enumerate(examples) for target in each.targets]
    return Batch(
        pieces,
        marks,
        torch.tensor([[float(each.whole.get(label, -1)) for label in Is] for each in examples]),
        torch.tensor([n for n, _ in targets]),
        torch.tensor([[at in target.positions for at in range(pieces.shape[1])] for _, target in targets]),
        torch.tensor([[float(target.did.get(did, -1)) for did in Did] for _, target in targets]),
        torch.tensor([-1 if target.place is None else target.place for _, target in targets]),
    )


def batches(examples: Sequence[Example], rng: random.Random) -> list[Batch]:
    """Windows of about one length go together, so that little time is spent on padding."""
    ordered = sorted(examples, key=lambda each: len(each.window.pieces) + rng.uniform(0, 3))
    found = [_batch(ordered[at : at + _BATCH]) for at in range(0, len(ordered), _BATCH)]
    rng.shuffle(found)
    return found


def _yes_or_no(logits: Tensor, wanted: Tensor) -> Tensor:
    smoothed = wanted * (1 - 2 * _SMOOTHING) + _SMOOTHING
    return functional.binary_cross_entropy_with_logits(logits, smoothed, (wanted >= 0).float(), reduction="sum")


def _loss(logits: Tensor, batch: Batch) -> Tensor:
    """No label says which of a unit's names carries a fact, so any of them may: their odds are summed."""
    did, whole, places = logits.split([len(Did), len(Is), len(PLACES)], dim=2)
    of_unit = did[batch.window].masked_fill(~batch.positions[..., None], _FAR_BELOW)
    shares = of_unit[..., list(Did).index(Did.ASSIGN)].softmax(1).detach()
    place = (places[batch.window] * shares[..., None]).sum(1)
    return (
        _yes_or_no(of_unit.logsumexp(1), batch.did)
        + _yes_or_no(whole[:, SENDER_AT], batch.whole)
        + functional.cross_entropy(place, batch.place, ignore_index=-1, reduction="sum")
    ) / _BATCH


def train(network: ConversationNetwork, steps: Sequence[Batch], rate: float) -> Iterator[float]:
    """Gives each step's loss. The rate rises over the first thirtieth of the steps, and then falls to nothing."""
    body = [*network.norm.parameters(), *network.layers.parameters()]
    new = [*network.marks.parameters(), *network.head.parameters()]
    groups = [{"params": body, "lr": rate}, {"params": new, "lr": rate * _NEW_PARTS_SPEED}]
    optimiser = torch.optim.AdamW(groups, weight_decay=0.01, fused=True)
    count = len(steps)
    schedule = torch.optim.lr_scheduler.LambdaLR(optimiser, lambda step: min(30 * (step + 1), count - step) / count)
    has_bfloat16 = torch.cpu._is_avx512_bf16_supported()  # without it, bfloat16 is many times slower
    for batch in steps:
        with torch.autocast("cpu", torch.bfloat16, enabled=has_bfloat16):
            logits = network(batch.pieces, batch.marks)
        loss = _loss(logits, batch)
        optimiser.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_([*body, *new], 2.0, foreach=True)
        optimiser.step()
        schedule.step()
        yield loss.item()
