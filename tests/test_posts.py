"""Divisions and groups: their names, who is in each, and a PAR of one."""

import pytest
import yaml
from support import ROOT, Drill

from parvoice._afteraction import report
from parvoice._afteraction.findings import findings
from parvoice._incident.state import posts
from parvoice._incident.state.incident import Refused


def working_in(drill, unit):
    return posts.working_in(drill.incident, drill.incident.crews[unit])


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("Division C", ["Division Charlie", "div c", "C", " c ", "DIV. C", "Div-C", "charlie side", "Sector Charley"]),
        ("Division A", ["a", "Alpha", "the A side", "Adam Division"]),
        ("Division 2", ["2", "div 2", "Div2", "Division Two", "2nd floor", "second floor", "Div-2"]),
        ("Division 21", ["division twenty-one", "21"]),
        ("Vent Group", ["vent", "Ventilation group", "VENT GRP"]),
        ("Roof Group", ["roof", "Roof Division"]),
        ("Medical Group", ["Medical  Group", "medical", "MEDICAL GRP"]),
    ],
)
def test_one_place_has_one_name(name, spellings):
    drill = Drill()
    drill.do("assign", unit="E12", post=spellings[0])
    for spelling in spellings:
        drill.do("assign", unit="E5", post=spelling)
        assert drill.tile("E5")["post"] == name, spelling


def test_different_places_stay_apart():
    typed = ["Division 1", "Division -1", "Exposure B", "Exposure D", "B", "Division 1 2", "Group", "Floor", "東", "西"]
    drill, names = Drill(), set()
    for post in typed:
        drill.do("assign", unit="E12", post=drill.tile("E5")["post"])
        drill.do("assign", unit="E5", post=post)
        names.add(drill.tile("E5")["post"])
    assert len(names) == len(typed)


def test_a_typed_post_is_the_one_that_the_radio_names():
    for group in yaml.safe_load((ROOT / "grammars/names.yaml").read_text())["lists"]["group_name"]:
        assert posts.name_of(Drill().incident, group) == f"{group.title()} Group"
    drill = Drill("dispatch-10")
    drill.do("assign", unit="E5", post="div c")
    drill.announce()
    drill.means("par_report", speaker="Division C", units=("E5",))
    assert drill.status("E5") == "accounted"


def test_a_crew_with_no_post_is_shown_where_it_says_that_it_is():
    drill = Drill()
    drill.reply("E5", floor=2, side="C")
    assert (working_in(drill, "E5"), working_in(drill, "E12")) == ("Division 2", None)
    drill.do("assign", unit="E12", post="C")
    assert working_in(drill, "E5") == "Division C"  # Command has set that one up
    drill.do("set_role", role="rescue_team", holder="E5")
    assert working_in(drill, "E5") is None


@pytest.mark.parametrize("duty", ["on_scene", "staging", "rehab", "released"])
def test_a_crew_that_is_taken_off_its_work_leaves_its_post(duty):
    drill = Drill()
    drill.do("assign", unit="E5", post="C", side="C", task="search", supervises=True)
    drill.do("set_duty", unit="E5", duty=duty)
    assert working_in(drill, "E5") is None
    assert drill.incident.crews_at("Division C") == []


class TestAParOfOneDivision:
    @pytest.fixture
    def drill(self):
        """Everyone has answered a PAR, and Division C, which is Engine 5 and Engine 12, is being asked again."""
        drill = Drill("dispatch-10")
        for unit in ("E5", "E12"):
            drill.do("assign", unit=unit, post="Division C", task="search")
        drill.complete_par()
        drill.now = 300
        drill.do("start_par", post="div c")
        return drill

    def statuses(self, drill):
        return [drill.status(unit) for unit in ("E5", "E12", "L3")]

    def test_it_asks_only_that_division_and_leaves_the_clock(self, drill):
        deadline_s = drill.summary["pars"][0]["opened_s"] + 600
        assert self.statuses(drill) == ["waiting", "waiting", "accounted"]
        drill.reply("E5")
        drill.reply("E12")
        assert (drill.last["outcome"], drill.last["post"]) == ("complete", "Division C")
        assert self.statuses(drill) == ["accounted"] * 3
        assert drill.board["prompt"]["text"] == "Each unit has answered, but only Division C was asked."
        assert drill.summary["next_par_s"] == deadline_s
        drill.wait(deadline_s)
        assert drill.board["clock"]["state"] == "due"

    def test_a_par_of_everyone_falls_due_during_it_and_takes_its_place(self, drill):
        drill.do("close_par")
        assert (self.statuses(drill), drill.board["clock"]["state"]) == (
            ["unchecked", "unchecked", "accounted"],
            "running",
        )
        drill.now = 590
        drill.do("start_par", post="C")
        drill.wait(616)
        assert (drill.board["clock"]["state"], drill.board["prompt"]["kind"]) == ("due", "due")
        with pytest.raises(Refused, match="of everyone is due"):
            drill.do("start_par", post="C")
        drill.announce()
        assert self.statuses(drill) == ["waiting"] * 3
        with pytest.raises(Refused, match="of everyone is running"):
            drill.do("start_par", post="C")

    def test_an_announcement_just_after_it_is_no_repeat(self, drill):
        drill.announce()
        assert [par["outcome"] for par in drill.summary["pars"]] == ["complete", "incomplete", "open"]

    def test_bad_news_still_reaches_the_other_units(self, drill):
        drill.means("hazard_event", hazard="collapse")
        assert drill.status("L3") == "stale"
        drill.reply("L3")
        assert drill.status("L3") == "stale"

    def test_another_units_short_count_is_an_alarm(self, drill):
        drill.reply("L3", 3)
        assert (drill.status("L3"), drill.sounding()) == ("short", [("short_count", "L3")])

    @pytest.mark.parametrize(
        ("type", "fields", "asked"),
        [
            ("set_duty", {"unit": "R2", "duty": "staging"}, {"E5", "E12"}),
            ("assign", {"unit": "L3", "post": "B"}, {"E5", "E12"}),
            ("assign", {"unit": "E5", "post": "B"}, {"E5", "E12"}),
            ("assign", {"unit": "L3", "post": "C"}, {"E5", "E12", "L3"}),
            ("split", {"unit": "E5", "call_sign": "Team 1", "members": ["Dawson"]}, {"E5", "E12", "Team 1"}),
            ("merge", {"unit": "E5", "into": "L3"}, {"E12", "L3"}),
        ],
    )
    def test_nobody_slips_out_of_it(self, drill, type, fields, asked):
        drill.do(type, **fields)
        assert drill.last["units"].keys() == asked

    def test_a_reply_that_is_taken_back_opens_it_again_for_that_division_only(self, drill):
        drill.reply("E5")
        drill.reply("E12")
        drill.means("retraction", unit="E12")
        assert (drill.last["outcome"], drill.last["units"]) == ("open", {"E5": "accounted", "E12": "unconfirmed"})

    def test_the_report_does_not_pass_it_off_as_a_par_of_everyone(self, drill):
        page = report.html(findings(drill.incident_log.events))
        assert "PAR 2, of Division C only" in page
        assert "1 asked only one division or group." in page

    def test_an_empty_division_is_refused(self, drill):
        with pytest.raises(Refused, match="no unit is in Division D"):
            drill.do("start_par", post="delta")
        assert drill.last["outcome"] == "open"
