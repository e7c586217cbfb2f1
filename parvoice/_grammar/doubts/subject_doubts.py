"""Reasons to doubt that it is the crew that a claim is made of."""

from collections.abc import Iterator

from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.matching.tagged import PLACE_TOKENS
from parvoice._grammar.parsing.candidate_reply import CandidateReply, Check
from parvoice._grammar.parsing.clauses import ends_a_clause, lead
from parvoice._grammar.text.word_classes import WORDS


def _other_subject(reply: CandidateReply) -> Iterator[Doubt]:
    """The claim has a subject other than the unit: "the bucket has PAR"."""
    tagged = reply.tagged
    counted = {at for match in tagged.of("head_count", "crew_part") for at in match.span}
    for claim in reply.claims:
        before = [at for at in lead(reply.values, claim.start) if at not in counted]
        before = [at for at in before if tagged.word(at) not in WORDS.between_subject_and_verb]
        if not before:
            continue
        first = tagged.tokens[before[0]].said[0]
        needs_subject = tagged.word(claim.start) in WORDS.claim_verbs or tagged.word(claim.start) in ("crew", "company")
        if needs_subject and first not in WORDS.prepositions and first not in ("we", "i"):
            yield Doubt("other_subject")
        if tagged.words([claim.start - 1, claim.start]) == ["the", "par"] and claim.rule == "par_count":
            yield Doubt("the_par")


def _other_object(reply: CandidateReply) -> Iterator[Doubt]:
    """With no "PAR" or "accounted for", a claim must end where it seems to: "we have all four windows open"."""
    tagged = reply.tagged
    if any(not {"par", "accounted"}.isdisjoint(tagged.words(claim.span)) for claim in reply.claims):
        return
    for claim in reply.claims:
        follows = tagged.tokens[claim.end] if tagged.joined(claim.end) else None
        if follows is None or follows.word in WORDS.after_a_whole_claim or claim.implied:
            continue
        if tagged.word(claim.end - 1) == "everyone" and follows.word in ("off", "out", "from"):
            yield Doubt("rescued_people")
        if tagged.words([claim.end, claim.end + 1]) == ["for", "@unit"]:
            continue
        takes_an_object = tagged.word(claim.start) in ("have", "got") or tagged.word(claim.end - 1) == "everyone"
        if ends_a_clause(reply.values, claim.end - 1) and not takes_an_object:
            continue
        starts_afresh = follows.word in (*PLACE_TOKENS, *WORDS.starts_a_clause) or follows.word.endswith("ing")
        is_any_crew = "a" in tagged.words(claim.span)  # "we have a full crew on the roof"
        if is_any_crew or follows.said[0] not in WORDS.prepositions:
            yield Doubt("other_object", excused=tagged.word(claim.start) != "have" and starts_afresh)


def _only_of_some(reply: CandidateReply) -> Iterator[Doubt]:
    """The claim's clause ends by saying whom it is of: "accounted for most", "we have PAR on the roof crew"."""
    tagged = reply.tagged
    for claim in reply.claims:
        rest = tagged.plain[claim.end : tagged.clause(claim.end - 1).stop]
        is_of_a_team = len(rest) > 1 and rest[-1] in ("crew", "team") and rest[-2] in PLACE_TOKENS
        if is_of_a_team or not WORDS.only_some.isdisjoint(rest[:2]):
            yield Doubt("group_of_crew")


def _names_a_thing(reply: CandidateReply, span: range) -> bool:
    """Other than to say where the crew is."""
    tagged = reply.tagged
    words = {at: tagged.word(at) for at in span if at in tagged.unexplained and not tagged.word(at).endswith("ing")}
    things = [at for at, word in words.items() if word in reply.values.work_words or not reply.values.is_harmless(word)]
    return bool(things) and WORDS.prepositions.isdisjoint(tagged.plain[span.start : things[0]])


def _maybe_others(reply: CandidateReply) -> Iterator[Doubt]:
    """A claim that does not say whose it is comes with other people: "talked to the nurse, all accounted for"."""
    tagged = reply.tagged
    if reply.says_whose:
        return
    searched = tagged.of("all_clear") or not WORDS.looks_for_people.isdisjoint(tagged.plain[: reply.claims[0].start])
    of_a_place = any(tagged.joined(claim.end) and tagged.word(claim.end) in ("from", "out") for claim in reply.claims)
    # In "counted the cylinders, all accounted for", it is said of whatever came before.
    before = [clause.span for clause in reply.other_clauses if clause.span.stop <= reply.claims[0].start]
    of_a_thing = any(_names_a_thing(reply, span) for span in before)
    of_others = WORDS.of_other_people.intersection(tagged.plain)
    if reply.count == reply.crew and not tagged.unexplained:  # "all four people accounted for", from a crew of four
        of_others -= {"people"}
    # A chief's "I have everyone on the Charlie side" and a medic's "we have everyone in rehab" are of other people.
    is_placed = any(tagged.joined(claim.end) and "have" in tagged.words(claim.span) for claim in reply.claims)
    in_its_care = is_placed and reply.crew is not None and reply.crew <= 2
    if searched or of_a_place or of_a_thing or in_its_care:
        yield Doubt("whose_unsaid")
    if of_others:  # after the crew's own count, a place is where the crew is
        comes_after = of_others.isdisjoint([*tagged.plain[: reply.claims[0].start], "people"])
        yield Doubt("whose_unsaid", excused=reply.count == reply.crew and comes_after)


def _only_counted(reply: CandidateReply) -> Iterator[Doubt]:
    """A head count with no word that all is well needs the reader to vouch for it: "Engine 5, all four of us"."""
    if all(claim.values.get("is_bare") for claim in reply.claims):
        yield Doubt("only_counted", excused=True)


CHECKS: tuple[Check, ...] = (_only_counted, _other_subject, _other_object, _only_of_some, _maybe_others)
