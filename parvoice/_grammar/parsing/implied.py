"""A claim of PAR in plain words, with no formula: "Engine 5, four of us out front, and we're all fine"."""

from dataclasses import replace

from parvoice._grammar.matching.tagged import Match, Tagged
from parvoice._grammar.parsing.claims import CLAIMS
from parvoice._grammar.text.word_classes import WORDS

# With any of these, a head count answers something other than a PAR.
_OTHER_BUSINESS = ("missing", "arrived", "responding", "staging", "not_crew", "par_ask", "par_announce", "par_wait")
_WHOLE = ("head_count", "crew_part", "whole_crew")


def _counts_the_crew(tagged: Tagged, match: Match, crew: int) -> bool:
    if match.rule == "whole_crew" or "at_rig" in match.values:  # the second is a tally
        return True
    words = tagged.words(match.span)
    is_of_people = not WORDS.crew_people.isdisjoint(words) or not WORDS.counts_people.isdisjoint(tagged.plain)
    return is_of_people and match.values.get("count") == crew


def _says_all_is_well(tagged: Tagged, is_counted: bool) -> bool:
    """Whether it says that the people are well: "we're fine", "nobody's hurt", and not "air is good"."""
    for match in tagged.of("not_missing"):
        if not {"nobody", "none", "one", "injuries", "anyone"}.isdisjoint(tagged.words(match.span)):
            return True
    for at, word in enumerate(tagged.plain):
        is_of_a_thing = tagged.word(at - 1) == "is" and tagged.word(at - 2) not in ("everyone", "crew", "@unit")
        needs_nothing = word == "good" and not is_counted  # "we're all good" also turns down an offer of help
        if word in WORDS.well and tagged.word(at - 1) in WORDS.before_well and not (is_of_a_thing or needs_nothing):
            return True
    return False


def _says_complete(tagged: Tagged, match: Match, crew: int) -> bool:
    """Whether a head count says by itself that nobody is missing: "all four of us", "full crew"."""
    if match.values.get("is_complete"):
        return True
    if tagged.of("order"):  # "Engine 5, all four, come to the front"
        return False
    words = tagged.words(match.span)
    ends_there = not tagged.joined(match.end) or tagged.word(match.end) in WORDS.after_all_of_a_crew
    if words[-2:] in (["full", "crew"], ["full", "strength"]) or words == ["got", "them", "all"]:
        return ends_there and (not tagged.joined(match.start) or tagged.word(match.start - 1) == "@unit")
    is_all = words[0] == "all" and match.values.get("count") == crew
    is_of_the_crew = tagged.word(match.start - 1) in WORDS.before_all_of_a_crew or bool(tagged.of("tag_out"))
    opens = tagged.word(match.start - 1) == "@unit" and tagged.word(match.end) in ("out", "outside", "are")
    return is_all and (words[-1] == "us" or (ends_there and is_of_the_crew) or (opens and not tagged.unexplained))


def with_lone_answer(tagged: Tagged) -> Tagged:
    """Someone who rides alone, and answers a PAR with "I'm fine" or "present", has accounted for the whole crew."""
    if tagged.of(*CLAIMS, *_OTHER_BUSINESS):
        return tagged
    for at, word in enumerate(tagged.plain):
        is_of_oneself = tagged.phrase(range(tagged.clause(at).start, at)) in ("", "i am", "we are")
        if word in WORDS.well_alone and is_of_oneself and not tagged.joined(at + 1):
            claim = Match("par_whole", tagged.clause(at).start, at + 1, {}, implied=True)
            others = [match for match in tagged.matches if match.end <= claim.start or match.start >= claim.end]
            return replace(tagged, matches=sorted([*others, claim], key=lambda match: match.start))
    return tagged


def with_implied_claim(tagged: Tagged, crew: int) -> Tagged:
    """It takes the whole of the crew, and either "all" or a word that all is well. It then meets every usual check."""
    if tagged.of(*CLAIMS, *_OTHER_BUSINESS):
        return tagged
    whole = [match for match in tagged.of(*_WHOLE) if _counts_the_crew(tagged, match, crew)]
    whole.sort(key=lambda match: "count" not in match.values)
    is_bare = not (whole and _says_all_is_well(tagged, is_counted="count" in whole[0].values))
    if is_bare:
        whole = [match for match in tagged.of(*_WHOLE) if _says_complete(tagged, match, crew)]
    if not whole:
        return tagged
    said = whole[0]
    rule = "par_count" if "count" in said.values else "par_whole"
    claim = replace(said, rule=rule, values=said.values | {"is_bare": is_bare}, implied=True)
    return replace(tagged, matches=[claim if match is said else match for match in tagged.matches])
