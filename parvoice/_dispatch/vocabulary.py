"""`words.yaml`, loaded."""

import re
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from parvoice._grammar.text.words import fold


def plain(text: str) -> str:
    """In lower case, with one space for any punctuation. Example: "Inc. #" and "INC NUMBER" are both "inc number"."""
    return " ".join(re.findall(r"[a-z0-9]+", fold(text).lower().replace("#", " number ")))


@cache
def _file() -> dict[str, Any]:
    return dict(yaml.load(Path(__file__).with_name("words.yaml").read_text(encoding="utf-8"), yaml.BaseLoader))


def _listed(text: str) -> tuple[str, ...]:
    return tuple(map(plain, text.split(",")))


@cache
def words(name: str) -> tuple[str, ...]:
    return _listed(_file()[name])


@cache
def word_lists(name: str) -> dict[str, tuple[str, ...]]:
    return {key: _listed(text) for key, text in _file()[name].items()}
