"""How the fire is going: strategy, benchmarks, and the end of emergency traffic or of tracking."""

from parvoice._grammar.topic import Topic
from parvoice._incident import bad_news
from parvoice._incident.bad_news import AlertKind, Reason
from parvoice._incident.par import clock, par_cycle
from parvoice._incident.state.incident import Due, Incident
from parvoice._incident.stored.policy import Trigger

STRATEGIES = {Topic.DEFENSIVE: Trigger.TO_DEFENSIVE, Topic.OFFENSIVE: Trigger.TO_OFFENSIVE}
_BENCHMARKS = (Topic.SEARCH_BEGUN, Topic.ALL_CLEAR, Topic.WATER_ON_FIRE, Topic.KNOCKED_DOWN)
TOPICS = (*STRATEGIES, Topic.TRAFFIC_OVER, Topic.UNDER_CONTROL, *_BENCHMARKS, Topic.END_TRACKING, Topic.EXTEND_TRACKING)


def declare(incident: Incident, what: Topic, *, by_command: bool) -> None:
    """A crew's word can make a PAR due. Only Command's can lead to a pause in the clock."""
    if what in STRATEGIES:
        _change_strategy(incident, what, by_command)
    elif what is Topic.TRAFFIC_OVER:
        par_cycle.end_emergency_traffic(incident)
        par_cycle.resume(incident)
    elif what is Topic.UNDER_CONTROL:
        _under_control(incident, by_command)
    elif what in _BENCHMARKS:
        if _reach(incident, what) and what in incident.policy.benchmarks:
            clock.trigger(incident, Reason.BENCHMARK)
    elif what is Topic.EXTEND_TRACKING:
        _set_tracking(incident, on=True)
    elif by_command:
        _end_tracking(incident)


def call_for_par_on_change(incident: Incident, strategy: Topic) -> None:
    if strategy != incident.strategy and STRATEGIES[strategy] in incident.policy.triggers:
        clock.fall_due(incident, Due(incident.now, Reason.STRATEGY_CHANGE, incident.seq))


def _change_strategy(incident: Incident, strategy: Topic, by_command: bool) -> None:
    call_for_par_on_change(incident, strategy)
    incident.strategy = strategy.value
    if strategy is Topic.DEFENSIVE:
        incident.ordered_defensive = incident.ordered_defensive or by_command
        return
    incident.under_control = incident.ordered_defensive = False
    if by_command:  # a crew cannot lift an evacuation
        incident.lift_evacuation()


def _reach(incident: Incident, benchmark: Topic) -> bool:
    """Whether it is a new one, such as an all clear on another floor, and not talk of the last."""
    incident.benchmarks.setdefault(benchmark.value, incident.now)
    if incident.now - incident.benchmark_said_s.get(benchmark, float("-inf")) < clock.SAME_EVENT_S:
        return False
    incident.benchmark_said_s[benchmark] = incident.now
    return True


def _under_control(incident: Incident, by_command: bool) -> None:
    if incident.under_control:
        return
    if _reach(incident, Topic.UNDER_CONTROL):
        clock.trigger(incident, Reason.UNDER_CONTROL)
    if by_command:
        incident.under_control = True
        incident.lift_evacuation()
        incident.benchmarks[Topic.UNDER_CONTROL.value] = incident.now


def _set_tracking(incident: Incident, *, on: bool) -> None:
    incident.tracking = incident.extended = on
    incident.alerts.settle(None, AlertKind.DECIDE_TRACKING)


def _end_tracking(incident: Incident) -> None:
    _set_tracking(incident, on=False)
    if inside := [incident.name(crew.id) for crew in incident.crews.values() if crew.may_be_inside]:
        incident.alert(bad_news.NOT_APPLIED, None, f"the clock runs on until {', '.join(inside)} can be tagged out")
