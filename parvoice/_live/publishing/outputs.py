"""Events for dispatch systems. Each output has a thread and a queue, so a slow one never holds up the incident."""

import base64
import json
import sys
import threading
import time
import urllib.error
import urllib.request
from bisect import bisect_right
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from http import HTTPStatus
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from parvoice._errors import ParvoiceError, cause, shown
from parvoice._incident.bad_news import AlertKind
from parvoice._live.incidents.directory import Incidents
from parvoice._views.news import Item

_KEPT = 10_000
_RETRY_S = 2
_BEHIND_S, _LATE_S = 1, 5  # that a message has waited: bad news then goes ahead; it is then a fault
# A replay needs these. Whatever is sent out must be kept for ever.
_ONLY_FOR_THE_LOG = {"carried", "follows", "usual_crews", "format", "late_s", "rescue"}


def _is_refusal(error: Exception) -> bool:
    """The server will not take this message, however often it is sent. A redirect is never followed."""
    status = getattr(error, "code", 0)
    return 300 <= status < 500 and status not in (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS)


def _why(error: Exception) -> str:
    if isinstance(error, urllib.error.HTTPError) and 300 <= error.code < 400:
        moved_to = error.headers.get("Location", "").partition("?")[0]
        return f"it redirects to {shown(moved_to)}, so nothing is delivered; give parvoice that address"
    return cause(error)


@dataclass(frozen=True, slots=True, eq=False)
class _Waiting:
    data: bytes
    since: float
    number: int  # in the order of sending


class Output:
    """Delivers in order, and tries again until it gets through. If the queue fills, the newest are dropped.

    Once it has fallen behind, a mayday's alert goes first, and then other bad news. Events stay in order.
    """

    def __init__(
        self, name: str, deliver: Callable[[bytes], None], clock: Callable[[], float] = time.monotonic
    ) -> None:
        self.name, self._deliver, self._clock = name, deliver, clock
        self._failure: str | None = None
        self._is_late, self._sent = False, 0
        self._maydays, self._alerts, self._others = self._queues = tuple(deque[_Waiting]() for _ in range(3))
        self._changed = threading.Condition()
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._work, daemon=True)
        self._thread.start()

    def _behind_s(self) -> float:
        with self._changed:
            return max((self._clock() - each[0].since for each in self._queues if each), default=0)

    @property
    def fault(self) -> str | None:
        self._is_late = self._behind_s() > (_BEHIND_S if self._is_late else _LATE_S)
        return self._failure or ("it is slow, so events are reaching it late" if self._is_late else None)

    def _queue_for(self, message: dict[str, Any]) -> deque[_Waiting]:
        if message.get("type") != "alert" or message["kind"] == AlertKind.FAULT:
            return self._others
        return self._maydays if message["kind"] == AlertKind.MAYDAY else self._alerts

    def send(self, message: dict[str, Any]) -> None:
        with self._changed:
            if len(waiting := self._queue_for(message)) >= _KEPT:
                self._failure = "it is so far behind that events are being dropped; the log still has them"
                return
            self._sent += 1
            waiting.append(_Waiting(json.dumps(message).encode(), self._clock(), self._sent))
            self._changed.notify()

    def _next_queue(self) -> deque[_Waiting] | None:
        """The one whose first message is next. None once it is closed and has nothing left."""
        with self._changed:
            self._changed.wait_for(lambda: any(self._queues) or self._stop.is_set())
            filled = [each for each in self._queues if each]
            if filled and self._behind_s() > _BEHIND_S:
                return filled[0]
            return min(filled, key=lambda each: each[0].number, default=None)

    def _work(self) -> None:
        while waiting := self._next_queue():
            if self._is_done_with(waiting[0].data):
                with self._changed:
                    waiting.popleft()
            elif self._stop.wait(_RETRY_S):
                return

    def _is_done_with(self, message: bytes) -> bool:
        """One try."""
        try:
            self._deliver(message)
        except Exception as error:  # whatever it is, it must be a fault, and not the silent end of this thread
            self._failure = self._failure or _why(error)
            return _is_refusal(error)
        self._failure = None
        return True

    def close(self) -> None:
        self._stop.set()
        with self._changed:
            self._changed.notify()
        self._thread.join(2)


class Outbox:
    def __init__(self, outputs: Sequence[Output], incidents: Incidents) -> None:
        self._outputs, self._incidents = outputs, incidents
        incident_log = incidents.general.incident_log
        is_new = len(incidents) == len(incident_log.events) == 1
        # A new incident's opening has yet to be sent. A resumed incident's past was sent before.
        self._sent = incident_log.write_buffer.seq - 1 if is_new else incident_log.write_buffer.seq

    def _send(self, number: int, message: dict[str, Any]) -> None:
        for output in self._outputs:
            output.send({"incident": number} | message)

    def send_events(self) -> None:
        """Each since the last call, in the order of the log."""
        new = []
        for log in self._incidents if self._outputs else ():
            events = log.incident_log.events
            new += [(log.number, e) for e in events[bisect_right(events, self._sent, key=lambda event: event.seq) :]]
        for number, event in sorted(new, key=lambda pair: pair[1].seq):
            body = event.body.model_dump(mode="json", exclude=_ONLY_FOR_THE_LOG)
            self._send(number, {"type": "event", "at_s": event.at_s, "seq": event.seq, "by": event.by, "event": body})
            self._sent = event.seq

    def send_news(self, number: int, news: Sequence[Item]) -> None:
        """One incident's alerts and notices."""
        for item in news:
            if item.type != "heard":
                fields = {"type": item.type, "at_s": item.at_s, "kind": item.kind, "unit": item.unit, "text": item.text}
                self._send(number, fields)


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    def redirect_request(self, *_: Any, **__: Any) -> None:
        return None


def webhook(url: str) -> Output:
    try:
        parts = urlsplit(url)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and url.isascii()
    except ValueError:
        usable = False
    if not usable:
        raise ParvoiceError(f"--webhook {shown(url)}: not an http:// or https:// address")
    opener = urllib.request.build_opener(_NoRedirects)
    address, headers = (
        parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl(),
        {"Content-Type": "application/json"},
    )
    if parts.username is not None:
        credentials = f"{unquote(parts.username)}:{unquote(parts.password or '')}"
        headers["Authorization"] = f"Basic {base64.b64encode(credentials.encode()).decode()}"

    def deliver(message: bytes) -> None:
        opener.open(urllib.request.Request(address, message, headers), timeout=4).close()

    return Output(f"webhook {parts.hostname}", deliver)


def json_lines(path: Path) -> Output:
    def deliver(message: bytes) -> None:
        if str(path) == "-":
            print(message.decode(), file=sys.stdout, flush=True)
        else:
            with path.open("ab") as file:  # opened each time, so that it can be rotated
                file.write(message + b"\n")

    if not path.parent.is_dir() or path.is_dir():
        raise ParvoiceError(f"{path}: cannot write a file there")
    return Output(f"events file {path.name}", deliver)
