"""Reasons to doubt that it is the crew itself that speaks."""

from parvoice._grammar.doubts.bare_claims import may_be_a_request
from parvoice._grammar.matching.tagged import PLACE_TOKENS
from parvoice._grammar.parsing.other_clauses import ends_a_clause, is_a_thing
from parvoice._grammar.parsing.par_talk import speaks_of_own_crew
from parvoice._grammar.parsing.parties import Party
from parvoice._grammar.parsing.values import Values

_POSTS_IN_SHORT = frozenset("alpha bravo charlie delta interior battalion chief control".split())
_ALL_OF_A_UNIT = ("everyone", "all", "all members", "all personnel", "the crew", "the whole crew")
_QUOTING = frozenset("have got show see like that is has".split())  # "I show Engine 5 ...", "looks like Engine 5 ..."
_CREWS_VOICE = frozenset("we us my our me mine myself chief sorry counted".split())
_GOVERN_A_UNIT = frozenset("the for to with on at of in up over i we are is calling".split())
_TELLS_A_CREW = frozenset("head continue keep stay take come move".split())
_WHO = "it is not clear who is speaking"


def _reports_to_command(values: Values, unit: Party) -> bool:
    """After a lone "Command": "you can show Engine 5 ...", "be advised, Engine 5 ...", "we have PAR, Engine 5"."""
    tagged, address = values.tagged, values.address
    if address.speaker or not address.addressee:
        return False
    between = range(address.addressee.at + 1, unit.at)
    passed_over = {at for match in tagged.of("filler", "show_us") for at in match.span}
    is_call_up = all(at in passed_over for at in between) and tagged.word(unit.at - 1) not in ("to", "for", "of")
    is_for_unit = tagged.word(unit.at - 1) in ("for", "on") and len(address.units) == 1  # "Command, PAR 4 for Engine 5"
    is_all_of_it = " ".join(tagged.words(between[:-1])) in _ALL_OF_A_UNIT  # "Command, all of Engine 5 is here"
    return is_call_up or is_all_of_it or speaks_of_own_crew(values) or (is_for_unit and _signs_off(values, unit))


def _signs_off(values: Values, unit: Party) -> bool:
    """True for "we have PAR, Engine 5" and "PAR 4 for Engine 5"; false for "we have PAR, next to Engine 5"."""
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


def speaker_doubt(values: Values, unit: Party, is_vouched: bool) -> str | None:
    """Command's requests and read-backs have the same words as a reply."""
    tagged, address, claims = values.tagged, values.address, values.claims.par
    called = address.addressee
    if called and called.is_unit and (unit.chief or not called.chief):
        return _WHO
    if address.unclear and not _reports_to_command(values, unit):
        return _WHO
    if address.speaker:
        return None
    if tagged.words([unit.at + 1, unit.at + 2]) == ["go", "ahead"] and not tagged.of("show_us"):
        return _WHO
    is_object = tagged.joined(unit.at) and any(match.end == unit.at for match in tagged.of("moving", "order"))
    if is_object or (unit.at > claims[0].start and not _signs_off(values, unit)):  # "we relieved Engine 5"
        return "the unit may only be spoken of"
    if may_be_a_request(values, unit, is_vouched):
        return _WHO
    copies = [copy for copy in tagged.of("copy") if copy.start < unit.at or copy.start > claims[0].start]
    if copies and not (is_vouched and speaks_of_own_crew(values)):
        return "it sounds like a read-back"
    if speaks_of_own_crew(values) and unit.at < claims[0].start:
        return None
    if not called and tagged.word(claims[-1].end) in _TELLS_A_CREW:  # "Engine 5, PAR 4, head to rehab"
        return "it sounds like a read-back"
    if unit.at == 2 and tagged.word(0) in _POSTS_IN_SHORT and tagged.word(1) == "from":
        return None
    if " ".join(tagged.plain[: unit.at - 1]) in _ALL_OF_A_UNIT and tagged.word(unit.at - 1) in ("of", "on", "from"):
        return None
    if unit.at < claims[0].start and tagged.joined(unit.at) and _GOVERN_A_UNIT.issuperset(tagged.plain[: unit.at]):
        return _WHO  # what is left of a misheard "received" or "I show"
    if is_vouched and _is_crews_voice(values, unit):
        return None
    has_preamble = any(at < min(unit.at, claims[0].start) for at in tagged.unexplained)  # it may mean "copy"
    if not called and (has_preamble or tagged.word(unit.at - 1) == "from"):
        return _WHO
    quotes = unit.at < claims[0].start and "i" in tagged.plain[: unit.at]  # "I show Engine 5 ..."
    return _WHO if quotes else None


def _is_crews_voice(values: Values, unit: Party) -> bool:
    """Whether it has words that no read-back has, whatever comes before the call sign."""
    tagged = values.tagged
    if tagged.word(unit.at - 1) in _QUOTING and tagged.joined(unit.at):
        return False
    tells_where = any(tagged.word(at) in PLACE_TOKENS or is_a_thing(values, at) for at in range(unit.at))
    return tells_where or not _CREWS_VOICE.isdisjoint(tagged.plain)
