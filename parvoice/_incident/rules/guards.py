"""The safety rules that stand between one state and the next. `machines.py` says which guards which move.

The first line of each docstring is printed under the diagrams.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from parvoice._incident import bad_news
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.par import Par, Reply
from parvoice._incident.state.search_records import Mayday, Search
from parvoice._incident.state.states import NameState

Check = Callable[[Incident, Any], bool]  # given the incident, and what the move is about
UNSEEN = "something new has been heard about this; look at the board, then try again"


@dataclass(frozen=True, slots=True)
class Guard:
    check: Check
    refusal: str  # what a person is told when it stops them

    def __call__(self, incident: Incident, subject: Any) -> bool:
        return self.check(incident, subject)


def guard(refusal: str) -> Callable[[Check], Guard]:
    return lambda check: Guard(check, refusal)


def objection(guards: tuple[Guard, ...], incident: Incident, subject: Any) -> str | None:
    """The refusal of the first guard that does not pass."""
    return next((each.refusal for each in guards if not each(incident, subject)), None)


@guard("the crew has changed, or has said something else, since that reply")
def latest_word(incident: Incident, reply: Reply) -> bool:
    """The reply is later than the crew's last bad news, its last count and its last change of people."""
    crew = reply.crew
    return reply.said >= max(crew.bad_news, crew.counted, crew.changed)


@guard(UNSEEN)
def news_seen(incident: Incident, reply: Reply) -> bool:
    """A person who records a reply could have seen all that would withdraw it."""
    crew = reply.crew
    return all(map(incident.has_seen, (crew.bad_news, crew.changed, incident.stale)))


@guard("the crew itself has said otherwise; ask it for its own PAR")
def not_overruling(incident: Incident, reply: Reply) -> bool:
    """A supervisor cannot answer for a crew that has given bad news, or is being searched for."""
    if reply.first_hand:
        return True
    return not reply.crew.in_doubt and not incident.searches_for(reply.crew.id)


@guard("the roll call still lacks a name or the count")
def all_counted(incident: Incident, reply: Reply) -> bool:
    """The count is the crew's size, and in a roll call by name each listed member has been named."""
    answer = incident.answer(reply.crew.id)
    if not answer or any(name.state is not NameState.PRESENT for name in answer.names.values()):
        return False
    return answer.whole or len(answer.names) == reply.crew.unit.crew


TRUSTED = (latest_word, news_seen, not_overruling)  # what good news must pass before it changes anything


@guard("a unit is not accounted for")
def every_unit_accounted(incident: Incident, par: Par) -> bool:
    """There is a unit, and each is accounted for, with no hazard, evacuation or mayday since."""
    return bool(par.answers) and all(answer.valid for answer in reversed(par.answers.values()))


@guard(UNSEEN)
def emergency_seen(incident: Incident, par: Par) -> bool:
    """The person could have seen the latest mayday or emergency traffic."""
    return incident.has_seen(incident.held)


@guard("{unit} is still tagged in; tag it out first")
def no_tags_held(incident: Incident, crew: Crew) -> bool:
    """No entry point holds a tag of the crew."""
    return not crew.tags


@guard("{unit} has someone missing or in a mayday")
def nobody_sought(incident: Incident, crew: Crew) -> bool:
    """No search is open for the crew."""
    return not incident.searches_for(crew.id)


@guard(UNSEEN)
def crew_news_seen(incident: Incident, crew: Crew) -> bool:
    """The person could have seen the crew's latest bad news."""
    return incident.has_seen(crew.bad_news)


@guard(UNSEEN)
def place_seen(incident: Incident, crew: Crew) -> bool:
    """The person could have seen the latest word that put the crew in the building."""
    return not crew.said_inside or incident.has_seen(crew.placed_inside)


@guard(UNSEEN)
def calls_seen(incident: Incident, mayday: Mayday) -> bool:
    """The person could have seen every call of this mayday."""
    return incident.has_seen(mayday.called)


@guard(UNSEEN)
def mayday_news_seen(incident: Incident, mayday: Mayday) -> bool:
    """The person could have seen all the bad news that belongs to this mayday."""
    return incident.has_seen(mayday.search.latest)


@guard(UNSEEN)
def reports_seen(incident: Incident, search: Search) -> bool:
    """The person could have seen every report of this search."""
    return incident.has_seen(search.latest)


@guard("only a person at the console can do that")
def by_a_person(incident: Incident, subject: object) -> bool:
    """It is a person's act, and not words on the radio."""
    return incident.seen is not None


@guard("someone may be inside, or is being searched for")
def nobody_at_risk(incident: Incident, subject: object) -> bool:
    """No crew holds tags or was last placed in the building, and no search is open."""
    return not incident.active_searches and not any(crew.may_be_inside for crew in incident.crews.values())


def is_missing_someone(incident: Incident, crew: Crew) -> bool:
    """A short count may only mean that the roster is wrong, so that alone does not stop a change of crew."""
    causes = {search.cause for search in incident.searches_for(crew.id)} - {bad_news.SHORT_COUNT}
    if incident.recorded_in_format_1:
        causes.discard(bad_news.DISTRESS)
    return bool(causes)
