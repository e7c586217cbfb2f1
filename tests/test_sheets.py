"""Staffing sheets: their layouts, their shifts, and what the screens do with them."""

import csv
import io
import re
import warnings
from datetime import UTC, datetime, time
from pathlib import Path
from zoneinfo import ZoneInfo

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from parvoice import ParvoiceError, ParvoiceWarning, Unit, load_roster
from parvoice._roster import (
    Change,
    SheetNote,
    check_units,
    compare_crews,
    load_sheet,
    read_sheet,
    roster_csv,
    todays_roster,
)


def _sheets():
    for block in Path(__file__).with_name("sheets.txt").read_text().split("\n=== ")[1:]:
        title, _, rest = block.partition("\n")
        text, *expected = rest.strip("\n").split("\n-> ")
        yield title, (text + "\n", expected)


SHEETS = dict(_sheets())
READABLE = [title for title, (_, expected) in SHEETS.items() if not expected[0].startswith("refused")]


def as_workbook(*sheets):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


def saved_as(form, text):
    rows = list(csv.reader(io.StringIO(text)))
    if form == "xlsx":
        return as_workbook(rows)
    csv.writer(out := io.StringIO(), delimiter="\t" if form == "tabs" else ",").writerows(rows)
    return out.getvalue().encode("utf-16" if form == "tabs" else "utf-8")


@pytest.mark.parametrize("form", ["csv", "tabs", "xlsx"])
@pytest.mark.parametrize("title", SHEETS)
def test_a_sheet_is_read_rightly_or_says_why_not(tmp_path, title, form):
    text, expected = SHEETS[title]
    (path := tmp_path / "sheet").write_bytes(saved_as(form, text))
    if title not in READABLE:
        cause, opens_when_stored = expected[0].removeprefix("refused "), len(expected) > 1
        with pytest.raises(ParvoiceError, match=re.escape(cause)) as refusal:
            read_sheet(path.read_bytes(), str(path)) if opens_when_stored else load_roster(path)
        assert str(refusal.value).startswith(f"{path}, line ")
        if not opens_when_stored:
            return
        expected = [f"warns {cause}", *expected[1:]]
    with warnings.catch_warnings(record=True, action="always") as caught:
        units = load_roster(path)
    wanted = [line.removeprefix("warns ") for line in expected if line.startswith("warns ")]
    said = [str(warning.message) for warning in caught if warning.category is ParvoiceWarning]
    found = [f"{unit.id} = {unit.crew} = {'; '.join(unit.members)}".strip() for unit in units]
    assert found == [line for line in expected if not line.startswith("warns ")]
    assert [words for words in wanted if not any(words in message for message in said)] == []
    assert [message for message in said if not any(words in message for words in wanted)] == []


def test_a_stored_sheet_whose_shifts_no_clock_can_settle_still_starts_a_station(tmp_path):
    (path := tmp_path / "s.csv").write_text("unit,name,shift\nE7,Abbott,Day\nE7,Baird,Day\nE7,Cruz,Night\n")
    with pytest.raises(ParvoiceError, match="changes with the shifts"):
        load_roster(path)
    with pytest.warns(ParvoiceWarning, match="changes with the shifts.*check each crew: E7 has 3"):
        assert load_sheet(path, datetime(2026, 5, 4, 12)).units[0].crew == 3


SHIFTS = b"""Unit,Name,Start,End,Radio
E7,Abbott,07:00,07:00,71
E7,Baird,07:00,19:00,72
E7,Cruz,19:00,02:00,73
M4,Holt,09:00,21:00,41
"""


@pytest.mark.parametrize(
    ("now", "members", "radios", "changes_at"),
    [
        ("2026-05-04 07:00", ("Abbott", "Baird"), ("71", "72"), "2026-05-04 09:00"),
        ("2026-05-04 18:59", ("Abbott", "Baird"), ("71", "72"), "2026-05-04 19:00"),
        ("2026-05-04 19:00", ("Abbott", "Cruz"), ("71", "73"), "2026-05-04 21:00"),
        ("2026-05-04 23:30", ("Abbott", "Cruz"), ("71", "73"), "2026-05-05 02:00"),
        ("2026-05-05 01:00", ("Abbott", "Cruz"), ("71", "73"), "2026-05-05 02:00"),
        ("2026-05-05 02:00", ("Abbott",), ("71",), "2026-05-05 07:00"),
    ],
)
def test_with_a_clock_the_crew_is_those_on_duty(now, members, radios, changes_at):
    sheet = read_sheet(SHIFTS, "s.csv", datetime.fromisoformat(now))
    assert sheet.units[0] == Unit("E7", ("Engine 7",), len(members), members, radios)
    assert sheet.changes_at == datetime.fromisoformat(changes_at)


def test_a_unit_with_nobody_on_duty_is_set_apart():
    sheet = read_sheet(SHIFTS, "s.csv", datetime(2026, 5, 4, 22))
    assert ([unit.id for unit in sheet.units], [unit.id for unit in sheet.off_duty]) == (["E7"], ["M4"])
    assert SheetNote("M4 has nobody on duty at 22:00", 5, doubt=True) in sheet.notes
    assert SheetNote("Baird is left out of E7: not on duty at this time", 3) in sheet.notes


DATED = b"""Unit,Name,Start,End
E7,Abbott,2026-05-04T07:00:00-05:00,2026-05-05T07:00:00-05:00
E7,Baird,2026-05-04T07:00:00-05:00,2026-05-04T19:00:00-05:00
E7,Cruz,2026-05-04T19:00:00-05:00,2026-05-05T07:00:00-05:00
"""


@pytest.mark.parametrize("zone", [UTC, ZoneInfo("America/Chicago"), ZoneInfo("Asia/Tokyo"), None])
def test_times_with_a_zone_are_the_same_instant_anywhere(zone):
    def local(*parts):
        at = datetime(*parts, tzinfo=UTC).astimezone(zone)
        return at if zone else at.replace(tzinfo=None)

    sheet = read_sheet(DATED, "s.csv", local(2026, 5, 4, 23, 30))
    assert (sheet.units[0].members, sheet.changes_at) == (("Abbott", "Baird"), local(2026, 5, 5, 0, 0))


def test_an_old_export_gives_only_what_held_all_day(tmp_path):
    (path := tmp_path / "s.csv").write_bytes(DATED)
    with pytest.warns(ParvoiceWarning, match="the sheet is for 2026-05-04, and it is now 2026-06-01"):
        sheet = load_sheet(path, datetime(2026, 6, 1, tzinfo=UTC))
    assert (sheet.units[0].crew, sheet.units[0].members, sheet.changes_at) == (2, ("Abbott",), None)
    with pytest.raises(ParvoiceError, match="changes with the shifts"):
        read_sheet(DATED.rpartition(b"E7,Cruz")[0], "s.csv", datetime(2026, 6, 1, tzinfo=UTC))


@pytest.mark.parametrize("days", [("5/4/26", "5/5/26"), ("4/5/26", "5/5/26"), ("2026-05-04", "2026-05-05")])
def test_before_dawn_the_crew_is_still_yesterdays(days):
    text = "Date,Unit,Name\n{0},E7,Abbott\n{0},E7,Baird\n{1},E7,Cruz\n".format(*days)
    sheet = read_sheet(text.encode(), "s.csv", datetime(2026, 5, 5, 3))
    assert (sheet.units[0].members, sheet.changes_at) == (("Abbott", "Baird"), datetime(2026, 5, 5, 7))
    assert any(note.doubt and "change at 07:00" in note.text for note in sheet.notes)


@given(st.lists(st.tuples(st.integers(0, 23), st.integers(0, 23)), min_size=1, max_size=5), st.integers(0, 23))
def test_shifts_agree_with_a_count_hour_by_hour(shifts, hour):
    names = ["Abbott", "Baird", "Cruz", "Devlin", "Ennis"][: len(shifts)]
    rows = [f"E7,{name},{start:02}:00,{end:02}:00\n" for name, (start, end) in zip(names, shifts, strict=True)]
    data = ("Unit,Name,Start,End\n" + "".join(rows)).encode()
    on_duty = [[] for _ in range(24)]
    for name, (start, end) in zip(names, shifts, strict=True):
        for worked in range(start, end if end > start else end + 24):
            on_duty[worked % 24].append(name)
    units = read_sheet(data, "s", datetime(2026, 5, 4, hour, 30)).units
    assert [name for unit in units for name in unit.members] == on_duty[hour]
    crews = [crew for crew in on_duty if crew]
    if len({len(crew) for crew in crews}) > 1:
        with pytest.raises(ParvoiceError, match="shifts"):
            read_sheet(data, "s")
    else:
        (unit,) = read_sheet(data, "s").units
        assert (unit.crew, set(unit.members)) == (len(crews[0]), set.intersection(*map(set, crews)))


def test_a_workbooks_own_dates_and_times():
    day = datetime(2026, 5, 4)
    rows = [
        ["Date", "Unit", "Name", "Start", "End"],
        [day, "E7", "Baird", time(7), time(19)],
        [day, "E7", "Cruz", time(19), time(7)],
    ]
    assert read_sheet(as_workbook(rows), "s.xlsx", datetime(2026, 5, 5, 3)).units[0].members == ("Cruz",)


def test_a_second_sheet_of_crews_is_not_passed_over_in_silence():
    sheet = read_sheet(as_workbook([["Unit", "Crew"], ["E7", 4]], [["Unit", "Crew"], ["E7", 3]]), "s.xlsx")
    assert sheet.units[0].crew == 4
    assert SheetNote("only the sheet 'Sheet1' is read, and not 'Sheet2'", doubt=True) in sheet.notes


def test_the_notes_say_how_a_sheet_was_understood_and_nothing_is_warned():
    text = "Rig,Employee,Status,Phone\nE7,Muñoz,Regular,\nE7,Baird,Vacation,\nE7,Open,,\n"
    with warnings.catch_warnings(action="error"):
        notes = read_sheet(text.encode("cp1252"), "s.csv").notes
    assert notes == (
        SheetNote("'Rig': read as the unit", 1),
        SheetNote("'Employee': read as the people", 1),
        SheetNote("'Status': read as work or leave", 1),
        SheetNote("'Phone': passed over", 1),
        SheetNote("not UTF-8, so read as Windows-1252; if 'Muñoz' is wrong, save as UTF-8", 2, doubt=True),
        SheetNote("Baird is left out of E7: 'Vacation'", 3),
        SheetNote("'Open' on E7 is an empty seat, so it is not counted", 4),
    )


def test_an_upload_has_a_files_limits():
    with pytest.raises(ParvoiceError, match=r"s\.csv: larger than the limit of 5 MB"):
        read_sheet(b" " * (6 << 20), "s.csv")
    with pytest.raises(ParvoiceError, match="line 2002: E7 has more than the limit of 2000 rows"):
        read_sheet(b"unit,name\n" + b"E7,Cruz\n" * 2001, "s.csv")


@given(
    st.sampled_from(list(SHEETS)),
    st.integers(0, 400),
    st.integers(0, 8),
    st.text('0129:-/ ,;.\n"()?&ap', max_size=6),
    st.booleans(),
)
def test_any_damage_gives_a_sheet_or_a_message(title, at, cut, junk, has_clock):
    text = SHEETS[title][0]
    at %= len(text)
    try:
        sheet = read_sheet(
            (text[:at] + junk + text[at + cut :]).encode(), "s.csv", datetime(2026, 5, 4, 12) if has_clock else None
        )
        assert all(unit.crew >= max(1, len(unit.members)) for unit in sheet.units)
    except ParvoiceError as error:
        assert str(error).startswith("s.csv")
        assert "\n" not in str(error)


USUAL = (
    Unit("E7", ("Engine 7",), 3, ("Abbott", "Baird", "Cruz"), ("71", "72")),
    Unit("L2", ("Ladder 2", "Truck 2"), 2, ("Ennis", "Frye"), ("21",)),
    Unit("M4", ("Medic 4",), 2, ("Holt", "Ibarra"), ("41",)),
    Unit("BC1", ("Battalion 1",), 1, ("Young",), ("11",)),
)


def test_todays_crews_beside_the_roster():
    export = b'Assignment,Personnel\nTruck 2,"Ennis, Jo; Gault, Lee"\nEngine 7,Capt. Kim Abbott;T. Baird;Eva Cruz\nBrush 9,Joyce\nM-4,Holt\n'
    differences = compare_crews(USUAL, read_sheet(export, "s.csv").units)
    assert [(found.change, found.joined, found.left) for found in differences] == [
        (Change.SAME, (), ()),
        (Change.PEOPLE, ("Gault, Lee",), ("Frye",)),
        (Change.SIZE, (), ("Ibarra",)),
        (Change.ABSENT, (), ()),
        (Change.ADDED, (), ()),
    ]
    assert todays_roster(differences)[1:] == (
        Unit("L2", ("Ladder 2", "Truck 2"), 2, ("Ennis, Jo", "Gault, Lee"), ("21",)),
        Unit("M4", ("Medic 4",), 1, ("Holt",), ("41",)),
        Unit("BC1", ("Battalion 1",), 1, (), ("11",)),
        Unit("Brush 9", ("Brush 9",), 1, ("Joyce",)),
    )


def test_an_export_of_sizes_borrows_no_members_and_may_move_a_radio():
    today = read_sheet(b"unit,names,crew,radios\nE7,,3,\nL2,Tower 2,2,72;11\n", "s.csv").units
    differences = compare_crews(USUAL, today)
    assert (differences[0].change, differences[0].left) == (Change.SAME, ())
    engine, ladder, _, chief = todays_roster(differences)
    assert (engine.members, engine.radios, chief.radios) == ((), ("71",), ())
    assert (ladder.names, ladder.radios) == (("Ladder 2", "Truck 2", "Tower 2"), ("72", "11"))


def test_two_of_todays_units_cannot_be_one_of_the_rosters():
    with pytest.raises(ParvoiceError, match="Ladder 2 and Truck 2 are both the roster's L2"):
        compare_crews(USUAL, read_sheet(b"unit,crew\nLadder 2,3\nTruck 2,4\n", "s.csv").units)


def test_edited_units_are_tidied_as_a_files_are():
    sheet = check_units([Unit(" e-15 ", ("",), 3, ("Abbott; Baird ", ""), ("0x1f", "5,001")), Unit("E50", (), 4)])
    assert sheet.units == (
        Unit("E15", ("Engine 15",), 3, ("Abbott", "Baird"), ("1F", "5001")),
        Unit("E50", ("Engine 50",), 4),
    )
    assert sheet.notes == (SheetNote("E50 and E15 sound alike on the air; expect more 'say again'", 2, doubt=True),)


@pytest.mark.parametrize(
    ("unit", "message"),
    [
        (Unit("", (), 4), "the unit is missing"),
        (Unit("e-7", (), 4), "E7 is already on row 1"),
        (Unit("X", ("Engine seven",), 4), "X and E7 would both be called 'engine 7'"),
        (Unit("E8", (), 0), "the crew of E8 must be from 1 to 99"),
        (Unit("E8", (), 1, ("Holt", "Joyce")), "E8 has a crew of 1 but 2 members"),
        (Unit("E8", (), 2, ("Holt", "holt")), "E8 lists one member's name twice"),
        (Unit("E8", (), 2, ("Holt", "Vacant")), "'Vacant' would not be read back"),
        (Unit("E8", (), 2, (), ("radio",)), "the radio ID 'RADIO' is not"),
        (Unit("Total", (), 2), "no units"),
    ],
)
def test_a_bad_edit_names_its_row(unit, message):
    with pytest.raises(ParvoiceError, match=f"row 2: {message}"):
        check_units([USUAL[0], unit])


@pytest.mark.parametrize("title", READABLE)
def test_every_sheet_can_be_saved(title):
    units = read_sheet(SHEETS[title][0].encode(), "s.csv").units
    assert read_sheet(roster_csv(units), "s.csv").units == units


_TYPED = st.lists(st.sampled_from([*"=+-@'\",;/#()é5 ", "Cruz", "Eva", " and ", "OT", "Open", "Lt"]), max_size=5).map(
    "".join
)


@given(st.lists(st.tuples(_TYPED, st.lists(_TYPED, max_size=1), st.lists(_TYPED, max_size=2)), min_size=1, max_size=2))
def test_whatever_passes_the_checks_is_read_back_as_it_is(tmp_path, typed):
    edited = [Unit(f"{id_}E{n}", tuple(names), 3, tuple(members)) for n, (id_, names, members) in enumerate(typed, 1)]
    try:
        units = check_units(edited).units
    except ParvoiceError as error:
        assert str(error).startswith("row ")
        return
    (path := tmp_path / "saved.csv").write_bytes(roster_csv(units))
    with warnings.catch_warnings(action="ignore"):
        assert load_roster(path) == units
    cells = [cell for row in csv.reader(io.StringIO(path.read_text("utf-8-sig"))) for cell in row]
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)


def test_the_manuals_examples():
    examples = re.findall(r"```csv\n(.*?)```", (Path(__file__).parents[1] / "docs/rosters.md").read_text(), re.DOTALL)
    engines = [read_sheet(example.encode(), "example").units[0] for example in examples]
    assert [(engine.crew, len(engine.members)) for engine in engines] == [(4, 4), (2, 2), (4, 4), (2, 1)]
