"""Typists and recognisers both write "were" for "we're". One is the past, which a sure reply may not speak of."""

from dataclasses import replace
from itertools import zip_longest

from parvoice._grammar.matching.tagged import Token
from parvoice._grammar.text.word_classes import WORDS
from parvoice._grammar.text.words import NUMBER_WORDS

_BEFORE_A_COUNT = ("par", "with", "of")


def _has_no_subject(before: list[str]) -> bool:
    """`before` is all the words before a "were", of which there is at least one."""
    last, next_to_last = before[-1], "".join(before[-2:-1])
    if last == "@unit":
        return next_to_last != "and"
    has_replied = "par" in before or "accounted" in before
    is_count = last in NUMBER_WORDS and next_to_last in _BEFORE_A_COUNT
    return last in WORDS.no_subject or (has_replied and (last in WORDS.ends_a_reply or is_count))


def with_apostrophes(tokens: list[Token]) -> list[Token]:
    """Read "were" as "we are" where it has no subject of its own: "Engine 5, were PAR"."""
    mended: list[Token] = []
    for token, following in zip_longest(tokens, tokens[1:]):
        is_were = token.word == "were" and not token.asked
        before = [one.word for one in mended]
        goes_on = before[-1:] == ["and"] and following and following.word.endswith("ing")  # "and were coming down"
        if is_were and (token.pause or goes_on or _has_no_subject(before)):
            mended += [replace(token, word="we", said=("we",)), Token("are", ("are",), pause=False, asked=False)]
        else:
            mended.append(token)
    return mended
