"""What the name of a division or group says of where its crews are, and of what they are doing.

Stored incidents replay by these words, so a department's grammar cannot add to them.
"""

import re

from parvoice._grammar.text.words import NUMBER_WORDS, ORDINALS, read_small, spoken_words

BELOW_GROUND = re.compile(r"(^|\s)-\d")  # "Division -1" is not Division 1
ALPHABET = "alpha bravo charlie delta echo foxtrot golf hotel adam alfa baker charley david".split()
_SIDES = {word: word[0].upper() for word in (*"abcd", *ALPHABET) if word[0] in "abcd"}
_DIVISIONS = ("division", "div", "sector")
_BEFORE_A_FLOOR = (*_DIVISIONS, "floor", "level")
_BEFORE_A_SIDE = (*_DIVISIONS, "side", "exposure")
_AREAS = {
    **{area: area for area in ("roof", "attic", "top floor", "fire floor", "ground floor", "lobby", "garage")},
    **dict.fromkeys(("basement", "cellar", "sub", "subdivision", "sublevel"), "basement"),
    **dict.fromkeys(("stairwell", "stairs"), "stairwell"),
}
_TASKS = {
    **{task: task for task in ("search", "ventilation", "salvage", "overhaul", "backup", "exposure", "water supply")},
    "attack": "fire attack",
    "vent": "ventilation",
}
_OUTSIDE = frozenset(["exterior", "outside", "defensive"])


def _first_of(phrases: dict[str, str], words: list[str]) -> str | None:
    return next((meaning for phrase, meaning in phrases.items() if f" {phrase} " in f" {' '.join(words)} "), None)


def _floor(words: list[str]) -> tuple[int, int] | None:
    """The floor, and where its words end. A number needs a word that makes it one.

    Examples: "Division 2" and "second floor" are floors. "Medical Group 2" and "Level 2 staging" are not.
    """
    for at, word in enumerate(words):
        if word in ORDINALS and words[at + 1 : at + 2] == ["floor"]:
            return ORDINALS.index(word) + 1, at + 2
        if word in _BEFORE_A_FLOOR and not (word == "level" and "staging" in words):
            for end, number in read_small(words, at + 1):
                if NUMBER_WORDS.isdisjoint(words[end : end + 1]):
                    return number, end
    return None


def _side(words: list[str], floor_ends: int | None) -> str | None:
    """A letter needs a word that makes it a side.

    Examples: "Division 2 Charlie" and "Exposure B" give sides. "Stairwell B" does not.
    """
    for at, word in enumerate(words):
        is_labelled = (at > 0 and words[at - 1] in _BEFORE_A_SIDE) or words[at + 1 : at + 2] == ["side"]
        if word in _SIDES and (is_labelled or at == floor_ends):
            return _SIDES[word]
    return None


def implied_by(post: str) -> dict[str, int | str]:
    """The place and the task that it gives, as fields of an `assign`."""
    words = spoken_words(post)
    area = _first_of(_AREAS, words)
    floor, floor_ends = _floor(words) or (None, None)
    if area == "basement":  # "Sub Division 1" is not the first floor
        floor = None
    elif floor and BELOW_GROUND.search(post):
        floor = -floor
    task = _first_of(_TASKS, words) if _OUTSIDE.isdisjoint(words) else None  # most tasks would put the crew inside
    fields = {"floor": floor, "area": area, "side": _side(words, floor_ends), "task": task}
    return {name: value for name, value in fields.items() if value is not None}


def is_interior(post: str) -> bool:
    """Whether it puts a crew inside, even with no place or task."""
    return "interior" in spoken_words(post)
