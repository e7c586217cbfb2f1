"""Teaching the reader a department's own wording, without its forgetting the rest."""

import random
import shutil
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from parvoice._adapt import reader_graph, reader_model
from parvoice._adapt.reader_examples import Example, read_sentences
from parvoice._adapt.reader_scores import ReaderFigures, Scored, calibrated, figures, scored
from parvoice._errors import ParvoiceError, cause
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import plain_words
from parvoice._reader.findings import ReaderThresholds
from parvoice._reader.reader import SHIPPED, SUBFOLDER, TOKENIZER, Reader, load_tokenizer, reader_for

REHEARSAL = "rehearsal.tsv"  # sentences that the shipped reader was trained on
CHECK = "check.tsv"  # and sentences that no reader is trained on
_RATE = 2e-5
_EPOCHS = 4
_REPEATS = 10  # of each new sentence in an epoch, when they are few
_REHEARSED = 3  # old sentences for each new one
_LEAST_REHEARSED = 400  # in an epoch
_CHANCE = 0.005  # training again on the same sentences moves about this share of the check across a threshold
_TRAINING_SHARE = 0.8  # of the time taken


@dataclass(frozen=True, slots=True)
class Adapted:
    before: ReaderFigures  # the shipped reader, on the check sentences
    after: ReaderFigures
    own_before: ReaderFigures  # on the department's sentences; as they are trained on, `own_after` flatters
    own_after: ReaderFigures
    refusal: str | None  # why the new reader must not be used; if so, it was not written


def refusal(before: ReaderFigures, after: ReaderFigures) -> str | None:
    """A reader that is worse by more than chance is refused."""
    slack = _CHANCE * before.bad_news
    if after.bad_news_raised < before.bad_news_raised - slack:
        return f"it raises {after.bad_news_raised} of {after.bad_news} emergencies, down from {before.bad_news_raised}"
    if after.bad_news_alarmed < before.bad_news_alarmed - 3 * slack:  # those lost are still raised, as concerns
        return f"it alarms on {after.bad_news_alarmed} emergencies, down from {before.bad_news_alarmed}"
    if after.false_replies_passed > before.false_replies_passed:
        return f"it passes {after.false_replies_passed} false replies, up from {before.false_replies_passed}"
    return None


def _epochs(own: Sequence[Example], rehearsal: Sequence[Example]) -> list[list[Example]]:
    rng = random.Random(0)
    new = list(own) * max(1, min(_REPEATS, len(rehearsal) // (_REHEARSED * len(own))))
    old_count = min(len(rehearsal), max(_LEAST_REHEARSED, _REHEARSED * len(new)))
    return [new + rng.sample(rehearsal, old_count) for _ in range(_EPOCHS)]


def _recalibrated(check: Scored, before: ReaderFigures, shipped: ReaderThresholds) -> ReaderThresholds:
    """As many false alarms as the shipped reader has, and no laxer a test of replies."""
    found = calibrated(check, before.harmless_alarmed, before.harmless_raised, before.false_replies_passed)
    return replace(found, safe=max(found.safe, shipped.safe))


def _put_in_place(new: Path, folder: Path) -> None:
    """A folder with no reader means the shipped one, so a crash between the two renames still leaves one."""
    if folder.exists():
        folder.rename(new.with_name("earlier"))
    new.rename(folder)


def adapt_reader(
    examples: Sequence[Example], grammar: Grammar, model: Path, progress: Callable[[float], None] = lambda _: None
) -> Adapted:
    """Write `model`/reader, unless it is refused. `grammar` gives the roster's names and the department's spellings."""
    own = [replace(one, text=text) for one in examples if (text := plain_words(grammar, one.text))]
    if not own:
        raise ParvoiceError("there are no sentences for the reader to learn from")
    shipped, check = reader_for(None), read_sentences(SHIPPED / CHECK)
    try:
        model.mkdir(parents=True, exist_ok=True)
        scratch = Path(tempfile.mkdtemp(prefix=".reader-", dir=model))
    except OSError as error:
        raise ParvoiceError(f"{model}: {cause(error)}") from error
    try:
        network = reader_graph.read_network(SHIPPED)
        epochs = _epochs(own, read_sentences(SHIPPED / REHEARSAL))
        tokenizer = load_tokenizer(SHIPPED / TOKENIZER)
        reader_model.train(network, epochs, tokenizer, _RATE, lambda done: progress(done * _TRAINING_SHARE))
        reader_graph.write_reader(network, SHIPPED / TOKENIZER, shipped.thresholds, scratch / SUBFOLDER)
        reader = Reader(scratch / SUBFOLDER)

        before = figures(scored(shipped, check), shipped.thresholds)
        progress((1 + _TRAINING_SHARE) / 2)
        checked = scored(reader, check)
        thresholds = _recalibrated(checked, before, shipped.thresholds)
        after = figures(checked, thresholds)
        result = Adapted(
            before,
            after,
            own_before=figures(scored(shipped, own), shipped.thresholds),
            own_after=figures(scored(reader, own), thresholds),
            refusal=refusal(before, after),
        )
        if result.refusal is None:
            reader_graph.write_settings(scratch / SUBFOLDER, thresholds)
            _put_in_place(scratch / SUBFOLDER, model / SUBFOLDER)
    except OSError as error:
        raise ParvoiceError(f"{model}: {cause(error)}") from error
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    progress(1)
    return result
