"""Read a model folder back into PyTorch, so that training can go on from any model that parvoice can run."""

import re
from pathlib import Path

import numpy as np
import onnx
import torch
from numpy.typing import NDArray
from onnx import numpy_helper

from parvoice._adapt.moonshine import TorchMoonshine
from parvoice._errors import ParvoiceError, cause
from parvoice._recognition.decoding.pieces import Pieces, load_pieces

Weights = dict[str, NDArray[np.float32]]

# The exporter names a matrix only by the node that uses it. These turn that node's name into the weight's own.
_ENCODER_NODES = (
    (r"/encoder/(layers\.\d)/(\w_proj)/", r"encoder.\1.self_attn.\2"),
    (r"/encoder/(layers\.\d)/mlp/(fc\d)/", r"encoder.\1.mlp.\2"),
    (r"/letters/layer/(\w_proj)/", r"letters.layer.self_attn.\1"),
    (r"/letters/layer/mlp/(fc\d)/", r"letters.layer.mlp.\1"),
    (r"/letters/(mix|out)/", r"letters.\1"),
    (r"/(\w_proj)/", r"decoder.layers.0.encoder_attn.\1"),
    (r"/(\w_proj)_(\d)/", r"decoder.layers.\2.encoder_attn.\1"),
)
_DECODER_NODES = (
    (r"/(layers\.\d)/(\w_proj)/", r"decoder.\1.self_attn.\2"),
    (r"/(layers\.\d)/(\w_proj)_1/", r"decoder.\1.encoder_attn.\2"),
    (r"/(layers\.\d)/mlp/(fc\d)/", r"decoder.\1.mlp.\2"),
    (r"/output/", r"decoder.table"),
)
_OPTIONAL = "letters.layer."  # see LetterHead


def _unpacked(graph: onnx.GraphProto) -> Weights:
    """Each stored tensor, as floats again."""
    stored = {tensor.name: numpy_helper.to_array(tensor).astype(np.float32) for tensor in graph.initializer}
    for name, value in list(stored.items()):
        if name.endswith("_quantized"):
            stem = name.removesuffix("_quantized")
            stored[name] = (value - stored[stem + "_zero_point"]) * stored[stem + "_scale"]
        elif name.endswith("_int8"):
            stem = name.removesuffix("_int8")
            stored[stem] = value * stored[stem + "_scale"]
    for node in graph.node:  # equal tensors are stored once
        if node.op_type == "Identity" and node.input[0] in stored:
            stored[node.output[0]] = stored[node.input[0]]
    return stored


def _weights(path: Path, node_names: tuple[tuple[str, str], ...]) -> Weights:
    graph = onnx.load(path).graph
    stored = _unpacked(graph)
    found = {name.removeprefix("model."): value for name, value in stored.items()}
    for node in graph.node:
        operand = stored.get(node.input[1]) if len(node.input) > 1 else None
        if operand is None:
            continue
        if node.op_type in ("MatMul", "MatMulInteger"):
            for pattern, name in node_names:
                if match := re.match(pattern, node.name):
                    found[match.expand(name) + ".weight"] = operand.T
        elif node.name.startswith("/encoder/groupnorm/") and node.op_type in ("Mul", "Add"):
            found["encoder.groupnorm." + ("weight" if node.op_type == "Mul" else "bias")] = operand.ravel()
    return found


def restore(folder: Path) -> tuple[TorchMoonshine, Pieces]:
    try:
        pieces = load_pieces(folder)
        found = _weights(folder / "encoder.onnx", _ENCODER_NODES) | _weights(folder / "decoder.onnx", _DECODER_NODES)
        found["decoder.table"] = found["decoder.table.weight"]
        model = TorchMoonshine(len(pieces.text))
        state = model.state_dict()
        for name in state:
            if name in found or not name.startswith(_OPTIONAL):
                state[name] = torch.tensor(found[name])
        model.load_state_dict(state)
    except Exception as error:  # protobuf's and torch's errors have no common base
        raise ParvoiceError(f"{folder}: not a Moonshine model that can be trained on ({cause(error)})") from error
    return model, pieces
