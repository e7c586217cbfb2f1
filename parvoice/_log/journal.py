"""The current incident, kept in step with its log."""

import hashlib
from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any

from parvoice._audio.transmission import Audio, Transmission, to_wav
from parvoice._grammar.reading import Reading
from parvoice._grammar.speakers import radio_owners
from parvoice._incident import fold
from parvoice._incident.actions import Action, Undo
from parvoice._incident.events import Alarm, Body, Event, Heard, Opened, Stopped
from parvoice._incident.incident import Incident, Refused
from parvoice._log.store import Entry, Store

_UNSAVED_AUDIO_BYTES = 200 << 20  # while the disk is full; past this, events are still kept, without their audio


class Journal:
    """`record` changes the incident at once; `save` makes it durable. With no store, nothing is kept."""

    incident: Incident

    def __init__(self, store: Store | None, utc: Callable[[], datetime] = lambda: datetime.now(UTC)) -> None:
        self.store, self._utc = store, utc
        last = store.last() if store else None
        self.number: int = last["incident"] if last else 0
        self.events: list[Event] = []
        self.unsaved: list[Entry] = []
        self._seq: int = last["seq"] if last else 0

    def resume(self) -> tuple[float, datetime] | None:
        """Take up the last incident. Gives its time, and the wall clock's, at the last event."""
        if not self.store or not (last := self.store.last()):
            return None
        self.events = self.store.events(self.number)
        self.incident = fold.fold(self.events)
        return last["logged_s"], datetime.fromisoformat(last["utc"])

    def _keep(self, event: Event, wav: bytes | None = None) -> Event:
        self._seq = event.seq
        self.events.append(event)
        if self.store:
            self.unsaved.append(Entry(self.number, event, self._utc(), wav))
        return event

    def open(self, opened: Opened, by: str = "parvoice") -> None:
        self.number, self.events, self.incident = self.number + 1, [], fold.begin(opened)
        self._keep(Event(self._seq + 1, 0, 0, by, opened))

    def can_undo(self, target: int) -> bool:
        index = target - self.events[0].seq
        body = self.events[index].body if 0 <= index < len(self.events) else None
        undoable = isinstance(body, Heard | Action) and body.type not in ("undo", "hands_free", "distress_signal")
        return undoable and self.incident.reviews.get(target) != "undone"

    def record(
        self,
        body: Body,
        now: float,
        by: str,
        at_s: float | None = None,
        audio: Audio | None = None,
    ) -> Event:
        """Raises Refused, and records nothing, for an action that makes no sense now."""
        wav = None
        if audio is not None and self.store and sum(len(e.wav or b"") for e in self.unsaved) < _UNSAVED_AUDIO_BYTES:
            wav = to_wav(audio)
        clip = hashlib.sha256(wav).hexdigest() if wav else None
        event = Event(
            self._seq + 1,
            now if at_s is None else at_s,
            now,
            by,
            body,
            clip,
        )
        if isinstance(body, Undo) and not self.can_undo(body.target):
            raise Refused("that cannot be undone")
        if isinstance(body, Undo) or event.at_s < self.incident.now:
            self.incident = fold.fold([*self.events, event], now)
        else:
            fold.apply(self.incident, event)
        return self._keep(event, wav)

    def button(self, transmission: Transmission, at_s: float, now: float) -> None:
        """Raise the alarm if the sender's emergency button is down."""
        if transmission.emergency:
            unit = next(iter(radio_owners(transmission.radio, self.incident.roster)), None)
            self.record(Alarm(type="emergency_button", unit=unit, radio=transmission.radio), now, "radio", at_s)

    def heard(
        self,
        transmission: Transmission,
        reading: Reading,
        at_s: float,
        now: float,
        own: bool = False,
    ) -> None:
        about: dict[str, Any] = {
            "radio": transmission.radio,
            "talkgroup": transmission.talkgroup,
            "origin": transmission.origin,
        }
        self.record(
            Heard(reading=reading, seconds=transmission.seconds, own=own, **about),
            now,
            "radio",
            at_s,
            transmission.audio,
        )

    def finish(self, now: float) -> None:
        """Note how long the listening lasted, so that a replay runs the clock as far."""
        self.record(Stopped(), now, "parvoice")
        self.save()

    def save(self) -> None:
        """Raises ParvoiceError if the disk refuses; the events then wait for the next try."""
        if self.store and self.unsaved:
            self.store.append(self.unsaved)
            self.unsaved = []

    def clip(self, sha256: str) -> bytes | None:
        waiting = next((entry.wav for entry in self.unsaved if entry.event.clip == sha256), None)
        return waiting or (self.store.clip(sha256) if self.store else None)
