"""What the log says of the recorders' calls: those that are dealt with, and the uploads that are still to be read."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime

from parvoice import _limits
from parvoice._audio.channels import Channel
from parvoice._audio.files import read_clip
from parvoice._audio.transmission import Transmission
from parvoice._errors import ParvoiceError
from parvoice._incident.stored.events import Received
from parvoice._live.incidents.directory import Incidents
from parvoice._log.database import Database
from parvoice._log.entries import Row, fields_of

_EARLIER_EVENTS = 5000  # before the live incidents, as a call may have come in on a board that has since given way


class Recovery:
    def __init__(self, database: Database, incidents: Incidents) -> None:
        self._database, self._incidents = database, incidents
        self.dealt_with: dict[str, None] = {}  # origins, oldest first
        self._stored: dict[str, Row] = {}
        first = min(log.incident_log.events[0].seq for log in incidents)
        for row in database.rows(after=first - _EARLIER_EVENTS, passes_over_damage=True):
            if row["type"] not in ("heard", "received") or not isinstance(origin := fields_of(row).get("origin"), str):
                continue
            if row["type"] == "received" and row["clip"]:
                self._stored[origin] = row
            else:
                self.dealt_with[origin] = None

    def _monotonic_of(self, row: Row, spoken_s: float) -> float:
        if log := self._incidents.numbered(row["incident"]):
            return log.clock.monotonic_of(spoken_s)
        clock = self._incidents.general.clock
        ago_s = (clock.utc() - datetime.fromisoformat(row["utc"])).total_seconds() + row["logged_s"] - spoken_s
        return clock.monotonic_of(min(0, clock.now() - ago_s))  # it was spoken before this board began

    def _transmission(self, row: Row) -> Transmission | None:
        call = Received.model_validate_json(row["data"])
        start_s = self._monotonic_of(row, call.spoken_s)
        is_history = self._incidents.general.clock.at(start_s) < -_limits.INCIDENT_S
        if is_history or not (wav := self._database.clip(row["clip"])):
            return None
        return Transmission(
            read_clip(wav, "a stored call"),
            start_s,
            damaged=call.damaged,
            radio=call.radio,
            talkgroup=call.talkgroup,
            origin=call.origin,
            channels=tuple(map(Channel.parse, call.channels)),
        )

    def unread(self) -> Iterator[Transmission]:
        """The uploads that were acknowledged, and not yet read, when parvoice last stopped."""
        for origin, row in list(self._stored.items()):
            with suppress(ParvoiceError, ValueError, TypeError):  # damage is a fault of its own
                if origin not in self.dealt_with and (transmission := self._transmission(row)):
                    yield transmission
