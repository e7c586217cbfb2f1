"""Transmissions on their way from a source, through the recogniser, into the log."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future

from parvoice._audio.files import read_clip
from parvoice._audio.transmission import Transmission
from parvoice._errors import ParvoiceError
from parvoice._incident.events import Alarm, Heard, Received
from parvoice._incident.fold import EARLIEST_S
from parvoice._live.listener import Listener, Result
from parvoice._live.logbook import Logbook
from parvoice._recognition.ear import Ear, unreadable

_REMEMBERED = 20_000  # calls, so that one sent twice counts once


class Intake:
    """The sources' sink. `post` hands work to the loop, where all but `whole` and `partial` run."""

    def __init__(self, log: Logbook, ear: Ear, post: Callable[[Callable[[], None]], object]) -> None:
        self._log, self._post = log, post
        self.listener = Listener(ear, lambda result: post(lambda: self._take(result)))
        self._seen: dict[str, None] = {}
        self._stored: dict[str, Future[None]] = {}  # uploads that are on disk, and not yet read
        self._recover()

    def _recover(self) -> None:
        """Read the uploads that were acknowledged, and not yet read, when parvoice last stopped."""
        journal = self._log.journal
        self._seen = {e.body.origin: None for e in journal.events if isinstance(e.body, Heard) and e.body.origin}
        for event in journal.events:
            call = event.body
            if isinstance(call, Received) and call.origin not in self._seen and (wav := journal.clip(event.clip or "")):
                audio, start = read_clip(wav, "a stored call"), self._log.clock.monotonic_of(call.spoken_s)
                self._stored[call.origin] = Future()
                self._arrived(Transmission(audio, start, call.damaged, call.radio, False, call.talkgroup, call.origin))

    def whole(self, transmission: Transmission) -> None:
        self._post(lambda: self._arrived(transmission))

    def partial(self, transmission: Transmission) -> None:
        self.listener.peek(transmission)

    def _spoken_s(self, transmission: Transmission) -> float:
        at_s = min(self._log.clock.at(transmission.start_s), self._log.clock.now())
        if at_s < -EARLIEST_S:
            self._log.flag("recorder's clock", "a call is dated long before this incident, so it counts in no PAR")
        return at_s

    def _arrived(self, transmission: Transmission) -> None:
        if transmission.origin in self._seen:
            return
        if transmission.origin:
            self._seen[transmission.origin] = None
            if len(self._seen) > _REMEMBERED:
                del self._seen[next(iter(self._seen))]
        self._log.journal.button(transmission, self._spoken_s(transmission), self._log.clock.now())
        if len(transmission.audio):
            self.listener.add(transmission)

    def _take(self, result: Result) -> None:
        transmission, at_s = result.transmission, self._spoken_s(result.transmission)
        if result.reading is None:
            self._log.record(Alarm(type="mayday_word", radio=transmission.radio), "radio", at_s)
            return
        self._log.journal.heard(transmission, result.reading, at_s, self._log.clock.now(), result.own)
        self._log.save()
        if read := self._stored.pop(transmission.origin or "", None):
            read.set_result(None)

    def upload(self, transmissions: Sequence[Transmission]) -> list[Future[None]]:
        """Stored before this returns, or it raises. Each future is done once its transmission has been read."""
        for part in transmissions:
            if part.origin and part.origin not in self._seen:
                spoken_s = self._spoken_s(part)
                call = Received(
                    origin=part.origin,
                    spoken_s=spoken_s,
                    radio=part.radio,
                    talkgroup=part.talkgroup,
                    damaged=part.damaged,
                )
                self._log.record(call, "radio", audio=part.audio)
                self._stored[part.origin] = Future()
                self._arrived(part)
        if not self._log.save():
            raise ParvoiceError(self._log.disk_fault)
        return [self._stored[part.origin] for part in transmissions if part.origin in self._stored]

    def close(self) -> None:
        """What there was no time to read is kept, with its audio. A stored upload waits for the next run."""
        for transmission in self.listener.close():
            if transmission.origin not in self._stored:
                self._take(Result(transmission, unreadable("parvoice was stopped")))
