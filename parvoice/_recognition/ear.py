"""Audio in, a Reading out. Each ear is in a child process of its own, under a deadline."""

import warnings
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from parvoice import _limits
from parvoice._audio import tones
from parvoice._audio.files import AudioFile
from parvoice._audio.segmenter import examine, segments
from parvoice._audio.stereo import radios_in
from parvoice._audio.transmission import RATE, Audio, Transmission
from parvoice._child import Child, ChildFailed, Link
from parvoice._errors import ParvoiceError, warn
from parvoice._grammar.context.speakers import with_radio
from parvoice._grammar.doubt_registry import Doubt, doubted
from parvoice._grammar.effects import ALARMS
from parvoice._grammar.lexicon import load_reader
from parvoice._grammar.reading import KINDS, Reading
from parvoice._grammar.topic import Topic
from parvoice._inputs.joins import only_acknowledges
from parvoice._recognition.engines.choice import Engine
from parvoice._recognition.large_ear import LargeEar
from parvoice._recognition.small_ear import SmallEar
from parvoice._recognition.verifying.meaning import alarms, needs_strict_proof, with_topics
from parvoice._unit import Roster

LOAD_S = 120
_PASS_NOTE = "[a PASS alarm, and no words]"


def _serve(link: Link, engine: Engine, roster: Roster) -> None:
    with warnings.catch_warnings(record=True) as caught:
        small_ear = SmallEar(engine, roster)
    load_reader(small_ear.grammar)
    link.send([str(warning.message) for warning in caught if warning.category.__name__ == "ParvoiceWarning"])
    while True:
        method, values = link.receive()
        link.send(method(small_ear, *values))


def _is_too_long(audio: Audio) -> bool:
    return len(audio) > (_limits.TRANSMISSION_S + 1) * RATE


def pieces_of(audio: Audio) -> list[Audio]:
    """A clip that is too long for the ears is cut at its pauses."""
    if not _is_too_long(audio):
        return [audio]
    return [piece.audio for piece in segments([audio])] or [audio[:0]]


def joined(pieces: list[Reading]) -> Reading:
    """One reading of a clip that was heard in pieces: the gravest, with the bad news of them all."""
    gravest = min(pieces, key=lambda reading: KINDS.index(reading.kind))
    bad_news = {topic for piece in pieces for topic in piece.topics if topic in ALARMS or topic == Topic.CONCERN}
    texts: dict[str, Any] = {
        name: ", ".join(filter(None, (getattr(piece, name) for piece in pieces))) or getattr(gravest, name)
        for name in ("text", "small_ear", "large_ear")
    }
    whole = replace(with_topics(gravest, {*gravest.topics, *bad_news}), **texts)
    if len(pieces) == 1 and not needs_strict_proof(whole):
        return whole
    return doubted(whole, Doubt("too_long"))  # a word may have been lost between the pieces


def _with_any_pass_alarm(reading: Reading, audio: Audio) -> Reading:
    """A firefighter who is down may key the radio and say nothing. Behind words, such a sound is common."""
    # One stray word may have been made of the alarm itself. "Copy" is a whole transmission.
    has_words = len(reading.text.split()) > 1 or only_acknowledges(reading)
    if alarms(reading) or has_words or not tones.is_pass_alarm(audio):
        return reading
    noted = replace(with_topics(reading, {Topic.DISTRESS}), text=_PASS_NOTE)
    return doubted(noted, Doubt("bad_recording", "it sounds like a PASS alarm"))


class Ear:
    """Both ears. It starts their processes when they are first needed, and again after any failure."""

    def __init__(self, engine: Engine, roster: Roster) -> None:
        self.roster, self.engine = roster, engine
        self._child: Child | None = None
        self._loaded: Roster = ()
        self.on_slow: Callable[[], None] = lambda: None
        self.slow_s, self.deadline_s = 4.0, 60.0
        self.large = LargeEar(engine, folder) if (folder := engine.large_ear()) else None
        self.meanwhile: Callable[[], object] = lambda: None  # called often while the large ear works
        self.is_hurried = False  # then the small ear reads alone

    def __enter__(self) -> "Ear":
        if self.large:
            self.large.launch(self.roster)
        try:
            self.start()
            if self.large and not self.large.is_ready(self.roster):
                self._without_the_large_ear(self.large)
        except ParvoiceError:
            self.stop()
            raise
        return self

    def _without_the_large_ear(self, large: LargeEar) -> None:
        if self.engine.name == "whisper":  # it was asked for by name
            raise ParvoiceError(large.fault)
        warn(f"{large.fault}; the small ear carries on alone")

    def take_up_a_new_large_ear(self) -> None:
        """One that was installed while a station is running. It loads at the next ping."""
        if not self.large and (folder := self.engine.large_ear()):
            self.large = LargeEar(self.engine, folder, is_live=True)

    def __exit__(self, *_: object) -> None:
        self.stop()

    def start(self) -> None:
        """Also raises ChildFailed if a running child has died."""
        try:
            if self._child:
                self._child.poll(0)
                return
            self._child, self._loaded = Child(_serve, self.engine, self.roster), self.roster
            for message in self._child.receive(LOAD_S):
                warn(message)
        except ParvoiceError:
            self._stop_the_small_ear()
            raise

    def _stop_the_small_ear(self) -> None:
        child, self._child = self._child, None
        if child:
            child.stop()

    def stop(self) -> None:
        self._stop_the_small_ear()
        if self.large:
            self.large.stop()

    def _ask(self, method: Callable[..., Any], *values: Any, seconds: float = 0) -> Any:
        """Have the small ear's process call one of `SmallEar`'s methods."""
        self.start()
        child = self._child
        if not child:
            raise ChildFailed("it was stopped")
        try:
            child.send((method, values))
            if (answer := child.poll(self.slow_s)) is None:
                self.on_slow()
                answer = child.receive(self.deadline_s + seconds)
        except ParvoiceError:
            self._stop_the_small_ear()
            raise
        return answer

    def ping(self) -> bool:
        """Raises ParvoiceError unless it is alive. A changed roster is taken up here."""
        roster = self.roster
        self._ask(SmallEar.use, roster)
        self._loaded = roster
        if self.large:
            self.large.is_ready(roster)
        return True

    def mayday(self, audio: Audio) -> bool:
        return bool(self._ask(SmallEar.calls_mayday, tones.levelled(audio)))

    def _read_piece(self, audio: Audio) -> Reading:
        seconds = len(audio) / RATE
        if self.large and self.is_hurried:
            self.large.note_missed()
        if not self.large or self.is_hurried or not audio.any():
            return self._ask(SmallEar.read, audio, seconds=seconds)
        own = self._ask(SmallEar.hear, audio, seconds=seconds)
        if not (answer := self.large.hear(audio, own.texts, self._loaded, self.meanwhile)):
            if not self.large.is_live:
                warn(f"{self.large.fault}; the small ear read this transmission alone")
            return self._ask(SmallEar.judge_alone, own)
        return self._ask(SmallEar.judge_with_large_ear, audio, own, *answer, seconds=seconds)

    def _read_with_tones(self, audio: Audio) -> Reading:
        return _with_any_pass_alarm(self._read_piece(tones.levelled(audio)), audio)

    def _read_audio(self, audio: Audio) -> Reading:
        readings = [self._read_with_tones(piece) for piece in pieces_of(audio)]
        return joined(readings) if _is_too_long(audio) else readings[0]

    def read(self, transmission: Transmission) -> Reading:
        """Raises ParvoiceError if the recogniser fails."""
        if self._loaded != self.roster:
            self.ping()
        reading = with_radio(self._read_audio(transmission.audio), transmission.radio, self._loaded)
        fault = Doubt("bad_recording", transmission.doubt) if transmission.doubt else Doubt("lost_audio")
        return doubted(reading, fault) if transmission.damaged else reading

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
        """Raises ParvoiceError if the file is not audio. With a radio on each stereo side, it gives the graver."""
        radios = radios_in(AudioFile(path).clip_with_sides())
        readings = [self.read_anyhow(examine(Transmission(audio, 0)), path) for audio in radios]
        return min(readings, key=lambda reading: (KINDS.index(reading.kind), not alarms(reading), not reading.sure))


def unreadable(why: str) -> Reading:
    return doubted(Reading(text="", sure=False, topics=(Topic.UNREADABLE,)), Doubt("unreadable", why))
