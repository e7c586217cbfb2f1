"""A PAR as a dialogue: its opening, each call, each reply and its close."""

from collections.abc import Iterator
from dataclasses import replace

from parvoice._conversation.count_or_name import is_named_only_by_its_claim, may_be_only_its_name
from parvoice._conversation.labels import Did, Is
from parvoice._conversation.mentions import By
from parvoice._conversation.rewording import has_bad_news, outside_doubts, retold
from parvoice._conversation.second_opinion import is_only_a_faint_worry
from parvoice._conversation.several_crews import replies_for_several
from parvoice._conversation.speaker import Exchange, NamedBy
from parvoice._conversation.vocabulary import Words, besides, listed, says
from parvoice._conversation.window import DISPATCH
from parvoice._grammar.doubt_registry import Doubt, doubted
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import is_in_own_wording, read_as_spoken_by
from parvoice._grammar.reading import Move, Reading
from parvoice._grammar.topic import Topic

_UNLIKELY = 0.05
_POSSIBLE = 0.15
_LIKELY = 0.5
_CLEAR = 0.8
_REPLIES = (Topic.PAR_REPORT, Topic.UNKNOWN_UNIT)
_REQUESTS = (Topic.PAR_REQUEST, Topic.ANNOUNCEMENT)
_PAR_TALK = (*_REPLIES, *_REQUESTS, Topic.READBACK, Topic.PAR_DONE)


def _is_reply(reading: Reading) -> bool:
    return Topic.PAR_REPORT in reading.topics


def _only_asks_for_time(reading: Reading) -> bool:
    return Topic.STANDBY in reading.topics and not _is_reply(reading)


def _ears_agree(reading: Reading, own: Reading, unit: str, grammar: Grammar) -> bool:
    """Whether a claim that only the conversation has found was really said.

    The ears checked the sound only of a claim that they saw, so any other must be in the words of both.
    """
    if _is_reply(reading) and reading.count == own.count:
        return True
    if reading.small_ear is None or reading.large_ear is None:
        return False
    others = (read_as_spoken_by(grammar, words, unit, vouched=True) for words in (reading.small_ear, reading.large_ear))
    return all(other.sure and _is_reply(other) and other.count == own.count for other in others)


def _may_not_be_its_own(reading: Reading, exchange: Exchange) -> bool:
    """Words that the grammar takes for a request or a read-back are a crew's reply only if its radio ID says so.

    Example: "Command copies Ladder 7, PAR 4".
    """
    is_commands_form = Topic.READBACK in reading.topics or Topic.PAR_REQUEST in reading.topics
    return is_commands_form and exchange.speaker.named_by is not NamedBy.RADIO


def _doubts_of_reply(reading: Reading, exchange: Exchange, unit: str, count: int | None) -> Iterator[Doubt]:
    scene = exchange.scene
    turn_counts = scene.incident.policy.turn_identifies_reply and unit == scene.just_called
    is_named = exchange.speaker.is_settled and not is_named_only_by_its_claim(exchange, unit, count)
    if not (is_named or turn_counts):
        yield Doubt("only_its_turn")
    if exchange.chance(unit, Did.PAR) < _CLEAR or _may_not_be_its_own(reading, exchange):
        yield Doubt("no_reply_here")


def _reports_for_others(own: Reading, exchange: Exchange) -> bool:
    """Whether it is a supervisor's report, which rightly comes from none of those crews' radios."""
    is_plain = bool(own.units) and all(exchange.chance(unit, Did.PAR) >= _CLEAR for unit in own.units)
    return is_plain and not exchange.is_from_the_top


def _own_reply(reading: Reading, exchange: Exchange, unit: str, grammar: Grammar) -> Reading:
    """The grammar must find the claim and the count. With none, the words are only offered to a person."""
    own = read_as_spoken_by(grammar, reading.text, unit, vouched=exchange.chance(unit, Did.PAR) >= _CLEAR)
    is_a_claim = _is_reply(own) and not may_be_only_its_name(reading.text, unit, exchange.scene.incident)
    if not ((is_a_claim and (own.unit == unit or own.units)) or has_bad_news(own)):
        own = doubted(retold(reading, _PAR_TALK, [Topic.PAR_REPORT]), Doubt("no_claim"))
        return replace(own, unit=unit, speaker=unit, units=(), call_sign=None)
    doubts = list(_doubts_of_reply(reading, exchange, unit, own.count))
    if exchange.was_heard and own.sure and not _ears_agree(reading, own, unit, grammar):
        doubts.append(Doubt("unchecked_sound"))
    own = replace(own, small_ear=reading.small_ear, large_ear=reading.large_ear)
    lifted = ["other_radio"] if _reports_for_others(own, exchange) else []
    if kept := [name for name in outside_doubts(reading) if name not in lifted]:
        own = replace(own, sure=False, doubt=reading.doubt, doubts=tuple(dict.fromkeys([*kept, *own.doubts])))
    return doubted(own, *doubts)


def _doubts_of_a_report(reading: Reading, exchange: Exchange) -> Iterator[Doubt]:
    """The ears check the sound of one claim only, so a report in several parts must be the words of both."""
    if not exchange.speaker.is_settled:
        yield Doubt("only_its_turn")
    has_other_doubts = set(outside_doubts(reading)) - {"other_radio"}  # it rightly names crews of other radios
    if has_other_doubts or (exchange.was_heard and not reading.small_ear == reading.large_ear == reading.text):
        yield Doubt("unchecked_sound")
    if _may_not_be_its_own(reading, exchange):
        yield Doubt("no_reply_here")


def _for_several(reading: Reading, exchange: Exchange, grammar: Grammar) -> Reading | None:
    """Command's words are read whole, as they may also call the next unit or close the PAR."""
    unit = exchange.speaking_unit
    if not unit or not exchange.scene.during_a_par or exchange.is_from_the_top:
        return None
    if not (replies := replies_for_several(exchange, grammar)):
        return None
    doubts = list(_doubts_of_a_report(reading, exchange))
    moves = tuple(replace(move, sure=move.sure and not doubts) for move in replies.others)
    adds_its_own = reading.units and replies.own and replies.own.sure and all(move.sure for move in moves)
    if reading.sure and _is_reply(reading) and not adds_its_own:
        return None
    if not replies.own:
        moves += (Move(unit, Did.PAR, sure=False),) if exchange.chance(unit, Did.PAR) >= _LIKELY else ()
        return replace(retold(reading, _PAR_TALK), unit=None, units=(), count=None, call_sign=None, moves=moves)
    own = doubted(replies.own, *doubts, *_doubts_of_reply(reading, exchange, unit, replies.own.count))
    return replace(own, text=reading.text, small_ear=reading.small_ear, large_ear=reading.large_ear, moves=moves)


def _goes_by_its_role(reading: Reading, exchange: Exchange, unit: str) -> bool:
    """Whether a sure reply names only the role that this unit holds: "Search has PAR"."""
    holds_it = any(one.unit == unit and one.by is By.ROLE for one in exchange.turn.mentions)
    is_its_count = reading.count in (None, exchange.scene.incident.crews[unit].unit.crew)
    return holds_it and is_its_count and not (reading.unit or reading.units) and "Group" in (reading.post or "")


def _may_be_other_talk(exchange: Exchange) -> bool:
    """Whether it came by ear, from no known radio, when nobody has spoken of a PAR. A real radio is full of numbers."""
    scene = exchange.scene
    speaks_of_a_par = scene.incident.par or any(says(turn.words, "says_par") for turn in (*scene.turns, exchange.turn))
    return exchange.was_heard and exchange.speaker.named_by is not NamedBy.RADIO and not speaks_of_a_par


def _replying_unit(reading: Reading, exchange: Exchange) -> str | None:
    """The speaker, if it gives its own PAR in words that were not enough alone."""
    unit = exchange.speaking_unit
    if not unit or (reading.sure and _is_reply(reading) and not _goes_by_its_role(reading, exchange, unit)):
        return None
    if Topic.UNKNOWN_UNIT in reading.topics and not exchange.names_plainly(unit):
        return None
    if _only_asks_for_time(reading) or (_may_be_other_talk(exchange) and not _is_reply(reading)):
        return None
    is_its_claim = (
        _is_reply(reading) and reading.unit in (None, unit) and not (reading.units or exchange.is_from_the_top)
    )
    needed = _POSSIBLE if exchange.scene.during_a_par and not exchange.is_from_the_top else _LIKELY
    return unit if is_its_claim or exchange.chance(unit, Did.PAR) >= needed else None


def _called(exchange: Exchange) -> list[str]:
    if not (exchange.scene.incident.par or says(exchange.turn.words, "says_par")):
        return []
    others = [unit for unit in exchange.in_play if unit != exchange.speaking_unit]
    return [unit for unit in others if exchange.chance(unit, Did.CALL) >= _LIKELY]


def _is_not_the_crews(reading: Reading, exchange: Exchange) -> bool:
    """Command's calls and read-backs have the words of a reply."""
    if not _is_reply(reading) or not exchange.is_from_the_top or reading.units:
        return False
    if reading.unit and reading.unit == exchange.speaking_unit:
        return False
    is_no_reply = not reading.unit or exchange.chance(reading.unit, Did.PAR) < _UNLIKELY
    return exchange.speaker.named_by is NamedBy.RADIO or (is_no_reply and not reading.sure)


def _resumes_a_par(words: Words) -> bool:
    """It must be the PAR that goes on. Not so in "finish what you're doing and give me a PAR"."""
    said = " ".join(besides(words, listed("before_the_par")))
    return any(f"{verb} {par}" in said for verb in listed("resumes_a_par") for par in listed("says_par"))


def _only_speaks_of_a_par(exchange: Exchange) -> bool:
    """The grammar takes each of these for a new PAR, which would throw away every reply so far.

    Examples: "finishing the PAR"; Dispatch's "PARs on all crews, 1428" and "you want a PAR?".
    """
    scene, words, chance = exchange.scene, exchange.turn.words, exchange.answers.whole[Is.OPEN]
    if chance >= _LIKELY:
        return False
    only_offers = exchange.speaker.name == DISPATCH and words[-1:] == ("?",) and says(words, "offers_a_par")
    if only_offers or (scene.incident.par and _resumes_a_par(words)):
        return True
    is_idle_talk = scene.has_just_closed or not says(words, "says_par")
    is_running = scene.during_a_par and not scene.incident.clock.due
    return (chance < _POSSIBLE and is_idle_talk) or (chance < _UNLIKELY and is_running)


def _opens(reading: Reading, exchange: Exchange, grammar: Grammar) -> bool:
    if _only_speaks_of_a_par(exchange):
        return Topic.ANNOUNCEMENT in reading.topics and is_in_own_wording(grammar, reading.text, Topic.ANNOUNCEMENT)
    if Topic.ANNOUNCEMENT in reading.topics:
        return True
    chance, says_par = exchange.answers.whole[Is.OPEN], says(exchange.turn.words, "says_par")
    if exchange.is_from_the_top and not exchange.scene.during_a_par:
        is_likely = chance >= (_POSSIBLE if says_par else _CLEAR)  # "Yeah, let's have one. 112?"
    else:
        is_likely = chance >= _CLEAR and says_par
    return is_likely and not (reading.sure and _is_reply(reading))


def _is_only_a_number(reading: Reading, exchange: Exchange) -> bool:
    """Whether what may be a count is said outside any PAR, with no word of one: "Ladder 3's in on two"."""
    if reading.sure or exchange.scene.during_a_par or says(exchange.turn.words, "says_par"):
        return False
    is_a_guess = not {"bare_count", "unknown_wording"}.isdisjoint(reading.doubts)
    whole = exchange.answers.whole
    return is_a_guess and max(exchange.answers.speaker.chances[Did.PAR], whole[Is.BAD_NEWS]) < _UNLIKELY


def _from_the_top(reading: Reading, exchange: Exchange, grammar: Grammar) -> Reading:
    """What is no crew's own reply."""
    is_mistaken = _is_not_the_crews(reading, exchange)
    if _opens(reading, exchange, grammar):
        return retold(reading, _PAR_TALK, _REQUESTS)
    if reading.sure and _is_reply(reading) and not is_mistaken:
        return reading
    if exchange.answers.whole[Is.CLOSED] >= _CLEAR and exchange.scene.during_a_par:
        return retold(reading, _PAR_TALK, [Topic.PAR_DONE])
    if called := _called(exchange):
        is_read_back = Topic.READBACK in reading.topics or _is_reply(reading)
        repeats_a_count = Topic.READBACK in reading.topics and reading.count is not None
        if (reading.unit in called and not repeats_a_count) or not is_read_back:
            return retold(reading, _PAR_TALK, [Topic.PAR_REQUEST] if reading.unit in called else [])
    if is_mistaken:
        return retold(reading, [Topic.PAR_REPORT], [Topic.READBACK])
    return retold(reading, [Topic.ANNOUNCEMENT])


def _reported_for(reading: Reading, exchange: Exchange) -> Iterator[Move]:
    """Other crews that it seems to answer for. Only the grammar can make such a report sure."""
    covered = {reading.unit, *reading.units} if _is_reply(reading) else set()
    covered.add(exchange.scene.commander)  # it owes none, and its number is often only a count
    named = exchange.turn.named if _is_reply(reading) else []
    for unit in exchange.in_play:
        if unit not in covered and exchange.chance(unit, Did.PAR) >= (_POSSIBLE if unit in named else _LIKELY):
            yield Move(unit, Did.PAR, sure=False)


def with_par_talk(reading: Reading, exchange: Exchange, grammar: Grammar) -> Reading:
    may_reply = not has_bad_news(reading) or is_only_a_faint_worry(reading, exchange, grammar)
    if may_reply and (report := _for_several(reading, exchange, grammar)):
        return report
    if _is_only_a_number(reading, exchange):
        reading = retold(reading, [Topic.PAR_REPORT])
    if may_reply and (unit := _replying_unit(reading, exchange)):
        reading = _own_reply(reading, exchange, unit, grammar)
    elif Topic.MAYDAY not in reading.topics or Topic.MAYDAY_TALK in reading.topics:
        reading = _from_the_top(reading, exchange, grammar)
    calls = [] if _is_reply(reading) else [Move(unit, Did.CALL) for unit in _called(exchange)]
    may_report = exchange.scene.incident.par and not (has_bad_news(reading) or _only_asks_for_time(reading))
    reports = _reported_for(reading, exchange) if may_report else ()
    return replace(reading, moves=(*reports, *calls))
