"""The routes of the set-up page. None is public. The guard stands before them all, as before the board's."""

from collections.abc import Callable
from datetime import datetime
from typing import Annotated, Any

from fastapi import APIRouter, HTTPException, Request
from fastapi.responses import FileResponse, JSONResponse, Response
from pydantic import Base64Bytes, Field
from starlette.concurrency import run_in_threadpool

from parvoice._console import https, station_pages
from parvoice._console.app import STATIC
from parvoice._console.bodies import json_body
from parvoice._console.guard import COOKIE, Access
from parvoice._console.sheets import dropped_file, sheet_json
from parvoice._dispatch.settings import DispatchSettings
from parvoice._errors import ParvoiceError
from parvoice._incident.stored.policy import Minutes
from parvoice._roster import check_units, read_sheet
from parvoice._setup import changes, dispatch, secure, transmitter, waiting
from parvoice._setup.choices import Choices, Days, Lead, Line, OptionalLine, Sources, Talkgroups
from parvoice._setup.inputs import sound_cards
from parvoice._setup.overview import listening, overview
from parvoice._setup.service import Service
from parvoice._text.settings import Strict
from parvoice._unit import Roster
from parvoice._views.faults import without_flags

_PAGES = [{"href": "/setup", "label": "Set-up"}, {"href": "/setup#practice", "label": "Practice"}]


class _Units(Strict):
    units: Roster
    version: str | None = None  # of the saved roster that they were edited from


class _Input(Strict):
    source: Annotated[Sources, Field(max_length=8)]
    gated: bool = False
    talkgroups: Talkgroups = ()
    despite_incident: bool = False


class _Transmitter(Strict):
    ptt: OptionalLine = None
    radio_output: OptionalLine = None
    busy: OptionalLine = None
    talk_permit: OptionalLine = None
    lead: Lead = Choices().lead


class _Policy(Strict):
    name: Line


class _Interval(Strict):
    minutes: Minutes


class _Retention(Strict):
    days: Days
    standby_days: Days = None


class _Https(Strict):
    on: bool
    files: Annotated[tuple[Base64Bytes, ...], Field(max_length=8)] = ()  # the department's; with none, parvoice's own
    password: str = ""


class _Sharing(Strict):
    on: bool


async def _change(service: Service, work: Callable[[], object]) -> Response:
    """One at a time. The answer is the whole page's state."""

    def locked() -> Response:
        with service.lock:
            try:
                work()
            except ParvoiceError as error:
                raise ParvoiceError(without_flags(str(error))) from error
            finally:
                service.changed()
            return JSONResponse(overview(service))

    return await run_in_threadpool(locked)


def _views(service: Service) -> APIRouter:
    routes = APIRouter()

    @routes.get("/setup")
    def page() -> Response:
        return FileResponse(STATIC / "setup/index.html")

    @routes.get("/setup/state")
    def state() -> Response:
        return JSONResponse(overview(service))

    @routes.get("/setup/attention")
    def needed() -> Response:
        return JSONResponse(service.attention())

    @routes.get("/setup/cards")
    def cards() -> Response:
        return JSONResponse(sound_cards())

    @routes.get("/setup/listening")
    def meter() -> Response:
        if not service.running:
            raise HTTPException(503, waiting.NOT_YET)
        return JSONResponse(listening(service.running.station))

    @routes.get("/console/pages")
    def pages() -> Response:
        return JSONResponse([*station_pages.PAGES, *_PAGES])

    return routes


def _drafts() -> APIRouter:
    """These only say how a roster would be understood."""
    routes = APIRouter()

    @routes.post("/setup/roster/read")
    async def read(request: Request) -> Response:
        data, name, _ = await dropped_file(request)
        sheet = await run_in_threadpool(read_sheet, data, name, datetime.now())
        return JSONResponse(sheet_json(sheet))

    @routes.post("/setup/roster/check")
    async def check(request: Request) -> Response:
        body, _ = await json_body(request)
        sheet = await run_in_threadpool(check_units, _Units.model_validate(body).units)
        return JSONResponse(sheet_json(sheet))

    return routes


def _station_choices(service: Service) -> APIRouter:
    routes = APIRouter()

    @routes.post("/setup/roster")
    async def roster(request: Request) -> Response:
        body, by = await json_body(request)
        given = _Units.model_validate(body)
        return await _change(service, lambda: changes.save_roster(service, given.units, by, given.version))

    @routes.post("/setup/input")
    async def radio_input(request: Request) -> Response:
        body, by = await json_body(request)
        given = _Input.model_validate(body)
        wanted = Choices(source=given.source, gated=given.gated, talkgroups=given.talkgroups)
        return await _change(service, lambda: changes.choose_input(service, wanted, by, given.despite_incident))

    @routes.post("/setup/policy")
    async def policy(request: Request) -> Response:
        body, by = await json_body(request)
        name = _Policy.model_validate(body).name
        return await _change(service, lambda: changes.choose_policy(service, name, by))

    @routes.post("/setup/policy/file")
    async def own_policy(request: Request) -> Response:
        data, name, by = await dropped_file(request)
        return await _change(service, lambda: changes.save_policy(service, data, name, by))

    @routes.post("/setup/policy/interval")
    async def interval(request: Request) -> Response:
        body, by = await json_body(request)
        minutes = _Interval.model_validate(body).minutes
        return await _change(service, lambda: changes.change_interval(service, minutes, by))

    return routes


def _transmitting(service: Service) -> APIRouter:
    routes = APIRouter()

    @routes.get("/setup/transmitters")
    def found() -> Response:
        return JSONResponse(transmitter.equipment_found())

    @routes.post("/setup/transmitter")
    async def choose(request: Request) -> Response:
        body, _ = await json_body(request)
        given = _Transmitter.model_validate(body).model_dump()
        return await _change(service, lambda: transmitter.choose(service, given))

    @routes.post("/setup/radio-check")
    async def radio_check(request: Request) -> Response:
        await json_body(request)
        return await _change(service, lambda: transmitter.send_a_radio_check(service))

    return routes


def _other_choices(service: Service) -> APIRouter:
    routes = APIRouter()

    @routes.post("/setup/tablets")
    async def tablets(request: Request) -> Response:
        body, _ = await json_body(request)
        on = _Sharing.model_validate(body).on
        return await _change(service, lambda: changes.share(service, on))

    @routes.post("/setup/key")
    async def key(request: Request) -> Response:
        await json_body(request)
        response = await _change(service, lambda: changes.change_key(service))
        if COOKIE in request.cookies:  # the tablet that asked for it stays in
            response.headers["set-cookie"] = Access(service.settings.choices.key).admit().headers["set-cookie"]
        return response

    @routes.post("/setup/view-key")
    async def view_key(request: Request) -> Response:
        await json_body(request)
        return await _change(service, lambda: changes.change_view_key(service))

    @routes.post("/setup/dispatch")
    async def dispatch_settings(request: Request) -> Response:
        body, _ = await json_body(request)
        wanted = DispatchSettings.model_validate(body)
        return await _change(service, lambda: dispatch.save_dispatch(service, wanted))

    @routes.post("/setup/large-ear")
    async def large_ear(request: Request) -> Response:
        await json_body(request)
        return await _change(service, service.install_large_ear)

    @routes.post("/setup/afresh")
    async def afresh(request: Request) -> Response:
        await json_body(request)
        return await _change(service, service.settings.start_afresh)

    @routes.post("/setup/practice")
    async def practice(request: Request) -> Response:
        await json_body(request)

        def begin() -> dict[str, Any]:
            with service.lock:
                return {"port": service.begin_practice().http_listeners.own.port}

        return JSONResponse(await run_in_threadpool(begin))

    return routes


def _keeping_and_serving(service: Service) -> APIRouter:
    routes = https.router(lambda: service.secure.https)

    @routes.post("/setup/retention")
    async def retention(request: Request) -> Response:
        body, by = await json_body(request)
        given = _Retention.model_validate(body)
        return await _change(service, lambda: changes.keep_audio(service, given.days, given.standby_days, by))

    @routes.post("/setup/https")
    async def use_https(request: Request) -> Response:
        body, _ = await json_body(request)
        given = _Https.model_validate(body)

        def switch() -> None:
            if given.on:
                secure.turn_on(service.settings, service.http_listeners.own.port, given.files, given.password)
            else:
                service.settings.change(https_port=None)

        return await _change(service, switch)

    return routes


def routers(service: Service) -> list[APIRouter]:
    return [
        _views(service),
        _drafts(),
        dispatch.trials(service),
        _station_choices(service),
        _transmitting(service),
        _other_choices(service),
        _keeping_and_serving(service),
    ]
