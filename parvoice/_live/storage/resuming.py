"""Taking up the log at a start. Whatever has become of it, the station listens."""

import time
from contextlib import suppress
from pathlib import Path

from parvoice._errors import ParvoiceError, cause
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._log import catalogue, copying, rescue
from parvoice._log.database import Damaged, Database, is_marked_as_a_log


def _opened(path: Path, troubles: list[str]) -> Database:
    """With what the last stop rescued. Raises Damaged if it cannot be added to."""
    database = Database(path, write=True)
    try:
        database.last()
        database.check_can_be_added_to()
        if trouble := rescue.take_up(database):
            troubles.append(trouble)
    except ParvoiceError:
        database.close()
        raise
    return database


def open_log(path: Path, troubles: list[str]) -> Database:
    """One that is too damaged to add to is set aside for a new one. What a person must be told goes into `troubles`."""
    try:
        return _opened(path, troubles)
    except Damaged as error:
        if not is_marked_as_a_log(path):
            raise
        try:
            aside = path.rename(path.with_suffix(time.strftime(f".damaged-%Y%m%d-%H%M%S{path.suffix}")))
        except OSError:
            raise error from None
    with suppress(ParvoiceError), Database(aside) as damaged:
        copying.salvage(damaged, path)
    troubles.append(f"it is damaged, so a new one has begun, with what could be read; the audio is in {aside.name}")
    return _opened(path, troubles)


def resume(general: LiveIncident, troubles: list[str]) -> list[LiveIncident]:
    """The incidents that were live when parvoice last stopped. `general` is first, unless it has nothing to take up."""
    assert general.incident_log.database
    general_number, others = catalogue.live_incidents(general.incident_log.database)
    resumed = []
    for number in [general_number, *others] if general_number else others:
        log = general if number == general_number else general.another()
        try:
            last = log.incident_log.resume(number, passes_over_damage=True)
        except Exception as error:  # an event that is damaged and still reads as one may break the fold in any way
            troubles.append(
                f"incident {number} could not be taken up ({cause(error)}); if it is running, open it again"
            )
            continue
        assert last
        log.clock.restart(*last)
        resumed.append(log)
    return resumed
