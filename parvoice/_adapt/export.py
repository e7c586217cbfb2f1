"""Write a PyTorch Moonshine as a model folder: the int8 graphs that the recogniser runs."""

import logging
import tempfile
import warnings
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import onnx
import torch
from onnx import helper, numpy_helper
from onnxruntime.quantization import QuantType, quantize_dynamic
from torch import Tensor, nn

from parvoice._adapt.moonshine import HEAD, HEADS, LAYERS, WIDTH, TorchMoonshine


class EncoderGraph(nn.Module):
    """Audio in; the letter head's log probabilities, and each decoder layer's keys and values, out."""

    def __init__(self, model: TorchMoonshine) -> None:
        super().__init__()
        self.model = model

    def forward(self, audio: Tensor) -> tuple[Tensor, ...]:
        late, early = self.model.encoder(audio)
        return self.model.letters(late, early)[0], *self.model.decoder.hear(late)


class DecoderGraph(nn.Module):
    """Any number of next pieces for each beam. `parents` says which row of the past each beam continues."""

    def __init__(self, model: TorchMoonshine) -> None:
        super().__init__()
        self.decoder = model.decoder
        self.output = nn.Linear(WIDTH, len(model.decoder.table))
        self.output.weight, self.output.bias = model.decoder.table, model.decoder.piece_bias

    def forward(self, embedded: Tensor, parents: Tensor, *cache: Tensor) -> tuple[Tensor, ...]:
        past = [tensor.index_select(0, parents) for tensor in cache[2 * LAYERS :]]
        states, present = self.decoder.states(embedded, cache[: 2 * LAYERS], past)
        return self.output(states).log_softmax(-1), *present


def _share_table(model: onnx.ModelProto, pieces: int) -> None:
    """Look pieces up in the output layer's int8 table, so that it is stored once."""
    graph = model.graph
    table = next(t.name for t in graph.initializer if list(t.dims) == [WIDTH, pieces])
    lookup = [
        helper.make_node("Gather", [table, "pieces"], ["columns"], axis=1),
        helper.make_node("Gather", [table.removesuffix("_quantized") + "_scale", "pieces"], ["scales"]),
        helper.make_node("Cast", ["columns"], ["floats"], to=onnx.TensorProto.FLOAT),
        helper.make_node("Mul", ["floats", "scales"], ["scaled"]),
        helper.make_node("Transpose", ["scaled"], ["embedded"], perm=[1, 2, 0]),
    ]
    for node in reversed(lookup):
        graph.node.insert(0, node)
    graph.input[0].CopyFrom(helper.make_tensor_value_info("pieces", onnx.TensorProto.INT64, ["beams", "new"]))


def _pack_convolutions(model: onnx.ModelProto) -> None:
    """Store convolution weights as int8. They are unpacked at load, as float convolutions run faster."""
    graph = model.graph
    for tensor in [t for t in graph.initializer if len(t.dims) == 3 and t.dims[1] > 1]:
        name, weight = tensor.name, numpy_helper.to_array(tensor)
        scale = np.abs(weight).max(axis=(1, 2), keepdims=True) / 127
        tensor.CopyFrom(numpy_helper.from_array(np.round(weight / scale).astype(np.int8), name + "_int8"))
        graph.initializer.append(numpy_helper.from_array(scale, name + "_scale"))
        graph.node.insert(0, helper.make_node("Mul", [name + "_float", name + "_scale"], [name]))
        graph.node.insert(0, helper.make_node("Cast", [name + "_int8"], [name + "_float"], to=onnx.TensorProto.FLOAT))


def _quantised(
    module: nn.Module, inputs: dict[str, Tensor], outputs: list[str], axes: dict[str, dict[int, str]]
) -> onnx.ModelProto:
    with tempfile.TemporaryDirectory() as scratch:
        full, small = Path(scratch, "full.onnx"), Path(scratch, "small.onnx")
        with warnings.catch_warnings(action="ignore"):  # the exporter's advice is no use to a department
            torch.onnx.export(
                module.eval(),
                tuple(inputs.values()),
                full,
                input_names=list(inputs),
                output_names=outputs,
                dynamic_axes=axes,
                opset_version=20,
                dynamo=False,
            )
        model = onnx.load(full)
        weights = {t.name for t in model.graph.initializer if min(t.dims, default=0) >= WIDTH}
        large = [node.name for node in model.graph.node if node.op_type == "MatMul" and node.input[1] in weights]
        # Seven bits a weight: with eight, CPUs that lack VNNI overflow their 16-bit sums.
        logging.disable(logging.WARNING)
        try:
            quantize_dynamic(
                full,
                small,
                ["MatMul"],
                per_channel=True,
                reduce_range=True,
                weight_type=QuantType.QInt8,
                nodes_to_quantize=large,
            )
        finally:
            logging.disable(logging.NOTSET)
        return onnx.load(small)


def _cache_names(prefix: str) -> list[str]:
    """For each decoder layer's keys and values."""
    return [f"{prefix}{n}" for n in range(2 * LAYERS)]


def _encoder(model: TorchMoonshine) -> onnx.ModelProto:
    heard = _cache_names("heard")
    axes = {"audio": {1: "samples"}, "letters": {0: "frames"}} | {name: {2: "frames"} for name in heard}
    graph = _quantised(EncoderGraph(model), {"audio": torch.randn(1, 16000)}, ["letters", *heard], axes)
    _pack_convolutions(graph)
    return graph


def _decoder(model: TorchMoonshine) -> onnx.ModelProto:
    heard, past, present = map(_cache_names, ("heard", "past", "present"))
    inputs = {"embedded": torch.randn(3, 2, WIDTH), "parents": torch.tensor([0, 1, 1])}
    inputs |= {name: torch.randn(1, HEADS, 40, HEAD) for name in heard}
    inputs |= {name: torch.randn(2, HEADS, 5, HEAD) for name in past}
    axes = {"embedded": {0: "beams", 1: "new"}, "scores": {0: "beams", 1: "new"}, "parents": {0: "beams"}}
    axes |= {name: {2: "frames"} for name in heard}
    axes |= {name: {0: "before", 2: "done"} for name in past}
    axes |= {name: {0: "beams", 2: "total"} for name in present}
    graph = _quantised(DecoderGraph(model), inputs, ["scores", *present], axes)
    _share_table(graph, len(model.decoder.table))
    return graph


def export(model: TorchMoonshine, pieces: Sequence[str], out: Path) -> None:
    out.mkdir(parents=True, exist_ok=True)
    for name, graph in (("encoder", _encoder(model)), ("decoder", _decoder(model))):
        for node in graph.graph.node:
            node.doc_string = ""  # the exporter notes source paths here
        onnx.save(graph, out / f"{name}.onnx")
    (out / "pieces.txt").write_text("\n".join(pieces).replace(" ", "_") + "\n", "utf-8")
