"""A small number in a reply may be the count or a unit's name. It is never both."""

from parvoice._conversation.mentions import By, Mention
from parvoice._conversation.speaker import Exchange, NamedBy
from parvoice._conversation.vocabulary import Words
from parvoice._grammar.text.words import ONES, VALUES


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
