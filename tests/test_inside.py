"""Being inside means the same with tags or without."""

import pytest
from support import Drill

from parvoice._incident.state.incident import Refused

WAYS_IN = [("tag_in", {}), ("assign", {"floor": 2}), ("assign", {"post": "div 3"}), ("assign", {"post": "Interior"})]


@pytest.mark.parametrize(("act", "fields"), WAYS_IN)
class TestACrewThatIsInside:
    @pytest.mark.parametrize(("policy", "kind"), [("two-tag", "missing"), ("dispatch-10", "still_inside")])
    def test_keeps_an_evacuation_standing_whatever_it_answers(self, act, fields, policy, kind):
        drill = Drill(policy)
        drill.do(act, unit="E5", **fields)
        drill.means("evacuate", speaker="command")
        drill.see_all()
        drill.complete_par()
        assert drill.board["evacuation"]["inside"] == ["Engine 5"]
        assert drill.board["prompt"]["kind"] == "complete_but"
        drill.wait(130)
        assert drill.sounding() == [(kind, "E5")]

    def test_alarms_if_it_went_in_during_the_order(self, act, fields):
        drill = Drill()
        drill.means("evacuate", speaker="command")
        drill.do(act, unit="E5", **fields)
        assert drill.alerts("still_inside") == ["E5"]
        drill.see_all()
        assert drill.complete_par().board["evacuation"]["inside"] == ["Engine 5"]
        drill.do("tag_out", unit="E5")
        drill.do(act, unit="E5", **fields)
        assert (drill.board["evacuation"], drill.sounding()) == (None, [("still_inside", "E5")])

    def test_is_marked_once_the_order_is_lifted_only_if_it_never_came_out(self, act, fields):
        drill = Drill("dispatch-10")
        drill.do(act, unit="E5", **fields)
        drill.means("evacuate", speaker="command")
        drill.do(act, unit="L3", **fields)
        drill.complete_par().wait(140)
        drill.means("offensive", speaker="command")
        assert {("still_inside", "E5"), ("still_inside", "L3")} <= set(drill.sounding())
        drill.see_all()
        assert [drill.tile(unit)["label"] == "STILL INSIDE" for unit in ("E5", "L3")] == [True, False]

    def test_stops_an_end_that_was_begun_before_it_went_in(self, act, fields):
        drill = Drill()
        seen = drill.board["seq"]
        drill.do(act, unit="E5", **fields)
        with pytest.raises(Refused):
            drill.do("end_incident", seen=seen)

    def test_needs_a_rescue_team_and_is_taken_out_only_after_a_question(self, act, fields):
        drill = Drill()
        drill.do(act, unit="E5", **fields)
        assert [alert["kind"] for alert in drill.board["alerts"]] == ["no_rescue_team"]
        assert drill.tile("E5")["leaving_asks"] == "Engine 5 is shown inside. Is the whole crew out of the building?"
        drill.do("tag_out", unit="E5")
        assert (drill.board["alerts"], drill.tile("E5")["leaving_asks"]) == ([], None)


@pytest.mark.parametrize(
    ("fields", "place"),
    [
        ({"post": "Division 3"}, "floor 3"),
        ({"post": "third floor", "side": "B"}, "floor 3, side B"),
        ({"post": "Division -1"}, "floor -1"),
        ({"post": "Basement Division"}, "basement"),
        ({"post": "charlie"}, "side C"),
        ({"post": "Division 3", "floor": 4}, "floor 4"),
        ({"post": "Division 2 Charlie"}, "floor 2, side C"),
        ({"post": "Div. 12/A"}, "floor 12, side A"),
        ({"post": "2nd floor search"}, "floor 2"),
        ({"post": "Level 2"}, "floor 2"),
        ({"post": "Sub Division 1"}, "basement"),
        ({"post": "Stairwell B"}, "stairwell"),
        ({"post": "Fire floor"}, "fire floor"),
        ({"post": "Exposure B"}, "side B"),
    ],
)
def test_a_divisions_name_gives_its_place(fields, place):
    drill = Drill()
    drill.do("assign", unit="L3", post="Roof")
    assert drill.tile("L3")["place"] == "roof"
    drill.do("assign", unit="L3", **fields)
    drill.do("declare_mayday", unit="L3")
    assert drill.board["maydays"][0]["place"] == place


@pytest.mark.parametrize(
    ("post", "is_inside"),
    [
        *((post, True) for post in ("Interior Attack", "Primary search", "Overhaul Group", "Lobby", "Subdivision 1")),
        *((post, False) for post in ("Exterior Attack", "Level 2 staging", "Medical Group 2", "Division 101", "D")),
    ],
)
def test_a_groups_name_says_whether_it_works_inside(post, is_inside):
    drill = Drill()
    drill.do("assign", unit="E5", post=post)
    assert drill.tile("E5")["may_be_inside"] == is_inside


@pytest.mark.parametrize(("count", "who"), [(3, "Engine 5, Engine 12 and Ladder 3"), (5, "5 crews")])
def test_command_is_told_of_every_crew_that_is_still_inside(count, who):
    drill = Drill(units=(units := ("E5", "E12", "L3", "R2", "T16")))
    for unit in units[:count]:
        drill.do("assign", unit=unit, floor=2)
    drill.means("evacuate", speaker="command")
    assert drill.complete_par().board["par"]["outstanding"] == f"{who} are still inside"


def test_a_crew_that_is_put_in_charge_where_it_is_keeps_its_place():
    drill = Drill()
    drill.do("assign", unit="E5", post="C", floor=2)
    drill.do("assign", unit="E5", post="C", supervises=True)
    assert (drill.tile("E5")["supervises"], drill.tile("E5")["place"]) == (True, "floor 2, side C")


def test_an_assignment_can_be_taken_away_and_the_crew_stays_inside():
    drill = Drill()
    drill.do("assign", unit="E5", post="Division 2", task="search", supervises=True)
    drill.do("assign", unit="E5", clears=["supervises", "task"])
    assert [drill.tile("E5")[key] for key in ("post", "supervises", "task")] == ["Division 2", False, None]
    drill.do("assign", unit="E5", clears=["post", "place"])
    assert [drill.tile("E5")[key] for key in ("post", "place", "may_be_inside")] == [None, "", True]
