"""One PAR: who has answered, and whether it can be called complete."""

from dataclasses import dataclass, field

from parvoice._incident.machines import ANSWER, PAR, ROLL_CALL
from parvoice._roster import Unit


@dataclass(slots=True)
class Name:
    state: str = ROLL_CALL.initial


@dataclass(slots=True)
class Answer:
    state: str = ANSWER.initial
    stale: bool = False  # something has happened since it was given
    called_s: float | None = None  # when it was first called
    waiting_since_s: float | None = None
    answered_s: float | None = None
    count: int | None = None
    how: str | None = None  # radio, supervisor, accepted, face_to_face or console
    by: str | None = None
    whole: bool = False  # it gave a full count, though a roll call may still need the names
    read_back: bool = False
    names: dict[str, Name] = field(default_factory=dict)  # in a roll call by name

    @property
    def valid(self) -> bool:
        return self.state == "accounted" and not self.stale

    @property
    def awaited(self) -> bool:
        return self.stale or self.state in ("no_reply", "unconfirmed")

    def forget_names(self) -> None:
        self.whole = False
        for name in self.names.values():
            ROLL_CALL.fire(name, "ask_again")


@dataclass(slots=True)
class Par:
    opened_s: float
    opened_by: str
    reasons: tuple[str, ...]  # why it was due; none if it was simply asked for
    due_s: float | None
    by_name: bool
    face_to_face: bool
    state: str = PAR.initial
    finished_s: float | None = None
    fresh_since_s: float = 0  # replies that began earlier do not count
    resumed_s: float = float("-inf")
    closing_announced: bool = False
    answers: dict[str, Answer] = field(default_factory=dict)

    @property
    def running(self) -> bool:
        return self.state in ("open", "suspended")

    @property
    def lacking(self) -> list[str]:
        return [unit for unit, answer in self.answers.items() if not answer.valid]

    @property
    def untouched(self) -> bool:
        quiet = self.state == "open" and self.fresh_since_s == self.opened_s
        return quiet and all(answer.state == "no_reply" for answer in self.answers.values())

    def include(self, unit: Unit) -> None:
        """Ask this unit afresh. What it has said of missing people stands until it says otherwise."""
        before = self.answers.get(unit.id)
        answer = self.answers[unit.id] = Answer(names={name: Name() for name in unit.members if self.by_name})
        if before and before.state == "missing":
            ANSWER.fire(answer, "deny")

    def make_stale(self, at_s: float) -> None:
        self.fresh_since_s = at_s
        for answer in self.answers.values():
            answer.stale = answer.state == "accounted"
            answer.waiting_since_s = None
            answer.forget_names()

    def record(self, unit: Unit, count: int | None, members: tuple[str, ...], claims_all: bool) -> Answer:
        """Take a sure reply. `claims_all` is false for one that only names members."""
        answer = self.answers[unit.id]
        if claims_all:
            answer.count, answer.whole = count, count in (None, unit.crew)
        if count is not None and count != unit.crew:
            answer.forget_names()
            ANSWER.fire(answer, "too_few" if count < unit.crew else "too_many")
            answer.stale = False
        for name in answer.names.keys() & members:
            ROLL_CALL.fire(answer.names[name], "answer")
        all_named = all(name.state == "present" for name in answer.names.values())
        if count in (None, unit.crew) and all_named and (answer.whole or len(answer.names) == unit.crew):
            ANSWER.fire(answer, "confirm")
            answer.stale = False
        else:
            ANSWER.fire(answer, "hint")
        return answer

    def deny(self, unit: str, members: tuple[str, ...]) -> Answer:
        answer = self.answers[unit]
        ANSWER.fire(answer, "deny")
        answer.stale = False
        answer.forget_names()
        for name in answer.names.keys() & members:
            ROLL_CALL.fire(answer.names[name], "lose")
        return answer
