"""Maydays, missing people, and the other events that make a PAR due."""

from parvoice._incident import clock, pars
from parvoice._incident.incident import Incident, Mayday, Refused, Search
from parvoice._incident.machines import MAYDAY

SAME_CALL_S = 35  # the detector's early alarm, the reading of that transmission, and the caller's next breath


def _stale(incident: Incident) -> None:
    incident.stale_s = incident.now
    incident.drop_offers(lambda _: True)
    if incident.par:
        incident.par.make_stale(incident.now)


def _trigger(incident: Incident, setting: str, reason: str) -> None:
    """One transmission makes a PAR due once, for the gravest thing in it that the policy names."""
    if setting in incident.policy.triggers and not (incident.prompts and incident.prompts[-1].at_s == incident.now):
        clock.fall_due(incident, reason, listed=reason != "benchmark")


def _describe(incident: Incident, search: Search, unit: str | None, members: tuple[str, ...], place: str) -> None:
    search.unit, search.members = search.unit or unit, tuple(dict.fromkeys(search.members + members))
    search.place = place or search.place
    if crew := incident.crews.get(search.unit or ""):
        search.place, search.task, search.air = search.place or crew.place, crew.task, crew.air
        search.crew_mates = tuple(name for name in crew.unit.members if name not in search.members)


def missing(
    incident: Incident, unit: str | None, members: tuple[str, ...] = (), text: str = "", place: str = ""
) -> None:
    if unit:
        pars.reopen(incident, unit)
        incident.crew(unit).denied_s = incident.now
        if incident.par and unit in incident.par.answers:
            incident.par.deny(unit, members).answered_s = incident.now
            incident.settle(unit, "no_reply")
    incident.alert("missing", unit, ", ".join(members))
    search = next((s for s in incident.active_searches if s.unit == unit and not s.for_mayday), None)
    if search is None:
        incident.searches.append(search := Search([], incident.now, for_mayday=False))
        _trigger(incident, "missing", "missing")
    search.ids.append(f"{incident.seq}/{unit or ''}")
    search.texts += [text] * bool(text)
    _describe(incident, search, unit, members, place)


def search_for(incident: Incident, id_: str) -> Search:
    if not (search := next((s for s in incident.active_searches if id_ in s.ids), None)):
        raise Refused("that search is over")
    return search


def found(incident: Incident, search: Search) -> None:
    if search.for_mayday:
        raise Refused("clear the mayday instead")
    search.found_s = incident.now
    incident.settle(search.unit, "missing")
    if left := [step for n, step in enumerate(incident.policy.checklist) if n not in search.ticked_s]:
        incident.depart("checklist", search.unit, f"Never ticked: {'; '.join(left)}.")


def mayday(
    incident: Incident,
    unit: str | None,
    text: str = "",
    place: str = "",
    members: tuple[str, ...] = (),
    *,
    sure: bool,
    talk: bool = False,
) -> None:
    """Raise a mayday, or join the one that this is about."""
    active = incident.active_maydays
    same = [m for m in active if m.search.unit == unit]
    unnamed = [m for m in active if m.search.unit is None and incident.now - m.called_s < SAME_CALL_S]
    call = next(reversed(same or unnamed or (active if talk or unit is None else [])), None)
    is_new = call is None
    if call is None:
        search = Search([], incident.now, for_mayday=True)
        call = Mayday([], incident.alert("mayday", unit), search, incident.now)
        incident.maydays.append(call)
        incident.searches.append(search)
    if is_new or (not talk and incident.now - call.called_s > SAME_CALL_S):  # a fresh call may be a second person
        MAYDAY.fire(call, "call_again")
        _stale(incident)
        pars.suspend(incident)
    if is_new:
        _trigger(incident, "mayday", "mayday")
    if is_new or not talk:
        call.called_s = incident.now
        _describe(incident, call.search, unit, members, place)
        call.alert.unit = call.search.unit
    call.ids.append(incident.seq)
    call.search.ids.append(f"{incident.seq}/mayday")
    call.search.texts += [text] * bool(text)
    call.sure = call.sure or sure


def change_mayday(incident: Incident, id_: int, clear: bool) -> None:
    if not (call := next((m for m in incident.active_maydays if id_ in m.ids), None)):
        raise Refused("that mayday has been cleared")
    MAYDAY.fire(call, "clear" if clear else "acknowledge")
    call.alert.acknowledged = True
    if clear:
        call.alert.over, call.search.found_s = True, incident.now


def _evacuate(incident: Incident) -> None:
    _stale(incident)
    _trigger(incident, "evacuation", "evacuation")
    if incident.evacuated_s is not None and incident.now - incident.evacuated_s < incident.policy.exit_seconds:
        return
    ordered = incident.evacuated_s = incident.now
    seq = incident.seq
    incident.alert("evacuation")

    def check_tags() -> None:
        incident.seq = seq
        for unit, crew in incident.crews.items():
            held = [tag for tag in crew.tags if tag.since_s <= ordered]
            answered = any(at_s > ordered for at_s in crew.confirmations)
            if held and answered and not incident.policy.held_tags_are_missing:
                incident.alert("still_inside", unit, str(len(held)))
            elif held:
                names = tuple(tag.member for tag in held if tag.member)
                missing(incident, unit, names, f"{len(held)} still tagged in after the evacuation.")

    incident.later(incident.policy.exit_seconds, check_tags)


def declare(incident: Incident, what: str, unit: str | None = None, hazard: str | None = None) -> None:
    match what:
        case "evacuate":
            _evacuate(incident)
        case "hazard_event":
            _stale(incident)
            incident.alert("hazard", unit, hazard or "")
            if hazard is None or hazard.replace(" ", "_") in incident.policy.hazards:
                _trigger(incident, "hazard", "hazard")
        case "defensive" | "offensive" if what != incident.strategy:
            incident.strategy = what
            _trigger(incident, f"to_{what}", "strategy_change")
        case "emergency_traffic":
            incident.alert("emergency_traffic", unit)
            pars.suspend(incident)
        case "traffic_over":
            for other in (None, *incident.crews):
                incident.settle(other, "emergency_traffic")
            pars.resume(incident)
        case "end_tracking" | "extend_tracking":
            incident.tracking, incident.extended = what == "extend_tracking", what == "extend_tracking"
            incident.settle(None, "decide_tracking")
        case "under_control" | "search_begun" | "all_clear" | "water_on_fire" | "knocked_down" if (
            what not in incident.benchmarks
        ):
            incident.benchmarks[what] = incident.now
            if what == "under_control":
                _trigger(incident, what, what)
            elif what in ("all_clear", "knocked_down"):
                _trigger(incident, "benchmark", "benchmark")
