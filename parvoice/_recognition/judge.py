"""From a Hearing to a Reading: what may be believed, and what must go to a person."""

from dataclasses import dataclass, replace
from typing import Any

from parvoice._grammar.grammar import Grammar
from parvoice._grammar.reading import Reading, gravest
from parvoice._grammar.speakers import doubted
from parvoice._recognition.hearing import Hearing

_DETAILS = ("side", "floor", "air_psi", "air_percent", "area", "door", "post")
# These show someone as safe, or take someone off the board.
WEIGHTY = frozenset("par_report present released tag_out split merge end_tracking".split())
_ACTS = WEIGHTY | frozenset("announcement par_done traffic_over disregard".split())


@dataclass(frozen=True, slots=True)
class Thresholds:
    """In nats, or as the detector's chance. `benchmarks/calibrate.py` shows what each trades."""

    reply: float = 5.0  # from a reply to the nearest wording that means something else
    other: float = 2.0  # the same, for what cannot show anyone as safe
    detail: float = 2.0  # to the nearest wording with another floor, side or air
    bad_news: float = 1.5  # a negative this near behind is taken as said
    offer: float = 3.0  # a reply this near behind is put to a person
    misfit: float = 14.0  # of any one word or gap
    mayday_alone: float = 0.5  # the detector raises a mayday that the text lacks
    mayday_early: float = 0.6  # it raises one while the caller is still talking
    mayday_veto: float = 0.02  # below this, a "mayday" in the text raises only the lesser alert


CALIBRATED = Thresholds()


def _meaning(reading: Reading) -> tuple[Any, ...]:
    acts = _ACTS.intersection(reading.topics)
    if reading.kind == "other" and not acts:
        return ()
    count = reading.count if acts & WEIGHTY else None
    post = reading.post if "par_report" in acts and not reading.unit else None
    return reading.kind, acts, reading.unit, reading.units, count, post


def _agrees(rival: Reading, reading: Reading) -> bool:
    """A rival that garbles one mention of the unit, and still gives it this count, is no reason to doubt."""
    same_reply = (
        reading.kind == rival.kind == "par_report" and rival.units == (reading.unit,) and rival.count == reading.count
    )
    return same_reply or _meaning(rival) == _meaning(reading)


def _choose(reading: Reading, rivals: list[tuple[float, Reading]], limits: Thresholds) -> Reading:
    """The reading to go on with. A rival can take its place, but only ever as unsure."""
    wanted = [("par_negative", limits.bad_news)] * (reading.kind in ("par_report", "other"))
    wanted += [("par_report", limits.offer)] * (
        reading.kind in ("other", "readback")
        or (reading.kind == "par_report" and not reading.unit and not reading.units)
    )
    for kind, within in wanted:
        for margin, rival in rivals:
            if margin < within and rival.kind == kind and rival.unit:
                return doubted(rival, f"it may instead be '{reading.text}'")
    return reading


def _weigh_mayday(reading: Reading, chance: float, limits: Thresholds) -> Reading:
    topics = set(reading.topics)
    if "mayday" in topics and chance >= limits.mayday_alone:
        return replace(reading, sure=True, doubt=None)
    if "mayday" in topics:
        topics = topics if chance >= limits.mayday_veto else topics - {"mayday", "mayday_talk"} | {"distress"}
    elif chance >= limits.mayday_alone and "mayday" not in reading.text.replace("may day", "mayday"):
        topics.add("mayday")
    else:
        return reading
    return replace(
        reading, kind=gravest(topics), topics=tuple(sorted(topics)), sure=False, doubt="the word 'mayday' is not clear"
    )


def judge(hearing: Hearing, grammar: Grammar, limits: Thresholds = CALIBRATED) -> Reading:
    near = max(limits.reply, limits.offer)
    rivals = [(rival.margin, grammar.read(rival.text)) for rival in hearing.rivals if rival.margin < near]
    reading = chosen = _choose(grammar.read(hearing.text), rivals, limits)
    weighty = bool(WEIGHTY.intersection(reading.topics))
    for margin, rival in rivals:
        if margin < (limits.reply if weighty else limits.other) and not _agrees(rival, chosen):
            reading = doubted(reading, f"it may instead be '{rival.text}'")
        unclear: dict[str, Any] = {"members": tuple(name for name in reading.members if name in rival.members)}
        if margin < limits.detail:
            unclear |= {name: None for name in _DETAILS if getattr(rival, name) != getattr(chosen, name)}
        reading = replace(reading, **unclear)
    if hearing.misfit > limits.misfit * (1 if weighty else 2):
        reading = doubted(reading, "some of the speech is not explained")
    return _weigh_mayday(reading, hearing.mayday, limits)
