"""Scoring a reader on labelled sentences, and choosing its thresholds."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from parvoice._adapt.reader_examples import Example
from parvoice._reader.findings import Findings, Label, ReaderThresholds
from parvoice._reader.reader import Reader

# Whatever the sentences suggest, a threshold stays within these bounds.
_ALARM, _CONCERN, _SAFE = (0.5, 0.97), (0.04, 0.5), (0.5, 0.97)
Scored = Sequence[tuple[Example, Findings]]


@dataclass(frozen=True, slots=True)
class ReaderFigures:
    """Counts of sentences, by the reader alone."""

    bad_news: int
    bad_news_alarmed: int
    bad_news_raised: int  # as an alarm or a concern
    harmless: int  # all that are not bad news
    harmless_alarmed: int
    harmless_raised: int
    good_replies: int
    good_replies_passed: int
    false_replies: int  # all that are not a good reply
    false_replies_passed: int  # the grammar would have to be wrong too, for these to confirm a crew


def scored(reader: Reader, examples: Sequence[Example]) -> Scored:
    return [(one, reader.read(one.text)) for one in examples]


def figures(lines: Scored, thresholds: ReaderThresholds) -> ReaderFigures:
    judged = [(one, replace(findings, thresholds=thresholds)) for one, findings in lines]
    bad = [findings for one, findings in judged if one.is_bad_news]
    harmless = [findings for one, findings in judged if not one.is_bad_news]
    good = [findings for one, findings in judged if one.is_good_reply]
    false = [findings for one, findings in judged if not one.is_good_reply]
    return ReaderFigures(
        bad_news=len(bad),
        bad_news_alarmed=sum(findings.alarms for findings in bad),
        bad_news_raised=sum(findings.concerned for findings in bad),
        harmless=len(harmless),
        harmless_alarmed=sum(findings.alarms for findings in harmless),
        harmless_raised=sum(findings.concerned for findings in harmless),
        good_replies=len(good),
        good_replies_passed=sum(findings.passes_reply for findings in good),
        false_replies=len(false),
        false_replies_passed=sum(findings.passes_reply for findings in false),
    )


def threshold(chances: Sequence[float], allowed: int, bounds: tuple[float, float]) -> float:
    """The lowest, within the bounds, that no more than `allowed` of these chances reach."""
    ranked = sorted(chances, reverse=True)
    lowest = ranked[allowed] + 1e-4 if allowed < len(ranked) else 0
    return round(min(max(lowest, bounds[0]), bounds[1]), 5)


def calibrated(lines: Scored, alarmed: int, raised: int, passed: int) -> ReaderThresholds:
    """Thresholds at which so many harmless lines alarm or are raised, and so many false replies pass."""
    harmless = [findings.bad_news for one, findings in lines if not one.is_bad_news]
    concern = threshold(harmless, raised, _CONCERN)
    false = [
        findings.chances[Label.SAFE] for one, findings in lines if not one.is_good_reply and findings.bad_news < concern
    ]
    return ReaderThresholds(threshold(harmless, alarmed, _ALARM), concern, threshold(false, passed, _SAFE))
