import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from parvoice import Grammar, ParvoiceError, Unit
from parvoice._grammar.context.speakers import read_from, with_radio
from parvoice._grammar.lexicon import lexicon_of, read_by_grammar
from parvoice._grammar.matching import templates
from parvoice._grammar.matching.rules import load_rules
from parvoice._grammar.reading import KINDS
from parvoice._grammar.text.callsigns import key_of
from parvoice._grammar.text.words import say_digits, say_number

RULES = load_rules()
PHRASES = [(name, phrase, True) for name, phrase in RULES.things.items()] + [
    (n, p, False) for n, p in RULES.rules.items()
]


def found(grammar, name, is_thing, text):
    tagged = grammar._tagger.tag(text)
    if is_thing:
        return [list(token.said) for token in tagged.tokens if token.word == "@" + name]
    return [[token.word for token in tagged.tokens[match.start : match.end]] for match in tagged.of(name)]


@pytest.mark.parametrize(("name", "phrase", "is_thing"), PHRASES, ids=[entry[0] for entry in PHRASES])
def test_each_template_has_an_example_and_no_counter_example_matches(grammar, name, phrase, is_thing):
    assert phrase.counter_examples
    assert [text for text in phrase.examples if not found(grammar, name, is_thing, text)] == []
    assert [text for text in phrase.counter_examples if found(grammar, name, is_thing, text)] == []
    spans = [words for text in phrase.examples for words in found(grammar, name, is_thing, text)]
    unused = [t for t in phrase.say if not any(len(w) in grammar._tagger.matcher.match(t, w, 0) for w in spans)]
    assert [RULES.origins[template] for template in unused] == []


def test_a_department_adds_words(roster, tmp_path):
    path = tmp_path / "ours.yaml"
    path.write_text(
        "spellings:\n  pumper: engine\nlists:\n  side:\n    C: chicago\n"
        "rules:\n  par_count:\n    say: |\n      all {count} on the rope\n  missing:\n    say: broken arrow\n"
    )
    grammar = Grammar(roster, [path])
    reading = grammar.read("Pumper 5, all four on the rope, Chicago side")
    assert (reading.kind, reading.sure, reading.unit, reading.count, reading.side) == ("par_report", True, "E5", 4, "C")
    assert grammar.read("Engine 5, broken arrow").kind == "par_negative"
    assert Grammar(roster).read("Engine 5, broken arrow").kind == "other"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("rules:\n  missing:\n    say: |\n      fine\n      (a|b\n", "line 5: '\\)' is missing"),
        ("rules:\n  mising:\n    say: x\n", "line 2: no 'mising'"),
        ("rules:\n  missing:\n    say: <nothing>\n", "line 3: nothing is called 'nothing'"),
        ("words:\n  loop: a <loop>\n", "line 2: 'loop' refers to itself"),
        ("words:\n  a: " + "(" * 50 + "x" + ")" * 50, "line 2: brackets nest"),
        ("words:\n  w0: x\n" + "".join(f"  w{n + 1}: {f'<w{n}> ' * 9}\n" for n in range(9)), "expands to more"),
        ("lists:\n  side:\n    e: echo\n", "line 3: a side is one of"),
        ("word:\n  a: b\n", "line 1: there is no setting 'word'; did you mean 'words'"),
    ],
)
def test_a_broken_addition_names_its_line(roster, tmp_path, text, message):
    (path := tmp_path / "ours.yaml").write_text(text)
    with pytest.raises(ParvoiceError, match=message):
        Grammar(roster, [path])


@pytest.mark.parametrize(
    ("name", "spoken"),
    [
        ("Engine 801", "engine eight oh one"),
        ("Engine 801", "engine eight hundred and one"),
        ("Engine 805B", "engine eight zero five bravo"),
        ("Engine 1-2-1", "engine one twenty one"),
        ("Engine 12-11", "engine twelve eleven"),
        ("99-4", "ninety nine four"),
        ("Engine 1R", "engine one r"),
        ("Haddon Ladder", "haddon ladder"),
    ],
)
def test_call_signs_as_spoken(name, spoken):
    reading = Grammar((Unit("X", (name,), 4),)).read(f"Command from {spoken}, par four")
    assert (reading.unit, reading.count, reading.sure) == ("X", 4, True)


@given(st.integers(1, 999), st.integers(1, 12), st.booleans())
def test_a_number_is_never_taken_for_another(grammar, number, count, by_digit):
    spoken = " ".join(say_digits(str(number)) if by_digit else say_number(number))
    assert key_of(f"engine {spoken}") == ("engine", str(number))
    reading = grammar.read(f"engine {spoken} par {say_number(count)[0]}")
    assert (reading.unit, reading.count) == ({5: "E5", 12: "E12", 52: "E52"}.get(number), count)


@given(
    st.text(max_size=200)
    | st.lists(st.sampled_from([*sorted(RULES.vocabulary(list(RULES.origins))), ",", "5", "?"])).map(" ".join)
)
def test_any_text_gives_a_reading(grammar, text):
    reading = grammar.read(text[:4000])
    assert reading.kind in KINDS
    assert reading.sure == (reading.doubt is None)


def test_the_grammars_own_bad_news_and_requests_never_confirm(grammar):
    rng, named = random.Random(1), {name: RULES.listed(name) for name in RULES.lists} | RULES.named()
    slots = {
        "count": "four",
        "number": "one",
        "crew_size": "four",
        "ordinal": "fourth",
        "member": "brennan",
        "unit": "ladder three",
        "word": "",
    }
    named |= {name: [tuple(value.split())] for name, value in slots.items()}
    for rule in ("missing", "mayday", "par_wait", "disregard", "doubt", "distress", "worry", "take_back") * 150:
        words = " ".join(templates.sample((templates.Rule(rule),), named, rng))
        for text in (f"engine five par four {words}", f"Engine 5, PAR 4, {words}"):
            reading = read_by_grammar(grammar, text)
            assert not (reading.kind == "par_report" and reading.sure), text


@pytest.mark.parametrize(
    "trouble",
    [
        "we're dangling off the ledge",
        "snarled in the drop ceiling",
        "no air",
        "fire between us and the stairs",
        "send RIT",
    ],
)
def test_trouble_that_the_reader_missed_would_still_confirm_nobody(grammar, trouble):
    for text in (f"Engine 5, PAR 4, {trouble}", f"Command from Engine 5, {trouble}, we have PAR"):
        assert not read_by_grammar(grammar, text).sure


def test_a_department_adds_a_harmless_word(roster, tmp_path):
    (path := tmp_path / "ours.yaml").write_text("words:\n  about_the_work: blitzfire\n")
    text = "Engine 5, PAR 4, we're on the blitzfire."
    assert "blitzfire" in read_by_grammar(Grammar(roster), text).doubt
    assert read_by_grammar(Grammar(roster, [path]), text).sure


def test_a_reading_holds_plain_strings(grammar):
    reading = grammar.read("Engine 5, we're trapped.")
    assert repr((reading.kind, reading.topics)) == "('emergency_traffic', ('distress', 'emergency_traffic'))"


def test_the_recognisers_sentences_are_the_same_every_time(grammar):
    first = list(lexicon_of(grammar).sentences(300))
    assert first == list(lexicon_of(grammar).sentences(300))
    assert {grammar.read(" ".join(words)).kind for words in first} >= {
        "par_report",
        "par_negative",
        "readback",
        "mayday",
    }


def test_a_radio_id_casts_doubt_and_never_removes_it(grammar, roster):
    reply = grammar.read("Engine 5, PAR 4")
    assert with_radio(reply, "5002", roster).sure
    assert with_radio(reply, "777", roster).sure
    assert "L3" in with_radio(reply, "3001", roster).doubt
    unnamed = with_radio(grammar.read("PAR 4"), "5002", roster)
    assert (unnamed.unit, unnamed.sure) == ("E5", False)
    assert with_radio(grammar.read("Engine 9, PAR 4"), "5002", roster).unit is None
    assert with_radio(grammar.read("Mayday, mayday"), "3001", roster).unit == "L3"


@pytest.mark.parametrize(
    ("speaker", "text", "meaning"),
    [
        ("E5", "PAR 4, first floor", ("par_report", "E5", True)),
        ("Engine 5", "Engine 5, PAR 4", ("par_report", "E5", True)),
        ("Command", "Engine 5, PAR 4", ("readback", "E5", True)),
        ("Command", "E-5, PAR", ("par_request", "E5", True)),
        ("Command", "Command from Engine 5, PAR 4", ("readback", "E5", True)),
        ("L3", "Engine 5, PAR 4", ("par_report", None, True)),
        ("SPEAKER_01", "Engine 5, PAR 4", ("par_report", "E5", True)),
    ],
)
def test_a_speaker_column(grammar, speaker, text, meaning):
    reading = read_from(grammar, speaker, text)
    assert (reading.kind, reading.unit, reading.sure) == meaning
    assert reading.text == text
