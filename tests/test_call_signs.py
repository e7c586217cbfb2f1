"""The ways in which a unit is named, on a roster where many units could be taken for one another."""

import pytest

from parvoice import Grammar, Unit
from parvoice._grammar.text.callsigns import units_numbered

NAMES = {
    "E3": "Engine 3",
    "BE3": "Birch Falls Engine 3",
    "E9": "Engine 9",
    "E9K": "Engine 9 Kenmoor",
    "E2": "Engine 2",
    "E20": "Engine 20",
    "E200": "Engine 200",
    "E222": "Engine 222",
    "E21": "Engine Company 21",
    "E415": "Engine 415",
    "E415B": "Engine 415B",
    "T8": "Truck 8",
    "M19": "Medic 19",
    "L19": "Ladder 19",
    "R4": "Rescue 4",
}
ROSTER = tuple(Unit(unit, (name,), 4) for unit, name in NAMES.items())


@pytest.fixture(scope="module")
def read():
    return Grammar(ROSTER).read


@pytest.mark.parametrize(
    ("said", "unit"),
    [
        ("Birch Falls Engine 3", "BE3"),
        ("Birch Falls's Engine 3", "BE3"),
        ("Engine 3 from Birch Falls", "BE3"),
        ("Engine 3 out of Birch Falls", "BE3"),
        ("Engine 3, Birch Falls", "BE3"),
        ("Birch Falls 3", "BE3"),
        ("Kenmoor Engine 9", "E9K"),
        ("Engine 3", "E3"),
        ("eight truck", "T8"),
        ("Truck Company 8", "T8"),
        ("Rescue No. 4", "R4"),
        ("Engine 21", "E21"),
        ("Engine Company 21", "E21"),
        ("Engine triple two", "E222"),
        ("Engine two double oh", "E200"),
        ("Engine 415 Baker", "E415B"),
    ],
)
def test_a_spoken_form_names_its_unit(read, said, unit):
    reply = read(f"Command from {said}, PAR 4.")
    assert (reply.kind, reply.unit, reply.count, reply.sure) == ("par_report", unit, 4, True)
    assert read(f"Mayday, mayday, {said}, in the basement.").unit == unit


@pytest.mark.parametrize(
    "said",
    [
        "Engine 2 from Millbrook",
        "Millbrook Engine 2",
        "Millbrook's Engine 2",
        "Engine 2 Baker",
        "Engine 2 B",
        "Engine two oh",
        "Engine 415, Baker",
    ],
)
def test_a_word_that_may_make_it_another_unit_confirms_nobody_and_pins_no_mayday(read, said):
    reply = read(f"Command from {said}, PAR 4.")
    assert not (reply.kind == "par_report" and reply.sure)
    mayday = read(f"Mayday, mayday, {said}, in the basement.")
    assert (mayday.kind, mayday.unit) == ("mayday", None)


def test_a_town_said_anywhere_casts_doubt_on_the_home_unit(read):
    reply = read("Birch Falls Command from Engine 3, PAR 4.")
    assert (reply.unit, reply.sure) == ("E3", False)


@pytest.mark.parametrize(("said", "unit"), [("eight", "T8"), ("triple two", "E222"), ("415 Baker", "E415B")])
def test_a_bare_number_that_fits_one_unit_is_offered(read, said, unit):
    reply = read(f"Command from {said}, we have PAR.")
    assert (reply.kind, reply.unit, reply.sure) == ("par_report", unit, False)


def test_a_bare_number_that_fits_two_units_is_left_to_those_on_scene(read):
    reply = read("Nineteen, PAR 4.")
    assert (reply.kind, reply.unit, reply.call_sign, reply.sure) == ("par_report", None, "19", False)
    assert units_numbered(reply.call_sign, ROSTER) == ["M19", "L19"]
    assert units_numbered("Engine 19", ROSTER) == []


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("There is a mayday on the third floor, Rescue 4, go get them.", None),
        ("Rescue 4, we have a mayday, go to the rear.", None),
        ("Command to Rescue 4, we have a mayday on the third floor.", None),
        ("Mayday, mayday, I'm in the attic, send Rescue 4.", None),
        ("Mayday, mayday, I was following Truck 8 and I lost the line.", None),
        ("Mayday, mayday, I lost Truck 8.", None),
        ("mayday mayday i'm lost truck eight", "T8"),
        ("Mayday, mayday, one ladder needed at this window.", None),
        ("Rescue 4 to Command, copy the mayday, we're going in.", None),
        ("Mayday, Engine 2, we're cut off, last saw Truck 8 at the stairs.", "E2"),
        ("Mayday, mayday, send Rescue 4, this is Engine 2.", "E2"),
        ("Command to Rescue 4, deploy for the mayday from Engine 2.", "E2"),
        ("Command to Dispatch, we have another mayday, Truck 8 in the basement.", "T8"),
        ("Command to Engine 2, I copy your mayday.", "E2"),
    ],
)
def test_a_mayday_is_pinned_on_its_caller_or_on_nobody(read, text, unit):
    reading = read(text)
    assert (reading.kind, reading.unit) == ("mayday", unit)
