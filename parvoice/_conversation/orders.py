"""Dividing a transmission that holds several orders among the units that it names."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

from parvoice._conversation.labels import Did
from parvoice._conversation.mentions import By, Mention, in_lists
from parvoice._conversation.reader import NOTHING, Answers, Doings
from parvoice._conversation.speaker import Exchange
from parvoice._conversation.vocabulary import MARKS, Words
from parvoice._conversation.window import COMMAND, Turn

_ORDERS = (Did.ASSIGN, Did.ROLE, Did.REHAB, Did.RELEASE)
_POSSIBLE = 0.3
_MOST_READ_APART = 4  # each takes the reader a few milliseconds


@dataclass(frozen=True, slots=True)
class _Order:
    units: list[str]  # none, if it goes on from the turn before: "Go to rehab."
    span: range


def _is_hailed(turn: Turn, mention: Mention) -> bool:
    """Whether the name stands alone, as one that is called: "Engine 6, second floor", "Command to Engine 6, ..."."""
    before = turn.words[max(0, mention.start - 2) : mention.start]
    opens = not before or before[-1] == "." or before == (COMMAND, "to")
    return opens and mention.by is not By.MEMBER and turn.words[mention.end : mention.end + 1] == (",",)


def _is_ordered(exchange: Exchange, mention: Mention) -> bool:
    if any(exchange.chance(mention.unit, did) >= _POSSIBLE for did in _ORDERS):
        return True
    is_anothers_name = exchange.is_from_the_top and mention.unit != exchange.speaking_unit
    return is_anothers_name and _is_hailed(exchange.turn, mention)


def _lists(exchange: Exchange) -> list[list[Mention]]:
    """The names of those who are given orders."""
    return in_lists(exchange.turn.words, [one for one in exchange.turn.mentions if _is_ordered(exchange, one)])


def _orders(exchange: Exchange) -> list[_Order]:
    """Each runs from its names to the next. A whole sentence before the first name is an order of its own."""
    words, lists = exchange.turn.words, _lists(exchange)
    if not lists:
        return [_Order([], range(len(words)))]
    first = max((at + 1 for at in range(lists[0][0].start) if words[at] == "."), default=0)
    spans = pairwise([first, *(names[0].start for names in lists[1:]), len(words)])
    named = [_Order([one.unit for one in names], range(*span)) for names, span in zip(lists, spans, strict=True)]
    return [_Order([], range(first)), *named] if first else named


def words_for(exchange: Exchange, unit: str) -> Words:
    """A unit that is not named has the words before the first name.

    Example: "Engine 6, feed the tower. Truck 1 and Engine 2, go to rehab" has "rehab" for all but Engine 6.
    """
    words = exchange.turn.words
    if own := [order for order in _orders(exchange) if unit in order.units]:
        return tuple(words[at] for order in own for at in order.span)
    lists = _lists(exchange)
    return words[: lists[0][0].start if lists else None]


def _alone(turn: Turn, span: range) -> Turn:
    mentions = (
        replace(one, start=one.start - span.start, end=one.end - span.start)
        for one in turn.mentions
        if one.start in span
    )
    return Turn(turn.at_s, turn.words[span.start : span.stop], tuple(mentions), turn.sender or COMMAND)


def _with_its_own(whole: Doings, alone: Doings) -> Doings:
    chances = {**whole.chances, **{did: max(whole.chances[did], alone.chances[did]) for did in _ORDERS}}
    return Doings(chances, alone.place if alone.chances[Did.ASSIGN] >= _POSSIBLE else whole.place)


def _with_no_order(doings: Doings) -> Doings:
    return Doings({**doings.chances, **dict.fromkeys((*_ORDERS, Did.IN), 0.0)}, doings.place)


def with_orders_apart(exchange: Exchange, read: Callable[[list[Turn]], Answers]) -> Exchange:
    """The reader mixes up Command's orders when it sees several at once, so it is shown each alone as well."""
    if not exchange.is_from_the_top:
        return exchange
    turn, orders, units = exchange.turn, _orders(exchange), dict(exchange.answers.units)
    unnamed = [unit for unit in units if unit not in turn.named]
    is_all_for_the_named = orders[0].units and _is_hailed(turn, _lists(exchange)[0][0])
    if is_all_for_the_named:  # so none of it is for the crew that spoke last
        units |= {unit: _with_no_order(units[unit]) for unit in unnamed}
    for order in orders[:_MOST_READ_APART] if len(orders) > 1 else ():
        if len([word for word in turn.words[order.span.start : order.span.stop] if word not in MARKS]) > 1:
            alone = read([*(() if order.units else exchange.scene.turns), _alone(turn, order.span)])
            for unit in order.units or unnamed:
                units[unit] = _with_its_own(units.get(unit, NOTHING), alone.units.get(unit, NOTHING))
    return replace(exchange, answers=replace(exchange.answers, units=units))
