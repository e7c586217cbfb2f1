"""From labelled clips to those that are fit to learn from, or to judge by."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from parvoice import _limits
from parvoice._adapt.as_spoken import as_spoken
from parvoice._audio.files import read_clip
from parvoice._audio.transmission import RATE, Audio
from parvoice._errors import ParvoiceError, warn
from parvoice._evaluation.labels import Checked, Clip
from parvoice._recognition.decoding.ctc_scores import CtcScores, spell
from parvoice._recognition.decoding.evidence import Words
from parvoice._recognition.decoding.network import SHIPPED, Network

_SHORTEST_S = 0.2
# Nats for each letter. Noise makes the letter head unsure, not wrong, so the right words stay under 2 even on a severe
# channel. Another clip's words are mostly from 3 to 6.
_MOST_MISFIT = 2.5
_MOST_MISFITTING = 0.25  # of the clips; with more, the table itself is wrong
_NAMED = 5  # clips, in one message


@dataclass(frozen=True, slots=True)
class Lesson:
    clip: Clip
    audio: Audio
    words: Words | None  # as they were spoken; None if only the clip's meaning is known


def some_names(clips: Sequence[Clip]) -> str:
    names = ", ".join(clip.path.name for clip in clips[:_NAMED])
    return names if len(clips) <= _NAMED else f"{names} and {len(clips) - _NAMED} more"


def _audio_of(clip: Clip) -> Audio | None:
    try:
        audio = read_clip(clip.path)
    except ParvoiceError as error:
        warn(f"{error}; it is left out")
        return None
    if not _SHORTEST_S <= len(audio) / RATE <= _limits.TRANSMISSION_S + 1:
        warn(f"{clip.path}: left out, as one transmission lasts from {_SHORTEST_S} to {_limits.TRANSMISSION_S} s")
        return None
    return audio


def _fits(words: Words, letters: CtcScores) -> bool:
    length = max(len(spell(words)), len(spell(letters.greedy())), 1)
    return -float(letters.fit([words])[0]) / length <= _MOST_MISFIT


def _report_misfits(misfits: Sequence[Clip], checked: int) -> None:
    problem = f"the text of {len(misfits)} of {checked} clips is not what their audio says: {some_names(misfits)}"
    if len(misfits) > _MOST_MISFITTING * checked:
        raise ParvoiceError(f"{misfits[0].path.parent}: {problem}; was one column of the labels sorted or shifted?")
    warn(f"{problem}; they are left out")


def lessons_from(clips: Sequence[Clip], progress: Callable[[float], None] = lambda _: None) -> list[Lesson]:
    """Those that a person has checked, that are one transmission each, and whose text fits their audio.

    The recogniser's own guesses would teach it its own mistakes.
    """
    network, checked = Network(SHIPPED), [clip for clip in clips if clip.checked is not Checked.NO]
    lessons, misfits, copies, seen = [], [], [], set()
    for n, clip in enumerate(checked):
        progress(n / len(checked))
        if (audio := _audio_of(clip)) is None:
            continue
        if (fingerprint := hashlib.sha256(audio.tobytes()).digest()) in seen:  # it could be both learnt and held back
            copies.append(clip)
            continue
        seen.add(fingerprint)
        if clip.checked is Checked.MEANING:
            lessons.append(Lesson(clip, audio, None))
            continue
        letters = network.encode(audio)[0]
        words = as_spoken(clip.text, letters)
        if _fits(words, letters):
            lessons.append(Lesson(clip, audio, words))
        else:
            misfits.append(clip)
    if copies:
        warn(f"these are copies of other clips, and are left out: {some_names(copies)}")
    if misfits:
        _report_misfits(misfits, len(misfits) + sum(lesson.words is not None for lesson in lessons))
    return lessons
