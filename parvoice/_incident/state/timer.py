"""The dispatcher's timer. `par/timer.py` holds the rules that change it."""

from dataclasses import dataclass, field


@dataclass(slots=True)
class TimeNotice:
    """Telling Command how long the incident has run: due, then given, then acknowledged."""

    minutes: int  # the mark on the incident's clock
    given_s: float | None = None
    given_by: str | None = None  # a person, "radio" or "parvoice"
    acknowledged_s: float | None = None
    acknowledged_by: str | None = None  # the person who recorded it, or "radio"

    @property
    def due_s(self) -> float:
        return self.minutes * 60.0


@dataclass(frozen=True, slots=True)
class CommandsPar:
    """Command's word that it has held a PAR, at an incident whose units the board does not follow."""

    at_s: float
    by: str  # the person who recorded it
    due_s: float | None  # None if none was due


@dataclass(slots=True)
class Timer:
    notices: list[TimeNotice] = field(default_factory=list)  # oldest first
    commands_pars: list[CommandsPar] = field(default_factory=list)
    put_off_until_s: float | None = None  # the reminder of a PAR that is due is silent until then

    @property
    def unfinished(self) -> TimeNotice | None:
        """The latest notice, until Command has acknowledged it. An earlier one is out of date."""
        return self.notices[-1] if self.notices and self.notices[-1].acknowledged_s is None else None

    def is_put_off(self, now: float) -> bool:
        return self.put_off_until_s is not None and now < self.put_off_until_s
