"""The large ear's encoder and decoder as int8 ONNX graphs, written node by node so that no PyTorch is needed.

Their inputs and outputs are those that `decoding.network` expects of any model.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import onnx
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from parvoice._recognition.engines.whisper.spectrogram import BANDS
from parvoice._recognition.engines.whisper.vocabulary import Vocabulary

LAYERS, WIDTH, HEADS = 12, 768, 12
_HEAD_WIDTH = WIDTH // HEADS
_MOST_FRAMES = 1700  # Whisper's own table of positions ends at 30 s, a little short of the longest transmission
_LEAST_PEAK = np.float32(0.5)  # GELU never goes below -0.17
Array = NDArray[np.float32]
Weights = Callable[[str], Array | None]  # by the names in the publisher's file, with the adapters merged in


def _sinusoids() -> Array:
    angles = np.arange(_MOST_FRAMES)[:, None] * 10000 ** -np.linspace(0, 1, WIDTH // 2)
    return np.concatenate([np.sin(angles), np.cos(angles)], axis=1).astype(np.float32)


def _quantised(matrix: Array) -> tuple[NDArray[np.int8], Array]:
    """Bytes, and a scale for each row. Signed bytes multiply three times as fast as unsigned ones."""
    scales = np.maximum(np.abs(matrix).max(axis=1, keepdims=True), 1e-8) / 127
    return np.round(matrix / scales).astype(np.int8), scales


class _Graph:
    def __init__(self, weights: Weights) -> None:
        self._weights = weights
        self._nodes: list[onnx.NodeProto] = []
        self._constants: dict[str, TensorProto] = {}
        self._inputs: list[onnx.ValueInfoProto] = []
        self._outputs: list[onnx.ValueInfoProto] = []

    def input(self, name: str, shape: list[int | str], kind: int = TensorProto.FLOAT) -> str:
        self._inputs.append(helper.make_tensor_value_info(name, kind, shape))
        return name

    def output(self, name: str) -> None:
        self._outputs.append(helper.make_tensor_value_info(name, TensorProto.FLOAT, None))

    def array(self, name: str) -> Array:
        weight = self._weights(name)
        assert weight is not None, name
        return weight

    def constant(self, name: str, value: Any) -> str:
        self._constants[name] = numpy_helper.from_array(np.asarray(value), name)
        return name

    def affine(self, name: str) -> list[str]:
        return [self.constant(part, self.array(part)) for part in (f"{name}.weight", f"{name}.bias")]

    def integers(self, *values: int) -> str:
        return self.constant(str(values), np.array(values, np.int64))

    def node(self, kind: str, *inputs: str, **attributes: Any) -> str:
        output = f"{kind}{len(self._nodes)}"
        self._nodes.append(helper.make_node(kind, inputs, [output], **attributes))
        return output

    def gelu(self, states: str) -> str:
        return self.node("Gelu", states, domain="com.microsoft")

    def norm(self, name: str, states: str) -> str:
        return self.node("LayerNormalization", states, *self.affine(name))

    def product(self, name: str, matrix: Array, states: str, bias: Array | None = None) -> str:
        levels, scales = _quantised(matrix)
        weights = [self.constant(f"{name}.levels", levels.T), self.constant(f"{name}.scales", scales.ravel())]
        if bias is not None:
            weights += ["", self.constant(f"{name}.bias", bias)]
        return self.node("DynamicQuantizeMatMul", states, *weights, domain="com.microsoft")

    def linear(self, name: str, states: str, scale: float = 1) -> str:
        bias = self._weights(f"{name}.bias")
        return self.product(name, self.array(f"{name}.weight") * scale, states, None if bias is None else bias * scale)

    def small_linear(self, name: str, states: str) -> str:
        """In floating point, for a head."""
        matrix = self.constant(f"{name}.weight", self.array(f"{name}.weight").T)
        bias = self.constant(f"{name}.bias", self.array(f"{name}.bias"))
        return self.node("Add", self.node("MatMul", states, matrix), bias)

    def queries(self, name: str, states: str) -> str:
        return self.linear(f"{name}.q_proj", states, _HEAD_WIDTH**-0.5)

    def by_head(self, states: str, transposed: bool = False) -> str:
        split = self.node("Reshape", states, self.integers(0, 0, HEADS, _HEAD_WIDTH))
        return self.node("Transpose", split, perm=[0, 2, 3, 1] if transposed else [0, 2, 1, 3])

    def attend(self, queries: str, transposed_keys: str, values: str, mask: str | None = None) -> str:
        scores = self.node("MatMul", self.by_head(queries), transposed_keys)
        mixed = self.node("MatMul", self.node("Softmax", self.node("Add", scores, mask) if mask else scores), values)
        return self.node("Reshape", self.node("Transpose", mixed, perm=[0, 2, 1, 3]), self.integers(0, 0, WIDTH))

    def keys_and_values(self, name: str, states: str) -> tuple[str, str]:
        keys, values = (self.linear(f"{name}.{part}_proj", states) for part in "kv")
        return self.by_head(keys, transposed=True), self.by_head(values)

    def feed_forward(self, name: str, states: str) -> str:
        inner = self.gelu(self.linear(f"{name}.fc1", self.norm(f"{name}.final_layer_norm", states)))
        # A few frames are a hundred times the rest here, and would take up the whole of one int8 scale.
        peaks = self.node("Add", self.node("ReduceMax", inner, axes=[-1]), self.constant("least peak", _LEAST_PEAK))
        scaled = self.product(f"{name}.fc2", self.array(f"{name}.fc2.weight"), self.node("Div", inner, peaks))
        bias = self.constant(f"{name}.fc2.bias", self.array(f"{name}.fc2.bias"))
        return self.node("Add", self.node("Add", self.node("Mul", scaled, peaks), bias), states)

    def save(self, path: Path) -> None:
        graph = helper.make_graph(self._nodes, path.stem, self._inputs, self._outputs, list(self._constants.values()))
        versions = [helper.make_opsetid("", 17), helper.make_opsetid("com.microsoft", 1)]
        path.write_bytes(helper.make_model(graph, opset_imports=versions, ir_version=8).SerializeToString())


def write_encoder(weights: Weights, path: Path) -> None:
    """From a spectrogram to the letter head's scores, and the keys and values that each layer of the decoder hears."""
    graph = _Graph(weights)
    states = graph.node("Transpose", graph.input("audio", [1, "frames", BANDS]), perm=[0, 2, 1])
    for stride in (1, 2):
        states = graph.node("Conv", states, *graph.affine(f"encoder.conv{stride}"), pads=[1, 1], strides=[stride])
        states = graph.gelu(states)
    frames = graph.node("Shape", states, start=2)
    positions = graph.node("Slice", graph.constant("positions", _sinusoids()), graph.integers(0), frames)
    states = graph.node("Add", graph.node("Transpose", states, perm=[0, 2, 1]), positions)
    for name in (f"encoder.layers.{n}" for n in range(LAYERS)):
        normed, attention = graph.norm(f"{name}.self_attn_layer_norm", states), f"{name}.self_attn"
        attended = graph.attend(graph.queries(attention, normed), *graph.keys_and_values(attention, normed))
        states = graph.feed_forward(name, graph.node("Add", states, graph.linear(f"{attention}.out_proj", attended)))
    heard = graph.norm("encoder.layer_norm", states)
    near = graph.node(
        "Conv", graph.node("Transpose", heard, perm=[0, 2, 1]), *graph.affine("letter_window"), pads=[1, 1]
    )
    by_frame = graph.node("Transpose", graph.node("Squeeze", graph.gelu(near), graph.integers(0)))
    graph.output(graph.node("LogSoftmax", graph.small_linear("letter_head", by_frame)))
    for n in range(LAYERS):
        for part in graph.keys_and_values(f"decoder.layers.{n}.encoder_attn", heard):
            graph.output(part)
    graph.save(path)


def _embedded(graph: _Graph, table: Array, pieces: str, start: str, end: str) -> str:
    levels, scales = _quantised(table)
    rows = graph.node("Cast", graph.node("Gather", graph.constant("table", levels), pieces), to=TensorProto.FLOAT)
    scaled = graph.node("Mul", rows, graph.node("Gather", graph.constant("table scales", scales), pieces))
    positions = graph.constant("positions", graph.array("decoder.embed_positions.weight"))
    return graph.node("Add", scaled, graph.node("Slice", positions, start, end))


def _causal_mask(graph: _Graph, start: str, end: str) -> str:
    most = len(graph.array("decoder.embed_positions.weight"))
    mask = graph.constant("mask", np.triu(np.full((most, most), -np.inf, np.float32), 1))
    firsts, lasts = graph.node("Concat", start, graph.integers(0), axis=0), graph.node("Concat", end, end, axis=0)
    return graph.node("Slice", mask, firsts, lasts)


def _listen(graph: _Graph, name: str, states: str, keys: str, values: str) -> str:
    """All beams hear one clip, so they are laid end to end, and its keys and values are read once."""
    in_a_row = graph.node("Reshape", graph.norm(f"{name}_layer_norm", states), graph.integers(1, -1, WIDTH))
    heard = graph.linear(f"{name}.out_proj", graph.attend(graph.queries(name, in_a_row), keys, values))
    return graph.node("Add", states, graph.node("Reshape", heard, graph.node("Shape", states)))


def write_decoder(weights: Weights, vocabulary: Vocabulary, path: Path) -> None:
    """From each beam's next pieces to the scores of what follows, the new past, and the odds of a comma before each."""
    graph = _Graph(weights)
    pieces = graph.input("pieces", ["beams", "length"], TensorProto.INT64)
    parents = graph.input("parents", ["beams"], TensorProto.INT64)
    shapes: list[list[int | str]] = [[1, HEADS, _HEAD_WIDTH, "frames"], [1, HEADS, "frames", _HEAD_WIDTH]]
    heard = [graph.input(f"heard{n}", shapes[n % 2]) for n in range(2 * LAYERS)]
    past = [graph.input(f"past{n}", ["parents", HEADS, "before", _HEAD_WIDTH]) for n in range(2 * LAYERS)]
    start = graph.node("Shape", past[0], start=2, end=3)
    end = graph.node("Add", start, graph.node("Shape", pieces, start=1))
    table = graph.array("decoder.embed_tokens.weight")
    states = _embedded(graph, table[[*vocabulary.rows, *vocabulary.preamble]], pieces, start, end)
    mask, present = _causal_mask(graph, start, end), []
    for n in range(LAYERS):
        name = f"decoder.layers.{n}"
        normed, attention = graph.norm(f"{name}.self_attn_layer_norm", states), f"{name}.self_attn"
        for part, before in zip("kv", past[2 * n : 2 * n + 2], strict=True):
            new = graph.by_head(graph.linear(f"{attention}.{part}_proj", normed))
            present.append(graph.node("Concat", graph.node("Gather", before, parents), new, axis=2))
        keys = graph.node("Transpose", present[-2], perm=[0, 1, 3, 2])
        attended = graph.attend(graph.queries(attention, normed), keys, present[-1], mask)
        states = graph.node("Add", states, graph.linear(f"{attention}.out_proj", attended))
        states = graph.feed_forward(name, _listen(graph, f"{name}.encoder_attn", states, *heard[2 * n : 2 * n + 2]))
    states = graph.norm("decoder.layer_norm", states)
    scores = graph.node("LogSoftmax", graph.product("pieces", table[vocabulary.rows], states))
    for output in (scores, *present, graph.small_linear("comma_head", states)):
        graph.output(output)
    graph.save(path)
