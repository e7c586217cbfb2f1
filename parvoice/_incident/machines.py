"""Every state machine. The diagrams in `statemachine/diagrams.md` are generated from these."""

from typing import Protocol

from transitions import Machine


class Stateful(Protocol):
    state: str


class Chart:
    """One machine that any number of objects share. A trigger that is not allowed changes nothing."""

    def __init__(self, title: str, *moves: tuple[str, str, str]) -> None:
        """Each move is (trigger, the states it leaves, the state it enters). The first state is the initial one."""
        self.title = title
        states = dict.fromkeys(state for _, sources, target in moves for state in (*sources.split(), target))
        self.initial = next(iter(states))
        self._machine = Machine(
            model=None,
            states=list(states),
            initial=self.initial,
            transitions=[[trigger, sources.split(), target] for trigger, sources, target in moves],
            auto_transitions=False,
        )

    def allows(self, model: Stateful, trigger: str) -> bool:
        return model.state in self._machine.events[trigger].transitions

    def fire(self, model: Stateful, trigger: str) -> bool:
        return self.allows(model, trigger) and bool(self._machine.events[trigger].trigger(model))

    def mermaid(self) -> str:
        arrows = [
            f"    {move.source} --> {move.dest}: {trigger}"
            for trigger, event in self._machine.events.items()
            for moves in event.transitions.values()
            for move in moves
            if move.source != move.dest
        ]
        return "\n".join(["stateDiagram-v2", f"    [*] --> {self.initial}", *arrows])


PAR = Chart(
    "PAR cycle",
    ("suspend", "open", "suspended"),
    ("resume", "suspended", "open"),
    ("finish", "open", "complete"),
    ("reopen", "complete", "open"),
    ("abandon", "open suspended", "incomplete"),
)
_ANY_ANSWER = "no_reply unconfirmed accounted short over missing"
ANSWER = Chart(
    "A unit's status in a PAR",
    ("hint", "no_reply", "unconfirmed"),
    ("withdraw", "accounted", "unconfirmed"),
    ("confirm", _ANY_ANSWER, "accounted"),
    ("too_few", _ANY_ANSWER, "short"),
    ("too_many", _ANY_ANSWER, "over"),
    ("deny", _ANY_ANSWER, "missing"),
)
ROLL_CALL = Chart(
    "A member in a roll call by name",
    ("answer", "silent missing", "present"),
    ("lose", "silent present", "missing"),
    ("ask_again", "present", "silent"),
)
DUTY = Chart(
    "Where a unit is",
    ("arrive", "away released", "on_scene"),
    ("stage", "on_scene assigned rehab", "staging"),
    ("assign", "on_scene staging rehab", "assigned"),
    ("enter", "on_scene staging assigned rehab", "inside"),
    ("leave", "inside", "on_scene"),
    ("rest", "on_scene staging assigned", "rehab"),
    ("free", "staging assigned rehab", "on_scene"),
    ("release", "on_scene staging assigned rehab", "released"),
)
MAYDAY = Chart(
    "Mayday",
    ("acknowledge", "sounding", "acknowledged"),
    ("call_again", "acknowledged", "sounding"),
    ("clear", "sounding acknowledged", "cleared"),
)
CLOCK = Chart(
    "The PAR clock",
    ("warn", "running", "warning"),
    ("fall_due", "running warning paused", "due"),
    ("restart", "warning due paused", "running"),
    ("pause", "running warning", "paused"),
    ("stop", "running warning due paused", "stopped"),
)
CHARTS = (PAR, ANSWER, ROLL_CALL, DUTY, MAYDAY, CLOCK)


def diagrams() -> str:
    sections = (f"## {chart.title}\n\n```mermaid\n{chart.mermaid()}\n```\n" for chart in CHARTS)
    return "\n".join(
        ["# State machines\n\nGenerated from the running machines by `parvoice policies --diagrams`.\n", *sections]
    )
