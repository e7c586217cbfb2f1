"""All that the review pages can ask for. Any thread may call it."""

import threading
from collections.abc import Callable, Collection, Iterator
from datetime import UTC, datetime
from pathlib import Path

from parvoice._conversation.conversation import Conversation
from parvoice._errors import ParvoiceError
from parvoice._incident.state.incident import Refused
from parvoice._incident.stored.events import Opened
from parvoice._review import parcel
from parvoice._review.editing import Editor, Wish
from parvoice._review.edits import Edit, IncidentDetails, load_edits, save_edits, standing
from parvoice._review.importer import Importer, ListeningSetup
from parvoice._review.shelf import Drill, Drop, Shelf
from parvoice._review.version import Version
from parvoice._views.summary import Json


def _title(paths: list[Path], folder: Path) -> str:
    """The name of the file, or of the folder that was dropped."""
    tops = {path.relative_to(folder).parts[0] for path in paths}
    if len(paths) == 1:
        return paths[0].stem
    return tops.pop() if len(tops) == 1 else f"{len(paths)} files"


def _entry(drill: Drill, opened: Opened) -> Json:
    edits = standing(load_edits(drill.edits_file))
    details = next((edit.change for edit in reversed(edits) if isinstance(edit.change, IncidentDetails)), opened)
    return {
        "name": details.name,
        "number": details.number,
        "started": details.started and details.started.isoformat(),
        "reviewers": list(dict.fromkeys(edit.by for edit in edits)),
    }


class Reviews:
    def __init__(self, log: Path, hearing: ListeningSetup, must_wait: Callable[[], bool]) -> None:
        """Nothing that was dropped is read while `must_wait` is true."""
        self.shelf = Shelf(log)
        self._importer = Importer(self.shelf, hearing, must_wait)
        self._editor = Editor(Conversation(hearing.engine.additions, hearing.engine.model), hearing.zone)
        self._editing = threading.Lock()

    def close(self) -> None:
        self._importer.close()

    def take(self, chunks: Iterator[bytes], opened: Opened, by: str) -> Drill:
        """A parcel of files, to be read with this roster and policy."""
        drill = self.shelf.new_drop()
        try:
            paths = parcel.unpack(chunks, drill.input)
            is_folder = len(paths) > 1
            opened = opened.model_copy(update={"name": _title(paths, drill.input)[:200]})
            drill.save_drop(Drop(opened=opened, by=by, at=datetime.now(UTC), is_folder=is_folder))
        except BaseException:
            self.shelf.remove(drill)
            raise
        self._importer.look_again()
        return drill

    def remove(self, id_: str) -> None:
        self._importer.remove(self.shelf.find(id_))

    def edit(self, id_: str, wish: Wish, by: str, edits_seen: int) -> Version:
        """It is refused if another screen has made an edit since this one last looked."""
        drill = self.shelf.find(id_)
        with self._editing:
            version = drill.version()
            if edits_seen != len(version.edits):
                raise Refused("another screen has changed this review; look at it again")
            change = self._editor.change_for(wish, version)
            edits = (*version.edits, Edit(number=edits_seen + 1, by=by, at=datetime.now(UTC), change=change))
            edited = Version(version.record, edits)
            save_edits(drill.edits_file, edits)
        return edited

    def _state_of(self, drill: Drill) -> Json:
        drop, progress = drill.drop(), self._importer.progress
        found = _entry(drill, drop.opened) | {"dropped_at": drop.at.isoformat()}
        if drill.is_ready:
            return found
        if problem := self._importer.problem_of(drill, drop):
            return found | {"state": "failed", "problem": problem}
        if progress and progress.drill == drill.id:
            return found | {"state": "held" if progress.is_held else "reading", "done": progress.done}
        return found | {"state": "waiting"}

    def _listed(self, drill: Drill, opened: Opened | None = None) -> Json:
        """One that is damaged is listed as such, and hides no other."""
        usual = {"id": drill.id, "name": "", "is_dropped": drill.is_dropped, "state": "ready", "reviewers": []}
        try:
            return usual | (_entry(drill, opened) if opened else self._state_of(drill))
        except ParvoiceError as error:
            return usual | {"state": "failed", "problem": str(error)}

    def dropped(self) -> list[Json]:
        """Newest first."""
        return [self._listed(drill) for drill in reversed(self.shelf.dropped())]

    def logged(self, still_open: Collection[int]) -> list[Json]:
        """The station's incidents that are over, newest first."""
        over = [(drill, opened) for drill, opened in self.shelf.logged() if drill.incident not in still_open]
        return [self._listed(drill, opened) for drill, opened in reversed(over)]
