"""Putting a stored incident on hold, and exporting one. Neither route is public."""

import shutil
import tempfile
from pathlib import Path
from typing import Annotated

from fastapi import APIRouter, Query, Request
from fastapi.responses import FileResponse, Response
from pydantic import Field
from starlette.background import BackgroundTask
from starlette.concurrency import run_in_threadpool

from parvoice._console.bodies import answer_to_a_change, json_body, person_named
from parvoice._console.desk import Desk
from parvoice._text.settings import Strict


class _Hold(Strict):
    incident: Annotated[int, Field(ge=1)]
    on: bool


def router(desk: Desk) -> APIRouter:
    routes = APIRouter()

    @routes.post("/console/hold")
    async def hold(request: Request) -> Response:
        body, by = await json_body(request)
        given = _Hold.model_validate(body)
        seq, saved = await run_in_threadpool(desk.change, lambda station: station.hold(given.incident, given.on, by))
        return await answer_to_a_change(desk, seq, saved)

    @routes.get("/console/export")
    def export(incident: Annotated[int, Query(ge=1)], by: str = "") -> Response:
        folder = tempfile.mkdtemp(prefix="parvoice-export-")
        path, tidy = Path(folder, f"incident-{incident}.db"), BackgroundTask(shutil.rmtree, folder, ignore_errors=True)
        try:
            desk.export(incident, path, person_named(by))
        except BaseException:
            shutil.rmtree(folder, ignore_errors=True)
            raise
        return FileResponse(path, filename=path.name, media_type="application/vnd.sqlite3", background=tidy)

    return routes
