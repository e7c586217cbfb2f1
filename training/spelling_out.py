"""A typed transmission as a crew would say it, so that a voice says the very words of its label."""

import random
import re

from parvoice._grammar.text.words import say_digits, say_number, spoken_words

_SAID_AS_WORDS = {
    "PAR": "par",
    "PARS": "pars",
    "RIT": "rit",
    "RIC": "rick",
    "PASS": "pass",
    "CAN": "can",
    "TIC": "tick",
}
_LONGEST_INITIALS = 4


def _pair(digits: str) -> list[str]:
    if digits == "00":
        return ["hundred"]
    return ["oh", *say_digits(digits[1])] if digits.startswith("0") else say_number(int(digits))


def _number(digits: str, rng: random.Random) -> list[str]:
    is_round = digits.endswith("00")
    if len(digits) > 4 or (len(digits) > 1 and not is_round and rng.random() < 0.12):
        return say_digits(digits)
    if digits.endswith("000") or len(digits) <= 2:
        return say_number(int(digits))
    return [*(_pair(digits[:2]) if len(digits) == 4 else say_digits(digits[0])), *_pair(digits[-2:])]


def _capitals(word: str) -> str:
    if word in _SAID_AS_WORDS or len(word) > _LONGEST_INITIALS:
        return _SAID_AS_WORDS.get(word, word.lower())
    return " ".join(word)


def spelt_out(text: str, rng: random.Random) -> str:
    """Example: "E241, PAR 3, RIT's on side C" becomes "E two forty one, par three, rit's on side C"."""
    text = re.sub(r"(?<=\d),(?=\d{3})", "", text.replace("\u2019", "'"))
    text = re.sub(r"\b[A-Z]{2,}\b", lambda found: _capitals(found[0]), text)
    text = re.sub(r"\d+(st|nd|rd|th)\b|%", lambda found: f" {' '.join(spoken_words(found[0]))}", text)
    text = re.sub(r"\d+", lambda found: f" {' '.join(_number(found[0], rng))} ", text)
    text = re.sub(r"[^A-Za-z,.?!' ]", " ", re.sub(r"\.\.\.|--|[\u2014;:]", ", ", text))
    return re.sub(r" (?=[,.?!]|'s\b)", "", " ".join(text.split()))
