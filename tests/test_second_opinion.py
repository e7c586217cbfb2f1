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


@pytest.mark.parametrize("order", ["All units, get everybody out.", "Evacuate the building.", "Everybody out, now."])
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
