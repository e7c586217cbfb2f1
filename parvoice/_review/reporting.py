"""The findings of a reviewed version, with who reviewed it and how it differs from the record."""

from parvoice._afteraction.findings import findings
from parvoice._grammar.text.written import written
from parvoice._incident.bad_news import AlertSound
from parvoice._incident.fold import fold
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.incident import Incident
from parvoice._incident.stored.events import Event, Heard
from parvoice._review.edits import standing
from parvoice._review.version import Version
from parvoice._views.summary import Json
from parvoice._views.wording import as_local


def _alarms(incident: Incident) -> dict[str, Alert]:
    loud = (a for a in incident.alerts.by_id.values() if a.news.sound not in (AlertSound.NONE, AlertSound.QUESTION))
    return {alert.id: alert for alert in loud}


def _only_in(one: Incident, other: Incident) -> list[Json]:
    theirs = _alarms(other)
    return [
        {"at_s": alert.at_s, "title": alert.news.title, "unit": one.name(alert.unit)}
        for id_, alert in _alarms(one).items()
        if id_ not in theirs
    ]


def _words(event: Event | None, incident: Incident) -> str | None:
    return written(event.body.reading.text, incident.roster) if event and isinstance(event.body, Heard) else None


def _changed_lines(version: Version, reviewed: Incident) -> list[Json]:
    recorded, found = {event.seq: event for event in version.record}, []
    for seq, edit in (version.added | version.checked).items():
        event, speaker = version.find(seq), version.speaker_given(seq)
        was, now = _words(recorded.get(seq), reviewed), _words(event, reviewed)
        if event and now is not None and (now != was or speaker):
            found.append({"at_s": event.at_s, "by": edit.by, "was": was, "now": now, "speaker": reviewed.name(speaker)})
    return sorted(found, key=lambda line: line["at_s"])


def reviewed_findings(version: Version) -> Json:
    """Those of the record itself, if nobody has reviewed it."""
    found = findings(version.events)
    if not (edits := standing(version.edits)):
        return found
    record, reviewed = fold(version.record), fold(version.events)
    lines = [event for event in version.record if isinstance(event.body, Heard) and not event.body.own]
    return found | {
        "review": {
            "by": list(dict.fromkeys(edit.by for edit in edits)),
            "on": as_local(version.edits[-1].at).date().isoformat(),
            "lines": len(lines),
            "checked": sum(line.seq in version.checked for line in lines),
            "changed_lines": _changed_lines(version, reviewed),
            "alarms_gone": _only_in(record, reviewed),
            "alarms_found": _only_in(reviewed, record),
        }
    }
