"""A station for practice. It has no log, input, loudspeaker, transmitter or webhook, so nothing can leave it."""

from collections.abc import Iterator
from contextlib import closing, contextmanager

from parvoice import _shipped
from parvoice._audio.signals import load_pattern
from parvoice._grammar.reading import Reading
from parvoice._incident.stored.events import Heard, Opened
from parvoice._inputs.policies import load_policy
from parvoice._live.crews.shifts import Shifts
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._live.station import Equipment, Station
from parvoice._live.timekeeper import Timekeeper
from parvoice._log.incident_log import IncidentLog
from parvoice._recognition.ear import Ear, Engine
from parvoice._views.wording import Wording

NAME = "PRACTICE: not a real incident"


class IdleEar(Ear):
    """The traffic is typed, so no recogniser is loaded beside the real station's."""

    def ping(self) -> bool:
        return True


@contextmanager
def rehearsal() -> Iterator[Station]:
    """With its incident open, and every unit on scene."""
    clock = Timekeeper()
    shifts = Shifts(_shipped.FIXTURES / "practice-roster.csv", None, clock)
    opened = Opened(
        roster=shifts.roster,
        policy=load_policy(_shipped.FIXTURES / "practice-policy.yaml"),
        units=tuple(unit.id for unit in shifts.roster),
        name=NAME,
        started=clock.utc().astimezone(),
    )
    incident_log = IncidentLog(None, clock.utc)
    incident_log.open(opened)
    gear = Equipment(IdleEar(Engine(), shifts.roster), (), None, None, (), load_pattern(), Wording(), shifts)
    with closing(Station(LiveIncident(incident_log, clock), opened, gear)) as station:
        yield station


def say(station: Station, reading: Reading) -> None:
    """As though it had just been heard. Call it on the station's loop."""
    assert station.incident_log.database is None, "made-up traffic must never reach a log"
    now = station.log.clock.now()
    station.incident_log.hear(Heard(reading=reading), now, now)
