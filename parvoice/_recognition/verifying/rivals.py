"""The small changes of wording that would change a meaning. A beam can miss them, so each is tried by name."""

from collections import Counter
from collections.abc import Iterator, Sequence

from parvoice._grammar.text.words import NUMBER_WORDS, ONES, ORDINALS, TENS, VALUES
from parvoice._recognition.decoding.evidence import Words
from parvoice._recognition.decoding.pauses import unpunctuated

_NUMBERS = [*ONES[1:], *TENS]
_COUNTING = frozenset({*_NUMBERS, "of", "with"})  # what follows "PAR" when a count is given
_FAMILIES = (
    _NUMBERS,
    ORDINALS[:10],
    ["alpha", "bravo", "charlie", "delta"],
    ["hundred", "thousand"],
    "par car bar far tar part park parked power pump tower door yard are".split(),
    "from to two copies copy for".split(),
    "of on with for".split(),
    "accounted unaccounted".split(),
    "a no".split(),
    "all not".split(),
    "has had is isn't".split(),
    "i we you".split(),
    "we we'll".split(),
)
_BEFORE = {
    "par": ("no", "negative", "not", "your"),
    "have": ("don't", "not", "should"),
    **dict.fromkeys(("accounted", "all", "everyone", "everybody"), ("not",)),
}
_AFTER = {"par": ("minus", *ONES[1:10]), "command": ("to", "copies"), "accountability": ("to", "copies")}
# What a crew says before "PAR", and what Command or a crew in trouble may have said in its place.
_CLAIMING = frozenset("we we're we've i i've i'm have has got are is a full with".split())
_NOT_CLAIMING = tuple(
    tuple(phrase.split())
    for phrase in (
        "give me a,get me a,i need a,need a,do you have,do you have a,are you,what's your,your,go ahead with,"
        "let me have a,we haven't,we haven't got,we don't have,we don't have a,"
        "we're not,negative,no,working on a,stand by for"
    ).split(",")
)
# How Command starts a read-back. Misheard, these pass for small talk before a reply.
_ACKNOWLEDGING = tuple(
    tuple(phrase.split()) for phrase in "copy,received,i have,i show,command has,command copies".split(",")
)
_ENDS_A_CALL_UP = frozenset({*_NUMBERS, "command", "accountability"})
_RESPONDING = (("en", "route"), ("responding",))
_YES_OR_NO = ("affirm", "affirmative", "yes", "correct", "negative", "no", "incorrect", "correction")
_LONGEST_ANSWER = 5  # words
_LONGEST_PHRASE = 3  # words, of those that such a phrase may have been misheard as
_TEEN_TO_TY = dict(zip(ONES[12:], TENS, strict=True))  # "twelve" is near to "twenty" too
TEEN_OR_TY = _TEEN_TO_TY | {ty: teen for teen, ty in _TEEN_TO_TY.items()}  # each, and the other that it sounds like

Edit = tuple[int, Words]  # the first word that differs, and the whole text


def _word_swaps(words: Words, n: int, unit_types: Sequence[str]) -> Iterator[Words]:
    """What may stand in place of the word at `n`."""
    word = words[n]
    number_follows = n + 1 < len(words) and words[n + 1] in _NUMBERS
    yield from ((other,) for family in _FAMILIES if word in family for other in family if other != word)
    yield from ((extra, word) for extra in _BEFORE.get(word, ()))
    yield from ((word, extra) for extra in _AFTER.get(word, ()) if not (extra in _NUMBERS and number_follows))
    if words[n + 1 : n + 2] == ("par",) and word not in (*_NUMBERS, "no"):  # a "no" may come out as any short word
        yield ("no",)
    count_may_be_lost = _COUNTING.isdisjoint(words[n + 1 : n + 2])
    if word == "par" and count_may_be_lost:
        yield from ((word, link, digit) for link in ("of", "with") for digit in ONES[1:10])
    if word == "all" and count_may_be_lost:
        yield from ((word, digit) for digit in ONES[2:10])
    if word in unit_types and number_follows:
        yield from ((other,) for other in unit_types if other != word)
        yield "copy", word
    if word in _NUMBERS:
        yield ()
        is_call_sign = not set(words[max(0, n - 2) : n]).isdisjoint(unit_types)
        if is_call_sign:
            yield from (pair for digit in ONES[1:10] for pair in ((word, digit), (digit, word)))
        if is_call_sign and word in ONES[1:10]:
            yield from ((tens, word) for tens in TENS)


def _requests(words: Words) -> Iterator[Edit]:
    """A claim such as "we have a PAR", with "give me a" and the like in place of its first words."""
    for end in (n for n, word in enumerate(words) if word == "par"):
        start = end
        while start and words[start - 1] in _CLAIMING:
            start -= 1
        for phrase in _NOT_CLAIMING:
            yield start, (*words[:start], *phrase, *words[end:])


def _readbacks(words: Words, unit_types: Sequence[str]) -> Iterator[Edit]:
    """With "copy" and the like in place of whatever comes before the call sign."""
    start = next((n for n, word in enumerate(words) if word in unit_types), 0)
    if 0 < start <= _LONGEST_PHRASE:
        yield from ((0, (*phrase, *words[start:])) for phrase in _ACKNOWLEDGING)


def _on_the_way(words: Words) -> Iterator[Edit]:
    """A unit that is still responding gives its staffing as a PAR."""
    for end in (n for n, word in enumerate(words) if word == "par"):
        start = max((n + 1 for n in range(end) if words[n] in _ENDS_A_CALL_UP), default=end)
        if 0 < end - start <= _LONGEST_PHRASE:
            yield from ((start, (*words[:start], *phrase, *words[end:])) for phrase in _RESPONDING)


def _floors_for_counts(words: Words) -> Iterator[Edit]:
    """ "PAR, fourth floor" gives no count, and sounds much like "PAR with four"."""
    for start in (n + 1 for n, word in enumerate(words) if word == "par"):
        has_link = words[start : start + 1] in (("of",), ("with",))
        at = start + 1 if has_link else start
        if at < len(words) and words[at] in ONES[1:10]:
            yield start, (*words[:start], ORDINALS[VALUES[words[at]] - 1], "floor", *words[at + 1 :])


def edits(words: Words, unit_types: Sequence[str]) -> Iterator[Edit]:
    for n in range(len(words)):
        for swap in _word_swaps(words, n, unit_types):
            yield n, (*words[:n], *swap, *words[n + 1 :])


def rewordings(words: Words, unit_types: Sequence[str]) -> Iterator[Edit]:
    """Changes of several words."""
    yield from _requests(words)
    yield from _readbacks(words, unit_types)
    yield from _on_the_way(words)
    yield from _floors_for_counts(words)


def answer_in(words: Sequence[str]) -> Words:
    """The numbers, and each "yes" or "no", of words that are few enough to be a bare answer."""
    is_short = len(words) <= _LONGEST_ANSWER
    return tuple(word for word in words if is_short and (word in NUMBER_WORDS or word in _YES_OR_NO))


def other_answers(words: Words, unit_types: Sequence[str]) -> Iterator[Edit]:
    """For a few words that claim nothing alone, and may answer a question: another count, or "no" for "yes".

    Examples: "four", "Engine 5, affirmative".
    """
    for n, word in enumerate(words if len(words) <= _LONGEST_ANSWER else ()):
        is_call_sign = n > 0 and (words[n - 1] in unit_types or words[n - 1] in TENS)
        is_a_count = word in ONES[1:10] and not is_call_sign
        for other in ONES[1:10] if is_a_count else _YES_OR_NO if word in _YES_OR_NO else ():
            yield n, (*words[:n], other, *words[n + 1 :])


def call_sign_repairs(words: Words, unit_types: Sequence[str]) -> Iterator[Edit]:
    """Where half of a call sign was heard, each word that the other half may be: "set three", "rescue trip"."""
    for n, word in enumerate(words):
        is_half = word not in unit_types and word not in _NUMBERS and word != "par"
        if is_half and n and words[n - 1] in unit_types:
            yield from ((n, (*words[:n], number, *words[n + 1 :])) for number in _NUMBERS)
        if is_half and n + 1 < len(words) and words[n + 1] in _NUMBERS:
            starts = range(max(0, n - 1), n + 1)  # "ladder" may come out as "at the"
            yield from ((at, (*words[:at], kind, *words[n + 1 :])) for at in starts for kind in unit_types)


def _differences(text: str, other: str) -> tuple[Counter[str], Counter[str]]:
    """The words that only the first text has, and those that only the second has."""
    ours, theirs = (Counter(unpunctuated(each)) for each in (text, other))
    return ours - theirs, theirs - ours


def swaps_teen_and_ty(text: str, other: str) -> bool:
    """Whether one text has a -teen where the other has its -ty."""
    ours, theirs = _differences(text, other)
    return any(TEEN_OR_TY.get(word) in theirs for word in ours)
