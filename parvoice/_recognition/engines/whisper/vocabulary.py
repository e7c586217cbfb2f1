"""The part of Whisper's vocabulary that the large ear writes with: lower-case letters, so that numbers are words."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

# What Whisper is told before each text. The last of these stands for the text's start.
_PROMPT = ("<|startoftranscript|>", "<|en|>", "<|transcribe|>", "<|notimestamps|>")
PREAMBLE_LENGTH = len(_PROMPT) - 1
_END = "<|endoftext|>"
_SPACE = "\u0120"  # as the tokenizer's file writes one
_LOWER_CASE = re.compile(rf"{_SPACE}?[a-z]+|'(s|t|re|ve|m|ll|d)?")


@dataclass(frozen=True, slots=True)
class Vocabulary:
    pieces: list[str]  # in the order that `Pieces` expects: padding, the start, the end, and then the commonest first
    rows: list[int]  # each one's row in Whisper's own table
    preamble: list[int]  # the rows of the prompt, before the start


def read_vocabulary(tokenizer: Path) -> Vocabulary:
    saved = json.loads(tokenizer.read_text("utf-8"))
    rows = saved["model"]["vocab"] | {token["content"]: token["id"] for token in saved["added_tokens"]}
    written = sorted(filter(_LOWER_CASE.fullmatch, rows), key=rows.__getitem__)
    return Vocabulary(
        pieces=["<pad>", "<s>", "</s>", *(piece.replace(_SPACE, " ") for piece in written)],
        rows=[rows[piece] for piece in (_PROMPT[0], _PROMPT[-1], _END, *written)],
        preamble=[rows[piece] for piece in _PROMPT[:-1]],
    )
