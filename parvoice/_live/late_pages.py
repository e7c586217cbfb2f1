"""A page about an incident that is over. It may be the last word on that fire, or the first on its rekindling."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta

from parvoice._dispatch.page import Page
from parvoice._dispatch.vocabulary import plain, words
from parvoice._incident.stored.events import Paged

_STRAGGLING = timedelta(minutes=10)  # after the end, in which dispatch may still repeat what it had sent


def _says_rekindle(call: str | None) -> bool:
    return any(f" {phrase} " in f" {plain(call or '')} " for phrase in words("rekindle"))


@dataclass(frozen=True, slots=True)
class LatePage:
    page: Page
    earlier: Sequence[Paged]  # the incident's own, oldest first
    since_the_end: timedelta

    @property
    def is_a_rekindle(self) -> bool:
        """It says so, and is not a late page of an incident that was itself one."""
        return _says_rekindle(self.page.call) and not any(_says_rekindle(each.call) for each in self.earlier)

    @property
    def may_be_a_rekindle(self) -> bool:
        """Whether it sends anybody, or gives another kind of call. Units that are only clearing are no news."""
        last_status = {sent.unit: sent.status for each in self.earlier for sent in each.units}
        going = [sent for sent in self.page.units if sent.status != "clear"]
        if self.page.units and not going:
            return False
        has_a_new_call = self.page.call is not None and self.page.call not in (each.call for each in self.earlier)
        if has_a_new_call or any(last_status.get(sent.unit, "clear") == "clear" for sent in going):
            return True
        is_a_call_out = any(sent.status == "dispatched" for sent in going) or not going
        return is_a_call_out and self.since_the_end > _STRAGGLING

    def __str__(self) -> str:
        units = ", ".join(sent.unit for sent in self.page.units if sent.status != "clear")
        told = "; ".join(filter(None, (self.page.call, self.page.address, units)))
        return f"it has ended, and is paged again{f' ({told})' if told else ''}; if it has rekindled, open an incident"
