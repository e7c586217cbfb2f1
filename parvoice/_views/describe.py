"""Events, alerts and replies in a few plain words."""

from typing import Any

from parvoice._grammar.text.written import written
from parvoice._incident.bad_news import AlertKind
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Incident, IncidentNote
from parvoice._incident.state.par import Answer
from parvoice._incident.state.search_records import Search
from parvoice._incident.stored.events import Body, Enrolled, Fault, HandedOver, Heard, Opened, Paged, Spoke, Upgraded
from parvoice._views.faults import plain_fault
from parvoice._views.wording import Wording

SIDES = {"A": "Alpha", "B": "Bravo", "C": "Charlie", "D": "Delta"}
_QUOTING = (AlertKind.DISTRESS, AlertKind.POSSIBLE_HAZARD, AlertKind.DANGER, AlertKind.CONCERN)  # detail is the words


def event_text(body: Body) -> str:
    match body:
        case Heard():
            return body.reading.text
        case Spoke():
            return body.text
        case Opened(standby=True):
            return "Standing by"
        case Opened():
            where = f", on talkgroup {' and '.join(body.talkgroups)}" if body.talkgroups else ""
            return f"Incident opened: {body.name or 'unnamed'}, under {body.policy.name}{where}"
        case HandedOver():
            return f"Alarms handed over to incident {body.to}"
        case Enrolled():
            return f"{body.listed.names[0]} is among today's crews"
        case Paged():
            units = ", ".join(f"{sent.unit} {sent.status.replace('_', ' ')}" for sent in body.units)
            said = (body.call, body.address, body.channel and f"channel {body.channel}", units)
            return f"Page from dispatch: {'; '.join(filter(None, said))}"
        case Upgraded():
            return f"Taken up by parvoice {body.version}"
        case Fault():
            return f"{body.part}: {body.text or 'recovered'}"
    fields = body.model_dump(exclude={"type", "seen", "channels"})
    details = [text for name, value in fields.items() if (text := _field_text(name, value))]
    title = body.type.replace("_", " ").capitalize().replace(" par", " PAR")
    return f"{title}: {'; '.join(details)}" if details else title


def _field_text(name: str, value: Any) -> str:
    """Empty for a field that says nothing."""
    if name == "on":
        return "on" if value else "off"
    if value is None or value is False or value in ("", ()):
        return ""
    if name == "text":
        return str(value)
    if name in ("unit", "what", "duty"):
        return str(value).replace("_", " ")
    label = name.replace("_", " ")
    if value is True:
        return label
    return f"{label} {', '.join(value) if isinstance(value, tuple) else value}"


def alert_words(incident: Incident, alert: Alert) -> tuple[str, str, str]:
    """The name of its sentences in `audio/prompts.yaml`, and the unit and detail to fill them with."""
    detail = written(alert.detail, incident.roster) if alert.kind in _QUOTING else alert.detail
    is_of_several = alert.kind is AlertKind.DISCREPANCY and not alert.unit
    return "passed_over" if is_of_several else alert.kind.value, incident.name(alert.unit), detail


def alert_text(incident: Incident, alert: Alert, wording: Wording) -> str:
    """As the console shows it."""
    name, unit, detail = alert_words(incident, alert)
    return wording.show(name, unit, plain_fault(detail) if alert.kind is AlertKind.FAULT else detail)


def search_text(incident: Incident, search: Search) -> str:
    """What kind of emergency it is, and whose."""
    who = ", ".join(filter(None, (incident.name(search.unit) or search.call_sign, *search.members)))
    return f"{'the mayday of' if search.for_mayday else 'the search for'} {who or 'an unknown unit'}"


def notice_words(note: IncidentNote) -> tuple[str, str, str]:
    """As `alert_words`."""
    return note.sentence or str(note.kind), "", str(note.detail)


def count_text(count: int | None) -> str:
    if count is None:
        return "whole crew"
    return "1 member" if count == 1 else f"{count} members"


def reply_text(crew: Crew, answer: Answer) -> str:
    """For a read-back."""
    place, parts = crew.facts.place, [count_text(answer.count)]
    if place.floor is not None:
        parts.append(f"floor {place.floor}")
    if place.area:
        parts.append(place.area)
    if place.side:
        parts.append(f"{SIDES[place.side]} side")
    return ", ".join(parts)
