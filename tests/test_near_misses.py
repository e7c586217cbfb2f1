"""Lines that are built from harmless words to look like good news."""

import re
import warnings
from pathlib import Path

import pytest

from parvoice import Grammar, load_roster
from parvoice._grammar.effects import ALARMS, TAKES_OUT
from parvoice._grammar.lexicon import lexicon_of, read_by_grammar

HERE = Path(__file__).parent


def lines(*headings):
    for section in (HERE / "near_misses.txt").read_text().split("\n\n[")[1:]:
        heading, *texts = section.splitlines()
        if heading.rstrip("]") in headings:
            yield from (text.split(" | ") for text in texts)


def without_punctuation(text):
    return re.sub(r"[,.!](?= |$)", "", text)


@pytest.fixture(scope="module")
def grammar():
    with warnings.catch_warnings(action="ignore"):  # the roster has units that sound alike, on purpose
        return Grammar(load_roster(HERE.parent / "benchmarks/lines/roster.csv"))


def assert_caught_by(grammar, text, doubt, good_news):
    """Another doubt that also fires must not hide the death of this one."""
    if doubt == "-":
        assert good_news.isdisjoint(read_by_grammar(grammar, text).topics)
    else:
        assert doubt in grammar.read(text).doubts


@pytest.mark.parametrize(("text", "doubt"), list(lines("no reply", "a reply with bad news")))
def test_it_confirms_nobody_with_its_punctuation_or_without(grammar, text, doubt):
    assert_caught_by(grammar, text, doubt, {"par_report"})
    for wording in (text, without_punctuation(text)):
        reading = grammar.read(wording)
        assert not (reading.kind == "par_report" and reading.sure and (reading.unit or reading.units)), wording


@pytest.mark.parametrize("text", [text for (text,) in lines("bad news")])
def test_it_is_raised_with_its_punctuation_or_without(grammar, text):
    for wording in (text, without_punctuation(text)):
        assert {*ALARMS, "concern"}.intersection(grammar.read(wording).topics), wording


@pytest.mark.parametrize(("text", "doubt"), list(lines("not out")))
def test_it_takes_no_crew_out_of_the_building(grammar, text, doubt):
    assert_caught_by(grammar, text, doubt, TAKES_OUT)
    reading = grammar.read(text)
    assert not (reading.sure and TAKES_OUT.intersection(reading.topics))


def maydays():
    texts = (HERE / "callers.txt").read_text().splitlines()
    return [text.split(" | ") for text in texts if text and not text.startswith("#")]


@pytest.mark.parametrize(("text", "units"), maydays())
def test_a_mayday_is_never_pinned_on_the_victims_crew_or_a_helper(grammar, text, units):
    for wording in (text, without_punctuation(text)):
        reading = grammar.read(wording)
        assert reading.kind == "mayday"
        assert (reading.unit or "-") in units.split(), wording


@pytest.mark.parametrize("text", ["Mayday, firefighter down, Engine 4.", "mayday firefighter trapped engine four"])
def test_a_mayday_for_a_firefighter_is_a_call_and_not_talk_of_one(grammar, text):
    assert "mayday_talk" not in grammar.read(text).topics


def test_the_recognisers_are_not_offered_the_everyday_words(grammar):
    assert grammar.read("Engine 4, PAR 4, pulling siding.").sure
    assert "siding" not in lexicon_of(grammar).words
