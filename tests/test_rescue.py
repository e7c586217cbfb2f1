"""One emergency is one alarm, and each victim has one panel.

Each line's meaning is given, as the worst that a reader could make of it, so that only its words can keep it quiet.
"""

import pytest
from support import Drill, meaning

from parvoice._grammar.meaning.rescue_talk import rescue_talk
from parvoice._incident.state.incident import Refused
from parvoice._incident.stored.events import Heard


@pytest.fixture
def drill():
    """With an acknowledged mayday from Foster, of Ladder 3."""
    drill = Drill("dispatch-10")
    drill.first = drill.means("mayday", unit="L3", floor=2, members=("Foster",), radio="3001")
    drill.do("acknowledge_mayday", mayday=drill.first)
    return drill


def panels(drill):
    return sorted(drill.board["maydays"] + drill.board["searches"], key=lambda panel: panel["at_s"])


TALK = [
    ("distress", "Dispatch, I have a firefighter trapped on two", {"speaker": "command"}),
    ("missing", "Copy, one unaccounted for", {"speaker": "dispatch"}),
    ("channel_held", "All units, emergency traffic only", {}),
    ("mayday", "Mayday at 0412, your next alarm is toned", {}),
    ("mayday", "I have a mayday on Alder Street", {"speaker": "command"}),
    ("distress", "We can hear him, he's behind this wall", {"unit": "E5"}),
    ("distress", "Foster is still pinned, we need the bar", {}),
    ("low_air", "His bottle is nearly empty", {"unit": "E12"}),
    ("concern", "He's in a bad way", {"unit": "E12"}),
    ("distress", "I still can't move", {"unit": "L3", "radio": "3001"}),
    ("distress", "I still can't move", {"radio": "3001"}),
]
NEWS = [
    ("distress", "We're trapped on the stairs, trying to get to him", {"unit": "E5"}),
    ("distress", "My partner is down, I'm dragging him out", {"unit": "E5"}),
    ("distress", "Kemp collapsed, we're pulling him back", {"unit": "E5"}),
    ("distress", "We have a man down, I can see his light", {"unit": "E5"}),
    ("distress", "I have another firefighter down", {"speaker": "command"}),
    ("distress", "Engine 5 has a man down", {"unit": "E5", "speaker": "command"}),
    ("distress", "Help, I'm stuck", {}),
    ("distress", "Engine 88 is in trouble", {"call_sign": "Engine 88", "speaker": "command"}),
    ("distress", "I'm trapped", {"unit": "L3", "radio": "3002"}),
    ("distress", "I'm trapped too", {"unit": "L3"}),
    ("distress", "I'm lost in the basement", {"unit": "L3", "area": "basement"}),
    ("distress", "Irving is hurt, next to Foster", {"unit": "L3", "members": ("Irving",)}),
    ("channel_held", "Urgent, about Foster", {"unit": "E5"}),
    ("missing", "We are one short", {"unit": "E5"}),
    ("missing", "We are one short", {"unit": "L3"}),
    ("low_air", "We're with him, and we're low on air", {"unit": "E12"}),
    ("mayday", "Mayday, mayday, we came in for the mayday", {"unit": "E5"}),
    ("mayday", "Mayday, I'm lost", {"speaker": "command"}),
    ("mayday", "Mayday, Engine 5, send the RIT to the second floor", {"unit": "E5"}),
    ("mayday", "Mayday at the back door", {}),
    ("mayday", "Mayday, Engine 5", {"unit": "E5", "speaker": "command"}),
    ("mayday", "We have a mayday", {"unit": "E5"}),
    ("hazard_event", "The ceiling came down on him", {"unit": "E5"}),
    ("evacuate", "We've got him, everybody out", {"speaker": "command"}),
]


@pytest.mark.parametrize(("topic", "text", "fields"), TALK)
def test_talk_about_it_joins_its_panel_in_silence(drill, topic, text, fields):
    drill.means(topic, text=text, **fields)
    (panel,) = panels(drill)
    assert (drill.sounding(), drill.alerts("mayday"), len(panel["texts"])) == ([], ["L3"], 2)


@pytest.mark.parametrize(("topic", "text", "fields"), NEWS)
def test_any_sign_of_someone_else_sounds(drill, topic, text, fields):
    drill.means(topic, text=text, **fields)
    assert drill.board["sound"] in ("mayday", "emergency", "alarm")


@pytest.mark.parametrize("since", ["out", "quiet"])
def test_a_panel_that_nobody_cleared_does_not_swallow_the_next_emergency(drill, since):
    if since == "out":
        drill.means(text="Foster is out of the building")
    else:
        drill.wait(drill.now + 301)
    drill.means("distress", text="Transporting your firefighter, leg injury")
    assert drill.sounding() == []
    drill.means("distress", unit="L3", text="Ladder 3 is cut off")
    assert drill.sounding() == [("distress", "L3")]


@pytest.mark.parametrize("earlier", ["distress", "evacuate"])
def test_an_alarm_that_the_air_may_not_know_of_does_not_swallow_commands_news(earlier):
    drill = Drill()
    drill.do("tag_in", unit="E5")
    drill.means(earlier, unit="E5")
    drill.wait(135)
    drill.see_all()
    drill.means("distress", speaker="command", text="I have a firefighter trapped")
    assert drill.board["sound"] == "emergency"


def test_talk_on_another_talkgroup_is_about_another_fire():
    drill = Drill(standby=True, units=())
    for talkgroup, topic in [("101", "mayday"), ("101", "distress"), ("102", "distress")]:
        drill.now += 5
        reading = meaning(topic, speaker="command", text="I have a firefighter trapped")
        drill.incident_log.hear(Heard(reading=reading, talkgroup=talkgroup), drill.now, drill.now)
    assert [(alert["kind"], alert["at_s"]) for alert in drill.summary["alerts"]] == [("mayday", 5), ("distress", 15)]


def test_talk_that_a_person_has_not_seen_stops_their_clear(drill):
    seen = drill.board["seq"]
    drill.means("distress", unit="L3", text="It's getting hot")
    with pytest.raises(Refused, match="something new"):
        drill.do("clear_mayday", mayday=drill.first, seen=seen)


def test_command_counting_a_second_call_makes_no_third(drill):
    drill.means("mayday", unit="E5", text="Mayday, mayday, Engine 5")
    drill.means("mayday", "another_mayday", unit="E5", speaker="command", text="That is a second mayday")
    assert drill.alerts("mayday") == ["L3", "E5"]


@pytest.mark.parametrize(
    ("text", "victims"), [("Mayday on Alder Street, Ladder 3", 1), ("Mayday, Ladder 3, I fell", 2)]
)
def test_a_radio_that_is_not_the_crews_is_a_second_victim_only_if_it_calls_for_help(drill, text, victims):
    drill.means("mayday", unit="L3", radio="9999", text=text)
    assert (len(panels(drill)), drill.board["sound"]) == (victims, "mayday")


def test_someone_who_was_missing_keeps_one_panel_as_a_mayday():
    drill = Drill()
    drill.means("missing", unit="L3", members=("Foster",))
    drill.means("mayday", unit="L3", members=("Foster",))
    assert [(panel["title"], panel["sounding"]) for panel in panels(drill)] == [("MAYDAY", True)]


class TestTheVictimsAnswers:
    def test_give_the_room_and_the_air(self, drill):
        drill.means(speaker="command", text="Where are you?")
        drill.means("distress", text="Front bedroom, I'm stuck under the window")
        drill.means(speaker="command", text="How much air have you got?")
        drill.means(text="Around 1400")
        (panel,) = panels(drill)
        assert [panel[key] for key in ("room", "air", "air_is_low")] == ["front bedroom", "1400 psi", True]
        assert drill.sounding() == []

    @pytest.mark.parametrize("fields", [{"unit": "E5"}, {"radio": "5001"}, {"at": 100}, {"speaker": "dispatch"}])
    def test_are_not_taken_from_someone_else(self, drill, fields):
        drill.means(speaker="command", text="How much air have you got?")
        drill.means(text="Around 4000, in the kitchen", **fields)
        assert [(panel["room"], panel["air"]) for panel in panels(drill)] == [("", "")]

    @pytest.mark.parametrize("topic", ["distress", "mayday"])
    def test_put_a_name_to_a_caller_who_gave_none(self, topic):
        drill = Drill()
        drill.means("mayday")
        drill.means(speaker="command", text="Unit calling, go ahead")
        drill.means(topic, unit="L3", members=("Foster",), floor=3, text="Ladder 3, Foster, I'm trapped on three")
        assert [(each["unit"], each["members"], each["place"]) for each in panels(drill)] == [
            ("Ladder 3", ("Foster",), "floor 3")
        ]
        assert drill.status("L3") == "mayday"


class TestStages:
    def test_are_shown_and_only_a_person_clears_it(self, drill):
        for text, stage in [("We found him", "located"), ("He's free", "freed"), ("Foster's outside", "out")]:
            drill.means(unit="E5", text=text)
            assert panels(drill)[0]["stage"] == stage
        assert drill.status("L3") == "mayday"
        drill.means("mayday", unit="L3", radio="3001")
        assert panels(drill)[0]["stage"] is None

    @pytest.mark.parametrize(
        "text",
        [
            "We haven't found him",
            "Have you got him out?",
            "Tell me when he's free",
            "He's out of air",
            "He's out cold",
            "Irving is out of the building",
        ],
    )
    def test_are_not_reached_by_a_denial_a_question_or_someone_else(self, text):
        assert {"located", "freed", "out"}.isdisjoint(rescue_talk(text, ["Foster"]).cues)

    def test_with_two_victims_need_a_name(self, drill):
        drill.means("mayday", unit="E5")
        drill.means(text="We found him")
        drill.means(text="Foster is free")
        assert [panel["stage"] for panel in panels(drill)] == ["freed", None]

    def test_a_person_can_correct_one(self, drill):
        drill.means(text="We got him out")
        drill.do("set_rescue_stage", search=panels(drill)[0]["id"], stage="located")
        assert panels(drill)[0]["stage"] == "located"


class TestTwoRadiosOfOneCrew:
    @pytest.fixture
    def drill(self, drill):
        drill.means("mayday", unit="L3", radio="3002", air_psi=3000)
        return drill

    def test_are_two_victims_and_need_two_clears(self, drill):
        assert [(panel["radios"], panel["air"]) for panel in panels(drill)] == [(["3001"], ""), (["3002"], "3000 psi")]
        drill.do("clear_mayday", mayday=drill.first)
        assert drill.status("L3") == "mayday"

    def test_until_a_person_joins_them_which_can_be_undone(self, drill):
        first, second = panels(drill)
        joined = drill.do("join_searches", search=second["id"], into=second["may_join"][0]["id"])
        (panel,) = panels(drill)
        assert [panel[key] for key in ("id", "members", "air", "sounding")] == [
            first["id"],
            ("Foster",),
            "3000 psi",
            True,
        ]
        drill.do("undo", target=joined)
        assert len(panels(drill)) == 2

    def test_but_not_over_a_call_that_they_had_not_seen(self, drill):
        (first, second), seen = panels(drill), drill.board["seq"]
        drill.means("mayday", radio="3002")
        with pytest.raises(Refused, match="something new"):
            drill.do("join_searches", search=second["id"], into=first["id"], seen=seen)


def test_a_mayday_that_is_joined_to_a_search_is_still_a_mayday():
    drill = Drill()
    drill.means("missing", unit="E5")
    drill.means("mayday")
    search, mayday = panels(drill)
    drill.do("join_searches", search=mayday["id"], into=search["id"])
    assert (drill.board["searches"], drill.status("E5"), drill.board["sound"]) == ([], "mayday", "mayday")


@pytest.mark.parametrize(("unit", "text"), [("L3", ""), (None, "Ladder 3, ")])
def test_words_typed_with_a_mayday_are_read(unit, text):
    drill = Drill()
    drill.do("assign", unit="L3", area="roof")
    drill.do("declare_mayday", unit=unit, text=f"{text}Foster, third floor, rear bedroom, 900 psi")
    shown = [panels(drill)[0][key] for key in ("unit", "members", "place", "room", "air")]
    assert shown[:2] + shown[3:] == ["Ladder 3", ("Foster",), "rear bedroom", "900 psi"]
    assert shown[2].startswith("floor 3")


@pytest.mark.parametrize(
    ("fields", "sounds"),
    [
        ({}, False),
        ({"speaker": "command"}, False),
        ({"unit": "E5", "named_by": "turn"}, False),
        ({"unit": "E5"}, True),
        ({"text": "We need some help"}, True),
    ],
)
def test_a_concern_that_is_tied_to_no_crew_only_marks_its_line(fields, sounds):
    drill = Drill()
    drill.means("concern", **fields)
    assert (bool(drill.sounding()), bool(drill.board["offers"])) == (sounds, sounds)
    assert drill.board["transcript"][-1]["marked"]


def test_a_collapse_that_is_repeated_sounds_the_one_alarm_again():
    drill = Drill()
    drill.means("hazard_event", unit="E5", hazard="collapse")
    drill.see_all()
    drill.means("hazard_event", speaker="command", hazard="collapse")
    assert (drill.alerts("hazard"), drill.sounding()) == (["E5"], [("hazard", "E5")])
    drill.means("hazard_event", hazard="flashover")
    assert len(drill.alerts("hazard")) == 2


@pytest.mark.parametrize(
    "words",
    ["we have located the firefighter", "we've got the firefighter", "we have the firefighter", "firefighter located"],
)
def test_finding_the_firefighter_starts_no_search_for_the_rescue_team(drill, words):
    drill.say(f"Engine 5 to Command, {words}.", "Engine 5 to Command, firefighter is out of the building.")
    (search,) = drill.incident.active_searches
    assert ([stage.value for stage in search.stages], drill.sounding()) == (["located", "out"], [])


@pytest.mark.parametrize("words", ["we have not located the firefighter", "firefighter located, but we're missing one"])
def test_any_more_than_that_is_still_bad_news(words):
    drill = Drill()
    drill.say(f"Engine 5 to Command, {words}.")
    assert drill.sounding()
