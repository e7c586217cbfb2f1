"""Telling one mayday from another, and what its panel shows."""

import pytest
from support import Drill

from parvoice._incident.state.incident import Refused


@pytest.fixture
def drill():
    """With an acknowledged mayday from Ladder 3."""
    drill = Drill("dispatch-10")
    drill.first = drill.means("mayday", unit="L3", floor=2, members=("Foster",), radio="3001")
    drill.do("acknowledge_mayday", mayday=drill.first)
    return drill


def panels(drill):
    """In the order that they were called."""
    calls = sorted(drill.board["maydays"], key=lambda call: call["at_s"])
    return [(call["unit"], call["place"], call["sounding"]) for call in calls]


@pytest.mark.parametrize("later_s", [5, 200])
@pytest.mark.parametrize(
    ("topics", "fields", "who"),
    [
        ([], {}, ""),
        ([], {"radio": "5001"}, ""),
        ([], {"unit": "E5"}, "Engine 5"),
        ([], {"unit": "E5", "radio": "3001"}, "Engine 5"),
        ([], {"call_sign": "Engine 88", "radio": "3001"}, "Engine 88"),
        (["another_mayday"], {"unit": "L3", "speaker": "command"}, "Ladder 3"),
        ([], {"unit": "L3", "members": ("Irving",)}, "Ladder 3"),
        ([], {"unit": "L3", "radio": "3002"}, "Ladder 3"),
        ([], {"unit": "L3"}, "Ladder 3"),  # on another floor, with nothing to show that it is the same member
    ],
)
def test_a_call_that_may_be_a_second_is_one(drill, topics, fields, who, later_s):
    drill.means("mayday", *topics, area="basement", at=drill.now + later_s, **fields)
    first, second = sorted(drill.board["maydays"], key=lambda call: call["at_s"])
    assert (second["unit"], second["place"], second["sounding"]) == (who, "basement", True)
    assert (first["sounding"], first["first_place"] or first["place"]) == (False, "floor 2")
    assert [alert["at_s"] for alert in drill.summary["alerts"] if alert["kind"] == "mayday"] == [5, drill.now]
    drill.do("clear_mayday", mayday=drill.first)
    assert drill.board["sound"] == "mayday"


@pytest.mark.parametrize("later_s", [5, 200])
@pytest.mark.parametrize("fields", [{"unit": "L3"}, {"radio": "3001"}, {"unit": "L3", "members": ("Foster",)}])
def test_the_same_caller_sounds_the_same_mayday_again(drill, fields, later_s):
    drill.announce()
    drill.reply("E5")
    drill.means("mayday", at=drill.now + later_s, **fields)
    assert (panels(drill), len(drill.alerts("mayday")), drill.reasons) == (
        [("Ladder 3", "floor 2", True)],
        1,
        ["mayday"],
    )
    assert (drill.board["sound"], drill.last["outcome"], drill.last["stale"]) == ("mayday", "suspended", ["E5"])


def test_a_stranger_who_calls_twice_has_one_mayday():
    drill = Drill()
    for call_sign in ("Engine 88", "Engine 88", "Engine 89"):
        drill.means("mayday", call_sign=call_sign)
    assert [unit for unit, _, _ in panels(drill)] == ["Engine 88", "Engine 89"]


def test_talk_joins_in_silence_and_changes_nothing(drill):
    drill.announce()
    drill.means("mayday", "mayday_talk", speaker="command", floor=5, text="copy the mayday")
    drill.means("mayday", "mayday_talk", unit="E5", floor=1)
    drill.means("mayday", "mayday_talk", "assignment", unit="R2", speaker="command")
    drill.means("mayday", "mayday_talk", unit="L3", speaker="command")
    assert (panels(drill), drill.sounding(), drill.last["outcome"]) == ([("Ladder 3", "floor 2", False)], [], "open")
    assert "copy the mayday" in drill.incident.maydays[0].search.texts


def test_talk_of_a_mayday_that_was_never_heard_raises_it():
    drill = Drill()
    drill.means("mayday", "mayday_talk", unit="E5", speaker="command", floor=2)
    assert panels(drill) == [("Engine 5", "floor 2", True)]


def test_talk_that_names_another_unit_is_put_to_a_person(drill):
    heard = drill.means("mayday", "mayday_talk", unit="E5", speaker="command", area="roof")
    assert drill.sounding() == [("concern", "E5")]
    drill.do("accept", target=heard)
    assert panels(drill)[1] == ("Engine 5", "roof", True)


def test_the_panel_follows_the_caller_and_keeps_the_first_place():
    drill = Drill()
    drill.reply("L3", floor=1, air_psi=4000, task="search")
    drill.means("mayday", unit="L3", floor=2, at=100)
    (panel,) = drill.board["maydays"]
    assert [panel[key] for key in ("place", "place_parts", "air", "air_s", "task")] == [
        "floor 2",
        [{"text": "floor 2", "at_s": 100}],
        "4000 psi",
        5,
        "search",
    ]
    drill.means(unit="L3", air_psi=1800, area="basement", sure=False, at=130)
    (panel,) = drill.board["maydays"]
    assert [panel[key] for key in ("place", "first_place", "air", "air_s")] == ["basement", "floor 2", "1800 psi", 130]
    assert (drill.tile("L3")["place"], drill.tile("L3")["air"]) == ("basement", "1800 psi")


@pytest.mark.parametrize(
    ("before", "called", "shown"),
    [
        ({"side": "C"}, {"floor": 2}, {"floor 2": 600, "side C": 5}),
        ({"floor": 2, "side": "C"}, {"floor": 2}, {"floor 2": 600, "side C": 5}),
        ({"floor": 2, "side": "C"}, {"side": "B"}, {"floor 2": 5, "side B": 600}),
        ({"floor": 1, "side": "C"}, {"floor": 2}, {"floor 2": 600}),
        ({"floor": 2, "side": "C"}, {"floor": 2, "side": "B"}, {"floor 2, side B": 600}),
        ({"floor": 2, "side": "C"}, {}, {"floor 2, side C": 5}),
        ({}, {}, {}),
    ],
)
@pytest.mark.parametrize("named_at_once", [True, False])
def test_each_part_of_the_place_has_its_own_age(before, called, shown, named_at_once):
    drill = Drill()
    drill.reply("L3", **before)
    drill.means("mayday", unit="L3" if named_at_once else None, radio="77", at=600, **called)
    drill.means("mayday", unit="L3", radio="77")
    (panel,) = drill.board["maydays"]
    assert {part["text"]: part["at_s"] for part in panel["place_parts"]} == shown


def test_tagging_out_does_not_make_an_old_side_fresh():
    drill = Drill()
    drill.reply("L3", floor=2, side="C")
    drill.wait(600)
    drill.do("tag_out", unit="L3")
    drill.means("mayday", unit="L3")
    assert drill.board["maydays"][0]["place_parts"] == [{"text": "side C", "at_s": 5}]


@pytest.mark.parametrize("topic", ["mayday", "distress"])
def test_what_is_said_in_the_call_replaces_what_was_known(topic):
    drill = Drill()
    drill.reply("L3", floor=1, air_psi=4000)
    drill.means(topic, unit="L3", speaker="command", floor=3, air_psi=1200)
    (panel,) = drill.board["maydays"] + drill.board["searches"]
    assert (panel["place"], panel["air"]) == ("floor 3", "1200 psi")


def test_a_caller_with_no_name_is_followed_by_radio():
    drill = Drill()
    drill.means("mayday", floor=2, radio="77")
    drill.means(air_psi=2000, radio="77")
    drill.means(floor=9, radio="78")
    assert [(call["place"], call["air"]) for call in drill.board["maydays"]] == [("floor 2", "2000 psi")]
    drill.means("mayday", unit="E5", radio="77")
    assert [(call["unit"], call["first_place"] or call["place"]) for call in drill.board["maydays"]] == [
        ("Engine 5", "floor 2")
    ]


def place_and_air(drill):
    calls = sorted(drill.board["maydays"] + drill.board["searches"], key=lambda call: call["at_s"])
    return [(call["place"], call["air"]) for call in calls]


@pytest.mark.parametrize("call", ["mayday", "distress"])
class TestThePanelStaysWithTheCaller:
    @pytest.fixture
    def drill(self, call):
        drill = Drill("priority-20")
        drill.means(call, unit="L3", floor=2, air_psi=1200, members=("Foster",), radio="3001")
        return drill

    @pytest.mark.parametrize(
        ("topics", "fields"),
        [
            (["par_report"], {"count": 3}),
            (["tag_out"], {}),
            (["missing"], {"members": ("Irving",)}),
            ([], {"radio": "3002"}),
            ([], {"members": ("Irving",)}),
            (["assignment"], {"speaker": "command"}),
            ([], {"unit": None}),
            ([], {"unit": "E5", "radio": "3001"}),
        ],
    )
    def test_when_the_rest_of_the_crew_reports(self, drill, topics, fields):
        drill.means(*topics, **{"unit": "L3", "floor": 1, "air_psi": 1400} | fields)
        assert place_and_air(drill)[0] == ("floor 2", "1200 psi")

    @pytest.mark.parametrize("fields", [{"unit": "L3"}, {"radio": "3001"}, {"unit": "L3", "count": 4}])
    def test_and_moves_when_the_caller_does(self, drill, fields):
        drill.means(*["par_report"] * ("count" in fields), floor=1, air_psi=1400, **fields)
        assert place_and_air(drill) == [("floor 1", "1400 psi")]

    @pytest.mark.parametrize("fields", [{"unit": "L3", "radio": "3002"}, {}])
    def test_less_air_counts_whoever_may_have_said_it(self, drill, fields):
        drill.means(floor=1, air_psi=700, **fields)
        assert place_and_air(drill) == [("floor 2", "700 psi")]

    def test_a_person_can_enter_the_air(self, drill):
        drill.do("set_air", unit="L3", psi=4000)
        assert place_and_air(drill) == [("floor 2", "4000 psi")]

    def test_a_second_member_elsewhere_has_a_panel_of_their_own(self, drill, call):
        drill.means(call, unit="L3", area="basement", air_psi=900, members=("Irving",), radio="3002")
        drill.means(unit="L3", floor=5)
        drill.means(unit="L3", air_psi=800, radio="3002")
        drill.means(air_psi=100)
        drill.do("set_air", unit="L3", psi=1000)
        assert place_and_air(drill) == [("floor 2", "1000 psi"), ("basement", "800 psi")]


def test_a_stranger_is_followed_by_its_call_sign():
    drill = Drill()
    drill.means("mayday", call_sign="Engine 88", floor=2)
    drill.means(call_sign="Engine 88", air_percent=50)
    drill.means(call_sign="Engine 89", floor=3)
    drill.means(call_sign="Engine 88", speaker="command", floor=4)
    assert place_and_air(drill) == [("floor 2", "50%")]


def test_talk_of_a_second_mayday_raises_it_once(drill):
    for _ in range(2):
        drill.means("mayday", "mayday_talk", "another_mayday", speaker="command", area="roof")
    assert panels(drill) == [("Ladder 3", "floor 2", False), ("", "roof", True)]


def test_talk_that_may_name_a_nameless_caller_keeps_that_tile_from_green():
    drill = Drill("priority-20")
    drill.means("mayday")
    for _ in range(2):
        drill.means("mayday", "mayday_talk", unit="L3", speaker="command")
    drill.complete_par()
    assert (drill.tile("L3")["label"], drill.alerts("concern")) == ("LISTEN", ["L3"])


def test_where_someone_was_last_seen_does_not_move_with_their_crew():
    drill = Drill()
    drill.reply("E5", floor=1)
    drill.means("missing", unit="E5", floor=2)
    drill.means("moving", unit="E5", floor=3)
    assert (drill.board["searches"][0]["place"], drill.tile("E5")["place"]) == ("floor 2", "floor 3")


class TestTheDetector:
    def word(self, drill, radio=None):
        drill.do("mayday_word", radio=radio)
        return drill.now

    def test_its_alarm_and_the_words_are_one_mayday(self):
        drill = Drill()
        began = self.word(drill)
        assert (panels(drill), drill.board["maydays"][0]["sure"]) == ([("", "", True)], False)
        drill.means("mayday", unit="E5", floor=2, spoken=began)
        assert (panels(drill), drill.board["maydays"][0]["sure"]) == ([("Engine 5", "floor 2", True)], True)
        assert drill.alerts("mayday") == ["E5"]
        drill.means("mayday")
        assert len(panels(drill)) == 2

    @pytest.mark.parametrize(("later_s", "radio"), [(30, "1"), (2, "2")])
    def test_a_later_call_or_another_radios_is_not_its_words(self, later_s, radio):
        drill = Drill()
        drill.means("mayday", unit="E5", at=self.word(drill, "1") + later_s, radio=radio + "0" * (later_s > 10))
        assert len(panels(drill)) == 2

    def test_nor_is_a_later_call_when_no_radio_is_known(self):
        drill = Drill()
        drill.means("mayday", unit="E5", at=self.word(drill) + 11)
        assert len(panels(drill)) == 2

    def test_during_a_mayday_it_waits_for_the_words(self, drill):
        began = self.word(drill)
        assert drill.sounding() == []
        drill.means("mayday", "mayday_talk", speaker="command", spoken=began)
        drill.wait(100)
        assert drill.sounding() == []

    def test_and_sounds_if_they_do_not_come_or_do_not_explain_it(self, drill):
        drill.means("mayday", "mayday_talk", speaker="command")
        began = self.word(drill)
        drill.means(spoken=began)
        drill.wait(began + 8)
        assert panels(drill) == [("Ladder 3", "floor 2", False), ("", "", True)]

    def test_even_with_no_incident_open(self):
        drill = Drill(standby=True, units=())
        drill.do("acknowledge_mayday", mayday=drill.means("mayday", unit="L3"))
        drill.wait(self.word(drill) + 8)
        assert drill.board["sound"] == "mayday"


def test_only_a_person_ends_it_and_not_by_found(drill):
    drill.means("mayday_over", unit="L3")
    with pytest.raises(Refused, match="clear the mayday"):
        drill.do("found", search=drill.board["maydays"][0]["id"])
    assert (drill.alerts("mayday_called_off"), drill.status("L3")) == (["L3"], "mayday")
    drill.do("clear_mayday", mayday=drill.first)
    assert (drill.board["maydays"], drill.summary["alerts"][0]["over"]) == ([], True)
    with pytest.raises(Refused, match="has been cleared"):
        drill.do("clear_mayday", mayday=drill.first)
