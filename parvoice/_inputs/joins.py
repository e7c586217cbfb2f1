"""Reading a call whose radio ID changes with no sure pause.

That is either a quick answer or one sentence that was cut in two, as in "PAR 3 | minus one". Neither the times nor the
sound can tell which, since a recorder rounds the first and cuts the silences from the second. The words can.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from parvoice._audio.transmission import Transmission
from parvoice._grammar.doubt_registry import Doubt, doubted
from parvoice._grammar.effects import SECOND_THOUGHTS
from parvoice._grammar.reading import KINDS, Reading
from parvoice._grammar.topic import Kind, Topic
from parvoice._incident.bad_news import alarms_in
from parvoice._inputs.copies import may_be_one_radio

Read = Callable[[Transmission], Reading]
_TWO_RADIOS = "its radio ID changed in what may be the middle of a sentence"
_GOES_BACK = SECOND_THOUGHTS | {Topic.RETRACTION}
_ONLY_ACKNOWLEDGES = re.compile(
    r"\W*(?:(?:copy|copied|that|received|roger|okay|ok|thanks|thank you|10.4|ten.four)\W*)+"
)


@dataclass(frozen=True, slots=True)
class Spoken:
    transmission: Transmission
    reading: Reading
    joined: tuple[Transmission, ...] = ()  # the later parts that were joined to it


def runs(parts: Iterable[Transmission]) -> Iterator[list[Transmission]]:
    """Those that abut one another, which must be read together."""
    run: list[Transmission] = []
    for part in parts:
        if run and not part.abuts:
            yield run
            run = []
        run.append(part)
    if run:
        yield run


def _names_someone(reading: Reading) -> bool:
    """An unsure `unit` does not count, as the radio ID may have supplied it."""
    named = reading.speaker or reading.call_sign or reading.units or (reading.unit and reading.sure)
    return bool(named) or Topic.ANNOUNCEMENT in reading.topics


def only_acknowledges(reading: Reading) -> bool:
    return bool(_ONLY_ACKNOWLEDGES.fullmatch(reading.text.lower()))


def _may_run_on(first: Reading, second: Reading) -> bool:
    if only_acknowledges(second):
        return False
    if not _names_someone(second) or _GOES_BACK.intersection(second.topics):
        return True
    only_leads_in = first.kind == Kind.OTHER and not first.unit  # "Command copies", "I think"
    return only_leads_in and second.kind == Kind.PAR_REPORT


def _join(first: Spoken, second: Transmission, read: Read) -> Spoken:
    a, b = first.transmission, second
    named = a if a.radio else b
    both = replace(
        a,
        audio=np.concatenate([a.audio, b.audio]),
        radio=named.radio,
        radio_alias=named.radio_alias,
        damaged=a.damaged or b.damaged,
        doubt=a.doubt or b.doubt,
    )
    if not may_be_one_radio(a, b):
        both = replace(both, radio=None, radio_alias=None).doubted(_TWO_RADIOS)
    return Spoken(both, read(both), (*first.joined, second))


def _in_doubt(spoken: Spoken) -> Spoken:
    if spoken.reading.kind == Kind.PAR_REQUEST:  # asking shows nobody as safe
        return spoken
    return Spoken(
        spoken.transmission.doubted(_TWO_RADIOS),
        doubted(spoken.reading, Doubt("bad_recording", _TWO_RADIOS)),
        spoken.joined,
    )


def _mend(first: Spoken, second: Spoken, read: Read) -> list[Spoken]:
    """Two radios stay apart, so that bad news keeps its sender, unless it can be heard only across the cut."""
    both = _join(first, second.transmission, read)
    if may_be_one_radio(first.transmission, second.transmission):
        return [both]
    if _is_worse_whole(both.reading, first.reading, second.reading):
        return [both]
    return [_in_doubt(first), _in_doubt(second)]


def _is_worse_whole(whole: Reading, first: Reading, second: Reading) -> bool:
    gravest_apart = min(KINDS.index(first.kind), KINDS.index(second.kind))
    is_graver = KINDS.index(whole.kind) < min(gravest_apart, KINDS.index(Kind.UNDER_CONTROL))
    hints = {Topic.CONCERN}  # half of "low on | air" may be one, which the whole then explains
    return is_graver or alarms_in(whole) - hints > (alarms_in(first) | alarms_in(second)) - hints


def read_run(run: list[Transmission], read: Read) -> list[Spoken]:
    found: list[Spoken] = []
    for part in run:
        spoken = Spoken(part, read(part))
        if found and _may_run_on(found[-1].reading, spoken.reading):
            found[-1:] = _mend(found[-1], spoken, read)
        else:
            found.append(spoken)
    return found
