"""A policy in a few plain sentences, to choose it by."""

from parvoice._incident.stored.policy import IntervalWhile, Policy, Trigger
from parvoice._views.summary import Json

_WHILE = {
    IntervalWhile.ALWAYS: "",
    IntervalWhile.FIREFIGHTING: ", until the fire is under control",
    IntervalWhile.OFFENSIVE: ", unless the strategy is defensive",
    IntervalWhile.HAZARD_ZONE: ", while anyone is inside",
}
_TRIGGERS = {
    Trigger.MAYDAY: "a mayday",
    Trigger.MISSING: "a missing member",
    Trigger.EVACUATION: "an evacuation",
    Trigger.HAZARD: "a collapse or the like",
    Trigger.TO_DEFENSIVE: "going defensive",
    Trigger.TO_OFFENSIVE: "going offensive",
    Trigger.UNDER_CONTROL: "fire under control",
    Trigger.BENCHMARK: "each benchmark",
}


def _interval(policy: Policy) -> str:
    if policy.interval_minutes is None:
        return "No PAR by the clock"
    return f"A PAR every {policy.interval_minutes:g} minutes{_WHILE[policy.interval_while]}"


def _rules(policy: Policy) -> list[str]:
    """Those that most set one department apart from another."""
    rules = [
        (policy.started_by == "dispatch", "Dispatch starts the PAR."),
        (policy.read_back, "Each reply is read back."),
        (policy.roll_call_by_name, "Roll call by name in an emergency."),
        (policy.short_count_opens_search, "A short count opens a search."),
        (policy.short_count_prompts_mayday, "A short count prompts a mayday."),
        (policy.face_to_face_after_evacuation, "Face to face after an evacuation."),
        (policy.held_tags_are_missing, "A tag that is still held after an evacuation means that someone is missing."),
    ]
    return [text for applies, text in rules if applies]


def policy_words(policy: Policy) -> Json:
    after = ", ".join(_TRIGGERS.get(trigger, trigger.replace("_", " ")) for trigger in policy.triggers)
    return {
        "minutes": policy.interval_minutes,
        "interval": _interval(policy),
        "after": f"A PAR after {after}." if after else "",
        "rules": _rules(policy),
    }
