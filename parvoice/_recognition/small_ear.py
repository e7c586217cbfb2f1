"""The small ear's process screens for maydays, hears each transmission, and judges what either ear heard."""

from dataclasses import replace

from parvoice._audio.transmission import Audio
from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Topic
from parvoice._recognition.decoding.calibration import Calibration
from parvoice._recognition.engines.choice import Engine
from parvoice._recognition.engines.speech_model import SpeechModel
from parvoice._recognition.hearing import Hearing
from parvoice._recognition.judging import levels
from parvoice._recognition.judging.judge import Check, judge
from parvoice._unit import Roster


class SmallEar:
    """Vosk can stand in for it, and then listens alone."""

    def __init__(self, engine: Engine, roster: Roster) -> None:
        self._engine, self._roster, self.grammar = engine, roster, engine.grammar(roster)
        self._recogniser = engine.load(self.grammar)

    def use(self, roster: Roster) -> bool:
        if roster != self._roster:
            self._roster, self.grammar = roster, self._engine.grammar(roster)
            self._recogniser.use(self.grammar)
        return True

    def hear(self, audio: Audio) -> Hearing:
        return self._recogniser.hear(audio)

    def judge_alone(self, own: Hearing) -> Reading:
        return replace(judge(own, self.grammar, self._recogniser.calibration), small_ear=own.text)

    def judge_with_large_ear(self, audio: Audio, own: Hearing, large: Hearing, calibration: Calibration) -> Reading:
        assert isinstance(self._recogniser, SpeechModel)
        check = Check(self._recogniser.check(audio, own, large), self._recogniser.calibration)
        return replace(judge(large, self.grammar, calibration, check), small_ear=own.text, large_ear=large.text)

    def read(self, audio: Audio) -> Reading:
        return self.judge_alone(self.hear(audio)) if audio.any() else self.grammar.read("")

    def calls_mayday(self, audio: Audio) -> bool:
        """While the caller is still talking. The detector decides, unless the words are plainly only talk of one."""
        if self._recogniser.mayday(audio) < levels.EARLY_MAYDAY:
            return False
        topics = self.read(audio).topics
        return Topic.MAYDAY in topics and Topic.MAYDAY_TALK not in topics
