"""A unit's passport: who is on it, where it is and what it is doing."""

from dataclasses import dataclass, field

from parvoice._incident.machines import DUTY
from parvoice._roster import Unit

_GROUP_OF_TASK = {"fire attack": "Attack", "ventilation": "Vent", "search": "Search", "salvage": "Salvage",
                  "water supply": "Water Supply", "exposure": "Exposure"}  # fmt: skip


def place_text(floor: int | None, area: str | None, side: str | None) -> str:
    return ", ".join(part for part in (floor is not None and f"floor {floor}", area, side and f"side {side}") if part)


@dataclass(frozen=True, slots=True)
class Entry:
    """One person's tag, held at an entry point."""

    member: str | None  # None if nobody said who went in
    point: str | None
    since_s: float


@dataclass(slots=True, eq=False)
class Crew:
    unit: Unit
    state: str = DUTY.initial
    history: list[tuple[float, str]] = field(default_factory=list)  # each change of state
    confirmations: list[float] = field(default_factory=list)
    count: int | None = None  # the last that it gave
    task: str | None = None
    post: str | None = None
    supervises: bool = False
    side: str | None = None
    floor: int | None = None
    area: str | None = None
    air_psi: int | None = None
    air_percent: int | None = None
    tags: list[Entry] = field(default_factory=list)
    staffing: int | None = None  # how many it arrived with; None for a crew that was split from another
    merged_into: str | None = None
    has_left_zone: bool = False
    changed_s: float = float("-inf")  # when its people last changed: nothing said earlier can account for it
    denied_s: float = float("-inf")  # when someone of it was last reported missing
    counted_s: float = float("-inf")  # when it last gave a count

    @property
    def on_scene(self) -> bool:
        return self.state not in ("away", "released")

    @property
    def place(self) -> str:
        return place_text(self.floor, self.area, self.side)

    @property
    def air(self) -> str:
        if self.air_psi is not None:
            return f"{self.air_psi} psi"
        return "" if self.air_percent is None else f"{self.air_percent}%"

    def move(self, trigger: str, at_s: float) -> bool:
        if moved := DUTY.fire(self, trigger):
            self.history.append((at_s, self.state))
        return moved

    def belongs_to(self, post: str) -> bool:
        """Assigned to this division or group; or, with no such assignment, last known to be working there."""
        if self.post:
            return self.post.casefold() == post.casefold()
        group = _GROUP_OF_TASK.get(self.task or "")
        return post in (
            f"Division {self.side}",
            f"Division {self.floor}",
            f"{group} Group",
            f"{(self.area or '').title()} Group",
        )
