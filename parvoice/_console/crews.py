"""The routes of Today's crews. None is public. The page holds a draft, and only `save` changes anything."""

import hashlib
from dataclasses import asdict, dataclass
from datetime import datetime

from fastapi import APIRouter, Request
from fastapi.responses import FileResponse, JSONResponse, Response
from starlette.concurrency import run_in_threadpool

from parvoice._console.app import STATIC
from parvoice._console.attention import attention
from parvoice._console.bodies import json_body
from parvoice._console.desk import LiveDesk
from parvoice._console.sheets import dropped_file, notes_json
from parvoice._errors import ParvoiceError
from parvoice._grammar.text.identity import UnitIndex
from parvoice._live.crews.staffing_export import read_export
from parvoice._live.crews.today import Today, UnitDay, beside_roster, checked
from parvoice._live.station import Station
from parvoice._roster import Change, Difference, question_about
from parvoice._text.settings import Strict
from parvoice._unit import Roster, Unit
from parvoice._views.summary import Json

PAGE = {"href": "/crews", "label": "Today's crews"}


class _Draft(Strict):
    entries: tuple[UnitDay, ...]
    version: str = ""  # of the crews that it began from


@dataclass(frozen=True, slots=True)
class _Present:
    """The crews as the next incident would get them."""

    usual: Roster
    entries: tuple[UnitDay, ...]
    today: Today | None
    at_incidents: frozenset[str]  # the units that keep the crew that they have there
    off_duty: frozenset[str]  # those that the roster file staffs only at other hours
    now: datetime  # on the station's clock
    fault: str | None

    @property
    def version(self) -> str:
        return hashlib.sha256(repr((self.usual, self.entries)).encode()).hexdigest()


def _present(station: Station) -> _Present:
    """A change that was made on a unit's tile is shown here as any other."""
    shifts, crews = station.gear.shifts, station.next_crews()
    as_set, entries = {unit.id: unit for unit in shifts.roster}, {entry.unit: entry for entry in shifts.entries}
    for unit in crews:
        if unit.id not in entries or unit != as_set.get(unit.id):
            entry = entries.get(unit.id, UnitDay(unit=unit.id, crew=None))
            entries[unit.id] = entry.model_copy(update={"crew": unit, "until": None})
    open_ = [incident for incident in station.incidents if incident.is_open]
    known = UnitIndex(crews)
    busy = frozenset(known.id_of(crew.unit) for incident in open_ for crew in incident.crews.values() if crew.history)
    off_duty = frozenset({unit.id for unit in shifts.usual} - {unit.id for unit in shifts.on_duty})
    now = shifts.wall_time()
    return _Present(shifts.usual, tuple(entries.values()), shifts.today, busy, off_duty, now, shifts.fault)


def _row(entry: UnitDay, found: Difference, present: _Present) -> Json:
    unit = entry.known_as
    question = question_about(unit) if not found.usual and isinstance(unit, Unit) else None
    return {
        "entry": entry.model_dump(mode="json", exclude={"usual"}),
        "usual": found.usual and asdict(found.usual),
        "change": found.change.value,
        "joined": found.joined,
        "left": found.left,
        "at_incident": entry.unit in present.at_incidents,
        "off_duty": entry.unit in present.off_duty and found.change is Change.SAME and not entry.until,
        "stale": entry.until is not None and entry.until < present.now.astimezone(),
        "question": question and asdict(question),
    }


def _rows(entries: tuple[UnitDay, ...], present: _Present) -> list[Json]:
    """In the roster's order, and then the units that are not on it."""
    by_unit, rows = {entry.unit: entry for entry in entries}, []
    for found in beside_roster(present.usual, entries):
        unit = found.today or found.usual
        assert unit
        rows.append(_row(by_unit.pop(unit.id, UnitDay(unit=unit.id, crew=found.today)), found, present))
    not_yet_staffed = Difference(Change.ADDED, None, None)
    return rows + [_row(entry, not_yet_staffed, present) for entry in by_unit.values() if entry.later]


def _state(present: _Present) -> Json:
    today = present.today
    return {
        "rows": _rows(present.entries, present),
        "version": present.version,
        "set": today and today.model_dump(mode="json", exclude={"entries"}),
        "fault": present.fault,
    }


def _read(desk: LiveDesk, data: bytes, name: str) -> Json:
    present = desk.change(_present)
    staffed = tuple(entry.crew for entry in present.entries if entry.crew)
    export = read_export(data, name, present.usual, staffed, present.now)
    entries = tuple(entry.model_copy(update={"until": export.until}) for entry in export.entries)
    return {"rows": _rows(entries, present), "notes": notes_json(export.notes)}


def _check(desk: LiveDesk, draft: _Draft) -> Json:
    present = desk.change(_present)
    return {"rows": _rows(checked(present.usual, draft.entries), present)}


def _save(desk: LiveDesk, draft: _Draft, by: str) -> Json:
    entries = checked(desk.change(_present).usual, draft.entries)  # too slow for the station's loop

    def take_up(station: Station) -> _Present:
        if _present(station).version != draft.version:
            raise ParvoiceError("the crews have changed since you began; discard your changes to see them")
        station.gear.shifts.set_today(entries, None, by)
        station.restaff(by)
        return _present(station)

    return _state(desk.change(take_up))


def router(desk: LiveDesk) -> APIRouter:
    routes = APIRouter()

    @routes.get("/crews")
    def page() -> Response:
        return FileResponse(STATIC / "crews/index.html")

    @routes.get("/crews/state")
    def state() -> Response:
        return JSONResponse(_state(desk.change(_present)))

    @routes.get("/crews/attention")
    def needed() -> Response:
        return JSONResponse(desk.change(attention))

    @routes.post("/crews/read")
    async def read(request: Request) -> Response:
        data, name, _ = await dropped_file(request)
        return JSONResponse(await run_in_threadpool(_read, desk, data, name))

    @routes.post("/crews/check")
    async def check(request: Request) -> Response:
        body, _ = await json_body(request)
        return JSONResponse(await run_in_threadpool(_check, desk, _Draft.model_validate(body)))

    @routes.post("/crews/save")
    async def save(request: Request) -> Response:
        body, by = await json_body(request)
        return JSONResponse(await run_in_threadpool(_save, desk, _Draft.model_validate(body), by))

    return routes
