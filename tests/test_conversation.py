from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from parvoice._conversation.second_thoughts import MEMORY_S, Earlier, with_second_thoughts

REPLY = "Command from Engine 5, PAR 4."
READ_BACK = "Command copies Engine 5, PAR 4."
LINES = [
    line.partition(" |")[0]
    for line in Path(__file__).with_name("phrasings.txt").read_text().splitlines()
    if line and line[0] not in "#["
]


def last_of(grammar, *texts, gap_s=8):
    readings = []
    for text in texts:
        earlier = [Earlier(reading, gap_s * (len(readings) - n)) for n, reading in enumerate(readings)]
        readings.append(with_second_thoughts(grammar.read(text), earlier))
    return readings[-1]


@pytest.mark.parametrize(
    "question",
    [
        "Command to Engine 5, is the family out?",
        "Engine 5 from Command, did you find the people who live there",
        "Command to Engine 5, what about the night shift?",
        "Command to all units, does anyone have the tenants?",
        "command to engine five do you have all the saws",
    ],
)
def test_an_answer_about_civilians_is_no_par(grammar, question):
    answer = "Command from Engine 5, everyone is accounted for."
    assert grammar.read(answer).sure
    assert not last_of(grammar, "All units, stand by for a PAR.", question, answer).sure
    assert not last_of(grammar, question, "Ladder 3, PAR 4.", answer).sure
    assert last_of(grammar, question, REPLY).sure
    assert last_of(grammar, question, "Command to Engine 5, give me a PAR.", answer).sure
    assert last_of(grammar, question, answer, gap_s=MEMORY_S + 1).sure


def test_a_question_to_another_unit_casts_no_doubt(grammar):
    assert last_of(grammar, "Command to Ladder 3, is the family out?", "Engine 5, all accounted for.").sure


@pytest.mark.parametrize(
    "texts",
    [
        (REPLY, "Engine 5, make that three."),
        (REPLY, "Make that three."),
        (REPLY, "Sorry, three."),
        (REPLY, "engine five make it three"),
        (REPLY, READ_BACK, "Command, that was Engine 52."),
        (REPLY, "Ladder 3, PAR 4.", "Command from Engine 5, correction, three."),
        (REPLY, "Engine 5, disregard."),
        (REPLY, "Engine 5, hold on, let me recount."),
        (REPLY, "Command from Engine 5, that wasn't us."),
        (REPLY, READ_BACK, "Negative."),
        (REPLY, READ_BACK, "No, I said three."),
        (REPLY, READ_BACK, "Engine 5, that's incorrect."),
        (REPLY, "Copy, PAR 4.", "Negative, Command, three."),
    ],
)
def test_a_reply_is_taken_back(grammar, texts):
    reading = last_of(grammar, *texts)
    assert ("retraction" in reading.topics, reading.unit) == (True, "E5")
    assert not (reading.kind == "par_report" and reading.sure)


@pytest.mark.parametrize(
    "texts",
    [
        (REPLY, "Ladder 3, negative."),
        (REPLY, "Engine 5, we'll make it to the stairs."),
        (REPLY, "Ladder 3, that was quick."),
        (REPLY, "Engine 5, correction, second floor."),
        (REPLY, "Engine 5, correction, PAR 3."),
        (REPLY, "Command to Engine 5, do you need a fan?", "Negative."),
        (REPLY, "Command to Ladder 3, do you need a fan?", "Negative."),
        (REPLY, "Command to Engine 5, negative, stay where you are."),
        ("Engine 5, we need a fan.", "Engine 5, make that two."),
    ],
)
def test_other_second_thoughts_take_nothing_back(grammar, texts):
    assert "retraction" not in last_of(grammar, *texts).topics


@pytest.mark.parametrize(
    "roll_call",
    [
        "Dispatch to all units responding to 40 Mill Road, roll call.",
        "Stand by for roll call on the box, 40 Mill Road, cross street is Elm.",
    ],
)
def test_the_roll_call_of_responding_units_is_no_par(grammar, roll_call):
    assert "par_request" not in grammar.read(roll_call).topics
    assert not last_of(grammar, roll_call, REPLY).sure


@given(st.lists(st.sampled_from(LINES), min_size=2, max_size=4))
def test_context_only_adds_doubt_or_bad_news(grammar, texts):
    alone, placed = grammar.read(texts[-1]), last_of(grammar, *texts)
    assert set(alone.topics) <= set(placed.topics) <= {*alone.topics, "retraction"}
    assert (placed.kind, placed.count) == (alone.kind, alone.count)
    assert placed == alone or not placed.sure
