import datetime
import warnings
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from parvoice import ParvoiceError, ParvoiceWarning, Unit, load_roster
from parvoice._roster import choose_units

CLEAN = "unit,names,crew,members,radios\nE5,Engine 5,2,Muñoz;Reed,5001;5002\nL3,Ladder 3;Truck 3,4,,\n"
UNITS = (Unit("E5", ("Engine 5",), 2, ("Muñoz", "Reed"), ("5001", "5002")), Unit("L3", ("Ladder 3", "Truck 3"), 4))
SAVED = {
    "utf-8 mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "spreadsheet numbers": CLEAN.replace(",2,", ",2.00E+00,").replace("5001;5002", '"5,001;5.002E+03"').encode(),
    "old mac lines": CLEAN.replace("\n", "\r").encode(),
    "decomposed accent": CLEAN.replace("ñ", "n\u0303").encode(),
    "semicolons": 'sep=;\nunit;names;crew;members;radios\nE5;Engine 5;2;"Muñoz;Reed";"5001;5002"\nL3;"Ladder 3;Truck 3";4;;\n'.encode(),
    "title, case, spaces": "B shift,,\n\n Apparatus , Call Sign ,STAFFING,Personnel,Radio IDs\n,,,,\n e-5 ,Engine 5 ,2.0, Muñoz ; Reed,5001; 5002\nLad 3,Ladder 3;Truck 3,four,n/a,\nTotal,,6\n".encode(),
    "a row for each person": "Unit,Name,Radio,Crew,Aliases\nEng 5,Muñoz,5001,,\nE5,Reed,5002,,\nL3,,,4,Ladder 3;Truck 3\n".encode(),
    "a column for each person": "unit,names,crew,member 1,member 2,radios\nE5,,2,Muñoz,Reed,5001 5002\nL3,Ladder 3/Truck 3,4,,,\n".encode(),
}


@pytest.mark.parametrize("name", SAVED)
def test_as_people_save_it(tmp_path, name):
    (path := tmp_path / "roster.csv").write_bytes(SAVED[name])
    assert load_roster(path) == UNITS


def test_a_windows_code_page_is_read_with_a_warning(tmp_path):
    (path := tmp_path / "roster.csv").write_text(CLEAN, "cp1252")
    with pytest.warns(ParvoiceWarning, match="line 2.*Muñoz"):
        assert load_roster(path) == UNITS


def workbook(path, *rows):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(path)
    return path


def test_a_workbook_and_the_date_that_it_makes_of_12_1(tmp_path):
    december = datetime.datetime(2026, 12, 1)
    path = workbook(
        tmp_path / "a.xlsx", ["Roster"], [], ["Unit", "Names", "Crew", "Radios"], [december, "Engine 12-1", 4.0, 1211]
    )
    assert load_roster(path) == (Unit("12-1", ("Engine 12-1",), 4, (), ("1211",)),)
    with pytest.raises(ParvoiceError, match=r"line 2: .* looks like a date"):
        load_roster(workbook(tmp_path / "b.xlsx", ["Unit", "Crew"], [december, 4]))


def test_a_zip_bomb_is_refused(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as bomb:
        bomb.writestr("xl/sharedStrings.xml", b" " * (51 << 20))
    with pytest.raises(ParvoiceError, match="unpacks to more"):
        load_roster(path)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no header row"),
        ("unit,crew\n", "no units"),
        ("unit,crew\nE5,lots\n", "line 2: the crew 'lots' is not a whole number"),
        ("unit,crew,radios\nE5,4,#DIV/0!\n", "line 2: the radio ID '#DIV' is not"),
        ("unit,crew\nE5,0\n", "line 2: the crew of E5 must be"),
        ("unit,crew\nE5,\n", "line 2: E5 has no crew size"),
        ("unit,crew\nE5,4\ne-5,3\n", "line 3: E5 is already on line 2"),
        ("unit,crew\n1-Dec,4\n", "line 2: .* looks like a date"),
        ("unit,crew,members\nE5,1,A;B\n", "line 2: E5 has a crew of 1 but 2 members"),
        ("unit,crew,members\nE5,2,Reed,Muñoz\n", "line 2: more values than headings"),
        ("unit,names,crew\nA,Engine 51,4\nB,Engine five one,4\n", "line 3: B and A would both be called 'engine 51'"),
        ('unit,names,crew\nE5,"Engine 5,4\nE6,Engine 6,4\n', "line 2: a quotation mark is never closed"),
        ("unit,crew\n" + "".join(f"E{n},4\n" for n in range(1, 1002)), "limit of 1000 units"),
    ],
)
def test_a_broken_roster_names_its_line(tmp_path, text, message):
    (path := tmp_path / "roster.csv").write_text(text)
    with pytest.raises(ParvoiceError, match=message):
        load_roster(path)


def test_units_that_sound_alike_get_a_warning(tmp_path):
    (path := tmp_path / "roster.csv").write_text("unit,crew\nE15,4\nE50,4\n")
    with pytest.warns(ParvoiceWarning, match="line 3: E50 and E15 sound alike"):
        load_roster(path)


def test_choosing_units():
    assert choose_units(UNITS, ["e-5", "Truck 3", "Eng 5"]) == ("E5", "L3")
    with pytest.raises(ParvoiceError, match="'E9' is not on the roster"):
        choose_units(UNITS, ["E9"])


@given(st.integers(0, len(CLEAN)), st.integers(0, 10), st.binary(max_size=10))
def test_any_damage_gives_a_roster_or_a_message(tmp_path, at, cut, junk):
    data = CLEAN.encode()
    (path := tmp_path / "roster.csv").write_bytes(data[:at] + junk + data[at + cut :])
    try:
        with warnings.catch_warnings(action="ignore"):
            assert all(unit.crew >= max(1, len(unit.members)) for unit in load_roster(path))
    except ParvoiceError as error:
        assert str(error).startswith(str(path))
        assert "\n" not in str(error)
