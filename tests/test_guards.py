"""Who may account for a crew, what keeps the clock running, and when all may be called accounted for."""

import pytest
from support import Drill

from parvoice._incident.state.incident import Refused

ALL_SAFE = "All personnel are accounted for"


class TestSupervisors:
    @pytest.fixture
    def drill(self):
        drill = Drill("passport-20", ("E5", "E12", "L3", "BC6"))
        drill.means("assignment", "supervise", unit="BC6", speaker="command", post="Division C", units=("E5", "E12"))
        return drill

    def report(self, drill, *units, **fields):
        return drill.means("par_report", **{"speaker": "Division C", "units": units} | fields)

    @pytest.mark.parametrize("speaker", ["Division C", "BC6"])
    def test_it_answers_for_the_units_that_it_names(self, drill, speaker):
        drill.announce()
        self.report(drill, "E5", speaker=speaker)
        assert (drill.board["par"]["lacking"], drill.sounding()) == (["E12", "L3", "BC6"], [])

    def test_another_crew_of_the_division_does_not(self, drill):
        drill.announce()
        self.report(drill, "E5", speaker="E12")
        assert drill.status("E5") == "unconfirmed"

    @pytest.mark.parametrize(
        ("topics", "fields"),
        [
            (["par_report"], {"count": 2}),
            (["par_report"], {"count": 4}),
            (["missing"], {}),
            (["retraction"], {}),
            (["distress"], {}),
        ],
    )
    @pytest.mark.parametrize("before_the_par", [True, False])
    @pytest.mark.parametrize("count", [None, 3])
    def test_it_never_overrules_the_crew(self, drill, topics, fields, before_the_par, count):
        if not before_the_par:
            drill.announce()
        drill.means(*topics, unit="E12", **fields)
        if before_the_par:
            drill.announce()
        self.report(drill, "E12", count=count)
        assert ("E12" in drill.board["par"]["lacking"], drill.alerts("discrepancy")) == (True, ["E12"])
        drill.reply("E12")
        assert drill.last["units"]["E12"] == "accounted"

    def test_nor_when_a_person_accepts_that_it_said_so(self, drill):
        drill.announce()
        drill.reply("E12", 2)
        drill.do("accept", target=self.report(drill, "E5", "E12", sure=False))
        drill.do("accept", target=self.report(drill, "E12", sure=False))
        assert (drill.status("E5"), drill.status("E12")) == ("accounted", "short")

    def test_nor_while_the_crew_is_in_a_mayday(self, drill):
        drill.means("mayday", unit="E12")
        drill.do("start_par", by_name=False)
        self.report(drill, "E12")
        assert drill.last["units"]["E12"] == "no_reply"

    def test_it_may_again_once_the_crew_has_put_things_right(self, drill):
        drill.reply("E12", 2)
        drill.reply("E12")
        drill.announce()
        self.report(drill, "E12")
        assert drill.status("E12") == "accounted"

    @pytest.mark.parametrize(("unit", "sure", "status"), [("E12", True, "short"), ("L3", True, "unconfirmed")])
    def test_its_bad_news_counts(self, drill, unit, sure, status):
        drill.announce()
        heard = self.report(drill, unit, count=2, sure=sure)
        assert (drill.status(unit), drill.sounding()) == (status, [("short_count", unit)])
        if status == "unconfirmed":
            drill.do("accept", target=heard)
            assert drill.status(unit) == "short"


class TestACrewThatGoesByItsPost:
    def answer(self, drill, post, count=None):
        drill.announce()
        drill.means("par_report", speaker=post, count=count)
        return drill.last["units"]["L3"]

    @pytest.mark.parametrize(
        ("post", "fields"), [("Roof Group", {"area": "roof"}), ("Vent Group", {"task": "ventilation"})]
    )
    @pytest.mark.parametrize("count", [None, 4])
    def test_not_one_that_only_spoke_of_that_place_or_task(self, post, fields, count):
        drill = Drill("dispatch-10")
        drill.reply("L3", **fields)
        assert self.answer(drill, post, count) == "unconfirmed"

    @pytest.mark.parametrize(
        ("given", "post", "count", "status"),
        [
            ({"post": "Roof Group"}, "Roof Group", None, "accounted"),
            ({"post": "Division 2", "supervises": True}, "Division 2", None, "accounted"),
            ({"post": "Division 2"}, "Division 2", 4, "unconfirmed"),
            ({"task": "ventilation"}, "Vent Group", 4, "accounted"),
            ({"task": "ventilation"}, "Vent Group", 3, "short"),
            ({"task": "ventilation"}, "Vent Group", None, "unconfirmed"),
            ({"area": "roof"}, "Roof Group", 4, "unconfirmed"),
        ],
    )
    def test_one_that_was_given_it(self, given, post, count, status):
        drill = Drill("dispatch-10")
        drill.do("assign", unit="L3", **given)
        assert self.answer(drill, post, count) == status

    def test_not_if_another_crew_is_there_too(self):
        drill = Drill("dispatch-10")
        for unit in ("E5", "L3"):
            drill.do("assign", unit=unit, post="Roof Group")
        self.answer(drill, "Roof Group")
        assert drill.board["par"]["lacking"] == ["E5", "E12", "L3"]

    def test_not_over_its_own_short_count(self):
        drill = Drill("priority-20")
        drill.do("assign", unit="L3", post="Roof Group")
        drill.reply("L3", 3)
        assert (self.answer(drill, "Roof Group"), drill.status("L3")) == ("unconfirmed", "short")


class TestAnOlderReply:
    @pytest.fixture
    def drill(self):
        drill = Drill("priority-20")
        drill.announce()
        return drill

    def test_cannot_be_accepted_over_a_change_of_crew(self, drill):
        offer = drill.reply("E12", sure=False)
        drill.do("set_crew", unit="E12", crew=3)
        drill.do("accept", target=offer)
        assert drill.last["units"]["E12"] == "no_reply"

    def test_a_short_one_cannot_either(self, drill):
        offer = drill.reply("E12", 2, sure=False)
        drill.do("set_crew", unit="E12", crew=4)
        drill.do("accept", target=offer)
        assert drill.status("E12") == "waiting"

    def test_is_no_longer_asked_about_once_the_crew_has_answered(self, drill):
        for unit in ("E5", "E12"):
            drill.reply(unit, sure=False)
        drill.reply("E5")
        assert [offer["unit"] for offer in drill.board["offers"]] == ["E12"]

    def test_a_change_of_crew_after_the_par_takes_the_green_away(self):
        drill = Drill("priority-20").complete_par()
        drill.do("set_crew", unit="E12", crew=3)
        assert (drill.status("E12"), drill.status("E5")) == ("stale", "accounted")

    def test_a_hazard_in_the_same_second_as_the_last_reply(self):
        drill = Drill("two-tag").complete_par()
        drill.means("hazard_event", at=drill.now)
        assert drill.status("L3") == "stale"

    def test_a_full_count_outside_a_par_turns_nothing_green(self):
        drill = Drill("two-tag")
        drill.reply("E5")
        drill.do("confirm", unit="E12")
        assert (drill.status("E5"), drill.status("E12")) == ("unchecked", "unchecked")

    def test_nothing_is_green_once_the_next_is_due_or_the_incident_is_over(self):
        drill = Drill("priority-20").complete_par()
        drill.wait(1300)
        assert drill.status("E5") == "unchecked"
        drill.complete_par().do("end_incident")
        assert drill.status("E5") == "unchecked"


class TestARollCall:
    @pytest.fixture
    def drill(self):
        drill = Drill("passport-20", ("E5", "E12"))
        drill.do("start_par", by_name=True)
        return drill

    @pytest.mark.parametrize(
        ("topics", "fields"), [(["hazard_event"], {}), (["par_report"], {"count": 3}), (["missing"], {})]
    )
    def test_names_from_before_bad_news_must_be_given_again(self, drill, topics, fields):
        drill.do("tick_members", unit="E5", members=["Alvarez", "Brennan", "Castillo"])
        drill.means(*topics, unit="E5", **fields)
        drill.do("tick_members", unit="E5", members=["Dawson"])
        assert "E5" in drill.board["par"]["lacking"]
        drill.do("tick_members", unit="E5", members=["Alvarez", "Brennan", "Castillo"])
        assert drill.last["units"]["E5"] == "accounted"
        assert drill.status("E5") == ("missing" if "missing" in topics else "accounted")

    def test_names_alone_are_not_enough_if_the_crew_has_more_people(self, drill):
        drill.do("set_crew", unit="E12", crew=3, members=["Pike"])
        drill.reply("E12", members=())
        drill.means("hazard_event")
        drill.means("present", unit="E12", members=("Pike",))
        assert drill.status("E12") == "unconfirmed"
        drill.reply("E12", members=())
        assert drill.status("E12") == "accounted"

    def test_some_names_do_not_end_a_doubt(self, drill):
        drill.reply("E5", 3)
        drill.means("present", unit="E5", members=("Dawson",))
        assert (drill.status("E5"), drill.tile("E5")["confirmed_s"]) == ("short", None)

    def test_the_member_who_is_missing_is_marked(self, drill):
        drill.means("missing", unit="E5", members=("Dawson",))
        assert [member["roll"] for member in drill.tile("E5")["members"]] == ["silent"] * 3 + ["missing"]


class TestRelease:
    def test_words_release_nobody_until_a_person_agrees(self):
        drill = Drill()
        order = drill.means("released", "assignment", unit="E12", speaker="command")
        drill.wait(1000)
        assert (drill.tile("E12")["duty"], drill.board["offers"][0]["asks"]) == ("on_scene", "release")
        drill.means("released", unit="E12")
        drill.do("accept", target=order)
        drill.announce()
        assert (list(drill.last["units"]), drill.board["offers"]) == (["E5", "L3"], [])

    @pytest.mark.parametrize(
        ("topics", "fields", "back"),
        [([], {}, True), ([], {"sure": False}, True), (["released"], {}, False), ([], {"speaker": "command"}, False)],
    )
    def test_a_released_crew_that_speaks_comes_back(self, topics, fields, back):
        drill = Drill()
        drill.do("set_duty", unit="E12", duty="released")
        drill.announce()
        drill.means(*topics, unit="E12", **fields)
        assert ("E12" in drill.last["units"]) == back

    def test_a_merged_crew_does_not(self):
        drill = Drill()
        drill.do("merge", unit="E12", into="E5")
        drill.announce()
        drill.means(unit="E12", floor=1)
        assert list(drill.last["units"]) == ["E5", "L3"]

    @pytest.mark.parametrize(
        ("topics", "fields", "joins"),
        [
            ([], {"floor": 2}, True),
            ([], {"task": "search"}, True),
            ([], {}, False),
            ([], {"floor": 2, "sure": False}, False),
            ([], {"floor": 2, "speaker": "dispatch"}, False),
            (["responding"], {"floor": 2}, False),
        ],
    )
    def test_a_crew_that_never_reported_on_scene_joins_once_it_says_that_it_is_inside(self, topics, fields, joins):
        drill = Drill()
        drill.announce()
        drill.means(*topics, unit="R2", **fields)
        assert ("R2" in drill.last["units"], drill.tile("R2")["may_be_inside"]) == (joins, joins)

    @pytest.mark.parametrize("topic", ["tag_in", "distress", "missing", "mayday"])
    def test_not_with_anyone_inside_or_sought(self, topic):
        drill = Drill()
        order = drill.means("released", unit="E12")
        drill.means(topic, unit="E12")
        for type, fields in (("accept", {"target": order}), ("end_incident", {})):
            with pytest.raises(Refused):
                drill.do(type, **fields)
        assert (drill.tile("E12")["shown"], len(drill.board["offers"])) == (True, 1)

    @pytest.mark.parametrize(("topic", "of"), [("missing", "E5"), ("mayday", "E12"), ("distress", "E12")])
    def test_nor_merged(self, topic, of):
        drill = Drill()
        drill.means(topic, unit=of)
        with pytest.raises(Refused, match="missing or in a mayday"):
            drill.do("merge", unit="E12", into="E5")

    def test_a_merge_carries_the_doubt_the_tags_and_the_place_inside(self):
        drill = Drill("priority-20")
        drill.means("tag_in", unit="E12", floor=2)
        drill.reply("E12", 2)
        drill.do("merge", unit="E12", into="E5")
        crew = drill.incident.crews["E5"]
        assert (crew.in_doubt, len(crew.tags), crew.said_inside) == (True, 3, True)


class TestAUnitThatNobodyListed:
    @pytest.fixture
    def drill(self):
        drill = Drill("dispatch-10", ("E5",))
        drill.announce()
        return drill

    def stranger(self, drill, *topics, **fields):
        return drill.means(*(topics or ["unknown_unit"]), **{"call_sign": "Engine 88", "count": 3, "floor": 3} | fields)

    @pytest.mark.parametrize("after_s", [None, 5, 200])
    def test_one_tap_adds_it_and_credits_its_reply(self, drill, after_s):
        heard = self.stranger(drill)
        if after_s:
            drill.reply("E5")
            assert drill.board["prompt"]["text"] == "Each unit has answered, but Engine 88 is not on the board."
            drill.wait(drill.now + after_s)
        assert (drill.sounding(), drill.summary["alerts"][0]["over"]) == ([("unknown_unit", None)], False)
        drill.do("accept", target=heard)
        assert [drill.tile("Engine 88")[key] for key in ("status", "tally", "place")] == [
            "accounted",
            "3 of 3",
            "floor 3",
        ]
        assert (drill.sounding(), drill.summary["alerts"][0]["over"], drill.board["offers"]) == ([], True, [])
        assert drill.last["outcome"] == ("complete" if after_s else "open")

    def test_seen_does_not_take_it_off_the_board(self, drill):
        self.stranger(drill)
        drill.do("acknowledge", alert=drill.summary["alerts"][0]["id"])
        drill.wait(5000)
        assert drill.board["offers"][0]["question"] == "Engine 88 is not on the board. Add it, with PAR 3?"

    @pytest.mark.parametrize(
        ("crew", "sure", "status"), [(3, True, "accounted"), (4, True, "short"), (3, False, "waiting")]
    )
    def test_added_by_name_its_reply_is_held_against_the_crew_given(self, drill, crew, sure, status):
        self.stranger(drill, sure=sure)
        self.stranger(drill, call_sign="Engine 89")
        drill.do("add_unit", unit="E88", crew=crew)
        assert (drill.status("E88"), [offer["call_sign"] for offer in drill.board["offers"]]) == (status, ["Engine 89"])

    @pytest.mark.parametrize("event", ["hazard_event", "announcement"])
    def test_its_reply_is_not_carried_across_a_hazard_or_into_a_later_par(self, drill, event):
        heard = self.stranger(drill)
        drill.reply("E5")
        drill.means(event, "par_request")
        drill.do("accept", target=heard)
        assert drill.status("Engine 88") != "accounted"

    def test_a_count_beside_bad_news_is_not_its_size(self, drill):
        heard = self.stranger(drill, "missing", "unknown_unit")
        with pytest.raises(Refused, match="say how many"):
            drill.do("accept", target=heard)
        drill.do("accept", target=heard, count=4)
        assert (drill.status("Engine 88"), drill.board["searches"][0]["place"]) == ("missing", "floor 3")
        assert "Engine 88" in drill.board["par"]["lacking"]

    def test_a_reply_from_before_its_bad_news_is_not_credited(self, drill):
        heard = self.stranger(drill)
        self.stranger(drill, "distress", count=None)
        drill.do("accept", target=heard)
        assert (drill.status("Engine 88"), drill.last["units"]["Engine 88"]) == ("distress", "no_reply")

    def test_its_tags_come_with_it(self, drill):
        self.stranger(drill, "tag_in", count=None)
        drill.do("add_unit", unit="E88", crew=4)
        assert drill.tile("E88")["inside"] == 4

    def test_it_may_have_been_a_unit_on_the_board(self, drill):
        drill.do("accept", target=self.stranger(drill), unit="E12")
        assert (drill.status("E12"), drill.board["offers"]) == ("accounted", [])

    def test_a_unit_of_the_roster_that_answers_unsurely_outlasts_the_par_too(self, drill):
        heard = drill.reply("R2", sure=False)
        drill.reply("E5")
        drill.do("accept", target=heard)
        assert drill.tile("R2")["duty"] == "on_scene"


PAUSES = [
    ("passport-20", "under_control"),
    ("priority-20", "defensive"),
    ("standard", "end_tracking"),
    ("dispatch-10", "end_tracking"),
]


class TestTheClock:
    def paused(self, drill):
        drill.wait(drill.now + 1300)
        assert ("interval" in drill.reasons) != (drill.board["clock"]["state"] == "paused")
        return "interval" not in drill.reasons

    def pausing(self, policy, words):
        drill = Drill(policy, ("E5",))
        drill.means(words, speaker="command")
        return drill.complete_par()

    @pytest.mark.parametrize(("policy", "words"), PAUSES)
    def test_it_pauses_with_nobody_inside(self, policy, words):
        drill = self.pausing(policy, words)
        drill.means(unit="E5", side="A", task="water supply")
        drill.means(unit="E5", area="command post")
        assert self.paused(drill)
        drill.means(unit="E5", floor=1)
        assert drill.board["clock"]["state"] == "due"

    @pytest.mark.parametrize(("policy", "words"), PAUSES)
    @pytest.mark.parametrize(
        ("topics", "fields"),
        [
            (["tag_in"], {}),
            ([], {"floor": 2, "sure": False}),
            ([], {"task": "fire attack"}),
            (["assignment"], {"speaker": "command", "area": "basement"}),
            (["distress"], {}),
        ],
    )
    def test_never_with_anyone_inside_or_sought(self, policy, words, topics, fields):
        drill = self.pausing(policy, words)
        drill.means(*topics, unit="E5", **fields)
        drill.means(words, speaker="command")
        assert not self.paused(drill)

    @pytest.mark.parametrize("out", ["tag_out", "rehab", "staging"])
    def test_until_they_come_out(self, out):
        drill = self.pausing("passport-20", "under_control")
        drill.means(unit="E5", floor=2)
        drill.means(out, unit="E5", floor=2)
        assert self.paused(drill)

    def test_all_of_them(self):
        drill = self.pausing("passport-20", "under_control")
        drill.means(unit="E5", floor=2)
        drill.means("tag_out", unit="E5", count=2)
        assert not self.paused(drill)

    def test_a_crew_that_is_split_inside_is_two_inside(self):
        drill = self.pausing("passport-20", "under_control")
        drill.means(unit="E5", floor=2)
        drill.do("split", unit="E5", call_sign="Engine 5 Bravo", members=["Dawson"])
        drill.means("tag_out", unit="E5")
        assert not self.paused(drill)

    def test_a_crew_that_goes_back_in_without_tagging(self):
        drill = Drill("dispatch-10", ("E5",))
        for topic in ("tag_in", "tag_out"):
            drill.means(topic, unit="E5")
        assert drill.board["clock"]["state"] == "paused"
        drill.means(unit="E5", floor=2)
        assert drill.board["clock"]["state"] == "running"

    @pytest.mark.parametrize("other", [None, "assign"])
    def test_under_hazard_zone_a_crew_counts_as_inside_until_it_is_known_to_be_out(self, other):
        drill = Drill("dispatch-10", ("E5", "E12"))
        drill.means("tag_out", unit="E5")
        if other:
            drill.means("tag_out", unit="E12")
            drill.do("assign", unit="E12", side="A")
        assert not self.paused(drill)

    @pytest.mark.parametrize(("words", "policy"), [("under_control", "passport-20"), ("end_tracking", "standard")])
    @pytest.mark.parametrize("in_command", [True, False])
    def test_only_commands_word_pauses_it(self, words, policy, in_command):
        drill = Drill(policy, ("E5",))
        drill.do("set_role", role="command", holder="E5" if in_command else "BC6")
        drill.means(words, unit="E5")
        assert self.paused(drill) == in_command

    @pytest.mark.parametrize("then", ["offensive", "extend_tracking"])
    def test_going_offensive_or_extending_starts_it_again(self, then):
        drill = self.pausing("passport-20", "under_control")
        drill.means(then, speaker="command")
        assert not self.paused(drill)

    def test_one_room_under_control_does_not_use_up_the_trigger(self):
        drill = Drill("dispatch-10")
        drill.means("under_control", unit="E5")
        drill.complete_par()
        for at in (400, 550):
            drill.means("under_control", speaker="command", at=at)
        assert (drill.reasons, drill.incident.benchmarks["under_control"]) == (["under_control"] * 2, 400)

    @pytest.mark.parametrize("trigger", ["interval", "evacuate", "mayday"])
    def test_a_due_par_that_is_announced_twice_is_still_the_one_that_was_due(self, trigger):
        drill = Drill("standard")
        drill.wait(1200) if trigger == "interval" else drill.means(trigger)
        drill.announce()
        drill.announce(at=drill.now + 40)
        first, second = drill.incident.pars
        assert [getattr(second, name) for name in ("due_s", "reasons", "by_name", "face_to_face")] == [
            getattr(first, name) for name in ("due_s", "reasons", "by_name", "face_to_face")
        ]
        drill.do("close_par")
        assert drill.board["clock"]["state"] == "due"

    def test_the_interval_that_ran_out_during_a_par_is_not_lost_with_it(self):
        drill = Drill("dispatch-10")
        for at in (590, 700):
            drill.announce(at=at)
        drill.do("close_par")
        assert drill.board["clock"]["state"] == "due"

    def test_nor_if_that_par_is_closed_or_never_finished(self):
        for close in (True, False):
            drill = Drill("dispatch-10")
            drill.announce(at=590)
            drill.wait(620)
            assert drill.board["clock"]["state"] != "due"
            drill.do("close_par") if close else drill.wait(890)
            assert drill.board["clock"]["state"] == "due"

    def test_a_par_that_nobody_owed_can_be_closed(self):
        drill = Drill("dispatch-10")
        drill.do("start_par")
        drill.do("close_par")
        assert drill.board["clock"]["state"] == "running"

    def test_a_suspended_par_does_not_hold_the_prompt_back(self):
        drill = Drill("dispatch-10")
        drill.announce(at=590)
        drill.means("channel_held")
        drill.wait(600)
        assert drill.board["clock"]["state"] == "due"

    def test_what_happens_during_a_par_is_still_due_after_it(self):
        drill = Drill("dispatch-10", ("E5", "E12"))
        drill.announce()
        drill.means("defensive")
        for unit in ("E5", "E12"):
            drill.reply(unit)
        drill.wait(100)
        assert (drill.board["clock"]["state"], drill.incident.notices[-1].kind) == ("due", "still_due")


class TestAllAccountedFor:
    def said(self, drill):
        """Whether it is prompted, on the board or in the notices."""
        on_the_board = bool(drill.board["prompt"]) and ALL_SAFE in drill.board["prompt"]["say"]
        noticed = [note for note in drill.incident.notices if note.kind == "complete" and not note.detail]
        assert on_the_board == bool(noticed) == (drill.board["par"]["outstanding"] is None)
        return on_the_board

    def test_after_a_complete_par(self):
        assert self.said(Drill("priority-20").complete_par())

    @pytest.mark.parametrize(
        ("topics", "fields", "but"),
        [
            (["mayday"], {"unit": "L3"}, "a mayday is still active"),
            (["mayday"], {}, "a mayday is still active"),
            (["missing"], {"unit": "L3"}, "a search is still open for Ladder 3"),
            (["distress"], {}, "a search is still open for someone"),
            (["par_report"], {"unit": "L3", "count": 3}, "a search is still open for Ladder 3"),
        ],
    )
    def test_not_until_a_person_has_ended_each_search(self, topics, fields, but):
        drill = Drill("dispatch-10")
        heard = drill.means(*topics, **fields)
        if "mayday" in topics:
            drill.do("acknowledge_mayday", mayday=heard)
        drill.complete_par().see_all()
        assert (drill.last["outcome"], self.said(drill)) == ("complete", False)
        assert drill.board["prompt"]["text"] == f"Each unit has answered, but {but}."
        if "mayday" in topics:
            drill.do("clear_mayday", mayday=heard)
        else:
            drill.do("found", search=drill.board["searches"][0]["id"])
        assert self.said(drill)

    @pytest.mark.parametrize("goes_in", ["before", "after"])
    def test_not_with_tags_held_after_an_evacuation(self, goes_in):
        drill = Drill("passport-20")
        for topic in ("tag_in", "evacuate") if goes_in == "before" else ("evacuate", "tag_in"):
            drill.means(topic, unit="E5")
        if goes_in == "before":
            drill.means("under_control", speaker="command")
        drill.see_all()
        assert not self.said(drill.complete_par())
        drill.means("par_done", speaker="command")
        assert drill.alerts("discrepancy") == ["E5"]

    def test_tags_alone_are_no_obstacle(self):
        drill = Drill("passport-20")
        drill.means("tag_in", unit="E5")
        assert self.said(drill.complete_par())

    def test_not_before_an_alarm_has_been_seen(self):
        drill = Drill("priority-20")
        drill.do("emergency_button")
        assert not self.said(drill.complete_par())
        drill.see_all()
        assert self.said(drill)

    @pytest.mark.parametrize(("topic", "unit"), [("hazard_event", None), ("arrived", "R2"), ("defensive", None)])
    def test_the_prompt_goes_when_it_stops_being_true(self, topic, unit):
        drill = Drill("priority-20").complete_par()
        drill.means(topic, unit=unit)
        drill.see_all()
        prompt = drill.board["prompt"]
        assert prompt is None or ALL_SAFE not in prompt["say"]

    def test_command_is_told_if_it_says_so_during_a_search(self):
        drill = Drill("priority-20")
        drill.means("missing", unit="L3")
        drill.complete_par().means("par_done", speaker="command")
        assert drill.alerts("discrepancy") == ["L3"]

    def test_a_par_of_nobody_is_never_complete(self):
        drill = Drill("priority-20", ())
        for act in ("start_par", "suspend_par", "resume_par"):
            drill.do(act)
        assert drill.last["outcome"] == "open"


@pytest.mark.parametrize(("speaker", "state"), [("command", "paused"), ("E5", "running")])
def test_only_commands_change_to_defensive_pauses_the_clock(speaker, state):
    drill = Drill("priority-20")
    drill.means("defensive", speaker=speaker)
    assert drill.reasons == ["strategy_change"]
    assert drill.complete_par().board["clock"]["state"] == state


@pytest.mark.parametrize(
    ("topics", "fields"),
    [
        (["tag_in"], {"sure": False}),
        (["rested"], {"floor": 2}),
        (["assignment"], {"speaker": "command", "task": "search", "sure": False}),
    ],
)
def test_any_word_that_a_crew_is_going_in_starts_the_clock_again(topics, fields):
    drill = Drill("dispatch-10", ("E5",))
    drill.means("tag_out", unit="E5")
    assert drill.board["clock"]["state"] == "paused"
    drill.means(*topics, unit="E5", **fields)
    drill.wait(601)
    assert drill.reasons == ["interval"]


def test_a_crew_is_not_split_round_someone_who_is_trapped():
    drill = Drill()
    drill.means("distress", unit="E5", members=("Dawson",))
    with pytest.raises(Refused, match="someone missing"):
        drill.do("split", unit="E5", call_sign="Engine 5 Bravo", members=["Dawson"])


def test_a_supervisor_answers_for_neither_part_of_a_crew_that_was_short():
    drill = Drill("priority-20", ("E12",))
    drill.reply("E12", 2)
    drill.do("split", unit="E12", call_sign="Engine 12 Bravo", count=1)
    drill.do("assign", unit="Engine 12 Bravo", post="Division C")
    drill.announce()
    drill.means("par_report", speaker="Division C", units=("Engine 12 Bravo",))
    assert drill.status("Engine 12 Bravo") != "accounted"


@pytest.mark.parametrize("after_a_par", [True, False])
def test_command_is_contradicted_on_a_short_crew_with_no_par_running(after_a_par):
    drill = Drill("priority-20")
    if after_a_par:
        drill.complete_par()
    drill.reply("E5", 3, at=300)
    drill.means("par_done", speaker="command")
    assert drill.alerts("discrepancy") == ["E5"]
