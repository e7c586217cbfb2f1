"""Two screens never undo each other in silence.

An act clashes with one that set the same thing after it was begun. It is refused once, with who did what.
"""

from collections.abc import Collection, Hashable, Sequence

from parvoice._errors import ParvoiceError
from parvoice._incident.state.incident import Incident
from parvoice._incident.stored import actions
from parvoice._incident.stored.actions import Action
from parvoice._incident.stored.events import Body, Event
from parvoice._views.done import action_text

ANONYMOUS = "console"  # who acts at a screen that has been given no name


class Clash(ParvoiceError):
    def __init__(self, message: str, events: list[int]) -> None:
        super().__init__(message)
        self.events = events  # the seq of each act that the person has now been told of


def _what_it_sets(body: Body) -> set[Hashable]:
    """Bad news sets nothing here, so it is never refused. Nor does an act that only adds to the record."""
    match body:
        case actions.Assign(supervises=True):
            return {("work", body.unit), ("supervisor", body.post)}
        case actions.Assign() | actions.SetDuty():
            return {("work", body.unit)}
        case actions.SetCrew() | actions.Split() | actions.SetAtRig():
            return {("crew", body.unit)}
        case actions.Merge():
            return {("crew", body.unit), ("crew", body.into), ("work", body.unit)}
        case actions.SetRole():
            return {("role", body.role)}
        case actions.StartPar() | actions.ChangePar():
            return {"par"}
        case actions.SetLevel() | actions.SetTalkgroups():
            return {body.type}
    return set()


def _target_of(undo: actions.Undo, events: Sequence[Event]) -> Body:
    return next((event.body for event in reversed(events) if event.seq == undo.target), undo)


def check(incident: Incident, events: Sequence[Event], action: Action, known: Collection[int]) -> None:
    """Raises Clash. `known` are the acts after `action.seen` that the person made, or has been told of."""
    wanted = _what_it_sets(action)
    if action.seen is None or not wanted:
        return
    told: dict[int, str] = {}
    for event in reversed(events):
        if event.seq <= action.seen:
            break
        is_undo = isinstance(event.body, actions.Undo)
        other = _target_of(event.body, events) if isinstance(event.body, actions.Undo) else event.body
        if event.seq not in known and isinstance(other, Action) and wanted & _what_it_sets(other):
            who = "another screen" if event.by == ANONYMOUS else event.by
            told[event.seq] = (
                f"{who} has just {'undone' if is_undo else 'entered'} \u201c{action_text(incident, other)}\u201d"
            )
    if told:
        raise Clash(f"{told[max(told)]}. If you still mean yours, do it again", list(told))
