"""Faults and sources, for a person at the console, who has no terminal. The log and the terminal keep the advice."""

import re

_FLAG_OR_COMMAND = re.compile(r"(?<![\w-])--[a-z]|`parvoice")
_NAMES = {  # of a source or another part, at the start of a fault
    re.compile(r"^(traffic on )?upload(?=:|$)"): r"\1recorder",
    re.compile(r"^(traffic on )?simplestream \d+(?=:|$)"): r"\1recorder stream",
    re.compile(r"^(traffic on )?sound card \(default\)"): r"\1sound card",
    re.compile(r"^large_ear: "): "",  # its fault names it
}


def without_flags(text: str) -> str:
    """Each piece of advice that names a flag or a command is left out. What is wrong comes first, and always stays."""
    cause, *advice = re.split(r"(?=; |, or )", text)
    return cause + "".join(piece for piece in advice if not _FLAG_OR_COMMAND.search(piece))


def plain_name(text: str) -> str:
    """A source's name, or a fault that begins with one, without its setting's name or port."""
    for name, plain in _NAMES.items():
        text = name.sub(plain, text)
    return text


def plain_fault(detail: str) -> str:
    text = plain_name(without_flags(detail))
    return text[:1].upper() + text[1:]
