"""The commands that run live."""

import json
import signal
import tempfile
import threading
from collections.abc import Callable
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from parvoice import _limits, _shipped
from parvoice._cli import afterwards, options
from parvoice._errors import ParvoiceError, warn

if TYPE_CHECKING:
    from parvoice._console.https import Https
    from parvoice._live.station import Station

_LEFT_TO_A_PERSON = "Only a person can clear the mayday"
_DAYS = click.IntRange(1, _limits.KEPT_DAYS)

keying = options.together(
    click.option(
        "--ptt",
        help="How to key the radio: vox, [-]rts:PORT, [-]dtr:PORT, rigctld[:HOST:PORT] or cm108:DEVICE.",
    ),
    click.option(
        "--busy", help="The input of that device that is on while the channel is busy: [-]cts, dcd and so on."
    ),
    click.option("--talk-permit", help="Its input that is on once a trunked system has granted the channel."),
    click.option("--radio-output", help="The sound device that feeds the radio.  [default: the system's]"),
    click.option("--speaker", help="The sound device for prompts, or 'none'.  [default: the system's]"),
)


def stop_on_signals(stop: Callable[[], None]) -> None:
    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"):  # the last is Ctrl-Break, and only Windows has it
        number = getattr(signal, name, None)
        under_nohup = name == "SIGHUP" and number and signal.getsignal(number) == signal.SIG_IGN
        if number and not under_nohup:
            signal.signal(number, lambda *_: stop())


def _https(host: str, certificate: Path | None, key: Path | None) -> "Https":
    from parvoice._console.https import CERTIFICATES, EVERY_ADDRESS, Https
    from parvoice._setup.http_listeners import network_addresses

    https = Https(_shipped.home_folder() / CERTIFICATES, certificate, key)
    https.renew(addresses := network_addresses() if host in EVERY_ADDRESS else [host])
    if warning := https.warning(addresses):
        warn(warning)
    return https


def _watch(station: "Station", quiet: bool, stop: threading.Event) -> None:
    """Draw from another thread: a terminal that is paused must not hold up the incident."""
    from rich.live import Live

    from parvoice._views import terminal

    console = options.err if quiet else options.out
    with Live(console=console, auto_refresh=False, redirect_stdout=False, redirect_stderr=False) as live:
        last = False
        while not last:
            last = stop.wait(0.2)
            with suppress(OSError):  # it may be going to a file on a full disk, and is written once there is room
                while station.news:
                    console.print(terminal.item_line(station.news.popleft()))
                live.update(terminal.live_boards(list(station.screens.boards.values())), refresh=console.is_terminal)
    console.print()


@click.command(epilog="Example: parvoice listen --source card:USB --roster roster.csv --db station.db")
@click.option(
    "--source",
    "sources",
    multiple=True,
    required=True,
    help="card[:NAME], file:PATH, folder:PATH, simplestream:PORT or upload. May be repeated.",
)
@options.roster
@options.policy
@options.units
@click.option(
    "--db", type=options.FILE, help="The log. If it exists, its incidents are resumed.  [default: a new, dated file]"
)
@click.option("--keep-audio-days", type=_DAYS, help="Remove audio from the log once it is this old.  [default: never]")
@click.option(
    "--keep-standby-audio-days",
    type=_DAYS,
    help="The same, for what was heard between incidents.  [default: a quarter of that, from 1 to 7]",
)
@click.option("--name", default="", help="The incident's name or address.")
@click.option("--standby", is_flag=True, help="Start with no incident open.")
@options.engine
@options.talkgroups
@options.timezone
@click.option(
    "--gated", is_flag=True, help="The sound card is silent between transmissions, so allow 30 minutes of that."
)
@options.address
@click.option("--https-port", type=click.IntRange(0, 65535), help="Serve the console by HTTPS too, on this port.")
@click.option(
    "--certificate", type=options.FILE, help="The PEM certificate for HTTPS.  [default: one that parvoice makes]"
)
@click.option("--certificate-key", type=options.FILE, help="Its private key, unless that is in the same file.")
@click.option(
    "--upload-key",
    envvar="PARVOICE_UPLOAD_KEY",
    help="A secret that allows only uploads and dispatch pages. Also read from PARVOICE_UPLOAD_KEY.",
)
@click.option(
    "--view-key",
    envvar="PARVOICE_VIEW_KEY",
    help="A secret for a wall screen, which shows the board and changes nothing. Also read from PARVOICE_VIEW_KEY.",
)
@click.option(
    "--dispatch-settings",
    type=options.FILE,
    help="A file of dispatch settings: labels, kinds of call, a folder to watch.",
)
@keying
@click.option(
    "--lead", type=click.FloatRange(0, 3), default=0.3, show_default=True, help="Seconds from keying to speaking."
)
@click.option(
    "--transmit-limit",
    type=click.FloatRange(1, 180),
    default=45,
    show_default=True,
    help="The most seconds of one keying.",
)
@click.option("--hands-free", is_flag=True, help="Start with transmitting switched on.")
@options.wording
@click.option("--signals", type=options.FILE, help="A file of your own horn patterns; its `distress` is sounded.")
@click.option("--webhook", "webhooks", multiple=True, help="POST each event to this address. May be repeated.")
@click.option("--events", type=options.FILE, help="Append each event to this file as JSON Lines; - is standard output.")
@click.option("--until-done", is_flag=True, help="Stop when the file sources have ended.")
@options.as_json
def listen(
    host: str,
    port: int,
    key: str | None,
    upload_key: str | None,
    view_key: str | None,
    dispatch_settings: Path | None,
    https_port: int | None,
    certificate: Path | None,
    certificate_key: Path | None,
    until_done: bool,
    as_json: bool,
    **settings: Any,
) -> None:
    """Listen to the radio, keep the board and serve the console."""
    from parvoice._console.desk import LiveDesk
    from parvoice._console.server import Server
    from parvoice._dispatch.settings import load_dispatch_settings
    from parvoice._live.assembly import Settings, assemble
    from parvoice._live.publishing.overview import live_summary
    from parvoice._radio.uploads import Uploads

    wanted = Settings(**settings)
    if wanted.uploads and not (key or upload_key):
        raise ParvoiceError("--source upload needs --key or --upload-key, the secret that the recorder sends")
    if upload_key and upload_key == key:
        warn("--upload-key is the same as --key, so the recorder's key opens the console")
    if view_key and view_key in (key, upload_key):
        raise ParvoiceError("--view-key is the same as --key or --upload-key, so a wall screen could change the board")
    if dispatch_settings:
        load_dispatch_settings(dispatch_settings)  # so that a mistake in it is told now
    if (certificate and https_port is None) or (certificate_key and not certificate):
        raise ParvoiceError("--certificate needs --https-port, and --certificate-key needs both")
    stop = threading.Event()
    with closing(Server(host, port, key)) as server, ExitStack() as stack:
        if https_port is not None:
            server.add_https(https_port, _https(host, certificate, certificate_key))
        station = stack.enter_context(assemble(wanted))
        stop_on_signals(station.stop)
        uploads = next((source for source in station.gear.sources if isinstance(source, Uploads)), None)
        server.start(LiveDesk(station), uploads, upload_key, view_key, dispatch_settings)
        log = station.incident_log.database and station.incident_log.database.path
        if server.secure_listener:
            click.echo(f"By HTTPS: {server.secure_listener.url}", err=True)
        click.echo(f"Listening. Console: {server.url} Log: {log} (Ctrl-C stops it)", err=True)
        screen = threading.Thread(
            target=_watch, args=(station, as_json or str(wanted.events) == "-", stop), daemon=True
        )
        screen.start()
        station.run(lambda: until_done and station.has_heard_all)
    stop.set()
    screen.join(2)
    if as_json:
        click.echo(json.dumps(live_summary(station.live, station.live.latest)))


@click.command(epilog="Example: parvoice demo --console")
@click.option("--console", is_flag=True, help="Play it at real speed in the web console.")
@click.option("--port", type=click.IntRange(0, 65535), default=8750, show_default=True, help="The console's port.")
@click.option("--db", type=options.FILE, help="Store the incident here, to try `report` on.")
@options.as_json
@click.pass_context
def demo(context: click.Context, console: bool, port: int, db: Path | None, as_json: bool) -> None:
    """Run a recorded fire through the real recogniser. The recording is synthetic."""
    recording = _shipped.FIXTURES / "demo.ogg"
    common = {
        "roster": _shipped.FIXTURES / "roster.csv",
        "policy": str(_shipped.FIXTURES / "demo-policy.yaml"),
        "units": ("E5", "E12", "L3", "R2"),
        "as_json": as_json,
    }
    click.echo(
        "This recording is SYNTHETIC: computer voices through a simulated radio. A PAR is due every 2 minutes.",
        err=as_json,
    )
    if not console:
        context.invoke(afterwards.replay, file=recording, db=db, **common)
        click.echo(f"Every crew has answered. {_LEFT_TO_A_PERSON}: try it with --console.", err=as_json)
        return
    click.echo(f"It lasts five minutes. {_LEFT_TO_A_PERSON}: do that at the end. Ctrl-C stops it.", err=as_json)
    with tempfile.TemporaryDirectory() as scratch:
        context.invoke(
            listen,
            sources=(f"file:{recording}",),
            db=db or Path(scratch, "demo.db"),
            port=port,
            name="Demo (synthetic recording)",
            is_demo=True,
            **common,
        )
