"""Where each unit has gone, and what it now goes by.

A move into danger may rest on the reader alone, as a wrong one errs on the safe side.
A move out of it needs the words too.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from parvoice._conversation.exits import says_all_are_out
from parvoice._conversation.labels import HIGHER, PLACES, Did, Is
from parvoice._conversation.mentions import roles_in
from parvoice._conversation.orders import words_for
from parvoice._conversation.rewording import has_bad_news, outside_doubts, retold
from parvoice._conversation.scene import Scene
from parvoice._conversation.speaker import Exchange, NamedBy
from parvoice._conversation.vocabulary import MARKS, Words, listed, says, text_of, words_of
from parvoice._conversation.window import COMMAND
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import read_by_grammar
from parvoice._grammar.reading import Move, Reading
from parvoice._grammar.text.words import VALUES
from parvoice._grammar.topic import Topic
from parvoice._incident.rules.asked import is_a_chief, stays_out

_UNLIKELY = 0.05
_FAINT = 0.12
_POSSIBLE = 0.3  # enough for a move into danger, or for one that the words bear out
_LIKELY = 0.5
_CLEAR = 0.8
_TOPICS = {Did.OUT: Topic.TAG_OUT, Did.REHAB: Topic.REHAB, Did.RELEASE: Topic.RELEASED}
# These doubt the reply or the speaker that the grammar took from the words. A move has its own check of who spoke.
_OF_A_REPLY = frozenset(["other_radio", "no_claim", "no_reply_here", "only_its_turn", "unchecked_sound"])
_GIVES_A_ROLE = tuple(listed("gives_a_role"))
_SIDES = {"one": "A", "two": "B", "three": "C", "four": "D"}


def _places_said(words: Words, grammar: Grammar) -> list[str]:
    own = read_by_grammar(grammar, text_of(words))
    exposures = [_SIDES[number] for word, number in pairwise(words) if word == "exposure" and number in _SIDES]
    places = (own.floor, own.area if own.area in PLACES else None, own.side, *exposures)
    return [str(place) for place in places if place]


def _floors_by_number(words: Words) -> list[str]:
    """A number that ends its clause after "on" or "to" may be a floor."""
    threes = zip(words, words[1:], (*words[2:], "."), strict=False)
    return [
        str(VALUES[n]) for link, n, end in threes if link in listed("before_a_floor") and VALUES.get(n) and end in MARKS
    ]


def _is_in_command(exchange: Exchange, unit: str) -> bool:
    return unit == exchange.scene.commander or exchange.chance(unit, Did.COMMAND) >= _LIKELY


def _place_given(exchange: Exchange, unit: str, grammar: Grammar) -> str | None:
    """A place that the grammar finds in the words outweighs the reader's guess, and bears out a faint one."""
    doings = exchange.doings(unit)
    if doings.chances[Did.ASSIGN] < _FAINT:
        return None
    words = words_for(exchange, unit)
    is_a_floor = doings.place.isdigit() or doings.place == HIGHER
    said = _places_said(words, grammar) or (_floors_by_number(words) if is_a_floor else [])
    if not said and (doings.chances[Did.ASSIGN] < _POSSIBLE or doings.place == HIGHER):
        return None
    place = doings.place if doings.place in said or not said else said[0]
    is_plainly_sent = bool(said) and doings.chances[Did.ASSIGN] >= _CLEAR and not _is_in_command(exchange, unit)
    is_indoors = place not in _SIDES.values()
    return None if is_indoors and stays_out(exchange.scene.incident.crews[unit]) and not is_plainly_sent else place


def _role_given(exchange: Exchange, unit: str) -> str | None:
    """The first that follows the unit's name, or else the last that is said. One that it holds already is no news."""
    held = exchange.scene.cast.roles
    roles = [(at, role) for at, role in roles_in(exchange.turn.words) if held.get(role) != unit]
    named_at = next((one.start for one in exchange.turn.mentions if one.unit == unit), -1)
    return next((role for at, role in roles if at > named_at), roles[-1][1] if roles else None)


def _is_told_its_role(exchange: Exchange, unit: str) -> bool:
    """A role that passes unnoticed would give one crew's replies to another, so plain words for it are enough."""
    turn = exchange.turn
    for at, _ in roles_in(turn.words):
        named = [one for one in turn.mentions if one.end <= at]
        if named and named[-1].unit == unit and " ".join(turn.words[named[-1].end : at]).endswith(_GIVES_A_ROLE):
            return True
    return False


def _takes_command(reading: Reading, exchange: Exchange, unit: str) -> bool:
    """By saying so; or by a radio that speaks as Command, if the taking was missed."""
    if exchange.chance(unit, Did.COMMAND) >= _LIKELY:
        return True
    is_its_radio = exchange.speaker.named_by is NamedBy.RADIO and unit == exchange.speaker.unit
    if not is_its_radio or unit == exchange.scene.commander or unit in exchange.turn.named:
        return False
    from_command = exchange.answers.whole[Is.FROM_COMMAND]
    if reading.speaker == COMMAND and from_command >= _LIKELY:
        return True
    return from_command >= _CLEAR and _would_be_given_command(exchange.scene, unit)


def _would_be_given_command(scene: Scene, unit: str) -> bool:
    """Nobody has it, or the first company has it only until a chief comes."""
    crews = scene.incident.crews
    return scene.commander is None or (is_a_chief(crews[unit]) and not is_a_chief(crews[scene.commander]))


def _into_danger(reading: Reading, exchange: Exchange, unit: str, grammar: Grammar) -> Iterator[Move]:
    doings = exchange.doings(unit)
    if doings.chances[Did.ARRIVE] >= _LIKELY and unit not in exchange.scene.cast.on_scene:
        yield Move(unit, Did.ARRIVE)
    if takes_command := _takes_command(reading, exchange, unit):
        yield Move(unit, Did.COMMAND)
    if place := _place_given(exchange, unit, grammar):
        yield Move(unit, Did.ASSIGN, place)
    gets_a_role = doings.chances[Did.ROLE] >= _POSSIBLE or _is_told_its_role(exchange, unit)
    if gets_a_role and not takes_command and (role := _role_given(exchange, unit)):
        yield Move(unit, Did.ROLE, role)
    if doings.chances[Did.IN] >= (_LIKELY if stays_out(exchange.scene.incident.crews[unit]) else _POSSIBLE):
        yield Move(unit, Did.IN)


def _is_out(exchange: Exchange, unit: str) -> bool:
    """Only a crew's own word takes it out."""
    is_own_word = unit == exchange.speaking_unit and exchange.speaker.is_settled
    return is_own_word and says_all_are_out(exchange.turn, exchange.scene.incident.crews[unit])


def _says_it_is_in_rehab(exchange: Exchange, unit: str) -> bool:
    """Not so a wish, a question, or word of another crew: "we'll need rehab", "52 is in rehab"."""
    words = exchange.turn.words
    names_another = any(
        other != unit and exchange.chance(other, Did.REHAB) >= _POSSIBLE for other in exchange.turn.named
    )
    return says(words, "is_in_rehab") and not (says(words, "only_wants_rehab") or "?" in words or names_another)


def _is_sent_to_rehab(exchange: Exchange, unit: str) -> bool:
    """A crew that may be inside must be named, as "go to rehab" could be meant for another, and be sent now."""
    if not exchange.scene.incident.crews[unit].may_be_inside:
        return True
    if says(words_for(exchange, unit), "not_rehab_yet"):
        return False
    if unit == exchange.speaking_unit:
        return exchange.speaker.is_settled and _says_it_is_in_rehab(exchange, unit)
    is_from_another_crew = exchange.speaking_unit is not None and not exchange.is_from_the_top
    return exchange.names_plainly(unit) and not is_from_another_crew


def _was_surely_said(reading: Reading, exchange: Exchange, phrases: str) -> bool:
    """Heard words must be those of both ears."""
    if not _OF_A_REPLY.issuperset(outside_doubts(reading)):
        return False
    ears = (reading.small_ear, reading.large_ear)
    return not exchange.was_heard or all(words and says(words_of(words), phrases) for words in ears)


def _out_of_danger(reading: Reading, exchange: Exchange, unit: str) -> Iterator[Move]:
    chances, words = exchange.doings(unit).chances, exchange.turn.words
    is_calm = not has_bad_news(reading) and chances[Did.IN] < _POSSIBLE
    is_plain = chances[Did.OUT] >= _POSSIBLE and _is_out(exchange, unit)
    if is_plain or (chances[Did.OUT] >= _LIKELY and says(words, "says_out")):
        yield Move(unit, Did.OUT, sure=is_calm and is_plain and _was_surely_said(reading, exchange, "says_out"))
    if chances[Did.REHAB] >= _POSSIBLE and says(words_for(exchange, unit), "says_rehab"):
        is_plain = _is_sent_to_rehab(exchange, unit)
        yield Move(unit, Did.REHAB, sure=is_calm and is_plain and _was_surely_said(reading, exchange, "says_rehab"))
    if chances[Did.RELEASE] >= _LIKELY and says(words, "says_release"):
        yield Move(unit, Did.RELEASE, sure=False)  # a crew that is wrongly released is never asked again


def _without_misplaced(reading: Reading, exchange: Exchange, moves: list[Move]) -> Reading:
    """The grammar gives all of a transmission to one unit, though it may hold an order for each of several."""
    for did, topic in _TOPICS.items():
        if topic in reading.topics and reading.unit and any(move.what == did for move in moves):
            is_anothers = not any((move.unit, move.what) == (reading.unit, did) for move in moves)
            is_replaced = not reading.sure and Move(reading.unit, did) in moves
            reading = retold(reading, [topic]) if is_anothers or is_replaced else reading
    return reading


def _without_anothers_work(reading: Reading, exchange: Exchange, moves: list[Move]) -> Reading:
    """Nor is a place or a task its unit's, if it is an order to another or Command only speaks of it."""
    placed = {move.unit for move in moves if move.what in (Did.ASSIGN, Did.ROLE, Did.IN)}
    if not reading.unit or reading.unit in placed or Topic.PAR_REPORT in reading.topics or has_bad_news(reading):
        return reading
    crew = exchange.scene.incident.crews.get(reading.unit)
    is_a_new_chief = crew is not None and is_a_chief(crew) and Move(crew.id, Did.COMMAND) in moves
    is_commands_own = is_a_new_chief or (reading.unit == exchange.speaking_unit and exchange.is_from_the_top)
    is_anothers = bool(placed) and exchange.chance(reading.unit, Did.ASSIGN) < _UNLIKELY and not reading.units
    if not (is_commands_own or is_anothers):
        return reading
    placeless = replace(reading, floor=None, area=None, side=None, task=None, post=None)
    return retold(placeless, [Topic.ASSIGNMENT, Topic.SUPERVISE, Topic.RESCUE_TEAM])


def with_movements(reading: Reading, exchange: Exchange, grammar: Grammar) -> Reading:
    moves = list[Move]()
    for unit in exchange.in_play:
        moves += [*_into_danger(reading, exchange, unit, grammar), *_out_of_danger(reading, exchange, unit)]
    reading = _without_anothers_work(_without_misplaced(reading, exchange, moves), exchange, moves)
    return replace(reading, moves=(*moves, *reading.moves))
