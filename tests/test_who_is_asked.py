"""Whom a PAR leaves out, and the driver at the rig."""

import pytest
from support import WORDING, Drill

from parvoice._incident.state.incident import Refused
from parvoice._views.news import Updates


def scene(policy):
    """A chief in command, one crew at work, one staged and one in rehab, and an ambulance with nothing to do."""
    drill = Drill(policy, ("BC6", "E5", "E12", "L3"))
    drill.do("set_role", role="command", holder="BC6")
    drill.do("add_unit", unit="Ambulance 70", crew=2)
    drill.do("assign", unit="E5", floor=2)
    drill.do("set_duty", unit="E12", duty="staging")
    drill.do("set_duty", unit="L3", duty="rehab")
    return drill


def asked(drill):
    return [drill.incident.name(unit) for unit in drill.last["units"]]


def test_whoever_holds_it_owes_none_and_is_never_green():
    drill = scene("passport-20").complete_par()
    drill.means("par_done", speaker="command")
    assert (drill.last["outcome"], drill.last["not_asked"], drill.sounding()) == ("complete", ["BC6"], [])
    assert (drill.tile("BC6")["label"], drill.board["par"]["outstanding"]) == ("NOT ASKED", None)


def test_a_company_that_has_command_is_asked_if_it_is_at_work():
    drill = Drill()
    drill.do("set_role", role="command", holder="E5")
    drill.complete_par()
    assert drill.board["par"]["outstanding"] == "Engine 5 was not asked"
    drill.do("assign", unit="E5", task="water supply")
    drill.announce()
    assert "Engine 5" in asked(drill)


@pytest.mark.parametrize("policy", ["quiet", "dispatch-10", "readback-20"])
def test_a_routine_par_asks_the_hazard_zone_and_does_not_close_with_all_personnel(policy):
    drill = scene(policy).complete_par()
    drill.wait(drill.now + 31)  # past the read-back
    assert (asked(drill), drill.last["outcome"]) == (["Engine 5"], "complete")
    assert [tile["id"] for tile in drill.board["units"] if tile["status"] == "accounted"] == ["E5"]
    prompt = drill.board["prompt"]
    assert prompt["text"] == "PAR complete. Not asked: Engine 12, Ladder 3, Ambulance 70."
    assert "personnel" not in prompt["say"]
    assert [item.text for item in Updates(WORDING).take(drill.incident) if item.kind == "complete"] == [prompt["text"]]


def test_after_an_emergency_it_asks_every_crew_until_one_par_is_seen_through():
    drill = scene("dispatch-10")
    drill.means("hazard_event", hazard="collapse")
    drill.announce()
    drill.complete_par()
    assert asked(drill) == ["Engine 5", "Engine 12", "Ladder 3", "Ambulance 70"]
    drill.announce()
    assert asked(drill) == ["Engine 5"]


@pytest.mark.parametrize(
    ("topics", "fields"),
    [
        (["par_request"], {"speaker": "command"}),
        (["assignment"], {"speaker": "command", "task": "water supply"}),
        (["tag_in"], {}),
        (["missing"], {}),
        (["par_report"], {"count": 2}),
    ],
)
def test_a_unit_that_was_left_out_joins_when_the_reason_has_gone(topics, fields):
    drill = scene("dispatch-10")
    drill.announce()
    drill.means(*topics, unit="E12", **fields)
    drill.reply("E5")
    assert (drill.last["outcome"], "E12" in drill.board["par"]["lacking"]) == ("open", True)


def test_a_unit_that_answers_just_after_the_rest_still_counts():
    drill = scene("dispatch-10").complete_par()
    drill.reply("L3")
    assert (drill.last["outcome"], drill.status("L3"), drill.status("E12")) == ("complete", "accounted", "not_asked")


def test_one_that_arrives_and_stages_is_left_out_and_one_that_was_asked_must_answer():
    drill = scene("dispatch-10")
    drill.announce()
    drill.means("arrived", "staging", unit="R2")
    drill.do("set_duty", unit="E5", duty="rehab")
    assert (asked(drill), drill.status("R2"), drill.status("E5")) == (["Engine 5"], "not_asked", "waiting")


def test_with_nobody_in_the_hazard_zone_it_asks_the_rest():
    drill = scene("dispatch-10")
    drill.do("set_duty", unit="E5", duty="rehab")
    drill.announce()
    assert drill.last["not_asked"] == ["BC6"]


def test_dispatch_repeating_that_it_is_complete_is_no_second_alarm():
    drill = scene("dispatch-10")
    drill.announce()
    for speaker in ("command", "dispatch"):
        drill.means("par_done", speaker=speaker)
    assert drill.alerts("discrepancy") == ["E5"]


@pytest.mark.parametrize("unit", ["Ambulance 71", "Tanker 72", "Battalion 73"])
@pytest.mark.parametrize(
    ("work", "is_asked"), [({"side": "A"}, False), ({"task": "exposure"}, True), ({"floor": 1}, True)]
)
def test_a_side_alone_is_no_work_for_a_unit_that_stays_out(unit, work, is_asked):
    drill = scene("dispatch-10")
    drill.do("add_unit", unit=unit, crew=2)
    drill.do("assign", unit=list(drill.incident.crews)[-1], **work)
    drill.announce()
    assert (unit in asked(drill)) == is_asked


def test_units_outside_that_were_never_called_share_one_alarm():
    drill = scene("passport-20")
    drill.announce()
    drill.means("par_request", speaker="command", unit="L3")
    drill.means("par_done", speaker="command")
    assert drill.alerts("discrepancy") == [None, "E5", "L3"]
    assert "never called Engine 12, Ambulance 70." in str(drill.board["alerts"])


def test_the_quiet_policy_holds_no_par_for_a_benchmark_or_a_move():
    drill = scene("quiet")
    for benchmark in ("water_on_fire", "all_clear", "knocked_down", "under_control"):
        drill.means(benchmark, speaker="command")
    drill.means("moving", unit="E5", floor=3)
    drill.wait(300)
    assert (drill.board["clock"]["due_s"], drill.alerts("own_par")) == (None, [])


class TestTheDriver:
    @pytest.fixture
    def drill(self):
        drill = Drill("dispatch-10", ("E5",))
        drill.announce()
        return drill

    def test_three_of_four_is_short_if_nobody_has_put_the_fourth_outside(self, drill):
        drill.reply("E5", 3, members=())
        assert drill.last["units"] == {"E5": "short"}

    @pytest.mark.parametrize(("count", "state"), [(4, "accounted"), (3, "accounted"), (2, "short")])
    def test_a_person_can_put_one_at_the_rig(self, drill, count, state):
        drill.do("set_at_rig", unit="E5", count=1)
        drill.reply("E5", count, members=())
        assert (drill.last["units"]["E5"], drill.tile("E5")["tally"].endswith(", 1 at the rig")) == (state, True)

    def test_that_explains_no_count_after_bad_news(self, drill):
        drill.do("set_at_rig", unit="E5", count=1)
        drill.means("missing", unit="E5")
        drill.reply("E5", 3, members=())
        assert drill.last["units"] == {"E5": "short"}

    def test_the_whole_crew_cannot_be_put_there(self, drill):
        with pytest.raises(Refused, match="leaves nobody"):
            drill.do("set_at_rig", unit="E5", count=4)
