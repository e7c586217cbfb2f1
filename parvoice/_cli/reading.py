"""The commands that read transmissions one at a time."""

import json
import sys
from pathlib import Path
from typing import Any

import click

from parvoice._cli import options
from parvoice._errors import ParvoiceError
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import doubts_of, load_reader
from parvoice._grammar.matching.rules import load_rules
from parvoice._grammar.reading import Reading, reading_json
from parvoice._grammar.text.written import written, written_doubt
from parvoice._grammar.topic import Topic
from parvoice._roster import load_roster
from parvoice._text.decode import stream_lines
from parvoice._text.saving import save
from parvoice._unit import Roster


def _show(reading: Reading, roster: Roster, as_json: bool, **extra: Any) -> None:
    fields = reading_json(reading) | extra
    if as_json:
        return click.echo(json.dumps(fields))
    from parvoice._views.terminal import plain

    details = ", ".join(
        f"{name} {fields[name]}"
        for name in ("unit", "units", "count", "side", "floor", "air_psi")
        if fields[name] not in (None, [])
    )
    kind = f"{reading.kind}, CONCERN" if Topic.CONCERN in reading.topics else reading.kind
    text = written(reading.text, roster)
    verdict = "sure" if reading.sure else f"UNSURE: {written_doubt(reading.doubt, roster)}"
    options.out.print(plain(" | ".join(filter(None, [extra.get("file"), text, kind, details, verdict]))))


@click.command(epilog='Example: echo "E-5, PAR 4, Division Charlie" | parvoice parse --roster roster.csv')
@options.roster
@click.option("--model", type=options.FILE, help="A folder that `parvoice adapt` wrote, for its learned reader.")
@options.grammar
@click.option("--why", is_flag=True, help="List every reason that a line is unsure, and not only the first.")
@options.as_json
def parse(roster: Path, model: Path | None, additions: tuple[Path, ...], why: bool, as_json: bool) -> None:
    """Read typed transmissions, one a line, from standard input."""
    units = load_roster(roster)
    grammar = Grammar(units, additions, model=model)
    load_reader(grammar)
    for line in stream_lines(sys.stdin.buffer, "standard input"):  # type: ignore[arg-type]
        reading = grammar.read(line)
        doubts = doubts_of(grammar, line) if why and not reading.sure else []
        if as_json and why:
            _show(reading, units, as_json, why=[{"name": doubt.name, "reason": doubt.reason} for doubt in doubts])
            continue
        _show(reading, units, as_json)
        for doubt in doubts:
            click.echo(f"    {doubt.name}: {doubt.reason}")


@click.command(epilog="Example: parvoice hear reply.wav --roster roster.csv")
@click.argument("clips", nargs=-1, required=True, type=options.FILE)
@options.roster
@options.engine
@options.as_json
def hear(
    clips: tuple[Path, ...],
    roster: Path,
    engine: str | None,
    model: Path | None,
    additions: tuple[Path, ...],
    as_json: bool,
) -> None:
    """Read audio files, each as one transmission."""
    from parvoice._recognition.ear import Ear, Engine, unreadable

    failed, units = False, load_roster(roster)
    with Ear(Engine(engine, model, additions), units) as ear, options.progress("Listening") as progress:
        for n, clip in enumerate(clips):
            try:
                reading = ear.read_file(clip)
            except ParvoiceError as error:
                click.echo(f"parvoice: {error}", err=True)
                reading = unreadable(str(error))
            failed |= "unreadable" in reading.topics
            if as_json or "unreadable" not in reading.topics:
                _show(reading, units, as_json, file=str(clip))
            progress((n + 1) / len(clips))
    sys.exit(failed)


@click.command("grammar", epilog="Example: parvoice grammar --grammar our-words.yaml")
@options.grammar
def list_grammar(additions: tuple[Path, ...]) -> None:
    """List the grammar's words, lists and rules, with examples. It also checks your own grammar files."""
    rules = load_rules(additions)
    click.echo(f"words: {', '.join(rules.words)}")
    for name, values in rules.lists.items():
        click.echo(f"lists.{name}: {', '.join(values)}")
    for section, phrases in (("things", rules.things), ("rules", rules.rules)):
        for name, phrase in phrases.items():
            click.echo(f"{section}.{name}" + "".join(f"\n    {example}" for example in phrase.examples))


@click.command(epilog="Example: parvoice evaluate our-clips --roster roster.csv --plot scores.svg")
@click.argument("folder", type=options.FILE)
@click.option("--roster", type=options.FILE, help="The units.  [default: roster.csv in FOLDER, or beside it]")
@options.engine
@click.option(
    "--plot", type=options.FILE, default="evaluation.svg", show_default=True, help="Where to write the plot, as SVG."
)
@options.as_json
def evaluate(
    folder: Path,
    roster: Path | None,
    engine: str | None,
    model: Path | None,
    additions: tuple[Path, ...],
    plot: Path,
    as_json: bool,
) -> None:
    """Score a recogniser on your own labelled clips."""
    from parvoice._evaluation import labels, present, scores
    from parvoice._recognition.ear import Ear, Engine

    if plot.suffix.lower() != ".svg":
        raise ParvoiceError(f"{plot}: the plot's name must end in .svg")
    units = labels.roster_for(folder, roster)
    clips = labels.load(folder, units, additions)
    with Ear(Engine(engine, model, additions), units) as ear, options.progress("Listening") as progress:
        result = scores.evaluate(clips, ear.read_file, units, progress)
    click.echo(json.dumps(result) if as_json else present.text(result))
    save(plot, present.svg(result).encode())
    click.echo(f"Wrote {plot}", err=True)
