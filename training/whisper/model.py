"""Whisper small, frozen in bfloat16, with low-rank adapters, a letter head and a comma head.

Each weight that trains has the name under which `parvoice._recognition.engines.whisper.graphs` looks for it.
"""

from pathlib import Path
from typing import Any

import torch
from safetensors.torch import load_file, save_file
from torch import Tensor, nn
from torch.nn import functional

from parvoice._recognition.decoding.ctc_scores import ALPHABET
from parvoice._recognition.engines.whisper.vocabulary import Vocabulary

WIDTH, HEADS, LAYERS = 768, 12, 12
ENCODER_RANK, DECODER_RANK = 16, 8
_LETTER_WIDTH = 256
_HALF = torch.bfloat16
Base = dict[str, Tensor]


class _Adapted(torch.autograd.Function):
    """`x @ (weight + up @ down).T + bias`. Written out, it makes half the passes over memory that autograd would."""

    @staticmethod
    def forward(context: Any, x: Tensor, weight: Tensor, bias: Tensor | None, down: Tensor, up: Tensor) -> Tensor:
        down, up = down.to(_HALF), up.to(_HALF)
        narrow = x @ down.T
        context.save_for_backward(x, weight, down, up, narrow)
        return functional.linear(x, weight, bias).addmm_(narrow, up.T)

    @staticmethod
    def backward(context: Any, *outward: Tensor) -> tuple[Tensor | None, ...]:
        x, weight, down, up, narrow = context.saved_tensors
        inward = outward[0] @ up
        to_x = (outward[0] @ weight).addmm_(inward, down)
        return to_x, None, None, (inward.T @ x).float(), (narrow.T @ outward[0]).T.float()


class _Linear(nn.Module):
    """Of rank 0, it has no adapter."""

    def __init__(self, base: Base, name: str, rank: int) -> None:
        super().__init__()
        self._weight, self._rank = base[f"{name}.weight"].to(_HALF), rank
        self._bias = base[f"{name}.bias"].to(_HALF) if f"{name}.bias" in base else None
        if rank:
            outputs, inputs = self._weight.shape
            self.down = nn.Parameter(torch.randn(rank, inputs) * (3 * inputs) ** -0.5)
            self.up = nn.Parameter(torch.zeros(outputs, rank))

    def forward(self, x: Tensor) -> Tensor:
        if not self._rank:
            return functional.linear(x, self._weight, self._bias)
        flat = _Adapted.apply(x.flatten(0, 1), self._weight, self._bias, self.down, self.up)
        return flat.unflatten(0, x.shape[:2])


class _Norm(nn.Module):
    """What trains is the change from the stock weights, so that it decays and is scaled as an adapter is."""

    def __init__(self, base: Base, name: str) -> None:
        super().__init__()
        self._weight, self._bias = base[f"{name}.weight"], base[f"{name}.bias"]
        self.weight, self.bias = nn.Parameter(torch.zeros(WIDTH)), nn.Parameter(torch.zeros(WIDTH))

    def forward(self, x: Tensor) -> Tensor:
        return functional.layer_norm(x, (WIDTH,), self._weight + self.weight, self._bias + self.bias).to(_HALF)


class _Attention(nn.Module):
    def __init__(self, base: Base, name: str, rank: int, is_causal: bool = False) -> None:
        super().__init__()
        self._is_causal = is_causal
        self.q_proj, self.k_proj, self.v_proj, self.out_proj = (
            _Linear(base, f"{name}.{part}_proj", rank) for part in ("q", "k", "v", "out")
        )

    def forward(self, x: Tensor, heard: Tensor) -> Tensor:
        parts = self.q_proj(x), self.k_proj(heard), self.v_proj(heard)
        queries, keys, values = (part.unflatten(2, (HEADS, -1)).transpose(1, 2) for part in parts)
        # Written out, as PyTorch's fused attention is several times slower in bfloat16 on a CPU.
        scores = (queries * (WIDTH // HEADS) ** -0.5) @ keys.mT
        if self._is_causal:
            scores = scores + torch.full(scores.shape[2:], -torch.inf, dtype=_HALF).triu(1)
        mixed = scores.softmax(3) @ values
        return self.out_proj(mixed.transpose(1, 2).flatten(2))


class _Layer(nn.Module):
    """Most of the decoder has no adapter: it holds the model's English, which a few hours of radio would narrow."""

    def __init__(self, base: Base, name: str, is_decoder: bool) -> None:
        super().__init__()
        rank = 0 if is_decoder else ENCODER_RANK
        self.self_attn_layer_norm = _Norm(base, f"{name}.self_attn_layer_norm")
        self.self_attn = _Attention(base, f"{name}.self_attn", rank, is_causal=is_decoder)
        if is_decoder:
            self.encoder_attn_layer_norm = _Norm(base, f"{name}.encoder_attn_layer_norm")
            self.encoder_attn = _Attention(base, f"{name}.encoder_attn", DECODER_RANK)
        self.final_layer_norm = _Norm(base, f"{name}.final_layer_norm")
        self.fc1, self.fc2 = _Linear(base, f"{name}.fc1", rank), _Linear(base, f"{name}.fc2", rank)

    def forward(self, x: Tensor, heard: Tensor | None = None) -> Tensor:
        normed = self.self_attn_layer_norm(x)
        x = x + self.self_attn(normed, normed)
        if heard is not None:
            x = x + self.encoder_attn(self.encoder_attn_layer_norm(x), heard)
        return x + self.fc2(functional.gelu(self.fc1(self.final_layer_norm(x))))


class _Stack(nn.Module):
    def __init__(self, base: Base, name: str) -> None:
        super().__init__()
        self._positions = base[f"{name}.embed_positions.weight"]
        self.layers = nn.ModuleList(_Layer(base, f"{name}.layers.{n}", name == "decoder") for n in range(LAYERS))
        self.layer_norm = _Norm(base, f"{name}.layer_norm")

    def forward(self, x: Tensor, heard: Tensor | None = None) -> Tensor:
        x = x + self._positions[: x.shape[1]]
        for layer in self.layers:
            x = layer(x, heard)
        return self.layer_norm(x)


class Whisper(nn.Module):
    def __init__(self, weights: Path, vocabulary: Vocabulary) -> None:
        super().__init__()
        base = {name.removeprefix("model."): weight for name, weight in load_file(weights).items()}
        table = base["decoder.embed_tokens.weight"]
        self._table, self._preamble = table[vocabulary.rows].to(_HALF), table[vocabulary.preamble]
        self._convolutions = [[base[f"encoder.conv{n}.{part}"] for part in ("weight", "bias")] for n in (1, 2)]
        self.encoder, self.decoder = _Stack(base, "encoder"), _Stack(base, "decoder")
        self.letter_window = nn.Conv1d(WIDTH, _LETTER_WIDTH, 3, padding=1)
        self.letter_head = nn.Linear(_LETTER_WIDTH, len(ALPHABET))
        self.comma_head = nn.Linear(WIDTH, 1)

    def encode(self, log_mels: Tensor) -> Tensor:
        x = log_mels.transpose(1, 2)
        for stride, (weight, bias) in enumerate(self._convolutions, 1):
            x = functional.gelu(functional.conv1d(x, weight, bias, stride, padding=1))
        return self.encoder(x.transpose(1, 2).contiguous())

    def letters(self, heard: Tensor) -> Tensor:
        """Log probabilities: clips by frames by the alphabet."""
        near = functional.gelu(self.letter_window(heard.float().transpose(1, 2)))
        return self.letter_head(near.transpose(1, 2)).log_softmax(2)

    def decode(self, pieces: Tensor, heard: Tensor) -> Tensor:
        """The state at each piece."""
        shown = torch.cat([self._preamble.expand(len(pieces), -1, -1), self._table[pieces].float()], dim=1)
        return self.decoder(shown, heard)[:, len(self._preamble) :]

    def logits(self, states: Tensor) -> Tensor:
        return functional.linear(states, self._table).float()


def is_head(name: str) -> bool:
    return not name.startswith(("encoder.", "decoder."))


def save_adapters(weights: dict[str, Tensor], path: Path) -> None:
    save_file({name: weight.detach().half().contiguous() for name, weight in weights.items()}, path)
