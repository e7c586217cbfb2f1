"""Whose reply a claim is: a crew's own, or a supervisor's for the units that it names."""

from collections.abc import Mapping
from dataclasses import dataclass

from parvoice._grammar import replies
from parvoice._grammar.callsigns import CallSigns, digit_runs
from parvoice._grammar.parties import Address, Party
from parvoice._grammar.replies import CLAIMS
from parvoice._grammar.tagger import Tagged


@dataclass(frozen=True, slots=True)
class Talk:
    topics: tuple[str, ...] = ()
    unit: str | None = None
    count: int | None = None
    units: tuple[str, ...] = ()
    doubt: str | None = None


def _bare_number(tagged: Tagged, signs: CallSigns) -> str | None:
    """The one unit that "fifty-one, PAR 4" or "Engine to Command" could be."""
    words = [token.word for token in tagged.tokens]
    if words[1:2] in (["to"], ["too"], ["for"]):
        return signs.units.get((words[0], "4" if words[1] == "for" else "2"))
    at = next((n for n, word in enumerate(words) if word not in ("@command", "from", "this", "is")), 0)
    digits = [found for _, found in digit_runs(words, at, {n for n, t in enumerate(tagged.tokens) if t.pause})]
    units = signs.with_number(digits[-1]) if digits and all(m.start > at for m in tagged.of(*CLAIMS)) else set()
    return units.pop() if len(units) == 1 else None


def _call_signs_doubt(tagged: Tagged, units: list[Party]) -> str | None:
    return next(filter(None, (replies.call_sign_doubt(tagged, unit.at) for unit in units)), None)


def _for_others(tagged: Tagged, others: list[Party], crews: Mapping[str, int]) -> Talk:
    """It is sure only as a plain list of units on the roster, straight beside the claim."""
    claims, after = tagged.of(*CLAIMS), tagged.word(others[-1].at + 1)
    claim = replies.weigh(tagged, crews.get(others[0].name or "") if len(others) == 1 else None)
    listed = {n for match in claims for n in range(match.start, match.end)} | {unit.at for unit in others}
    between = {tagged.word(n) for n in range(min(listed), max(listed)) if n not in listed}
    doubt = claim.doubt or _call_signs_doubt(tagged, others)
    if not all(unit.name for unit in others):
        doubt = "it names a unit that is not on the roster"
    elif claim.count is not None and len(others) > 1:
        doubt = "it is not clear whose count this is"
    elif not between <= {"and", "with", "for", "on", "of", "both", "all"} or tagged.of("copy"):
        doubt = "it is not clear which units have PAR"
    elif others[-1].at > claims[-1].start and after not in ("", "on", "over", "at") and not after.startswith("@"):
        doubt = doubt or "more is said about the last unit"
    return Talk(("par_report",), None, claim.count, tuple(dict.fromkeys(u.name for u in others if u.name)), doubt)


def _own(tagged: Tagged, address: Address, speaker: Party, mentions: list[Party], crew: int | None) -> Talk:
    claims, claim = tagged.of(*CLAIMS), replies.weigh(tagged, crew)
    if speaker.name is None:
        return Talk(("unknown_unit",), None, claim.count)
    doubt, called = claim.doubt or _call_signs_doubt(tagged, mentions), address.addressee
    to_crew = called and called.role == "unit" and (speaker.chief or not called.chief)
    bare = claim.count is None and all(tagged.word(c.start) == "par" and c.rule == "par_word" for c in claims)
    preamble = set(range(min(speaker.at, claims[0].start))) - replies.explained_by(tagged)  # it may mean "copy"
    quotes = "i" in map(tagged.word, range(speaker.at)) and speaker.at < claims[0].start  # "I show Engine 5 ..."
    if address.unclear or to_crew or (not address.speaker and (bare or preamble or quotes)):
        doubt = doubt or "it is not clear who is speaking"
    return Talk(("par_report",), speaker.name, claim.count, doubt=doubt)


def _only_mentions(tagged: Tagged, speaker: Party | None, other: Party) -> bool:
    """True for "Engine 5, PAR 4, working with Ladder 3"; false for "Engine 5, PAR 4 for Ladder 3"."""
    (claim, *more), crew_speaks = tagged.of(*CLAIMS), speaker and speaker.role == "unit" and not speaker.chief
    apart = other.at > claim.end and tagged.word(other.at - 1) not in ("for", "on", "of", "from", "is")
    return bool(crew_speaks and apart and claim.rule == "par_count" and not more)


def report(tagged: Tagged, address: Address, crews: Mapping[str, int], signs: CallSigns) -> Talk:
    claims, others, speaker = tagged.of(*CLAIMS), address.others(), address.speaker
    corrections = {match.end for match in tagged.of("correction")}
    if corrected := [unit for unit in address.units if unit.at in corrections and unit.at < claims[-1].start]:
        return _own(tagged, address, corrected[-1], corrected[-1:], crews.get(corrected[-1].name or ""))
    if not speaker and others:
        if address.parties[0].role == "post" and others[0].at > claims[0].start:
            speaker = address.parties[0]
        elif len(others) == 1 or tagged.word(others[0].at + 1) != "and":
            speaker, others = others[0], [unit for unit in others[1:] if unit.name != others[0].name]
    if others and not _only_mentions(tagged, speaker, others[0]):
        return _for_others(tagged, others, crews)
    if speaker and speaker.role == "unit":
        mentions = [unit for unit in address.units if unit.name == speaker.name]
        return _own(tagged, address, speaker, mentions, crews.get(speaker.name or ""))
    claim, guess = replies.weigh(tagged, None), _bare_number(tagged, signs)
    by_post = not guess and any(party.role == "post" and party.at < claims[0].start for party in address.parties)
    return Talk(("par_report",), guess, claim.count, doubt=claim.doubt if by_post else "the unit is not named")
