"""The speech side of `parvoice adapt`: share out the clips, fine-tune, recalibrate, and compare."""

import hashlib
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from parvoice._adapt.confidence import temper
from parvoice._adapt.export import export
from parvoice._adapt.fine_tune import fine_tune
from parvoice._adapt.lessons import Lesson, lessons_from
from parvoice._adapt.restore import restore
from parvoice._adapt.trial import SpeechFigures, Trial, recalibrate, refusal, try_model
from parvoice._audio.transmission import RATE
from parvoice._evaluation import labels
from parvoice._evaluation.labels import Clip
from parvoice._grammar.grammar import Grammar
from parvoice._recognition.decoding.calibration import save_calibration
from parvoice._roster import load_roster
from parvoice._unit import Roster

# Synthetic maydays, negatives, replies and near misses, which a department's own clips may lack.
# Those in `rehearsal` are trained on, and those in `guard` never are. `training/reference_clips.py` makes them.
REFERENCE = Path(__file__).with_name("reference")
FEWEST_CLIPS = 20
_HELD_BACK_SHARE, _CALIBRATION_SHARE = 0.15, 0.1

Stage = Callable[[str], AbstractContextManager[Callable[[float], None]]]  # given its name, a progress bar


@dataclass(frozen=True, slots=True)
class Shares:
    training: list[Lesson]
    calibration: list[Lesson]
    held_back: list[Lesson]  # used for nothing but the comparison


class _Trials(NamedTuple):
    held_back: Trial
    calibration: Trial
    guard: Trial


_SET_NAMES = ("the clips held back", "the clips kept for calibration", "parvoice's own maydays and near misses")


@dataclass(frozen=True, slots=True)
class Comparison:
    before: SpeechFigures
    after: SpeechFigures


@dataclass(frozen=True, slots=True)
class SpeechResult:
    trained_clips: int
    trained_minutes: float
    held_back: Comparison
    guard: Comparison
    refusal: str | None


def _shuffled(names: set[str]) -> list[str]:
    """A name keeps about its place when more are added, so what one run learnt is not held back by the next."""
    return sorted(names, key=lambda name: hashlib.sha256(name.encode()).digest())


def names_with_words(lessons: Sequence[Lesson]) -> set[str]:
    """One for each transmission, though it may have a copy in several subfolders."""
    return {lesson.clip.path.name for lesson in lessons if lesson.words is not None}


def share_out(lessons: Sequence[Lesson]) -> Shares:
    """By name, so that one transmission's copies stay together."""
    worded = _shuffled(names_with_words(lessons))
    # These have no words to learn from, but a reading can be held against their meaning.
    wordless = _shuffled({lesson.clip.path.name for lesson in lessons} - set(worded))
    held = max(1, round(len(worded) * _HELD_BACK_SHARE))
    kept_from_training = held + max(1, round(len(worded) * _CALIBRATION_SHARE))
    held_back, training = {*worded[:held], *wordless[::2]}, set(worded[kept_from_training:])
    shares = Shares([], [], [])
    for lesson in lessons:
        name = lesson.clip.path.name
        if name in held_back:
            shares.held_back.append(lesson)
        elif name in training and lesson.words is not None:
            shares.training.append(lesson)
        else:
            shares.calibration.append(lesson)
    return shares


def _reference(name: str) -> list[Clip]:
    return labels.load(REFERENCE / name, load_roster(REFERENCE / "roster.csv"))


def _trials(model: Path, name: str, shares: Shares, roster: Roster, additions: Sequence[Path], stage: Stage) -> _Trials:
    """Each model is tried with its own reader, as that is how it will be used."""
    with stage(f"Trying the {name} model on your clips") as progress:
        grammar = Grammar(roster, additions, model=model)
        sets = [[lesson.clip for lesson in share] for share in (shares.held_back, shares.calibration)]
        held_back, calibration = try_model(model, grammar, sets, progress)
    with stage(f"Trying the {name} model on maydays and near misses") as progress:
        grammar = Grammar(load_roster(REFERENCE / "roster.csv"), model=model)
        (guard,) = try_model(model, grammar, [_reference("guard")], progress)
    return _Trials(held_back, calibration, guard)


def adapt_speech(
    lessons: Sequence[Lesson],
    roster: Roster,
    additions: Sequence[Path],
    start: Path,
    out: Path,
    passes: int,
    stage: Stage,
) -> SpeechResult:
    """Writes the new model into `out`, even if it is to be refused."""
    shares, (model, pieces) = share_out(lessons), restore(start)
    old = _trials(start, "old", shares, roster, additions, stage)  # first, so that a fault in it shows at once
    with stage("Learning") as progress:
        fine_tune(model, pieces, shares.training, lessons_from(_reference("rehearsal")), passes, progress)
        temper(model, shares.calibration)
        export(model, pieces.text, out)
    uncalibrated = _trials(out, "new", shares, roster, additions, stage)
    calibration = recalibrate([old.calibration, old.guard], [uncalibrated.calibration, uncalibrated.guard])
    save_calibration(calibration, out)
    new = _Trials(*(trial.under(calibration) for trial in uncalibrated))
    return SpeechResult(
        trained_clips=len(shares.training),
        trained_minutes=round(sum(len(lesson.audio) for lesson in shares.training) / RATE / 60, 1),
        held_back=Comparison(old.held_back.figures(), new.held_back.figures()),
        guard=Comparison(old.guard.figures(), new.guard.figures()),
        refusal=next(filter(None, map(refusal, old, new, _SET_NAMES)), None),
    )
