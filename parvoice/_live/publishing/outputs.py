"""Events for dispatch systems. Each output has a thread and a queue, so a slow one never holds up the incident."""

import json
import queue
import sys
import threading
import urllib.request
from bisect import bisect_right
from collections.abc import Callable, Sequence
from http import HTTPStatus
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from parvoice._errors import ParvoiceError, cause, shown
from parvoice._live.incidents.directory import Incidents
from parvoice._views.news import Item

_KEPT = 10_000
_RETRY_S = 2
# A replay needs these. Whatever is sent out must be kept for ever.
_ONLY_FOR_THE_LOG = {"carried", "follows", "usual_crews", "format", "late_s", "rescue"}


def _is_refusal(error: Exception) -> bool:
    """The server will not take this message, however often it is sent."""
    status = getattr(error, "code", 0)
    return 400 <= status < 500 and status not in (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS)


class Output:
    """Delivers in order, and tries again until it gets through. If the queue fills, the newest are dropped."""

    def __init__(self, name: str, deliver: Callable[[bytes], None]) -> None:
        self.name, self._deliver = name, deliver
        self.fault: str | None = None
        self._queue: queue.Queue[bytes | None] = queue.Queue(_KEPT)
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._work, daemon=True)
        self._thread.start()

    def send(self, message: dict[str, Any]) -> None:
        try:
            self._queue.put_nowait(json.dumps(message).encode())
        except queue.Full:
            self.fault = "it is so far behind that events are being dropped; the log still has them"

    def _work(self) -> None:
        while (message := self._queue.get()) is not None:
            while not self._is_done_with(message):
                if self._stop.wait(_RETRY_S):
                    return

    def _is_done_with(self, message: bytes) -> bool:
        """One try."""
        try:
            self._deliver(message)
        except Exception as error:  # whatever it is, it must be a fault, and not the silent end of this thread
            self.fault = self.fault or cause(error)
            return _is_refusal(error)
        self.fault = None
        return True

    def close(self) -> None:
        self._stop.set()
        if not self._queue.full():
            self._queue.put(None)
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

    def deliver(message: bytes) -> None:
        opener.open(urllib.request.Request(url, message, {"Content-Type": "application/json"}), timeout=4).close()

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
