"""The word "mayday": whether it is a call, talk of one, or the end of one."""

from parvoice._grammar.matching.tagged import Match, Tagged
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.topic import Topic


def _is_called_off(values: Values, has_bad_news: bool) -> bool:
    """Whether every "mayday" is plainly denied or ended. "No, mayday" and "no mayday" sound alike."""
    tagged = values.tagged
    if tagged.of("mayday", "mayday_talk", "another_mayday") and not tagged.of("mayday_over"):
        return False
    if has_bad_news or tagged.of("another_mayday") or len(tagged.of("mayday")) > 1:
        return False
    if tagged.of("mayday") and not (values.address.from_command or tagged.of("copy")):
        return False
    for match in tagged.of("mayday_over"):
        if "not" in tagged.plain[tagged.clause(match.start).start : match.start]:  # "do not cancel the mayday"
            return False
    for match in tagged.of("no_mayday"):
        is_bare = tagged.words(match.span) == ["no", "mayday"]
        if is_bare and (tagged.word(match.start - 1) in ("no", "oh") or not tagged.of("reassurance")):
            return False
    return True


def mayday_calls(tagged: Tagged) -> list[Match]:
    """The phrases that call a mayday, even in the words of talk about one: "mayday, firefighter down"."""
    cries = {match.start for match in tagged.of("distress", "worry", "missing")}
    run_on = [
        talk for talk in tagged.of("mayday_talk") if tagged.word(talk.start) == "mayday" and talk.start + 1 in cries
    ]
    return [*tagged.of("mayday", "no_mayday"), *run_on]


def mayday_topics(values: Values, has_bad_news: bool) -> set[Topic]:
    tagged = values.tagged
    if "mayday" not in tagged.plain:
        return set()
    if _is_called_off(values, has_bad_news):
        return {Topic.MAYDAY_OVER} if tagged.of("mayday_over") and not tagged.question else set()
    if others := tagged.of("another_mayday"):
        is_known = tagged.word(others[0].start - 1) in ("the", "that") and not tagged.of("mayday")
        return {Topic.MAYDAY, Topic.ANOTHER_MAYDAY} | ({Topic.MAYDAY_TALK} if is_known else set())
    calls = mayday_calls(tagged)
    is_repeated = values.address.from_command or tagged.of("copy")
    if len(calls) > 1 or (calls and not is_repeated):
        return {Topic.MAYDAY}
    return {Topic.MAYDAY, Topic.MAYDAY_TALK}
