"""Train the reader, calibrate its int8 file, and write all that ships: `python -m training.reader.train --help`."""

import argparse
import json
import random
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path

import torch
from rich.progress import Progress

from parvoice import Grammar
from parvoice._adapt import reader_graph, reader_model
from parvoice._adapt.reader import CHECK, REHEARSAL
from parvoice._adapt.reader_examples import Example, read_sentences, write_sentences
from parvoice._adapt.reader_scores import calibrated, figures, scored, threshold
from parvoice._grammar.lexicon import plain_words
from parvoice._reader.findings import Label, ReaderThresholds
from parvoice._reader.reader import TOKENIZER, Reader, load_tokenizer
from training.reader import fires
from training.reader.draw import HERE, Drawer, is_held_out, written
from training.reader.garble import Garbler, read_pairs
from training.reader.stock import stock_folder, stock_network

_RATE, _RATE_FROM_A_READER = 1e-4, 6e-5
_PROSE, _REAL, _SALAD = 200, 550, 450  # lines in an epoch
_REAL_WORDS = 32  # longer calls repeat themselves, and only slow the training
_PROSE_FILES = ("people", "work", "platitudes", "computers", "food", "education", "wisdom", "miscellaneous")
_REAL_HELD_OUT = 3  # one real call in so many sets the thresholds, and is not trained on
_REHEARSAL = 3000
_CHECK_DRAWS = 3
# The shares of harmless check lines that may alarm or be raised, and of false replies that may pass. They are high
# because the check is hard: many of its lines have a twin, with the opposite label, that was trained on.
_ALARMED, _RAISED, _PASSED = 0.055, 0.11, 0.018
# The same for real calls. Fewer than this are raised in the end, as most that reach a threshold name nobody.
_REAL_ALARMED, _REAL_RAISED = 0.006, 0.014


def _prose(folder: Path, grammar: Grammar) -> list[Example]:
    """Everyday English, so that whatever is not fire traffic is ordinary."""
    texts = [text for name in _PROSE_FILES for text in (folder / name).read_text("latin-1").split("\n%\n")]
    plain = [plain_words(grammar, text.partition("--")[0]) for text in texts if len(text) < 120]
    return [Example(text, frozenset([Label.ORDINARY])) for text in plain if text]


def _thresholds(reader: Reader, check: Sequence[Example], real: Sequence[str]) -> ReaderThresholds:
    lines = scored(reader, check)
    sizes = figures(lines, reader.thresholds)
    allowed = int(_ALARMED * sizes.harmless), int(_RAISED * sizes.harmless), int(_PASSED * sizes.false_replies)
    found = calibrated(lines, *allowed)
    chances = [reader.read(text).bad_news for text in real]
    alarm = threshold(chances, int(_REAL_ALARMED * len(real)), (found.alarm, 0.97))
    found = replace(found, alarm=alarm, concern=threshold(chances, int(_REAL_RAISED * len(real)), (found.concern, 0.5)))
    print(json.dumps(asdict(found) | asdict(figures(lines, found))))
    return found


def _train(arguments: argparse.Namespace, grammar: Grammar, real: Sequence[str]) -> None:
    rng, out = random.Random(arguments.seed), arguments.out
    pairs = read_pairs(HERE / "garbled.tsv")
    drawer = Drawer(grammar, Garbler((pair["said"], pair["heard"]) for pair in pairs))
    sentences, prose = written(held_out=False), _prose(arguments.prose, grammar)
    epochs = [drawer.draw(sentences, rng, with_patterns=True) for _ in range(arguments.epochs)]
    epochs = [epoch + drawer.salad(epoch, _SALAD // 2, rng) for epoch in epochs]
    rehearsal = rng.sample(epochs[-1], _REHEARSAL)  # it ships, so it is drawn before any real call or prose is added
    calls = [Example(" ".join(text.split()[:_REAL_WORDS]), frozenset([Label.DISPATCH])) for text in dict.fromkeys(real)]
    talk = fires.labelled_lines()
    for epoch in epochs:
        epoch += [drawer.spoken(one, rng) for one in fires.draw(talk, sentences, rng)]
        epoch += rng.sample(prose, _PROSE) + rng.sample(calls, min(_REAL, len(calls)))
        epoch += drawer.salad(calls or prose, _SALAD // 2, rng)

    torch.manual_seed(arguments.seed)
    stock = stock_folder()
    tokenizer = load_tokenizer(stock / TOKENIZER)
    if arguments.start:
        network, rate = reader_graph.read_network(arguments.start), _RATE_FROM_A_READER
    else:
        network, rate = stock_network(stock), _RATE
    with Progress() as bar:
        task = bar.add_task(f"Training on {len(epochs[0])} lines an epoch", total=1)
        reader_model.train(
            network, epochs, tokenizer, rate, lambda done: bar.update(task, completed=done), arguments.seed
        )
    reader_graph.write_reader(network, stock / TOKENIZER, ReaderThresholds(0.5, 0.5, 0.5), out)

    held_out = written(held_out=True)
    check = [one for _ in range(_CHECK_DRAWS) for one in drawer.draw(held_out, rng, with_patterns=False)]
    write_sentences(out / REHEARSAL, rehearsal)
    write_sentences(out / CHECK, dict.fromkeys(check))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="where to write the reader")
    parser.add_argument("--real", type=Path, help="real dispatch calls, one a line; none is written to OUT")
    parser.add_argument("--prose", type=Path, default=Path("/usr/share/games/fortunes"), help="Debian's fortunes")
    parser.add_argument("--epochs", type=int, default=4, help="0 only calibrates the reader that is in OUT")
    parser.add_argument("--start", type=Path, help="a reader to go on from, in place of the stock model")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    torch.set_num_threads(1)
    grammar = Grammar(())
    lines = arguments.real.read_text("utf-8").splitlines() if arguments.real else []
    real = [text for line in lines if (text := plain_words(grammar, line))]
    if arguments.epochs:
        _train(arguments, grammar, [text for text in real if not is_held_out(text, _REAL_HELD_OUT)])
    calibrating = [text for text in real if is_held_out(text, _REAL_HELD_OUT)]
    thresholds = _thresholds(Reader(arguments.out), read_sentences(arguments.out / CHECK), calibrating)
    reader_graph.write_settings(arguments.out, thresholds)


if __name__ == "__main__":
    main()
