"""What the log holds. These fields are a stored format: add to them, with defaults, and never rename one."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Literal

from pydantic import Field, TypeAdapter

from parvoice._grammar.reading import Reading
from parvoice._incident.actions import Action
from parvoice._incident.policy import Policy
from parvoice._roster import Roster
from parvoice._text.settings import Strict


class Opened(Strict):
    """An incident's first event. It holds all that a replay needs."""

    type: Literal["opened"] = "opened"
    roster: Roster
    policy: Policy
    units: tuple[str, ...]  # on scene at the start
    started: datetime | None = None  # None if a recording or a transcript does not give the date
    name: str = ""
    standby: bool = False  # no incident: the clock is off, and only alarms are raised


class Heard(Strict):
    type: Literal["heard"] = "heard"
    reading: Reading
    seconds: float = 0
    radio: str | None = None
    talkgroup: str | None = None
    origin: str | None = None
    own: bool = False  # parvoice's own voice, or its echo


class Received(Strict):
    """An uploaded transmission, stored before it is acknowledged. A `heard` with the same origin follows."""

    type: Literal["received"] = "received"
    origin: str
    spoken_s: float
    radio: str | None = None
    talkgroup: str | None = None
    damaged: bool = False


class Alarm(Strict):
    """Raised before the transmission has been read."""

    type: Literal["mayday_word", "emergency_button"]
    unit: str | None = None
    radio: str | None = None


class Spoke(Strict):
    """parvoice said this on the air."""

    type: Literal["spoke"] = "spoke"
    text: str
    purpose: str  # its name in audio/prompts.yaml
    unit: str | None = None


class Fault(Strict):
    type: Literal["fault"] = "fault"
    part: str
    text: str | None  # None once it has recovered


class Stopped(Strict):
    """The recording ended, or parvoice was shut down."""

    type: Literal["stopped"] = "stopped"


Body = Opened | Stopped | Heard | Received | Alarm | Spoke | Fault | Action
BODY: TypeAdapter[Body] = TypeAdapter(Annotated[Body, Field(discriminator="type")])


@dataclass(frozen=True, slots=True)
class Event:
    seq: int
    at_s: float  # when it happened: for speech, when it began
    logged_s: float  # when parvoice learnt of it
    by: str  # a person, or "radio" or "parvoice"
    body: Body
    clip: str | None = None  # SHA-256 of its audio
