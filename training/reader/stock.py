"""Loading the stock all-MiniLM-L6-v2 into the reader's network."""

import json
from pathlib import Path

import torch
from huggingface_hub import snapshot_download

from parvoice._adapt.reader_model import LAYERS, ReaderNetwork
from parvoice._reader.reader import LONGEST, TOKENIZER

_REPOSITORY, _REVISION = "sentence-transformers/all-MiniLM-L6-v2", "1110a243fdf4706b3f48f1d95db1a4f5529b4d41"
_WEIGHTS = "model.safetensors"
_IN_A_LAYER = {
    "query": "attention.self.query",
    "key": "attention.self.key",
    "value": "attention.self.value",
    "mix": "attention.output.dense",
    "mix_norm": "attention.output.LayerNorm",
    "up": "intermediate.dense",
    "down": "output.dense",
    "down_norm": "output.LayerNorm",
}


def stock_folder() -> Path:
    """Downloaded from its publisher on first use."""
    return Path(snapshot_download(_REPOSITORY, revision=_REVISION, allow_patterns=[_WEIGHTS, TOKENIZER]))


def _tensors(path: Path) -> dict[str, torch.Tensor]:
    """A safetensors file is the length of a JSON index, that index, and then the numbers."""
    data = path.read_bytes()
    start = 8 + int.from_bytes(data[:8], "little")
    tensors = {}
    for name, entry in json.loads(data[8:start]).items():
        if entry.get("dtype") == "F32":
            first, last = entry["data_offsets"]
            numbers = torch.frombuffer(bytearray(data[start + first : start + last]), dtype=torch.float32)
            tensors[name] = numbers.reshape(entry["shape"])
    return tensors


def stock_network(folder: Path) -> ReaderNetwork:
    stock, network = _tensors(folder / _WEIGHTS), ReaderNetwork()
    modules = {"norm": "embeddings.LayerNorm"}
    for n in range(LAYERS):
        modules |= {f"layers.{n}.{ours}": f"encoder.layer.{n}.{theirs}" for ours, theirs in _IN_A_LAYER.items()}
    weights = network.state_dict()
    for ours, theirs in modules.items():
        weights |= {f"{ours}.{part}": stock[f"{theirs}.{part}"] for part in ("weight", "bias")}
    weights["pieces.weight"] = stock["embeddings.word_embeddings.weight"]
    # There is only ever one sentence, so the first sentence's mark is folded into the positions.
    first_sentence = stock["embeddings.token_type_embeddings.weight"][0]
    weights["positions.weight"] = stock["embeddings.position_embeddings.weight"][:LONGEST] + first_sentence
    weights["head.bias"].fill_(-2.5)  # most labels are absent
    network.load_state_dict(weights)
    return network
