"""Telling apart the things said about a PAR: a request, a reply, a read-back, a negative, or none of these."""

from collections.abc import Mapping
from dataclasses import replace

from parvoice._grammar import replies
from parvoice._grammar.callsigns import CallSigns
from parvoice._grammar.details import unit_of_members
from parvoice._grammar.parties import Address, Party
from parvoice._grammar.replies import CLAIMS
from parvoice._grammar.reporter import Talk, report
from parvoice._grammar.tagger import Match, Tagged

_CREW_WORDS = frozenset("par crew firefighter firefighters member members my our minus @member @unit".split())


def _about_crew(tagged: Tagged, match: Match) -> bool:
    """False for "one occupant is missing" and "the family is accounted for"."""
    words = {token.word for token in tagged.tokens[match.start : match.end]}
    near = [
        other
        for other in tagged.of("not_crew")
        if -4 <= other.start - match.end <= 1 or 0 <= match.start - other.end <= 3
    ]
    if match.rule != "missing":
        return "par" in words or not tagged.of("not_crew")
    after = tagged.word(match.end) if tagged.joined(match.end) else ""
    return (
        bool(words & _CREW_WORDS or after in _CREW_WORDS or tagged.word(match.start - 1) in _CREW_WORDS - {"@unit"})
        or not near
    )


def _called(address: Address) -> Party | None:
    if address.addressee and address.addressee.role == "unit":
        return address.addressee
    return next(iter(address.others()), None)


def _negative(tagged: Tagged, address: Address, match: Match) -> Talk:
    before = [unit for unit in address.others() if unit.at <= match.start]
    own = address.speaker if address.speaker and address.speaker.role == "unit" else None
    subject = before[-1] if before else own or _called(address)
    unit = subject.name if subject else None
    if not subject:
        unit = unit_of_members(tagged)
    counts = [
        m.values["count"] for m in (*tagged.of("par_count"), match, *tagged.of("head_count")) if "count" in m.values
    ]
    unclear = subject and (
        len(tagged.tokens[subject.at].said) > 2 and match.start == subject.at + 1 and tagged.joined(match.start)
    )
    return Talk(
        ("readback", "missing") if address.from_command and tagged.of("copy") else ("par_negative", "missing"),
        unit,
        next(iter(counts), None),
        doubt="the unit is not clear" if unit is None or unclear else None,
    )


def _request(tagged: Tagged, address: Address) -> Talk:
    asked_at = min((match.start for match in tagged.of("par_ask", "par_announce")), default=0)
    called = _called(address)
    if not (address.addressee and called is address.addressee):  # "Copy Engine 5. Ladder 3, your PAR?"
        called = next((unit for unit in reversed(address.others()) if unit.at < asked_at), called)
    role = address.addressee.role if address.addressee else None
    to_all = any(party.role == "everyone" for party in address.parties) or "everyone" in map(tagged.word, range(3))
    from_crew = address.speaker and not address.from_command and not (called or to_all)
    if role == "command" or from_crew or (called and tagged.of("par_announce") and not address.speaker and not to_all):
        return Talk(("standby",) if address.units else ())
    if not to_all and (called or role == "post" or not tagged.of("par_announce")):
        return Talk(("par_request",), called.name if called else None)
    if any(m.start < asked_at and tagged.word(m.start) in ("no", "not", "if", "when") for m in tagged.of("doubt")):
        return Talk()
    return Talk(("par_request", "announcement"), called.name if called else None)


def _is_echo(tagged: Tagged, address: Address) -> bool:
    """Whether someone other than the unit is repeating its reply."""
    if address.speaker:
        to_crew = address.addressee and not address.addressee.in_charge
        return address.from_command or bool(to_crew and tagged.of("copy"))
    if any(tagged.word(m.start) != "copies" or tagged.word(m.start - 1) != "@unit" for m in tagged.of("copy")):
        return True
    first = address.parties[0] if address.parties else None
    lead = [tagged.word(first.at - n) for n in (2, 1)] if first and first.role == "unit" else []
    return lead[-1:] in (["have"], ["show"], ["showing"], ["got"]) or lead == ["that", "is"]


def _read_back(tagged: Tagged, address: Address, count: int | None) -> Talk:
    called = _called(address)
    return Talk(("readback",), called.name if called else None, count)


def _without_claim(tagged: Tagged, address: Address, own: bool) -> Talk:
    count = replies.bare_count(tagged)
    if count and len(address.units) == 1 and not address.from_command and (own or not tagged.of("par_ask")):
        return Talk(("par_report",), address.units[0].name, count, doubt="it gives a number, but does not say PAR")
    if tagged.of("par_ask", "par_announce"):
        repeats = tagged.of("copy") and tagged.of("head_count")
        return _read_back(tagged, address, replies.stated_count(tagged)) if repeats else _request(tagged, address)
    for match in tagged.of("copy"):
        if tagged.word(match.end - 1) == "with" and tagged.of("head_count"):  # "I have you with four"
            return _read_back(tagged, address, replies.stated_count(tagged))
        if "par" in map(tagged.word, range(match.start, match.end)):
            if own and address.speaker and address.speaker.role == "unit":  # "you have" for "we have"
                return Talk(("par_report",), address.speaker.name, match.values.get("count"), doubt="it says 'you'")
            return _read_back(tagged, address, match.values.get("count"))
    meant = replies.unexplained(tagged, besides=("doubt",))
    if (
        meant
        and set(meant) <= {"no", "negative"}
        and not address.from_command
        and len(tagged.of("doubt", "filler")) == len(tagged.matches)
    ):
        return Talk(("denial",))
    return Talk(("standby",) if tagged.of("par_wait") and address.units and not address.from_command else ())


def _with_claim(tagged: Tagged, address: Address, claims: list[Match], own: bool) -> Talk | None:
    """None if the words that claim a PAR really are a reply."""
    if tagged.of("responding"):
        return Talk(("responding",))
    if any(match.start >= claims[-1].end for match in tagged.of("disregard")):
        return Talk(("disregard",))
    if address.from_command and tagged.of("par_wait") and all(claim.rule == "par_word" for claim in claims):
        return Talk()
    counted, bare = any(c.rule == "par_count" for c in claims), all(c.rule == "par_word" for c in claims)
    asks = not own and tagged.question and not counted and not tagged.of("copy")
    if not asks and _is_echo(tagged, address) and (not bare or tagged.of("copy")) and not tagged.of("par_announce"):
        if not _called(address) and not counted and address.from_command and not tagged.of("copy"):
            return Talk(("par_done",))
        return _read_back(tagged, address, replies.stated_count(tagged))
    to_all = any(party.role == "everyone" for party in address.parties)
    if asks or (not own and (tagged.of("par_ask", "par_announce") or (bare and (address.speaker or to_all)))):
        return _request(tagged, address)
    if bare and (tagged.word(claims[0].start) == "roll" or tagged.of("par_wait") or not address.parties):
        return Talk(("standby",) if address.units else ())
    return None


def par_talk(tagged: Tagged, address: Address, crews: Mapping[str, int], signs: CallSigns) -> Talk:
    was_negative = bool(tagged.of("missing"))
    tagged = replies.without_borrowed_count(replies.after_correction(tagged))
    if negative := next((m for m in tagged.of("missing") if _about_crew(tagged, m)), None):
        return _negative(tagged, address, negative)
    if tagged.of("par_done"):
        if address.from_command or not address.units:
            return Talk(("par_done",))
        return Talk(("par_report",), address.units[0].name, replies.stated_count(tagged), doubt="it may be Command")
    to_crews = address.addressee and address.addressee.role in ("unit", "everyone")
    own = bool(address.speaker and not address.from_command and not to_crews)
    if not (claims := [match for match in tagged.of(*CLAIMS) if _about_crew(tagged, match)]):
        return _without_claim(tagged, address, own)
    talk = _with_claim(tagged, address, claims, own) or report(tagged, address, crews, signs)
    if "par_report" in talk.topics and talk.count == 0:
        return Talk(("par_negative", "missing"), talk.unit, 0, doubt=talk.doubt)
    if "par_report" in talk.topics and was_negative:
        return replace(talk, doubt=talk.doubt or "it first said that someone was missing")
    return talk
