"""Fine-tuning makes the letter head surer faster than it makes it right. This takes the excess away.

The head's doubt is what tells the judge that a transmission is damaged, so a head that is too sure confirms guesses.
"""

from collections.abc import Sequence

import torch

from parvoice._adapt.lessons import Lesson
from parvoice._adapt.losses import letter_loss
from parvoice._adapt.moonshine import TorchMoonshine
from parvoice._recognition.decoding.network import prepared

_TEMPERATURES = (1.0, 1.05, 1.1, 1.15, 1.2, 1.3, 1.4, 1.5)  # none is under 1, which would make it surer still


@torch.no_grad()
def temper(model: TorchMoonshine, unlearnt: Sequence[Lesson]) -> None:
    """Divide the head's scores by the temperature at which they best foretell the words of these clips."""
    heard = []
    for lesson in unlearnt:
        if lesson.words is not None:
            late, early = model.encoder(torch.tensor(prepared(lesson.audio))[None])
            heard.append((model.letters(late, early), lesson.words))

    def loss(temperature: float) -> float:
        return sum(float(letter_loss((letters / temperature).log_softmax(-1), [words])) for letters, words in heard)

    best = min(_TEMPERATURES, key=loss)
    for weight in model.letters.out.parameters():
        weight.div_(best)
