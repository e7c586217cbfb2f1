"""What one page says."""

from dataclasses import dataclass
from datetime import datetime

from parvoice._errors import ParvoiceError
from parvoice._incident.stored.events import Sent


class Unreadable(ParvoiceError):
    """It does not say which call it is about."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Page:
    number: str | None = None  # the department's own
    call: str | None = None  # its nature, as written
    address: str | None = None  # with the apartment; or the name of the place, if that is all there is
    channel: str | None = None  # as written
    times: tuple[datetime, ...] = ()  # when the call came; two if its date could be day-first or month-first
    units: tuple[Sent, ...] = ()
    text: str = ""  # all of a labelled page, for when its call says too little
    labels: tuple[tuple[str, str | None], ...] = ()  # each that was found, and which part it was taken for
