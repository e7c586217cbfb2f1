"""The commands that teach parvoice a department's own radio and words."""

import importlib.util
import json
from pathlib import Path

import click

from parvoice._cli import options
from parvoice._errors import ParvoiceError, warn

_ADAPT_NEEDS = ("torch", "onnx")


@click.command(epilog="Example: parvoice clips station.db --out our-clips")
@click.argument("database", type=options.FILE)
@click.option("--out", type=options.FILE, required=True, help="A new folder for the clips and their labels.")
def clips(database: Path, out: Path) -> None:
    """Write a database's transmissions as labelled clips, with what people accepted, corrected or typed."""
    from parvoice._adapt.stored_clips import write_clips

    with options.progress("Writing") as progress:
        written = write_clips(database, out, progress)
    click.echo(
        f"Wrote {written.clips} clips to {out}. People have checked the words of {written.checked}, "
        f"which last {written.checked_minutes:.1f} minutes; `parvoice adapt` learns only from those."
    )


@click.command(epilog="Example: parvoice adapt our-clips --out our-model")
@click.argument("folder", type=options.FILE)
@click.option("--out", type=options.FILE, required=True, help="A new folder for the model.")
@click.option("--roster", type=options.FILE, help="The units.  [default: roster.csv in FOLDER, or beside it]")
@click.option("--model", type=options.FILE, help="The model to go on from, instead of the shipped one.")
@click.option(
    "--passes", type=click.IntRange(1, 100), default=8, show_default=True, help="How often to hear each clip."
)
@options.grammar
@options.as_json
def adapt(
    folder: Path,
    out: Path,
    roster: Path | None,
    model: Path | None,
    passes: int,
    additions: tuple[Path, ...],
    as_json: bool,
) -> None:
    """Fine-tune on your own labelled clips and example sentences. A model that is less safe is refused."""
    if not all(map(importlib.util.find_spec, _ADAPT_NEEDS)):
        raise ParvoiceError("this needs the `adapt` extra: run `pip install '.[adapt]'` in parvoice's folder")
    from parvoice._evaluation.labels import roster_for

    units = roster_for(folder, roster)
    from parvoice._adapt import model_folder, present  # PyTorch takes seconds to load, so plain mistakes come first

    outcome = model_folder.adapt(model_folder.AdaptPlan(folder, units, additions, model, out, passes), options.progress)
    click.echo(json.dumps(present.as_json(outcome)) if as_json else present.as_text(outcome))
    if outcome.refusal:
        raise ParvoiceError(f"the new model is refused, and nothing was written: {outcome.refusal}")
    for caution in present.cautions(outcome):
        warn(caution)
    click.echo(f"Wrote {out}. Use it with --model.", err=True)
