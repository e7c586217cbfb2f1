"""Searching the transcript. "PAR 4" finds "par four" and "a PAR of 4", and not "Squad 4, PAR 3"."""

import re

from parvoice._grammar.text.words import read_large, read_small, spoken_words
from parvoice._grammar.text.written import written
from parvoice._grammar.topic import Topic
from parvoice._incident.state.incident import Incident, Traffic

_CLAUSE_END = re.compile(r"(?<!\.\w)[,.;:!?]\s")  # but not the last stop of "P.A.R."
_FILLERS = frozenset(["of", "with", "is"])  # these may stand between a word and its number


def matching(incident: Incident, query: str) -> list[Traffic]:
    """Those with every term of the query in their words, as heard, shown or corrected, or in their reading."""
    terms = _terms(_plain(query))
    found = []
    for traffic in incident.heard:
        text = _plain(", ".join(_ways_to_put_it(incident, traffic)))
        if all(term in text for term in terms):
            found.append(traffic)
    return found


def _ways_to_put_it(incident: Incident, traffic: Traffic) -> list[str]:
    reading = traffic.reading
    shown = written(reading.text, incident.roster)
    ways = [reading.text, shown, incident.corrected_text(traffic.seq), reading.unit, incident.name(reading.unit)]
    if Topic.PAR_REPORT in reading.topics and reading.count is not None:  # as in "all four accounted for"
        ways.append(f"PAR {reading.count}")
    return [way for way in ways if way]


def _plain(text: str) -> str:
    """Lower-case words and figures, each with a space on both sides, and a comma between clauses."""
    clauses = (_with_figures(spoken_words(clause)) for clause in _CLAUSE_END.split(text))
    return f" {' , '.join(clauses)} ".replace(" p a r ", " par ")


def _with_figures(words: list[str]) -> str:
    parts: list[str] = []
    at = 0
    while at < len(words):
        if not (numbers := [*read_small(words, at), *read_large(words, at)]):
            parts.append(words[at])
            at += 1
            continue
        at, value = max(numbers)
        if len(parts) > 1 and parts[-1] in _FILLERS:
            parts.insert(-1, str(value))
        else:
            parts.append(str(value))
    return " ".join(parts)


def _terms(query: str) -> list[str]:
    """A number must be whole, and must follow the word that it follows in the query. Any other word may be a part."""
    terms = []
    for word, number in re.findall(r"([^\s\d,]*) ?(\d*)", query):
        if number:
            terms.append(f"{word} {number} ")
        elif word and word not in _FILLERS:
            terms.append(word)
    return terms
