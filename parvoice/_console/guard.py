"""Who may use the console, and how much."""

import hashlib
import hmac
import ipaddress
import re
import time
from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import urlsplit

from fastapi import HTTPException, Request
from fastapi.responses import JSONResponse, RedirectResponse, Response
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from parvoice import _limits
from parvoice._radio.health import Refusal
from parvoice._radio.uploads import Uploads

COOKIE = "parvoice"
UPLOAD_PATH = "/api/call-upload"
_UPLOAD_ENDINGS = (UPLOAD_PATH, "/api/trunk-recorder-call-upload")  # a recorder adds one to the address it is given
DROP_PATH = "/review/drop"
_OPEN_PATHS = (UPLOAD_PATH, "/login", "/static/shared/base.css")  # the first two check the key themselves
_PAGES = ("/", "/setup", "/crews", "/practice", "/clocks", "/review")  # a person who has no key is asked for it
_TAKE_SHEETS = ("/setup/", "/crews/")
_UPLOAD_REFUSALS = {  # those that come before the call is looked at, by status
    400: "it is not a well-formed upload",
    403: "it was not addressed to 127.0.0.1 or localhost; for a recorder on another machine, use --host",
    413: f"it is larger than the limit of {_limits.UPLOAD_BYTES // _limits.MB} MB",
    429: f"more than {_limits.REQUESTS_PER_S} came in one second",
}
_WRONG_ADDRESS = f"it was sent to an address that parvoice lacks; give the recorder {UPLOAD_PATH}"
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "frame-ancestors 'none'; base-uri 'none'; form-action 'self'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def _size_limit(path: str) -> int:
    if path == UPLOAD_PATH:
        return _limits.UPLOAD_BYTES
    if path == DROP_PATH:
        return _limits.DROP_BYTES
    return _limits.ROSTER_BYTES if path.startswith(_TAKE_SHEETS) else _limits.ACTION_BYTES


def _is_from_a_recorder(request: Request) -> bool:
    """A form or audio from a program. A browser's has an origin."""
    is_a_call = request.headers.get("content-type", "").lower().startswith(("multipart/", "audio/"))
    is_sent = request.method in ("POST", "PUT") and "origin" not in request.headers
    return is_sent and is_a_call and not request.scope["path"].startswith(("/login", *_TAKE_SHEETS))


def _is_key(offered: object, key: str | None) -> bool:
    if not key or not isinstance(offered, str):
        return False
    return hmac.compare_digest(offered.encode(errors="replace"), key.encode())


def _without_gaps(key: str) -> str:
    return re.sub(r"[\s\u2010-\u2015-]", "", key)


@dataclass(frozen=True, slots=True)
class Access:
    key: str | None = None
    public: bool = False  # it listens beyond loopback, so everything needs the key
    uploads: Uploads | None = None  # where uploaded calls go, if they are wanted
    upload_key: str | None = None  # it lets a recorder upload, and opens nothing else

    def matches(self, offered: object) -> bool:
        return _is_key(offered, self.key)

    def matches_typed(self, typed: object) -> bool:
        """A tablet's keyboard adds capitals and spaces, and the dashes of a key that Set-up made are only for the eye.

        A key that has capitals of its own must be typed with them.
        """
        if not isinstance(typed, str):
            return False
        key = _without_gaps(self.key or "")
        return self.matches(typed) or _is_key(_without_gaps(typed), key) or _is_key(_without_gaps(typed).lower(), key)

    def may_upload(self, offered: object) -> bool:
        return _is_key(offered, self.upload_key) or self.matches(offered)

    @property
    def token(self) -> str:
        return hmac.new((self.key or "").encode(), b"parvoice console", hashlib.sha256).hexdigest()

    def admit(self) -> Response:
        response = RedirectResponse("/", 303)
        response.set_cookie(COOKIE, self.token, max_age=30 * 86400, httponly=True, samesite="strict")
        return response


class AccessGuard:
    def __init__(self, app: ASGIApp, access: Access, on_unwanted_upload: Callable[[], None] = lambda: None) -> None:
        self._app, self._access, self._on_unwanted_upload = app, access, on_unwanted_upload
        self._second, self._counts = 0, dict[str, int]()

    def _too_fast(self, request: Request, *, is_counted: bool) -> bool:
        if (second := int(time.monotonic())) != self._second:
            self._second, self._counts = second, {}
        uploading = request.scope["path"] == UPLOAD_PATH  # counted apart, so that a recorder cannot starve a screen
        client = f"{request.client.host if request.client else ''} {uploading}"
        self._counts[client] = self._counts.get(client, 0) + (1 if is_counted else 0)
        return self._counts[client] > _limits.REQUESTS_PER_S

    def _refusal(self, request: Request, limit: int) -> tuple[int, str] | None:
        headers, access = request.headers, self._access
        host, origin = headers.get("host", ""), headers.get("origin")
        has_cookie = hmac.compare_digest(request.cookies.get(COOKIE, "").encode(), access.token.encode())
        has_key = access.matches(headers.get("authorization", "").removeprefix("Bearer ")) or access.matches(
            request.query_params.get("key")
        )
        is_admitted = not access.public or has_cookie or has_key
        is_part_of_a_page = is_admitted and request.scope["path"].startswith("/static/")  # one page loads dozens
        if self._too_fast(request, is_counted=not is_part_of_a_page):
            return 429, f"more than {_limits.REQUESTS_PER_S} requests a second"
        if not access.public and not is_loopback(urlsplit(f"//{host}").hostname or ""):  # DNS rebinding
            return 403, "open the console as 127.0.0.1 or localhost"
        if request.method not in ("GET", "HEAD") and origin is not None and urlsplit(origin).netloc != host:
            return 403, "another site may not use the console"
        if int(headers.get("content-length") or 0) > limit:
            return 413, f"larger than the limit of {limit} bytes"
        if not is_admitted and request.scope["path"] not in _OPEN_PATHS:
            return 401, "the key is needed"
        return None

    def _answer(self, request: Request, limit: int) -> Response | None:
        try:
            refusal = self._refusal(request, limit)
        except ValueError:
            refusal = 400, "a header is malformed"
        if refusal:
            to_login = refusal[0] == 401 and request.scope["path"] in _PAGES
            return RedirectResponse("/login", 303) if to_login else JSONResponse({"error": refusal[1]}, refusal[0])
        comes_by_a_link = request.scope["path"] == "/" and self._access.matches(request.query_params.get("key"))
        return self._access.admit() if comes_by_a_link else None

    def _count_refused_upload(self, request: Request, status: int) -> None:
        """A call that is turned away is a fault, whatever address it was sent to."""
        is_upload, uploads = request.scope["path"] == UPLOAD_PATH, self._access.uploads
        if status < 300 or not (is_upload or _is_from_a_recorder(request)):
            return
        if not uploads:
            if _is_from_a_recorder(request):
                self._on_unwanted_upload()
        elif why := _UPLOAD_REFUSALS.get(status) if is_upload else _WRONG_ADDRESS:
            uploads.tally.refuse(Refusal.MALFORMED, f"a call was refused: {why}")

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["path"].rstrip("/").endswith(_UPLOAD_ENDINGS):
            scope["path"] = UPLOAD_PATH
        limit, size = _size_limit(scope["path"]), 0

        async def receive_within_limit() -> Message:
            nonlocal size
            message = await receive()
            if (size := size + len(message.get("body", b""))) > limit:
                raise HTTPException(413, f"larger than the limit of {limit} bytes")
            return message

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
                self._count_refused_upload(Request(scope), message["status"])
            await send(message)

        await (self._answer(Request(scope), limit) or self._app)(scope, receive_within_limit, send_with_headers)
