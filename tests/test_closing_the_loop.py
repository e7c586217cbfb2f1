"""Answers to parvoice's own calls, through the conversation, with the ears' chances given."""

import random

import pytest
from on_air import OnAir
from oracle import Answer, may_close_the_loop
from support import clip

from parvoice._audio.transmission import Transmission
from parvoice._grammar.reading import reading_json
from parvoice._incident.fold import fold
from parvoice._incident.stored.events import BODY
from parvoice._live.sound.spoken_lines import SpokenLine
from parvoice._recognition.ear import Ear, Engine

LEADING = SpokenLine("confirm_count", "E5", "4")


@pytest.fixture
def air():
    drill = OnAir()
    drill.open()
    return drill


def is_accounted(air):
    return air.status("E5") == "accounted"


class TestAnswersThatAgree:
    def test_two_are_sure_where_one_is_not_and_the_log_says_which(self, air):
        first = air.by_ear("Engine 5, par 4", 0.9)
        assert (air.keying(1), is_accounted(air)) == ("Engine 5, call sign and count?", False)
        second = air.by_ear("Engine 5 has 4", 0.85)
        assert (air.keying(), air.board["offers"]) == ("Copy Engine 5 with 4. Engine 12?", [])
        stored = BODY.validate_json(BODY.dump_json(second.body))
        assert (stored, stored.reading.bears_out) == (second.body, (first.seq,))
        assert fold(air.incident_log.events).pars[0].answers["E5"].valid

    @pytest.mark.parametrize(
        "first",
        [
            {"text": "Engine 5, par 4", "chance": 0.45},
            {"text": "Engine 5, par 4", "chance": 0.7},
            {"text": "Par 4", "chance": 0.95},
            {"text": "Engine 5, par 4", "chance": 0.95, "radio": "L3"},
            {"text": "Engine 5, par 4", "chance": 0.95, "doubt": "lost_audio"},
            {"text": "Engine 5, par 4", "chance": 1, "doubt": "own_voice"},
            {"text": "Engine 5, I believe we have par 4", "chance": 0.95},
        ],
    )
    def test_these_bear_nothing_out(self, air, first):
        air.by_ear(**first)
        air.speak([SpokenLine("ask_count", "E5")])
        assert air.by_ear("Engine 5, par 4", 0.9).body.reading.chance == 0.9
        assert not is_accounted(air)

    @pytest.mark.parametrize("between", ["dismiss", "collapse", "set_crew"])
    def test_nor_does_one_that_has_been_overtaken(self, air, between):
        first = air.by_ear("Engine 5 has par", 0.95)
        if between == "collapse":
            air.means("hazard_event", hazard="collapse")
        else:
            air.do(between, **({"target": first.seq} if between == "dismiss" else {"unit": "E5", "crew": 5}))
        air.speak([SpokenLine("ask_count", "E5")])
        air.by_ear("Engine 5 has par", 0.95)
        assert not is_accounted(air)

    @pytest.mark.parametrize(
        ("rival", "counts"), [("Engine 5, par 3", False), ("Engine 52, par 4", False), ("Engine 5, par of floor", True)]
    )
    def test_one_voice_may_be_misheard_the_same_way_each_time(self, air, rival, counts):
        for _ in range(2):
            air.by_ear("Engine 5, par 4", 0.87, rivals=[(rival, 0.13)])
            air.keying(1)
        assert is_accounted(air) == counts

    def test_none_of_it_applies_to_a_call_that_a_person_made(self):
        air = OnAir()
        air.do("start_par")
        for _ in range(3):
            air.do("call_unit", unit="E5")
            air.by_ear("Engine 5, par 4", 0.95, "E5")
        assert not is_accounted(air)


class TestItsOwnRadio:
    @pytest.mark.parametrize("text", ["Par 4", "Four", "We have four"])
    def test_needs_no_call_sign(self, air, text):
        assert air.by_ear(text, 0.99, "E5").body.reading.doubts == ()
        assert is_accounted(air)

    @pytest.mark.parametrize(
        ("rival", "radio", "counts"),
        [("Engine 9, par 4", "E5", True), ("Engine 9, par 4", None, False), ("Engine 5, par 3", "E5", False)],
    )
    def test_settles_doubt_of_the_call_sign_and_never_of_the_count(self, air, rival, radio, counts):
        air.by_ear("Engine 5, par 4", 0.8, radio, rivals=[(rival, 0.2)])
        assert is_accounted(air) == counts

    @pytest.mark.parametrize(
        ("text", "radio", "is_a_stranger"),
        [
            ("Engine 9, par 4", "E5", False),
            ("Engine 9, par 4", None, True),
            ("Engine 9, par 3", "E5", True),
            ("Ladder 9, par 4", "E5", True),
        ],
    )
    def test_a_misheard_number_is_asked_again_and_makes_no_new_unit(self, air, text, radio, is_a_stranger):
        air.by_ear(text, radio=radio)
        assert (is_accounted(air), bool(air.alerts("unknown_unit"))) == (False, is_a_stranger)
        assert air.keying(1).startswith("Engine 5,")


@pytest.mark.parametrize(
    ("text", "counts"),
    [("Par four", False), ("We have a par of four", False), ("Four has par four", True), ("Squad 4, par four", True)],
)
def test_a_count_is_not_the_call_sign_of_the_unit_that_has_that_number(text, counts):
    air = OnAir(units=("SQ4", "E5"))
    air.do("set_crew", unit="SQ4", crew=4)
    air.do("start_par")
    air.speak([SpokenLine("call", "SQ4")])
    air.by_ear(text)
    assert (air.status("SQ4") == "accounted") == counts


@pytest.mark.parametrize(
    ("call", "text", "counts"),
    [
        ("call_next", "Four", False),
        ("call", "Four, go ahead", False),
        ("call", "This is four", False),
        ("ask_count", "Squad, four", False),
        ("ask_count", "Four", True),
        ("call_next", "We have four", True),
        ("call_next", "Squad 4, par four", True),
    ],
)
def test_nor_is_a_units_own_number_its_count(call, text, counts):
    air = OnAir(units=("SQ4", "E5"))
    air.do("set_crew", unit="SQ4", crew=4)
    air.do("start_par")
    air.speak([SpokenLine(call, "SQ4")])
    air.by_ear(text, radio="SQ4")
    assert (air.status("SQ4") == "accounted") == counts


class TestAYes:
    @pytest.fixture
    def led(self, air):
        air.by_ear("Engine 5, par 4", 0.85, "E5")
        assert air.keying(1) == "Engine 5, I copy 4. Confirm?"
        return air

    @pytest.mark.parametrize(
        ("text", "radio"),
        [("Affirm", "E5"), ("That's correct", "E5"), ("Affirmative four", "E5"), ("Engine 5, affirmative", None)],
    )
    def test_confirms_the_count_that_was_heard(self, led, text, radio):
        led.by_ear(text, 0.4, radio)
        assert led.keying() == "Copy Engine 5 with 4. Engine 12?"

    @pytest.mark.parametrize(
        "answer",
        [
            {"text": "Affirm", "radio": "L3"},
            {"text": "Engine 5, affirm", "radio": "L3"},
            {"text": "Affirm"},
            {"text": "Engine 12, affirm", "radio": "E5"},
            {"text": "Ten four", "radio": "E5"},
            {"text": "Copy", "radio": "E5"},
            {"text": "Affirmative, three", "radio": "E5"},
            {"text": "Affirm five", "radio": "E5"},
            {"text": "Affirm to", "radio": "E5"},
            {"text": "Correct that", "radio": "E5"},
            {"text": "Is that correct", "radio": "E5"},
            {"text": "Engine 5, confirming", "radio": "E5"},
            {"text": "Affirm, I think", "radio": "E5"},
            {"text": "That's not correct", "radio": "E5"},
            {"text": "Engine 5, I copy four, confirm"},
            {"text": "Affirm", "radio": "E5", "after_s": 0.5},
            {"text": "Affirm", "radio": "E5", "after_s": 30},
            {"text": "Affirmative", "chance": 0.9, "radio": "E5", "rivals": [("Negative", 0.05)]},
        ],
    )
    def test_these_confirm_nobody(self, led, answer):
        led.by_ear(**answer)
        assert [led.status(unit) for unit in ("E5", "E12", "L3")].count("accounted") == 0

    def test_nor_does_a_yes_to_somebody_elses_question(self, led):
        led.by_ear("Engine 5 from Command, do you have water?")
        led.by_ear("Affirm", radio="E5")
        assert not is_accounted(led)

    @pytest.mark.parametrize("before", ["Engine 5, I believe we have par 4", "Engine 5, par 3", "Engine 5, par 5"])
    def test_it_never_mends_a_hedge_or_another_count(self, air, before):
        air.by_ear(before, 0.6, "E5")
        air.keying(1)
        air.by_ear("Engine 5, par 4", 0.95, "E5")
        assert "Confirm" not in air.keying(1)
        air.speak([LEADING])
        air.by_ear("Affirm", radio="E5")
        assert not is_accounted(air)

    def test_the_small_ear_alone_is_given_a_longer_answer_to_hear(self, air):
        air.by_ear("Engine 5, par 4", 0.9, "E5", both_ears=False)
        assert air.keying(1) == "Engine 5, call sign and count?"

    def test_a_count_that_was_not_said_is_not_put_to_the_crew(self, air):
        air.by_ear("Engine 5 has par", 0.9, "E5")
        assert air.keying(1) == "Engine 5, your count?"


WORDS = {
    "full": ("par 4", "we have a par of 4"),
    "whole": ("all accounted for",),
    "yes": ("affirmative",),
    "noise": ("the home",),
    "short": ("par 3",),
    "over": ("par 5",),
    "hedge": ("I believe we have par 4",),
}


def test_random_dialogues_keep_the_promise():
    """Any question may come at any time, and not only when parvoice would choose it."""
    ways = set()
    for seed in range(120):
        rng, air, answers = random.Random(seed), OnAir(units=("E5", "L3")), []
        air.open()
        while len(answers) < 5 and not is_accounted(air):
            is_led = rng.random() < 0.4
            air.speak([LEADING if is_led else SpokenLine("ask_count", "E5")])
            (says,) = rng.choices(list(WORDS), (8, 2, 8 if is_led else 1, 1, 1, 1, 1))
            radio, has_call_sign = rng.choice(["E5", "E5", "E5", None, None, "L3"]), rng.random() < 0.6
            chance, in_turn = rng.choice([0.2, 0.6, 0.85, 0.9, 0.95, 0.99]), rng.random() < 0.9
            text = "Engine 5, " * has_call_sign + rng.choice(WORDS[says])
            air.by_ear(text, chance, radio, after_s=3 if in_turn else rng.choice([0.5, 20]))
            named_by = {"E5": "radio", "L3": "another", None: "words" if has_call_sign else None}[radio]
            answers.append(Answer(says, chance, named_by, is_led, in_turn))
            assert not is_accounted(air) or may_close_the_loop(answers), (seed, answers)
        if is_accounted(air):
            ways.add("yes" if says == "yes" else "alone" if chance > 0.98 else "together")
    assert ways == {"alone", "together", "yes"}


def test_the_real_ear_gives_its_alternatives_and_keeps_them_out_of_its_json(roster):
    with Ear(Engine(), roster) as ear:
        reading = ear.read(Transmission(clip("e5"), 0))
    assert 0.98 <= sum(each.chance for each in reading._alternatives) <= 1
    assert not any("alternatives" in name for name in reading_json(reading))
