"""What the report says first, searching the transcript, and how the demo ends."""

import numpy as np
import pytest
import soundfile
from recorders import Clock
from support import Drill

from parvoice._afteraction.findings import findings
from parvoice._afteraction.headlines import headlines
from parvoice._afteraction.report import html
from parvoice._live.faults.watch import Watch
from parvoice._radio.source import Tuning
from parvoice._radio.source_flag import make_source
from parvoice._views.transcript_search import matching


def answer(drill, words):
    drill.incident_log.finish(drill.now)
    (lines,) = (
        lines for question, lines in headlines(findings(drill.incident_log.events)).items() if words in question
    )
    return [line.text for line in lines]


def test_a_crew_that_is_inside_with_no_tags_has_its_band():
    drill = Drill()
    drill.do("assign", unit="E5", task="search", floor=2)
    drill.do("assign", unit="E5", floor=3)
    drill.do("set_duty", unit="E5", duty="rehab")
    assert {unit["id"]: unit["inside"] for unit in findings(drill.incident_log.events)["units"]} == {
        "E5": [{"from_s": 5, "to_s": 15}],
        "E12": [],
        "L3": [],
    }
    assert "<title>inside</title>" in page(drill)


def test_a_mayday_is_quoted_with_its_correction():
    drill = Drill()
    drill.do("correct_words", target=drill.means("mayday", unit="E5", text="in the attic"), text="in the cellar")
    assert "<b>Corrected:</b> in the cellar" in page(drill).partition("Maydays and searches")[2].partition("<h2>")[0]


def test_a_false_alarm_leaves_the_front_page_and_stays_in_the_log():
    drill = Drill()
    drill.do("false_alarm", search=f"{drill.means('mayday', unit='E5', text='only a drill')}/mayday")
    for news in (lambda: drill.reply("L3", 3), lambda: drill.means("low_air", unit="E12")):
        news()
        drill.do("false_alarm", alert=next(alert["id"] for alert in drill.summary["alerts"] if alert["sounding"]))
    drill.means("low_air", unit="L3")
    assert answer(drill, "mayday") == answer(drill, "short count") == ["None."]
    assert answer(drill, "other alarm") == ["Low air: Ladder 3 at 0:35."]
    front, _, back = page(drill).partition("<h2>False alarms</h2>")
    assert "only a drill" not in front.lower() and "only a drill" in back.lower()
    assert all(line in back for line in ("Mayday: Engine 5 at 0:05", "short count: Ladder 3", "Low air: Engine 12"))


def page(drill):
    return html(findings(drill.incident_log.events))


class TestAtTheEnd:
    @pytest.fixture
    def drill(self):
        return Drill("priority-20").complete_par()

    @pytest.mark.parametrize("ended", [True, False])
    def test_all_were_accounted_for(self, drill, ended):
        if ended:
            drill.do("end_incident")
        assert answer(drill, "at the end") == ["Yes, as of 0:20."]

    @pytest.mark.parametrize("ended", [True, False])
    def test_not_after_a_short_count(self, drill, ended):
        drill.reply("E5", 3, at=200)
        if ended:
            drill.do("end_incident")
        assert answer(drill, "at the end") == [
            "Not by the board: Engine 5 must still be asked. All were last accounted for at 0:20."
        ]

    def test_nor_with_a_mayday_after_the_ending(self, drill):
        drill.do("end_incident")
        drill.means("mayday")
        assert answer(drill, "at the end")[0].startswith("Not by the board: a search is still open.")

    def test_nor_with_no_par(self):
        drill = Drill(units=())
        assert answer(drill, "at the end") == ["Not by the board: there has been no PAR. They never all were."]
        assert (answer(drill, "longest"), answer(drill, "mayday")) == (["No unit was on scene."], ["None was heard."])


def test_maydays_come_first_with_how_long_each_step_took():
    drill = Drill()
    drill.means("missing", call_sign="Engine 88")
    mayday = drill.means("mayday", unit="L3", members=("Foster",), floor=2, at=100)
    for act in ("acknowledge_mayday", "acknowledge_mayday", "clear_mayday"):
        drill.do(act, mayday=mayday)
    assert answer(drill, "mayday") == [
        "Mayday at 1:40: Ladder 3 (Foster), floor 2. Acknowledged at the console after 0:05. Cleared after 0:15.",
        "Someone missing at 0:05: Engine 88. Never cleared.",
    ]
    assert page(drill).index("Mayday at 1:40") < page(drill).index("Timeline")
    assert ">Cleared the mayday" in page(drill)


def test_a_short_count_is_kept_whatever_came_after():
    drill = Drill("priority-20", ("E5", "E12", "L3", "R2"))
    drill.announce()
    drill.reply("E5", 3)
    drill.reply("E5")
    drill.do("accept", target=drill.reply("E12", 2, sure=False), count=3)
    drill.do("undo", target=drill.reply("L3", 1))
    drill.reply("R2", 4)
    drill.do("set_crew", unit="R2", crew=4)
    assert answer(drill, "short") == [
        "Engine 5, 3 of 4, at 0:10. A full count followed at 0:15.",
        "Engine 12, possibly 2 of 3, at 0:20. A full count followed at 0:20.",
        "Ladder 3, 1 of 4, at 0:30. A person undid that reading.",
        "Rescue 2, 4 of 5, at 0:40. No full count followed.",
    ]
    assert "first 3 of 4, at 0:10" in page(drill)


def test_other_alarms_take_a_line_for_each_kind():
    drill = Drill()
    for _ in range(8):
        drill.means("low_air", unit="E5")
    drill.means("evacuate")
    evacuation, low_air = answer(drill, "other alarm")
    assert (evacuation, low_air.endswith("Engine 5 at 0:30 and 2 more.")) == ("Evacuation ordered: at 0:45.", True)


@pytest.mark.parametrize("ended", [True, False])
def test_a_par_that_was_late_and_one_that_was_never_held(ended):
    drill = Drill("dispatch-10")
    drill.wait(695)
    drill.complete_par().wait(1400)
    if ended:
        drill.do("end_incident")
    assert answer(drill, "on time") == [
        "1 of 1 completed. The slowest took 0:15.",
        "Opened late: PAR 1 by 1:40.",
        "One fell due at 21:40, and was never held.",
    ]


def test_small_omissions_are_one_line_and_the_json_keeps_each():
    drill = Drill("standard").complete_par()
    drill.means("tag_in", unit="E5")
    drill.wait(200)
    assert answer(drill, "policy") == [
        "1 departure, listed below.",
        "Small omissions: 3 replies left out a detail; 3 replies were not read back; "
        "1 PAR had no closing announcement.",
    ]
    assert ("no rescue team" in page(drill), "The reply left out" in page(drill)) == (True, False)
    assert len(findings(drill.incident_log.events)["departures"]) == 8


LINES = [
    ("engine five par four twelve hundred p s i", {"unit": "E5"}),
    ("Ladder 3, we have a P.A.R. of 4.", {"unit": "L3"}),
    ("Squad 4, PAR 3, lowest air 4,000.", {"unit": "SQ4"}),
    ("E-52, all four accounted for", {"unit": "E52", "count": 4}),
    ("Rescue 2, PAR 40, M\u00fcller is making entry", {"unit": "R2"}),
]


@pytest.mark.parametrize(
    ("query", "lines"),
    [
        ("PAR 4", [0, 1, 3]),
        ("par four", [0, 1, 3]),
        ("par of 4", [0, 1, 3]),
        ("PAR4", [0, 1, 3]),
        ("engine 5", [0]),
        ("E5", [0]),
        ("Engine 52 PAR 4", [3]),
        ("1200", [0]),
        ("4000", [2]),
        ("entr muller", [4]),
        ("mayday", []),
        ("", [0, 1, 2, 3, 4]),
    ],
)
def test_searching_the_transcript(query, lines):
    drill = Drill()
    for text, fields in LINES:
        drill.means(*["par_report"] * ("count" in fields), text=text, **fields)
    assert [traffic.reading.text for traffic in matching(drill.incident, query)] == [LINES[n][0] for n in lines]


@pytest.mark.parametrize("is_demo", [True, False])
def test_only_the_demos_recording_ends_with_no_fault(is_demo, tmp_path):
    soundfile.write(tmp_path / "a.wav", np.zeros(1600), 16000)
    source = make_source(str(tmp_path / "a.wav"), Tuning(is_demo=is_demo))
    clock, drill = Clock(), Drill()
    watch = Watch([source], clock)
    drill.announce()
    source.listen(sink=None)
    clock.now += 3600
    assert any(watch.faults(drill.incident, 3600).values()) != is_demo
    assert watch.shown()[0]["finished"]
