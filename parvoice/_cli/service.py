"""`parvoice service`: starting with the computer."""

from pathlib import Path

import click

from parvoice._cli import options, start
from parvoice._shipped import home_folder


@click.group(epilog="Example: parvoice service install")
def service() -> None:
    """Have parvoice start with the computer, and again if it stops."""


@service.command(
    epilog="Example: parvoice service install --ptt vox", context_settings={"ignore_unknown_options": True}
)
@click.option("--settings", type=options.FILE, help="The settings file.  [default: in your user data folder]")
@click.argument("flags", nargs=-1, type=click.UNPROCESSED)
def install(settings: Path | None, flags: tuple[str, ...]) -> None:
    """Add a systemd unit, or a Windows task, that runs `parvoice start` with any FLAGS of that command."""
    from parvoice._setup import autostart

    start.start.make_context("start", list(flags))  # a mistyped flag must fail now, and not at each start
    path = (settings or home_folder() / "settings.yaml").absolute()
    when = autostart.install(autostart.Launch(path, flags, Path.cwd() if flags else path.parent))
    click.echo(f"parvoice will start {when}. One that is running carries on. `parvoice start` opens its board.")


@service.command(epilog="Example: parvoice service remove")
def remove() -> None:
    """Stop it, and take the unit or the task away. The settings and the log stay."""
    from parvoice._setup import autostart

    autostart.remove()
    click.echo("parvoice will no longer start by itself.")
