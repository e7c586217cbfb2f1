"""A small number in a reply may be the count or a unit's name. It is never both."""

from parvoice._conversation.mentions import By, Mention
from parvoice._conversation.speaker import Exchange, NamedBy
from parvoice._conversation.vocabulary import Words, besides, listed, words_of
from parvoice._grammar.text.words import ONES, VALUES
from parvoice._incident.state.incident import Incident


def _is_part_of_the_claim(mention: Mention, words: Words, count: int | None) -> bool:
    word, before = words[mention.start], words[: mention.start]
    if mention.by is not By.NUMBER or mention.end - mention.start > 1 or word not in ONES[1:10]:
        return False
    is_the_count = VALUES[word] == count and word not in words[mention.end :]
    return is_the_count or ("par" in before and before[-2:] != ("this", "is"))


def is_named_only_by_its_claim(exchange: Exchange, unit: str, count: int | None) -> bool:
    """Whether all that names the speaker is a number of the reply itself, which any crew might have said.

    Example: "PAR four", after Squad 4 has been called.
    """
    mentions = [mention for mention in exchange.turn.mentions if mention.unit == unit and mention.by is not By.MEMBER]
    is_by_words = exchange.speaker.named_by is NamedBy.WORDS and bool(mentions)
    return is_by_words and all(_is_part_of_the_claim(mention, exchange.turn.words, count) for mention in mentions)


def may_be_only_its_name(text: str, unit: str, incident: Incident) -> bool:
    """Whether the unit may only be answering its radio. Its number alone is a count only if it was asked for one.

    Example: "Four, go ahead", from Squad 4.
    """
    words, names = words_of(text), [words_of(name) for name in incident.crews[unit].unit.names]
    if not any(besides(words, listed("answers_the_radio")) in (name, name[-1:]) for name in names):
        return False
    call = incident.own_call
    was_only_hailed = call is not None and (call.unit, call.purpose) == (unit, "call_next")
    return was_only_hailed or len(besides(words, ())) > 1
