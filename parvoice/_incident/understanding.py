"""What is read from words just before an event is logged. It is stored, so better reading changes no replay."""

from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import read_by_grammar
from parvoice._grammar.meaning.rescue_talk import plain, rescue_talk, surname
from parvoice._incident.state.incident import Incident
from parvoice._incident.stored.actions import DeclareMayday
from parvoice._incident.stored.events import Body, Heard


def understood(body: Body, incident: Incident) -> Body:
    if isinstance(body, Heard):
        victims = [name for search in incident.active_searches for name in search.members]
        return body.model_copy(update={"rescue": rescue_talk(body.reading.text, victims)})
    if isinstance(body, DeclareMayday) and body.text.strip():
        return _with_its_words_read(body, incident)
    return body


def _with_its_words_read(mayday: DeclareMayday, incident: Incident) -> DeclareMayday:
    """Typed words are read as the caller's own would be. A field that the person filled in is left as it is."""
    spoken = f"Mayday, mayday, mayday, {incident.name(mayday.unit)}, {mayday.text}"
    reading, talk = read_by_grammar(Grammar(incident.roster), spoken), rescue_talk(mayday.text)
    named = incident.crews.get(reading.unit or "")
    unit = mayday.unit or (named.id if named and named.on_scene else None)
    riders = incident.crews[unit].unit.members if unit in incident.crews else ()
    words = plain(mayday.text).split()
    has_no_unit = reading.air_psi is None and reading.air_percent is None
    read = {
        "unit": unit,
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
