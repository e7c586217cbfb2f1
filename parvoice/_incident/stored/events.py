"""What the log holds. These fields are a stored format: add to them, with defaults, and never rename one."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Annotated, Literal

from pydantic import Field, TypeAdapter

from parvoice._grammar.meaning.rescue_talk import RescueTalk
from parvoice._grammar.reading import Reading
from parvoice._incident.stored.actions import Action
from parvoice._incident.stored.policy import Policy
from parvoice._text.settings import Strict
from parvoice._unit import Roster, Unit

FORMAT = 3  # of the log that this release writes


class Heard(Strict):
    """A transmission, as it was read at the time."""

    type: Literal["heard"] = "heard"
    reading: Reading
    seconds: float = 0  # its length
    radio: str | None = None  # the sender's radio ID
    talkgroup: str | None = None
    origin: str | None = None  # names a recorder's call, so that one that comes twice counts once
    own: bool = False  # parvoice's own voice, or its echo
    channels: tuple[str, ...] = ()  # every one that carried it, as SYSTEM:NUMBER or NUMBER
    overheard: bool = False  # it was meant for another channel or incident, so only its bad news counts
    rescue: RescueTalk = RescueTalk()  # what its words would say of an emergency that is running


class Received(Strict):
    """An uploaded transmission, stored before it is acknowledged. A `heard` with the same origin follows.

    With no clip, nothing follows: it only notes that the origin is dealt with, such as a second copy of a call.
    """

    type: Literal["received"] = "received"
    origin: str
    spoken_s: float
    radio: str | None = None
    talkgroup: str | None = None
    damaged: bool = False
    channels: tuple[str, ...] = ()


class Alarm(Strict):
    """Raised before the transmission has been read."""

    type: Literal["mayday_word", "emergency_button"]
    unit: str | None = None
    radio: str | None = None
    channels: tuple[str, ...] = ()


# Purposes of `Spoke`.
CALLS_TO_A_UNIT = ("call", "call_next", "call_again", "call_by_name")
FOLLOW_UPS = ("confirm_count", "ask_count", "ask_call_sign", "say_again")  # after an answer that did not count


class Spoke(Strict):
    """parvoice said this on the air."""

    type: Literal["spoke"] = "spoke"
    text: str
    purpose: str  # its name in audio/prompts.yaml
    unit: str | None = None
    seconds: float = 0  # from this event to the end of its keying


class Fault(Strict):
    type: Literal["fault"] = "fault"
    part: str
    text: str | None  # None once it has recovered

    @property
    def detail(self) -> str | None:
        """Of its alert."""
        return None if self.text is None else f"{self.part}: {self.text}"


class Stopped(Strict):
    """The recording ended, or parvoice was shut down."""

    type: Literal["stopped"] = "stopped"


class Upgraded(Strict):
    """Another version of parvoice has taken up the incident."""

    type: Literal["upgraded"] = "upgraded"
    version: str
    format: int = 2  # of the log from here on, which says whose rules apply


class HandedOver(Strict):
    """An incident that has just opened has taken over these alarms."""

    type: Literal["handed_over"] = "handed_over"
    to: int  # its number
    events: tuple[int, ...]  # the seq of each that it carried


class Closed(Strict):
    """An incident with talkgroups has ended and has no alarm left, so a restart will not take it up."""

    type: Literal["closed"] = "closed"


class Enrolled(Strict):
    """A unit has joined today's crews since the incident opened. It is known here, and has not come."""

    type: Literal["enrolled"] = "enrolled"
    listed: Unit


class Sent(Strict):
    """A unit that a page from dispatch names."""

    unit: str  # its id on the roster, or else its name on the page
    status: Literal["dispatched", "on_scene", "clear"] = "dispatched"
    staffing: int | None = None


class Paged(Strict):
    """A page from the dispatch system, as it was understood. A field is None if the page did not give it."""

    type: Literal["paged"] = "paged"
    number: str | None = None
    call: str | None = None  # its nature
    address: str | None = None
    channel: str | None = None
    units: tuple[Sent, ...] = ()


class Carried(Strict):
    """An event from before the incident opened, about an alarm that still stood."""

    seq: int  # its own, so that an act can name it as before
    at_s: float  # negative, unless the incident was opened late
    by: str
    body: Annotated[Heard | Alarm | Action, Field(discriminator="type")]
    clip: str | None = None


class Opened(Strict):
    """An incident's first event. It holds all that a replay needs."""

    type: Literal["opened"] = "opened"
    roster: Roster  # with today's crews
    policy: Policy
    units: tuple[str, ...]  # on scene at the start
    started: datetime | None = None  # None if a recording or a transcript does not give the date
    name: str = ""
    standby: bool = False  # no incident: the clock is off, and only alarms are raised
    follows: int | None = None  # of a standby that began by itself: the ended incident whose board it took over
    version: str | None = None  # of the parvoice that opened it; format 1 does not say
    format: int = 2  # of the log, which says whose rules apply; formats 1 and 2 do not say
    usual_crews: tuple[Unit, ...] = ()  # as the roster file has them, for the units whose crew differs today
    carried: tuple[Carried, ...] = ()
    talkgroups: tuple[str, ...] = ()  # with none, it gets the traffic that no other incident has claimed
    number: str | None = None  # the department's own
    late_s: float = 0  # how long it had been running when it was opened here
    clock_only: bool = False  # it hears no traffic at all, unless it is given talkgroups later

    @property
    def opened_at(self) -> datetime | None:
        return self.started and self.started + timedelta(seconds=self.late_s)


Body = (
    Opened
    | Upgraded
    | Stopped
    | Closed
    | HandedOver
    | Enrolled
    | Paged
    | Heard
    | Received
    | Alarm
    | Spoke
    | Fault
    | Action
)
BODY: TypeAdapter[Body] = TypeAdapter(Annotated[Body, Field(discriminator="type")])


@dataclass(frozen=True, slots=True)
class Event:
    seq: int  # its place in the log, counted over all incidents
    at_s: float  # when it happened: for speech, when it began
    logged_s: float  # when parvoice learnt of it
    by: str  # a person, or "radio" or "parvoice"
    body: Body
    clip: str | None = None  # SHA-256 of its audio
