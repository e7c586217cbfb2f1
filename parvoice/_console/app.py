"""The routes. `docs/api.md` says which are public."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Annotated

from fastapi import APIRouter, FastAPI, HTTPException, Query, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, HTMLResponse, JSONResponse, PlainTextResponse, Response
from fastapi.staticfiles import StaticFiles
from pydantic import BeforeValidator, Field, TypeAdapter, ValidationError
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException as StarletteError

from parvoice import _limits
from parvoice._afteraction import report
from parvoice._console import key_page, plain_errors, screen_routes, storage_routes, upload
from parvoice._console.attention import attention
from parvoice._console.bodies import answer_to_a_change, json_body
from parvoice._console.clashes import Clash
from parvoice._console.clips import wav_response
from parvoice._console.desk import Desk
from parvoice._console.guard import UPLOAD_PATH, Access, AccessGuard
from parvoice._errors import ParvoiceError
from parvoice._incident.stored.actions import Action, Name, Names, Talkgroups
from parvoice._live.station import Station
from parvoice._log.database import NoSuchIncident
from parvoice._text.settings import Strict

STATIC = Path(__file__).with_name("static")
_ACTION: TypeAdapter[Action] = TypeAdapter(Annotated[Action, Field(discriminator="type")])
_Which = Annotated[int | None, Query(ge=1)]  # the number of an incident, if not the usual one


def _date_and_time(given: object) -> object:
    """A bare date would pass for midnight, and a bare number for a Unix time."""
    if given is None:
        return None
    with suppress(ValueError):
        if isinstance(given, str) and re.search(r"\d[T ]\d", given):
            return datetime.fromisoformat(given.strip())
    raise ValueError("give a date and a time in ISO 8601, such as 2026-03-01T02:10:00-06:00")


class _NewIncident(Strict):
    name: Annotated[str, Field(max_length=200)] = ""
    units: Names = ()
    talkgroups: Talkgroups = ()
    policy: Name | None = None
    number: Annotated[str, Field(max_length=_limits.NAME_CHARS, coerce_numbers_to_str=True)] | None = None
    started: Annotated[datetime | None, BeforeValidator(_date_and_time)] = None
    clock_only: bool = False


class _Addressed(Strict):
    incident: Annotated[int, Field(ge=1)] | None


class _FromAScreen(_Addressed):
    known: tuple[int, ...]  # see `clashes.check`


def _explain_body(request: Request, problem: plain_errors.Problem) -> Response:
    """`message` is for a person. So is `error`, except in the public API, where it names the field."""
    message = plain_errors.for_a_person(problem)
    error = plain_errors.for_a_program(problem) if request.url.path.startswith("/api/") else message
    return JSONResponse({"error": error, "message": message, "field": plain_errors.field_of(problem)}, 422)


def _explain(request: Request, error: Exception) -> Response:
    if isinstance(error, ValidationError | RequestValidationError):
        return _explain_body(request, error.errors()[0])
    if isinstance(error, Clash):
        return JSONResponse({"error": str(error), "clashes": error.events}, 409)
    if isinstance(error, StarletteError):
        return JSONResponse({"error": error.detail}, error.status_code)
    if isinstance(error, NoSuchIncident):
        return JSONResponse({"error": str(error)}, 404)
    if isinstance(error, TimeoutError):
        return JSONResponse({"error": "parvoice is not answering"}, 503)
    return JSONResponse({"error": str(error)}, 409)


def _add_views(app: FastAPI, desk: Desk) -> None:
    @app.get("/")
    def page() -> Response:
        return FileResponse(STATIC / "index.html")

    @app.get("/clocks")
    def clocks() -> Response:
        return FileResponse(STATIC / "clocks/index.html")

    @app.get("/console/attention")
    def needed() -> Response:
        return JSONResponse(desk.change(attention))

    @app.get("/api/summary")
    def summary(incident: _Which = None) -> Response:
        return JSONResponse(desk.of(incident).summary())

    @app.get("/api/clips/{sha256}")
    def clip(request: Request, sha256: str) -> Response:
        if not (wav := desk.clip(sha256)):
            raise HTTPException(404, "there is no such clip; it may have been removed by rule")
        return wav_response(request, wav)

    @app.get("/report")
    def printable(incident: _Which = None) -> Response:
        return HTMLResponse(report.html(desk.of(incident).findings()))

    @app.get("/console/board")
    def board(
        at: Annotated[float | None, Query(ge=0, le=_limits.INCIDENT_S)] = None, incident: _Which = None
    ) -> Response:
        chosen = desk.of(incident)
        return JSONResponse(chosen.board() if at is None else chosen.board_at(at))

    @app.get("/console/marks")
    def marks(incident: _Which = None) -> Response:
        return JSONResponse(desk.of(incident).marks())

    @app.get("/console/actions")
    def acts(incident: _Which = None) -> Response:
        return JSONResponse(desk.of(incident).acts())

    @app.get("/console/incidents")
    def stored_incidents() -> Response:
        return JSONResponse(desk.stored_incidents())

    @app.get("/console/search")
    def search(words: Annotated[str, Query(max_length=200)] = "", incident: _Which = None) -> Response:
        return JSONResponse(desk.of(incident).search(words))


def _add_changes(app: FastAPI, desk: Desk, access: Access) -> None:
    @app.post("/api/actions")
    async def act(request: Request) -> Response:
        body, by = await json_body(request)
        incident = _Addressed(incident=body.pop("incident", None)).incident
        action = _ACTION.validate_python(body)
        seq, saved = await run_in_threadpool(desk.act, action, by, incident)
        return await answer_to_a_change(desk, seq, saved)

    @app.post("/console/actions")
    async def act_at_a_screen(request: Request) -> Response:
        body, by = await json_body(request)
        sent = _FromAScreen(incident=body.pop("incident", None), known=body.pop("known", ()))
        action = _ACTION.validate_python(body)
        seq, saved = await run_in_threadpool(desk.act_unless_clashing, action, by, sent.incident, sent.known)
        return await answer_to_a_change(desk, seq, saved)

    @app.post("/api/incidents")
    async def open_incident(request: Request) -> Response:
        body, by = await json_body(request)
        new = _NewIncident.model_validate(body)

        def open_it(station: Station) -> tuple[int, bool, int]:
            return station.open_incident(
                new.name,
                new.units,
                by,
                new.talkgroups,
                new.policy,
                number=new.number or None,
                started=new.started,
                clock_only=new.clock_only,
            )

        seq, saved, number = await run_in_threadpool(desk.change, open_it)
        return await answer_to_a_change(desk, seq, saved, incident=number)

    @app.post(UPLOAD_PATH)
    async def call_upload(request: Request) -> Response:
        if not access.uploads:
            raise HTTPException(404, "start parvoice with --source upload")
        fields, audio = await upload.read_form(request)
        status, text = await run_in_threadpool(upload.take, fields, audio, desk, access)
        return PlainTextResponse(text, status)


def make_app(
    desk: Desk, access: Access, closing: Callable[[], bool] = lambda: False, routers: Sequence[APIRouter] = ()
) -> AccessGuard:
    """The routes of `routers` come before the board's."""
    errors = (ValidationError, RequestValidationError, StarletteError, TimeoutError, ParvoiceError)
    app = FastAPI(openapi_url=None, exception_handlers=dict.fromkeys(errors, _explain))  # type: ignore[arg-type]
    for router in (key_page.router(access), *routers, screen_routes.router(desk, closing), storage_routes.router(desk)):
        app.include_router(router)
    _add_views(app, desk)
    _add_changes(app, desk, access)
    app.mount("/static", StaticFiles(directory=STATIC))
    return AccessGuard(app, access, desk.note_unwanted_upload)
