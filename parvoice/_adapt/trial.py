"""Trying a speech model on labelled clips: its figures, its calibration, and whether it may replace another."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from parvoice._adapt.lessons import some_names
from parvoice._audio.files import read_clip
from parvoice._evaluation.labels import Checked, Clip
from parvoice._evaluation.scores import marks
from parvoice._evaluation.word_errors import word_errors
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import lexicon_of
from parvoice._grammar.reading import Reading
from parvoice._recognition.decoding.calibration import Calibration
from parvoice._recognition.engines.speech_model import Moonshine
from parvoice._recognition.hearing import Hearing
from parvoice._recognition.judging.judge import judge
from parvoice._recognition.verifying.mayday import with_bias

_MARGIN_STEPS = (0, 1, 2, 3, 4, 6, 8)  # nats; a model that needs more is of no use
_BIAS_STEPS = (0, 0.5, 1, 1.5, 2)


@dataclass(frozen=True, slots=True)
class SpeechFigures:
    """Its fields are also those of `parvoice adapt --json`."""

    clips: int
    words: int
    word_errors: int
    replies: int
    confirmed: int
    false_confirmations: int
    maydays: int
    maydays_heard: int
    false_maydays: int


@dataclass(frozen=True)
class Trial:
    """What one model heard in some clips."""

    grammar: Grammar
    clips: Sequence[Clip]
    hearings: Sequence[Hearing]
    calibration: Calibration  # that it was heard under

    def under(self, calibration: Calibration) -> "Trial":
        """As it would have gone under another calibration."""
        added_bias = calibration.mayday_bias - self.calibration.mayday_bias
        hearings = [replace(hearing, mayday=with_bias(hearing.mayday or 0, added_bias)) for hearing in self.hearings]
        return Trial(self.grammar, self.clips, hearings, calibration)

    @cached_property
    def _readings(self) -> list[tuple[Clip, Reading]]:
        readings = (judge(hearing, self.grammar, self.calibration) for hearing in self.hearings)
        return list(zip(self.clips, readings, strict=True))

    def where(self, measure: str, holds: bool = True) -> list[Clip]:
        """The clips to which one of `scores.MEASURES` applies, and of which it holds or does not."""
        crews = dict(lexicon_of(self.grammar).crews)
        return [clip for clip, reading in self._readings if marks(clip, reading, crews).get(measure) == holds]

    def figures(self) -> SpeechFigures:
        errors = word_errors((clip.text, read.text) for clip, read in self._readings if clip.checked is Checked.WORDS)
        confirmed, maydays_heard = len(self.where("confirmed")), len(self.where("maydays_heard"))
        return SpeechFigures(
            clips=len(self.clips),
            words=errors.words,
            word_errors=errors.word_errors,
            replies=confirmed + len(self.where("confirmed", holds=False)),
            confirmed=confirmed,
            false_confirmations=len(self.where("false_confirmations")),
            maydays=maydays_heard + len(self.where("maydays_heard", holds=False)),
            maydays_heard=maydays_heard,
            false_maydays=len(self.where("false_maydays")),
        )


def try_model(
    folder: Path, grammar: Grammar, sets: Sequence[Sequence[Clip]], progress: Callable[[float], None]
) -> list[Trial]:
    """A trial for each set of clips."""
    recogniser, trials = Moonshine(grammar, folder), []
    done, total = 0, sum(map(len, sets))
    for clips in sets:
        hearings = []
        for clip in clips:
            hearings.append(recogniser.hear(read_clip(clip.path)))
            done += 1
            progress(done / total)
        trials.append(Trial(grammar, clips, hearings, recogniser.calibration))
    return trials


def _count(trials: Iterable[Trial], measure: str) -> int:
    return sum(len(trial.where(measure)) for trial in trials)


def _first_with_fewest(choices: Iterable[Calibration], faults: Callable[[Calibration], int]) -> Calibration:
    """Each costs a reading of every clip, so it stops at one that has no fault."""
    tried = []
    for choice in choices:
        if not (count := faults(choice)):
            return choice
        tried.append((count, choice))
    return min(tried, key=lambda pair: pair[0])[1]


def recalibrate(before: Sequence[Trial], after: Sequence[Trial]) -> Calibration:
    """The least added caution that leaves the fewest false confirmations, and loses no mayday.

    It is never less cautious than the model that it began from: so few clips can show a risk, but not its absence.
    """
    start, heard_before = before[0].calibration, _count(before, "maydays_heard")

    def false_confirmations(calibration: Calibration) -> int:
        return _count((trial.under(calibration) for trial in after), "false_confirmations")

    def maydays_lost(calibration: Calibration) -> int:
        return max(0, heard_before - _count((trial.under(calibration) for trial in after), "maydays_heard"))

    margins = (start.model_copy(update={"extra_margin": start.extra_margin + step}) for step in _MARGIN_STEPS)
    wider = _first_with_fewest(margins, false_confirmations)
    biases = (wider.model_copy(update={"mayday_bias": start.mayday_bias + step}) for step in _BIAS_STEPS)
    return _first_with_fewest(biases, maydays_lost)


def refusal(before: Trial, after: Trial, clips: str) -> str | None:
    """Why the new model is less safe on these clips, if it is. It names them, as the fault may be their labels'."""
    old, new = before.where("false_confirmations"), after.where("false_confirmations")
    if len(new) > len(old):
        names = some_names([clip for clip in new if clip not in old])
        return f"it makes more false confirmations on {clips}: {len(new)}, up from {len(old)} ({names})"
    old, new = before.where("maydays_heard"), after.where("maydays_heard")
    if len(new) < len(old):
        names = some_names([clip for clip in old if clip not in new])
        return f"it hears fewer maydays on {clips}: {len(new)}, down from {len(old)} ({names})"
    return None
