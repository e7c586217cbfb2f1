"""An order to evacuate, and the crews that are still inside after it."""

from parvoice._incident import bad_news
from parvoice._incident.bad_news import AlertKind
from parvoice._incident.emergencies import escalation
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.search_records import Report


def order(incident: Incident, report: Report) -> Alert:
    """An order is always repeated. A repeat sounds the same alert again, and gives nobody more time."""
    ordered_s = incident.evacuated_s
    is_repeat = ordered_s is not None and incident.now - ordered_s < incident.policy.exit_seconds
    incident.keep_out = True
    if is_repeat:
        earlier = [alert for alert in incident.alerts.standing(report.news.kind, None) if alert.news is report.news]
        return escalation.carry_out(incident, report, alert=earlier[-1] if earlier else None)
    incident.evacuated_s = incident.now
    incident.later(incident.policy.exit_seconds, _check_who_is_inside, incident.now)
    return escalation.carry_out(incident, report)


def note_entry(incident: Incident, crew: Crew) -> None:
    """It has just gone in. If the order stands, however old, the crew may not have heard it."""
    if not _must_keep_out(incident, crew):
        return
    if standing := incident.alerts.standing(AlertKind.STILL_INSIDE, crew.id):
        standing[-1].detail = _how_many(crew)
        standing[-1].sound_again(incident.moment)
    else:
        _still_inside(incident, crew)


def _must_keep_out(incident: Incident, crew: Crew) -> bool:
    return incident.is_open and incident.keep_out and crew.id != incident.roles.get("rescue_team")


def _check_who_is_inside(incident: Incident, ordered_s: float) -> None:
    if incident.evacuated_s is None or incident.evacuated_s < ordered_s:  # the order was a false alarm
        return
    for crew in list(incident.crews.values()):
        entries = incident.entries(crew)
        if any(entry.at_s <= ordered_s for entry in entries):
            _never_came_out(incident, crew, ordered_s)
        elif entries:  # it went in after the order, and has not come out since
            note_entry(incident, crew)


def _never_came_out(incident: Incident, crew: Crew, ordered_s: float) -> None:
    has_answered = crew.stands_confirmed and crew.confirmations[-1] > ordered_s
    if has_answered and not incident.policy.held_tags_are_missing:
        _still_inside(incident, crew)
        return
    held = [tag for tag in crew.tags if tag.since.at_s <= ordered_s]
    names = tuple(tag.member for tag in held if tag.member)
    text = (
        f"{len(held)} still tagged in after the evacuation." if held else "Not heard to come out after the evacuation."
    )
    report = Report(bad_news.MISSING, crew.id, ", ".join(names), members=names, text=text)
    alert = escalation.carry_out(incident, report)
    alert.follows_an_order = len(alert.events) == 1


def _still_inside(incident: Incident, crew: Crew) -> None:
    escalation.carry_out(incident, Report(bad_news.STILL_INSIDE, crew.id, _how_many(crew)))


def _how_many(crew: Crew) -> str:
    return str(len(crew.tags) or crew.unit.crew - crew.at_rig)
