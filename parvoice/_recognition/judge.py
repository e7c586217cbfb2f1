"""From a Hearing to a Reading: what may be believed, and what must go to a person."""

from dataclasses import replace
from typing import Any

from parvoice._grammar.grammar import Grammar
from parvoice._grammar.reading import Reading, gravest
from parvoice._grammar.speakers import doubted
from parvoice._recognition.hearing import Hearing

# `benchmarks/calibrate.py` shows what each threshold trades. Margins and misfits are in nats.
SURE_MARGIN = 5.0  # to the nearest wording with another meaning
DETAIL_MARGIN = 2.0  # to the nearest with another floor, side or air
BAD_NEWS_MARGIN = 1.5  # a negative this near behind is taken as said
MISFIT = 14.0  # of any one word or gap
MAYDAY_ALONE = 0.5  # the detector raises a mayday that the text lacks
MAYDAY_EARLY = 0.6  # it raises one while the caller is still talking
MAYDAY_VETO = 0.02  # below this, a "mayday" in the text is the grammar's invention
_DETAILS = ("side", "floor", "air_psi", "air_percent", "area", "door")
_ACTS = frozenset(
    "announcement par_done traffic_over disregard released tag_out split merge end_tracking standby".split()
)


def _meaning(reading: Reading) -> tuple[Any, ...]:
    about = (reading.unit, reading.units) if reading.topics else ()
    count = reading.count if {"par_report", "split", "tag_out"} & set(reading.topics) else None
    post = reading.post if "par_report" in reading.topics and not reading.unit else None
    return reading.kind, _ACTS & set(reading.topics), about, count, post


def _with(reading: Reading, topics: set[str], doubt: str | None) -> Reading:
    doubt = reading.doubt or doubt
    return replace(reading, kind=gravest(topics), topics=tuple(sorted(topics)), sure=not doubt, doubt=doubt)


def judge(hearing: Hearing, grammar: Grammar) -> Reading:
    reading = grammar.read(hearing.text)
    rivals = [(rival.margin, grammar.read(rival.text)) for rival in hearing.rivals if rival.margin < SURE_MARGIN]
    if reading.kind in ("par_report", "other"):
        worse = next(
            (r for margin, r in rivals if margin < BAD_NEWS_MARGIN and r.kind == "par_negative" and r.unit), None
        )
        if worse:
            reading = doubted(worse, f"it may instead be '{reading.text}'")
    topics, doubt = set(reading.topics), None
    if hearing.misfit > MISFIT:
        doubt = "some of the speech is not explained"
    for margin, rival in reversed(rivals):
        if _meaning(rival) != _meaning(reading):
            doubt = f"it may instead be '{rival.text}'"
        reading = replace(reading, members=tuple(name for name in reading.members if name in rival.members))
        if margin < DETAIL_MARGIN:
            unclear: dict[str, Any] = {n: None for n in _DETAILS if getattr(rival, n) != getattr(reading, n)}
            reading = replace(reading, **unclear, **({"post": None} if rival.post != reading.post else {}))
    if "mayday" in topics and hearing.mayday < MAYDAY_VETO:
        topics, doubt = topics - {"mayday", "mayday_talk"}, "it may hold the word 'mayday'"
    elif "mayday" in topics:
        doubt = None if hearing.mayday >= MAYDAY_ALONE else "the word 'mayday' is not clear"
    elif hearing.mayday >= MAYDAY_ALONE and "mayday" not in reading.text.replace("may day", "mayday"):
        topics, doubt = topics | {"mayday"}, "only the mayday detector heard it"
    return _with(reading, topics, doubt)
