import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from parvoice import Unit
from parvoice._grammar.text.words import NUMBER_WORDS
from parvoice._grammar.text.written import written, written_doubt

ROSTER = (
    Unit("E5", ("Engine 5",), 4, ("Ana McRae", "O'Dell")),
    Unit("E214", ("Engine 214",), 3),
    Unit("W2", ("Wagon 2",), 2),
)


@pytest.mark.parametrize(
    ("heard", "shown"),
    [
        ("engine five par four twelve hundred p s i", "Engine 5, PAR 4, 1200 psi"),
        ("command from ladder one twenty one, par of three division charlie", "Command from Ladder 121, PAR of 3, Division Charlie"),
        ("e five par four two inside", "E5, PAR 4, 2 inside"),
        ("engine fifty, engine fifteen, engine five oh one", "Engine 50, Engine 15, Engine 501"),
        ("engine triple one to wagon two one", "Engine 111 to Wagon 21"),
        ("mayday mayday, i can't find mcrae or o'dell", "Mayday Mayday, I can't find McRae or O'Dell"),
        ("no one is on the second floor, we are minus one", "No one is on the second floor, we are minus 1"),
        ("oh the ladder is on side c, air is forty percent", "Oh the ladder is on side C, air is 40%"),
        ("engine five twenty two hundred pounds", "Engine 5, 2200 pounds"),
        ("engine two fourteen twelve fifty p s i", "Engine 214, 1250 psi"),
        ("mayday wagon two two firefighters down", "Mayday Wagon 2, 2 firefighters down"),
        ("engine five one missing", "Engine 5, 1 missing"),
        ("engine five fifty percent", "Engine 5, 50%"),
        ("engine two fourteen members are out", "Engine 214 members are out"),
        ("engine nine two victims", "Engine 9 2 victims"),
        ("engine five one on scene", "Engine 51 on scene"),
        ("ten four, air is twelve fifty p s i", "10-4, air is 1250 psi"),
        ("the percentage is low, a few percent", "The percentage is low, a few percent"),
        ("no one's seen engine twenty one's crew", "No one's seen Engine 21's crew"),
        ("twenty first street, ladder forty second floor", "21st street, Ladder 40 second floor"),
        ("i c from b c one, we need a r i t", "IC from BC1, we need a RIT"),
        ("side a second floor, give that side a minute", "Side A second floor, give that side a minute"),
        ("send e m s to four one six oak", "Send EMS to 416 oak"),
        ("E-5, par four", "E-5, par four"),
        ("", ""),
    ],
)  # fmt: skip
def test_heard_words_are_shown_as_written(heard, shown):
    assert written(heard, ROSTER) == shown


def test_numbers_that_two_units_of_the_roster_could_share_are_not_joined_before_a_count():
    roster = (Unit("E5", ("Engine 5",), 4), Unit("E52", ("Engine 52",), 4))
    assert written("engine five two firefighters down", roster) == "Engine 5 2 firefighters down"
    assert written("engine fifty two firefighters down", roster) == "Engine 52 firefighters down"
    assert written("engine five two par four", roster) == "Engine 52, PAR 4"


def test_a_doubt_quotes_the_other_wording_as_written():
    assert written_doubt("it may instead be 'engine fifty we're par'") == "it may instead be 'Engine 50 we're PAR'"
    assert written_doubt("the word 'mayday' is not clear") == "the word 'mayday' is not clear"
    assert written_doubt(None) is None


@settings(derandomize=True, max_examples=200)
@given(st.lists(st.sampled_from([*sorted(NUMBER_WORDS), "oh", "triple", "engine", "par", "not", "trapped", ","])))
def test_no_word_but_a_number_is_lost(words):
    kept = ("engine", "par", "not", "trapped")
    shown = re.findall("[a-z]+", written(" ".join(words), ROSTER).lower())
    assert [word for word in shown if word in kept] == [word for word in words if word in kept]
