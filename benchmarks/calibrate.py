"""What each threshold of `sure` trades: `python -m benchmarks.calibrate ROSTER CLIPS...`. Use clips kept for this."""

import sys
from collections import Counter
from dataclasses import replace
from functools import cache
from pathlib import Path

from parvoice import Grammar, load_roster
from parvoice._audio.files import read_clip
from parvoice._evaluation import labels, scores
from parvoice._recognition.engines.moonshine import Moonshine
from parvoice._recognition.judging.judge import judge
from parvoice._recognition.judging.thresholds import CALIBRATED

SWEEPS = {
    "reply": (0, 2, 3, 4, 5, 6, 8, 10),
    "rhyme": (6.5, 8, 9.5, 11),
    "near_unit": (3, 5, 6.5, 9, 12),
    "stranger": (2, 3.5, 5, 6.5),
    "count": (2, 4, 5, 6, 8),
    "odd_count": (6, 8, 10, 12),
    "clear_entropy": (0.2, 0.4, 0.6, 0.8),
    "margin_per_entropy": (0, 3, 6, 10, 15),
    "max_entropy": (0.7, 0.9, 1.2, 9),
    "favour_over_reply": (0, 2, 4, 99),
    "favour_over_other": (3, 5, 7, 99),
    "misfit": (6, 8, 10, 14, 18, 99),
    "detail": (0, 1, 2, 3),
    "offer": (0, 2, 4, 6),
    "bad_news": (0, 1.5, 3, 5),
    "concern": (0, 1, 2, 3),
    "mayday_said": (0, 0.02, 0.1, 0.3),
    "mayday_unsaid": (0.2, 0.3, 0.38, 0.45, 0.6),
    "mayday_alone": (0.3, 0.45, 0.55, 0.66),
    "mayday_clear": (0.3, 0.55, 0.66, 0.9),
    "poor_mayday_unsaid": (0.2, 0.3, 0.38),
    "poor_mayday_alone": (0.3, 0.37, 0.55),
}


def main(roster_file: Path, folders: list[Path]) -> None:
    roster = load_roster(roster_file)
    grammar, crews = Grammar(roster), {unit.id: unit.crew for unit in roster}
    recogniser = Moonshine(grammar)
    heard = [
        (clip, recogniser.hear(read_clip(clip.path))) for folder in folders for clip in labels.load(folder, roster)
    ]
    grammar.read = cache(grammar.read)  # type: ignore[method-assign]
    for name, values in SWEEPS.items():
        for value in values:
            tally, limits = Counter[str](), replace(CALIBRATED, **{name: value})
            for clip, hearing in heard:
                tally.update(scores.marks(clip, judge(hearing, grammar, limits), crews))
            print(f"{name} {value}:", ", ".join(f"{measure} {tally[measure]:d}" for measure in scores.MEASURES))


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(folder) for folder in sys.argv[2:]])
