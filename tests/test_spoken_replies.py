"""Replies as a recogniser writes them: lower case, numbers in words, and commas only where there was a pause."""

import random
from pathlib import Path

import pytest
import yaml

from parvoice._grammar.matching import templates

SCRIPTS = yaml.safe_load((Path(__file__).parents[1] / "benchmarks/scripts.yaml").read_text())


@pytest.mark.parametrize(
    ("text", "unit", "count"),
    [
        ("ladder three we're par with four working our way down the hall", "L3", 4),
        ("engine five par three we're changing bottles", "E5", 3),
        (
            "command from engine five i've got a par of four second floor bravo side lowest air twenty two hundred",
            "E5",
            4,
        ),
        ("engine five has par with four", "E5", 4),
        ("engine five all four accounted for were changing bottles", "E5", 4),
        ("engine five par three were changing bottles", "E5", 3),
        ("my crew is all together on the roof engine five", "E5", None),
        ("engine five fire's knocked down and we have par", "E5", None),
        ("engine five, is par with four", "E5", 4),
        ("engine five all four members accounted for on the roof", "E5", 4),
        ("engine five par three on the bravo side", "E5", 3),
        ("engine five par three venting the roof", "E5", 3),
        ("engine five par four twenty two hundred", "E5", 4),
        ("engine five par four make that par three", "E5", 3),
        ("central from engine five we have par with four", "E5", 4),
        ("engine five everyone's here checking for extension", "E5", None),
    ],
)
def test_an_ordinary_reply_is_sure(grammar, text, unit, count):
    reading = grammar.read(text)
    assert (reading.kind, reading.unit, reading.count, reading.doubt) == ("par_report", unit, count, None)


@pytest.mark.parametrize(
    "text",
    [
        "engine five par four thousand",
        "engine five par twenty two hundred",
        "engine five par four three hundred",
        "engine five four members accounted for",
        "county engine five par four",
    ],
)
def test_what_only_a_pause_could_make_clear_is_not_sure(grammar, text):
    reading = grammar.read(text)
    assert not (reading.kind == "par_report" and reading.sure)


def test_every_scripted_reply_is_sure_with_any_of_its_commas(grammar):
    rng = random.Random(0)
    rules = {name: list(map(templates.parse, lines.splitlines())) for name, lines in SCRIPTS.items()}
    slots = {
        "unit": "engine five",
        "count": "three|four|five",
        "side": "bravo",
        "floor": "third",
        "air": "two thousand",
    }
    rules |= {name: [templates.parse(words)] for name, words in slots.items()}
    for _ in range(150):
        words = templates.sample((templates.Rule("par_report"),), rules, rng)
        kept = [word if rng.random() < 0.5 else word.replace(",", "") for word in words]
        reading = grammar.read(" ".join(kept).lower().rstrip(". "))
        assert (reading.kind, reading.unit, reading.doubt) == ("par_report", "E5", None), reading.text
