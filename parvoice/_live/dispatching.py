"""Which incident a page from dispatch is about, and opening one for it. All of this runs on the station's loop."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum, auto

from parvoice._audio.channels import Channel
from parvoice._dispatch.page import Page
from parvoice._dispatch.vocabulary import plain, words
from parvoice._errors import ParvoiceError
from parvoice._incident.stored.actions import SetTalkgroups
from parvoice._incident.stored.events import Opened, Paged, Sent
from parvoice._live.incidents import opening
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._live.late_pages import LatePage
from parvoice._live.station import Station
from parvoice._radio.streams import FileSource, SoundCard

BY = "dispatch feed"
_REMEMBERED = timedelta(days=2)  # after this, a number that comes again is another call's
_OLDEST_ZONED_S, _OLDEST_UNZONED_S = 6 * 3600, 50 * 60  # a time with no zone that is older may be in another zone
_IN_USE_S = 900  # after a talkgroup's last transmission


class Outcome(StrEnum):
    OPENED = auto()
    UPDATED = auto()
    ENDED = auto()  # its incident is over, and stays so
    IGNORED = auto()  # it is not a kind of call that opens one


@dataclass(frozen=True, slots=True)
class Taken:
    outcome: Outcome
    incident: int | None
    saved: bool = True


def _is_about(page: Page, log: LiveIncident) -> bool:
    """By its number. Where either has none, by its address, unless the incident is over and the page has a number."""
    opened = log.incident.opened
    if opened.standby:
        return False
    if page.number and opened.number:
        return page.number.casefold() == opened.number.casefold()
    has_its_address = bool(page.address) and plain(page.address or "") == plain(opened.name)
    return has_its_address and (log.incident.is_open or not page.number)


def _started(page: Page, station: Station) -> datetime | None:
    """A time that cannot be right is left out, and refuses nothing."""
    shifts = station.gear.shifts
    for time in page.times:
        now = shifts.local_time() if time.tzinfo else shifts.wall_time().replace(tzinfo=None)
        if 0 <= (now - time).total_seconds() <= (_OLDEST_ZONED_S if time.tzinfo else _OLDEST_UNZONED_S):
            return time
    return None


def _may_have(station: Station, talkgroup: str, log: LiveIncident | None) -> bool:
    """A page must never take its traffic from a fire that is being worked."""
    sources, general = station.gear.sources, station.live.general
    if sources and all(isinstance(source, SoundCard | FileSource) for source in sources):  # they tell none
        return False
    if general is not log and general.incident.is_open:
        lately = (each for each in general.incident.heard if general.clock.now() - each.at_s < _IN_USE_S)
        if any(each.heard.talkgroup == Channel.parse(talkgroup).talkgroup for each in lately):
            return False
    with suppress(ParvoiceError):
        return bool(opening.checked_talkgroups([talkgroup], station.live, sources, log))
    return False


def _open(station: Station, page: Page, talkgroup: str | None) -> LiveIncident:
    """With no talkgroup that it can have, it hears all that is unclaimed; or nothing, if another is listening."""
    talkgroups = [talkgroup] if talkgroup and _may_have(station, talkgroup, None) else []
    *_, number = station.open_incident(
        page.address or "",
        (),
        BY,
        talkgroups,
        number=page.number,
        started=_started(page, station),
        clock_only=not talkgroups and bool(station.live.listening),
    )
    log = station.live.numbered(number)
    assert log
    return log


def _was_tuned_by_a_person(log: LiveIncident) -> bool:
    return any(event.by != BY and isinstance(event.body, Opened | SetTalkgroups) for event in log.incident_log.events)


def _retune(station: Station, log: LiveIncident, talkgroup: str) -> None:
    """Crews on scene may still be on the old channel, so they keep that too. What a person chose is kept as well."""
    has_crews = any(crew.on_scene for crew in log.incident.crews.values())
    is_worked = has_crews or bool(log.incident.active_searches)  # a mayday may come from a unit that nobody listed
    would_narrow = is_worked and log.is_general and log.incident.heard
    if talkgroup not in log.incident.talkgroups and not would_narrow and _may_have(station, talkgroup, log):
        kept = log.incident.talkgroups if is_worked or _was_tuned_by_a_person(log) else ()
        station.act(SetTalkgroups(talkgroups=(*kept, talkgroup)), BY, log.number)


def _as_sent_to(station: Station, log: LiveIncident, sent: Sent) -> Sent:
    """A unit that is still on another incident is only dispatched to this one, whatever the page says."""
    is_elsewhere = any(home is not log for home in station.live.homes_of(sent.unit))
    status = "dispatched" if is_elsewhere and sent.status == "on_scene" else sent.status
    return sent.model_copy(update={"unit": station.live.id_on(log, sent.unit), "status": status})


def _as_paged(station: Station, log: LiveIncident, page: Page) -> Paged:
    units = tuple(_as_sent_to(station, log, sent) for sent in page.units)
    return Paged(number=page.number, call=page.call, address=page.address, channel=page.channel, units=units)


def _was_logged(station: Station, log: LiveIncident, page: Page) -> bool:
    return _as_paged(station, log, page) in (event.body for event in log.incident_log.events)


def _log_page(station: Station, log: LiveIncident, page: Page) -> bool:
    """Gives whether it is on disk. One that only repeats the last is not logged."""
    paged = _as_paged(station, log, page)
    if paged != next((e.body for e in reversed(log.incident_log.events) if isinstance(e.body, Paged)), None):
        log.record(paged, BY)
    return station.note_change(log, BY)


def _is_elsewhere(page: Page, addresses: Sequence[str]) -> bool:
    """Whether its address shares no telling word with any of these. A corrected house number is the same place."""
    here, there = (
        {*plain(text).split()} - {*words("in_any_address")} for text in (page.address or "", " ".join(addresses))
    )
    return bool(here and there) and here.isdisjoint(there)


def _ended_incident(station: Station, page: Page, known: Sequence[LiveIncident]) -> int | None:
    """The one that the page comes too late for. Some centres use a number again each day, so the place must agree."""
    store, since = station.incident_log.database, station.log.clock.utc() - _REMEMBERED
    number = known[-1].number if known else None
    if store and page.number:
        number = number or store.incident_numbered(page.number, since)
    pages = store.pages_of(number) if store and number else []
    return None if _is_elsewhere(page, [each.address for each in pages if each.address]) else number


def _as_late(station: Station, page: Page, ended: int) -> LatePage:
    store, now = station.incident_log.database, station.log.clock.utc()
    pages, ended_at = (store.pages_of(ended), store.date_of_end(ended)) if store else ([], None)
    return LatePage(page, pages, now - (ended_at or now))


def take_page(station: Station, page: Page, talkgroup: str | None, may_open: bool, may_be_old: bool) -> Taken:
    """Raises ParvoiceError only if it should open an incident, and there is no room for one.

    `may_be_old` is for a page that may have been taken before a restart. Taken again, its old news would pass for new.
    """
    known = sorted((log for log in station.live if _is_about(page, log)), key=lambda log: log.incident.is_open)
    if known and (log := known[-1]).incident.is_open:
        if may_be_old and _was_logged(station, log, page):
            return Taken(Outcome.UPDATED, log.number)
        if talkgroup and page.channel != log.incident.dispatch.channel:
            _retune(station, log, talkgroup)
        return Taken(Outcome.UPDATED, log.number, _log_page(station, log, page))
    if ended := _ended_incident(station, page, known):
        late = _as_late(station, page, ended)
        if not (may_open and late.is_a_rekindle):
            if may_open and late.may_be_a_rekindle:
                station.reported.until_seen(f"dispatch, {page.number or page.address}", str(late))
            return Taken(Outcome.ENDED, ended)
    if not may_open:
        return Taken(Outcome.IGNORED, None)
    log = _open(station, page, talkgroup)
    return Taken(Outcome.OPENED, log.number, _log_page(station, log, page))
