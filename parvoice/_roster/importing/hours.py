"""When somebody works, as the cells of a sheet write it."""

import re
from dataclasses import dataclass
from datetime import date, timedelta, tzinfo
from enum import StrEnum

from parvoice._inputs.times import DATE, DAY, HOUR, STAMP, days_of, stamp_of
from parvoice._roster.vocabulary import words_of

_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\.?,? )?"
_DATED = re.compile(rf"{_WEEKDAY}(?P<date>{DATE})(?:,? (?:at )?(?P<clock>.+))?", re.ASCII)
_CLOCK = re.compile(
    r"(?P<hour>\d\d?)(?:[:.h]?(?P<minute>\d\d))? ?(?:(?P<half>[ap])\.?(?: ?m\.?)?|h|hrs?|hours)?", re.ASCII
)
_BETWEEN = re.compile(r" ?(?:-|\u2014|\bto\b|\buntil\b|\bthru\b|\bthrough\b) ?")
_OPEN_ENDED = re.compile(r"(?:(?P<until>until|till?|leaves at|off at|out at)|from|after|in at|on at|starts at) (.+)")
_NAMED_TIMES = {"noon": "12:00", "midnight": "00:00", "1 day, 0:00:00": "24:00"}  # the last is a workbook's 24:00
_SERIAL_ZERO = date(1899, 12, 30)  # from which spreadsheets count days
_ALL_DAY = re.compile(r"(24|48) ?-?(h|hrs?|hours?)?( shift)?|all( day)?|full( day| shift)?|both")


class Half(StrEnum):
    """Part of a day that a sheet names without giving its hours."""

    DAY = "day"
    NIGHT = "night"


_HALVES = {"day": Half.DAY, "days": Half.DAY, "daytime": Half.DAY} | dict.fromkeys(
    ("night", "nights", "nite", "overnight", "evening", "nighttime"), Half.NIGHT
)


@dataclass(frozen=True, slots=True)
class When:
    seconds: int | None  # since midnight; None for a date alone
    days: tuple[date, ...] = ()  # two if it could be month first or day first
    zone: tzinfo | None = None
    twelve_hour: bool = False  # written as 5 or 5:00, which may be morning or afternoon


@dataclass(frozen=True, slots=True)
class Hours:
    """All that a sheet says of when one person or crew works. With nothing said, that is all day."""

    start: When | None = None
    end: When | None = None
    length_s: int | None = None
    days: tuple[date, ...] = ()  # the date of the shift, which a row that starts after midnight still bears
    half: Half | None = None
    platoon: str = ""  # such as "a"; or a day that is not a whole date, such as "monday"
    unread: str = ""  # a start or end that is not a time


def _from_serial(number: float) -> When:
    days, fraction = divmod(number, 1)
    seconds = round(fraction * DAY / 60) * 60
    if not days:
        return When(seconds)
    return When(seconds if fraction else None, (_SERIAL_ZERO + timedelta(days),))


def _from_clock(text: str) -> When | None:
    if not (found := _CLOCK.fullmatch(text)):
        return None
    hour, minute = int(found["hour"]), int(found["minute"] or 0)
    if found["half"] and hour <= 12:
        hour = hour % 12 + (12 if found["half"] == "p" else 0)
    seconds = hour * HOUR + minute * 60
    if minute > 59 or seconds > DAY:
        return None
    return When(seconds, twelve_hour=not found["half"] and len(found["hour"]) == 1 and hour > 0)


def read_when(cell: str) -> When | None:
    """A time, a date or both: 07:00, 0700, 7a, 3/2/26 0700, or a spreadsheet's number for one."""
    text = " ".join(cell.lower().split())
    text = _NAMED_TIMES.get(text, text)
    text = re.sub(r"^(1899-12-3[01]|1900-01-0[01]) ", "", text)  # a workbook's date for a time that has none
    try:
        if re.fullmatch(r"0[.,]\d{3,}|0[.,](5|25|75)|[3-7]\d{4}([.,]\d+)?", text, re.ASCII):
            return _from_serial(float(text.replace(",", ".")))
        if clock := _from_clock(text):
            return clock
        if found := STAMP.fullmatch(text):
            stamp = stamp_of(found, 0)
            return When(int(stamp.seconds), stamp.days, stamp.zone)
        if not (dated := _DATED.fullmatch(text)):
            return None
        if not dated["clock"]:
            return When(None, days_of(dated["date"]))
        clock = _from_clock(dated["clock"])
        return When(clock.seconds, days_of(dated["date"])) if clock else None
    except ValueError:
        return None


def read_time(cell: str) -> When | None:
    """As `read_when`, but a date alone is not enough."""
    when = read_when(cell)
    return when if when and when.seconds is not None else None


def read_range(cell: str) -> Hours | None:
    """Hours in one cell: 0700-1900, 7a to 7p, "until 1900" or "from 19:00"."""
    text = " ".join(cell.lower().split())
    if len(text) > 80 or not re.search(r"\d|noon|midnight", text):
        return None
    for dash in _BETWEEN.finditer(text):
        start, end = read_time(text[: dash.start()].removeprefix("from ")), read_time(text[dash.end() :])
        if start and end:
            return Hours(start, end)
    if (found := _OPEN_ENDED.fullmatch(text)) and (when := read_time(found[2])):
        return Hours(end=when) if found["until"] else Hours(start=when)
    return None


def read_remarked_range(text: str) -> Hours | None:
    """As `read_range`, in free text, where 555-0100 and 1-2 are likelier to be something else."""
    is_plain_time = re.search(r"(?<![\d-])\d\d[0-5][05]\b|\d:\d\d|\d ?[ap]m?\b|noon|midnight", text.lower())
    return read_range(text) if is_plain_time else None


def read_length(cell: str) -> int | None:
    """A number of hours, as seconds: 12, 12.5, "12 hrs" or 12:30."""
    found = re.fullmatch(r"(\d\d?(?:[.,]\d+)?)(?::(\d\d)(?::00)?)? ?(?:h|hrs?|hours?)?", cell.lower(), re.ASCII)
    if not found:
        return None
    return round(float(found[1].replace(",", ".")) * HOUR) + int(found[2] or 0) * 60


def read_half(text: str) -> Half | None:
    """Day or night, if the text says only that."""
    words = [word for word in words_of(text) if word not in ("shift", "only", "tour", "crew")]
    return _HALVES.get(words[0]) if len(words) == 1 else None


def is_all_day(text: str) -> bool:
    return bool(_ALL_DAY.fullmatch(text.lower()))
