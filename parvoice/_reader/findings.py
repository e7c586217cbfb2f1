"""What the learned reader finds in a transmission, and how strong a finding must be to count."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum, auto


class Label(StrEnum):
    """A transmission may do several of these. The order is that of the model's outputs."""

    SAFE = auto()  # a crew, or its supervisor, reports that all of it is accounted for
    REQUEST = auto()  # it asks for a PAR
    READBACK = auto()  # it repeats someone else's reply
    CIVILIANS = auto()  # it speaks of people who are not firefighters
    PART = auto()  # it speaks for only a part of a crew
    UNSURE = auto()  # a reply that is hedged, put off, out of date or taken back
    ORDINARY = auto()  # any other traffic
    DISPATCH = auto()  # a call is given out, or units answer that they are on the way
    TROUBLE = auto()  # a firefighter is trapped, lost, hurt or short of air
    MISSING = auto()  # a firefighter is not accounted for
    EVACUATE = auto()  # crews are ordered out
    HAZARD = auto()  # there has been a collapse, a flashover, an explosion or the like
    DANGER = auto()  # one of those threatens, or there is another danger to crews
    DEFENSIVE = auto()  # the strategy changes to defensive
    RELEASE = auto()  # a unit leaves the incident
    EXIT = auto()  # a crew has left the building


BAD_NEWS = (Label.TROUBLE, Label.MISSING, Label.EVACUATE, Label.HAZARD, Label.DANGER)
# What a seeming reply may really be.
NOT_A_REPLY = (Label.REQUEST, Label.READBACK, Label.CIVILIANS, Label.PART, Label.UNSURE, Label.DISPATCH)
_EVEN = 0.5
_CLEAR = 0.9
_CERTAIN = 0.97
_VOUCHED, _RULED_OUT = 0.85, 0.25
_UNEASY = 0.08  # too little to trouble a person with, but enough to keep a reply from being sure


@dataclass(frozen=True, slots=True)
class ReaderThresholds:
    """Chances, calibrated for one model file and kept beside it."""

    alarm: float  # bad news this likely is a clear finding
    concern: float  # and this likely, a weak one
    safe: float  # a reply less likely than this to be a crew's own good report is objected to


@dataclass(frozen=True, slots=True)
class Findings:
    chances: Mapping[Label, float]
    bad_news: float  # the chance of any kind; the model may be certain of that, and split over which
    thresholds: ReaderThresholds
    bad_news_in_part: float = 0  # the same, for what is said besides a claim of PAR

    def finds(self, label: Label) -> bool:
        return self.chances[label] >= _EVEN

    def is_clear(self, label: Label) -> bool:
        return self.chances[label] >= _CLEAR

    def with_second_look(self, part: "Findings") -> "Findings":
        """Bad news that is likely in a part of the transmission counts for the whole."""
        if not part.finds_bad_news or part.bad_news <= self.bad_news:
            return replace(self, bad_news_in_part=part.bad_news)
        worse = {label: part.chances[label] for label in BAD_NEWS}
        return Findings({**self.chances, **worse}, part.bad_news, self.thresholds)

    def of_stray_words(self) -> "Findings":
        """Words that name nobody are often noise or other people's talk, so a finding in them must be stronger."""
        alarm, concern = max(self.thresholds.alarm, _CERTAIN), max(self.thresholds.concern, _EVEN)
        return replace(self, thresholds=replace(self.thresholds, alarm=alarm, concern=concern))

    @property
    def alarms(self) -> bool:
        return self.bad_news >= self.thresholds.alarm

    @property
    def finds_bad_news(self) -> bool:
        return self.bad_news >= _EVEN

    @property
    def concerned(self) -> bool:
        return self.bad_news >= self.thresholds.concern

    @property
    def is_uneasy(self) -> bool:
        return max(self.bad_news, self.bad_news_in_part) >= _UNEASY

    @property
    def likeliest_bad_news(self) -> Label:
        return max(BAD_NEWS, key=lambda label: self.chances[label])

    @property
    def vouches_for_reply(self) -> bool:
        """It is so plainly a crew's own good report that the grammar need not know every word of it."""
        may_be_other = any(self.chances[label] >= _RULED_OUT for label in NOT_A_REPLY)
        is_plain = self.passes_reply and self.chances[Label.SAFE] >= _VOUCHED
        return is_plain and not (may_be_other or self.is_uneasy)

    @property
    def passes_reply(self) -> bool:
        """This never confirms a crew. It only lets the grammar do so."""
        return self.chances[Label.SAFE] >= self.thresholds.safe and not self.concerned
