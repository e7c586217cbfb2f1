"""Whether "mayday" was said, from each ear's detector and from what each wrote."""

from dataclasses import replace

import numpy as np
from scipy.special import expit, logit

from parvoice._grammar.doubt_registry import Doubt, doubted
from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Topic
from parvoice._recognition.decoding.calibration import Fit, OfMayday
from parvoice._recognition.hearing import Hearing
from parvoice._recognition.judging import levels
from parvoice._recognition.judging.chances import weighed
from parvoice._recognition.verifying.meaning import alarms, with_topics

_MOST_LOG_ODDS = 6.0  # a detector that is surer than this is no more often right
_LESSER_ALERT = frozenset({Topic.DISTRESS, Topic.EMERGENCY_TRAFFIC})
_MAYDAY_TOPICS = frozenset({Topic.MAYDAY, Topic.MAYDAY_TALK, Topic.ANOTHER_MAYDAY})


def has_the_word(text: str) -> bool:
    return "mayday" in text.replace("may day", "mayday")


def _detector(hearing: Hearing) -> float:
    return float(np.clip(logit(hearing.mayday or 0), -_MOST_LOG_ODDS, _MOST_LOG_ODDS))


def mayday_signs(hearing: Hearing, check: Hearing | None, reading: Reading) -> dict[OfMayday, float]:
    signs: dict[OfMayday, float] = {
        "base": 1,
        "detector": _detector(hearing),
        "written": has_the_word(hearing.text),
        "caller_or_trouble": bool(reading.unit) or Topic.DISTRESS in reading.topics,
        "ctc_entropy": hearing.ctc_entropy or 0,
    }
    if check:
        signs |= {"check_detector": _detector(check), "check_written": has_the_word(check.text)}
    return signs


def chance_of_mayday(hearing: Hearing, check: Hearing | None, reading: Reading, fit: Fit) -> float:
    return float(expit(weighed(mayday_signs(hearing, check, reading), fit.mayday)))


def _words_bear_it_out(reading: Reading) -> bool:
    """The fit met maydays far more often than a radio does. On a real one, the detectors alone are mostly wrong."""
    return alarms(reading) or Topic.CONCERN in reading.topics


def with_mayday_weighed(reading: Reading, chance: float, is_caller_clear: bool) -> Reading:
    """A mayday that is too doubtful to take over the screen still raises the lesser alert, or a concern."""
    topics, is_written = set(reading.topics), Topic.MAYDAY in reading.topics
    if is_written and chance >= levels.SURE_MAYDAY:
        return replace(reading, sure=True, doubt=None, doubts=()) if is_caller_clear else reading
    is_ruled_out = not is_written and has_the_word(reading.text)  # "cancel the mayday"
    if is_ruled_out or (not is_written and chance < levels.POSSIBLE_MAYDAY):
        return reading
    if chance < levels.SURE_MAYDAY and not _words_bear_it_out(reading):
        topics |= {Topic.CONCERN}
    elif chance >= levels.MAYDAY:
        topics |= {Topic.MAYDAY}
    else:
        topics = topics - _MAYDAY_TOPICS | _LESSER_ALERT
    return doubted(replace(with_topics(reading, topics), doubt=None), Doubt("unclear_mayday"))
