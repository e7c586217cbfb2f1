"""The grammar's reasons to doubt a claim of PAR. Each check gives its reasons, and a sure reply has none."""

from collections.abc import Iterator

from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.doubts import count_doubts, hedge_doubts, other_clause_doubts, subject_doubts
from parvoice._grammar.matching.tagged import PLACE_TOKENS, Match, Tagged
from parvoice._grammar.parsing.candidate_reply import CandidateReply, Check
from parvoice._grammar.parsing.claims import number_after
from parvoice._grammar.parsing.clauses import ends_a_clause, lead, other_clauses
from parvoice._grammar.parsing.par_talk import asks_a_favour, speaks_of_own_crew
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.text.word_classes import WORDS
from parvoice._grammar.text.words import NUMBER_WORDS

_SHORT_CLAUSE = 3  # words


def _guessed(reply: CandidateReply) -> Iterator[Doubt]:
    if word := reply.values.claims.sound_alike:
        yield Doubt("sound_alike_count", word)
    if reply.values.claims.was_negative:
        yield Doubt("was_negative")


def _may_be_unaccounted(reply: CandidateReply) -> Iterator[Doubt]:
    """By ear, "two unaccounted for" is often "two and accounted for"."""
    tagged = reply.tagged
    for at in (claim.start for claim in reply.claims if tagged.word(claim.start) == "accounted"):
        follows_a_person = tagged.word(at - 2) in (*NUMBER_WORDS, "to", "too", "for", "@member", "is", "are")
        follows_a_garble = at - 2 in tagged.unexplained and not reply.values.is_harmless(tagged.word(at - 2))
        if tagged.word(at - 1) in ("and", "an", "in", "on") and (follows_a_person or follows_a_garble):
            yield Doubt("may_be_unaccounted")


def _is_wished(reply: CandidateReply, claim: Match) -> bool:
    """Whether a verb of wishing governs the claim. None does in "checking the attic we have PAR"."""
    if any(correction.end == claim.start for correction in reply.tagged.of("correction")):  # "make that PAR 3"
        return False
    before = reply.tagged.words(lead(reply.values, claim.start))[-_SHORT_CLAUSE:]
    if WORDS.wishes.isdisjoint(before) or before[:2] == ["checking", "in"]:
        return False
    starts_sentence = reply.tagged.word(claim.start) in ("we", "i", "par")
    return not starts_sentence or before[-1] in WORDS.wishes or before[-1] in ("that", "sure")


def _verb_comes_first(tagged: Tagged, claim: Match) -> bool:
    """Whether the word order makes it a question, with no question mark: "is everyone accounted for"."""
    at = claim.start if tagged.word(claim.start) in ("is", "are") else claim.start - 1
    if tagged.word(at) not in ("is", "are") or tagged.word(at - 1) in ("we", "that", "this", "it"):
        return False
    if tagged.words([at - 1, at, at + 1]) == ["@unit", "is", "par"]:  # with a pause for breath after the call sign
        return False
    return tagged.word(at + 1) in ("everyone", "the") or not tagged.joined(at)


def _not_a_statement(reply: CandidateReply) -> Iterator[Doubt]:
    tagged = reply.tagged
    if any("you" in tagged.words(match.span) for match in tagged.of("copy")):
        yield Doubt("says_you")
    asked = [at for at, token in enumerate(tagged.tokens) if token.asked]
    is_about_work = reply.values.address.speaker and all(map(reply.is_about_work, asked))
    is_favour = asks_a_favour(reply.values)
    if asked and not (is_about_work or (is_favour and "us" in tagged.words(asked))):
        yield Doubt("question", excused=is_favour)
    for claim in reply.claims:
        if tagged.word(claim.end) in ("is", "are") and not claim.implied:
            yield Doubt("claim_goes_on")
        if _verb_comes_first(tagged, claim):
            yield Doubt("verb_first")
        if tagged.words(claim.span) == ["everyone", "with", "me"]:
            yield Doubt("order")
        if tagged.joined(claim.start) and any(order.end == claim.start for order in tagged.of("order")):
            yield Doubt("order")
        if _is_wished(reply, claim):
            yield Doubt("wished")
    fillers = {at for match in tagged.of("filler") for at in match.span}
    after = [at for at in range(reply.claims[-1].end, len(tagged.tokens)) if at not in fillers]
    if tagged.phrase(after) in WORDS.unfinished:
        yield Doubt("unfinished")


def _unclear_correction(reply: CandidateReply) -> Iterator[Doubt]:
    tagged = reply.tagged
    for correction in tagged.of("correction"):
        follows = correction.end + 1 if tagged.word(correction.end) in ("on", "the") else correction.end
        replaces_detail = tagged.word(follows) in (*PLACE_TOKENS, "@air")
        replaces_claim = any(claim.start >= correction.end for claim in reply.claims)
        number = number_after(tagged, correction)
        if tagged.said(correction) == "check that" and tagged.joined(correction.end) and not tagged.of("struck"):
            yield Doubt("order")
        if not (replaces_claim or replaces_detail or (number and number[1] == reply.count)):
            yield Doubt("unclear_correction")


def _first_strange_word(tagged: Tagged, start: int, step: int) -> int | None:
    """The unexplained word that is reached from here, across filler words but across no pause."""
    meant, at = tagged.explained_without("filler"), start
    while tagged.joined(at if step > 0 else at + 1) and at not in meant:
        if at not in tagged.explained:
            return at
        at += step
    return None


def _starts_work(reply: CandidateReply, at: int) -> bool:
    """Whether a task or a figure for air follows a count: "PAR three venting the roof"."""
    word = reply.tagged.word(at)
    is_work = word.endswith("ing") and word in reply.values.work_words
    return reply.count is not None and (is_work or word in NUMBER_WORDS)


def _ends_other_news(reply: CandidateReply, at: int, claim: Match) -> bool:
    """Whether this word ends what is said before the claim: "is on the lawn and PAR", "same spot PAR 4"."""
    tagged, word = reply.tagged, reply.tagged.word(at)
    is_a_thing = word in reply.values.work_words and not word.endswith("ing") and tagged.word(at - 1) != "@unit"
    return tagged.word(claim.start) != "accounted" and (is_a_thing or ends_a_clause(reply.values, at))


def _strange_words_beside(reply: CandidateReply) -> Iterator[Doubt]:
    """A word that touches the claim may change it, unless it plainly belongs to another clause."""
    tagged = reply.tagged
    for claim in reply.claims:
        is_phrase = claim.rule != "par_word"
        has_subject = claim.implied or tagged.word(claim.start) in WORDS.subjects
        before = _first_strange_word(tagged, claim.start - 1, -1)
        if before is not None and not (is_phrase and (has_subject or reply.is_about_work(before))):
            yield Doubt("strange_before", excused=_ends_other_news(reply, before, claim))
        after = _first_strange_word(tagged, claim.end, 1)
        if after is None or (is_phrase and reply.count in (None, reply.crew)) or _starts_work(reply, after):
            continue
        if WORDS.speaker.isdisjoint(tagged.plain[claim.end : after]):
            yield Doubt("strange_after", excused=True)


def _strange_clause_before(reply: CandidateReply) -> Iterator[Doubt]:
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
        if len(clause) <= _SHORT_CLAUSE and is_strange and not is_phrase:
            yield Doubt("strange_clause_before", excused=is_listed)


_CHECKS: tuple[Check, ...] = (
    _guessed,
    _may_be_unaccounted,
    hedge_doubts.hedged,
    _not_a_statement,
    _unclear_correction,
    *other_clause_doubts.CHECKS,
    _strange_words_beside,
    _strange_clause_before,
    *subject_doubts.CHECKS,
    *count_doubts.CHECKS,
)


def claim_doubts(values: Values, unit: str | None) -> list[Doubt]:
    """Every reason to doubt that the claim means what it says of this unit."""
    reply = CandidateReply(values, unit, other_clauses(values))
    return [doubt for check in _CHECKS for doubt in check(reply)]
