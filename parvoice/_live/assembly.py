"""Putting a station together from the settings of `listen`."""

import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from datetime import tzinfo
from pathlib import Path

from parvoice._audio import signals as horns
from parvoice._audio.channels import ChannelFilter
from parvoice._audio.transmission import Transmission
from parvoice._conversation.conversation import Conversation
from parvoice._errors import ParvoiceError, warn
from parvoice._incident.stored.actions import Switch
from parvoice._incident.stored.events import Opened
from parvoice._incident.stored.policy import Policy
from parvoice._inputs.policies import load_policy
from parvoice._live.crews.shifts import Shifts
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._live.publishing import outputs
from parvoice._live.station import Equipment, Station
from parvoice._live.storage.resuming import open_log, resume
from parvoice._live.timekeeper import Timekeeper
from parvoice._log import rescue
from parvoice._log.incident_log import IncidentLog
from parvoice._log.retention import Retention
from parvoice._radio.keying import Keying
from parvoice._radio.player import Player
from parvoice._radio.source import Source, Tuning
from parvoice._radio.source_flag import make_sources
from parvoice._radio.streams import SoundCard
from parvoice._radio.uploads import UPLOAD
from parvoice._recognition.ear import Ear, Engine
from parvoice._roster import choose_units
from parvoice._views.wording import Wording, sounds_like_a_reply

_BEFORE_AN_INCIDENT_S = 120  # a file that landed this long before one was opened may not have been read yet


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Each field but the last two is the flag of that name."""

    sources: tuple[str, ...]
    roster: Path
    name: str = ""
    policy: str | None = None
    units: tuple[str, ...] | None = None
    db: Path | None = None
    standby: bool = False
    engine: str | None = None  # None: the large ear if it is installed
    model: Path | None = None
    additions: tuple[Path, ...] = ()
    talkgroups: tuple[str, ...] | None = None
    zone: tzinfo | None = None
    gated: bool = False
    ptt: str | None = None
    radio_output: str | None = None
    busy: str | None = None
    talk_permit: str | None = None
    speaker: str | None = None
    lead: float = 0.3
    transmit_limit: float = 45
    hands_free: bool = False
    wording: Path | None = None
    signals: Path | None = None
    webhooks: tuple[str, ...] = ()
    events: Path | None = None
    keep_audio_days: int | None = None
    keep_standby_audio_days: int | None = None
    patient: bool = False  # a source that will not open is a fault and is tried again, rather than a refusal
    is_demo: bool = False

    @property
    def uploads(self) -> bool:
        return UPLOAD in self.sources


def check_announcement(policy: Policy) -> None:
    if sounds_like_a_reply(policy.announcement):
        raise ParvoiceError("an echo of its announcement would read as a crew's own PAR")


def _keying(settings: Settings, policy: Policy) -> Keying | None:
    if not settings.ptt:
        if settings.hands_free or settings.radio_output or settings.busy or settings.talk_permit:
            raise ParvoiceError("transmitting needs --ptt, to say how the radio is keyed")
        return None
    keying = Keying.parse(settings.ptt, settings.lead, settings.transmit_limit, settings.busy, settings.talk_permit)
    keying.check_outputs(settings.radio_output, settings.speaker)
    try:
        check_announcement(policy)
    except ParvoiceError as error:
        raise ParvoiceError(f"{settings.policy}: {error}") from error
    return keying


def _usable_keying(settings: Settings, policy: Policy) -> tuple[Keying | None, str | None]:
    """With the fault that a patient station shows in its place, as it must listen whatever its settings say of this."""
    try:
        return _keying(settings, policy), None
    except ParvoiceError as error:
        if not settings.patient:
            raise
        return None, str(error)


def _transmitter(device: str | None, keying: Keying, stack: ExitStack) -> Player:
    """One that does not work is a fault, and is tried again. It never stops the listening."""
    transmitter = stack.enter_context(closing(Player(device, keying)))
    try:
        transmitter.wait()
    except ParvoiceError as error:
        warn(f"it cannot transmit yet: {error}")
    return transmitter


def _loudspeaker(settings: Settings, stack: ExitStack) -> Player | None:
    """One that was asked for by name must work. The default one may be absent."""
    speaker = None if settings.speaker == "none" else stack.enter_context(closing(Player(settings.speaker)))
    try:
        if speaker:
            speaker.wait()
    except ParvoiceError as error:
        if settings.speaker:
            raise
        warn(f"no loudspeaker ({error}), so only the console's page will sound prompts")
        speaker = None
    return speaker


def _feeds_an_input(speaker: Player, sources: Sequence[Source]) -> bool:
    if not (cards := [source for source in sources if isinstance(source, SoundCard) and not source.failure]):
        return False
    speaker.play(chime := horns.chime(urgent=False))
    with suppress(ParvoiceError):  # the station raises the alarm for that
        speaker.wait()
    return any(card.has_heard(chime) for card in cards)


def _warm_up(ear: Ear) -> None:
    """The first reading loads whatever is loaded late. Left to the first transmission, that could pass for a hang."""
    ear.read(Transmission(horns.chime(urgent=False), 0))


def _warn_of(resumed: Sequence[LiveIncident], template: Opened) -> None:
    opened = resumed[0].incident.opened
    as_filed = {unit.id: unit for unit in (*opened.roster, *opened.usual_crews)}  # less the console's changes
    if (tuple(as_filed.values()), opened.policy) != (template.roster, template.policy):
        warn("the resumed incident keeps its own roster and policy; the next one takes the new ones")
    if not any(log.incident.is_open for log in resumed):
        warn("no incident is open; open one at the console")


@contextmanager
def assemble(settings: Settings, clock: Timekeeper | None = None) -> Iterator[Station]:
    """Everything is checked before the first event is logged."""
    clock = clock or Timekeeper()
    shifts = Shifts(settings.roster, settings.zone, clock, settings.db)
    roster = shifts.roster
    units = () if settings.standby else choose_units(roster if settings.units else shifts.on_duty, settings.units)
    template = Opened(
        roster=roster,
        policy=load_policy(settings.policy or "standard"),
        units=units,
        name=settings.name,
        standby=settings.standby,
    )
    keying, keying_fault = _usable_keying(settings, template.policy)
    pattern, wording = horns.load_pattern(path=settings.signals), Wording(settings.wording)
    with ExitStack() as stack:
        tuning = Tuning(ChannelFilter.parse(settings.talkgroups or ()), settings.gated, settings.zone, settings.is_demo)
        sources = [stack.enter_context(closing(source)) for source in make_sources(settings.sources, tuning)]
        sent = [
            *map(outputs.webhook, settings.webhooks),
            *([outputs.json_lines(settings.events)] if settings.events else []),
        ]
        troubles: list[str] = []
        database = (
            stack.enter_context(open_log(settings.db, troubles)) if settings.db and settings.db.exists() else None
        )
        transmitter = _transmitter(settings.radio_output, keying, stack) if keying else None
        speaker = _loudspeaker(settings, stack)
        engine = Engine(settings.engine, settings.model, settings.additions)
        ear = stack.enter_context(Ear(engine, roster))
        _warm_up(ear)
        for source in sources:
            if settings.patient:
                source.open_or_keep_trying()
            else:
                source.open()
        if speaker and not settings.speaker and _feeds_an_input(speaker, sources):
            warn("the default loudspeaker feeds the input, so it is off; name another with --speaker")
            speaker.close()
            speaker = None
        path = settings.db or Path(time.strftime("parvoice-%Y%m%d-%H%M%S.db"))
        incident_log = IncidentLog(database or stack.enter_context(open_log(path, troubles)), clock.utc)
        incident_log.conversation = Conversation(engine.additions, engine.model)
        incident_log.conversation.prepare(roster)
        general = LiveIncident(incident_log, clock)
        resumed = resume(general, troubles)
        others = [log for log in resumed if log is not general]
        if general in resumed:
            _warn_of(resumed, template)
        else:
            clock.restart()
            incident_log.open(template.model_copy(update={"started": shifts.local_time()}))
            with suppress(*[ParvoiceError] * bool(database)):  # a log that has worked before gets a fault instead
                incident_log.save()
        gear = Equipment(ear, sources, speaker, transmitter, sent, pattern, wording, shifts)
        station = Station(general, template, gear, others)
        station.sound.keying_fault = keying_fault
        stack.enter_context(rescue.room_reserved(path))
        station.keeper.keep_by(Retention(settings.keep_audio_days, settings.keep_standby_audio_days))
        for trouble in troubles:
            warn(f"{path}: {trouble}")
            station.keeper.tell(trouble)
        resumed_s = clock.now() + _BEFORE_AN_INCIDENT_S * (general.number > 1) if general in resumed else 0
        for source in sources:
            source.begin(resumed_s, station.intake.origins)
        station.intake.listener.keep_in_reserve(Ear(engine, roster))
        try:
            if settings.hands_free:
                station.act(Switch(type="hands_free", on=True), "--hands-free", general.number)
                if others:
                    warn("--hands-free does not cover an incident with talkgroups; switch it on at that one's board")
            yield station
        finally:
            if station.gear.transmitter:
                station.gear.transmitter.close()  # the key first
            for source in station.gear.sources:
                source.close()
            station.close()
