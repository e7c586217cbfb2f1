"""Reasons to doubt that a reply counts the whole crew."""

from collections.abc import Iterator
from itertools import pairwise

from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.parsing.candidate_reply import CandidateReply, Check
from parvoice._grammar.parsing.claims import SOUND_ALIKES, names_things, number_after
from parvoice._grammar.parsing.par_talk import speaks_of_own_crew
from parvoice._grammar.parsing.parties import Role
from parvoice._grammar.text.word_classes import WORDS
from parvoice._grammar.text.words import NUMBER_WORDS, VALUES, read_large

_NEAR_A_COUNT = SOUND_ALIKES | {"floor": 4, "door": 4, "more": 4, "fire": 5}
_PLENTY_PSI = 1000


def _part_of_crew(reply: CandidateReply) -> Iterator[Doubt]:
    tagged, address = reply.tagged, reply.values.address
    if reply.unit and address.units and reply.count != reply.crew:
        groups = [party for party in address.parties if party.role == Role.POST and tagged.word(party.at) == "@group"]
        if any(group not in (address.speaker, address.addressee) for group in groups):
            yield Doubt("group_of_crew")
    is_aloft = not WORDS.aloft.isdisjoint(tagged.plain[: reply.claims[0].start])
    if is_aloft and reply.count != reply.crew and WORDS.whole.isdisjoint(tagged.plain):
        yield Doubt("in_the_bucket")
    ends = [tagged.words(range(claim.end - 4, claim.end)) for claim in reply.claims]
    if reply.crew != 1 and ["i", "am", "accounted", "for"] in ends:
        yield Doubt("only_the_speaker")
    if reply.crew != 1 and any(" ".join(pair) in WORDS.alone for pair in pairwise(tagged.plain)):
        yield Doubt("speaker_alone")
    are_two = reply.crew == 2 or (reply.unit is None and len(address.others) == 2)  # members, or units
    if not are_two and reply.count is None and any("both" in tagged.words(claim.span) for claim in reply.claims):
        yield Doubt("both")
    parts = tagged.of("crew_part")
    in_parts = sum(part.values.get("count", 1) for part in parts)
    if parts and all(part.values.get("count") == reply.crew for part in parts):  # "five in, five out"
        return
    if reply.count is None and (parts or tagged.of("split")) and in_parts != reply.crew:
        yield Doubt("split_no_total")
    if len(parts) == 1 and parts[0].values.get("count") == 1 and parts[0].start >= reply.claims[-1].end:
        yield Doubt("one_apart")
    if reply.count is not None and len(parts) > 1 and in_parts != reply.count:
        several_counted = sum("count" in part.values for part in parts) > 1
        if several_counted or parts[0].start < reply.claims[-1].end:
            yield Doubt("parts_disagree")


def _is_plenty_of_air(reply: CandidateReply, at: int) -> bool:
    """A bare "twenty two hundred" counts no people. A lower figure may be the last of someone's air."""
    tagged = reply.tagged
    starts = [start for start in range(at - 2, at + 1) if start in tagged.unexplained or start in tagged.pauses]
    return any(end > at and psi >= _PLENTY_PSI for start in starts for end, psi in read_large(tagged.plain, start))


def _stray_number(reply: CandidateReply, at: int) -> Doubt | None:
    """The doubt that a number outside any phrase casts. "Lowest air thirty five" and "two lines" cast none."""
    tagged, start, end = reply.tagged, at, at
    while tagged.joined(start) and tagged.word(start) in NUMBER_WORDS:
        start -= 1
    while tagged.word(end) in NUMBER_WORDS and tagged.joined(end + 1):
        end += 1
    noun = tagged.word(end)
    repeats_the_crew = VALUES.get(tagged.word(at)) == reply.crew and reply.count in (None, reply.crew)
    if tagged.word(start) == "par" and noun in WORDS.distances:  # by ear, "we're parked three houses up"
        return Doubt("stray_number")
    if names_things(noun, reply.values.work_words) or tagged.word(start) == "air" or _is_plenty_of_air(reply, at):
        return None
    if repeats_the_crew and len(tagged.clause(at)) == 1:  # "everyone is accounted for, four"
        return None
    if tagged.phrase([at - 2, at - 1]) == "par on" and not repeats_the_crew:  # it is how "PAR of" is often heard
        return Doubt("count_or_floor")
    is_a_floor = tagged.word(start) == "on" and tagged.word(at) != "one" and start == at - 1
    is_a_room = reply.values.is_answer and tagged.word(start) in WORDS.before_a_room_number and end - start > 2
    return Doubt("stray_number", excused=repeats_the_crew or is_a_floor or is_a_room or noun in WORDS.measures)


def _miscounted(reply: CandidateReply) -> Iterator[Doubt]:
    tagged = reply.tagged
    stated = {match.values["count"] for match in tagged.of("par_count", "head_count") if "count" in match.values}
    totals = {claim.values["crew_size"] for claim in reply.claims if "crew_size" in claim.values}
    if len(stated) > 1 or (reply.crew and totals - {reply.crew}):
        yield Doubt("two_counts")
    corrected = {number[0] for match in tagged.of("correction") if (number := number_after(tagged, match))}
    numbers = [at for at in tagged.unexplained if tagged.word(at) in NUMBER_WORDS and at not in corrected]
    for claim in reply.claims:
        air_hides_count = claim.rule == "par_word" and tagged.joined(claim.end) and tagged.word(claim.end) == "@air"
        runs_on = claim.end in numbers and tagged.joined(claim.end)
        air_follows_count = claim.rule == "par_count" and _is_plenty_of_air(reply, claim.end)
        if air_hides_count or (runs_on and not air_follows_count):
            yield Doubt("unclear_count")
    may_count = [at for at in numbers if reply.count is None or at >= reply.claims[-1].end]
    yield from filter(None, (_stray_number(reply, at) for at in may_count))


def _lost_count(reply: CandidateReply) -> Iterator[Doubt]:
    """With its count misheard or cut off, "a PAR of four" from a crew of five would be taken for the whole crew."""
    tagged = reply.tagged
    if reply.count is not None:
        return
    says_all = {match.start for match in tagged.of("whole_crew", "par_whole", "not_missing")}
    for end in (
        claim.end for claim in reply.claims if tagged.word(claim.end - 1) == "par" and tagged.joined(claim.end)
    ):
        follows, then = tagged.words([end, end + 1])
        is_no_count = end + 1 in says_all or then in WORDS.after_par_with
        if follows in ("of", "with", "times") and not is_no_count:
            yield Doubt("lost_count")
        if follows in _NEAR_A_COUNT and _NEAR_A_COUNT[follows] < (reply.crew or 0):
            yield Doubt("near_a_count", follows)


def _cut_off(reply: CandidateReply) -> Iterator[Doubt]:
    """The rest of "PAR 4, and" may have been "one is missing"."""
    if reply.tagged.plain[-1] in WORDS.leads_on:
        yield Doubt("trails_off")


def _odd_count(reply: CandidateReply) -> Iterator[Doubt]:
    """A count that is not the crew's is sure only in the plainest words, as it may count something else."""
    tagged = reply.tagged
    if reply.crew is None or reply.count in (None, reply.crew):
        return
    counted = tagged.of("par_count", "head_count")
    words = {word for match in (*counted, *reply.claims) for word in tagged.words(match.span)}
    is_plain = not words.isdisjoint(["par", "accounted", "count"]) and words.isdisjoint(["us", "my", "mine", "me"])
    more = [at for at in tagged.unexplained if tagged.word(at) not in NUMBER_WORDS and not reply.is_about_work(at)]
    if more or tagged.of("crew_part") or not is_plain:
        yield Doubt("odd_count")


def _is_counted_in(reply: CandidateReply, at: int) -> bool:
    """Whether a member is only said to be among a full count: "all four, counting Ivey on the steps"."""
    is_own = any(unit == reply.unit for unit, _ in reply.tagged.tokens[at].values["people"])
    return is_own and reply.is_beside_a_full_answer(at) and reply.tagged.word(at - 1) in WORDS.including


def _misnamed(reply: CandidateReply) -> Iterator[Doubt]:
    tagged = reply.tagged
    tallied = {at for match in tagged.matches if "at_rig" in match.values for at in match.span}
    members = [at for at, word in enumerate(tagged.plain) if word == "@member" and at not in tallied]
    members = [at for at in members if not _is_counted_in(reply, at)]
    named = [tagged.tokens[at].values["people"] for at in members]
    if not named:
        return
    if any(all(unit != reply.unit for unit, _ in people) for people in named):
        yield Doubt("stranger_named")
    speaker_is_named = any(tagged.words([at, at + 1]) == ["@member", "here"] for at in range(len(tagged.tokens)))
    with_speaker = 1 if {"me", "myself"}.intersection(tagged.plain) and not speaker_is_named else 0
    heads = len({tuple(people) for people in named}) + with_speaker
    # One name, beside a count or a "we", is the speaker's.
    introduces = len(named) == 1 and reply.is_in_opening(members[0]) and "par" in tagged.plain
    is_roll = len(named) > 1 or (reply.count is None and not speaks_of_own_crew(reply.values))
    if is_roll and heads != (reply.count or reply.crew):
        yield Doubt("part_named", excused=introduces)
    beside_a_name = {near for at in members for near in tagged.clause(at)}
    more = [at for at in tagged.unexplained if tagged.word(at) not in WORDS.beside_the_speaker]
    is_afterthought = (introduces or not is_roll) and max(beside_a_name) >= reply.claims[0].end
    if beside_a_name.intersection(more) or (more and is_afterthought):
        yield Doubt("member_remark")


CHECKS: tuple[Check, ...] = (_part_of_crew, _miscounted, _lost_count, _cut_off, _odd_count, _misnamed)
