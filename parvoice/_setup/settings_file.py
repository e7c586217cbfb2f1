"""The settings file and the folder that it is in, with the flags that override it."""

import itertools
import os
import secrets
import time
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import yaml

from parvoice import _limits
from parvoice._errors import ParvoiceError, cause
from parvoice._inputs.policies import shipped_policies
from parvoice._setup.choices import OF_THE_TRANSMITTER, Choices
from parvoice._setup.settings_text import with_settings
from parvoice._text.decode import read_bytes
from parvoice._text.saving import save
from parvoice._text.settings import parse_settings, settings_text

_NEW_FILE = f"""\
# parvoice's settings, which its Set-up page changes. An edit here applies at the next start.
# Each name is a flag of `parvoice start`, and the flag overrides it.
db: {Choices().db}
"""
_KEY_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # none looks like another, as a key may be typed on a tablet


def new_key() -> str:
    """About 79 bits."""
    return "-".join("".join(secrets.choice(_KEY_LETTERS) for _ in range(4)) for _ in range(4))


def _keep_copy(path: Path) -> None:
    """In the folder `earlier`, under the date."""
    folder, stem = path.with_name("earlier"), f"{path.stem}-{time.strftime('%Y%m%d')}"
    copies = (folder / f"{stem}-{number}{path.suffix}" for number in itertools.count(1))
    try:
        folder.mkdir(exist_ok=True)
        save(next(copy for copy in copies if not copy.exists()), path.read_bytes(), private=True)
    except OSError as error:
        raise ParvoiceError(f"{path}: no copy of it can be kept: {cause(error)}") from error


class SettingsFile:
    def __init__(self, path: Path, flags: Mapping[str, Any]) -> None:
        """`flags` are by the names in `Choices`, with every path absolute."""
        self.path, self.flags = path, flags
        self.problem: str | None = None  # why the file cannot be used
        self.transmitter_problem: str | None = None  # why only that part of it cannot
        self._stored = Choices()
        self.read()

    @property
    def choices(self) -> Choices:
        return self._stored.model_copy(update=self.flags)

    def _parsed(self, text: str) -> tuple[Choices, str | None]:
        """With any mistake in the transmitter's settings, which are then left out so that the station still listens."""
        file = parse_settings(text, self.path)
        try:
            return file.checked(Choices), None
        except ParvoiceError as error:
            rest = {name: value for name, value in file.data.items() if name not in OF_THE_TRANSMITTER}
            return replace(file, data=rest).checked(Choices), str(error)

    def _choices_in(self, text: str) -> Choices:
        return self._parsed(text)[0]

    def read(self) -> None:
        try:
            text = settings_text(self.path) if self.path.exists() else _NEW_FILE
            self._stored, self.transmitter_problem = self._parsed(text)
            self.problem = None
        except ParvoiceError as error:
            self.problem = str(error)

    def _write(self, text: str) -> None:
        save(self.path, text.encode(), private=True)

    def _edited(self, changes: Mapping[str, Any]) -> str | None:
        """The file's own text, with these changes. None if it cannot be read, or its layout would not take them."""
        try:
            text = settings_text(self.path)
            kept = self._choices_in(text)
            wanted = kept.model_copy(update=changes)
            text = with_settings(text, wanted.differing_from(kept))
            return text if self._choices_in(text) == wanted else None
        except (ParvoiceError, yaml.YAMLError):
            return None

    def _is_read_exactly(self) -> bool:
        """One in another code page is not, and writing it back could spoil its comments."""
        return settings_text(self.path).encode() == read_bytes(self.path, _limits.SETTINGS_BYTES)

    def check_free(self, *names: str) -> None:
        """Raises ParvoiceError unless a change to these would take effect."""
        if self.problem:
            raise ParvoiceError("the saved settings cannot be read; mend them, or start afresh")
        if self.flags.keys() & set(names):
            raise ParvoiceError("this was set by the command that started parvoice, so it cannot be changed here")

    def change(self, **changes: Any) -> None:
        """Anything else that has been edited in the file meanwhile is kept, for the next start."""
        self.check_free(*changes)
        wanted, text = self._stored.model_copy(update=changes), self._edited(changes)
        replaces_a_mistake = self.transmitter_problem and not changes.keys().isdisjoint(OF_THE_TRANSMITTER)
        if replaces_a_mistake:
            text = None
        if self.path.exists() and (text is None or not self._is_read_exactly()):
            _keep_copy(self.path)
        self._write(text or with_settings(_NEW_FILE, wanted.differing_from(Choices())))
        self._stored = wanted
        if replaces_a_mistake:
            self.transmitter_problem = None

    def make_missing_keys(self) -> None:
        if self.problem:
            return
        choices = self.choices
        if choices.is_shared and not choices.key:
            self.change(key=new_key())
        if (choices.takes_uploads or choices.is_shared) and not choices.upload_key:  # a dispatch system uses it too
            self.change(upload_key=new_key())
        does_more_than_view = choices.view_key is not None and choices.view_key in (choices.key, choices.upload_key)
        if does_more_than_view and "view_key" in self.flags:
            raise ParvoiceError("--view-key is the same as another key, so a wall screen could change the board")
        if does_more_than_view or (choices.is_shared and not choices.view_key):
            self.change(view_key=new_key())

    def start_afresh(self) -> None:
        """For a file that cannot be read. A copy is kept."""
        if self.problem:
            _keep_copy(self.path)
            self._write(_NEW_FILE)
            self.read()

    def put_beside(self, name: str, data: bytes) -> None:
        """Save a file in the same folder. A copy is kept of any that it replaces."""
        path = self.located(name)
        if path.exists():
            _keep_copy(path)
        save(path, data)

    def located(self, name: str) -> Path:
        return self.path.parent / os.path.expanduser(name)  # noqa: PTH111 - Path's own raises for an unknown user

    def located_policy(self, name: str | None) -> str:
        name = name or "standard"
        return name.lower() if name.lower() in shipped_policies() else str(self.located(name))

    def located_source(self, text: str) -> str:
        kind, _, rest = text.partition(":")
        is_in_the_file = "source" not in self.flags
        return f"{kind}:{self.located(rest)}" if kind in ("folder", "file") and is_in_the_file else text
