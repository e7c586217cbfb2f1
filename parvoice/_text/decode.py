"""The one reader that all text goes through."""

import codecs
import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import suppress
from io import BufferedIOBase
from pathlib import Path

from parvoice import _limits
from parvoice._errors import ParvoiceError, cause, shown, warn

OnDoubt = Callable[[int, str], None]  # told the line, and what a person should check there

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_TIDY = str.maketrans(
    dict.fromkeys("\ufeff\u200b\u200e\u200f\u00ad\x1a", "")
    | dict.fromkeys("\u00a0\u202f\u2007\x0b\x0c", " ")
    | dict.fromkeys("\u2010\u2011\u2012\u2013\u2212", "-")
    | dict.fromkeys("\r\u2028\u2029\x85", "\n")
)


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise ParvoiceError(f"{path}: {cause(error)}") from error
    return check_size(data, path, limit)


def check_size(data: bytes, name: object, limit: int) -> bytes:
    if len(data) > limit:
        raise ParvoiceError(f"{name}: larger than the limit of {limit // _limits.MB} MB")
    return data


def _wide_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if start[offset:200:2].count(0) * 3 > len(start[:200]):
            return encoding
    return None


def narrowed(data: bytes) -> bytes:
    """For a format that is read as bytes, and that an editor may have saved as UTF-16 or with a byte-order mark."""
    if wide := _wide_encoding(data):
        with suppress(UnicodeError):
            return data.decode(wide).encode()
    return data.removeprefix(codecs.BOM_UTF8)


def tidy(text: str) -> str:
    text = re.sub(r"\x1b\[[\d;]{0,20}m", "", text)  # colours, from a terminal
    return unicodedata.normalize("NFC", text.replace("\r\r\n", "\n").replace("\r\n", "\n").translate(_TIDY))


def decode(data: bytes, name: object, first_line: int = 1, on_doubt: OnDoubt | None = None) -> str:
    """UTF-8, UTF-16 or UTF-32; else Windows-1252, with a warning or a call of `on_doubt`. Lines end in a line feed."""
    wide = _wide_encoding(data)
    try:
        text = data.decode(wide or "utf-8")
    except UnicodeDecodeError as error:
        if wide:
            raise ParvoiceError(f"{name}: not a text file, or damaged {wide.upper()}; save it as UTF-8") from error
        escaped = data.decode(errors="surrogateescape")  # whatever is valid UTF-8 stays so
        text = escaped.translate({0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)})
        if (odd := re.search(r"\w{0,20}[\udc80-\udcff]\w{0,20}", escaped)) and "\0" not in text:
            word = shown(text[odd.start() : odd.end()])
            line = first_line + text.count("\n", 0, odd.start())
            doubt = f"not UTF-8, so read as Windows-1252; if {word} is wrong, save as UTF-8"
            if on_doubt:
                on_doubt(line, doubt)
            else:
                warn(f"{name}, line {line}: {doubt}")
    if "\0" in text.rstrip("\0"):
        raise ParvoiceError(f"{name}: not a text file")
    return tidy(text.rstrip("\0"))


def read_text(path: Path, limit: int) -> str:
    return decode(read_bytes(path, limit), path)


def check_line(line: str, name: object, number: int) -> str:
    if len(line) > _limits.LINE_CHARS:
        raise ParvoiceError(f"{name}, line {number}: longer than the limit of {_limits.LINE_CHARS} characters")
    return line


def stream_lines(stream: BufferedIOBase, name: str) -> Iterator[str]:
    """Each line as soon as it arrives."""
    number = 0
    while data := stream.readline(8 * _limits.LINE_CHARS):
        if not number and (_wide_encoding(data) or b"\r" in data.rstrip()):  # its lines do not end in byte 10
            data += stream.read(_limits.TRANSCRIPT_BYTES)
            if stream.read(1):
                raise ParvoiceError(f"{name}: larger than the limit of {_limits.TRANSCRIPT_BYTES // _limits.MB} MB")
        for line in decode(data, name, number + 1).removesuffix("\n").split("\n"):
            number += 1
            yield check_line(line, name, number)
