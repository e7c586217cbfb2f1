"""What a transmission says besides PAR talk: maydays, emergencies, orders and crews' own news."""

from parvoice._grammar.parties import Address
from parvoice._grammar.tagger import PLACES, Tagged

# Rules whose name becomes a topic, with the kind that each implies.
_EVENTS = {
    "evacuate": "evacuate",
    "hazard_event": "hazard_event",
    "defensive": "strategy_change",
    "offensive": "strategy_change",
    "emergency_traffic": "emergency_traffic",
    "distress": "emergency_traffic",
    "under_control": "under_control",
}
_FACTS = (
    "arrived staging rehab rested released tag_in tag_out other_exit moving takes_command rescue_team level "
    "incident_type split merge end_tracking extend_tracking search_begun all_clear water_on_fire knocked_down "
    "traffic_over mayday_over supervise present disregard responding"
).split()
_ORDERS = ("order", "supervise", "rescue_team", "given_role", "released", "staging", "rehab")
_OWN_WORDS = "is are we has will assuming taking establishing returning clear clearing leaving".split()
_HEDGES = frozenset(
    "no not never if when once until before after will should may might could would need want ready".split()
)


def _happened(tagged: Tagged, start: int) -> bool:
    """False for "we are not out of the building" and "before going in"."""
    while tagged.joined(start):
        start -= 1
        if tagged.word(start) in _HEDGES:
            return False
    return not tagged.question


def _mayday(tagged: Tagged, who: Address) -> set[str]:
    calls, talk = tagged.of("mayday"), tagged.of("mayday_talk")
    if not calls and not talk:
        return set()
    fresh = len(calls) > 1 or (calls and not who.from_command and not tagged.of("copy"))
    if not fresh and tagged.of("mayday_over"):
        return set()
    return {"mayday"} if fresh else {"mayday", "mayday_talk"}


def _events(tagged: Tagged, who: Address) -> set[str]:
    rules = {match.rule for match in tagged.of(*_EVENTS)}
    if tagged.question and "emergency_traffic" not in rules:
        rules &= {"distress"}
    if tagged.of("arrived") and not who.from_command:  # a size-up declares a strategy, and changes nothing
        rules -= {"offensive", "defensive"}
    if tagged.of("par_whole", "par_count", "missing") and all(
        tagged.word(m.start - 1) == "the" and m.end == m.start + 1 for m in tagged.of("hazard_event")
    ):
        rules -= {"hazard_event"}  # "clear of the collapse, PAR 4" is no second collapse
    is_reply = tagged.of("par_whole", "par_count") and who.units and not who.from_command
    if is_reply and all(tagged.word(match.start) == "everyone" for match in tagged.of("evacuate")):
        rules -= {"evacuate"}  # "everyone out, PAR 4" is no order
    held = {"channel_held"} if "emergency_traffic" in rules else set()
    return rules | {_EVENTS[rule] for rule in rules} | held


def _is_assignment(tagged: Tagged, who: Address) -> bool:
    if not who.speaker:  # "Engine 5, take the rear"
        first = who.units[0].at if who.units and not who.addressee else None
        told = tagged.of("order", "supervise", "rescue_team", "given_role", "released")
        return any(match.start - 1 == first and tagged.word(match.start) not in _OWN_WORDS for match in told)
    from_above = who.speaker.in_charge or who.speaker.chief or who.speaker.role == "post"
    if not from_above or not who.addressee or who.addressee.role != "unit" or tagged.question:
        return False
    sent_somewhere = any(
        token.word[1:] in PLACES and tagged.word(n - 2) == "to" for n, token in enumerate(tagged.tokens)
    )
    return bool(tagged.of(*_ORDERS) or ((tagged.of("working") or sent_somewhere) and not tagged.of("copy")))


def _orders(tagged: Tagged) -> set[str]:
    roles = {tagged.tokens[match.end - 1].said[0] for match in tagged.of("given_role")} - {
        "operations",
        "ops",
        "safety",
    }
    given = {"takes_accountability" if role == "accountability" else "takes_command" for role in roles}
    return {"assignment", *given, *(match.rule for match in tagged.of(*_ORDERS))} - {"order", "given_role"}


def topics_of(tagged: Tagged, who: Address, par_topics: tuple[str, ...]) -> set[str]:
    topics = {*par_topics, *_mayday(tagged, who), *_events(tagged, who), *(m.rule for m in tagged.of("low_air"))}
    topics |= {match.rule for match in tagged.of(*_FACTS) if _happened(tagged, match.start)}
    if _is_assignment(tagged, who) and not topics & {"readback", "par_report"}:
        topics |= _orders(tagged)
    if any(match.start < 4 for match in tagged.of("correction")):
        topics.add("correction")
    if who.from_command or tagged.of("doubt", "missing", "copy"):
        topics.discard("present")
    return topics
