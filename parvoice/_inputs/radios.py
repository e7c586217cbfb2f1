"""Matching a transmission's radio ID to the roster."""

from dataclasses import replace

from parvoice._audio.transmission import Transmission
from parvoice._grammar.context.speakers import radio_owners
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
