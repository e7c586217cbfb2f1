"""The short names that a crew goes by once a fire is under way: "41", "the Ladder", "Fire Attack".

They name nobody by themselves. Once it is known whose words they are, they can be written out for the grammar.
"""

from itertools import pairwise

from parvoice._grammar.matching.tagger import Tagger
from parvoice._grammar.text.callsigns import digit_runs, keys_of, numbers_of, units_numbered
from parvoice._grammar.text.word_classes import WORDS
from parvoice._grammar.text.words import NUMBER_WORDS
from parvoice._unit import Unit

_MOST_FLOORS = 12  # that a crew would give as a bare number
_AS_WE = {"is": ["we", "are"], "has": ["we", "have"], "got": ["we", "have"]}


def _numbered(digits: str, speaker: Unit, tagger: Tagger) -> Unit | None:
    """The speaker, by its number or the last figures of it; or the one other unit that has this number."""
    others = [unit for unit in tagger.signs.roster if units_numbered(digits, [unit])]
    is_shortened = len(digits) > 1 and not others and any(own.endswith(digits) for own in numbers_of(speaker))
    if speaker in others or is_shortened:
        return speaker
    return others[0] if len(others) == 1 else None


def _name_at(words: list[str], speaker: Unit, tagger: Tagger, is_first: bool) -> tuple[int, Unit] | None:
    """The length of the short name that starts this clause, and its unit."""
    for end, digits in reversed(list(digit_runs(words, 0))):
        is_subject = "".join(words[end : end + 1]) in _AS_WE
        may_be_a_count = int(digits) <= speaker.crew  # "Three, PAR", from an Engine 3
        if (unit := _numbered(digits, speaker, tagger)) and (is_subject or (is_first and not may_be_a_count)):
            return end, unit
    types = {word for key in keys_of(speaker) for word in key if word.isalpha() and len(word) > 2}
    types |= WORDS.ladder_types if not types.isdisjoint(WORDS.ladder_types) else set()
    is_chief = any(tagger.ends("chief_type", [word], 0) for word in types)  # a chief speaks of roles that are others'
    for end in (2, 1):
        name, (follows, then) = " ".join(words[:end]), [*words[end:], "", ""][:2]
        is_subject = follows in _AS_WE and (then in WORDS.starts_a_claim or then in NUMBER_WORDS)
        is_own = name in types or (name in WORDS.roles and not is_chief)
        if is_own and end <= len(words) and (is_subject or (is_first and follows in ("", "par", "to"))):
            return end, speaker
    return None


def _without_its_last_number(words: list[str], speaker: Unit, tagger: Tagger) -> list[str]:
    """The speaker's own number may end its claim, unless that could be a count or a floor: "all three of 35"."""
    for link in (at for at, word in enumerate(words) if at and word in ("of", "for", "on")):
        if words[link] == "of" and words[link - 1] not in (*NUMBER_WORDS, *WORDS.whole_of):  # "most of 35"
            continue
        for end, digits in digit_runs(words, link + 1):
            if end == len(words) and int(digits) > _MOST_FLOORS and _numbered(digits, speaker, tagger) is speaker:
                return words[:link]
    return words


def _written_out(words: list[str], speaker: Unit, tagger: Tagger, is_first: bool) -> list[str]:
    words = _without_its_last_number(words, speaker, tagger)
    start = next((at for at, word in enumerate(words) if word not in WORDS.before_a_short_name), len(words))
    is_in_full = any(tagger.signs.matches(words, start, ()))
    if is_in_full or not (found := _name_at(words[start:], speaker, tagger, is_first)):
        return words
    before, rest = [word for word in words[:start] if word != "the"], words[start + found[0] :]
    if found[1] is not speaker:
        return [*before, (*found[1].names, found[1].id)[0], *rest]
    return [*before, *_AS_WE.get(rest[0], rest[:1]), *rest[1:]] if rest else []


def with_names_written_out(text: str, speaker: Unit, tagger: Tagger) -> str:
    """The speaker's own short name is dropped or becomes "we", and another unit's number becomes its call sign."""
    spelt, clauses, is_first = tagger.spell(text), [], True
    for start, end in pairwise([*sorted(spelt.pauses), len(spelt.words)]):
        words = spelt.words[start:end]
        if written := _written_out(words, speaker, tagger, is_first):
            clauses.append(" ".join(written) + ("?" if start in spelt.asked else ","))
        is_first = is_first and WORDS.before_a_short_name.issuperset(words)
    return " ".join(clauses)
