"""The stream of boards to a screen, and the screen's reports of itself. None of these routes is public."""

import asyncio
import time
from collections.abc import AsyncIterator, Callable
from typing import Annotated

from fastapi import APIRouter, HTTPException, Query, Request
from fastapi.responses import JSONResponse, Response, StreamingResponse
from pydantic import Field
from starlette.types import Message, Receive, Scope, Send

from parvoice import _limits
from parvoice._console.bodies import json_body
from parvoice._console.clashes import ANONYMOUS
from parvoice._console.desk import Desk
from parvoice._console.patches import EncodedBoard, Versions
from parvoice._live.publishing.watchers import ScreenReport, ScreenState
from parvoice._text.settings import Strict

UNREAD_S = 45  # a stream whose page has not reported for this long is dropped
_Id = Annotated[str, Field(max_length=40)]


class _Device(Strict):
    device: _Id


class _Report(_Device):
    tab: _Id
    kind: _Id  # such as "iPad"
    state: ScreenState
    stays_awake: bool


class _Stream(StreamingResponse):
    """It gives up on a screen that takes nothing more, and always tells of its end."""

    def __init__(self, messages: AsyncIterator[str], open_streams: set[object]) -> None:
        super().__init__(messages, media_type="text/event-stream")
        self._open_streams = open_streams

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_in_time(message: Message) -> None:
            await asyncio.wait_for(send(message), UNREAD_S)

        self._open_streams.add(self)
        try:
            await super().__call__(scope, receive, send_in_time)
        finally:
            self._open_streams.discard(self)


def _name_of(request: Request, person: str, kind: str) -> str:
    return (
        f"{kind} at {request.client.host if request.client else '?'}" if person == ANONYMOUS else f"{person} ({kind})"
    )


def router(desk: Desk, closing: Callable[[], bool]) -> APIRouter:
    routes, versions, open_streams = APIRouter(), Versions(), set[object]()

    async def boards(chosen: Desk, tab: str, has: EncodedBoard | None) -> AsyncIterator[str]:
        """A live board changes twice a second, so a loop that has hung goes quiet, and the page says so."""
        began, sent, sent_at = time.monotonic(), None, 0.0
        while not closing() and time.monotonic() - max(began, desk.watchers.reported_at(tab)) < UNREAD_S:
            board = chosen.board()
            replay_must_repeat = "live" not in board and time.monotonic() - sent_at > 1  # or it would seem hung
            if board is not sent or replay_must_repeat:
                version = versions.of(board)
                yield version.message(since=has)
                has, sent, sent_at = version, board, time.monotonic()
            await asyncio.sleep(0.02)

    @routes.get("/console/stream")
    def stream(incident: Annotated[int | None, Query(ge=1)] = None, tab: str = "", since: str = "") -> Response:
        if len(open_streams) >= _limits.SCREENS:
            raise HTTPException(503, f"more than {_limits.SCREENS} screens")
        return _Stream(boards(desk.of(incident), tab, versions.named(since)), open_streams)

    @routes.post("/console/screen")
    async def report(request: Request) -> Response:
        body, by = await json_body(request)
        given = _Report.model_validate(body)
        name = _name_of(request, by, given.kind)
        desk.watchers.note(ScreenReport(given.device, given.tab, name, given.state, given.stays_awake))
        return JSONResponse(desk.watchers.shown())

    @routes.post("/console/screen/forget")
    async def forget(request: Request) -> Response:
        body, _ = await json_body(request)
        desk.watchers.forget(_Device.model_validate(body).device)
        return JSONResponse(desk.watchers.shown())

    return routes
