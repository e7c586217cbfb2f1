"""What `parvoice adapt` prints."""

from dataclasses import asdict
from typing import Any

from parvoice._adapt.model_folder import AdaptResult
from parvoice._adapt.reader import Adapted
from parvoice._adapt.speech import Comparison

Row = tuple[str, str, str]  # a measure, before and after


def as_json(outcome: AdaptResult) -> dict[str, Any]:
    speech = reader = None
    if outcome.speech:
        speech = asdict(outcome.speech)
        del speech["refusal"]
    if outcome.reader:
        reader = {"before": asdict(outcome.reader.before), "after": asdict(outcome.reader.after)}
    return {"refusal": outcome.refusal, "speech": speech, "reader": reader}


def _clip_rows(comparison: Comparison) -> list[Row]:
    before, after = comparison.before, comparison.after
    words = max(before.words, 1)
    return [
        (f"Words wrong, of {before.words}", f"{before.word_errors / words:.1%}", f"{after.word_errors / words:.1%}"),
        (f"Replies confirmed, of {before.replies}", str(before.confirmed), str(after.confirmed)),
        ("False confirmations", str(before.false_confirmations), str(after.false_confirmations)),
        (f"Maydays heard, of {before.maydays}", str(before.maydays_heard), str(after.maydays_heard)),
        ("False maydays", str(before.false_maydays), str(after.false_maydays)),
    ]


def _reader_rows(adapted: Adapted) -> list[Row]:
    before, after = adapted.before, adapted.after
    counts = (
        (f"Bad news raised, of {before.bad_news}", before.bad_news_raised, after.bad_news_raised),
        (f"Harmless lines raised, of {before.harmless}", before.harmless_raised, after.harmless_raised),
        (f"Good replies passed, of {before.good_replies}", before.good_replies_passed, after.good_replies_passed),
        (f"False replies passed, of {before.false_replies}", before.false_replies_passed, after.false_replies_passed),
    )
    return [(name, str(old), str(new)) for name, old, new in counts]


def _table(title: str, rows: list[Row]) -> str:
    lines = [f"  {name:<34}{before:>8}{after:>8}" for name, before, after in [("", "before", "after"), *rows]]
    return "\n".join([title, *lines])


def as_text(outcome: AdaptResult) -> str:
    parts = []
    if speech := outcome.speech:
        parts += [
            f"Learnt from {speech.trained_clips} clips, which last {speech.trained_minutes} minutes.",
            _table(
                f"On {speech.held_back.before.clips} of your clips that were held back:", _clip_rows(speech.held_back)
            ),
            _table("On parvoice's own synthetic maydays and near misses:", _clip_rows(speech.guard)),
        ]
    if outcome.reader:
        parts.append(_table("On parvoice's own check sentences:", _reader_rows(outcome.reader)))
    return "\n\n".join(parts)


def cautions(outcome: AdaptResult) -> list[str]:
    """What is worse in a model that is safe enough to be written."""
    if not outcome.speech:
        return []
    own, guard = outcome.speech.held_back, outcome.speech.guard
    found = []
    if own.after.word_errors >= own.before.word_errors:
        found.append("gets no fewer words wrong")
    if own.after.confirmed < own.before.confirmed:
        found.append("confirms fewer of your replies")
    if any(each.after.false_maydays > each.before.false_maydays for each in (own, guard)):
        found.append("raises more false maydays")
    return [f"the new model {fault} than the old one, which you may do better to keep" for fault in found]
