"""Kokoro-82M as a source of speech, cut into clauses at the model's own phoneme timings."""

from pathlib import Path

import numpy as np
import onnx
import onnxruntime
import openvino
from kokoro_onnx.tokenizer import Tokenizer
from numpy.typing import NDArray
from onnx import helper
from scipy.signal import resample_poly

# Kept for acceptance by others: never spoken, never blended. The `santa` voices are one speaker.
RESERVED = frozenset(
    "am_eric am_michael am_puck am_santa bm_daniel bm_lewis af_sarah af_nova af_river pm_alex em_santa pm_santa".split()
)
# Kept out of training, so that benchmarks measure voices that the encoder has not heard.
HELD_OUT = ("am_onyx", "bm_fable", "am_liam", "af_kore", "em_alex", "af_jessica", "bf_alice", "im_nicola")
SAMPLES_PER_FRAME = 600  # at the model's 24 kHz
DURATIONS = "/encoder/Clip_output_0"
# The vocoder between these tensors is nine tenths of the work. OpenVINO runs it in bfloat16 where the CPU can.
FEATURES = "/decoder/decoder/decode.3/Div_4_output_0"
EXCITATION = "/decoder/decoder/generator/Concat_3_output_0"
SPECTRUM = "/decoder/decoder/generator/conv_post/Conv_output_0"


def part(model: onnx.ModelProto, inputs: dict[str, list[int | None] | None], outputs: list[str]) -> bytes:
    """The piece of the graph between these tensors."""
    needed, kept = set(outputs), []
    for node in reversed(model.graph.node):
        if (needed - set(inputs)).intersection(node.output):
            needed.update(node.input)
            kept.append(node)

    def port(name: str) -> onnx.ValueInfoProto:
        kind = onnx.TensorProto.INT64 if name == "input_ids" else onnx.TensorProto.FLOAT
        return helper.make_tensor_value_info(name, kind, inputs.get(name))

    weights = [tensor for tensor in model.graph.initializer if tensor.name in needed]
    graph = helper.make_graph(kept[::-1], "part", list(map(port, inputs)), list(map(port, outputs)), weights)
    return helper.make_model(graph, opset_imports=model.opset_import, ir_version=model.ir_version).SerializeToString()


class Kokoro:
    """`folder` holds `kokoro.onnx` and `voices/*.bin`, as `fetch.sh` leaves them."""

    def __init__(self, folder: Path) -> None:
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1
        options.log_severity_level = 3
        model = onnx.load(folder / "kokoro.onnx")
        front = part(model, dict.fromkeys(["input_ids", "style", "speed"]), [FEATURES, EXCITATION, DURATIONS])
        vocoder = part(model, {FEATURES: [1, 512, None], EXCITATION: [1, 22, None], "style": [1, 256]}, [SPECTRUM])
        core = openvino.Core()
        self._front = onnxruntime.InferenceSession(front, options)
        settings = {"INFERENCE_NUM_THREADS": 1, "ENABLE_CPU_PINNING": False, "CPU_RUNTIME_CACHE_CAPACITY": 200}
        self._vocoder = core.compile_model(core.read_model(vocoder), "CPU", settings)
        self._back = onnxruntime.InferenceSession(part(model, {SPECTRUM: None}, ["waveform"]), options)
        self._tokenizer = Tokenizer()
        self.voices = {
            path.stem: np.fromfile(path, np.float32).reshape(510, 1, 256)
            for path in sorted((folder / "voices").glob("*.bin"))
            if path.stem not in RESERVED
        }

    def say(
        self, clauses: list[str], voice: NDArray[np.float32], speed: float, accent: str = "en-us"
    ) -> list[NDArray[np.float32]]:
        """Speak the clauses in one breath; give each one's audio at 16 kHz."""
        tokens, ends = [0], []
        for clause in clauses:
            tokens += self._tokenizer.tokenize(self._tokenizer.phonemize(clause, accent))
            tokens += self._tokenizer.tokenize(" ")
            ends.append(len(tokens) - 1)
        tokens[-1] = 0
        feed = {
            "input_ids": np.array([tokens]),
            "style": voice[len(tokens) - 2],
            "speed": np.array([speed], np.float32),
        }
        features, excitation, durations = self._front.run(None, feed)
        (audio,) = self._back.run(None, {SPECTRUM: self._vocoder([features, excitation, feed["style"]])[0]})
        audio = resample_poly(audio.ravel(), 2, 3).astype(np.float32)
        edges = (np.cumsum(durations.ravel()) * SAMPLES_PER_FRAME * 2 / 3).astype(int)
        cuts = [_quietest(audio, edges[end - 2] - 1200, edges[end] + 480) for end in ends[:-1]]
        return np.split(audio, cuts)


def _quietest(audio: NDArray[np.float32], start: int, stop: int) -> int:
    energy = np.convolve(audio[start:stop] ** 2, np.ones(480), "valid")
    return int(start + 240 + energy.argmin())
