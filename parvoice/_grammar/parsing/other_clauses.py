"""The rest of a reply: what is said besides the call signs and the claim."""

from dataclasses import dataclass

from parvoice._grammar.matching.tagged import PLACE_TOKENS
from parvoice._grammar.parsing.values import Values

_SUBJECTS = ("we", "i")
# These cannot be part of a call sign, or what a claim counts. So they start a clause, though no pause was heard.
STARTS_A_CLAUSE = frozenset(
    "we i me my our both all everyone nobody no nothing that it there just still got need could can please now yeah "
    "yes ok sorry chief off when want by".split()
)
_LAST_IN_A_CLAUSE = frozenset("myself everyone here together chief sir ok fine good".split())
_CONJUNCTIONS = ("and", "but", "so")
# A clause that starts with one of these qualifies the one before it or after it.
_DEPENDENT = frozenset("if when once until or".split())
_WORK_RULES = "working whereabouts moving rehab staging tag_in tag_out knocked_down water_on_fire rested".split()


@dataclass(frozen=True, slots=True)
class OtherClause:
    span: range
    is_about_work: bool  # it is about the fire, the building or the tools, and qualifies no other clause


def _starts_clause(values: Values, at: int) -> bool:
    """Heard text has few commas, so "we" and "I" start a clause too."""
    tagged = values.tagged
    if not tagged.joined(at):
        return True
    if tagged.word(at) in _CONJUNCTIONS:
        return tagged.word(at + 1) in _SUBJECTS
    return tagged.word(at) in _SUBJECTS and tagged.word(at - 1) not in _CONJUNCTIONS


def is_a_thing(values: Values, at: int) -> bool:
    """A word about the work, and not the verb of "I saw" or "we just watch"."""
    tagged = values.tagged
    before = at - 2 if tagged.word(at - 1) == "just" else at - 1
    return tagged.word(at) in values.work_words and not (tagged.joined(at) and tagged.word(before) in _SUBJECTS)


def ends_a_clause(values: Values, at: int) -> bool:
    """Whether this word can govern no call sign after it, so that a pause may be assumed: "in the hall Engine 5"."""
    tagged = values.tagged
    word = tagged.word(at)
    is_an_object = word in values.work_words and not word.endswith("ing") and "the" in tagged.words([at - 2, at - 1])
    if word in ("me", "us"):  # not so in "send us Engine 5"
        return tagged.word(at - 1) in ("with", "of", "beside", "and")
    return is_an_object or word in PLACE_TOKENS or word in _LAST_IN_A_CLAUSE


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
        if spans and spans[-1].stop == at and not _starts_clause(values, at):
            spans[-1] = range(spans[-1].start, at + 1)
        else:
            spans.append(range(at, at + 1))
    return [
        OtherClause(span, not work.isdisjoint(span) and tagged.word(span.start) not in _DEPENDENT) for span in spans
    ]
