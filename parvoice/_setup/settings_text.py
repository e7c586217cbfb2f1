"""Changing settings in the text of their file, so that a person's comments, order and spelling stay."""

import re
from collections.abc import Mapping
from typing import Any

import yaml

from parvoice._text.settings import as_key


def _on_one_line(value: Any) -> str:
    return yaml.safe_dump([value], default_flow_style=True, allow_unicode=True, width=10**6).strip()[1:-1]


def _end_of(node: yaml.Node) -> int:
    """A list with dashes is marked as running on to the next setting, over any comment above that."""
    is_dashed = isinstance(node, yaml.SequenceNode) and not node.flow_style
    return _end_of(node.value[-1]) if is_dashed else int(node.end_mark.index)


def _comments_in(text: str, start: int, end: int) -> list[str]:
    """A # in a value begins none, so the values are blanked out first."""
    blanked = list(text)
    for token in yaml.scan(text, yaml.BaseLoader):
        assert token.start_mark and token.end_mark
        for at in range(token.start_mark.index, token.end_mark.index):
            blanked[at] = " "
    return [text[found.start() : found.end()] for found in re.compile("#.*").finditer("".join(blanked), start, end)]


def _with_value(text: str, name: str, value: str) -> str:
    root = yaml.compose(text, yaml.BaseLoader)
    for key, old in root.value if root else ():
        if as_key(key.value) == name:
            start, end = key.start_mark.index, _end_of(old)
            indent = " " * key.start_mark.column
            above = "".join(f"{comment}\n{indent}" for comment in _comments_in(text, start, end))
            return f"{text[:start]}{above}{key.value}: {value}{text[end:]}"
    last_line_ended = text if text.endswith("\n") else f"{text}\n"
    return f"{last_line_ended}{name}: {value}\n"


def with_settings(text: str, settings: Mapping[str, Any]) -> str:
    """Each takes the place of its old value, or goes at the end. Check the result, as YAML has many other shapes.

    Raises yaml.YAMLError.
    """
    for name, value in settings.items():
        text = _with_value(text, name, _on_one_line(value))
    return text
