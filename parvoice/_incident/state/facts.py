"""What is known of where people are and how they are doing, with the age of each fact."""

from dataclasses import dataclass, replace

from parvoice._grammar.reading import Reading
from parvoice._incident.moment import Shared
from parvoice._incident.stored.policy import Policy

_OUTSIDE_AREAS = ("command post",)
_ON_ANY_FLOOR = ("stairwell", "garage", "top floor")


@dataclass(frozen=True, slots=True)
class Place(Shared):
    floor: int | None = None
    area: str | None = None  # roof, basement and the like
    side: str | None = None  # "A" to "D"

    @classmethod
    def said_in(cls, reading: Reading) -> "Place":
        return cls(reading.floor, reading.area, reading.side)

    @property
    def has_level(self) -> bool:
        return self.floor is not None or self.area is not None

    @property
    def in_the_building(self) -> bool:
        return self.has_level and self.area not in _OUTSIDE_AREAS

    def __bool__(self) -> bool:
        return self.has_level or self.side is not None

    def __str__(self) -> str:
        floor = None if self.floor is None else f"floor {self.floor}"
        side = None if self.side is None else f"side {self.side}"
        return ", ".join(part for part in (floor, self.area, side) if part)

    def may_be_on_the_level_of(self, other: "Place") -> bool:
        """A stairwell or a garage may be on any floor."""
        if self.area in _ON_ANY_FLOOR or other.area in _ON_ANY_FLOOR:
            return None in (self.floor, other.floor) or self.floor == other.floor
        return (self.floor, self.area) == (other.floor, other.area)

    def updated_by(self, said: "Place") -> "Place":
        """A side alone keeps the level. A change of level forgets the side, unless it gives one."""
        if not said.has_level:
            return Place(self.floor, self.area, said.side or self.side)
        changed_level = self.has_level and (said.floor, said.area) != (self.floor, self.area)
        if changed_level:
            return said
        return Place(said.floor, said.area, said.side or self.side)


@dataclass(frozen=True, slots=True)
class AirSupply(Shared):
    """The lowest in a crew."""

    psi: int | None = None
    percent: int | None = None

    @classmethod
    def said_in(cls, reading: Reading) -> "AirSupply":
        return cls(reading.air_psi, reading.air_percent)

    def is_low(self, policy: Policy) -> bool:
        low_psi = self.psi is not None and self.psi <= policy.low_air_psi
        low_percent = self.percent is not None and self.percent <= policy.low_air_percent
        return low_psi or low_percent

    def is_below(self, other: "AirSupply") -> bool:
        """False where the two cannot be compared."""
        if self.psi is not None and other.psi is not None:
            return self.psi < other.psi
        return self.percent is not None and other.percent is not None and self.percent < other.percent

    def __bool__(self) -> bool:
        return self.psi is not None or self.percent is not None

    def __str__(self) -> str:
        if self.psi is not None:
            return f"{self.psi} psi"
        return "" if self.percent is None else f"{self.percent}%"


@dataclass(slots=True)
class Facts:
    """Each `_s` field says when the fact above it was given; None if it never was."""

    place: Place = Place()
    level_s: float | None = None  # a place's floor or area, and its side, may be given at different times
    side_s: float | None = None
    air: AirSupply = AirSupply()
    air_s: float | None = None
    task: str | None = None
    task_s: float | None = None

    @property
    def place_s(self) -> float | None:
        """When any part of the place was last given."""
        return max((at_s for at_s in (self.level_s, self.side_s) if at_s is not None), default=None)

    def place_by_age(self) -> list[tuple[Place, float | None]]:
        """The place, in two parts if they were given at different times, so that the older never looks fresh."""
        if self.level_s == self.side_s:
            parts = [(self.place, self.level_s)]
        else:
            parts = [(replace(self.place, side=None), self.level_s), (Place(side=self.place.side), self.side_s)]
        return [(part, at_s) for part, at_s in parts if part]

    def _move(self, said: Place, level_s: float | None, side_s: float | None) -> None:
        self.place = self.place.updated_by(said)
        if said.has_level:
            self.level_s = level_s
        if said.side:
            self.side_s = side_s

    def learn(
        self, at_s: float, *, place: Place | None = None, air: AirSupply | None = None, task: str | None = None
    ) -> None:
        """Take whatever was given, unless what is known is newer: a person may accept a reading long after."""
        if place and _is_newer(at_s, self.place_s):
            self._move(place, at_s, at_s)
        if air and _is_newer(at_s, self.air_s):
            self.air, self.air_s = air, at_s
        if task and _is_newer(at_s, self.task_s):
            self.task, self.task_s = task, at_s

    def learn_from(self, other: "Facts") -> None:
        """Its place and its air, each with its own age."""
        if other.place_s is not None and _is_newer(other.place_s, self.place_s):
            self._move(other.place, other.level_s, other.side_s)
        if other.air_s is not None:
            self.learn(other.air_s, air=other.air)

    def set_place(self, at_s: float, place: Place) -> None:
        self.place, self.level_s, self.side_s = place, at_s, at_s

    def forget_level(self, at_s: float) -> None:
        self.place, self.level_s = Place(side=self.place.side), at_s


def _is_newer(at_s: float, known_s: float | None) -> bool:
    return known_s is None or at_s >= known_s
