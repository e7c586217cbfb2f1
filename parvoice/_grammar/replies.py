"""Weighing a claim to have PAR. A claim is sure only if nothing round it is left unexplained."""

from collections.abc import Iterator
from dataclasses import dataclass

from parvoice._grammar.callsigns import LETTERS
from parvoice._grammar.tagger import PLACES, Match, Tagged
from parvoice._grammar.words import NUMBER_WORDS, read_small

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


def _explained(tagged: Tagged, *, besides: tuple[str, ...] = ()) -> set[int]:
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


def _touching(tagged: Tagged, start: int, step: int) -> bool:
    """Whether an unexplained word is reached from here, across filler words but across no pause."""
    explained, meant = _explained(tagged), _explained(tagged, besides=("filler",))
    at = start
    while tagged.joined(at if step > 0 else at + 1) and at not in meant:
        if at not in explained:
            return True
        at += step
    return False


def _doubts(tagged: Tagged, claims: list[Match], count: int | None, crew: int | None) -> Iterator[str]:
    explained = _explained(tagged)
    corrections = tagged.of("correction")
    for match in tagged.of("doubt", "par_wait", "not_crew", "distress", "unreal"):
        if match.rule != "unreal" or tagged.word(match.start) in ("no", "not"):
            yield f"it says '{' '.join(w for token in tagged.tokens[match.start : match.end] for w in token.said)}'"
    if tagged.question:
        yield "it is a question"
    for correction in corrections:
        follows = tagged.word(correction.end + (tagged.word(correction.end) in ("on", "the")))
        replaced = any(claim.start >= correction.end for claim in claims) or follows[1:] in (*PLACES, "air")
        if (not replaced and _number_after(tagged, correction) != count) or (not replaced and count is None):
            yield "the correction is not clear"
    stated = {match.values["count"] for match in tagged.of("par_count", "head_count")}
    if len(stated) > 1 or (crew and any(claim.values.get("crew_size", crew) != crew for claim in claims)):
        yield "it gives two different counts"
    parts = tagged.of("crew_part")
    for claim in claims:
        if _touching(tagged, claim.start - 1, -1) or _touching(tagged, claim.end, 1):
            yield "the words round the PAR are not understood"
        if claim.rule == "par_word" and tagged.joined(claim.end) and tagged.word(claim.end) in ("@air", "@corner"):
            yield "the count is not clear"
        follows = tagged.word(claim.end)
        if follows in NUMBER_WORDS and not any(
            m.start == claim.end for m in tagged.of("crew_part", "head_count", *CLAIMS)
        ):
            yield "the count is not clear"
    inside = sum(part.values.get("count", 1) for part in parts)
    if count is None and parts and inside != crew:
        yield "the crew is split, and no total is given"
    if (
        count is not None
        and len(parts) > 1
        and inside != count
        and (sum("count" in p.values for p in parts) > 1 or parts[0].start < claims[-1].end)
    ):
        yield "the parts of the crew do not add up to the count"
    if count is None and any(t.word in NUMBER_WORDS and n not in explained for n, t in enumerate(tagged.tokens)):
        yield "it holds a number that may be a count"
    named = sum(token.word == "@member" for token in tagged.tokens)
    if count is None and named and named != crew:
        yield "it names only part of the crew"


def weigh(tagged: Tagged, crew: int | None) -> Claim:
    claims, count = tagged.of(*CLAIMS), stated_count(tagged)
    end = claims[-1].end
    if count is None and tagged.word(end - 1) == "par" and tagged.joined(end) and tagged.word(end) in _SOUND_ALIKES:
        if not tagged.joined(end + 1) or tagged.word(end + 1)[1:] in PLACES or tagged.word(end + 1) == "on":
            return Claim(_SOUND_ALIKES[tagged.word(end)], f"'{tagged.word(end)}' may be the count")
    return Claim(count, next(_doubts(tagged, claims, count, crew), None))


def call_sign_doubt(tagged: Tagged, at: int) -> str | None:
    """ "Ladder 7 roof" or "Engine 5 Bravo" is a part of a unit, or another one."""
    follows = at + 1
    if tagged.tokens[at].values.get("runs_on"):
        return "the unit's number runs into the next number"
    if tagged.word(follows) in (*NUMBER_WORDS, *LETTERS) and follows not in _explained(tagged):
        return "the unit's number is not clear"
    if tagged.joined(follows) and follows not in _explained(
        tagged, besides=("whereabouts", "working", "crew_part", "order")
    ):
        return "the call sign has more to it"
    if tagged.joined(at) and at - 1 not in _explained(tagged):
        return "the words before the call sign are not understood"
    return None
