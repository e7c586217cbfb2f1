"""What the board knows when a transmission begins. All of it comes from the log, so a restart forgets nothing."""

from collections.abc import Container, Iterator
from dataclasses import dataclass

from parvoice._conversation.mentions import Cast
from parvoice._conversation.window import COMMAND, DISPATCH, EARLIER_TURNS, REMEMBERED_S, Standing, Turn, turn_of
from parvoice._grammar.topic import Topic
from parvoice._incident.state.incident import Incident, Traffic, Verdict

PAR_LASTS_S = 90  # after its last call or reply; the board may keep it open for far longer
_REMEMBERED_COUNT = 8


@dataclass(frozen=True, slots=True)
class Scene:
    incident: Incident
    cast: Cast
    turns: tuple[Turn, ...]  # the last few, oldest first
    commander: str | None  # the unit in command
    during_a_par: bool
    has_just_closed: bool  # the last turn called a PAR complete
    just_called: str | None  # the one unit that the last turn asked for its PAR

    @property
    def standing(self) -> Standing:
        return Standing(self.commander, self.during_a_par, bool(self.incident.searches))


def earlier_traffic(incident: Incident, talkgroup: str | None, at_s: float) -> list[Traffic]:
    """The last few that were spoken on this channel, oldest first."""
    found = list[Traffic]()
    for traffic in reversed(incident.heard):
        age_s = at_s - traffic.at_s
        if age_s > REMEMBERED_S or len(found) == _REMEMBERED_COUNT:
            break
        same_channel = talkgroup is None or traffic.heard.talkgroup in (None, talkgroup)
        counts = not traffic.heard.own and incident.reviews.get(traffic.seq) is not Verdict.UNDONE
        if age_s >= 0 and same_channel and counts:
            found.append(traffic)
    return found[::-1]


def _cast(incident: Incident, elsewhere: Container[str]) -> Cast:
    crews = [crew for crew in incident.crews.values() if crew.id not in elsewhere and not crew.merged_into]
    here = frozenset(crew.id for crew in crews if crew.on_scene)
    roles = incident.goes_by | {"RIT": incident.roles.get("rescue_team", "")}
    roster = tuple(unit for unit in incident.roster if any(crew.id == unit.id for crew in crews))
    return Cast(roster, here, {role: unit for role, unit in roles.items() if unit in here})


def _said(incident: Incident, earlier: list[Traffic], at_s: float) -> Iterator[tuple[str, float, str | None]]:
    """The words, time and sender of each turn. A call that parvoice or the console made is a turn of Command's."""
    for traffic in earlier:
        speaker = traffic.reading.speaker
        yield traffic.reading.text, traffic.at_s, speaker if speaker in (COMMAND, DISPATCH, *incident.crews) else None
    call = incident.last_called
    if call and call.at_s <= at_s and not (earlier and earlier[-1].at_s >= call.at_s):
        yield f"{incident.name(call.unit)}, PAR?", call.at_s, COMMAND


def _during_a_par(incident: Incident, earlier: list[Traffic], at_s: float) -> bool:
    if not incident.par:
        return False
    last_s = max(incident.par.opened_s, incident.last_called.at_s if incident.last_called else 0)
    for traffic in earlier:
        if Topic.PAR_DONE in traffic.reading.topics and traffic.at_s >= last_s:
            return False
        if Topic.PAR_REPORT in traffic.reading.topics and traffic.at_s - last_s <= PAR_LASTS_S:
            last_s = max(last_s, traffic.at_s)
    return at_s - last_s <= PAR_LASTS_S


def _just_called(incident: Incident, earlier: list[Traffic], at_s: float) -> str | None:
    call = incident.last_called
    if not call or not 0 <= at_s - call.at_s <= incident.policy.reply_seconds:
        return None
    since = [traffic for traffic in earlier if traffic.at_s >= call.at_s]
    is_next = all(traffic.at_s == call.at_s for traffic in since)
    called = {move.unit for traffic in since for move in traffic.reading.moves if move.what == "call"}
    return call.unit if is_next and called <= {call.unit} else None


def scene_of(incident: Incident, earlier: list[Traffic], at_s: float, elsewhere: Container[str]) -> Scene:
    """`elsewhere` are the units that are on another incident, which nothing here may name."""
    cast, turns = _cast(incident, elsewhere), list[Turn]()
    for text, said_s, sender in list(_said(incident, earlier, at_s))[-EARLIER_TURNS:]:
        turns.append(turn_of(text, said_s, sender, cast, turns[-1] if turns else None))
    commander = incident.roles.get("command")
    return Scene(
        incident,
        cast,
        tuple(turns),
        commander if commander in cast.on_scene else None,
        _during_a_par(incident, earlier, at_s),
        bool(earlier) and Topic.PAR_DONE in earlier[-1].reading.topics,
        _just_called(incident, earlier, at_s),
    )
