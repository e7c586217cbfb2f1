"""Stock Moonshine's tokenizer file."""

import re
from pathlib import Path

from parvoice._recognition.decoding.pieces import END, START


def all_pieces(folder: Path) -> list[str]:
    data, pieces, at = (folder / "tokenizer.bin").read_bytes(), [], 0
    while at < len(data):
        size, at = data[at], at + 1
        if size > 127:
            size, at = size - 128 + data[at] * 128, at + 1
        pieces.append(data[at : at + size].decode(errors="replace").replace("\u2581", " "))
        at += size
    return pieces


def lower_case_ids(pieces: list[str]) -> list[int]:
    """The pieces that plain spoken words need. The first three are unknown, start and end."""
    last = {piece: n for n, piece in enumerate(pieces) if re.fullmatch(r" ?[a-z]+|'", piece)}
    return [0, START, END, *sorted(last.values())]
