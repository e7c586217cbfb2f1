"""Grammar files that were written for release 1.0.0."""

import shutil
from pathlib import Path

import pytest

from parvoice import Grammar, ParvoiceWarning
from parvoice._grammar.matching.rules import load_rules

STORED = Path(__file__).with_name("stored") / "1.0.0"


def meaning(reading):
    return reading.kind, reading.unit, reading.count, reading.sure


@pytest.fixture(scope="module")
def ours(roster):
    return Grammar(roster, [STORED / "our-words.yaml"])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Pumper 5, all four members on the rope, Chicago side.", ("par_report", "E5", 4, True)),
        ("Engine 5, my bumper man is missing.", ("par_negative", "E5", None, True)),
        ("Engine 5, broken arrow.", ("par_negative", "E5", None, True)),
        ("Command from Engine 5, signal thirteen.", ("mayday", "E5", None, True)),
        ("Signal thirteen, Ladder 3, second floor.", ("mayday", "L3", None, True)),
        ("Engine 5, PAR 4, signal thirteen.", ("mayday", "E5", 4, True)),
        ("Engine 5, we have a signal thirteen.", ("mayday", "E5", None, True)),
        ("All units, bug out.", ("evacuate", None, None, True)),
    ],
)
def test_a_departments_own_words(ours, text, expected):
    assert meaning(ours.read(text)) == expected


def test_its_own_words_for_the_end_of_a_mayday(ours):
    assert ours.read("Command to all units, signal fourteen.").topics == ("mayday_over",)


def test_a_copy_of_the_whole_grammar_adds_nothing():
    """If this fails, a shipped template was changed: add its old line to parvoice/_grammar/matching/superseded.tsv."""
    with pytest.warns(ParvoiceWarning, match=r"emergencies.yaml, line \d+: this line of an earlier release"):
        rules = load_rules(sorted((STORED / "grammars").iterdir()))
    assert [rules.origins[template] for template in rules.added] == []


def test_an_edited_copy_keeps_its_edits_and_brings_back_no_mended_fault(roster, tmp_path):
    copy = shutil.copytree(STORED / "grammars", tmp_path / "ours")
    path = copy / "emergencies.yaml"
    path.write_text(path.read_text().replace("say: mayday\n", "say: mayday|signal thirteen\n"))
    with pytest.warns(ParvoiceWarning, match="has been replaced"):
        grammar = Grammar(roster, sorted(copy.iterdir()))
    assert grammar.read("Squad 4, signal thirteen.").kind == "mayday"
    assert grammar.read("squad four mayday over").kind == "mayday"
    assert grammar.read("Command from Engine 5, PAR 4, we could use a fan.").sure
