"""What a live station serves beside its board, with the work that goes on behind it."""

from pathlib import Path

from fastapi import APIRouter
from fastapi.responses import JSONResponse, Response

from parvoice._console import crews, dispatch_feed, review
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

    def __init__(self, desk: LiveDesk, dispatch_settings: Path | None) -> None:
        self._reviews = review.reviews_of(desk.station)
        self.feed = dispatch_feed.DispatchFeed(desk, dispatch_settings)
        self.routers = [
            _menu(),
            dispatch_feed.router(self.feed),
            crews.router(desk),
            *review.routers(desk, self._reviews),
        ]

    def close(self) -> None:
        self.feed.close()
        self._reviews.close()
