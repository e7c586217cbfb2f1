"""A folder of clips, and what each one really says."""

from dataclasses import dataclass
from pathlib import Path

from parvoice import _limits
from parvoice._errors import ParvoiceError, shown
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.reading import KINDS
from parvoice._inputs.roster import choose_units
from parvoice._roster import Roster
from parvoice._text.decode import read_bytes, read_text
from parvoice._text.table import Row, read_json_rows, read_table, whole_number

HEADINGS = {"clip": "clip|file|filename|audio", "text": "text|transcript|words"} | {
    name: name.replace("_", "") for name in ("kind", "unit", "count", "side", "floor", "air_psi")
}


@dataclass(frozen=True, slots=True)
class Clip:
    path: Path
    group: str  # the subfolder that it is in
    text: str
    kind: str
    unit: str | None
    count: int | None
    side: str | None
    floor: int | None
    air_psi: int | None


def _rows(folder: Path) -> tuple[Path, list[Row]]:
    for path in sorted(path for path in folder.glob("*") if path.stem.lower() == "labels"):
        if path.suffix.lower() == ".jsonl":
            return path, list(
                read_json_rows(read_text(path, _limits.TRANSCRIPT_BYTES).split("\n"), path, HEADINGS, "clip")
            )
        if path.suffix.lower() in (".csv", ".tsv", ".xlsx"):
            if (rows := read_table(read_bytes(path, _limits.TRANSCRIPT_BYTES), path, HEADINGS, ["clip"])) is None:
                raise ParvoiceError(f"{path}, line 1: no header row with the columns 'clip', and 'kind' or 'text'")
            return path, list(rows)
    raise ParvoiceError(f"{folder}: it has no labels.jsonl or labels.csv")


def _meaning(
    cells: dict[str, str], grammar: Grammar, roster: Roster
) -> tuple[str, str | None, int | None, str | None, int | None, int | None]:
    """As labelled; with no `kind`, as the grammar reads the text."""
    if not cells.get("kind"):
        if not cells.get("text"):
            raise ParvoiceError("it has neither a kind nor a text")
        read = grammar.read(cells["text"])
        return read.kind, read.unit, read.count, read.side, read.floor, read.air_psi
    if (kind := cells["kind"].lower().replace(" ", "_")) not in KINDS:
        raise ParvoiceError(f"the kind {shown(kind)} is not one of {', '.join(KINDS)}")
    numbers = [cells.get(name, "") for name in ("count", "floor", "air_psi")]
    if odd := next((number for number in numbers if number and whole_number(number) is None), None):
        raise ParvoiceError(f"{shown(odd)} is not a whole number")
    count, floor, air = map(whole_number, numbers)
    unit = next(iter(choose_units(roster, [cells.get("unit", "")])), None)
    return kind, unit, count, cells.get("side", "")[:1].upper() or None, floor, air


def load(folder: Path, roster: Roster) -> list[Clip]:
    """A clip lies in the folder itself, or in any of its subfolders: one for each channel, say."""
    (path, rows), grammar, clips = _rows(folder), Grammar(roster), []
    places = [folder, *sorted(child for child in folder.iterdir() if child.is_dir())]
    for row in rows:
        try:
            meaning, name = _meaning(row.cells, grammar, roster), row.cells["clip"]
            found = [place for place in places if (place / name).is_file()]
            if not found:
                raise ParvoiceError(f"there is no clip {shown(name)}")
        except (ParvoiceError, OSError, ValueError) as error:
            raise ParvoiceError(f"{path}, line {row.line}: {error}") from error
        clips += [
            Clip(place / name, "all" if place == folder else place.name, row.cells.get("text", ""), *meaning)
            for place in found
        ]
    if not clips:
        raise ParvoiceError(f"{path}: it labels no clips")
    return clips
