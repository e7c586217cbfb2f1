"""Reading a request's JSON and its sender, and answering a change."""

from typing import Any

from fastapi import HTTPException, Request
from fastapi.responses import JSONResponse, Response
from pydantic import TypeAdapter
from starlette.concurrency import run_in_threadpool

from parvoice._console.clashes import ANONYMOUS
from parvoice._console.desk import Desk
from parvoice._incident.stored.actions import Name

_NAME = TypeAdapter(Name)
_NOT_PEOPLE = ("radio", "parvoice", "command", "dispatch", "dispatch feed")


def person_named(given: object) -> str:
    """For the log."""
    by = _NAME.validate_python(given or ANONYMOUS).strip() or ANONYMOUS
    return f"{by} (console)" if by in _NOT_PEOPLE else by


async def json_body(request: Request) -> tuple[dict[str, Any], str]:
    """The JSON object, and who sent it."""
    content_type = request.headers.get("content-type", "").partition(";")[0].strip()
    if content_type != "application/json":  # a form cannot send this
        raise HTTPException(415, "send application/json")
    body = TypeAdapter(dict[str, Any]).validate_json(await request.body())
    return body, person_named(body.pop("by", None))


async def answer_to_a_change(desk: Desk, seq: int, saved: bool, **more: object) -> Response:
    """One that another program's lock has held up is waited for here, and not on the station's loop."""
    saved = saved or await run_in_threadpool(desk.wait_until_saved)
    return JSONResponse({"seq": seq, "saved": saved, **more}, 200 if saved else 202)
