"""Weighing a claim to have PAR. A claim is sure only if nothing round it is left unexplained."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain

from parvoice._grammar.callsigns import LETTERS
from parvoice._grammar.tagger import PLACES, Match, Tagged
from parvoice._grammar.words import NUMBER_WORDS, VALUES, read_small

CLAIMS = ("par_count", "par_whole", "par_word")
_SOUND_ALIKES = {"for": 4, "fore": 4, "fort": 4, "too": 2, "to": 2, "won": 1, "tree": 3, "free": 3}


@dataclass(frozen=True, slots=True)
class Claim:
    count: int | None
    doubt: str | None


def after_correction(tagged: Tagged) -> Tagged:
    """Drop the replies that a correction replaces with another."""
    replies = (*CLAIMS, "missing", "head_count")
    for correction in reversed(tagged.of("correction")):
        if any(match.start >= correction.end for match in tagged.of(*replies[:-1])):
            return tagged.since(correction.end, replies)
    return tagged


def without_borrowed_count(tagged: Tagged) -> Tagged:
    """In "is PAR, three inside and one outside", the three is not the PAR's count."""
    starts = [part.start for part in tagged.of("crew_part")]

    def settled(match: Match) -> Match:
        last = match.end - 1
        borrowed = match.rule == "par_count" and len(starts) > 1 and last in starts and not tagged.joined(last)
        return (
            Match("par_whole" if last - match.start > 1 else "par_word", match.start, last, {}) if borrowed else match
        )

    return replace(tagged, matches=list(map(settled, tagged.matches)))


def explained_by(tagged: Tagged, *, besides: tuple[str, ...] = ()) -> set[int]:
    spans = {n for match in tagged.matches if match.rule not in besides for n in range(match.start, match.end)}
    return spans | {n for n, token in enumerate(tagged.tokens) if token.word.startswith("@")}


def _number_after(tagged: Tagged, correction: Match) -> int | None:
    """The 4 of "PAR 3, correction, 4"."""
    words = [token.word for token in tagged.tokens]
    at = correction.end + (tagged.word(correction.end) in ("of", "with"))
    return next((value for _, value in read_small(words, at)), None)


def stated_count(tagged: Tagged) -> int | None:
    counts = [match.values["count"] for match in tagged.of("par_count") or tagged.of("head_count")]
    for correction in tagged.of("correction"):
        if (
            any(m.end == correction.start for m in tagged.of("par_count"))
            and _number_after(tagged, correction) is not None
        ):
            return _number_after(tagged, correction)
    return min(counts, default=None)


def unexplained(tagged: Tagged, *, besides: tuple[str, ...] = ()) -> list[str]:
    explained = explained_by(tagged, besides=besides)
    return [token.word for n, token in enumerate(tagged.tokens) if n not in explained]


def _touching(tagged: Tagged, start: int, step: int) -> bool:
    """Whether an unexplained word is reached from here, across filler words but across no pause."""
    explained, meant = explained_by(tagged), explained_by(tagged, besides=("filler",))
    at = start
    while tagged.joined(at if step > 0 else at + 1) and at not in meant:
        if at not in explained:
            return True
        at += step
    return False


def _said(tagged: Tagged, match: Match) -> str:
    return " ".join(word for token in tagged.tokens[match.start : match.end] for word in token.said)


def _after_strange_words(tagged: Tagged, claim: Match) -> bool:
    """A short clause of unknown words, just before the claim, may be a misheard "en route" or "negative"."""
    end = claim.start
    while tagged.joined(end):
        end -= 1
    start = max(end - 1, 0)
    while tagged.joined(start):
        start -= 1
    clause = {n for n in range(start, end) if tagged.word(n) not in ("everyone", "all", "out")}
    return (
        len(clause) <= 3
        and not clause & explained_by(tagged, besides=("filler",))
        and not clause <= explained_by(tagged)
    )


def _hedges(tagged: Tagged, claims: list[Match], count: int | None) -> Iterator[str]:
    """Words that qualify the claim, or may."""
    explained = explained_by(tagged)
    for match in tagged.of("doubt", "par_wait", "not_crew", "distress", "unreal", "someone"):
        if match.rule != "unreal" or tagged.word(match.start) in ("no", "not"):
            yield f"it says '{_said(tagged, match)}'"
    if any(tagged.word(n) == "you" for match in tagged.of("copy") for n in range(match.start, match.end)):
        yield "it sounds like a read-back"
    if tagged.question:
        yield "it is a question"
    for correction in tagged.of("correction"):
        follows = tagged.word(correction.end + (tagged.word(correction.end) in ("on", "the")))
        replaced = any(claim.start >= correction.end for claim in claims) or follows[1:] in (*PLACES, "air")
        if not replaced and (count is None or _number_after(tagged, correction) != count):
            yield "the correction is not clear"
    for claim in claims:
        if tagged.word(claim.end) in ("is", "are"):
            yield "the sentence goes on"
        if _after_strange_words(tagged, claim):
            yield "the words before the PAR are not understood"
        if any(order.end == claim.start for order in tagged.of("order")):
            yield "it sounds like an order"
        if _touching(tagged, claim.start - 1, -1) or _touching(tagged, claim.end, 1):
            yield "the words round the PAR are not understood"
    if any(token.word == "@member" for token in tagged.tokens) and len(explained) < len(tagged.tokens):
        yield "something is said about a member"


def _is_air_figure(tagged: Tagged, at: int) -> bool:
    """The numbers of "lowest air thirty five" give no pressure, but they are no count either."""
    while tagged.joined(at) and tagged.word(at) in NUMBER_WORDS:
        at -= 1
    return tagged.word(at) == "air"


def _miscounts(tagged: Tagged, claims: list[Match], count: int | None, crew: int | None) -> Iterator[str]:
    """Numbers that do not agree with the claim, or may not."""
    explained, parts = explained_by(tagged), tagged.of("crew_part")
    stated = {match.values["count"] for match in tagged.of("par_count", "head_count")}
    if len(stated) > 1 or (crew and any(claim.values.get("crew_size", crew) != crew for claim in claims)):
        yield "it gives two different counts"
    for claim in claims:
        hides_count = claim.rule == "par_word" and tagged.joined(claim.end) and tagged.word(claim.end) == "@air"
        if hides_count or (tagged.word(claim.end) in NUMBER_WORDS and claim.end not in explained):
            yield "the count is not clear"
    in_parts, counted_parts = sum(p.values.get("count", 1) for p in parts), sum("count" in p.values for p in parts)
    if count is None and parts and in_parts != crew:
        yield "the crew is split, and no total is given"
    if (
        count is not None
        and len(parts) > 1
        and in_parts != count
        and (counted_parts > 1 or parts[0].start < claims[-1].end)
    ):
        yield "the parts of the crew do not add up to the count"
    corrected = {match.end + (tagged.word(match.end) in ("of", "with")) for match in tagged.of("correction")}
    strays = [
        n for n, token in enumerate(tagged.tokens) if token.word in NUMBER_WORDS and n not in explained | corrected
    ]
    strays = [n for n in strays if not _is_air_figure(tagged, n)]
    if strays and (count is None or strays[-1] >= claims[-1].end):
        yield "it holds a number that may be a count"
    named = sum(token.word == "@member" for token in tagged.tokens)
    if count is None and named and named != crew:
        yield "it names only part of the crew"


def weigh(tagged: Tagged, crew: int | None) -> Claim:
    claims, count = tagged.of(*CLAIMS), stated_count(tagged)
    end = claims[-1].end
    last_word = not tagged.joined(end + 1) or tagged.word(end + 1)[1:] in PLACES or tagged.word(end + 1) == "on"
    if count is None and tagged.word(end - 1) == "par" and last_word and tagged.word(end) in _SOUND_ALIKES:
        return Claim(_SOUND_ALIKES[tagged.word(end)], f"'{tagged.word(end)}' may be the count")
    return Claim(count, next(chain(_hedges(tagged, claims, count), _miscounts(tagged, claims, count, crew)), None))


def bare_count(tagged: Tagged) -> int | None:
    """The 4 of "Engine 5, I have four" or "Engine 5, four", which may be a reply though it does not say so."""
    if tagged.question or any(
        m.rule not in ("head_count", "filler", "whereabouts", "crew_part", "par_ask") for m in tagged.matches
    ):
        return None
    rest = unexplained(tagged)
    if tagged.of("head_count"):
        return None if rest else stated_count(tagged)
    return VALUES.get(rest[0]) if len(rest) == 1 else None


def call_sign_doubt(tagged: Tagged, at: int) -> str | None:
    """ "Ladder 7 roof" or "Engine 5 Bravo" is a part of a unit, or another one."""
    follows = at + 1
    if tagged.tokens[at].values.get("runs_on"):
        return "the unit's number runs into the next number"
    if tagged.word(follows) in (*NUMBER_WORDS, *LETTERS) and follows not in explained_by(tagged):
        return "the unit's number is not clear"
    if tagged.joined(follows) and follows not in explained_by(
        tagged, besides=("whereabouts", "working", "crew_part", "order")
    ):
        return "the call sign has more to it"
    if tagged.joined(at) and at - 1 not in explained_by(tagged):
        return "the words before the call sign are not understood"
    return None
