"""The reviewed version of an incident: its record, with a reviewer's edits laid over it. The record never changes.

The result is a list of events like any other, so the same fold, board and report serve it.
"""

from collections.abc import Sequence
from dataclasses import replace

from parvoice._incident import fold
from parvoice._incident.state.incident import Incident
from parvoice._incident.stored import actions
from parvoice._incident.stored.events import Event, Opened
from parvoice._review.edits import AddedAct, AddedLine, Edit, IncidentDetails, Words, standing

# What a review adds is numbered from here, above all that a log can hold. So an act that was made live never covers
# bad news that only the review has found: nobody at the console had seen it.
_FIRST_ADDED_SEQ = 10**12


def seq_of(edit: Edit) -> int:
    """Of the event that it adds."""
    return _FIRST_ADDED_SEQ + edit.number


class Version:
    def __init__(self, record: Sequence[Event], edits: Sequence[Edit]) -> None:
        self.record, self.edits = list(record), tuple(edits)
        self.checked: dict[int, Edit] = {}  # by a transmission's seq: the last edit that vouches for its words
        self.added: dict[int, Edit] = {}  # by seq: the edit that added each event
        self._by_seq = {event.seq: event for event in record}
        for edit in standing(edits):
            self._lay_over(edit)
        self.events = list(self._by_seq.values())

    @property
    def is_reviewed(self) -> bool:
        return bool(standing(self.edits))

    @property
    def opened(self) -> Opened:
        opened = self.events[0].body
        assert isinstance(opened, Opened)
        return opened

    @property
    def length_s(self) -> float:
        return max(event.logged_s for event in self.events)

    def find(self, seq: int) -> Event | None:
        return self._by_seq.get(seq)

    def speaker_given(self, seq: int) -> str | None:
        """Who the reviewer says spoke that transmission."""
        edit = self.checked.get(seq) or self.added.get(seq)
        return edit.change.speaker if edit and isinstance(edit.change, Words | AddedLine) else None

    def answers_about(self, seq: int) -> list[Event]:
        """What people made of a transmission's words."""
        about_words = actions.Review | actions.Undo | actions.CorrectWords
        return [e for e in self._by_seq.values() if isinstance(e.body, about_words) and e.body.target == seq]

    def _lay_over(self, edit: Edit) -> None:
        match change := edit.change:
            case Words() if change.target in self._by_seq:  # an added line may have been taken back
                self._reword(edit, change)
            case AddedLine():
                self._add(edit, Event(seq_of(edit), change.at_s, change.at_s, edit.by, change.heard))
            case AddedAct():
                self._add(edit, Event(seq_of(edit), change.at_s, change.at_s, f"{edit.by}, in review", change.action))
            case IncidentDetails():
                first = self._by_seq[self.record[0].seq]
                details = change.model_dump(exclude={"type"})
                self._by_seq[first.seq] = replace(first, body=first.body.model_copy(update=details))

    def _add(self, edit: Edit, event: Event) -> None:
        self._by_seq[event.seq], self.added[event.seq] = event, edit

    def _reword(self, edit: Edit, words: Words) -> None:
        """An answer about the old words says nothing of new ones.

        Example: "PAR 4" was accepted live, and the reviewer hears "PAR 3".
        """
        self._by_seq[words.target] = replace(self._by_seq[words.target], body=words.heard)
        self.checked[words.target] = edit
        for answer in self.answers_about(words.target) if words.is_new else ():
            del self._by_seq[answer.seq]

    def incident_at(self, at_s: float, before_seq: float = float("inf")) -> Incident:
        """Once all that had happened by then is applied, however late it was logged.

        Of the events of that very instant, `before_seq` leaves out that one and those that follow it.
        """
        events = fold.with_carried(self.events)
        so_far = sorted((e for e in events if fold.as_it_happened(e) < (at_s, before_seq)), key=fold.as_it_happened)
        incident = fold.begin(self.opened)
        fold.apply_all(incident, so_far, fold.hindsight(events))
        incident.advance(at_s)
        return incident
