"""The summary's record of where each crew was."""

from support import Drill

FIELDS = ("at_s", "duty", "inside", "floor", "side", "area")


def rows_of(drill, unit):
    return [tuple(row[name] for name in FIELDS) for row in drill.summary["whereabouts"] if row["unit"] == unit]


def test_there_is_a_row_for_each_change_and_for_nothing_else():
    drill = Drill(units=("E12",))
    drill.means("arrived", unit="E5")
    drill.means("assignment", unit="E5", speaker="command", floor=2)
    drill.means(unit="E5", air_psi=3000)
    drill.means("tag_in", unit="E5", side="C")
    drill.means("tag_out", unit="E5")
    drill.do("set_duty", unit="E5", duty="released")
    assert rows_of(drill, "E5") == [
        (5, "on_scene", False, None, None, None),
        (10, "assigned", True, 2, None, None),
        (20, "inside", True, 2, "C", None),
        (25, "on_scene", False, None, "C", None),
        (30, "released", False, None, "C", None),
    ]
    assert rows_of(drill, "E12") == [(0, "on_scene", False, None, None, None)]
    assert rows_of(drill, "L3") == []


def test_a_late_call_takes_its_place_in_time_and_an_undone_one_leaves_no_row():
    drill = Drill(units=("E5",))
    drill.means("tag_out", unit="E5", at=100)
    late = drill.means("assignment", unit="E5", speaker="command", area="roof", at=105, spoken=90)
    assert [row[:3] for row in rows_of(drill, "E5")[1:]] == [(90, "assigned", True), (100, "assigned", False)]
    drill.do("undo", target=late)
    assert len(rows_of(drill, "E5")) == 1
