"""The page that asks for the key, and what a screen's key allows it."""

from pathlib import Path

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse, JSONResponse, Response

from parvoice._console.guard import Access

_PAGE = Path(__file__).with_name("static") / "login.html"
_WRONG_KEY = 'id="wrong-key" hidden'


def _page(*, after_a_wrong_key: bool) -> Response:
    page = _PAGE.read_text(encoding="utf-8")
    if after_a_wrong_key:
        return HTMLResponse(page.replace(_WRONG_KEY, _WRONG_KEY.removesuffix(" hidden")), 401)
    return HTMLResponse(page)


def router(access: Access) -> APIRouter:
    routes = APIRouter()

    @routes.get("/login")
    def ask() -> Response:
        return _page(after_a_wrong_key=False)

    @routes.post("/login")
    async def check(request: Request) -> Response:
        typed = (await request.form()).get("key")
        return access.admit_with(typed) or _page(after_a_wrong_key=True)

    @routes.get("/console/access")
    def granted(request: Request) -> Response:
        return JSONResponse({"view_only": access.may_only_view(request)})

    return routes
