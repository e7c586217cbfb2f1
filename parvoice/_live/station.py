"""The loop that owns the incident. Other threads reach it only through `call` and the sink's two methods."""

import queue
import shutil
import time
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from parvoice._audio.files import read_clip
from parvoice._audio.transmission import Audio, Transmission
from parvoice._errors import ParvoiceError, cause
from parvoice._incident.actions import Switch
from parvoice._incident.events import Alarm, Body, Event, Fault, Heard, Opened, Received
from parvoice._incident.incident import Refused
from parvoice._live.air import Air
from parvoice._live.announcer import Announcer
from parvoice._live.listener import Listener, Result
from parvoice._live.outputs import Output
from parvoice._live.timekeeper import Timekeeper
from parvoice._log.journal import Journal
from parvoice._radio.player import Player
from parvoice._radio.source import Source
from parvoice._radio.voice import Voice
from parvoice._recognition.ear import Ear, unreadable
from parvoice._views.board import board
from parvoice._views.news import Item, News
from parvoice._views.summary import Json
from parvoice._views.wording import Wording, clock_text

T = TypeVar("T")
_LOW_DISK = 50 << 20
_EARLY_S = 60  # a call from just before the incident opened counts at its start


@dataclass
class Equipment:
    ear: Ear
    horn: Callable[[], Audio]
    sources: Sequence[Source] = ()
    speaker: Player | None = None
    transmitter: Player | None = None
    outputs: Sequence[Output] = ()
    wording: Wording = field(default_factory=Wording)


class Station:
    def __init__(self, journal: Journal, time_: Timekeeper, template: Opened, equipment: Equipment) -> None:
        """`journal` already has its incident; `template` is for the later ones."""
        self.journal, self.time, self.template, self.equipment = journal, time_, template, equipment
        self.wording = equipment.wording
        self.news: deque[Item] = deque(maxlen=1000)  # for the terminal to take
        self._stopping = False
        self._inbox: queue.Queue[Callable[[], None]] = queue.Queue()
        self._listener = Listener(equipment.ear, lambda result: self._inbox.put(lambda: self._take(result)))
        self._voice = Voice() if equipment.speaker or equipment.transmitter else None
        self._announcer = (
            Announcer(equipment.speaker, self._voice, self.wording) if equipment.speaker and self._voice else None
        )
        self._air = (
            Air(equipment.transmitter, self._voice, self.wording, self._listener.echoes, self._speak)
            if equipment.transmitter and self._voice
            else None
        )
        self._news = News(self.wording)
        self._news.take(journal.incident)
        self._origins: dict[str, Future[None]] = {}
        self._passing: dict[str, tuple[float, str]] = {}  # faults that clear by themselves, and when
        self._disk: str | None = None
        self._sent = self._shown_seq = journal.events[-1].seq - (len(journal.events) == 1)
        self._shown_at = self._saved_at = 0.0
        self.board: Json = {}
        self._recover()
        self._publish()

    def _recover(self) -> None:
        """Read the uploads that were acknowledged, and not yet read, when parvoice last stopped."""
        heard = {event.body.origin for event in self.journal.events if isinstance(event.body, Heard)}
        for origin in filter(None, heard):
            self._origins[origin] = Future()
            self._origins[origin].set_result(None)
        for event in self.journal.events:
            if (
                isinstance(body := event.body, Received)
                and body.origin not in heard
                and (wav := self.journal.clip(event.clip or ""))
            ):
                start = self.time.monotonic_of(body.spoken_s)
                self._arrived(
                    Transmission(
                        read_clip(wav, "a stored call"),
                        start,
                        body.damaged,
                        body.radio,
                        False,
                        body.talkgroup,
                        body.origin,
                    )
                )
        if len(self.journal.events) > 1:
            self.flag(
                "listening",
                f"parvoice was not running for up to {clock_text(self.time.now() - self.journal.events[-1].logged_s)}",
            )

    # Any thread may call these.

    def call(self, work: Callable[[], T]) -> "Future[T]":
        future: Future[T] = Future()

        def run() -> None:
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(work())
                except Exception as error:
                    future.set_exception(error)

        self._inbox.put(run)
        return future

    def whole(self, transmission: Transmission) -> None:
        self.call(lambda: self._arrived(transmission))

    def partial(self, transmission: Transmission) -> None:
        self._listener.peek(transmission)

    def stop(self) -> None:
        self._stopping = True

    def flag(self, part: str, text: str) -> None:
        """A fault that is over as soon as it is known."""
        self._passing[part] = time.monotonic() + 10, text

    # The rest runs in the loop.

    def _record(self, body: Body, by: str, audio: Audio | None = None) -> Event:
        return self.journal.record(body, self.time.now(), by, audio=audio, utc=self.time.utc())

    def _speak(self, body: Body) -> None:
        self._record(body, "parvoice")

    def _save(self) -> bool:
        self._saved_at = time.monotonic()
        try:
            self.journal.save()
            low = self.journal.store and shutil.disk_usage(self.journal.store.path).free < _LOW_DISK
            self._disk = "the disk is almost full" if low else None
        except (ParvoiceError, OSError) as error:
            self._disk = f"the log cannot be written ({cause(error)}); events are held in memory until it can"
        return not self.journal.unsaved

    def _spoken_s(self, transmission: Transmission) -> float:
        at_s = min(self.time.at(transmission.start_s), self.time.now())
        if at_s < -_EARLY_S:
            self.flag("recorder's clock", "a call is dated before this incident began, so it counts in no PAR")
        return at_s if at_s < -_EARLY_S else max(at_s, 0)

    def _arrived(self, transmission: Transmission) -> None:
        if transmission.origin in self._origins:
            return
        if transmission.origin:
            self._origins[transmission.origin] = Future()
        self.journal.button(transmission, self._spoken_s(transmission), self.time.now(), self.time.utc())
        if len(transmission.audio):
            self._listener.add(transmission)

    def _take(self, result: Result) -> None:
        transmission, now, utc = result.transmission, self.time.now(), self.time.utc()
        at_s = self._spoken_s(transmission)
        if result.reading is None:
            self.journal.record(Alarm(type="mayday_word", radio=transmission.radio), now, "radio", at_s, utc=utc)
            return
        self.journal.heard(transmission, result.reading, at_s, now, result.own, utc)
        self._save()
        if (read := self._origins.get(transmission.origin or "")) and not read.done():
            read.set_result(None)

    def upload(self, transmissions: Sequence[Transmission]) -> "list[Future[None]]":
        """Stored before this returns, or it raises. Each future is done once its transmission has been read."""
        for part in transmissions:
            assert part.origin
            if part.origin not in self._origins:
                about = {"radio": part.radio, "talkgroup": part.talkgroup, "damaged": part.damaged}
                self._record(Received(origin=part.origin, spoken_s=self._spoken_s(part), **about), "radio", part.audio)  # type: ignore[arg-type]
                self._arrived(part)
        if not self._save():
            raise ParvoiceError(self._disk)
        return [self._origins[part.origin] for part in transmissions if part.origin]

    def _switch(self, switch: Switch) -> None:
        air, announcer = self._air, self._announcer
        if switch.type == "hands_free":
            if not air:
                raise Refused("no transmitter is set up; start parvoice with --ptt")
            air.switch(switch.on, self.journal.incident)
        elif not switch.on:
            if air and air.sounding:
                air.stop()
            if announcer:
                announcer.sound(None)
        elif air and air.on and not air.player.fault:
            air.sound(self.equipment.horn())
        elif announcer and not announcer.player.fault:
            announcer.sound(self.equipment.horn())
        else:
            raise Refused("there is no working loudspeaker, and transmitting is off: sound the apparatus horns")

    def act(self, body: Body, by: str) -> tuple[int, bool]:
        """A person's action. Gives its number, and whether it is on disk."""
        if isinstance(body, Switch):
            self._switch(body)
        return self._record(body, by).seq, self._save()

    def open_incident(self, name: str, units: tuple[str, ...], by: str) -> tuple[int, bool]:
        incident = self.journal.incident
        if incident.ended_s is None or incident.active_searches:
            raise Refused("first end the incident that is open, and clear any mayday")
        if unknown := set(units) - {unit.id for unit in self.template.roster}:
            raise Refused(f"there is no unit {min(unknown)}")
        self._send_events()
        changed = {unit.id: unit for unit in incident.shift_changes}
        self.template = self.template.model_copy(
            update={"roster": tuple(changed.get(unit.id, unit) for unit in self.template.roster)}
        )
        self.time.restart()
        self._origins = dict(list(self._origins.items())[-1000:])
        about = {"name": name, "units": units, "standby": False, "started": self.time.utc().astimezone()}
        self.journal.open(self.template.model_copy(update=about), by, self.time.utc())
        return self.journal.events[0].seq, self._save()

    def _faults(self) -> dict[str, str | None]:
        gear, now = self.equipment, time.monotonic()
        parts = {"loudspeaker": gear.speaker, "transmitter": gear.transmitter, "voice": self._voice} | {
            o.name: o for o in gear.outputs
        }
        return (
            {name: part.fault for name, part in parts.items() if part}
            | {source.name: source.health() for source in gear.sources}
            | {part: text for part, (until, text) in list(self._passing.items()) if now < until}
            | self._listener.faults()
            | {"disk": self._disk}
        )

    def _log_faults(self) -> None:
        faults, known = self._faults(), set(self.journal.incident.faults)
        for part in sorted(known ^ {part for part, text in faults.items() if text}):
            self._record(Fault(part=part, text=faults.get(part)), "parvoice")

    def _send(self, message: Json) -> None:
        for output in self.equipment.outputs:
            output.send({"incident": self.journal.number} | message)

    def _send_events(self) -> None:
        events = self.journal.events
        for event in events[max(0, self._sent + 1 - events[0].seq) :]:
            self._send(
                {
                    "type": "event",
                    "seq": event.seq,
                    "at_s": event.at_s,
                    "by": event.by,
                    "event": event.body.model_dump(mode="json"),
                }
            )
            self._sent = event.seq

    def _publish(self) -> None:
        air, announcer = self._air, self._announcer
        live = {
            "incident": self.journal.number,
            "can_transmit": air is not None,
            "hands_free": bool(air and air.on),
            "transmitting": bool(air and air.player.playing),
            "horn": bool((air and air.sounding) or (announcer and announcer.sounding)),
            "roster": [{"id": unit.id, "name": unit.names[0]} for unit in self.template.roster],
        }
        seq = self.journal.events[-1].seq
        if seq != self._shown_seq or live != self.board.get("live") or time.monotonic() - self._shown_at > 0.5:
            self.board = board(self.journal.incident, self.journal.events, self.time.now(), self.wording) | {
                "live": live
            }
            self._shown_seq, self._shown_at = seq, time.monotonic()

    def step(self, wait_s: float = 0.03) -> None:
        work = None
        with suppress(queue.Empty):
            work = self._inbox.get(timeout=wait_s)
        if jump := self.time.check():
            self.flag("clock", f"the computer slept, or its clock moved, by {jump:+.0f} s")
        if work:
            work()
        self.journal.incident.advance(self.time.now())
        self.equipment.ear.roster = self.journal.incident.roster
        self._log_faults()
        if self._air:
            busy = not (self._listener.idle and self._inbox.empty()) or any(
                source.busy for source in self.equipment.sources
            )
            self._air.tend(self.journal.incident, self.time.now(), busy)
        if (self.journal.unsaved and not self._disk) or time.monotonic() - self._saved_at > 1:
            self._save()
        self._send_events()
        for item in self._news.take(self.journal.incident):
            self.news.append(item)
            if self._announcer:
                self._announcer.tell(item)
            if item.type != "heard":
                self._send(
                    {"type": item.type, "at_s": item.at_s, "kind": item.kind, "unit": item.unit, "text": item.text}
                )
        if self._announcer:
            self._announcer.tend(self.journal.incident)
        self._publish()

    @property
    def drained(self) -> bool:
        return self._listener.idle and self._inbox.empty()

    def run(self, until: Callable[[], bool] = lambda: False) -> None:
        for source in self.equipment.sources:
            source.start(self)
        while not self._stopping and not until():
            try:
                self.step()
            except Exception as error:  # a bug in one step must not take the clock and the board with it
                self.flag("parvoice", f"internal error: {cause(error)}")
                with suppress(Exception):
                    self._log_faults()
                    self._publish()
                time.sleep(0.1)

    def close(self) -> None:
        """What there was no time to read is kept, with its audio."""
        if self._voice:
            self._voice.close()
        self._air = self._announcer = None
        self._drain()
        for transmission in self._listener.close():
            if not any(
                isinstance(e.body, Received) and e.body.origin == transmission.origin for e in self.journal.events
            ):
                self._take(Result(replace(transmission, damaged=True), unreadable("parvoice was stopped")))
        self._drain()
        try:
            self.journal.finish(self.time.now(), self.time.utc())
        finally:
            self._send_events()
            self.news.extend(self._news.take(self.journal.incident))
            self._publish()
            for output in self.equipment.outputs:
                output.close()

    def _drain(self) -> None:
        with suppress(queue.Empty):
            while True:
                work: Any = self._inbox.get_nowait()
                work()
