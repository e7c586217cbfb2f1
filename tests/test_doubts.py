"""The registry of doubts, and the word classes that their checks use."""

import json
import re
import warnings
from pathlib import Path

import pytest
from click.testing import CliRunner

import parvoice
from parvoice import Grammar, Unit
from parvoice._cli.reading import parse
from parvoice._grammar.doubt_registry import REGISTRY, About, Doubt, doubted, doubts_about
from parvoice._grammar.lexicon import read_by_grammar
from parvoice._grammar.text.word_classes import WORDS

SOURCE = "".join(path.read_text() for path in Path(parvoice.__file__).parent.rglob("*.py"))
OF_THE_WORDS = [name for name, entry in REGISTRY.items() if entry.about not in (About.SOUND, About.CONTEXT)]


@pytest.fixture(scope="module")
def wider(roster):
    with warnings.catch_warnings(action="ignore"):
        return Grammar([*roster, Unit("KT16", ("Kenmoor Tower 16",), 4), Unit("E120", ("Engine 120",), 4)])


@pytest.mark.parametrize("name", OF_THE_WORDS)
def test_its_example_fires_it(wider, name):
    assert name in wider.read(REGISTRY[name].example).doubts


def test_every_doubt_in_the_code_is_in_the_registry():
    assert set(re.findall(r'Doubt\(\s*"(\w+)"', SOURCE)) - set(REGISTRY) == set()


def test_the_code_raises_every_doubt_that_has_no_words_to_fire_it():
    assert [name for name in REGISTRY if name not in OF_THE_WORDS and f'"{name}"' not in SOURCE] == []


def test_the_code_uses_every_word_class_and_no_other():
    assert set(re.findall(r"\bWORDS\.(\w+)", SOURCE)) == set(vars(WORDS))


def test_a_reading_keeps_every_doubt_and_tells_the_first(grammar):
    reading = grammar.read("Engine 5 from Millbrook, I believe we have PAR 4, and")
    assert {"hedge", "trails_off", "town_follows"} <= set(reading.doubts)
    assert reading.doubt == "it says 'believe'"
    heard = doubted(reading, Doubt("poor_audio"))
    assert (heard.doubt, doubts_about(heard, About.SOUND)) == (reading.doubt, ["poor_audio"])


def test_the_reader_waives_only_what_the_registry_lets_it(grammar):
    texts = [line.partition(" |")[0] for line in Path(__file__).with_name("phrasings.txt").read_text().splitlines()]
    pairs = [(read_by_grammar(grammar, text), grammar.read(text)) for text in texts[5:280]]
    waived = {name for alone, read in pairs if read.sure and read.kind == alone.kind for name in alone.doubts}
    assert len(waived) > 5
    assert [name for name in waived if not REGISTRY[name].waivable] == []


def test_parse_says_why():
    flags = ["--roster", str(Path(__file__).parents[1] / "fixtures/roster.csv"), "--why"]
    text = "Engine 5, I believe we have PAR 4, and\nEngine 5, PAR 4.\n"
    printed = CliRunner().invoke(parse, flags, input=text).output
    assert "    hedge: it says 'believe'\n    trails_off: its end may be cut off\n" in printed
    unsure, sure = map(json.loads, CliRunner().invoke(parse, [*flags, "--json"], input=text).output.splitlines())
    assert (unsure["why"][0], sure["why"]) == ({"name": "hedge", "reason": "it says 'believe'"}, [])
