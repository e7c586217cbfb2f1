"""Comparing readings with labels."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from parvoice._errors import ParvoiceError, warn
from parvoice._evaluation.labels import Checked, Clip
from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Kind
from parvoice._recognition.ear import unreadable
from parvoice._unit import Roster

GOOD = ("confirmed", "maydays_heard", "negatives_heard")
MEASURES = (
    "confirmed",
    "offered",
    "wrong",
    "missed",
    "false_confirmations",
    "wrong_detail",
    "maydays_heard",
    "false_maydays",
    "negatives_heard",
)
# A clip's problem is the first of these whose measure has that value.
_PROBLEMS = {
    "false_confirmation": ("false_confirmations", True),
    "false_mayday": ("false_maydays", True),
    "offered": ("offered", True),
    "missed": ("missed", True),
    "wrong_detail": ("wrong_detail", True),
    "mayday_missed": ("maydays_heard", False),
    "negative_missed": ("negatives_heard", False),
}
_DETAILS = ("side", "floor", "air_psi")
_Z = 1.96  # standard deviations, for 95%


def interval(hits: int, total: int) -> tuple[float, float]:
    """Wilson's 95% interval."""
    if not total:
        return 0, 1
    share, scale = hits / total, 1 + _Z**2 / total
    centre = (share + _Z**2 / (2 * total)) / scale
    spread = _Z * math.sqrt(share * (1 - share) / total + _Z**2 / (4 * total**2)) / scale
    return max(0, round(centre - spread, 4)), min(1, round(centre + spread, 4))


def _is_reply(said: Clip | Reading) -> bool:
    return said.kind == Kind.PAR_REPORT and said.unit is not None


def _is_the_reply(clip: Clip, heard: Reading, crews: dict[str, int]) -> bool:
    if not (_is_reply(clip) and _is_reply(heard) and heard.unit == clip.unit):
        return False
    crew = crews.get(clip.unit or "")  # a reply with no count claims all of it
    said_count, heard_count = (crew if count is None else count for count in (clip.count, heard.count))
    return said_count == heard_count


def _has_the_word_mayday(clip: Clip) -> bool:
    """So has "cancel the mayday", and to raise that is no fault of hearing."""
    return clip.kind == Kind.MAYDAY or "mayday" in clip.text.lower().replace(" ", "")


def marks(clip: Clip, heard: Reading, crews: dict[str, int]) -> dict[str, bool]:
    """Each measure that applies to this clip, and whether it holds."""
    right = _is_the_reply(clip, heard, crews)
    false = _is_reply(heard) and heard.sure and not right
    result = {
        "false_confirmations": false,
        "false_maydays": heard.kind == Kind.MAYDAY and not _has_the_word_mayday(clip),
    }
    if _is_reply(clip):
        result |= {
            "confirmed": right and heard.sure,
            "offered": right and not heard.sure,
            "wrong": false,
            "missed": not right and not false,
        }
    if right and heard.sure:
        result["wrong_detail"] = any(getattr(heard, name) not in (None, getattr(clip, name)) for name in _DETAILS)
    if clip.kind == Kind.MAYDAY:
        result["maydays_heard"] = heard.kind == Kind.MAYDAY
    if clip.kind == Kind.PAR_NEGATIVE:
        result["negatives_heard"] = heard.kind == Kind.PAR_NEGATIVE
    return result


def problem_of(found: dict[str, bool]) -> str | None:
    return next((problem for problem, (measure, value) in _PROBLEMS.items() if found.get(measure) == value), None)


def score_of(held: list[bool]) -> dict[str, Any]:
    return {"count": sum(held), "of": len(held), "interval": interval(sum(held), len(held))}


def evaluate(
    clips: Sequence[Clip],
    read: Callable[[Path], Reading],
    roster: Roster,
    progress: Callable[[float], None] = lambda _: None,
) -> dict[str, Any]:
    crews, failures = {unit.id: unit.crew for unit in roster}, []
    if unchecked := sum(clip.checked is Checked.NO for clip in clips):
        warn(f"{unchecked} of {len(clips)} labels are only the recogniser's own guesses, so the scores are too good")
    tallies: dict[str, dict[str, list[bool]]] = defaultdict(lambda: {name: [] for name in MEASURES})
    for n, clip in enumerate(clips):
        try:
            heard = read(clip.path)
        except ParvoiceError as error:
            warn(str(error))
            heard = unreadable(str(error))
        found = marks(clip, heard, crews)
        for name, holds in found.items():
            tallies[clip.group][name].append(holds)
        if problem := problem_of(found):
            texts = {"said": clip.text, "heard": heard.text, "doubt": heard.doubt}
            failures.append({"file": str(clip.path), "problem": problem, **texts})
        progress((n + 1) / len(clips))
    return {
        "groups": {group: {name: score_of(held) for name, held in tally.items()} for group, tally in tallies.items()},
        "failures": sorted(failures, key=lambda f: (f["problem"] != "false_confirmation", f["problem"])),
    }
