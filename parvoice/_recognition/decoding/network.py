"""A model's encoder and decoder under onnxruntime. This is Moonshine's, whose graphs `_adapt/export.py` writes."""

from collections.abc import Sequence
from dataclasses import dataclass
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


@dataclass(frozen=True, slots=True)
class EncoderOutput:
    """One clip, as the decoder is given it."""

    keys_and_values: Cache
    start: Cache  # the past that comes before any text


class Network:
    speeds: tuple[float, ...] = (0.925, 1.075)  # at which a close call is heard again
    most_pieces = 1000
    keeps_working_memory = True  # as much as its longest clip needed, for ever

    def __init__(self, folder: Path, if_unusable: str = "not a Moonshine model for parvoice") -> None:
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1
        options.log_severity_level = 3
        options.enable_mem_pattern = False  # every clip has another length
        options.enable_cpu_mem_arena = self.keeps_working_memory
        options.add_session_config_entry("session.x64quantprecision", "1")  # or int8 overflows where there is no VNNI
        onnxruntime.disable_telemetry_events()
        try:
            self.pieces = load_pieces(folder)
            self._encoder = onnxruntime.InferenceSession(folder / "encoder.onnx", options, ["CPUExecutionProvider"])
            self._decoder = onnxruntime.InferenceSession(folder / "decoder.onnx", options, ["CPUExecutionProvider"])
        except Exception as error:  # onnxruntime's errors have no common base
            raise ParvoiceError(f"{folder}: {if_unusable} ({cause(error)})") from error
        inputs = self._decoder.get_inputs()
        self._names = [port.name for port in inputs]
        self._no_past: Cache = [
            np.zeros((1, p.shape[1], 0, p.shape[3]), np.float32) for p in inputs if p.name.startswith("past")
        ]

    def encode(self, audio: NDArray[np.float32]) -> tuple[CtcScores, EncoderOutput]:
        letters, *keys_and_values = self._encoder.run(None, {"audio": prepared(audio)[None]})
        return CtcScores(letters), EncoderOutput(keys_and_values, self._no_past)

    def _run_decoder(self, pieces: Any, parents: Sequence[int], heard: EncoderOutput, past: Cache) -> list[Scores]:
        feed = [np.asarray(pieces, np.int64), np.asarray(parents, np.int64), *heard.keys_and_values, *past]
        return self._decoder.run(None, dict(zip(self._names, feed, strict=True)))

    def decode(
        self, pieces: Any, parents: Sequence[int], heard: EncoderOutput, past: Cache | None = None
    ) -> tuple[Scores, Cache]:
        """Log probabilities after each of the pieces (beams by positions), and the past for the next call."""
        scores, *present = self._run_decoder(pieces, parents, heard, past or heard.start)
        return scores, present[: len(self._no_past)]

    def commas(self, words: Sequence[str], heard: EncoderOutput) -> set[int]:
        """The words that the decoder would put a comma before, if it was taught to."""
        return set()

    def likelihoods(self, texts: Sequence[Sequence[str]], heard: EncoderOutput) -> list[float]:
        """The decoder's log probability of each whole text."""
        spelt = [[START, *self.pieces.of_words(words), END] for words in texts]
        longest, totals = max(map(len, spelt), default=1), []
        group = max(1, 256 // longest)  # bounds the memory that the scores take
        for at in range(0, len(spelt), group):
            rows = np.array([row + [0] * (longest - len(row)) for row in spelt[at : at + group]])
            scores, _ = self.decode(rows[:, :-1], [0] * len(rows), heard)
            chosen = np.take_along_axis(scores, rows[:, 1:, None], axis=2)[..., 0]
            totals += (chosen * (rows[:, 1:] > 0)).sum(axis=1).tolist()
        return totals

    def likeliest_place(self, word: str, text: Sequence[str], heard: EncoderOutput) -> float:
        """The decoder's log probability that `word` comes next, at its likeliest point in the text."""
        before, wanted = [START, *self.pieces.of_words(text)], self.pieces.of_word(word)
        scores, past = self.decode([before], [0], heard)
        place = int(scores[0, :, wanted[0]].argmax())
        total = float(scores[0, place, wanted[0]])
        if len(wanted) > 1:
            kept = heard.start[0].shape[2] + place + 1
            rest, _ = self.decode([wanted[:-1]], [0], heard, [layer[:, :, :kept] for layer in past])
            total += float(rest[0, np.arange(len(wanted) - 1), wanted[1:]].sum())
        return total
