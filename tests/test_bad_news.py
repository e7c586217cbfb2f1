"""Each row of the table in `docs/safety.md`, and how rows meet in one transmission."""

from dataclasses import replace

import pytest
from oracle import ROWS
from support import ROOT, Drill

from parvoice._grammar import effects
from parvoice._incident import bad_news
from parvoice._incident.state.incident import Refused
from parvoice._live.sound.hands_free_par import HandsFreePar
from parvoice._live.sound.holding import must_hold

ROW_BY_MEANING = {  # said by Engine 5: topics, and other fields
    "Mayday": (["mayday"], {}),
    "Someone missing": (["missing", "par_negative"], {}),
    "Evacuation": (["evacuate"], {}),
    "Collapse or other hazard": (["hazard_event"], {"hazard": "collapse"}),
    "Someone trapped, down or lost": (["distress", "emergency_traffic"], {}),
    "Possible evacuation": (["evacuate"], {"sure": False}),
    "Possible hazard": (["hazard_event"], {"sure": False}),
    "Emergency traffic": (["channel_held", "emergency_traffic"], {}),
    "Short count": (["par_report"], {"count": 3}),
    "The structure is failing": (["danger", "emergency_traffic"], {"hazard": "deterioration"}),
    "Other danger": (["danger", "emergency_traffic"], {}),
    "Possible short count": (["par_report"], {"count": 3, "sure": False}),
    "Low air": (["low_air"], {}),
    "Reply taken back": (["retraction"], {}),
    "Too many": (["par_report"], {"count": 5}),
    "Another count heard": (["readback"], {"count": 3, "speaker": "command"}),
    "Good news that the board contradicts": (["par_done"], {"speaker": "command"}),
    "Transmission not read": (["unreadable"], {"sure": False}),
    "Possible trouble": (["concern"], {"sure": False}),
    "Unit not on the board": (["unknown_unit"], {"unit": None, "call_sign": "Engine 88", "count": 2}),
}


def bring_about(drill, title):
    match title:
        case "Emergency button":
            drill.do("emergency_button", unit="E5")
        case "Fault":
            drill.do("fault", part="input", text="dead")
        case "No reply":
            drill.do("call_unit", unit="L3")
            drill.wait(drill.now + 60)
        case "PAR overdue":
            drill.wait(drill.now + 300)
        case _:
            topics, fields = ROW_BY_MEANING[title]
            drill.means(*topics, **{"unit": "E5"} | fields)


def test_the_manual_prints_the_table_that_runs():
    assert bad_news.printed_table() in (ROOT / "docs/safety.md").read_text()


def test_the_manual_prints_what_each_topic_does():
    assert effects.printed_table() in (ROOT / "docs/safety.md").read_text()


def test_the_manuals_map_names_every_module():
    page = (ROOT / "docs/architecture.md").read_text()
    assert [path.stem for path in ROOT.glob("parvoice/_incident/**/[a-z]*.py") if f"`{path.stem}`" not in page] == []


@pytest.mark.parametrize("title", [title for title in ROWS if title != "Still inside after an evacuation"])
def test_each_row_does_what_the_manual_says(title):
    row, drill = ROWS[title], Drill("standard")
    drill.announce()
    drill.reply("E12")
    drill.reply("E5")
    bring_about(drill, title)

    (alert,) = (alert for alert in drill.summary["alerts"] if alert["sounding"])
    assert (alert["kind"], drill.board["sound"]) == (row.kind, row.sound)
    lacking = {"no": ["L3"], "its crew's": ["E5", "L3"], "everyone's": ["E5", "E12", "L3"]}[row.withdraws]
    assert drill.board["par"]["lacking"] == lacking
    assert (drill.board["clock"]["state"] == "due") == row.par_due
    assert bool(drill.board["maydays"] + drill.board["searches"]) == (row.search != "no")
    assert must_hold(drill.incident) == (not row.hands_free.endswith("goes on"))
    assert must_hold(drill.incident, may_tell_command=True) == row.hands_free.startswith(("waits", "stops"))
    assert (drill.last["outcome"] == "suspended") == row.hands_free.endswith("suspended")
    assert (drill.status("E5") == "accounted") == (row.withdraws == "no" and not row.tile)
    if row.tile:
        assert drill.tile("E5")["label"] == row.tile

    first_words = [line.purpose for line in HandsFreePar().next_keying(drill.incident, drill.now, 1)]
    assert (f"tell_{row.kind}" in first_words) == row.hands_free.startswith("tells Command")
    with_no_cause = replace(drill.incident.alerts.by_id[alert["id"]], cause_gone=True)
    assert with_no_cause.sounding != row.only_while_it_lasts

    drill.do("acknowledge", alert=alert["id"])
    assert drill.board["sound"] == "none"
    assert must_hold(drill.incident) == row.hands_free.endswith("suspended")


@pytest.mark.parametrize("title", [title for title, row in ROWS.items() if row.withdraws == "its crew's"])
@pytest.mark.parametrize("later_s", [5, 400])
def test_bad_news_after_the_par_is_complete_takes_the_green_away(title, later_s):
    drill = Drill("priority-20", ("E12", "E5")).complete_par()
    if title == "Another count heard":
        drill.wait(drill.now + later_s)
        drill.reply("E5")
    else:
        drill.wait(drill.now + later_s)
    bring_about(drill, title)
    assert drill.status("E5") != "accounted"
    assert drill.sounding() == [(ROWS[title].kind, "E5")]
    assert (drill.last["outcome"] == "open") == (later_s < 60 or title == "Reply taken back")


@pytest.mark.parametrize("title", ["Mayday", "Someone missing", "Evacuation", "Low air", "Possible trouble"])
def test_bad_news_sounds_with_no_incident_open(title):
    drill = Drill(standby=True, units=())
    bring_about(drill, title)
    drill.announce()
    drill.reply("E5", 3)
    drill.wait(5000)
    assert [kind for kind, _ in drill.sounding()] == [ROWS[title].kind]
    assert (drill.summary["pars"], drill.reasons, drill.board["clock"]["state"]) == ([], [], "stopped")


def test_every_row_of_one_transmission_applies_and_it_prompts_once():
    drill = Drill("standard")
    drill.means("mayday", "missing", "evacuate", "low_air", "distress", unit="L3", members=("Foster",))
    assert drill.sounding() == [("mayday", "L3"), ("missing", "L3"), ("evacuation", None), ("low_air", "L3")]
    assert (drill.reasons, drill.board["searches"], len(drill.board["maydays"])) == (["mayday"], [], 1)
    drill.announce()
    assert (drill.incident.par.reasons, drill.incident.par.face_to_face) == (("mayday", "missing", "evacuation"), True)


def test_a_hazard_in_the_second_that_the_interval_ends_is_a_reason_of_its_own():
    drill = Drill("dispatch-10")
    drill.announce(at=590)
    drill.means("hazard_event", at=600)
    assert drill.reasons == ["interval", "hazard"]


def test_talk_of_a_mayday_hides_no_other_news():
    drill = Drill()
    drill.means("mayday", unit="E5")
    drill.means("mayday", "mayday_talk", "missing", unit="L3", members=("Foster",), floor=3)
    drill.means("mayday", "mayday_talk", "distress", unit="E12")
    assert drill.sounding() == [("mayday", "E5"), ("missing", "L3"), ("distress", "E12")]
    assert [drill.status(unit) for unit in ("E5", "L3", "E12")] == ["mayday", "missing", "distress"]
    assert [(call["unit"], call["members"], call["place"]) for call in drill.board["maydays"]] == [("Engine 5", (), "")]


@pytest.mark.parametrize("bad", ["missing", "distress", "mayday", "hazard_event", "evacuate"])
@pytest.mark.parametrize("sure", [True, False])
def test_a_reply_beside_bad_news_accounts_for_nobody(bad, sure):
    drill = Drill("dispatch-10")
    drill.announce()
    drill.reply("E5", 4, bad, sure=sure)
    assert drill.last["units"]["E5"] == ("missing" if bad == "missing" else "unconfirmed")
    assert "reply" not in [offer["asks"] for offer in drill.board["offers"]]


def test_a_short_count_beside_other_bad_news_still_sounds():
    drill = Drill("priority-20")
    drill.reply("E5", 3, "hazard_event")
    assert drill.sounding() == [("hazard", "E5"), ("short_count", "E5")]


@pytest.mark.parametrize("good", ["tag_out", "rehab", "released"])
def test_we_are_out_minus_one_tags_nobody_out(good):
    drill = Drill()
    drill.means("tag_in", unit="E5")
    drill.means(good, "missing", unit="E5")
    assert (drill.tile("E5")["inside"], drill.board["offers"]) == (4, [])


def test_emergency_traffic_is_not_ended_in_the_same_breath():
    drill = Drill()
    drill.announce()
    drill.means("channel_held", "traffic_over", unit="E5")
    assert drill.last["outcome"] == "suspended"


@pytest.mark.parametrize(
    ("title", "good"),
    [
        ("Short count", {"count": 4}),
        ("Reply taken back", {"count": 4}),
        ("Low air", {"count": 4, "air_psi": 4000}),
        ("Someone missing", {"count": 4}),
    ],
)
def test_good_news_leaves_the_alarm_for_a_person_to_see(title, good):
    drill = Drill("passport-20")
    drill.announce()
    bring_about(drill, title)
    drill.reply("E5", **good)
    assert (drill.last["units"]["E5"], drill.sounding()) == ("accounted", [(ROWS[title].kind, "E5")])
    assert not drill.summary["alerts"][0]["over"]
    drill.see_all()
    assert (drill.sounding(), drill.summary["alerts"][0]["over"]) == ([], title != "Someone missing")
    assert drill.status("E5") == ("missing" if title == "Someone missing" else "accounted")


@pytest.mark.parametrize("answer", [{"count": 4}, {"count": 3}, {"count": 0}])
def test_an_alarm_about_silence_stops_when_the_unit_answers(answer):
    drill = Drill("passport-20")
    drill.announce()
    bring_about(drill, "No reply")
    assert drill.status("L3") == "no_reply"
    if answer["count"]:
        drill.reply("L3", **answer)
    else:
        drill.means("missing", unit="L3")
    assert ("no_reply", "L3") not in drill.sounding()
    assert "no_reply" in [alert["kind"] for alert in drill.board["alerts"]]


def test_the_alarms_about_a_par_stop_when_it_is_closed():
    drill = Drill("two-tag")
    drill.announce()
    for title in ("No reply", "PAR overdue"):
        bring_about(drill, title)
    drill.do("close_par")
    assert drill.sounding() == []


def test_a_fault_that_changes_sounds_again_and_has_not_recovered():
    drill = Drill()
    drill.do("fault", part="disk", text="almost full")
    drill.see_all()
    drill.do("fault", part="disk", text="cannot be written")
    assert [(alert["text"], alert["sounding"]) for alert in drill.board["alerts"]] == [
        ("Fault. Disk: cannot be written", True)
    ]
    drill.do("fault", part="disk", text="gone")
    drill.do("fault", part="disk", text=None)
    assert [(alert["text"], alert["sounding"]) for alert in drill.board["alerts"]] == [
        ("Fault. Disk: gone (Recovered.)", False)
    ]


class TestLowAir:
    @pytest.mark.parametrize(
        ("fields", "low"),
        [
            ({"air_psi": 1500}, True),
            ({"air_psi": 1501}, False),
            ({"air_percent": 33}, True),
            ({"air_percent": 34}, False),
        ],
    )
    @pytest.mark.parametrize("sure", [True, False])
    def test_the_limit(self, fields, low, sure):
        drill = Drill()
        drill.means(unit="E5", sure=sure, **fields)
        assert drill.sounding() == [("low_air", "E5")] * low
        assert bool(drill.tile("E5")["air"]) == (low or sure)

    def test_a_figure_in_an_order_is_nobodys_air(self):
        drill = Drill()
        drill.means(unit="E5", speaker="command", air_psi=1200)
        assert (drill.sounding(), drill.tile("E5")["air"]) == ([], "")

    def test_a_reply_with_no_name_still_gives_its_air(self):
        drill = Drill()
        drill.means("par_report", sure=False, air_psi=900)
        assert drill.sounding() == [("low_air", None)]

    def test_the_crews_word_outweighs_its_figure(self):
        drill = Drill().complete_par()
        drill.means("low_air", unit="E5", air_psi=2500)
        drill.see_all()
        assert drill.tile("E5")["label"] == "LOW AIR"

    @pytest.mark.parametrize("better", ["figure", "out", "par", "console"])
    def test_the_tile_shows_it_until_it_is_seen_and_better(self, better):
        drill = Drill("two-tag")
        drill.announce()
        drill.reply("E5", air_psi=1200)
        drill.see_all()
        assert (drill.last["units"]["E5"], drill.tile("E5")["label"]) == ("accounted", "LOW AIR")
        match better:
            case "figure":
                drill.means(unit="E5", air_psi=4000)
            case "out":
                drill.means("tag_out", unit="E5")
            case "par":
                drill.reply("E5")
            case "console":
                drill.do("set_air", unit="E5", psi=4000)
        assert drill.status("E5") == "accounted"

    def test_a_reply_that_is_low_again_does_not_end_it(self):
        drill = Drill("two-tag").complete_par()
        for _ in range(2):
            drill.do("set_air", unit="E5", psi=1000)
            drill.see_all()
            drill.reply("E5", air_psi=900)
            drill.see_all()
        assert drill.tile("E5")["label"] == "LOW AIR"


class TestWhoseNewsItIs:
    @pytest.fixture
    def drill(self):
        drill = Drill("priority-20")
        drill.announce()
        drill.reply("E5")
        return drill

    def test_an_afterthought_is_from_the_crew_just_on_the_air(self, drill):
        drill.means("missing")
        assert drill.last["units"]["E5"] == "missing"

    def test_not_after_a_pause_nor_with_another_call_sign(self, drill):
        drill.means("missing", call_sign="Engine 88")
        drill.means("missing", at=drill.now + 6)
        assert drill.last["units"]["E5"] == "accounted"
        assert [search["unit"] for search in drill.board["searches"]] == ["Engine 88", ""]

    def test_a_correction_is_from_the_crew_that_replied_and_not_the_one_called_since(self, drill):
        drill.means("par_request", unit="E12", speaker="command")
        drill.means("missing", "correction")
        assert (drill.last["units"]["E5"], drill.last["units"]["E12"]) == ("missing", "no_reply")

    def test_a_cry_with_no_name_withdraws_that_reply_but_is_pinned_on_nobody(self, drill):
        drill.means("distress")
        assert (drill.status("E5"), drill.board["searches"][0]["unit"]) == ("unconfirmed", "")

    def test_commands_word_of_it_withdraws_nothing(self, drill):
        drill.means("distress", speaker="command")
        assert (drill.status("E5"), drill.sounding()) == ("accounted", [("distress", None)])

    def test_a_speaker_who_is_a_crew_is_the_subject(self, drill):
        drill.means("distress", speaker="L3")
        assert drill.status("L3") == "distress"

    def test_the_crew_sent_to_help_is_not_the_one_in_trouble(self, drill):
        drill.means("distress", unit="L3")
        drill.means("distress", "assignment", unit="R2", speaker="command", floor=2)
        assert [search["unit"] for search in drill.board["searches"]] == ["Ladder 3"]
        assert (drill.status("R2"), drill.board["searches"][0]["place"]) == ("waiting", "")

    def test_the_one_crew_that_an_order_speaks_of_is(self, drill):
        drill.means("distress", "assignment", unit="R2", speaker="command", units=("E5",))
        assert (drill.sounding(), drill.status("E5")) == ([("distress", "E5")], "distress")

    @pytest.mark.parametrize("topic", ["missing", "distress", "low_air", "concern"])
    def test_a_person_is_asked_about_another_crew_that_it_names(self, drill, topic):
        heard = drill.means(topic, unit="L3", members=("Foster",), units=("E5",))
        assert drill.tile("E5")["label"] == "LISTEN"
        if topic == "concern":
            drill.do("dismiss", target=heard)
        assert drill.board["offers"][0]["question"] == "Listen: is Engine 5 in trouble?"
        drill.do("accept", target=heard)
        assert (drill.status("E5"), drill.board["searches"][-1]["members"]) == ("distress", ())

    @pytest.mark.parametrize(
        ("words", "green"),
        [
            ("Command from Engine 12, Engine 5 has a firefighter down on the second floor.", False),
            ("Command from Engine 12, we haven't seen Dawson from Engine 5.", False),
            ("Command to Ladder 3, Engine 5 is trapped in the basement, go get them.", False),
            ("Command from Engine 12, I have a firefighter trapped, send Engine 5.", True),
        ],
    )
    def test_in_words(self, drill, words, green):
        drill.say(words)
        assert (drill.status("E5") == "accounted") == green

    def test_a_crew_that_speaks_of_a_mayday_may_have_news_of_its_own(self, drill):
        drill.means("mayday", unit="L3")
        drill.means("mayday", "mayday_talk", "missing", speaker="E12")
        assert drill.sounding() == [("mayday", "L3"), ("missing", "E12")]

    @pytest.mark.parametrize(("fields", "asked"), [({"floor": 2}, True), ({"task": "search"}, True), ({}, False)])
    def test_a_stranger_at_work_inside_is_put_to_a_person(self, drill, fields, asked):
        drill.means(call_sign="Engine 88", **fields)
        assert drill.sounding() == [("unknown_unit", None)] * asked

    def test_a_unit_that_was_away_is_here(self, drill):
        drill.means("distress", unit="R2", sure=False)
        assert (drill.tile("R2")["duty"], "R2" in drill.last["units"]) == ("on_scene", True)

    def test_a_merged_crew_under_its_old_call_sign(self, drill):
        drill.do("merge", unit="E12", into="L3")
        drill.reply("L3")
        drill.means("missing", unit="E12")
        assert (drill.status("E12"), drill.status("L3")) == ("missing", "missing")

    def test_two_reports_with_no_name_are_two_searches(self):
        drill = Drill()
        for topic, floor in (("missing", 1), ("missing", 2), ("distress", 3)):
            drill.means(topic, floor=floor)
        assert [search["place"] for search in drill.board["searches"]] == ["floor 1", "floor 2", "floor 3"]

    def test_someone_missing_from_a_crew_in_a_mayday_outlasts_that_mayday(self):
        drill = Drill()
        mayday = drill.means("mayday", unit="L3", members=("Foster",))
        drill.means("distress", unit="L3")
        drill.means("missing", unit="L3", members=("Irving",))
        drill.do("clear_mayday", mayday=mayday)
        assert [search["members"] for search in drill.board["searches"]] == [("Irving",)]
        assert drill.sounding() == [("missing", "L3")]


class TestTakingBack:
    @pytest.fixture
    def drill(self):
        return Drill("priority-20", ("E12", "E5")).complete_par()

    @pytest.mark.parametrize("topic", ["disregard", "correction", "denial", "retraction"])
    @pytest.mark.parametrize("unit", ["E5", None])
    def test_straight_after_the_reply(self, drill, topic, unit):
        drill.means(topic, unit=unit)
        assert (drill.last["outcome"], drill.last["units"]["E5"]) == ("open", "unconfirmed")

    @pytest.mark.parametrize(("text", "taken"), [("disregard my PAR", True), ("disregard, wrong apartment", False)])
    def test_later_only_if_it_names_the_par(self, drill, text, taken):
        drill.means("disregard", unit="E5", text=text, at=200)
        assert (drill.status("E5") != "accounted") == taken

    def test_a_retraction_with_no_name_is_from_whoever_last_replied(self, drill):
        drill.means("retraction", at=drill.now + 40)
        assert drill.sounding() == [("withdrawn", "E5")]

    def test_not_by_command_nor_by_a_stranger(self, drill):
        drill.means("disregard", unit="E5", speaker="command")
        drill.means("retraction", call_sign="Engine 88")
        assert drill.status("E5") == "accounted"

    def test_a_sure_reply_replaces_it_with_no_alarm(self, drill):
        drill.reply("E5", 4, "retraction", "correction")
        assert (drill.status("E5"), drill.sounding()) == ("accounted", [])

    def test_an_unsure_one_is_offered_in_its_place(self, drill):
        offer = drill.reply("E5", 4, "retraction", sure=False)
        assert drill.status("E5") == "unconfirmed"
        drill.do("accept", target=offer)
        assert drill.last["outcome"] == "complete"

    def test_a_reply_that_was_only_offered_can_no_longer_be_accepted(self):
        drill = Drill("priority-20")
        drill.announce()
        offer = drill.reply("E5", sure=False)
        drill.means("disregard", unit="E5", text="disregard that PAR")
        with pytest.raises(Refused):
            drill.do("accept", target=offer)

    def test_a_correction_of_something_else_with_no_reply_standing_is_no_news(self):
        drill = Drill("priority-20")
        drill.means("correction", unit="E5", text="correction, PAR to follow")
        assert drill.sounding() == []

    def test_it_does_not_reopen_a_par_when_the_next_is_due(self, drill):
        drill.means("retraction", unit="E5", at=1300)
        assert (drill.last["outcome"], drill.status("E12")) == ("complete", "unchecked")

    def test_what_has_happened_since_applies_to_the_reopened_par(self):
        drill = Drill("priority-20", ("E12", "L3", "E5")).complete_par()
        drill.reply("E12", 2, at=200)
        drill.do("set_crew", unit="L3", crew=2)
        drill.means("arrived", unit="R2")
        drill.means("retraction", unit="E5")
        assert drill.board["par"]["lacking"] == ["E12", "L3", "E5", "R2"]
        drill.do("close_par")
        assert drill.board["clock"]["state"] == "due"

    def test_a_hazard_or_a_mayday_since_then_applies_too(self, drill):
        drill.means("mayday")
        drill.means("retraction", unit="E5")
        assert (drill.last["outcome"], drill.last["stale"]) == ("suspended", ["E12"])


class TestPossibleBadNews:
    def test_a_possible_hazard_counts_until_it_is_dismissed(self):
        drill = Drill("dispatch-10").complete_par()
        heard = drill.means("hazard_event", sure=False)
        assert (drill.status("E5"), drill.reasons, drill.board["offers"][0]["asks"]) == ("stale", ["hazard"], "hazard")
        drill.do("dismiss", target=heard)
        assert (drill.status("E5"), drill.reasons, drill.sounding()) == ("accounted", [], [])

    def test_accepted_it_stands_and_stops_sounding(self):
        drill = Drill("dispatch-10").complete_par()
        drill.do("accept", target=drill.means("hazard_event", sure=False))
        assert (drill.status("E5"), drill.reasons, drill.sounding()) == ("stale", ["hazard"], [])

    def test_a_concern_is_asked_first_and_then_the_reply_in_it(self):
        drill = Drill("dispatch-10")
        drill.announce()
        heard = drill.reply("E5", 4, "concern", sure=False)
        assert [offer["question"] for offer in drill.board["offers"]] == ["Listen: is Engine 5 in trouble?"]
        drill.do("dismiss", target=heard)
        assert ([offer["question"] for offer in drill.board["offers"]], drill.sounding()) == (
            ["Did Engine 5 say PAR 4?"],
            [],
        )
        drill.do("accept", target=heard)
        assert drill.status("E5") == "accounted"

    def test_a_concern_that_is_trouble_opens_a_search_and_drops_the_reply(self):
        drill = Drill("dispatch-10")
        drill.announce()
        drill.do("accept", target=drill.reply("E5", 4, "concern", sure=False, floor=3, air_psi=2000))
        (search,) = drill.board["searches"]
        assert (drill.status("E5"), drill.board["offers"], search["place"], search["air"]) == (
            "distress",
            [],
            "floor 3",
            "2000 psi",
        )

    def test_nobody_is_told_that_all_are_safe_until_a_concern_is_answered(self):
        drill = Drill("two-tag")
        heard = drill.means("concern", sure=False, text="We need help")
        drill.do("acknowledge", alert=drill.summary["alerts"][0]["id"])
        assert drill.complete_par().board["par"]["outstanding"] == "someone may be in trouble"
        drill.do("dismiss", target=heard)
        assert drill.board["par"]["outstanding"] is None

    def test_a_concern_never_lapses(self):
        drill = Drill("two-tag")
        drill.means("concern", unit="E5", sure=False)
        drill.means("under_control", sure=False)
        drill.wait(5000)
        assert [offer["asks"] for offer in drill.board["offers"]] == ["concern"]

    def test_an_unsure_change_to_defensive_calls_for_a_par_and_changes_nothing_else(self):
        drill = Drill("priority-20")
        heard = drill.means("defensive", sure=False)
        assert (drill.reasons, drill.board["strategy"]) == (["strategy_change"], None)
        drill.do("accept", target=heard)
        assert (drill.reasons, drill.board["strategy"]) == (["strategy_change"], "defensive")

    @pytest.mark.parametrize(
        ("confirmed", "count", "alarm"), [(True, 5, "discrepancy"), (False, 5, None), (True, 4, None)]
    )
    def test_an_unsure_count_that_is_not_short(self, confirmed, count, alarm):
        drill = Drill("priority-20")
        drill.announce()
        if confirmed:
            drill.reply("E5")
        drill.reply("E5", count, sure=False)
        assert drill.sounding() == [(alarm, "E5")] * bool(alarm)

    def test_a_short_read_back_of_a_reply_that_was_missed(self):
        drill = Drill("priority-20")
        drill.announce()
        drill.means("readback", unit="E5", speaker="command", count=3)
        drill.reply("E12", 2)
        drill.means("readback", speaker="command", count=2)
        assert drill.sounding() == [("short_count", "E5"), ("short_count", "E12")]

    @pytest.mark.parametrize(("count", "sounds"), [(6, True), (7, False), (4, False)])
    def test_one_count_for_two_crews_of_four(self, count, sounds):
        drill = Drill("priority-20", ("E5", "E12") if count != 4 else ("E5", "L3"))
        drill.announce()
        drill.means("par_report", sure=False, units=tuple(drill.last["units"]), count=count)
        assert len(drill.sounding()) == 2 * sounds


class TestEvacuation:
    def test_a_repeated_order_sounds_the_same_alarm_and_gives_no_more_time(self):
        drill = Drill("two-tag")
        drill.means("tag_in", unit="E5")
        drill.means("evacuate", at=10)
        drill.see_all()
        drill.means("evacuate", at=100)
        assert (drill.alerts("evacuation"), drill.sounding()) == ([None], [("evacuation", None)])
        drill.wait(130)
        assert drill.alerts("missing") == ["E5"]
        drill.means("evacuate", at=131)
        assert drill.alerts("evacuation") == [None, None]

    def test_a_crew_that_goes_in_after_the_order_unless_it_is_the_rescue_team(self):
        drill = Drill("two-tag")
        drill.do("set_role", role="rescue_team", holder="R2")
        drill.do("declare", what="evacuate")
        for unit in ("E5", "R2"):
            drill.means("tag_in", unit=unit)
        drill.wait(200)
        assert (drill.alerts("still_inside"), drill.alerts("missing")) == (["E5"], [])

    @pytest.mark.parametrize("after_s", [10, 121, 3000])
    @pytest.mark.parametrize("by_hand", [False, True])
    def test_going_in_sounds_at_once_however_old_the_order(self, after_s, by_hand):
        drill = Drill("two-tag")
        drill.do("set_role", role="rescue_team", holder="R2")
        drill.means("evacuate")
        drill.see_all()
        drill.wait(5 + after_s)
        for unit in ("E5", "R2"):
            if by_hand:
                drill.do("tag_in", unit=unit)
            else:
                drill.means("tag_in", unit=unit)
        assert [unit for kind, unit in drill.sounding() if kind == "still_inside"] == ["E5"]
        assert drill.tile("E5")["label"] == "STILL INSIDE"

    def test_more_of_the_crew_going_in_sounds_the_same_alarm_again(self):
        drill = Drill("two-tag")
        drill.means("evacuate")
        drill.wait(500)
        drill.do("tag_in", unit="E5", count=2)
        drill.see_all()
        drill.do("tag_in", unit="E5")
        (alert,) = (alert for alert in drill.summary["alerts"] if alert["kind"] == "still_inside")
        assert (alert["detail"], alert["sounding"]) == ("4", True)
        drill.see_all()
        drill.means("tag_in", unit="E5")  # which puts nobody more inside
        assert drill.sounding() == []

    def test_not_once_command_has_gone_offensive(self):
        drill = Drill("two-tag")
        drill.means("evacuate")
        drill.means("offensive")
        drill.means("tag_in", unit="E5")
        drill.wait(200)
        drill.complete_par().see_all()
        assert (drill.alerts("still_inside"), drill.board["par"]["outstanding"]) == ([], None)

    def test_that_alarm_does_what_the_manual_says(self):
        row, drill = ROWS["Still inside after an evacuation"], Drill("two-tag")
        drill.means("evacuate")
        drill.see_all()
        drill.means("tag_in", unit="E5")
        drill.announce()
        drill.wait(126)
        assert (drill.board["sound"], must_hold(drill.incident), drill.last["outcome"]) == (row.sound, False, "open")
        assert HandsFreePar().next_keying(drill.incident, drill.now, 1)[0].purpose == "call"
        drill.means("tag_out", unit="E5")
        assert drill.sounding() == [(row.kind, "E5")]

    def test_a_crew_cannot_lift_it_by_going_offensive(self):
        drill = Drill("two-tag")
        drill.means("evacuate")
        drill.means("offensive", "tag_in", unit="E5")
        drill.wait(200)
        assert drill.alerts("still_inside") == ["E5"]

    def test_a_crew_that_has_answered_is_shown_as_still_inside_until_it_comes_out(self):
        drill = Drill("passport-20")
        drill.means("tag_in", unit="E5")
        drill.means("evacuate")
        drill.complete_par().wait(200)
        assert (("still_inside", "E5") in drill.sounding(), drill.tile("E5")["label"]) == (True, "STILL INSIDE")
        drill.see_all()
        drill.means("tag_out", unit="E5")
        assert drill.status("E5") == "accounted"

    def test_an_answer_from_before_the_order_or_one_taken_back_does_not_soften_it(self):
        drill = Drill("passport-20")
        for unit in ("E5", "E12"):
            drill.means("tag_in", unit=unit)
        drill.reply("E5")
        drill.means("evacuate")
        drill.reply("E12")
        drill.means("retraction", unit="E12")
        drill.wait(200)
        assert drill.alerts("missing") == ["E5", "E12"]
