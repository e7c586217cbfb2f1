"""Running the reader's int8 graph. `parvoice/_adapt/reader_graph.py` writes it."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from parvoice._errors import ParvoiceError, cause
from parvoice._reader.findings import Findings, Label, ReaderThresholds

if TYPE_CHECKING:
    from onnxruntime import InferenceSession
    from tokenizers import Tokenizer

SHIPPED = Path(__file__).with_name("model")
SUBFOLDER = "reader"  # of a folder that `parvoice adapt` writes
GRAPH, TOKENIZER, SETTINGS = "reader.onnx", "tokenizer.json", "reader.json"
WEIGHTS = "reader.weights"  # apart from the graph, so that only the words in use take up memory
CHECKED = (GRAPH, WEIGHTS, TOKENIZER)
LONGEST = 96  # word pieces in one window; about 30 seconds of speech
_OVERLAP = 24


def digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def load_tokenizer(path: Path) -> "Tokenizer":
    from tokenizers import Tokenizer

    tokenizer = Tokenizer.from_file(str(path))
    tokenizer.no_padding()
    tokenizer.enable_truncation(LONGEST, stride=_OVERLAP)
    return tokenizer


def open_session(graph: Path) -> "InferenceSession":
    import onnxruntime  # slow to import, and most commands read nothing

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    options.log_severity_level = 3
    options.enable_mem_pattern = False  # every line has another length
    options.enable_cpu_mem_arena = False
    onnxruntime.disable_telemetry_events()
    return onnxruntime.InferenceSession(graph, options, ["CPUExecutionProvider"])


def check_digests(folder: Path, digests: Mapping[str, str], names: Iterable[str]) -> None:
    """A graph with a few bytes changed would load, and then miss bad news in silence."""
    for name in names:
        if digest(folder / name) != digests[name]:
            raise ValueError(f"{name} does not match its checksum")


def _checked_thresholds(folder: Path) -> ReaderThresholds:
    settings = json.loads((folder / SETTINGS).read_bytes())
    if settings["labels"] != list(Label):
        raise ValueError("it was made for other labels")
    check_digests(folder, settings["sha256"], CHECKED)
    thresholds = ReaderThresholds(**settings["thresholds"])
    if not (0 < thresholds.concern <= thresholds.alarm < 1 and 0 < thresholds.safe < 1):
        raise ValueError("its thresholds must lie between 0 and 1, with concern no higher than alarm")
    return thresholds


class Reader:
    def __init__(self, folder: Path) -> None:
        try:
            self.thresholds = _checked_thresholds(folder)
            self._tokenizer = load_tokenizer(folder / TOKENIZER)
            self._session = open_session(folder / GRAPH)
        except Exception as error:  # the errors of onnxruntime and tokenizers have no common base
            remedy = "install parvoice again" if folder == SHIPPED else "run `parvoice adapt` again"
            raise ParvoiceError(
                f"{folder}: the learned reader is missing or damaged ({cause(error)}); {remedy}"
            ) from error

    def _window(self, pieces: list[int]) -> Findings:
        *chances, bad_news = self._session.run(None, {"pieces": pieces})[0].tolist()
        return Findings(dict(zip(Label, chances, strict=True)), bad_news, self.thresholds)

    def read(self, words: str) -> Findings:
        """A transmission is read whole. If it is too long for that, the worst of its windows counts."""
        first = self._tokenizer.encode(words)
        windows = [self._window(window.ids) for window in (first, *first.overflowing)]
        chances = {label: max(window.chances[label] for window in windows) for label in Label}
        chances |= {label: windows[0].chances[label] for label in (Label.SAFE, Label.EXIT, Label.RELEASE)}
        return Findings(chances, max(window.bad_news for window in windows), self.thresholds)


@lru_cache(maxsize=2)
def _loaded(folder: Path, written_ns: int) -> Reader:
    return Reader(folder)


def reader_for(model: Path | None) -> Reader:
    """The reader in a --model folder; the shipped one if the folder has none. Each is loaded once."""
    if model is not None and not model.is_dir():
        raise ParvoiceError(f"{model}: no such folder")
    if model is None or not (model / SUBFOLDER).exists():
        return _loaded(SHIPPED, 0)
    folder = (model / SUBFOLDER).resolve()
    settings = folder / SETTINGS
    return _loaded(folder, settings.stat().st_mtime_ns if settings.exists() else 0)
