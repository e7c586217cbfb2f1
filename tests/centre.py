"""A dispatch centre: the real station and database, with typed traffic on an injected clock."""

import time
from contextlib import ExitStack, closing

import numpy as np
from recorders import Clock
from support import ROSTER, WORDING, eventually, meaning, policy_named

from parvoice._audio.channels import Channel
from parvoice._audio.signals import load_pattern
from parvoice._audio.transmission import Transmission
from parvoice._console.desk import LiveDesk
from parvoice._incident.stored.events import BODY, Opened
from parvoice._live.crews.shifts import Shifts
from parvoice._live.hearing.listener import Result
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._live.publishing.overview import live_summary
from parvoice._live.station import Equipment, Station
from parvoice._live.storage.resuming import open_log, resume
from parvoice._live.timekeeper import Timekeeper
from parvoice._log.incident_log import IncidentLog
from parvoice._recognition.ear import Ear, Engine

CREWS = {"E5": 4, "E12": 3, "L3": 4}


class Typed(Ear):
    """It reads whatever it was last told to."""

    reading = meaning()

    def ping(self):
        return True

    def mayday(self, audio):
        return False

    def read(self, transmission):
        return self.reading


class Centre:
    def __init__(self, path, units=None, sources=(), speaker=None, transmitter=None, outputs=(), roster=ROSTER):
        """With no `units`, it starts in standby."""
        self.path, self.time, self.rng = path, Clock(), np.random.default_rng(0)
        self.time.now = time.monotonic()
        self._units, self._gear = units, (sources, speaker, transmitter, outputs)
        self._roster = roster
        self._start()

    def _start(self):
        self._stack = ExitStack()
        clock = Timekeeper(self.time, lambda: 1.8e9 + self.time())
        shifts = Shifts(self._roster, None, clock)
        opened = Opened(
            roster=shifts.roster,
            policy=policy_named("standard"),
            units=self._units or (),
            standby=self._units is None,
            started=clock.utc(),
        )
        troubles = []
        self.store = self._stack.enter_context(open_log(self.path, troubles))
        general = LiveIncident(IncidentLog(self.store, clock.utc), clock)
        if general not in (resumed := resume(general, troubles)):
            general.incident_log.open(opened)
        self.ear = Typed(Engine(), shifts.roster)
        gear = Equipment(self.ear, *self._gear, load_pattern(), WORDING, shifts)
        self.station = self._stack.enter_context(
            closing(Station(general, opened, gear, [log for log in resumed if log is not general]))
        )
        for trouble in troubles:
            self.station.keeper.tell(trouble)

    def restart(self):
        self.close()
        self._start()

    def close(self):
        self._stack.close()

    def crash(self, down_s=0):
        """Nothing more is written, and it is started again."""
        self.station.intake.listener.close()
        self.store.close()
        self.time.now += down_s
        self._start()

    def wait(self, seconds):
        self.time.now += seconds
        self.station.step(0)

    def open(self, talkgroups, units, name="", policy=None):
        self.wait(1)
        return self.station.open_incident(name, tuple(units.split()), "Tester", talkgroups.split(), policy)[2]

    def do(self, type, incident=None, **fields):
        self.wait(1)
        seq, _ = self.station.act(BODY.validate_python({"type": type, **fields}), "Tester", incident)
        self.station.step(0)
        return seq

    def call(self, on, audio=None, **about):
        """`on` is its talkgroups, with a space between them."""
        channels = tuple(map(Channel.parse, on.split()))
        audio = self.rng.normal(0, 0.1, 1600).astype(np.float32) if audio is None else audio
        talkgroup = channels[0].talkgroup if channels else None
        return Transmission(audio, self.time(), talkgroup=talkgroup, channels=channels, source="test", **about)

    def say(self, on, *topics, origin=None, own=False, **fields):
        """Straight from the recogniser."""
        self.wait(4)
        self.station.intake._take(Result(self.call(on, origin=origin), meaning(*topics, **fields), own))
        self.station.step(0)

    def reply(self, on, unit, count=None, **fields):
        self.say(on, "par_report", unit=unit, count=count or CREWS[unit], **fields)

    def send(self, call, reading=None):
        """By the whole way in."""
        self.ear.reading = reading or meaning()
        self.station.intake.whole(call)
        self.settle()

    def settle(self):
        eventually(lambda: self.station.step(0.01) or self.station.drained)
        self.station.step(0)

    def utc(self):
        return self.station.log.clock.utc()

    def use_roster(self, path):
        """As Set-up does."""
        self.station.gear.shifts.use(path)
        self.station.restaff("Tester")

    def incident(self, number):
        return self.station.live.numbered(number).incident

    @property
    def general(self):
        return self.station.live.general.number

    def summary(self, number=None):
        live = self.station.live
        return live_summary(live, live.numbered(number) if number else live.latest)

    def board(self, number=None):
        return LiveDesk(self.station, number).board()

    def tiles(self, number):
        return {tile["id"]: tile["status"] for tile in self.board(number)["units"] if tile["shown"]}

    def maydays(self, number):
        return [each.search.unit or each.search.call_sign for each in self.incident(number).active_maydays]

    def faults(self, number):
        return [alert.detail for alert in self.incident(number).faults.values()]
