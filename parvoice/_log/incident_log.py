"""One incident, kept in step with its log."""

import copy
import hashlib
from collections.abc import Callable, Container
from datetime import UTC, datetime
from functools import cache
from importlib.metadata import version

from parvoice._audio.transmission import Audio, Transmission
from parvoice._conversation.conversation import Conversation, in_context
from parvoice._grammar.context.speakers import radio_owners
from parvoice._grammar.reading import Reading
from parvoice._incident import fold
from parvoice._incident.state.incident import Incident, Refused
from parvoice._incident.stored.actions import Action, CorrectWords, SetTalkgroups, Switch, Undo
from parvoice._incident.stored.events import FORMAT, Alarm, Body, Event, Heard, Opened, Stopped, Upgraded
from parvoice._incident.timeline import Timeline
from parvoice._incident.understanding import understood
from parvoice._log.database import Database
from parvoice._log.write_buffer import WriteBuffer

_FINAL = (Undo, Switch, SetTalkgroups)  # the actions that cannot be undone


@cache
def this_version() -> str:
    return version("parvoice")


class IncidentLog:
    """`record` changes the incident at once; `save` makes it durable. With no database, nothing is kept."""

    def __init__(self, database: Database | None, utc: Callable[[], datetime] = lambda: datetime.now(UTC)) -> None:
        self.database, self.write_buffer = database, WriteBuffer(database, utc)
        self.number = self.write_buffer.latest_incident  # of the current incident
        self.conversation: Conversation | None = None  # for a log that takes in traffic
        self._timeline: Timeline | None = None  # until `open` or `resume`

    @property
    def store(self) -> Database | None:
        return self.database

    def another(self) -> "IncidentLog":
        """For an incident that runs beside this one, in the same log."""
        other = copy.copy(self)
        other._timeline = None
        return other

    @property
    def incident(self) -> Incident:
        assert self._timeline
        return self._timeline.incident

    @property
    def events(self) -> list[Event]:
        """Of the current incident. Their numbers rise, and have gaps where another incident was written to."""
        return self._timeline.events if self._timeline else []

    def resume(self, number: int | None = None, *, passes_over_damage: bool = False) -> tuple[float, datetime] | None:
        """Take up that incident, or the last. Gives its time, and the wall clock's, when it was last running."""
        self.number = number or self.number
        if not self.database or not self.number:
            return None
        events = self.database.events(self.number, passes_over_damage=passes_over_damage)
        last = self.database.clock_of(self.number)
        self._timeline = Timeline(events)
        return last

    def note_version(self, now: float) -> None:
        """For a resumed incident: log it if another version was recording until now."""
        if (self.incident.version, self.incident.format) != (this_version(), FORMAT):
            self.record(Upgraded(version=this_version(), format=FORMAT), now, "parvoice")

    def open(self, opened: Opened, by: str = "parvoice") -> None:
        opened = opened.model_copy(update={"version": this_version(), "format": FORMAT})
        event = Event(self.write_buffer.seq + 1, 0, opened.late_s, by, opened)
        self._timeline = Timeline([event])
        self.number = self.write_buffer.latest_incident + 1
        self.write_buffer.keep(self.number, event)

    def find(self, seq: int) -> Event | None:
        """An event of the current incident, or one that it carried over."""
        return self._timeline.find(seq) if self._timeline else None

    def record(
        self,
        body: Body,
        now: float,
        by: str,
        at_s: float | None = None,
        audio: Audio | None = None,
        check_undo: Callable[[Incident], None] = lambda _: None,
    ) -> Event:
        """Raises Refused, and records nothing, for an action that makes no sense now. See `Timeline.add`."""
        assert self._timeline
        if isinstance(body, Undo | CorrectWords):
            if not (target := self.find(body.target)):
                return self.amend(body, by)
            _check_target(body, target, self._timeline.undone)
        body = understood(body, self.incident)
        wav = self.write_buffer.wav(audio)
        clip = hashlib.sha256(wav).hexdigest() if wav else None
        event = Event(self.write_buffer.seq + 1, now if at_s is None else at_s, now, by, body, clip)
        self._timeline.add(event, check_undo)
        return self.write_buffer.keep(self.number, event, wav)

    def prepare(self, undo: Undo, now: float) -> None:
        """See `Timeline.prepare`. It does nothing for an event of another incident."""
        if (timeline := self._timeline) and timeline.find(undo.target):
            timeline.prepare(Event(self.write_buffer.seq + 1, now, now, "", undo))

    def amend(self, action: Undo | CorrectWords, by: str) -> Event:
        """Correct the words of a stored incident that is not the current one, or undo such a correction.

        It takes that incident's last time, so that the incident is no longer than it was.
        """
        self.save()
        number = self.database.incident_of(action.target) if self.database else None
        events = self.database.events(number) if self.database and number else []
        target = next((event for event in events if event.seq == action.target), None)
        _check_target(action, target, fold.hindsight(events).undone)
        if isinstance(action, Undo) and target and not isinstance(target.body, CorrectWords):
            raise Refused("of an earlier incident, only a correction of words can be undone")
        end_s = max(event.logged_s for event in events)
        return self.write_buffer.keep(number or 0, Event(self.write_buffer.seq + 1, end_s, end_s, by, action))

    def button(self, transmission: Transmission, at_s: float, now: float, elsewhere: Container[str] = ()) -> None:
        """Raise the alarm if the sender's emergency button is down.

        A radio that two units list names neither. Nor is a unit named that is `elsewhere`, on another incident.
        """
        if transmission.emergency:
            radio, channels = transmission.radio, transmission.channel_names
            owners = radio_owners(radio, self.incident.roster)
            unit = owners[0] if len(owners) == 1 and owners[0] not in elsewhere else None
            self.record(Alarm(type="emergency_button", unit=unit, radio=radio, channels=channels), now, "radio", at_s)

    def heard(self, transmission: Transmission, reading: Reading, at_s: float, now: float) -> None:
        self.hear(as_heard(transmission, reading), at_s, now, transmission.audio)

    def hear(
        self,
        heard: Heard,
        at_s: float,
        now: float,
        audio: Audio | None = None,
        *,
        sender: str | None = None,
        elsewhere: Container[str] = (),
    ) -> Event:
        """Log a transmission, read in the light of those before it. It then always replays as it was logged.

        `sender` is whom a transcript gives as the speaker. The units `elsewhere` are on another incident.
        """
        reading = in_context(heard, at_s, self.incident, self.conversation, sender, elsewhere)
        return self.record(heard.model_copy(update={"reading": reading}), now, "radio", at_s, audio)

    def finish(self, now: float) -> None:
        """Note how long the listening lasted, so that a replay runs the clock as far."""
        self.record(Stopped(), now, "parvoice")
        self.save()

    def save(self) -> None:
        """Raises ParvoiceError if the disk refuses; the events then wait for the next try."""
        self.write_buffer.save()

    def clip(self, sha256: str) -> bytes | None:
        return self.write_buffer.clip(sha256)


def as_heard(transmission: Transmission, reading: Reading, own: bool = False) -> Heard:
    return Heard(
        reading=reading,
        seconds=transmission.seconds,
        radio=transmission.radio,
        talkgroup=transmission.talkgroup,
        origin=transmission.origin,
        own=own,
        channels=transmission.channel_names,
    )


def _check_target(action: Undo | CorrectWords, target: Event | None, undone: Container[int]) -> None:
    if isinstance(action, CorrectWords):
        if not target or not isinstance(target.body, Heard):
            raise Refused("there is no such transmission")
    elif not target or not isinstance(target.body, Heard | Action) or isinstance(target.body, _FINAL):
        raise Refused("that cannot be undone")
    elif target.seq in undone:
        raise Refused("that has been undone already")
