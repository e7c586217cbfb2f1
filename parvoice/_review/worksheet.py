"""What the review page shows of one drill. The page's own format, and not public."""

from parvoice._afteraction.course import steps
from parvoice._conversation.speaker import NamedBy
from parvoice._conversation.window import COMMAND, DISPATCH
from parvoice._grammar.text.written import written
from parvoice._incident import bad_news, fold
from parvoice._incident.by_hand.reviews import question_about
from parvoice._incident.state.incident import Incident, Traffic
from parvoice._incident.stored import actions
from parvoice._incident.stored.events import Heard
from parvoice._review.version import Version
from parvoice._views.board import board
from parvoice._views.done import done_by_hand
from parvoice._views.offers import line_json, offers
from parvoice._views.summary import Json
from parvoice._views.wording import Wording, as_local

_OF_A_LINE = ("seq", "at_s", "seconds", "clip", "written", "meaning", "sure", "own", "corrected_text", "ears")
_OF_A_QUESTION = ("asks", "question", "accept", "dismiss", "needs", "doubt")
_OF_THE_BOARD = ("now", "ended_s", "par", "units", "maydays", "searches", "evacuation", "alerts")


def _walk(version: Version, wording: Wording) -> tuple[Incident, dict[int, Json]]:
    """The incident at its end, and by seq the question that each transmission left open.

    A question lapses as a drill goes on, so each is caught at its own moment, which is where its answer is put.
    """
    undone = fold.hindsight(version.events).undone
    live = (event for event in version.events if event.seq not in version.added and event.seq not in undone)
    answered_live = {event.body.target for event in live if isinstance(event.body, actions.Review)}
    questions: dict[int, Json] = {}
    for event, incident in steps(version.events):
        about = event.body.target if isinstance(event.body, actions.Review) else event.seq
        is_its_moment = isinstance(event.body, Heard) or event.seq in version.added
        if is_its_moment and about not in answered_live:
            questions.pop(about, None)
            for offer in offers(incident, wording, len(incident.questions)) if question_about(incident, about) else ():
                if offer["seq"] == about:
                    questions[about] = {name: offer[name] for name in _OF_A_QUESTION}
    return incident, questions


def _speaker_name(incident: Incident, speaker: str | None) -> str:
    return speaker.title() if speaker in (COMMAND, DISPATCH) else incident.name(speaker)


def _line(version: Version, incident: Incident, traffic: Traffic, recorded: Heard | None) -> Json:
    line, given = line_json(incident, traffic), version.speaker_given(traffic.seq)
    edit = version.checked.get(traffic.seq) or version.added.get(traffic.seq)
    event = version.find(traffic.seq)
    is_a_guess = not given and traffic.reading.named_by == NamedBy.TURN
    as_heard = recorded and written(recorded.reading.text, incident.roster)
    return {name: line[name] for name in _OF_A_LINE} | {
        "type": "line",
        "speaker": given,
        "speaker_name": _speaker_name(incident, given or traffic.reading.speaker) + ("?" if is_a_guess else ""),
        "as_heard": as_heard if as_heard != line["written"] else None,
        "is_bad_news": bool(bad_news.alarms_in(traffic.reading)),
        "is_added": traffic.seq in version.added,
        "is_fixed": traffic.heard.own or event is None,  # one that was carried over belongs to another incident
        "edit": edit and edit.number,
    }


def _act(version: Version, act: Json) -> Json:
    edit = version.added.get(act["seq"])
    return act | {"type": "act", "edit": edit and edit.number}


def worksheet(version: Version, wording: Wording) -> Json:
    incident, questions = _walk(version, wording)
    incident.corrected_words = fold.corrected_words(version.events, fold.hindsight(version.events).undone)
    recorded = {event.seq: event.body for event in version.record if isinstance(event.body, Heard)}
    rows = [
        _line(version, incident, traffic, recorded.get(traffic.seq)) | {"question": questions.get(traffic.seq)}
        for traffic in incident.heard
    ]
    rows += [_act(version, act) for act in done_by_hand(incident, version.events, most=None)]
    opened = version.opened
    return {
        "name": opened.name,
        "number": opened.number,
        "started": opened.started and as_local(opened.started).replace(tzinfo=None).isoformat(timespec="seconds"),
        "policy": opened.policy.name,
        "roster": [
            {"id": unit.id, "name": unit.names[0], "at_start": unit.id in opened.units} for unit in opened.roster
        ],
        "edits": len(version.edits),
        "is_reviewed": version.is_reviewed,
        "rows": sorted(rows, key=lambda row: (row["at_s"], row["seq"])),
    }


def board_at(version: Version, at_s: float, wording: Wording) -> Json:
    """The reviewed board, once all that happened at that moment has been applied."""
    whole = board(version.incident_at(at_s), version.events[:1], at_s, wording)
    return {name: whole[name] for name in _OF_THE_BOARD}
