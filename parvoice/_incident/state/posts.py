"""Divisions and groups: one name for each however it is typed, and which one a crew is working in."""

from parvoice._grammar.text.words import ORDINALS, read_small, spoken_words
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.post_names import ALPHABET, BELOW_GROUND
from parvoice._incident.state.states import Duty

_LABELS = frozenset("the division div sector side floor group grp team".split())
_GROUPS = {  # as the radio names them
    "attack": "Attack Group",
    "fire attack": "Attack Group",
    "roof": "Roof Group",
    "vent": "Vent Group",
    "ventilation": "Vent Group",
    "search": "Search Group",
    "rescue": "Rescue Group",
    "interior": "Interior Group",
    "exposure": "Exposure Group",
    "salvage": "Salvage Group",
    "water supply": "Water Supply Group",
}


def _telling_words(post: str) -> list[str]:
    return [word for word in spoken_words(post) if word not in _LABELS]


def _usual_name(words: list[str]) -> str | None:
    phrase = " ".join(words)
    if phrase in ALPHABET or (len(phrase) == 1 and phrase.isalpha()):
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
    if not words or BELOW_GROUND.search(typed):
        return typed
    in_use = (crew.post for crew in incident.crews.values() if crew.post and _telling_words(crew.post) == words)
    return _usual_name(words) or next(in_use, " ".join(typed.split()))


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
