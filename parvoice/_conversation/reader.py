"""Running the conversation's reader. `training/conversation` writes its int8 graph."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from parvoice._conversation.labels import OUTPUTS, PLACES, Did, Is
from parvoice._conversation.window import SENDER_AT, Mark, Standing, Turn, window_of
from parvoice._errors import ParvoiceError, cause
from parvoice._reader import reader as line_reader

SHIPPED = Path(__file__).with_name("model")
CHECKED = (line_reader.GRAPH, line_reader.WEIGHTS)
TOKENIZER = line_reader.SHIPPED / line_reader.TOKENIZER  # the two readers have one base
_UNKNOWN_PIECE = 100


@dataclass(frozen=True, slots=True)
class Doings:
    """What the reader makes of one unit."""

    chances: Mapping[Did, float]
    place: str  # one of PLACES; it means something only if the unit is assigned


NOTHING = Doings(dict.fromkeys(Did, 0.0), PLACES[0])


@dataclass(frozen=True, slots=True)
class Answers:
    whole: Mapping[Is, float]
    speaker: Doings  # of whoever is speaking, whether or not that is known
    units: Mapping[str, Doings]  # of each unit in play


class Speller:
    """A word's pieces."""

    def __init__(self) -> None:
        self._tokenizer = line_reader.load_tokenizer(TOKENIZER)
        self.spell = lru_cache(maxsize=4096)(self._spell)

    def _spell(self, word: str) -> list[int]:
        return self._tokenizer.encode(word, add_special_tokens=False).ids or [_UNKNOWN_PIECE]


def _doings(logits: NDArray[np.float64]) -> Doings:
    """Any of a unit's positions may carry a fact, so their odds are summed."""
    odds = np.exp(logits[:, : len(Did)])
    total = odds.sum(0)
    place = odds[:, list(Did).index(Did.ASSIGN)] @ logits[:, -len(PLACES) :]
    return Doings(dict(zip(Did, (total / (1 + total)).tolist(), strict=True)), PLACES[place.argmax()])


class ConversationReader:
    def __init__(self, folder: Path) -> None:
        try:
            settings = json.loads((folder / line_reader.SETTINGS).read_bytes())
            if settings["outputs"] != list(OUTPUTS) or settings["marks"] != list(Mark.__members__):
                raise ValueError("it was made for other labels")
            line_reader.check_digests(folder, settings["sha256"], CHECKED)
            self._speller = Speller()
            self._session = line_reader.open_session(folder / line_reader.GRAPH)
        except Exception as error:  # the errors of onnxruntime and tokenizers have no common base
            raise ParvoiceError(
                f"{folder}: the conversation's reader is missing or damaged ({cause(error)}); install parvoice again"
            ) from error

    def read(self, conversation: Sequence[Turn], standing: Standing) -> Answers:
        """`conversation` ends with the transmission to be read."""
        window = window_of(conversation, standing, self._speller.spell)
        marks = np.zeros((len(window.pieces), len(Mark)), np.float32)
        for at, some in enumerate(window.marks):
            marks[at, some] = 1
        logits = self._session.run(None, {"pieces": window.pieces, "marks": marks})[0].astype(np.float64)
        whole = 1 / (1 + np.exp(-logits[SENDER_AT, len(Did) : len(Did) + len(Is)]))
        return Answers(
            dict(zip(Is, whole.tolist(), strict=True)),
            _doings(logits[[SENDER_AT]]),
            {unit: _doings(logits[positions]) for unit, positions in window.positions.items()},
        )


@cache
def shipped_reader() -> ConversationReader:
    return ConversationReader(SHIPPED)
