"""One call's files in a watched folder, and knowing when a recorder has written another call over them."""

from contextlib import suppress
from dataclasses import dataclass, field
from datetime import tzinfo
from pathlib import Path

from parvoice._inputs import call_files, call_names
from parvoice._inputs.call_files import Described, Details, Recording
from parvoice._inputs.marks import BEGINNING, ReadPosition, opening_of
from parvoice._inputs.progress import Progress, end_before_padding

_SAVED_TOGETHER_S = 2  # some file systems keep times no finer than this

Stamp = tuple[int, float]  # a file's size, and its own time


def stamp_of(path: Path) -> Stamp | None:
    with suppress(OSError):
        status = path.stat()
        return status.st_size, status.st_mtime
    return None


@dataclass
class Arrival:
    """From when the first of its files turns up."""

    key: Path
    changed_at: float
    paths: set[Path] = field(default_factory=set)
    sizes: dict[Path, Stamp] = field(default_factory=dict)
    seen: float = 0  # when they were last seen to change, in Unix seconds
    unsettled_at: float = 0
    is_unread: bool = False  # it has grown since it was heard, and is read once it is still
    saved: float = 0  # the latest of its files' times
    described: Described | None = None  # both are kept, as a recorder may delete its files at once
    recording: Recording | None = None
    has_two_radios: bool = False  # then no details could say whose it is, so it waits for none
    old: bool = False  # it was finished before parvoice started, in an incident that has been resumed
    settled: bool = False  # there is no more to do, unless its files change
    pressed: bool = False  # its emergency flag has been passed on
    counted: bool = False  # the tally has it
    progress: Progress = field(default_factory=Progress)
    # Files of this name that hold an earlier call. Each becomes this call's when it is written again.
    leftovers: dict[Path, Stamp | None] = field(default_factory=dict)
    follows_a_call: bool = False  # an earlier call had this name
    follows_unread_files: bool = False  # that was before the start, so nothing shows that the audio is another's
    _openings: dict[Path, ReadPosition] = field(default_factory=dict)  # how each audio file began, at the last look

    def __post_init__(self) -> None:
        self.has_reusable_name = not call_names.gives_a_time(self.key.name)

    @property
    def is_bare(self) -> bool:
        """With no details beside it, it may hold any number of calls."""
        return not any(map(call_files.is_details, self.paths))

    @property
    def is_unreadable(self) -> bool:
        """In its details or in its audio, while its files are still there."""
        has_problem = any(part and part.problem for part in (self.described, self.recording))
        return has_problem and all(map(Path.exists, self.sizes))

    @property
    def may_gain_details(self) -> bool:
        """Not if it has been heard already, or if the last call of its name had none."""
        came_bare = self.follows_a_call and not any(map(call_files.is_details, [*self.paths, *self.leftovers]))
        return not (self.progress.end or self.has_two_radios or came_bare)

    @property
    def doubt(self) -> str | None:
        """Why its audio may not be the call that it seems, under a name that has been used before."""
        times = [saved for _, saved in self.sizes.values()]
        if self.follows_a_call and not self.is_bare and max(times) - min(times) > _SAVED_TOGETHER_S:
            return "its details may be those of another call that had the same name"
        if self.follows_unread_files and self.is_bare:
            return "its file was there before parvoice started, and may hold an old call"
        return None

    def add(self, path: Path) -> None:
        if path not in self.leftovers:
            self.paths.add(path)

    def changes(self) -> dict[Path, Stamp] | None:
        """All of its files that are there now, if any is new or has changed."""
        found = {path: stamp for path in sorted({*self.paths, *self.leftovers}) if (stamp := stamp_of(path))}
        sizes = {path: stamp for path, stamp in found.items() if stamp != self.leftovers.get(path)}
        return None if sizes.items() <= self.sizes.items() else sizes

    def take(self, sizes: dict[Path, Stamp]) -> None:
        """Make these its files."""
        if self.has_reusable_name:
            for path in call_files.recordings(self._changed_among(sizes)):
                if opening := _opening(path):
                    self._openings[path] = opening
        self.paths.update(sizes)
        self.leftovers = {path: stamp for path, stamp in self.leftovers.items() if path not in sizes}
        self.sizes, self.saved = sizes, max(saved for _, saved in sizes.values())

    def _changed_among(self, sizes: dict[Path, Stamp]) -> list[Path]:
        return [path for path, stamp in sizes.items() if stamp != self.sizes.get(path)]

    def _has_other_details(self, sizes: dict[Path, Stamp], zone: tzinfo | None) -> bool:
        if not self.described or self.described.details is not Details.READ:
            return False
        old, new = self.described.call, call_files.describe(sizes, max(t for _, t in sizes.values()), zone).call
        return (new.time, new.channels) != (old.time, old.channels)

    def _has_other_audio(self, path: Path, size: int) -> bool:
        if not (opening := self._openings.get(path)):
            return False
        if (start := opening_of(path, opening.samples)) is not None:
            return BEGINNING.past(start) != opening
        # A recorder may lock a bare file while it adds to it. One that is smaller has been begun again.
        return not self.is_bare or size < self.sizes.get(path, (0, 0))[0]

    def is_written_over(self, sizes: dict[Path, Stamp], zone: tzinfo | None) -> bool:
        """Whether any of these files now holds another call: details with another time, or audio with another start."""
        return self.has_reusable_name and any(
            self._has_other_details(sizes, zone)
            if call_files.is_details(path)
            else self._has_other_audio(path, sizes[path][0])
            for path in self._changed_among(sizes)
        )

    def successor(self, sizes: dict[Path, Stamp], now: float) -> "Arrival":
        """The call that has been written over it. Old audio must not take the new call's time and sender."""
        changed = self._changed_among(sizes)
        ours = {path: self.sizes.get(path) for path in self.paths}
        leftovers = {path: stamp for path, stamp in (self.leftovers | ours).items() if path not in changed}
        return Arrival(self.key, now, set(changed), leftovers=leftovers, follows_a_call=True)


def _opening(path: Path) -> ReadPosition | None:
    start = opening_of(path)
    return None if start is None else end_before_padding(BEGINNING, start)
