"""What the benchmarks share."""

import re
from pathlib import Path

from parvoice import Unit, _shipped, load_roster
from parvoice._audio.files import read_clip
from parvoice._audio.transmission import Audio

ROSTER = _shipped.FIXTURES / "roster.csv"


def roster_of(size: int) -> tuple[Unit, ...]:
    """The sample roster, and more engines and ladders."""
    sample = load_roster(ROSTER)
    kinds = ("Engine", "Ladder")
    return sample + tuple(
        Unit(f"{kinds[n % 2][0]}{n}", (f"{kinds[n % 2]} {n}",), 4) for n in range(60, 60 + size - len(sample))
    )


def clip(name: str) -> Audio:
    return read_clip(Path(__file__).parent.parent / f"tests/clips/{name}.flac")


def resident_mb(pid: int, field: str = "VmRSS") -> float:
    found = re.search(rf"{field}:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) / 1024 if found else 0
