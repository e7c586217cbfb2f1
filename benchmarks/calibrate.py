"""Fit each ear's `calibration.yaml`, on the clips that `benchmarks.calibration_set` makes.

    python -m benchmarks.calibrate HEARD CLIPS...

It writes the fits into the project's two model folders, and prints how often each chance came true. The large ear
is fitted if it is installed. What each ear heard is kept in the folder HEARD, so empty that when a model or the
search changes.
"""

import shelve
import sys
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any, get_args

import numpy as np
from scipy.optimize import minimize
from scipy.special import log_expit, logsumexp

from parvoice import Grammar, load_roster
from parvoice._audio.files import read_clip
from parvoice._evaluation import labels
from parvoice._grammar.lexicon import lexicon_of, read_by_grammar
from parvoice._grammar.text.words import spoken_words
from parvoice._grammar.topic import Kind
from parvoice._recognition.decoding import calibration, network
from parvoice._recognition.decoding.calibration import Calibration, Fit
from parvoice._recognition.engines.speech_model import Moonshine, SpeechModel
from parvoice._recognition.engines.whisper import install
from parvoice._recognition.engines.whisper.network import WhisperNetwork
from parvoice._recognition.hearing import Hearing
from parvoice._recognition.judging.chances import Array, Chances, Signs, log_odds, signs_in
from parvoice._recognition.judging.mayday import has_the_word, mayday_signs
from parvoice._recognition.verifying.meaning import Meaning, meaning_of
from parvoice._recognition.verifying.rivals import answer_in

_RIDGE = 0.05  # keeps a weight that few clips bear on from running away
_NEVER = -1e4
# However these few clips fall, worse audio must never make a reply surer.
_ONLY_DOUBTS = ("ctc_entropy", "check_ctc_entropy", "misfit", "last_misfit", "decoder_doubt", "check_differs")
_BANDS = (0, 0.5, 0.9, 0.97, 0.99, 0.997, 1)


@dataclass(frozen=True)
class Case:
    signs: Signs
    truth: Meaning | None
    is_true: list[bool]  # of each wording, and last of the unlisted one
    mayday: dict[Any, float]
    is_mayday: bool


def grammar_of(folder: Path) -> Grammar:
    with warnings.catch_warnings(action="ignore"):  # the rosters have units that sound alike, on purpose
        return Grammar(load_roster(folder / "roster.csv"))


def listen(folder: Path, grammar: Grammar, kept: Path) -> Iterator[tuple[str, Hearing, tuple[Hearing, Hearing] | None]]:
    """What each clip says; what the small ear heard; and what the large ear heard, with the small one's check."""
    small, large = Moonshine(grammar), None
    if install.is_installed():
        large = SpeechModel(grammar, WhisperNetwork(install.folder()), install.folder())
    kept.mkdir(exist_ok=True)
    with shelve.open(kept / "small") as alone, shelve.open(kept / "large") as both:
        for clip in labels.load(folder, lexicon_of(grammar).roster):
            if (name := str(clip.path)) not in alone:
                alone[name] = small.hear(read_clip(clip.path))
            if large and name not in both:
                lead = large.hear(audio := read_clip(clip.path), alone[name].texts)
                both[name] = lead, small.check(audio, alone[name], lead)
            yield clip.text, alone[name], both[name] if large else None


def _true_ones(said: str, truth: Meaning | None, signs: Signs) -> list[bool]:
    """Words with no meaning may be any others with none, unless they could answer a question, as "four" could."""
    listed = [each.meaning == truth for each in signs.wordings]
    if truth is None and signs.unlisted["bare_answer"]:
        answer = answer_in(spoken_words(said))
        listed = [
            has_no_meaning and answer_in(spoken_words(each.reading.text)) == answer
            for has_no_meaning, each in zip(listed, signs.wordings, strict=True)
        ]
        return [*listed, not any(listed)]
    return [*listed, truth is None or not any(listed)]


def case_of(said: str, hearing: Hearing, check: Hearing | None, grammar: Grammar) -> Case:
    """If the true words were tried, their meaning is the truth: the ears are not to blame for a comma."""
    signs = signs_in(hearing, check, grammar)
    exact = (each.meaning for each in signs.wordings if spoken_words(each.reading.text) == spoken_words(said))
    truth = next(exact, meaning_of(read_by_grammar(grammar, said), lexicon_of(grammar).crews))
    mayday = mayday_signs(hearing, check, read_by_grammar(grammar, hearing.text))
    return Case(signs, truth, _true_ones(said, truth, signs), mayday, has_the_word(said.lower()))


def _table(rows: Sequence[dict[Any, float]], names: Sequence[str]) -> Array:
    return np.array([[row[name] for name in names] for row in rows], float)


def _named(names: Sequence[str], weights: Array) -> dict[Any, float]:
    return dict(zip(names, weights.round(3).tolist(), strict=True))


def _fit_mayday(cases: Sequence[Case]) -> dict[Any, float]:
    names = list(cases[0].mayday)
    signs, sides = _table([case.mayday for case in cases], names), [1 if case.is_mayday else -1 for case in cases]

    def cost(weights: Array) -> float:
        return float(-log_expit(signs @ weights * sides).sum() + 10 * _RIDGE * weights[1:] @ weights[1:])

    return _named(names, minimize(cost, np.zeros(len(names))).x)


def fit(cases: Sequence[Case]) -> Fit:
    """The weights under which the true meanings are likeliest."""
    of_wording = [name for name in get_args(calibration.OfWording) if name in cases[0].signs.wordings[0].signs]
    of_unlisted, most = list(cases[0].signs.unlisted), max(len(case.signs.wordings) for case in cases)
    wordings, padding = np.zeros((len(cases), most, len(of_wording))), np.full((len(cases), most), _NEVER)
    is_true = np.zeros((len(cases), most + 1), bool)
    for n, case in enumerate(cases):
        own = case.signs.wordings
        wordings[n, : len(own)], padding[n, : len(own)] = _table([each.signs for each in own], of_wording), 0
        is_true[n, : len(own)], is_true[n, -1] = case.is_true[:-1], case.is_true[-1]
    unlisted = _table([case.signs.unlisted for case in cases], of_unlisted)
    ctc_entropy = unlisted[:, of_unlisted.index("ctc_entropy")]

    def cost(weights: Array) -> float:
        first, second, (softening,) = np.split(weights, [len(of_wording), -1])
        odds = log_odds(wordings @ first + padding, unlisted @ second, ctc_entropy, softening)
        surprise = logsumexp(odds, axis=1) - logsumexp(np.where(is_true, odds, _NEVER), axis=1)
        return float(surprise.sum() + _RIDGE * weights @ weights)

    start = np.array([0.5 * (name == "decoder") - 4 * (name == "base") for name in (*of_wording, *of_unlisted, "")])
    bounds = [(0 if name in _ONLY_DOUBTS else None, None) for name in (*of_wording, *of_unlisted, "")]
    best = minimize(cost, start, method="L-BFGS-B", bounds=bounds, options={"ftol": 1e-6}).x
    first, second, (softening,) = np.split(best, [len(of_wording), -1])
    return Fit(
        wording=_named(of_wording, first),
        softening=round(softening, 3),
        unlisted=_named(of_unlisted, second),
        mayday=_fit_mayday(cases),
    )


def reliability(cases: Sequence[Case], fitted: Fit) -> str:
    """Of the clips whose likeliest meaning is a unit's reply: how many were right, by the chance that was given."""
    replies = []
    for case in cases:
        chances = Chances(case.signs, fitted)
        meaning = chances.likeliest_meaning()
        if meaning and meaning.units and Kind.PAR_REPORT in meaning.claim:
            replies.append((chances.of(meaning), meaning == case.truth))
    bands = {high: [right for chance, right in replies if low < chance <= high] for low, high in pairwise(_BANDS)}
    return "; ".join(f"up to {high}: {sum(rights)} of {len(rights)}" for high, rights in bands.items())


def main(kept: Path, folders: list[Path]) -> None:
    alone, both = [], []
    for folder in folders:
        grammar = grammar_of(folder)
        for said, small, checked in listen(folder, grammar, kept):
            alone.append(case_of(said, small, None, grammar))
            both += [case_of(said, *checked, grammar)] if checked else []
    for name, cases, model in (("The small ear", alone, network.SHIPPED), ("Both ears", both, install.SHIPPED)):
        if not cases:
            continue
        fitted = fit(cases)
        calibration.save_calibration(Calibration(extra_margin=0, fit=fitted), model)
        print(f"{name}, on {len(cases)} clips. Replies that were right, by their chance: {reliability(cases, fitted)}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(folder) for folder in sys.argv[2:]])
