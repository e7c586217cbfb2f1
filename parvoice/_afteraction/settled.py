"""Each stored transmission with what people made of it: the labels that a department's own clips come with."""

from collections.abc import Iterator
from dataclasses import dataclass

from parvoice._grammar.reading import Reading
from parvoice._incident.fold import fold
from parvoice._incident.state.incident import Verdict
from parvoice._log.database import Database
from parvoice._unit import Roster


@dataclass(frozen=True, slots=True)
class Settled:
    incident: int
    seq: int
    roster: Roster  # of its incident, with every unit that was added
    clip: str | None  # `Database.clip` gives its WAV; None for a typed line
    own: bool  # parvoice's own voice
    reading: Reading  # as it was heard
    review: Verdict | None  # the last answer to a question about it, or that it was undone
    accepted: Reading | None  # if a person accepted it: with the unit and count that they left it with
    corrected_text: str | None


def settled_transmissions(database: Database) -> Iterator[Settled]:
    """Of every incident and standby, in the order of the log. One that was carried over comes once."""
    found: dict[int, Settled] = {}
    for number in database.incidents():
        incident = fold(database.events(number))
        for traffic in incident.heard:
            earlier, accepted = found.get(traffic.seq), incident.accepted.get(traffic.seq)
            corrected = incident.corrected_text(traffic.seq)
            found[traffic.seq] = Settled(
                incident=number,
                seq=traffic.seq,
                roster=incident.roster,
                clip=traffic.clip,
                own=traffic.heard.own,
                reading=traffic.reading,
                review=incident.reviews.get(traffic.seq),
                accepted=accepted.reading if accepted else None,
                corrected_text=earlier.corrected_text if earlier and corrected is None else corrected,
            )
    return (found[seq] for seq in sorted(found))
