"""The Moonshine graphs under onnxruntime. `_adapt/export.py` writes them."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import onnxruntime
from numpy.typing import NDArray

from parvoice._errors import ParvoiceError, cause
from parvoice._recognition.decoding.ctc_scores import CtcScores, Scores
from parvoice._recognition.decoding.pieces import END, START, load_pieces

SHIPPED = Path(__file__).parent.with_name("model")
Cache = list[Scores]
_TAPS = np.sinc((np.arange(97) - 48) * 0.48) * np.kaiser(97, 7)  # passes what a radio does: up to about 3.8 kHz


def prepared(audio: NDArray[np.float32]) -> NDArray[np.float32]:
    """As the encoder expects it: a second or more, with silence at each end, in a radio's band and at one level."""
    narrow = np.convolve(np.pad(audio - audio.mean(), (800, max(1600, 16000 - len(audio)))), _TAPS, "same")
    return (narrow * 0.1 / (narrow.std() + 1e-9)).astype(np.float32)


class Network:
    def __init__(self, folder: Path) -> None:
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1
        options.log_severity_level = 3
        options.enable_mem_pattern = False  # every clip has another length
        onnxruntime.disable_telemetry_events()
        try:
            self.pieces = load_pieces(folder)
            self._encoder = onnxruntime.InferenceSession(folder / "encoder.onnx", options, ["CPUExecutionProvider"])
            self._decoder = onnxruntime.InferenceSession(folder / "decoder.onnx", options, ["CPUExecutionProvider"])
        except Exception as error:  # onnxruntime's errors have no common base
            raise ParvoiceError(f"{folder}: not a Moonshine model for parvoice ({cause(error)})") from error
        inputs = self._decoder.get_inputs()
        self._names = [port.name for port in inputs]
        self.no_past: Cache = [
            np.zeros((1, p.shape[1], 0, p.shape[3]), np.float32) for p in inputs if p.name.startswith("past")
        ]

    def encode(self, audio: NDArray[np.float32]) -> tuple[CtcScores, Cache]:
        letters, *heard = self._encoder.run(None, {"audio": prepared(audio)[None]})
        return CtcScores(letters), heard

    def decode(self, pieces: Any, parents: Sequence[int], heard: Cache, past: Cache) -> tuple[Scores, Cache]:
        """Log probabilities after each of the pieces (beams by positions), and the past for the next call."""
        feed = [np.asarray(pieces, np.int64), np.asarray(parents, np.int64), *heard, *past]
        scores, *present = self._decoder.run(None, dict(zip(self._names, feed, strict=True)))
        return scores, present

    def likelihoods(self, texts: Sequence[Sequence[str]], heard: Cache) -> list[float]:
        """The decoder's log probability of each whole text."""
        spelt = [[START, *self.pieces.of_words(words), END] for words in texts]
        longest, totals = max(map(len, spelt), default=1), []
        group = max(1, 256 // longest)  # bounds the memory that the scores take
        for at in range(0, len(spelt), group):
            rows = np.array([row + [0] * (longest - len(row)) for row in spelt[at : at + group]])
            scores, _ = self.decode(rows[:, :-1], [0] * len(rows), heard, self.no_past)
            chosen = np.take_along_axis(scores, rows[:, 1:, None], axis=2)[..., 0]
            totals += (chosen * (rows[:, 1:] > 0)).sum(axis=1).tolist()
        return totals

    def likeliest_place(self, word: str, text: Sequence[str], heard: Cache) -> float:
        """The decoder's log probability that `word` comes next, at its likeliest point in the text."""
        before, wanted = [START, *self.pieces.of_words(text)], self.pieces.of_word(word)
        scores, past = self.decode([before], [0], heard, self.no_past)
        place = int(scores[0, :, wanted[0]].argmax())
        total = float(scores[0, place, wanted[0]])
        if len(wanted) > 1:
            rest, _ = self.decode([wanted[:-1]], [0], heard, [layer[:, :, : place + 1] for layer in past])
            total += float(rest[0, np.arange(len(wanted) - 1), wanted[1:]].sum())
        return total
