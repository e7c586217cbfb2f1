"""Transcripts: plain text, CSV, xlsx, JSON Lines, SRT or WebVTT, with or without speakers."""

import html
import itertools
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime, tzinfo
from pathlib import Path
from typing import NamedTuple

from parvoice import _limits
from parvoice._errors import ParvoiceError, shown, warn
from parvoice._inputs.times import STAMP, Stamp, from_serial_dates, read_stamp, stamp_of, timeline
from parvoice._text.decode import check_line, decode, read_bytes
from parvoice._text.table import TITLE_ROWS, Row, find_columns, grids, is_comment, read_json_rows, read_table

HEADINGS = {
    "time": "at s|time|timestamp|date time|start time|start|at|when|clock|seconds|offset|time stamp",
    "date": "date",
    "text": "text|transcript|transcription|message|transmission|words|traffic|content|utterance",
    "speaker": "speaker|from|who|sender|caller|talker|talker alias|radio alias|source alias|unit alias|source",
    "radio": "radio|radio id|radio #|radio number|rid|src|src id|source id|source radio|from id|from radio|sender id|"
    "subscriber id|subscriber|su id|ptt id|mdc id|mdc|ani|uid|lid|unit id",
    "id": "source|unit|unit #",  # it is taken only if the roster lists it as a radio
    "type": "event",  # parvoice's own CSV report, which has other events too
}
_CUE = re.compile(r"\s*(?:(\d{1,3}):)?(\d\d?):(\d\d(?:[.,]\d{1,3})?) *-->", re.ASCII)
_SPEAKER = re.compile(r"\[([^\]]{1,40})\]:? +|([^\s:,][^:,\t]{0,39})(?::\s+|\t+)")


@dataclass(frozen=True, slots=True)
class TranscriptLine:
    at_s: float
    text: str
    speaker: str  # as written; it may be no speaker at all, but the start of the text
    radio: str | None
    whole: str  # the line with such a speaker still in it
    other_id: str = ""  # a cell that may hold a radio ID


class _Raw(NamedTuple):
    stamp: Stamp
    text: str
    speaker: str = ""
    radio: str | None = None
    other_id: str = ""


def _plain(lines: list[str], path: Path) -> Iterator[_Raw]:
    started = False
    for number, line in enumerate(lines, 1):
        line = re.sub(r" +", " ", check_line(line, path, number)).strip()
        line = line[1:-1] if line[:1] == line[-1:] == '"' else line
        if not line.strip(",;\t-=*_ ") or line.startswith("#"):
            continue
        if not (found := STAMP.match(line)):
            if started or number > 10 or line[0].isdigit():
                raise ParvoiceError(f"{path}, line {number}: {shown(line)} does not start with a time such as 14:05:30")
            warn(f"{path}, line {number}: has no time, so it is taken as a title: {shown(line)}")
            continue
        try:
            stamp, started = stamp_of(found, number), True
        except ValueError as error:
            raise ParvoiceError(f"{path}, line {number}: {shown(found[0])}: {error}") from error
        yield _Raw(stamp, line[found.end() :].lstrip(" \t-:,;|>\u2014").removeprefix('"').removesuffix('"'))


def _subtitles(lines: list[str], path: Path) -> Iterator[_Raw]:
    for n, line in enumerate(lines):
        if "-->" not in line:
            continue
        if not (cue := _CUE.match(line)):
            raise ParvoiceError(f"{path}, line {n + 1}: {shown(line)} is not a cue time such as 00:01:02,500")
        end = next((m for m in range(n + 1, len(lines)) if not lines[m].strip() or "-->" in lines[m]), len(lines))
        end -= end < len(lines) and "-->" in lines[end] and lines[end - 1].strip().isdigit()
        text = check_line(" ".join(lines[n + 1 : end]), path, n + 2)
        voice = re.search(r"<v(?:\.\S{1,40})? ([^>]{1,80})>", text)
        seconds = int(cue[1] or 0) * 3600 + int(cue[2]) * 60 + float(cue[3].replace(",", "."))
        words = html.unescape(re.sub(r"<[^<>]*>|\{\\[^{}]*\}", "", text)).strip().lstrip("-> ")
        yield _Raw(Stamp(n + 1, seconds, elapsed=True), words, voice[1] if voice else "")


def _from_rows(rows: Iterable[Row], path: Path) -> Iterator[_Raw]:
    for row in rows:
        cells = row.cells
        if row.spill:  # the rest of the sentence may be "negative PAR"
            raise ParvoiceError(
                f"{path}, line {row.line}: more values than headings; put quotation marks round the text"
            )
        if cells.get("type", "") not in ("", "heard"):
            continue
        time, day = cells.get("time", ""), cells.get("date", "")
        written = f"{day.removesuffix(' 00:00:00')} {time}" if day and re.match(r"\d\d?:", time) else time or day
        try:
            stamp = read_stamp(written, row.line)
        except (ValueError, OverflowError) as error:
            raise ParvoiceError(f"{path}, line {row.line}: {shown(written)}: {error}") from error
        yield _Raw(stamp, cells["text"], cells.get("speaker", ""), cells.get("radio") or None, cells.get("id", ""))


def _is_header_without_text(cells: list[str], below: list[list[str]]) -> bool:
    """Whether this row heads a table that has no words in it. A title may hold a comma too."""
    headings = [cell for cell in cells if cell]
    if len(headings) < 2 or any(heading[0].isdigit() for heading in headings):  # as in "Date, 3/2/26"
        return False
    known = find_columns(cells, HEADINGS)
    if "text" in known:
        return False
    if "time" in known or len(known) > 1:
        return True
    rows_fit = bool(below) and all(len(row) == len(cells) and STAMP.fullmatch(row[0]) for row in below)
    return rows_fit and (bool(known) or len(headings) > 2)


def _refuse_table_without_text(text: str, path: Path) -> None:
    """Read as plain text, its other columns would pass for speech: "E5,PAR,4" from a log of who was asked."""
    for grid in grids(text.encode(), path):
        top = [(line, cells) for line, cells in itertools.islice(grid.rows, TITLE_ROWS) if any(cells)]
        top = [(line, cells) for line, cells in top if not is_comment(cells)]
        for n, (line, cells) in enumerate(top):
            if STAMP.match(cells[0]):
                break
            if _is_header_without_text(cells, [row for _, row in top[n + 1 :]]):
                found = shown(", ".join(filter(None, cells)))
                raise ParvoiceError(
                    f"{path}, line {line}: the table has no 'text' column, only {found}; "
                    "head the column of spoken words 'text'"
                )


def _raw(data: bytes, path: Path) -> Iterator[_Raw]:
    binary = data.startswith((b"PK\x03\x04", b"\xd0\xcf"))
    text = "" if binary else decode(data, path)
    lines = text.split("\n")
    if re.match(r'\s*((#|//).*\n\s*)?(\[\s*)?\{\s*"', text[:2000]):
        return _from_rows(read_json_rows(lines, path, HEADINGS, "text"), path)
    if text.lstrip().upper().startswith("WEBVTT") or any(_CUE.match(line) for line in lines[:20]):
        return _subtitles(lines, path)
    if rows := read_table(data if binary else text.encode(), path, HEADINGS, ["text"]):
        return _from_rows(rows, path)
    if binary:
        raise ParvoiceError(f"{path}, line 1: no header row with the columns 'time' and 'text'")
    _refuse_table_without_text(text, path)
    return _plain(lines, path)


def read_transcript(path: Path, zone: tzinfo | None = None) -> tuple[list[TranscriptLine], datetime | None]:
    """The lines in order of time, and when the first was if the file says."""
    raw = [entry for entry in _raw(read_bytes(path, _limits.TRANSCRIPT_BYTES), path) if entry.text]
    if not raw:
        raise ParvoiceError(f"{path}: holds no transmissions")
    seconds, started = timeline(from_serial_dates([entry.stamp for entry in raw]), path, zone)
    lines = []
    for at_s, (_, text, speaker, radio, other_id) in zip(seconds, raw, strict=True):
        named = None if speaker else _SPEAKER.match(text)
        words = text[named.end() :] if named else text
        who = (named[1] or named[2]) if named else speaker
        lines.append(TranscriptLine(at_s, " ".join(words.split()), who, radio, " ".join(text.split()), other_id))
    return sorted(lines, key=lambda line: line.at_s), started
