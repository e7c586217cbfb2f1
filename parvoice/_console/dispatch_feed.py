"""Pages from a dispatch system, by HTTP or from a folder. Each is read here, so the station's loop has little to do."""

import hashlib
import threading
from collections import deque
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from fastapi import APIRouter, HTTPException, Request
from fastapi.responses import JSONResponse, Response
from starlette.concurrency import run_in_threadpool

from parvoice import _limits
from parvoice._console.desk import LiveDesk
from parvoice._console.guard import DISPATCH_PATH, access_of, keys_offered
from parvoice._dispatch.folder import PageFolder
from parvoice._dispatch.kinds import kind_of_page, seems_medical
from parvoice._dispatch.page import Page, Unreadable
from parvoice._dispatch.reading import check_page, read_page, talkgroup_of, text_of
from parvoice._dispatch.settings import DispatchSettings, load_dispatch_settings
from parvoice._errors import ParvoiceError, cause
from parvoice._incident.stored.actions import Note
from parvoice._live import dispatching
from parvoice._live.dispatching import Outcome, Taken
from parvoice._text.decode import check_size
from parvoice._text.saving import save

_POLL_S = 1.0
_RECENT = 20
_IGNORED = 2000  # calls, whose numbers are remembered
_NOTE_CHARS = 600


@dataclass(frozen=True, slots=True)
class RecentPage:
    """For Set-up. It is only in memory, so nothing is kept of a medical call."""

    at: datetime
    text: str
    outcome: str  # an Outcome, or "unread"


def may_open(page: Page, settings: DispatchSettings) -> bool:
    return kind_of_page(page, settings) in settings.opens


def _as_text(data: bytes) -> str:
    try:
        return text_of(data)[: _limits.LINE_CHARS].strip()
    except Unreadable:
        return ""


class DispatchFeed:
    def __init__(self, desk: LiveDesk, settings_file: Path | None) -> None:
        """Settings that cannot be read are a fault, and the usual ones serve meanwhile."""
        self._desk, self._settings_file = desk, settings_file
        self.settings = DispatchSettings()
        self.settings_problem: str | None = None
        self.folder_problem: str | None = None
        self.recent: deque[RecentPage] = deque(maxlen=_RECENT)
        self._ignored: deque[str] = deque(maxlen=_IGNORED)
        self._folder: PageFolder | None = None
        log = desk.station.incident_log.database
        assert log
        self.unread_folder = log.path.with_name(f"{log.path.stem}-unread-pages")
        self._stop = threading.Event()
        self.reload()
        self._thread = threading.Thread(target=self._watch, daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._stop.set()
        self._thread.join(2)

    def _set_fault(self, part: str, text: str | None) -> None:
        station = self._desk.station
        station.call(lambda: station.reported.set(part, text))

    def reload(self) -> None:
        path, problem = self._settings_file, None
        try:
            self.settings = load_dispatch_settings(path) if path and path.exists() else DispatchSettings()
        except ParvoiceError as error:
            problem = str(error)
        if problem != self.settings_problem:
            self.settings_problem = problem
            self._set_fault("dispatch settings", problem)
        wanted = path.parent / self.settings.folder if path and self.settings.folder else None
        if wanted != (self._folder and self._folder.path):
            self._folder = PageFolder(wanted) if wanted else None

    def _may_open(self, page: Page, settings: DispatchSettings) -> bool:
        """A later page may give only the number and a unit. Its call is still of the kind that the first page said."""
        return may_open(page, settings) and (page.call is not None or page.number not in self._ignored)

    def take(self, data: bytes, *, may_be_old: bool = False) -> Taken:
        """Raises Unreadable for a page that cannot be read or applied, once it is kept and the fault raised."""
        settings, station = self.settings, self._desk.station
        try:
            page = read_page(check_size(data, "the page", _limits.PAGE_BYTES), settings, station.gear.shifts.roster)
            check_page(page)
            talkgroup, opens = talkgroup_of(page.channel, settings), self._may_open(page, settings)
            taken = self._desk.change(lambda _: dispatching.take_page(station, page, talkgroup, opens, may_be_old))
        except Exception as error:  # whatever it is, a fire must not be lost in silence
            self._keep_unread(data, cause(error))
            raise Unreadable(f"the page was not taken: {cause(error)}") from error
        if taken.outcome is Outcome.IGNORED and page.number:
            self._ignored.append(page.number)
        self.recent.appendleft(RecentPage(station.gear.shifts.local_time(), _as_text(data), taken.outcome))
        return taken

    def note_wrong_key(self) -> None:
        station = self._desk.station
        station.call(
            lambda: station.reported.until_seen("dispatch key", "a page was refused, as its key is wrong or missing")
        )

    def _keep_unread(self, data: bytes, why: str) -> None:
        """Whole in a file, and its first words on the board, where a person may make out the call."""
        now, text = self._desk.station.gear.shifts.local_time(), _as_text(data)
        self.recent.appendleft(RecentPage(now, text, "unread"))
        with suppress(OSError, ParvoiceError):  # a full disk has its own alarm, and the note waits in memory
            self.unread_folder.mkdir(exist_ok=True)
            save(self.unread_folder / f"{now:%Y%m%d}-{hashlib.sha256(data).hexdigest()[:12]}.txt", data, private=True)

        words = " ".join(text.split())[:_NOTE_CHARS].encode(errors="replace").decode()
        if seems_medical(text):  # the log cannot be changed, and goes into a fire's report
            words = "it seems to be a medical call, so its words are only in the folder of unread pages"
        station = self._desk.station

        def tell() -> None:
            station.live.current.record(Note(text=f"A dispatch page was not taken: {words}"), dispatching.BY)
            station.reported.until_seen("dispatch", f"a page could not be read, and has been kept: {why}")

        station.call(tell)  # with no deadline, as a loop that is busy may be why the page was not taken

    def _take_file(self, folder: PageFolder, path: Path) -> None:
        try:
            with path.open("rb") as file:
                data = file.read(_limits.PAGE_BYTES + 1)
        except FileNotFoundError:
            return
        except OSError as error:  # on Windows, its writer may still hold it
            folder.try_again(path)
            raise ParvoiceError(f"{path}: {cause(error)}") from error
        with suppress(Unreadable):
            self.take(data, may_be_old=folder.was_there_at_first(path))

    def _look_in(self, folder: PageFolder) -> str | None:
        """Gives what is wrong, if anything is."""
        problems = []
        try:
            for path in folder.new_pages():
                try:
                    self._take_file(folder, path)
                except ParvoiceError as error:
                    problems.append(str(error))
        except Exception as error:  # whatever it is, it must be a fault, and not the silent end of this thread
            problems.append(cause(error))
        return next(iter(problems), None)

    def wait_until_saved(self) -> bool:
        return self._desk.wait_until_saved()

    def _watch(self) -> None:
        while not self._stop.wait(_POLL_S):
            problem = self._look_in(folder) if (folder := self._folder) else None
            if problem != self.folder_problem:
                self.folder_problem = problem
                self._set_fault("dispatch folder", problem)


def router(feed: DispatchFeed) -> APIRouter:
    routes = APIRouter()

    @routes.post(DISPATCH_PATH)
    async def page(request: Request) -> Response:
        access, offered = access_of(request), keys_offered(request)
        if not any(map(access.may_upload, offered)):
            is_wrong = bool(offered and (access.key or access.upload_key))
            if is_wrong or not access.may_change(request):
                feed.note_wrong_key()
                raise HTTPException(401, "that is not the upload key" if is_wrong else "the upload key is needed")
        try:
            taken = await run_in_threadpool(feed.take, await request.body())
        except Unreadable as error:
            return JSONResponse({"error": str(error), "incident": None}, 422)
        saved = taken.saved or await run_in_threadpool(feed.wait_until_saved)
        answer = {"incident": taken.incident, "outcome": taken.outcome, "saved": saved}
        return JSONResponse(answer, 200 if saved else 202)

    return routes
