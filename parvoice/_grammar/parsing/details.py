"""The places, figures and names in a transmission."""

from typing import Any

from parvoice._grammar.matching.tagged import Tagged, Token
from parvoice._grammar.parsing.claims import CLAIMS
from parvoice._grammar.parsing.parties import Party, Role
from parvoice._grammar.parsing.tally import is_at_the_rig
from parvoice._grammar.text.callsigns import BEFORE_NUMBER, LETTERS, key_of

_HIGHEST_PSI = 7500  # of any cylinder
# The rules whose value is a field of the Reading, under the same name.
_FIELD_OF_RULE = {"working": "task", "hazard_event": "hazard", "level": "number", "incident_type": "number"}


def _fields(token: Token) -> dict[str, Any]:
    if token.word == "@letter_side":
        return {"side": token.said[0].upper()}
    if token.word == "@corner":  # it is on two sides, so on neither
        return {}
    values = token.values
    fields: dict[str, Any] = {
        "side": (values.get("side") or values.get("side_letter") or "").upper(),
        "floor": int(values.get("floor") or values.get("ordinal") or values.get("first_floor") or 0),
        "air_psi": values.get("psi"),
        "air_percent": values.get("percent"),
        "area": values.get("area"),
        "door": values.get("door"),
    }
    if (fields["air_psi"] or 0) > _HIGHEST_PSI:
        del fields["air_psi"]
    return {name: value for name, value in fields.items() if value}


def details(tagged: Tagged) -> dict[str, Any]:
    """Fields of a Reading. A later value replaces an earlier one only after a correction, or where a crew is going."""
    found: dict[str, Any] = {}
    positions: dict[str, int] = {}
    changes = [match.start for match in tagged.of("correction", "moving")]
    for at, token in enumerate(tagged.tokens):
        for name, value in _fields(token).items():
            if name not in found or any(positions[name] < change < at for change in changes):
                found[name], positions[name] = value, at
    for match in tagged.of(*_FIELD_OF_RULE):
        name = _FIELD_OF_RULE[match.rule]
        found.setdefault(name, match.values.get(name))
    if at_rig := sum(match.values.get("at_rig", 0) for match in tagged.matches):
        found["at_rig"] = at_rig
    if tagged.of("deterioration"):
        found.setdefault("hazard", "deterioration")
    if tagged.of("greater_alarm"):
        found.setdefault("number", 2)  # the accountability level that a second alarm calls for
    return found


def call_sign(tagged: Tagged, party: Party) -> str:
    if party.role == Role.POST:
        return party.name or ""
    words = [word for word in tagged.tokens[party.at].said if word not in BEFORE_NUMBER]
    letter = [tagged.word(party.at + 1)] if tagged.word(party.at + 1) in LETTERS else []
    return " ".join([*key_of(" ".join(words)), *letter]).title()


def unit_of_members(tagged: Tagged) -> str | None:
    """The one unit that all the named people belong to. A name alone never makes a claim that unit's."""
    owners = {owner for token in tagged.tokens for owner, _ in token.values.get("people", ())}
    return owners.pop() if len(owners) == 1 and (tagged.of("missing") or not tagged.of(*CLAIMS)) else None


def _is_said_to_be_safe(tagged: Tagged, at: int) -> bool:
    """Whether this member is with the speaker or at the rig: "I've got Reyes and Ito", "Whitlock's at the pump"."""
    if any(at in match.span for match in tagged.of("missing", "distress", "worry")):
        return False
    first = at
    while tagged.phrase([first - 2, first - 1]) == "@member and":
        first -= 2
    is_held = tagged.phrase([first - 2, first - 1]) in ("i have", "i got", "have got") and tagged.joined(first)
    is_present = tagged.word(at + 1) != "here" and any(match.start == at for match in tagged.of("present"))
    ends_there = not tagged.joined(at + 1) or tagged.word(at + 1) in (
        "and",
        "but",
        "here",
    )
    return (is_held and ends_there) or is_present or is_at_the_rig(tagged, at)


def members(tagged: Tagged, unit: str | None) -> tuple[str, ...]:
    """The unit's people who are named. A name that two of them share is nobody's.

    Where someone is said to be missing, those who are said to be safe are left out.
    """
    tokens = [
        one for at, one in enumerate(tagged.tokens) if not (tagged.of("missing") and _is_said_to_be_safe(tagged, at))
    ]
    named = [[name for owner, name in token.values.get("people", ()) if owner == unit] for token in tokens]
    return tuple(dict.fromkeys(names[0] for names in named if len(names) == 1))
