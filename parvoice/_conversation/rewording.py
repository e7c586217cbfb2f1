"""Changing what a reading is taken to say, while its bad news and the doubts from outside its words stay."""

from collections.abc import Collection
from dataclasses import replace

from parvoice._grammar.doubt_registry import About, doubts_about
from parvoice._grammar.effects import ALARMS, GOOD_NEWS
from parvoice._grammar.reading import Reading, gravest
from parvoice._grammar.topic import Topic

BAD_NEWS = frozenset([*ALARMS, Topic.CONCERN, Topic.PAR_NEGATIVE, Topic.RETRACTION, Topic.UNREADABLE])


def has_bad_news(reading: Reading) -> bool:
    return not BAD_NEWS.isdisjoint(reading.topics)


def outside_doubts(reading: Reading) -> list[str]:
    """Those of the sound, the radio ID and the board. No second look at the words can lift them."""
    return [name for name in doubts_about(reading, About.SOUND, About.CONTEXT) if name != "only_radio"]


def without_doubt(reading: Reading, name: str) -> Reading:
    """For a reading with no good news, whose doubts of the words go too. With any other, it is left as it is."""
    is_the_last = reading.doubts == (name,) or (outside_doubts(reading) == [name] and not has_bad_news(reading))
    return replace(reading, sure=True, doubt=None, doubts=()) if is_the_last else reading


def retold(reading: Reading, without: Collection[str] = (), adding: Collection[str] = ()) -> Reading:
    """Doubts of the words are doubts of their good news, so they go when the last of that does."""
    topics = {*reading.topics}.difference(without).union(adding)
    told = replace(reading, topics=tuple(sorted(topics)), kind=gravest(topics))
    lost_its_good_news = GOOD_NEWS.isdisjoint(topics) and not GOOD_NEWS.isdisjoint(reading.topics)
    if lost_its_good_news and not outside_doubts(reading) and not has_bad_news(reading):
        return replace(told, sure=True, doubt=None, doubts=())
    return told
