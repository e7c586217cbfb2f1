"""What one transmission means."""

from collections.abc import Collection
from dataclasses import asdict, dataclass, field
from typing import Any

from parvoice._grammar.topic import Kind

# One transmission can carry several kinds. Its `kind` is the gravest: the first of these.
KINDS = tuple(kind.value for kind in Kind)
TAKE_BACK = "take_back"  # the move of a supervisor who withdraws its report for a crew


@dataclass(frozen=True, slots=True)
class Move:
    """One thing that a transmission says of one unit, as the conversation shows it."""

    unit: str  # its roster id
    what: str  # arrive, command, role, assign, in, out, rehab, release, call, par, trouble or take_back
    to: str | None = None  # for `assign`, a floor's number, an area or a side; for `role`, the role; for `par`, a count
    sure: bool = True  # if not, a person is asked

    def __post_init__(self) -> None:
        object.__setattr__(self, "what", str(self.what))


@dataclass(frozen=True, slots=True)
class Alternative:
    """One entry of the recogniser's n-best list."""

    text: str
    chance: float  # that these were the words


@dataclass(frozen=True, slots=True, kw_only=True)
class Reading:
    text: str
    sure: bool  # it may be acted on with no person involved
    kind: str = "other"
    unit: str | None = None  # roster id of the unit reporting, called or quoted
    count: int | None = None  # members stated to be present
    at_rig: int | None = None  # of those, how many are at the rig, or otherwise apart from the working crew
    side: str | None = None  # "A" to "D"
    floor: int | None = None
    air_psi: int | None = None
    air_percent: int | None = None
    area: str | None = None  # roof, basement and the like
    door: str | None = None
    task: str | None = None
    post: str | None = None  # a division or group, such as "Division C"
    speaker: str | None = None  # a roster id, a post, "command" or "dispatch"
    units: tuple[str, ...] = ()  # other units that are reported for, supervised or joined
    members: tuple[str, ...] = ()  # people of `unit` who are named
    call_sign: str | None = None  # a unit's name that is not on the roster
    hazard: str | None = None  # collapse, flashover and the like
    number: int | None = None  # an accountability level or an incident type
    topics: tuple[str, ...] = ()  # every kind that it carries, and finer distinctions
    doubt: str | None = None  # why it is not sure: the first reason
    doubts: tuple[str, ...] = ()  # the name of every reason, as in `doubt_registry.yaml`
    small_ear: str | None = None  # the words that the small ear wrote, if it listened
    large_ear: str | None = None  # and the large ear's
    named_by: str | None = None  # what settled `speaker` in the conversation: "radio", "words" or "turn"
    moves: tuple[Move, ...] = ()  # what the conversation shows of each unit, where `topics` has room for only one
    chance: float | None = None  # of an answer to parvoice's own call: that the unit gave its full count in it
    bears_out: tuple[int, ...] = ()  # the seq of each unsure reply that agrees with it, and so makes it sure
    # From the ears to the conversation, which weighs them in context. They are neither stored nor shown.
    _alternatives: tuple[Alternative, ...] = field(default=(), compare=False, repr=False, metadata={"exclude": True})

    def __post_init__(self) -> None:
        """Users get plain strings, though a Kind or a Topic was passed."""
        object.__setattr__(self, "kind", str(self.kind))
        object.__setattr__(self, "topics", tuple(map(str, self.topics)))


def reading_json(reading: Reading) -> dict[str, Any]:
    fields = {name: getattr(reading, name) for name in Reading.__slots__ if not name.startswith("_")}
    fields["moves"] = tuple(map(asdict, reading.moves))
    return {name: list(value) if isinstance(value, tuple) else value for name, value in fields.items()}


def gravest(topics: Collection[str]) -> str:
    return next((kind for kind in KINDS if kind in topics), "other")
