"""What the commands share: options and progress."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import tzinfo
from pathlib import Path
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

import click
from rich.console import Console
from rich.progress import Progress

from parvoice._audio.channels import Channel
from parvoice._errors import ParvoiceError, shown, warn

F = TypeVar("F", bound=Callable[..., Any])
FILE = click.Path(path_type=Path, readable=False)
out, err = Console(highlight=False, soft_wrap=True), Console(stderr=True, highlight=False, soft_wrap=True)


def _listed(_: click.Context, __: click.Parameter, text: str | None) -> tuple[str, ...] | None:
    return None if text is None else tuple(filter(None, (part.strip() for part in text.replace(";", ",").split(","))))


def _channels(context: click.Context, parameter: click.Parameter, text: str | None) -> tuple[str, ...] | None:
    if (listed := _listed(context, parameter, text)) is None:
        return None
    channels, faults = [], []
    for each in listed:
        try:
            channels.append(str(Channel.parse(each)))
        except ParvoiceError as error:
            faults.append(f"--talkgroups: {error}")
    if faults and not channels:
        raise ParvoiceError(faults[0])
    for fault in faults:  # version 1 ran with such a list, so a start-up script may hold one
        warn(f"{fault}, so it is left out")
    return tuple(channels)


def _zone(_: click.Context, __: click.Parameter, name: str | None) -> tzinfo | None:
    try:
        return ZoneInfo(name) if name else None
    except (KeyError, ValueError, OSError):
        raise ParvoiceError(f"--timezone {shown(name)}: not a zone such as America/Chicago") from None


def together(*decorators: Callable[[F], F]) -> Callable[[F], F]:
    def decorate(command: F) -> F:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


roster = click.option("--roster", type=FILE, required=True, help="The units: CSV, TSV or xlsx.")
grammar = click.option(
    "--grammar", "additions", type=FILE, multiple=True, help="A file of your own words. May be repeated."
)
as_json = click.option("--json", "as_json", is_flag=True, help="Write JSON, and nothing else, to standard output.")
policy = click.option("--policy", help="A policy's name, or your own file.  [default: standard]")
units = click.option("--units", callback=_listed, help="Those on scene at the start, such as E5,L3.  [default: all]")
talkgroups = click.option(
    "--talkgroups", callback=_channels, help="Hear only these talkgroups, each a number or SYSTEM:NUMBER: 101,county:7."
)
timezone = click.option(
    "--timezone",
    "zone",
    callback=_zone,
    help="Your zone, such as America/Chicago: for reports, and for times that give none.",
)
wording = click.option("--wording", type=FILE, help="A file of your own prompts.")
engine = together(
    click.option(
        "--engine",
        type=click.Choice(["whisper", "moonshine", "vosk"], case_sensitive=False),
        help="whisper: both ears. moonshine: the small ear alone.  [default: both, if the large one is installed]",
    ),
    click.option("--model", type=FILE, help="A folder that `adapt` made, for the small ear; or a Vosk model's."),
    grammar,
)
address = together(
    click.option(
        "--host", default="127.0.0.1", show_default=True, help="The console's address. Any but loopback needs --key."
    ),
    click.option(
        "--port",
        type=click.IntRange(0, 65535),
        default=8750,
        show_default=True,
        help="The console's port; 0 for any that is free.",
    ),
    click.option(
        "--key",
        envvar="PARVOICE_KEY",
        help="The secret for uploads and for other machines. Also read from PARVOICE_KEY.",
    ),
)


@contextmanager
def progress(what: str) -> Iterator[Callable[[float], None]]:
    """A bar on a terminal; otherwise a line now and then. Both go to standard error."""
    with Progress(console=err, transient=True, disable=not err.is_terminal, redirect_stdout=sys.stdout.isatty()) as bar:
        task, next_line = bar.add_task(what, total=1), err.get_time() + 10

        def update(done: float) -> None:
            nonlocal next_line
            if err.is_terminal:
                bar.update(task, completed=done)
            elif err.get_time() > next_line:
                next_line = err.get_time() + 10
                click.echo(f"{what}: {done:.0%}", err=True)

        yield update
