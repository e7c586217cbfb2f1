"""A file that is dropped on a page, and what the page is told of it."""

from collections.abc import Iterable
from dataclasses import asdict

from fastapi import HTTPException, Request

from parvoice._console.bodies import person_named
from parvoice._roster import Sheet, SheetNote, question_about
from parvoice._views.summary import Json

_NOTES = 200  # a year's export may have thousands


async def dropped_file(request: Request) -> tuple[bytes, str, str]:
    """Its bytes, its name and who sent it."""
    if request.headers.get("content-type") != "application/octet-stream":  # a form cannot send this
        raise HTTPException(415, "send application/octet-stream")
    name = request.query_params.get("name", "")[:200] or "the file"
    return await request.body(), name, person_named(request.query_params.get("by"))


def notes_json(notes: Iterable[SheetNote]) -> list[Json]:
    """Doubts come first."""
    shown = sorted(notes, key=lambda note: not note.doubt)[:_NOTES]
    return [{"text": note.text, "line": note.line, "doubt": note.doubt} for note in shown]


def sheet_json(sheet: Sheet) -> Json:
    units = [asdict(unit) for unit in sheet.units + sheet.off_duty]
    questions = {unit.id: asdict(asked) for unit in sheet.units + sheet.off_duty if (asked := question_about(unit))}
    return {
        "units": units,
        "questions": questions,
        "notes": notes_json(sheet.notes),
        "has_shifts": sheet.changes_at is not None,
    }
