"""What only the course of an incident shows, and its last state does not: it is noted as each event is applied."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from parvoice._grammar.meaning.rescue_talk import Cue, plain
from parvoice._incident import fold
from parvoice._incident.emergencies import rescue
from parvoice._incident.moment import Moment
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.facts import Place
from parvoice._incident.state.incident import Incident, OnAir, Traffic
from parvoice._incident.state.search_records import Search, Stage
from parvoice._incident.state.states import Duty
from parvoice._incident.stored.events import Event, Heard, Opened
from parvoice._incident.stored.policy import Policy


def steps(events: Sequence[Event], policy: Policy | None = None) -> Iterator[tuple[Event, Incident]]:
    """Each event in the order that they happened, with the one incident as that event leaves it."""
    opened, logged = events[0].body, fold.with_carried(events)
    assert isinstance(opened, Opened)
    incident, hindsight = fold.begin(opened, policy), fold.hindsight(logged)
    for event in sorted(logged, key=fold.as_it_happened):
        fold.apply_all(incident, (event,), hindsight)
        yield event, incident


@dataclass(frozen=True, slots=True)
class Assignment:
    """What a crew's tile showed."""

    duty: Duty  # inside, with tags or without
    task: str | None
    post: str | None
    place: Place

    @classmethod
    def of(cls, crew: Crew) -> "Assignment":
        return cls(Duty.INSIDE if crew.may_be_inside else crew.state, crew.facts.task, crew.post, crew.facts.place)


@dataclass(slots=True)
class Rescue:
    answered_s: float | None = None  # when Command or Dispatch first spoke to it on the air
    team: str | None = None  # the rescue team, once it has gone in
    team_in_s: float | None = None


class Course:
    def __init__(self, events: Sequence[Event], policy: Policy | None = None) -> None:
        self.assignments = defaultdict[str, list[tuple[float, Assignment]]](list)  # by unit, each from when it began
        self.rescues = defaultdict[Moment, Rescue](Rescue)  # by when each search began
        self.asked_again = defaultdict[int, set[str]](set)  # units, by the index of the PAR
        self._asked: set[tuple[int, Moment, str]] = set()
        self._last_call: OnAir | None = None
        for event, incident in steps(events, policy):
            traffic = incident.heard[-1] if isinstance(event.body, Heard) else None
            self._note_assignments(incident)
            self._note_calls(incident, traffic)
            for search in incident.active_searches:
                self._note_rescue(incident, search, traffic)

    def _note_assignments(self, incident: Incident) -> None:
        for crew in (crew for crew in incident.crews.values() if crew.history):
            so_far, now = self.assignments[crew.id], Assignment.of(crew)
            if not so_far or so_far[-1][1] != now:
                so_far.append((max(incident.now, 0) if so_far else crew.history[0][0], now))

    def _note_calls(self, incident: Incident, traffic: Traffic | None) -> None:
        """A unit is asked again if it is called twice in one PAR, with no news between that needs a fresh answer."""
        call, call_before = incident.last_called, self._last_call
        self._last_call = call
        if not call or call == call_before or not (par := incident.par):
            return
        others = [move.unit for move in traffic.reading.moves if move.what == "call"] if traffic else []
        for unit in {call.unit, *others}:
            asking = len(incident.pars) - 1, max(par.fresh_since, par.resumed), unit
            if asking in self._asked:
                self.asked_again[asking[0]].add(unit)
            self._asked.add(asking)

    def _note_rescue(self, incident: Incident, search: Search, traffic: Traffic | None) -> None:
        so_far = self.rescues[search.began]
        if so_far.answered_s is None and traffic and _answers(incident, search, traffic):
            so_far.answered_s = traffic.at_s
        team = incident.crews.get(incident.roles.get("rescue_team", ""))
        is_what_they_went_for = Stage.OUT not in search.stages and (search.for_mayday or not incident.active_maydays)
        if so_far.team is None and team and team.id != search.unit and is_what_they_went_for:
            entered = max((tag.since for tag in team.tags), default=team.placed_inside)
            if team.may_be_inside and entered > search.began:
                so_far.team, so_far.team_in_s = team.id, entered.at_s


def _answers(incident: Incident, search: Search, traffic: Traffic) -> bool:
    """Whether this is Command or Dispatch, speaking of that emergency or to its caller."""
    reading = traffic.reading
    is_in_charge = rescue.is_in_charge(incident, reading.speaker) or reading.speaker == incident.roles.get(
        "command", ""
    )
    if traffic.seq == search.began.seq or traffic.heard.own or not is_in_charge or not search.is_live(incident.now):
        return False
    is_about_it = traffic.seq in search.events or (search.question is not None and search.question.seq == traffic.seq)
    names_it = traffic.has(Cue.THE_MAYDAY) or "mayday" in plain(reading.text).split()
    return is_about_it or (names_it and search is incident.active_searches[-1])
