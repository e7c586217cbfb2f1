"""Events and replies in a few plain words."""

from parvoice._incident.crew import Crew
from parvoice._incident.events import Body, Fault, Heard, Opened, Spoke
from parvoice._incident.par import Answer


def event_text(body: Body) -> str:
    match body:
        case Heard():
            return body.reading.text
        case Spoke():
            return body.text
        case Opened():
            return (
                "Standing by"
                if body.standby
                else f"Incident opened: {body.name or 'unnamed'}, under {body.policy.name}"
            )
        case Fault():
            return f"{body.part}: {body.text or 'recovered'}"
    details = []
    for name, value in body.model_dump(exclude={"type"}).items():
        if name == "on" or (value is not None and value is not False and value not in ("", ())):
            text = (
                ", ".join(value)
                if isinstance(value, tuple)
                else {"True": "on", "False": "off"}[str(value)]
                if name == "on"
                else str(value)
            )
            plain = name in ("unit", "what", "text", "duty", "on")
            details.append(
                text.replace("_", " ")
                if plain and name != "text"
                else text
                if plain
                else name.replace("_", " ") + f" {text}" * (value is not True)
            )
    title = body.type.replace("_", " ").capitalize().replace(" par", " PAR")
    return f"{title}: {'; '.join(details)}" if details else title


def reply_text(crew: Crew, answer: Answer) -> str:
    """For a read-back."""
    count = "whole crew" if answer.count is None else f"{answer.count} member{'s' * (answer.count != 1)}"
    side = {"A": "Alpha", "B": "Bravo", "C": "Charlie", "D": "Delta"}.get(crew.side or "")
    parts = (count, crew.floor is not None and f"floor {crew.floor}", crew.area, side and f"{side} side")
    return ", ".join(part for part in parts if part)
