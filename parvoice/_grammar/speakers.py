"""Evidence of who spoke, from outside the words: a radio ID, or a transcript's speaker column."""

from dataclasses import replace

from parvoice._grammar.grammar import Grammar
from parvoice._grammar.reading import Reading, gravest
from parvoice._roster import Roster


def doubted(reading: Reading, doubt: str) -> Reading:
    return replace(reading, sure=False, doubt=reading.doubt or doubt)


def radio_owners(radio: str | None, roster: Roster) -> list[str]:
    return [unit.id for unit in roster if radio and radio.upper().lstrip("0") in unit.radios]


def with_radio(reading: Reading, radio: str | None, roster: Roster) -> Reading:
    """A radio ID can cast doubt on a reply, or suggest whose it is. It never makes one sure."""
    owners = radio_owners(radio, roster)
    ids = {unit.id for unit in roster}
    speaker = reading.speaker if reading.speaker in ids else reading.unit if reading.kind == "par_report" else None
    if owners and speaker and speaker not in owners:
        return doubted(reading, f"it came from a radio of {owners[0]}")
    unnamed = not (reading.unit or reading.units or reading.call_sign or reading.speaker)
    if len(owners) == 1 and unnamed and {"mayday", "missing", "par_report", "distress"}.intersection(reading.topics):
        return doubted(replace(reading, unit=owners[0]), "only the radio ID names the unit")
    return reading


def speaker_named(grammar: Grammar, name: str, alone: bool = False) -> str | None:
    """With `alone`, only if the name is all that there is: "Command to Engine 5" is not a speaker."""
    if not name or (alone and len(grammar._tagger.tag(name).tokens) != 1):
        return None
    return grammar.read(f"Command from {name}").speaker


def read_from(grammar: Grammar, speaker: str, text: str) -> Reading:
    """Read a line whose speaker a transcript names."""
    reading, who = grammar.read(text), speaker_named(grammar, speaker)
    if who is None or who == reading.speaker:
        return reading
    if who in ("command", "dispatch"):
        addressed = grammar.read(f"{who} to {text}" if reading.unit or reading.post else f"This is {who}, {text}")
        topics = {"readback" if topic == "par_report" else topic for topic in addressed.topics}
        return replace(addressed, text=reading.text, speaker=who, topics=tuple(sorted(topics)), kind=gravest(topics))
    if not (reading.unit or reading.call_sign or reading.speaker):
        return replace(grammar.read(f"{speaker}, {text}"), text=reading.text)
    if reading.kind == "par_report" and reading.speaker == reading.unit:  # someone speaks for another unit
        return replace(reading, unit=None, units=(reading.unit,) if reading.unit else reading.units, speaker=who)
    return (
        doubted(reading, f"the transcript gives the speaker as {speaker}") if reading.kind == "par_report" else reading
    )
