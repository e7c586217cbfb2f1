"""The commands for setting up."""

import sys
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

import click

from parvoice._cli import options
from parvoice._cli.live import keying, stop_on_signals
from parvoice._errors import ParvoiceError
from parvoice._text.saving import save


@click.command(epilog="Example: parvoice tone --out distress.wav")
@click.option("--out", type=options.FILE, help="Write a 16-bit WAV file, instead of playing it.")
@click.option("--pattern", default="distress", show_default=True, help="The pattern's name.")
@click.option("--signals", type=options.FILE, help="A file of your own patterns.")
@click.option("--speaker", help="The sound device.  [default: the system's]")
def tone(out: Path | None, pattern: str, signals: Path | None, speaker: str | None) -> None:
    """Play the air-horn distress signal, or write it to a file."""
    from parvoice._audio.signals import horn, load_pattern
    from parvoice._audio.transmission import to_wav
    from parvoice._radio.player import Player

    audio = horn(load_pattern(pattern, signals))
    if out:
        return save(out, to_wav(audio))
    with closing(Player(speaker)) as player:
        player.wait()
        click.echo("Sounding. Ctrl-C stops it.", err=True)
        player.play(audio)
        player.wait()


def _install_vosk(archive: Path | None) -> None:
    from parvoice._recognition.engines import vosk_models

    target = vosk_models.english()
    if archive:
        vosk_models.install(archive, target)
    elif not target.is_dir():
        with options.progress("Downloading") as progress:
            vosk_models.install(vosk_models.download(vosk_models.URL, progress), target)


def _install_large_ear(source: Path | None) -> None:
    from parvoice._recognition.engines.whisper import install

    stop_on_signals(lambda: sys.exit(130))  # unwinding clears away the gigabyte that was fetched
    with options.progress("Installing the large ear") as progress:
        install.install(source, progress)


def _installed() -> str:
    from parvoice._radio import piper_voice
    from parvoice._recognition.engines import vosk_models
    from parvoice._recognition.engines.whisper import install

    piper = piper_voice.folder() if piper_voice.is_installed() else "not installed"
    vosk, large = vosk_models.english(), "not installed"
    if install.is_installed():
        advice = " (out of date or damaged; `parvoice models --engine whisper` builds it again)"
        large = f"{install.folder()}{'' if install.is_up_to_date() else advice}"
    return f"moonshine: built in\nvosk: {vosk if vosk.is_dir() else 'not installed'}\nwhisper: {large}\npiper: {piper}"


@click.command(epilog="Example: parvoice models --engine whisper")
@click.option(
    "--engine",
    type=click.Choice(["whisper", "moonshine", "vosk"], case_sensitive=False),
    help="whisper: the large ear, a download of 1 GB. vosk: its English model, 40 MB.  [default: vosk]",
)
@click.option(
    "--voice",
    type=click.Choice(["piper"], case_sensitive=False),
    help="A voice that is clearer on the radio, 64 MB. It needs the `piper` extra.",
)
@click.option("--from", "source", type=options.FILE, help="Use this folder of the publisher's files, with no network.")
@click.option("--zip", "archive", type=options.FILE, help="Use this copy of Vosk's zip file, with no network.")
@click.option("--list", "only_list", is_flag=True, help="Only say what is installed.")
def models(engine: str | None, voice: str | None, source: Path | None, archive: Path | None, only_list: bool) -> None:
    """Install a model from its publisher. The small ear is built in."""
    from parvoice._radio import piper_voice

    if engine and voice:
        raise ParvoiceError("install an engine or a voice, one at a time")
    engine = engine or voice or ("whisper" if source else "vosk")
    if (source and engine not in ("whisper", "piper")) or (archive and engine != "vosk"):
        raise ParvoiceError("--from goes with --engine whisper or --voice piper, and --zip with --engine vosk")
    if engine == "piper" and not only_list:
        piper_voice.install(source)
    elif engine == "whisper" and not only_list:
        _install_large_ear(source)
    elif engine == "vosk" and not only_list:
        _install_vosk(archive)
    click.echo(_installed())


@click.command(epilog="Example: parvoice policies standard > ours.yaml")
@click.argument("name", required=False)
@click.option("--diagrams", is_flag=True, help="Print the state machines as Mermaid diagrams.")
def policies(name: str | None, diagrams: bool) -> None:
    """List the policies, or print one to copy. Given your own file, it checks it."""
    from parvoice._incident.rules import machines
    from parvoice._inputs.policies import load_policy, shipped_policies

    shipped = shipped_policies()
    if diagrams:
        click.echo(machines.diagrams(), nl=False)
    elif name in shipped:
        click.echo(shipped[name].read_text("utf-8"), nl=False)
    elif name:
        click.echo(load_policy(name).model_dump_json(indent=1))
    else:
        for key, path in shipped.items():
            click.echo(f"{key:<12}{path.read_text('utf-8').partition(chr(10))[0].lstrip('#').partition(' To make')[0]}")


@click.command(epilog="Example: parvoice doctor --source card:USB --ptt rts:/dev/ttyUSB0")
@click.option("--source", help="The sound card to measure, as for `listen`.  [default: the system's]")
@click.option(
    "--seconds", type=click.FloatRange(0.5, 120), default=3, show_default=True, help="How long to measure its level."
)
@options.engine
@keying
@click.option("--transmit", is_flag=True, help="Also key the radio and say a radio check. This goes out on the air.")
def doctor(
    source: str | None, seconds: float, engine: str | None, model: Path | None, additions: tuple[Path, ...],
    ptt: str | None, busy: str | None, talk_permit: str | None, radio_output: str | None, speaker: str | None,
    transmit: bool,
) -> None:  # fmt: skip
    """List the sound devices, and check the input level, the model, the voice and the keying."""
    from parvoice._live.faults import checks
    from parvoice._recognition.ear import Engine

    if transmit and not ptt:
        raise ParvoiceError("--transmit needs --ptt")
    steps: dict[str, Callable[[], str]] = {
        "devices": checks.devices,
        "input": lambda: checks.level(source and source.removeprefix("card").removeprefix(":"), seconds),
        "model": lambda: checks.model(Engine(engine, model, additions)),
        "voice": checks.voice,
        "loudspeaker": lambda: checks.loudspeaker(speaker),
        "keying": lambda: checks.transmitter(ptt, busy, talk_permit, radio_output, transmit),
    }
    failed = False
    for name, check in steps.items():
        try:
            click.echo(f"ok      {name}: {check()}")
        except ParvoiceError as error:
            click.echo(f"FAILED  {name}: {error}")
            failed = True
    sys.exit(failed)
