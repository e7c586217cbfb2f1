"""Reading what was dropped, so that a live incident does not suffer for it.

One is read at a time, in a child process of the lowest priority, into a database of its own. The child asks leave
before each step, and gets none while the station is busy.
"""

import os
import shutil
import sys
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import tzinfo
from pathlib import Path

from parvoice._afteraction.replay import Replay
from parvoice._child import Child, Link
from parvoice._errors import ParvoiceError, ParvoiceWarning, cause
from parvoice._incident.stored.events import Opened
from parvoice._log.database import Database, is_database
from parvoice._log.incident_log import IncidentLog
from parvoice._recognition.ear import Engine
from parvoice._review.shelf import Drill, Drop, Shelf
from parvoice._views.faults import without_flags

_POLL_S = 0.2
_MOST_NOTES = 50
_IDLE_PRIORITY_CLASS = 0x40


@dataclass(frozen=True, slots=True)
class ListeningSetup:
    """How the station hears, which is how a dropped recording is heard too."""

    engine: Engine
    zone: tzinfo | None


@dataclass(frozen=True, slots=True)
class ImportProgress:
    drill: str
    done: float = 0  # from 0 to 1
    is_held: bool = False  # for the station's sake


def _give_way() -> None:
    """The ears' processes inherit this."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.kernel32.SetPriorityClass(ctypes.c_void_p(-1), _IDLE_PRIORITY_CLASS)  # -1 is this process
    else:
        os.nice(19)


def _read(link: Link, source: Path, database: Path, opened: Opened, hearing: ListeningSetup) -> None:
    """Sends its progress at each step and waits for an answer. At the end it sends its warnings."""
    _give_way()

    def ask_leave(done: float) -> None:
        link.send(float(done))
        link.receive()

    ask_leave(0)
    with warnings.catch_warnings(record=True) as caught, Database(database, write=True) as store:
        warnings.simplefilter("always", ParvoiceWarning)
        incident_log = IncidentLog(store)
        Replay(incident_log, opened, hearing.engine, hearing.zone, progress=ask_leave, is_local=True).run(source)
    if not incident_log.incident.heard:
        raise ParvoiceError(f"{source}: no speech was found")
    link.send([str(warning.message) for warning in caught if warning.category is ParvoiceWarning])


def _source(drill: Drill, drop: Drop) -> Path:
    files = [path for path in drill.input.rglob("*") if path.is_file()]
    if not files:
        raise ParvoiceError("its files have gone; drop it again")
    if not drop.is_folder and is_database(files[0]):
        raise ParvoiceError(f"{files[0]}: this is a log; drop a recording, a folder of calls or a transcript")
    return drill.input if drop.is_folder else files[0]


def _for_a_person(message: str, drill: Drill, drop: Drop) -> str:
    """With each file under the name that it was dropped by."""
    named = message.replace(f"{drill.input}{os.sep}", "").replace(str(drill.input), drop.opened.name)
    return without_flags(named)


class _Stopped(Exception):
    pass


class Importer:
    """What was waiting when parvoice last stopped is read when it next starts."""

    def __init__(self, shelf: Shelf, hearing: ListeningSetup, must_wait: Callable[[], bool]) -> None:
        self._shelf, self._hearing, self._must_wait = shelf, hearing, must_wait
        self.progress: ImportProgress | None = None
        self._wake, self._abandon = threading.Event(), threading.Event()
        self._turn = threading.Lock()  # held while one is being read
        self._is_closed = False
        self._failed: dict[str, str] = {}  # why, for those whose failure the disk would not take
        shelf.clear_away_half_sent()
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    def look_again(self) -> None:
        self._wake.set()

    def problem_of(self, drill: Drill, drop: Drop) -> str | None:
        return drop.problem or self._failed.get(drill.id)

    def remove(self, drill: Drill) -> None:
        """Even if it is being read."""
        if (progress := self.progress) and progress.drill == drill.id:
            self._abandon.set()
            with self._turn:
                self._shelf.remove(drill)
        else:
            self._shelf.remove(drill)
        self._failed.pop(drill.id, None)

    def close(self) -> None:
        self._is_closed = True
        self._abandon.set()
        self._wake.set()
        self._thread.join(5)

    def _next(self) -> tuple[Drill, Drop] | None:
        for drill in self._shelf.dropped():
            with suppress(ParvoiceError):  # the list of drills tells of one that is damaged
                if not drill.is_ready and not self.problem_of(drill, drop := drill.drop()):
                    return drill, drop
        return None

    def _run(self) -> None:
        while not self._is_closed:
            self._wake.clear()
            self._abandon.clear()
            if self._is_closed:
                return
            if not (waiting := self._next()):
                self._wake.wait()
                continue
            with self._turn:
                self.progress = ImportProgress(waiting[0].id)
                self._take(*waiting)
                self.progress = None

    def _take(self, drill: Drill, drop: Drop) -> None:
        unfinished = drill.folder / "reading.db"
        try:
            for left_over in drill.folder.glob("reading.db*"):
                left_over.unlink()
            notes = self._follow(drill, Child(_read, _source(drill, drop), unfinished, drop.opened, self._hearing))
            notes = list(dict.fromkeys(_for_a_person(note, drill, drop) for note in notes))
            drill.save_drop(drop.model_copy(update={"notes": tuple(notes[:_MOST_NOTES])}))
            unfinished.replace(drill.database)
        except _Stopped:
            if not self._is_closed:
                self._failed[drill.id] = "it was stopped"
            return
        except (ParvoiceError, OSError) as error:
            self._failed[drill.id] = problem = _for_a_person(cause(error), drill, drop)
            with suppress(ParvoiceError):
                drill.save_drop(drop.model_copy(update={"problem": problem}))
        shutil.rmtree(drill.input, ignore_errors=True)  # it was only a copy

    def _follow(self, drill: Drill, child: Child) -> list[str]:
        """There is no deadline here, as the child may get no processor for long. Each ear has its own."""
        try:
            while not isinstance(message := child.poll(_POLL_S), list):
                if self._abandon.is_set():
                    raise _Stopped
                if message is not None:
                    self._hold(drill, message)
                    child.send(True)
            return message
        finally:
            child.stop(grace_s=2)

    def _hold(self, drill: Drill, done: float) -> None:
        while self._must_wait():
            self.progress = ImportProgress(drill.id, done, is_held=True)
            if self._abandon.wait(_POLL_S):
                raise _Stopped
        self.progress = ImportProgress(drill.id, done)
