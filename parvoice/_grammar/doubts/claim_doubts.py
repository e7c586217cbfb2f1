"""The grammar's reasons to doubt a claim of PAR. Each check gives its reasons, and a sure reply has none."""

from collections.abc import Iterator

from parvoice._grammar.doubts import count_doubts, hedge_doubts, other_clause_doubts, subject_doubts
from parvoice._grammar.matching.tagged import PLACE_TOKENS, Match, Tagged
from parvoice._grammar.parsing.candidate_reply import SUBJECTS, CandidateReply, Check
from parvoice._grammar.parsing.claims import number_after
from parvoice._grammar.parsing.other_clauses import other_clauses
from parvoice._grammar.parsing.par_talk import asks_a_favour, speaks_of_own_crew
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.text.words import NUMBER_WORDS

_SHORT_CLAUSE = 3  # words
# Just before a claim, these make it a wish or an order: "check that everyone is accounted for".
_WISHES = frozenset(
    "check checking confirm confirming verify verifying make making get getting keep keeping need needs want "
    "like see send requesting request advise report ensure".split()
)
_END_A_CLAUSE = frozenset("fine safe healthy uninjured unhurt knocked spot place".split())
_UNFINISHED = (["right"], ["clear"], ["checking"])  # as all that follows a claim, fillers apart


def _guessed(reply: CandidateReply) -> Iterator[str]:
    if word := reply.values.claims.sound_alike:
        yield f"'{word}' may be the count"
    if reply.values.claims.was_negative:
        yield "it first said that someone was missing"


def _is_wished(reply: CandidateReply, claim: Match) -> bool:
    """False for "checking the attic we have PAR", where a new sentence starts with no pause."""
    if any(correction.end == claim.start for correction in reply.tagged.of("correction")):  # "make that PAR 3"
        return False
    lead = reply.tagged.words(reply.lead(claim))[-_SHORT_CLAUSE:]
    if _WISHES.isdisjoint(lead) or lead[:2] == ["checking", "in"]:
        return False
    starts_sentence = reply.tagged.word(claim.start) in ("we", "i", "par")
    return not starts_sentence or lead[-1] in _WISHES or lead[-1] in ("that", "sure")


def _verb_comes_first(tagged: Tagged, claim: Match) -> bool:
    """ "Is everyone accounted for" and "is the whole crew okay" need no question mark."""
    at = claim.start if tagged.word(claim.start) in ("is", "are") else claim.start - 1
    if tagged.word(at) not in ("is", "are") or tagged.word(at - 1) in ("we", "that", "this", "it"):
        return False
    if tagged.words([at - 1, at, at + 1]) == ["@unit", "is", "par"]:  # with a pause for breath after the call sign
        return False
    return tagged.word(at + 1) in ("everyone", "the") or not tagged.joined(at)


def _not_a_statement(reply: CandidateReply) -> Iterator[str]:
    tagged = reply.tagged
    if any("you" in tagged.words(match.span) for match in tagged.of("copy")):
        yield "it sounds like a read-back"
    asked = [at for at, token in enumerate(tagged.tokens) if token.asked]
    is_about_work = reply.values.address.speaker and all(map(reply.is_about_work, asked))
    is_favour = asks_a_favour(reply.values) and (reply.reader_waives_wording_checks or "us" in tagged.words(asked))
    if asked and not (is_about_work or is_favour):
        yield "it is a question"
    for claim in reply.claims:
        if tagged.word(claim.end) in ("is", "are") and not claim.implied:
            yield "the sentence goes on"
        if _verb_comes_first(tagged, claim):
            yield "it is a question"
        if tagged.words(claim.span) == ["everyone", "with", "me"]:
            yield "it sounds like an order"
        if tagged.joined(claim.start) and any(order.end == claim.start for order in tagged.of("order")):
            yield "it sounds like an order"
        if _is_wished(reply, claim):
            yield "it may be something that is still to be done"
    fillers = {at for match in tagged.of("filler") for at in match.span}
    after = [at for at in range(reply.claims[-1].end, len(tagged.tokens)) if at not in fillers]
    if tagged.words(after) in _UNFINISHED:
        yield "its last words may ask for a reply, or put one off"


def _unclear_correction(reply: CandidateReply) -> Iterator[str]:
    tagged = reply.tagged
    for correction in tagged.of("correction"):
        follows = correction.end + 1 if tagged.word(correction.end) in ("on", "the") else correction.end
        replaces_detail = tagged.word(follows) in (*PLACE_TOKENS, "@air")
        replaces_claim = any(claim.start >= correction.end for claim in reply.claims)
        number = number_after(tagged, correction)
        if tagged.said(correction) == "check that" and tagged.joined(correction.end) and not tagged.of("struck"):
            yield "it sounds like an order"
        if not (replaces_claim or replaces_detail or (number and number[1] == reply.count)):
            yield "the correction is not clear"


def _first_strange_word(tagged: Tagged, start: int, step: int) -> int | None:
    """The unexplained word that is reached from here, across filler words but across no pause."""
    meant, at = tagged.explained_without("filler"), start
    while tagged.joined(at if step > 0 else at + 1) and at not in meant:
        if at not in tagged.explained:
            return at
        at += step
    return None


def _starts_work(reply: CandidateReply, at: int) -> bool:
    """The "venting" of "PAR three venting the roof", or a figure for air."""
    word = reply.tagged.word(at)
    is_work = word.endswith("ing") and word in reply.values.work_words
    return reply.count is not None and (is_work or word in NUMBER_WORDS)


def _ends_other_news(reply: CandidateReply, at: int, claim: Match) -> bool:
    """The last word of what comes first in "is on the lawn and PAR", "made it out with PAR", "same spot PAR 4"."""
    tagged, word = reply.tagged, reply.tagged.word(at)
    if not reply.reader_waives_wording_checks or tagged.word(claim.start) == "accounted":
        return False
    is_a_thing = word in reply.values.work_words and not word.endswith("ing") and tagged.word(at - 1) != "@unit"
    has_come_out = tagged.words([at - 2, at - 1, at]) == ["made", "it", "out"]
    return is_a_thing or has_come_out or word in _END_A_CLAUSE


def _strange_words_beside(reply: CandidateReply) -> Iterator[str]:
    """A word that touches the claim may change it, unless it plainly belongs to another clause."""
    tagged = reply.tagged
    for claim in reply.claims:
        before = _first_strange_word(tagged, claim.start - 1, -1)
        has_subject = claim.implied or tagged.word(claim.start) in SUBJECTS
        is_whole = (claim.rule != "par_word" or reply.reader_waives_wording_checks) and reply.count in (
            None,
            reply.crew,
        )
        is_apart = claim.rule != "par_word" and before is not None and (has_subject or reply.is_about_work(before))
        if before is not None and not (is_apart or _ends_other_news(reply, before, claim)):
            yield "the words before the PAR are not understood"
        after = _first_strange_word(tagged, claim.end, 1)
        if after is None or is_whole or _starts_work(reply, after):
            continue
        if {"we", "i"}.isdisjoint(tagged.plain[claim.end : after]):
            yield "the words after the PAR are not understood"


def _strange_clause_before(reply: CandidateReply) -> Iterator[str]:
    """A short clause of unknown words, just before the claim, may be a misheard "en route" or "negative"."""
    tagged = reply.tagged
    for claim in reply.claims:
        if not (start := tagged.clause(claim.start).start):
            continue
        clause = {at for at in tagged.clause(start - 1) if tagged.word(at) not in ("everyone", "all", "out")}
        is_strange = clause.isdisjoint(tagged.explained_without("filler")) and not clause <= tagged.explained
        is_whole = speaks_of_own_crew(reply.values) or reply.count == reply.crew or "i" in tagged.words(claim.span)
        is_listed = all(map(reply.values.is_harmless, tagged.words(clause - tagged.explained)))
        is_phrase = len(clause) > 1 and (is_whole or reply.is_about_work(start - 1))
        is_harmless = is_phrase or (is_listed and reply.reader_waives_wording_checks)
        if len(clause) <= _SHORT_CLAUSE and is_strange and not is_harmless:
            yield "the words before the PAR are not understood"


_CHECKS: tuple[Check, ...] = (
    _guessed,
    *hedge_doubts.CHECKS,
    _not_a_statement,
    _unclear_correction,
    *other_clause_doubts.CHECKS,
    _strange_words_beside,
    _strange_clause_before,
    *subject_doubts.CHECKS,
    *count_doubts.CHECKS,
)


def claim_doubt(values: Values, unit: str | None, is_vouched: bool) -> str | None:
    """The first reason to doubt that the claim means what it says of this unit."""
    reply = CandidateReply(values, unit, other_clauses(values), is_vouched)
    return next((reason for check in _CHECKS for reason in check(reply)), None)
