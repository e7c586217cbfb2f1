"""The questions that wait for a person, as the board puts them."""

from dataclasses import dataclass

from parvoice._grammar.reading import Reading
from parvoice._grammar.text.callsigns import key_of
from parvoice._grammar.text.written import written, written_doubt
from parvoice._grammar.topic import Kind, Topic
from parvoice._incident.by_hand import unlisted
from parvoice._incident.state.incident import Asks, Incident, Question, Traffic
from parvoice._views.summary import Json, traffic_json
from parvoice._views.timer import stopping_note
from parvoice._views.wording import Wording

_KINDS: dict[str, str] = {
    Kind.MAYDAY: "mayday",
    Kind.PAR_NEGATIVE: "no PAR",
    Kind.EVACUATE: "evacuation",
    Kind.HAZARD_EVENT: "hazard",
    Kind.STRATEGY_CHANGE: "change of strategy",
    Kind.EMERGENCY_TRAFFIC: "emergency traffic",
    Kind.UNDER_CONTROL: "under control",
    Kind.READBACK: "read-back",
    Kind.PAR_REQUEST: "call for PAR",
    Kind.PAR_REPORT: "PAR reply",
    Kind.ASSIGNMENT: "assignment",
}


@dataclass(frozen=True, slots=True)
class _Put:
    question: str
    say: str = ""  # on the air, to settle it
    accept: str = "Accept"  # the labels of the buttons
    dismiss: str = "Dismiss"
    needs: str | None = None  # the field that `accept` must be given: "unit" or "count"


def _meaning(incident: Incident, traffic: Traffic) -> str:
    """How it was read, and what a person made of that."""
    if traffic.heard.own:
        return "parvoice"
    reading = traffic.reading
    parts = ("" if reading.sure else "UNSURE", _KINDS.get(reading.kind), incident.name(reading.unit))
    concern = "possible trouble" if Topic.CONCERN in reading.topics else ""
    overheard = "overheard: only bad news counts" if traffic.heard.overheard else ""
    return " \u00b7 ".join(filter(None, (*parts, concern, overheard, incident.reviews.get(traffic.seq))))


def _ears(incident: Incident, reading: Reading) -> Json | None:
    """What each ear wrote, if both listened and they differ."""
    if reading.small_ear is None or reading.large_ear is None:
        return None
    small, large = (written(words, incident.roster) for words in (reading.small_ear, reading.large_ear))
    return {"small": small, "large": large} if small != large else None


def line_json(incident: Incident, traffic: Traffic) -> Json:
    """A transmission, with its words as a person would write them."""
    correction = incident.corrected_words.get(traffic.seq)
    return traffic_json(incident, traffic) | {
        "written": written(traffic.reading.text, incident.roster),
        "meaning": _meaning(incident, traffic),
        "marked": Topic.CONCERN in traffic.reading.topics,
        "ears": _ears(incident, traffic.reading),
        "correction": correction.seq if correction else None,  # to undo it by
    }


def _put(incident: Incident, question: Question, wording: Wording) -> _Put:
    reading = question.traffic.reading
    name = incident.name(reading.unit)
    who = " and ".join(map(incident.name, reading.units)) or name or reading.call_sign or "someone"
    say_again = f"{name or 'Last unit'}, say again."
    match question.asks:
        case Asks.HAZARD:
            return _Put("Listen: is this a hazard or an evacuation order?", say_again, "It is", "It is not")
        case Asks.CONCERN:
            return _Put(f"Listen: is {who} in trouble?", wording.say("concern", name), "In trouble", "Nothing wrong")
        case Asks.UNLISTED:
            size, say = unlisted.stated_size(reading), wording.say("unknown_unit", "", who)
            if not size:
                return _Put(f"{who} is not on the board. Add it?", say, "Add it", "Not here", "count")
            return _Put(f"{who} is not on the board. Add it, with PAR {size}?", say, "Add it", "Not here")
        case Asks.RELEASE:
            return _Put(f"Release {who}? It will not be asked for a PAR again.", "", "Release it", "It stays")
        case Asks.TIMER:
            return _Put(f"Stop the timer? {stopping_note(incident)}", "", "Stop it", "Keep it")
        case Asks.REPLY:
            said = "that all are accounted for" if reading.count is None else f"PAR {reading.count}"
            return _Put(f"Did {who} say {said}?", say_again, needs=None if reading.unit or reading.units else "unit")
    if Topic.MERGE in reading.topics and name and reading.units:
        into = incident.name(reading.units[0])
        return _Put(f"Merge all of {name} into {into}? {name} will not be asked again.", say_again, "Merge", "It stays")
    return _Put(f"Did {who} say \u201c{written(reading.text, incident.roster)}\u201d?", say_again)


def _one_for_each(questions: list[Question]) -> list[Question]:
    """The first of each transmission; and for each unlisted unit, only the latest that states its size, if any does."""
    first: dict[int, Question] = {}
    for question in questions:
        first.setdefault(question.traffic.seq, question)
    strangers: dict[tuple[str, ...], Question] = {}
    for question in first.values():
        reading = question.traffic.reading
        if question.asks is Asks.UNLISTED:
            key = key_of(reading.call_sign or "")
            if key not in strangers or unlisted.stated_size(reading):
                strangers[key] = question
    return [q for q in first.values() if q.asks is not Asks.UNLISTED or q in strangers.values()]


def offers(incident: Incident, wording: Wording, most: int) -> list[Json]:
    """Those about possible bad news come first."""
    shown = sorted(_one_for_each(incident.questions), key=lambda question: list(Asks).index(question.asks))
    result = []
    for question in shown[:most]:
        put = _put(incident, question, wording)
        result.append(
            line_json(incident, question.traffic)
            | {
                "asks": question.asks.value,
                "question": put.question,
                "doubt": written_doubt(question.traffic.reading.doubt, incident.roster),
                "say": put.say,
                "accept": put.accept,
                "dismiss": put.dismiss,
                "needs": put.needs,
                "sounding": any(alert.sounding for alert in question.alerts),
            }
        )
    return result
