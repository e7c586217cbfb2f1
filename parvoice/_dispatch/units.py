"""The units that a page names, as the roster knows them."""

import re
from collections.abc import Iterator, Sequence

from parvoice import _limits
from parvoice._dispatch.vocabulary import plain, word_lists, words
from parvoice._grammar.text.identity import UnitIndex
from parvoice._grammar.text.naming import SPOKEN_TYPES, unit_id
from parvoice._incident.stored.events import Sent
from parvoice._unit import Roster

_ASIDE = re.compile(r"\([^()]*\)|\d+:\d\d(?::\d\d)?(?: ?[ap]m)?|\d+/\d+/\d+|\d{4}-\d\d-\d\d", re.IGNORECASE)
_BETWEEN = re.compile(r"[,;/|&+\[\]\"']|\band\b", re.IGNORECASE)
_TYPE_AND_NUMBER = re.compile(r"([A-Za-z]+)[ .-]*(\d+[A-Za-z]?)")
_TOO_LONG = re.compile(r"\d{6}")  # for a unit: it is the incident's number, which some pages put after the list
_LONGEST_NAME = 4  # words


class UnitReader:
    def __init__(self, roster: Roster) -> None:
        self._known = UnitIndex(roster)

    def _on_the_roster(self, name: str) -> str | None:
        """A shortening that could mean two of its units means neither. Example: "T3", beside Truck 3 and Tanker 3."""
        if found := self._known.find(name):
            return found.id
        if not (short := _TYPE_AND_NUMBER.fullmatch(name)):
            return None
        kinds = (kind for kind, ways in word_lists("unit_types").items() if short[1].lower() in ways)
        fits = {unit.id for kind in kinds if (unit := self._known.find(f"{kind} {short[2]}"))}
        return fits.pop() if len(fits) == 1 else None

    def id_of(self, name: str) -> str:
        """Its id on the roster, or else its name in a tidy form."""
        return self._on_the_roster(name) or unit_id(name)[: _limits.NAME_CHARS]

    def _next_name(self, ahead: Sequence[str]) -> tuple[int, str | None]:
        """How many of these words make one name, and its id; None if they name no unit."""
        for size in range(min(len(ahead), _LONGEST_NAME), 0, -1):
            has_one_number = sum(any(map(str.isdigit, word)) for word in ahead[:size]) <= 1  # "1 2" is not 12
            if has_one_number and (found := self._on_the_roster(" ".join(ahead[:size]))):
                return size, found
        size = next((n for n, word in enumerate(ahead[:_LONGEST_NAME], 1) if any(map(str.isdigit, word))), 0)
        is_one_word = size > 1 and not ahead[size - 1][0].isdigit() and self._on_the_roster(ahead[size - 1]) is not None
        if not size or is_one_word:
            return 1, None
        name = " ".join(ahead[:size])
        is_no_unit = re.split(r"[\d ]", plain(name))[0] in words("not_units") or _TOO_LONG.search(name)
        return size, None if is_no_unit else self.id_of(name)

    def _names(self, line: str) -> Iterator[str | None]:
        """A town before a call sign stays with it, as another town's Engine 5 is not ours."""
        for piece in _BETWEEN.split(_ASIDE.sub(" ", line)):
            ahead = [word for each in piece.split() if (word := each.strip(".:*-\\"))]
            while ahead:
                size, id_ = self._next_name(ahead)
                yield id_
                del ahead[:size]

    def read(self, lines: Sequence[str]) -> list[Sent]:
        """A list may run on over several lines. It stops at one that is not plainly more of it."""
        found = list(filter(None, self._names(lines[0])))
        for line in lines[1:]:
            more = list(self._names(line))
            if not all(id_ and self._is_plainly_a_unit(id_) for id_ in more):
                break
            found += filter(None, more)
        return [Sent(unit=id_) for id_ in dict.fromkeys(found)][: _limits.DISPATCHED_UNITS]

    def _is_plainly_a_unit(self, id_: str) -> bool:
        """A lone letter before a number is as often an apartment's, unless it is one of the commonest kinds of unit."""
        if self._known.find(id_):
            return True
        short = _TYPE_AND_NUMBER.search(id_)
        kind = short[1].lower() if short else ""
        is_a_type = any(kind in (name.lower(), *ways) for name, ways in word_lists("unit_types").items())
        is_a_code = len(kind) > 1 and " " not in id_ and id_.isupper()
        return kind.upper() in (*SPOKEN_TYPES, "T") or (len(kind) > 1 and is_a_type) or is_a_code

    def is_apparatus(self, value: str, beside_a_list: bool) -> bool:
        """Whether what follows "Unit:" is apparatus, and not the apartment.

        Beside another list of units, a single name is the apartment, even one such as "E5".
        """
        named = [unit.unit for unit in self.read([value])]
        if len(named) > 1:
            return not beside_a_list or all(map(self._is_plainly_a_unit, named))
        return bool(named) and not beside_a_list and self._is_plainly_a_unit(named[0])
