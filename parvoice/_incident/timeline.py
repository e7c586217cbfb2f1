"""An incident that is kept up to date as events are logged. It always equals `fold` of those events."""

from bisect import bisect_left
from collections.abc import Sequence

from parvoice._incident import fold
from parvoice._incident.by_hand import handlers, reviews
from parvoice._incident.state.incident import Asks, Incident, Refused
from parvoice._incident.stored import actions
from parvoice._incident.stored.events import Event, Heard, Opened

_LATE_S = 45  # how much earlier than one late event the next is likely to have been spoken


class Timeline:
    """A transmission is logged after others that began later. The fold then runs again, from a recent copy."""

    def __init__(self, events: Sequence[Event]) -> None:
        assert isinstance(events[0].body, Opened)
        self._opened = events[0].body
        self.events = list(events)  # in the order of the log
        self.incident = fold.fold(events)
        self._start_afresh()

    def _start_afresh(self) -> None:
        logged = fold.with_carried(self.events)
        self._ordered = sorted(logged, key=fold.as_it_happened)
        self._hindsight = fold.hindsight(logged)
        self._settled = fold.begin(self._opened)  # with only the first `_settled_count` of `_ordered` applied
        self._settled_count = 0

    def add(self, event: Event) -> None:
        """Raises Refused, and adds nothing, for an action that makes no sense now."""
        if isinstance(event.body, actions.Action):
            self.incident.advance(event.at_s)
            handlers.check(self.incident, event.body)
        if self._changes_the_past(event):
            self._fold_again(event)
            return
        index = bisect_left(self._ordered, fold.as_it_happened(event), key=fold.as_it_happened)
        if index == len(self._ordered) and event.at_s >= self.incident.now:
            fold.apply(self.incident, event, self._hindsight)
            self._ordered.append(event)
        else:
            self._ordered.insert(index, event)
            self._catch_up(event, index)
        self.events.append(event)

    def _changes_the_past(self, event: Event) -> bool:
        match event.body:
            case actions.Undo() | actions.CorrectWords():
                return True
            case actions.Review(type="dismiss", target=target):
                question = reviews.question_about(self.incident, target)
                return question is not None and question.asks is Asks.HAZARD
            case Heard(reading=reading):  # an undo that took its unit away may have come too soon
                return reading.unit is not None and reading.unit not in self.incident.crews
        return False

    def _fold_again(self, event: Event) -> None:
        incident = fold.fold([*self.events, event])
        for unit, crew in self.incident.crews.items():
            if unit not in incident.crews and (crew.tags or self.incident.searches_for(unit)):
                raise Refused(f"that would take {unit} off the board, and it is tagged in or being searched for")
        self.incident = incident
        self.events.append(event)
        self._start_afresh()

    def _catch_up(self, event: Event, index: int) -> None:
        if index < self._settled_count:
            self._settled, self._settled_count = fold.begin(self._opened), 0
        count = bisect_left(self._ordered, event.at_s - _LATE_S, key=lambda each: each.at_s)
        if count > self._settled_count:
            fold.apply_all(self._settled, self._ordered[self._settled_count : count], self._hindsight)
            self._settled_count = count
        incident: Incident = self._settled.copy()
        fold.apply_all(incident, self._ordered[self._settled_count :], self._hindsight)
        incident.advance(event.logged_s)
        incident.corrected_words = self.incident.corrected_words
        self.incident = incident
