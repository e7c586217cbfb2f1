"""Readers for public speech corpora, each in its publisher's own layout. `README.md` says where to get them."""

import csv
import gzip
import io
import random
import re
import struct
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from parvoice._grammar.text.words import ONES
from training.corpus import Audio, read

ADULT = 18
ASTERISK_TEXT = Path("/usr/share/doc/asterisk-core-sounds-en/core-sounds-en.txt.gz")
QUEEN = "games/usr/share/scummvm/flight-of-the-amazon-queen/queen.1c"
CREMA_SENTENCES = {
    "IEO": "It's eleven o'clock",
    "TIE": "That is exactly what happened",
    "IOM": "I'm on my way to the meeting",
    "IWW": "I wonder what this is about",
    "TAI": "The airplane is almost full",
    "MTI": "Maybe tomorrow it will be cold",
    "IWL": "I would like a new alarm clock",
    "ITH": "I think I have a doctor's appointment",
    "DFA": "Don't forget a jacket",
    "ITS": "I think I've seen this before",
    "TSI": "The surface is slick",
    "WSI": "We'll stop in a couple of minutes",
}


@dataclass(frozen=True)
class Utterance:
    path: Path
    speaker: str
    text: str


def librispeech(folder: Path) -> Iterator[Utterance]:
    for chapter in sorted(folder.rglob("*.trans.txt")):
        for line in chapter.read_text().splitlines():
            name, text = line.split(" ", 1)
            yield Utterance(chapter.with_name(f"{name}.flac"), name.split("-")[0], text)


def _kaldi_table(path: Path) -> dict[str, str]:
    return dict(line.split(maxsplit=1) for line in path.read_text().splitlines())


def speechocean(folder: Path) -> Iterator[Utterance]:
    for part in (folder / "train", folder / "test"):
        texts, files = _kaldi_table(part / "text"), _kaldi_table(part / "wav.scp")
        ages = _kaldi_table(part / "spk2age")
        for name, speaker in _kaldi_table(part / "utt2spk").items():
            if int(ages[speaker]) >= ADULT:
                yield Utterance(folder / files[name], speaker, texts[name])


def crema(folder: Path) -> Iterator[Utterance]:
    """The angry, afraid and excited takes, as strain is what this corpus is for."""
    for path in sorted(folder.rglob("*.wav"), key=lambda path: path.name):
        speaker, sentence, emotion, _ = path.stem.split("_")
        if emotion in ("ANG", "FEA", "HAP"):
            yield Utterance(path, speaker, CREMA_SENTENCES[sentence])


def spoken_digits(folder: Path) -> Iterator[Utterance]:
    """Speaker by speaker, with the digits in no order, as neighbours are joined into one number."""
    paths = sorted(folder.rglob("*_*_*.wav"))
    random.Random(0).shuffle(paths)
    for path in sorted(paths, key=lambda path: path.stem.split("_")[1]):
        digit, speaker, _ = path.stem.split("_")
        yield Utterance(path, speaker, ONES[int(digit)])


def speech_commands(folder: Path) -> Iterator[Utterance]:
    for path in sorted(folder.rglob("*_nohash_0.wav"), key=lambda path: (path.name, path.parent.name)):
        yield Utterance(path, path.stem.split("_")[0], path.parent.name)


def table(folder: Path) -> Iterator[Utterance]:
    """Any folder with a `transcripts.tsv` of `file`, `speaker` and `text`."""
    for row in csv.DictReader((folder / "transcripts.tsv").read_text().splitlines(), delimiter="\t"):
        yield Utterance(folder / row["file"], row["speaker"], row["text"])


def asterisk(folder: Path) -> Iterator[Utterance]:
    texts = gzip.decompress(ASTERISK_TEXT.read_bytes()).decode()
    for name, text in re.findall(r"^([\w/-]+): ([A-Za-z ,.'?!-]+)$", texts, re.MULTILINE):
        if (path := folder / f"{name}.wav").exists():
            yield Utterance(path, "allison", text)


def queen_dialogue(path: Path) -> Iterator[tuple[str, Audio]]:
    """The acted lines of Flight of the Amazon Queen: MP3 files behind a table of names, offsets and sizes."""
    data = path.read_bytes()
    for n in range(struct.unpack_from(">H", data, 13)[0]):
        name, offset, size = struct.unpack_from(">12sxII", data, 15 + 21 * n)
        if name.rstrip(b"\0").endswith(b".SB") and b"SSSS" not in name:
            yield f"queen-{n}", read(io.BytesIO(data[offset : offset + size]))


# Each corpus's reader, and the source in `batches.SOURCES` that it joins.
CORPORA: dict[str, tuple[Callable[[Path], Iterator[Utterance]], str]] = {
    "librispeech": (librispeech, "read"),
    "speechocean": (speechocean, "accents"),
    "crema": (crema, "strain"),
    "digits": (spoken_digits, "words"),
    "commands": (speech_commands, "words"),
    "table": (table, "numbers"),
    "asterisk": (asterisk, "numbers"),
}
