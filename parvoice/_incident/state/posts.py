"""Divisions and groups: one name for each however it is typed, and which one a crew is working in."""

import re

from parvoice._grammar.text.words import ORDINALS, read_small, spoken_words
from parvoice._incident.state.crew import GROUP_OF_TASK, Crew
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.states import Duty

_BELOW_GROUND = re.compile(r"(^|\s)-\d")  # "Division -1" is not Division 1
_DIVISION = re.compile(r"Division (?:(?P<side>[A-D])|(?P<floor>-?\d{1,2}))", re.IGNORECASE)
_AREAS = {"roof": "roof", "attic": "attic", "basement": "basement", "cellar": "basement"}  # that name a post
INTERIOR = "Interior Group"
_LABELS = frozenset("the division div sector side floor group grp team".split())
_ALPHABET = "alpha bravo charlie delta echo foxtrot golf hotel adam alfa baker charley david".split()
_GROUPS = {  # as the radio names them
    "attack": "Attack Group",
    "fire attack": "Attack Group",
    "roof": "Roof Group",
    "vent": "Vent Group",
    "ventilation": "Vent Group",
    "search": "Search Group",
    "rescue": "Rescue Group",
    "interior": INTERIOR,
    "exposure": "Exposure Group",
    "salvage": "Salvage Group",
    "water supply": "Water Supply Group",
}


def _telling_words(post: str) -> list[str]:
    return [word for word in spoken_words(post) if word not in _LABELS]


def _usual_name(words: list[str]) -> str | None:
    phrase = " ".join(words)
    if phrase in _ALPHABET or (len(phrase) == 1 and phrase.isalpha()):
        return f"Division {phrase[0].upper()}"
    if phrase in ORDINALS:
        return f"Division {ORDINALS.index(phrase) + 1}"
    for end, number in read_small(words, 0):
        if end == len(words):
            return f"Division {number}"
    return _GROUPS.get(phrase)


def name_of(incident: Incident, typed: str) -> str:
    """One name for "Division Charlie", "div c" and "C". An unusual post keeps the spelling that is in use."""
    words = _telling_words(typed)
    if not words or _BELOW_GROUND.search(typed):
        return typed
    in_use = (crew.post for crew in incident.crews.values() if crew.post and _telling_words(crew.post) == words)
    return _usual_name(words) or next(in_use, " ".join(typed.split()))


def implied_by(post: str) -> dict[str, int | str]:
    """The place or task that a post's name gives, as fields of an `assign`."""
    if division := _DIVISION.fullmatch(post):
        return {"floor": int(division["floor"])} if division["floor"] else {"side": division["side"].upper()}
    if area := _AREAS.get(" ".join(_telling_words(post))):
        return {"area": area}
    return next(({"task": task} for task, group in GROUP_OF_TASK.items() if group == post), {})


def working_in(incident: Incident, crew: Crew) -> str | None:
    """The one heading that the board shows it under: the post that it was given, or else one that fits its words."""
    if not crew.on_scene or crew.state in (Duty.STAGING, Duty.REHAB):
        return None
    if crew.post:
        return crew.post
    if crew.id in incident.roles.values():
        return None
    fitting = crew.likely_posts
    established = (post for post in fitting if any(other.post == post for other in incident.crews.values()))
    return next(established, fitting[0] if fitting else None)
