"""Reasons to doubt that a reply counts the whole crew."""

from collections.abc import Iterator
from itertools import pairwise

from parvoice._grammar.parsing.candidate_reply import CandidateReply, Check
from parvoice._grammar.parsing.claims import SOUND_ALIKES, number_after
from parvoice._grammar.parsing.par_talk import speaks_of_own_crew
from parvoice._grammar.parsing.parties import Role
from parvoice._grammar.text.words import NUMBER_WORDS, VALUES, read_large

_BESIDE_THE_SPEAKER = frozenset("me myself right next beside have got both".split())
_ALOFT = frozenset(["bucket", "basket", "platform"])  # it seldom holds a whole crew
_FOR_ALL = frozenset(["whole", "entire", "full"])
_MEASURES = frozenset("feet line length inch pounds gallons story percent degrees".split())
_ALONE = (["by", "myself"], ["just", "myself"], ["just", "me"], ["am", "solo"], ["my", "own"])
_AFTER_PAR_WITH = frozenset("all everyone both my our good plenty @unit @member @air".split())
_NEAR_A_COUNT = SOUND_ALIKES | {"floor": 4, "door": 4, "more": 4, "fire": 5}
_LEADS_ON = frozenset("the an and of with at to my our".split())  # not "in" or "on", as in "going in"
_PLENTY_PSI = 1000


def _part_of_crew(reply: CandidateReply) -> Iterator[str]:
    tagged, address = reply.tagged, reply.values.address
    if reply.unit and address.units and reply.count != reply.crew:
        groups = [party for party in address.parties if party.role == Role.POST and tagged.word(party.at) == "@group"]
        if any(group not in (address.speaker, address.addressee) for group in groups):
            yield "it may be about only part of the crew"
    is_aloft = not _ALOFT.isdisjoint(tagged.plain[: reply.claims[0].start])
    if is_aloft and reply.count != reply.crew and _FOR_ALL.isdisjoint(tagged.plain):
        yield "it may be about only those in the bucket"
    ends = [tagged.words(range(claim.end - 4, claim.end)) for claim in reply.claims]
    if reply.crew != 1 and ["i", "am", "accounted", "for"] in ends:
        yield "it may be about only the speaker"
    if reply.crew != 1 and any(list(pair) in _ALONE for pair in pairwise(tagged.plain)):
        yield "the speaker may be alone"
    if reply.crew != 2 and reply.count is None and any("both" in tagged.words(claim.span) for claim in reply.claims):
        yield "it says 'both', and the crew is not of two"
    parts = tagged.of("crew_part")
    in_parts = sum(part.values.get("count", 1) for part in parts)
    if parts and all(part.values.get("count") == reply.crew for part in parts):  # "five in, five out"
        return
    if reply.count is None and (parts or tagged.of("split")) and in_parts != reply.crew:
        yield "the crew is split, and no total is given"
    if len(parts) == 1 and parts[0].values.get("count") == 1 and parts[0].start >= reply.claims[-1].end:
        yield "something is said about one member"
    if reply.count is not None and len(parts) > 1 and in_parts != reply.count:
        several_counted = sum("count" in part.values for part in parts) > 1
        if several_counted or parts[0].start < reply.claims[-1].end:
            yield "the parts of the crew do not add up to the count"


def _is_plenty_of_air(reply: CandidateReply, at: int) -> bool:
    """A bare "twenty two hundred" counts no people. A lower figure may be the last of someone's air."""
    tagged = reply.tagged
    starts = [start for start in range(at - 2, at + 1) if start in tagged.unexplained]
    return any(end > at and psi >= _PLENTY_PSI for start in starts for end, psi in read_large(tagged.plain, start))


def _counts_something_else(reply: CandidateReply, at: int) -> bool:
    """The numbers of "lowest air thirty five" and "two lines" are no count of people."""
    tagged, start, end = reply.tagged, at, at
    while tagged.joined(start) and tagged.word(start) in NUMBER_WORDS:
        start -= 1
    while tagged.word(end) in NUMBER_WORDS and tagged.joined(end + 1):
        end += 1
    noun = tagged.word(end)
    if _is_plenty_of_air(reply, at):
        return True
    is_of_things = noun in reply.values.work_words and noun.endswith("s")
    is_a_floor = (
        reply.reader_waives_wording_checks
        and tagged.word(start) == "on"
        and tagged.word(at) != "one"
        and start == at - 1
    )
    return (
        tagged.word(start) == "air"
        or is_of_things
        or is_a_floor
        or (reply.reader_waives_wording_checks and noun in _MEASURES)
    )


def _repeats_the_crew(reply: CandidateReply, at: int) -> bool:
    """The lone 4 of "everyone is accounted for, four", from a crew of four."""
    tagged = reply.tagged
    stands_alone = len(tagged.clause(at)) == 1
    return (
        (stands_alone or reply.reader_waives_wording_checks)
        and VALUES.get(tagged.word(at)) == reply.crew
        and reply.count in (None, reply.crew)
    )


def _miscounted(reply: CandidateReply) -> Iterator[str]:
    tagged = reply.tagged
    stated = {match.values["count"] for match in tagged.of("par_count", "head_count") if "count" in match.values}
    totals = {claim.values["crew_size"] for claim in reply.claims if "crew_size" in claim.values}
    if len(stated) > 1 or (reply.crew and totals - {reply.crew}):
        yield "it gives two different counts"
    corrected = {number[0] for match in tagged.of("correction") if (number := number_after(tagged, match))}
    numbers = [at for at in tagged.unexplained if tagged.word(at) in NUMBER_WORDS and at not in corrected]
    for claim in reply.claims:
        air_hides_count = claim.rule == "par_word" and tagged.joined(claim.end) and tagged.word(claim.end) == "@air"
        runs_on = claim.end in numbers and tagged.joined(claim.end)
        air_follows_count = claim.rule == "par_count" and _is_plenty_of_air(reply, claim.end)
        if air_hides_count or (runs_on and not air_follows_count):
            yield "the count is not clear"
    strays = [at for at in numbers if not (_counts_something_else(reply, at) or _repeats_the_crew(reply, at))]
    if strays and (reply.count is None or strays[-1] >= reply.claims[-1].end):
        yield "it holds a number that may be a count"


def _lost_count(reply: CandidateReply) -> Iterator[str]:
    """With its count misheard or cut off, "a PAR of four" from a crew of five would be taken for the whole crew."""
    tagged = reply.tagged
    if reply.count is not None:
        return
    says_all = {match.start for match in tagged.of("whole_crew", "par_whole", "not_missing")}
    for end in (
        claim.end for claim in reply.claims if tagged.word(claim.end - 1) == "par" and tagged.joined(claim.end)
    ):
        follows, then = tagged.words([end, end + 1])
        is_no_count = end + 1 in says_all or then in _AFTER_PAR_WITH
        if follows in ("of", "with", "times") and not is_no_count:
            yield "its count may be lost"
        if follows in _NEAR_A_COUNT and _NEAR_A_COUNT[follows] < (reply.crew or 0):
            yield f"'{follows}' may be the count"


def _cut_off(reply: CandidateReply) -> Iterator[str]:
    """The rest of "PAR 4, and" may have been "one is missing"."""
    if reply.tagged.plain[-1] in _LEADS_ON:
        yield "its end may be cut off"


def _odd_count(reply: CandidateReply) -> Iterator[str]:
    """A count that is not the crew's is sure only in the plainest words, as it may count something else."""
    tagged = reply.tagged
    if reply.crew is None or reply.count in (None, reply.crew):
        return
    counted = tagged.of("par_count", "head_count")
    words = {word for match in (*counted, *reply.claims) for word in tagged.words(match.span)}
    is_plain = not words.isdisjoint(["par", "accounted", "count"]) and words.isdisjoint(["us", "my", "mine", "me"])
    more = [at for at in tagged.unexplained if tagged.word(at) not in NUMBER_WORDS and not reply.is_about_work(at)]
    if more or tagged.of("crew_part") or not is_plain:
        yield "the count is not the crew's, and may not be its total"


def _misnamed(reply: CandidateReply) -> Iterator[str]:
    tagged = reply.tagged
    named = [token.values["people"] for token in tagged.tokens if token.word == "@member"]
    if not named:
        return
    if any(all(unit != reply.unit for unit, _ in people) for people in named):
        yield "it names someone who is not of this crew"
    speaker_is_named = any(tagged.words([at, at + 1]) == ["@member", "here"] for at in range(len(tagged.tokens)))
    with_speaker = 1 if {"me", "myself"}.intersection(tagged.plain) and not speaker_is_named else 0
    heads = len({tuple(people) for people in named}) + with_speaker
    # One name, beside a count or a "we", is the speaker's.
    introduces = (
        reply.reader_waives_wording_checks
        and reply.is_in_opening(tagged.plain.index("@member"))
        and "par" in tagged.plain
    )
    is_roll = len(named) > 1 or (reply.count is None and not (introduces or speaks_of_own_crew(reply.values)))
    if is_roll and heads != (reply.count or reply.crew):
        yield "it names only part of the crew"
    beside_a_name = {near for at, word in enumerate(tagged.plain) if word == "@member" for near in tagged.clause(at)}
    more = [at for at in tagged.unexplained if tagged.word(at) not in _BESIDE_THE_SPEAKER]
    is_afterthought = not is_roll and max(beside_a_name) >= reply.claims[0].end
    if beside_a_name.intersection(more) or (more and is_afterthought):
        yield "something is said about a member"


CHECKS: tuple[Check, ...] = (_part_of_crew, _miscounted, _lost_count, _cut_off, _odd_count, _misnamed)
