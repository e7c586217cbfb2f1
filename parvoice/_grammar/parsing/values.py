"""Everything that the grammar finds in a transmission, before anything is decided."""

from collections.abc import Mapping
from dataclasses import dataclass

from parvoice._grammar.matching.tagged import Tagged
from parvoice._grammar.matching.tagger import Tagger
from parvoice._grammar.parsing.claims import CLAIMS, Claims, claims_of, ends_a_search_report, settled
from parvoice._grammar.parsing.implied import with_implied_claim, with_lone_answer
from parvoice._grammar.parsing.parties import Address, address
from parvoice._grammar.parsing.tally import with_tally
from parvoice._grammar.text.callsigns import CallSigns
from parvoice._grammar.text.words import NUMBER_WORDS, say_number

_ANY_MEMBER = "smith"  # the reader knows no roster, and has learnt that this is a firefighter
_ENDS_OF_A_PRESSURE = (("hundred",), ("thousand",))
_USUAL_WORDS = {
    "par_count": "we have par",
    "par_whole": "we have par",
    "tag_out": "we are out of the building",
    "released": "returning to service",
}


@dataclass(frozen=True, slots=True)
class Values:
    tagged: Tagged  # with its corrections applied
    address: Address
    claims: Claims
    is_answer: bool  # the conversation shows it to be its speaker's answer to a PAR
    crews: Mapping[str, int]  # each unit's id, and the size of its crew
    signs: CallSigns
    work_words: frozenset[str]  # a clause with one of these is about the fire or the tools
    harmless_words: frozenset[str]  # those, and the other words that may stand in a sure reply
    good_states: frozenset[str]  # all that a sure reply may say of the fire or of a tool
    grave_words: frozenset[str]  # no reader can vouch for a reply that has one of these
    known_words: frozenset[str]  # any other word may be the name of a town

    def is_harmless(self, word: str) -> bool:
        return word in self.harmless_words or word in NUMBER_WORDS


def values_of(tagged: Tagged, tagger: Tagger, crews: Mapping[str, int], is_answer: bool) -> Values:
    who = address(tagged, tagger)
    tagged = settled(tagged, tagger.work_words)
    name = (who.speaking_unit or who.units[0]).name if who.units and not who.from_command else None
    if unit := next((unit for unit in tagger.signs.roster if unit.id == name), None):
        counted = with_implied_claim(with_tally(tagged, unit, is_answer, tagger.knows), unit.crew)
        tagged = counted if counted.of(*CLAIMS) else tagged  # "going in with three, Dunn's at the pump" counts three
        tagged = with_lone_answer(tagged) if is_answer and unit.crew == 1 else tagged
    words = tagger.work_words, tagger.harmless_words, tagger.good_states, tagger.grave_words, tagger.rules.all_words
    return Values(tagged, who, claims_of(tagged), is_answer, crews, tagger.signs, *words)


def _for_reader(tagged: Tagged) -> list[tuple[str, ...]]:
    """Each token's words. What only the grammar can know is put in words that the reader does."""
    said = [(_ANY_MEMBER,) if token.word == "@member" else token.said for token in tagged.tokens]
    for at in range(len(said)):
        if ends_a_search_report(tagged, at):  # it is given no commas, and would read "negative PAR"
            said[at] = ("clear",)
    if tagged.of("par_count") and said[-1] in _ENDS_OF_A_PRESSURE:  # "PAR 4, 2200": it would read one long count
        said[-1] = (*said[-1], "psi")
    for match in tagged.matches:
        if match.added and match.rule in _USUAL_WORDS:  # or the reader would object to a department's own phrase
            usual = _USUAL_WORDS[match.rule].split()
        elif "crew_size" in match.values and match.values["count"] == match.values["crew_size"]:
            usual = ["all", *say_number(match.values["count"]), "accounted", "for"]  # it cannot compare two numbers
        elif match.values.get("was") == "missing":  # its correction is put to a person, and is no alarm
            usual = []
        elif match.implied and "count" in match.values:  # nor does it know the size of the crew
            usual = ["all", *say_number(match.values["count"]), "of", "us"]
        else:
            continue
        said[match.start : match.end] = [tuple(usual)] + [()] * (len(match.span) - 1)
    return said


def words_for_reader(tagged: Tagged) -> str:
    """One form for typed and heard text: the grammar's spelling, with no punctuation."""
    return " ".join(word for words in _for_reader(tagged) for word in words)


def words_beside_claim(values: Values) -> str:
    """The rest of a reply, if it says more than the grammar explains. A good PAR can drown out bad news."""
    tagged = values.tagged
    if not (values.claims.par and tagged.says_more):
        return ""
    claimed = {at for claim in values.claims.par for at in claim.span}
    return " ".join(word for at, words in enumerate(_for_reader(tagged)) if at not in claimed for word in words)
