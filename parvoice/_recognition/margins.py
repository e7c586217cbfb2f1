"""How far behind a rival wording must be, before the chosen one is sure."""

from collections.abc import Iterator

from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Kind, Topic
from parvoice._recognition.hearing import Hearing
from parvoice._recognition.meaning import is_weighty
from parvoice._recognition.rivals import only_swaps_par_for_part, swaps_par_for_rhyme, swaps_teen_and_ty
from parvoice._recognition.thresholds import Thresholds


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


def _for_damage(hearing: Hearing, limits: Thresholds) -> float:
    return limits.margin_for_damage * max(0, hearing.damage - limits.clear_damage)


def widest_margin(hearing: Hearing, limits: Thresholds) -> float:
    """A rival that is further behind than this can change nothing."""
    by_kind = max(limits.reply, limits.near_unit, limits.odd_count, limits.rhyme)
    return by_kind + _for_damage(hearing, limits) + hearing.extra_margin


def needed_margin(rival: Reading, chosen: Reading, crew: int | None, hearing: Hearing, limits: Thresholds) -> float:
    if not is_weighty(chosen):
        return limits.other
    margin = max(_margins_by_kind(rival, chosen, crew, limits), default=limits.reply)
    margin += _for_damage(hearing, limits)
    if swaps_par_for_rhyme(chosen.text, rival.text):
        margin = max(margin, limits.rhyme)
    return margin + hearing.extra_margin
