"""A unit's passport, and the one record of it: who is on it, where it is, and what it last said of itself."""

from dataclasses import dataclass, field

from parvoice._incident.moment import NEVER, Moment, Shared
from parvoice._incident.state.facts import Facts, Place
from parvoice._incident.state.states import Duty
from parvoice._unit import Unit

GROUP_OF_TASK = {
    "fire attack": "Attack Group",
    "ventilation": "Vent Group",
    "search": "Search Group",
    "salvage": "Salvage Group",
    "water supply": "Water Supply Group",
    "exposure": "Exposure Group",
}


@dataclass(frozen=True, slots=True)
class HeldTag(Shared):
    """One person's tag, held at an entry point."""

    member: str | None  # None if nobody said who went in
    point: str | None
    since: Moment


@dataclass(frozen=True, slots=True)
class Whereabouts(Shared):
    """Where the board showed a crew, from this time until its next row."""

    at_s: float
    unit: str
    duty: Duty
    inside: bool
    place: Place


@dataclass(slots=True, eq=False)
class Crew:
    unit: Unit
    state: Duty = Duty.AWAY
    history: list[tuple[float, Duty]] = field(default_factory=list)  # each change of state, from its arrival
    staffing: int | None = None  # how many it arrived with; None for a crew that was split from another
    split_from: str | None = None  # the unit that its people came with
    merged_into: str | None = None  # the unit that its people have joined

    facts: Facts = field(default_factory=Facts)  # its place, air and task
    ordered_task: str | None = None  # the task that it was given, as against one that it spoke of
    post: str | None = None  # the division or group that it was given
    supervises: bool = False  # it is in charge of that post

    tags: list[HeldTag] = field(default_factory=list)
    said_inside: bool = False  # tags or none, its last place or task was in the building
    placed_inside: Moment = NEVER  # the latest word that said so
    went_inside: Moment = NEVER  # while it may be inside: the first tag or word that said so
    last_shown: Whereabouts | None = None  # its latest row in the incident's record
    has_left_zone: bool = False  # it tagged out, and nothing since has put it back in

    at_rig: int = 0  # those whom the crew itself, or a person, has put at the rig
    count: int | None = None  # the last that it gave; None for "all accounted for"
    counted: Moment = NEVER  # when it last gave a PAR, full or not
    confirmations: list[float] = field(default_factory=list)  # when it gave each full one
    changed: Moment = NEVER  # when its people last changed: nothing said earlier can account for it
    bad_news: Moment = NEVER  # the last that withdrew its reply
    in_doubt: bool = False  # since that news, neither it nor a person has given a full count

    @property
    def id(self) -> str:
        return self.unit.id

    @property
    def has_yet_to_come(self) -> bool:
        return self.state in (Duty.AWAY, Duty.DISPATCHED)

    @property
    def on_scene(self) -> bool:
        return not self.has_yet_to_come and self.state is not Duty.RELEASED

    @property
    def may_be_inside(self) -> bool:
        return bool(self.tags) or self.said_inside

    @property
    def inside_since_s(self) -> float | None:
        """It runs until the whole crew is out, so that no later tag or word can shorten it."""
        return self.went_inside.at_s if self.may_be_inside else None

    def goes_inside(self, moment: Moment) -> None:
        """Call it before the tags or words that put it there are recorded."""
        self.went_inside = min(self.went_inside, moment) if self.may_be_inside else moment

    @property
    def stands_confirmed(self) -> bool:
        """Whether its last word on its people was a full count."""
        return bool(self.confirmations) and not self.in_doubt

    def with_those_at_the_rig(self, count: int | None) -> int | None:
        """A count of the working crew, made whole by those who are known to be at the rig.

        That is never assumed, and is not done for a crew that has given bad news. Any other count is left as it is.
        """
        is_the_rest = count is not None and count + self.at_rig == self.unit.crew
        return self.unit.crew if is_the_rest and not self.in_doubt else count

    def was_given(self, post: str) -> bool:
        return self.post is not None and self.post.casefold() == post.casefold()

    def was_given_the_task_of(self, post: str) -> bool:
        return self.post is None and GROUP_OF_TASK.get(self.ordered_task or "") == post

    @property
    def likely_posts(self) -> list[str]:
        """The divisions and groups that its last known place and task would put it in, likeliest first."""
        place = self.facts.place
        likely = [
            place.floor is not None and f"Division {place.floor}",
            place.area and place.in_the_building and f"{place.area.title()} Group",
            place.side and f"Division {place.side}",
            GROUP_OF_TASK.get(self.facts.task or ""),
        ]
        return [post for post in likely if post]

    def belongs_to(self, post: str) -> bool:
        """Assigned to this division or group; or, with no such assignment, last known to be working there."""
        return self.was_given(post) if self.post else post in self.likely_posts
