"""`parvoice start`: the station that is set up in the browser."""

import copy
import os
import sys
import threading
import time
import webbrowser
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from parvoice._cli import live, options
from parvoice._errors import ParvoiceError, cause, warn
from parvoice._shipped import home_folder

if TYPE_CHECKING:
    from parvoice._setup.service import Service

_TEND_S = 0.5
_STORED = (
    *("roster", "sources", "gated", "talkgroups", "policy", "dispatch_settings", "db"),
    *("host", "port", "key", "upload_key", "view_key"),
    *("ptt", "radio_output", "busy", "talk_permit", "lead", "transmit_limit"),
    *("https_port", "certificate", "certificate_key", "keep_audio_days", "keep_standby_audio_days"),
)
_EQUIPMENT = ("engine", "model", "additions", "zone", "wording", "signals", "webhooks", "events", "speaker")
_OWN_HELP = {
    "db": "The log. If it exists, its incidents are resumed.  [default: station.db, beside the settings]",
    "host": "Serve this address too, to those who have the key; 0.0.0.0 is all of them.",
}


def _flags_of_listen() -> list[click.Parameter]:
    """None of them is required here, as the settings file or the page gives what is left out."""
    flags = [copy.copy(flag) for flag in live.listen.params if flag.name in _STORED + _EQUIPMENT]
    for flag in flags:
        assert isinstance(flag, click.Option)
        flag.required, flag.help = False, _OWN_HELP.get(flag.name or "", flag.help)
    return flags


def _overrides(given: dict[str, Any]) -> dict[str, Any]:
    """By their names in the settings file. A flag's path is from the working folder, and not from that file's."""
    from parvoice._inputs.policies import shipped_policies

    flags = {"source" if name == "sources" else name: given[name] for name in _STORED if name in given}
    paths = {"roster", "certificate", "certificate_key", "db", "dispatch_settings"}
    if str(flags.get("policy")).lower() not in shipped_policies():
        paths.add("policy")
    for name in flags.keys() & paths:
        flags[name] = str(Path(flags[name]).absolute())
    return flags


def _open_browser(url: str) -> None:
    """With no desktop, Python would start a text browser in this terminal."""
    has_desktop = sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))
    if has_desktop:
        with suppress(webbrowser.Error, OSError):
            webbrowser.open(url)


def _announce(service: "Service", wants_browser: bool) -> None:
    url, settings = service.http_listeners.own.url, service.settings
    if not service.has_usual_port:
        warn(f"port {service.usual_port} is in use, so tablets and recorders need the new address")
    is_ready = service.running and settings.choices.is_complete and service.has_usual_port
    state = "Started" if service.running else f"NOT listening yet: see {url}setup"
    click.echo(f"{state}. Console: {url} Settings: {settings.path} (Ctrl-C stops it)", err=True)
    if wants_browser:  # in a thread, as some browsers do not return until they are closed
        threading.Thread(target=_open_browser, args=(url if is_ready else f"{url}setup",), daemon=True).start()


def _tend(service: "Service") -> None:
    try:
        service.tend()
    except Exception as error:  # whatever it is, the station must go on
        warn(cause(error))
    if problem := service.settings.problem or service.failure:
        warn(f"not listening: {problem}")


def _serve(service: "Service", announce: Callable[[], None]) -> None:
    stopping: list[bool] = []  # not an Event, whose lock a signal handler must not take
    live.stop_on_signals(lambda: stopping.append(True))
    _tend(service)
    announce()
    while not stopping:
        time.sleep(_TEND_S)
        _tend(service)


@click.command(epilog="Example: parvoice start", params=_flags_of_listen())
@click.option("--settings", type=options.FILE, help="The settings file.  [default: in your user data folder]")
@click.option("--no-browser", is_flag=True, help="Do not open a browser.")
@click.pass_context
def start(context: click.Context, settings: Path | None, no_browser: bool, **flags: Any) -> None:
    """Start the station, and set it up in the browser. It needs no flags: they only override the saved choices."""
    from parvoice._setup.routes import routers
    from parvoice._setup.service import Service
    from parvoice._setup.settings_file import SettingsFile
    from parvoice._setup.single import AlreadyRunning, note_address, the_only_one

    source_of = context.get_parameter_source
    given = {name: value for name, value in flags.items() if source_of(name) is not ParameterSource.DEFAULT}
    path = (settings or home_folder() / "settings.yaml").absolute()
    equipment = {name: given[name] for name in _EQUIPMENT if name in given}
    try:
        with the_only_one(path), closing(Service(SettingsFile(path, _overrides(given)), equipment, routers)) as service:
            note_address(path, service.http_listeners.own.url)
            _serve(service, lambda: _announce(service, not no_browser))
    except AlreadyRunning as first:
        if any(source_of(name) is ParameterSource.COMMANDLINE for name in given):
            raise ParvoiceError(f"{first}; stop it first, to start it with these flags") from None
        click.echo(f"parvoice is already running. Console: {first.url}", err=True)
        if not no_browser:
            _open_browser(first.url)
