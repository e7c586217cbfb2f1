"""What a reviewer has done. These fields are a stored format: add to them, with defaults, and never rename one."""

from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field, ValidationError

from parvoice._errors import ParvoiceError, cause
from parvoice._incident.stored.actions import Action
from parvoice._incident.stored.events import Heard
from parvoice._text.saving import save
from parvoice._text.settings import Strict


class Words(Strict):
    """The reviewer has listened to a transmission, and vouches for these words."""

    type: Literal["words"] = "words"
    target: int
    heard: Heard  # as it was read when the reviewer saved it, so that better reading changes no review
    speaker: str | None = None  # if the reviewer said who spoke
    is_new: bool = False  # the words or the speaker differ from what stood before


class AddedLine(Strict):
    """A transmission that parvoice missed."""

    type: Literal["line"] = "line"
    at_s: float
    heard: Heard
    speaker: str | None = None


class AddedAct(Strict):
    """What a person at the console could have done at that moment, such as to answer a question."""

    type: Literal["act"] = "act"
    at_s: float
    action: Annotated[Action, Field(discriminator="type")]


class IncidentDetails(Strict):
    """These take the place of what the incident opened with."""

    type: Literal["details"] = "details"
    name: str
    number: str | None
    started: datetime | None
    units: tuple[str, ...]  # on scene at the start


class TakeBack(Strict):
    type: Literal["take_back"] = "take_back"
    edit: int


Change = Words | AddedLine | AddedAct | IncidentDetails | TakeBack


class Edit(Strict):
    number: int  # from 1, in the order that they were made
    by: str
    at: datetime
    change: Annotated[Change, Field(discriminator="type")]


class _File(Strict):
    format: Literal[1] = 1
    edits: tuple[Edit, ...]


def standing(edits: Sequence[Edit]) -> list[Edit]:
    """Those that nobody has taken back."""
    taken_back = {edit.change.edit for edit in edits if isinstance(edit.change, TakeBack)}
    return [edit for edit in edits if edit.number not in taken_back and not isinstance(edit.change, TakeBack)]


def load_edits(path: Path) -> tuple[Edit, ...]:
    try:
        return _File.model_validate_json(path.read_bytes()).edits
    except FileNotFoundError:
        return ()
    except OSError as error:
        raise ParvoiceError(f"{path}: {cause(error)}") from error
    except ValidationError as error:
        raise ParvoiceError(f"{path}: damaged, or written by a newer parvoice") from error


def save_edits(path: Path, edits: Sequence[Edit]) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise ParvoiceError(f"{path.parent}: {cause(error)}") from error
    save(path, _File(edits=tuple(edits)).model_dump_json().encode())
