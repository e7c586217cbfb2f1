"""A mayday among 16 busy talkgroups: `PYTHONPATH=tests python -m benchmarks.busy [SECONDS [TALKGROUPS]]`.

Each talkgroup streams one transmission after another at real speed, with a second between them. Then, with that still
going on, five minutes of recorded calls land in a folder at once. Some maydays are buried among those calls, and others
land behind them as they are worked off. A mayday is timed from the end of its first word, or for a recorded one from
when its file is written, to when its alarm reaches the events file.
"""

import json
import socket
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count, cycle, zip_longest
from pathlib import Path

import numpy as np
from parts import free_port
from recorders import datagram, frames, save_call
from support import ROSTER, Running

from benchmarks.common import clip, resident_mb
from parvoice._audio.transmission import RATE, Audio

TRAFFIC = ("e5", "read_back", "l3", "made_it", "e12", "car_four", "names")
FRAME_S, GAP_FRAMES = 0.02, 50
FIRST_WORD_S = 0.65  # where it ends, in the mayday clip
MAYDAY_EVERY_S = 15
BACKLOG_S = 300
BURIED_UNDER_S = (225, 150, 75)  # of later calls in the backlog
LANDING_GAPS_S = (0, 1, 2, 3, 4, 5)  # from the backlog's last file to the first mayday behind it, and on to each next
CATCH_UP_S = 300


@dataclass
class Air:
    """Each transmission has a radio ID of its own, by which its events are known."""

    port: int
    radios: Iterator[int] = field(default_factory=lambda: count(100_000))
    unkeyed: dict[str, float] = field(default_factory=dict)
    maydays: dict[str, float] = field(default_factory=dict)  # when each one's first word ended
    mayday_wanted: bool = False
    stop: threading.Event = field(default_factory=threading.Event)

    def talkgroup(self, number: int, clips: dict[str, list[bytes]]) -> Iterator[bytes | None]:
        """A datagram, or nothing, for each 20 ms."""
        yield from [None] * (13 * number)
        for name in cycle(TRAFFIC[number % len(TRAFFIC) :] + TRAFFIC[: number % len(TRAFFIC)]):
            if self.stop.is_set():
                return
            radio = str(next(self.radios))
            if self.mayday_wanted:
                name, self.mayday_wanted = "mayday", False
                self.maydays[radio] = time.monotonic() + FIRST_WORD_S
            for pcm in clips[name]:
                yield datagram(pcm, talkgroup=number, freq=number, src=radio)
            self.unkeyed[radio] = time.monotonic()
            yield from [None] * GAP_FRAMES

    def run(self, talkgroups: int) -> None:
        clips = {name: frames(clip(name)) for name in (*TRAFFIC, "mayday")}
        streams, began = [self.talkgroup(n + 1, clips) for n in range(talkgroups)], time.monotonic()
        with socket.socket(type=socket.SOCK_DGRAM) as link:
            for tick, sent in enumerate(zip_longest(*streams)):
                for data in filter(None, sent):
                    link.sendto(data, ("127.0.0.1", self.port))
                time.sleep(max(0, began + tick * FRAME_S - time.monotonic()))


class Events:
    """When each radio's reading, and its first alarm, came out."""

    def __init__(self, path: Path) -> None:
        self.read: dict[str, float] = {}
        self.alarmed: dict[str, float] = {}
        self.faults: set[str] = set()
        path.touch()
        threading.Thread(target=self._follow, args=(path,), daemon=True).start()

    def _follow(self, path: Path) -> None:
        with path.open() as lines:
            line = ""
            while True:
                line += lines.readline()
                if line.endswith("\n"):
                    self._take(json.loads(line).get("event", {}))
                    line = ""
                else:
                    time.sleep(0.01)

    def _take(self, event: dict) -> None:
        kind = event.get("type")
        if kind == "heard":
            self.read[event["radio"]] = time.monotonic()
        if kind == "mayday_word" or (kind == "heard" and event["reading"]["kind"] == "mayday"):
            self.alarmed.setdefault(event["radio"], time.monotonic())
        if kind == "fault" and event["text"]:
            self.faults.add(event["part"])


def delays(began: dict[str, float], ended: dict[str, float]) -> list[float]:
    return [ended.get(radio, np.inf) - at for radio, at in began.items()]


def call_maydays(air: Air, seconds: float, every_s: float) -> dict[str, float]:
    air.maydays = {}
    for _ in range(max(1, int(seconds / every_s))):
        time.sleep(every_s / 2)
        air.mayday_wanted = True
        time.sleep(every_s / 2)
    return air.maydays


@dataclass
class Recorder:
    """It notes when each mayday's file was written, by its radio ID."""

    folder: Path
    radios: Iterator[int]
    lengths: dict[str, float] = field(default_factory=dict)  # of every call
    buried: dict[str, float] = field(default_factory=dict)
    behind: dict[str, float] = field(default_factory=dict)
    depths: dict[str, str] = field(default_factory=dict)  # where each mayday lay, in words

    def _save(self, audio: Audio, start: float) -> str:
        radio = next(self.radios)
        save_call(self.folder, audio, start, [(radio, 0, 0)])
        self.lengths[str(radio)] = len(audio) / RATE
        return str(radio)

    def dump_backlog(self) -> None:
        clips, mayday = cycle([clip(name) for name in TRAFFIC]), clip("mayday")
        end, left_s, to_bury = time.time() - BACKLOG_S, float(BACKLOG_S), list(BURIED_UNDER_S)
        while left_s > 0:
            if to_bury and left_s <= to_bury[0]:
                radio = self._save(mayday, end - left_s)
                self.buried[radio], self.depths[radio] = time.monotonic(), f"under {to_bury.pop(0)} s of later calls"
            else:
                radio = self._save(next(clips), end - left_s)
            left_s -= self.lengths[radio]

    def land_maydays(self, events: Events) -> None:
        mayday = clip("mayday")
        for gap_s in LANDING_GAPS_S:
            time.sleep(gap_s)
            unread_s = sum(seconds for radio, seconds in self.lengths.items() if radio not in events.read)
            radio = self._save(mayday, time.time() - 10)
            self.behind[radio], self.depths[radio] = time.monotonic(), f"behind {unread_s:.0f} s of unread calls"


def report(name: str, seconds: list[float]) -> None:
    print(f"{name}: {len(seconds)}; median {np.median(seconds):.2f} s, worst {max(seconds):.2f} s", flush=True)


def main(folder: Path, seconds: int = 120, talkgroups: int = 16) -> None:
    (calls := folder / "calls").mkdir()
    air, events = Air(free_port(socket.SOCK_DGRAM)), Events(folder / "events.jsonl")
    recorder = Recorder(calls, air.radios)
    flags = ["--source", f"simplestream:{air.port}", "--source", f"folder:{calls}", "--events", "events.jsonl"]
    station = Running(["listen", *flags, "--roster", ROSTER, "--port", 0, "--speaker", "none"], folder)
    sender = threading.Thread(target=air.run, args=(talkgroups,))
    try:
        sender.start()
        steady_maydays = call_maydays(air, seconds, MAYDAY_EVERY_S)
        steady, steady_faults = dict(air.unkeyed), sorted(events.faults)
        recorder.dump_backlog()
        landing = threading.Thread(target=recorder.land_maydays, args=(events,))
        landing.start()
        late_maydays = call_maydays(air, 18, 6)
        landing.join()
        air.stop.set()
        sender.join()
        sent, deadline = air.unkeyed.keys() | recorder.lengths.keys(), time.monotonic() + CATCH_UP_S
        while sent - events.read.keys() and time.monotonic() < deadline:
            time.sleep(0.5)
        memory = sum(resident_mb(pid) for pid in [station.process.pid, *station.children("_recognition")])
    finally:
        air.stop.set()
        station.process.kill()
    print(f"{talkgroups} talkgroups for {seconds} s; faults: {', '.join(steady_faults) or 'none'}; {memory:.0f} MB")
    report("transmissions, from unkeying to the reading", delays(steady, events.read))
    report("maydays among them", delays(steady_maydays, events.alarmed))
    report("live maydays behind the backlog", delays(late_maydays, events.alarmed))
    for name, written in (("behind the backlog", recorder.behind), ("buried in the backlog", recorder.buried)):
        report(f"recorded maydays {name}", delays(written, events.alarmed))
        for radio, delay_s in zip(written, delays(written, events.alarmed), strict=True):
            print(f"  {recorder.depths[radio]}: {delay_s:.2f} s")
    print(f"never read: {len(sent - events.read.keys())} of {len(sent)}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), *map(int, sys.argv[1:]))
