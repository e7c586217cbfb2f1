"""A folder of clips, and what each one really says."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from pathlib import Path
from typing import NamedTuple

from parvoice import _limits
from parvoice._errors import ParvoiceError, shown, warn
from parvoice._grammar.doubt_registry import is_hedged
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.reading import KINDS
from parvoice._grammar.text.words import spoken_words
from parvoice._grammar.topic import Kind, Topic
from parvoice._incident.state.incident import Verdict
from parvoice._roster import choose_units, load_roster
from parvoice._text.decode import read_bytes, read_text
from parvoice._text.table import Row, read_json_rows, read_table, whole_number
from parvoice._unit import Roster

MEANING_COLUMNS = ("kind", "unit", "count", "side", "floor", "air_psi")
_HEADINGS = {"clip": "clip|file|filename|audio", "text": "text|transcript|words"} | {
    name: name.replace("_", "") for name in (*MEANING_COLUMNS, "heard", "checked", "review")
}
_SUFFIXES = (".csv", ".jsonl", ".tsv", ".xlsx")
_NOTE = re.compile(r"\[[^\]]*\]")  # such as "[static]"; it was not said
_NOTE_OF_LOST_WORDS = re.compile(r"\[[^\]]*(\?|unclear|unintelligible|inaudible|unreadable|garbled)[^\]]*\]", re.I)
_THOUSANDS = re.compile(r"(\d)[,.\s](\d{3})(?:[,.]0+)?")
_REVIEWS_THAT_GIVE_A_KIND = (Verdict.CORRECTED, Verdict.DISMISSED, Verdict.UNDONE)
Cells = dict[str, str]


class Checked(StrEnum):
    """How much of a label a person vouches for."""

    WORDS = auto()  # its text, and so what it means
    MEANING = auto()  # only its kind, unit and count: the text is the recogniser's own, or has gaps
    NO = auto()


_WAYS_TO_CHECK = {
    **dict.fromkeys(("", "words", "yes", "y", "x", "true", "ok"), Checked.WORDS),
    **dict.fromkeys(("no", "n", "false"), Checked.NO),
    "meaning": Checked.MEANING,
}


class _Meaning(NamedTuple):
    kind: str
    unit: str | None
    members: int | None
    side: str | None
    floor: int | None
    air_psi: int | None


@dataclass(frozen=True, slots=True)
class Clip:
    path: Path
    group: str  # the subfolder that it is in
    text: str  # without its notes
    kind: str
    unit: str | None
    count: int | None
    side: str | None
    floor: int | None
    air_psi: int | None
    checked: Checked = Checked.WORDS


def labels_files(folder: Path) -> list[Path]:
    return sorted(
        path for path in folder.glob("*") if path.stem.lower() == "labels" and path.suffix.lower() in _SUFFIXES
    )


def _the_labels_file(folder: Path) -> Path:
    if not (paths := labels_files(folder)):
        raise ParvoiceError(f"{folder}: it has no labels.jsonl or labels.csv")
    for other in paths[1:]:  # a spreadsheet's "Save as" leaves the old file beside the corrected one
        warn(f"{other} is not read, as {paths[0].name} is there too; keep only the one that has your corrections")
    return paths[0]


def _rows(path: Path) -> list[Row]:
    if path.suffix.lower() == ".jsonl":
        return list(read_json_rows(read_text(path, _limits.TRANSCRIPT_BYTES).split("\n"), path, _HEADINGS, "clip"))
    if (rows := read_table(read_bytes(path, _limits.TRANSCRIPT_BYTES), path, _HEADINGS, ["clip"])) is None:
        raise ParvoiceError(f"{path}, line 1: no header row with the columns 'clip', and 'kind' or 'text'")
    return list(rows)


def _said(cells: Cells) -> str:
    return " ".join(_NOTE.sub(" ", cells.get("text", "")).split())


def _was_retyped(cells: Cells) -> bool:
    """Someone changed the text from what the recogniser heard."""
    text, heard = (spoken_words(cells.get(name, "")) for name in ("text", "heard"))
    return "heard" in cells and bool(text) and text != heard


def _as_marked(cells: Cells) -> Checked:
    value = cells.get("checked", "")
    if value.lower() not in _WAYS_TO_CHECK:
        raise ParvoiceError(f"checked is {shown(value)}, which is not one of yes, no, {Checked.MEANING}")
    return _WAYS_TO_CHECK[value.lower()]


def _checked(cells: Cells) -> Checked:
    checked = _as_marked(cells)
    if checked is not Checked.WORDS and not _was_retyped(cells):
        return checked
    # To learn from a text with gaps would teach the model to pass over speech, and so to be sure of half a reply.
    has_every_word = cells.get("text") and not _NOTE_OF_LOST_WORDS.search(cells["text"])
    return Checked.WORDS if has_every_word else Checked.MEANING


def _kind_is_for_other_words(cells: Cells) -> bool:
    """`parvoice clips` wrote it from a person's answer in the console, and the text has been retyped since."""
    is_from_console = _as_marked(cells) is Checked.MEANING or cells.get("review") in _REVIEWS_THAT_GIVE_A_KIND
    return is_from_console and _was_retyped(cells)


def _number(cells: Cells, name: str) -> int | None:
    cell = cells.get(name, "")
    if name == "air_psi" and (grouped := _THOUSANDS.fullmatch(cell)):  # "2,000" is no decimal here
        return int(grouped[1] + grouped[2])
    number = whole_number(cell)
    if cell and number is None:
        raise ParvoiceError(f"{name} is {shown(cell)}, which is not a whole number")
    return number


def _meaning_as_labelled(cells: Cells, roster: Roster) -> _Meaning:
    if (kind := cells["kind"].lower().replace(" ", "_")) not in KINDS:
        raise ParvoiceError(f"the kind {shown(kind)} is not one of {', '.join(KINDS)}")
    unit = next(iter(choose_units(roster, [cells.get("unit", "")])), None)
    side = cells.get("side", "")[:1].upper() or None
    return _Meaning(kind, unit, _number(cells, "count"), side, _number(cells, "floor"), _number(cells, "air_psi"))


def _meaning(cells: Cells, grammar: Grammar, roster: Roster) -> _Meaning:
    if cells.get("kind") and not _kind_is_for_other_words(cells):
        return _meaning_as_labelled(cells, roster)
    if not cells.get("text") and not cells.get("checked"):  # with a mark under checked, it says that nothing was said
        raise ParvoiceError("it has neither a kind nor a text")
    read = grammar.read(_said(cells))
    if read.kind == Kind.PAR_REPORT and not read.sure and (Topic.CONCERN in read.topics or is_hedged(read)):
        # Such as "Engine 5, PAR 4, negative". To be sure of it is a false confirmation, which must not pass as right.
        return _Meaning(Kind.OTHER.value, read.unit, None, None, None, None)
    return _Meaning(read.kind, read.unit, read.count, read.side, read.floor, read.air_psi)


def roster_for(folder: Path, given: Path | None) -> Roster:
    if not folder.is_dir():
        raise ParvoiceError(f"{folder}: no such folder")
    beside = (place / "roster.csv" for place in (folder, folder.resolve().parent))
    if not (path := given or next(filter(Path.exists, beside), None)):
        raise ParvoiceError(f"{folder}: it has no roster.csv; give --roster")
    return load_roster(path)


def load(folder: Path, roster: Roster, additions: Sequence[Path] = ()) -> list[Clip]:
    """A clip lies in the folder itself, or in any of its subfolders: one for each channel, say.

    `additions` are the department's grammar files, without which a reply in its own words would be labelled as none.
    """
    path, grammar, clips = _the_labels_file(folder), Grammar(roster, additions), []
    rows = _rows(path)
    if not any(row.cells.get("heard") for row in rows):  # JSON Lines gives every column, whether it is there or not
        for row in rows:
            row.cells.pop("heard", None)
    places = [folder, *sorted(child for child in folder.iterdir() if child.is_dir())]
    for row in rows:
        try:
            name, meaning, checked = row.cells["clip"], _meaning(row.cells, grammar, roster), _checked(row.cells)
            found = [place for place in places if (place / name).is_file()]
            if not found and checked is not Checked.NO:  # an unchecked one may be deleted, as for a patient's privacy
                raise ParvoiceError(f"there is no clip {shown(name)}")
        except (ParvoiceError, OSError, ValueError) as error:
            raise ParvoiceError(f"{path}, line {row.line}: {error}") from error
        for place in found:
            group = "all" if place == folder else place.name
            clips.append(Clip(place / name, group, _said(row.cells), *meaning, checked))
    if not clips:
        raise ParvoiceError(f"{path}: it labels no clips")
    return clips
