"""A person says that an alarm was false."""

import pytest
from support import Drill

from parvoice._incident.state.incident import Refused


def call_false(drill, kind, nth=0, **fields):
    alerts = [alert for alert in drill.summary["alerts"] if alert["kind"] == kind]
    return drill.do("false_alarm", alert=alerts[nth]["id"], **fields)


def is_due(drill):
    return drill.board["clock"]["state"] == "due"


@pytest.mark.parametrize("topic", ["mayday", "missing", "distress"])
def test_it_ends_the_alarm_its_search_and_its_par_and_accounts_for_nobody(topic):
    drill = Drill("dispatch-10").complete_par()
    drill.means(topic, unit="E5")
    act = call_false(drill, topic)
    board = drill.board
    assert (board["sound"], board["maydays"], board["searches"], is_due(drill)) == ("none", [], [], False)
    assert drill.status("E5") in ("waiting", "unconfirmed", "stale")
    assert [(alert["kind"], alert["false_alarm"]) for alert in drill.summary["alerts"]] == [(topic, True)]
    drill.do("undo", target=act)
    assert (drill.status("E5"), is_due(drill)) == (topic, True)


@pytest.mark.parametrize("which", [0, 1])
def test_a_par_stays_due_for_the_other_of_two_alarms(which):
    drill = Drill("dispatch-10")
    for unit in ("E5", "E12"):
        drill.means("missing", unit=unit)
    call_false(drill, "missing", which)
    assert (is_due(drill), len(drill.board["searches"])) == (True, 1)
    call_false(drill, "missing", 1 - which)
    assert not is_due(drill)


def test_a_par_stays_due_for_the_interval():
    drill = Drill("dispatch-10")
    drill.means("hazard_event", hazard="collapse", at=590)
    drill.wait(610)
    call_false(drill, "hazard")
    assert is_due(drill)


def test_a_par_that_it_opened_is_no_longer_owed():
    drill = Drill("dispatch-10")
    drill.means("hazard_event", hazard="collapse")
    drill.announce()
    call_false(drill, "hazard")
    drill.do("close_par")
    assert not is_due(drill)


def test_a_par_goes_on_once_nothing_else_suspends_it():
    drill = Drill("dispatch-10")
    drill.announce()
    for unit in ("E5", "E12"):
        drill.means("mayday", unit=unit)
    call_false(drill, "mayday", 1)
    assert drill.last["outcome"] == "suspended"
    call_false(drill, "mayday", 0)
    assert drill.last["outcome"] == "open"


def test_a_misheard_count_is_asked_for_again():
    drill = Drill("dispatch-10")
    drill.announce()
    drill.reply("E5", 3)
    call_false(drill, "short_count")
    assert (drill.status("E5"), drill.board["searches"], drill.board["prompt"]["unit"]) == ("waiting", [], "E5")


@pytest.mark.parametrize("topic", ["mayday", "missing", "evacuate"])
def test_it_covers_only_what_the_person_had_seen(topic):
    drill = Drill()
    seen = drill.means(topic, unit="E5")
    drill.means(topic, unit="E5")
    with pytest.raises(Refused, match="something new"):
        drill.do("false_alarm", alert=drill.summary["alerts"][0]["id"], seen=seen)


@pytest.mark.parametrize("after_s", [10, 200])
def test_a_false_evacuation_is_lifted_with_the_alarms_that_followed_from_it(after_s):
    drill = Drill("passport-20")
    drill.do("assign", unit="E5", floor=2)
    drill.means("evacuate")
    drill.wait(after_s)
    drill.do("false_alarm", alert=drill.board["evacuation"]["order"])
    drill.means("tag_in", unit="E12")
    drill.wait(400)
    assert (drill.board["evacuation"], drill.board["searches"], drill.sounding(), is_due(drill)) == (
        None,
        [],
        [],
        False,
    )


def test_a_real_order_stands_when_a_later_one_was_false():
    drill = Drill()
    drill.means("evacuate")
    drill.means("evacuate", at=300)
    call_false(drill, "evacuation", 1)
    drill.means("tag_in", unit="E12")
    assert drill.alerts("still_inside") == ["E12"]


def test_silence_cannot_be_a_false_alarm():
    drill = Drill()
    drill.do("fault", part="input", text="dead")
    assert not drill.board["alerts"][0]["may_be_false"]
    with pytest.raises(Refused, match="cannot be a false alarm"):
        call_false(drill, "fault")


def test_the_log_says_who_did_what_to_whom():
    drill = Drill()
    heard = drill.means("mayday", unit="L3", members=("Foster",))
    drill.means("low_air", unit="E5")
    drill.do("acknowledge", alert=drill.summary["alerts"][1]["id"])
    drill.do("undo", target=drill.do("clear_mayday", mayday=heard))
    drill.do("false_alarm", search=f"{heard}/mayday")
    assert [(row["text"], row["undone_by"], row["may_undo"]) for row in drill.board["actions"]] == [
        ("Seen: Low air, Engine 5", None, False),
        ("Cleared the mayday of Ladder 3, Foster", "Tester", False),
        ("Undid: Cleared the mayday of Ladder 3, Foster", None, False),
        ("False alarm: the mayday of Ladder 3, Foster", None, True),
    ]
