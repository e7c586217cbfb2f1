"""The divisions, groups and tasks that the board offers to send a unit to."""

import re

from parvoice._incident.state import post_names, posts
from parvoice._incident.state.incident import Incident
from parvoice._views.summary import Json

TASKS = ("fire attack", "backup", "search", "ventilation", "water supply", "exposure", "overhaul", "salvage")
_USUAL = ("Division A", "Division B", "Division C", "Division D", "Division 1", "Division 2", "Roof Group")
_DIVISION = re.compile(r"Division (?:(?P<side>[A-Z])|(?P<floor>-?\d{1,2}))")


def _order(post: str) -> tuple[int, int, str]:
    """Sides, then floors, then the rest."""
    division = _DIVISION.fullmatch(post)
    if not division:
        return 2, 0, post.casefold()
    return (0, 0, post) if division["side"] else (1, int(division["floor"]), "")


def offered_posts(incident: Incident) -> list[Json]:
    """Those in use and the usual ones, in the board's order. Each has the fields of its `assign`."""
    in_use = {post for crew in incident.crews.values() if (post := posts.working_in(incident, crew))}
    return [{"post": post, **post_names.implied_by(post)} for post in sorted(in_use.union(_USUAL), key=_order)]
