"""The `parvoice` command. Each command imports what it needs when it runs, so that the small ones start quickly."""

import io
import os
import sys
import warnings
from pathlib import Path
from typing import Any

import click

from parvoice._cli import afterwards, equipment, learning, live, reading, service, start, storage
from parvoice._errors import ParvoiceError, ParvoiceWarning, cause


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="parvoice")
def cli() -> None:
    """An offline voice assistant for firefighter accountability.

    It assists an accountability officer and replaces none. Begin with: parvoice start
    """


for _module in (start, live, reading, afterwards, storage, learning, equipment):
    for _command in vars(_module).values():
        if isinstance(_command, click.Command):
            cli.add_command(_command)
cli.add_command(service.service)


def _fail(message: str, status: int = 1) -> None:
    click.echo(f"parvoice: {' '.join(message.split())}", err=True)
    sys.exit(status)


def main() -> None:
    said = set()
    for stream in ("stdout", "stderr"):
        if getattr(sys, stream) is None:  # under pythonw, as a Windows task runs it; the web server needs both
            setattr(sys, stream, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115

    def show(message: Any, category: type[Warning], *_: Any, **__: Any) -> None:
        if category is ParvoiceWarning and str(message) not in said:
            said.add(str(message))
            click.echo(f"parvoice: warning: {message}", err=True)

    warnings.showwarning = show
    warnings.simplefilter("always", ParvoiceWarning)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        cli(prog_name="parvoice", standalone_mode=False)
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message())
    except click.ClickException as error:
        _fail(f"{error.format_message()} (see --help)", 2)
    except click.Abort:
        sys.exit(130)
    except ParvoiceError as error:
        _fail(str(error))
    except (OSError, MemoryError) as error:
        _fail(f"{getattr(error, 'filename', None) or 'failed'}: {cause(error)}")
