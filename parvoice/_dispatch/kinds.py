"""What kind of call a page is about."""

import re
from collections.abc import Iterable
from typing import cast

from parvoice._dispatch.page import Page
from parvoice._dispatch.settings import DispatchSettings, Kind
from parvoice._dispatch.vocabulary import plain, word_lists, words

_RUN_TOGETHER = re.compile(r"\b(?!fire(?:arm|work|fight|man|men))(?:(fire)(\w+)|(\w+)(fire))\b")  # "STRFIRE"
_MANY_ALARMS = re.compile(r"\b(?:\d\w*|first|second|two|third|three|fourth|four|multi\w*|box) alarm fire\b")
_A_STRUCTURE_FIRES_CODE = re.compile(r"\b69 ?[a-e] ?\d")  # in the Fire Priority Dispatch System: "69D03"


def _has(text: str, phrases: Iterable[str]) -> bool:
    return any(f" {phrase} " in f" {text} " for phrase in phrases)


def _without(text: str, phrases: Iterable[str]) -> str:
    for phrase in phrases:
        text = f" {text} ".replace(f" {phrase} ", " ").strip()
    return text


def _names_a_building_fire(text: str) -> bool:
    """Whatever follows it, but for an alarm. Example: "house fire ems", and not "commercial fire alarm"."""
    building = f"(?:{'|'.join(words('buildings'))})"
    return bool(re.search(rf"\b{building} fire\b(?! (?:al[arm]+s?|drill|inspection)\b)", text))


def _own_kind(text: str, settings: DispatchSettings) -> Kind | None:
    return next((own for own, phrases in settings.calls.items() if _has(text, map(plain, phrases))), None)


def kind_of(call: str, settings: DispatchSettings) -> Kind:
    """A department's own words come first. A call that may be a fire is one, unless it is only a fire alarm."""
    text = plain(call)
    if own := _own_kind(text, settings):
        return own
    if _names_a_building_fire(text):
        return "fire"
    if text.partition(" ")[0] in words("surely_medical"):
        return "medical"
    if _MANY_ALARMS.search(text) or _A_STRUCTURE_FIRES_CODE.search(text):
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


def seems_medical(whole_page: str) -> bool:
    """For words with no label. A lost fire costs more than a needless incident, so one word of fire says no."""
    text, kinds = plain(whole_page), word_lists("kinds")
    rest = _RUN_TOGETHER.sub("fire", _without(text, words("not_a_fire")))
    may_be_a_fire = _has(rest, kinds["fire"]) or _names_a_building_fire(text) or _A_STRUCTURE_FIRES_CODE.search(text)
    return not may_be_a_fire and _has(text, {*kinds["medical"]} - {*words("also_on_a_fires_page")})


def kind_of_page(page: Page, settings: DispatchSettings) -> Kind:
    """By its call. Where that is missing, or is a code that nobody has explained, the rest of its words decide.

    One that says nothing either way may be about a fire: NERIS's has no need to give a kind.
    """
    if not page.call:
        return "medical" if seems_medical(page.text.replace(page.address or "", "")) else "fire"
    kind = kind_of(page.call, settings)
    is_unexplained = kind == "other" and not _own_kind(plain(page.call), settings)
    return "fire" if is_unexplained and _names_a_building_fire(plain(page.text)) else kind
