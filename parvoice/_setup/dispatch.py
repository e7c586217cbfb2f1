"""Set-up's step for the dispatch feed: how a page would be understood, and the department's own settings."""

from typing import Annotated, get_args

from fastapi import APIRouter, Request
from fastapi.responses import JSONResponse, Response
from pydantic import Field
from starlette.concurrency import run_in_threadpool

from parvoice._console.bodies import json_body
from parvoice._console.dispatch_feed import DispatchFeed, may_open
from parvoice._console.guard import DISPATCH_PATH
from parvoice._console.sheets import dropped_file
from parvoice._dispatch.kinds import kind_of_page
from parvoice._dispatch.page import Page, Unreadable
from parvoice._dispatch.reading import check_page, read_page, talkgroup_of, text_of
from parvoice._dispatch.settings import DispatchSettings, Kind
from parvoice._errors import ParvoiceError
from parvoice._grammar.text.identity import UnitIndex
from parvoice._grammar.text.naming import spoken_name
from parvoice._setup import waiting
from parvoice._setup.service import Service
from parvoice._text.settings import Strict
from parvoice._unit import Roster
from parvoice._views.summary import Json


class _Trial(Strict):
    text: Annotated[str, Field(max_length=20_000)]


def _feed(service: Service) -> DispatchFeed:
    if not service.pages:
        raise ParvoiceError(waiting.NOT_YET)
    return service.pages.feed


def _problem_with(page: Page) -> str | None:
    try:
        check_page(page)
    except Unreadable as error:
        return str(error)
    return None


def understood(text: str, settings: DispatchSettings, roster: Roster) -> Json:
    """It opens nothing."""
    page, known = read_page(text.encode(errors="replace"), settings, roster), UnitIndex(roster)
    units = [(sent, known.find(sent.unit)) for sent in page.units]
    return {
        "problem": _problem_with(page),
        "number": page.number,
        "address": page.address,
        "call": page.call,
        "kind": page.call and kind_of_page(page, settings),
        "opens": may_open(page, settings),
        "channel": page.channel,
        "talkgroup": talkgroup_of(page.channel, settings),
        "units": [
            {"name": unit.names[0] if unit else spoken_name(sent.unit), "is_known": unit is not None}
            for sent, unit in units
        ],
        "labels": [{"label": label, "part": part} for label, part in page.labels],
    }


def dispatch_state(service: Service) -> Json | None:
    """None until the station is running."""
    if not service.pages:
        return None
    feed, listeners = service.pages.feed, service.http_listeners
    urls = [listener.url for listener in (*listeners.shared.values(), listeners.own)]
    return {
        "settings": feed.settings.model_dump(mode="json"),
        "kinds": get_args(Kind),
        "is_saved": service.dispatch_file.exists(),
        "problem": feed.settings_problem or feed.folder_problem,
        "url": urls[0].rstrip("/") + DISPATCH_PATH,
        "key": service.settings.choices.upload_key,
        "recent": [
            {"at": each.at.isoformat(), "text": each.text, "outcome": each.outcome} for each in list(feed.recent)
        ],
    }


def save_dispatch(service: Service, wanted: DispatchSettings) -> None:
    feed, path = _feed(service), service.dispatch_file
    if wanted.folder and wanted.folder != feed.settings.folder and not (path.parent / wanted.folder).is_dir():
        raise ParvoiceError(f"there is no folder {wanted.folder} on this computer")
    if wanted.folder and (path.parent / wanted.folder).resolve() == path.parent.resolve():
        raise ParvoiceError("that is parvoice's own folder; choose one that holds only pages")
    service.settings.put_beside(str(path), wanted.as_yaml())
    feed.reload()


def trials(service: Service) -> APIRouter:
    routes = APIRouter()

    @routes.post("/setup/dispatch/try")
    async def try_page(request: Request) -> Response:
        body, _ = await json_body(request)
        text, settings = _Trial.model_validate(body).text, _feed(service).settings
        assert service.running
        return JSONResponse(
            await run_in_threadpool(understood, text, settings, service.running.station.gear.shifts.roster)
        )

    @routes.post("/setup/dispatch/text")
    async def text_of_file(request: Request) -> Response:
        data, *_ = await dropped_file(request)
        return JSONResponse({"text": (await run_in_threadpool(text_of, data))[:20_000].strip()})

    return routes
