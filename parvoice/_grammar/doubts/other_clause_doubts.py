"""Reasons to fear that the rest of a reply holds bad news."""

from collections.abc import Iterator

from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.matching.tagged import PLACE_TOKENS
from parvoice._grammar.parsing.candidate_reply import CandidateReply, Check
from parvoice._grammar.text.word_classes import WORDS

_MOST_UNKNOWN = 3  # words


def _may_touch_the_crew(reply: CandidateReply, at: int) -> bool:
    """Whether an unknown word stands where trouble or a hedge would: "we're marooned", "my ankle", "supposedly"."""
    tagged = reply.tagged
    word, before = tagged.word(at), tagged.words([at - 2, at - 1])
    if word in reply.values.grave_words or word.endswith("ly"):
        return True
    names_a_thing = not WORDS.determiners.isdisjoint(before)
    is_small_talk = reply.is_beside_a_full_answer(at) and not word.endswith("ed")  # "marooned" may be of the crew
    if not (names_a_thing or reply.is_about_work(at) or is_small_talk):
        return True
    acts_on_a_thing = word.endswith("ing") and tagged.word(at + 1) in (*WORDS.determiners, "up", "out")
    is_their_state = before[1] in ("am", "are", "been", "getting", "all", "both") and not acts_on_a_thing
    is_done_to_them = tagged.word(at + 1) in ("us", "me")
    return is_their_state or is_done_to_them or (before[1] == "my" and not reply.is_in_opening(at))


def _unknown_words(reply: CandidateReply) -> Iterator[Doubt]:
    """Trouble is never said the same way twice, so a word must be listed as harmless, or be vouched for."""
    tagged = reply.tagged
    unknown = [at for at in tagged.unexplained if not reply.values.is_harmless(tagged.word(at))]
    for at in unknown:
        is_excused = len(unknown) <= _MOST_UNKNOWN and not _may_touch_the_crew(reply, at)
        yield Doubt("unknown_word", tagged.word(at), is_excused)


def _state_of_a_thing(reply: CandidateReply) -> Iterator[Doubt]:
    """Harmless words can still tell of trouble, as in "the fire has the hallway", so news of a thing must be good."""
    tagged, values = reply.tagged, reply.values
    for verb in (
        at for clause in reply.other_clauses for at in clause.span[1:] if tagged.word(at) in WORDS.state_verbs
    ):
        thing = tagged.word(verb - 1)
        is_a_thing = thing in values.work_words or thing in PLACE_TOKENS or thing == "it"
        state = verb + 1
        while tagged.word(state) in WORDS.before_a_state:
            state += 1
        is_in_a_phrase = any(match.start < verb < match.end for match in tagged.matches)  # "water is on the fire"
        is_good = tagged.word(state) in values.good_states and tagged.word(verb) not in ("came", "took")
        if is_a_thing and not (is_good or is_in_a_phrase):
            yield Doubt("state_of_a_thing")


def _urgent_request(reply: CandidateReply) -> Iterator[Doubt]:
    for clause in reply.other_clauses:
        words = reply.tagged.words(clause.span)
        if "now" in words and not WORDS.requests.isdisjoint(words):
            yield Doubt("urgent_request")


CHECKS: tuple[Check, ...] = (_unknown_words, _state_of_a_thing, _urgent_request)
