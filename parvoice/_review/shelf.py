"""The drills that can be reviewed, and where their reviews are kept: in a folder beside the station's log.

    station-reviews/
        incident-3-9f2c41d07ab3/review.json    the edits of an incident in the station's own log
        dropped-1/drop.json                    what was dropped, and how reading it went
                  input/                       the files, until they have been read
                  record.db                    what parvoice made of them
                  review.json

Nothing here writes to the station's log.
"""

import itertools
import re
import shutil
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from pydantic import ValidationError

from parvoice._errors import ParvoiceError, cause
from parvoice._incident.stored.events import Opened
from parvoice._log.database import Database
from parvoice._review.edits import load_edits
from parvoice._review.version import Version
from parvoice._text.saving import save
from parvoice._text.settings import Strict

_DROPPED, _LOGGED = re.compile(r"dropped-\d{1,9}"), re.compile(r"incident-(\d{1,9})")


class NoSuchDrill(ParvoiceError):
    def __init__(self) -> None:
        super().__init__("there is no such drill; it may have been removed")


class Drop(Strict):
    """What was dropped. A stored format."""

    opened: Opened  # with the roster and the policy of that day
    by: str
    at: datetime
    is_folder: bool  # of calls; otherwise it is one file
    notes: tuple[str, ...] = ()  # what a person should check about how it was read
    problem: str | None = None  # why it could not be read


@dataclass(frozen=True, slots=True)
class Drill:
    """One incident of one database."""

    id: str
    database: Path
    incident: int
    folder: Path

    @property
    def is_dropped(self) -> bool:
        return self.database.parent == self.folder

    @property
    def edits_file(self) -> Path:
        return self.folder / "review.json"

    @property
    def input(self) -> Path:
        return self.folder / "input"

    @property
    def is_ready(self) -> bool:
        return self.database.exists()

    def drop(self) -> Drop:
        path = self.folder / "drop.json"
        try:
            return Drop.model_validate_json(path.read_bytes())
        except OSError as error:
            raise ParvoiceError(f"{path}: {cause(error)}") from error
        except ValidationError as error:
            raise ParvoiceError(f"{path}: damaged, or written by a newer parvoice") from error

    def save_drop(self, drop: Drop) -> None:
        save(self.folder / "drop.json", drop.model_dump_json().encode())

    def version(self) -> Version:
        if not self.is_ready:
            raise ParvoiceError("that has not been read yet")
        with Database(self.database) as store:
            return Version(store.events(self.incident), load_edits(self.edits_file))

    def clip(self, sha256: str) -> bytes | None:
        with Database(self.database) as store:
            return store.clip(sha256)

    def seal(self) -> str:
        with Database(self.database) as store:
            return store.seal()


class Shelf:
    def __init__(self, log: Path) -> None:
        self._log, self.folder = log, log.with_name(f"{log.stem}-reviews")

    def _dropped(self, id_: str) -> Drill:
        return Drill(id_, self.folder / id_ / "record.db", 1, self.folder / id_)

    def _logged(self, store: Database, number: int) -> Drill:
        """Its folder bears the hash of its first event, so that a log which is begun afresh inherits no review."""
        id_ = f"incident-{number}"
        return Drill(id_, self._log, number, self.folder / f"{id_}-{store.first_hash(number)[:12]}")

    def dropped(self) -> list[Drill]:
        """Oldest first."""
        names = [path.parent.name for path in self.folder.glob("dropped-*/drop.json")]
        return [self._dropped(name) for name in sorted(filter(_DROPPED.fullmatch, names), key=lambda n: (len(n), n))]

    def logged(self) -> list[tuple[Drill, Opened]]:
        """The station's own incidents, oldest first. The spells between them are left out."""
        with Database(self._log) as store:
            incidents = store.incidents().items()
            return [(self._logged(store, number), opened) for number, opened in incidents if not opened.standby]

    def find(self, id_: str) -> Drill:
        if _DROPPED.fullmatch(id_) and (self.folder / id_ / "drop.json").exists():
            return self._dropped(id_)
        if named := _LOGGED.fullmatch(id_):
            with Database(self._log) as store:
                if store.first_hash(int(named[1])):
                    return self._logged(store, int(named[1]))
        raise NoSuchDrill

    def new_drop(self) -> Drill:
        """An empty place for one. It is on the shelf once `save_drop` has been called."""
        last = max((int(drill.id.partition("-")[2]) for drill in self.dropped()), default=0)
        for number in itertools.count(last + 1):
            drill = self._dropped(f"dropped-{number}")
            try:
                drill.folder.mkdir(parents=True)
                drill.input.mkdir()
                break
            except FileExistsError as error:  # another is on its way in
                if not self.folder.is_dir():
                    raise ParvoiceError(f"{self.folder}: this should be a folder") from error
            except OSError as error:
                raise ParvoiceError(f"{drill.folder}: {cause(error)}") from error
        return drill

    def remove(self, drill: Drill) -> None:
        if not drill.is_dropped:
            raise ParvoiceError("that is part of the station's own log, which is never changed")
        try:
            shutil.rmtree(drill.folder)
        except OSError as error:
            raise ParvoiceError(f"{drill.folder}: {cause(error)}") from error

    def clear_away_half_sent(self) -> None:
        """For the start, when nothing can be on its way in."""
        for folder in self.folder.glob("dropped-*"):
            if [path.name for path in folder.glob("*")] == ["input"]:
                shutil.rmtree(folder, ignore_errors=True)
