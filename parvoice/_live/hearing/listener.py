"""The thread that takes transmissions through the recogniser, and keeps the recogniser alive."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace

from parvoice import _limits
from parvoice._audio.transmission import Transmission
from parvoice._errors import cause
from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Kind
from parvoice._inputs.copies import Copies
from parvoice._inputs.joins import Spoken, read_run
from parvoice._live.hearing.mayday_screener import MaydayScreener
from parvoice._live.hearing.screening import Screening
from parvoice._live.sound.echoes import Echoes
from parvoice._recognition.ear import Ear, unreadable

BACKLOG_S = 5
HUNG_S, KILL_S = 3.5, 6
# The large ear is passed over for a transmission that has waited so long, or has so much audio waiting behind it.
_HURRY_AFTER_S, _HURRY_BEHIND_S = 3, 20
_LATE_S = 2  # a transmission that the large ear has held so long is screened meanwhile
_LONG_S = 12  # so much audio takes long enough to read that it is screened first
_SCREENING_S = 1  # at most, between two readings
_CROWD_TALKERS, _CROWD_S = 4, 60  # this many talking at once, or this much audio waiting, starts the screener


@dataclass(frozen=True, slots=True)
class Result:
    transmission: Transmission
    reading: Reading | None  # None for the early word that a mayday is being called
    own: bool = False  # it is only parvoice's own voice
    originals: tuple[Transmission, ...] = ()  # it has come before as these, and says nothing new
    joined: tuple[Transmission, ...] = ()  # later parts of its call, which are now in it


@dataclass(frozen=True, slots=True, eq=False)
class _Job:
    run: list[Transmission]  # one, or several that abut
    seconds: float
    added_at: float


class Listener:
    def __init__(self, ear: Ear, deliver: Callable[[Result], object]) -> None:
        self.ear, self.echoes, self._deliver = ear, Echoes(), deliver
        ear.slow_s, ear.deadline_s, ear.on_slow = HUNG_S, KILL_S, lambda: self._fail("it is not answering")
        ear.meanwhile = self._while_the_large_ear_works
        if ear.large:
            ear.large.is_live = True
        self._waiting: list[_Job] = []  # the one that is being read is still here
        self._screening, self._copies = Screening(), Copies()
        self.shares_the_channel: Callable[[Transmission], bool] = lambda _: True  # with parvoice's transmitter
        self._mayday_screener: MaydayScreener | None = None
        self._failure: tuple[float, str] | None = None
        self._wake, self._stop = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._work, daemon=True)
        self._thread.start()

    def keep_in_reserve(self, ear: Ear) -> None:
        """A second recogniser, not yet started, for when there is much traffic."""
        self._mayday_screener = MaydayScreener(ear, self.ear, self._screen)

    @property
    def idle(self) -> bool:
        return not self._waiting

    def has_waiting(self, wanted: Callable[[Transmission], bool]) -> bool:
        return any(wanted(job.run[0]) for job in list(self._waiting))

    def faults(self) -> dict[str, str]:
        waiting, faults = self._waiting[:2], {}
        if failure := self._failure:
            faults["recogniser"] = f"{failure[1]}; keep the board by hand until it is back"
        if self.ear.large and (fault := self.ear.large.fault):
            faults["large_ear"] = f"{fault}; the small ear carries on alone, and confirms fewer replies"
        if len(waiting) > 1 and time.monotonic() - waiting[1].added_at > BACKLOG_S:
            faults["backlog"] = "transmissions are waiting to be read, so the board is behind the radio"
        return faults

    def add(self, run: list[Transmission]) -> None:
        job = _Job(run, sum(part.seconds for part in run), time.monotonic())
        ahead_s = sum(waiting.seconds for waiting in list(self._waiting))
        for part in run:
            if ahead_s or job.seconds > _LONG_S:
                self._screening.watch(part, live=False)
            else:
                self._screening.forget(part)
        if ahead_s > _limits.WAITING_S:  # it is still screened
            for part in run:
                self._deliver(Result(part, unreadable("too much audio was waiting")))
        else:
            self._waiting.append(job)
        self._rouse(crowded=ahead_s > _CROWD_S)

    def peek(self, transmission: Transmission) -> None:
        self._screening.watch(transmission, live=transmission.origin is None)
        self._rouse(crowded=self._screening.talking >= _CROWD_TALKERS)

    def _rouse(self, crowded: bool) -> None:
        self._wake.set()
        if self._mayday_screener:
            self._mayday_screener.wake()
            if crowded:
                self._mayday_screener.call_up()

    def _fail(self, why: str) -> None:
        self._failure = time.monotonic(), why

    def _screen(self, ear: Ear) -> bool:
        return self._screening.step(ear.mayday, lambda transmission: self._deliver(Result(transmission, None)))

    def _result(self, spoken: Spoken) -> Result:
        def read(transmission: Transmission) -> Reading:
            return spoken.reading if transmission is spoken.transmission else self.ear.read(transmission)

        reading, own = self.echoes.read(spoken.transmission, read, self.shares_the_channel(spoken.transmission))
        return Result(spoken.transmission, reading, own, joined=spoken.joined)

    def _read(self, run: list[Transmission]) -> list[Result]:
        for _ in range(2):
            try:
                results = [self._result(spoken) for spoken in read_run(run, self.ear.read)]
                return [self._with_copy_marked(result) for result in results]
            except Exception as error:  # one transmission must never end the run
                self._fail(cause(error))
                if self._stop.is_set():
                    break
        return [Result(part, unreadable("the recogniser failed")) for part in run]

    def _with_copy_marked(self, result: Result) -> Result:
        assert result.reading
        compared = self._copies.compare(result.transmission, result.reading)
        return replace(result, originals=compared.originals, reading=compared.reading)

    def _read_next(self) -> None:
        """The oldest, unless one is known to be a mayday."""
        waiting = list(self._waiting)
        job = next((job for job in waiting if any(map(self._screening.has_alarmed, job.run))), waiting[0])
        behind_s = sum(other.seconds for other in waiting if other is not job)
        self.ear.is_hurried = time.monotonic() - job.added_at > _HURRY_AFTER_S or behind_s > _HURRY_BEHIND_S
        for result in self._read(job.run):
            if result.reading and result.reading.kind == Kind.MAYDAY:
                self._screening.note_alarm(result.transmission)
            self._deliver(result)
        for part in job.run:
            self._screening.forget(part)
        self._waiting.remove(job)

    def _screen_if_on_duty(self) -> bool:
        """Gives whether it screened anything."""
        return not (self._mayday_screener and self._mayday_screener.on_duty) and self._screen(self.ear)

    def _while_the_large_ear_works(self) -> bool:
        """A short call that came whole was not screened, and its mayday must not wait for an ear that hangs."""
        for job in self._waiting[:1]:  # any behind it are being screened already
            if time.monotonic() - job.added_at > _LATE_S:
                for part in job.run:
                    self._screening.watch(part, live=False)
        return self._screen_if_on_duty()

    def _screen_a_while(self) -> bool:
        """Gives whether there is more to screen."""
        until = time.monotonic() + _SCREENING_S
        while self._screen_if_on_duty():
            if time.monotonic() > until:
                return True
        return False

    def _step(self) -> None:
        self._wake.clear()
        more_to_screen = False
        try:
            more_to_screen = self._screen_a_while()
        except Exception as error:  # a recogniser that fails at screening must still be tried on the reading
            self._fail(cause(error))
        if self._waiting:
            self._read_next()
        elif not more_to_screen and not self._wake.wait(0.5):
            self.ear.ping()
        if self._failure and time.monotonic() - self._failure[0] > 1 and self.ear.ping():
            self._failure = None

    def _work(self) -> None:
        while not self._stop.is_set():
            try:
                self._step()
            except Exception as error:
                self._fail(cause(error))
                self._stop.wait(0.5)

    def close(self) -> list[Transmission]:
        """Gives back what it had no time to read."""
        deadline = time.monotonic() + 3
        while self._waiting and time.monotonic() < deadline:
            time.sleep(0.02)
        self._stop.set()
        self._wake.set()
        if self._mayday_screener:
            self._mayday_screener.close()
        self._thread.join(1)
        self.ear.stop()
        self._thread.join(1)
        return [part for job in self._waiting for part in job.run]
