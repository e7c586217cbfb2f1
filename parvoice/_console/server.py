"""The web server, in a thread of its own."""

import asyncio
import mimetypes
import socket
import threading
from pathlib import Path

import uvicorn
from starlette.types import ASGIApp

from parvoice._console import https as secure
from parvoice._console import station_pages
from parvoice._console.app import make_app
from parvoice._console.desk import Desk, LiveDesk
from parvoice._console.guard import Access, is_loopback
from parvoice._console.screen_routes import UNREAD_S
from parvoice._errors import ParvoiceError, cause
from parvoice._radio.uploads import Uploads

# Python takes these from the Windows registry, which may call a script text/plain. A browser then refuses to run it.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".html": "text/html", ".svg": "image/svg+xml"}


def _as_shown(host: str) -> str:
    if host in ("0.0.0.0", "::"):
        return socket.gethostname()
    return f"[{host}]" if ":" in host else host


def _run(server: uvicorn.Server, listening: socket.socket) -> None:
    """Not on Windows' usual loop, which stops listening for good if one tablet drops out as it connects."""
    with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        runner.run(server.serve([listening]))


class HttpListener:
    """One address and port. The port is taken at once, so that a clash is reported before anything else starts."""

    def __init__(self, host: str, port: int, https: secure.Https | None = None) -> None:
        try:
            self._socket = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
        except (OSError, UnicodeError) as error:
            raise ParvoiceError(
                f"cannot serve the console on {host}, port {port}: {cause(error).partition(' (while')[0]}"
            ) from error
        self.port: int = self._socket.getsockname()[1]
        if option := getattr(socket, "TCP_USER_TIMEOUT", None):  # or one that takes no more data stays open for ever
            self._socket.setsockopt(socket.IPPROTO_TCP, option, UNREAD_S * 1000)
        self._host, self._https = host, https
        self._running: tuple[uvicorn.Server, threading.Thread] | None = None
        self._closing = False

    @property
    def url(self) -> str:
        if self._https:
            return f"https://{_as_shown(self._https.name_for(self._host))}:{self.port}/"
        return f"http://{_as_shown(self._host)}:{self.port}/"

    def serve(self, app: ASGIApp) -> None:
        for suffix, kind in _TYPES.items():
            mimetypes.add_type(kind, suffix)
        config = uvicorn.Config(
            app,
            log_level="critical",
            lifespan="off",
            ws="none",
            limit_concurrency=300,
            timeout_graceful_shutdown=1,
            proxy_headers=False,
        )
        config.load()
        config.ssl = self._https.context if self._https else None
        server = uvicorn.Server(config)
        self._running = server, threading.Thread(target=_run, args=(server, self._socket), daemon=True)
        self._running[1].start()

    def close(self) -> None:
        self._closing = True
        if self._running:
            self._running[0].should_exit = True
            self._running[1].join(3)
        self._socket.close()


class Server(HttpListener):
    """The console of one station, or of one finished incident."""

    def __init__(self, host: str, port: int, key: str | None) -> None:
        self._key, self._public = key, not is_loopback(host)
        if self._public and not key:
            raise ParvoiceError(f"--host {host} lets other machines in, so it needs --key")
        super().__init__(host, port)
        self._pages: station_pages.StationPages | None = None
        self._secure: secure.Https | None = None
        self.secure_listener: HttpListener | None = None

    def add_https(self, port: int, https: secure.Https) -> None:
        """Before `start`. The same console is served there too."""
        self._secure, self.secure_listener = https, HttpListener(self._host, port, https)

    def start(
        self,
        desk: Desk,
        uploads: Uploads | None = None,
        upload_key: str | None = None,
        view_key: str | None = None,
        dispatch_settings: Path | None = None,
    ) -> None:
        access = Access(self._key, self._public, uploads, upload_key, view_key)
        self._pages = station_pages.StationPages(desk, dispatch_settings) if isinstance(desk, LiveDesk) else None
        routers = [secure.router(lambda: self._secure), *(self._pages.routers if self._pages else ())]
        app = make_app(desk, access, lambda: self._closing, routers)
        for listener in filter(None, (self, self.secure_listener)):
            listener.serve(app)

    def close(self) -> None:
        super().close()
        if self.secure_listener:
            self.secure_listener.close()
        if self._pages:
            self._pages.close()
