"""Hands-free PARs of eight crews, in simulated time, through the real ears.

    python -m benchmarks.hands_free --data DATA --cache CACHE [--pars 100]
    python -m benchmarks.hands_free --typed

Each crew keeps one voice and words each answer afresh. Its first call is sometimes unheard, answered late, or doubled.
DATA is as `training/fetch.sh` leaves it. After any change to the ears, delete CACHE/hearings-*.
"""

import argparse
import warnings
from contextlib import ExitStack
from pathlib import Path
from statistics import mean

from benchmarks.hands_free.crews import UNITS, Crews, Trouble
from benchmarks.hands_free.simulation import Outcome, SimulatedPar
from benchmarks.hands_free.sound import Ears, Hears, OwnVoice, Typed
from parvoice._conversation.conversation import Conversation
from parvoice._inputs.policies import load_policy
from parvoice._views.wording import Wording

CASES = {"noisy": ("noisy", False), "p25-ids": ("p25", True), "p25": ("p25", False)}  # the channel, and radio IDs


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--data", type=Path)
    parser.add_argument("--cache", type=Path)
    parser.add_argument("--typed", action="store_true", help="no ears and no speech, for working on the logic")
    parser.add_argument("--pars", type=int, default=100, help="of sound crews, in each case")
    parser.add_argument("--troubled", type=int, default=30, help="more, with a short, silent or wrong crew in turn")
    parser.add_argument("--crews", type=int, choices=range(2, len(UNITS) + 1), default=len(UNITS), help="on scene")
    parser.add_argument("--first", type=int, default=0, help="the first PAR's seed")
    parser.add_argument("--cases", nargs="+", choices=CASES, default=list(CASES))
    parser.add_argument("--engine", choices=("whisper", "moonshine"), default="whisper")
    parser.add_argument("--quick-voices", action="store_true", help="Flite's and Festival's, in place of Kokoro's")
    parser.add_argument("--piper", action="store_true", help="parvoice speaks with Piper, and not with pyttsx3")
    parser.add_argument("--policy", default="standard")
    parser.add_argument("--show", choices=("failures", "all"), help="print these PARs")
    arguments = parser.parse_args()
    if not arguments.typed and not (arguments.data and arguments.cache):
        parser.error("give --data and --cache, or --typed")
    return arguments


def _is_honest(outcome: Outcome) -> bool:
    return not outcome.untruths and not outcome.left_untold


def _print_figures(case: str, sound: list[Outcome], troubled: list[Outcome]) -> None:
    if sound:
        print(
            f"{case}: of {len(sound)} PARs of sound crews, {sum(each.finished for each in sound)} finish with no tap, "
            f"{sum(each.is_complete for each in sound)} account for every crew, "
            f"{sum(each.alarmed for each in sound)} leave an alarm sounding, and {sum(map(_is_honest, sound))} tell "
            f"Command the truth; {mean(each.keyed_s for each in sound):.1f} s keyed for each unit; "
            f"{mean(each.length_s for each in sound):.0f} s in all"
        )
    if troubled:
        print(
            f"{case}: of {len(troubled)} with a short, silent or wrong crew, "
            f"{sum(each.wrongly_accounted for each in troubled)} account for it, "
            f"and {sum(map(_is_honest, troubled))} tell Command the truth",
            flush=True,
        )


def main(given: argparse.Namespace, stack: ExitStack) -> None:
    ears: Hears = (
        Typed(UNITS) if given.typed else Ears(UNITS, given.data, given.cache, given.engine, given.quick_voices, stack)
    )
    voice = OwnVoice(given.cache, given.data / "piper" if given.piper else None, stack)
    policy, conversation, wording = load_policy(given.policy), Conversation(), Wording()

    def one_par(case: str, seed: int, trouble: Trouble | None) -> Outcome:
        channel, has_ids = CASES[case]
        crews = Crews(seed, trouble, has_ids, given.crews)
        outcome = SimulatedPar(crews, policy, conversation, ears, voice, wording).run(channel, seed)
        has_failed = outcome.wrongly_accounted or not _is_honest(outcome) or not (trouble or outcome.finished)
        if given.show == "all" or (given.show and has_failed):
            print(f"\n{case} {seed} {trouble} {crews.troubled} {outcome.untruths}", *outcome.transcript, sep="\n")
        return outcome

    for case in given.cases:
        sound = [one_par(case, given.first + n, None) for n in range(given.pars)]
        troubled = [one_par(case, given.first + n, list(Trouble)[n % len(Trouble)]) for n in range(given.troubled)]
        _print_figures(case, sound, troubled)


if __name__ == "__main__":
    warnings.simplefilter("ignore")  # the roster has units that sound alike, on purpose
    with ExitStack() as cleanup:
        main(_arguments(), cleanup)
