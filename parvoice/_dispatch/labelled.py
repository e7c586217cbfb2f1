"""A page of labelled text, with its labels one to a line or run together.

Example: "CALL: STRUCTURE FIRE ADDR: 14 Alder St; UNIT: E5 L3".
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import IntEnum, auto

from parvoice._dispatch.page import Page
from parvoice._dispatch.settings import DispatchSettings
from parvoice._dispatch.units import UnitReader
from parvoice._dispatch.vocabulary import plain, word_lists, words
from parvoice._inputs.times import STAMP, stamp_of

_LONGEST_LABEL = 4  # words
_MARK = re.compile(r"(?<!\d):|:(?!\d)|=")  # that ends a label, as the colon of a time does not
_BREAK = re.compile(r"[;|\\\t]| {2,}| / ")  # between one field and the next
_WORD = re.compile(r"[^\W\d_][^\W_]*(?:\(s\))?|#|\d\S*")
_WITH_NO_COLON = re.compile(
    r"[\s>*-]*(?P<label>[^\W\d_][\w #./]{0,30}?)(?:\t+| {2,}| - |(?<=#) ?(?=\w))(?P<value>\S.*)"
)
_A_NUMBER = re.compile(r"#?\s*[\w:/.-]*\d{4}[\w:/.-]*")  # of an incident, where a call's nature was expected
_CALL_OR_NUMBER = ("call", "incident", "event")  # labels
_MAY_BEGIN_ANYTHING = ("cad", "ref", "reference")  # labels; many systems begin every page with "CAD:"
_A_LONG_NUMBER = re.compile(r"(?:\D*\d){6}")
_NOTHING = ("", "n a", "na", "none", "null", "unknown", "unk", "tbd")


class _Fit(IntEnum):
    """How surely a label is what it is taken for. Best first."""

    WHOLE = auto()  # all that stands before the colon
    AFTER_A_VALUE = auto()
    BY_ITS_END = auto()  # "Final Type"


@dataclass(slots=True)
class _Field:
    label: str
    part: str | None  # None if the label is not known
    rank: tuple[int, int]  # of two for one part, the lower is believed
    lines: list[str] = field(default_factory=list)

    @property
    def value(self) -> str:
        """Its first line with anything on it."""
        tidied = (" ".join(line.strip(" \t;|\\,*\"'").removesuffix(" /").split()) for line in self.lines)
        value = next(filter(None, tidied), "")
        return "" if plain(value) in _NOTHING else value


class _Labels:
    def __init__(self, settings: DispatchSettings) -> None:
        own = [(plain(label), part) for part, labels in settings.labels.items() for label in labels]
        usual = [(label, part) for part, labels in word_lists("labels").items() for label in labels]
        self._known: dict[str, tuple[str, int]] = {}
        for order, (label, part) in enumerate([*own, *usual]):
            self._known.setdefault(label.replace(" ", ""), (part, order - len(own)))

    def known(self, label: str, fit: _Fit) -> _Field | None:
        """A department's own label outranks any other."""
        key = plain(label).replace(" ", "")
        part, order = self._known.get(key) or self._known.get(key.removesuffix("number")) or (None, 0)
        if part is None:
            return None
        part = "number" if part == "call" and key not in self._known else part  # "Call #"
        return _Field(label.strip(), part, (0 if order < 0 else fit, order))

    def ending(self, text: str, stands_alone: bool) -> tuple[int, _Field] | None:
        """The label that this text ends with, and where it begins. One that `stands_alone` follows no value."""
        found = list(_WORD.finditer(text))[-_LONGEST_LABEL - 1 :]
        for n, word in enumerate(found):
            is_whole = stands_alone and n == 0
            fit = _Fit.WHOLE if is_whole else _Fit.BY_ITS_END if stands_alone else _Fit.AFTER_A_VALUE
            if known := self.known(text[word.start() :], fit):
                first = found[0] if stands_alone else word
                if known.rank[0] and _is_anothers([plain(each[0]) for each in found[:n]], stands_alone):
                    first = first if stands_alone else found[n - 1]
                    return first.start(), _unknown(text[first.start() :])
                return first.start(), known
        if not found or found[-1][0][0].isdigit():
            return None
        first = found[0] if stands_alone and len(found) <= _LONGEST_LABEL else found[-1]
        return first.start(), _unknown(text[first.start() :])


def _unknown(label: str) -> _Field:
    return _Field(label.strip(), None, (0, 0))


def _is_anothers(before: list[str], stands_alone: bool) -> bool:
    """Whether the words before a known label make it another: "Caller Address".

    After a value they are most often that value's own, as in "CALL: COMMERCIAL BOX ADDR:".
    """
    return not set(before).isdisjoint(words("not_the_calls_own")) if stands_alone else before[-1:] == ["caller"]


def _is_part_of_the_value(found: _Field, value_so_far: str, last: _Field | None) -> bool:
    """Example: the "county" of "CH: county:7", and the "FIRE" of "CALL: FIRE: HOUSE"."""
    return found.part is None and not value_so_far.strip() and last is not None and last.part in ("channel", "call")


def _fields_in(line: str, labels: _Labels) -> Iterator[_Field]:
    last, value_from, after_mark = None, 0, 0
    for mark in _MARK.finditer(line):
        breaks = list(_BREAK.finditer(line[after_mark : mark.start()].rstrip()))
        begins = after_mark + (breaks[-1].end() if breaks else 0)
        follows_a_value = last is not None and not (breaks and line[value_from:begins].strip())
        found = labels.ending(line[begins : mark.start()], stands_alone=not follows_a_value)
        after_mark = mark.end()
        if not found or _is_part_of_the_value(found[1], line[value_from : begins + found[0]], last):
            continue
        if last:
            last.lines.append(line[value_from : begins + found[0]])
            yield last
        last, value_from = found[1], mark.end()
    if last:
        last.lines.append(line[value_from:])
        yield last


def _fields(text: str, labels: _Labels) -> list[_Field]:
    """A line with no label belongs to the field above it, up to a blank line."""
    fields: list[_Field] = []
    runs_on = False
    for line in text.split("\n"):
        bare = _WITH_NO_COLON.fullmatch(line)
        lacks_its_colon = bare and bare["value"][0] not in ":=" and labels.known(bare["label"], _Fit.WHOLE)
        if found := list(_fields_in(f"{bare['label']}: {bare['value']}" if bare and lacks_its_colon else line, labels)):
            fields, runs_on = fields + found, True
        elif runs_on and line.strip():
            fields[-1].lines.append(line)
        else:
            runs_on = False
    return fields


def _times(date: str, time: str) -> tuple[datetime, ...]:
    for text in (time, date, f"{date} {time}"):
        with suppress(ValueError):
            if (found := STAMP.match(text)) and (stamp := stamp_of(found, 0)).days:
                midnights = (datetime(day.year, day.month, day.day, tzinfo=stamp.zone) for day in stamp.days)
                return tuple(midnight + timedelta(seconds=stamp.seconds) for midnight in midnights)
    return ()


def _gives_a_number(found: _Field) -> bool:
    """Two calls that are given one number become one incident, so a doubtful number is worse than none.

    Example: neither "CAD:HOUSE FIRE;12 ELM ST" nor "CAD:8745 ELM ST" gives one.
    """
    number = _number(found.value) or ""
    if plain(found.label).rpartition(" ")[2] in _MAY_BEGIN_ANYTHING:
        return bool(_A_LONG_NUMBER.match(number))
    return any(map(str.isdigit, number))


def _sort_out(fields: list[_Field], units: UnitReader) -> None:
    """Some labels have two meanings, and only the value tells which."""
    has_a_list = any(each.part == "units" and units.read(each.lines) for each in fields)
    for each in fields:
        if each.part == "unit":
            is_apparatus = units.is_apparatus(each.value, beside_a_list=has_a_list)
            each.part = "units" if is_apparatus else "apartment"
        elif each.rank[0] and plain(each.label) in _CALL_OR_NUMBER and _A_NUMBER.fullmatch(each.value):
            each.part = "number"
        elif each.part == "number" and each.rank[0] and each.value and not _gives_a_number(each):
            each.part = "call" if plain(each.label) == "inc" else None


def _number(text: str) -> str | None:
    """Without any remark that follows it. Example: "#26-0412 (update)" gives "26-0412"."""
    found = re.match(r"[#\s]*([^\s,;()]*\d[^\s,;()]*|[^\s,;]+ \d[^\s,;()]*|[^\s,;]+)", text)
    return found[1].rstrip(".") if found else None


def read_labelled(text: str, settings: DispatchSettings, units: UnitReader) -> Page:
    fields = _fields(text, _Labels(settings))
    _sort_out(fields, units)

    def best(part: str) -> str:
        given = [each for each in fields if each.part == part and each.value]
        return min(given, key=lambda each: each.rank).value if given else ""

    address, apartment = best("address") or best("place"), best("apartment")
    if address and apartment:
        address += f", {apartment}" if apartment[:3].isalpha() else f", Apt {apartment.lstrip('# ')}"
    sent = [unit for each in fields if each.part == "units" for unit in units.read(each.lines)]
    return Page(
        number=_number(best("number")),
        call=best("call") or None,
        address=address or None,
        channel=best("channel") or None,
        times=_times(best("date"), best("time")),
        units=tuple({unit.unit: unit for unit in sent}.values()),
        text=text,
        labels=tuple(dict.fromkeys((each.label, each.part) for each in fields)),
    )
