"""Cutting a cell into its people. The hard part is the comma: "Hale, Silva" is two people, and "Hale, Jo" is one."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto

from parvoice._errors import shown
from parvoice._roster.importing.hours import Hours, read_range
from parvoice._roster.importing.people import SUFFIXES, UNNAMED, Person, read_person
from parvoice._roster.units import values_in
from parvoice._roster.vocabulary import RANKS, TITLES, is_blank, is_plain_leave, is_rank, words_of

_OUTSIDE_BRACKETS = r"(?![^()\[\]]{0,80}[)\]])"
_FIRM = re.compile(r"[;|\n]")
_JOINER = re.compile(rf"((?<!\b\w)/|/(?!\w\b)|&|\+| and | AND ){_OUTSIDE_BRACKETS}")  # not the stroke of D/O or N/A
_COMMA = re.compile(rf"(,){_OUTSIDE_BRACKETS}")
_PARTICLES = frozenset("de del della der di du la van von st mc".split())
_SOME_MORE = re.compile(r"(\d)(?: (?:more|others?|ffs?|firefighters?))?", re.I)  # as in "Okafor + 3"


class Commas(Enum):
    """What the commas of a column are for."""

    IN_NAMES = auto()  # "Okafor, Dele"
    BETWEEN_PEOPLE = auto()  # "Okafor, Reyes, Dunn"
    UNKNOWN = auto()  # no cell shows which


@dataclass(frozen=True, slots=True)
class Setting:
    """What is known of a cell from outside it."""

    commas: Commas
    one_seat: bool  # its column is for one person
    stated: int | None  # the crew size on its row


@dataclass(frozen=True, slots=True)
class RidersInCell:
    people: list[Person]
    vacancies: list[str]  # the words that stood for each empty seat
    doubt: str = ""  # what was assumed


def _is_tail(part: str) -> bool:
    """Whether it can only belong to the name before it: initials, a suffix or leave."""
    words = words_of(part)
    return bool(words) and (all(len(word) == 1 or word in SUFFIXES for word in words) or is_plain_leave(part))


def _is_title(part: str) -> bool:
    """A rank that is not also a surname."""
    return is_rank(part) and RANKS.intersection(words_of(part)) <= TITLES


def _cut(text: str, separator: re.Pattern[str]) -> list[str]:
    """Cut at each separator, but keep "Smith, Jr." and "A/Lt Okafor" whole."""
    first, *rest = separator.split(text)
    parts = [first]
    for mark, part in zip(rest[::2], rest[1::2], strict=True):
        round_the_mark = " ".join(parts[-1].split()[-1:] + part.split()[:1])
        is_in_a_rank = mark == "/" and _is_title(round_the_mark)
        if _is_tail(part) or _is_title(part) or _is_title(parts[-1]) or is_in_a_rank:
            parts[-1] += mark + part
        else:
            parts.append(part)
    return [part.strip(" ,") for part in parts if part.strip(" ,")]


def _plain_words(name: str) -> list[str]:
    """The words of a name, as spaces part them, without rank, remarks or the small words of a surname."""
    person = read_person(name)
    words = person.name.split() if person else []
    return [word for word in words if not (TITLES | SUFFIXES | _PARTICLES) & set(words_of(word))]


def _is_comma_list(text: str) -> bool:
    """Whether its commas cannot be those of "Surname, Given"."""
    parts = _cut(text, _COMMA)
    if len(parts) != 2:
        return len(parts) > 2
    if any(read_person(part) is None or "," in part for part in parts):  # "Hale, vacant" and "Hale, J., Silva, M."
        return True
    return all(len(_plain_words(part)) > 1 for part in parts)


def commas_of(cells: Iterable[str]) -> Commas:
    """Judge a column that may hold whole crews by the cells that leave no doubt."""
    found = Commas.UNKNOWN
    for cell in cells:
        if "," not in cell:
            continue
        pieces = values_in(cell) if _FIRM.search(cell) else _cut(cell, _JOINER)
        if _FIRM.search(cell) or (len(pieces) > 1 and all("," in piece for piece in pieces)):
            found = Commas.IN_NAMES
        elif len(pieces) > 1 or _is_comma_list(cell):
            return Commas.BETWEEN_PEOPLE
    return found


def _by_commas(text: str, setting: Setting) -> tuple[list[str], str]:
    """The people of a text that has only commas in it, and what was assumed."""
    parts = _cut(text, _COMMA)
    if len(parts) < 2:
        return [text], ""
    as_several = f"{shown(text)} is read as {len(parts)} people; if that is wrong, put ; between people"
    could_be_pairs = len(parts) % 2 == 0 and all(len(_plain_words(part)) <= 1 for part in parts)
    if setting.stated == 1 and len(parts) == 2:
        return [text], ""
    if setting.stated is not None:
        if len(parts) == 2 * setting.stated:  # each is "Surname, Given"
            return [f"{surname}, {given}" for surname, given in zip(parts[::2], parts[1::2], strict=True)], ""
        return (parts if len(parts) > 2 or setting.commas is Commas.BETWEEN_PEOPLE else [text]), ""
    if len(parts) > 2:
        return parts, as_several if setting.one_seat or could_be_pairs else ""
    if setting.commas is Commas.BETWEEN_PEOPLE:
        return parts, as_several if could_be_pairs or setting.one_seat else ""
    if setting.commas is Commas.IN_NAMES:
        return [text], ""
    return [text], f"{shown(text)} is read as one person; if it is two, put ; between them"


def _pieces(cell: str, setting: Setting) -> tuple[list[str], str]:
    if _FIRM.search(cell):
        pieces = values_in(cell)
        several = [piece for piece in pieces if len(_cut(piece, _JOINER)) > 1 or len(_cut(piece, _COMMA)) > 2]
        if several:
            return pieces, f"{shown(several[0])} is read as one person; if it is more, put ; between them"
        return pieces, ""
    pieces = _cut(cell, _JOINER)
    if len(pieces) < 2:
        return _by_commas(cell, setting)
    if setting.stated is not None and len(pieces) > setting.stated:
        return [cell], ""
    if all(len(_cut(piece, _COMMA)) == 2 for piece in pieces):  # "Okafor, Dele / Reyes, Ana"
        return pieces, ""
    return [part for piece in pieces for part in _cut(piece, _COMMA)], ""


def _unwrapped(cell: str) -> str:
    """In one person's cell, a new line may hold the rest of their name, or their rank or hours."""
    first, *rest = cell.split("\n")
    for line in rest:
        if first.endswith(",") or line.startswith(("(", "[")):
            first += f" {line}"
        elif _is_title(line) or _is_title(first) or read_range(line) or is_plain_leave(line):
            first += f" - {line}"
        else:
            first += f"\n{line}"
    return first


def read_people(cell: str, setting: Setting) -> RidersInCell:
    """Raises ValueError if the number of people cannot be told."""
    if is_blank(cell):
        return RidersInCell([], [])
    if setting.one_seat and setting.stated is None:
        cell = _unwrapped(cell)
    pieces, doubt = _pieces(cell, setting)
    people, vacancies = [], []
    for piece in pieces:
        more = _SOME_MORE.fullmatch(piece)
        if more and ("+" in cell or not piece.isdigit()):
            people += [UNNAMED] * int(more[1])
        elif person := read_person(piece):
            people.append(person)
        else:
            vacancies.append(piece)
    all_day = [person for person in people if person.hours == Hours()]
    if setting.one_seat and len(all_day) > 1 and not re.search("[;|]", cell) and not doubt:
        if "/" in cell and "\n" not in cell and setting.stated is None:
            raise ValueError(
                f"{shown(cell)} may ride together or share the seat in shifts; "
                "put ; between them, or give each one's hours, as in 'Reyes (0700-1900)'"
            )
        doubt = f"{shown(cell)} is read as {len(people)} people who ride together"
    if not setting.one_seat and len(pieces) == 1 and "," not in cell and len(_plain_words(cell)) > 2:
        doubt = f"{shown(cell)} is read as one person; if it is more, put ; between them"
    return RidersInCell(people, vacancies, doubt)
