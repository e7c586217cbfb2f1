"""The places, figures and names in a transmission."""

from typing import Any

from parvoice._grammar.callsigns import LETTERS, key_of
from parvoice._grammar.parties import Party
from parvoice._grammar.replies import CLAIMS
from parvoice._grammar.tagger import Tagged, Token


def _values(token: Token) -> dict[str, Any]:
    values = {} if token.word == "@corner" else token.values
    side = values.get("side") or values.get("side_letter") or (token.said[0] if token.word == "@letter_side" else "")
    floor = values.get("floor") or values.get("ordinal") or values.get("first_floor") or 0
    said = {
        "side": side.upper(),
        "floor": int(floor),
        "air_psi": values.get("psi"),
        "air_percent": values.get("percent"),
    }
    return {
        name: value
        for name, value in (said | {"area": values.get("area"), "door": values.get("door")}).items()
        if value
    }


def details(tagged: Tagged) -> dict[str, Any]:
    """Fields of a Reading. A later value replaces an earlier one only after a correction, or where a crew is going."""
    found: dict[str, Any] = {}
    positions: dict[str, int] = {}
    changes = [match.start for match in tagged.of("correction", "moving")]
    for at, token in enumerate(tagged.tokens):
        for name, value in _values(token).items() if token.values or token.word == "@letter_side" else ():
            if name not in found or any(positions[name] < change < at for change in changes):
                found[name], positions[name] = value, at
    for match in tagged.matches:
        if field := {"working": "task", "hazard_event": "hazard", "level": "number", "incident_type": "number"}.get(
            match.rule
        ):
            found.setdefault(field, match.values.get(field))
    return found


def call_sign(tagged: Tagged, party: Party) -> str:
    if party.role == "post":
        return party.name or ""
    letter = [tagged.word(party.at + 1)] if tagged.word(party.at + 1) in LETTERS else []
    return " ".join([*key_of(" ".join(tagged.tokens[party.at].said)), *letter]).title()


def unit_of_members(tagged: Tagged) -> str | None:
    """The one unit that all the named people belong to. A name alone never makes a claim that unit's."""
    owners = {owner for token in tagged.tokens for owner, _ in token.values.get("people", ())}
    return owners.pop() if len(owners) == 1 and (tagged.of("missing") or not tagged.of(*CLAIMS)) else None


def members(tagged: Tagged, unit: str | None) -> tuple[str, ...]:
    """A name that two of the unit's people share is nobody's."""
    named = [[name for owner, name in token.values.get("people", ()) if owner == unit] for token in tagged.tokens]
    return tuple(dict.fromkeys(names[0] for names in named if len(names) == 1))
