"""Each procedure, row by row, and then what is its own."""

import pytest
from support import ROOT, Drill

from parvoice import ParvoiceError
from parvoice._incident.rules import machines
from parvoice._incident.state.incident import Refused
from parvoice._inputs.policies import load_policy

POLICIES = ("passport-20", "dispatch-10", "priority-20", "two-tag", "readback-20", "standard")
ANNOUNCE = "All units from Command, stand by for a PAR."
TRIGGERS = [  # what is said, the reason, and for each policy whether a PAR falls due
    ("Mayday, mayday, mayday, Ladder 3.", "mayday", "yyyyyy"),
    ("Ladder 3, one missing.", "missing", "yyyyyy"),
    ("All units, we are going defensive.", "strategy_change", "yyyyyy"),
    ("All units, we are going back to offensive.", "strategy_change", "--yy-y"),
    ("The roof just collapsed.", "hazard", "yy--yy"),
    ("We had a flashover.", "hazard", "yy--yy"),
    ("Backdraft on the first floor.", "hazard", "yy--yy"),
    ("There's been an explosion.", "hazard", "yy--yy"),
    ("The basement is flooding.", "hazard", "----yy"),
    ("We have a vapour release.", "hazard", "----yy"),
    ("All units, evacuate the building.", "evacuation", "y-yy-y"),
    ("Dispatch from Command, fire under control.", "under_control", "-y-yyy"),
    ("Ladder 3, we have an all clear.", "benchmark", "----yy"),
]
ROWS = {  # interval, what a bare reply leaves out, and words from the checklist
    "passport-20": (1200, "task, location", ["distress signal", "emergency message", "passports"]),
    "dispatch-10": (600, "count", ["next alarm", "rescue team", "search first"]),
    "priority-20": (1200, None, ["declares a mayday", "rescue crew"]),
    "two-tag": (None, None, ["Reassign"]),
    "readback-20": (1200, "count, floor, side, air", ["rescue team", "search first"]),
    "standard": (
        1200,
        "count, task, location, air",
        ["mayday", "signal", "message", "rescue team", "alarm", "search", "passports"],
    ),
}


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize(("text", "reason", "table"), TRIGGERS)
def test_triggers(policy, text, reason, table):
    drill = Drill(policy)
    drill.say(text, text)
    assert [note.kind for note in drill.incident.clock.due] == [reason] * (table[POLICIES.index(policy)] == "y")


@pytest.mark.parametrize("policy", POLICIES)
def test_interval_request_reply_and_checklist(policy):
    interval, left_out, steps = ROWS[policy]
    drill = Drill(policy)
    drill.wait(4000)
    assert [prompt["at_s"] for prompt in drill.summary["prompts"]] == [interval] * bool(interval)
    drill.say(ANNOUNCE, "Engine 5, all accounted for.")
    assert drill.last["units"]["E5"] == "accounted"
    omissions = [note.detail for note in drill.incident.departures if note.kind == "reply_carries"]
    assert omissions == [f"The reply left out: {left_out}."] * bool(left_out)
    drill.say("Ladder 3, searching the second floor, lowest air 2000.", "Ladder 3, Hoffman is missing.")
    (search,) = drill.board["searches"]
    known = [search[key] for key in ("members", "place", "task", "air", "crew_mates")]
    assert known == [("Hoffman",), "floor 2", "search", "2000 psi", ("Foster", "Gallagher", "Irving")]
    assert all(words in step["text"] for words, step in zip(steps, search["steps"], strict=True))
    drill.do("tick_step", search=search["id"], step=0)
    assert drill.board["searches"][0]["steps"][0]["at_s"] == drill.now
    drill.do("found", search=search["id"])
    assert drill.departures("checklist") == ["L3"] * (len(steps) > 1)


def test_passport_20():
    drill = Drill("passport-20")
    drill.say(
        "Engine 5 is assuming Main Street Command.",
        "Command to all units, level two accountability.",
        "Engine 52 is staged at the corner.",
    )
    drill.say("Command to Engine 12, go to rehab.", "Ladder 3 is in rehab.")
    drill.do("add_unit", unit="Engine 88", crew=2, members=["Pike", "Quill"])
    board = drill.board
    assert (board["roles"], board["level"], board["freshest"], drill.tile("E52")["duty"]) == (
        {"command": "Engine 5"},
        2,
        "E12",
        "staging",
    )
    assert drill.tile("E12")["duty_since_s"] == 20

    drill.do("set_role", role="command", holder="Chief Ames")  # or Engine 5 would hold the PAR, and owe none
    drill.say(ANNOUNCE)
    assert drill.board["prompt"]["unit"] == "E5"
    drill.say("E-5, your status.")
    status = drill.say(
        "E-5 is operating a hose line on the exterior of Division Charlie; my Engineer is at the pump panel."
    )
    assert drill.last["units"]["E5"] == "unconfirmed"
    drill.do("accept", target=status)
    drill.say(
        "Command to Ladder 3, your PAR?",
        "Ladder 3, PAR 4.",
        "Engine 52, PAR 4.",
        "Engine 88, PAR 2.",
        "Command to Engine 12, PAR.",
    )
    assert drill.departures("board_order") == ["L3"]
    drill.wait(drill.now + 90)
    drill.do("confirm", unit="E12")  # late, and in person
    assert (drill.last["outcome"], drill.alerts("no_reply"), drill.board["prompt"]["kind"]) == (
        "complete",
        ["E12"],
        "complete",
    )
    drill.wait(drill.now + 90)
    assert drill.departures("closing_announcement") == [None]

    drill.say(
        "Engine 88, Pike is missing.",
        "All units from Command, emergency roll call.",
        "Engine 12, PAR 3.",
        "Ladder 3, PAR 4.",
    )
    drill.say(
        "Engine 5, Alvarez, Brennan and Castillo are accounted for.",
        "Engine 88, Quill here.",
        "Command to Engine 5, is Dawson with you?",
    )
    assert drill.last["by_name"]
    assert drill.last["units"] == {
        "E5": "unconfirmed",
        "E12": "accounted",
        "L3": "unconfirmed",
        "E52": "no_reply",
        "Engine 88": "unconfirmed",
    }
    drill.say(
        "Dawson here.", "Ladder 3, Foster, Gallagher, Hoffman and Irving, all accounted for.", "Engine 52, PAR 4."
    )
    assert drill.incident.par.lacking == ["Engine 88"]
    drill.do("tick_members", unit="Engine 88", members=["Pike"])
    drill.say("Dispatch from Command, all personnel accounted for.")
    drill.do("found", search=drill.board["searches"][0]["id"])
    drill.do("tag_out", unit="E5")
    drill.say("Fire is under control.")
    drill.wait(9000)
    assert (drill.last["outcome"], drill.reasons, drill.departures("closing_announcement")) == (
        "complete",
        ["missing"],
        [None],
    )


def test_dispatch_10():
    drill = Drill("dispatch-10")
    drill.say(
        "Dispatch from Command, this is a type four incident.",
        "Command to Engine 5, fire attack.",
        "Engine 5 making entry.",
    )
    assert (drill.board["incident_type"], drill.alerts("no_rescue_team")) == (4, [None])
    drill.say(
        "Command to Rescue 2, you are RIT.", "Command to Battalion 6, take Division 2 with Engine 12 and Ladder 3."
    )
    assert not drill.board["alerts"]
    drill.do("add_unit", unit="Crew 1", crew=2, members=["Pike", "Quill"])

    drill.say(ANNOUNCE, at=610)
    assert drill.departures("started_by") == [None]
    drill.say("Command, Attack, I have a PAR of four.")
    assert drill.board["prompt"]["say"] == "Division 2 from Command, your PAR for Engine 12 and Ladder 3?"
    drill.say("Command from Division 2, PAR with Engine 12 and Ladder 3.")
    assert drill.incident.par.lacking == ["R2", "BC6", "Crew 1"]
    drill.answer_all()

    drill.say("Dispatch from Command, fire under control.", "Dispatch to all units, stand by for a PAR.")
    drill.answer_all()
    assert drill.alerts("decide_tracking") == [None]
    drill.say("Command is extending tracking.")
    drill.wait(1400)
    assert drill.reasons == ["interval", "under_control", "interval"]
    drill.par()
    for unit in ("E5", "E12", "L3", "BC6"):
        drill.do("tag_out", unit=unit)
    drill.say("Dispatch from Command, ending tracking.")
    drill.wait(9000)
    assert len(drill.reasons) == 3


def test_dispatch_10_pauses_while_nobody_is_inside():
    drill = Drill("dispatch-10", ("E5", "BC6"))
    drill.say("Engine 5 making entry.", "Engine 5 is out of the building.")
    drill.wait(900)
    assert drill.board["clock"]["state"] == "paused"
    drill.say("Engine 5 making entry.")
    assert drill.summary["prompts"] == [{"at_s": 905, "reason": "interval"}]


def test_priority_20():
    drill = Drill("priority-20")
    drill.say("Engine 5 tagging in, Alvarez and Brennan.")
    assert [member["inside"] for member in drill.tile("E5")["members"]] == [True, True, False, False]
    drill.wait(1200)
    assert drill.board["prompt"]["say"].startswith("Priority message")
    drill.say("This is a priority message, we are conducting a PAR.")
    drill.answer_all()
    drill.say("All units, evacuate, we are going defensive.", "Engine 5 tagging out.")
    assert "face to face" in drill.board["prompt"]["say"]
    drill.say(ANNOUNCE, "Engine 12, PAR 3.")
    for unit in ("E5", "L3"):
        drill.do("confirm", unit=unit)
    assert (drill.last["outcome"], drill.departures("face_to_face_after_evacuation")) == ("complete", ["E12"])
    drill.wait(9000)
    assert drill.reasons == ["interval", "evacuation"]  # no offensive or rescue work is going on


def test_two_tag():
    drill = Drill("two-tag")
    drill.say(
        "Engine 5 making entry, Alpha side.",
        "Engine 12 making entry, Charlie side.",
        "Ladder 3, Foster is tagging in at the Alpha side.",
    )
    assert [drill.tile(unit)["points"] for unit in ("E5", "E12")] == [["side A"], ["side C"]]
    assert (drill.alerts("lone_member"), drill.tile("E5")["inside_since_s"]) == (["L3"], 5)
    with pytest.raises(Refused, match="tagged in"):
        drill.do("set_duty", unit="E5", duty="released")
    drill.say("All units, evacuate the building.", at=100)
    drill.say(
        "Engine 5 is out of the building on the Delta side.",
        "Engine 12 has exited by a different door, Bravo side.",
        "Ladder 3 is not out of the building.",
    )
    assert drill.alerts("other_exit") == ["E5"]
    drill.say("All units, roll call.", "Engine 5, all accounted for.", "Command from Engine 12, we need a fan.")
    assert drill.departures("emergency_traffic_only") == ["E12"]
    drill.wait(220)
    assert (drill.last["units"]["L3"], drill.board["searches"][0]["members"]) == ("missing", ("Foster",))


def test_readback_20():
    drill = Drill("readback-20", ("E5", "E12"))
    drill.say(
        "All units from Accountability, stand by for a PAR.",
        "Engine 5, PAR 4, first floor, Charlie side, lowest air 2500.",
    )
    assert drill.board["prompt"]["say"] == "Command copies Engine 5, 4 members, floor 1, Charlie side."
    drill.say("Accountability copies, PAR 4, first floor, Charlie side.", "Emergency traffic, we've lost water.")
    assert drill.last["outcome"] == "suspended"
    drill.say("Resume normal traffic.", "Engine 12, PAR 3.")
    drill.wait(100)
    assert (drill.last["outcome"], drill.departures("read_back")) == ("complete", ["E12"])

    drill.say(
        "Engine 12, moving up to the second floor.",
        "Engine 5 is splitting, Castillo and Dawson are now Engine 5 Bravo.",
        "Engine 5 Bravo, PAR 2.",
    )
    drill.wait(200)
    assert drill.alerts("own_par") == ["E12", "E5"]
    drill.say(ANNOUNCE, "Engine 5, PAR 4.", "Engine 5 Bravo, PAR 2, Bravo side.", "Engine 12, PAR 3.")
    assert drill.last["units"] == {"E5": "over", "E12": "accounted", "Engine 5 Bravo": "accounted"}
    drill.do("accept", target=drill.say("Engine 5 Bravo is rejoining Engine 5."))
    assert drill.incident.par.lacking == ["E5"]
    drill.say("Engine 5, PAR 4.", "Command to Engine 12, fire attack.", "Command to Engine 12, go to rehab.")
    drill.wait(400)
    assert (drill.last["outcome"], drill.alerts("own_par")) == ("complete", ["E12", "E5", "E12"])


def test_a_departments_own_file(tmp_path):
    (path := tmp_path / "ours.yaml").write_text(
        "Interval Minutes: 15\nTriggers: Mayday, To Defensive\nread-back: Yes\n", "utf-16"
    )
    policy = load_policy(path)
    assert (policy.name, policy.interval_minutes, policy.triggers, policy.read_back) == (
        "ours",
        15,
        ("mayday", "to_defensive"),
        True,
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "triggers: []\ninterval_minuts: 5\n",
            "line 2: there is no setting 'interval_minuts'; did you mean 'interval_minutes'",
        ),
        ("triggers: []\ninterval_minutes: soon\n", "line 2: interval_minutes is 'soon'"),
        ("triggers: []\ninterval_minutes:\n", "line 2: interval_minutes is ''"),
        ("interval_minutes: 5\ntriggers:\n  - mayday\n  - rain\n", "line 4: triggers is 'rain'"),
        ("triggers: []\n", "'interval_minutes' is missing"),
        ("interval_minutes: 5\ninterval_minutes: 6\n", "line 2: 'interval_minutes' is set twice"),
        ("a: [\n", "line 2: not valid YAML"),
        ("a: &a [1]\nb: *a\n", "line 2: aliases"),
        ("a: " + "[" * 5000, "line 1: .*nest"),
    ],
)
def test_a_broken_policy_names_its_line(tmp_path, text, message):
    (path := tmp_path / "ours.yaml").write_text(text)
    with pytest.raises(ParvoiceError, match=message):
        load_policy(path)


def test_the_diagrams_are_those_of_the_real_machines():
    assert (ROOT / "statemachine/diagrams.md").read_text() == machines.diagrams()


@pytest.mark.parametrize("policy", POLICIES)
def test_a_member_trapped_or_down_calls_for_a_par_once(policy):
    drill = Drill(policy)
    drill.means("distress", unit="E5")
    drill.announce()
    drill.means("distress", unit="E5")
    assert (drill.reasons, drill.last["by_name"]) == (["missing"], policy in ("passport-20", "standard"))


def test_graver_news_of_the_same_crew_calls_for_another():
    drill = Drill("dispatch-10")
    for topics, fields in ((["par_report"], {"count": 3}), (["missing"], {}), (["distress"], {})):
        drill.means(*topics, unit="E5", **fields)
        drill.announce(at=drill.now + 40)
    assert (drill.reasons, [search["title"] for search in drill.board["searches"]]) == (["missing"], ["MISSING"])


@pytest.mark.parametrize(("policy", "search", "mayday"), list(zip(POLICIES, "-y--yy", "--y--y", strict=True)))
def test_a_short_count(policy, search, mayday):
    drill = Drill(policy, ("E5",))
    drill.announce()
    drill.reply("E5", 3)
    assert (drill.last["units"], drill.status("E5"), drill.reasons) == ({"E5": "short"}, "short", [])
    assert (len(drill.board["searches"]), drill.alerts("consider_mayday")) == (search == "y", ["E5"] * (mayday == "y"))
    assert (drill.alerts("missing"), drill.sounding()) == (["E5"] * (search == "y"), [("short_count", "E5")])
    drill.reply("E5", 2)
    drill.reply("E5")
    assert len(drill.alerts("missing")) == (search == "y")
    assert (drill.last["outcome"], drill.status("E5")) == ("complete", "search" if search == "y" else "accounted")
    assert "consider_mayday" not in [alert["kind"] for alert in drill.board["alerts"]]
    for panel in drill.board["searches"]:
        assert panel["full_count_since"]
        drill.do("found", search=panel["id"])
        assert (drill.status("E5"), drill.sounding(), drill.departures("checklist")) == ("accounted", [], [])


def test_a_short_count_that_is_the_rosters_fault_can_be_put_right():
    drill = Drill("dispatch-10")
    drill.reply("E12", 2)
    drill.do("set_crew", unit="E12", crew=2)
    assert drill.status("E12") == "search"


@pytest.mark.parametrize(("policy", "due"), list(zip(POLICIES, "----yy", strict=True)))
def test_each_benchmark_and_a_failing_structure(policy, due):
    drill, reasons = Drill(policy), []
    for topic in ("water_on_fire", "all_clear", "all_clear", "knocked_down", "danger"):
        drill.means(topic, unit="E5", hazard="deterioration", at=drill.now + 100)
        reasons += drill.complete_par().incident.last_par.reasons
        drill.means(topic, speaker="command")  # Command passes it on
        assert not drill.incident.clock.due
    assert [reason for reason in reasons if reason != "interval"] == (["benchmark"] * 4 + ["hazard"]) * (due == "y")


@pytest.mark.parametrize(("policy", "owes"), list(zip(POLICIES, "----yy", strict=True)))
def test_a_crew_that_leaves_the_hazard_zone_gives_its_own_par(policy, owes):
    drill = Drill(policy)
    for unit in ("E5", "E12"):
        drill.means("tag_in", unit=unit)
    drill.means("tag_out", unit="E5")
    drill.reply("E12", 3, "tag_out")
    drill.means("tag_out", unit="L3")  # it was never in
    drill.wait(200)
    assert drill.alerts("own_par") == drill.departures("own_par_on_exit") == ["E5"] * (owes == "y")


@pytest.mark.parametrize("signal", [None, "console", "horns", "too early"])
def test_the_signal_comes_before_a_roll_call(signal):
    drill = Drill("passport-20")
    if signal == "too early":
        drill.do("distress_signal", on=True)
    drill.means("missing", unit="E5")
    assert "Sound the distress signal first" in drill.board["prompt"]["text"]
    if signal == "console":
        drill.do("distress_signal", on=True)
    elif signal == "horns":
        drill.do("tick_step", search=drill.board["searches"][0]["id"], step=0)
    sounded = signal in ("console", "horns")
    assert drill.board["prompt"]["kind"] == ("due_by_name" if sounded else "due_signal_first")
    drill.announce()
    assert (drill.last["by_name"], drill.departures("signal_before_roll_call")) == (True, [] if sounded else [None])


@pytest.mark.parametrize(("policy", "wanted"), list(zip(POLICIES, "y----y", strict=True)))
@pytest.mark.parametrize("named", [True, False])
def test_level_two_wants_an_accountability_officer(policy, wanted, named):
    drill = Drill(policy)
    drill.means("level", number=1)
    assert drill.board["alerts"] == []
    drill.means("level", number=2)
    assert drill.alerts("no_accountability_officer") == [None] * (wanted == "y")
    if named:
        drill.do("set_role", role="accountability", holder="A. Sample")
    drill.wait(400)
    unmet = wanted == "y" and not named
    assert (len(drill.board["alerts"]), drill.departures("officer_at_level_two")) == (unmet, [None] * unmet)


def test_a_second_alarm_never_lowers_the_level():
    drill = Drill()
    for number in (3, 2):
        drill.means("level", number=number)
    assert drill.board["level"] == 3


def test_a_file_without_the_newer_settings_has_none_of_their_rules(tmp_path):
    (path := tmp_path / "ours.yaml").write_text("interval_minutes: 20\ntriggers: [benchmark]\nown_par_on_change: yes\n")
    drill = Drill(path)
    for topic in ("water_on_fire", "tag_in", "tag_out"):
        drill.means(topic, unit="E5")
    drill.means("level", number=2)
    drill.reply("E12", 2)
    drill.wait(600)
    assert ([alert["kind"] for alert in drill.board["alerts"]], drill.board["searches"]) == (["short_count"], [])
    assert not drill.incident.clock.due
