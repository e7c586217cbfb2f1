"""A "PAR" with no count and no subject: whether it is a crew's answer, or may be Command's request."""

from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.matching.tagged import PLACE_TOKENS, Tagged
from parvoice._grammar.parsing.parties import Party
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.text.word_classes import WORDS

_A_CREWS_NEWS = ("not_missing", "knocked_down", "water_on_fire", "all_clear")


def _could_ask(values: Values, start: int) -> bool:
    """Whether Command could ask in these words: "Engine 5, PAR", "Engine 5, come back with PAR"."""
    tagged = values.tagged
    if tagged.word(start) == "with":
        return not (tagged.of("show_us", "tag_in", "tag_out", "moving") or "we" in tagged.plain[:start])
    if tagged.words([start, start + 1, start + 2]) == ["par", "we", "are"]:
        return False
    return tagged.word(start) in ("par", "have", "got") and tagged.word(start + 1) not in ("is", "good", "all")


def _tells_of_itself(values: Values) -> bool:
    """It goes on as only a crew would: "Engine 5, PAR, we're on the roof", "Engine 5, PAR, second floor"."""
    tagged, end = values.tagged, values.claims.par[-1].end
    says_where = tagged.word(end) in ("@place", "@letter_side", "@corner", "@air")
    says_what = any(match.start == end for match in tagged.of("whereabouts", "moving"))
    work = [match for match in tagged.of("working") if match.start == end and tagged.word(end).endswith("ing")]
    is_at_work = bool(work) and end + 1 < len(tagged.tokens)  # a lone "searching" may be Command's question
    if says_where or says_what or is_at_work or not {"we", "my", "our"}.isdisjoint(tagged.plain):
        return True
    lists_the_crew = tagged.of("head_count", "crew_part") or tagged.plain.count("@member") > 1
    return bool(lists_the_crew) or _gives_news(tagged)


def _gives_news(tagged: Tagged) -> bool:
    """Whether all the rest is news that a crew gives: "Engine 5, no injuries, PAR"."""
    news = [match for match in tagged.of(*_A_CREWS_NEWS) if tagged.word(match.end - 1) != "emergency"]
    is_all = WORDS.in_a_crews_news.issuperset(tagged.words(tagged.unexplained))
    may_ask = any(word == "is" and tagged.word(at + 1) == "the" for at, word in enumerate(tagged.plain))
    return bool(news) and is_all and not (may_ask or tagged.of("order", "mild_doubt"))


def _answers(values: Values, unit: Party) -> bool:
    """Whether it is worded as the answer to a call: "Engine 5 here, PAR", "Ladder 3 on the roof with PAR"."""
    tagged, claim = values.tagged, values.claims.par[0]
    lead = range(unit.at + 1, claim.start)
    if tagged.phrase(lead) in WORDS.answers_a_call:
        return True
    if not unit.chief and tagged.plain[claim.end :] in (["chief"], ["sir"]) and unit.at < claim.start:
        return True
    return tagged.word(claim.start) == "with" and _only_says_where(values, lead)


def _only_says_where(values: Values, span: range) -> bool:
    """Whether these words give a place or a task, and no order: "on the roof", and not "to the front"."""
    tagged = values.tagged
    if not span or not all(tagged.joined(at + 1) for at in span) or tagged.of("order"):
        return False
    said = [word for at in span for word in tagged.tokens[at].said]
    if said in (["made", "it", "out"], ["came", "out"]):
        return True
    if said[0].endswith("ing"):
        return any(match.span == span for match in tagged.of("working"))
    last = tagged.word(span[-1])
    ends_in_a_place = last in PLACE_TOKENS or (last in values.work_words and said[-2:-1] != ["a"])
    first = said[1] if said[0] == "is" and len(said) > 1 else said[0]
    return first in ("on", "in", "at", "out", "off") and ends_in_a_place and "to" not in said


def request_doubt(values: Values, unit: Party) -> Doubt | None:
    claims = values.claims
    if claims.count is not None or not all(_could_ask(values, claim.start) for claim in claims.par):
        return None
    return Doubt("bare_par", excused=_tells_of_itself(values) or _answers(values, unit))
