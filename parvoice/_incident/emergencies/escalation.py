"""Carrying out a row of the table in `bad_news.py`: one step for each column."""

from parvoice._incident import bad_news, duty
from parvoice._incident.bad_news import AlertKind, HandsFree, Searches, Withdraws
from parvoice._incident.emergencies import searches
from parvoice._incident.par import clock, par_cycle
from parvoice._incident.rules.machines import ANSWER, ROLL_CALL, Do
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.search_records import Report, Search


def carry_out(incident: Incident, report: Report, *, alert: Alert | None = None, search: Search | None = None) -> Alert:
    """Given an `alert`, that sounds again and no new one is raised. Given a `search`, the report belongs to it."""
    news = report.news
    opens_a_search = _opens_a_search(incident, report)
    if opens_a_search:
        search = search or searches.search_that_this_continues(incident, report)
    alert = alert or (searches.alert_to_repeat(incident, search, report) if search else _same_event(incident, report))
    if alert:
        alert.sound_again(incident.moment)
    else:
        alert = incident.alert(news, report.unit, report.detail)
    crews = _crews_concerned(incident, report)
    if report.unit and news.searches is Searches.YES:  # whatever the board thought, it is here
        duty.arrive(incident, incident.crews[report.unit])

    if news.withdraws is Withdraws.EVERYONE:
        par_cycle.make_stale(incident)
    elif news.withdraws is Withdraws.CREW:
        for crew in crews:
            _withdraw(incident, crew, report)

    is_fresh = True
    if opens_a_search:
        search = search or searches.new_search(incident)
        is_fresh = searches.calls_for_a_par(search, report, incident.seq)
        searches.add(incident, search, report, alert)
        if is_fresh and news.searches is Searches.BY_POLICY:  # a dispatch system learns of a search by this kind
            search.alerts.append(incident.alert(bad_news.ASSUMED_LOST, report.unit, f"counted {report.detail}"))

    if news.makes_due and is_fresh and _policy_lists_the_hazard(incident, report):
        clock.trigger(incident, news.makes_due)

    _hold_the_air(incident, report)
    return alert


def join_in_silence(incident: Incident, search: Search, report: Report) -> None:
    """Talk about an emergency raises no alarm. Bad news of the victim's own crew still withdraws its reply."""
    search.note(incident.moment, report.text)
    search.latest = search.latest.latest(incident.moment)
    names_its_crew = (report.unit or report.call_sign) and (report.unit, report.call_sign) == (
        search.unit,
        search.call_sign,
    )
    if names_its_crew and report.news is bad_news.DISTRESS:
        search.members = search.members or report.members
    if names_its_crew and report.is_relayed:
        search.learn(incident.now, report.place, report.air, report.room)
    if names_its_crew and report.news.withdraws is Withdraws.CREW:
        for crew in _crews_concerned(incident, report):
            _withdraw(incident, crew, report)
    _hold_the_air(incident, report)


def _hold_the_air(incident: Incident, report: Report) -> None:
    if report.news.hands_free is HandsFree.SUSPENDS:
        incident.held = incident.held.latest(incident.moment)
        par_cycle.suspend(incident)


def _same_event(incident: Incident, report: Report) -> Alert | None:
    """A collapse is reported, repeated and passed on. Each time may be a new one, so the one alarm sounds again.

    So it is with emergency traffic that names no crew: "go with your urgent".
    """
    is_repeatable = report.news is bad_news.HAZARD or (report.news is bad_news.EMERGENCY_TRAFFIC and not report.unit)
    if not is_repeatable or incident.recorded_before_format_3:
        return None
    recent = (alert for alert in incident.alerts.current() if incident.now - alert.at_s < clock.SAME_EVENT_S)
    same = (alert for alert in recent if alert.news is report.news and report.detail in ("", alert.detail))
    return next((alert for alert in same if not alert.cause_gone), None)


def _crews_concerned(incident: Incident, report: Report) -> list[Crew]:
    """The people of a merged crew may still use its old call sign."""
    crew = incident.crews.get(report.unit or report.suspect or "")
    if not crew:
        return []
    return [crew, incident.crews[crew.merged_into]] if crew.merged_into else [crew]


def _opens_a_search(incident: Incident, report: Report) -> bool:
    if report.news.searches is Searches.BY_POLICY:
        return incident.policy.short_count_opens_search
    return report.news.searches is Searches.YES


def _policy_lists_the_hazard(incident: Incident, report: Report) -> bool:
    """One with no name counts under every policy."""
    return report.hazard is None or report.hazard.replace(" ", "_") in incident.policy.hazards


def _withdraw(incident: Incident, crew: Crew, report: Report) -> None:
    """Nothing that the crew said before this accounts for it."""
    last = incident.last_par
    if last and crew.id in last.answers:
        par_cycle.reopen(incident, however_late=report.news is bad_news.TAKEN_BACK)
    crew.bad_news, crew.in_doubt = crew.bad_news.latest(incident.moment), True
    if crew.count == crew.unit.crew:
        crew.count = None
    incident.drop_replies(lambda traffic: traffic.reading.unit == crew.id and traffic.moment < incident.moment)
    if not (answer := incident.answer(crew.id)):
        return
    par_cycle.withdraw(incident, answer)
    if report.news is bad_news.MISSING:
        ANSWER.fire(answer, Do.DENY, incident)
        answer.answered_s = incident.now
        for name in answer.names.keys() & report.members:
            ROLL_CALL.fire(answer.names[name], Do.LOSE, incident)
        incident.alerts.settle(crew.id, AlertKind.NO_REPLY)
