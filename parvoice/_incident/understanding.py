"""What is read from words just before an event is logged. It is stored, so better reading changes no replay."""

from dataclasses import replace

from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import read_by_grammar
from parvoice._grammar.meaning.rescue_talk import Cue, plain, rescue_talk, surname
from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Topic
from parvoice._incident.state.incident import Incident
from parvoice._incident.stored.actions import DeclareMayday
from parvoice._incident.stored.events import Body, Heard
from parvoice._unit import Roster


def understood(body: Body, incident: Incident) -> Body:
    if isinstance(body, Heard):
        victims = [name for search in incident.active_searches for name in search.members]
        return body.model_copy(update={"rescue": rescue_talk(body.reading.text, victims)})
    if isinstance(body, DeclareMayday) and body.text.strip():
        return _with_its_words_read(body, incident)
    return body


def _as_called(words: str, roster: Roster) -> Reading:
    return read_by_grammar(Grammar(roster), f"Mayday, mayday, mayday, {words}")


def unit_called_by_name(mayday: DeclareMayday, roster: Roster) -> str | None:
    """The unit whose call sign was typed. A surname is not enough, as another crew may have the same one."""
    return _as_called(mayday.text, tuple(replace(unit, members=()) for unit in roster)).unit


def _unit_of(mayday: DeclareMayday, reading: Reading, incident: Incident) -> str | None:
    if mayday.unit or reading.unit not in incident.crews:
        return mayday.unit
    return reading.unit if incident.crews[reading.unit].on_scene else unit_called_by_name(mayday, incident.roster)


def _with_its_words_read(mayday: DeclareMayday, incident: Incident) -> DeclareMayday:
    """Typed words are read as the caller's own would be. A field that the person filled in is left as it is."""
    reading = _as_called(f"{incident.name(mayday.unit)}, {mayday.text}", incident.roster)
    unit, talk = _unit_of(mayday, reading, incident), rescue_talk(mayday.text)
    riders = incident.crews[unit].unit.members if unit in incident.crews else ()
    words = plain(mayday.text).split()
    has_no_unit = reading.air_psi is None and reading.air_percent is None
    read = {
        "unit": unit,
        "call_sign": None if unit else reading.call_sign,
        "another": Topic.ANOTHER_MAYDAY in reading.topics or Cue.ANOTHER in talk.cues,
        "members": tuple(name for name in riders if surname(name) in words),
        "floor": reading.floor,
        "side": reading.side,
        "area": reading.area,
        "room": talk.room,
        "psi": talk.psi if has_no_unit and "air" in words else reading.air_psi,
        "percent": reading.air_percent,
    }
    given = {name: value for name, value in dict(mayday).items() if value not in (None, ())}
    try:
        return DeclareMayday.model_validate(read | given)
    except ValueError:  # a figure that is out of range must not stop a mayday; its words are still shown
        return mayday
