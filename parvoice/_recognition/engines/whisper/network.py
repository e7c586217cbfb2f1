"""The large ear's graphs under onnxruntime."""

from collections.abc import Sequence
from itertools import accumulate
from pathlib import Path

from parvoice._audio.transmission import Audio
from parvoice._recognition.decoding.ctc_scores import CtcScores
from parvoice._recognition.decoding.network import EncoderOutput, Network, prepared
from parvoice._recognition.decoding.pieces import START
from parvoice._recognition.engines.whisper.spectrogram import log_mel
from parvoice._recognition.engines.whisper.vocabulary import PREAMBLE_LENGTH

_FRAME_S = 0.02


class WhisperNetwork(Network):
    speeds = ()  # a second opinion would cost as much as the first, and the small ear gives a better one
    most_pieces = 440  # the decoder has no more positions
    keeps_working_memory = False

    def __init__(self, folder: Path) -> None:
        super().__init__(folder, "the large ear is damaged; `parvoice models --engine whisper` builds it again")
        self._preamble = [len(self.pieces.text) + n for n in range(PREAMBLE_LENGTH)]

    def encode(self, audio: Audio) -> tuple[CtcScores, EncoderOutput]:
        letters, *keys_and_values = self._encoder.run(None, {"audio": log_mel(prepared(audio))[None]})
        silent = EncoderOutput(keys_and_values, self._no_past)
        return CtcScores(letters, _FRAME_S), EncoderOutput(
            keys_and_values, self.decode([self._preamble], [0], silent)[1]
        )

    def commas(self, words: Sequence[str], heard: EncoderOutput) -> set[int]:
        *_, odds = self._run_decoder([[START, *self.pieces.of_words(words)]], [0], heard, heard.start)
        firsts = accumulate((len(self.pieces.of_word(word)) for word in words[:-1]), initial=1)
        return {n for n, first in enumerate(firsts) if n and first < odds.shape[1] and odds[0, first, 0] > 0}
