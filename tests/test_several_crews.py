"""One transmission that answers for several crews, and answers that only a radio ID makes a crew's own."""

import pytest
from test_following import OPENING, Fire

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
