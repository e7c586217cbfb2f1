"""Running a transcript, a recording or a folder of calls through the incident."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, tzinfo
from os import PathLike
from pathlib import Path

from parvoice import _limits
from parvoice._afteraction.recorded_calls import hear_calls
from parvoice._audio.files import SUFFIXES, AudioFile
from parvoice._audio.stereo import StereoSegmenter
from parvoice._audio.transmission import Transmission
from parvoice._conversation.conversation import Conversation
from parvoice._errors import ParvoiceError, warn
from parvoice._grammar.context.speakers import read_from, speaker_named, with_radio
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.reading import Reading
from parvoice._incident.stored.events import Heard, Opened
from parvoice._inputs.call_folder import CallFolder
from parvoice._inputs.copies import Copies
from parvoice._inputs.policies import load_policy
from parvoice._inputs.radios import as_listed, with_sender
from parvoice._inputs.transcript import TranscriptLine, read_transcript
from parvoice._log.incident_log import IncidentLog
from parvoice._recognition.ear import Ear, Engine
from parvoice._roster import choose_units
from parvoice._unit import Roster

_AUDIO_MARKS = (b"RIFF", b"RF64", b"fLaC", b"OggS", b"ID3", b"FORM")


def opening(
    path: Path, roster: Roster | None, policy: str | PathLike[str] | None, units: Iterable[str] | None
) -> Opened:
    if not path.exists():
        raise ParvoiceError(f"{path}: no such file")
    if roster is None:
        raise ParvoiceError(f"{path}: this is not a stored incident, so it needs --roster")
    return Opened(roster=roster, policy=load_policy(policy or "standard"), units=choose_units(roster, units))


@dataclass
class Replay:
    incident_log: IncidentLog
    opened: Opened
    engine: Engine = field(default_factory=Engine)
    zone: tzinfo | None = None
    talkgroups: Collection[str] = ()
    progress: Callable[[float], None] = lambda _: None  # from 0 to 1, after each step
    is_local: bool = False  # with no `zone`, a transcript's dates and times are those of this computer
    now: float = 0
    conversation: Conversation = field(init=False)
    _copies: Copies = field(init=False, default_factory=Copies)

    def __post_init__(self) -> None:
        self.conversation = self.incident_log.conversation = Conversation(self.engine.additions, self.engine.model)

    def run(self, path: Path) -> None:
        if path.is_dir():
            self._folder(path)
        elif _is_audio(path):
            self._recording(path)
        else:
            self._transcript(path)
        self.incident_log.finish(self.now)

    def _open(self, started: datetime | None = None) -> None:
        self.incident_log.open(self.opened.model_copy(update={"started": started}))

    def _transcript(self, path: Path) -> None:
        lines, started = read_transcript(path, self.zone)
        self._open(started or (_local_start(path) if self.is_local else None))
        for n, line in enumerate(lines):
            roster = self.incident_log.incident.roster  # a crew may have split, or merged
            grammar = self.conversation.grammar(roster)
            line = with_sender(line, grammar, roster)
            self.now = line.at_s
            heard = Heard(reading=with_radio(_read_line(grammar, line), line.radio, roster), radio=line.radio)
            self.incident_log.hear(heard, self.now, self.now, sender=speaker_named(grammar, line.speaker, alone=True))
            self.progress(n / len(lines))

    def _hear(self, ear: Ear, transmission: Transmission, name: object) -> None:
        ear.roster = self.incident_log.incident.roster
        transmission = as_listed(transmission, ear.roster)
        self.now = max(self.now, transmission.start_s + transmission.seconds)
        if self.now > _limits.INCIDENT_S:
            raise ParvoiceError(f"{name}: more than the limit of {_limits.INCIDENT_S // 86400} days after the start")
        self.incident_log.button(transmission, transmission.start_s, self.now)
        reading = ear.read_anyhow(transmission, name)
        originals = self._copies.compare(transmission, reading).originals
        if all(original.side == transmission.side for original in originals):  # both sides may carry one radio
            self.incident_log.heard(transmission, reading, transmission.start_s, self.now)
        self.incident_log.save()

    def _recording(self, path: Path) -> None:
        file, segmenter, zero = AudioFile(path), StereoSegmenter(), None

        def found() -> Iterator[Transmission]:
            for block in file.sides():
                yield from segmenter.feed(block)
                self.progress(file.progress)
            yield from segmenter.flush()

        with Ear(self.engine, self.opened.roster) as ear:
            for transmission in found():
                if zero is None:  # the clock starts at the first transmission
                    zero = transmission.start_s
                    self._open()
                self._hear(ear, replace(transmission, start_s=round(transmission.start_s - zero, 3)), path)
        if zero is None:
            warn(f"{path}: no speech was found")
            self._open()
        self.now = segmenter.seconds - (segmenter.seconds if zero is None else zero)

    def _folder(self, path: Path) -> None:
        folder = CallFolder(path, self.talkgroups, self.zone)
        with Ear(self.engine, self.opened.roster) as ear:
            self._open(datetime.fromtimestamp(folder.start, UTC).astimezone(self.zone))
            self.now = hear_calls(folder, self.incident_log, ear, self.progress)


def _local_start(path: Path) -> datetime | None:
    """For a transcript that has dates, and no zone."""
    with suppress(ParvoiceError):  # the clocks went back during it
        _, as_written = read_transcript(path, UTC)
        return as_written and as_written.replace(tzinfo=None).astimezone()
    return None


def _read_line(grammar: Grammar, line: TranscriptLine) -> Reading:
    if line.text != line.whole and not speaker_named(grammar, line.speaker, alone=True):
        return grammar.read(line.whole)
    return read_from(grammar, line.speaker, line.text)


def _is_audio(path: Path) -> bool:
    if path.suffix.lower() in SUFFIXES or not path.is_file():
        return path.suffix.lower() in SUFFIXES
    with path.open("rb") as file:
        return file.read(4).startswith(_AUDIO_MARKS)
