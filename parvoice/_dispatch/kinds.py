"""What kind of call a page is about."""

import re
from collections.abc import Iterable
from typing import cast

from parvoice._dispatch.settings import DispatchSettings, Kind
from parvoice._dispatch.vocabulary import plain, word_lists, words

_RUN_TOGETHER = re.compile(r"\b(?!fire(?:arm|work|fight|man|men))(?:(fire)(\w+)|(\w+)(fire))\b")  # "STRFIRE"
_MANY_ALARMS = re.compile(r"\b(?:\d\w*|first|second|two|third|three|fourth|four|multi\w*|box) alarm fire\b")


def _has(text: str, phrases: Iterable[str]) -> bool:
    return any(f" {phrase} " in f" {text} " for phrase in phrases)


def _without(text: str, phrases: Iterable[str]) -> str:
    for phrase in phrases:
        text = f" {text} ".replace(f" {phrase} ", " ").strip()
    return text


def kind_of(call: str, settings: DispatchSettings) -> Kind:
    """A department's own words come first. A call that may be a fire is one, unless it is only a fire alarm."""
    text = plain(call)
    for own, phrases in settings.calls.items():
        if _has(text, map(plain, phrases)):
            return own
    if text.partition(" ")[0] in words("surely_medical") and not _has(text, ["structure fire", "working fire"]):
        return "medical"
    if _MANY_ALARMS.search(text):
        return "fire"
    rest = _without(text, words("not_a_fire"))
    if _has(rest, words("alarm_phrases")):
        return "fire" if _has(_without(rest, words("alarm_phrases")), words("signs_of_fire")) else "alarm"
    rest = _RUN_TOGETHER.sub("fire", rest)
    for kind, phrases in word_lists("kinds").items():
        is_only_a_building = kind == "fire" and _has(rest, ["collapse"]) and not _has(rest, words("signs_of_fire"))
        if _has(rest if kind == "fire" else text, phrases) and not is_only_a_building:
            return cast(Kind, kind)
    return "other"
