"""What an after-action review wants to know, worked out from the log."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import groupby, pairwise

from parvoice._afteraction.after_the_end import AfterTheEnd
from parvoice._afteraction.course import Course
from parvoice._grammar.topic import Topic
from parvoice._incident import fold
from parvoice._incident.bad_news import AlertKind, Reason
from parvoice._incident.par.par_cycle import LATE_S
from parvoice._incident.rules import status
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Incident, Verdict
from parvoice._incident.state.par import Answer, How, Par
from parvoice._incident.state.search_records import Search
from parvoice._incident.state.states import Duty
from parvoice._incident.stored import actions
from parvoice._incident.stored.events import Event, Heard
from parvoice._incident.stored.policy import Policy
from parvoice._incident.traffic.answers import LEFT_OUT
from parvoice._log.incident_log import this_version
from parvoice._views.describe import event_text
from parvoice._views.done import done_by_hand
from parvoice._views.summary import Json, alert_json, review_of, seconds, summary
from parvoice._views.timer import timer_findings

_CORRECTIONS = (
    actions.Review,
    actions.Undo,
    actions.Confirm,
    actions.TickMembers,
    actions.SetCrew,
    actions.CorrectWords,
    actions.FalseAlarm,
)
FORMAT_1_VERSION = "1.0.0"  # the only one that did not record which it was


def _spells(crew: Crew, end_s: float) -> list[Json]:
    changes = [*crew.history, (end_s, "")]
    return [
        {"from_s": seconds(a), "to_s": seconds(b), "duty": duty}
        for (a, duty), (b, _) in pairwise(changes)
        if duty is not Duty.RELEASED and b > a
    ]


def _inside_spells(incident: Incident, crew: Crew, end_s: float) -> list[Json]:
    """When the board showed it inside, by its tags or by its words."""
    rows = [(row.at_s, row.inside) for row in incident.whereabouts if row.unit == crew.id and row.at_s < end_s]
    changes = [next(alike) for _, alike in groupby(rows, key=lambda row: row[1])]
    return [
        {"from_s": seconds(a), "to_s": seconds(b)}
        for (a, inside), (b, _) in pairwise([*changes, (end_s, False)])
        if inside and b > a
    ]


def _assignments(course: Course, crew: Crew, end_s: float) -> list[Json]:
    """Each spell in which its tile showed the same duty, task and place."""
    changes = [(at_s, assignment) for at_s, assignment in course.assignments[crew.id] if at_s <= end_s]
    ends = [*(at_s for at_s, _ in changes[1:]), end_s]
    return [
        {
            "from_s": seconds(from_s),
            "to_s": seconds(to_s),
            "duty": each.duty,
            "task": each.task,
            "post": each.post,
            "place": str(each.place),
        }
        for (from_s, each), to_s in zip(changes, ends, strict=False)
        if each.duty is not Duty.RELEASED and to_s > from_s
    ]


def _omitted_details(incident: Incident, crew: Crew) -> dict[str, int]:
    """How many of its replies lacked each detail that the policy asks for."""
    notes = (note for note in incident.departures if note.kind == "reply_carries" and note.unit == crew.id)
    return dict(Counter(detail for note in notes for detail in note.detail.removeprefix(LEFT_OUT)[:-1].split(", ")))


def _longest_gap(crew: Crew, end_s: float) -> Json:
    """The longest time on scene with no confirmation."""
    confirmed = [(at_s, None) for at_s in crew.confirmations]
    marks = sorted([*confirmed, *crew.history], key=lambda mark: mark[0])
    gaps = [(0.0, 0.0)]  # each as its length and its start
    since_s = None  # None while it is not on scene
    for at_s, duty in [*marks, (end_s, Duty.RELEASED)]:
        if since_s is None:
            if duty not in (None, Duty.RELEASED):
                since_s = at_s
        elif duty in (None, Duty.RELEASED):
            gaps.append((at_s - since_s, since_s))
            since_s = at_s if duty is None else None
    length_s, from_s = max(gaps)
    return {"seconds": seconds(length_s), "from_s": seconds(from_s)}


def _took_s(par: Par, answer: Answer) -> float | None:
    """From its call; or from the opening, if it answered without one."""
    if answer.answered_s is None:
        return None
    if answer.called_s is not None and answer.called_s <= answer.answered_s:
        return answer.answered_s - answer.called_s
    return answer.answered_s - par.opened_s


def _par(par: Par, asked_again: set[str]) -> Json:
    answers = [
        {
            "unit": unit,
            "status": answer.state,
            "stale": answer.stale,
            "count": answer.count,
            "how": answer.how,
            "by": None if answer.how is How.RADIO else answer.by,
            "called_s": seconds(answer.called_s),
            "answered_s": seconds(answer.answered_s),
            "asked_again": unit in asked_again,
            "took_s": seconds(_took_s(par, answer)),
            "names": {name: entry.state for name, entry in answer.names.items()},
        }
        for unit, answer in par.answers.items()
    ]
    times = {"due_s": seconds(par.due_s), "opened_s": seconds(par.opened_s), "finished_s": seconds(par.finished_s)}
    return times | {
        "outcome": par.state,
        "reasons": list(par.reasons),
        "opened_by": par.opened_by,
        "by_name": par.by_name,
        "post": par.post,
        "all_accounted_s": seconds(par.all_accounted_s),
        "answers": answers,
    }


def _short_counts(incident: Incident, alerts: Sequence[Alert]) -> list[Json]:
    """Every one that was heard, whatever came after."""
    found = []
    for alert in alerts:
        if alert.kind is AlertKind.SHORT_COUNT and alert.unit:
            later = [at_s for at_s in incident.crews[alert.unit].confirmations if at_s >= alert.at_s]
            short = _short_count(alert.at_s, alert.unit, alert.detail, full_s=min(later, default=None))
            found.append(short | {"false_alarm": alert.false_alarm})
    for traffic in incident.heard:  # one that was undone left no alert
        reading, crew = traffic.reading, incident.crews.get(traffic.reading.unit or "")
        is_undone_reply = incident.reviews.get(traffic.seq) is Verdict.UNDONE and Topic.PAR_REPORT in reading.topics
        if is_undone_reply and crew and reading.count is not None and reading.count < crew.unit.crew:
            found.append(_short_count(traffic.at_s, crew.id, f"{reading.count} of {crew.unit.crew}", undone=True))
    return sorted(found, key=lambda short: short["at_s"])


def _short_count(at_s: float, unit: str, detail: str, *, full_s: float | None = None, undone: bool = False) -> Json:
    return {
        "at_s": seconds(at_s),
        "unit": unit,
        "detail": detail,
        "full_s": seconds(full_s),
        "undone": undone,
        "false_alarm": False,
    }


def _outstanding(incident: Incident, searches: Sequence[Search]) -> str | None:
    """An alarm may still come after the incident has ended."""
    if incident.is_open:
        return status.outstanding(incident)
    is_searching = any(search in searches for search in incident.active_searches)
    return "a search is still open" if is_searching else incident.left_outstanding


def _corrections_of(incident: Incident, search: Search) -> dict[str, str]:
    """What a person says that its words really were, by the words as they were heard."""
    corrected = (each for each in incident.heard if each.seq in incident.corrected_words and each.seq in search.events)
    return {traffic.reading.text: incident.corrected_words[traffic.seq].text for traffic in corrected}


def _search(incident: Incident, search: Search, course: Course) -> Json:
    mayday = next((mayday for mayday in incident.maydays if mayday.search is search), None)
    corrections, rescue = _corrections_of(incident, search), course.rescues[search.began]
    return {
        "kind": "mayday" if search.for_mayday else "missing",
        "cause": search.cause.kind.value,
        "at_s": seconds(search.at_s),
        "acknowledged_s": seconds(mayday.acknowledged_s) if mayday else None,
        "answered_s": seconds(rescue.answered_s),
        "rescue_team": rescue.team,
        "rescue_team_in_s": seconds(rescue.team_in_s),
        "ended_s": seconds(search.found_s),
        "unit": search.unit,
        "members": list(search.members),
        "call_sign": search.call_sign,
        "place": str(search.facts.place),
        "first_place": str(search.first_place),
        "room": search.room,
        "stages": {stage.value: seconds(at_s) for stage, at_s in search.stages.items()},
        "false_alarm": search.false_alarm,
        "texts": search.texts,
        "corrected_texts": [corrections.get(text) for text in search.texts],
        "checklist": [
            {"step": step, "ticked_s": seconds(search.ticked_s.get(n))}
            for n, step in enumerate(incident.policy.checklist)
        ],
    }


def _log_entry(incident: Incident, event: Event) -> Json:
    started, reading = incident.opened.started, event.body.reading if isinstance(event.body, Heard) else None
    return {
        "seq": event.seq,
        "at_s": seconds(event.at_s),
        "time": started and (started + timedelta(seconds=event.at_s)).isoformat(timespec="seconds"),
        "event": event.body.type,
        "by": event.by,
        "unit": reading.unit if reading else getattr(event.body, "unit", None),
        "kind": reading and reading.kind,
        "count": reading.count if reading else getattr(event.body, "count", None),
        "sure": reading and reading.sure,
        "doubt": reading and reading.doubt,
        "review": review_of(incident, event.seq),
        "text": event_text(event.body),
        "clip": event.clip,
        "corrected_text": incident.corrected_text(event.seq),
    }


def _replaced_by(correction: Event, by_seq: dict[int, Event]) -> str | None:
    target = by_seq.get(getattr(correction.body, "target", 0))
    return event_text(target.body) if target else None


def findings(events: Sequence[Event], policy: Policy | None = None, started: datetime | None = None) -> Json:
    """The summary, and all else that the reports show."""
    if started:
        events = [replace(events[0], body=events[0].body.model_copy(update={"started": started})), *events[1:]]
    incident, course = fold.fold(events, policy=policy), Course(events, policy)
    events = fold.with_carried(events)
    by_seq = {event.seq: event for event in events}
    end_s = incident.ended_s or max(event.logged_s for event in events)
    result, unheld_par_s = summary(incident), incident.unheld_par_s
    if (due := incident.clock.due) and end_s - due[0].at_s > LATE_S:
        unheld_par_s = due[0].at_s
        setting = "interval_minutes" if due[0].kind is Reason.INTERVAL else "triggers"
        result["departures"].append(
            {
                "at_s": seconds(due[0].at_s),
                "setting": setting,
                "unit": None,
                "detail": "A PAR fell due and was never held.",
            }
        )
    corrections = [
        _log_entry(incident, event) | {"replaces": _replaced_by(event, by_seq)}
        for event in events
        if isinstance(event.body, _CORRECTIONS)
    ]
    afterwards = AfterTheEnd(incident, events)
    searches = [search for search in incident.searches if search not in afterwards.searches]
    alerts = [alert for alert in incident.alerts.by_id.values() if not afterwards.is_anothers(alert)]
    in_order = sorted(events, key=fold.as_it_happened)
    return result | {
        "alerts": list(map(alert_json, alerts)),
        "started": incident.opened.started and incident.opened.started.isoformat(timespec="seconds"),
        "length_s": seconds(end_s),
        "recorded_under": incident.opened.policy.name,
        "recorded_by": incident.opened.version or FORMAT_1_VERSION,
        "replayed_by": this_version(),
        "outstanding": _outstanding(incident, searches),
        "unheld_par_s": seconds(unheld_par_s),
        "short_counts": _short_counts(incident, alerts),
        "roles": incident.roles,
        "benchmarks": {name: seconds(at_s) for name, at_s in incident.benchmarks.items()},
        "units": [
            {
                "id": crew.unit.id,
                "name": crew.unit.names[0],
                "crew": crew.unit.crew,
                "staffing": crew.staffing,
                "members": list(crew.unit.members),
                "arrived_s": seconds(crew.history[0][0]),
                "released_s": seconds(crew.history[-1][0]) if crew.state is Duty.RELEASED else None,
                "spells": _spells(crew, end_s),
                "inside": _inside_spells(incident, crew, end_s),
                "assignments": _assignments(course, crew, end_s),
                "omitted_details": _omitted_details(incident, crew),
                "confirmed_s": sorted(map(float, crew.confirmations)),
                "longest_unconfirmed": _longest_gap(crew, end_s),
            }
            for crew in incident.crews.values()
            if crew.history and crew.history[0][0] <= end_s
        ],
        **timer_findings(incident),
        "par_details": [_par(par, course.asked_again[n]) for n, par in enumerate(incident.pars)],
        "emergencies": [_search(incident, search, course) for search in searches],
        "after_the_end": [
            _search(incident, search, course) | {"taken_by": afterwards.taken_by(search)}
            for search in afterwards.searches
        ],
        "corrections": corrections,
        "act_texts": {act["seq"]: act["text"] for act in done_by_hand(incident, events, most=None)},  # for the page
        "log": [_log_entry(incident, event) for event in in_order],
    }
