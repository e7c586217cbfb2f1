"""The commands that look after a log."""

import time
from pathlib import Path

import click

from parvoice._cli import options
from parvoice._errors import ParvoiceError

_incident = click.option("--incident", type=click.IntRange(1), required=True, help="Its number, as `verify` lists it.")


@click.command(epilog="Example: parvoice backup station.db --out /mnt/backups")
@click.argument("db", type=options.FILE)
@click.option("--out", type=options.FILE, required=True, help="A new file; or a folder, for a dated file in it.")
def backup(db: Path, out: Path) -> None:
    """Copy a log, and verify the copy. It is safe while parvoice is writing to the log."""
    from parvoice._log import copying
    from parvoice._log.database import Database
    from parvoice._log.verify import verify

    if out.is_dir():
        out /= time.strftime(f"{db.stem}-%Y%m%d-%H%M%S.db")
    with Database(db) as store:
        copying.backup(store, out)
    try:
        count, seal = verify(out)
    except ParvoiceError as error:
        raise ParvoiceError(f"the copy was made, but it does not verify, so the log may be damaged: {error}") from error
    click.echo(f"Wrote {out}, with {count} events. Seal: {seal}")


@click.command(epilog="Example: parvoice export station.db --incident 12 --out alder-street.db")
@click.argument("db", type=options.FILE)
@_incident
@click.option("--out", type=options.FILE, required=True, help="A new file.")
def export(db: Path, incident: int, out: Path) -> None:
    """Write one incident, with its audio, as a log of its own. It is safe while parvoice is writing to the log."""
    from parvoice._log import copying
    from parvoice._log.database import Database
    from parvoice._log.verify import verify

    with Database(db) as store:
        copying.export(store, incident, out, by="parvoice export")
    count, seal = verify(out)
    click.echo(f"Wrote {out}, with {count} events. Seal: {seal}")


@click.command(epilog="Example: parvoice hold station.db --incident 12")
@click.argument("db", type=options.FILE)
@_incident
@click.option("--lift", is_flag=True, help="Take it off hold.")
def hold(db: Path, incident: int, lift: bool) -> None:
    """Put an incident on hold, so that no rule removes its audio. While parvoice runs, use its console instead."""
    from parvoice._log import copying
    from parvoice._log.database import Database, NoSuchIncident
    from parvoice._log.entries import Hold
    from parvoice._log.writer_lock import InUse

    with Database(db) as store:
        if not store.first_row(incident):
            raise NoSuchIncident(incident)
    try:
        with Database(db, write=True) as store:
            copying.add_note(store, Hold(of=incident, on=not lift), by="parvoice hold")
    except InUse as error:
        raise ParvoiceError(f"{error}; at its console, use Earlier incidents") from None
    click.echo(f"Incident {incident} is {'no longer ' * lift}on hold.")
