"""The routes of the review pages. None is public."""

from collections.abc import Iterator
from typing import Annotated

from anyio import from_thread
from fastapi import APIRouter, HTTPException, Query, Request
from fastapi.responses import FileResponse, HTMLResponse, JSONResponse, Response
from pydantic import Field
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect

from parvoice import _limits
from parvoice._afteraction import report
from parvoice._console.app import STATIC
from parvoice._console.bodies import json_body, person_named
from parvoice._console.clips import wav_response
from parvoice._console.desk import LiveDesk
from parvoice._console.guard import DROP_PATH
from parvoice._errors import ParvoiceError
from parvoice._incident.stored.events import Opened
from parvoice._live.station import Station
from parvoice._review.editing import Wish
from parvoice._review.importer import ListeningSetup
from parvoice._review.own_radio import hearing_scores
from parvoice._review.reporting import reviewed_findings
from parvoice._review.reviews import Reviews
from parvoice._review.scorecard import scorecard, scorecard_csv
from parvoice._review.version import Version
from parvoice._review.worksheet import board_at, worksheet
from parvoice._text.settings import Strict
from parvoice._views.summary import Json

PAGE = {"href": "/review", "label": "Review"}
_Chosen = Annotated[str, Query(max_length=5000)]  # ids of drills, with commas between


class _NewEdit(Strict):
    change: Annotated[Wish, Field(discriminator="type")]
    edits_seen: int


def reviews_of(station: Station) -> Reviews:
    """For the caller to close. A drop waits for live audio and for a rescue, but not for a forgotten panel."""

    def must_wait() -> bool:
        searches = ((search, log.clock.now()) for log in station.live for search in log.incident.active_searches)
        return not station.intake.listener.idle or any(search.is_live(now) for search, now in searches)

    log = station.incident_log.database
    assert log  # only practice has none, and it has no such pages
    return Reviews(log.path, ListeningSetup(station.gear.ear.engine, station.gear.shifts.zone), must_wait)


def _next_opening(station: Station) -> Opened:
    """Nobody is on scene at first: each unit comes as it is heard, or as the reviewer says."""
    return Opened(roster=station.next_crews(), policy=station.usual_policy, units=())


def _chunks(request: Request) -> Iterator[bytes]:
    """The body, for a worker thread."""
    stream = request.stream()

    async def next_chunk() -> bytes | None:
        try:
            return await anext(stream, None)
        except ClientDisconnect:
            return None

    while (chunk := from_thread.run(next_chunk)) is not None:
        yield chunk


def _shelf_routes(desk: LiveDesk, reviews: Reviews) -> APIRouter:
    routes = APIRouter()

    def chosen(ids: str) -> Iterator[tuple[str, Version]]:
        if len(wanted := dict.fromkeys(filter(None, ids.split(",")))) > _limits.SCORED_DRILLS:
            raise ParvoiceError(f"choose no more than {_limits.SCORED_DRILLS} drills")
        return ((id_, reviews.shelf.find(id_).version()) for id_ in wanted)

    @routes.get("/review")
    def page() -> Response:
        return FileResponse(STATIC / "review/index.html")

    @routes.get("/review/dropped")
    def dropped() -> Response:
        return JSONResponse(reviews.dropped())

    @routes.get("/review/logged")
    def logged() -> Response:
        return JSONResponse(reviews.logged(desk.change(lambda station: [log.number for log in station.live.open])))

    @routes.post(DROP_PATH)
    async def drop(request: Request) -> Response:
        if request.headers.get("content-type") != "application/octet-stream":  # a form cannot send this
            raise HTTPException(415, "send application/octet-stream")
        by = person_named(request.query_params.get("by"))
        opened = await run_in_threadpool(desk.change, _next_opening)
        return JSONResponse({"id": (await run_in_threadpool(reviews.take, _chunks(request), opened, by)).id})

    @routes.get("/review/scorecard")
    def card(drills: _Chosen = "") -> Response:
        return JSONResponse(scorecard(version for _, version in chosen(drills)))

    @routes.get("/review/scorecard.csv")
    def card_as_csv(drills: _Chosen = "") -> Response:
        table = scorecard_csv(scorecard(version for _, version in chosen(drills)))
        headers = {"Content-Disposition": 'attachment; filename="scorecard.csv"'}
        return Response(table, media_type="text/csv", headers=headers)

    @routes.get("/review/hearing")
    def hearing(drills: _Chosen = "") -> Response:
        return JSONResponse(hearing_scores(chosen(drills)))

    return routes


def _drill_routes(desk: LiveDesk, reviews: Reviews) -> APIRouter:
    routes, shelf = APIRouter(prefix="/review/drills/{id_}"), reviews.shelf

    def sheet_of(id_: str, version: Version) -> Json:
        drill = shelf.find(id_)
        return worksheet(version, desk.station.gear.wording) | {"notes": drill.drop().notes if drill.is_dropped else ()}

    @routes.get("")
    def page() -> Response:
        return FileResponse(STATIC / "review/drill.html")

    @routes.get("/sheet")
    def sheet(id_: str) -> Response:
        return JSONResponse(sheet_of(id_, shelf.find(id_).version()))

    @routes.get("/board")
    def board(id_: str, at: Annotated[float, Query(ge=-_limits.INCIDENT_S, le=_limits.INCIDENT_S)]) -> Response:
        return JSONResponse(board_at(shelf.find(id_).version(), at, desk.station.gear.wording))

    @routes.get("/clips/{sha256}")
    def clip(request: Request, id_: str, sha256: str) -> Response:
        if not (wav := shelf.find(id_).clip(sha256)):
            raise HTTPException(404, "there is no such clip")
        return wav_response(request, wav)

    @routes.get("/report")
    def printable(id_: str, record: bool = False) -> Response:
        drill = shelf.find(id_)
        version = drill.version()
        found = reviewed_findings(Version(version.record, ()) if record else version)
        return HTMLResponse(report.html(found | {"seal": drill.seal()}))

    @routes.post("/edits")
    async def edit(id_: str, request: Request) -> Response:
        body, by = await json_body(request)
        new = _NewEdit.model_validate(body)
        edited = await run_in_threadpool(reviews.edit, id_, new.change, by, new.edits_seen)
        return JSONResponse(await run_in_threadpool(sheet_of, id_, edited))

    @routes.post("/remove")
    async def remove(id_: str, request: Request) -> Response:
        await json_body(request)
        await run_in_threadpool(reviews.remove, id_)
        return JSONResponse({})

    return routes


def routers(desk: LiveDesk, reviews: Reviews) -> list[APIRouter]:
    return [_shelf_routes(desk, reviews), _drill_routes(desk, reviews)]
