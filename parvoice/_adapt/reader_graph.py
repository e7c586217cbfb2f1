"""The reader's network as an int8 ONNX graph, and back.

The graph is written node by node, and each weight keeps its torch name. So the one file that ships is also the start
of a department's training.
"""

import json
import shutil
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
import onnx
import torch
from onnx import TensorProto, helper, numpy_helper

from parvoice._adapt.reader_model import EPSILON, HEADS, LAYERS, OUTPUTS, WIDTH, ReaderNetwork
from parvoice._reader.findings import Label, ReaderThresholds
from parvoice._reader.reader import CHECKED, GRAPH, SETTINGS, TOKENIZER, WEIGHTS, digest

# Weights are unsigned, about this middle. Signed ones overflow on processors that have AVX2 and no VNNI.
_MIDDLE = 128


class Graph:
    def __init__(self, network: ReaderNetwork) -> None:
        self.weights = {name: tensor.numpy() for name, tensor in network.state_dict().items()}
        self.nodes: list[onnx.NodeProto] = []
        self.constants: dict[str, TensorProto] = {}

    def constant(self, name: str, value: Any) -> str:
        self.constants[name] = numpy_helper.from_array(np.asarray(value), name)
        return name

    def weight(self, name: str) -> str:
        return self.constant(name, self.weights[name])

    def integers(self, *values: int) -> str:
        return self.constant(str(values), np.array(values, np.int64))

    def node(self, kind: str, *inputs: str, **attributes: Any) -> str:
        output = f"{kind}{len(self.nodes)}"
        self.nodes.append(helper.make_node(kind, inputs, [output], **attributes))
        return output

    def quantised(self, name: str, transposed: bool) -> tuple[str, str]:
        """The matrix as bytes, and a scale for each of its rows."""
        scales = np.maximum(np.abs(self.weights[name]).max(axis=1), 1e-8) / 127
        levels = (np.round(self.weights[name] / scales[:, None]) + _MIDDLE).astype(np.uint8)
        return self.constant(name, levels.T if transposed else levels), self.constant(f"{name}.scales", scales)

    def linear(self, name: str, states: str) -> str:
        levels, scales = self.quantised(f"{name}.weight", transposed=True)
        middle = self.constant("middle", np.uint8(_MIDDLE))
        bias = self.weight(f"{name}.bias")
        return self.node("DynamicQuantizeMatMul", states, levels, scales, middle, bias, domain="com.microsoft")

    def norm(self, name: str, first: str, second: str) -> str:
        weights = self.weight(f"{name}.weight"), self.weight(f"{name}.bias")
        return self.node("LayerNormalization", self.node("Add", first, second), *weights, epsilon=EPSILON)

    def looked_up(self, pieces: str) -> tuple[str, str]:
        """The embeddings of the pieces, and of their positions."""
        levels, scales = self.quantised("pieces.weight", transposed=False)
        rows = self.node("Cast", self.node("Gather", levels, pieces), to=TensorProto.FLOAT)
        centred = self.node("Sub", rows, self.constant("middle as a float", np.float32(_MIDDLE)))
        row_scales = self.node("Unsqueeze", self.node("Gather", scales, pieces), self.integers(1))
        positions = self.node("Slice", self.weight("positions.weight"), self.integers(0), self.node("Shape", pieces))
        return self.node("Mul", centred, row_scales), positions

    def layer(self, name: str, states: str) -> str:
        def by_head(part: str, order: list[int]) -> str:
            split = self.node("Reshape", self.linear(f"{name}.{part}", states), self.integers(0, HEADS, -1))
            return self.node("Transpose", split, perm=order)

        scores = self.node("MatMul", by_head("query", [1, 0, 2]), by_head("key", [1, 2, 0]))
        scaled = self.node("Mul", scores, self.constant("attention scale", np.float32((WIDTH // HEADS) ** -0.5)))
        attended = self.node("MatMul", self.node("Softmax", scaled), by_head("value", [1, 0, 2]))
        joined = self.node("Reshape", self.node("Transpose", attended, perm=[1, 0, 2]), self.integers(0, -1))
        states = self.norm(f"{name}.mix_norm", states, self.linear(f"{name}.mix", joined))
        inner = self.node("Gelu", self.linear(f"{name}.up", states), domain="com.microsoft")
        return self.norm(f"{name}.down_norm", states, self.linear(f"{name}.down", inner))

    def finished(self, name: str, inputs: list[onnx.ValueInfoProto], output: onnx.ValueInfoProto) -> onnx.ModelProto:
        graph = helper.make_graph(self.nodes, name, inputs, [output], list(self.constants.values()))
        versions = [helper.make_opsetid("", 17), helper.make_opsetid("com.microsoft", 1)]
        return helper.make_model(graph, opset_imports=versions, ir_version=8)


def _model(network: ReaderNetwork) -> onnx.ModelProto:
    graph = Graph(network)
    states = graph.norm("norm", *graph.looked_up("pieces"))
    for n in range(LAYERS):
        states = graph.layer(f"layers.{n}", states)
    mean = graph.node("ReduceMean", states, axes=[0])
    logits = graph.node("Gemm", mean, graph.weight("head.weight"), graph.weight("head.bias"), transB=1)
    chances = graph.node("Sigmoid", graph.node("Reshape", logits, graph.integers(-1)))
    pieces = helper.make_tensor_value_info("pieces", TensorProto.INT64, ["length"])
    return graph.finished("reader", [pieces], helper.make_tensor_value_info(chances, TensorProto.FLOAT, [OUTPUTS]))


def save(model: onnx.ModelProto, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / WEIGHTS).unlink(missing_ok=True)  # onnx would append to it
    onnx.save(model, folder / GRAPH, save_as_external_data=True, location=WEIGHTS)
    shutil.copymode(folder / GRAPH, folder / WEIGHTS)  # onnx lets only its owner read it


def write_settings(folder: Path, thresholds: ReaderThresholds) -> None:
    settings = {
        "labels": list(Label),
        "thresholds": asdict(thresholds),
        "sha256": {name: digest(folder / name) for name in CHECKED},
    }
    (folder / SETTINGS).write_text(json.dumps(settings, indent=2) + "\n", "utf-8")


def write_reader(network: ReaderNetwork, tokenizer: Path, thresholds: ReaderThresholds, folder: Path) -> None:
    save(_model(network), folder)
    shutil.copyfile(tokenizer, folder / TOKENIZER)
    write_settings(folder, thresholds)


def read_network(folder: Path) -> ReaderNetwork:
    """Each trained weight is put anywhere within its int8 step.

    From the middle of the step, the small changes of a short training would all be rounded away again.
    """
    stored = {tensor.name: numpy_helper.to_array(tensor) for tensor in onnx.load(folder / GRAPH).graph.initializer}
    network, rng, weights = ReaderNetwork(), np.random.default_rng(0), {}
    for name in network.state_dict():
        weight = stored[name].astype(np.float32)
        if name == "pieces.weight":
            weight = (weight - _MIDDLE) * stored[f"{name}.scales"][:, None]
        elif f"{name}.scales" in stored:
            levels = weight.T - _MIDDLE + rng.uniform(-0.5, 0.5, weight.T.shape)
            weight = levels.clip(-127, 127) * stored[f"{name}.scales"][:, None]
        weights[name] = torch.tensor(weight, dtype=torch.float32)
    network.load_state_dict(weights)
    return network.eval()
