"""Installing and checking Vosk models."""

import hashlib
import io
import os
import shutil
import tempfile
import urllib.request
import zipfile
from collections.abc import Callable
from pathlib import Path

from parvoice import _limits
from parvoice._errors import ParvoiceError, cause
from parvoice._shipped import home_folder
from parvoice._text.decode import read_bytes

NAME = "vosk-model-small-en-us-0.15"
URL = f"https://alphacephei.com/vosk/models/{NAME}.zip"
SHA256 = "30f26242c4eb449f948e42cb302dd7a686cb29a3423a8367f99ff41780942498"
_LARGEST = 64 * _limits.MB
_NEEDED = (
    "am/final.mdl",
    "conf/model.conf",
    "conf/mfcc.conf",
    "graph/HCLr.fst",
    "graph/Gr.fst",
    "graph/disambig_tid.int",
)


def english() -> Path:
    return home_folder() / NAME


def check(folder: Path) -> None:
    if not folder.is_dir():
        raise ParvoiceError(f"{folder}: no Vosk model there; `parvoice models` installs the English one")
    if (folder / "graph/HCLG.fst").exists():
        raise ParvoiceError(
            f"{folder}: this model has a fixed graph and cannot take a grammar; use a small or lgraph model"
        )
    if lacking := [name for name in _NEEDED if not (folder / name).is_file()]:
        raise ParvoiceError(f"{folder}: not a Vosk model that takes a grammar: it lacks {lacking[0]}")
    if os.name == "nt" and not str(folder).isascii():
        raise ParvoiceError(
            f"{folder}: Vosk cannot open a path with accents on Windows; move the model and use --model"
        )


def download(url: str, progress: Callable[[float], None]) -> bytes:
    data = bytearray()
    try:
        with urllib.request.urlopen(url, timeout=30) as response:
            while len(data) <= _LARGEST and (block := response.read(1 << 18)):
                data += block
                progress(len(data) / int(response.headers.get("Content-Length") or _LARGEST))
    except OSError as error:
        raise ParvoiceError(
            f"{url}: {cause(error)}; fetch it on another machine and use `parvoice models --zip FILE`"
        ) from error
    return bytes(data)


def install(source: Path | bytes, target: Path, sha256: str = SHA256) -> None:
    data = source if isinstance(source, bytes) else read_bytes(source, _LARGEST)
    if hashlib.sha256(data).hexdigest() != sha256:
        name = "the download" if isinstance(source, bytes) else source
        raise ParvoiceError(
            f"{name}: the checksum is wrong, so it is damaged or is not {NAME}.zip; nothing was installed"
        )
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=target.parent) as scratch:
            zipfile.ZipFile(io.BytesIO(data)).extractall(scratch)
            check(Path(scratch, NAME))
            shutil.rmtree(target, ignore_errors=True)
            Path(scratch, NAME).rename(target)
    except OSError as error:
        raise ParvoiceError(f"{target}: {cause(error)}") from error
