"""Getting the large ear: the publisher's model is fetched and checked, and built into graphs with the adapters."""

import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from filelock import FileLock, Timeout

from parvoice._errors import ParvoiceError, cause
from parvoice._recognition.decoding.calibration import FILE as CALIBRATION
from parvoice._shipped import home_folder

if TYPE_CHECKING:
    from parvoice._recognition.engines.whisper.graphs import Array

REPOSITORY, REVISION = "openai/whisper-small", "973afd24965f72e36ca33b3055d56a652f456b4d"
TOKENIZER, WEIGHTS = "tokenizer.json", "model.safetensors"
SHA256 = {
    TOKENIZER: "27fc476bfe7f17299480be2273fc0608e4d5a99aba2ab5dec5374b4482d1a566",
    WEIGHTS: "1d7734884874f1a1513ed9aa760a4f8e97aaa02fd6d93a3a85d27b2ae9ca596b",
}
SHIPPED = Path(__file__).parents[2] / "large_model"
ADAPTERS = "adapters.safetensors"
# Trained mostly on synthetic speech, the adapters overdo it. At these strengths they hear real radio best.
STRENGTHS = {"encoder": 0.8, "decoder": 0.5}
_STAMP = "built-from.txt"
_NETWORK_FILES = ("encoder.onnx", "decoder.onnx", "pieces.txt")
_NEEDED_BYTES = 1_400_000_000  # for the download and the ear at once
_MATRICES = 194  # of the base's, that the graphs read: it only paces the progress bar
_DOWNLOAD_SHARE = 0.8  # of the progress bar
Progress = Callable[[float], None]


class NotDownloaded(ParvoiceError):
    """The publisher could not be reached, or did not send the files."""


def folder() -> Path:
    return home_folder() / "whisper-small"


def is_installed() -> bool:
    return folder().is_dir()


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _stamp(built: Path, shipped: Path) -> str:
    """It changes if a release brings other adapters, or if a file of the ear is damaged."""
    sources = [shipped / ADAPTERS, shipped / CALIBRATION]
    files = sorted(path for path in built.iterdir() if path.name != _STAMP)
    return "".join(f"{_digest(path)}  {path.name}\n" for path in (*sources, *files))


def is_up_to_date() -> bool:
    try:
        return (folder() / _STAMP).read_text("utf-8") == _stamp(folder(), SHIPPED)
    except (OSError, ValueError):
        return False


def check_built(built: Path) -> None:
    """A graph with spoilt weights still loads, and a folder with no calibration would be given the small ear's."""
    try:
        recorded = (built / _STAMP).read_text("utf-8").splitlines()
        is_whole = all(f"{_digest(built / name)}  {name}" in recorded for name in _NETWORK_FILES)
    except (OSError, ValueError):
        is_whole = False
    if not is_whole or not (built / CALIBRATION).is_file():
        raise ParvoiceError(
            "its files are damaged; install it again in Set-up, or with `parvoice models --engine whisper`"
        )


def _download(into: Path, progress: Progress) -> None:
    os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")  # a station tells the hub nothing but what it asks for
    from huggingface_hub import hf_hub_download
    from tqdm import tqdm

    class Bar(tqdm):
        def __init__(self, *args: Any, total: int | None = None, initial: int = 0, **_: Any) -> None:
            super().__init__(total=total, initial=initial, disable=True)

        def update(self, n: float | None = 1) -> None:
            self.n += n or 0
            progress(self.n / (self.total or _NEEDED_BYTES))

    for name in (WEIGHTS, TOKENIZER):
        try:
            hf_hub_download(REPOSITORY, name, revision=REVISION, local_dir=into, token=False, tqdm_class=Bar)
        except Exception as error:  # the hub, its HTTP client and its storage client share no base of their errors
            raise NotDownloaded(
                f"{REPOSITORY} could not be downloaded from huggingface.co ({cause(error)}); try again, or fetch "
                f"{WEIGHTS} and {TOKENIZER} on another machine and use `parvoice models --engine whisper --from FOLDER`"
            ) from error
        progress = lambda _: None  # noqa: E731  (the tokenizer is too small to show)


def _check(base: Path, is_download: bool) -> None:
    if not base.is_dir():
        raise ParvoiceError(f"{base}: no such folder; give the one that holds {WEIGHTS} and {TOKENIZER}")
    for name, wanted in SHA256.items():
        if not (base / name).is_file():
            raise ParvoiceError(f"{base}: it lacks {name}, one of the two files of {REPOSITORY} that are needed")
        if _digest(base / name) != wanted:
            raise ParvoiceError(
                f"{'the download of ' + name if is_download else base / name}: the checksum is wrong, so it is damaged "
                f"or is not from {REPOSITORY} at revision {REVISION[:7]}; nothing was installed"
            )


def build(base: Path, shipped: Path, into: Path, progress: Progress) -> None:
    """Write the ear's files from a checked copy of the publisher's, and a folder of adapters and their calibration."""
    import numpy as np
    from safetensors import safe_open
    from safetensors.numpy import load_file

    from parvoice._recognition.engines.whisper import graphs
    from parvoice._recognition.engines.whisper.vocabulary import read_vocabulary

    adapters = {name: weight.astype(np.float32) for name, weight in load_file(shipped / ADAPTERS).items()}
    vocabulary = read_vocabulary(base / TOKENIZER)
    matrices: set[str] = set()

    def merged(name: str) -> "Array | None":
        if f"model.{name}" not in published_names:
            return adapters.get(name)  # a head
        weight, layer = published.get_tensor(f"model.{name}"), name.removesuffix(".weight")
        if weight.ndim == 2:
            matrices.add(name)
            progress(min(1, len(matrices) / _MATRICES))
        strength = STRENGTHS[name.partition(".")[0]]
        if f"{layer}.up" in adapters:
            return weight + strength * adapters[f"{layer}.up"] @ adapters[f"{layer}.down"]
        return weight + strength * adapters[name] if name in adapters else weight

    with safe_open(base / WEIGHTS, "numpy") as published:
        published_names = set(published.keys())
        graphs.write_encoder(merged, into / "encoder.onnx")
        graphs.write_decoder(merged, vocabulary, into / "decoder.onnx")
    (into / "pieces.txt").write_text("\n".join(vocabulary.pieces).replace(" ", "_") + "\n", "utf-8")
    shutil.copyfile(shipped / CALIBRATION, into / CALIBRATION)
    (into / _STAMP).write_text(_stamp(into, shipped), "utf-8")


def _put_in_place(built: Path, replaced: Path) -> None:
    """The ear that was there goes back if the new one cannot be moved, as when a virus scanner holds it."""
    try:
        if is_installed():
            folder().rename(replaced)
        built.rename(folder())
    finally:
        if replaced.exists() and not is_installed():
            replaced.rename(folder())


def _install_by_way_of(scratch: Path, source: Path | None, progress: Progress) -> None:
    base, built = source or scratch / "base", scratch / "built"
    share = 0 if source else _DOWNLOAD_SHARE
    if not source:
        if (free := shutil.disk_usage(scratch).free) < _NEEDED_BYTES:
            raise ParvoiceError(f"{scratch.parent}: the large ear needs 1.4 GB free, and {free / 1e9:.1f} GB is")
        _download(base, lambda done: progress(share * done))
    _check(base, is_download=not source)
    built.mkdir()
    build(base, SHIPPED, built, lambda done: progress(share + (1 - share) * done))
    _put_in_place(built, scratch / "replaced")


def install(source: Path | None, progress: Progress) -> None:
    """From the publisher, or from `source`, a folder of its files. The ear appears whole, or not at all.

    One that is up to date is not downloaded again.
    """
    home, prefix = folder().parent, f"{folder().name}.unfinished-"
    try:
        home.mkdir(parents=True, exist_ok=True)
        with FileLock(home / f"{folder().name}.lock", timeout=0):
            for left in home.glob(f"{prefix}*"):  # by a run that was killed
                shutil.rmtree(left, ignore_errors=True)
            if not source and is_up_to_date():
                return
            with tempfile.TemporaryDirectory(prefix=prefix, dir=home, ignore_cleanup_errors=True) as scratch:
                _install_by_way_of(Path(scratch), source, progress)
    except Timeout:
        raise ParvoiceError("the large ear is being installed already") from None
    except OSError as error:
        raise ParvoiceError(f"{error.filename or home}: {cause(error)}; nothing was installed") from error
