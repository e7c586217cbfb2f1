"""Where a clause starts and ends. Heard text has few commas, so words must often stand in for a pause."""

from dataclasses import dataclass

from parvoice._grammar.matching.tagged import PLACE_TOKENS
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.text.word_classes import WORDS

_WORK_RULES = "working whereabouts moving rehab staging tag_in tag_out knocked_down water_on_fire rested".split()


@dataclass(frozen=True, slots=True)
class OtherClause:
    """What a reply says besides its call signs and its claim."""

    span: range
    is_about_work: bool  # it is about the fire, the building or the tools, and qualifies no other clause


def is_a_thing(values: Values, at: int) -> bool:
    """Whether this is a word about the work, and not the verb of "I saw" or "we just watch"."""
    tagged = values.tagged
    before = at - 2 if tagged.word(at - 1) == "just" else at - 1
    return tagged.word(at) in values.work_words and not (tagged.joined(at) and tagged.word(before) in WORDS.speaker)


def ends_a_clause(values: Values, at: int) -> bool:
    """Whether this word can govern nothing after it, so that a pause may be assumed: "in the hall Engine 5"."""
    tagged, word = values.tagged, values.tagged.word(at)
    if word in ("me", "us"):  # not so in "send us Engine 5"
        return tagged.word(at - 1) in WORDS.before_a_last_me
    is_an_object = word in values.work_words and not word.endswith("ing") and "the" in tagged.words([at - 2, at - 1])
    has_come_out = tagged.phrase([at - 2, at - 1, at]) == "made it out"
    return is_an_object or has_come_out or word in PLACE_TOKENS or word in WORDS.ends_a_clause


def _starts_a_sentence(values: Values, at: int) -> bool:
    """Whether a pause comes before this word, or it starts a "we" or an "and I"."""
    tagged = values.tagged
    if not tagged.joined(at):
        return True
    if tagged.word(at) in WORDS.conjunctions:
        return tagged.word(at + 1) in WORDS.speaker
    return tagged.word(at) in WORDS.speaker and tagged.word(at - 1) not in WORDS.conjunctions


def lead(values: Values, start: int) -> range:
    """The words of its own clause that come before this one: back to a pause, a call sign or a claim of PAR."""
    ends = {party.at + 1 for party in values.address.parties} | {claim.end for claim in values.claims.par}
    first = start
    while values.tagged.joined(first) and first not in ends:
        first -= 1
    return range(first, start)


def other_clauses(values: Values) -> list[OtherClause]:
    tagged = values.tagged
    core = {at for claim in values.claims.par for at in claim.span}
    core |= {party.at for party in values.address.parties if party.is_unit or party.in_charge}
    work = {at for match in tagged.of(*_WORK_RULES) for at in match.span}
    work |= {at for at, word in enumerate(tagged.plain) if word in values.work_words or word in (*PLACE_TOKENS, "@air")}
    spans: list[range] = []
    for at in range(len(tagged.tokens)):
        if at in core:
            continue
        if spans and spans[-1].stop == at and not _starts_a_sentence(values, at):
            spans[-1] = range(spans[-1].start, at + 1)
        else:
            spans.append(range(at, at + 1))
    qualifying = {span for span in spans if tagged.word(span.start) in WORDS.starts_a_dependent_clause}
    return [OtherClause(span, not work.isdisjoint(span) and span not in qualifying) for span in spans]
