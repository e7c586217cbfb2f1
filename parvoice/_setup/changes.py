"""Each choice that the page can make: checked, saved, and then taken up by the station without stopping it."""

import tempfile
from contextlib import ExitStack, closing
from pathlib import Path

import yaml

from parvoice import _limits
from parvoice._audio.channels import ChannelFilter
from parvoice._errors import ParvoiceError, shown
from parvoice._incident.stored.actions import Note
from parvoice._incident.stored.policy import Policy
from parvoice._inputs.policies import load_policy, shipped_policies
from parvoice._live.assembly import check_announcement
from parvoice._live.station import Station
from parvoice._radio.source import Source, Tuning
from parvoice._radio.source_flag import make_sources
from parvoice._roster import check_units, question_about, roster_csv
from parvoice._setup.choices import EVERY_ADDRESS, THIS_COMPUTER, Choices
from parvoice._setup.running import Running
from parvoice._setup.service import Service
from parvoice._setup.settings_file import new_key
from parvoice._text.decode import check_size
from parvoice._unit import Roster

ROSTER_FILE, POLICY_FILE = "roster.csv", "policy.yaml"
FIRST_POLICY = "quiet"  # it is offered first, and shown as chosen until a person chooses


def roster_version(service: Service) -> str:
    """It changes when the saved roster does."""
    name = service.settings.choices.roster
    try:
        status = service.settings.located(name).stat() if name else None
    except OSError:
        status = None
    return f"{name}/{status.st_mtime_ns}/{status.st_size}" if status else ""


def save_roster(service: Service, units: Roster, by: str, version: str | None = None) -> None:
    """Always beside the settings file, so that a department's own sheet elsewhere is never written over.

    `version` is of the saved roster that these units were edited from.
    """
    settings = service.settings
    settings.check_free("roster")
    if version not in (None, roster_version(service)):
        raise ParvoiceError("another screen has saved the roster since you began; discard your changes to see it")
    units = check_units(units).units
    if question := next(filter(None, map(question_about, units)), None):
        raise ParvoiceError(f"first answer this: {question.text}")
    settings.put_beside(ROSTER_FILE, roster_csv(units))
    settings.change(roster=ROSTER_FILE)

    def take_up(station: Station) -> None:
        station.gear.shifts.use(settings.located(ROSTER_FILE))
        station.restaff(by)

    if service.running:
        service.running.desk.change(take_up)


def _check_policy(service: Service, policy: Policy) -> None:
    service.settings.check_free("policy")
    if service.settings.choices.ptt:
        check_announcement(policy)


def choose_policy(service: Service, name: str, by: str) -> None:
    if name not in (*shipped_policies(), POLICY_FILE, service.settings.choices.policy):
        raise ParvoiceError(f"there is no policy {shown(name)}")
    policy = load_policy(service.settings.located_policy(name))
    _check_policy(service, policy)
    service.settings.change(policy=name)
    if service.running:
        service.running.desk.change(lambda station: station.replan(by, policy))


def save_policy(service: Service, data: bytes, name: str, by: str) -> None:
    """A department's own file. It replaces the last one only once it is known to be good."""
    with tempfile.TemporaryDirectory() as scratch:
        trial = Path(scratch, POLICY_FILE)
        trial.write_bytes(check_size(data, name, _limits.SETTINGS_BYTES))
        try:
            _check_policy(service, load_policy(trial))
        except ParvoiceError as error:
            raise ParvoiceError(str(error).replace(str(trial), name)) from error
    service.settings.put_beside(POLICY_FILE, data)
    choose_policy(service, POLICY_FILE, by)


def change_interval(service: Service, minutes: float, by: str) -> None:
    """The policy in use becomes the department's own, under a name that does not give the old interval."""
    policy = load_policy(service.settings.located_policy(service.settings.choices.policy or FIRST_POLICY))
    fields = policy.model_dump(mode="json") | {"name": f"own-{minutes:g}", "interval_minutes": minutes}
    written = {name: "none" if value is None else value for name, value in fields.items()}
    save_policy(service, yaml.safe_dump(written, sort_keys=False, allow_unicode=True).encode(), POLICY_FILE, by)


def _sources_for(service: Service, wanted: Choices) -> list[Source]:
    tuning = Tuning(ChannelFilter.parse(wanted.talkgroups), wanted.gated, service.equipment.get("zone"))
    return list(make_sources(map(service.settings.located_source, wanted.source or ()), tuning))


def _retune(running: Running, sources: list[Source], by: str) -> None:
    for old in running.desk.change(lambda station: station.retune(sources, by)):
        old.close()


def choose_input(service: Service, wanted: Choices, by: str, despite_incident: bool) -> None:
    """The old input goes on until the new one has opened. If it does not open, nothing changes."""
    changes = wanted.model_dump(include={"source", "gated", "talkgroups"})
    settings, running = service.settings, service.running
    settings.check_free(*changes)
    if changes == settings.choices.model_dump(include=set(changes)):
        return
    if running and not despite_incident and running.desk.change(_has_open_incident):
        raise ParvoiceError("an incident has been opened; choose the input again if it must change now")
    is_in_use = running is not None and wanted.source == settings.choices.source
    with ExitStack() as unused:
        sources = [unused.enter_context(closing(source)) for source in _sources_for(service, wanted)]
        for source in () if is_in_use else sources:
            source.open()
        settings.change(**changes)
        if not running:
            return
        if is_in_use:  # a card or a port can be opened only once
            _reopen(running, sources)
        _retune(running, sources, by)
        unused.pop_all()


def _reopen(running: Running, sources: list[Source]) -> None:
    for old in running.station.gear.sources:
        old.close()
    for source in sources:
        source.open_or_keep_trying()


def _has_open_incident(station: Station) -> bool:
    return any(incident.is_open for incident in station.incidents)


def share(service: Service, on: bool) -> None:
    service.settings.change(host=EVERY_ADDRESS if on else THIS_COMPUTER)


def change_key(service: Service) -> None:
    service.settings.change(key=new_key())


def change_view_key(service: Service) -> None:
    service.settings.change(view_key=new_key())


def keep_audio(service: Service, days: int | None, standby_days: int | None, by: str) -> None:
    """The rule is noted in the log, as it removes evidence."""
    service.settings.change(keep_audio_days=days, keep_standby_audio_days=standby_days)
    retention = service.settings.choices.retention

    def take_up(station: Station) -> None:
        station.keeper.keep_by(retention)
        station.live.general.record(Note(text=f"Audio is now kept {retention}"), by)

    if service.running:
        service.running.desk.change(take_up)
