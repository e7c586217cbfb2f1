"""Moonshine tiny in PyTorch, with a letter head on the encoder and a decoder held to lower-case word pieces."""

from collections.abc import Sequence

import torch
from torch import Tensor, nn
from torch.nn import functional

from parvoice._recognition.decoding.ctc_scores import ALPHABET

WIDTH, HEADS, LAYERS, ROTARY = 288, 8, 6, 32
HEAD = WIDTH // HEADS


def split(x: Tensor) -> Tensor:
    return x.reshape(x.shape[0], -1, HEADS, HEAD).transpose(1, 2)


class Rotary:
    """Rotary positions over interleaved pairs of the first 32 channels of each head."""

    def __init__(self, positions: Tensor) -> None:
        rates = functional.pad(
            (10000 ** (-torch.arange(0, ROTARY, 2) / ROTARY)).repeat_interleave(2), (0, HEAD - ROTARY)
        )
        angles = positions.float()[:, None] * rates
        self.cos, self.sin = angles.cos(), angles.sin()
        self.swap = torch.block_diag(*[torch.tensor([[0.0, 1.0], [-1.0, 0.0]])] * (HEAD // 2))

    def __call__(self, x: Tensor) -> Tensor:
        return x * self.cos.to(x.dtype) + (x @ self.swap) * self.sin.to(x.dtype)


class Attention(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.q_proj, self.k_proj = nn.Linear(WIDTH, WIDTH, False), nn.Linear(WIDTH, WIDTH, False)
        self.v_proj, self.o_proj = nn.Linear(WIDTH, WIDTH, False), nn.Linear(WIDTH, WIDTH, False)

    def attend(self, query: Tensor, keys: Tensor, values: Tensor, mask: Tensor | None = None) -> Tensor:
        scores = (query * HEAD**-0.5) @ keys.transpose(2, 3)
        mixed = (scores if mask is None else scores + mask).softmax(-1).to(values.dtype) @ values
        return self.o_proj(mixed.transpose(1, 2).reshape(mixed.shape[0], -1, WIDTH))


class Mlp(nn.Module):
    def __init__(self, gated: bool) -> None:
        super().__init__()
        self.gated = gated
        self.fc1, self.fc2 = nn.Linear(WIDTH, WIDTH * (8 if gated else 4)), nn.Linear(WIDTH * 4, WIDTH)

    def forward(self, x: Tensor) -> Tensor:
        x = self.fc1(x)
        if self.gated:
            return self.fc2(x[..., : WIDTH * 4] * functional.silu(x[..., WIDTH * 4 :]))
        return self.fc2(functional.gelu(x))


def norm() -> nn.LayerNorm:
    return nn.LayerNorm(WIDTH, bias=False)


class EncoderLayer(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.input_layernorm, self.post_attention_layernorm = norm(), norm()
        self.self_attn, self.mlp = Attention(), Mlp(gated=False)

    def forward(self, x: Tensor, rotate: Rotary) -> Tensor:
        a, h = self.self_attn, self.input_layernorm(x)
        x = x + a.attend(rotate(split(a.q_proj(h))), rotate(split(a.k_proj(h))), split(a.v_proj(h)))
        return x + self.mlp(self.post_attention_layernorm(x))


class Encoder(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.conv1 = nn.Conv1d(1, WIDTH, 127, 64, bias=False)
        self.groupnorm = nn.GroupNorm(1, WIDTH)
        self.conv2, self.conv3 = nn.Conv1d(WIDTH, WIDTH * 2, 7, 3), nn.Conv1d(WIDTH * 2, WIDTH, 3, 2)
        self.layers = nn.ModuleList(EncoderLayer() for _ in range(LAYERS))
        self.layer_norm = norm()

    def forward(self, audio: Tensor) -> tuple[Tensor, Tensor]:
        """The output, and the state two layers earlier, which is closer to the sounds."""
        x = self.groupnorm(self.conv1(audio[:, None]).tanh())
        x = functional.gelu(self.conv3(functional.gelu(self.conv2(x)))).transpose(1, 2).float()
        rotate = Rotary(torch.arange(x.shape[1]))
        states = []
        for layer in self.layers:
            x = layer(x, rotate)
            states.append(x)
        return self.layer_norm(x), states[3]


class LetterHead(nn.Module):
    """Letters frame by frame (CTC). It has no language model, so it cannot be talked into a likely sentence."""

    def __init__(self) -> None:
        super().__init__()
        self.early_norm, self.norm = nn.LayerNorm(WIDTH), nn.LayerNorm(WIDTH)
        self.mix, self.context = nn.Linear(WIDTH * 2, WIDTH), nn.Conv1d(WIDTH, WIDTH, 7, padding=3)
        self.layer = EncoderLayer()
        self.out = nn.Linear(WIDTH, len(ALPHABET))
        # Until it is trained, the layer passes its input through: a model folder may come without one.
        for weight in (self.layer.self_attn.o_proj.weight, self.layer.mlp.fc2.weight, self.layer.mlp.fc2.bias):
            nn.init.zeros_(weight)

    def forward(self, late: Tensor, early: Tensor) -> Tensor:
        x = functional.gelu(self.mix(torch.cat([late, self.early_norm(early)], -1)))
        x = x + functional.gelu(self.context(x.transpose(1, 2)).transpose(1, 2))
        x = self.layer(x.float(), Rotary(torch.arange(x.shape[1])))
        return self.out(self.norm(x)).float().log_softmax(-1)


class DecoderLayer(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.input_layernorm, self.post_attention_layernorm, self.final_layernorm = norm(), norm(), norm()
        self.self_attn, self.encoder_attn, self.mlp = Attention(), Attention(), Mlp(gated=True)

    def forward(
        self, x: Tensor, heard: Sequence[Tensor], past: Sequence[Tensor], rotate: Rotary, mask: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        a, h = self.self_attn, self.input_layernorm(x)
        keys, values = rotate(split(a.k_proj(h))), split(a.v_proj(h))
        if past:
            keys, values = torch.cat([past[0], keys], 2), torch.cat([past[1], values], 2)
        x = x + a.attend(rotate(split(a.q_proj(h))), keys, values, mask)
        # Beams over one clip become extra queries, so that the clip's keys and values are never copied.
        query = self.encoder_attn.q_proj(self.post_attention_layernorm(x)).reshape(heard[0].shape[0], -1, WIDTH)
        x = x + self.encoder_attn.attend(split(query), heard[0], heard[1]).reshape(x.shape)
        return x + self.mlp(self.final_layernorm(x)), keys, values


class Decoder(nn.Module):
    def __init__(self, pieces: int) -> None:
        super().__init__()
        self.table = nn.Parameter(torch.zeros(pieces, WIDTH))
        self.piece_bias = nn.Parameter(torch.zeros(pieces))
        self.layers: list[DecoderLayer] = nn.ModuleList(DecoderLayer() for _ in range(LAYERS))  # type: ignore[assignment]
        self.norm = norm()

    def hear(self, encoded: Tensor) -> list[Tensor]:
        """Each layer's keys and values for the encoded audio."""
        attentions = [layer.encoder_attn for layer in self.layers]
        return [split(project(encoded)) for a in attentions for project in (a.k_proj, a.v_proj)]

    def states(self, x: Tensor, heard: Sequence[Tensor], past: Sequence[Tensor] = ()) -> tuple[Tensor, list[Tensor]]:
        """Run embedded pieces through the layers; also give the keys and values to pass as the next `past`."""
        done = past[0].shape[2] if past else 0
        seen = torch.arange(done + x.shape[1])
        rotate, mask = Rotary(seen[done:]), (seen[None] > seen[done:, None]) * -1e4
        present = []
        for n, layer in enumerate(self.layers):
            x, keys, values = layer(x, heard[2 * n : 2 * n + 2], past[2 * n : 2 * n + 2], rotate, mask)
            present += [keys, values]
        return self.norm(x), present

    def logits(self, states: Tensor) -> Tensor:
        return functional.linear(states, self.table).float() + self.piece_bias


class TorchMoonshine(nn.Module):
    def __init__(self, pieces: int) -> None:
        super().__init__()
        self.encoder, self.letters, self.decoder = Encoder(), LetterHead(), Decoder(pieces)
