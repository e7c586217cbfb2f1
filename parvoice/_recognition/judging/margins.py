"""How far behind a rival wording must be, before good news is sure."""

from collections.abc import Iterator

from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Kind, Topic
from parvoice._recognition.hearing import Hearing, Rival
from parvoice._recognition.judging.thresholds import Thresholds
from parvoice._recognition.verifying.rivals import only_swaps_par_for_part, swaps_par_for_rhyme, swaps_teen_and_ty

_REAL_TALK = frozenset({Topic.PAR_REQUEST, Topic.READBACK, Topic.PAR_NEGATIVE, Topic.RESPONDING, Topic.UNKNOWN_UNIT})


def _margins_by_kind(rival: Reading, chosen: Reading, crew: int | None, limits: Thresholds) -> Iterator[float]:
    """One for each kind that the rival is of. Numbers are many, so one is always fairly near; the rest seldom are."""
    is_reply = rival.kind == Kind.PAR_REPORT
    if rival.unit != chosen.unit and ((is_reply and rival.unit) or swaps_teen_and_ty(chosen.text, rival.text)):
        yield limits.near_unit
    if rival.kind == chosen.kind and rival.count != chosen.count:
        is_likely_count = not crew or not chosen.count or crew - chosen.count in (0, 1)
        yield limits.count if is_likely_count else limits.odd_count
    if Topic.UNKNOWN_UNIT in rival.topics:
        yield limits.stranger
    if (is_reply and chosen.unit and not rival.unit) or only_swaps_par_for_part(chosen.text, rival.text):
        yield limits.garble


def _for_entropy(hearing: Hearing, limits: Thresholds) -> float:
    return limits.margin_per_entropy * max(0, hearing.ctc_entropy - limits.clear_entropy)


def is_within_reach(rival: Rival, hearing: Hearing, limits: Thresholds) -> bool:
    """Any other rival can change nothing, so it need not be read."""
    widest = max(limits.reply, limits.near_unit, limits.odd_count, limits.rhyme)
    least_lead = min(rival.margin, rival.by_sound + limits.favour_over_reply)
    return least_lead < widest + _for_entropy(hearing, limits) + hearing.extra_margin


def lead_over(rival: Rival, reading: Reading, limits: Thresholds) -> float:
    """The grammar may rule out gibberish. It must not rule out a real transmission for being worded unusually."""
    if reading.kind == Kind.PAR_REPORT and reading.unit:
        return min(rival.margin, rival.by_sound + limits.favour_over_reply)
    if not _REAL_TALK.isdisjoint(reading.topics):
        return min(rival.margin, rival.by_sound + limits.favour_over_other)
    return rival.margin


def needed_margin(rival: Reading, chosen: Reading, crew: int | None, hearing: Hearing, limits: Thresholds) -> float:
    margin = max(_margins_by_kind(rival, chosen, crew, limits), default=limits.reply)
    margin += _for_entropy(hearing, limits)
    if swaps_par_for_rhyme(chosen.text, rival.text):
        margin = max(margin, limits.rhyme)
    return margin + hearing.extra_margin
