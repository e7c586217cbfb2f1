"""Reading the whole fires whose format `training/fires/README.md` gives."""

import csv
from dataclasses import dataclass
from pathlib import Path

from parvoice import load_roster
from parvoice._unit import Roster

DISPATCHER = "DISP"
_DAY_S = 86400


@dataclass(frozen=True, slots=True)
class Row:
    at_s: int  # from the first row
    speaker: str
    words: str
    facts: tuple[tuple[str, ...], ...]

    def has(self, *names: str) -> bool:
        return any(fact[0] in names for fact in self.facts)

    def units(self, *names: str) -> list[str]:
        """Those of which it has one of these facts."""
        return [fact[1] for fact in self.facts if fact[0] in names]


@dataclass(frozen=True, slots=True)
class Fire:
    name: str
    roster: Roster
    rows: tuple[Row, ...]


def _table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def _seconds(clock: str) -> int:
    hours, minutes, seconds = map(int, clock.split(":"))
    return hours * 3600 + minutes * 60 + seconds


def read_fire(folder: Path) -> Fire:
    table = _table(folder / "fire.tsv")
    start_s = _seconds(table[0]["time"])
    rows = [
        Row(
            (_seconds(row["time"]) - start_s) % _DAY_S,
            row["speaker"],
            row["words"],
            tuple(tuple(fact.split()) for fact in row["facts"].split(";") if fact.strip() not in ("", "-")),
        )
        for row in table
    ]
    return Fire(folder.name, tuple(load_roster(folder / "roster.csv")), tuple(rows))


def read_fires(folder: Path) -> list[Fire]:
    """Every fire at any depth under this folder."""
    return [read_fire(path.parent) for path in sorted(folder.rglob("fire.tsv"))]
