"""Speech on disk: a folder of 16 kHz FLAC files with an `index.jsonl`, one line for each clause."""

import io
import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import soundfile
import yaml
from numpy.typing import NDArray
from scipy.signal import resample_poly

from parvoice._grammar.matching import templates

Audio = NDArray[np.float32]
SUFFIXES = (".wav", ".flac", ".mp3", ".ogg")


def read(source: Path | io.BytesIO) -> Audio:
    audio, rate = soundfile.read(source, dtype="float32", always_2d=True)
    return resample_poly(audio.mean(axis=1), 16000, rate).astype(np.float32)


def entries(folder: Path) -> Iterator[dict[str, Any]]:
    index = folder / "index.jsonl"
    whole_lines = index.read_text().split("\n")[:-1] if index.exists() else []  # the last may be half written
    return map(json.loads, whole_lines)


def add(folder: Path, name: str, audio: Audio, **fields: Any) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    soundfile.write(folder / f"{name}.flac", audio * 0.9 / max(np.abs(audio).max(), 0.9), 16000)
    with (folder / "index.jsonl").open("a") as index:
        print(json.dumps({"clip": f"{name}.flac", **fields}), file=index)


def script_rules(path: Path) -> dict[str, list[templates.Template]]:
    blocks = yaml.safe_load(path.read_text())
    return {name: [templates.parse(line) for line in block.splitlines()] for name, block in blocks.items()}


def sentence(words: list[str]) -> str:
    return re.sub(r" (?=[,.?!]|'s\b)", "", " ".join(words)).replace("?.", "?")
