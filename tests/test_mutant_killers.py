"""Small wrong changes to the safety rules that no broader test would notice. `benchmarks/mutants.py` finds them."""

import pytest
from support import Drill, meaning

from parvoice import Unit
from parvoice._incident.handover import todays_crews
from parvoice._incident.moment import Moment
from parvoice._incident.rules.machines import ANSWER, DUTY, MAYDAY, ROLL_CALL, SEARCH, Do
from parvoice._incident.state.incident import Refused
from parvoice._incident.state.par import How, Reply


@pytest.fixture
def drill():
    """With a PAR open."""
    drill = Drill("priority-20")
    drill.announce()
    return drill


def asked(drill):
    return [(offer["asks"], offer["unit"]) for offer in drill.board["offers"]]


def panels(drill):
    return [panel["unit"] for panel in drill.board["maydays"] + drill.board["searches"]]


def details(drill):
    return [alert["detail"] for alert in drill.summary["alerts"]]


class TestAMachineRefusesByItself:
    """The code that fires these checks first, so as to say why. The guard is the second lock."""

    @pytest.mark.parametrize(
        ("said_s", "seen", "first_hand", "moves"),
        [(20, None, True, True), (7, None, True, False), (20, 2, True, False), (20, None, False, False)],
    )
    def test_a_reply_that_is_older_unseeing_or_second_hand(self, said_s, seen, first_hand, moves):
        drill = Drill("priority-20")
        drill.do("start_par", by_name=True)
        drill.reply("E5", 3)
        drill.reply("E12", 2, spoken=10)
        incident = drill.incident
        incident.seq, incident.seen = 99, seen
        incident.answer("E12").whole = True
        for chart, model, trigger, unit in (
            (ANSWER, incident.answer("E12"), Do.CONFIRM, "E12"),
            (ROLL_CALL, incident.answer("E5").names["Dawson"], Do.ANSWER, "E5"),
        ):
            reply = Reply(incident.crews[unit], Moment(said_s, 99), How.RADIO, "radio", first_hand=first_hand)
            assert chart.fire(model, trigger, incident, reply) == moves

    def test_the_radio_ends_no_mayday_and_no_search(self, drill):
        drill.means("mayday", unit="E5")
        (mayday,) = drill.incident.maydays
        assert not MAYDAY.fire(mayday, Do.ACKNOWLEDGE, drill.incident)
        assert not MAYDAY.fire(mayday, Do.CLEAR, drill.incident)
        assert not SEARCH.fire(mayday.search, Do.END, drill.incident)
        drill.incident.seq, drill.incident.seen = 99, 1
        assert not MAYDAY.fire(mayday, Do.CLEAR, drill.incident)

    def test_a_crew_does_not_leave_with_tags_held(self, drill):
        drill.means("tag_in", unit="E5")
        assert not DUTY.fire(drill.incident.crews["E5"], Do.LEAVE, drill.incident)


class TestWithdrawing:
    def test_a_full_count_is_forgotten_but_a_short_one_is_not(self):
        drill = Drill("priority-20")
        drill.reply("E5")
        drill.reply("E12", 2)
        for unit in ("E5", "E12"):
            drill.means("retraction", unit=unit)
        assert [drill.tile(unit)["tally"] for unit in ("E5", "E12")] == ["crew of 4", "2 of 3"]

    def test_another_crews_question_stays(self, drill):
        drill.reply("E12", sure=False)
        drill.means("missing", unit="E5")
        assert (asked(drill), drill.incident.answer("E5").answered_s) == ([("reply", "E12")], 15)

    def test_so_does_a_later_one_when_an_earlier_is_accepted(self, drill):
        for count in (2, 3):
            first = drill.reply("E12", count, sure=False, at=drill.now + 100)
            drill.reply("E12", 3, sure=False)
            drill.do("accept", target=first)
            assert bool(asked(drill)) == (count == 3)

    def test_a_crew_that_was_not_in_the_par_does_not_reopen_it(self):
        drill = Drill("priority-20").complete_par()
        drill.do("emergency_button", unit="R2")
        assert (drill.last["outcome"], drill.tile("R2")["duty"]) == ("complete", "away")

    def test_a_late_read_back_is_not_of_the_corrected_reply(self, drill):
        drill.reply("E5", 3)
        drill.means("readback", unit="E5", speaker="command", count=3)
        drill.reply("E5")
        assert not drill.incident.answer("E5").read_back

    def test_names_alone_do_not_lift_the_doubt_of_a_short_count(self):
        drill = Drill("priority-20")
        drill.do("start_par", by_name=True)
        drill.reply("E5", 3, members=())
        drill.do("tick_members", unit="E5", members=["Dawson"])
        assert drill.status("E5") == "short"
        assert drill.incident.crews["E5"].in_doubt

    def test_a_count_is_no_confirmation_while_names_are_lacking(self):
        drill = Drill("priority-20")
        drill.do("start_par", by_name=True)
        drill.reply("E5", members=())
        assert drill.tile("E5")["confirmed_s"] is None

    def test_too_many_prompts_no_mayday_and_a_mayday_ends_the_prompt(self, drill):
        drill.reply("E12", 4)
        drill.reply("E5", 3)
        drill.means("mayday", unit="E5")
        assert [(a["unit"], a["over"]) for a in drill.summary["alerts"] if a["kind"] == "consider_mayday"] == [
            ("E5", True)
        ]

    def test_nobody_is_called_safe_while_the_par_is_suspended(self, drill):
        drill.do("suspend_par")
        for unit in ("E5", "E12", "L3"):
            drill.reply(unit)
        assert drill.board["par"]["outstanding"] == "the last PAR is not complete"

    def test_the_gravest_mark_is_the_one_shown(self):
        drill = Drill("priority-20").complete_par()
        for topic in ("channel_held", "concern"):
            drill.means(topic, unit="E5")
        assert drill.tile("E5")["label"] == "EMERGENCY"

    def test_a_supervisors_word_does_not_end_low_air(self, drill):
        drill.do("assign", unit="E5", post="Division C")
        drill.means("low_air", unit="E5")
        drill.see_all()
        drill.means("par_report", speaker="Division C", units=("E5",))
        assert drill.tile("E5")["label"] == "LOW AIR"

    def test_nor_does_a_reply_while_any_word_of_it_is_unseen(self, drill):
        drill.means("low_air", unit="E5")
        drill.see_all()
        drill.means("low_air", unit="E5")
        drill.reply("E5")
        drill.see_all()
        assert drill.tile("E5")["label"] == "LOW AIR"

    def test_nor_does_one_from_before_it_that_is_accepted_afterwards(self, drill):
        offer = drill.reply("E5", sure=False)
        drill.means("low_air", unit="E5")
        drill.see_all()
        drill.do("accept", target=offer)
        assert drill.tile("E5")["label"] == "LOW AIR"

    def test_a_button_that_has_been_seen_gives_way_to_the_crews_reply(self, drill):
        drill.do("emergency_button", unit="E5")
        drill.see_all()
        drill.reply("E5")
        assert drill.status("E5") == "accounted"

    def test_command_is_contradicted_once_for_a_unit(self, drill):
        drill.reply("E5", 3)
        drill.means("par_done", speaker="command")
        assert drill.alerts("discrepancy") == ["E5", "E12", "L3"]

    def test_a_short_read_back_long_after_the_reply_is_of_another_that_was_missed(self, drill):
        drill.reply("E5")
        drill.means("readback", unit="E5", speaker="command", count=3, at=100)
        assert drill.sounding() == [("short_count", "E5")]

    @pytest.mark.parametrize("unit", ["E5", "E12"])
    def test_a_reply_that_waits_for_a_person_can_be_taken_back_late(self, drill, unit):
        drill.reply("E5", sure=False)
        drill.means("disregard", unit=unit, text="disregard my PAR", at=200)
        assert drill.sounding() == [("withdrawn", "E5")] * (unit == "E5")

    def test_a_supervisors_report_does_not_replace_a_reply_that_is_taken_back(self, drill):
        drill.reply("E5")
        drill.means("par_report", "retraction", speaker="Division C", units=("E12",))
        assert drill.sounding() == [("withdrawn", "E5")]

    def test_a_faults_id_names_its_part(self, drill):
        drill.do("fault", part="disk", text="full")
        assert drill.summary["alerts"][0]["id"] == "fault/disk/10.000"


class TestWhoseWords:
    def test_a_no_with_nobody_asked_or_from_another_crew_is_no_missing_member(self, drill):
        drill.means("denial")
        drill.means("par_request", unit="E5", speaker="command")
        drill.means("denial", unit="E12")
        drill.means("denial", call_sign="Engine 88")
        assert drill.sounding() == []
        drill.means("denial")
        assert drill.sounding() == [("missing", "E5")]

    def test_a_nameless_report_is_from_the_crew_called_since_the_last_reply(self, drill):
        drill.reply("E5")
        drill.means("par_request", unit="E12", speaker="command")
        drill.means("missing")
        assert drill.sounding() == [("missing", "E12")]

    def test_a_disregard_after_a_reply_takes_it_back_though_the_grammar_did_not_see_that(self, drill):
        drill.reply("E5")
        drill.means("assignment", unit="E5", speaker="command", at=11)
        drill.means("disregard", at=12)
        assert drill.sounding() == [("withdrawn", "E5")]

    def test_but_not_after_a_pause(self, drill):
        drill.reply("E5")
        drill.means("disregard", at=50)
        assert drill.sounding() == []

    @pytest.mark.parametrize("fields", [{"unit": "E5", "speaker": "dispatch"}, {}])
    def test_a_figure_from_no_crew_is_not_low_air(self, drill, fields):
        drill.means(air_psi=150, **fields)
        assert drill.sounding() == []

    @pytest.mark.parametrize("fields", [{"unit": "E5"}, {"call_sign": "Engine 88"}])
    def test_commands_word_of_a_named_crew_adds_to_its_search(self, drill, fields):
        for floor in (1, 2):
            drill.means("distress", speaker="command", floor=floor, **fields)
        assert [search["place"] for search in drill.board["searches"]] == ["floor 2"]

    def test_a_crew_that_gives_itself_a_task_is_still_the_one_in_trouble(self, drill):
        drill.means("distress", "assignment", unit="E5")
        assert panels(drill) == ["Engine 5"]

    @pytest.mark.parametrize("topic", ["supervise", "merge"])
    def test_those_that_a_crew_supervises_or_joins_are_not_in_trouble(self, drill, topic):
        drill.means("concern", topic, unit="E5", units=("E12",), sure=False)
        assert drill.sounding() == [("concern", "E5")]

    @pytest.mark.parametrize("topics", [["mayday_talk", "distress"], ["missing"]])
    def test_a_crew_that_passes_on_a_mayday_is_not_its_victim(self, drill, topics):
        drill.means("mayday", *topics, speaker="E12")
        assert drill.status("E12") == "waiting"

    def test_nor_is_one_that_reports_a_stranger(self, drill):
        drill.means("distress", speaker="E12", call_sign="Engine 88")
        assert panels(drill) == ["Engine 88"]

    def test_a_retraction_with_no_reply_to_take_back_is_no_news(self, drill):
        drill.means("retraction")
        assert drill.sounding() == []

    def test_an_order_to_search_blames_nobody_who_has_just_replied(self, drill):
        drill.reply("E5")
        drill.means("missing", "assignment", unit="R2", speaker="command")
        assert drill.sounding() == [("missing", None)]

    @pytest.mark.parametrize("policy", ["passport-20", "dispatch-10"])
    def test_a_task_and_a_place_may_be_a_reply_only_where_the_policy_asks_for_them(self, policy):
        drill = Drill(policy)
        drill.announce()
        drill.means("par_request", unit="E5", speaker="command")
        drill.means(unit="E5", floor=2, task="search")
        assert asked(drill) == [("reply", "E5")] * (policy == "passport-20")

    def test_names_from_a_crew_that_is_not_in_the_roll_call_change_nothing(self, drill):
        drill.do("start_par", by_name=True)
        drill.means("present", unit="R2")
        assert drill.board["par"]["lacking"] == ["E5", "E12", "L3"]

    def test_an_order_to_rehab_is_no_assignment(self, drill):
        drill.means("rehab", "assignment", unit="E5", speaker="command")
        assert drill.tile("E5")["duty"] == "rehab"

    def test_the_first_word_of_a_mayday_asks_no_question(self, drill):
        drill.means("mayday", "mayday_talk", unit="E5", speaker="command", floor=3)
        assert (drill.sounding(), drill.tile("E5")["place"]) == ([("mayday", "E5")], "floor 3")

    def test_an_alarm_says_who_or_what(self, drill):
        drill.means("mayday", call_sign="Engine 88")
        drill.means("missing", call_sign="Engine 89")
        drill.means("missing", unit="E5", members=("Dawson",))
        drill.means("hazard_event", hazard="collapse")
        drill.means("unreadable", doubt="it was cut off", sure=False)
        assert {"Engine 88", "Dawson", "collapse", "it was cut off"} <= set(details(drill))
        assert [details(drill).count(sign) for sign in ("Engine 88", "Engine 89")] == [2, 2]


class TestWhichPanel:
    @pytest.mark.parametrize(("detector", "words"), [("1", "1"), ("1", None), (None, "1")])
    def test_the_detectors_words_join_it_unless_the_radios_differ(self, drill, detector, words):
        drill.do("mayday_word", radio=detector)
        drill.means("mayday", "another_mayday", unit="E5", radio=words, spoken=drill.now)
        assert panels(drill) == ["Engine 5"]

    def test_its_own_voice_explains_the_detector(self, drill):
        drill.do("acknowledge_mayday", mayday=drill.means("mayday", unit="E5"))
        drill.do("mayday_word")
        drill.now -= 5
        drill.do("heard", reading={"text": "", "sure": False}, own=True)
        drill.wait(100)
        assert panels(drill) == ["Engine 5"]

    @pytest.mark.parametrize(
        ("first", "second", "names"),
        [
            ({"call_sign": "Engine 88"}, {"unit": "E5"}, ["Engine 88", "Engine 5"]),
            ({"call_sign": "Engine 88"}, {"sure": False}, ["Engine 88"]),
            ({}, {"call_sign": "Engine 88"}, ["Engine 88"]),
        ],
    )
    def test_one_radio_is_one_mayday_unless_it_gives_two_names(self, drill, first, second, names):
        for fields in (first, second):
            drill.means("mayday", radio="7", **fields)
        assert (panels(drill), drill.board["maydays"][0]["sure"]) == (names, True)

    def test_the_radio_of_one_who_only_passed_it_on_is_not_the_callers(self, drill):
        drill.means("mayday", "mayday_talk", speaker="command", radio="7")
        drill.means("mayday", radio="7")
        assert len(panels(drill)) == 2

    def test_a_name_that_comes_later_keeps_the_callers_air(self, drill):
        drill.reply("E5", air_psi=4000)
        drill.means("mayday", radio="7", air_psi=2000)
        drill.means("mayday", radio="7", unit="E5")
        assert drill.board["maydays"][0]["air"] == "2000 psi"

    def test_a_further_report_does_not_bring_in_the_crews_own_place(self, drill):
        drill.means("missing", unit="E5")
        drill.means("moving", unit="E5", floor=3)
        drill.means("missing", unit="E5")
        assert drill.board["searches"][0]["place"] == ""

    @pytest.mark.parametrize("floor", [2, None])
    def test_a_second_member_who_is_nowhere_else_joins_the_search(self, drill, floor):
        drill.means("missing", unit="E5", members=("Dawson",), floor=2)
        drill.means("missing", unit="E5", members=("Brennan",), floor=floor)
        assert panels(drill) == ["Engine 5"]

    def test_anothers_better_percentage_is_not_the_callers(self, drill):
        drill.means("mayday", unit="E5", air_percent=10)
        drill.means(air_percent=30)
        assert drill.board["maydays"][0]["air"] == "10%"

    def test_the_first_place_is_never_overwritten(self, drill):
        for floor in (1, 2):
            drill.means("mayday", unit="E5", floor=floor, radio="5001")
        assert drill.board["maydays"][0]["first_place"] == "floor 1"

    def test_found_from_an_old_panel_does_not_end_a_new_search(self, drill):
        drill.means("missing", unit="E5")
        old = drill.board["searches"][0]["id"]
        with pytest.raises(Refused, match="no such step"):
            drill.do("tick_step", search=old, step=9)
        drill.do("found", search=old)
        drill.means("missing", unit="E5")
        with pytest.raises(Refused, match="is over"):
            drill.do("found", search=old)


@pytest.mark.parametrize(("policy", "how"), [("readback-20", "confirm"), ("two-tag", "radio")])
def test_a_read_back_is_owed_only_by_radio_and_by_policy(policy, how):
    drill = Drill(policy)
    drill.announce()
    if how == "radio":
        drill.reply("E5")
    else:
        drill.do("confirm", unit="E5")
    drill.wait(100)
    assert drill.departures("read_back") == []


class TestThePar:
    @pytest.mark.parametrize(("between", "pars"), [(None, 1), ("par_report", 2), ("hazard_event", 2)])
    def test_an_announcement_is_a_repeat_only_if_nothing_came_between(self, drill, between, pars):
        if between:
            drill.means(between, unit="E5")  # this policy holds no PAR for a hazard
        drill.announce()
        assert len(drill.summary["pars"]) == pars

    def test_what_fell_due_while_it_ran_is_still_prompted_for(self, drill):
        drill.means("defensive", speaker="command", at=1210)
        for unit in ("E5", "E12", "L3"):
            drill.reply(unit)
        drill.wait(1300)
        assert [note.at_s for note in drill.incident.notices if note.kind == "still_due"] == [1285]

    def test_an_announcement_is_no_repeat_if_another_is_due(self, drill):
        drill.means("defensive", speaker="command")
        drill.announce()
        assert len(drill.summary["pars"]) == 2

    def test_completing_it_meets_the_interval_that_ran_out_meanwhile(self, drill):
        drill.wait(1201)
        for unit in ("E5", "E12", "L3"):
            drill.reply(unit, at=1202)
        assert drill.incident.clock.due == []

    def test_after_a_complete_roll_call_the_next_is_not_by_name(self):
        drill = Drill("passport-20")
        drill.means("missing")
        drill.complete_par().announce()
        assert [par["by_name"] for par in drill.summary["pars"]] == [True, False]

    def test_with_none_open_a_doubtful_short_count_is_still_put_to_a_person(self):
        drill = Drill()
        drill.reply("E5", 3, sure=False)
        assert asked(drill) == [("reply", "E5")]

    def test_asking_nobody_opens_none(self):
        drill = Drill()
        drill.means("par_request", speaker="command", at=1300)
        assert drill.summary["pars"] == []

    def test_one_that_is_reopened_is_closed_afresh(self):
        drill = Drill("priority-20", ("E5",)).complete_par()
        drill.means("par_done", speaker="command")
        drill.means("hazard_event")
        drill.means("retraction", unit="E5")
        drill.see_all()
        drill.reply("E5")
        assert drill.board["prompt"]["kind"] == "complete"

    def test_its_own_call_to_a_division_starts_each_crews_time(self, drill):
        drill.do("assign", unit="E5", post="Division C")
        drill.do("spoke", text="", purpose="call_post", unit="E5")
        drill.wait(100)
        assert drill.sounding() == [("no_reply", "E5")]


class TestEnding:
    def test_it_closes_the_par_and_its_alarms_and_takes_no_more(self, drill):
        drill.means("low_air", unit="E5")
        drill.do("end_incident")
        assert (drill.last["outcome"], drill.summary["alerts"][0]["over"]) == ("incomplete", True)
        with pytest.raises(Refused, match="no incident"):
            drill.do("start_par")

    def test_a_handover_ends_only_the_alarms_that_went_whole(self, drill):
        gone = [drill.means("mayday", unit="L3"), drill.means("low_air", unit="E12"), drill.means("missing", unit="E5")]
        drill.means("missing", unit="E5")
        drill.do("handed_over", to=2, events=gone)
        assert (drill.sounding(), panels(drill)) == ([("missing", "E5")], ["Engine 5"])

    def test_a_unit_that_is_new_to_the_file_is_taken_as_it_is(self, drill):
        roster = (Unit("E99", ("Engine 99",), 3),)
        assert todays_crews(roster, drill.incident) == (roster, ())


def test_a_persons_report_says_who_even_when_an_undo_has_taken_the_unit_away(drill):
    added = drill.do("add_unit", unit="E88", crew=2)
    drill.do("clear_mayday", mayday=drill.do("declare_mayday", unit="E88"))
    drill.do("report_missing", unit="E88")
    drill.do("found", search=drill.board["searches"][0]["id"])
    drill.do("report_missing", unit="E5", members=["Dawson"])
    drill.do("undo", target=added, seen=added)
    assert details(drill) == ["E88", "E88", "Dawson"]


class TestCrews:
    @pytest.mark.parametrize(("crew", "members"), [(1, []), (4, ["Pike"])])
    def test_nobody_who_is_tagged_in_is_taken_off_a_crew(self, drill, crew, members):
        drill.do("tag_in", unit="E5", members=["Dawson", "Brennan"])
        with pytest.raises(Refused, match="still tagged in"):
            drill.do("set_crew", unit="E5", crew=crew, members=members)
        drill.do("set_crew", unit="E5", crew=2, members=["Dawson", "Brennan"])

    def test_a_crew_merges_only_into_one_that_is_here_and_takes_its_tags(self, drill):
        drill.means("tag_in", unit="E12")
        with pytest.raises(Refused, match="both on scene"):
            drill.do("merge", unit="E12", into="R2")
        drill.do("merge", unit="E12", into="E5")
        assert [drill.tile(unit)["duty"] for unit in ("E12", "E5")] == ["released", "inside"]

    def test_taking_the_rescue_team_away_is_noticed(self, drill):
        drill.do("set_role", role="rescue_team", holder="R2")
        drill.do("tag_in", unit="E5", members=["Dawson"])
        drill.do("set_role", role="rescue_team")
        assert (drill.alerts("no_rescue_team"), details(drill)[0]) == ([None], "Dawson")

    def test_a_reply_from_nobody_cannot_be_accepted(self, drill):
        with pytest.raises(Refused, match="which unit"):
            drill.do("accept", target=drill.means("par_report", sure=False))

    def test_a_stranger_who_is_on_the_roster_is_not_added_twice(self, drill):
        drill.do("accept", target=drill.means("unknown_unit", call_sign="Rescue 2", count=5))
        assert drill.status("R2") == "accounted"

    def test_a_crew_on_its_way_to_rehab_is_not_yet_out(self, drill):
        drill.means("tag_in", unit="E5")
        drill.means("rehab", "moving", unit="E5")
        assert drill.tile("E5")["inside"] == 4

    def test_a_side_is_kept_on_the_same_floor_and_forgotten_on_another(self, drill):
        places = []
        for fields in ({"floor": 2, "side": "B"}, {"floor": 2}, {"floor": 3}):
            drill.means("moving", unit="E5", **fields)
            places.append(drill.tile("E5")["place"])
        assert places == ["floor 2, side B", "floor 2, side B", "floor 3"]

    def test_older_air_that_is_accepted_later_does_not_replace_newer(self, drill):
        offer = drill.reply("E5", sure=False, air_psi=4000)
        drill.means(unit="E5", air_psi=2000)
        drill.do("accept", target=offer)
        assert (drill.tile("E5")["air"], drill.summary["transmissions"][1]["review"]) == ("2000 psi", "accepted")

    @pytest.mark.parametrize(("radio", "air"), [("7", "900 psi"), ("8", "")])
    def test_a_nameless_callers_air_comes_only_from_that_radio(self, drill, radio, air):
        drill.means("mayday", radio="7")
        drill.means(unit="E5", radio=radio, air_psi=900)
        assert drill.board["maydays"][0]["air"] == air

    def test_words_that_name_no_crew_and_no_stranger_ask_nothing(self, drill):
        drill.do("start_par", by_name=True)
        for topic in ("present", "arrived"):
            drill.means(topic)
        assert asked(drill) == []

    def test_nobody_is_asked_to_accept_good_news_beside_bad(self, drill):
        drill.means("distress", "under_control", unit="E5", sure=False)
        assert asked(drill) == []

    def test_one_member_out_leaves_an_untagged_crew_inside(self, drill):
        drill.means(unit="E5", floor=2)
        drill.means("tag_out", unit="E5", members=("Dawson",))
        assert drill.tile("E5")["may_be_inside"]

    def test_tagging_in_takes_up_tracking_again_and_holds_no_more_tags_than_people(self, drill):
        drill.means("end_tracking", speaker="command")
        drill.do("tag_in", unit="E5", count=9, point="side A")
        assert drill.tile("E5")["inside"] == 4
        drill.do("tag_out", unit="E5")
        assert drill.board["clock"]["state"] == "running"

    def test_neither_an_unsure_word_nor_a_hazards_place_moves_a_crew(self, drill):
        drill.means("moving", unit="E5", floor=2, sure=False)
        drill.means("hazard_event", unit="E5", floor=3, task="search")
        assert drill.tile("E5")["place"] == ""

    def test_a_short_count_that_is_overheard_is_still_bad_news(self, drill):
        drill.do("heard", reading=meaning("par_report", unit="E5", count=3), overheard=True)
        assert drill.sounding() == [("short_count", "E5")]

    def test_a_member_who_comes_out_takes_their_own_tag_or_a_nameless_one(self, drill):
        drill.do("tag_in", unit="E5", members=["Dawson", "Brennan"])
        drill.do("tag_in", unit="E5", count=1)
        drill.do("tag_out", unit="E5", members=["Brennan", "Alvarez"])
        assert [tag.member for tag in drill.incident.crews["E5"].tags] == ["Dawson"]
