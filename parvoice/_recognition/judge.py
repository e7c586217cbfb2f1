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

    reply: float = 6.5  # from a reply to the nearest wording that is no reply, or is another known unit's
    number: float = 5.0  # to the nearest with another count, or a unit that is not on the roster
    odd_count: float = 10.0  # the same, if its own count is over the crew, or two or more under
    unnamed: float = 3.0  # to the nearest that is the same reply, but names no unit
    other: float = 2.0  # the same, for what cannot show anyone as safe
    detail: float = 2.0  # to the nearest wording with another floor, side or air
    bad_news: float = 3.0  # a negative this near behind is taken as said
    offer: float = 5.0  # a reply this near behind is put to a person
    misfit: float = 14.0  # of any one word or gap
    mayday_said: float = 0.02  # the detector's backing for a "mayday" in the text
    mayday_unsaid: float = 0.45  # and for one that the text lacks
    mayday_clear: float = 0.66  # for one with no unit or trouble named, and while the caller is still talking


CALIBRATED = Thresholds()


def _meaning(reading: Reading) -> tuple[Any, ...]:
    acts = _ACTS.intersection(reading.topics)
    if reading.kind == "other" and not acts:
        return ()
    count = reading.count if acts & WEIGHTY else None
    post = reading.post if "par_report" in acts and not reading.unit else None
    return reading.kind, acts, reading.unit, reading.units, count, post


def _agrees(rival: Reading, reading: Reading, crew: int | None) -> bool:
    """The same reply is no reason to doubt: "PAR" for the crew's full count, or one of two call signs garbled."""
    same_unit = reading.unit and (rival.unit == reading.unit or rival.units == (reading.unit,))
    same_reply = (
        reading.kind == rival.kind == "par_report" and same_unit and (rival.count or crew) == (reading.count or crew)
    )
    return bool(same_reply) or _meaning(rival) == _meaning(reading)


def _needed(rival: Reading, reading: Reading, crew: int | None, limits: Thresholds) -> float:
    """How far behind this rival must be. Numbers are many, so one is always fairly near; the rest seldom are."""
    if not WEIGHTY.intersection(reading.topics):
        return limits.other
    if rival.kind == reading.kind and rival.count != reading.count:
        return limits.odd_count if crew and reading.count and not 0 <= crew - reading.count <= 1 else limits.number
    if "unknown_unit" in rival.topics:
        return limits.number
    return limits.unnamed if rival.kind == "par_report" and not rival.unit and reading.unit else limits.reply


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
    """A mayday that is too doubtful to take over the screen still raises the lesser alert."""
    topics, said = set(reading.topics), "mayday" in reading.topics
    if said and chance >= limits.mayday_clear:
        return replace(reading, sure=True, doubt=None)
    if not said and (chance < limits.mayday_unsaid or "mayday" in reading.text.replace("may day", "mayday")):
        return reading
    backed = chance >= limits.mayday_said and (reading.unit or "distress" in topics)
    if backed or chance >= limits.mayday_clear:
        topics.add("mayday")
    else:
        topics = topics - {"mayday", "mayday_talk"} | {"distress"}
    doubt = "the word 'mayday' is not clear"
    return replace(reading, kind=gravest(topics), topics=tuple(sorted(topics)), sure=False, doubt=doubt)


def judge(hearing: Hearing, grammar: Grammar, limits: Thresholds = CALIBRATED) -> Reading:
    near = max(limits.reply, limits.number, limits.odd_count, limits.offer)
    rivals = [(rival.margin, grammar.read(rival.text)) for rival in hearing.rivals if rival.margin < near]
    reading = chosen = _choose(grammar.read(hearing.text), rivals, limits)
    weighty, crew = bool(WEIGHTY.intersection(reading.topics)), grammar._crews.get(reading.unit or "")
    for margin, rival in rivals:
        if margin < _needed(rival, chosen, crew, limits) and not _agrees(rival, chosen, crew):
            reading = doubted(reading, f"it may instead be '{rival.text}'")
        heard = [name for name in reading.members if name in rival.members or margin >= limits.number]
        unclear: dict[str, Any] = {"members": tuple(heard)}
        if margin < limits.detail:
            unclear |= {name: None for name in _DETAILS if getattr(rival, name) != getattr(chosen, name)}
        reading = replace(reading, **unclear)
    if hearing.misfit > limits.misfit * (1 if weighty else 2):
        reading = doubted(reading, "some of the speech is not explained")
    return _weigh_mayday(reading, hearing.mayday, limits)
