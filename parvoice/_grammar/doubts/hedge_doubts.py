"""Words that hedge a claim, and the few places where they hedge nothing."""

from collections.abc import Iterator

from parvoice._grammar.matching.tagged import Match
from parvoice._grammar.parsing.candidate_reply import SUBJECTS, CandidateReply, Check
from parvoice._grammar.parsing.par_talk import asks_a_favour, speaks_of_own_crew

_HEDGE_RULES = ("doubt", "par_wait", "not_crew", "hearsay", "someone", "part_of_crew", "take_back")
_RANKS = ("officer", "captain", "lieutenant")
_ASKING = ("could", "would", "do", "what", "where")


def _is_speakers_rank(reply: CandidateReply, match: Match) -> bool:
    """ "Engine 5 officer to Command, PAR 4" is for the whole crew, where "Engine 5 officer has PAR" may not be."""
    tagged = reply.tagged
    is_title = tagged.word(match.start - 1) == "@unit" or tagged.word(match.end) == "@member"
    is_title |= tagged.word(match.end + 1) == "@unit" and tagged.word(match.end) in ("of", "on", "from")
    is_title |= tagged.words(range(match.start - 3, match.start)) == ["this", "is", "the"]
    is_for_all = reply.count == reply.crew or (reply.count is None and speaks_of_own_crew(reply.values))
    return tagged.said(match) in _RANKS and is_title and is_for_all


def _is_counted_in(reply: CandidateReply, match: Match) -> bool:
    """The driver of "me, the driver and the nozzle, that's all three of us" is listed, with nothing said of him."""
    tagged = reply.tagged
    is_listed = not tagged.joined(match.end) or tagged.word(match.end) in ("and", "me", "myself")
    is_before = tagged.word(match.start - 1) != "@unit" and match.end <= reply.claims[-1].start
    with_speaker = not {"me", "myself"}.isdisjoint(tagged.plain[: reply.claims[-1].start])
    return match.rule == "someone" and reply.reader_waives_wording_checks and is_listed and is_before and with_speaker


def _is_other_history(reply: CandidateReply, match: Match) -> bool:
    """A past tense that is not the claim's: "search was negative", "sorry, had my hands full, we have PAR"."""
    tagged, claim = reply.tagged, reply.claims[-1]
    if reply.reader_waives_wording_checks and tagged.word(match.start - 1) in ("search", "primary", "secondary"):
        return True
    if tagged.clause(match.start).stop > claim.start:
        return False
    starts_afresh = tagged.word(claim.start) in (*SUBJECTS, "par") or reply.is_in_opening(match.end)
    return reply.is_about_work(match.start) or (
        reply.reader_waives_wording_checks and starts_afresh and claim.start > match.end
    )


def _is_of_the_work(reply: CandidateReply, match: Match) -> bool:
    """The "no" of "PAR 4, no fire in the attic"."""
    tagged = reply.tagged
    leads_claim = any(0 <= claim.start - match.end <= 1 and tagged.joined(claim.start) for claim in reply.claims)
    may_be_command = tagged.word(match.start) in ("you", "your") and not reply.values.address.speaker
    return reply.is_about_work(match.start) and not (leads_claim or may_be_command)


def _is_small_talk(reply: CandidateReply, match: Match) -> bool:
    """A word that hedges nothing here: "slow going, but I have everyone", "PAR 4, we could use some ice"."""
    word = reply.tagged.word(match.start)
    if word in ("but", "still") and match.end <= reply.claims[-1].start:
        return reply.reader_waives_wording_checks
    if word == "no" and reply.is_in_opening(match.start):
        return reply.reader_waives_wording_checks and not reply.tagged.joined(match.end)
    if word in ("you", "your"):  # Command says these too, but does not say "we have PAR"
        return reply.reader_waives_wording_checks and (speaks_of_own_crew(reply.values) or asks_a_favour(reply.values))
    return reply.reader_waives_wording_checks and word in _ASKING and match.start >= reply.claims[-1].end


def _hedged(reply: CandidateReply) -> Iterator[str]:
    tagged = reply.tagged
    hedges = [
        *(m for m in tagged.of(*_HEDGE_RULES) if not (_is_speakers_rank(reply, m) or _is_counted_in(reply, m))),
        *(m for m in tagged.of("unreal") if tagged.word(m.start) in ("no", "not")),
        *(m for m in tagged.of("past") if not _is_other_history(reply, m)),
        *(m for m in tagged.of("mild_doubt") if not (_is_small_talk(reply, m) or _is_of_the_work(reply, m))),
    ]
    for match in hedges:
        yield f"it says '{tagged.said(match)}'"


CHECKS: tuple[Check, ...] = (_hedged,)
