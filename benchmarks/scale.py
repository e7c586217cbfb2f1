"""Time and memory as the job grows, and refusals past the limits: `python -m benchmarks.scale [TIMES]`.

The larger recording and the larger log are TIMES as long as the smaller, by default 10.
"""

import os
import resource
import subprocess
import sys
import tempfile
import time
import wave
import zipfile
from itertools import cycle
from pathlib import Path

from benchmarks.common import ROSTER, clip, roster_of
from parvoice import Grammar
from parvoice._audio.transmission import RATE, to_wav
from parvoice._incident.stored.events import Heard, Opened
from parvoice._inputs.policies import load_policy
from parvoice._log.database import Database
from parvoice._log.incident_log import IncidentLog


def command(label: str, *args: object, capped: bool = False) -> None:
    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (1500 << 20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    with tempfile.TemporaryFile("w+") as errors:
        began, line = time.perf_counter(), [sys.executable, "-m", "parvoice", *map(str, args)]
        process = subprocess.Popen(
            line, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=errors, preexec_fn=cap if capped else None
        )
        _, status, usage = os.wait4(process.pid, 0)
        errors.seek(0)
        said = errors.read().strip()[-90:] if status else ""
    assert bool(status) == capped, said
    cpu = usage.ru_utime + usage.ru_stime
    print(
        f"{label}: {time.perf_counter() - began:.1f} s ({cpu:.1f} s of CPU), {usage.ru_maxrss >> 10} MB. {said}",
        flush=True,
    )


def stored_incident(path: Path, transmissions: int) -> None:
    """100 units; 10,000 transmissions take 12 hours, in PARs of a call, a reply and a read-back for each unit."""
    roster = roster_of(100)
    grammar, lines = Grammar(roster), ["All units from Command, stand by for a PAR."]
    for unit in roster:
        name = unit.names[0]
        lines += [
            f"Command to {name}, PAR.",
            f"{name}, PAR {unit.crew}, Division 2.",
            f"Command copies {name}, PAR {unit.crew}.",
        ]
    bodies = cycle([Heard(reading=grammar.read(line)) for line in lines])
    with Database(path, write=True) as store:
        incident_log = IncidentLog(store)
        incident_log.open(
            Opened(roster=roster, policy=load_policy("standard"), units=tuple(unit.id for unit in roster))
        )
        for n in range(transmissions):
            incident_log.record(next(bodies), n * 4.32, "radio")
        incident_log.save()


def recording(path: Path, hours: int) -> None:
    """A transmission every two minutes."""
    clips = cycle([to_wav(clip(name))[44:] for name in ("announce", "e5", "e12", "l3", "made_it")])
    with wave.open(str(path), "wb") as out:
        out.setparams((1, 2, RATE, 0, "NONE", ""))
        for _ in range(hours * 30):
            out.writeframes(next(clips).ljust(120 * RATE * 2, b"\0"))


def past_the_limits(folder: Path) -> None:
    with (
        zipfile.ZipFile(folder / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as bomb,
        bomb.open("xl/sharedStrings.xml", "w") as part,
    ):
        for _ in range(500):
            part.write(b" " * (1 << 20))
    (folder / "laughs.yaml").write_text("a: &a [x, x]\n" + "".join(f"b{n}: &a [*a, *a, *a]\n" for n in range(99)))
    (folder / "deep.yaml").write_text("a: " + "[" * 900_000)
    (folder / "deep.jsonl").write_text('{"text": ' + "[" * 15_000)
    (folder / "line.txt").write_text("10:00:00 " + "par " * 10_000_000)
    with (folder / "huge.txt").open("wb") as huge:
        huge.truncate(10 << 30)
    for label, args in {
        "10 GB roster": ("parse", "--roster", folder / "huge.txt"),
        "zip bomb": ("parse", "--roster", folder / "bomb.xlsx"),
        "YAML aliases": ("policies", folder / "laughs.yaml"),
        "YAML nesting": ("grammar", "--grammar", folder / "deep.yaml"),
        "10 GB transcript": ("replay", folder / "huge.txt", "--roster", ROSTER),
        "40 MB line": ("replay", folder / "line.txt", "--roster", ROSTER),
        "JSON nesting": ("replay", folder / "deep.jsonl", "--roster", ROSTER),
        "1-hour clip": ("hear", folder / "1.wav", "--roster", ROSTER),
    }.items():
        command(label, *args, capped=True)


def main(folder: Path, times: int) -> None:
    for hours in sorted({1, times}):
        recording(folder / f"{hours}.wav", hours)
        command(f"{hours}-hour recording", "replay", folder / f"{hours}.wav", "--roster", ROSTER, "--json")
    past_the_limits(folder)
    for size in sorted({10_000, 10_000 * times}):
        stored_incident(folder / f"{size}.db", size)
        command(f"{size} stored transmissions", "replay", folder / f"{size}.db", "--json")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), int(sys.argv[1]) if sys.argv[1:] else 10)
