"""Whether a crew's words say that all of it has left the building."""

from itertools import pairwise

from parvoice._conversation.mentions import By, Mention
from parvoice._conversation.vocabulary import Words, clauses, listed, says
from parvoice._conversation.window import Turn
from parvoice._grammar.text.words import VALUES
from parvoice._incident.state.crew import Crew

_COUNTS = {**VALUES, "both": 2}


def _is_of_the_crew(turn: Turn, clause: range, crew: Crew) -> bool:
    """Whether it is the crew that is out, and not the fire, one member or "everybody" who lives there."""
    cue = next((at for at in clause if turn.words[at] in listed("says_out")), clause.stop)
    before = range(clause.start, cue)
    named = [one for one in turn.mentions if one.start in before]
    in_a_name = {at for one in named if one.by is not By.MEMBER for at in range(one.start, one.end)}
    said = tuple(turn.words[at] for at in before if at not in in_a_name)
    if any(word not in VALUES and not says((word,), "before_out") for word in said):  # "we got the victim out"
        return False
    if any(one.unit == crew.id and one.by is not By.MEMBER for one in named):
        return True
    if says(turn.words, "occupants") and not says(said, "own_crew"):  # "all out, both occupants"
        return False
    return not before or says(said, "whole_crew") or (crew.unit.crew == 1 and says(said, "oneself"))


def _may_be_a_count(turn: Turn, mention: Mention) -> bool:
    """The "two" of "two of us", where there is a Rescue 2."""
    is_a_subject = says(turn.words[mention.end : mention.end + 1], "after_a_name")
    return mention.by is By.NUMBER and mention.end - mention.start == 1 and not is_a_subject


def _counts_too_few(turn: Turn, clause: range, following: range, crew: Crew) -> bool:
    """With no tags to go by, "Engine 5 is out with three" leaves only its driver. "Three are out" may leave anyone."""
    names = {at for one in turn.mentions if not _may_be_a_count(turn, one) for at in range(one.start, one.end)}
    if len({one.unit for one in turn.mentions if one.start in clause}) > 1:  # "16 and 52 are both out"
        names.update(at for at in clause if turn.words[at] == "both")
    for at in (*clause, *following[:1]):
        if at not in names and turn.words[at] in _COUNTS:
            is_beside_the_claim = at not in clause or turn.words[at - 1] == "with"
            if _COUNTS[turn.words[at]] < (len(crew.tags) or crew.unit.crew - is_beside_the_claim):
                return True
    return False


def _is_out_of_something_else(said: Words) -> bool:
    """Whether "out" goes on to a place that may be in or on the building: "out in the garage", "out of line"."""
    for at, pair in enumerate(pairwise(said)):
        if pair in (("out", "of"), ("out", "in"), ("out", "on"), ("outside", "the"), ("outside", "of")):
            place = said[at + 2 :]
            return not says(place, "out_of_doors") or says(place, "part_of_the_building")
    return False


def says_all_are_out(turn: Turn, crew: Crew) -> bool:
    if says(turn.words, "not_all_out"):
        return False
    for clause, following in pairwise([*clauses(turn.words), range(0)]):
        said = turn.words[clause.start : clause.stop]
        is_asked = turn.words[clause.stop : clause.stop + 1] == ("?",)
        is_not_out = says(said, "not_out_yet") or _is_out_of_something_else(said)
        is_claim = says(said, "says_out") and not is_not_out and not is_asked
        if is_claim and _is_of_the_crew(turn, clause, crew) and not _counts_too_few(turn, clause, following, crew):
            return True
    return False
