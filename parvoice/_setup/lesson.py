"""The practice incident's script: what the coach says, what the made-up crews say, and what the learner must do."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from parvoice._grammar.reading import Reading, gravest
from parvoice._incident.bad_news import AlertSound
from parvoice._incident.rules import status
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.states import MaydayState


def _said(text: str, *topics: str, sure: bool = True, **fields: Any) -> Reading:
    """Each meaning is written out, so that the lesson is the same whatever a department has taught the reader."""
    speaker = fields.pop("speaker", fields.get("unit"))
    return Reading(text=text, topics=topics, kind=gravest(topics), sure=sure, speaker=speaker, **fields)


def _order(text: str, unit: str, **fields: Any) -> Reading:
    return _said(text, "assignment", speaker="command", unit=unit, **fields)


def _reply(text: str, unit: str, count: int, **fields: Any) -> Reading:
    return _said(text, "par_report", unit=unit, count=count, **fields)


def _call(text: str, unit: str) -> Reading:
    return _said(text, "par_request", speaker="command", unit=unit)


ANNOUNCEMENT = _said(
    "All companies from Command, stand by for a PAR.", "announcement", "par_request", speaker="command"
)
_MAYDAY = "Mayday, mayday, mayday. Ladder 93, second floor, Bravo side. The ceiling's down and I'm pinned."


@dataclass(frozen=True, slots=True)
class LessonStep:
    title: str
    task: str  # what to watch, or to do
    moral: str  # shown once it is done
    traffic: tuple[Reading, ...] = ()
    is_done: Callable[[Incident], bool] = lambda _: True  # asked only after all its traffic
    needs_par: bool = False  # Command announces one, if the learner has not started it


def _has_par(incident: Incident) -> bool:
    return incident.par is not None


def _nothing_sounds(incident: Incident) -> bool:
    return status.loudest(incident) is AlertSound.NONE


def _par_is_complete(incident: Incident) -> bool:
    return incident.last_par is not None and not incident.last_par.lacking


def _maydays_are_acknowledged(incident: Incident) -> bool:
    return all(mayday.state is not MaydayState.SOUNDING for mayday in incident.active_maydays)


STEPS = (
    LessonStep(
        "The board",
        "Four made-up crews are at a house fire. What they say is written on the board. Watch them go to work.",
        "Each unit shows where it last said it was. The clock counts down to the next PAR.",
        (
            _order(
                "91 from Command, take a line around to the Charlie side and hit it from the yard.",
                "E91",
                side="C",
                post="Division C",
                task="fire attack",
            ),
            _order(
                "Ladder 93, give me a primary on the second floor.", "L93", floor=2, post="Division 2", task="search"
            ),
            _said("92's going in on the Alpha side.", "tag_in", unit="E92", side="A"),
        ),
    ),
    LessonStep(
        "Start a PAR",
        "Command wants a PAR. Press “Start PAR”.",
        "Every crew is now waiting. A PAR also starts by itself when Command announces one on the air.",
        is_done=_has_par,
    ),
    LessonStep(
        "Crews answer",
        "Two crews answer. You need do nothing.",
        "A crew is accounted for only when it gives its full count. The other two are still waiting.",
        (
            _call("Engine 91?", "E91"),
            _reply("91's PAR with four, Charlie side.", "E91", 4, side="C", post="Division C"),
            _reply("Ladder has PAR, all four on the second floor.", "L93", 4, floor=2),
        ),
        needs_par=True,
    ),
    LessonStep(
        "A crew is short",
        "Engine 92 rides three. Read its answer, then press “Seen” on the alarm.",
        "“Seen” stops the sound, and nothing else. Engine 92 stays short: tell Command, and ask it again.",
        (_call("92?", "E92"), _reply("92, PAR of two, first floor.", "E92", 2, floor=1)),
        _nothing_sounds,
        needs_par=True,
    ),
    LessonStep(
        "It counts again",
        "You ask Engine 92 to count again. Watch its answer.",
        "Its own full count accounts for it. The report will still show that it was short.",
        (
            _said(
                "Command, 92, make that three, first floor.", "correction", "par_report", unit="E92", count=3, floor=1
            ),
        ),
    ),
    LessonStep(
        "An unsure answer",
        "Rescue 94 does not sound sure, so parvoice asks you. A guess is not a PAR: press “Dismiss”.",
        "An unsure answer counts only if you accept it. With a real radio you can play it again first.",
        (_reply("Rescue, uh, I think we've got both.", "R94", 2, sure=False, doubt="it says 'think'"),),
        lambda incident: not incident.questions,
        needs_par=True,
    ),
    LessonStep(
        "Face to face",
        "Both of Rescue 94 walk up to the command post. Press “PAR 2?” on its tile.",
        "The PAR is complete, and the clock has started again. You can keep the whole board by hand like this.",
        is_done=_par_is_complete,
    ),
    LessonStep(
        "A mayday",
        "A made-up mayday is coming, with its alarm. Read who and where, then press “Acknowledge”.",
        "The sound stops, and the mayday stays. Its panel has the last known place, and a checklist to tick.",
        (_said(_MAYDAY, "distress", "emergency_traffic", "mayday", unit="L93", side="B", floor=2),),
        _maydays_are_acknowledged,
    ),
    LessonStep(
        "Clear the mayday",
        "Command tells you that the firefighter is out and safe. Press “Clear mayday”, and confirm it.",
        "Only a person can clear a mayday. Every crew must now give a new PAR.",
        is_done=lambda incident: not incident.active_maydays,
    ),
    LessonStep(
        "A last PAR",
        "This time Command announces the PAR on the air. Watch all four answer.",
        "That is all of it. Try any button you like here. On the real board, begin by opening an incident.",
        (
            ANNOUNCEMENT,
            _reply("Engine 91 has PAR, four, still on the Charlie side.", "E91", 4, side="C", post="Division C"),
            _reply("92's got all three, first floor.", "E92", 3, floor=1),
            _reply("Ladder 93, all four accounted for, Alpha side.", "L93", 4, side="A"),
            _reply("Rescue's PAR with two, Alpha side.", "R94", 2, side="A"),
        ),
    ),
)
