"""The conversation's reader as an int8 ONNX graph."""

import json
from pathlib import Path

import onnx
from onnx import TensorProto, helper

from parvoice._adapt.reader_graph import Graph, save
from parvoice._conversation.labels import OUTPUTS
from parvoice._conversation.reader import CHECKED
from parvoice._conversation.window import Mark
from parvoice._reader.reader import SETTINGS, digest
from training.conversation.network import LAYERS, ConversationNetwork


def _model(network: ConversationNetwork) -> onnx.ModelProto:
    graph = Graph(network)
    rows, positions = graph.looked_up("pieces")
    marked = graph.node("Gemm", "marks", graph.weight("marks.weight"), rows, transB=1)
    states = graph.norm("norm", marked, positions)
    for n in range(LAYERS):
        states = graph.layer(f"layers.{n}", states)
    logits = graph.node("Gemm", states, graph.weight("head.weight"), graph.weight("head.bias"), transB=1)
    inputs = [
        helper.make_tensor_value_info("pieces", TensorProto.INT64, ["length"]),
        helper.make_tensor_value_info("marks", TensorProto.FLOAT, ["length", len(Mark)]),
    ]
    output = helper.make_tensor_value_info(logits, TensorProto.FLOAT, ["length", len(OUTPUTS)])
    return graph.finished("conversation", inputs, output)


def write_reader(network: ConversationNetwork, folder: Path) -> None:
    save(_model(network), folder)
    settings = {
        "outputs": list(OUTPUTS),
        "marks": list(Mark.__members__),
        "sha256": {name: digest(folder / name) for name in CHECKED},
    }
    (folder / SETTINGS).write_text(json.dumps(settings, indent=2) + "\n", "utf-8")
