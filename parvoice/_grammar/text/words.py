"""Text as it is spoken: lower-case words, no punctuation, numbers spelt out. And numbers back from such words."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

ONES = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen"
).split()
TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split()
ORDINALS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth "
    "fifteenth sixteenth seventeenth eighteenth nineteenth twentieth"
).split()
VALUES = {word: n for n, word in enumerate(ONES)} | {word: 20 + 10 * n for n, word in enumerate(TENS)}
NUMBER_WORDS = frozenset([*VALUES, "hundred", "thousand"])
_PIECE = re.compile(r"(\d{1,3}(?:,\d00)(?!\d)|\d+)(st\b|nd\b|rd\b|th\b)?|[^\W\d_]+(?:'[^\W\d_]+)?|%")


def say_number(number: int) -> list[str]:
    """51 is "fifty one", 801 "eight hundred one" and 2200 "twenty two hundred"."""
    if number < 20:
        return [ONES[number]]
    if number < 100:
        return [TENS[number // 10 - 2], *([ONES[number % 10]] if number % 10 else [])]
    if number >= 10_000:
        return say_digits(str(number))
    size, word = (1000, "thousand") if number >= 1000 and number % 1000 < 100 else (100, "hundred")
    return [*say_number(number // size), word, *(say_number(number % size) if number % size else [])]


def say_digits(digits: str) -> list[str]:
    return [ONES[int(digit)] for digit in digits]


def fold(text: str) -> str:
    """Lower case, without accents or curly apostrophes."""
    plain = unicodedata.normalize("NFKD", text.replace("\u2019", "'").casefold())
    return "".join(c for c in plain if not unicodedata.combining(c))


def spoken_words(text: str) -> list[str]:
    words: list[str] = []
    for piece in _PIECE.finditer(fold(text)):
        digits = (piece[1] or "").replace(",", "")
        if not digits:
            words.append("percent" if piece[0] == "%" else piece[0])
        elif len(digits) > 4 or digits.startswith("0"):
            words += say_digits(digits)
        elif piece[2] and 1 <= int(digits) <= len(ORDINALS):
            words.append(ORDINALS[int(digits) - 1])
        else:
            words += say_number(int(digits))
    return words


def read_small(words: Sequence[str], at: int) -> Iterator[tuple[int, int]]:
    """The number from 0 to 99 that starts here, if any, as (end, value)."""
    value = VALUES.get(words[at]) if at < len(words) else None
    if value is None:
        return
    units = VALUES.get(words[at + 1], 0) if value >= 20 and at + 1 < len(words) else 0
    yield (at + 2, value + units) if 1 <= units <= 9 else (at + 1, value)


def read_large(words: Sequence[str], at: int) -> Iterator[tuple[int, int]]:
    """Each reading of a number with hundreds or thousands that starts here, shortest first."""
    for end, value in [(at + 1, 1)] if words[at : at + 1] == ["a"] else read_small(words, at):
        size = {"hundred": 100, "thousand": 1000}.get(words[end]) if end < len(words) else None
        if size:
            yield end + 1, value * size
            rest = end + 1 + (words[end + 1 : end + 2] == ["and"])
            for stop, more in (*read_small(words, rest), *(read_large(words, rest) if size == 1000 else ())):
                if more < size:
                    yield stop, value * size + more
