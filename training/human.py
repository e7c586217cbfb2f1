"""Gather human speech: `python -m training.human DATA [FOLDER...]`.

A folder's `transcripts.tsv` (columns `file`, `text`, and optionally `speaker`) is used if it has one. Other speech is
model-labelled: stock Moonshine transcribes the clean audio, and doubtful texts are dropped.
"""

import csv
import gzip
import io
import re
import struct
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path

import torch

from training import corpus, stock, tokens
from training.corpus import Audio, read

ASTERISK = Path("/usr/share/asterisk/sounds/en_US_f_Allison")
ASTERISK_TEXT = Path("/usr/share/doc/asterisk-core-sounds-en/core-sounds-en.txt.gz")
QUEEN = "games/usr/share/scummvm/flight-of-the-amazon-queen/queen.1c"


def queen_dialogue(path: Path) -> Iterator[tuple[str, Audio]]:
    """The acted lines of Flight of the Amazon Queen: MP3 files behind a table of names, offsets and sizes."""
    data = path.read_bytes()
    for n in range(struct.unpack_from(">H", data, 13)[0]):
        name, offset, size = struct.unpack_from(">12sxII", data, 15 + 21 * n)
        if name.rstrip(b"\0").endswith(b".SB") and b"SSSS" not in name:
            yield f"queen-{n}", read(io.BytesIO(data[offset : offset + size]))


def add_model_labelled(data: Path, voice: str, clips: list[tuple[str, Audio]]) -> None:
    model, pieces = stock.load(data / "moonshine"), tokens.all_pieces(data / "moonshine")
    clips = sorted((clip for clip in clips if 0.9 < len(clip[1]) / 16000 < 8), key=lambda clip: len(clip[1]))
    for at in range(0, len(clips), 48):
        batch = clips[at : at + 48]
        for (name, audio), (text, score) in zip(batch, stock.greedy(model, pieces, [a for _, a in batch]), strict=True):
            if text and score > -0.45:
                corpus.add(data / "human", name, audio, text=text, voice=voice, take=name)


def add_folder(data: Path, folder: Path) -> None:
    if not (folder / "transcripts.tsv").exists():
        paths = sorted(path for path in folder.rglob("*") if path.suffix in corpus.SUFFIXES)
        return add_model_labelled(data, folder.name, [(f"{folder.name}-{n}", read(p)) for n, p in enumerate(paths)])
    for n, row in enumerate(csv.DictReader((folder / "transcripts.tsv").read_text().splitlines(), delimiter="\t")):
        name, speaker = f"{folder.name}-{n}", row.get("speaker", "")
        held_out = speaker and zlib.crc32(speaker.encode()) % 5 == 0
        target = data / ("human-held-out" if held_out else "transcribed")
        corpus.add(target, name, read(folder / row["file"]), text=row["text"], voice=speaker or folder.name, take=name)


def main(data: Path, folders: list[Path]) -> None:
    torch.set_num_threads(1)
    for name, text in re.findall(
        r"^([\w/-]+): ([A-Za-z ,.'?!-]+)$", gzip.decompress(ASTERISK_TEXT.read_bytes()).decode(), re.MULTILINE
    ):
        if (path := ASTERISK / f"{name}.wav").exists() and len(audio := read(path)) < 8 * 16000:
            name = "asterisk-" + name.replace("/", "-")
            corpus.add(data / "transcribed", name, audio, text=text, voice="asterisk", take=name)
    for folder in folders:
        add_folder(data, folder)
    add_model_labelled(data, "queen", list(queen_dialogue(data / QUEEN)))


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(folder) for folder in sys.argv[2:]])
