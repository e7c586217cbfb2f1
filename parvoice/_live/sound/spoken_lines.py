"""The lines that parvoice says on the air, and their words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from parvoice._incident.state.incident import Incident
from parvoice._incident.state.par import Par
from parvoice._views.describe import SIDES, reply_text
from parvoice._views.wording import Wording


@dataclass(frozen=True, slots=True)
class SpokenLine:
    purpose: str  # as it is logged, and its name under `air` in audio/prompts.yaml
    unit: str | None = None
    detail: str = ""
    post: str | None = None  # as it is spoken, in place of the unit's name
    sentence: str | None = None  # its name under `air`, if that is not its purpose
    comes_back: bool = False  # to a unit that was passed over


def text_of(line: SpokenLine, incident: Incident, wording: Wording) -> str:
    """A speech engine would spell "PAR" out, which takes three times as long."""
    if line.purpose == "announce" and incident.policy.announcement:
        text = incident.policy.announcement
    else:
        text = wording.air(line.sentence or line.purpose, line.post or incident.name(line.unit), line.detail)
    return re.sub(r"\bPAR\b", "par", text)


def spoken_post(post: str) -> str:
    *first, last = post.split()
    return " ".join([*first, SIDES.get(last, last)])


def announcement(par: Par) -> SpokenLine:
    if par.post:
        return SpokenLine("announce_post", post=spoken_post(par.post))
    if par.by_name:
        return SpokenLine("announce_by_name")
    return SpokenLine("announce_face_to_face" if par.face_to_face else "announce")


def _count_read_back(unit: str, count: int) -> SpokenLine:
    return SpokenLine("read_back", unit, str(count), sentence="read_back_count")


def read_back_of(incident: Incident, unit: str) -> SpokenLine:
    """The place is read back only where the policy asks each crew for its floor or side."""
    answer = incident.pars[-1].answers[unit]
    if "floor" in incident.policy.reply_carries or "side" in incident.policy.reply_carries:
        return SpokenLine("read_back", unit, reply_text(incident.crews[unit], answer))
    if answer.count is None:
        return SpokenLine("read_back", unit, sentence="read_back_whole")
    return _count_read_back(unit, answer.count)


def likely_lines(incident: Incident) -> Iterator[SpokenLine]:
    """What a PAR of this incident will most likely need, so that the voice can have it ready. Likeliest first."""
    yield SpokenLine("announce")
    crews = [crew for crew in incident.crews.values() if crew.on_scene]
    for crew in crews:
        yield SpokenLine("call_next", crew.id)
        yield _count_read_back(crew.id, crew.unit.crew)
    yield SpokenLine("complete")
    yield SpokenLine("emergency_message")
