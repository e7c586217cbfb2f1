"""Sending a screen only what has changed. `shared/stream.js` puts it together again."""

import itertools
import json
import secrets
import threading
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from parvoice._views.summary import Json

_KEPT = 40  # versions, so that a screen that reconnects at once is not sent a whole board

_Path = tuple[str | int, ...]


def _compact(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"))


def changes(old: Any, new: Any, path: _Path = ()) -> Iterator[tuple[_Path, Any]]:
    """Each value that differs, with the way to it. A list or an object that has changed its shape is given whole."""
    if old == new:
        return
    if isinstance(old, dict) and isinstance(new, dict) and old.keys() == new.keys():
        for key in new:
            yield from changes(old[key], new[key], (*path, key))
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from changes(*pair, (*path, index))
    else:
        yield path, new


@dataclass(eq=False)
class EncodedBoard:
    """One board, encoded once for every screen."""

    name: str
    source: Json
    text: str
    values: Any  # as a screen has it, and safe from any later change to `source`
    messages: dict[str, str] = field(default_factory=dict)  # by the name of the version that a screen has

    def message(self, since: "EncodedBoard | None") -> str:
        """A server-sent event: the changes, or the whole board if that is shorter."""
        whole = f"id: {self.name}\ndata: {self.text}\n\n"
        if since is None:
            return whole
        if since.name not in self.messages:
            patch = f"event: patch\nid: {self.name}\ndata: {_compact(list(changes(since.values, self.values)))}\n\n"
            self.messages[since.name] = min(patch, whole, key=len)
        return self.messages[since.name]


class Versions:
    """Any thread may use it, as each address is served by one of its own."""

    def __init__(self) -> None:
        run = secrets.token_hex(4)  # a name from before a restart must mean nothing
        self._names = (f"{run}-{number}" for number in itertools.count())
        self._kept: dict[str, EncodedBoard] = {}
        self._lock = threading.Lock()

    def named(self, name: str) -> EncodedBoard | None:
        return self._kept.get(name)

    def of(self, board: Json) -> EncodedBoard:
        with self._lock:
            return self._known_or_new(board)

    def _known_or_new(self, board: Json) -> EncodedBoard:
        if known := next((each for each in reversed(self._kept.values()) if each.source is board), None):
            return known
        text = _compact(board)
        version = EncodedBoard(next(self._names), board, text, json.loads(text))
        self._kept[version.name] = version
        if len(self._kept) > _KEPT:
            del self._kept[next(iter(self._kept))]
        return version
