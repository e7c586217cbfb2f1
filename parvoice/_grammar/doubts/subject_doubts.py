"""Reasons to doubt that it is the crew that a claim is made of."""

from collections.abc import Iterator

from parvoice._grammar.matching.tagged import PLACE_TOKENS
from parvoice._grammar.parsing.candidate_reply import CandidateReply, Check
from parvoice._grammar.parsing.other_clauses import STARTS_A_CLAUSE

_OF_OTHERS = frozenset("people them apartment house office store warehouse found checked confirms".split())
_LOOKING_FOR_PEOPLE = frozenset("search searched searching primary secondary evacuated evacuating evacuation".split())
_VERBS = frozenset("has have is are got reports reporting showing does still".split())
_BETWEEN_SUBJECT_AND_VERB = frozenset(
    "also now here currently crew company and officer captain lieutenant all is @member".split()
)
_PREPOSITIONS = frozenset("on in at as with from by off".split())
_ENDS_A_SENTENCE = frozenset("here present me intact together ok safe".split())
_AFTER_A_WHOLE_CLAIM = frozenset("and we i here right over now so @command @unit".split())


def _other_subject(reply: CandidateReply) -> Iterator[str]:
    """In "the bucket has PAR" and "the second floor is all accounted for", it is not said of the unit."""
    tagged = reply.tagged
    counted = {at for match in tagged.of("head_count", "crew_part") for at in match.span}
    for claim in reply.claims:
        lead = [at for at in reply.lead(claim) if at not in counted]
        lead = [at for at in lead if tagged.word(at) not in _BETWEEN_SUBJECT_AND_VERB]
        if not lead:
            continue
        first = tagged.tokens[lead[0]].said[0]
        needs_subject = tagged.word(claim.start) in _VERBS or tagged.word(claim.start) in ("crew", "company")
        if needs_subject and first not in _PREPOSITIONS and first not in ("we", "i"):
            yield "it may be said of someone else"
        if tagged.words([claim.start - 1, claim.start]) == ["the", "par"] and claim.rule == "par_count":
            yield "the words before the PAR are not understood"


def _starts_afresh(reply: CandidateReply, at: int) -> bool:
    """Whether a place, a task or a new sentence starts here, where no pause was heard."""
    word = reply.tagged.word(at)
    return word in PLACE_TOKENS or word in STARTS_A_CLAUSE or word.endswith("ing")


def _other_object(reply: CandidateReply) -> Iterator[str]:
    """With no "PAR" or "accounted for", a claim must end where it seems to: "we have all four windows open"."""
    tagged = reply.tagged
    if any(not {"par", "accounted"}.isdisjoint(tagged.words(claim.span)) for claim in reply.claims):
        return
    for claim in reply.claims:
        follows = tagged.tokens[claim.end] if tagged.joined(claim.end) else None
        if follows is None or follows.word in _AFTER_A_WHOLE_CLAIM or claim.implied:
            continue
        if tagged.word(claim.end - 1) == "everyone" and follows.word in ("off", "out", "from"):
            yield "it may be about people who were rescued"
        if tagged.words([claim.end, claim.end + 1]) == ["for", "@unit"]:
            continue
        if tagged.word(claim.end - 1) in _ENDS_A_SENTENCE and tagged.word(claim.start) not in ("have", "got"):
            continue
        if (
            reply.reader_waives_wording_checks
            and tagged.word(claim.start) != "have"
            and _starts_afresh(reply, claim.end)
        ):
            continue
        is_any_crew = "a" in tagged.words(claim.span)  # "we have a full crew on the roof"
        if is_any_crew or follows.said[0] not in _PREPOSITIONS:
            yield "the sentence goes on"


def _names_a_thing(reply: CandidateReply, span: range) -> bool:
    """Other than to say where the crew is."""
    tagged = reply.tagged
    words = {at: tagged.word(at) for at in span if at in tagged.unexplained and not tagged.word(at).endswith("ing")}
    things = [at for at, word in words.items() if word in reply.values.work_words or not reply.values.is_harmless(word)]
    return bool(things) and _PREPOSITIONS.isdisjoint(tagged.plain[span.start : things[0]])


def _maybe_others(reply: CandidateReply) -> Iterator[str]:
    """In "talked to the nurse, everyone is accounted for", it is not the crew."""
    tagged = reply.tagged
    if reply.says_whose:
        return
    searched = tagged.of("all_clear") or not _LOOKING_FOR_PEOPLE.isdisjoint(tagged.plain[: reply.claims[0].start])
    of_a_place = any(tagged.joined(claim.end) and tagged.word(claim.end) in ("from", "out") for claim in reply.claims)
    # In "counted the cylinders, all accounted for", it is said of whatever came before.
    before = [clause.span for clause in reply.other_clauses if clause.span.stop <= reply.claims[0].start]
    of_a_thing = any(_names_a_thing(reply, span) for span in before)
    of_others = _OF_OTHERS.intersection(tagged.plain)
    if reply.count == reply.crew and not tagged.unexplained:  # "all four people accounted for", from a crew of four
        of_others -= {"people"}
    if (
        reply.count == reply.crew and reply.reader_waives_wording_checks
    ):  # a place that comes afterwards is where the crew is
        of_others &= {*tagged.plain[: reply.claims[0].start], "people"}
    # A chief's "I have everyone on the Charlie side" and a medic's "we have everyone in rehab" are of other people.
    is_placed = any(tagged.joined(claim.end) and "have" in tagged.words(claim.span) for claim in reply.claims)
    in_its_care = is_placed and reply.crew is not None and reply.crew <= 2
    if searched or of_a_place or of_a_thing or of_others or in_its_care:
        yield "it does not say who is accounted for"


def _only_counted(reply: CandidateReply) -> Iterator[str]:
    """ "Engine 5, all four of us" is a reply only if the rest of it is plainly harmless."""
    if not reply.reader_waives_wording_checks and all(claim.values.get("is_bare") for claim in reply.claims):
        yield "it does not say that all is well"


CHECKS: tuple[Check, ...] = (_only_counted, _other_subject, _other_object, _maybe_others)
