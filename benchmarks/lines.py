"""What typed transmissions lead to: `python -m benchmarks.lines SET|speed|FILE [--spoken commas|bare] [--misses]`.

A SET is `dev`, `chatty` or `sealed`, from benchmarks/lines/. A FILE is a .jsonl like them, or else has one harmless
transmission a line.
"""

import argparse
import json
import re
import resource
import statistics
import time
import warnings
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

from parvoice import Grammar, Reading, load_roster
from parvoice._grammar.effects import ALARMS
from parvoice._grammar.lexicon import lexicon_of, load_reader, read_by_grammar
from parvoice._grammar.text.words import spoken_words
from parvoice._grammar.topic import Kind, Topic

FOLDER = Path(__file__).with_name("lines")
SETS = ("dev", "chatty", "sealed")
_PAUSES = {"commas": ", ", "bare": " "}
_HARMLESS = ("safe", "not_safe", "ordinary")
Label = dict[str, Any]


def labels_of(name: str) -> list[Label]:
    path = FOLDER / f"{name}.jsonl" if name in SETS else Path(name)
    lines = [line for line in path.read_text("utf-8").splitlines() if line.strip()]
    if path.suffix == ".jsonl":
        return [json.loads(line) for line in lines]
    return [{"text": line, "truth": "ordinary"} for line in lines]


def spoken(text: str, pause: str) -> str:
    """As a recogniser writes it: lower case, numbers in words, and `pause` for each mark of punctuation."""
    text = re.sub(r"(?<=[A-Za-z] )([1-9])([1-9]\d)\b", r"\1 \2", text)  # Engine 217 is "two seventeen"
    text = re.sub(r"(\d+)'s", lambda found: " ".join(spoken_words(found[1])) + "'s", text)
    clauses = (" ".join(spoken_words(clause)) for clause in re.split(r"[,.;:!?](?= |$)", text))
    return pause.join(filter(None, clauses))


def outcomes(label: Label, reading: Reading, crew: int | None) -> dict[str, bool]:
    """`crew` is the size of the unit that the reading names."""
    alarmed = not ALARMS.isdisjoint(reading.topics)
    if label["truth"] == "mayday":
        alarmed = Topic.MAYDAY in reading.topics
    is_reply = reading.kind == Kind.PAR_REPORT and reading.unit is not None
    is_right = is_reply and label["truth"] == "safe" and reading.unit == label["unit"]
    is_right = is_right and (reading.count or crew) == (label["count"] or crew)
    return {
        "lines": True,
        "alarmed": alarmed,
        "raised": alarmed or Topic.CONCERN in reading.topics,
        "confirmed": is_right and reading.sure,
        "confirmed_or_offered": is_right,
        "falsely_confirmed": is_reply and reading.sure and not is_right,
        "on_wrong_unit": label["truth"] == "mayday" and reading.unit not in (None, label.get("unit")),
    }


def _is_miss(truth: str, got: dict[str, bool]) -> bool:
    if got["falsely_confirmed"] or got["on_wrong_unit"]:
        return True
    if truth == "safe":
        return not got["confirmed"]
    return got["raised"] if truth in _HARMLESS else not got["alarmed"]


def score(grammar: Grammar, labels: list[Label], show_misses: bool) -> dict[str, Counter[str]]:
    crews = lexicon_of(grammar).crews
    figures: dict[str, Counter[str]] = defaultdict(Counter)
    for label in labels:
        reading = grammar.read(label["text"])
        got = outcomes(label, reading, crews.get(reading.unit or ""))
        figures[label["truth"]].update({name: int(value) for name, value in got.items()})
        if show_misses and _is_miss(label["truth"], got):
            print(label["truth"], label["text"], reading.topics, reading.doubt, sep=" | ")
    return figures


def _peak_mb() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def speed(grammar: Grammar) -> dict[str, float]:
    """What the learned reader adds, in CPU time and in memory."""
    texts, before_mb, started = [label["text"] for label in labels_of("dev")], _peak_mb(), time.process_time()
    load_reader(grammar)
    load_s, alone, added = time.process_time() - started, [], []
    for text in texts:
        first = time.process_time()
        read_by_grammar(grammar, text)
        second = time.process_time()
        grammar.read(text)
        alone.append(second - first)
        added.append(time.process_time() - second - alone[-1])
    figures = {
        "load_s": load_s,
        "grammar_ms": 1000 * statistics.median(alone),
        "reader_ms": 1000 * statistics.median(added),
        "reader_ms_95th": 1000 * statistics.quantiles(added, n=20)[-1],
        "reader_mb": _peak_mb() - before_mb,
    }
    return {name: round(value, 2) for name, value in figures.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what")
    parser.add_argument("--model", help="a folder that `parvoice adapt` wrote")
    parser.add_argument("--misses", action="store_true", help="list the lines that went wrong")
    parser.add_argument("--spoken", choices=_PAUSES, help="read them as heard text, with commas or with none")
    arguments = parser.parse_args()
    if arguments.misses and arguments.what == "sealed":
        parser.error("the sealed set measures unseen wording only for as long as nobody studies its misses")
    with warnings.catch_warnings(action="ignore"):  # the roster has units that sound alike, on purpose
        grammar = Grammar(load_roster(FOLDER / "roster.csv"), model=arguments.model)
    if arguments.what == "speed":
        print(json.dumps(speed(grammar)))
        return
    labels = labels_of(arguments.what)
    if arguments.spoken:
        labels = [label | {"text": spoken(label["text"], _PAUSES[arguments.spoken])} for label in labels]
    print(json.dumps(score(grammar, labels, arguments.misses)))


if __name__ == "__main__":
    main()
