"""The practice incident: the real board, on a station and a port of its own.

To a browser another port is another origin, and the guard refuses an act from another origin. So nothing that is
pressed here can reach the real station, whatever the board's scripts ask for.
Its traffic is written and never spoken, so no microphone can pick it up.
"""

import time
from collections.abc import Callable
from typing import Any

from fastapi import APIRouter, Request
from fastapi.responses import FileResponse, HTMLResponse, JSONResponse, Response
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from parvoice._console.app import STATIC, make_app
from parvoice._console.attention import is_real_work
from parvoice._console.bodies import json_body
from parvoice._console.desk import LiveDesk
from parvoice._console.guard import Access
from parvoice._errors import ParvoiceError
from parvoice._incident.stored.actions import Action, Switch
from parvoice._live.rehearsal import rehearsal
from parvoice._setup.coach import Coach
from parvoice._setup.http_listeners import HttpListeners
from parvoice._setup.running import Running
from parvoice._text.settings import Strict
from parvoice._views.summary import Json

_ABANDONED_S = 180  # with no page open
_NEVER_ALONE = '<script type="module" src="/static/practice/framed.js"></script>'


class _Next(Strict):
    number: int  # the step that is being left


class _PracticeDesk(LiveDesk):
    def act(self, action: Action, *args: Any, **kwargs: Any) -> Any:
        if isinstance(action, Switch):  # the real refusal would say to sound the apparatus horns
            raise ParvoiceError("this is practice, so nothing is sounded or transmitted")
        return super().act(action, *args, **kwargs)


def _in_own_frame(app: ASGIApp) -> ASGIApp:
    """The real board may be framed by no page. This one is framed by the page that says that it is practice."""

    async def framed(scope: Scope, receive: Receive, send: Send) -> None:
        async def send_allowing_frame(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers, name = MutableHeaders(scope=message), "Content-Security-Policy"
                headers[name] = headers[name].replace("frame-ancestors 'none'", "frame-ancestors 'self'")
            await send(message)

        await app(scope, receive, send_allowing_frame)

    return framed


class Practice:
    def __init__(self, key: str | None, real_port: int, real_attention: Callable[[], Json]) -> None:
        self.key, self._real_port, self._real_attention = key, real_port, real_attention
        self._is_over = False  # something real has begun, so its page sends the learner to the real board
        self.asked_at, self._closing = time.monotonic(), False
        self._running = Running(rehearsal(), _PracticeDesk)
        self._coach = Coach(self._running.station)
        self.http_listeners = HttpListeners(0, self._app(needs_key=False), self._app(needs_key=True))

    @property
    def is_abandoned(self) -> bool:
        return time.monotonic() - self.asked_at > _ABANDONED_S

    def _app(self, needs_key: bool) -> ASGIApp:
        access = Access(self.key, needs_key)
        return _in_own_frame(make_app(self._running.desk, access, lambda: self._closing, [self._router()]))

    def _state(self) -> Response:
        self.asked_at = time.monotonic()
        real = self._real_attention()
        self._is_over = self._is_over or is_real_work(real)
        lesson = None if self._is_over else self._running.desk.change(lambda _: self._coach.state())
        return JSONResponse({"real_port": self._real_port, "real": real, "lesson": lesson})

    def _router(self) -> APIRouter:
        routes = APIRouter()

        @routes.get("/")
        def board() -> Response:
            return HTMLResponse((STATIC / "index.html").read_text("utf-8") + _NEVER_ALONE)

        @routes.get("/practice")
        def frame() -> Response:
            return FileResponse(STATIC / "practice/index.html")

        @routes.get("/practice/state")
        def state() -> Response:
            return self._state()

        @routes.post("/practice/next")
        async def move_on(request: Request) -> Response:
            body, _ = await json_body(request)
            number = _Next.model_validate(body).number
            await run_in_threadpool(self._running.desk.change, lambda _: self._coach.move_on(number))
            return await run_in_threadpool(self._state)

        return routes

    def close(self) -> None:
        self._closing = True
        self.http_listeners.close()
        self._running.close()
