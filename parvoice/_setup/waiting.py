"""What stands in for the board while there is no station."""

from fastapi import APIRouter, HTTPException, Request
from fastapi.responses import RedirectResponse, Response

from parvoice._console.desk import Desk
from parvoice._views.wording import Wording

NOT_YET = "parvoice is not listening yet; see Set-up"
DESK = Desk((), None, Wording())  # it is never asked for anything, as these routes come first


def router(is_set_up: bool) -> APIRouter:
    """If all is set up, the station is only starting, and Set-up goes on to the page that was asked for."""
    routes = APIRouter()

    @routes.get("/")
    @routes.get("/crews")
    @routes.get("/report")
    @routes.get("/review")
    def to_set_up(request: Request) -> Response:
        return RedirectResponse(f"/setup?then={request.url.path}" if is_set_up else "/setup", 303)

    @routes.api_route("/api/{_:path}", methods=["GET", "POST"])
    @routes.api_route("/console/{_:path}", methods=["GET", "POST"])
    @routes.api_route("/crews/{_:path}", methods=["GET", "POST"])
    @routes.api_route("/review/{_:path}", methods=["GET", "POST"])
    def not_yet() -> Response:
        raise HTTPException(503, NOT_YET)

    return routes
