"""Matching a transmission's radio ID to the roster."""

import re
from dataclasses import replace

from parvoice._audio.transmission import Transmission
from parvoice._grammar.context.speakers import radio_owners, speaker_named
from parvoice._grammar.grammar import Grammar
from parvoice._inputs.transcript import TranscriptLine
from parvoice._text.table import whole_number
from parvoice._unit import Roster


def as_listed(transmission: Transmission, roster: Roster) -> Transmission:
    """An MDC-1200 ID is hexadecimal in the radio and decimal in a recorder. This gives it as the roster has it."""
    owners = radio_owners(transmission.radio, roster)
    alias_owners = radio_owners(transmission.radio_alias, roster)
    if not alias_owners or alias_owners == owners:
        return transmission
    if not owners:
        return replace(transmission, radio=transmission.radio_alias, radio_alias=transmission.radio)
    why = f"radio {transmission.radio} is {owners[0]}'s, or as {transmission.radio_alias} is {alias_owners[0]}'s"
    return replace(transmission, radio=None, radio_alias=None).doubted(why)


def _ids_in(cell: str) -> list[str]:
    """As a spreadsheet or a console writes them.

    Examples: "5001.0", "5,001", "5.001E+03", "0x2B1D", "RID 5001", "E5 Officer (5001)".
    """
    if re.fullmatch(r"\d{1,3}([, .']\d{3})+", cell) and not cell.endswith(".000"):
        return [re.sub(r"\D", "", cell)]
    if (number := whole_number(cell)) is not None:
        return [cell if cell.isdecimal() else str(number), cell]  # 12E3 is also a hexadecimal ID
    return re.findall(r"(?<![\w.])(?:0x)?([0-9a-f]{3,16})(?!\w)", cell, re.IGNORECASE)


def with_sender(line: TranscriptLine, grammar: Grammar, roster: Roster) -> TranscriptLine:
    """A radio ID may be in the speaker's column, and a call sign in the radio's. This puts each in its place."""

    def listed_in(cell: str) -> str | None:
        listed = next((radio for radio in _ids_in(cell) if radio_owners(radio, roster)), None)
        return listed if listed and not speaker_named(grammar, cell, alone=True) else None  # as "Engine 501" is

    listed = listed_in(line.radio or "") or listed_in(line.speaker) or listed_in(line.other_id)
    if listed and listed == listed_in(line.speaker):
        name = re.sub(rf"(?i)(?:radio|rid|id|src|unit)?\W*(?:0x)?{listed}(?:\.0+)?\W*", " ", line.speaker).strip()
        if speaker_named(grammar, name, alone=True):
            return replace(line, radio=listed, speaker=name)
        return replace(line, radio=listed, speaker="", whole=line.text)
    if not listed and not line.speaker and line.radio and speaker_named(grammar, line.radio, alone=True):
        return replace(line, radio=None, speaker=line.radio)
    return replace(line, radio=listed or line.radio)
