"""Every state machine, with its guards. The diagrams in `statemachine/diagrams.md` are generated from these."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum, auto
from typing import Any

from transitions import Machine

from parvoice._incident.rules import guards
from parvoice._incident.rules.guards import Guard
from parvoice._incident.state.incident import Incident, Refused
from parvoice._incident.state.states import AnswerState, ClockState, Duty, MaydayState, NameState, ParState, SearchState


class Do(StrEnum):
    """The triggers of all the machines."""

    SUSPEND = auto()
    RESUME = auto()
    FINISH = auto()
    REOPEN = auto()
    ABANDON = auto()
    HINT = auto()
    WITHDRAW = auto()
    CONFIRM = auto()
    TOO_FEW = auto()
    TOO_MANY = auto()
    DENY = auto()
    ANSWER = auto()
    LOSE = auto()
    ASK_AGAIN = auto()
    DISPATCH = auto()
    CANCEL = auto()
    ARRIVE = auto()
    STAGE = auto()
    ASSIGN = auto()
    ENTER = auto()
    LEAVE = auto()
    REST = auto()
    FREE = auto()
    RELEASE = auto()
    ACKNOWLEDGE = auto()
    CALL_AGAIN = auto()
    CLEAR = auto()
    END = auto()
    WARN = auto()
    FALL_DUE = auto()
    RESTART = auto()
    PAUSE = auto()
    STOP = auto()


@dataclass(frozen=True, slots=True)
class Transition:
    trigger: Do
    sources: Iterable[StrEnum]
    target: StrEnum | None  # None stays where it is
    guards: tuple[Guard, ...] = ()  # all must pass


class Chart:
    """One machine that any number of objects share. A trigger that is not allowed changes nothing."""

    def __init__(self, title: str, states: type[StrEnum], *moves: Transition) -> None:
        """The first of the states is the initial one."""
        self.title, self._states = title, states
        self._machine = Machine(model=None, states=states, initial=next(iter(states)), auto_transitions=False)
        for move in moves:
            self._machine.add_transition(move.trigger.value, list(move.sources), move.target, list(move.guards))

    def _guards(self, model: Any, trigger: Do) -> tuple[Guard, ...] | None:
        """None if there is no such move from the model's state."""
        moves = self._machine.events[trigger].transitions.get(model.state.name)
        return _guards_of(moves[0]) if moves else None

    def objection(self, model: Any, trigger: Do, incident: Incident) -> str | None:
        """The refusal of the guard that would stop this move."""
        return guards.objection(self._guards(model, trigger) or (), incident, model)

    def fire(self, model: Any, trigger: Do, incident: Incident, subject: object = None) -> bool:
        """Whether the move was made. The guards are asked about `subject`, by default the model itself."""
        if self._guards(model, trigger) is None:
            return False
        return bool(self._machine.events[trigger].trigger(model, incident, model if subject is None else subject))

    def fire_or_refuse(self, model: Any, trigger: Do, incident: Incident) -> None:
        """For a person's act. Raises Refused, with the reason of the guard that stops it."""
        if refusal := self.objection(model, trigger, incident):
            raise Refused(refusal)
        self.fire(model, trigger, incident)

    def markdown(self) -> str:
        arrows = []
        used: dict[str, str] = {}  # each guard's name and meaning
        for trigger, event in self._machine.events.items():
            for move in (move for moves in event.transitions.values() for move in moves):
                named = {guard.check.__name__: guard.check.__doc__ or "" for guard in _guards_of(move)}
                used |= named
                if move.dest not in (None, move.source):
                    label = f"{trigger} [{', '.join(named)}]" if named else trigger
                    arrows.append(f"    {self._states[move.source]} --> {self._states[move.dest]}: {label}")
        lines = [f"## {self.title}", "", "```mermaid", "stateDiagram-v2", f"    [*] --> {next(iter(self._states))}"]
        lines += [*arrows, "```", ""]
        if used:
            lines += [*(f"- `{name}`: {meaning.splitlines()[0]}" for name, meaning in used.items()), ""]
        return "\n".join(lines)


def _guards_of(transition: Any) -> tuple[Guard, ...]:
    return tuple(condition.func for condition in transition.conditions)


PAR = Chart(
    "PAR cycle",
    ParState,
    Transition(Do.SUSPEND, [ParState.OPEN], ParState.SUSPENDED),
    Transition(Do.RESUME, [ParState.SUSPENDED], ParState.OPEN, (guards.emergency_seen,)),
    Transition(Do.FINISH, [ParState.OPEN], ParState.COMPLETE, (guards.every_unit_accounted,)),
    Transition(Do.REOPEN, [ParState.COMPLETE], ParState.OPEN),
    Transition(Do.ABANDON, [ParState.OPEN, ParState.SUSPENDED], ParState.INCOMPLETE),
)
ANSWER = Chart(
    "A unit's status in a PAR",
    AnswerState,
    Transition(Do.HINT, [AnswerState.NO_REPLY], AnswerState.UNCONFIRMED),
    Transition(Do.WITHDRAW, [AnswerState.ACCOUNTED], AnswerState.UNCONFIRMED),
    Transition(Do.CONFIRM, AnswerState, AnswerState.ACCOUNTED, (*guards.TRUSTED, guards.all_counted)),
    Transition(Do.TOO_FEW, AnswerState, AnswerState.SHORT),
    Transition(Do.TOO_MANY, AnswerState, AnswerState.OVER),
    Transition(Do.DENY, AnswerState, AnswerState.MISSING),
)
ROLL_CALL = Chart(
    "A member in a roll call by name",
    NameState,
    Transition(Do.ANSWER, [NameState.SILENT, NameState.MISSING], NameState.PRESENT, guards.TRUSTED),
    Transition(Do.LOSE, [NameState.SILENT, NameState.PRESENT], NameState.MISSING),
    Transition(Do.ASK_AGAIN, [NameState.PRESENT], NameState.SILENT),
)
DUTY = Chart(
    "Where a unit is",
    Duty,
    Transition(Do.DISPATCH, [Duty.AWAY], Duty.DISPATCHED),
    Transition(Do.CANCEL, [Duty.DISPATCHED], Duty.AWAY),
    Transition(Do.ARRIVE, [Duty.AWAY, Duty.DISPATCHED, Duty.RELEASED], Duty.ON_SCENE),
    Transition(Do.STAGE, [Duty.ON_SCENE, Duty.ASSIGNED, Duty.REHAB], Duty.STAGING),
    Transition(Do.ASSIGN, [Duty.ON_SCENE, Duty.STAGING, Duty.REHAB], Duty.ASSIGNED),
    Transition(Do.ENTER, [Duty.ON_SCENE, Duty.STAGING, Duty.ASSIGNED, Duty.REHAB], Duty.INSIDE),
    Transition(Do.LEAVE, [Duty.INSIDE], Duty.ON_SCENE, (guards.no_tags_held,)),
    Transition(Do.REST, [Duty.ON_SCENE, Duty.STAGING, Duty.ASSIGNED], Duty.REHAB),
    Transition(Do.FREE, [Duty.STAGING, Duty.ASSIGNED, Duty.REHAB], Duty.ON_SCENE),
    Transition(
        Do.RELEASE,
        [Duty.ON_SCENE, Duty.STAGING, Duty.ASSIGNED, Duty.REHAB],
        Duty.RELEASED,
        (guards.nobody_sought, guards.crew_news_seen, guards.place_seen),
    ),
)
_ACTIVE = (MaydayState.SOUNDING, MaydayState.ACKNOWLEDGED)
MAYDAY = Chart(
    "Mayday",
    MaydayState,
    Transition(Do.ACKNOWLEDGE, _ACTIVE, MaydayState.ACKNOWLEDGED, (guards.by_a_person, guards.calls_seen)),
    Transition(Do.CALL_AGAIN, [MaydayState.ACKNOWLEDGED], MaydayState.SOUNDING),
    Transition(Do.CLEAR, _ACTIVE, MaydayState.CLEARED, (guards.by_a_person, guards.mayday_news_seen)),
)
SEARCH = Chart(
    "Search",
    SearchState,
    Transition(Do.END, [SearchState.OPEN], SearchState.ENDED, (guards.by_a_person, guards.reports_seen)),
)
_TICKING = (ClockState.RUNNING, ClockState.WARNING)
CLOCK = Chart(
    "The PAR clock",
    ClockState,
    Transition(Do.WARN, [ClockState.RUNNING], ClockState.WARNING),
    Transition(Do.FALL_DUE, [*_TICKING, ClockState.PAUSED], ClockState.DUE),
    Transition(Do.RESTART, [ClockState.WARNING, ClockState.DUE, ClockState.PAUSED], ClockState.RUNNING),
    Transition(Do.PAUSE, [*_TICKING, ClockState.PAUSED], ClockState.PAUSED, (guards.nobody_at_risk,)),
    Transition(Do.PAUSE, [ClockState.DUE], None, (guards.nobody_at_risk,)),  # a PAR that is due stays due
    Transition(Do.STOP, [*_TICKING, ClockState.DUE, ClockState.PAUSED], ClockState.STOPPED),
)
CHARTS = (PAR, ANSWER, ROLL_CALL, DUTY, MAYDAY, SEARCH, CLOCK)


def diagrams() -> str:
    heading = (
        "# State machines\n\n"
        "Generated from the running machines by `parvoice policies --diagrams`. "
        "A move is made only if each guard in its brackets passes.\n"
    )
    return "\n".join([heading, *(chart.markdown() for chart in CHARTS)])
