"""Audio in, a Reading out, with the recogniser in a child process under a deadline."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from parvoice import _limits
from parvoice._audio.files import read_clip
from parvoice._audio.segmenter import examine, segments
from parvoice._audio.transmission import RATE, Audio, Transmission
from parvoice._child import Child, ChildFailed, Link
from parvoice._errors import ParvoiceError, warn
from parvoice._grammar.context.speakers import doubted, with_radio
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import load_reader
from parvoice._grammar.reading import KINDS, Reading
from parvoice._recognition.hearing import Recogniser
from parvoice._recognition.judging.judge import judge
from parvoice._recognition.judging.thresholds import CALIBRATED
from parvoice._recognition.verifying.meaning import lowers_guard
from parvoice._unit import Roster

ENGINES = ("moonshine", "vosk")
LOAD_S = 120


@dataclass(frozen=True, slots=True)
class Engine:
    name: str | None = None
    model: Path | None = None
    additions: tuple[Path, ...] = ()  # a department's grammar files

    def load(self, grammar: Grammar) -> Recogniser:
        if self.name == "vosk":
            from parvoice._recognition.engines.vosk import Vosk

            return Vosk(grammar, self.model)
        if self.name not in (None, "moonshine"):
            raise ParvoiceError(f"no engine '{self.name}': choose {' or '.join(ENGINES)}")
        from parvoice._recognition.engines.moonshine import Moonshine

        return Moonshine(grammar, self.model)


def read_audio(audio: Audio, recogniser: Recogniser, grammar: Grammar) -> Reading:
    if len(audio) <= (_limits.TRANSMISSION_S + 1) * RATE:
        return judge(recogniser.hear(audio), grammar) if audio.any() else grammar.read("")
    pieces = [judge(recogniser.hear(piece.audio), grammar) for piece in segments([audio])] or [grammar.read("")]
    gravest = min(pieces, key=lambda reading: KINDS.index(reading.kind))
    whole = replace(gravest, text=", ".join(piece.text for piece in pieces if piece.text))
    if len(pieces) == 1 and not lowers_guard(whole):
        return whole
    return doubted(whole, "it is too long to be one transmission")  # a word may have been lost between the pieces


def calls_mayday(audio: Audio, recogniser: Recogniser, grammar: Grammar) -> bool:
    """While the caller is still talking. The detector decides, unless the words are plainly only talk of a mayday."""
    if recogniser.mayday(audio) < CALIBRATED.mayday_clear:
        return False
    topics = judge(recogniser.hear(audio), grammar).topics
    return "mayday" in topics and "mayday_talk" not in topics


def _serve(link: Link, engine: Engine, roster: Roster) -> None:
    with warnings.catch_warnings(record=True) as caught:
        grammar = Grammar(roster, engine.additions, model=engine.model)
        recogniser = engine.load(grammar)
    load_reader(grammar)
    link.send([str(warning.message) for warning in caught if warning.category.__name__ == "ParvoiceWarning"])
    while True:
        request, value = link.receive()
        if request == "roster":
            grammar = Grammar(value, engine.additions, model=engine.model)
            recogniser.use(grammar)
        if request in ("roster", "ping"):
            link.send(True)
        else:
            link.send((calls_mayday if request == "mayday" else read_audio)(value, recogniser, grammar))


class Ear:
    """Starts its child when it is first needed, and again after any failure."""

    def __init__(self, engine: Engine, roster: Roster) -> None:
        self.roster, self._engine = roster, engine
        self._child: Child | None = None
        self._loaded: Roster = ()
        self.on_slow: Callable[[], None] = lambda: None
        self.slow_s, self.deadline_s = 4.0, 60.0

    def __enter__(self) -> "Ear":
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def start(self) -> None:
        """Also raises ChildFailed if a running child has died."""
        try:
            if self._child:
                self._child.poll(0)
                return
            self._child, self._loaded = Child(_serve, self._engine, self.roster), self.roster
            for message in self._child.receive(LOAD_S):
                warn(message)
        except ParvoiceError:
            self.stop()
            raise

    def stop(self) -> None:
        child, self._child = self._child, None
        if child:
            child.stop()

    def _ask(self, request: str, value: Any, seconds: float = 0) -> Any:
        self.start()
        child = self._child
        if not child:
            raise ChildFailed("it was stopped")
        try:
            child.send((request, value))
            if (answer := child.poll(self.slow_s)) is None:
                self.on_slow()
                answer = child.receive(self.deadline_s + seconds)
        except ParvoiceError:
            self.stop()
            raise
        return answer

    def ping(self) -> bool:
        """Raises ParvoiceError unless it is alive. A changed roster is taken up here."""
        roster = self.roster
        self._ask("ping" if not self._child or self._loaded == roster else "roster", roster)
        self._loaded = roster
        return True

    def mayday(self, audio: Audio) -> bool:
        return bool(self._ask("mayday", audio))

    def read(self, transmission: Transmission) -> Reading:
        """Raises ParvoiceError if the recogniser fails."""
        if self._loaded != self.roster:
            self.ping()
        reading = with_radio(
            self._ask("read", transmission.audio, transmission.seconds), transmission.radio, self._loaded
        )
        return doubted(reading, transmission.doubt or "part of the audio is lost") if transmission.damaged else reading

    def read_anyhow(self, transmission: Transmission, name: object) -> Reading:
        """Try twice; then warn, and give a reading that asks a person to listen."""
        for last_try in (False, True):
            try:
                return self.read(transmission)
            except ChildFailed as error:
                if last_try:
                    warn(f"{name}: the recogniser failed on this transmission: {error}")
        return unreadable("the recogniser failed")

    def read_file(self, path: Path) -> Reading:
        """Raises ParvoiceError if the file is not audio."""
        return self.read_anyhow(examine(Transmission(read_clip(path), 0)), path)


def unreadable(why: str) -> Reading:
    return Reading(text="", sure=False, topics=("unreadable",), doubt=why)
