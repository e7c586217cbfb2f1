"""All that the set-up page shows. The page's own format, and not public."""

import re
from dataclasses import asdict, replace
from datetime import datetime
from functools import lru_cache
from pathlib import Path
from urllib.parse import urlencode

import segno

from parvoice._console.guard import CERTIFICATE_PATH
from parvoice._console.sheets import sheet_json
from parvoice._errors import ParvoiceError
from parvoice._inputs.policies import load_policy, shipped_policies
from parvoice._live.station import Station
from parvoice._radio.source import Source
from parvoice._roster import read_stored
from parvoice._setup import secure
from parvoice._setup.changes import FIRST_POLICY, POLICY_FILE, roster_version
from parvoice._setup.dispatch import dispatch_state
from parvoice._setup.inputs import input_label
from parvoice._setup.policy_words import policy_words
from parvoice._setup.service import Service
from parvoice._setup.transmitter import transmitter_json
from parvoice._views.faults import without_flags
from parvoice._views.summary import Json

_OF_A_LINE = ("seq", "written", "kind", "unit", "count", "sure")


def _stamp(path: Path) -> tuple[int, int] | None:
    """It changes when the file does, so that the page's polling reads each file once."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


@lru_cache(maxsize=2)
def _roster_in(path: Path, stamp: object) -> Json:
    try:
        sheet = read_stored(path, datetime.now())
    except ParvoiceError as error:
        return {"units": [], "questions": {}, "notes": [], "problem": str(error)}
    doubts = [note for note in sheet.notes if note.doubt]
    return sheet_json(replace(sheet, notes=tuple(doubts))) | {"problem": None}


def _roster(service: Service) -> Json:
    settings, version = service.settings, roster_version(service)
    if name := settings.choices.roster:
        found = _roster_in(settings.located(name), _stamp(settings.located(name)))
    else:
        found = {"units": [], "questions": {}, "notes": [], "problem": None}
    return found | {"locked": "roster" in settings.flags, "version": version}


def _input(service: Service) -> Json:
    choices, http_listeners = service.settings.choices, service.http_listeners
    urls = [listener.url for listener in (*http_listeners.shared.values(), http_listeners.own)]
    return {
        "sources": choices.source and [{"source": text, "label": input_label(text)} for text in choices.source],
        "gated": choices.gated,
        "talkgroups": ", ".join(choices.talkgroups),
        "upload": {"url": urls[0].rstrip("/"), "key": choices.upload_key} if choices.takes_uploads else None,
        "locked": bool(service.settings.flags.keys() & {"source", "gated", "talkgroups"}),
    }


@lru_cache(maxsize=20)
def _policy_in(located: str, stamp: object) -> Json:
    try:
        return policy_words(load_policy(located)) | {"problem": None}
    except ParvoiceError as error:
        return {"problem": str(error)}


def _policy_title(name: str) -> str:
    if name in shipped_policies():
        return re.sub(r"-\d+$", "", name).replace("-", " ").capitalize()
    return "Your own" if name == POLICY_FILE else f"Your own ({Path(name).name})"


def _policy(service: Service) -> Json:
    settings, shipped = (
        service.settings,
        sorted(shipped_policies(), key=lambda name: (name != FIRST_POLICY, name != "standard")),
    )
    chosen = settings.choices.policy
    if chosen and chosen.lower() in shipped:
        chosen = chosen.lower()
    own = POLICY_FILE if settings.located(POLICY_FILE).exists() else None
    offered = []
    for name in dict.fromkeys(filter(None, (*shipped, own, chosen))):
        located = settings.located_policy(name)
        offered.append({"name": name, "title": _policy_title(name)} | _policy_in(located, _stamp(Path(located))))
    return {"chosen": chosen, "offered": offered, "locked": "policy" in settings.flags}


@lru_cache(maxsize=64)
def _qr_code(url: str) -> str:
    """Black on white by night too, as not every camera reads it the other way round."""
    return segno.make_qr(url, error="m").svg_data_uri(scale=8, light="white")


def _code_for(url: str, key: str | None) -> str:
    return _qr_code(f"{url}?{urlencode({'key': key})}")


def _address(service: Service, address: str, url: str) -> Json:
    choices, https = service.settings.choices, service.secure.https

    def with_codes(url: str) -> Json:
        return {"url": url, "code": _code_for(url, choices.key), "view_code": _code_for(url, choices.view_key)}

    listener, trust = service.secure.listeners.get(address), url.rstrip("/") + CERTIFICATE_PATH
    return with_codes(url) | {
        "secure": listener and with_codes(listener.url),
        "trust": {"url": trust, "code": _qr_code(trust)} if listener and https and https.authority else None,
    }


def _https(service: Service) -> Json:
    choices, https = service.settings.choices, service.secure.https
    return {
        "on": choices.https_port is not None,
        "is_ours": choices.certificate is None,
        "fingerprint": https and https.authority and https.authority.fingerprint,
        "problem": service.secure.problem,
        "locked": not service.settings.flags.keys().isdisjoint(secure.SETTINGS),
    }


def _storage(service: Service) -> Json:
    retention, room = service.settings.choices.retention, service.running and service.running.station.keeper.room
    return {
        "days": retention.days,
        "standby_days": retention.days_between_incidents,
        "room": asdict(room) if room else None,
        "locked": bool(service.settings.flags.keys() & {"keep_audio_days", "keep_standby_audio_days"}),
    }


def _tablets(service: Service) -> Json:
    choices, flags = service.settings.choices, service.settings.flags
    return {
        "on": choices.is_shared,
        "addresses": [_address(service, address, each.url) for address, each in service.http_listeners.shared.items()],
        "https": _https(service),
        "key": choices.key if choices.is_shared else None,
        "problem": service.http_listeners.problem,
        "locked": "host" in flags,
        "key_locked": "key" in flags,
        "view_key": choices.view_key if choices.is_shared else None,
        "view_key_locked": "view_key" in flags,
    }


def _large_ear(service: Service) -> Json:
    return service.ear_installer.state() | {"is_passed_over": service.equipment.get("engine") not in (None, "whisper")}


def _station_state(service: Service) -> str:
    if service.running:
        return "running"
    if service.failure:
        return "failed"
    return "starting" if service.settings.choices.can_run and not service.settings.problem else "waiting"


def overview(service: Service) -> Json:
    gear = service.running and service.running.station.gear
    return {
        "station": _station_state(service),
        "failure": service.failure and without_flags(service.failure),
        "fault": next(filter(None, map(_fault_of, gear.sources)), None) if gear else None,
        "broken": service.settings.problem,
        "folder": str(service.settings.path.parent),
        "port_was_taken": not service.has_usual_port,
        "has_loudspeaker": bool(gear and gear.speaker),
        "roster": _roster(service),
        "input": _input(service),
        "large_ear": _large_ear(service),
        "transmitter": transmitter_json(service),
        "policy": _policy(service),
        "dispatch": dispatch_state(service),
        "tablets": _tablets(service),
        "storage": _storage(service),
    }


def _fault_of(source: Source) -> str | None:
    fault = source.fault()
    return fault and without_flags(fault)


def _level(source: Source) -> Json:
    health = source.health()
    return {"meter_db": health.meter_db, "level": health.level, "fault": _fault_of(source)}


def listening(station: Station) -> Json:
    """The meter, and what the station has last read. The phrase is a full count, so saying it raises no alarm."""
    heard = [line for line in station.board["transcript"] if not line["own"]]
    roster = station.gear.shifts.roster
    unit = next((unit for unit in roster if unit.names[0] == "Engine 5"), roster[0])
    return {
        "levels": list(map(_level, station.gear.sources)),
        "last": {name: heard[-1][name] for name in _OF_A_LINE} if heard else None,
        "phrase": {"unit": unit.id, "name": unit.names[0], "count": unit.crew},
    }
