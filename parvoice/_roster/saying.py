"""Whether parvoice can tell how a unit is called on the air. If it cannot, it would never match the unit's replies."""

import re
from dataclasses import dataclass

from parvoice._errors import shown
from parvoice._grammar.text.words import spoken_words
from parvoice._unit import Unit

_SHORTHAND = re.compile(r"(?<![^\W_])(?!car)[a-z]{1,3}[.-]?\d", re.I)  # as in T1 or TL-3, but not "T 1"
_CALLS = frozenset(["mayday", "par", "evacuate", "evacuation"])


@dataclass(frozen=True, slots=True)
class CallSignQuestion:
    text: str
    renames: bool = False  # the answer replaces its id too, as an id is also listened for


def _is_written_only(name: str) -> bool:
    return "/" in name or bool(_SHORTHAND.search(name))


def call_in(unit: Unit) -> str | None:
    """Why it cannot have one of its names: each time that it spoke, it would be making a call."""
    for name in (*unit.names, unit.id):
        if calls := _CALLS.intersection(spoken_words(name)):
            return f"a unit cannot be called {shown(name)}, as {shown(min(calls))} has its own meaning on the air"
    return None


def question_about(unit: Unit) -> CallSignQuestion | None:
    """What a person must be asked, if none of its names is one that can be said.

    Example: T1 may be Truck 1, Tanker 1 or Tower 1.
    """
    if refusal := call_in(unit):
        return CallSignQuestion(f"{refusal[0].upper()}{refusal[1:]}. How is it called?", renames=True)
    if all(map(_is_written_only, unit.names)):
        return CallSignQuestion(f"How is {unit.names[0]} called on the air?")
    return None
