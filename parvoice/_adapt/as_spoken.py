"""From typed words to those that were spoken. Only the audio can tell whether "121" was "one twenty-one"."""

import re

from parvoice._grammar.text.words import say_digits, say_number, spoken_words
from parvoice._recognition.decoding.ctc_scores import CtcScores
from parvoice._recognition.decoding.evidence import Words

# A text is cut into numbers, capitals and everything else.
_PART = re.compile(r"(\d{1,3}(?:,\d00)(?!\d)|\d+(?:st|nd|rd|th)\b|\d+|\b(?:[A-Z]{2,4}|psi)\b(?!'))")


def _pair(digits: str) -> list[str]:
    if digits == "00":
        return ["hundred"]
    return ["oh", *say_digits(digits[1])] if digits.startswith("0") else say_number(int(digits))


def _ways_to_say(part: str) -> list[Words]:
    """The plainest way comes first."""
    ways = [spoken_words(part)]
    if part.isascii() and part.isdigit():
        by_digit = say_digits(part)
        ways += [by_digit, ["oh" if word == "zero" else word for word in by_digit]]
        if len(part) in (3, 4):
            ways.append([*say_number(int(part[:-2])), *_pair(part[-2:])])
    elif part.isalpha() and _PART.fullmatch(part) and part != "PAR":
        ways.append(list(part.lower()))
    return list(dict.fromkeys(map(tuple, ways)))


def _joined(parts: list[Words]) -> Words:
    return tuple(word for part in parts for word in part)


def as_spoken(text: str, letters: CtcScores) -> Words:
    if text.isupper():  # then its capitals say nothing about initials
        text = text.lower()
    ways = [_ways_to_say(part) for part in _PART.split(text)]
    chosen = [options[0] for options in ways]
    for n, options in enumerate(ways):
        if len(options) > 1:
            fits = letters.fit([_joined([*chosen[:n], option, *chosen[n + 1 :]]) for option in options])
            chosen[n] = options[int(fits.argmax())]
    return _joined(chosen)
