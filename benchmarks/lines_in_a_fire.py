"""What the lines of `benchmarks.lines` lead to in a fire, where the conversation has its say.

    python -m benchmarks.lines_in_a_fire SET [--during a_par|work|a_mayday] [--misses]

Each line comes from the radio of the unit that it names, or else Engine 4's. In a PAR, that unit has just been called,
so a line that would be Command's own from another radio may now rightly be its reply.
"""

import argparse
import json
import warnings
from collections import Counter, defaultdict

from benchmarks.lines import FOLDER, SETS, Label, labels_of
from benchmarks.whole_fires import REMINDERS, follow, with_radio_ids
from parvoice import load_roster
from parvoice._conversation.conversation import Conversation
from parvoice._grammar.lexicon import read_by_grammar
from parvoice._incident.state.states import AnswerState
from parvoice._unit import Roster
from training.whole_fires import Fire, Row

_COMMAND, _ANY_CREW, _VICTIM = "BC3", "E4", "E217"
_BEFORE = {
    "work": [],
    "a_par": [(_COMMAND, "All companies from Command, stand by for a PAR."), (_COMMAND, "{name}, PAR?")],
    "a_mayday": [
        (_VICTIM, "Mayday, mayday, mayday, Engine 217, I'm pinned under the ceiling on the second floor."),
        (_COMMAND, "Command copies the mayday. Stay put, we're coming to you."),
    ],
}
_GAP_S = 6


def _fire(roster: Roster, during: str, speaker: str, text: str) -> Fire:
    names = {unit.id: unit.names[0] for unit in roster}
    said = [
        (_COMMAND, "Battalion 3 is on scene, I'll have Mill Street Command."),
        *((unit, f"{names[unit]} is on scene.") for unit in dict.fromkeys([_VICTIM, speaker]) if unit != _COMMAND),
        *((unit, words.format(name=names[speaker])) for unit, words in _BEFORE[during]),
        (speaker, text),
    ]
    rows = (Row(n * _GAP_S, unit, words, (("arrive", _COMMAND),)) for n, (unit, words) in enumerate(said))
    return with_radio_ids(Fire(during, roster, tuple(rows)))


def outcomes(label: Label, roster: Roster, during: str, conversation: Conversation) -> dict[str, bool]:
    named = label.get("unit") or read_by_grammar(conversation.grammar(roster), label["text"]).unit
    speaker = _COMMAND if label["truth"] == "evacuate" else named or _ANY_CREW
    fire = _fire(roster, during, speaker, label["text"])
    incident = follow(fire, conversation=conversation)
    alerts = (alert for alert in incident.alerts.current() if alert.kind not in REMINDERS)
    answer = incident.last_par.answers.get(speaker) if incident.last_par else None
    return {
        "lines": True,
        "sounded": any(alert.sounding and alert.latest.at_s == fire.rows[-1].at_s for alert in alerts),
        "accounted": answer is not None and answer.state is AnswerState.ACCOUNTED,
    }


def _is_miss(truth: str, during: str, got: dict[str, bool]) -> bool:
    if truth == "safe":
        return got["sounded"] or (during == "a_par" and not got["accounted"])
    is_bad_news = truth not in ("not_safe", "ordinary")
    return got["accounted"] or (is_bad_news and not got["sounded"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", help=f"one of {', '.join(SETS)}, or a file like them")
    parser.add_argument("--during", choices=_BEFORE, default="a_par")
    parser.add_argument("--misses", action="store_true", help="list the lines that went wrong, unless they are sealed")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")  # the roster has units that sound alike, on purpose
    roster, conversation = with_radio_ids(Fire("", load_roster(FOLDER / "roster.csv"), ())).roster, Conversation()
    figures: dict[str, Counter[str]] = defaultdict(Counter)
    for label in labels_of(arguments.what):
        got = outcomes(label, roster, arguments.during, conversation)
        figures[label["truth"]].update({name: int(value) for name, value in got.items()})
        if arguments.misses and arguments.what != "sealed" and _is_miss(label["truth"], arguments.during, got):
            print(label["truth"], label["text"], got, sep=" | ")
    print(json.dumps(figures))


if __name__ == "__main__":
    main()
