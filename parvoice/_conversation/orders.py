"""Dividing a transmission that holds several orders among the units that it names."""

from collections.abc import Collection
from itertools import pairwise

from parvoice._conversation.mentions import Mention
from parvoice._conversation.vocabulary import Words
from parvoice._conversation.window import Turn

_IN_A_LIST = frozenset([",", "and", "the"])


def _lists(turn: Turn, units: Collection[str]) -> list[list[Mention]]:
    """Their names, with those together that are said in one list."""
    lists: list[list[Mention]] = []
    for mention in (one for one in turn.mentions if one.unit in units):
        if lists and _IN_A_LIST.issuperset(turn.words[lists[-1][-1].end : mention.start]):
            lists[-1].append(mention)
        else:
            lists.append([mention])
    return lists


def words_for(unit: str, turn: Turn, units: Collection[str]) -> Words:
    """From its name to the next of `units`. What comes before any name is for the first, and for a unit with none.

    Example: "Engine 6, feed the tower. Truck 1 and Engine 2, go to rehab" has "rehab" for all but Engine 6.
    """
    lists = _lists(turn, units)
    starts = [names[0].start for names in lists]
    if unit not in turn.named or not lists:
        return turn.words[: starts[0] if starts else None]
    stretches = zip(lists, pairwise([0, *starts[1:], len(turn.words)]), strict=True)
    own = (turn.words[start:end] for names, (start, end) in stretches if any(one.unit == unit for one in names))
    return tuple(word for words in own for word in words)
