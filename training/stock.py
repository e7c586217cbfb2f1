"""Stock Moonshine tiny: its published int8 graphs, loaded into the PyTorch model."""

import re
import tempfile
from pathlib import Path

import numpy as np
import onnx
import onnxruntime
import torch
from onnx import numpy_helper

from parvoice._adapt.moonshine import TorchMoonshine
from parvoice._recognition.decoding.pieces import END, START
from training.corpus import Audio


def _weights(path: Path) -> dict[str, torch.Tensor]:
    with tempfile.TemporaryDirectory() as scratch:
        options = onnxruntime.SessionOptions()
        options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL
        options.optimized_model_filepath = f"{scratch}/model.onnx"
        options.add_session_config_entry("session.save_model_format", "ONNX")
        onnxruntime.InferenceSession(path, options)
        top = onnx.load(options.optimized_model_filepath).graph
    graphs = [top, *(branch.g for node in top.node if node.op_type == "If" for branch in node.attribute)]
    stored = {t.name: numpy_helper.to_array(t).astype(np.float32) for graph in graphs for t in graph.initializer}
    found = {}
    for name, value in stored.items():
        if name.endswith("_quantized"):
            stem = name.removesuffix("_quantized")
            value = stored[name] = (value - stored[stem + "_zero_point"]) * stored[stem + "_scale"]
        found[re.sub(r"^model\.decoder\.|_merged_0(_quantized)?$|_add_tensor", "", name)] = value
    for node in (node for graph in graphs for node in graph.node):
        if layer := re.search(r"(layers\.\d/\w+/(?:\w_proj|fc\d))/MatMul", node.name):
            found[layer[1].replace("/", ".") + ".weight"] = stored[node.input[1]].T
    return {name: torch.tensor(value) for name, value in found.items()}


def load(folder: Path, keep: list[int] | None = None) -> TorchMoonshine:
    """The stock model, with only the pieces in `keep` if that is given. The letter head is untrained."""
    encoder, decoder = _weights(folder / "encoder_model.ort"), _weights(folder / "decoder_model_merged.ort")
    encoder["groupnorm.weight"] = encoder["onnx::Mul_2080"].ravel()
    encoder["groupnorm.bias"] = encoder["onnx::Add_2081"].ravel()
    decoder["table"] = decoder["embed_tokens.weight"][keep or slice(None)]
    decoder["piece_bias"] = torch.zeros(len(decoder["table"]))
    model = TorchMoonshine(len(decoder["table"]))
    model.encoder.load_state_dict({name: encoder[name] for name in model.encoder.state_dict()})
    model.decoder.load_state_dict({name: decoder[name] for name in model.decoder.state_dict()})
    return model


@torch.no_grad()
def greedy(model: TorchMoonshine, pieces: list[str], clips: list[Audio]) -> list[tuple[str, float]]:
    """For clips of about one length: each text, and its mean log probability per piece."""
    longest = max(map(len, clips))
    audio = torch.tensor(np.stack([np.pad(clip, (0, longest - len(clip))) for clip in clips]))
    with torch.autocast("cpu", torch.bfloat16):
        heard, past = model.decoder.hear(model.encoder(audio)[0]), list[torch.Tensor]()
        last, live = torch.full((len(clips),), START), torch.ones(len(clips), dtype=torch.bool)
        texts, total, steps = [""] * len(clips), torch.zeros(len(clips)), torch.zeros(len(clips))
        for _ in range(6 + longest * 7 // 16000):
            states, past = model.decoder.states(model.decoder.table[last][:, None], heard, past)
            score, last = model.decoder.logits(states[:, 0]).log_softmax(-1).max(-1)
            total, steps, live = total + score * live, steps + live, live & (last != END)
            texts = [text + pieces[piece] * bool(on) for text, piece, on in zip(texts, last, live, strict=True)]
            if not live.any():
                break
    scores = (total / steps - live * 9.0).tolist()  # a text that never ended is not to be trusted
    return [(text.strip(), score) for text, score in zip(texts, scores, strict=True)]
