"""The learned reader: how it is loaded, what it may and may not decide, and how a department teaches it."""

import json
import shutil
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from parvoice import Grammar, ParvoiceError
from parvoice._adapt.reader import adapt_reader, refusal
from parvoice._adapt.reader_examples import Example, labels_for, read_sentences
from parvoice._adapt.reader_scores import ReaderFigures
from parvoice._grammar.effects import ALARMS
from parvoice._grammar.lexicon import plain_words, read_by_grammar
from parvoice._grammar.meaning.decision import decide
from parvoice._reader.findings import BAD_NEWS, Findings, Label, ReaderThresholds
from parvoice._reader.reader import SHIPPED, reader_for

THRESHOLDS = ReaderThresholds(alarm=0.8, concern=0.2, safe=0.7)
TEXTS = [
    "Engine 5, PAR 4.",
    "Engine 5, I believe we have PAR.",
    "Engine 5, the gang's all here.",
    "Engine 5, we need a fan.",
    "Engine 5 is out of the building.",
    "Engine 5, the smoke is out of the building.",
    "Command to Engine 5, you are released.",
    "Engine 5, we're trapped.",
    "Engine 5, PAR 3, one missing.",
    "Mayday, mayday, Engine 5.",
    "All units, evacuate.",
    "Ladder 3, the roof collapsed.",
]
GOOD_NEWS = {"par_report", "tag_out", "released"}


def read_with(grammar, text, **chances):
    """As if the reader had given these chances."""
    chances = dict.fromkeys(Label, 0.0) | chances
    findings = Findings(chances, max(chances[label] for label in BAD_NEWS), THRESHOLDS)
    return decide(text, grammar._values(grammar._tagged(text)), findings)[0]


@given(st.sampled_from(TEXTS), st.fixed_dictionaries(dict.fromkeys(Label, st.sampled_from([0, 0, 0, 0.3, 1]))))
def test_whatever_the_reader_says_it_gives_no_good_news_and_hides_no_bad(grammar, text, chances):
    alone, both = read_by_grammar(grammar, text), read_with(grammar, text, **chances)
    assert ALARMS.intersection(alone.topics) <= set(both.topics)
    if both.sure and (good := GOOD_NEWS.intersection(both.topics)):
        assert alone.sure
        assert good <= set(alone.topics)
        assert ALARMS.isdisjoint(both.topics)


@pytest.mark.parametrize(
    ("text", "label"),
    [(TEXTS[0], "safe"), (TEXTS[4], "exit"), (TEXTS[6], "release")],
)
def test_good_news_needs_the_reader_too(grammar, text, label):
    assert read_with(grammar, text, **{label: 1}).sure
    assert not read_with(grammar, text, ordinary=1).sure
    assert not read_with(grammar, text, trouble=0.3, **{label: 1}).sure


@pytest.mark.parametrize(
    "text",
    [
        "Engine 5, PAR 4, squeegeeing the gym floor.",
        "Sorry Chief, we were on the saw, Engine 5 has PAR.",
        "Engine 5, all four of us, pulling ceiling.",
    ],
)
def test_odd_wording_needs_the_reader_to_vouch_for_it(grammar, text):
    assert read_with(grammar, text, safe=0.95).sure
    assert not read_by_grammar(grammar, text).sure
    assert not read_with(grammar, text, safe=0.7).sure
    assert not read_with(grammar, text, safe=0.95, trouble=0.1).sure
    assert not read_with(grammar, text, safe=0.95, part=0.3).sure


@pytest.mark.parametrize(
    "rest",
    [
        "we're marooned on the porch",
        "the smoke is smothering us",
        "my elbow is in the door",
        "snagged in the ceiling",
        "allegedly on the roof",
        "ish",
        "the fire has the hallway",
        "I think",
        "except the driver",
    ],
)
def test_no_reader_can_vouch_for_words_that_may_touch_the_crew(grammar, rest):
    assert not read_with(grammar, f"Engine 5, PAR 4, {rest}.", safe=1).sure


def test_a_clear_finding_alarms_and_a_weak_one_is_a_concern(grammar):
    assert read_with(grammar, "Engine 5, we need a fan.", trouble=0.1).topics == ()
    assert read_with(grammar, "Engine 5, we need a fan.", trouble=0.3).topics == ("concern",)
    assert read_with(grammar, "Engine 5, we need a fan.", trouble=0.9).topics == ("distress", "emergency_traffic")
    assert read_with(grammar, "Engine 5, we're stuck.").topics == ("concern",)
    assert "distress" in read_with(grammar, "Engine 5, we're stuck.", trouble=0.6).topics


def test_words_that_name_nobody_need_a_stronger_finding(grammar):
    assert read_with(grammar, "We need a fan.", trouble=0.3).topics == ()
    assert read_with(grammar, "We need a fan.", trouble=0.9).topics == ("concern",)
    assert "distress" in read_with(grammar, "We need a fan.", trouble=0.98).topics


def test_typed_and_heard_text_reach_the_reader_alike(grammar):
    typed = plain_words(grammar, "Eng. 52, we're PAR 4; Dawson's OK!")
    assert typed == plain_words(grammar, "engine fifty two we are, par four dawson's okay")


def test_bad_news_at_the_end_of_a_very_long_transmission_is_found(grammar):
    chatter = "we laid in from the corner and we have good water on the second floor, " * 12
    reading = grammar.read(f"Engine 5, {chatter} my partner just keeled over and he isn't moving, I need help")
    assert {"distress", "concern"} & set(reading.topics)


def test_the_reader_is_loaded_once_and_a_folder_without_one_means_the_shipped_one(tmp_path):
    assert reader_for(None) is reader_for(None) is reader_for(tmp_path)
    with pytest.raises(ParvoiceError, match="no such folder"):
        reader_for(tmp_path / "mistyped")


def change_a_byte(path):
    data = bytearray(path.read_bytes())
    data[len(data) // 2] ^= 1
    path.write_bytes(data)


def raise_the_concern_threshold(path):
    settings = json.loads(path.read_text())
    settings["thresholds"]["concern"] = 2
    path.write_text(json.dumps(settings))


@pytest.mark.parametrize(
    ("name", "damage"),
    [
        ("reader.weights", change_a_byte),
        ("reader.onnx", lambda path: path.unlink()),
        ("tokenizer.json", lambda path: path.write_text("")),
        ("reader.json", lambda path: path.unlink()),
        ("reader.json", raise_the_concern_threshold),
    ],
)
def test_a_damaged_reader_is_an_error(roster, tmp_path, name, damage):
    damage(shutil.copytree(SHIPPED, tmp_path / "reader") / name)
    with pytest.raises(ParvoiceError, match="reader: the learned reader is missing or damaged"):
        Grammar(roster, model=tmp_path).read("Engine 5, PAR 4")


@pytest.mark.parametrize(
    "data",
    [
        b'labels,sentence\n"safe, exit","Engine 5, out with PAR"\n',
        "Sentence\tLabel\r\n\r\nEngine 5, out with PAR\tSafe + Exit\r\n".encode("utf-16"),
    ],
)
def test_a_file_of_sentences(tmp_path, data):
    (path := tmp_path / "ours.csv").write_bytes(data)
    assert read_sentences(path) == [Example("Engine 5, out with PAR", frozenset(["safe", "exit"]))]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("trouble\tHelp\n", "headings 'labels' and 'sentence'"),
        ("labels\tsentence\n", "it has no sentences"),
        ("labels\tsentence\ntrouble\tHelp\ntrubble\tHelp\n", "line 3: there is no label 'trubble'; choose from safe"),
        ("labels\tsentence\n\tHelp\n", "line 2: it has no label"),
        ("labels\tsentence\ntrouble\t...\n", "line 2: it has no sentence"),
        ("labels\tsentence\nsafe,missing\tPAR\n", "line 2: a sentence cannot be both safe and missing"),
        ("labels,sentence\ntrouble,Engine 5, help\n", "line 2: it has more cells than headings"),
    ],
)
def test_a_bad_file_of_sentences_names_its_line(tmp_path, text, message):
    (path := tmp_path / "ours.tsv").write_text(text)
    with pytest.raises(ParvoiceError, match=message):
        read_sentences(path)


def test_settled_topics_become_labels():
    assert labels_for(["par_report", "tag_out"]) == {"safe", "exit"}
    assert labels_for(["par_report", "distress", "emergency_traffic"]) == {"trouble"}
    assert labels_for(["concern"]) == {"ordinary"}


def test_a_worse_reader_is_refused():
    before = ReaderFigures(600, 540, 580, 1000, 20, 80, 200, 180, 1400, 10)
    assert refusal(before, replace(before, bad_news_raised=579, good_replies_passed=150)) is None
    assert "raises 570 of 600" in refusal(before, replace(before, bad_news_raised=570))
    assert "alarms on 500" in refusal(before, replace(before, bad_news_alarmed=500))
    assert "passes 11 false replies" in refusal(before, replace(before, false_replies_passed=11))


def test_a_department_teaches_the_reader_its_own_words(grammar, roster, tmp_path):
    texts = ["Engine 5, code purple.", "Ladder 3 has a code purple in the attic.", "Command, code purple, Rescue 2."]
    unseen = "Command from Squad 4, we have a code purple on the second floor."
    done = []
    result = adapt_reader([Example(text, frozenset([Label.TROUBLE])) for text in texts], grammar, tmp_path, done.append)
    assert (result.refusal, result.own_after.bad_news_alarmed) == (None, 3)
    assert (done, done[-1]) == (sorted(done), 1)
    assert [path.name for path in tmp_path.iterdir()] == ["reader"]

    adapted = Grammar(roster, model=tmp_path)
    assert "distress" not in grammar.read(unseen).topics
    assert "distress" in adapted.read(unseen).topics
    assert "distress" in adapted.read("Engine 5, my partner keeled over and he isn't moving.").topics
    assert adapted.read("Engine 5, PAR 4.").sure
