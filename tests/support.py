"""What the tests share: the real command, and an incident driven by typed lines."""

import functools
import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path

import httpx
import numpy as np

from parvoice import Grammar, Reading, load_roster
from parvoice._audio.files import read_clip
from parvoice._grammar.reading import gravest
from parvoice._incident.stored.events import BODY, Heard, Opened
from parvoice._inputs.policies import load_policy
from parvoice._log.incident_log import IncidentLog
from parvoice._views.board import board
from parvoice._views.summary import summary
from parvoice._views.wording import Wording

ROOT = Path(__file__).parent.parent
ROSTER = ROOT / "fixtures/roster.csv"
CLIPS = ROOT / "tests/clips"
COMMAND = [sys.executable, "-m", "parvoice"]
KEY = "a-test-key"
WORDING = Wording()


def run(*args, stdin=b"", **options):
    done = subprocess.run([*COMMAND, *map(str, args)], input=stdin, capture_output=True, timeout=600, **options)
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert "Traceback" not in done.stderr
    return done


def run_json(*args, **options):
    done = run(*args, "--json", **options)
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def refusal(*args, **options):
    """The one line that a failing command prints."""
    done = run(*args, **options)
    assert done.returncode != 0
    (line,) = [line for line in done.stderr.splitlines() if "warning" not in line]
    return line


def clip(name):
    return read_clip(CLIPS / f"{name}.flac")


def tape(*names, gap_s=1.5):
    gap = np.zeros(int(gap_s * 16000), np.float32)
    return np.concatenate([gap, *(part for name in names for part in (clip(name), gap))])


def eventually(check, seconds=90):
    """Wait for something to come true. The limit only ends a failed test; it measures nothing."""
    end = time.monotonic() + seconds
    while not (result := check()):
        assert time.monotonic() < end, "it never happened"
        time.sleep(0.05)
    return result


sample_roster = functools.cache(lambda: load_roster(ROSTER))
policy_named = functools.cache(load_policy)
grammar_for = functools.cache(Grammar)


@functools.cache
def read(roster, text):
    return grammar_for(roster).read(text)


def meaning(*topics, **fields):
    fields = {"text": " ".join(topics), "sure": True, "speaker": fields.get("unit")} | fields
    return Reading(topics=topics, kind=gravest(topics), **fields)


class Drill:
    """An incident on an injected clock. Each step comes five seconds after the last, unless `at` says when."""

    def __init__(self, policy="standard", units=("E5", "E12", "L3"), store=None, **opening):
        self.incident_log, self.now = IncidentLog(store), 0
        self.incident_log.open(Opened(roster=sample_roster(), policy=policy_named(policy), units=units, **opening))

    @property
    def incident(self):
        return self.incident_log.incident

    def wait(self, until):
        self.now = until
        self.incident.advance(until)

    def say(self, *texts, at=None, spoken=None):
        for text in texts:
            seq = self.hear(read(self.incident.roster, text), at=at, spoken=spoken)
            at = None
        return seq

    def hear(self, reading, at=None, spoken=None, radio=None):
        """`spoken` is for a transmission that is logged after it began."""
        self.now = self.now + 5 if at is None else at
        began = self.now if spoken is None else spoken
        return self.incident_log.hear(Heard(reading=reading, radio=radio), began, self.now).seq

    def means(self, *topics, at=None, spoken=None, radio=None, **fields):
        """A transmission with this meaning, whatever its words. A unit is also the speaker, unless one is given."""
        return self.hear(meaning(*topics, **fields), at, spoken, radio)

    def do(self, type, **fields):
        self.now += 5
        return self.incident_log.record(BODY.validate_python({"type": type, **fields}), self.now, "Tester").seq

    def announce(self, **when):
        return self.means("par_request", "announcement", speaker="command", **when)

    def reply(self, unit, count=None, *topics, **fields):
        """By default a full count, with every name."""
        crew = self.incident.crews[unit].unit
        fields = {"count": crew.crew if count is None else count, "members": crew.members} | fields
        return self.means("par_report", *topics, unit=unit, **fields)

    def complete_par(self):
        self.announce()
        for unit in self.incident.par.lacking:
            self.reply(unit)
        return self

    def see_all(self):
        for alert in self.board["alerts"]:
            self.do("acknowledge", alert=alert["id"])

    def status(self, unit):
        return self.tile(unit)["status"]

    def answer_all(self):
        for unit in list(self.incident.par.lacking):
            crew = self.incident.crews[unit].unit
            self.say(f"{crew.names[0]}, PAR {crew.crew}.")

    def par(self, at=None):
        self.say("All units from Command, stand by for a PAR.", at=at)
        self.answer_all()

    @property
    def summary(self):
        return summary(self.incident)

    @property
    def board(self):
        return board(self.incident, self.incident_log.events, self.now, WORDING)

    def tile(self, unit):
        return next(tile for tile in self.board["units"] if tile["id"] == unit)

    @property
    def last(self):
        return self.summary["pars"][-1]

    @property
    def reasons(self):
        return [prompt["reason"] for prompt in self.summary["prompts"]]

    def alerts(self, kind):
        return [alert["unit"] for alert in self.summary["alerts"] if alert["kind"] == kind]

    def sounding(self):
        return [(alert["kind"], alert["unit"]) for alert in self.summary["alerts"] if alert["sounding"]]

    def departures(self, setting):
        return [note.unit for note in self.incident.departures if note.kind == setting]


def unless_gone(path):
    """A file of /proc. Threads and children come and go: the voice has one for each sentence."""
    try:
        return path.read_text()
    except (FileNotFoundError, ProcessLookupError):
        return ""


class Running:
    """A command that serves the console, in a process of its own."""

    def __init__(self, args, folder, env=None, ahead_s=None, **options):
        """With `ahead_s`, its station's wall clock is that far ahead of this machine's."""
        program = COMMAND if ahead_s is None else [sys.executable, ROOT / "tests/at_another_time.py", str(ahead_s)]
        self.errors = folder / f"stderr-{time.monotonic_ns()}"
        with self.errors.open("w") as errors, (folder / "stdout").open("w") as out:
            command = [*program, *map(str, args)]
            self.process = subprocess.Popen(
                command, cwd=folder, stdout=out, stderr=errors, env=os.environ | (env or {}), **options
            )

        def address():
            assert self.process.poll() is None, self.errors.read_text()
            return re.search(r"Console: http://\S+:(\d+)/", self.errors.read_text())

        try:
            self.port = int(eventually(address, 300)[1])
        except BaseException:
            self.process.kill()  # no fixture knows of it yet
            raise
        self.url = f"http://127.0.0.1:{self.port}"
        self.http = httpx.Client(base_url=self.url, timeout=60, trust_env=False)

    def summary(self):
        return self.http.get("/api/summary").raise_for_status().json()

    def board(self):
        return self.http.get("/console/board").raise_for_status().json()

    def act(self, type, **fields):
        return self.http.post("/api/actions", json={"type": type, **fields}).raise_for_status().json()

    def upload(self, name, **fields):
        audio = name if isinstance(name, bytes) else (CLIPS / f"{name}.flac").read_bytes()
        data = {"key": KEY, "dateTime": time.time(), "system": 1, "talkgroup": 101} | fields
        return self.http.post("/api/call-upload", data=data, files={"audio": ("call", audio)})

    def heard(self, count):
        return eventually(lambda: len(found := self.summary()["transmissions"]) >= count and found)

    def par_is(self, outcome):
        return eventually(lambda: (pars := self.summary()["pars"]) and pars[-1]["outcome"] == outcome and pars[-1])

    def fault(self, words, over=False):
        def found():
            alerts = self.summary()["alerts"]
            return [a for a in alerts if a["kind"] == "fault" and words in a["detail"] and (a["over"] or not over)]

        return eventually(found)

    def children(self, work):
        threads = Path(f"/proc/{self.process.pid}/task").iterdir()
        pids = " ".join(unless_gone(thread / "children") for thread in threads).split()
        return [int(pid) for pid in pids if work in unless_gone(Path(f"/proc/{pid}/cmdline"))]

    def stop(self):
        self.http.close()
        if self.process.poll() is None:
            self.process.terminate()
        try:
            return self.process.wait(60)
        finally:
            self.process.kill()
            assert "Traceback" not in self.errors.read_text()
            assert "internal error" not in (self.errors.parent / "stdout").read_text()
