"""Noticing a recorder whose clock or zone is behind. Its replies seem to come before every PAR, and count in none."""

from parvoice._incident.fold import EARLIEST_S

LATE_S = 120  # from the end of a transmission; one call may hold a minute of later ones
CATCHING_UP_S = 60  # after a restart or an outage, a recorder's old calls all come within this


class Lateness:
    def __init__(self) -> None:
        self._late_since: dict[str | None, float] = {}  # by source, if every call since then has been late
        self._misdated: set[str | None] = set()

    def note(self, source: str | None, ended_s: float, now_s: float, monotonic: float) -> None:
        """A transmission has arrived. `ended_s` and `now_s` are on an incident's clock."""
        if now_s - ended_s <= LATE_S:
            self._late_since.pop(source, None)
            self._misdated.discard(source)
            return
        since = self._late_since.setdefault(source, monotonic)
        if ended_s < -EARLIEST_S or monotonic - since > CATCHING_UP_S:
            self._misdated.add(source)

    @property
    def fault(self) -> str | None:
        if not self._misdated:
            return None
        return "its calls are dated long before they arrive, so they may count in no PAR; check its time and zone"
