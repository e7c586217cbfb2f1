"""Words that hedge a claim, and the few places where they hedge nothing."""

from collections.abc import Iterator

from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.matching.tagged import Match
from parvoice._grammar.parsing.candidate_reply import CandidateReply
from parvoice._grammar.parsing.par_talk import asks_a_favour, speaks_of_own_crew
from parvoice._grammar.text.word_classes import WORDS

_DOUBT_OF_RULE = {
    "doubt": "hedge",
    "take_back": "hedge",
    "par_wait": "put_off",
    "not_crew": "other_people",
    "hearsay": "hearsay",
    "someone": "one_member",
    "part_of_crew": "team",
}


def _is_speakers_rank(reply: CandidateReply, match: Match) -> bool:
    """Whether a rank only says who speaks for the whole crew: "Engine 5 officer to Command, PAR 4"."""
    tagged = reply.tagged
    is_title = tagged.word(match.start - 1) == "@unit" or tagged.word(match.end) == "@member"
    is_title |= tagged.word(match.end + 1) == "@unit" and tagged.word(match.end) in ("of", "on", "from")
    is_title |= tagged.words(range(match.start - 3, match.start)) == ["this", "is", "the"]
    is_for_all = reply.count == reply.crew or (reply.count is None and speaks_of_own_crew(reply.values))
    return tagged.said(match) in WORDS.ranks and is_title and is_for_all


def _is_counted_in(reply: CandidateReply, match: Match) -> bool:
    """Whether a member is only listed before the claim: "me, the driver and the nozzle, that's all three of us"."""
    tagged = reply.tagged
    is_listed = not tagged.joined(match.end) or tagged.word(match.end) in ("and", "me", "myself")
    is_before = tagged.word(match.start - 1) != "@unit" and match.end <= reply.claims[-1].start
    with_speaker = not {"me", "myself"}.isdisjoint(tagged.plain[: reply.claims[-1].start])
    return match.rule == "someone" and is_listed and is_before and with_speaker


def _is_other_history(reply: CandidateReply, match: Match) -> bool:
    """Whether a past tense is not the claim's: "search was negative", "sorry, had my hands full, we have PAR"."""
    tagged, claim = reply.tagged, reply.claims[-1]
    if tagged.word(match.start - 1) in ("search", "primary", "secondary"):
        return True
    if reply.is_beside_a_full_answer(match.start) and tagged.word(match.start - 1) in WORDS.speaker:
        return True  # "four, we were forcing a door"
    starts_afresh = tagged.word(claim.start) in (*WORDS.subjects, "par") or reply.is_in_opening(match.end)
    starts_afresh |= reply.is_beside_a_full_answer(match.start) and tagged.word(match.end) == "my"
    return tagged.clause(match.start).stop <= claim.start and starts_afresh and claim.start > match.end


def _is_of_the_work(reply: CandidateReply, match: Match) -> bool:
    """Whether the word belongs to a clause about the work, and not to the claim: "PAR 4, no fire in the attic"."""
    tagged = reply.tagged
    leads_claim = any(0 <= claim.start - match.end <= 1 and tagged.joined(claim.start) for claim in reply.claims)
    may_be_command = tagged.word(match.start) in ("you", "your") and not reply.values.address.speaker
    return reply.is_about_work(match.start) and not (leads_claim or may_be_command)


def _is_small_talk(reply: CandidateReply, match: Match) -> bool:
    """A word that hedges nothing here: "slow going, but I have everyone", "PAR 4, we could use some ice"."""
    word = reply.tagged.word(match.start)
    if word == "but" and reply.tagged.joined(match.start) and reply.tagged.word(match.start - 1) in WORDS.whole_of:
        return False  # "everybody but Ladder 3"
    if word in ("but", "still") and match.end <= reply.claims[-1].start:
        return True
    if word in ("still", "you", "your") and reply.is_beside_a_full_answer(match.start):
        return True
    if word == "no" and reply.is_in_opening(match.start):
        return not reply.tagged.joined(match.end)
    if word in ("you", "your"):  # Command says these too, but does not say "we have PAR"
        return speaks_of_own_crew(reply.values) or asks_a_favour(reply.values)
    return word in WORDS.asks_for_something and match.start >= reply.claims[-1].end


def hedged(reply: CandidateReply) -> Iterator[Doubt]:
    tagged = reply.tagged
    for match in tagged.of(*_DOUBT_OF_RULE):
        if not _is_speakers_rank(reply, match):
            yield Doubt(_DOUBT_OF_RULE[match.rule], tagged.said(match), excused=_is_counted_in(reply, match))
    for match in tagged.of("unreal"):
        if tagged.word(match.start) in ("no", "not"):
            yield Doubt("hedge", tagged.said(match))
    for match in tagged.of("past"):
        if not (tagged.clause(match.start).stop <= reply.claims[-1].start and reply.is_about_work(match.start)):
            yield Doubt("past_tense", tagged.said(match), excused=_is_other_history(reply, match))
    for match in tagged.of("mild_doubt"):
        if not _is_of_the_work(reply, match):
            yield Doubt("mild_hedge", tagged.said(match), excused=_is_small_talk(reply, match))
