"""`parvoice adapt`, from a folder of lessons to a model folder that is written whole or not at all."""

import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from parvoice._adapt.lessons import Lesson, lessons_from
from parvoice._adapt.new_folder import new_folder
from parvoice._adapt.reader import Adapted, adapt_reader
from parvoice._adapt.reader_examples import read_sentences
from parvoice._adapt.speech import FEWEST_CLIPS, SpeechResult, Stage, adapt_speech, names_with_words
from parvoice._errors import ParvoiceError, warn
from parvoice._evaluation import labels
from parvoice._grammar.grammar import Grammar
from parvoice._reader.reader import SUBFOLDER
from parvoice._recognition.decoding.network import SHIPPED
from parvoice._unit import Roster

_SPEECH_FILES = ("encoder.onnx", "decoder.onnx", "pieces.txt", "calibration.yaml")
_CARD = """# Adapted model

`parvoice adapt` made this folder, for `--model`. It may hold traces of the voices and words that it learnt from, so
keep it as you keep your recordings. parvoice's own model cards and credits apply to it.
"""


@dataclass(frozen=True, slots=True)
class AdaptPlan:
    folder: Path  # labelled clips, example sentences, or both
    roster: Roster
    additions: Sequence[Path]  # the department's grammar files
    start: Path | None  # the model to go on from, if not the shipped one
    out: Path
    passes: int  # over the clips


@dataclass(frozen=True, slots=True)
class AdaptResult:
    speech: SpeechResult | None  # None if there were no clips to learn from
    reader: Adapted | None  # None if there were no sentences

    @property
    def refusal(self) -> str | None:
        return next((part.refusal for part in (self.speech, self.reader) if part and part.refusal), None)


def _lessons(plan: AdaptPlan, has_sentences: bool, stage: Stage) -> list[Lesson]:
    if not labels.labels_files(plan.folder):
        if has_sentences:
            return []
        raise ParvoiceError(f"{plan.folder}: it has neither a labels.csv nor a sentences.csv; see `parvoice clips`")
    with stage("Reading the clips") as progress:
        lessons = lessons_from(labels.load(plan.folder, plan.roster, plan.additions), progress)
    count = len(names_with_words(lessons))
    if count >= FEWEST_CLIPS:
        return lessons
    problem = f"{plan.folder}: a person has checked the words of {count} clips, and learning needs {FEWEST_CLIPS}"
    if not has_sentences:
        raise ParvoiceError(f"{problem}; correct their text in labels.csv, or put 'yes' under checked")
    warn(f"{problem}, so only the sentences are learnt")
    return []


def _learn(plan: AdaptPlan, start: Path, folder: Path, stage: Stage) -> AdaptResult:
    """Whichever half has nothing to learn is copied as it was."""
    sentence_files = sorted(path for path in plan.folder.glob("*") if path.stem.lower().startswith("sentences"))
    examples = [example for path in sentence_files for example in read_sentences(path)]
    lessons, reader = _lessons(plan, bool(examples), stage), None
    if examples:  # first, as it takes a minute and the clips take many
        with stage("Learning the sentences") as progress:
            reader = adapt_reader(examples, Grammar(plan.roster, plan.additions), folder, progress)
        if reader.refusal:
            return AdaptResult(None, reader)
    elif (start / SUBFOLDER).is_dir():
        shutil.copytree(start / SUBFOLDER, folder / SUBFOLDER)
    if lessons:
        return AdaptResult(
            adapt_speech(lessons, plan.roster, plan.additions, start, folder, plan.passes, stage), reader
        )
    for name in _SPEECH_FILES:
        if (start / name).exists():
            shutil.copyfile(start / name, folder / name)
    return AdaptResult(None, reader)


def adapt(plan: AdaptPlan, stage: Stage) -> AdaptResult:
    """Nothing is written if the outcome has a refusal."""
    start = plan.start or SHIPPED
    if not (start / _SPEECH_FILES[0]).is_file():
        raise ParvoiceError(f"{start}: not a Moonshine model, which is the only kind that can be adapted")
    with new_folder(plan.out) as folder:
        outcome = _learn(plan, start, folder, stage)
        if outcome.refusal:
            shutil.rmtree(folder)
        else:
            (folder / "README.md").write_text(_CARD, "utf-8")
    return outcome
