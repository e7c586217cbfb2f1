"""A department's dispatch settings. A stored format: add to them, with defaults, and never rename one."""

import re
from pathlib import Path
from typing import Annotated, Any, Literal

import yaml
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from parvoice._audio.channels import Channel
from parvoice._errors import ParvoiceError
from parvoice._text.settings import Strict, as_key, read_settings

Kind = Literal["fire", "alarm", "hazard", "rescue", "medical", "other"]
Part = Literal["number", "call", "address", "place", "apartment", "channel", "units", "date", "time", "other"]


def _listed(value: Any) -> Any:
    return [part.strip() for part in re.split("[,;]", value) if part.strip()] if isinstance(value, str) else value


def _lower(value: Any) -> Any:
    return [str(each).lower() for each in listed] if isinstance(listed := _listed(value), list) else listed


def _talkgroup(text: str) -> str:
    try:
        return str(Channel.parse(text))
    except ParvoiceError as error:
        raise ValueError("a talkgroup is a number, such as 101, or a system and a number, such as county:7") from error


def _one_for_each_name(talkgroups: dict[str, str]) -> dict[str, str]:
    """In the file, "TAC 3" and "tac_3" are one name, which may not be set twice. The later one stands."""
    return {as_key(name): talkgroup for name, talkgroup in talkgroups.items()}


_Word = Annotated[str, Field(min_length=1, max_length=80)]
_Words = Annotated[tuple[_Word, ...], BeforeValidator(_listed), Field(max_length=500)]
_Talkgroups = Annotated[dict[_Word, Annotated[str, AfterValidator(_talkgroup)]], AfterValidator(_one_for_each_name)]


class DispatchSettings(Strict):
    opens: Annotated[tuple[Kind, ...], BeforeValidator(_lower)] = ("fire",)  # the kinds of call that open an incident
    labels: dict[Part, _Words] = {}  # the department's own, which come before parvoice's
    calls: dict[Kind, _Words] = {}  # likewise, its own words and codes for each kind
    talkgroups: _Talkgroups = {}  # by a channel's name on a page
    folder: Annotated[str, Field(max_length=1000, pattern=r"^[^\x00-\x1f]*$")] | None = None  # to watch for pages

    @model_validator(mode="before")
    @classmethod
    def _blank_is_left_out(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return {name: value for name, value in data.items() if value != "" or name not in cls.model_fields}

    def as_yaml(self) -> bytes:
        return yaml.safe_dump(
            self.model_dump(mode="json", exclude_none=True), sort_keys=False, allow_unicode=True
        ).encode()


def load_dispatch_settings(path: Path) -> DispatchSettings:
    return read_settings(path).checked(DispatchSettings)
