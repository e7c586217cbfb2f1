"""What `parvoice start` keeps going. The pages are always served; the station runs as soon as the settings allow."""

import threading
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from fastapi import APIRouter
from starlette.types import ASGIApp, Receive, Scope, Send

from parvoice._console.app import make_app
from parvoice._console.attention import QUIET, attention, is_real_work
from parvoice._console.guard import Access
from parvoice._console.station_pages import StationPages
from parvoice._errors import ParvoiceError, cause
from parvoice._live.assembly import Settings, assemble
from parvoice._radio.uploads import Uploads
from parvoice._setup import waiting
from parvoice._setup.choices import OF_THE_TRANSMITTER
from parvoice._setup.ear_installer import EarInstaller
from parvoice._setup.http_listeners import HttpListeners, shared_addresses
from parvoice._setup.practice import Practice
from parvoice._setup.running import Running
from parvoice._setup.secure import SecureListeners
from parvoice._setup.settings_file import SettingsFile
from parvoice._views.summary import Json

_RETRY_S = 10  # a roster on a network drive may be back by then, or another parvoice may have let go of the log
_SPARE_PORTS = 20
_MOST_PRACTICES = 6


class Service:
    """Whoever changes it holds `lock`. Any thread may read it."""

    def __init__(
        self, settings: SettingsFile, equipment: Mapping[str, Any], routers: Callable[["Service"], Sequence[APIRouter]]
    ) -> None:
        """`equipment` are the fields of `Settings` that only a flag can give. Raises ParvoiceError."""
        self.settings, self.equipment, self.lock = settings, equipment, threading.RLock()
        self.running: Running | None = None
        self.pages: StationPages | None = None  # of that station
        self.failure: str | None = None  # why the station did not start
        self.ear_installer = EarInstaller()
        self._practices: list[Practice] = []
        self._routers, self._retry_at, self._closing = routers(self), 0.0, False
        self._apps: dict[bool, ASGIApp] = {}  # by whether the key is needed
        self.changed()
        self.usual_port = settings.choices.port
        self.secure = SecureListeners(settings, self._app_for(needs_key=True))
        self.http_listeners = self._open_listeners()

    @property
    def has_usual_port(self) -> bool:
        return self.usual_port in (0, self.http_listeners.own.port)

    @property
    def dispatch_file(self) -> Path:
        return self.settings.located(self.settings.choices.dispatch_settings)

    def _open_listeners(self) -> HttpListeners:
        """A port that a flag asks for must be free. Any other gives way to the next, as a deaf station is worse."""
        own, keyed, port = self._app_for(needs_key=False), self._app_for(needs_key=True), self.usual_port
        if "port" in self.settings.flags:
            return HttpListeners(port, own, keyed)
        for spare in range(port, min(port + _SPARE_PORTS, 65536)):
            with suppress(ParvoiceError):
                return HttpListeners(spare, own, keyed)
        return HttpListeners(0, own, keyed)

    def _app_for(self, needs_key: bool) -> ASGIApp:
        async def latest(scope: Scope, receive: Receive, send: Send) -> None:
            await self._apps[needs_key](scope, receive, send)

        return latest

    def _make_app(self, needs_key: bool) -> ASGIApp:
        choices, running, pages = self.settings.choices, self.running, self.pages
        if not running or not pages:
            meanwhile = waiting.router(choices.is_complete and not self.settings.problem)
            access = Access(choices.key, needs_key, view_key=choices.view_key)
            return make_app(waiting.DESK, access, routers=[*self._routers, meanwhile])

        def must_leave() -> bool:
            """A screen that came in with the old key gets no more of the board."""
            now = self.settings.choices
            return self._closing or (needs_key and (now.key, now.view_key) != (choices.key, choices.view_key))

        uploads = next((source for source in running.station.gear.sources if isinstance(source, Uploads)), None)
        access = Access(choices.key, needs_key, uploads, choices.upload_key, choices.view_key)
        return make_app(running.desk, access, must_leave, [*self._routers, *pages.routers])

    def changed(self) -> None:
        """After any change of the settings or the station."""
        self.settings.make_missing_keys()
        self.failure, self._retry_at = None, 0
        self._apps = {needs_key: self._make_app(needs_key) for needs_key in (False, True)}

    def _station_settings(self) -> Settings:
        file, choices = self.settings, self.settings.choices
        assert choices.roster and choices.source is not None
        return Settings(
            roster=file.located(choices.roster),
            sources=tuple(map(file.located_source, choices.source)),
            gated=choices.gated,
            talkgroups=choices.talkgroups,
            policy=file.located_policy(choices.policy),
            db=file.located(choices.db),
            keep_audio_days=choices.keep_audio_days,
            keep_standby_audio_days=choices.keep_standby_audio_days,
            standby=True,
            patient=True,
            **choices.model_dump(include=set(OF_THE_TRANSMITTER)),
            **self.equipment,
        )

    def _start_station(self) -> None:
        try:
            self.running = running = Running(assemble(self._station_settings()))
        except Exception as error:  # whatever it is, the page must say that nothing is listening
            self.failure, self._retry_at = cause(error), time.monotonic() + _RETRY_S
            return
        if problem := self.settings.transmitter_problem:
            running.station.sound.keying_fault = problem
        self.pages = StationPages(running.desk, self.dispatch_file)
        running.station.call(lambda: running.station.replan("parvoice"))  # the files may have been edited meanwhile
        self.changed()

    def attention(self) -> Json:
        return self.running.desk.change(attention) if self.running else QUIET

    def install_large_ear(self) -> None:
        if is_real_work(self.attention()):
            raise ParvoiceError("there is a real incident or alarm on the board, so installing must wait")
        self.ear_installer.begin()

    def begin_practice(self) -> Practice:
        """Each learner has their own."""
        if is_real_work(self.attention()):
            raise ParvoiceError("there is a real incident or alarm on the board, so practice must wait")
        if len(self._practices) >= _MOST_PRACTICES:
            self._end_practice(min(self._practices, key=lambda practice: practice.asked_at))
        self._practices.append(
            practice := Practice(self.settings.choices.key, self.http_listeners.own.port, self.attention)
        )
        practice.http_listeners.share_on(list(self.http_listeners.shared))
        return practice

    def _end_practice(self, practice: Practice) -> None:
        self._practices.remove(practice)
        practice.close()

    def _tend_practices(self) -> None:
        for practice in list(self._practices):
            if practice.is_abandoned or practice.key != self.settings.choices.key:
                self._end_practice(practice)
            else:
                practice.http_listeners.share_on(list(self.http_listeners.shared))

    def tend(self) -> None:
        """Call it about twice a second."""
        with self.lock:
            if self.settings.problem:  # somebody may be mending the file
                self.settings.read()
                if self.settings.problem:
                    return
                self.changed()
            self.http_listeners.share_on(shared_addresses(self.settings.choices))
            self.secure.tend(list(self.http_listeners.shared))
            if self.settings.choices.can_run and not self.running and time.monotonic() >= self._retry_at:
                self._start_station()
            if self.running:
                self.running.station.gear.ear.take_up_a_new_large_ear()
            self._tend_practices()

    def close(self) -> None:
        with self.lock:
            self._closing = True
            self.ear_installer.close()
            for practice in self._practices:
                practice.close()
            try:
                if self.pages:
                    self.pages.close()
                if self.running:
                    self.running.close()
            finally:
                self.secure.close()
                self.http_listeners.close()
