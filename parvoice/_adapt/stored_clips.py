"""`parvoice clips`: a database's transmissions as a folder that `evaluate` and `adapt` read. It needs no extra."""

import csv
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from parvoice._adapt.new_folder import new_folder
from parvoice._adapt.reader_examples import labels_for
from parvoice._afteraction.settled import Settled, settled_transmissions
from parvoice._audio.transmission import RATE
from parvoice._errors import ParvoiceError
from parvoice._evaluation.labels import MEANING_COLUMNS, Checked
from parvoice._grammar.reading import Reading
from parvoice._grammar.text.words import spoken_words
from parvoice._grammar.text.written import written
from parvoice._grammar.topic import Kind, Topic
from parvoice._incident.state.incident import Verdict
from parvoice._log.database import Database
from parvoice._review.own_radio import checked_clips
from parvoice._roster import roster_csv
from parvoice._text.cells import as_text
from parvoice._unit import Roster, Unit

_COLUMNS = ("clip", "checked", "text", *MEANING_COLUMNS, "heard", "review", "incident")
Row = dict[str, object]


@dataclass(frozen=True, slots=True)
class Written:
    clips: int
    checked: int  # clips whose words a person typed or accepted
    checked_minutes: float


def _was_refused_as_a_reply(settled: Settled) -> bool:
    return settled.reading.kind == Kind.PAR_REPORT and settled.review in (Verdict.DISMISSED, Verdict.UNDONE)


def _accepted_reply(settled: Settled) -> Reading | None:
    """Only a reply is accepted for its very words. To agree that something is wrong says little of them."""
    is_reply = settled.reading.kind == Kind.PAR_REPORT and Topic.CONCERN not in settled.reading.topics
    return settled.accepted if is_reply and settled.review in (Verdict.ACCEPTED, Verdict.CORRECTED) else None


def _checked(settled: Settled) -> Checked:
    accepted = _accepted_reply(settled)
    if settled.corrected_text is not None or (accepted and settled.review == Verdict.ACCEPTED):
        return Checked.WORDS
    return Checked.MEANING if accepted or _was_refused_as_a_reply(settled) else Checked.NO


def _meaning(settled: Settled) -> Row:
    """Left empty where the text alone should decide, so that correcting the text corrects the label."""
    if settled.corrected_text is not None:
        return {}
    if settled.review == Verdict.CORRECTED and (accepted := _accepted_reply(settled)):
        return {name: getattr(accepted, name) for name in MEANING_COLUMNS}
    return {"kind": Kind.OTHER} if _was_refused_as_a_reply(settled) else {}


def _label(settled: Settled, clip: str) -> Row:
    heard = written(settled.reading.text, settled.roster)
    text = heard if settled.corrected_text is None else settled.corrected_text
    return {
        "clip": clip,
        "checked": _checked(settled),
        "text": text,
        **_meaning(settled),
        "heard": heard,
        "review": settled.review,
        "incident": settled.incident,
    }


def _sentence(settled: Settled) -> Row | None:
    """What a person's answer to "is something wrong?" teaches the reader."""
    reading = settled.reading
    text = reading.text if settled.corrected_text is None else settled.corrected_text
    # A doubtful reply raises two questions, and the log's verdict does not tell which one it answered.
    if Topic.CONCERN not in reading.topics or reading.kind == Kind.PAR_REPORT or not spoken_words(text):
        return None
    if settled.review not in (Verdict.ACCEPTED, Verdict.DISMISSED):
        return None
    labels = labels_for([Topic.DISTRESS] if settled.review == Verdict.ACCEPTED else reading.topics)
    return {"labels": " ".join(sorted(labels)), "sentence": written(text, settled.roster)}


def _every_unit(transmissions: Sequence[Settled]) -> Roster:
    """Each as it was last. One whose name has since gone to another unit keeps only its id."""
    units: dict[str, Unit] = {}
    for roster in dict.fromkeys(settled.roster for settled in reversed(transmissions)):
        taken = {name.lower() for unit in units.values() for name in unit.names}
        for unit in (unit for unit in roster if unit.id not in units):
            names = tuple(name for name in unit.names if name.lower() not in taken)
            units[unit.id] = Unit(unit.id, names or (unit.id,), unit.crew, unit.members)
    return tuple(units.values())


def _once_each(transmissions: Iterable[Settled]) -> list[Settled]:
    """Two incidents may have logged one call. It must not be both learnt and held back."""
    best_checked_first = sorted(transmissions, key=lambda settled: list(Checked).index(_checked(settled)))
    kept: dict[object, Settled] = {}
    for settled in best_checked_first:
        kept.setdefault(settled.clip or settled.seq, settled)
    return sorted(kept.values(), key=lambda settled: settled.seq)


def _write_table(path: Path, columns: Sequence[str], rows: Iterable[Row]) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:  # without the mark, Excel garbles accents
        table = csv.DictWriter(file, columns)
        table.writeheader()
        table.writerows({name: as_text(value) for name, value in row.items()} for row in rows)


def write_clips(database: Path, out: Path, progress: Callable[[float], None]) -> Written:
    with Database(database) as store, new_folder(out) as folder:
        reviewed = list(checked_clips(database))
        drill_of = {settled.clip: drill for drill, settled in reviewed if drill.is_dropped}
        logged = (settled for settled in settled_transmissions(store) if not settled.own)
        transmissions = _once_each([*(settled for _, settled in reviewed), *logged])
        labels, checked_s = [], []
        for n, settled in enumerate(transmissions):
            dropped = drill_of.get(settled.clip)
            if wav := settled.clip and (dropped or store).clip(settled.clip):
                name = f"{dropped.id}-{settled.seq:06}.wav" if dropped else f"{settled.seq:06}.wav"
                (folder / name).write_bytes(wav)
                labels.append(_label(settled, name))
                if _checked(settled) is Checked.WORDS:
                    checked_s.append(len(wav) / 2 / RATE)
            progress((n + 1) / len(transmissions))
        if not labels:
            raise ParvoiceError(f"{database}: it holds no audio; an incident replayed from a transcript has none")
        _write_table(folder / "labels.csv", _COLUMNS, labels)
        (folder / "roster.csv").write_bytes(roster_csv(_every_unit(transmissions)))
        if sentences := list(filter(None, map(_sentence, transmissions))):
            _write_table(folder / "sentences.csv", ("labels", "sentence"), sentences)
    return Written(len(labels), len(checked_s), sum(checked_s) / 60)
