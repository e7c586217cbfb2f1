"""What the conversation's reader does to bad news, and to talk that only sounds like the opening of a PAR."""

from dataclasses import replace

import pytest
from test_following import OPENING, Fire

from parvoice._grammar.doubt_registry import Doubt, doubted

HARMLESS = "E52: Command, 52, we're rolling up hose out front."
MAYDAY = (
    "L3: Mayday, mayday, mayday, Ladder 3, Foster, I'm pinned on the second floor.",
    "BC6: Command copies the mayday. Rescue 2, go get him.",
)


def found_by_the_line_reader(*topics):
    return lambda reading: replace(reading, unit="E52", topics=topics)


def test_a_concern_that_the_other_reader_rules_out_only_marks_its_line():
    fire = Fire().talk(HARMLESS, change=found_by_the_line_reader("concern"))
    assert "concern" in fire.incident.heard[-1].reading.topics
    assert not fire.sounding()


def test_an_alarm_that_the_other_reader_rules_out_still_asks_a_person():
    fire = Fire().talk(HARMLESS, change=found_by_the_line_reader("distress", "emergency_traffic"))
    assert fire.sounding() == [("concern", "E52")]
    assert not fire.incident.active_searches


def test_nothing_is_ruled_out_in_words_that_may_have_been_misheard():
    def change(reading):
        return doubted(found_by_the_line_reader("concern")(reading), Doubt("near_wording", "we're trapped"))

    assert Fire().talk(HARMLESS, seconds=2, change=change).sounding() == [("concern", "E52")]


@pytest.mark.parametrize("line", ["E52: 52, all accounted for, sharing air.", "E52: 52, my regulator's free flowing."])
def test_what_the_grammar_finds_is_never_ruled_out(line):
    assert "E52" in [unit for _, unit in Fire(line).sounding()]


def test_an_order_to_clear_the_occupants_sounds_but_starts_no_search_for_the_crews_inside():
    fire = Fire(
        "E5: 5's inside.", "BC6: Rescue 2, start on three, bang on doors, get everybody out of those apartments."
    )
    assert fire.incident.evacuated_s is None


@pytest.mark.parametrize(
    "order",
    [
        "All units, get everybody out.",
        "Evacuate the building.",
        "Everybody out, now.",
        "Dispatch, we're evacuating, give me the tones.",
        "Okay, that's it, I want everybody out, we'll hit it from the yard.",
    ],
)
def test_an_order_to_the_firefighters_is_an_evacuation(order):
    assert Fire("E5: 5's inside.", f"BC6: {order}").incident.evacuated_s is not None


@pytest.mark.parametrize(
    "talk",
    [
        "R2: He's not on the line. We're checking the next room.",
        "Mayday at 2:24, second alarm's being struck.",
    ],
)
def test_talk_of_a_running_mayday_raises_no_other_alarm(talk):
    assert Fire(*MAYDAY, talk).sounding() == [("mayday", "L3")]


def test_another_crews_own_trouble_sounds_during_a_mayday():
    fire = Fire(*MAYDAY, "E52: Engine 52, I've got a man with his regulator not working, he's pulling at his mask.")
    assert "E52" in [unit for _, unit in fire.sounding()]


@pytest.mark.parametrize(
    "lines",
    [
        ["BC6: Dispatch, Command, we have PARs on all crews.", "PARs on all crews, 1428."],
        ["BC6: Finishing the PAR. Engine 52?"],
    ],
)
def test_talk_of_a_par_throws_away_no_reply(lines):
    fire = Fire(OPENING, "BC6: Engine 5?", "E5: PAR, four.", *lines)
    assert (len(fire.incident.pars), fire.answer("E5")) == (1, "accounted")


def test_a_chiefs_size_up_does_not_put_the_chief_inside():
    fire = Fire(
        "T16: Tower 16's on scene.",
        "BC6: Battalion 6 is assuming command, fire on the second floor, staying offensive. Engine 5, you're Interior.",
    )
    assert not fire.crew("BC6").may_be_inside


@pytest.mark.parametrize(("order", "sounds"), [("BC6: Rescue 2, you're RIT, Alpha side.", False), ("BC6: Okay.", True)])
def test_a_unit_that_command_passed_over_is_named_and_sounds_unless_it_is_known_to_be_outside(order, sounds):
    fire = Fire(order, OPENING, "BC6: Engine 5?", "E5: PAR, four.", "BC6: PAR is complete.", units=("E5", "R2"))
    assert fire.alerts("discrepancy") == ["R2"]
    assert (("discrepancy", "R2") in fire.sounding()) == sounds
    assert fire.answer("R2") == "no_reply"


def test_after_a_collapse_a_side_does_not_show_that_a_unit_passed_over_is_safe():
    lines = ("BC6: Rescue 2, Charlie side.", "BC6: We've had a collapse, the Charlie wall just came down.", OPENING)
    fire = Fire(*lines, "BC6: Engine 5?", "E5: PAR, four.", "BC6: PAR is complete.", units=("E5", "R2"))
    assert ("discrepancy", "R2") in fire.sounding()


@pytest.mark.parametrize(
    "line",
    [
        "R2: We've got him, and there's another one here.",
        "R2: We found him. There's two of them down here.",
        "R2: We've got Foster, no sign of his partner.",
        "R2: We found a firefighter, it's not Foster.",
        "R2: We hear two PASS alarms.",
        "R2: Jones is out of air, we're buddy breathing, still working on Foster.",
        "R2: We're with him, we're down to 800 pounds.",
        "L3: There's two of us.",
        "BC6: Dispatch, we now have two down.",
    ],
)
def test_a_second_victim_sounds_during_a_mayday(line):
    assert len(Fire(*MAYDAY, line).sounding()) == 2


@pytest.mark.parametrize(
    "line",
    [
        "R2: We're with Foster, his leg is pinned.",
        "R2: We found Foster, he's unconscious.",
        "R2: There's two of us working on him.",
    ],
)
def test_more_news_of_the_one_victim_does_not(line):
    assert Fire(*MAYDAY, line).sounding() == [("mayday", "L3")]


@pytest.mark.parametrize(
    ("line", "is_inside"),
    [
        ("we're out on the porch roof", True),
        ("we're out in the garage", True),
        ("we're out of line", True),
        ("we're outside the fire apartment", True),
        ("we're out, Dawson's right behind", True),
        ("all out, both occupants", True),
        ("both are out of the building", True),
        ("we'll need rehab", True),
        ("52 needs rehab", True),
        ("we're out of the building", False),
        ("we're out in the front yard", False),
        ("Engine 5 is in rehab", False),
    ],
)
def test_a_crew_is_out_only_if_all_of_it_has_left_the_building(line, is_inside):
    assert Fire("E5: 5's inside.", f"E5: Command, 5, {line}.").crew("E5").may_be_inside == is_inside


@pytest.mark.parametrize(
    "order", ["All companies, new PAR, back to the top.", "All companies, finish what you're doing and give me a PAR."]
)
def test_a_par_that_was_left_open_does_not_swallow_a_new_one(order):
    fire = Fire(OPENING, "BC6: Engine 5?", "E5: PAR, four.")
    fire.now += 300
    assert (len(fire.talk(f"BC6: {order}").incident.pars), fire.answer("E5")) == (2, "no_reply")
