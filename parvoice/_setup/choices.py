"""What the settings file holds. These fields are a stored format: add to them, with defaults, and never rename one."""

import re
from contextlib import closing
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from parvoice import _limits
from parvoice._audio.channels import Channel
from parvoice._errors import ParvoiceError
from parvoice._log.retention import Retention
from parvoice._radio.keying import Keying
from parvoice._radio.source import Tuning
from parvoice._radio.source_flag import make_source
from parvoice._radio.uploads import UPLOAD
from parvoice._text.settings import Strict

THIS_COMPUTER, EVERY_ADDRESS = "127.0.0.1", "0.0.0.0"
OF_THE_TRANSMITTER = ("ptt", "radio_output", "busy", "talk_permit", "lead", "transmit_limit")
_NO_RADIO = "none"


def _sources(value: Any) -> Any:
    """One source needs no list. A comma does not part two, as a source may have commas in it."""
    listed = [value] if isinstance(value, str) else value
    is_no_radio = isinstance(listed, list) and [str(each).lower() for each in listed] == [_NO_RADIO]
    return [] if is_no_radio else listed


def _source(text: str) -> str:
    try:
        with closing(make_source(text, Tuning())):
            return text
    except ParvoiceError as error:
        raise ValueError(str(error).partition("': ")[2]) from error


def _listed(value: Any) -> Any:
    return [part for part in re.split("[,;]", value) if part.strip()] if isinstance(value, str) else value


def _talkgroup(text: str) -> str:
    try:
        return str(Channel.parse(text))
    except ParvoiceError as error:
        raise ValueError("give a number, such as 101, or a system and a number, such as county:7") from error


def _or_none(value: Any) -> Any:
    return None if str(value).lower() == "none" else value


Line = Annotated[str, Field(min_length=1, max_length=1000, pattern=r"^[^\x00-\x1f]*$")]
Sources = Annotated[tuple[Annotated[Line, AfterValidator(_source)], ...], BeforeValidator(_sources)]
Talkgroups = Annotated[tuple[Annotated[str, AfterValidator(_talkgroup)], ...], BeforeValidator(_listed)]
OptionalLine = Annotated[Line | None, BeforeValidator(_or_none)]
Lead = Annotated[float, Field(ge=0, le=3)]
Days = Annotated[Annotated[int, Field(ge=1, le=_limits.KEPT_DAYS)] | None, BeforeValidator(_or_none)]
OptionalPort = Annotated[Annotated[int, Field(ge=0, le=65535)] | None, BeforeValidator(_or_none)]


class Choices(Strict):
    """Each is the flag of that name. None is "not chosen yet". A path is relative to the settings file."""

    roster: Line | None = None
    source: Sources | None = None  # none at all for a board that is kept by hand
    gated: bool = False
    talkgroups: Talkgroups = ()
    policy: Line | None = None
    host: Line = THIS_COMPUTER  # served as well as this computer's own address, and only with the key
    port: int = Field(default=8750, ge=0, le=65535)
    key: Line | None = None
    upload_key: Line | None = None
    view_key: Line | None = None
    dispatch_settings: Line = "dispatch.yaml"
    db: Line = "station.db"
    ptt: OptionalLine = None  # checked only when it is used, as a mistake here must not stop the listening
    radio_output: OptionalLine = None
    busy: OptionalLine = None
    talk_permit: OptionalLine = None
    lead: Lead = 0.3
    transmit_limit: float = Field(default=45, ge=1, le=180)
    https_port: OptionalPort = None  # None: plain HTTP alone
    certificate: OptionalLine = None  # None: one that parvoice makes
    certificate_key: OptionalLine = None
    keep_audio_days: Days = None  # None: for ever
    keep_standby_audio_days: Days = None

    @model_validator(mode="before")
    @classmethod
    def _blank_is_left_out(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return {name: value for name, value in data.items() if value != "" or name not in cls.model_fields}

    def keying(self) -> Keying | None:
        """Raises ParvoiceError."""
        return Keying.parse(self.ptt, self.lead, self.transmit_limit, self.busy, self.talk_permit) if self.ptt else None

    @property
    def can_run(self) -> bool:
        return self.roster is not None and self.source is not None

    @property
    def is_complete(self) -> bool:
        return self.can_run and self.policy is not None

    @property
    def takes_uploads(self) -> bool:
        return UPLOAD in (self.source or ())

    @property
    def is_shared(self) -> bool:
        """Whether other machines may connect."""
        return self.host.lower() not in (THIS_COMPUTER, "localhost")

    @property
    def retention(self) -> Retention:
        return Retention(self.keep_audio_days, self.keep_standby_audio_days)

    def differing_from(self, other: "Choices") -> dict[str, Any]:
        """Those settings, as a person would write them."""
        own, theirs = self.model_dump(mode="json"), other.model_dump(mode="json")
        found = {name: "none" if value is None else value for name, value in own.items() if value != theirs[name]}
        if "source" in found and len(found["source"]) < 2:
            found["source"] = next(iter(found["source"]), _NO_RADIO)
        return found
