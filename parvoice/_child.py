"""Child processes for native code that can hang or crash. Nothing that a child does can block its parent."""

import importlib
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any

from parvoice._errors import ParvoiceError, cause


class ChildFailed(ParvoiceError):
    """It crashed, or did not answer in time."""


class _Gone:
    pass


def _pump(stream: IO[bytes], inbox: "queue.Queue[Any]") -> None:
    with suppress(Exception):  # a killed writer can leave any half of a message
        while True:
            inbox.put(pickle.load(stream))
    inbox.put(_Gone())


class Link:
    """The child's end."""

    def __init__(self, incoming: IO[bytes], outgoing: IO[bytes]) -> None:
        self._outgoing, self._inbox = outgoing, queue.Queue[Any]()
        threading.Thread(target=_pump, args=(incoming, self._inbox), daemon=True).start()

    def send(self, message: Any) -> None:
        pickle.dump(message, self._outgoing)
        self._outgoing.flush()

    def receive(self, timeout: float | None = None) -> Any:
        """None if nothing comes in time. Raises EOFError once the parent has gone."""
        try:
            message = self._inbox.get(timeout=timeout)
        except queue.Empty:
            return None
        if isinstance(message, _Gone):
            raise EOFError
        return message


class Child:
    """Runs `work(link, *args)`, which must be a module's own function."""

    def __init__(self, work: Callable[..., None], *args: Any) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, work.__module__, work.__name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if os.environ.get("PARVOICE_DEBUG") else subprocess.DEVNULL,  # ALSA and Kaldi chatter
            env=os.environ
            | {
                "OMP_NUM_THREADS": "1",
                "OPENBLAS_NUM_THREADS": "1",
                "PYTHONPATH": os.pathsep.join(filter(None, sys.path)),
            },
        )
        self._inbox, self._outbox = queue.Queue[Any](), queue.Queue[Any]()
        threading.Thread(target=self._read, daemon=True).start()
        threading.Thread(target=self._write, daemon=True).start()
        self.send(args)

    def _read(self) -> None:
        assert self.process.stdout
        with self.process.stdout:
            _pump(self.process.stdout, self._inbox)

    def _write(self) -> None:
        assert self.process.stdin
        with suppress(OSError), self.process.stdin as stream:
            while not isinstance(message := self._outbox.get(), _Gone):
                pickle.dump(message, stream)
                stream.flush()

    def send(self, message: Any) -> None:
        self._outbox.put(message)

    def poll(self, timeout: float) -> Any:
        """The next message, or None. Raises what the child raised, or ChildFailed if it has gone."""
        try:
            message = self._inbox.get(timeout=timeout)
        except queue.Empty:
            return None
        if isinstance(message, _Gone):
            self._inbox.put(message)
            raise ChildFailed("it crashed")
        if isinstance(message, ParvoiceError):
            raise message
        return message

    def receive(self, timeout: float) -> Any:
        if (message := self.poll(timeout)) is None:
            raise ChildFailed(f"it did not answer within {timeout:.0f} s")
        return message

    def stop(self, grace_s: float = 0) -> None:
        self._outbox.put(_Gone())
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(grace_s)
        self.process.kill()
        with suppress(subprocess.TimeoutExpired):  # a driver can hold even a killed process
            self.process.wait(2)


def _main(module: str, name: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides when to stop
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    link = Link(os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"))
    os.dup2(2, 1)  # what libraries print must not reach the link
    try:
        getattr(importlib.import_module(module), name)(link, *link.receive())
    except (EOFError, BrokenPipeError, SystemExit):
        pass
    except Exception as error:
        sys.excepthook(*sys.exc_info())  # type: ignore[arg-type]
        link.send(error if type(error) is ParvoiceError else ChildFailed(cause(error)))
    os._exit(0)


if __name__ == "__main__":
    from parvoice import _child  # so that what is pickled carries this module's real name

    _child._main(*sys.argv[1:])
