"""Training lines from the whole fires in `training/fires/`: above all their ordinary talk, which is no bad news.

A fire's facts say less than the reader's labels do, so each line teaches only the labels that its facts settle.
"""

import csv
import random
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from parvoice._adapt.reader_examples import Example
from parvoice._reader.findings import BAD_NEWS, NOT_A_REPLY, Label

FIRES = Path(__file__).parents[1] / "fires"
_BAD_NEWS_OF_FACT = {
    "mayday": Label.TROUBLE,
    "trouble": Label.TROUBLE,
    "missing": Label.MISSING,
    "evacuate": Label.EVACUATE,
    "hazard": Label.HAZARD,
}
_LABEL_OF_FACT = _BAD_NEWS_OF_FACT | {
    "par": Label.SAFE,
    "out": Label.EXIT,
    "release": Label.RELEASE,
    "defensive": Label.DEFENSIVE,
}
_EITHER_WAY = frozenset(["about", "danger", "short"])  # such a line is neither bad news to raise nor harmless
_REPEATS_S = 60  # a repeat of bad news carries no fact, so lines that have none are left out for this long after
_MAY_REPEAT_A_REPLY = re.compile(r"(?i)\b(par|account\w*|every\w+|all|both)\b")
_NAMED, _REPLY_NAMED = 0.3, 0.85  # the shares of a crew's lines, and of its replies, that are given their speaker
_BAD_NEWS_DRAWS = 4  # it is one line in seventy
_ORDINARY_DRAWN = 0.75
_JOINED = 700  # written bad news that is put beside a fire's talk, so that its manner is no sign of safety
_SHORT = 45  # characters


@dataclass(frozen=True, slots=True)
class FireLine:
    example: Example
    crew: str | None  # the call sign of the crew that speaks; None for the dispatcher and for Command


def _example(words: str, facts: set[str]) -> Example:
    labels = {_LABEL_OF_FACT[fact] for fact in facts if fact in _LABEL_OF_FACT}
    known = {*labels, *BAD_NEWS}
    if Label.SAFE in labels:
        known |= {Label.ORDINARY, *NOT_A_REPLY} - {Label.CIVILIANS}
    elif facts & {"open", "call"} or not _MAY_REPEAT_A_REPLY.search(words):
        known.add(Label.SAFE)
    if "defensive" not in words.lower():
        known.add(Label.DEFENSIVE)
    return Example(words, frozenset(labels), frozenset(Label) - known)


def _lines_of(folder: Path) -> Iterator[FireLine]:
    with (folder / "roster.csv").open(encoding="utf-8") as file:
        names = {row["unit"]: row["names"].split(";")[0] for row in csv.DictReader(file)}
    rows = (folder / "fire.tsv").read_text("utf-8").splitlines()[1:]
    in_command, bad_news_s = None, None
    for time, speaker, words, written in (row.split("\t") for row in rows if row):
        at_s = sum(int(part) * 60**n for n, part in enumerate(reversed(time.split(":"))))
        stated = [fact.split() for fact in written.split(";") if fact.strip() != "-"]
        facts = {fact[0] for fact in stated}
        in_command = next((fact[1] for fact in stated if fact[0] == "command"), in_command)
        is_bad_news = not facts.isdisjoint(_BAD_NEWS_OF_FACT)
        if is_bad_news or facts & _EITHER_WAY:
            bad_news_s = at_s
        may_repeat_it = bad_news_s is not None and 0 <= at_s - bad_news_s <= _REPEATS_S and "par" not in facts
        if is_bad_news or not (may_repeat_it or facts & _EITHER_WAY):
            yield FireLine(_example(words, facts), None if speaker == in_command else names.get(speaker))


def labelled_lines() -> list[FireLine]:
    return [line for path in sorted(FIRES.glob("*/*/fire.tsv")) for line in _lines_of(path.parent)]


def _as_read(line: FireLine, rng: random.Random) -> Example:
    """Once it is known which crew spoke, the reader is given its words after a call-up."""
    one = line.example
    if line.crew and rng.random() < (_REPLY_NAMED if Label.SAFE in one.labels else _NAMED):
        return replace(one, text=f"Command from {line.crew}, {one.text}")
    if Label.SAFE in one.labels and not _MAY_REPEAT_A_REPLY.search(one.text):  # a bare "four" may be anything
        return Example(one.text, frozenset(), frozenset(Label) - set(BAD_NEWS))
    return one


def draw(lines: Sequence[FireLine], sentences: Sequence[Example], rng: random.Random) -> Iterator[Example]:
    """One epoch's lines."""
    for line in lines:
        if line.example.is_bad_news:
            yield from (_as_read(line, rng) for _ in range(_BAD_NEWS_DRAWS))
        elif line.example.labels or rng.random() < _ORDINARY_DRAWN:
            yield _as_read(line, rng)
    chatter = [line.example for line in lines if not line.example.labels and len(line.example.text) < _SHORT]
    for bad in rng.sample([one for one in sentences if one.is_bad_news], _JOINED):
        texts = rng.sample([bad.text, rng.choice(chatter).text], 2)
        yield Example(", ".join(texts), bad.labels, frozenset(Label) - {*BAD_NEWS, *bad.labels})
