"""Piper, a neural voice that a vocoder leaves easier to understand than eSpeak.

It is under the GPL, so it is only an extra, and is imported only by a child process of its own.
"""

import hashlib
import importlib.util
import json
import os
import shutil
import tempfile
from pathlib import Path

import numpy as np
import soxr

from parvoice._audio.transmission import RATE, Audio
from parvoice._child import Child, Link
from parvoice._errors import ParvoiceError, cause
from parvoice._shipped import home_folder

REPOSITORY, REVISION = "rhasspy/piper-voices", "787e2bde51f316fdd6727dbe37b765f37c766413"
MODEL, CONFIG = "en_US-john-medium.onnx", "en_US-john-medium.onnx.json"
SHA256 = {
    MODEL: "789c6c875726e627ddee93d51d8727859abe9c091c3d141591f4b83c2072e988",
    CONFIG: "af60f177b6b550f3d7a302720c0fb89e7f94a82b5dca464775ef63b1c69ba09a",
}
INSTALL_THE_EXTRA = 'install the extra with `pip install ".[piper]"` in parvoice\'s folder'
_IN_THE_REPOSITORY = "en/en_US/john/medium"
_LENGTH_SCALE = 0.8  # this voice was reading aloud, which is slower than radio talk
_DEADLINE_S = 30  # the first sentence waits for the model to load


def folder() -> Path:
    return home_folder() / "piper"


def has_the_extra() -> bool:
    return importlib.util.find_spec("piper") is not None


def is_installed() -> bool:
    return has_the_extra() and folder().is_dir()


def _download(into: Path) -> Path:
    os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")
    from huggingface_hub import hf_hub_download

    for name in SHA256:
        try:
            hf_hub_download(REPOSITORY, f"{_IN_THE_REPOSITORY}/{name}", revision=REVISION, local_dir=into, token=False)
        except Exception as error:  # the hub, its HTTP client and its storage client share no base of their errors
            raise ParvoiceError(
                f"{REPOSITORY} could not be downloaded from huggingface.co ({cause(error)}); try again, or fetch "
                f"{MODEL} and {CONFIG} on another machine and use `parvoice models --voice piper --from FOLDER`"
            ) from error
    return into / _IN_THE_REPOSITORY


def _copy_checked(source: Path, into: Path) -> None:
    into.mkdir()
    for name, wanted in SHA256.items():
        if not (source / name).is_file():
            raise ParvoiceError(f"{source}: it lacks {name}, one of the two files of Piper's voice")
        with Path(shutil.copyfile(source / name, into / name)).open("rb") as file:
            if hashlib.file_digest(file, "sha256").hexdigest() != wanted:
                raise ParvoiceError(f"{name}: the checksum is wrong, so it is damaged; nothing was installed")


def install(source: Path | None) -> None:
    """From the publisher, or from `source`, a folder of its two files. The voice appears whole, or not at all."""
    if not has_the_extra():
        raise ParvoiceError(f"Piper itself is not installed; first {INSTALL_THE_EXTRA}")
    home = folder().parent
    try:
        home.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix="piper.unfinished-", dir=home, ignore_cleanup_errors=True) as name:
            scratch = Path(name)
            _copy_checked(source or _download(scratch), scratch / "checked")
            if folder().exists():
                folder().rename(scratch / "replaced")
            (scratch / "checked").rename(folder())
    except OSError as error:
        raise ParvoiceError(f"{error.filename or home}: {cause(error)}; nothing was installed") from error


def _serve(link: Link, voice_folder: Path) -> None:
    import onnxruntime
    from piper import PiperConfig, PiperVoice, SynthesisConfig

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1  # the ears need the rest
    config = PiperConfig.from_dict(json.loads((voice_folder / CONFIG).read_text("utf-8")))
    voice = PiperVoice(session=onnxruntime.InferenceSession(voice_folder / MODEL, options), config=config)
    pace = SynthesisConfig(length_scale=_LENGTH_SCALE)
    while True:
        sentences = [chunk.audio_float_array for chunk in voice.synthesize(link.receive(), pace)]
        link.send(soxr.resample(np.concatenate(sentences), config.sample_rate, RATE))


class Piper:
    """Its process is started when it is first needed, and again after any failure."""

    def __init__(self, voice_folder: Path) -> None:
        self._folder = voice_folder
        self._child: Child | None = None

    def say(self, text: str) -> Audio:
        """Raises ParvoiceError."""
        child = self._child = self._child or Child(_serve, self._folder)
        try:
            child.send(text)
            return child.receive(_DEADLINE_S)
        except ParvoiceError:
            self.close()
            raise

    def close(self) -> None:
        child, self._child = self._child, None
        if child:
            child.stop()
