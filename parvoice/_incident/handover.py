"""What the next incident takes over from the last one, or from a standby: today's crews, and alarms that stand."""

from collections.abc import Callable, Sequence

from parvoice._grammar.text.identity import UnitIndex
from parvoice._incident import fold
from parvoice._incident.state.incident import Incident, Verdict
from parvoice._incident.stored import actions
from parvoice._incident.stored.events import Alarm, Carried, Event, Heard
from parvoice._unit import Roster, Unit, ridden_as


def todays_crews(roster: Roster, last: Incident) -> tuple[Roster, tuple[Unit, ...]]:
    """The roster with the changes made at the console, and the file's own entry for each unit that is changed.

    A change holds until the file's entry for that unit is itself edited.
    """
    before = {unit.id: unit for unit in last.opened.roster}
    usual = before | {unit.id: unit for unit in last.opened.usual_crews}
    today = before | {unit.id: unit for unit in last.shift_changes}
    known = UnitIndex(before.values())
    crews, changed = [], []
    for unit in roster:
        id_ = known.id_of(unit)
        entry_is_unedited = id_ in usual and _people(unit) == _people(usual[id_])
        if entry_is_unedited and _people(unit) != _people(today[id_]):
            changed.append(unit)
            crews.append(ridden_as(unit, today[id_]))
        else:
            crews.append(unit)
    return tuple(crews), tuple(changed)


def _people(unit: Unit) -> tuple[int, tuple[str, ...]]:
    return unit.crew, unit.members


def standing_alarms(
    last: Incident, events: Sequence[Event], now: float, concerns: Callable[[Event], bool] = lambda _: True
) -> tuple[Carried, ...]:
    """The events behind each open search and each alarm that nobody has seen, timed from `now`.

    Given `concerns`, only those alarms that have such an event behind them. A search is taken whole or not at all.
    """
    logged = fold.with_carried(events)
    alarming = {alert.latest.seq for alert in last.alerts.current() if alert.sounding}
    alarming |= {question.traffic.seq for question in last.questions}
    in_a_search = {seq for search in last.active_searches for seq in search.events}
    standing = alarming | in_a_search
    its_own = {event.seq for event in logged if event.seq in standing and concerns(event)}
    sought = {seq for search in last.active_searches if its_own.intersection(search.events) for seq in search.events}
    wanted = sought | its_own
    wanted |= {e.body.target for e in logged if e.seq in wanted and isinstance(e.body, actions.Review)}
    return tuple(
        Carried(seq=event.seq, at_s=round(event.at_s - now, 3), by=event.by, body=event.body, clip=event.clip)
        for event in logged
        if isinstance(event.body, Heard | Alarm | actions.Action)
        and (event.seq in wanted or _tends(event, sought))
        and last.reviews.get(event.seq) is not Verdict.UNDONE
    )


def _tends(event: Event, sought: set[int]) -> bool:
    """Whether it acknowledged a mayday that stands, or ticked a step of an open search."""
    match event.body:
        case actions.ChangeMayday(type="acknowledge_mayday", mayday=seq):
            return seq in sought
        case actions.TickStep(search=id_):
            return id_.partition("/")[0] in map(str, sought)
    return False
