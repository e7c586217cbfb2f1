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
DISPATCH_PATH = "/api/dispatch"
DROP_PATH = "/review/drop"
CERTIFICATE_PATH = "/certificate"
_CHECK_THE_KEY_THEMSELVES = (UPLOAD_PATH, DISPATCH_PATH, "/login")
_OPEN_PATHS = (*_CHECK_THE_KEY_THEMSELVES, CERTIFICATE_PATH, "/static/shared/base.css", "/static/shared/supported.js")
_COOKIE_S = 400 * 86400  # the most that Chrome allows
# All that the view-only key opens. A path that is not listed is closed to it, as Set-up shows the other keys.
_VIEWS = re.compile(
    r"/|/clocks|/report|/static/.*|/api/(summary|clips/.*)"
    r"|/console/(access|stream|board|attention|marks|actions|incidents|search)"
)
_TELLS_OF_ITSELF = "/console/screen"  # a screen that is muted must be able to say so
_WALL_TAB = "/?view-only"  # see wall.js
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
    if path in (UPLOAD_PATH, DISPATCH_PATH):
        return _limits.UPLOAD_BYTES
    if path == DROP_PATH:
        return _limits.DROP_BYTES
    return _limits.ROSTER_BYTES if path.startswith(_TAKE_SHEETS) else _limits.ACTION_BYTES


def _is_from_a_recorder(request: Request) -> bool:
    """A form or audio from a program. A browser's has an origin."""
    is_a_call = request.headers.get("content-type", "").lower().startswith(("multipart/", "audio/"))
    is_sent = request.method in ("POST", "PUT") and "origin" not in request.headers
    return (
        is_sent
        and is_a_call
        and not request.scope["path"].startswith(("/login", DISPATCH_PATH, DROP_PATH, *_TAKE_SHEETS))
    )


def _is_key(offered: object, key: str | None) -> bool:
    if not key or not isinstance(offered, str):
        return False
    return hmac.compare_digest(offered.encode(errors="replace"), key.encode())


def _without_gaps(key: str) -> str:
    return re.sub(r"[\s\u2010-\u2015-]", "", key)


def _is_typed(typed: object, key: str | None) -> bool:
    """A tablet's keyboard adds capitals and spaces, and the dashes of a key that Set-up made are only for the eye.

    A key that has capitals of its own must be typed with them.
    """
    if not isinstance(typed, str):
        return False
    bare, bare_key = _without_gaps(typed), _without_gaps(key or "")
    return _is_key(typed, key) or _is_key(bare, bare_key) or _is_key(bare.lower(), bare_key)


def _token(key: str) -> str:
    return hmac.new(key.encode(), b"parvoice console", hashlib.sha256).hexdigest()


def keys_offered(request: Request) -> list[str]:
    bearer = request.headers.get("authorization", "").removeprefix("Bearer ")
    return list(filter(None, (bearer, request.query_params.get("key"), request.headers.get("x-api-key"))))


def _offers(request: Request, key: str | None) -> bool:
    return any(_is_key(offered, key) for offered in keys_offered(request))


def _holds(request: Request, key: str | None) -> bool:
    """Whether it offers that key, or has the cookie that the key gave it."""
    has_cookie = _is_key(request.cookies.get(COOKIE), key and _token(key))
    return has_cookie or _offers(request, key)


def _only_looks(request: Request) -> bool:
    path = request.scope["path"]
    return bool(_VIEWS.fullmatch(path)) if request.method in ("GET", "HEAD") else path == _TELLS_OF_ITSELF


def _set_cookie(response: Response, token: str) -> Response:
    response.set_cookie(COOKIE, token, max_age=_COOKIE_S, httponly=True, samesite="strict")
    return response


def _renew_cookie(request: Request, status: int, headers: MutableHeaders) -> None:
    """With each page and each stream, so that a tablet that is mounted on a wall is never asked for the key again."""
    token = request.cookies.get(COOKIE)
    if token and status == 200 and request.scope["path"] in (*_PAGES, "/console/stream"):
        headers.setdefault("set-cookie", _set_cookie(Response(), token).headers["set-cookie"])


def access_of(request: Request) -> "Access":
    """That of the address which it came to."""
    access: Access = request.scope["parvoice.access"]
    return access


@dataclass(frozen=True, slots=True)
class Access:
    key: str | None = None
    public: bool = False  # it listens beyond loopback, so everything needs the key
    uploads: Uploads | None = None  # where uploaded calls go, if they are wanted
    upload_key: str | None = None  # it lets a recorder upload and dispatch send pages, and opens nothing else
    view_key: str | None = None  # it shows the board, and changes nothing

    def matches(self, offered: object) -> bool:
        return _is_key(offered, self.key)

    def matches_typed(self, typed: object) -> bool:
        return _is_typed(typed, self.key)

    def may_change(self, request: Request) -> bool:
        return _holds(request, self.key) or not (self.public or self.may_only_view(request))

    def may_only_view(self, request: Request) -> bool:
        """Where no key is needed, a request that offers this one is still held to it, but a browser's cookie is not."""
        has_it = _holds(request, self.view_key) if self.public else _offers(request, self.view_key)
        return has_it and not _holds(request, self.key)

    def may_upload(self, offered: object) -> bool:
        return _is_key(offered, self.upload_key) or self.matches(offered)

    def admit_with(self, typed: object) -> Response | None:
        """To the board, as whichever key that is. None if it is neither."""
        if self.matches_typed(typed):
            return self.admit()
        if not _is_typed(typed, self.view_key):
            return None
        return Access(self.view_key).admit() if self.public else RedirectResponse(_WALL_TAB, 303)

    def admit(self) -> Response:
        return _set_cookie(RedirectResponse("/", 303), _token(self.key or ""))


class AccessGuard:
    def __init__(self, app: ASGIApp, access: Access, on_unwanted_upload: Callable[[], None] = lambda: None) -> None:
        self._app, self._access, self._on_unwanted_upload = app, access, on_unwanted_upload
        self._second, self._counts = 0, dict[str, int]()

    def _too_fast(self, request: Request, *, is_counted: bool) -> bool:
        if (second := int(time.monotonic())) != self._second:
            self._second, self._counts = second, {}
        uploading = request.scope["path"] in (UPLOAD_PATH, DISPATCH_PATH)  # apart, so that a feed starves no screen
        client = f"{request.client.host if request.client else ''} {uploading}"
        self._counts[client] = self._counts.get(client, 0) + (1 if is_counted else 0)
        return self._counts[client] > _limits.REQUESTS_PER_S

    def _refusal(self, request: Request, limit: int) -> tuple[int, str] | None:
        headers, access = request.headers, self._access
        host, origin = headers.get("host", ""), headers.get("origin")
        is_a_viewer = access.may_only_view(request)
        is_admitted = access.may_change(request) or (is_a_viewer and _only_looks(request))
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
            is_an_act = is_a_viewer and request.method not in ("GET", "HEAD")
            return (403, "this screen can only show the board") if is_an_act else (401, "the key is needed")
        return None

    def _answer(self, request: Request, limit: int) -> Response | None:
        try:
            refusal = self._refusal(request, limit)
        except ValueError:
            refusal = 400, "a header is malformed"
        if refusal:
            to_login = refusal[0] == 401 and request.scope["path"] in _PAGES
            return RedirectResponse("/login", 303) if to_login else JSONResponse({"error": refusal[1]}, refusal[0])
        return self._access.admit_with(request.query_params.get("key")) if request.scope["path"] == "/" else None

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
        if scope["path"] == f"{DISPATCH_PATH}/":  # a dispatch system may follow no redirect
            scope["path"] = DISPATCH_PATH
        scope["parvoice.access"] = self._access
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
                if self._access.public:
                    _renew_cookie(Request(scope), message["status"], MutableHeaders(scope=message))
                self._count_refused_upload(Request(scope), message["status"])
            await send(message)

        await (self._answer(Request(scope), limit) or self._app)(scope, receive_within_limit, send_with_headers)
