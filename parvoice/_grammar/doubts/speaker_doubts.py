"""Reasons to doubt that it is the crew itself that speaks."""

from collections.abc import Iterator

from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.doubts.bare_claims import request_doubt
from parvoice._grammar.matching.tagged import PLACE_TOKENS
from parvoice._grammar.parsing.clauses import ends_a_clause, is_a_thing
from parvoice._grammar.parsing.par_talk import speaks_of_own_crew
from parvoice._grammar.parsing.parties import Party
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.text.word_classes import WORDS


def _reports_to_command(values: Values, unit: Party) -> bool:
    """Whether the unit that follows a lone "Command" is reporting to it: "Command, you can show Engine 5 ..."."""
    tagged, address = values.tagged, values.address
    if address.speaker or not address.addressee:
        return False
    between = range(address.addressee.at + 1, unit.at)
    passed_over = {at for match in tagged.of("filler", "show_us") for at in match.span}
    is_call_up = all(at in passed_over for at in between) and tagged.word(unit.at - 1) not in ("to", "for", "of")
    is_for_unit = tagged.word(unit.at - 1) in ("for", "on") and len(address.units) == 1  # "Command, PAR 4 for Engine 5"
    is_all_of_it = tagged.phrase(between[:-1]) in WORDS.all_of_a_unit  # "Command, all of Engine 5 is here"
    return is_call_up or is_all_of_it or speaks_of_own_crew(values) or (is_for_unit and _signs_off(values, unit))


def _signs_off(values: Values, unit: Party) -> bool:
    """Whether a call sign after the claim is the speaker's own: "we have PAR, Engine 5", and not "next to Engine 5"."""
    tagged = values.tagged
    ends = {claim.end for claim in values.claims.par}
    if any(unit.at in claim.span for claim in values.claims.par):  # "everyone on Engine 5 is here"
        return True
    if ends_a_clause(values, unit.at - 1):
        return True
    if not tagged.joined(unit.at) or unit.at in ends or tagged.words([unit.at - 2, unit.at - 1]) == ["this", "is"]:
        return True
    follows_claim = unit.at - 1 in ends or tagged.word(unit.at - 2) == "here"
    return follows_claim and tagged.word(unit.at - 1) in ("for", "on")


def _opening_doubts(values: Values, unit: Party) -> Iterator[Doubt]:
    """What comes before the call sign may be what is left of "received" or "I show"."""
    tagged, claim = values.tagged, values.claims.par[0]
    before, link = tagged.plain[: unit.at], tagged.word(unit.at - 1)
    calls_a_post = unit.at == 2 and before[0] in WORDS.posts_in_short and link == "from"
    if calls_a_post or (" ".join(before[:-1]) in WORDS.all_of_a_unit and link in ("of", "on", "from")):
        return
    if unit.at < claim.start and tagged.joined(unit.at) and WORDS.governs_a_unit.issuperset(before):
        yield Doubt("governed_call_sign")
    has_preamble = any(at < min(unit.at, claim.start) for at in tagged.unexplained) or link == "from"
    if (has_preamble and not values.address.addressee) or (unit.at < claim.start and "i" in before):
        yield Doubt("preamble", excused=_is_crews_voice(values, unit))


def _doubts_of_an_answer(values: Values, unit: Party) -> Iterator[Doubt]:
    """A radio ID shows that the crew spoke, and not that it spoke of all of itself, or gave the PAR that it speaks of.

    Examples: "Most of Engine 5 is accounted for", "Engine 5, starting with a PAR".
    """
    tagged, claim = values.tagged, values.claims.par[0]
    for own in (party.at for party in values.address.units if party.name == unit.name and party.at > unit.at):
        before = tagged.plain[tagged.clause(own).start : own]
        is_all_of_it = " ".join(before[:-1]) in WORDS.all_of_a_unit
        if before[-1:] in (["of"], ["to"]) and own < claim.start and not is_all_of_it:
            yield Doubt("governed_call_sign")
    lead = [word for word in tagged.plain[tagged.clause(claim.start).start : claim.start] if not word.startswith("@")]
    if not WORDS.speaks_of_a_par.isdisjoint(lead) and request_doubt(values, unit):
        yield Doubt("bare_par")


def speaker_doubts(values: Values, unit: Party) -> Iterator[Doubt]:
    """Command's requests and read-backs have the same words as a reply."""
    tagged, address, claims = values.tagged, values.address, values.claims.par
    called = address.addressee
    if called and called.is_unit and (unit.chief or not called.chief):
        yield Doubt("said_to_a_crew")
    if address.unclear and not _reports_to_command(values, unit):
        yield Doubt("unclear_call_up")
    if address.speaker:
        yield from _doubts_of_an_answer(values, unit) if values.is_answer else ()
        return
    if tagged.words([unit.at + 1, unit.at + 2]) == ["go", "ahead"] and not tagged.of("show_us"):
        yield Doubt("go_ahead")
    is_object = tagged.joined(unit.at) and any(match.end == unit.at for match in tagged.of("moving", "order"))
    if is_object or (unit.at > claims[0].start and not _signs_off(values, unit)):  # "we relieved Engine 5"
        yield Doubt("only_spoken_of")
    if doubt := request_doubt(values, unit):
        yield doubt
    if any(copy.start < unit.at or copy.start > claims[0].start for copy in tagged.of("copy")):
        yield Doubt("copies", excused=speaks_of_own_crew(values))
    if speaks_of_own_crew(values) and unit.at < claims[0].start:
        return
    if not called and tagged.word(claims[-1].end) in WORDS.tells_a_crew:  # "Engine 5, PAR 4, head to rehab"
        yield Doubt("order_follows")
    yield from _opening_doubts(values, unit)


def _is_crews_voice(values: Values, unit: Party) -> bool:
    """Whether it has words that no read-back has, whatever comes before the call sign."""
    tagged = values.tagged
    if tagged.word(unit.at - 1) in WORDS.may_quote_a_unit and tagged.joined(unit.at):
        return False
    tells_where = any(tagged.word(at) in PLACE_TOKENS or is_a_thing(values, at) for at in range(unit.at))
    return tells_where or not WORDS.crews_voice.isdisjoint(tagged.plain)
