"""From the text of `--source` to a source."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from parvoice._audio.files import SUFFIXES
from parvoice._errors import ParvoiceError, shown
from parvoice._radio.datagrams import FORMS
from parvoice._radio.folder import Folder
from parvoice._radio.simplestream import SimpleStream
from parvoice._radio.source import Source, Tuning
from parvoice._radio.streams import FileSource, SoundCard
from parvoice._radio.uploads import UPLOAD, Uploads

_STREAM = re.compile(rf"(?://)?(?:([\w.-]+):)?(\d{{1,5}})?(?:,({'|'.join(FORMS)}))?(?:,(8000|16000))?")


def _kind_of(path: Path) -> str:
    if path.is_dir():
        return "folder"
    return "file" if path.is_file() or path.suffix.lower() in SUFFIXES else "card"


def make_source(text: str, tuning: Tuning) -> Source:
    """With no prefix it is a folder or a file if it looks like one, and otherwise a sound card's name."""
    kind, _, rest = text.partition(":")
    if text == UPLOAD:
        return Uploads(tuning)
    if kind in ("simplestream", "udp"):
        if not (found := _STREAM.fullmatch(rest)):
            raise ParvoiceError(
                f"--source {shown(text)}: use simplestream:[HOST:]PORT[,{'|'.join(FORMS)}][,8000|16000]"
            )
        return SimpleStream(
            found[1] or "127.0.0.1", int(found[2] or 9123), found[3] or "auto", int(found[4] or 8000), tuning
        )
    if kind not in ("card", "file", "folder"):
        kind, rest = _kind_of(Path(text)), text
    if kind == "card":
        return SoundCard(rest or None, tuning)
    return Folder(Path(rest), tuning) if kind == "folder" else FileSource(Path(rest), may_end=tuning.is_demo)


def make_sources(texts: Iterable[str], tuning: Tuning) -> Iterator[Source]:
    """Faults are told apart by name, so two folders that are both called "calls" get a name each."""
    seen = Counter[str]()
    for text in dict.fromkeys(texts):
        source = make_source(text, tuning)
        seen[source.name] += 1
        if seen[source.name] > 1:
            source.name += f" ({seen[source.name]})"
        yield source
