"""The people on one row, each with their hours and whether they are working."""

import re
from dataclasses import dataclass, field, replace

from parvoice import _limits
from parvoice._errors import shown
from parvoice._roster.importing.columns import Column, Columns
from parvoice._roster.importing.headings import PLURAL, SURNAME, ColumnRole, is_seat, split_hours
from parvoice._roster.importing.hours import (
    Half,
    Hours,
    When,
    is_all_day,
    read_half,
    read_length,
    read_range,
    read_time,
    read_when,
)
from parvoice._roster.importing.lists import Commas, Setting, read_people
from parvoice._roster.importing.people import UNNAMED, Person, may_be_same, read_person, with_remark
from parvoice._roster.units import read_count
from parvoice._roster.vocabulary import (
    NO,
    YES,
    WorkStatus,
    duty_of,
    is_blank,
    is_extra_work,
    is_leave,
    is_plain_leave,
    is_rank,
    is_vacancy,
    may_change_a_crew,
    words_of,
)
from parvoice._text.table import heading_key

_SHORT_HALVES = {"am": Half.DAY, "pm": Half.NIGHT, "n": Half.NIGHT}  # under "Shift" only: elsewhere PM is a paramedic


@dataclass(slots=True)
class Riders:
    people: list[Person] = field(default_factory=list)
    vacancies: list[str] = field(default_factory=list)  # the words that stood for each empty seat
    repeats: list[str] = field(default_factory=list)  # named in a seat and in the list of members, and counted once
    doubts: list[str] = field(default_factory=list)  # what was assumed in counting them


def platoon_of(text: str) -> str:
    """One label for a shift, however it is written. Example: "A", "A Shift" and "Platoon A"."""
    return " ".join(re.sub(r"\b(shift|platoon)\b|[\W_]", " ", text.lower()).split())


def _with_shift(hours: Hours, column: Column, cell: str) -> Hours:
    """Add what a cell under "Hours" or "Shift" says."""
    timed = re.search(r"\d.*\w", cell)
    if found := read_range(cell) or (timed and read_range(timed[0])):
        return hours if hours.start else replace(hours, start=found.start, end=found.end)
    if column.role is ColumnRole.HOURS and "time" not in column.key and (length := read_length(cell)) is not None:
        return replace(hours, length_s=length)
    if is_all_day(cell):
        return hours
    is_day_letter = cell.upper() == "D" and "N" in map(str.upper, column.values)
    if half := Half.DAY if is_day_letter else read_half(cell) or _SHORT_HALVES.get(cell.lower()):
        return replace(hours, half=half)
    if column.role is ColumnRole.SHIFT:
        return replace(hours, platoon=f"{hours.platoon} {platoon_of(cell)}".strip())
    return hours if hours.start else replace(hours, unread=cell)


def hours_of(columns: Columns, cells: list[str]) -> Hours:
    """What the row's own cells say of when it applies."""
    start_text, end_text, day_text = (
        columns.cell(cells, role) for role in (ColumnRole.START, ColumnRole.END, ColumnRole.DATE)
    )
    start, end = read_time(start_text), read_time(end_text)
    day, last_day = read_when(day_text), read_when(columns.cell(cells, ColumnRole.END_DATE))
    days = day.days if day else ()
    if start and end and days and last_day and last_day.days:
        start = When(start.seconds, start.days or days, start.zone)
        end = When(end.seconds, end.days or last_day.days, end.zone)
    hours = Hours(start, end, days=days)
    if (start_text and not start) or (end_text and not end):
        hours = Hours(days=days, unread=end_text if start or not start_text else start_text)
    if day_text and not days:
        hours = replace(hours, platoon=platoon_of(day_text))
    for column in columns.of(ColumnRole.HOURS, ColumnRole.SHIFT):
        if not is_blank(cells[column.at]):
            hours = _with_shift(hours, column, cells[column.at])
    return hours


def _with_first_name(person: Person, first: str) -> Person | None:
    """The roster has the surname alone, which is what is said on the air, unless a namesake needs the rest."""
    if is_vacancy(f"{first} {person.name}"):  # "Open", "Slot"
        return None
    return replace(person, full=f"{first} {person.full}")


def _read_column(riders: Riders, column: Column, columns: Columns, cells: list[str], setting: Setting) -> None:
    cell = cells[column.at]
    first = columns.cell(cells, ColumnRole.FIRST_NAME) if column.key in SURNAME else ""
    count = read_count(cell)
    _, seat_hours = split_hours(column.heading)
    if count is not None and count <= _limits.CREW and is_seat(column.heading) and setting.stated is None:
        riders.people += [replace(UNNAMED, hours=seat_hours)] * count
        riders.doubts.append(f"the number under {shown(column.heading)} is read as that many people")
        return
    if first and is_blank(cell):
        cell, first = first, ""
    listed = read_people(cell, setting)
    riders.vacancies += listed.vacancies
    riders.doubts += filter(None, [listed.doubt])
    for found in listed.people:
        person = _with_first_name(found, first) if first else found
        if person is None:
            riders.vacancies.append(f"{first} {cell}")
        else:
            riders.people.append(replace(person, hours=seat_hours) if person.hours == Hours() else person)


def _is_in_a_list(column: Column, columns: Columns, cells: list[str], setting: Setting) -> bool:
    """Whether a seat's cell only repeats one of the row's list of members, to show who the officer is."""
    if column.role is not ColumnRole.SEAT or column.is_plural or not cells[column.at]:
        return False
    for other in columns.of(ColumnRole.MEMBERS):
        if is_rank(other.heading):  # another seat, so a namesake there is another person
            continue
        listed = read_people(cells[other.at], replace(setting, commas=other.commas, one_seat=False))
        if any(may_be_same(cells[column.at], person.name) for person in listed.people):
            return True
    return False


def _is_beside_a_whole_crew(column: Column, columns: Columns) -> bool:
    """A captain who is named beside the "members" may ride with them, or only be in charge of them."""
    lists = [other for other in columns.of(ColumnRole.MEMBERS) if not is_rank(other.heading)]
    return column.role is ColumnRole.SEAT and bool(lists)


def _with_status(person: Person, columns: Columns, cells: list[str]) -> Person:
    working = columns.cell(cells, ColumnRole.WORKING)
    has_long_codes = any(column.key == "wstatnamech" for column in columns.all)
    is_said_to_work = working.lower() in YES or any(is_extra_work(cells[c.at]) for c in columns.of(ColumnRole.STATUS))
    for column in columns.of(ColumnRole.STATUS):
        code, duty = cells[column.at], duty_of(cells[column.at])
        if duty is WorkStatus.UNCLEAR and (working or (has_long_codes and column.key == "wstatabrvch")):
            continue  # another column says what the code means
        person = person.marked(WorkStatus.UNCLEAR if duty is WorkStatus.OFF and is_said_to_work else duty, code)
    for column in columns.of(ColumnRole.WORKING):
        why = f"{column.heading}: {working or 'blank'}"
        if working.lower() in NO:
            person = person.marked(WorkStatus.OFF, why)
        elif working.lower() not in YES and column.values:
            person = person.marked(duty_of(working) if working else WorkStatus.UNCLEAR, why)
    for column in columns.of(ColumnRole.AWAY):
        cell = cells[column.at]
        if not is_blank(cell) and cell.lower() not in NO:
            is_plain = cell.lower() in YES or duty_of(cell) is WorkStatus.OFF
            person = person.marked(WorkStatus.OFF if is_plain else WorkStatus.UNCLEAR, f"{column.heading}: {cell}")
    return person


def _with_remarks(person: Person, columns: Columns, cells: list[str]) -> Person:
    """Leave and hours turn up under any heading. Only under a known one are they acted on."""
    for column in columns.of(ColumnRole.REMARKS, ColumnRole.POSITION, ColumnRole.UNKNOWN, ColumnRole.OTHER):
        cell = cells[column.at]
        if is_blank(cell):
            continue
        may_be_officer = column.key == "assignment" and words_of(cell) == ["off"]
        may_be_no_leave = is_leave(cell) and not is_plain_leave(cell)  # SL, or Kelly
        if column.role is ColumnRole.REMARKS and (may_be_officer or may_be_no_leave):
            person = person.marked(WorkStatus.UNCLEAR, cell)
        elif column.role is ColumnRole.REMARKS:
            remarked = with_remark(person, cell) or person
            # Hours in a note may be those of an errand, rather than those worked.
            person = remarked if remarked.hours == person.hours else remarked.marked(WorkStatus.UNCLEAR, cell)
        elif is_plain_leave(cell):
            is_sure = column.role is ColumnRole.POSITION and words_of(cell) != ["off"]  # which may be "officer"
            person = person.marked(WorkStatus.OFF if is_sure else WorkStatus.UNCLEAR, cell)
        elif column.role is ColumnRole.UNKNOWN and may_change_a_crew(cell) and len(set(column.values)) > 1:
            person = person.marked(WorkStatus.UNCLEAR, f"{column.heading}: {cell}")
    return person


def _other_person(columns: Columns, cells: list[str], role: ColumnRole) -> Person | None:
    cell = columns.cell(cells, role)
    return None if cell.lower() in YES | NO else read_person(cell)


def _with_trade(person: Person, columns: Columns, cells: list[str]) -> list[Person]:
    """The person, and whoever the row says rides in their place."""
    if covered := _other_person(columns, cells, ColumnRole.COVERING):
        person = replace(person, stands_in_for=covered.name)
    cover = _other_person(columns, cells, ColumnRole.COVERED_BY)
    partner = _other_person(columns, cells, ColumnRole.TRADED_WITH)
    if person.duty is WorkStatus.OFF and not cover and partner:
        cover = partner.marked(WorkStatus.UNCLEAR, f"trade with {person.name}")
    if cover:
        return [person.marked(WorkStatus.OFF, f"covered by {cover.name}"), replace(cover, stands_in_for=person.full)]
    trade = columns.cell(cells, ColumnRole.TRADED_WITH)
    if trade and trade.lower() not in NO:
        return [person.marked(WorkStatus.UNCLEAR, f"trade: {trade}")]
    return [person]


def _read_side_columns(riders: Riders, columns: Columns, cells: list[str]) -> None:
    """On a whole unit's row, these may name anybody."""
    for column in columns.of(ColumnRole.AWAY):
        setting = Setting(Commas.BETWEEN_PEOPLE, one_seat=False, stated=None)
        if column.holds_names:
            away = read_people(cells[column.at], setting).people
            riders.people += [person.marked(WorkStatus.OFF, column.heading) for person in away]
    for column in columns.of(ColumnRole.REMARKS, ColumnRole.STATUS, ColumnRole.TRADED_WITH):
        cell = cells[column.at]
        if may_change_a_crew(cell) or (column.role is ColumnRole.TRADED_WITH and not is_blank(cell)):
            riders.doubts.append(f"the remark {shown(cell)} is not applied to the crew; check its size")


def _setting(column: Column, columns: Columns, cells: list[str], stated: int | None) -> Setting:
    """A comma is likelier to part two people where the names round it have none, or the seat is for several."""
    commas = column.commas
    if columns.row_per_person:
        is_for_several = heading_key(columns.cell(cells, ColumnRole.POSITION)) in PLURAL
        one_seat = not is_for_several and (not column.is_plural or bool(columns.of(ColumnRole.POSITION)))
        one_seat = one_seat or commas is Commas.IN_NAMES
        if is_for_several and commas is Commas.UNKNOWN:
            commas = Commas.BETWEEN_PEOPLE
        return Setting(commas, one_seat, stated)
    others = [
        cells[other.at]
        for other in columns.of(ColumnRole.MEMBERS, ColumnRole.NAME, ColumnRole.SEAT)
        if other is not column
    ]
    names = [cell for cell in others if not is_vacancy(cell)]
    if names and not any("," in name for name in names) and stated is None:
        commas = Commas.BETWEEN_PEOPLE if is_rank(column.heading) or column.is_plural else Commas.UNKNOWN
    return Setting(commas, not column.is_plural, stated)


def riders_of(columns: Columns, cells: list[str], stated: int | None) -> Riders:
    """Raises ValueError."""
    riders = Riders()
    for column in columns.of(ColumnRole.MEMBERS, ColumnRole.NAME, ColumnRole.SEAT):
        if column.role is ColumnRole.SEAT and stated is not None and not columns.is_riding_list:
            continue
        setting = _setting(column, columns, cells, stated)
        if _is_in_a_list(column, columns, cells, setting):
            riders.repeats.append(cells[column.at])
            continue
        before = len(riders.people)
        _read_column(riders, column, columns, cells, setting)
        if len(riders.people) > before and _is_beside_a_whole_crew(column, columns):
            riders.doubts.append(
                f"{shown(cells[column.at])} under {shown(column.heading)} is counted as one more member"
            )
    if not columns.row_per_person:
        _read_side_columns(riders, columns, cells)
        return riders
    people = [_with_remarks(_with_status(person, columns, cells), columns, cells) for person in riders.people]
    riders.people = [rider for person in people for rider in _with_trade(person, columns, cells)]
    if not people and (
        cover := _other_person(columns, cells, ColumnRole.COVERED_BY)
    ):  # an open seat that has been filled
        riders.people, riders.vacancies = [cover], []
    return riders
