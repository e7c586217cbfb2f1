"""The pages that a live station has beside its board, with the work that goes on behind them."""

from fastapi import APIRouter
from fastapi.responses import JSONResponse, Response

from parvoice._console import crews, review
from parvoice._console.desk import LiveDesk

PAGES = [crews.PAGE, review.PAGE]


def _menu() -> APIRouter:
    routes = APIRouter()

    @routes.get("/console/pages")
    def pages() -> Response:
        return JSONResponse(PAGES)

    return routes


class StationPages:
    """One for each station, however many addresses serve it."""

    def __init__(self, desk: LiveDesk) -> None:
        self._reviews = review.reviews_of(desk.station)
        self.routers = [_menu(), crews.router(desk), *review.routers(desk, self._reviews)]

    def close(self) -> None:
        self._reviews.close()
