"""What fine-tuning asks of Moonshine, and which of its weights may move."""

from collections.abc import Sequence

import torch
from torch import Tensor
from torch.nn import functional
from torch.nn.utils.rnn import pad_sequence

from parvoice._adapt.moonshine import TorchMoonshine
from parvoice._recognition.decoding.ctc_scores import spell
from parvoice._recognition.decoding.pieces import END, START, Pieces

Words = Sequence[str]
# The decoder is shown a wrong earlier piece this often, so that it must listen and cannot recite a likely reply.
_MISLED = 0.08


def optimiser_for(model: TorchMoonshine) -> torch.optim.AdamW:
    """With a group each for the encoder, the letter head and the decoder.

    Most of the decoder is frozen: it holds the model's English, which a few hours of radio would only narrow.
    """
    for name, weight in model.decoder.named_parameters():
        weight.requires_grad = weight.ndim == 1 or "o_proj" in name or "encoder_attn" in name
    parts = (model.encoder, model.letters, model.decoder)
    groups = [{"params": [weight for weight in part.parameters() if weight.requires_grad]} for part in parts]
    return torch.optim.AdamW(groups, betas=(0.9, 0.98), weight_decay=0.0, fused=True)


def decoder_loss(
    model: TorchMoonshine, pieces: Pieces, encoded: Tensor, texts: Sequence[Words], misled_share: float = _MISLED
) -> Tensor:
    """Cross-entropy, for each piece."""
    spelt = pad_sequence([torch.tensor([START, *pieces.of_words(words), END]) for words in texts], batch_first=True)
    spelt = functional.pad(spelt, (0, -(spelt.shape[1] - 1) % 4))  # few shapes, so few kernels to compile
    shown, wanted = spelt[:, :-1], spelt[:, 1:]
    misled = (torch.rand(shown.shape) < misled_share) & (shown > END)
    shown = torch.where(misled, torch.randint(END + 1, len(pieces.text), shown.shape), shown)
    states, _ = model.decoder.states(model.decoder.table[shown], model.decoder.hear(encoded))
    said = wanted > 0
    return functional.cross_entropy(model.decoder.logits(states[said]), wanted[said])


def letter_loss(letters: Tensor, texts: Sequence[Words]) -> Tensor:
    """CTC, for each letter. `letters` is clips by frames by the alphabet."""
    spellings = [torch.tensor(spell(words), dtype=torch.long) for words in texts]
    lengths = torch.tensor([len(spelling) for spelling in spellings])
    frames = torch.full((len(texts),), letters.shape[1])
    total = functional.ctc_loss(
        letters.transpose(0, 1), torch.cat(spellings), frames, lengths, reduction="sum", zero_infinity=True
    )
    return total / max(1, int(lengths.sum()))
