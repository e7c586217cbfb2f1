"""How well parvoice heard a department's own radio: what it made of each clip, beside what a reviewer says it is.

Nothing is heard again. The scores are of the readings that were logged, and the measures are those of `evaluate`.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from parvoice._afteraction.settled import Settled
from parvoice._evaluation.labels import Clip
from parvoice._evaluation.scores import MEASURES, marks, problem_of, score_of
from parvoice._evaluation.word_errors import word_errors
from parvoice._grammar.reading import Reading
from parvoice._grammar.text.written import written
from parvoice._grammar.topic import Kind
from parvoice._incident.fold import fold
from parvoice._incident.state.incident import Incident, Verdict
from parvoice._incident.stored.events import Event, Heard
from parvoice._review.shelf import Drill, Shelf
from parvoice._review.version import Version
from parvoice._views.summary import Json

_MOST_FAILURES = 50


@dataclass(frozen=True, slots=True)
class _Labelled:
    event: Event
    heard: Reading
    label: Clip


def _clips(version: Version) -> list[tuple[Event, Heard]]:
    return [(e, e.body) for e in version.record if isinstance(e.body, Heard) and e.body.seconds and not e.body.own]


def _label(said: Reading, seq: int, reviewed: Incident) -> Clip:
    """Words are a reply only if they are sure as typed, or a person accepted them."""
    accepted = reviewed.accepted.get(seq)
    meant = accepted.reading if accepted else said
    is_refused = reviewed.reviews.get(seq) in (Verdict.DISMISSED, Verdict.UNDONE) or not (said.sure or accepted)
    kind = Kind.OTHER if meant.kind == Kind.PAR_REPORT and is_refused else meant.kind
    return Clip(Path(), "", said.text, kind, meant.unit, meant.count, meant.side, meant.floor, meant.air_psi)


def _labelled(version: Version, reviewed: Incident) -> Iterator[_Labelled]:
    for event, heard in _clips(version):
        checked = version.find(event.seq) if event.seq in version.checked else None
        if checked and isinstance(checked.body, Heard):
            yield _Labelled(event, heard.reading, _label(checked.body.reading, event.seq, reviewed))


def checked_clips(log: Path) -> Iterator[tuple[Drill, Settled]]:
    """Each clip whose words a reviewer has checked, in any drill of that station."""
    shelf = Shelf(log)
    for drill in (*(drill for drill, _ in shelf.logged()), *shelf.dropped()):
        if not drill.edits_file.exists():
            continue
        version = drill.version()
        reviewed = fold(version.events)
        for each in _labelled(version, reviewed):
            settled = Settled(
                incident=0 if drill.is_dropped else drill.incident,
                seq=each.event.seq,
                roster=reviewed.roster,
                clip=each.event.clip,
                own=False,
                reading=each.heard,
                review=None,
                accepted=None,
                corrected_text=each.label.text,
            )
            yield drill, settled


def hearing_scores(versions: Iterable[tuple[str, Version]]) -> Json:
    """Each version comes with its drill's id."""
    held: dict[str, list[bool]] = defaultdict(list)
    pairs, failures, clips, missed = [], [], 0, 0
    for id_, version in versions:
        if not (recorded := _clips(version)):
            continue  # a transcript says nothing of hearing
        reviewed = fold(version.events)
        clips += len(recorded)
        missed += sum(isinstance(event.body, Heard) and event.seq in version.added for event in version.events)
        for each in _labelled(version, reviewed):
            found = marks(each.label, each.heard, {unit.id: unit.crew for unit in reviewed.roster})
            for measure, holds in found.items():
                held[measure].append(holds)
            pairs.append((each.label.text, each.heard.text))
            if problem := problem_of(found):
                said, heard = (written(text, reviewed.roster) for text in pairs[-1])
                failures.append({"drill": id_, "seq": each.event.seq, "problem": problem, "said": said, "heard": heard})
    errors = word_errors(pairs)
    failures.sort(key=lambda failure: failure["problem"] not in ("false_confirmation", "mayday_missed"))
    return {
        "clips": clips,
        "checked": len(pairs),
        "never_heard": missed,
        "words": {"count": errors.word_errors, "of": errors.words},
        "digits": {"count": errors.digit_errors, "of": errors.digits},
        "scores": {measure: score_of(held[measure]) for measure in MEASURES},
        "failures": failures[:_MOST_FAILURES],
    }
