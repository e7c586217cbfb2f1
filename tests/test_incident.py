from contextlib import nullcontext

import pytest
from support import Drill

from parvoice._incident.state.incident import Refused

ANNOUNCE = "All units from Command, stand by for a PAR."


@pytest.fixture
def drill():
    drill = Drill("dispatch-10")
    drill.say(ANNOUNCE)
    return drill


def test_only_a_crews_own_word_after_the_opening_counts():
    drill = Drill()
    drill.say(
        "Ladder 3, PAR 4.",
        ANNOUNCE,
        "Command to Engine 5, your PAR?",
        "Engine 5, stand by.",
        "Command copies Engine 12, PAR 3.",
    )
    drill.say("Engine 9, PAR 4.", "Dispatch from Command, PAR is complete.")
    assert (drill.last["outcome"], drill.last["units"]) == (
        "open",
        {"E5": "no_reply", "E12": "unconfirmed", "L3": "no_reply"},
    )
    assert drill.alerts("discrepancy") == ["E5", "E12", "L3"]
    drill.wait(74)
    assert drill.alerts("no_reply") == []
    drill.wait(75)
    assert drill.alerts("no_reply") == ["E5"]


def test_counts_are_held_against_the_crew(drill):
    drill.say("Engine 5, PAR 3.", "Engine 12, PAR 4.", "Ladder 3, negative PAR.")
    assert drill.last["units"] == {"E5": "short", "E12": "over", "L3": "missing"}
    assert [drill.alerts(kind) for kind in ("short_count", "over_count", "missing")] == [["E5"], ["E12"], ["E5", "L3"]]


def test_the_next_par_is_counted_from_the_opening_of_the_last_complete_one():
    drill = Drill("readback-20")
    drill.par(at=300)
    drill.wait(1700)
    assert drill.summary["prompts"] == [{"at_s": 1500, "reason": "interval"}]
    notices = [(note.at_s, note.kind) for note in drill.incident.notices if note.kind != "complete"]
    assert notices == [
        (600, "elapsed"),
        (1200, "elapsed"),
        (1440, "warning"),
        (1500, "due"),
        (1560, "still_due"),
        (1620, "still_due"),
        (1680, "still_due"),
    ]


def test_a_par_left_open_or_closed_does_not_silence_the_clock():
    drill = Drill("dispatch-10")
    drill.say(ANNOUNCE, at=610)
    drill.wait(1300)
    assert drill.reasons == ["interval", "interval"]
    assert drill.alerts("par_overdue")
    drill.do("start_par")
    drill.do("close_par")
    assert drill.board["clock"]["state"] == "due"


def test_a_hazard_makes_earlier_replies_stale(drill):
    drill.say("Engine 5, PAR 4.", "The roof just collapsed.", "Engine 12, PAR 3.", "Ladder 3, PAR 4.")
    assert (drill.last["outcome"], drill.last["stale"], drill.tile("E5")["status"]) == ("open", ["E5"], "stale")
    drill.say("Engine 5, PAR 4.")
    assert drill.last["outcome"] == "complete"
    drill.say("We had a flashover.", at=400)
    assert {tile["status"] for tile in drill.board["units"] if tile["shown"]} == {"stale"}


def test_emergency_traffic_suspends_until_it_is_over(drill):
    drill.say("Emergency traffic, wires down.")
    drill.answer_all()
    assert drill.last["outcome"] == "suspended"
    drill.say("Emergency traffic is over.")
    assert drill.last["outcome"] == "complete"


def test_talk_joins_a_mayday_and_only_a_person_clears_it(drill):
    first = drill.say("Mayday, mayday, mayday, Ladder 3, second floor.")
    drill.say(
        "Command copies the mayday.",
        ANNOUNCE,
        "Command to Rescue 2, go in for the mayday.",
        "Ladder 3, cancel the mayday.",
    )
    assert [par["outcome"] for par in drill.summary["pars"]] == ["incomplete", "open"]
    assert (drill.alerts("mayday"), drill.reasons) == (["L3"], ["mayday"])
    drill.answer_all()
    assert drill.tile("L3")["status"] == "mayday"
    drill.say("Mayday, mayday, mayday, Engine 5.")
    drill.do("clear_mayday", mayday=first)
    assert [call["unit"] for call in drill.board["maydays"]] == ["Engine 5"]


def test_a_later_mayday_with_no_unit_sounds_again(drill):
    drill.do("acknowledge_mayday", mayday=drill.say("Mayday, mayday, Ladder 3."))
    drill.say("Mayday, mayday, mayday.", at=200)
    assert drill.board["maydays"][0]["sounding"]


def test_an_unsure_reply_waits_for_a_person(drill):
    first, second = drill.say("Engine 5, I think we have PAR 4."), drill.say("Ladder 3, I believe PAR 4.")
    assert drill.board["offers"][0]["question"] == "Did Engine 5 say PAR 4?"
    assert drill.last["units"]["E5"] == "unconfirmed"
    drill.do("accept", target=first)
    drill.do("accept", target=second, count=3)
    assert drill.last["units"] == {"E5": "accounted", "E12": "no_reply", "L3": "short"}
    with pytest.raises(Refused):
        drill.do("accept", target=first)


def test_accepting_cannot_carry_a_reply_across_a_hazard(drill):
    offer = drill.say("Engine 5, I think we have PAR 4.")
    drill.say("We had a collapse.")
    with pytest.raises(Refused):
        drill.do("accept", target=offer)
    assert drill.last["units"]["E5"] == "unconfirmed"


def test_the_unit_just_called_is_only_a_guess(drill):
    drill.say("Command to Engine 5, PAR.", "PAR 4, first floor.")
    assert (drill.last["units"]["E5"], drill.board["offers"][0]["unit"]) == ("unconfirmed", "E5")


@pytest.mark.parametrize(
    ("afterthought", "status"),
    [
        ("Ladder 3, correction, PAR 3.", "short"),
        ("Correction, we do not have PAR.", "missing"),
        ("Ladder 3, disregard my last.", "unconfirmed"),
        ("Correction, PAR 3.", "unconfirmed"),
    ],
)
def test_the_last_crew_can_take_its_reply_back(drill, afterthought, status):
    drill.answer_all()
    drill.say(afterthought)
    assert (drill.last["outcome"], drill.last["units"]["L3"]) == ("open", status)


def test_a_supervisor_answers_only_for_its_own_units_and_only_by_name(drill):
    drill.say(
        "Command to Battalion 6, take Division Charlie with Engine 5 and Engine 12.",
        "Command from Division Charlie, we have PAR.",
    )
    assert drill.last["units"] == {"E5": "unconfirmed", "E12": "unconfirmed", "L3": "no_reply", "BC6": "unconfirmed"}
    drill.say("Engine 12, PAR 2.", "Command from Division Charlie, PAR with Engine 5, Engine 12 and Ladder 3.")
    assert drill.last["units"] == {"E5": "accounted", "E12": "short", "L3": "unconfirmed", "BC6": "unconfirmed"}


@pytest.mark.parametrize(("count", "adds_up"), [(3, False), (4, False), (6, False), (7, True), (8, False)])
def test_one_count_for_several_units_is_accepted_only_if_it_adds_up(drill, count, adds_up):
    offer = drill.say(f"Command from Division Charlie, Engine 5 and Engine 12, PAR {count}.")
    with nullcontext() if adds_up else pytest.raises(Refused, match="has 7"):
        drill.do("accept", target=offer)
    status = "accounted" if adds_up else "unconfirmed"
    assert drill.last["units"] == {"E5": status, "E12": status, "L3": "no_reply"}
    assert bool(drill.board["offers"]) != adds_up


def test_an_arrival_joins_the_par_and_a_release_does_not_leave_it(drill):
    drill.say(
        "Engine 52 responding, PAR 4.",
        "Rescue 2 on scene.",
        "Command to Engine 12, you are released.",
        "Engine 5, PAR 4.",
        "Ladder 3, PAR 4.",
    )
    assert drill.incident.par.lacking == ["E12", "R2"]


def test_a_late_call_counts_when_it_was_spoken(drill):
    drill.say("Engine 5, PAR 4.", at=30, spoken=2)
    drill.say("We had a collapse.", at=40)
    drill.say("Engine 12, PAR 3.", at=50, spoken=35)
    assert (drill.last["units"]["E5"], drill.last["stale"]) == ("no_reply", ["E12"])


def test_undo_is_a_new_event(drill):
    drill.say("Engine 5, PAR 4.", "Engine 12, PAR 3.")
    mistake = drill.do("confirm", unit="L3")
    assert drill.last["outcome"] == "complete"
    undo = drill.do("undo", target=mistake)
    assert (drill.last["outcome"], drill.incident_log.events[-2].seq) == ("open", mistake)
    for target in (mistake, undo, 1, 999):
        with pytest.raises(Refused):
            drill.do("undo", target=target)


def test_a_crew_cannot_be_shrunk_released_or_ended_round_a_missing_member(drill):
    drill.say("Engine 5, PAR 3, Dawson is missing.")
    for action, fields in [("set_crew", {"crew": 3}), ("set_duty", {"duty": "released"}), ("merge", {"into": "E12"})]:
        with pytest.raises(Refused, match="missing"):
            drill.do(action, unit="E5", **fields)
    with pytest.raises(Refused):
        drill.do("end_incident")
    drill.do("found", search=drill.board["searches"][0]["id"])
    assert drill.last["units"]["E5"] == "missing"


def test_a_mayday_alarms_with_no_incident_open(drill):
    drill.do("end_incident")
    drill.say("Mayday, mayday, Engine 5.", ANNOUNCE)
    drill.wait(5000)
    assert (len(drill.board["maydays"]), len(drill.summary["pars"]), drill.reasons) == (1, 1, [])


def test_a_stranger_who_arrives_is_put_to_a_person():
    drill = Drill()
    drill.say("Engine 88 on scene with four.")
    assert drill.board["offers"][0]["question"].startswith("Engine 88 is not on the board.")


def test_a_plain_no_is_bad_news_only_from_the_unit_that_was_asked(drill):
    drill.say(
        "Engine 12, negative.", "Command to Engine 5, is everyone out?", "Engine 12, negative.", "Engine 5, negative."
    )
    assert drill.alerts("missing") == ["E5"]


@pytest.mark.parametrize(
    ("policy", "missing", "inside"), [("two-tag", ["E5", "E12"], []), ("passport-20", ["E12"], ["E5"])]
)
def test_tags_held_after_an_evacuation(policy, missing, inside):
    drill = Drill(policy)
    drill.say(
        "Engine 5 making entry.", "Engine 12 making entry.", "Evacuate the building.", ANNOUNCE, "Engine 5, PAR 4."
    )
    drill.wait(200)
    assert (drill.alerts("missing"), drill.alerts("still_inside")) == (missing, inside)


def test_calls_from_just_before_the_incident_opened_keep_their_order():
    drill = Drill()
    for text, spoken in (
        (ANNOUNCE, -20),
        ("Engine 5, PAR 4.", -30),
        ("Engine 12, PAR 3.", -10),
        ("Ladder 3, PAR 4.", -1e8),
    ):
        drill.say(text, spoken=spoken)
    assert drill.last["units"] == {"E5": "no_reply", "E12": "accounted", "L3": "no_reply"}


def test_low_air():
    drill = Drill()
    drill.say(
        "Engine 5, PAR 4, lowest air 2500.",
        "Engine 12, lowest air 1200.",
        "Ladder 3, air 25 percent.",
        "Rescue 2, we're low on air.",
    )
    assert drill.alerts("low_air") == ["E12", "L3", "R2"]
    assert drill.tile("E5")["air"] == "2500 psi"
