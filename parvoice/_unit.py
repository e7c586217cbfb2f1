"""The units that may come to an incident."""

from dataclasses import dataclass, replace


@dataclass(frozen=True, slots=True)
class Unit:
    id: str
    names: tuple[str, ...]  # call signs as spoken; the first is the one shown
    crew: int
    members: tuple[str, ...] = ()
    radios: tuple[str, ...] = ()


Roster = tuple[Unit, ...]  # in board order


def ridden_as(unit: Unit, other: Unit) -> Unit:
    """The unit, with the other's people."""
    return replace(unit, crew=other.crew, members=other.members)
