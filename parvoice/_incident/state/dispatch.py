"""What the dispatch system has said of an incident. `by_hand/dispatched.py` holds the rules."""

from dataclasses import dataclass, field


@dataclass(slots=True)
class Dispatch:
    call: str | None = None  # its nature, as the latest page to give one wrote it
    address: str | None = None
    channel: str | None = None
    statuses: dict[str, str] = field(default_factory=dict)  # by unit: the last that a page gave it
    unsized: list[str] = field(default_factory=list)  # units that the roster lacks, until a person says how many ride
