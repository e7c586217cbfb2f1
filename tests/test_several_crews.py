"""One transmission that answers for several crews, and answers that only a radio ID makes a crew's own."""

from dataclasses import replace

import pytest
from test_following import OPENING, Fire

from parvoice._grammar.doubt_registry import Doubt, doubted

DIVISION_2 = (
    "BC6: Rescue 2, you're Division 2.",
    "BC6: Engine 52, take a line to the second floor.",
    "BC6: Ladder 3, search the second floor.",
    OPENING,
    "BC6: Division 2?",
)


def answers(*lines):
    fire = Fire(*lines)
    return [fire.answer(unit) for unit in ("R2", "E52", "L3")]


@pytest.mark.parametrize(
    "report",
    [
        "R2: We have PAR, five. 52 has all four, and Ladder 3 has all four.",
        "R2: Rescue 2 has PAR. Engine 52 has PAR, Ladder 3 has PAR.",
    ],
)
def test_a_supervisor_accounts_for_its_own_crew_and_each_that_it_names(report):
    assert answers(*DIVISION_2, report) == ["accounted"] * 3


def test_a_crew_that_is_left_to_answer_for_itself_is_not_accounted_for():
    report = "R2: We have PAR, five, and Engine 52 has PAR. Stand by on Ladder 3."
    assert answers(*DIVISION_2, report) == ["accounted", "accounted", "no_reply"]


def test_a_crew_that_supervises_nobody_accounts_only_for_itself():
    lines = (OPENING, "BC6: Rescue 2?", "R2: We have PAR, five. Engine 52 has all four.")
    assert answers(*lines) == ["accounted", "unconfirmed", "no_reply"]


@pytest.mark.parametrize(
    "report",
    [
        "R2: We have PAR, 52 has PAR, Ladder 3 has PAR, I think.",
        "R2: I believe we have PAR, 52 has PAR, and Ladder 3 has PAR.",
        "R2: We have PAR, 52 has PAR, and Ladder 3 is missing one.",
    ],
)
def test_a_hedge_or_bad_news_in_one_part_accounts_for_nobody(report):
    assert "accounted" not in answers(*DIVISION_2, report)


def test_each_count_is_held_against_its_own_crew():
    fire = Fire(*DIVISION_2, "R2: We have PAR, five. Engine 52 has PAR with three, Ladder 3 has PAR with four.")
    assert fire.answer("E52") != "accounted"
    assert fire.alerts("short_count") == ["E52"]


@pytest.mark.parametrize(
    "answer",
    [
        "Most of Engine 52 is accounted for.",
        "Engine 52, standing by for PAR.",
        "Engine 52, starting with a PAR.",
        "Accounted for most of 52.",
        "We've accounted for some.",
        "Command from Engine 52's nozzle, PAR.",
        "We have PAR on the roof crew.",
        "PAR, working on it.",
        "PAR four, need to check.",
        "PAR four, double checking.",
        "As soon as all four of us are together.",
        "We have PAR, close enough.",
        "Engine 52 advising PAR needed.",
    ],
)
def test_its_own_radio_makes_no_reply_of_a_part_or_a_promise(answer):
    assert Fire(OPENING, "BC6: Engine 52?", f"E52: {answer}").answer("E52") != "accounted"


@pytest.mark.parametrize(
    "answer",
    [
        "PAR, three and the pump operator.",
        "All four of 52.",
        "Four, never left the lot.",
        "Three in rehab and one in the ambulance. All accounted for.",
    ],
)
def test_a_full_count_in_a_crews_own_words_is_enough(answer):
    assert Fire(OPENING, "BC6: Engine 52?", f"E52: {answer}").answer("E52") == "accounted"


@pytest.mark.parametrize(
    "rest",
    [
        "Most of Ladder 3 is accounted for.",
        "Everybody but Ladder 3 is accounted for.",
        "Relieved Ladder 3, all accounted for.",
        "Next to Ladder 3, all accounted for.",
        "Ladder 3, we're all together.",
        "Ladder 3, PAR.",
        "Ladder 3 has PAR. Stand by on Ladder 3.",
        "Ladder 3 has PAR, 52 has PAR. Is that right, Cap?",
        "Ladder 3 has PAR. Stand by on 52. Actually, I'm not sure about any of that.",
    ],
)
def test_a_crew_is_accounted_for_only_by_a_plain_claim_for_all_of_it(rest):
    assert Fire(*DIVISION_2, f"R2: We have PAR, five. {rest}").answer("L3") != "accounted"


def test_a_list_that_leaves_a_crew_out_does_not_account_for_it():
    assert "accounted" not in answers(
        *DIVISION_2, "R2: Command from Division 2, everybody but Ladder 3 is accounted for."
    )


def test_everybody_but_one_member_is_someone_missing():
    assert Fire(OPENING, "Command from Engine 5, everybody but Dawson is accounted for.").alerts("missing") == ["E5"]


@pytest.mark.parametrize(
    ("rest", "alerts"),
    [
        ("52 and Ladder 3 have PAR with seven.", [("short_count", "E52"), ("short_count", "L3")]),
        ("52 and Ladder 3 have three each.", [("short_count", "E52"), ("short_count", "L3")]),
        ("52 and Ladder 3 have PAR with eight.", []),
        ("52 and Ladder 3 have PAR, three each, drivers outside.", []),
        ("52 has PAR. Checking on Ladder 3, they have three.", [("short_count", "L3")]),
        ("52 has three of four, Ladder 3 has all four.", [("missing", "E52")]),
        ("No PAR on 52.", [("missing", "E52")]),
        ("Negative on 52. Ladder 3 has PAR.", [("concern", "E52")]),
        ("52 has PAR, Ladder 3 has PAR, 900 pounds.", [("concern", "L3")]),
    ],
)
def test_bad_news_in_one_part_sounds_for_its_own_crew(rest, alerts):
    assert Fire(*DIVISION_2, f"R2: We have PAR, five. {rest}").sounding() == alerts


REPORT = "R2: We have PAR, five. 52 has PAR. Ladder 3 has PAR."


@pytest.mark.parametrize(
    ("lines", "still_accounted"),
    [
        ([REPORT, "R2: Disregard that."], [False, False]),
        (["Command from Rescue 2, PAR five. 52 has PAR. Ladder 3 has PAR.", "Disregard that."], [False, False]),
        ([REPORT, "Command from Division 2, disregard that."], [False, False]),
        ([REPORT, "R2: Negative on Ladder 3, stand by."], [True, False]),
        (["R2: Division 2 has PAR with Engine 52 and Ladder 3.", "R2: Disregard that."], [False, False]),
        ([REPORT, "BC6: Division 2, do you need another line?", "R2: Negative."], [True, True]),
        ([REPORT, "BC6: Engine 5?", "E5: Stand by."], [True, True]),
    ],
)
def test_a_supervisor_may_take_its_report_back(lines, still_accounted):
    assert [answer == "accounted" for answer in answers(*DIVISION_2, *lines)[1:]] == still_accounted


@pytest.mark.parametrize(
    ("large_ear", "doubts", "is_sure"),
    [(REPORT[4:], [], True), (REPORT[4:], [Doubt("poor_audio")], False), ("We have PAR, five.", [], False)],
)
def test_by_ear_a_report_needs_the_same_undoubted_words_from_both_ears(large_ear, doubts, is_sure):
    def change(reading):
        return doubted(replace(reading, small_ear=reading.text, large_ear=large_ear), *doubts)

    fire = Fire(*DIVISION_2).talk(REPORT, seconds=4, change=change)
    assert [fire.answer(unit) == "accounted" for unit in ("R2", "E52", "L3")] == [is_sure] * 3
