import re
from pathlib import Path

import pytest

from parvoice._grammar.effects import GOOD_NEWS
from parvoice._grammar.lexicon import read_as_spoken_by


def phrasings():
    for line in Path(__file__).with_name("phrasings.txt").read_text().splitlines():
        if line.startswith("["):
            kind = line.strip("[]")
        elif line and not line.startswith("#"):
            text, _, label = line.partition(" |")
            yield pytest.param(kind, text, label, id=text)


@pytest.mark.parametrize(("kind", "text", "label"), list(phrasings()))
def test_phrasing(grammar, kind, text, label):
    reading = grammar.read(text)
    fields = dict(re.findall(r"(\w+)=((?:\S| Group)+)", label))
    plain = [word for word in label.split()[:2] if "=" not in word and word != "?"]
    expected = {"kind": kind} | dict(zip(("unit", "count"), plain, strict=False)) | fields
    assert expected.pop("topic", None) in (None, *reading.topics)
    assert expected.pop("lacks", None) not in reading.topics
    found = {name: getattr(reading, name) for name in expected}
    assert {
        k: ",".join(v) if isinstance(v, tuple) else "-" if v is None else str(v) for k, v in found.items()
    } == expected
    if (GOOD_NEWS - {"unknown_unit"}).intersection(reading.topics) and kind in ("par_report", "other"):
        assert reading.sure == ("?" not in label), reading.doubt


def confirmation(reading):
    return (reading.unit, reading.count) if reading.kind == "par_report" and reading.sure and reading.unit else None


# The others differ from a reply in nothing but their punctuation.
PUNCTUATED = [one.id for one in phrasings() if re.search("[,.!]", one.id) and not re.search(r"\?|no, one", one.id)]


@pytest.mark.parametrize("text", PUNCTUATED)
def test_without_its_punctuation_it_confirms_the_same_or_nobody(grammar, text):
    written, spoken = grammar.read(text), grammar.read(re.sub(r"[,.!](?= |$)", "", text))
    assert confirmation(spoken) in (None, confirmation(written))


@pytest.mark.parametrize(
    ("unit", "text", "count", "at_rig"),
    [
        ("E52", "Four.", 4, None),
        ("E52", "52's got all four.", 4, None),
        ("E52", "PAR.", None, None),
        ("L3", "Truck's PAR, three up top and one on the turntable.", 4, 1),
        ("E12", "Fire Attack has PAR, two in the cellar, chauffeur's at the panel.", 3, 1),
        ("E12", "We're all here, three.", None, None),
        ("M8", "Both here.", 2, None),
        ("E5", "Three and the driver.", 4, 1),
        ("E5", "PAR, three and a driver.", 4, 1),
        ("E5", "PAR, Dawson's still at the pump.", 4, 1),
        ("E52", "52's got four too.", 4, None),
        ("E52", "PAR, four, we're in 302.", 4, None),
        ("E52", "Four, still on the porch.", 4, None),
        ("E52", "PAR, four. We were forcing a door.", 4, None),
        ("L3", "All four on the ladder.", 4, None),
        ("BC6", "I'm fine.", None, None),
    ],
)
def test_an_answer_from_a_known_crew(grammar, unit, text, count, at_rig):
    reading = read_as_spoken_by(grammar, text, unit, vouched=True)
    assert (reading.text, reading.doubts, reading.at_rig) == (text, (), at_rig)
    assert confirmation(reading) in ((unit, count), (unit, count or grammar._crews[unit]))


@pytest.mark.parametrize(
    ("unit", "text"),
    [
        ("E52", "Three."),
        ("E52", "Four, I think."),
        ("E52", "12 has PAR."),
        ("E52", "12, PAR of four."),
        ("E52", "Three out, one inside."),
        ("E52", "Three here, one down."),
        ("E52", "Four occupants, all accounted for."),
        ("E52", "Four lines working."),
        ("E52", "Stand by, counting."),
        ("L3", "Three, PAR."),
        ("L3", "Roof is in, PAR of four."),
        ("BC6", "Search has PAR."),
        ("BC6", "Not good."),
        ("BC6", "The roof is good."),
        ("E52", "I'm fine."),
        ("E52", "Four, marooned."),
        ("E52", "PAR, four, down to 400."),
        ("E52", "Four, one still inside."),
        ("E52", "We had four."),
    ],
)
def test_knowing_the_speaker_supplies_no_claim_and_no_count(grammar, unit, text):
    reading = read_as_spoken_by(grammar, text, unit, vouched=True)
    assert confirmation(reading) not in ((unit, None), (unit, grammar._crews[unit]))


def test_a_bare_count_is_a_claim_only_as_the_answer_to_a_par(grammar):
    assert confirmation(read_as_spoken_by(grammar, "Four.", "E52")) is None
