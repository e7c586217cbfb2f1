"""An incident that is kept up to date as events are logged. It always equals `fold` of those events."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields

from parvoice._incident import fold
from parvoice._incident.by_hand import handlers, reviews
from parvoice._incident.state.incident import Asks, Incident, Refused
from parvoice._incident.stored import actions
from parvoice._incident.stored.events import Event, Heard, Opened

_CHECKPOINT_EVERY = 50  # events; a copy of the incident costs about as much as applying this many

Checkpoints = dict[int, Incident]  # by how many events each has had applied; none of them ever changes


@dataclass(frozen=True, slots=True)
class _Fold:
    """The events in the order that they happened, and what they come to."""

    ordered: list[Event]
    hindsight: fold.Hindsight
    incident: Incident
    checkpoints: Checkpoints


def _is_worth_keeping(count: int, total: int) -> bool:
    """Checkpoints thin out with age, so that there are few, and a rewind goes at most half as far again as it must."""
    if count % _CHECKPOINT_EVERY:
        return False
    age = (total - count) // _CHECKPOINT_EVERY
    spacing = 1 << max((age // 2).bit_length() - 1, 0)  # the largest power of two that is at most half the age
    return count // _CHECKPOINT_EVERY % spacing == 0


def _run_on(checkpoints: Checkpoints, ordered: list[Event], hindsight: fold.Hindsight, unchanged: int) -> _Fold:
    """Fold from the last checkpoint that has had only the first `unchanged` events."""
    start, total = max(count for count in checkpoints if count <= unchanged), len(ordered)
    kept = {count: each for count, each in checkpoints.items() if count <= start and _is_worth_keeping(count, total)}
    incident = checkpoints[start].copy()
    for count, event in enumerate(ordered[start:], start + 1):
        fold.apply_all(incident, (event,), hindsight)
        if _is_worth_keeping(count, total):
            kept[count] = incident.copy()
    return _Fold(ordered, hindsight, incident, kept)


def _check_nobody_is_lost(before: Incident, after: Incident) -> None:
    for unit, crew in before.crews.items():
        if unit not in after.crews and (crew.tags or before.searches_for(unit)):
            raise Refused(f"that would take {unit} off the board, and it is tagged in or being searched for")


class Timeline:
    """A late call or an undo changes the past. The fold then runs again, from the last checkpoint before the change.

    So its cost depends on how far back the change is, and not on the length of the incident.
    """

    def __init__(self, events: Sequence[Event]) -> None:
        opened = events[0].body
        assert isinstance(opened, Opened)
        self.events = list(events)  # in the order of the log
        logged = fold.with_carried(events)
        self._listed = {unit.id for unit in opened.roster}
        self._by_seq = {event.seq: event for event in logged}
        self._for_hindsight = list(filter(self._bears_on_hindsight, logged))
        self._logged_s = max(event.logged_s for event in events)
        ordered = sorted(logged, key=fold.as_it_happened)
        self._fold = _run_on({0: fold.begin(opened)}, ordered, fold.hindsight(self._for_hindsight), 0)
        self._prepared: _Fold | None = None  # for an undo that is on its way
        self.incident.advance(self._logged_s)
        self._correct_words()

    @property
    def incident(self) -> Incident:
        return self._fold.incident

    @property
    def undone(self) -> frozenset[int]:
        return self._fold.hindsight.undone

    def find(self, seq: int) -> Event | None:
        """One of its own events, or one that it carried over."""
        return self._by_seq.get(seq)

    def add(self, event: Event, check_undo: Callable[[Incident], None] = lambda _: None) -> None:
        """Raises Refused, and adds nothing, for an action that makes no sense now.

        `check_undo` is shown the incident as an undo would leave it, and may refuse that.
        """
        if isinstance(event.body, actions.Action):
            self.incident.advance(event.at_s)
            handlers.check(self.incident, event.body)
        bears_on_hindsight = self._bears_on_hindsight(event)
        hindsight = fold.hindsight([*self._for_hindsight, event]) if bears_on_hindsight else self._fold.hindsight
        revised = self._revised_by(event, hindsight)
        if revised or not self._is_latest(event):
            refolded = self._refolded(event, hindsight, revised)
            if revised:
                _check_nobody_is_lost(self.incident, refolded.incident)
            if isinstance(event.body, actions.Undo):
                check_undo(refolded.incident)
            self._fold = refolded
        else:
            self._go_on(event, hindsight)
        self.events.append(event)
        self._by_seq[event.seq], self._logged_s = event, max(self._logged_s, event.logged_s)
        if bears_on_hindsight:
            self._for_hindsight.append(event)
            self._correct_words()

    def prepare(self, undo: Event) -> None:
        """Do the folding that this undo will need, so that `add` has little left, however far back it goes.

        Any thread may call it, as it changes nothing that the incident depends on.
        """
        present = self._fold
        ordered, hindsight = list(present.ordered), fold.hindsight([*self._for_hindsight, undo])
        if revised := self._seen_otherwise(present.hindsight, hindsight):
            unchanged = min(_place_of(each, ordered) for each in revised)
            self._prepared = _run_on(dict(present.checkpoints), ordered, hindsight, unchanged)

    def _bears_on_hindsight(self, event: Event) -> bool:
        """A person's act does. So do the words of a unit that was added, as an undo may not take that unit away."""
        if isinstance(event.body, Heard):
            unit = event.body.reading.unit
            return unit is not None and unit not in self._listed
        return isinstance(event.body, actions.Action)

    def _revised_by(self, event: Event, hindsight: fold.Hindsight) -> list[Event]:
        """The earlier events whose effect this one changes."""
        if hindsight is self._fold.hindsight:
            return []
        if isinstance(event.body, actions.Review):
            question = reviews.question_about(self.incident, event.body.target)
            if not question or question.asks is not Asks.HAZARD:  # only a hazard counts before it is answered
                return []
        return self._seen_otherwise(self._fold.hindsight, hindsight)

    def _seen_otherwise(self, before: fold.Hindsight, after: fold.Hindsight) -> list[Event]:
        """The events that would now be applied in another way."""
        seqs = {seq for each in fields(after) for seq in getattr(before, each.name) ^ getattr(after, each.name)}
        return [self._by_seq[seq] for seq in seqs if seq in self._by_seq]

    def _is_latest(self, event: Event) -> bool:
        """Whether it happened after every other event, and after every timer that has run."""
        is_last = fold.as_it_happened(event) > fold.as_it_happened(self._fold.ordered[-1])
        return is_last and event.at_s >= self.incident.now

    def _go_on(self, event: Event, hindsight: fold.Hindsight) -> None:
        ordered, checkpoints = self._fold.ordered, self._fold.checkpoints
        fold.apply(self.incident, event, hindsight)
        ordered.append(event)
        if _is_worth_keeping(total := len(ordered), total):
            checkpoints = {count: each for count, each in checkpoints.items() if _is_worth_keeping(count, total)}
            checkpoints[total] = self.incident.copy()
        self._fold = _Fold(ordered, hindsight, self.incident, checkpoints)

    def _refolded(self, event: Event, hindsight: fold.Hindsight, revised: Sequence[Event]) -> _Fold:
        ordered = list(self._fold.ordered)
        ordered.insert(_place_of(event, ordered), event)
        checkpoints, changes = self._fold.checkpoints, [event, *revised]
        if revised and (prepared := self._prepared) and prepared.hindsight == hindsight:
            logged_since = self.events[len(self.events) - (len(self._fold.ordered) - len(prepared.ordered)) :]
            checkpoints, changes, self._prepared = prepared.checkpoints, [event, *logged_since], None
        refolded = _run_on(checkpoints, ordered, hindsight, min(_place_of(each, ordered) for each in changes))
        refolded.incident.advance(max(self._logged_s, event.logged_s))
        refolded.incident.corrected_words = self.incident.corrected_words
        return refolded

    def _correct_words(self) -> None:
        self.incident.corrected_words = fold.corrected_words(self._for_hindsight, self.undone)


def _place_of(event: Event, ordered: Sequence[Event]) -> int:
    return bisect_left(ordered, fold.as_it_happened(event), key=fold.as_it_happened)
