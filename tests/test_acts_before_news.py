"""A person's act covers only what had been logged by then, and had reached their screen."""

import pytest
from support import Drill

from parvoice._incident.state.incident import Refused


def late(drill, *topics, **fields):
    """Spoken just before the last act, and read after it."""
    return drill.means(*topics, spoken=drill.now - 1, **fields)


@pytest.mark.parametrize("act", ["clear_mayday", "acknowledge_mayday"])
@pytest.mark.parametrize("caller", ["L3", "E5", None])
def test_a_mayday_spoken_before_the_act_still_sounds(act, caller):
    drill = Drill()
    drill.do(act, mayday=drill.means("mayday", unit="L3"))
    late(drill, "mayday", unit=caller)
    assert drill.board["maydays"][0]["sounding"]
    assert drill.sounding() == [("mayday", caller)]


def test_a_cry_from_the_same_crew_sets_the_clearing_aside_but_talk_does_not():
    for topics, stands in ((["distress"], True), (["mayday", "mayday_talk"], False)):
        drill = Drill()
        drill.do("clear_mayday", mayday=drill.means("mayday", unit="L3"))
        late(drill, *topics, unit="L3")
        assert bool(drill.board["maydays"]) == stands


def test_found():
    drill = Drill()
    drill.means("missing", unit="E5", members=("Dawson",))
    drill.do("found", search=drill.board["searches"][0]["id"])
    late(drill, "missing", unit="E5", members=("Brennan",))
    assert (drill.board["searches"][0]["members"], drill.status("E5")) == (("Dawson", "Brennan"), "missing")


def test_found_ends_only_the_search_that_it_names():
    drill = Drill("two-tag")
    for unit in ("E5", "E12"):
        drill.means("tag_in", unit=unit)
    drill.means("evacuate")
    drill.wait(200)
    drill.do("found", search=drill.board["searches"][1]["id"])
    assert [search["unit"] for search in drill.board["searches"]] == ["Engine 5"]


def test_seen():
    drill = Drill()
    drill.means("evacuate")
    drill.see_all()
    late(drill, "evacuate")
    assert drill.sounding() == [("evacuation", None)]


def test_two_alarms_of_one_instant_are_two():
    drill = Drill()
    drill.means("distress", at=10)
    drill.see_all()
    drill.means("distress", spoken=10)
    assert drill.sounding() == [("distress", None)]


@pytest.mark.parametrize(
    ("topics", "fields"),
    [
        (["par_report"], {"count": 3}),
        (["missing"], {}),
        (["retraction"], {}),
        (["hazard_event"], {}),
        (["mayday"], {"unit": None}),
    ],
)
@pytest.mark.parametrize("how", ["confirm", "accept", "tick_members"])
def test_record_par(topics, fields, how):
    drill = Drill("priority-20", ("E5",))
    drill.do("start_par", by_name=how == "tick_members")
    if how == "accept":
        drill.do("accept", target=drill.reply("E5", sure=False, at=20))
    else:
        drill.do(how, unit="E5", members=drill.incident.crews["E5"].unit.members)
    assert drill.last["outcome"] == "complete"
    drill.means(*topics, spoken=7, **{"unit": "E5"} | fields)
    assert drill.last["outcome"] != "complete"
    assert drill.status("E5") != "accounted"
    assert drill.sounding()


def test_a_split_that_was_not_seen():
    drill = Drill("priority-20", ("E12",))
    drill.do("start_par")
    drill.do("confirm", unit="E12")
    late(drill, "split", unit="E12", call_sign="Engine 12 Bravo", count=1)
    assert drill.board["par"]["lacking"] == ["E12", "Engine 12 Bravo"]


def test_ordinary_traffic_that_is_late_sets_nothing_aside():
    drill = Drill("priority-20", ("E5",))
    drill.do("start_par")
    drill.do("confirm", unit="E5")
    late(drill, unit="E5", floor=2)
    assert drill.last["outcome"] == "complete"


def test_record_par_deals_with_the_count_that_was_seen_and_nothing_else():
    drill = Drill("priority-20")
    drill.reply("E5", 3)
    drill.reply("E12", 2)
    drill.means("low_air", unit="E5")
    drill.do("confirm", unit="E5", count=2)
    assert drill.sounding().count(("short_count", "E5")) == 2
    drill.do("confirm", unit="E5")
    assert drill.sounding() == [("short_count", "E12"), ("low_air", "E5")]


@pytest.mark.parametrize("act", ["resume_par", "start_par"])
def test_a_par_that_was_started_or_resumed_in_ignorance_is_suspended(act):
    drill = Drill()
    drill.do("start_par")
    drill.do("suspend_par")
    drill.do(act)
    late(drill, "channel_held", unit="E5")
    assert drill.last["outcome"] == "suspended"


@pytest.mark.parametrize(("act", "fields"), [("set_duty", {"duty": "released"}), ("set_crew", {"crew": 2})])
def test_a_crew_is_not_released_or_shrunk_round_a_short_count(act, fields):
    drill = Drill("priority-20")
    drill.do(act, unit="E12", **fields)
    late(drill, "par_report", unit="E12", count=2)
    assert (drill.tile("E12")["duty"], drill.status("E12")) == ("on_scene", "short")


def test_tag_out():
    drill = Drill()
    drill.do("tag_out", unit="E5")
    late(drill, "tag_in", unit="E5")
    assert drill.tile("E5")["inside"] == 4


@pytest.mark.parametrize(
    ("act", "fields"), [("tag_out", {}), *(("set_duty", {"duty": duty}) for duty in ("released", "rehab", "on_scene"))]
)
def test_a_crew_that_had_just_said_that_it_is_inside_stays_so(act, fields):
    drill = Drill()
    drill.do(act, unit="E5", **fields)
    late(drill, unit="E5", floor=2)
    assert (drill.tile("E5")["duty"], drill.tile("E5")["may_be_inside"]) == ("on_scene", True)
    drill.do(act, unit="E5", **fields)
    assert not drill.tile("E5")["may_be_inside"]


def test_declaring_emergency_traffic_over():
    drill = Drill()
    drill.do("declare", what="traffic_over")
    late(drill, "channel_held", unit="E5")
    drill.see_all()
    assert drill.tile("E5")["label"] == "EMERGENCY"


def test_two_people_who_answer_one_question_do_not_answer_the_next():
    drill = Drill()
    heard = drill.means("hazard_event", "concern", unit="E5", sure=False)
    drill.do("dismiss", target=heard, seen=heard)
    with pytest.raises(Refused, match="something new"):
        drill.do("dismiss", target=heard, seen=heard)
    assert drill.sounding() == [("concern", "E5")]
    drill.do("dismiss", target=heard, seen=drill.board["seq"])
    assert drill.sounding() == []


def test_better_air():
    drill = Drill().complete_par()
    drill.do("set_air", unit="E5", psi=4000)
    late(drill, "low_air", unit="E5")
    drill.see_all()
    assert drill.tile("E5")["label"] == "LOW AIR"


@pytest.mark.parametrize(
    ("topic", "still_open"), [("mayday", True), ("tag_in", True), ("evacuate", False), ("concern", False)]
)
def test_ending_the_incident(topic, still_open):
    drill = Drill()
    drill.means("low_air", unit="E12")
    drill.do("end_incident")
    late(drill, topic, unit="E5")
    assert (drill.summary["ended_s"] is None) == still_open
    assert len(drill.sounding()) == still_open + (topic != "tag_in")
    assert len(drill.board["offers"]) == (topic == "concern")


def test_dismissing_a_stranger_leaves_what_it_had_not_been_heard_to_say():
    drill = Drill()
    for _ in range(2):
        heard = drill.means("unknown_unit", call_sign="Engine 88", count=2)
    drill.do("dismiss", target=heard)
    assert drill.board["offers"] == []
    late(drill, "unknown_unit", call_sign="Engine 88", count=2)
    assert (len(drill.board["offers"]), drill.sounding()) == (1, [("unknown_unit", None)])


class TestAScreenThatIsBehind:
    @pytest.fixture
    def drill(self):
        drill = Drill("priority-20")
        drill.mayday = drill.means("mayday", unit="L3")
        drill.means("missing", unit="E5")
        drill.means("evacuate")
        drill.announce()
        drill.offer = drill.reply("E12", sure=False)
        drill.shown = drill.board
        return drill

    def refuses(self, drill, type, **fields):
        before = drill.summary
        with pytest.raises(Refused, match="something new has been heard"):
            drill.do(type, seen=drill.shown["seq"], **fields)
        assert drill.summary == before

    def test_an_act_is_refused_if_it_would_cover_what_came_since(self, drill):
        drill.means("mayday", unit="L3", spoken=6)
        drill.means("missing", unit="E5", spoken=11)
        drill.means("evacuate", spoken=16)
        self.refuses(drill, "clear_mayday", mayday=drill.mayday)
        self.refuses(drill, "acknowledge_mayday", mayday=drill.mayday)
        self.refuses(drill, "found", search=drill.shown["searches"][0]["id"])
        self.refuses(drill, "acknowledge", alert=drill.shown["alerts"][1]["id"])
        self.refuses(drill, "confirm", unit="E5")
        self.refuses(drill, "accept", target=drill.offer)

    def test_so_is_one_that_would_change_the_crew_or_resume_the_par(self, drill):
        drill.reply("E12", 2)
        drill.means("channel_held")
        self.refuses(drill, "set_crew", unit="E12", crew=2)
        self.refuses(drill, "set_duty", unit="E12", duty="released")
        self.refuses(drill, "split", unit="E12", call_sign="Engine 12 Bravo", count=1)
        self.refuses(drill, "resume_par")

    def test_and_goes_through_if_it_would_not(self, drill):
        drill.reply("E12")
        drill.do("clear_mayday", mayday=drill.mayday, seen=drill.shown["seq"])
        assert drill.board["maydays"] == []

    def test_bad_news_is_never_refused(self, drill):
        drill.means("hazard_event")
        drill.do("confirm", unit="E12", count=1, seen=drill.shown["seq"])
        assert drill.status("E12") == "short"

    def test_seen_cannot_reach_into_the_future(self, drill):
        drill.do("clear_mayday", mayday=drill.mayday, seen=10**6)
        late(drill, "mayday", unit="L3")
        assert drill.board["maydays"][0]["sounding"]


class TestUndoingAnAddedUnit:
    @pytest.fixture
    def drill(self):
        drill = Drill("priority-20")
        drill.added = drill.do("add_unit", unit="E88", crew=3, members=["Pike"])
        return drill

    def test_it_goes_if_nothing_stands_against_that(self, drill):
        drill.do("undo", target=drill.added)
        assert "E88" not in drill.incident.crews

    @pytest.mark.parametrize("topic", ["mayday", "missing", "tag_in"])
    def test_not_while_it_is_inside_or_in_trouble(self, drill, topic):
        drill.means(topic, unit="E88")
        with pytest.raises(Refused, match="off the board"):
            drill.do("undo", target=drill.added)

    def test_it_stays_if_it_had_spoken_and_was_not_yet_read(self, drill):
        drill.do("undo", target=drill.added)
        late(drill, "par_report", unit="E88", count=2)
        assert (drill.status("E88"), drill.sounding()) == ("short", [("short_count", "E88")])

    def test_or_had_not_reached_the_screen(self, drill):
        drill.means("par_report", unit="E88", count=2)
        drill.do("undo", target=drill.added, seen=drill.added)
        assert drill.status("E88") == "short"

    def test_another_units_late_words_do_not_keep_it(self, drill):
        drill.do("undo", target=drill.added)
        late(drill, "par_report", unit="E5", count=4)
        drill.means("mayday", unit="E88")
        assert "E88" not in drill.incident.crews
        assert drill.board["maydays"][0]["unit"] == "E88"

    def test_what_it_said_before_is_a_strangers(self, drill):
        drill.announce()
        drill.means("par_report", unit="E88", count=3)
        drill.means("par_report", units=("E5", "E88"), speaker="Division C")
        drill.do("undo", target=drill.added)
        assert [offer["asks"] for offer in drill.board["offers"]] == ["unlisted", "reply"]


def test_no_undo_loses_a_persons_report():
    drill = Drill()
    change = drill.do("set_crew", unit="E12", crew=3, members=["Pike"])
    drill.do("report_missing", unit="E12", members=["Pike"])
    drill.do("undo", target=change)
    assert drill.status("E12") == "missing"


@pytest.mark.parametrize(
    ("act", "fields", "message"),
    [
        ("declare_mayday", {"unit": "E9"}, "no unit E9"),
        ("report_missing", {"unit": "E5", "members": ["Pike"]}, "Pike is not on E5"),
        ("acknowledge", {"alert": "none"}, "no such alert"),
        ("found", {"search": "2/E5"}, "search is over"),
        ("resume_par", {}, "no PAR is suspended"),
        ("suspend_par", {}, "no PAR is open"),
        ("tick_members", {"unit": "E5", "members": ["Dawson"]}, "no roll call"),
        ("set_air", {"unit": "E5"}, "give the air"),
    ],
)
def test_an_act_that_makes_no_sense_is_refused_and_not_logged(act, fields, message):
    drill = Drill()
    with pytest.raises(Refused, match=message):
        drill.do(act, **fields)
    assert len(drill.incident_log.events) == 1
