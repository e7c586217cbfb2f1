"""What the incidents of one database share: the numbering of their events, and the way to the disk."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime

from parvoice._audio.transmission import Audio, to_wav
from parvoice._errors import ParvoiceError
from parvoice._incident.stored.events import Event
from parvoice._log.database import Database
from parvoice._log.entries import NoteBody, PendingEvent, PendingNote

_UNSAVED_AUDIO_BYTES = 200 << 20  # while the disk is full; past this, events are still kept, without their audio


class WriteBuffer:
    """With no database, nothing is kept."""

    def __init__(self, database: Database | None, utc: Callable[[], datetime]) -> None:
        self.database, self._utc = database, utc
        last = database.last() if database else None
        self.seq: int = last["seq"] if last else 0  # of the last event, in any incident
        self.latest_incident = database.latest_incident() if database else 0
        self.unsaved: list[PendingEvent | PendingNote] = []
        self.saved_seq = self.seq  # any thread may read it

    def keep(self, incident: int, event: Event, wav: bytes | None = None) -> Event:
        self.seq, self.latest_incident = event.seq, max(incident, self.latest_incident)
        if self.database:
            self.unsaved.append(PendingEvent(incident, event, self._utc(), wav))
        return event

    def note(self, body: NoteBody, by: str) -> int:
        """About the log itself. Gives its number."""
        self.seq += 1
        if self.database:
            self.unsaved.append(PendingNote(self.seq, body, by, self._utc()))
        return self.seq

    def save_or_drop(self, notes: Sequence[NoteBody]) -> None:
        """For when nothing else is unsaved. If the log refuses them, it raises that and forgets them.

        Left waiting, a removal would run after a hold that came meanwhile, or keep every later event from the disk.
        """
        for body in notes:
            self.note(body, "parvoice")
        try:
            self.save()
        except ParvoiceError:
            if not self._has_reached_the_disk():
                self.unsaved, self.seq = [], self.saved_seq
            raise

    def _has_reached_the_disk(self) -> bool:
        """A commit can report a failure, and still have been made."""
        with suppress(ParvoiceError):
            return bool(self.database and self.database.holds(self.unsaved[-1].row()))
        return False

    def wav(self, audio: Audio | None) -> bytes | None:
        """None if it cannot be kept."""
        if audio is None or not self.database:
            return None
        has_room = sum(len(entry.wav or b"") for entry in self.unsaved) < _UNSAVED_AUDIO_BYTES
        return to_wav(audio) if has_room else None

    def save(self) -> None:
        """Raises ParvoiceError if the disk refuses; the events then wait for the next try."""
        if self.database and self.unsaved:
            self.database.append(self.unsaved)
            self.unsaved = []
        self.saved_seq = self.seq

    def clip(self, sha256: str) -> bytes | None:
        events = (entry for entry in self.unsaved if isinstance(entry, PendingEvent))
        waiting = next((entry.wav for entry in events if entry.event.clip == sha256), None)
        return waiting or (self.database.clip(sha256) if self.database else None)
