"""Times as people and programs write them, and a run of them as seconds from the first."""

import re
from calendar import SUNDAY
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta, timezone, tzinfo
from itertools import pairwise

from parvoice import _limits
from parvoice._errors import ParvoiceError, warn

HOUR, DAY = 3600, 86400
_JITTER_S = 600  # lines this far out of order are put back in order
MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()
_MONTH = rf"(?:{'|'.join(MONTHS)})[a-z]{{0,6}}\.?"
DATE = rf"\d{{1,4}}[-/.]\d{{1,2}}[-/.]\d{{1,4}}|{_MONTH} \d{{1,2}},? \d{{4}}|\d{{1,2}}[- ]{_MONTH}[- ,]+\d{{2,4}}"
STAMP = re.compile(
    rf"[\[(]? ?(?:(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{{0,6}},? )?(?P<date>{DATE})(?:T|,? +(?:at )?))?"
    r"(?P<hour>\d{1,2})(?::(?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d{1,9})?))?|\.(?P<minute2>\d\d)\.(?P<second2>\d\d))(?![\d:]\d)"
    r"(?: ?(?P<half>[ap])\.? ?m\b\.?)?"
    r"(?: ?(?P<zone>z\b|utc\b|gmt\b|[+-]\d\d:?\d\d\b|[ecmp][sd]t\b))?(?: hrs\b)? ?[\])]?",
    re.IGNORECASE | re.ASCII,
)


@dataclass(frozen=True, slots=True)
class Stamp:
    line: int
    seconds: float  # since midnight; with `elapsed`, since any start
    days: tuple[date, ...] = ()  # two if it could be day-first or month-first
    zone: tzinfo | None = None
    elapsed: bool = False


def days_of(text: str) -> tuple[date, ...]:
    """The days that a match of DATE may mean, month first and then day first. Raises ValueError."""
    parts = re.findall(r"\d+|[a-z]+", text.lower())
    if month := next((MONTHS.index(part[:3]) + 1 for part in parts if part.isalpha()), None):
        day, year = (int(part) for part in parts if part.isdigit())
        orders = [(year, month, day)]
    else:
        a, b, c = map(int, parts)
        if len(parts[0]) == 4:
            orders = [(a, b, c)]
        elif "." in text:  # those who write dots put the day first
            orders = [(c, b, a)]
        else:
            orders = [(c, a, b), (c, b, a)]
    days = []
    for year, month, day in orders:
        if 1 <= month <= 12 and 1 <= day <= 31 and (year < 100 or 1970 <= year < 3000):
            days.append(date(year + 2000 * (year < 100), month, day))
    if not days:
        raise ValueError("there is no such date")
    return tuple(days)


def _zone(text: str) -> tzinfo:
    if text[0] in "+-":
        return timezone(timedelta(hours=int(text[1:3]), minutes=int(text[-2:])) * (-1 if text[0] == "-" else 1))
    return timezone(timedelta(hours=-5 - "ecmp".index(text[0]) + (text[1] == "d"))) if text[0] in "ecmp" else UTC


def stamp_of(found: re.Match[str], line: int) -> Stamp:
    """Raises ValueError with the reason."""
    hour, minute = int(found["hour"]), int(found["minute"] or found["minute2"])
    second = float((found["second"] or found["second2"] or "0").replace(",", "."))
    if found["half"] and hour <= 12:
        hour = hour % 12 + 12 * (found["half"].lower() == "p")
    if hour * HOUR + minute * 60 + second > DAY or minute > 59 or second >= 61:
        raise ValueError("there is no such time")
    days = days_of(found["date"]) if found["date"] else ()
    return Stamp(
        line, hour * HOUR + minute * 60 + second, days, _zone(found["zone"].lower()) if found["zone"] else None
    )


def read_stamp(text: str, line: int) -> Stamp:
    """A whole cell: a time, Unix seconds or milliseconds, or seconds from any start. Raises ValueError."""
    if re.fullmatch(r"\d{1,13}([.,]\d+)?", text := " ".join(text.split()), re.ASCII):
        seconds = float(text.replace(",", "."))
        if seconds < 1e9:
            return Stamp(line, seconds, elapsed=True)
        days, seconds = divmod(seconds / (1000 if seconds > 1e11 else 1), DAY)
        return Stamp(line, seconds, (date(1970, 1, 1) + timedelta(days),), UTC)
    if not (found := STAMP.fullmatch(text)):
        raise ValueError("not a time such as 14:05:30")
    return stamp_of(found, line)


def from_serial_dates(stamps: list[Stamp]) -> list[Stamp]:
    """A spreadsheet can save times as fractions of a day. No real transcript spans less than a second."""
    values = [stamp.seconds for stamp in stamps]
    if (
        all(stamp.elapsed for stamp in stamps)
        and max(values) - min(values) < 1
        and (max(values) < 1 or 30_000 < min(values) < 80_000)
    ):
        return [replace(stamp, seconds=round(stamp.seconds * DAY, 1)) for stamp in stamps]
    return stamps


def _moments(stamps: Sequence[Stamp], order: int, zone: tzinfo | None) -> list[float]:
    """Seconds since 1970, or since the first midnight. A line with no date has that of the line before."""
    moments: list[float] = []
    repeated = False
    day = next((stamp.days[order] for stamp in stamps if stamp.days), date(2001, 1, 1))
    for stamp in stamps:
        day = stamp.days[order] if stamp.days else day
        wall = datetime(day.year, day.month, day.day) + timedelta(seconds=stamp.seconds)
        wall = wall.replace(tzinfo=stamp.zone or (zone if stamp.days else None) or UTC)
        if moments and wall.timestamp() < moments[-1] - _JITTER_S * (not repeated):  # the hour that comes twice
            repeated, wall = True, wall.replace(fold=1)
        moments.append(wall.timestamp())
    return moments


def _may_be_the_clocks_going_forward(before: Stamp, stamp: Stamp, step: float) -> bool:
    may_be_sunday = not stamp.days or any(day.weekday() == SUNDAY for day in stamp.days)
    return may_be_sunday and HOUR <= step < 1.5 * HOUR and 0.5 * HOUR <= before.seconds < 2 * HOUR


def _midnight_shift(step: float) -> int:
    """For a step of over half a day between two times that have no date."""
    if step < 0:
        return DAY
    is_late_line_from_before_midnight = step > DAY - _JITTER_S
    return -DAY if is_late_line_from_before_midnight else 0


def _unwrapped(stamps: Sequence[Stamp], moments: list[float], name: object, zoned: bool) -> list[float]:
    """Allow for midnight, a 12-hour clock with no a.m. or p.m., and the clocks going back."""
    result, shift = [moments[0]], 0.0
    for (before, earlier), (stamp, moment) in pairwise(zip(stamps, moments, strict=True)):
        step, where = moment - earlier, f"{name}, line {stamp.line}"
        local = not (stamp.zone or stamp.elapsed or (zoned and stamp.days))
        if local and _may_be_the_clocks_going_forward(before, stamp, step):
            warn(f"{where}: an hour passes here; if the clocks went forward, add dates and use --timezone")
        if not stamp.days and not stamp.elapsed and abs(step) > DAY / 2:
            shift += _midnight_shift(step)
        elif local and not stamp.days and step < -8 * HOUR and before.seconds < 13 * HOUR:
            shift += DAY / 2
        elif local and -HOUR <= step < -_JITTER_S and HOUR <= stamp.seconds <= before.seconds < 3 * HOUR:
            shift += HOUR
            warn(f"{where}: the time steps back, which is read as the clocks going back an hour")
        elif step < -_JITTER_S:
            raise ParvoiceError(f"{where}: the time is {-step / 60:.0f} minutes before that of line {before.line}")
        result.append(moment + shift)
        if abs(result[-1] - result[0]) > _limits.INCIDENT_S:
            raise ParvoiceError(
                f"{where}: more than the limit of {_limits.INCIDENT_S // DAY} days after the first line"
            )
    return result


def timeline(stamps: Sequence[Stamp], name: object, zone: tzinfo | None = None) -> tuple[list[float], datetime | None]:
    """Each stamp's seconds from the earliest; and when that was, if the stamps leave no doubt."""
    if mixed := next((stamp for stamp in stamps if stamp.elapsed != stamps[0].elapsed), None):
        raise ParvoiceError(f"{name}, line {mixed.line}: clock times and counts of seconds are mixed")
    readings = sorted((_moments(stamps, order, zone) for order in (0, -1)), key=lambda found: max(found) - min(found))
    moments = readings[0]
    if len(stamps) > 2 and moments[0] > moments[-1] and all(0 <= a - b < DAY / 4 for a, b in pairwise(moments)):
        seconds, started = timeline(stamps[::-1], name, zone)  # newest first
        return seconds[::-1], started
    unwrapped = _unwrapped(stamps, moments, name, zone is not None)
    start, first = min(unwrapped), stamps[0]
    certain = first.days and (
        readings[0] == readings[1] or readings[1][-1] - readings[1][0] != moments[-1] - moments[0]
    )
    says_where = first.zone is not None and bool(first.zone.utcoffset(None))  # UTC and Unix time do not
    local = first.zone if says_where else zone or first.zone
    started = datetime.fromtimestamp(start, local) if certain and local else None
    return [round(moment - start, 3) for moment in unwrapped], started
