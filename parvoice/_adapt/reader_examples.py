"""Labelled sentences for the reader: a department's file of them, and those that ship with it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from parvoice import _limits
from parvoice._errors import ParvoiceError, shown
from parvoice._grammar.text.words import spoken_words
from parvoice._grammar.topic import Topic
from parvoice._reader.findings import BAD_NEWS, Label
from parvoice._text.decode import read_bytes
from parvoice._text.table import read_table

_HEADINGS = {"labels": "labels|label|meaning|kind", "sentence": "sentence|sentences|text|transmission|example"}
_NEVER_WITH_SAFE = {Label.REQUEST, Label.READBACK, Label.UNSURE, Label.MISSING, Label.ORDINARY}
_LABEL_OF_TOPIC = {
    Topic.PAR_REPORT: Label.SAFE,
    Topic.PAR_REQUEST: Label.REQUEST,
    Topic.READBACK: Label.READBACK,
    Topic.CIVILIANS: Label.CIVILIANS,
    Topic.STANDBY: Label.UNSURE,
    Topic.RESPONDING: Label.DISPATCH,
    Topic.MAYDAY: Label.TROUBLE,
    Topic.DISTRESS: Label.TROUBLE,
    Topic.MISSING: Label.MISSING,
    Topic.PAR_NEGATIVE: Label.MISSING,
    Topic.EVACUATE: Label.EVACUATE,
    Topic.HAZARD_EVENT: Label.HAZARD,
    Topic.DANGER: Label.DANGER,
    Topic.DEFENSIVE: Label.DEFENSIVE,
    Topic.RELEASED: Label.RELEASE,
    Topic.TAG_OUT: Label.EXIT,
}


@dataclass(frozen=True, slots=True)
class Example:
    text: str
    labels: frozenset[Label]
    unknown: frozenset[Label] = frozenset()  # nobody has said whether it has these, so it teaches nothing of them

    @property
    def is_bad_news(self) -> bool:
        return not self.labels.isdisjoint(BAD_NEWS)

    @property
    def is_good_reply(self) -> bool:
        return Label.SAFE in self.labels and not self.is_bad_news


def labels_for(topics: Iterable[str]) -> frozenset[Label]:
    """The labels of a transmission whose topics, or kind, a person has settled."""
    settled = set(topics)
    labels = {label for topic, label in _LABEL_OF_TOPIC.items() if topic in settled}
    if labels & {*_NEVER_WITH_SAFE, Label.TROUBLE}:
        labels.discard(Label.SAFE)
    return frozenset(labels or [Label.ORDINARY])


def example(text: str, labels: Iterable[str]) -> Example:
    """Raises ValueError with the reason."""
    names = set(labels)
    if unknown := sorted(names - set(Label)):
        raise ValueError(f"there is no label {shown(unknown[0])}; choose from {', '.join(Label)}")
    if not names:
        raise ValueError("it has no label")
    if not spoken_words(text):
        raise ValueError("it has no sentence")
    if Label.SAFE in names and (clash := sorted(names & _NEVER_WITH_SAFE)):
        raise ValueError(f"a sentence cannot be both safe and {clash[0]}")
    return Example(text, frozenset(map(Label, names)))


def read_sentences(path: Path) -> list[Example]:
    """A CSV, TSV or xlsx table with the columns `labels` and `sentence`."""
    rows = read_table(read_bytes(path, _limits.ROSTER_BYTES), path, _HEADINGS, list(_HEADINGS))
    if rows is None:
        raise ParvoiceError(f"{path}: it needs a first row with the headings 'labels' and 'sentence'")
    examples = []
    for row in rows:
        try:
            if row.spill:
                raise ValueError("it has more cells than headings; put quotation marks round a cell that has commas")
            examples.append(example(row.cells["sentence"], re.findall(r"[^\s,;+/|]+", row.cells["labels"].lower())))
        except ValueError as error:
            raise ParvoiceError(f"{path}, line {row.line}: {error}") from error
    if not examples:
        raise ParvoiceError(f"{path}: it has no sentences")
    return examples


def write_sentences(path: Path, examples: Iterable[Example]) -> None:
    """For texts that are plain words, which need no quoting."""
    rows = [f"{','.join(sorted(one.labels))}\t{one.text}\n" for one in examples]
    path.write_text("".join(["labels\tsentence\n", *rows]), "utf-8")
