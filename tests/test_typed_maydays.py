"""A mayday that is typed does all that the same words do on the radio."""

from contextlib import closing

import pytest
from centre import Centre
from support import Drill


def shown(drill):
    panels = [[panel[key] for key in ("unit", "members", "place", "air")] for panel in drill.board["maydays"]]
    return panels, [(tile["id"], tile["may_be_inside"]) for tile in drill.board["units"] if tile["status"] == "mayday"]


@pytest.mark.parametrize(
    "calls",
    [
        ["Ladder 3, Foster, third floor, 900 psi"],
        ["Engine 88, lost in the basement"],
        ["Rescue 2, trapped on side C"],
        ["Engine 12, trapped, 900 psi", "Engine 12, we have another mayday, 3000 psi"],
    ],
)
def test_the_board_is_the_same(calls):
    typed, spoken = Drill(), Drill()
    for words in calls:
        typed.do("declare_mayday", text=words)
        spoken.say(f"Mayday, mayday, mayday, {words}")
    assert shown(typed) == shown(spoken)
    assert len(typed.board["maydays"]) == len(calls) and all(panel["unit"] for panel in typed.board["maydays"])


@pytest.mark.parametrize(
    ("text", "fields", "airs"),
    [
        ("second firefighter down, 3000 psi", {}, ["900 psi", "3000 psi"]),
        ("Jones, 3000 psi", {"another": True}, ["900 psi", "3000 psi"]),
        ("now 700 psi", {}, ["700 psi"]),
        ("my partner says 700 psi", {"another": False}, ["700 psi"]),
    ],
)
def test_a_second_victim_of_a_crew_with_no_names_keeps_their_own_air(text, fields, airs):
    drill = Drill()
    drill.do("declare_mayday", unit="E12", text="trapped, 900 psi")
    drill.do("declare_mayday", unit="E12", text=text, **fields)
    assert [panel["air"] for panel in drill.board["maydays"]] == airs


@pytest.mark.parametrize(("text", "is_there"), [("Ladder 3, trapped", True), ("Foster, trapped", False)])
def test_a_call_sign_sends_it_to_that_units_incident_and_a_surname_does_not(tmp_path, text, is_there):
    with closing(Centre(tmp_path / "log.db")) as centre:
        here, there = centre.open("101", "E5"), centre.open("102", "L3")
        centre.do("declare_mayday", here, text=text)
        assert (centre.maydays(here), centre.maydays(there)) == (([], ["L3"]) if is_there else ([None], []))
