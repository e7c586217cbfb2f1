"""Transmissions on their way from a source, through the recogniser, into the log."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import Future

from parvoice._audio.transmission import Audio, Transmission
from parvoice._incident.stored.events import Received
from parvoice._inputs.copies import Copies
from parvoice._inputs.joins import runs
from parvoice._inputs.radios import as_listed
from parvoice._live.faults.lateness import Lateness
from parvoice._live.faults.upkeep import Upkeep
from parvoice._live.hearing.listener import Listener, Result
from parvoice._live.hearing.recovery import Recovery
from parvoice._live.incidents import routing
from parvoice._live.incidents.directory import Incidents
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._log.incident_log import as_heard
from parvoice._recognition.ear import Ear, unreadable

_REMEMBERED = 20_000  # calls, so that one sent twice counts once
_UNWANTED_S = 600


class Intake:
    """The sources' sink. `post` hands work to the loop, where all but `whole` and `partial` run."""

    def __init__(
        self,
        incidents: Incidents,
        upkeep: Upkeep,
        ear: Ear,
        post: Callable[[Callable[[], None]], object],
        on_heard: Callable[[Result, Sequence[LiveIncident]], object],
    ) -> None:
        """`on_heard` is told of each reading, and of the boards whose channel it was on."""
        self._incidents, self._upkeep, self._post, self._on_heard = incidents, upkeep, post, on_heard
        self.listener = Listener(ear, lambda result: post(lambda: self._take(result)))
        self._seen: dict[str, None] = {}  # origins, oldest first
        self._stored: dict[str, Future[None]] = {}  # uploads that are on disk, and not yet read
        self._buttons = Copies()
        self._lateness = Lateness()
        self._recover()

    def _recover(self) -> None:
        """Read the uploads that were acknowledged, and not yet read, when parvoice last stopped."""
        if not (database := self._incidents.general.incident_log.database):
            return
        recovery = Recovery(database, self._incidents)
        self._seen = recovery.dealt_with
        for stored in recovery.unread():
            self._stored[stored.origin or ""] = Future()
            self._arrived([stored])

    @property
    def origins(self) -> list[str]:
        """Of the recorders' calls that have come, oldest first."""
        return list(self._seen)

    def whole(self, *parts: Transmission) -> None:
        self._post(lambda: self._arrived(self._new(parts)))

    def partial(self, transmission: Transmission) -> None:
        if transmission.origin not in self._seen:
            self.listener.peek(transmission)

    def faults(self) -> dict[str, str | None]:
        return {**self.listener.faults(), "recorder's clock": self._lateness.fault}

    def note_unwanted_upload(self) -> None:
        text = "a recorder is uploading calls, which are not heard, as uploads are not the radio input"
        self._upkeep.flag("uploads", text, _UNWANTED_S)

    def forget_sources(self) -> None:
        """They have been replaced, so no call of theirs will come to end a fault."""
        self._lateness = Lateness()

    def _new(self, parts: Sequence[Transmission]) -> list[Transmission]:
        roster = self._incidents.roster()
        return [as_listed(part, roster) for part in parts if part.origin not in self._seen]

    def _note(self, part: Transmission, audio: Audio | None = None, damaged: bool = False) -> None:
        """With its audio, it is still to be read. With none, it is dealt with, and a restart will not take it again."""
        if part.origin:
            log = routing.owners(self._incidents, part)[0]
            received = Received(
                origin=part.origin,
                spoken_s=log.spoken_s(part.start_s),
                radio=part.radio,
                talkgroup=part.talkgroup,
                channels=part.channel_names,
                damaged=part.damaged or damaged,
            )
            log.record(received, "radio", audio=audio)

    def _note_lateness(self, part: Transmission) -> None:
        log = routing.owners(self._incidents, part)[0]
        self._lateness.note(part.source, log.spoken_s(part.start_s) + part.seconds, log.clock.now(), time.monotonic())

    def _arrived(self, parts: Sequence[Transmission]) -> None:
        for part in parts:
            if part.origin:
                self._seen[part.origin] = None
            if len(self._seen) > _REMEMBERED:
                del self._seen[next(iter(self._seen))]
            if part.source:  # and not a stored call, read after a restart
                self._note_lateness(part)
            if part.emergency and not self._buttons.is_same_button(part):
                routing.deliver_button(self._incidents, part)
            if not len(part.audio):
                self._note(part)
        for run in runs(part for part in parts if len(part.audio)):
            self.listener.add(run)

    def _take(self, result: Result) -> None:
        transmission = result.transmission
        if result.reading is None:
            routing.deliver_mayday_word(self._incidents, transmission)
            return
        heard = as_heard(transmission, result.reading, result.own)
        takers = routing.deliver(self._incidents, transmission, heard, result.originals)
        for part in result.joined if takers else (transmission, *result.joined):
            self._note(part)
        self._on_heard(result, takers)
        self._upkeep.save()
        for part in (transmission, *result.joined):
            if read := self._stored.pop(part.origin or "", None):
                read.set_result(None)

    def upload(self, parts: Sequence[Transmission]) -> tuple[bool, list[Future[None]]]:
        """Gives whether they are on disk, and futures that are done once each has been read."""
        new = self._new(parts)
        for run in runs(part for part in new if len(part.audio)):
            for part in run:
                self._note(part, part.audio, damaged=len(run) > 1)  # after a crash it is read alone, and may be cut
                self._stored[part.origin or ""] = Future()
        self._arrived(new)
        return self._upkeep.save(), [self._stored[part.origin] for part in parts if part.origin in self._stored]

    def close(self) -> None:
        """What there was no time to read is kept, with its audio. A stored upload waits for the next run."""
        for transmission in self.listener.close():
            if transmission.origin not in self._stored:
                self._take(Result(transmission, unreadable("parvoice was stopped")))
