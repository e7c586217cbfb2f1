"""Every reason that a reading may be unsure, by name. The entries are in `doubt_registry.yaml`."""

from dataclasses import dataclass, replace
from enum import StrEnum, auto
from pathlib import Path

from parvoice._grammar.reading import Reading
from parvoice._text.settings import Strict, read_settings


class About(StrEnum):
    """What a doubt applies to."""

    CLAIM = auto()  # whether the words say that the crew is accounted for
    COUNT = auto()  # whether that is the whole crew
    REST = auto()  # whether the rest of it is harmless
    CALL_SIGN = auto()  # which unit is named
    SPEAKER = auto()  # whether that unit is the one speaking
    LEAVING = auto()  # whether a crew is out, stood down or merged
    READER = auto()  # the learned reader objects
    CONTEXT = auto()  # the radio ID, the talk before it, or the board
    SOUND = auto()  # whether those are the words that were said


class DoubtEntry(Strict):
    about: About
    reason: str  # as a person is told it, with {} for the detail
    example: str
    waivable: bool = False  # by the learned reader, where the check finds an excuse
    garble: bool = False  # it is mostly a sign of a misheard word, and not of anything that the speaker meant


class _RegistryFile(Strict):
    doubts: dict[str, DoubtEntry]


REGISTRY = read_settings(Path(__file__).with_suffix(".yaml")).checked(_RegistryFile).doubts


@dataclass(frozen=True, slots=True)
class Doubt:
    name: str  # in the registry
    detail: str = ""  # the word, the wording or the unit that its reason quotes
    excused: bool = False  # only the wording is odd, so it goes if the learned reader vouches for the reply

    @property
    def reason(self) -> str:
        return REGISTRY[self.name].reason.format(self.detail)


def doubted(reading: Reading, *doubts: Doubt) -> Reading:
    """The reading keeps the name of every doubt, and the reason of its first."""
    if not doubts:
        return reading
    names = tuple(dict.fromkeys([*reading.doubts, *(doubt.name for doubt in doubts)]))
    return replace(reading, sure=False, doubt=reading.doubt or doubts[0].reason, doubts=names)


def doubts_about(reading: Reading, *subjects: About) -> list[str]:
    """The names of its doubts that apply to one of these. A stored reading may have a name that is since retired."""
    return [name for name in reading.doubts if name in REGISTRY and REGISTRY[name].about in subjects]


def is_garbled(reading: Reading) -> bool:
    """Whether it has a doubt that is mostly a sign of a misheard word."""
    return any(name in REGISTRY and REGISTRY[name].garble for name in reading.doubts)


def is_hedged(reading: Reading) -> bool:
    """Whether its words, as they were written, leave the claim or the count in doubt."""
    return any(not REGISTRY[name].garble for name in doubts_about(reading, About.CLAIM, About.COUNT))
