"""The commands for after the fire."""

import json
import tempfile
import threading
from contextlib import ExitStack, closing
from datetime import datetime, tzinfo
from pathlib import Path

import click

from parvoice._cli import options
from parvoice._errors import ParvoiceError, shown
from parvoice._text.saving import save

incident = click.option("--incident", type=int, help="Which incident of a database, from 1.  [default: the latest]")


@click.command(epilog="Example: parvoice replay drill.txt --roster roster.csv --policy dispatch-10")
@click.argument("file", type=options.FILE)
@click.option("--roster", type=options.FILE, help="The units: CSV, TSV or xlsx. A database has its own.")
@options.policy
@options.units
@click.option("--db", type=options.FILE, help="Store the incident here, after any that are there already.")
@incident
@options.engine
@options.talkgroups
@options.timezone
@options.wording
@click.option("--console", is_flag=True, help="Then serve the console, with a timeline.")
@options.address
@options.as_json
def replay(
    file: Path,
    roster: Path | None,
    policy: str | None,
    units: tuple[str, ...] | None,
    db: Path | None,
    incident: int | None,
    engine: str | None,
    model: Path | None,
    additions: tuple[Path, ...],
    talkgroups: tuple[str, ...] | None,
    zone: tzinfo | None,
    wording: Path | None,
    console: bool,
    host: str,
    port: int,
    key: str | None,
    as_json: bool,
) -> None:
    """Run a stored incident, a recording, a folder of calls or a transcript through the board."""
    from parvoice._incident.fold import fold
    from parvoice._inputs.policies import load_policy
    from parvoice._log.database import Database, is_database
    from parvoice._log.incident_log import IncidentLog
    from parvoice._views import terminal
    from parvoice._views.board import board
    from parvoice._views.news import Updates
    from parvoice._views.summary import summary
    from parvoice._views.wording import Wording

    words, other_policy = Wording(wording), None
    news = Updates(words)
    with ExitStack() as stack:
        if console:
            from parvoice._console.server import Server

            server = stack.enter_context(closing(Server(host, port, key)))
        store: Database | None
        is_kept = bool(db) or is_database(file)
        if is_database(file):
            if db:
                raise ParvoiceError(f"{file}: it is stored already, so --db has no use")
            store, other_policy = stack.enter_context(Database(file)), load_policy(policy) if policy else None
            events = store.events(incident)
            result = fold(events, policy=other_policy)
        else:
            from parvoice._afteraction.replay import Replay, opening  # the ears are slow to import
            from parvoice._recognition.ear import Engine
            from parvoice._roster import load_roster

            opened = opening(file, load_roster(roster) if roster else None, policy, units)
            if console and not db:  # the console plays the audio from a store
                db = Path(stack.enter_context(tempfile.TemporaryDirectory()), "replay.db")
            store = stack.enter_context(Database(db, write=True)) if db else None
            incident_log = IncidentLog(store)
            with options.progress("Replaying") as progress:

                def step(done: float) -> None:
                    progress(done)
                    for item in news.take(incident_log.incident) if incident_log.events and not as_json else ():
                        options.out.print(terminal.item_line(item))

                Replay(incident_log, opened, Engine(engine, model, additions), zone, talkgroups or (), step).run(file)
            events, result = incident_log.events, incident_log.incident
        if as_json:
            click.echo(json.dumps(summary(result)))
        else:
            for item in news.take(result):
                options.out.print(terminal.item_line(item))
            options.out.print(
                terminal.board_table(board(result, events, max(event.logged_s for event in events), words))
            )
        if console:
            from parvoice._console.desk import Desk

            server.start(Desk(events, store, words, other_policy, is_kept=is_kept))
            click.echo(f"Console: {server.url} (Ctrl-C stops it)", err=True)
            threading.Event().wait()


def _with_zone(typed: datetime) -> datetime:
    """The one that was typed, or else this machine's."""
    local = typed.astimezone()  # which also refuses a date that is out of range
    return typed if typed.tzinfo else local


@click.command(epilog="Example: parvoice report incident.db --out report.html")
@click.argument("db", type=options.FILE)
@click.option(
    "--out", type=options.FILE, required=True, help="Its ending sets the format: .html, .csv, .json or .neris.json."
)
@incident
@click.option("--policy", help="Judge it by this policy, instead of its own.")
@click.option("--start", help="When it began, such as 2026-03-01T02:10-06:00, if the log does not say.")
def report(db: Path, out: Path, incident: int | None, policy: str | None, start: str | None) -> None:
    """Write the after-action report of a stored incident."""
    from parvoice._afteraction.findings import findings
    from parvoice._afteraction.report import render
    from parvoice._inputs.policies import load_policy
    from parvoice._log.database import Database

    try:
        started = _with_zone(datetime.fromisoformat(start)) if start else None
    except (ValueError, OverflowError):
        raise ParvoiceError(f"--start {shown(start)}: not a time such as 2026-03-01T02:10-06:00") from None
    if out.resolve() == db.resolve():
        raise ParvoiceError(f"{out}: that is the database itself")
    with Database(db) as store:
        found = findings(store.events(incident), load_policy(policy) if policy else None, started)
        found["seal"] = (store.last() or {})["hash"]
    save(out, render(found, out).encode(errors="replace"))
    click.echo(f"Wrote {out}", err=True)


@click.command(epilog="Example: parvoice verify incident.db")
@click.argument("db", type=options.FILE)
@click.option("--seal", help="A seal noted earlier, from this command or a report.")
def verify(db: Path, seal: str | None) -> None:
    """Check that no event or clip has been altered, and list the incidents."""
    from parvoice._log import verify as chain
    from parvoice._log.database import Database
    from parvoice._views.wording import as_local

    count, last = chain.verify(db, seal)
    with Database(db) as store:
        for number, opened in store.incidents().items():
            when = f"{as_local(opened.started):%Y-%m-%d %H:%M}" if opened.started else "undated"
            name = "standby" if opened.standby else shown(opened.name or "unnamed")
            where = f", opened on talkgroup {' and '.join(opened.talkgroups)}" if opened.talkgroups else ""
            click.echo(f"Incident {number}: {when}, {name}{where}")
        for remark in chain.remarks(store):
            click.echo(remark)
    click.echo(f"All {count} events and their clips are intact. Seal: {last}")
