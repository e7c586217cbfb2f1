"""Fine-tuning Moonshine on some minutes of one department's radio."""

import math
import time
from collections.abc import Callable, Sequence

import numpy as np
import soxr
import torch
from scipy import fft

from parvoice._adapt.lessons import Lesson
from parvoice._adapt.losses import decoder_loss, letter_loss, optimiser_for
from parvoice._adapt.moonshine import TorchMoonshine
from parvoice._audio.transmission import RATE, Audio
from parvoice._recognition.decoding.network import prepared
from parvoice._recognition.decoding.pieces import Pieces

_RATES = (1.5e-4, 3e-4, 6e-5)  # encoder, letter head, decoder
_WARM_UP = 0.08  # of all steps
_LEAST_WARM_UP_STEPS = 20
_BATCH_S = 24
_LAST_PULL = 0.2  # back towards the weights that it began with; that costs nothing on unlearnt clips, and forgets less
_REHEARSED_SHARE = 0.15  # a department's ordinary week holds no mayday, and the model must not forget the word


def _varied(audio: Audio, rng: np.random.Generator) -> Audio:
    """Another speaker's size and another microphone, so that a few voices teach the channel and not themselves."""
    audio = soxr.resample(audio, RATE, RATE * rng.uniform(0.9, 1.1))
    size = fft.next_fast_len(len(audio), real=True)
    gains = 10 ** (rng.normal(0, 2.5, 12) / 20)
    response = np.interp(fft.rfftfreq(size, 1 / RATE), np.linspace(0, 4000, len(gains)), gains)
    return fft.irfft(fft.rfft(audio, size) * response, size)[: len(audio)].astype(np.float32)


def _batches(lessons: Sequence[Lesson], rng: np.random.Generator) -> list[list[Lesson]]:
    """Clips of about one length go together, so that little is padding."""
    batches: list[list[Lesson]] = [[]]
    for lesson in sorted(lessons, key=lambda lesson: len(lesson.audio) * rng.uniform(0.85, 1.15)):
        if batches[-1] and (len(batches[-1]) + 1) * len(lesson.audio) > _BATCH_S * RATE:
            batches.append([])
        batches[-1].append(lesson)
    return [batches[n] for n in rng.permutation(len(batches))]


def _stacked(batch: Sequence[Lesson], rng: np.random.Generator) -> torch.Tensor:
    clips = [_varied(lesson.audio, rng) for lesson in batch]
    length = math.ceil(max(map(len, clips)) / RATE) * RATE  # whole seconds: few shapes, so few kernels to compile
    return torch.tensor(np.stack([prepared(np.pad(clip, (0, length - len(clip)))) for clip in clips]))


def _has_fast_bfloat16() -> bool:
    """It doubles the speed on a processor that has it, and is far slower on one that imitates it."""

    def seconds(kind: torch.dtype) -> float:
        matrix, times = torch.ones(384, 384, dtype=kind), []
        for _ in range(5):
            started = time.perf_counter()
            torch.mm(matrix, matrix)
            times.append(time.perf_counter() - started)
        return min(times)

    return seconds(torch.bfloat16) < seconds(torch.float32)


def _pace(step: int, steps: int) -> float:
    """The share of the learning rates to use: it rises quickly, and then falls to nothing."""
    done = (step + 0.5) / steps
    rising = min(done / _WARM_UP, (step + 1) / _LEAST_WARM_UP_STEPS)
    return min(rising, (1 - done) / (1 - _WARM_UP))


def fine_tune(
    model: TorchMoonshine,
    pieces: Pieces,
    lessons: Sequence[Lesson],
    rehearsed: Sequence[Lesson],
    passes: int,
    progress: Callable[[float], None],
) -> None:
    rng, optimiser, bfloat16 = np.random.default_rng(0), optimiser_for(model), _has_fast_bfloat16()
    torch.manual_seed(0)
    first_weights = {weight: weight.detach().clone() for weight in model.parameters() if weight.requires_grad}
    batches = []
    for _ in range(passes):
        some = rng.integers(len(rehearsed), size=1 + int(_REHEARSED_SHARE * len(lessons)))
        batches += _batches([*lessons, *(rehearsed[n] for n in some)], rng)
    for step, batch in enumerate(batches):
        for group, rate in zip(optimiser.param_groups, _RATES, strict=True):
            group["lr"] = rate * _pace(step, len(batches))
        texts = [lesson.words or () for lesson in batch]
        with torch.autocast("cpu", torch.bfloat16, enabled=bfloat16):
            late, early = model.encoder(_stacked(batch, rng))
            loss = decoder_loss(model, pieces, late, texts) + letter_loss(model.letters(late, early), texts)
        loss.backward()
        torch.nn.utils.clip_grad_norm_(model.parameters(), 3.0)
        optimiser.step()
        optimiser.zero_grad()
        progress((step + 1) / len(batches))
    for weight, first in first_weights.items():
        weight.detach().lerp_(first, _LAST_PULL)
