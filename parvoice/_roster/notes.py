"""What is told to the person who gave a sheet: how it was understood, what to check, and why it was refused."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class SheetNote:
    text: str  # plain language, without the file or line
    line: int | None = None  # None if it is about the whole sheet
    doubt: bool = False  # something was assumed, and a person should check it


class Notes:
    """The notes of one reading. A thing that is true of many rows is said once, at the first."""

    def __init__(self) -> None:
        self._by_text: dict[str, SheetNote] = {}

    def tell(self, line: int | None, text: str) -> None:
        self._by_text.setdefault(text, SheetNote(text, line))

    def doubt(self, line: int | None, text: str) -> None:
        self._by_text.setdefault(text, SheetNote(text, line, doubt=True))

    def in_order(self) -> tuple[SheetNote, ...]:
        return tuple(sorted(self._by_text.values(), key=lambda note: note.line or 0))


class UnreadableSheet(Exception):
    """The sheet cannot be read. Whoever knows the file's name turns this into a ParvoiceError."""

    def __init__(self, line: int | None, cause: str) -> None:
        super().__init__(cause)
        self.line = line


class NeedsHours(UnreadableSheet):
    """A crew's size depends on the time of day, and the time or the shifts' hours are not known."""


@contextmanager
def at_line(line: int | None) -> Iterator[None]:
    """Turn a ValueError, which gives only a cause, into a refusal of this line."""
    try:
        yield
    except ValueError as error:
        raise UnreadableSheet(line, str(error)) from error


def place(name: object, line: int | None) -> str:
    return f"{name}, line {line}" if line else str(name)
