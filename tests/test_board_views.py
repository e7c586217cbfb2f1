"""What the board is given to show, and what the terminal, the loudspeaker and a webhook are told of the same."""

import re
from types import SimpleNamespace
from typing import get_args

import numpy as np
import pytest
from support import WORDING, Drill, meaning

from parvoice._afteraction.findings import findings
from parvoice._afteraction.report import html
from parvoice._incident.stored.actions import Action
from parvoice._incident.stored.events import BODY
from parvoice._live.sound.announcer import Announcer
from parvoice._views.done import action_text
from parvoice._views.marks import marks
from parvoice._views.news import Updates
from parvoice._views.terminal import board_table


class TestTheEvacuationBanner:
    def test_it_stands_until_it_is_seen_and_everyone_is_out_and_counted(self):
        drill = Drill("dispatch-10")
        drill.do("tag_in", unit="E5")
        drill.do("assign", unit="L3", floor=2)
        drill.complete_par()
        drill.means("evacuate", speaker="command")
        banner = drill.board["evacuation"]
        assert banner["inside"] == ["Engine 5", "Ladder 3"]
        assert (drill.board["par"]["outdated"], drill.board["prompt"]) == (True, None)
        drill.do("acknowledge", alert=banner["alert"])
        assert drill.board["evacuation"]["alert"] is None
        drill.complete_par()
        assert drill.board["prompt"]["text"] == "Each unit has answered, but Engine 5 and Ladder 3 are still inside."
        drill.do("tag_out", unit="E5")
        assert drill.board["prompt"]["text"] == "Each unit has answered, but Ladder 3 is still inside."
        assert drill.board["evacuation"]["inside"] == ["Ladder 3"]
        drill.do("tag_out", unit="L3")
        assert drill.board["evacuation"] is None

    def test_a_par_of_one_division_does_not_end_it_and_going_offensive_does(self):
        drill = Drill("dispatch-10")
        drill.do("assign", unit="E5", post="C")
        drill.do("declare", what="evacuate")
        drill.see_all()
        drill.do("start_par", post="C")
        drill.reply("E5")
        assert drill.board["evacuation"]
        drill.do("declare", what="offensive")
        assert drill.board["evacuation"] is None

    @pytest.mark.parametrize(("answer", "stands"), [("accept", True), ("dismiss", False)])
    def test_an_unsure_order_is_a_question_first(self, answer, stands):
        drill = Drill()
        heard = drill.means("evacuate", sure=False)
        assert (drill.board["evacuation"], drill.board["sound"]) == (None, "emergency")
        drill.do(answer, target=heard)
        assert bool(drill.board["evacuation"]) == stands

    def test_with_no_incident_it_stands_until_it_is_seen(self):
        drill = Drill(units=(), standby=True)
        drill.means("evacuate")
        drill.do("acknowledge", alert=drill.board["evacuation"]["alert"])
        assert drill.board["evacuation"] is None


@pytest.mark.parametrize("topic", ["mayday", "evacuate"])
def test_nothing_says_par_complete_during_an_emergency(topic):
    drill = Drill("dispatch-10")
    drill.do("tag_in", unit="E5")
    heard = drill.means(topic, unit="L3")
    if topic == "mayday":
        drill.do("acknowledge_mayday", mayday=heard)
    drill.complete_par()
    (notice,) = (item for item in Updates(WORDING).take(drill.incident) if item.kind == "complete")
    assert notice.text.startswith("Each unit has answered, but")
    assert "complete" not in f"{notice.text} {notice.say} {board_table(drill.board).title}"


def spoken_at_the_console(drill):
    """With a loudspeaker that was busy while all this happened."""
    spoken, sound = [], np.zeros(160, np.float32)
    player = SimpleNamespace(idle=True, fault=None, tend=lambda: None, stop=lambda: None, play=lambda _: None)
    voice = SimpleNamespace(fault=None, get=lambda text, priority: sound)
    announcer = Announcer(player, voice, WORDING, SimpleNamespace(at_console=lambda text, *_: spoken.append(text)))
    for item in Updates(WORDING).take(drill.incident):
        announcer.tell(item)
    for _ in range(20):
        announcer.tend(drill.incident)
    return spoken


def test_the_loudspeaker_does_not_follow_a_mayday_with_an_earlier_par_complete():
    drill = Drill().complete_par()
    assert spoken_at_the_console(drill) == ["PAR complete."]
    drill.means("mayday", unit="L3")
    assert spoken_at_the_console(drill) == ["Mayday. Ladder 3", "PAR due: mayday."]


@pytest.mark.parametrize(
    ("part", "text", "shown"),
    [
        ("sound card (default)", "it is silent; check it, or use --gated", "Sound card: it is silent; check it"),
        (
            "loudspeaker",
            "no device matches 'a--b'; `parvoice doctor` lists them",
            "Loudspeaker: no device matches 'a--b'",
        ),
        (
            "simplestream 9123",
            "too many; use --talkgroups; and it is blank",
            "Recorder stream: too many; and it is blank",
        ),
        ("traffic on upload", "none; check the receiver", "Traffic on recorder: none; check the receiver"),
    ],
)
def test_a_fault_names_no_flag_or_command_at_the_console_and_the_log_keeps_its_advice(part, text, shown):
    drill = Drill()
    drill.do("fault", part=part, text=text)
    (alert,), (mark,) = drill.board["alerts"], marks(drill.incident, drill.incident_log.events, WORDING)
    assert alert["text"] == mark["text"] == f"Fault. {shown}"
    assert shown.replace("'", "&#39;") + "\n" in html(findings(drill.incident_log.events))
    assert not re.search(" --|`", spoken_at_the_console(drill)[0])
    assert drill.summary["alerts"][0]["detail"] == f"{part}: {text}"


def test_the_overview_is_told_of_a_crew_whose_alarm_was_seen_and_of_one_long_inside():
    drill = Drill("passport-20")  # under which a short count opens no search
    drill.do("tag_in", unit="L3")
    drill.announce()
    drill.reply("E5", 3)
    assert drill.board["troubled"] == []  # its alarm tells of it
    drill.see_all()
    assert drill.board["troubled"] == ["Engine 5: SHORT"]
    drill.reply("E5")
    drill.wait(905)
    assert drill.board["troubled"] == ["Ladder 3: inside for over 15 minutes"]


def test_the_board_does_not_ask_for_what_has_been_done():
    drill = Drill("passport-20")
    drill.announce()
    drill.reply("E5", 3, members=())
    assert "Who is not with you?" in drill.board["alerts"][0]["say"]
    drill.reply("E5")
    assert [(alert["sounding"], alert["say"]) for alert in drill.board["alerts"]] == [(True, "")]
    drill.see_all()
    mayday = drill.means("mayday", unit="L3")
    drill.say("All companies from Command, the mayday is cleared.")
    assert [alert["kind"] for alert in drill.board["alerts"]] == ["mayday_called_off"]
    drill.do("clear_mayday", mayday=mayday)
    assert drill.board["alerts"] == []


def test_a_mayday_is_first_reported_elsewhere_only_if_it_has_moved():
    drill = Drill()
    drill.do("assign", unit="E5", side="C")
    drill.means("mayday", unit="E5", area="basement")
    assert drill.board["maydays"][0]["first_place"] == ""
    drill.means(unit="E5", floor=1)
    assert drill.board["maydays"][0]["first_place"] == "basement"


def test_sending_a_unit_to_each_offered_post_puts_it_there():
    drill = Drill()
    drill.do("assign", unit="E12", post="div 10")
    drill.do("assign", unit="L3", task="fire attack")
    offered = drill.board["posts"]
    assert [each["post"] for each in offered[3:]] == [
        *("Division D", "Division 1", "Division 2", "Division 10", "Attack Group", "Roof Group")
    ]
    for where in offered:
        drill.do("assign", unit="E5", **where)
        assert drill.tile("E5")["working_in"] == where["post"]
    assert (drill.tile("E5")["place"], drill.tile("E5")["task"]) == ("roof", "fire attack")


DONE = [
    ({"type": "confirm", "unit": "L3", "count": 3}, "Ladder 3: PAR 3, face to face"),
    ({"type": "accept", "target": 2, "count": 3}, "Accepted “Engine 5, PAR 4”, with a count of 3"),
    ({"type": "correct_words", "target": 2, "text": "Car 4"}, "Corrected “Engine 5, PAR 4” to “Car 4”"),
    ({"type": "tick_step", "search": "77/E5", "step": 1}, "Ticked: Sound the distress signal"),
    ({"type": "clear_mayday", "mayday": 77}, "Cleared a mayday"),
    ({"type": "found", "search": "77/E5"}, "Ended a search"),
    ({"type": "start_par", "post": "Division C"}, "Started a PAR, Division C"),
    ({"type": "set_role", "role": "rescue_team", "holder": "R2"}, "Rescue team: Rescue 2"),
    ({"type": "set_level", "incident_type": 3}, "Type 3"),
    ({"type": "set_duty", "unit": "E5", "duty": "on_scene"}, "Engine 5: available"),
    ({"type": "assign", "unit": "E5", "post": "Division 2", "supervises": True}, "Engine 5: leads Division 2"),
    ({"type": "tag_out", "unit": "E5", "count": 2, "point": "side A"}, "Engine 5: 2 tagged out, side A"),
    ({"type": "merge", "unit": "E5", "into": "E12"}, "Engine 5: merged into Engine 12"),
    ({"type": "declare", "what": "water_on_fire"}, "Water on fire"),
    ({"type": "declare_mayday"}, "Mayday declared"),
    ({"type": "set_air", "unit": "E5", "psi": 1200}, "Engine 5: air 1200 psi"),
]


@pytest.mark.parametrize(("action", "words"), DONE)
def test_what_was_done_is_told_in_plain_words(action, words):
    drill = Drill()
    drill.hear(meaning("par_report", text="engine five par four"))
    assert action_text(drill.incident, BODY.validate_python(action)) == words


@pytest.mark.parametrize("kind", get_args(Action))
def test_no_action_shows_a_name_or_number_from_the_log(kind):
    needed = {"unit": "E5", "into": "E5", "call_sign": "Team 1", "crew": 2, "members": (), "text": "x", "step": 0}
    needed |= {"target": 77, "mayday": 77, "search": "77/E5", "alert": "77", "on": True, "talkgroups": ("101",)}
    needed |= {"what": "end_tracking", "duty": "rehab", "role": "rescue_team", "count": 1}
    fields = {name: needed[name] for name, field in kind.model_fields.items() if name in needed and field.is_required()}
    for type in get_args(kind.model_fields["type"].annotation):
        assert not re.search("_|77|E5|None", action_text(Drill().incident, kind(type=type, seen=77, **fields)))


def test_a_doubt_quotes_words_as_they_are_written_and_is_stored_as_it_was():
    drill, spoken = Drill("dispatch-10"), "it may instead be 'engine nine par four'"
    drill.do("start_par")
    drill.means("par_report", unit="E5", count=4, text="engine five par four", sure=False, doubt=spoken)
    (offer,) = drill.board["offers"]
    (item,) = (item for item in Updates(WORDING).take(drill.incident) if item.type == "heard")
    assert (offer["text"], offer["written"]) == ("engine five par four", "Engine 5, PAR 4")
    assert offer["doubt"] == item.doubt == "it may instead be 'Engine 9, PAR 4'"
    assert drill.incident.heard[0].reading.doubt == spoken
