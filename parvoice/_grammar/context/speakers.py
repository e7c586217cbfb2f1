"""Evidence of who spoke, from outside the words: a radio ID, or a transcript's speaker column."""

from dataclasses import replace

from parvoice._grammar.doubt_registry import Doubt, doubted
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import read_by_grammar
from parvoice._grammar.parsing.parties import Role
from parvoice._grammar.reading import Reading, gravest
from parvoice._grammar.topic import Kind, Topic
from parvoice._unit import Roster

# What a crew says of itself, so that its radio may name it.
_OWN_NEWS = frozenset(
    [Topic.MAYDAY, Topic.MISSING, Topic.PAR_REPORT, Topic.DISTRESS, Topic.LOW_AIR, Topic.CONCERN, Topic.RETRACTION]
)


def radio_owners(radio: str | None, roster: Roster) -> list[str]:
    return [unit.id for unit in roster if radio and radio.upper().lstrip("0") in unit.radios]


def with_radio(reading: Reading, radio: str | None, roster: Roster) -> Reading:
    """A radio ID can cast doubt on a reply, or suggest whose it is. Only the conversation can then make it sure."""
    owners = radio_owners(radio, roster)
    is_a_guess = "unknown_wording" in reading.doubts  # a bare "four" is offered as Squad 4's
    speaker = reading.unit if reading.kind == Kind.PAR_REPORT and not is_a_guess else None
    if any(unit.id == reading.speaker for unit in roster):
        speaker = reading.speaker
    is_a_guess = "only_a_number" in reading.doubts  # the "three" of "three, we're fine" need not be Ladder 3
    if owners and speaker and speaker not in owners and not is_a_guess:
        return doubted(reading, Doubt("other_radio", owners[0]))
    is_unnamed = not (reading.unit or reading.units or reading.call_sign or reading.speaker)
    is_own_news = not _OWN_NEWS.isdisjoint(reading.topics) and Topic.MAYDAY_TALK not in reading.topics
    if len(owners) == 1 and is_unnamed and is_own_news:
        return doubted(replace(reading, unit=owners[0]), Doubt("only_radio"))
    return reading


def speaker_named(grammar: Grammar, name: str, alone: bool = False) -> str | None:
    """With `alone`, only if the name is all that there is: "Command to Engine 5" is not a speaker."""
    if not name or (alone and len(grammar._tagged(name).tokens) != 1):
        return None
    return read_by_grammar(grammar, f"Command from {name}").speaker


def _from_command(grammar: Grammar, who: str, reading: Reading) -> Reading:
    call_up = f"{who} to" if reading.unit or reading.post else f"This is {who},"
    addressed = grammar.read(f"{call_up} {reading.text}")
    topics = {Topic.READBACK if topic == Topic.PAR_REPORT else topic for topic in addressed.topics}
    return replace(addressed, text=reading.text, speaker=who, topics=tuple(sorted(topics)), kind=gravest(topics))


def read_from(grammar: Grammar, speaker: str, text: str) -> Reading:
    """Read a line whose speaker a transcript names."""
    reading, who = grammar.read(text), speaker_named(grammar, speaker)
    if who is None or who == reading.speaker:
        return reading
    if who in (Role.COMMAND, Role.DISPATCH):
        return _from_command(grammar, who, reading)
    if not (reading.unit or reading.call_sign or reading.speaker):
        return replace(grammar.read(f"{speaker}, {text}"), text=reading.text)
    if reading.kind != Kind.PAR_REPORT:
        return reading
    if reading.speaker == reading.unit:  # someone speaks for another unit
        return replace(reading, unit=None, units=(reading.unit,) if reading.unit else reading.units, speaker=who)
    return doubted(reading, Doubt("other_speaker", speaker))
