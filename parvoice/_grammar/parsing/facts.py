"""Orders, and what crews say of themselves and of the fire."""

from collections.abc import Iterator

from parvoice._grammar.matching.tagged import PLACE_TOKENS, Match
from parvoice._grammar.parsing.clauses import lead
from parvoice._grammar.parsing.parties import Party, Role
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.text.word_classes import WORDS
from parvoice._grammar.topic import Topic

# The rules that are topics of the same name.
_FACTS = (
    "arrived staging rehab rested released tag_in tag_out other_exit moving takes_command rescue_team level "
    "incident_type split merge end_tracking extend_tracking search_begun all_clear water_on_fire knocked_down "
    "traffic_over supervise present disregard responding under_control"
).split()
_COMINGS_AND_GOINGS = ("arrived", "staging", "rehab", "rested", "released", "tag_in", "tag_out")
_ORDERS = ("order", "supervise", "rescue_team", "given_role", "released", "staging", "rehab")
_ORDERS_TO_A_BARE_UNIT = ("order", "supervise", "rescue_team", "given_role", "released")


def _happened(values: Values, match: Match) -> bool:
    """Whether it is stated, and not denied, planned or asked: not so "before going in"."""
    tagged = values.tagged
    before = tagged.plain[tagged.clause(match.start).start : match.start]
    return WORDS.not_yet.isdisjoint(before) and not tagged.question


def subject_of(values: Values, match: Match) -> list[str]:
    """The words that lead up to this phrase, from their last "we" or "I", without any count or name."""
    tagged, before = values.tagged, lead(values, match.start)
    start = max((at for at in (*before, match.start) if tagged.word(at) in WORDS.speaker), default=before.start)
    part = {at for one in tagged.of("head_count", "crew_part") for at in one.span}
    return [tagged.word(at) for at in range(start, match.start) if at not in part and tagged.word(at) != "@member"]


def _is_of_the_crew(values: Values, match: Match) -> bool:
    """Whether the crew is the phrase's subject. It is not in "the victim is out of the building"."""
    subject = subject_of(values, match)
    return WORDS.itself.issuperset(subject) and subject[:2] != ["the", "company"]


def other_that_moves(values: Values) -> Party | None:
    """A unit that the speaker says has come or gone: "Command from Engine 12, Engine 5 is out of the building"."""
    tagged = values.tagged
    for match in tagged.of(*_COMINGS_AND_GOINGS) if values.address.speaking_unit else ():
        for other in values.address.others:
            between = tagged.plain[other.at + 1 : match.start]
            is_subject = tagged.word(other.at + 1) in ("is", "are", "has") and WORDS.itself.issuperset(between)
            if other.at < match.start and is_subject:
                return other
    return None


def _is_release(values: Values, match: Match) -> bool:
    """Whether the crew leaves now, with no more work to do. It does not in "you can pick up the hydrant"."""
    tagged = values.tagged
    if not _is_of_the_crew(values, match) or not WORDS.conditions.isdisjoint(tagged.plain):
        return False
    goes_on = tagged.joined(match.end) and tagged.word(match.end) not in ("and", "now", "thank", "thanks", "over")
    has_more_work = tagged.of("working", "rehab", "staging", "tag_in") or not PLACE_TOKENS.isdisjoint(tagged.plain)
    return not goes_on and not has_more_work


def _is_staged(values: Values, match: Match) -> bool:
    """Whether it is the crew that stages, and not so in "the growth stage" or "we're staging hose on the landing"."""
    tagged, subject = values.tagged, subject_of(values, match)
    is_a_noun = tagged.phrase([match.start - 1, match.start]) == "the stage"
    has_object = tagged.joined(match.end) and tagged.word(match.end) not in WORDS.after_staging
    is_a_distance = "block" in tagged.words(range(match.end, match.end + 3))  # "staged a block out"
    is_of_the_crew = (WORDS.itself | WORDS.sent | WORDS.before_staging).issuperset(subject)
    return is_of_the_crew and not is_a_noun and (is_a_distance or not has_object)


def _is_whole_fire(values: Values, match: Match) -> bool:
    """Whether it is said of the whole fire. It is not in "the fire in this room is under control"."""
    tagged, speaker = values.tagged, values.address.speaker
    clause = tagged.clause(match.start)
    if not (WORDS.one_part_of_a_fire | PLACE_TOKENS).isdisjoint(tagged.words(clause)):
        return False
    is_in_charge = speaker is None or speaker.in_charge or speaker.chief
    if is_in_charge and (speaker or not values.address.units):
        return True
    strange = [word for word in tagged.words(tagged.unexplained) if word not in ("fire", "situation", "incident")]
    return not strange and PLACE_TOKENS.isdisjoint(tagged.plain)


def _counts(values: Values, match: Match) -> bool:
    if not _happened(values, match):
        return False
    if match.rule == "released":
        return _is_release(values, match)
    if match.rule == "staging":
        return _is_staged(values, match)
    if match.rule in ("tag_out", "rehab", "rested"):  # each takes the crew out of the building
        return _is_of_the_crew(values, match) or _follows_claim(values, match)
    if match.rule == "takes_command":  # "we have accountability" is a way to claim PAR
        return values.tagged.tokens[match.end - 1].said[0] not in ("accountability", *WORDS.staff_roles)
    return match.rule != "under_control" or _is_whole_fire(values, match)


def _follows_claim(values: Values, match: Match) -> bool:
    return any(claim.start < match.start <= claim.end for claim in values.claims.par)


def _is_assignment(values: Values) -> bool:
    tagged, speaker, called = values.tagged, values.address.speaker, values.address.addressee
    if not speaker:  # "Engine 5, take the rear"
        if called or not values.address.units:
            return False
        after = values.address.units[0].at + 1
        told = [match for match in tagged.of(*_ORDERS_TO_A_BARE_UNIT) if match.start == after]
        return bool(told) and tagged.word(after) not in WORDS.starts_own_news
    from_above = speaker.in_charge or speaker.chief or speaker.role == Role.POST
    if not from_above or not called or not called.is_unit or tagged.question:
        return False
    sent_somewhere = any(word in PLACE_TOKENS and tagged.word(at - 2) == "to" for at, word in enumerate(tagged.plain))
    return bool(tagged.of(*_ORDERS) or ((tagged.of("working") or sent_somewhere) and not tagged.of("copy")))


def _orders(values: Values) -> Iterator[Topic]:
    tagged = values.tagged
    yield Topic.ASSIGNMENT
    for match in tagged.of("given_role"):
        role = tagged.tokens[match.end - 1].said[0]
        if role == "accountability":
            yield Topic.TAKES_ACCOUNTABILITY
        elif role not in WORDS.staff_roles:
            yield Topic.TAKES_COMMAND
    yield from (Topic(match.rule) for match in tagged.of("supervise", "rescue_team"))
    is_now = WORDS.conditions.isdisjoint(tagged.plain) and "then" not in tagged.plain
    if is_now and any(_is_staged(values, match) for match in tagged.of("staging")):
        yield Topic.STAGING
    if is_now and any(
        (WORDS.itself | WORDS.sent).issuperset(subject_of(values, match)) for match in tagged.of("rehab")
    ):
        yield Topic.REHAB  # and not for "take the cooler to rehab"


def _opens_with_correction(values: Values) -> bool:
    """Whether its first words after any call-up correct something: "make that three", "negative, we have ..."."""
    tagged = values.tagged
    call_up = {party.at for party in values.address.parties} | {at for m in tagged.of("filler") for at in m.span}
    first = next((at for at in range(len(tagged.tokens)) if at not in call_up), 0)
    says_no = tagged.word(first) == "negative" or (tagged.word(first) == "no" and not tagged.joined(first + 1))
    return says_no or any(match.start <= max(first, 3) for match in tagged.of("correction"))


def facts(values: Values, may_be_order: bool) -> set[Topic]:
    tagged = values.tagged
    topics = {Topic(match.rule) for match in tagged.of(*_FACTS) if _counts(values, match)}
    if any(_happened(values, match) for match in tagged.of("greater_alarm")):
        topics.add(Topic.LEVEL)
    if may_be_order and _is_assignment(values):
        topics.update(_orders(values))
    if _opens_with_correction(values):
        topics.add(Topic.CORRECTION)
    if values.address.from_command or tagged.of("doubt", "mild_doubt", "missing", "copy"):
        topics.discard(Topic.PRESENT)
    if not values.address.from_command and not values.claims.par:
        takes_back = tagged.of("take_back") or any("par" in tagged.words(m.span) for m in tagged.of("disregard"))
        if takes_back:
            topics |= {Topic.DISREGARD, Topic.RETRACTION}
    return topics
