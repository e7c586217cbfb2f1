"""Opening an incident, or giving one talkgroups."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from parvoice import _limits
from parvoice._audio.channels import Belonging, Channel, ChannelFilter
from parvoice._errors import shown
from parvoice._grammar.text.identity import UnitIndex
from parvoice._incident import handover
from parvoice._incident.state.incident import Refused
from parvoice._incident.stored.events import Alarm, Event, HandedOver, Heard, Opened
from parvoice._incident.stored.policy import Policy
from parvoice._inputs.policies import load_policy, shipped_policies
from parvoice._live.crews import replanning
from parvoice._live.crews.shifts import Shifts
from parvoice._live.incidents.directory import Incidents
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._live.incidents.spelling import respelt
from parvoice._radio.source import Source

_AHEAD_S = 120  # a dispatch system's clock may be this far ahead of the station's
_LONGEST_AGO_S = 24 * 3600  # any earlier start is a mistyped date


@dataclass(frozen=True, slots=True)
class IncidentPlan:
    policy: Policy
    name: str = ""
    units: tuple[str, ...] = ()
    talkgroups: tuple[str, ...] = ()  # as `checked_talkgroups` gives them
    standby: bool = False
    number: str | None = None
    started: datetime | None = None  # if not now; with no zone, it is in the station's
    clock_only: bool = False
    follows: int | None = None  # as `Opened` has it


def policy_names(usual: Policy) -> list[str]:
    return list(dict.fromkeys([usual.name, *shipped_policies()]))


def policy_named(name: str | None, usual: Policy) -> Policy:
    """A request may name a policy, and never a file."""
    if name in (None, usual.name):
        return usual
    if name not in shipped_policies():
        raise Refused(f"there is no policy {shown(name)}: choose one of {', '.join(policy_names(usual))}")
    return load_policy(name)


def checked_talkgroups(
    texts: Sequence[str], incidents: Incidents, sources: Sequence[Source], log: LiveIncident | None = None
) -> tuple[str, ...]:
    """As they are stored. Raises ParvoiceError unless this incident, or a new one, could hear them."""
    channels = list(dict.fromkeys(map(Channel.parse, texts)))
    incidents.check_channels_are_free(channels, log)
    for channel in channels:
        if sources and all(source.wanted.judge((channel,)) is Belonging.FOREIGN for source in sources):
            raise Refused(f"talkgroup {channel} is not among those that parvoice was set to hear")
    return tuple(map(str, channels))


def _seconds_since(started: datetime, shifts: Shifts) -> float:
    """With no zone it is on the station's clock, which may since have changed. Of a repeated hour, the later counts."""
    now = shifts.local_time()
    if started.tzinfo:
        return (now.astimezone(UTC) - started).total_seconds()
    by_the_wall_s = (now.replace(tzinfo=None) - started).total_seconds()
    if abs(by_the_wall_s) > 2 * _LONGEST_AGO_S:  # it is refused anyway, and may have no timestamp
        return by_the_wall_s
    first, second = (now.timestamp() - started.replace(tzinfo=shifts.zone, fold=fold).timestamp() for fold in (0, 1))
    return second if second >= -_AHEAD_S else first


def _late_s(started: datetime | None, shifts: Shifts) -> float:
    """How long ago it began."""
    if started is None:
        return 0
    late_s = _seconds_since(started, shifts)
    if late_s < -_AHEAD_S:
        raise Refused("it cannot have begun in the future; check the time and its zone")
    if late_s > _LONGEST_AGO_S:
        raise Refused("it cannot have begun over a day ago; check the date")
    return round(max(late_s, 0), 3)


def _opened(plan: IncidentPlan, last: LiveIncident, shifts: Shifts) -> Opened:
    roster, usual_crews = replanning.crews_after(last.incident, shifts)
    known = UnitIndex(roster)
    if unknown := [name for name in plan.units if not known.find(name)]:
        raise Refused(f"there is no unit {min(unknown)}")
    late_s = _late_s(plan.started, shifts)
    return Opened(
        roster=roster,
        policy=plan.policy,
        units=tuple(dict.fromkeys(map(known.id_of, plan.units))),
        started=(shifts.local_time().astimezone(UTC) - timedelta(seconds=late_s)).astimezone(shifts.zone),
        late_s=late_s,
        number=plan.number,
        clock_only=plan.clock_only,
        name=plan.name,
        standby=plan.standby,
        follows=plan.follows,
        usual_crews=usual_crews,
        talkgroups=plan.talkgroups,
    )


def _with_alarms(opened: Opened, last: LiveIncident, concerns: Callable[[Event], bool] = lambda _: True) -> Opened:
    """With the alarms that stand on that board. The roster may since have come to write their units another way."""
    known, crews = UnitIndex(opened.roster), last.incident.crews

    def own_id(name: str) -> str:
        return known.id_of(crews[name].unit) if name in crews else name

    began_s = last.clock.now() - opened.late_s
    standing = handover.standing_alarms(last.incident, last.incident_log.events, began_s, concerns)
    carried = tuple(each.model_copy(update={"body": respelt(each.body, own_id)}) for each in standing)
    return opened.model_copy(update={"carried": carried})


def _note_handover(last: LiveIncident, opened: Opened, number: int, by: str) -> None:
    if opened.carried:
        last.record(HandedOver(to=number, events=tuple(each.seq for each in opened.carried)), by)


def replace_general(
    general: LiveIncident, plan: IncidentPlan, shifts: Shifts, by: str, send_out: Callable[[], None]
) -> None:
    """For a general board that is not open. The new one takes over today's crews, and every alarm that stands.

    `send_out` is called once the old one has its last event.
    """
    opened = _with_alarms(_opened(plan, general, shifts), general)
    if not general.incident.opened.standby:  # so that its report does not take them for its own
        _note_handover(general, opened, general.incident_log.write_buffer.latest_incident + 1, by)
    send_out()
    general.clock.restart(opened.late_s)
    general.incident_log.open(opened, by)


def _concerns(opened: Opened, is_alone: bool) -> Callable[[Event], bool]:
    """Whether an event is about one of its units, or came by a channel that it would have heard."""
    channels = ChannelFilter.parse(opened.talkgroups)
    known = UnitIndex(opened.roster)

    def concerns(event: Event) -> bool:
        body = event.body
        name = (body.reading.unit or body.reading.call_sign) if isinstance(body, Heard) else getattr(body, "unit", None)
        heard_on = tuple(map(Channel.parse, body.channels)) if isinstance(body, Heard | Alarm) else ()
        belonging = channels.judge(heard_on)
        would_have_heard_it = belonging is Belonging.OURS or (is_alone and belonging is Belonging.UNTOLD)
        return known.id_of(name or "") in opened.units or (would_have_heard_it and not opened.clock_only)

    return concerns


def open_beside(incidents: Incidents, plan: IncidentPlan, shifts: Shifts, by: str) -> LiveIncident:
    """One with talkgroups, or only a clock. It takes over the alarms that are its own, and no open incident's."""
    if len(incidents.open) >= _limits.OPEN_INCIDENTS:
        raise Refused(f"{_limits.OPEN_INCIDENTS} incidents are open, which is the limit")
    incidents.check_units_are_free(plan.units)
    general = incidents.general
    opened = _opened(plan, general, shifts)
    if not general.incident.is_open:
        opened = _with_alarms(opened, general, _concerns(opened, is_alone=not incidents.listening))
    log = general.another()
    log.clock.restart(opened.late_s)
    log.incident_log.open(opened, by)
    incidents.add(log)
    _note_handover(general, opened, log.number, by)
    return log


def add_standby(incidents: Incidents, last: LiveIncident, policy: Policy, shifts: Shifts, by: str) -> None:
    """When the general board is about to be given talkgroups, the rest of the traffic needs another."""
    standby = last.another()
    standby.incident_log.open(_opened(IncidentPlan(policy, standby=True), last, shifts), by)
    incidents.add(standby)
