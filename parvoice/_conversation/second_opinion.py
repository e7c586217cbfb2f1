"""Bad news in its context: whose it is, whether it is news, and what the conversation's reader makes of it.

That reader may add a concern, and raises Command's concern to a danger alarm where it agrees. It may lower by one step
what only the line reader found, and an evacuation that is for other people. It never hides a mayday.
"""

from dataclasses import replace

from parvoice._conversation.labels import Is
from parvoice._conversation.rewording import has_bad_news, retold, without_doubt
from parvoice._conversation.speaker import Exchange
from parvoice._conversation.vocabulary import says
from parvoice._conversation.window import DISPATCH
from parvoice._grammar.doubt_registry import About, Doubt, doubted, doubts_about
from parvoice._grammar.effects import ALARMS, GOOD_NEWS
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import read_by_grammar
from parvoice._grammar.meaning.rescue_talk import tells_of_a_second_victim
from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Topic
from parvoice._incident.emergencies import rescue

_RULED_OUT = 0.03
_UNLIKELY = 0.2
_LIKELY = 0.5
_CLEAR = 0.9
_WORRIES = ALARMS | {Topic.CONCERN}
_A_WARNING = (Topic.DANGER, Topic.EMERGENCY_TRAFFIC)
_COMES_WITH_AN_ALARM = (Topic.EMERGENCY_TRAFFIC, Topic.PAR_NEGATIVE)


def _is_passed_on(reading: Reading, exchange: Exchange) -> bool:
    """Whether only the radio ID ties bad news to a chief in command, who is outside and speaks of others."""
    incident = exchange.scene.incident
    is_from_command = reading.unit == exchange.speaker.unit and rescue.is_in_charge(incident, reading.unit)
    may_be_their_call = Topic.MAYDAY in reading.topics and exchange.answers.whole[Is.ABOUT] < _LIKELY
    return "only_radio" in reading.doubts and is_from_command and not may_be_their_call


def _declared_for(reading: Reading, exchange: Exchange) -> str | None:
    """Command's or Dispatch's "mayday for Ladder 3" is Ladder 3's, so that a repeat of it opens no second one."""
    is_named = reading.call_sign or (reading.unit and "only_radio" not in reading.doubts)
    if Topic.MAYDAY not in reading.topics or is_named or not exchange.is_from_the_top:
        return None
    words = exchange.turn.words
    victims = (one for one in exchange.turn.mentions if words[max(0, one.start - 2) : one.start] == ("mayday", "for"))
    return next((one.unit for one in victims if not one.fits_others), None)


def with_its_subject(reading: Reading, exchange: Exchange) -> Reading:
    victim = _declared_for(reading, exchange)
    if not victim and not _is_passed_on(reading, exchange):
        return reading
    return without_doubt(replace(reading, unit=victim), "only_radio")


def _is_ruled_out(reading: Reading, exchange: Exchange, grammar: Grammar) -> bool:
    """Whether only the line reader finds its bad news, in words that are not in doubt, and this reader finds none."""
    whole = exchange.answers.whole
    if whole[Is.BAD_NEWS] >= _RULED_OUT or whole[Is.ABOUT] >= _LIKELY or _WORRIES.isdisjoint(reading.topics):
        return False
    if Topic.MAYDAY in reading.topics or doubts_about(reading, About.SOUND):
        return False
    return _WORRIES.isdisjoint(read_by_grammar(grammar, reading.text).topics)


def is_only_a_faint_worry(reading: Reading, exchange: Exchange, grammar: Grammar) -> bool:
    return not has_bad_news(retold(reading, [Topic.CONCERN])) and _is_ruled_out(reading, exchange, grammar)


def _only_repeats_whom(exchange: Exchange) -> bool:
    """Whether Dispatch only repeats which other place is to be cleared: "evacuate 92, we'll tell them"."""
    turns = exchange.scene.turns
    return exchange.speaker.name == DISPATCH and bool(turns) and says(turns[-1].words, "evacuates_others")


def _only_evacuates_others(reading: Reading, exchange: Exchange) -> bool:
    """Its words speak of other people, and this reader takes it for no evacuation of the firefighters.

    Example: "Squad, beat on doors and evacuate everybody that's left".
    """
    if ALARMS.intersection(reading.topics) != {Topic.EVACUATE} or doubts_about(reading, About.SOUND):
        return False
    whole, words = exchange.answers.whole, exchange.turn.words
    is_of_others = says(words, "evacuates_others") or _only_repeats_whom(exchange)
    return is_of_others and whole[Is.BAD_NEWS] + whole[Is.ABOUT] < _UNLIKELY and not says(words, "calls_everyone_out")


def _is_known_news(exchange: Exchange) -> bool:
    whole = exchange.answers.whole
    is_only_talk = whole[Is.ABOUT] >= _CLEAR and whole[Is.BAD_NEWS] < _UNLIKELY
    return is_only_talk and bool(exchange.scene.incident.active_searches)


def _is_fresh_news(exchange: Exchange) -> bool:
    whole = exchange.answers.whole
    return whole[Is.BAD_NEWS] >= _CLEAR and whole[Is.ABOUT] < _UNLIKELY


def _as_fresh_news(reading: Reading, exchange: Exchange) -> Reading:
    """It is no talk of an emergency that is running. From Command, a concern that both readers share is a warning."""
    if exchange.is_from_the_top and _WORRIES.intersection(reading.topics) == {Topic.CONCERN}:
        return retold(reading, [Topic.CONCERN], _A_WARNING)
    return retold(reading, adding=[Topic.NEW_TROUBLE] if exchange.scene.incident.active_searches else [])


def _with_its_own_concern(reading: Reading, exchange: Exchange) -> Reading:
    """Bad news needs only one reader. This one hears what the others cannot: "I've got, uh, three. Stand by"."""
    if exchange.answers.whole[Is.BAD_NEWS] < _CLEAR or exchange.is_from_the_top:
        return reading
    concerned = replace(retold(reading, adding=[Topic.CONCERN]), unit=reading.unit or exchange.speaker.unit)
    return concerned if GOOD_NEWS.isdisjoint(reading.topics) else doubted(concerned, Doubt("with_a_concern"))


def _with_a_second_victim(reading: Reading) -> Reading:
    """Alone, "there's two of them" is no bad news. In a rescue it is."""
    alarmed = retold(reading, [Topic.CONCERN], [Topic.DISTRESS]) if ALARMS.isdisjoint(reading.topics) else reading
    return alarmed if GOOD_NEWS.isdisjoint(reading.topics) else doubted(alarmed, Doubt("with_bad_news"))


def with_second_opinion(reading: Reading, exchange: Exchange, grammar: Grammar) -> Reading:
    if exchange.scene.incident.active_searches and tells_of_a_second_victim(reading.text):
        return _with_a_second_victim(reading)
    if not has_bad_news(reading):
        return _with_its_own_concern(reading, exchange)
    if _is_known_news(exchange):
        return retold(reading, adding=[Topic.RESCUE_TALK])
    if _is_fresh_news(exchange):
        return _as_fresh_news(reading, exchange)
    if is_only_a_faint_worry(reading, exchange, grammar):
        return retold(reading, adding=[Topic.FAINT])
    if _is_ruled_out(reading, exchange, grammar):
        return retold(reading, [*ALARMS, *_COMES_WITH_AN_ALARM], [Topic.CONCERN])
    if _only_evacuates_others(reading, exchange):  # it still sounds, but nobody is searched for who stays in
        return retold(reading, [Topic.EVACUATE], _A_WARNING)
    return reading
